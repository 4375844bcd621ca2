"""Labels in a column or in rows, placed by rule: none overlaps another, and no two leaders
cross. A leader leaves its anchor at a set angle, and then runs level to its label."""

import math
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import combinations, count, pairwise

from retwall_cad.core.intervals import Interval, merged
from retwall_cad.core.model import Point
from retwall_cad.drafting.lettering import LINE_PITCH, TEXT, text_width
from retwall_cad.drafting.primitives import Circle, Leader, Primitive, Text, rectangle
from retwall_cad.drafting.style import bubble_shape

BUBBLE = 3.4
LANDING = 3.0
SLOT = 9.5
BETWEEN_LEADERS = 3.0
# Leaders that start closer than this share one arrow.
ONE_ARROW = 0.3
LEFT, RIGHT = -1, 1
# What a column tries in turn: the angles in degrees, of which each leader takes the first that
# reaches its label; and how much further out the labels stand. With no angle, leaders go straight.
TRIES = (
    *(((angle,), 0.0) for angle in (45, 60)),
    *((angles, out) for out in (0.0, 6.0, 12.0) for angles in ((60,), (75,), (45, 60, 75))),
    ((), 0.0),
)


@dataclass(frozen=True)
class Label:
    """It would stand `rise` above its anchor if nothing were in the way."""

    anchor: Point
    lines: tuple[str, ...]
    mark: str = ""
    rise: float = 0.0
    arrow: bool = True


def column(
    labels: Sequence[Label],
    x: float | Callable[[float], float],
    side: int,
    limits: Interval = (-1e9, 1e9),
    blocked: Sequence[Interval] = (),
) -> Iterator[Primitive]:
    """Leaders end at `x`, which may depend on the level, and the text runs on to that `side`.
    Labels keep off the `blocked` levels, and within `limits`; past the upper if they must."""
    order = sorted(labels, key=lambda label: label.anchor[1] + label.rise)
    wanted = [label.anchor[1] + label.rise for label in order]
    levels = _spread(wanted, limits[0], blocked)
    if levels and levels[-1] > limits[1] - SLOT / 2:
        mirrored = [(-high, -low) for low, high in blocked]
        lower = [-y for y in _spread([-y for y in wanted[::-1]], -limits[1], mirrored)][::-1]
        levels = (
            lower if lower[0] >= limits[0] + SLOT / 2 - 1e-6 else _packed(levels, limits, blocked)
        )
    knees = [(x(level) if callable(x) else x, level) for level in levels]
    anchors = [label.anchor for label in order]
    anchors = [next(b for b in anchors if math.dist(a, b) < ONE_ARROW) for a in anchors]
    tries = (
        _uncrossed(anchors, [(x + side * out, y) for x, y in knees], side, angles)
        for angles, out in TRIES
    )
    for index, route in next(filter(None, tries), []):
        yield from _draw(replace(order[index], anchor=route[0]), route[-1], side, route[1:-1])


def _route(anchor: Point, knee: Point, side: int, angles: Sequence[float]) -> list[Point] | None:
    """None if the angles are too flat to get there."""
    rise = abs(knee[1] - anchor[1])
    if not angles or rise < 0.01:
        return [anchor, knee]
    turns = (anchor[0] + side * rise / math.tan(math.radians(angle)) for angle in angles)
    return next(([anchor, (x, knee[1]), knee] for x in turns if side * (knee[0] - x) >= 0), None)


def _uncrossed(
    anchors: Sequence[Point], knees: Sequence[Point], side: int, angles: Sequence[float]
) -> list[tuple[int, list[Point]]] | None:
    """For each knee, its anchor's index and its route; found by swapping those that cross."""
    order, pairs = list(range(len(anchors))), list(combinations(range(len(anchors)), 2))
    # A swap shortens straight leaders, so for those it ends.
    for _ in range(len(pairs) + 1) if angles else count():
        found = (
            _route(anchors[i], knee, side, angles) for i, knee in zip(order, knees, strict=True)
        )
        routes = list(filter(None, found))
        if len(routes) < len(order):
            return None
        if not (crossed := next(((i, j) for i, j in pairs if _cross(routes[i], routes[j])), None)):
            return list(zip(order, routes, strict=True))
        i, j = crossed
        order[i], order[j] = order[j], order[i]
    return None


def stepped(labels: Sequence[Label], y: float, side: int) -> Iterator[Primitive]:
    """In rows from the level `y` outward, each clear of the leaders to its right."""
    order = sorted(labels, key=lambda label: label.anchor)
    knees: list[Point] = []
    for label in reversed(order):
        x = min(label.anchor[0], knees[-1][0] - BETWEEN_LEADERS) if knees else label.anchor[0]
        reach = x + LANDING + 2 * BUBBLE + 4 + max(map(text_width, label.lines))
        rows = [side * level + SLOT for at, level in knees if at < reach]
        knees.append((x, side * max([side * y + SLOT / 2, *rows])))
    for label, knee in zip(reversed(order), knees, strict=True):
        yield from _draw(label, knee, 1, [(knee[0], y)] if knee[0] != label.anchor[0] else [])


def _spread(wanted: Sequence[float], lowest: float, blocked: Sequence[Interval]) -> list[float]:
    """Each cluster is centred on what its labels want, then lifted over whatever blocks it."""
    clusters: list[list[float]] = []
    for i, level in enumerate(wanted):
        clusters.append([level - i * SLOT])
        while len(clusters) > 1 and _mean(clusters[-2]) > _mean(clusters[-1]):
            clusters[-2:] = [clusters[-2] + clusters[-1]]
    starts = [_mean(cluster) for cluster in clusters for _ in cluster]
    closed = merged([(low - SLOT / 2, high + SLOT / 2) for low, high in blocked])
    levels: list[float] = []
    for i, start in enumerate(starts):
        least = levels[-1] + SLOT if levels else lowest + SLOT / 2
        level = max(start + i * SLOT, least)
        for low, high in closed:
            if low < level < high:
                level = low if low >= least and level - low < high - level else high
        levels.append(level)
    return levels


def _packed(levels: list[float], limits: Interval, blocked: Sequence[Interval]) -> list[float]:
    """No higher than they must be to keep under the upper limit, if that can be done."""
    mirrored = [(-high, -low) for low, high in blocked]
    lowest = _spread([limits[0]] * len(levels), limits[0], blocked)
    if lowest[-1] > limits[1] - SLOT / 2:
        return lowest
    highest = [-y for y in _spread([-limits[1]] * len(levels), -limits[1], mirrored)][::-1]
    return [min(level, high) for level, high in zip(levels, highest, strict=True)]


def _mean(values: Sequence[float]) -> float:
    return sum(values) / len(values)


def _cross(first: Sequence[Point], second: Sequence[Point]) -> bool:
    def turn(p: Point, q: Point, r: Point) -> float:
        return (q[0] - p[0]) * (r[1] - p[1]) - (q[1] - p[1]) * (r[0] - p[0])

    return any(
        turn(a, b, c) * turn(a, b, d) < -1e-9 and turn(c, d, a) * turn(c, d, b) < -1e-9
        for a, b in pairwise(first)
        for c, d in pairwise(second)
    )


def bubble(mark: str, at: Point) -> list[Primitive]:
    (x, y), half = at, TEXT
    shapes: dict[str, list[Primitive]] = {
        "circle": [Circle(at, BUBBLE, "leaders")],
        "box": [rectangle(x - BUBBLE, y - half, x + BUBBLE, y + half, "leaders")],
        "none": [],
    }
    return [*shapes[bubble_shape()], Text(mark, (x, y - TEXT / 2), align="centre")]


def _draw(label: Label, knee: Point, side: int, via: Sequence[Point] = ()) -> Iterator[Primitive]:
    x, y = knee[0] + side * LANDING, knee[1]
    level = bool(via) and via[-1][1] == y
    yield Leader((label.anchor, *via, *([] if level else [knee]), (x, y)), label.arrow)
    if label.mark:
        yield from bubble(label.mark, (x + side * BUBBLE, y))
        x += side * 2 * BUBBLE
    baseline = y + (len(label.lines) - 1) * LINE_PITCH / 2 - TEXT / 2
    for number, line in enumerate(label.lines):
        at = (x + side * 1.8, baseline - number * LINE_PITCH)
        yield Text(line, at, align="left" if side > 0 else "right")
