"""Bars drawn clear of the concrete and of each other, each with its mark and its outside legs."""

import math
from collections.abc import Iterator, Sequence
from itertools import pairwise

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from retwall_cad.core.model import BarGroup, Point
from retwall_cad.drafting import style
from retwall_cad.drafting.bars import bent
from retwall_cad.drafting.labels import BUBBLE, bubble
from retwall_cad.drafting.lettering import TEXT
from retwall_cad.drafting.primitives import Primitive, Text, moved
from retwall_cad.schedule import Item

# On paper: between one bar with its figures and the next; and from a bar to its figures.
APART, OFF = 4.0, 1.0


def _figure(a: Point, b: Point, words: str, centre: Point) -> Iterator[Text]:
    """Places for it beside a leg, the best first. Along a long upright leg it reads upward."""
    length, (x, y) = math.dist(a, b), ((a[0] + b[0]) / 2, (a[1] + b[1]) / 2)
    upright = abs(b[1] - a[1]) > max(abs(b[0] - a[0]), 12)
    left, bottom, right, top = Text(words, (0, 0), align="centre", upright=upright).box
    nx, ny = (a[1] - b[1]) / length, (b[0] - a[0]) / length
    outward = 1 if (x - centre[0]) * nx + (y - centre[1]) * ny >= -1e-9 else -1
    clear = (abs(nx) * (right - left) + abs(ny) * (top - bottom)) / 2 + OFF
    for out in (clear, clear + 2, clear + 5, clear + 9):
        for side in (outward, -outward):
            at = x + side * nx * out - (left + right) / 2, y + side * ny * out - (bottom + top) / 2
            yield Text(words, at, align="centre", upright=upright)


def _one_bar(item: Item, axis: int, scale: float) -> tuple[list[Primitive], BaseGeometry]:
    """Where it lies, with the model's `axis` to the right; and the paper that it takes."""
    group = item.group
    path = [(point[axis] / scale, point[2] / scale) for point in group.runs[0].path]
    line = shapely.LineString(path)
    items: list[Primitive] = [bent(path, group.centre_radius / scale, "bars")]
    taken: BaseGeometry = line.buffer(0.5, quad_segs=2)
    centre = line.centroid.x, line.centroid.y
    legs = sorted(zip(item.drawn_legs, pairwise(path), strict=True), key=lambda each: -each[0])
    for leg, (a, b) in legs:
        options = list(_figure(a, b, style.length(leg), centre))
        text = next((t for t in options if not taken.intersects(shapely.box(*t.box))), options[0])
        items.append(text)
        taken = taken.union(shapely.box(*text.box).buffer(0.5, join_style="mitre"))
    # The mark stands off the longest leg, as near to its figure as it can.
    (x0, y0), (x1, y1) = a, b = legs[0][1]
    nx, ny = (y0 - y1) / math.dist(a, b), (x1 - x0) / math.dist(a, b)
    places = (
        (x0 + share * (x1 - x0) + side * out * nx, y0 + share * (y1 - y0) + side * out * ny)
        for out in (BUBBLE + OFF, BUBBLE + 2 * OFF + TEXT)
        for share in (0.5, 0.3, 0.7)
        for side in (1, -1)
    )
    left, _, right, top = taken.bounds
    above = (left + right) / 2, top + BUBBLE + OFF
    at = next((p for p in places if taken.distance(shapely.Point(p)) > BUBBLE + 0.3), above)
    items += bubble(group.mark, at)
    return items, taken.union(shapely.Point(at).buffer(BUBBLE, quad_segs=3))


class PulledOut:
    """Each bar is slid one way until it is clear of those before it."""

    def __init__(self, items: Sequence[Item], axis: int, scale: float) -> None:
        self._by_mark = {item.group.mark: item for item in items}
        self._axis, self._scale = axis, scale
        self._taken: BaseGeometry = shapely.Polygon()
        self.items: list[Primitive] = []

    def add(self, group: BarGroup, way: Point) -> None:
        """A mark is drawn once, where its first set lies."""
        if group.mark not in self._by_mark:
            return
        items, shape = _one_bar(self._by_mark.pop(group.mark), self._axis, self._scale)
        shapely.prepare(self._taken)
        distance = 0.0
        while self._taken.intersects(there := _slid(shape, distance, way)):
            distance += 2
        self._taken = self._taken.union(there.buffer(APART, quad_segs=2))
        self.items += [moved(item, distance * way[0], distance * way[1]) for item in items]


def _slid(shape: BaseGeometry, distance: float, way: Point) -> BaseGeometry:
    return shapely.transform(shape, lambda xy: xy + distance * np.array(way))
