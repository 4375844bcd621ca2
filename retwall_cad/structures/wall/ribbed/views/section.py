"""The wall cut across through a rib."""

from collections.abc import Iterator, Sequence

import shapely

from retwall_cad.core.model import BarGroup, Point, Use
from retwall_cad.drafting import ground, style
from retwall_cad.drafting.bars import bent, by_set, crossings, dot, each_bar, end_tick
from retwall_cad.drafting.dimensions import chain, dimension_rows, extent
from retwall_cad.drafting.labels import RIGHT
from retwall_cad.drafting.primitives import Line, Primitive, bounds, titled
from retwall_cad.structures.wall.model import Model
from retwall_cad.structures.wall.views.callouts import amount, tie_places
from retwall_cad.structures.wall.views.section_frame import SectionFrame


def rib_section(model: Model, scale: float) -> list[Primitive]:
    f = SectionFrame(model, scale, through_rib=True)
    whole = shapely.union_all([f.section, shapely.Polygon(f.rib)]).simplify(1e-6)
    items = [*ground.outline(whole, "concrete"), *_other_bars(f)]
    items.append(
        Line(((min(f.front, f.rib[0][0]), f.joint), (max(f.back, f.rib[1][0]), f.joint)), "hidden")
    )
    ends: list[tuple[Point, str]] = []
    for groups in by_set([group for group in model.bars if group.member == "rib"]):
        items += _ties(f, groups) if groups[0].tie else _main_bar(f, groups[0], ends)
    items += f.columns()
    left, bottom, right, _ = bounds(items)
    edge = f.face(-f.rib_side, f.joint)
    levels = [
        chain([edge, end], [f.joint * scale, end[1] * scale], [name])
        for end, name in sorted(ends, key=lambda each: each[0][1])
    ]
    levels.append(
        chain([edge, f.face(-f.rib_side, f.top)], [f.joint * scale, f.top * scale], ["RIB"])
    )
    outside = left - 6 if f.rib_side == RIGHT else right + 7
    items += dimension_rows(levels, True, outside, -f.rib_side)
    foot = [(x, 0.0) for x, _ in f.rib[:2]]
    items += dimension_rows(
        [chain(foot, [x * scale for x, _ in foot], ["RIB"])], False, bottom - 8, -1
    )
    ribs, note = model.ribs, style.scale(scale)
    caption = (
        f"{len(ribs)} RIBS, {style.length(ribs[0].end - ribs[0].start)} THICK. OTHER BARS AS IN A-A"
    )
    return titled(items, f.width / 2, "SECTION D-D THROUGH A RIB", caption, note)


def _flat(f: SectionFrame, group: BarGroup, run: int = 0) -> list[Point]:
    return list(dict.fromkeys(f.paper((x, z)) for x, _, z in group.runs[run].path))


def _other_bars(f: SectionFrame) -> Iterator[Primitive]:
    middle = (f.model.ribs[0].start + f.model.ribs[0].end) / 2
    for group in f.model.bars:
        if group.longitudinal:
            cut = (point for bar in each_bar(group) for point in crossings(bar, 1, middle))
            yield from (dot(f.paper((x, z)), group.diameter, f.scale) for x, _, z in cut)
        elif group.structural and group.member != "rib":
            yield bent(_flat(f, group), group.centre_radius / f.scale, "behind")


def _between(a: Point, b: Point, share: float) -> Point:
    return a[0] + share * (b[0] - a[0]), a[1] + share * (b[1] - a[1])


def _main_bar(
    f: SectionFrame, group: BarGroup, ends: list[tuple[Point, str]]
) -> Iterator[Primitive]:
    """Bars of one layer hide each other, so one that stops is named at its end."""
    path, upright = _flat(f, group), group.use is Use.UPRIGHT
    yield bent(path, group.centre_radius / f.scale, "bars")
    hooked = abs(path[0][1] - path[1][1]) < 1e-6
    top, below = path[hooked : hooked + 2]
    if not hooked:
        yield end_tick(top, below, (f.rib_side if upright else -f.rib_side, 0))
        ends.append((top, f"END OF {group.mark}"))
    if group.piece == 2:
        yield end_tick(path[-1], path[-2], (f.rib_side if upright else -f.rib_side, 0))
    lines = amount(f.model, group), group.role.upper()
    anchor = _between(top, below, min(8 / abs(top[1] - below[1]), 0.5) if hooked else 0.0)
    f.label(anchor, lines, f.rib_side, mark=group.mark)


def _ties(f: SectionFrame, groups: Sequence[BarGroup]) -> Iterator[Primitive]:
    """The first and last of a range are drawn, with a line across the rest."""
    level = groups[0].use is Use.LINK
    lines: list[tuple[Point, Point]] = []
    for group in groups:
        for run in range(0, len(group.runs), 2):
            points = sorted(
                _flat(f, group, run), key=lambda p: f.rib_side * p[0] if level else p[1]
            )
            (x0, z0), (x1, z1) = points[0], points[-1]
            lines.append(((x0, z1), (x1, z1)) if level else ((x1, z0), (x1, z1)))
    for line in lines:
        yield Line(line, "bars" if line in (lines[0], lines[-1]) else "repeat_bars")
    if level:
        x = _between(*lines[-1], 0.5)[0]
        start, end = (x, lines[0][0][1]), (x, lines[-1][0][1])
    else:
        z = max(
            _between(*lines[-1], 0.3)[1], (f.joint + lines[-1][1][1]) / 2 if len(lines) > 1 else 0.0
        )
        start, end = (lines[0][0][0], z), (lines[-1][0][0], z)
    yield from extent(start, end)
    words = amount(f.model, groups[0]), tie_places(f.model, groups)
    # The last is the shortest, and so the nearest to its label.
    anchor = _between(*lines[-1], 0.8)
    f.label(anchor, words, f.rib_side, mark=groups[0].range or groups[0].mark)
