"""Moving the bars across the wall out of the way of the ribs' cages."""

from collections.abc import Sequence

import numpy as np
import shapely

from retwall_cad.codes import BarRules
from retwall_cad.core import Num, bends, either
from retwall_cad.core.intervals import Interval, merged
from retwall_cad.core.model import BarGroup, Use
from retwall_cad.detailing.offsets import pair_rules, side_by_side, straight_legs
from retwall_cad.detailing.shapes import Transverse
from retwall_cad.members.strip import TOUCH

CHORD_ANGLE = np.radians(10)
# More than those chords cut off a bend.
CHORD_ERROR = 0.8
# More than any gap that aggregate needs.
NEAR = 50.0


class _Cage:
    """The first rib's bars as chords."""

    def __init__(self, groups: Sequence[BarGroup]) -> None:
        paths = [
            (np.array(bends.rounded(run.path, group.centre_radius, CHORD_ANGLE)), group.diameter)
            for group in groups
            for run in group.runs
        ]
        self._ends: Num = np.concatenate([np.stack([p[:-1], p[1:]], axis=1) for p, _ in paths])
        self._sizes: Num = np.concatenate([np.full(len(p) - 1, size) for p, size in paths])
        self.width = float(np.ptp(self._ends[:, :, 1]))
        run = groups[0].runs[0]
        self._shifts = run.step[1] * np.arange(run.count)

    def blocked(self, code: BarRules, bar: Transverse) -> list[Interval]:
        size, line = bar.bars.diameter, bar.centreline
        flat, reach = self._ends[:, :, ::2], 2 * (size + self._sizes.max()) + NEAR
        low, high = np.reshape(line.bounds, (2, 2))
        close = ((flat.max(axis=1) > low - reach) & (flat.min(axis=1) < high + reach)).all(axis=1)
        ends, sizes, flat = self._ends[close], self._sizes[close], flat[close]
        shadows: Num = shapely.linestrings(flat)
        gaps: Num = shapely.distance(shadows, line)
        touching, legs = (sizes + size) / 2, straight_legs(bar)
        needed = either(gaps < touching, touching + TOUCH + CHORD_ERROR, 0.0)
        clear = touching + code.clear_spacing(np.maximum(sizes, size)) + TOUCH
        long = np.linalg.norm(flat[:, 1] - flat[:, 0], axis=1) > 40
        for i in np.flatnonzero(long & (gaps < clear)):
            beside = [leg for leg in legs if side_by_side(leg, flat[i])]
            if beside and shapely.distance(shapely.multilinestrings(beside), shadows[i]) < clear[i]:
                needed[i] = clear[i]
        near = needed > 0
        reach, ys = np.sqrt(needed[near] ** 2 - gaps[near] ** 2), ends[near, :, 1]
        first = merged(zip(ys.min(axis=1) - reach, ys.max(axis=1) + reach, strict=True))
        return [(low + shift, high + shift) for shift in self._shifts for low, high in first]


def _is_in(y: float, intervals: Sequence[Interval]) -> bool:
    return any(low < y < high for low, high in intervals)


def _moved_out(
    places: Sequence[float],
    taken: Sequence[Interval],
    limits: Interval,
    apart: float,
    reach: float,
    in_ribs: Sequence[Interval],
) -> list[float]:
    """Each place `in_ribs` goes to the nearest free one within `reach`, or else is left out."""
    kept = [y for y in places if not _is_in(y, in_ribs)]
    for y in (y for y in places if _is_in(y, in_ribs)):
        near = [(low, high) for low, high in taken if low < y + reach and high > y - reach]
        near += [(other - apart, other + apart) for other in kept]
        edges = [edge for low, high in merged(near) for edge in (low - 0.01, high + 0.01)]
        free = [e for e in edges if abs(e - y) < reach and limits[0] <= e <= limits[1]]
        kept += sorted((e for e in free if not _is_in(e, near)), key=lambda e: abs(e - y))[:1]
    return sorted(kept)


def round_the_ribs(
    code: BarRules,
    bars: Sequence[Transverse],
    places: Sequence[list[float]],
    groups: Sequence[BarGroup],
    limits: Interval,
) -> list[list[float]]:
    """Bars lapped together move together. A closer, which a rib has no use for, is left out."""
    cage, rules, places = _Cage(groups), pair_rules(code, bars), list(places)
    largest = max(bar.bars.diameter for bar in bars)
    lines: dict[str, list[int]] = {}
    for i in (i for i, ys in enumerate(places) if ys):
        lines.setdefault(bars[i].line, []).append(i)
    in_the_way = {i: cage.blocked(code, bar) for i, bar in enumerate(bars)}
    waiting = [
        line
        for line in lines.values()
        if any(_is_in(y, in_the_way[i]) for i in line for y in places[i])
    ]

    def forbidden(i: int, line: list[int]) -> list[Interval]:
        # Bars that have yet to move out of a rib take no space.
        moving = {j for each in waiting for j in each}
        return in_the_way[i] + [
            (y + low, y + high)
            for j in range(len(bars))
            if j not in line and (rule := rules.get((min(i, j), max(i, j))))
            for y in places[j]
            if not (j in moving and _is_in(y, in_the_way[j]))
            for low, high in rule.forbidden
        ]

    for line in lines.values():
        first = line[0]
        if bars[first].use is Use.CLOSER:
            taken = forbidden(first, line)
            places[first] = [y for y in places[first] if not _is_in(y, taken)]
        elif line in waiting:
            offsets = {i: places[i][0] - places[first][0] for i in line}
            blocked = [
                (a - offsets[i], b - offsets[i]) for i in line for a, b in forbidden(i, line)
            ]
            mine = [(a - offsets[i], b - offsets[i]) for i in line for a, b in in_the_way[i]]
            size = bars[first].bars.diameter
            low = min(offsets.values())
            high = max(offsets.values())
            apart = high - low + size + largest + float(code.clear_spacing(largest)) + TOUCH
            reach = cage.width / 2 + bars[first].bars.spacing * bars[first].cycle
            within = limits[0] - low, limits[1] - high
            ys = _moved_out(places[first], blocked, within, apart, reach, mine)
            for i in line:
                places[i] = [y + offsets[i] for y in ys]
            waiting.remove(line)
    return places
