"""A footing's sizes, in m, and what follows from them. The widths may be arrays of trials."""

import math
from dataclasses import dataclass

from retwall_cad.core import Num, formula
from retwall_cad.core import units as u
from retwall_cad.core.model import BLINDING, WORKING_SPACE


@formula("A", "m²")
def area_in_plan(B1: u.m, B2: u.m, L: u.m) -> Num:
    return (B1 + B2) / 2 * L


@formula("yc", "m")
def centroid_of_the_plan(B1: u.m, B2: u.m, L: u.m) -> Num:
    return L * (B1 + 2 * B2) / (3 * (B1 + B2))


@formula("r", "m")
def radius_of_gyration(B1: u.m, B2: u.m, L: u.m) -> Num:
    return L * ((B1**2 + 4 * B1 * B2 + B2**2) / 18) ** 0.5 / (B1 + B2)


@formula("B", "m")
def width_there(B1: u.m, B2: u.m, y: u.m, L: u.m) -> Num:
    return B1 + (B2 - B1) * y / L


@dataclass(frozen=True)
class Shape:
    length: float
    width: Num
    far_width: Num
    thickness: float
    # Both 0 with no beam. Its depth is from the underside.
    beam_width: float = 0.0
    beam_depth: float = 0.0

    @property
    def area(self) -> Num:
        return area_in_plan(self.width, self.far_width, self.length)

    @property
    def centroid(self) -> Num:
        return centroid_of_the_plan(self.width, self.far_width, self.length)

    @property
    def gyration(self) -> Num:
        return radius_of_gyration(self.width, self.far_width, self.length)

    @property
    def tapers(self) -> bool:
        return bool(self.width != self.far_width)

    @property
    def depth(self) -> float:
        return self.beam_depth or self.thickness

    @property
    def upstand(self) -> float:
        return self.depth - self.thickness

    def width_at(self, y: Num) -> Num:
        if not self.tapers:
            return self.width + 0 * y
        return width_there(self.width, self.far_width, y, self.length)

    def spine_at(self, y: Num) -> Num:
        """The width of what bends along the length."""
        return self.beam_width + 0 * y if self.beam_width else self.width_at(y)

    def measured(self, founding_depth: float | None) -> dict[str, float]:
        """Digging leaves space to work at the sides alone, since the ends may be at boundaries."""
        side = math.hypot(self.length, (self.far_width - self.width) / 2)
        edges = (self.width + self.far_width + 2 * side) * self.thickness
        pit = self.area + 2 * WORKING_SPACE * self.length
        found = {
            "concrete": self.area * self.thickness + self.beam_width * self.upstand * self.length,
            "masonry": 0.0,
            "formwork": edges + 2 * (self.length + self.beam_width) * self.upstand,
            "excavation": pit * (max(founding_depth or 0, self.depth) + BLINDING),
            "blinding": self.area * BLINDING,
        }
        return {name: float(value) for name, value in found.items()}
