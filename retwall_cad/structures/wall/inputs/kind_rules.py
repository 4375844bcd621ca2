"""What each kind of wall needs of its file, and the keys that belong to other kinds."""

from collections.abc import Callable, Mapping
from typing import Any

from retwall_cad.inputs.fields import Conflicts, entries
from retwall_cad.inputs.form import metres
from retwall_cad.structures.wall.inputs.keys import Prop, Wall
from retwall_cad.structures.wall.inputs.kinds import AUTO, KINDS, kind_in

SHORTEST_RIBBED = 2.0
THINNEST_RIB = 0.3
SHORTEST_BAY = 0.7
SHORTEST_RIB = 0.6
# Wet concrete stands at this slope with no form on top.
STEEPEST_TAPER = 1 / 4


def conflicts(values: Mapping[str, Any], absent: Callable[[str], bool]) -> Conflicts:
    """With `type: auto`, only what no kind could use is a fault."""
    type_name, kind = values.get("wall.type", Wall.type), kind_in(values.get)
    if values.get("wall.toe") == values.get("wall.heel") == 0 and not kind.plain:
        yield "wall.heel", "and wall.toe are both 0; only a gravity wall can do without either"
    for item in entries(Prop) if not kind.propped else ():
        if values.get(path := f"wall.prop.{item.name}", item.default) != item.default:
            yield path, "counts only with 'type: propped'"
    for slab in (each for each in ("toe", "heel") if values.get(f"wall.{each}_tip")):
        yield from _tip(values, slab, type_name)
    if kind.ribs_on:
        yield from _ribs(values, type_name)
    elif values.get("wall.ribs") and kind is not AUTO:
        yield "wall.ribs", "count only with 'type: counterfort' or 'type: buttress'"
    if values.get("materials.masonry"):
        if not kind.plain and kind is not AUTO:
            yield "materials.masonry", "counts only with 'type: gravity'"
        for name in ("unit_weight", "compression"):
            if absent(path := f"materials.masonry.{name}"):
                yield path, "is missing; masonry has no default"
    if values.get("wall.step_height") and absent("materials.masonry"):
        yield "wall.step_height", "counts only with materials.masonry"
    if kind.plain:
        if values.get("wall.key") is True:
            yield "wall.key", "needs bars; leave it out, or write 'type: semigravity'"
        for member in ("stem", "toe", "heel"):
            if values.get(f"bars.{member}"):
                yield f"bars.{member}", "is given, but a gravity wall has no bars"
    if kind.massive and values.get("bars.horizontal_steel"):
        yield "bars.horizontal_steel", f"does not apply to a {type_name} wall"


def _tip(values: Mapping[str, Any], slab: str, kind: str) -> Conflicts:
    path = f"wall.{slab}_tip"
    base, length = values.get("wall.base_thickness"), values.get(f"wall.{slab}")
    if not KINDS[kind].tapers:
        yield path, "counts only with 'type: cantilever'"
    elif base is None or length is None:
        yield path, f"needs wall.base_thickness and wall.{slab}; give them, or leave it out"
    elif values[path] > base + 1e-9:
        yield path, "is more than base_thickness, which is at the stem"
    elif (fall := base - values[path]) > length * STEEPEST_TAPER + 1e-9:
        most = f"1 in {1 / STEEPEST_TAPER:g}"
        yield (
            path,
            f"falls {metres(values, fall)} in {metres(values, length)}, which is over {most}",
        )


def _ribs(values: Mapping[str, Any], kind: str) -> Conflicts:
    slab, length = f"wall.{KINDS[kind].ribs_on}", values.get("wall.length", Wall.length)
    spacing = values.get("wall.ribs.spacing")
    thickness = values.get("wall.ribs.thickness", THINNEST_RIB)
    if values.get(slab, SHORTEST_RIB) < SHORTEST_RIB:
        yield (
            slab,
            f"is too short for a {kind} to stand on; give {metres(values, SHORTEST_RIB)} or more",
        )
    least = max(SHORTEST_RIBBED, 2 * thickness + SHORTEST_BAY + 0.1)
    if length < least - 1e-9:
        yield "wall.length", f"is too short for two ribs; give {metres(values, least)} or more"
    elif spacing and spacing + thickness > length + 1e-9:
        yield (
            "wall.ribs.spacing",
            f"leaves no space for two ribs in a wall {metres(values, length)} long",
        )
    elif spacing and spacing - thickness < SHORTEST_BAY - 1e-9:
        yield "wall.ribs.spacing", f"leaves under {metres(values, SHORTEST_BAY)} between the ribs"
