"""A section across a footing, with the nearest bar of each kind that lies across it."""

import math
from collections.abc import Iterator

import shapely

from retwall_cad.core.model import Path, Prism, Use
from retwall_cad.drafting import style
from retwall_cad.drafting.bars import crossings
from retwall_cad.drafting.dimensions import Measure, chain, dimension_rows
from retwall_cad.drafting.labels import Label, column
from retwall_cad.drafting.primitives import Primitive, titled
from retwall_cad.structures.footing.model import FootingModel
from retwall_cad.structures.footing.views.section import Section
from retwall_cad.structures.footing.views.sets import Set, Way, middle, span


class CrossSection(Section):
    def __init__(self, model: FootingModel, y: float, scale: float) -> None:
        super().__init__(model, 0, scale)
        self._y, self._labels = y, list[Label]()

    def _nearest(self) -> Iterator[tuple[Set, Path]]:
        kinds: dict[str, list[tuple[Set, Path]]] = {}
        for bars in (each for each in self._sets if each.way in (Way.TRANSVERSE, Way.LINK)):
            kinds.setdefault(bars.face or bars.group.role, []).extend(
                (bars, bar) for bar in bars.bars
            )
        for held in kinds.values():
            yield min(held, key=lambda each: abs(middle(each[1], 1) - self._y))

    def _transverse_bar(self, bars: Set, bar: Path) -> None:
        # A tapering slab is of another width where that bar is.
        wider = (
            self._model.half_at(self._y) - self._model.half_at(bar[0][1])
            if bars.way == Way.TRANSVERSE
            else 0.0
        )
        path = tuple((x + math.copysign(1, x) * wider, y, z) for x, y, z in bar)
        self._bar(path, bars, "bars" if bars.way == Way.TRANSVERSE else "chairs")
        (_, x), (low, high) = span(path, 0), span(path, 2)
        z = low + (high - low) * {Use.LINK: 0.55, Use.INNER_LINK: 0.4}.get(bars.group.use, 0.85)
        self._labels.append(bars.label(self._at((x - (25 if high == low else 0), 0, z))))

    def _cut(self, bars: Set) -> None:
        if found := [self._dot(at, bars) for bar in bars.bars for at in crossings(bar, 1, self._y)]:
            self._labels.append(bars.label(max(found)))

    def _column(self, stub: Prism) -> None:
        (left, _), (right, _), (_, top), _ = stub.outline
        self._stub(left, right, top)
        for bars in (each for each in self._sets if stub.start < each.longest[1][1] < stub.end):
            if bars.way == Way.STARTER:
                self._starters(bars)
                x = max(bar[1][0] for bar in bars.bars)
                self._labels.append(bars.label(self._at((x, 0, (top + self._model.depth) / 2))))
            elif bars.way == Way.TIE:
                self._labels.append(bars.label(max(map(self._tie, bars.bars))))

    def _across_the_beam(self, face: str, half: float, level: float) -> list[Measure]:
        """Where its through bars stand."""
        held = (each for each in self._sets if (each.group.member, each.face) == ("beam", face))
        through = next((each for each in held if each.way == Way.LONGITUDINAL), None)
        step = style.units().fine
        places = [round(bar[0][0] / step) * step for bar in through.bars] if through else []
        xs = [-half, *places, half] if places else []
        return chain([(x / self._scale, level) for x in xs], xs)

    def drawn(self, title: str) -> list[Primitive]:
        model, half = self._model, self._model.half_at(self._y)
        stubs = [each for each in model.columns if each.start < self._y < each.end]
        beams = model.concrete[1:]
        slab = shapely.box(-half, 0, half, model.thickness)
        self._concrete(
            shapely.union_all([slab, *(shapely.Polygon(each.outline) for each in beams)])
        )
        for found in self._nearest():
            self._transverse_bar(*found)
        for bars in (each for each in self._sets if each.way == Way.LONGITUDINAL):
            self._cut(bars)
        for stub in stubs:
            self._column(stub)
        edge, under = half / self._scale, -model.blinding / self._scale
        items = [*self._items, *self._heights(-edge, *(each.outline[2][1] for each in stubs))]
        halves = [*(each.outline[1][0] for each in beams), half]
        rows = [
            chain([(side * x / self._scale, under) for side in (-1, 1)], (-x, x)) for x in halves
        ]
        captions = []
        if beams and not stubs:
            top, bottom = (
                self._across_the_beam(each, halves[0], under) for each in ("top", "bottom")
            )
            alike = [round(each.value) for each in top] == [round(each.value) for each in bottom]
            rows = [*([] if alike else [top]), bottom, *rows]
            order = "" if alike else ": TOP, THEN BOTTOM"
            captions = [f"THROUGH BARS ARE DIMENSIONED{order}"] if bottom else []
        items += dimension_rows(rows, False, under - 8, -1)
        items += column(self._labels, edge + 8, 1, (under - 2, 1e9))
        where = f"{style.length(self._y)} FROM THE BOUNDARY. {style.scale(self._scale)}"
        return titled(items, 0, title, where, *captions)
