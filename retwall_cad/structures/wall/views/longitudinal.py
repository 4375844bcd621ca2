"""What the views along the wall share: each set as a typical bar and a line for its extent."""

from collections.abc import Iterator, Sequence
from itertools import pairwise

import numpy as np

from retwall_cad.core import Num
from retwall_cad.core.model import BarGroup, Point, Point3
from retwall_cad.drafting import style
from retwall_cad.drafting.bars import crossings, each_bar
from retwall_cad.drafting.dimensions import Measure, extent
from retwall_cad.drafting.fold import Fold
from retwall_cad.drafting.labels import Label, column
from retwall_cad.drafting.primitives import Circle, Line, Primitive
from retwall_cad.structures.wall.model import Model
from retwall_cad.structures.wall.views.callouts import amount, band_levels, band_places, faces

COLUMN_GAP = 7.0
EXTENTS_APART = 4.0
TYPICALS_APART = 7.0
RING = 0.9


def lap_zones(model: Model) -> list[tuple[float, float]]:
    """Along the wall: the first lap in each of the stem's two lowest rows."""
    line = next((g.line for g in model.bars if g.longitudinal), None)
    bars = [bar for group in model.bars if group.line == line for bar in each_bar(group, "earth")]
    starts = sorted({bar[0][1] for bar in bars})
    if len(starts) < 2:
        return []
    ends = sorted({bar[1][1] for bar in bars if bar[0][1] == starts[0]})
    return [(max(start for start in starts if start < end), end) for end in ends]


class LongitudinalView:
    """The paper's y is the model's z (`axis` 2) in an elevation, and minus its x (0) in a plan."""

    def __init__(self, model: Model, fold: Fold, axis: int) -> None:
        self._model, self.fold, self._axis = model, fold, axis
        self.items: list[Primitive] = []
        self._labels: list[Label] = []
        self._row_extents = 0
        self._extents: list[float] = []
        self._rows: list[float] = []
        self._typicals: dict[str, float] = {}

    def level(self, value: float) -> float:
        return (value if self._axis == 2 else -value) / self.fold.scale

    def _span(self, bar: Sequence[Point3]) -> tuple[float, float]:
        levels = [self.level(point[self._axis]) for point in bar]
        return min(levels), max(levels)

    def edge(self, value: float, layer: str) -> None:
        self.items += self.fold.line(0, self.fold.length, self.level(value), layer)

    def ends(self, low: float, high: float, layer: str) -> None:
        bottom, top = sorted((self.level(low), self.level(high)))
        self.items += [Line(((x, bottom), (x, top)), layer) for x in (0.0, self.fold.width)]
        self.items += self.fold.breaks(bottom, top)

    def point_at(self, group: BarGroup, at: Point, arrow: bool = True) -> None:
        where = faces(group)
        if group.longitudinal and group.member == "stem":
            where += f", {band_levels(self._model, group)}"
        elif group.longitudinal and group.member in ("toe", "heel"):
            where = ", ".join(filter(None, (where, band_places(self._model, group))))
        lines = tuple(filter(None, (amount(self._model, group), where)))
        rise = 3 if arrow or group.longitudinal else 0
        self._labels.append(Label(at, lines, group.range or group.mark, rise, arrow))

    def rows(self, groups: Sequence[BarGroup], face: str | None, far: bool = False) -> None:
        """The marks of one line of bars along the wall, shown by a row that starts with each."""
        bars = [
            (self._span(bar)[0], bar, group) for group in groups for bar in each_bar(group, face)
        ]
        if not bars:
            return
        start = min(bar[0][1] for _, bar, _ in bars)
        firsts = sorted({level: group for level, bar, group in bars if bar[0][1] == start}.items())
        middle = max(len(firsts) * (2 if far else 1) // 3 - len(groups) // 2, 0)
        typical = firsts[middle : middle + len(groups)]
        for level, bar, group in bars:
            near = 1.5 * group.diameter / self.fold.scale
            heavy = any(abs(level - each) < near for each, _ in typical)
            self.items += self.fold.line(
                bar[0][1],
                bar[1][1],
                level,
                "repeat_bars" if not heavy else "far_bars" if far else "bars",
            )
        self._rows += [level for level, _ in typical]
        # Extents stand side by side near the far end, where the labels are.
        back = max(6.0, 150 / self.fold.scale) + EXTENTS_APART * (self._row_extents % 3)
        x, self._row_extents = (
            self.fold.width - min(back, self.fold.width / 3),
            self._row_extents + 1,
        )
        self.items += extent((x, firsts[0][0]), (x, firsts[-1][0]))
        last = max(bar[1][1] for _, bar, _ in bars)
        ends = [(level, group) for level, bar, group in bars if bar[1][1] > last - 1]
        named = [min(ends, key=lambda end: abs(end[0] - level)) for level, _ in typical]
        for level, group in dict.fromkeys(named):
            self.items.append(Circle((x, level), RING, "extents"))
            self.point_at(group, (x, level), arrow=False)
        # A line of one row starts with only one of its marks.
        for group in (g for g in groups if all(g is not each for _, each in named)):
            own = (b for b in bars if b[2] is group)
            shown = [b for b in own if any(self.fold.pieces(b[1][0][1], b[1][1][1]))]
            if not shown:
                continue
            level, bar, _ = max(shown, key=lambda b: b[1][1][1])
            *_, (_, end) = self.fold.pieces(bar[0][1], bar[1][1])
            self.point_at(group, (end - 3, level))

    def transverse(self, group: BarGroup, wanted: float, far: bool = False) -> None:
        """A set of transverse bars, with its extent as near to the level `wanted` as it can go.
        On the `far` face it is dashed."""
        bars = sorted(each_bar(group), key=lambda bar: bar[0][1])
        low, high = self._span(bars[0])
        shown = [x for bar in bars if (x := self.fold.at(bar[0][1])) is not None]
        if not shown:
            return
        first = next(self.fold.pieces(0, self.fold.length))[1]
        aim = min(max(18, 400 / self.fold.scale) + TYPICALS_APART * len(self._typicals), first - 2)
        if group.runs[0].face == "earth" and self._typicals:
            # Side by side, to show the order in which the long and short bars stand.
            aim = max(self._typicals.values()) + group.spacing / self.fold.scale / 4
        aim = self._typicals.get(group.line, aim)
        typical = self._typicals[group.line] = min(shown, key=lambda x: abs(x - aim))
        for x in shown:
            layer = "repeat_bars" if x != typical else "far_bars" if far else "bars"
            self.items.append(Line(((x, low), (x, high)), layer))
        level = self._free_level(low, high, wanted)
        self._extents.append(level)
        self.items += extent((shown[0], level), (shown[-1], level))
        self.items.append(Circle((typical, level), RING, "extents"))
        self.point_at(group, (shown[-1], level), arrow=False)

    def _free_level(self, low: float, high: float, wanted: float) -> float:
        """Away from other extent lines first, and then from the rows of bars."""

        options = np.linspace(low + 1, high - 1, max(int(2 * (high - low - 2)), 1) + 1)

        def crowding(others: Sequence[float], apart: float) -> Num:
            nearest = abs(options[:, None] - np.array(others)).min(axis=1, initial=apart)
            return apart - nearest

        penalty = 100 * crowding(self._extents, EXTENTS_APART) + 10 * crowding(self._rows, 1.5)
        return float(options[(penalty + abs(options - wanted)).argmin()])

    def labels(self, lowest: float = -1e9) -> Iterator[Primitive]:
        """All are past the far end, which leaves the near end to the dimensions."""
        return column(self._labels, self.fold.width + COLUMN_GAP, 1, (lowest, 1e9))

    def length(self, level: float) -> Measure:
        return Measure((0, level), (self.fold.width, level), self.fold.length, "", self.fold.broken)


def by_line(groups: Sequence[BarGroup]) -> list[list[BarGroup]]:
    lines: dict[str, list[BarGroup]] = {}
    for group in groups:
        lines.setdefault(group.line, []).append(group)
    return list(lines.values())


def rib_edges(view: LongitudinalView, model: Model, low: float, high: float, layer: str) -> None:
    for y in (y for rib in model.ribs for y in (rib.start, rib.end)):
        if 0 < y < model.length and (x := view.fold.at(y)) is not None:
            view.items.append(Line(((x, view.level(low)), (x, view.level(high))), layer))


def rib_chain(model: Model, fold: Fold, level: float) -> list[Measure]:
    """From the wall's ends to the faces of the ribs that the view shows."""
    faces = sorted({0.0, model.length, *(y for rib in model.ribs for y in (rib.start, rib.end))})
    shown = [(x, y) for y in faces if (x := fold.at(y)) is not None]

    def measure(x0: float, y0: float, x1: float, y1: float) -> Measure:
        hidden = sum(y0 <= rib.start and rib.end <= y1 for rib in model.ribs)
        broken = abs((x1 - x0) * fold.scale - (y1 - y0)) > 1
        name = f"OVER {hidden} RIB{'S' if hidden > 1 else ''}" if broken and hidden else ""
        return Measure((x0, level), (x1, level), y1 - y0, name, broken)

    return [measure(*a, *b) for a, b in pairwise(shown)]


def ribs_in_words(model: Model) -> list[str]:
    """A break may hide some of them."""
    if len(model.ribs) < 2:
        return []
    first, second = model.ribs[:2]
    sizes = first.end - first.start, second.start - first.start, first.start
    thick, apart, start = map(style.length, sizes)
    return [f"{len(model.ribs)} RIBS, {thick} THICK, AT {apart} CENTRES; THE FIRST FACE AT {start}"]


def at_level(outline: tuple[Point, ...], z: float) -> list[float]:
    """Where an outline's edges cross a level, from the front."""
    corners = [(x, 0.0, level) for x, level in (*outline, outline[0])]
    return sorted(x for x, _, _ in crossings(corners, 2, z))
