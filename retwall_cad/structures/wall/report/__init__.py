"""A wall's part of the report."""

from typing import Any

from retwall_cad.report.parts import SECTION_SIZE, Calculation, Keep, listed, worked
from retwall_cad.structures.wall.analysis.assumptions import assumptions
from retwall_cad.structures.wall.analysis.site_words import settlement_words, site_words
from retwall_cad.structures.wall.method import method_of
from retwall_cad.structures.wall.report import figures, tables
from retwall_cad.structures.wall.result import WallResult

SITE = ("backfill", "water", "foundation", "loads", "earthquake")


def wall_part(result: WallResult, name: str, keep: Keep | None) -> dict[str, Any]:
    wall, site = result.wall, site_words(result.wall)
    sizes = tables.sizes(wall)
    if settled := result.settlement:
        sizes.append(("Settlement", settlement_words(settled, wall.basis.units)))
    return worked(result) | {
        "name": name,
        "picture": keep and keep(figures.section(result, SECTION_SIZE)),
        "sizes": sizes,
        "site": [(each.capitalize(), site[each]) for each in SITE if site[each]],
        "assumptions": list(assumptions(wall)),
        "forces_are": (
            "Each is for a unit length of wall. Moments are about the toe's tip,"
            " at the underside of the base."
        ),
        "forces": list(tables.forces(wall)),
        "members": [tables.wall_members(wall), *method_of(result.spec.wall.kind).tables(wall)]
        if wall.steel
        else [],
        "figures": listed(figures.figures(result), keep),
    }


def calculation(result: WallResult, keep: Keep | None) -> Calculation:
    saving = ""
    if customary := result.wall.customary:
        saving = f"The wall saves {customary.saving:.1%} of the {result.spec.limits.minimise} of"
        saving += " one of customary proportions that passes the same checks."
    parts = [wall_part(result, "", keep)]
    return Calculation(parts, None, saving, list(tables.alternatives(result)))
