"""The tables of a wall's sizes, forces and members."""

from collections.abc import Iterator, Sequence

from retwall_cad.report.maths import figure
from retwall_cad.report.tables import Cell, Column, Table, members, table
from retwall_cad.structures.wall.analysis.design import WallDesign
from retwall_cad.structures.wall.analysis.site_words import stem_words
from retwall_cad.structures.wall.loads.reactions import reactions
from retwall_cad.structures.wall.loads.statics import Statics
from retwall_cad.structures.wall.result import WallResult


def sizes(wall: WallDesign) -> list[tuple[str, str]]:
    g, units = wall.geometry, wall.basis.units

    def size(*values: float) -> str:
        return " × ".join(units.length(1000 * value) for value in values)

    found = [
        ("Height", f"{size(g.height)}, founded {size(g.founding_depth)} deep"),
        ("Length", size(g.length)),
        ("Base", f"{size(g.base_width, g.base_thickness)}; toe {size(g.toe)}, heel {size(g.heel)}"),
        ("Stem", stem_words(g, units)),
    ]
    if g.key_depth:
        words = f"{size(g.key_width, g.key_depth)} deep, {size(g.key_offset)} from the toe"
        found.append(("Key", words))
    if ribs := g.ribs:
        words = f"{ribs.count}, {size(ribs.thickness)} thick at {size(ribs.spacing)}"
        found.append(("Ribs", words))
    for name, each in reactions(wall.basis, g).items():
        forces = (units.text(force, "kN/m", ".4g") for force in (each.force, each.design_force))
        found.append((name.title(), "{} up; {}, {} factored".format(size(each.level), *forces)))
    return found


def _forces(wall: WallDesign, statics: Statics) -> Iterator[Sequence[Cell]]:
    for weight in (each for each in statics.weights if each.force):
        yield (
            weight.name.capitalize(),
            weight.force,
            None,
            weight.arm,
            weight.force * weight.arm,
            None,
        )
    for push in (each for each in statics.pushes if each.force or each.moment):
        arm = push.moment / push.force if push.force else None
        if push.name == "uplift":
            yield "Uplift", -push.force, None, arm, None, push.moment
        else:
            yield push.name.capitalize(), None, push.force or None, arm, None, push.moment
    sums = statics.restoring_moment, statics.overturning_moment
    yield "Total", statics.vertical, statics.horizontal, None, *sums


def forces(wall: WallDesign) -> Iterator[Table]:
    columns: list[Column] = ["Force", ("Down", "kN/m"), ("Across", "kN/m"), ("Arm", "m")]
    columns += [("Restoring", "kNm/m"), ("Overturning", "kNm/m")]
    cases = {"stability": wall.basis.cases.stability[0], "bearing": wall.basis.cases.bearing_case}
    units = wall.basis.units

    def text(value: float, unit: str) -> str:
        return f"{figure(units.value(value, unit))} {units.unit(unit)}"

    for name in list(cases)[: len(set(cases.values()))]:
        statics = wall.statics[name]
        toe, heel = statics.contact.start_pressure, statics.contact.end_pressure
        note = f"Eccentricity {text(statics.eccentricity, 'm')} toward the toe."
        note += f" Pressure {text(toe, 'kPa')} at the toe and {text(heel, 'kPa')} at the heel."
        yield table(units, f"Unfactored, {cases[name].name}", columns, _forces(wall, statics), note)


def wall_members(wall: WallDesign) -> Table:
    note = "In {}, {}, {} and {}.".format(
        *map(wall.basis.units.unit, ("kNm/m", "kN/m", "mm", "mm²/m"))
    )
    if wall.geometry.ribs:
        note += " These are for an interior bay, and for one whole rib; a tie's V is its pull."
    return members(wall.basis.code, wall.members, note)


def alternatives(result: WallResult) -> Iterator[Table]:
    rows = [
        (
            each.kind.capitalize(),
            "passes" if each.ok else "fails",
            *map(each.quantities.get, ("concrete", "masonry", "steel", "cost")),
        )
        for each in result.alternatives
    ]
    columns: list[Column] = [
        "Kind",
        "",
        ("Concrete", "m³"),
        ("Masonry", "m³"),
        ("Steel", "kg"),
        f"Cost, {result.spec.rates.currency}",
    ]
    if rows:
        yield table(result.code.units, "Kinds tried", columns, rows)
