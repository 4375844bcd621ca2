"""The summary of a wall of one height."""

from collections.abc import Iterator

from retwall_cad.members.figures import bar_words
from retwall_cad.results.summary import entry, heading, quantities, verdict
from retwall_cad.structures.wall.analysis.site_words import base_words, settlement_words, stem_words
from retwall_cad.structures.wall.loads.reactions import reactions
from retwall_cad.structures.wall.result import WallResult


def _alternatives(result: WallResult) -> Iterator[str]:
    if not result.alternatives:
        return
    units = result.wall.basis.units
    solid, steel = f"solid {units.unit('m³')}", f"steel {units.unit('kg')}"
    cost = f"cost {result.spec.rates.currency}"
    yield f"{'Kinds tried':<15}{'base':>8}{solid:>10}{steel:>10}{cost:>12}"
    for each in result.alternatives:
        q, width = each.quantities, 1000 * each.wall.geometry.base_width
        volume = units.value(q["concrete"] + q["masonry"], "m³")
        mass = units.value(q["steel"], "kg")
        figures = f"{units.length(width):>8}{volume:10.1f}{mass:10.0f}{q['cost']:12.0f}"
        verdict = f"{q['cost'] / result.quantities['cost'] - 1:+.0%}"
        verdict = "fails" if not each.ok else "chosen" if each.kind == result.kind else verdict
        yield f"  {each.kind:<13}{figures}  {verdict}"
    yield ""


def lines(result: WallResult) -> Iterator[str]:
    wall, g = result.wall, result.wall.geometry
    code, spec, units = wall.basis.code, wall.basis.spec, wall.basis.units

    def mm(size: float) -> str:
        return units.length(1000 * size)

    yield from _alternatives(result)
    yield heading(result, f"{result.kind.capitalize()} wall")
    yield entry(
        "Wall", f"{mm(g.height)} high, founded {mm(g.founding_depth)} deep, {mm(g.length)} long"
    )
    yield entry("Base", base_words(g, units))
    yield entry("Stem", stem_words(g, units))
    if ribs := g.ribs:
        ends = f"the end ones centred {mm(ribs.overhang)} from the wall's ends"
        yield entry(
            "Ribs", f"{ribs.count}, {mm(ribs.thickness)} thick at {mm(ribs.spacing)}, {ends}"
        )
    for name, each in reactions(wall.basis, g).items():
        forces = "{} unfactored, {} factored".format(
            *(units.text(v, "kN/m", ".4g") for v in each[1:3])
        )
        yield entry(name.capitalize(), f"{mm(each.level)} above the underside: {forces}")
    if settled := result.settlement:
        yield entry("Settlement", settlement_words(settled, units))
    if wall.steel:
        key = f"{mm(g.key_depth)} deep, {mm(g.key_width)} wide, {mm(g.key_offset)} from the toe"
        yield entry("Key", key if g.key_depth else "none")
        bars = [
            f"{name.replace('_', ' ')} {bar_words(code, m.bars)}"
            for name, m in wall.members.items()
            if m.bars
        ]
        cuts = " and ".join(units.length(cut.level) for cut in wall.steel.stem.cuts)
        curtailed = f"; stem bars curtailed at {cuts} above the base" if cuts and not g.ribs else ""
        yield entry(
            "Main bars", ", ".join(bars) + curtailed if result.model.bars else "none placed"
        )
    yield from quantities(result)
    if customary := wall.customary:
        sizes = f"{mm(customary.geometry.base_width)} x {mm(customary.geometry.base_thickness)}"
        yield entry(
            "Saving",
            f"{customary.saving:.1%} of the {spec.limits.minimise} of customary"
            f" proportions, whose base is {sizes}",
        )
    nearest = "no wall was found within the limits. This is the nearest; it is blocked by"
    failure = nearest if spec.wall.has_open_sizes else "this wall fails"
    yield from verdict(result, failure)
