"""The walls whose estimates are too close to the least to tell them apart, ranked as scheduled."""

import math
from collections.abc import Callable, Iterable

from retwall_cad.core.running import announce
from retwall_cad.structures.wall.analysis.steel import Sized
from retwall_cad.structures.wall.geometry import Geometry
from retwall_cad.structures.wall.inputs.keys import SIZES

# Between like walls, the schedule's cost over the estimate varies by less than this.
MARGIN = 0.01
# So many are scheduled in the order of their estimates; and then any neighbour of the cheapest.
SCHEDULED = 3


def _are_neighbours(first: Geometry, second: Geometry, step: float) -> bool:
    """Whatever their keys."""
    apart = sum(
        abs(getattr(first, size) - getattr(second, size)) for size in (*SIZES, "founding_depth")
    )
    if first.stem_top == first.stem_bottom and second.stem_top == second.stem_bottom:
        apart -= abs(first.stem_top - second.stem_top)
    if first.ribs and second.ribs:
        apart += abs(first.ribs.thickness - second.ribs.thickness)
        apart += abs(first.ribs.spacing - second.ribs.spacing)
    shapes = ((g.batter, g.toe_fall > 0, g.heel_fall > 0) for g in (first, second))
    return bool(apart + step * (len(set(shapes)) - 1) < 1.5 * step)


class Finalists:
    def __init__(
        self,
        price: Callable[[Sized], float],
        allowed: Callable[[Geometry], bool],
        step: float,
        margin: float,
    ) -> None:
        """`step` is the grid's."""
        self._price, self._allowed, self._step = price, allowed, step
        self._margin = margin
        self._prices: dict[Geometry, float] = {}
        # In the order of their estimates.
        self.walls: list[Sized] = []

    @property
    def too_dear(self) -> float:
        """No wall with this estimate can be the cheapest as scheduled."""
        return (1 + self._margin) * self.walls[0].cost if self.walls else math.inf

    @property
    def ceiling(self) -> float:
        """No wall with this estimate is scheduled, unless it is a neighbour of the cheapest."""
        return self.walls[SCHEDULED - 1].cost if len(self.walls) >= SCHEDULED else self.too_dear

    def add(self, ranked: Iterable[Sized]) -> None:
        found, most = {each.geometry: each for each in self.walls}, self.too_dear
        for wall in ranked:
            if wall.excess or wall.cost >= most:
                break
            if self._allowed(wall.geometry):
                found.setdefault(wall.geometry, wall)
                most = min(most, (1 + self._margin) * wall.cost)
        self.walls = sorted((w for w in found.values() if w.cost <= most), key=lambda w: w.cost)

    def _scheduled(self, wall: Sized) -> float:
        if wall.geometry not in self._prices:
            announce(f"Comparing the cheapest walls: {len(self._prices)} scheduled")
            self._prices[wall.geometry] = round(self._price(wall), 6)
        return self._prices[wall.geometry]

    def cheapest(self) -> Sized:
        """With its cost as scheduled, if its bars can be placed."""
        best, better = None, min(self.walls[:SCHEDULED], key=self._scheduled)
        while better is not best:
            best = better
            near = (w for w in self.walls if _are_neighbours(w.geometry, best.geometry, self._step))
            better = min((best, *near), key=self._scheduled)
        cost = self._scheduled(better)
        return better._replace(cost=cost) if math.isfinite(cost) else better
