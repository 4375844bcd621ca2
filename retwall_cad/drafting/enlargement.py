"""A window on the wall at a large scale. It takes mm on site, and gives primitives on paper."""

from collections.abc import Iterable, Sequence
from itertools import pairwise

import shapely
from shapely.geometry.base import BaseGeometry

from retwall_cad.core.model import Point
from retwall_cad.drafting import ground, style
from retwall_cad.drafting.bars import dot
from retwall_cad.drafting.dimensions import chain, dimension_rows
from retwall_cad.drafting.labels import LEFT, RIGHT, Label, column
from retwall_cad.drafting.primitives import Box, Line, Primitive, titled

COLUMN_GAP = 8.0


class Enlargement:
    def __init__(self, window: Box, scale: float) -> None:
        self._window, self._box, self._scale = window, shapely.box(*window), scale
        self._items: list[Primitive] = []
        self._in_front: BaseGeometry = shapely.Polygon()
        self._labels: dict[int, list[Label]] = {LEFT: [], RIGHT: []}

    def _paper(self, point: Sequence[float]) -> Point:
        return float(point[0]) / self._scale, float(point[1]) / self._scale

    def _clipped(self, shape: BaseGeometry) -> BaseGeometry:
        return shapely.transform(shape.intersection(self._box), lambda xy: xy / self._scale)

    def shows(self, at: Sequence[float], margin: float = 0.0) -> bool:
        left, bottom, right, top = self._window
        return left + margin <= at[0] <= right - margin and bottom + margin <= at[1] <= top - margin

    def nearer_side(self, x: float) -> int:
        return LEFT if 2 * x < self._window[0] + self._window[2] else RIGHT

    def _strokes(self, shape: BaseGeometry, layer: str) -> None:
        for part in shapely.get_parts(shapely.line_merge(self._clipped(shape))):
            points = tuple((x, y) for x, y in shapely.get_coordinates(part).tolist())
            if len(points) > 1:
                self._items.append(Line(points, layer))

    def line(self, points: Sequence[Point], layer: str) -> None:
        self._strokes(shapely.LineString(points), layer)

    def outlined(self, shape: BaseGeometry, layer: str) -> None:
        self._strokes(shape.boundary, layer)

    def in_front(self, shape: BaseGeometry, layer: str) -> None:
        """It hides the bars that are drawn after it."""
        self.outlined(shape, layer)
        self._in_front = shape

    def concrete(self, shape: BaseGeometry) -> None:
        """With a break line wherever the window cuts it."""
        self.outlined(shape, "concrete")
        for part in shapely.get_parts(self._box.boundary.intersection(shape)):
            for a, b in pairwise(shapely.get_coordinates(part) / self._scale):
                if (length := float(abs(b - a).sum())) < 8:
                    continue
                way, middle = (b - a) / length, (a + b) / 2
                aside = way[::-1] * 1.5
                points = (
                    a - 2 * way,
                    middle - 2 * way,
                    middle - way + aside,
                    middle + way - aside,
                    middle + 2 * way,
                    b + 2 * way,
                )
                self._items.append(Line(tuple((float(x), float(y)) for x, y in points), "beyond"))

    def hatched(self, shape: BaseGeometry, layer: str) -> None:
        for part in shapely.get_parts(self._clipped(shape)):
            self._items += ground.hatched(part, layer) if part.area else ()

    def gravel(self, shape: BaseGeometry) -> None:
        self._items += ground.gravel(self._clipped(shape))

    def bar(self, centreline: Sequence[Sequence[float]], diameter: float) -> BaseGeometry:
        """Returns as much of its centreline as shows."""
        line = shapely.LineString(centreline)
        outline = line.buffer(diameter / 2, cap_style="flat", quad_segs=2).boundary
        self._strokes(outline.difference(self._in_front), "chairs")
        return line.intersection(self._box)

    def dots(self, places: Iterable[Sequence[float]], diameter: float) -> None:
        self._items += [
            dot(self._paper(at), diameter, self._scale) for at in places if self.shows(at)
        ]

    def label(self, at: Sequence[float], lines: tuple[str, ...], side: int, mark: str = "") -> None:
        self._labels[side].append(Label(self._paper(at), lines, mark, rise=4))

    def finished(
        self,
        title: str,
        *captions: str,
        widths: Sequence[Sequence[float]] = (),
    ) -> list[Primitive]:
        """`widths` are chains of dimensions."""
        left, bottom, right, _ = (each / self._scale for each in self._window)
        items = [*self._items]
        items += column(self._labels[LEFT], left - COLUMN_GAP, LEFT, (bottom, 1e9))
        items += column(self._labels[RIGHT], right + COLUMN_GAP, RIGHT, (bottom, 1e9))
        rows = [chain([(x / self._scale, bottom) for x in row], row) for row in widths]
        items += dimension_rows(rows, False, bottom - 9, -1)
        return titled(items, (left + right) / 2, title, *captions, style.scale(self._scale))
