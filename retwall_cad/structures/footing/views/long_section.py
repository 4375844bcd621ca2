"""A footing's section on its centre line, with each set of long bars brought into that plane."""

from collections.abc import Sequence

import numpy as np
import shapely

from retwall_cad.core.model import Point, Use
from retwall_cad.drafting import style
from retwall_cad.drafting.bars import end_tick
from retwall_cad.drafting.labels import Label, stepped
from retwall_cad.drafting.primitives import Line, Primitive, bounds, titled
from retwall_cad.drafting.pulled_out import PulledOut
from retwall_cad.schedule import Item
from retwall_cad.structures.footing.model import FootingModel
from retwall_cad.structures.footing.views.plan import APART, clearest
from retwall_cad.structures.footing.views.section import Section
from retwall_cad.structures.footing.views.sets import Set, Way, bar_sets, middle, span

# On paper: how far inside their layer extra bars are drawn, and every other lapped length.
EXTRA, LAPPED = 2.2, 1.0


class LongSection(Section):
    def __init__(self, model: FootingModel, scale: float) -> None:
        super().__init__(model, 1, scale)
        # Above, and below.
        self._labels: dict[int, list[Label]] = {1: [], -1: []}

    def _point_at(self, bars: Set, options: Sequence[Point]) -> None:
        side = -1 if bars.face == "bottom" or bars.way in (Way.CHAIR, Way.LINK) else 1
        stubs = [(each.start / self._scale, each.end / self._scale) for each in self._model.columns]
        clear = [
            at for at in options if not any(a - 2 < at[0] < b + 2 for a, b in stubs)
        ] or options
        taken = [label.anchor[0] for label in self._labels[side]]
        self._labels[side].append(
            bars.label(clear[clearest([x for x, _ in clear], taken, 2 * APART)])
        )

    def _longitudinal(self, bars: Set) -> None:
        group, bar, sense = bars.group, bars.longest, 1 if bars.face == "bottom" else -1
        inward = (EXTRA if group.extra else 0) + (LAPPED if group.piece in (2, 4) else 0)
        level = bar[int(bar[0][1] == bar[1][1])][2]
        # Bars up the sides are at several levels.
        levels = (
            [level + sense * inward * self._scale]
            if bars.face
            else sorted({each[0][2] for each in bars.bars})
        )
        for z in levels:
            path = tuple((x, y, z + up - level) for x, y, up in bar)
            self._bar(path, bars, "bars" if bars.face else "chairs")
            for tip, before in (path[:2], path[:-3:-1]):
                if tip[2] == before[2] and bars.stops_short:
                    self._items.append(end_tick(self._at(tip), self._at(before), (0, sense)))
        ys = np.linspace(*span(bar, 1), 31)[2:-2].tolist()
        self._point_at(bars, [self._at((0, y, levels[-1])) for y in ys])

    def _others(self, bars: Set) -> list[Point]:
        """Drawn, with the places that a leader may point at."""
        if bars.way == Way.TRANSVERSE:
            return [self._dot(bar[len(bar) // 2], bars) for bar in bars.bars]
        if bars.way == Way.TIE:
            return [self._tie(bar) for bar in bars.bars][-1:]
        if bars.way == Way.STARTER:
            self._starters(bars)
            return [min(self._at(bar[-1]) for bar in bars.bars)]
        (low, high), ys = span(bars.longest, 2), [middle(bar, 1) for bar in bars.bars]
        if bars.way == Way.LINK:
            self._items += [
                Line((self._at((0, y, low)), self._at((0, y, high))), "ties") for y in ys
            ]
        else:
            rows = {bar[0][1]: bar for bar in bars.bars}
            ys = list(rows)
            for bar in rows.values():
                self._bar(bar, bars, "chairs")
        return [self._at((0, y, 0.6 * low + 0.4 * high)) for y in ys]

    def untitled(self) -> list[Primitive]:
        model, right = self._model, self._model.length / self._scale
        self._concrete(shapely.box(0, 0, model.length, model.depth))
        for column in model.columns:
            self._stub(column.start, column.end, column.outline[2][1])
        if model.prism("beam"):
            level = model.thickness / self._scale
            self._items.append(Line(((0, level), (right, level)), "hidden"))
        # Those with the fewest places to point at choose first.
        for bars in sorted(
            self._sets,
            key=lambda each: (each.group.member != "column", each.way == Way.LONGITUDINAL),
        ):
            if bars.way != Way.LONGITUDINAL:
                self._point_at(bars, self._others(bars))
            elif bars.group.use not in (Use.TRIMMER, Use.DISTRIBUTION):
                self._longitudinal(bars)
        items = [*self._items, *self._heights(0)]
        _, bottom, _, top = bounds(items)
        items += [*stepped(self._labels[1], top + 1, 1), *stepped(self._labels[-1], bottom - 1, -1)]
        return items

    def drawn(self) -> list[Primitive]:
        model, items = self._model, self.untitled()
        captions = [f"ON THE CENTRE LINE. {style.scale(self._scale)}"]
        if model.ground:
            captions.append(f"UNDERSIDE {style.length(model.ground)} BELOW THE GROUND")
        if any(each.stops_short for each in self._sets):
            captions.append("EXTRA AND LAPPED BARS ARE DRAWN INSIDE THEIR LAYER")
        return titled(items, model.length / self._scale / 2, "LONGITUDINAL SECTION", *captions)


def main_bars(model: FootingModel, schedule: Sequence[Item], scale: float) -> list[Primitive]:
    """The longest bar of each set along the footing, from the top down."""
    pulled = PulledOut(schedule, 1, scale)
    held = (each.group for each in bar_sets(model) if each.way == Way.LONGITUDINAL and each.face)
    for group in sorted(held, key=lambda each: each.runs[0].face != "top"):
        if group.use is not Use.TRIMMER:
            pulled.add(group, (0, -1))
    caption = f"OUTSIDE LEGS. {style.scale(scale)}"
    return titled(pulled.items, model.length / scale / 2, "MAIN BARS", caption)
