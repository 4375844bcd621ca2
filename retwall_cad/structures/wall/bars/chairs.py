"""Chairs that stand on the bottom bars and hold up the top mat."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from itertools import pairwise

import shapely

from retwall_cad.core.intervals import merged
from retwall_cad.core.model import BarGroup, Run, Use
from retwall_cad.core.rounding import round_up
from retwall_cad.detailing.chairs import SPACING, Chair, chair_between
from retwall_cad.detailing.rows import Row, evenly
from retwall_cad.detailing.shapes import Transverse
from retwall_cad.detailing.spreading import nudged
from retwall_cad.members.strip import END_SETBACK
from retwall_cad.structures.wall.analysis.design import WallDesign
from retwall_cad.structures.wall.geometry import Geometry

# The least stretch of free base that is worth a row; the mat is tied to the bars round it.
SHORTEST_BAY = 450.0


def placed_chairs(
    design: WallDesign,
    transverse: Sequence[Transverse],
    rows: Sequence[tuple[Row, float]],
    beside: Callable[[float], float],
) -> Iterator[BarGroup]:
    """The seat runs across the wall under the top `rows`; the feet lie between the bottom ones."""
    g, code, cover = design.geometry, design.basis.code, design.basis.base_cover
    floor = min(row.start[1] - size / 2 for row, size in rows if row.face == "bottom")
    tops = [(row, size) for row, size in rows if row.face == "top"]
    lowest, highest = (
        pick(row.point(at)[1] - size / 2 for row, size in tops for at in row.places)
        for pick in (min, max)
    )
    tapers = bool(g.toe_fall or g.heel_fall)
    chair = chair_between(code, floor, highest if tapers else lowest, 5)
    size, radius, step, length = chair.diameter, chair.radius, code.units.even(25), 1000 * g.length
    widest = max(bar.bars.spacing for bar in transverse if bar.face == "bottom")
    foot = min(float(round_up(widest + radius + 25, step)), length / 2 - cover - END_SETBACK)
    if not chair.can_be_bent or foot < radius + code.bend_tail(size, tie=True):
        return

    # Seats a whole number of pitches long put both legs between the same kind of gap.
    bottom = sorted(
        (row.point(place)[0], its_size, row.direction[0] * beside(its_size))
        for row, its_size in rows
        for place in row.places
        if row.face == "bottom"
    )
    blocked = [
        (x + min(lap, 0) - (other + size) / 2 - 1, x + max(lap, 0) + (other + size) / 2 + 1)
        for x, other, lap in bottom
    ]
    pitch = (bottom[-1][0] - bottom[0][0]) / max(len(bottom) - 1, 1)
    seat = float(round_up(max(pitch + 75, 2 * radius + size + 50), step)) - size
    blocked += [(start - seat, end - seat) for start, end in blocked]
    edge = cover + END_SETBACK + foot - size / 2
    runs: dict[Chair, list[Run]] = {}
    for start, end in _bays(
        transverse, floor + 0.1, lowest - 20 * tapers, 1000 * g.base_width, cover, size
    ):
        count = max(round((end - start) / SPACING), 1)
        wanted = [start + (end - start) * (i + 0.5) / count - seat / 2 for i in range(count)]
        for x in nudged(wanted, blocked, (start, end - seat), seat + 50):
            its = chair.under(_top_mat(tops, x, x + seat), 5) if tapers else chair
            free = not any(a + 1e-6 < x < b - 1e-6 for a, b in blocked)
            if start <= x <= end - seat and free and its.can_be_bent:
                for y, number, apart in _chair_lines(g, x + seat / 2, edge, foot):
                    path = its.path((x, y), (seat, 0.0), (0.0, foot - size / 2))
                    runs.setdefault(its, []).append(Run(path, number, (0.0, apart, 0.0), ""))
    for _, held in sorted(runs.items(), reverse=True):
        figures = size, code.units.even(SPACING), float(code.bend_radius(size))
        group = BarGroup("", "base", "chair", *figures, tuple(held), "chair", Use.CHAIR)
        yield replace(group, range="chair") if len(runs) > 1 else group


def _top_mat(rows: Sequence[tuple[Row, float]], *xs: float) -> float:
    """The lowest level of its underside at those places, where it slopes."""
    return min(
        row.point((x - row.start[0]) / row.direction[0])[1] - size / 2 / row.direction[0]
        for row, size in rows
        for x in xs
    )


def _chair_lines(
    g: Geometry, x: float, edge: float, foot: float
) -> Iterator[tuple[float, int, float]]:
    """The first place, count and step of chairs along the wall. Ribs' ties hold the mat by them."""
    if g.ribs and (x > 1000 * g.toe) == (g.ribs.slab == "heel"):
        ribs, free = g.ribs, 1000 * g.ribs.clear - 2 * foot
        count = max(round(1000 * ribs.spacing / SPACING) - 1, 1) if free > 0 else 0
        for i in range(count):
            aside = (i - (count - 1) / 2) * min(1000 * ribs.spacing / (count + 1), free / count)
            first = 1000 * (ribs.overhang + ribs.spacing / 2) + aside
            yield first, ribs.count - 1, 1000 * ribs.spacing
        if 1000 * (ribs.overhang - ribs.thickness / 2) >= edge + foot:
            yield edge, 2, 1000 * g.length - 2 * edge
        return
    reach = 1000 * g.length - 2 * edge
    ys = evenly(0, reach, SPACING) if reach >= SPACING / 2 else [reach / 2]
    yield edge + ys[0], len(ys), ys[-1] / max(len(ys) - 1, 1) if len(ys) > 1 else 0.0


def _bays(
    transverse: Sequence[Transverse],
    floor: float,
    ceiling: float,
    width: float,
    cover: float,
    size: float,
) -> list[tuple[float, float]]:
    """The stretches of base with no other bar between the two mats."""
    between = shapely.box(0, floor, width, ceiling)
    taken = [(-1.0, cover + size), (width - cover - size, width + 1)]
    for bar in transverse:
        solid = shapely.LineString(bar.path).buffer(bar.bars.diameter / 2, quad_segs=2)
        # Wide enough to clear the inside of a bend.
        margin = 5 * bar.bars.diameter + size
        for part in shapely.get_parts(solid.intersection(between)):
            if not part.is_empty:
                taken.append((part.bounds[0] - margin, part.bounds[2] + margin))
    joined = merged(taken)
    gaps = [(before[1], after[0]) for before, after in pairwise(joined)]
    return [(start, end) for start, end in gaps if end - start >= SHORTEST_BAY]
