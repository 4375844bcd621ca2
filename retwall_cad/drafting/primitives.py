"""What a sheet is made of. `layer` is a key of templates/layers.yaml."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Literal

from retwall_cad.core.model import Point
from retwall_cad.drafting.lettering import TEXT, text_width, unnarrowed_width

Box = tuple[float, float, float, float]

ARROW = 2.2
DESCENT = 0.3
_DESCENDERS = frozenset("gjpqy,;()@_")


@dataclass(frozen=True)
class Line:
    points: tuple[Point, ...]
    layer: str
    closed: bool = False
    # For each point, the tangent of a quarter of the arc that leaves it; none if all are straight.
    bulges: tuple[float, ...] = ()


@dataclass(frozen=True)
class Solid:
    """A filled triangle."""

    points: tuple[Point, ...]
    layer: str


@dataclass(frozen=True)
class Leader:
    points: tuple[Point, ...]
    arrow: bool
    layer: str = "leaders"


@dataclass(frozen=True)
class Circle:
    at: Point
    radius: float
    layer: str
    filled: bool = False


@dataclass(frozen=True)
class Text:
    """`at` is on the baseline. Upright text reads from the bottom up."""

    text: str
    at: Point
    height: float = TEXT
    align: Literal["left", "centre", "right"] = "left"
    layer: str = "text"
    upright: bool = False
    # Lines that share this name are one piece of text for a drafter to edit.
    paragraph: str = ""

    @cached_property
    def box(self) -> Box:
        measure = unnarrowed_width if self.paragraph or self.layer == "dimensions" else text_width
        width, (x, y) = measure(self.text, self.height), self.at
        start = -width * {"left": 0, "centre": 0.5, "right": 1}[self.align]
        below = 0.0 if _DESCENDERS.isdisjoint(self.text) else DESCENT * self.height
        if self.upright:
            return x - self.height, y + start, x + below, y + start + width
        return x + start, y - below, x + start + width, y + self.height


@dataclass(frozen=True)
class Dimension:
    """Between `points[0]` and `points[1]`, on a line through `points[2]`. `literal` text is not
    the distance on paper; a `displaced` label is too long to stand between the ends."""

    points: tuple[Point, ...]
    label: Text
    literal: bool
    displaced: bool
    layer: str = "dimensions"


Primitive = Line | Solid | Leader | Circle | Text | Dimension


def moved(item: Primitive, dx: float, dy: float) -> Primitive:
    # Sheets move thousands of these, and `replace` is slow.
    if isinstance(item, Circle):
        return Circle((item.at[0] + dx, item.at[1] + dy), item.radius, item.layer, item.filled)
    if isinstance(item, Text):
        at = item.at[0] + dx, item.at[1] + dy
        return Text(
            item.text, at, item.height, item.align, item.layer, item.upright, item.paragraph
        )
    points = tuple([(x + dx, y + dy) for x, y in item.points])
    if isinstance(item, Line):
        return Line(points, item.layer, item.closed, item.bulges)
    if isinstance(item, Dimension):
        label = replace(item.label, at=(item.label.at[0] + dx, item.label.at[1] + dy))
        return replace(item, points=points, label=label)
    return replace(item, points=points)


def bounds(items: Iterable[Primitive]) -> Box:
    points: list[Point] = []
    for item in items:
        if isinstance(item, Line):
            points += item.points
        elif isinstance(item, Text):
            points += item.box[:2], item.box[2:]
        elif isinstance(item, Circle):
            (x, y), r = item.at, item.radius
            points += (x - r, y - r), (x + r, y + r)
        else:
            points += item.points
            if isinstance(item, Dimension):
                points += item.label.box[:2], item.label.box[2:]
    xs, ys = zip(*points, strict=True)
    return min(xs), min(ys), max(xs), max(ys)


def rectangle(left: float, bottom: float, right: float, top: float, layer: str) -> Line:
    return Line(((left, bottom), (right, bottom), (right, top), (left, top)), layer, closed=True)


def arrowhead(tip: Point, tail: Point, layer: str, size: float = ARROW) -> Solid:
    length = math.dist(tip, tail)
    dx, dy = ((b - a) / length * size for a, b in zip(tip, tail, strict=True))
    x, y = tip[0] + dx, tip[1] + dy
    return Solid((tip, (x - dy / 5, y + dx / 5), (x + dy / 5, y - dx / 5)), layer)


def titled(
    items: Sequence[Primitive], middle: float, title: str, *captions: str
) -> list[Primitive]:
    """With a title centred underneath."""
    y = bounds(items)[1] - 9
    heading = Text(title, (middle, y), 4.0, "centre", "titles")
    left, _, right, _ = heading.box
    underline = Line(((left, y - 1.8), (right, y - 1.8)), "titles")
    lines = [
        Text(text, (middle, y - 6 - 4.5 * i), align="centre") for i, text in enumerate(captions)
    ]
    return [*items, heading, underline, *lines]
