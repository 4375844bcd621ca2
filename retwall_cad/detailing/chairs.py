"""Chairs, which stand on a slab's bottom bars and hold up its top ones."""

from typing import NamedTuple

from retwall_cad.codes import BarRules
from retwall_cad.core.model import Point, Point3
from retwall_cad.detailing.shapes import centre_radius

SPACING = 1000.0


class Chair(NamedTuple):
    """The levels of its feet and of its seat are those of its centreline."""

    diameter: float
    low: float
    high: float
    # Of its bends, to the centreline.
    radius: float

    @property
    def can_be_bent(self) -> bool:
        return self.high - self.low >= 2 * self.radius

    def under(self, ceiling: float, step: float) -> "Chair":
        """As tall as fits, in whole steps."""
        height = (ceiling - self.low + self.diameter / 2) // step * step
        return self._replace(high=self.low + height - self.diameter)

    def path(self, at: Point, seat: Point, foot: Point) -> tuple[Point3, ...]:
        """With one leg `at` a point in plan. Its `seat` and its second `foot` run that far."""
        (x, y), (far_x, far_y) = at, (at[0] + seat[0], at[1] + seat[1])
        first = (x - foot[0], y - foot[1], self.low), (x, y, self.low), (x, y, self.high)
        last = (far_x + foot[0], far_y + foot[1], self.low)
        return *first, (far_x, far_y, self.high), (far_x, far_y, self.low), last


def chair_between(code: BarRules, floor: float, ceiling: float, step: float) -> Chair:
    """The tallest, in whole steps, that fits between two levels."""
    height = (ceiling - floor) // step * step
    wanted = 16.0 if height > 650 else 12.0 if height > 300 else 10.0 if height >= 100 else 8.0
    size = float(min(code.diameters, key=lambda each: abs(each - wanted)))
    return Chair(size, floor + size / 2, floor + height - size / 2, centre_radius(code, size))
