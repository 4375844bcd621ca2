"""A strip continuous over the ribs, under one uniform load."""

from dataclasses import dataclass
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from retwall_cad.core import Num
from retwall_cad.structures.wall.geometry import Ribs

# With fewer bays than this, the two end zones leave no interior between them.
BAYS_FOR_AN_INTERIOR = 4


class Shares(NamedTuple):
    """Moments over p·s², and forces over p·s."""

    support: float
    span: float
    shear: float
    reaction: float


# Those of an interior bay under a load that is fixed in place (IS 456 Table 12).
LEAST = Shares(1 / 12, 1 / 16, 1 / 2, 1.0)


@dataclass(frozen=True)
class Beam:
    ribs: Ribs
    # Hogging, over each rib.
    supports: Num
    interior: Shares
    worst: Shares
    # Inside an end rib with too little overhang to hold the strip's end; else 0.
    simple_shear: float

    @property
    def has_interior(self) -> bool:
        return self.ribs.count - 1 >= BAYS_FOR_AN_INTERIOR

    def sagging(self, y: float) -> float:
        """The elastic moment's share, `y` m along the wall."""
        place = (y - self.ribs.overhang) / self.ribs.spacing
        if not 0 <= place < self.ribs.count - 1:
            return -((min(y, self.ribs.length - y) / self.ribs.spacing) ** 2) / 2
        bay, t = int(place), place % 1
        return float(t * (1 - t) / 2 - (1 - t) * self.supports[bay] - t * self.supports[bay + 1])


@lru_cache(maxsize=256)
def beam(ribs: Ribs) -> Beam:
    """By the equation of three moments."""
    count, overhang = ribs.count, ribs.overhang / ribs.spacing
    rows = 4 * np.eye(count) + np.eye(count, k=1) + np.eye(count, k=-1)
    rows[[0, -1]] = np.eye(count)[[0, -1]]
    supports = np.linalg.solve(rows, [overhang**2 / 2, *[1 / 2] * (count - 2), overhang**2 / 2])
    starts = 1 / 2 - np.diff(supports)
    spans = starts**2 / 2 - supports[:-1]
    before, after = np.append(overhang, 1 - starts), np.append(starts, overhang)
    found = (supports, spans, np.maximum(before, after), before + after)
    inner = (supports[2:-2], spans[1:-1], found[2][2:-2], found[3][2:-2])

    def at_least(values: tuple[Num, ...]) -> Shares:
        return Shares(*(float(v.max(initial=x)) for v, x in zip(values, LEAST, strict=True)))

    interior = at_least(inner) if count - 1 >= BAYS_FOR_AN_INTERIOR else LEAST
    simple = float(starts[0]) if supports[0] < LEAST.support / 2 else 0.0
    return Beam(ribs, supports, interior, at_least(found), simple)
