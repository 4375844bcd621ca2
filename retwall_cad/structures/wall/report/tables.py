"""The tables of a wall's sizes and members."""

from collections.abc import Iterator, Mapping

from retwall_cad.members.figures import Member
from retwall_cad.report.tables import Column, Table, members, table
from retwall_cad.structures.wall.analysis.design import WallDesign
from retwall_cad.structures.wall.analysis.site_words import base_words, stem_words
from retwall_cad.structures.wall.loads.reactions import reactions
from retwall_cad.structures.wall.result import WallResult


def sizes(wall: WallDesign) -> list[tuple[str, str]]:
    g, units = wall.geometry, wall.basis.units

    def size(*values: float) -> str:
        return " × ".join(units.length(1000 * value) for value in values)

    found = [
        ("Height", f"{size(g.height)}, founded {size(g.founding_depth)} deep"),
        ("Length", size(g.length)),
        ("Base", base_words(g, units).replace(" x ", " × ")),
        ("Stem", stem_words(g, units)),
    ]
    if g.key_depth:
        words = f"{size(g.key_width, g.key_depth)} deep, {size(g.key_offset)} from the toe"
        found.append(("Key", words))
    if ribs := g.ribs:
        words = f"{ribs.count}, {size(ribs.thickness)} thick at {size(ribs.spacing)}"
        found.append(("Ribs", words))
    materials = wall.basis.spec.materials
    words = f"concrete weighs {units.text(materials.concrete_unit_weight, 'kN/m³', '.4g')}"
    if wall.steel:
        stem, base = map(units.worded, (materials.cover, wall.basis.base_cover))
        words += f"; clear cover is {stem} in the stem and {base} in the base"
    found.append(("Materials", words))
    for name, each in reactions(wall.basis, g).items():
        forces = (units.text(force, "kN/m", ".4g") for force in (each.force, each.design_force))
        found.append((name.title(), "{} up; {}, {} factored".format(size(each.level), *forces)))
    return found


def wall_members(wall: WallDesign, held: Mapping[str, Member]) -> Table:
    note = "In {}, {}, {} and {}.".format(
        *map(wall.basis.units.unit, ("kNm/m", "kN/m", "mm", "mm²/m"))
    )
    if wall.geometry.ribs:
        note += " These are for an interior bay, and for one whole rib; a tie's V is its pull."
    return members(wall.basis.code, held, note)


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
