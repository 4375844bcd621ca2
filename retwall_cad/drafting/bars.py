"""Bars as they appear in a view: bent lines in the plane, and dots where they are cut."""

import math
from collections.abc import Iterator, Sequence
from itertools import pairwise

from retwall_cad.core import bends
from retwall_cad.core.model import BarGroup, Point, Point3
from retwall_cad.drafting.primitives import Circle, Line

SMALLEST_DOT = 0.5


def each_bar(group: BarGroup, face: str | None = None) -> Iterator[tuple[Point3, ...]]:
    for run in group.runs:
        if face in (None, run.face):
            yield from run.bars


def dot(at: Point, diameter: float, scale: float) -> Circle:
    return Circle(at, max(diameter / 2 / scale, SMALLEST_DOT), "cut_bars", filled=True)


def bent(path: Sequence[Point], radius: float, layer: str) -> Line:
    """With true arcs at the corners."""
    points, bulges = [path[0]], [0.0]
    corners = zip(path, path[1:], path[2:], strict=False)
    arcs = bends.arcs(path, radius, math.pi)
    for (a, b, c), arc, turn in zip(corners, arcs, bends.turns(path), strict=True):
        leftward = (b[0] - a[0]) * (c[1] - b[1]) - (b[1] - a[1]) * (c[0] - b[0])
        points += [(arc[0][0], arc[0][1]), (arc[-1][0], arc[-1][1])]
        bulges += [math.copysign(math.tan(turn / 4), leftward), 0.0]
    return Line((*points, path[-1]), layer, bulges=(*bulges, 0.0))


def crossings(path: Sequence[Point3], axis: int, value: float) -> Iterator[Point3]:
    """Where a bar passes through the plane on which coordinate `axis` is `value`."""
    for a, b in pairwise(path):
        if min(a[axis], b[axis]) < value <= max(a[axis], b[axis]):
            share = (value - a[axis]) / (b[axis] - a[axis])
            x, y, z = (p + share * (q - p) for p, q in zip(a, b, strict=True))
            yield x, y, z


def end_tick(end: Point, before: Point, inward: Point, layer: str = "bars") -> Line:
    """An oblique tick, back along the bar and toward `inward`."""
    length = math.dist(end, before)
    dx, dy = ((b - a) / length for a, b in zip(end, before, strict=True))
    side = math.copysign(1, -dy * inward[0] + dx * inward[1])
    return Line((end, (end[0] + 1.3 * (dx - side * dy), end[1] + 1.3 * (dy + side * dx))), layer)


def by_set(groups: Sequence[BarGroup]) -> list[list[BarGroup]]:
    """With each range as one."""
    found: dict[object, list[BarGroup]] = {}
    for number, group in enumerate(groups):
        found.setdefault(group.range or number, []).append(group)
    return list(found.values())


def letters(groups: Sequence[BarGroup]) -> str:
    """Of the first and last lengths in a range."""
    return "-".join(groups[i].mark.removeprefix(groups[i].range) for i in (0, -1))
