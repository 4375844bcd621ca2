"""Conventions for bending and scheduling bars. One may be used with any design code."""

from dataclasses import dataclass

import numpy as np

from retwall_cad.core import Num, either


@dataclass(frozen=True)
class Bending:
    """Inside radii and the least straight end, in diameters."""

    title: str
    small_radius: float
    largest_small: float
    large_radius: float
    tail: float
    tie_tail: float
    # Pairs of a bar's size and its least outside leg past a bend, in mm.
    projections: tuple[tuple[float, float], ...] = ()

    def radius(self, diameter: Num) -> Num:
        return (
            either(diameter <= self.largest_small, self.small_radius, self.large_radius) * diameter
        )

    def straight_end(self, diameter: Num, tie: bool) -> Num:
        least = (self.tie_tail if tie else self.tail) * diameter
        if not self.projections:
            return least
        sizes, legs = np.transpose(self.projections)
        leg = np.interp(diameter, sizes, legs)
        return np.maximum(least, leg - self.radius(diameter) - diameter)


_BS_8666_ENDS = ((8, 115), (10, 120), (12, 125), (16, 130), (20, 190), (25, 240), (32, 305))
CONVENTIONS = {
    "IS2502": Bending("IS 2502", 4, 25, 6, 4, 4),
    "BS8666": Bending("BS 8666", 2, 16, 3.5, 5, 5, _BS_8666_ENDS),
    "ACI318": Bending("ACI 318", 3, 25.4, 4, 12, 8),
}
