"""Rows of dimensions, and the marks that show where a section is cut."""

import math
from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

from retwall_cad.core.model import Point
from retwall_cad.drafting import style
from retwall_cad.drafting.lettering import TEXT, unnarrowed_width
from retwall_cad.drafting.primitives import Dimension, Line, Primitive, Text, arrowhead

ROW_PITCH = 8.0
TEXT_GAP = 1.0
TICK = 0.9
# Extension lines start this far from the object, and run this far past the dimension line.
EXTENSION_GAP = 1.0


class Measure(NamedTuple):
    """From `start` to `end` on paper. `value` is in mm on site."""

    start: Point
    end: Point
    value: float
    name: str = ""
    over_break: bool = False


def chain(
    points: Sequence[Point], values: Sequence[float], names: Sequence[str] = ()
) -> list[Measure]:
    """Between neighbours, but for those at the same value."""
    steps = zip(pairwise(points), pairwise(values), names or [""] * len(points), strict=False)
    return [Measure(*ends, abs(b - a), name) for ends, (a, b), name in steps if abs(b - a) >= 1]


class _Wording(NamedTuple):
    text: str
    # Where its middle goes along the line; None if it cannot stand between the ends.
    middle: float | None


def dimension_rows(
    rows: Sequence[Sequence[Measure]], vertical: bool, first: float, outward: int
) -> Iterator[Primitive]:
    """The first row's line is at `first`, and each later one a step further `outward`."""
    axis, above = int(vertical), -1 if vertical else 1
    rows = [sorted(row, key=lambda measure: _ends(measure, axis)) for row in rows if row]
    place = first
    for number, row in enumerate(rows):
        crossing = [end for later in rows[number + 1 :] for m in later for end in _ends(m, axis)]
        wordings = [_wording(measure, axis, crossing) for measure in row]
        # Text stands above its line. In a chain, text too long for its gap goes below instead.
        two_sided = len(row) > 1 and any(wording.middle is None for wording in wordings)
        extra = outward * ROW_PITCH / 2 if two_sided else 0.0
        if outward == above:
            place += extra
        taken = -1e9
        for measure, (text, middle) in zip(row, wordings, strict=True):
            (low, high), displaced = _ends(measure, axis), middle is None
            baseline = place + above * TEXT_GAP
            if middle is None:
                start = max(high + TEXT_GAP, taken + TEXT)
                for line in sorted([*crossing, *(_ends(other, axis)[1] for other in row)]):
                    if start - TEXT_GAP / 2 < line < start + unnarrowed_width(text) + TEXT_GAP / 2:
                        start = line + TEXT_GAP
                middle = start + unnarrowed_width(text) / 2
                taken = middle + unnarrowed_width(text) / 2
                if two_sided:
                    baseline -= above * (2 * TEXT_GAP + TEXT)
            at, through = (middle, baseline), (low, place)
            if vertical:
                at, through = (baseline, middle), (place, low)
            label = Text(text, at, align="centre", layer="dimensions", upright=vertical)
            points = (measure.start, measure.end, through)
            yield Dimension(points, label, measure.over_break, displaced)
        place += outward * ROW_PITCH + (extra if outward != above else 0.0)


def _ends(measure: Measure, axis: int) -> tuple[float, float]:
    start, end = measure.start[axis], measure.end[axis]
    return min(start, end), max(start, end)


def _wording(measure: Measure, axis: int, lines: Sequence[float]) -> _Wording:
    """With its name if there is space, and as near the middle as it can be while off `lines`."""
    low, high = _ends(measure, axis)
    number, middle = style.length(measure.value), (low + high) / 2
    for text, margin in ((f"{number} {measure.name}".strip(), 1.5), (number, 0.25)):
        half = unnarrowed_width(text) / 2 + margin
        options = [middle, *(line + side * (half + 0.25) for line in lines for side in (-1, 1))]
        free = [
            place
            for place in options
            if low + half <= place <= high - half and all(abs(place - x) >= half for x in lines)
        ]
        if free:
            return _Wording(text, min(free, key=lambda place: abs(place - middle)))
    return _Wording(number, None)


def strokes(dimension: Dimension) -> Iterator[Line]:
    """Its lines, for formats that have no dimensions of their own."""
    *ends, through = dimension.points
    vertical, feet = dimension.label.upright, []
    for x, y in ends:
        foot = (through[0], y) if vertical else (x, through[1])
        way = math.copysign(EXTENSION_GAP, foot[0] - x + foot[1] - y)
        dx, dy = (way, 0.0) if vertical else (0.0, way)
        yield Line(((x + dx, y + dy), (foot[0] + dx, foot[1] + dy)), dimension.layer)
        tick = ((foot[0] - TICK, foot[1] - TICK), (foot[0] + TICK, foot[1] + TICK))
        yield Line(tick, dimension.layer)
        feet.append(foot)
    yield Line(tuple(feet), dimension.layer)


def extent(start: Point, end: Point) -> Iterator[Primitive]:
    """A line across a set of bars, from the first to the last."""
    if (length := math.dist(start, end)) > 0.1:
        yield Line((start, end), "extents")
        for tip, tail in ((start, end), (end, start)):
            yield arrowhead(tip, tail, "extents", min(2.2, length / 3))


def section_mark(at: Point, outward: Point, looking: Point, letter: str) -> list[Primitive]:
    """One end of a cutting line: a stroke from `at`, and an arrow the way the section looks."""

    def point(out: float, ahead: float) -> Point:
        x, y = (at[i] + out * outward[i] + ahead * looking[i] for i in (0, 1))
        return x, y

    x, y = point(4.5, 9)
    return [
        Line((at, point(6, 0)), "frame"),
        Line((point(4.5, 0), point(4.5, 3.5)), "titles"),
        arrowhead(point(4.5, 6), point(4.5, 0), "titles", 3),
        Text(letter, (x, y - 1.75), 3.5, "centre", "titles"),
    ]
