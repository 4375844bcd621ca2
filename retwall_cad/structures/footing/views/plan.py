"""A plan of a footing's bottom bars, or of its top ones. The boundary is on the left."""

from collections.abc import Iterator, Sequence

import numpy as np

from retwall_cad.core.model import Path, Point, Prism, Use
from retwall_cad.drafting import style
from retwall_cad.drafting.bars import dot, end_tick
from retwall_cad.drafting.dimensions import Measure, chain, dimension_rows, extent
from retwall_cad.drafting.labels import Label, stepped
from retwall_cad.drafting.primitives import Circle, Line, Primitive, bounds, titled
from retwall_cad.structures.footing.model import FootingModel, corners
from retwall_cad.structures.footing.views.sets import Set, Way, bar_sets, middle, span

# On paper: how far a boundary runs past the footing, and how far apart leaders would like to be.
PAST, APART = 6.0, 24.0


def clearest(options: Sequence[float], taken: Sequence[float], enough: float) -> int:
    """Of the `options` that are clear of what is `taken`, the nearest to their middle."""
    gaps = abs(np.subtract.outer(options, [*taken, -1e9])).min(axis=1)
    off = abs(np.subtract(options, np.mean(options)))
    return int(np.argmax(np.minimum(gaps, enough) - 1e-3 * off))


class Plan:
    def __init__(self, model: FootingModel, face: str, scale: float) -> None:
        self._model, self._face, self._scale = model, face, scale
        self._labels: list[Label] = []
        # Where leaders and bold bars already are, along and across.
        self._ys = [y for each in model.columns for y in (each.start, each.end)]
        self._xs: list[float] = []
        self._sets = [each for each in bar_sets(model) if self._shows(each)]

    def _shows(self, bars: Set) -> bool:
        if bars.way in (Way.STARTER, Way.CHAIR):
            return self._face == ("bottom" if bars.way == Way.STARTER else "top")
        return bars.face == self._face or (bars.way, bars.group.use, self._face) == (
            Way.LINK,
            Use.LINK,
            "top",
        )

    def _at(self, x: float, y: float) -> Point:
        return y / self._scale, -x / self._scale

    def _line(self, path: Path, layer: str) -> Line:
        return Line(tuple(dict.fromkeys(self._at(x, y) for x, y, _ in path)), layer)

    def _outline(self, prism: Prism, layer: str) -> Line:
        return Line(tuple(self._at(*each) for each in corners(prism)), layer, closed=True)

    def _concrete(self) -> Iterator[Primitive]:
        model, layer = self._model, "hidden" if self._face == "bottom" else "concrete"
        yield self._outline(model.concrete[0], "concrete")
        yield from (self._outline(each, layer) for each in (*model.concrete[1:], *model.columns))
        for y in (0.0, model.far_boundary):
            if y in (0.0, model.length) and self._face == "top":
                x, half = y / self._scale, model.half_at(y) / self._scale
                yield Line(((x, half), (x, half + PAST)), "hidden")
                self._labels.append(Label((x, half + PAST / 2), ("BOUNDARY",), arrow=False))
        for number, column in enumerate(model.columns, 1):
            half, y = column.outline[1][0], (column.start + column.end) / 2
            sides = " × ".join(map(style.length, (column.end - column.start, 2 * half)))
            if self._face == "top":
                self._labels.append(Label(self._at(-half, y), (f"COLUMN C{number}", sides)))
            self._ys.append(y)

    def _place_on(self, low: float, high: float) -> float:
        options = np.linspace(low, high, 41)[3:-3]
        self._ys.append(float(options[clearest(options.tolist(), self._ys, APART * self._scale)]))
        return self._ys[-1]

    def _longitudinal(self, bars: Set) -> Iterator[Primitive]:
        whole = span(bars.longest, 1)
        longest = [bar for bar in bars.bars if np.allclose(span(bar, 1), whole)]
        bold = longest[clearest([bar[0][0] for bar in longest], self._xs, 6 * self._scale)]
        self._xs.append(bold[0][0])
        # Where the most of them pass.
        low = max(span(bar, 1)[0] for bar in bars.bars)
        high = min(span(bar, 1)[1] for bar in bars.bars)
        y = self._place_on(*((low, high) if high - low > 100 else whole))
        xs = [
            np.interp(y, span(bar, 1), (bar[0][0], bar[-1][0]))
            for bar in (bars.bars[0], bold, bars.bars[-1])
        ]
        first, crossing, last = (self._at(float(x), y) for x in xs)
        yield from self._set(bars, bold, crossing)
        if bars.beside_the_beam:
            inner = min(abs(bar[0][0]) for bar in bars.bars)
            yield from extent(first, self._at(-inner, y))
            yield from extent(self._at(inner, y), last)
        else:
            yield from extent(first, last)
        self._labels.append(bars.label(first, arrow=False))

    def _transverse(self, bars: Set) -> Iterator[Primitive]:
        ys = [middle(bar, 1) for bar in bars.bars]
        bold = bars.bars[clearest(ys, self._ys, APART * self._scale)]
        half = min(span(bar, 0)[1] for bar in bars.bars)
        options = np.linspace(0.35, 0.9, 12) * half
        x, y = float(options[clearest(options.tolist(), self._xs, 4 * self._scale)]), bold[0][1]
        self._ys.append(y)
        yield from self._set(bars, bold, self._at(x, y))
        yield from extent(self._at(x, ys[0]), self._at(x, ys[-1]))
        self._labels.append(bars.label(self._at(span(bold, 0)[0], y), arrow=False))

    def _set(self, bars: Set, bold: Path, crossing: Point) -> Iterator[Primitive]:
        """From above, a link is a line."""
        *others, bar = (
            tuple((x, each[0][1], z) for x, _, z in each[1:5]) if bars.way == Way.LINK else each
            for each in (*bars.bars, bold)
        )
        line = self._line(bar, "bars")
        yield from (self._line(each, "repeat_bars") for each in others)
        yield from (line, Circle(crossing, 0.9, "extents"))
        ends = line.points[0], line.points[-1]
        for (end, other), leg in zip((ends, ends[::-1]), (bar[:2], bar[-2:]), strict=True):
            yield end_tick(end, other, (1, 1)) if leg[0][2] == leg[1][2] else dot(end, 0, 1)

    def _others(self, bars: Set) -> Iterator[Primitive]:
        if bars.way == Way.STARTER:
            yield from (self._line(bar, "chairs") for bar in bars.bars)
            yield from (
                dot(self._at(*bar[1][:2]), bars.group.diameter, self._scale) for bar in bars.bars
            )
            x, y, _ = min(bar[1] for bar in bars.bars)
        else:
            seats = [bar[2] for bar in bars.bars if bar[2][0] <= 0] or [bars.bars[0][2]]
            x, y, _ = seats[clearest([seat[1] for seat in seats], self._ys, APART * self._scale)]
            for bar in bars.bars:
                yield self._line(bar, "chairs" if bar[2][1] == y else "repeat_bars")
        self._ys.append(y)
        self._labels.append(bars.label(self._at(x, y)))

    def _rows(self, level: float) -> Iterator[list[Measure]]:
        """Where each set starts and stops."""
        model, step = self._model, style.units().even(25)

        def row(*ys: float, names: Sequence[str] = ()) -> list[Measure]:
            return chain([(y / self._scale, level) for y in ys], ys, names)

        def name(bars: Set) -> str:
            return f"({bars.mark})"

        if (
            len(bands := [each for each in self._sets if each.way in (Way.TRANSVERSE, Way.LINK)])
            > 1
        ):
            meeting = (round(each.group.zone_start / step) * step for each in bands[1:])
            yield row(0, *meeting, model.length, names=list(map(name, bands)))
        for bars in (
            each for each in self._sets if each.way == Way.LONGITUDINAL and each.stops_short
        ):
            start, end = span(bars.longest, 1)
            # An end that is bent at the cover needs no figure.
            first, last = (leg[0][2] == leg[1][2] for leg in (bars.longest[:2], bars.longest[-2:]))
            # Its length is the schedule's, so one end sets it out: one that leaves room for words.
            first = first and not (last and start < model.length / 5)
            if first or last:
                words = f"TO {'START' if first else 'END'} OF {name(bars)}"
                yield row(0, start if first else end, names=[words])
        if self._face == "top":
            yield row(0, *((each.start + each.end) / 2 for each in model.columns), model.length)
        yield row(0, model.length)

    def untitled(self) -> list[Primitive]:
        model, items = self._model, list(self._concrete())
        ways = dict.fromkeys((Way.STARTER, Way.CHAIR), self._others)
        ways |= {Way.LONGITUDINAL: self._longitudinal}
        ways |= dict.fromkeys((Way.TRANSVERSE, Way.LINK), self._transverse)
        for bars in sorted(self._sets, key=lambda each: each.way.value):
            items += ways[bars.way](bars)
        widest, right = max(model.halves) / self._scale, model.length / self._scale
        for y, first, outward in ((0, -8, -1), (model.length, right + 8, 1))[
            : len(set(model.halves))
        ]:
            halves = [
                *(each.outline[1][0] for each in model.concrete[1:] if not y),
                model.half_at(y),
            ]
            rows = [[Measure(self._at(half, y), self._at(-half, y), 2 * half)] for half in halves]
            items += dimension_rows(rows, True, first, outward)
        items += dimension_rows(list(self._rows(-widest)), False, -widest - 9, -1)
        items += stepped(self._labels, max(bounds(items)[3], widest + PAST) + 1, 1)
        return items

    def drawn(self) -> list[Primitive]:
        centre, title = self._model.length / self._scale / 2, f"PLAN OF THE {self._face} BARS"
        return titled(self.untitled(), centre, title.upper(), style.scale(self._scale))
