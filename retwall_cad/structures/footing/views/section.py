"""What a footing's sections have in common."""

import math
from collections.abc import Iterator, Sequence
from itertools import pairwise

import shapely
from shapely.geometry.base import BaseGeometry

from retwall_cad.core.model import Path, Point
from retwall_cad.drafting import ground
from retwall_cad.drafting.bars import bent, dot
from retwall_cad.drafting.dimensions import chain, dimension_rows
from retwall_cad.drafting.primitives import Line, Primitive
from retwall_cad.structures.footing.model import FootingModel
from retwall_cad.structures.footing.views.sets import Set, bar_sets, middle, span

# On paper: a column is broken off this far above its starters.
STUB = 3.0
# A leg that looks shorter than this, in mm, is taken as seen end on.
END_ON = 40.0


class Section:
    """The model's `axis` runs to the right."""

    def __init__(self, model: FootingModel, axis: int, scale: float) -> None:
        self._model, self._axis, self._scale, self._sets = model, axis, scale, bar_sets(model)
        self._items: list[Primitive] = []

    def _at(self, point: Sequence[float]) -> Point:
        return point[self._axis] / self._scale, point[2] / self._scale

    def _bar(self, path: Path, bars: Set, layer: str = "bars") -> None:
        seen = list(map(self._at, path))
        points = [
            seen[0],
            *(b for a, b in pairwise(seen) if math.dist(a, b) > END_ON / self._scale),
        ]
        space = min(math.dist(*leg) / 2 for leg in pairwise(points))
        self._items.append(bent(points, min(bars.group.centre_radius / self._scale, space), layer))

    def _dot(self, point: Sequence[float], bars: Set) -> Point:
        self._items.append(dot(self._at(point), bars.group.diameter, self._scale))
        return self._at(point)

    def _tie(self, path: Path) -> Point:
        """A column's link, edge on; and a place on it."""
        (low, high), z = span(path, self._axis), middle(path, 2) / self._scale
        self._items.append(Line(((low / self._scale, z), (high / self._scale, z)), "ties"))
        return (0.35 * low + 0.65 * high) / self._scale, z

    def _starters(self, bars: Set) -> None:
        for bar in {
            tuple(round(point[self._axis]) for point in bar): bar for bar in bars.bars
        }.values():
            self._bar(bar, bars)

    def _concrete(self, body: BaseGeometry) -> None:
        flat = shapely.transform(body, lambda each: each / self._scale)
        (left, _, right, _), under = flat.bounds, -self._model.blinding / self._scale
        self._items += ground.outline(flat.simplify(0), "concrete")
        self._items += ground.hatched(shapely.box(left, under, right, 0), "beyond")

    def _stub(self, *sizes: float) -> None:
        """From a column's two sides, and the top of its starters."""
        near, far, top, foot = (each / self._scale for each in (*sizes, self._model.depth))
        top, x = top + STUB, (near + far) / 2
        kink = (x - 1, top), (x - 0.4, top + 1.5), (x + 0.4, top - 1.5), (x + 1, top)
        self._items += [Line(((side, foot), (side, top)), "concrete") for side in (near, far)]
        self._items.append(Line(((near - 1.5, top), *kink, (far + 1.5, top)), "beyond"))

    def _heights(self, x: float, starters: float | None = None) -> Iterator[Primitive]:
        levels = list(dict.fromkeys((0.0, self._model.thickness, self._model.depth)))
        names, whole = [""] * (len(levels) - 1) + ["LAP"], levels[::2]
        rows = [
            chain([(x, z / self._scale) for z in each], each, names)
            for each in ([*levels, starters] if starters else levels, whole)
        ]
        return dimension_rows(rows, True, x - 8, -1)
