"""The bars of the cross-section, pulled out of it: the stem's at their levels, the base's below."""

from collections.abc import Iterator, Sequence

from retwall_cad.core.model import Use
from retwall_cad.drafting import style
from retwall_cad.drafting.dimensions import Measure, dimension_rows
from retwall_cad.drafting.primitives import Line, Primitive, Text, bounds, moved, titled
from retwall_cad.drafting.pulled_out import PulledOut
from retwall_cad.schedule import Item
from retwall_cad.structures.wall.model import Model


def _joint(model: Model, scale: float, items: Sequence[Primitive]) -> Iterator[Primitive]:
    """Its level, marked in front of the bars, with the laps and cut-offs above it."""
    left, _, right, _ = bounds(items)
    level = model.stem.outline[0][1] / scale
    yield Line(((left - 14, level), (left - 1, level)), "hidden")
    yield Text("JOINT", (left - 14, level + 1))
    rows = [
        [Measure((right + 1, low / scale), (right + 1, high / scale), high - low, name.upper())]
        for low, high, name, face in model.set_out.spans
        if face == "earth"
    ]
    yield from dimension_rows(rows, True, right + 8, 1)


def main_bars(model: Model, schedule: Sequence[Item], scale: float) -> list[Primitive]:
    held = [g for g in model.bars if g.structural and not (g.longitudinal or g.tie)]
    stem, base = PulledOut(schedule, 0, scale), PulledOut(schedule, 0, scale)
    # From the front face back, so that the earth face's bars are next to their dimensions.
    order = {"front": 0, "": 1, "earth": 2}
    for group in sorted(
        (each for each in held if each.member == "stem"),
        key=lambda each: (order[each.runs[0].face], each.use is Use.STARTER),
    ):
        stem.add(group, (1, 0))
    order = {"top": 0, "bottom": 1, "": 2}
    for group in sorted(
        (each for each in held if each.member in ("toe", "heel", "key")),
        key=lambda each: order[each.runs[0].face],
    ):
        base.add(group, (0, -1))
    items = [*stem.items, *_joint(model, scale, stem.items)]
    above, below = bounds(items), bounds(base.items)
    middle = (above[0] + above[2]) / 2
    dx, dy = middle - (below[0] + below[2]) / 2, above[1] - 6 - below[3]
    items += [moved(item, dx, dy) for item in base.items]
    return titled(items, middle, "MAIN BARS", f"OUTSIDE LEGS. {style.scale(scale)}")


def rib_bars(model: Model, schedule: Sequence[Item], scale: float) -> list[Primitive]:
    pulled = PulledOut(schedule, 0, scale)
    behind = model.ribs[0].outline[0][0] > 0
    held = [g for g in model.bars if g.use in (Use.SLOPING, Use.UPRIGHT)]
    for group in sorted(held, key=lambda each: each.use is Use.SLOPING):
        pulled.add(group, (1 if behind else -1, 0))
    left, _, right, _ = bounds(pulled.items)
    caption = f"OUTSIDE LEGS. {style.scale(scale)}"
    return titled(pulled.items, (left + right) / 2, "MAIN BARS OF A RIB", caption)
