"""The bars along one face: where they may lie, and how many count at each station. In mm."""

import math
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from retwall_cad.codes import BarRules
from retwall_cad.core import Num, either
from retwall_cad.core.intervals import Interval, merged
from retwall_cad.members.anchorage import developed
from retwall_cad.members.beam import area_of_the_bars
from retwall_cad.members.strip import END_SETBACK, KG_PER_MM3, TOUCH

# A bar that a sloping edge would leave shorter than this is left out.
SHORTEST = 600.0
# Space kept for a bar, and for a link, that has not been chosen yet.
ANY_BAR, ANY_LINK = 36.0, 16.0
# Bars this far apart would cost as much to fix as to buy, so of like amounts the fewer are chosen.
FIXING = 6.0


class Extents(NamedTuple):
    """For each bar: its ends, or the outsides of its end legs; and those legs, 0 for none."""

    starts: Num
    ends: Num
    first_legs: Num
    last_legs: Num


@dataclass(frozen=True)
class ClearSpace:
    face: str
    length: float
    # How far a bar's centre may be from the centre line, at both ends.
    halves: tuple[float, float]
    ends: Interval
    bent: tuple[bool, bool]
    for_legs: float
    # The concrete, and any bars across, between the face and these bars.
    outside: float
    step: float
    # Of the whole pour.
    depth: float
    # Parts of the width that starters and links stand in.
    taken: tuple[Interval, ...] = ()
    # Each leg of a link needs a bar in its corner.
    least_bars: int = 2

    def is_top_cast(self, code: BarRules, size: float) -> bool:
        below = self.depth - self.outside - size
        return self.face == "top" and bool(code.is_top_cast(below, self.outside, size))

    def offsets(self, spacing: float) -> Num:
        half = max(*self.halves, 1.0)
        return np.linspace(-half, half, math.ceil(2 * half / spacing - 1e-6) + 1)

    def extents(self, xs: Num, reach: Interval, leg: float) -> Extents:
        """Of bars cut to `reach`, and by a sloping edge. One that is left out has no length."""
        (near, far), (first, last) = self.halves, self.ends
        starts, ends = (np.full(len(xs), each) for each in reach)
        if near != far:
            edge = (abs(xs) - near) / (far - near) * self.length
            if far > near:
                starts = np.maximum(starts, np.ceil(edge / self.step) * self.step)
            else:
                ends = np.minimum(ends, edge // self.step * self.step)
        legs = (
            either(starts <= first, (leg if self.bent[0] else 0.0), 0.0),
            either(ends >= last, (leg if self.bent[1] else 0.0), 0.0),
        )
        starts = np.maximum(starts, first + either(legs[0] == 0, END_SETBACK, 0.0))
        ends = np.minimum(ends, last - either(legs[1] == 0, END_SETBACK, 0.0))
        return Extents(
            starts, np.where(ends - starts < min(SHORTEST, self.length / 3), starts, ends), *legs
        )


class Row(NamedTuple):
    """Where the centres of a layer's bars may be, across the width."""

    blocked: list[Interval]
    limits: Interval
    apart: float

    @property
    def most(self) -> int:
        # Bars are placed to the nearest millimetre.
        place, last = self.limits
        count, pitch = 0, self.apart + 1
        for low, high in (*self.blocked, (last, math.inf)):
            held = max(int((min(low, last) - place) // pitch) + 1, 0)
            count, place = count + held, max(place + held * pitch, high + 1)
        return count


class Extra(NamedTuple):
    """Bars between those that go right through. They count only where they are `needed`."""

    needed: Interval
    reach: Interval


@dataclass(frozen=True)
class Layer:
    space: ClearSpace
    diameter: float
    spacing: float
    leg: float
    extra: float = 0.0
    extra_leg: float = 0.0
    extras: tuple[Extra, ...] = ()

    @cached_property
    def offsets(self) -> Num:
        return self.space.offsets(self.spacing)

    @property
    def between(self) -> Num:
        offsets = self.offsets
        return (offsets[1:] + offsets[:-1]) / 2

    @property
    def pitch(self) -> float:
        return float(self.offsets[1] - self.offsets[0])

    @property
    def largest(self) -> float:
        return max(self.diameter, self.extra)

    @property
    def to_centres(self) -> float:
        """From the face. All lie on the bars across, so the smaller stand further in on top."""
        smallest = min(self.diameter, self.extra or math.inf)
        return (
            self.space.outside
            + self.largest
            - (smallest if self.space.face == "top" else self.largest) / 2
        )

    def beside(self, code: BarRules) -> float:
        """How far a lapped bar steps aside; 0 if none is lapped."""
        (near, far), (first, last) = self.space.halves, self.space.ends
        longest = math.hypot(last - first, far - near) + sum(self.space.bent) * max(
            self.leg, self.extra_leg
        )
        return self.largest + TOUCH if longest > code.stock_length - END_SETBACK else 0.0

    def row(self, code: BarRules) -> "Row":
        size, beside, half = self.largest, self.beside(code), float(self.offsets[-1])
        blocked = merged(
            [(low - size / 2 - beside, high + size / 2) for low, high in self.space.taken]
        )
        apart = size + beside + float(code.clear_spacing(size)) + TOUCH
        return Row(blocked, (-half, half - beside), apart)

    @property
    def count(self) -> int:
        """Where there are most."""
        return len(self.offsets) + (len(self.offsets) - 1 if self.extra else 0)

    @cached_property
    def through(self) -> Extents:
        return self.space.extents(self.offsets, (0.0, self.space.length), self.leg)

    def added(self, extra: Extra) -> Extents:
        return self.space.extents(self.between, extra.reach, self.extra_leg)

    @property
    def mass(self) -> float:
        """With an allowance for fixing."""
        sets = [
            (self.through, self.diameter),
            *((self.added(each), self.extra) for each in self.extras),
        ]
        return (
            KG_PER_MM3
            * (1 + FIXING / self.spacing)
            * sum(
                float(
                    area_of_the_bars(
                        (e.ends - e.starts + e.first_legs + e.last_legs) @ (e.ends > e.starts), size
                    )
                )
                for e, size in sets
            )
        )

    def _count(
        self, code: BarRules, e: Extents, size: float, ys: Num, cracked: Num, past: float
    ) -> Num:
        pitch, top = self.pitch / (1 + bool(self.extra)), self.space.is_top_cast(code, size)
        kinds, counts = np.unique(np.array(e), axis=1, return_counts=True)
        starts, ends, *legs = kinds[:, :, None]
        shares = (
            developed(code, size, pitch, straight - past, leg, top, cracked)
            for straight, leg in zip((ys - starts, ends - ys), legs, strict=True)
        )
        return counts @ np.minimum(*shares)

    def counts(self, code: BarRules, ys: Num, cracked: Num, past: float = 0.0) -> tuple[Num, Num]:
        """Through bars and extra ones, each as far as it is developed `past` the stations."""
        extra = np.zeros(len(ys))
        for each in self.extras:
            within = (each.needed[0] <= ys) & (ys <= each.needed[1])
            extra += either(
                within, self._count(code, self.added(each), self.extra, ys, cracked, past), 0.0
            )
        return self._count(code, self.through, self.diameter, ys, cracked, past), extra
