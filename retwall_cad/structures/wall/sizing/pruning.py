"""Every wall of a lattice that could be stable and cost less than a ceiling, by branch and bound.

A cell is a box of walls. It is dropped if its least cost is over the ceiling, or if one check fails
at all its corners; otherwise it is divided, down to single walls. So a check is taken not to turn
round inside a cell, but for an allowance for its curvature.
"""

from collections.abc import Callable, Iterator

import numpy as np

from retwall_cad.core import Num
from retwall_cad.structures.wall.sizing.cells import Cells
from retwall_cad.structures.wall.sizing.effort import Effort
from retwall_cad.structures.wall.sizing.lattice import HEEL, VARIANT, Lattice
from retwall_cad.structures.wall.sizing.least_cost import LeastCost
from retwall_cad.structures.wall.stability.checks import screen

# The sides of the cells, in grid steps: variant, thickness, foot, toe, heel and key.
STRIDES = np.array(
    [
        (1, 4, 8, 32, 32, 32),
        (1, 2, 4, 16, 16, 16),
        (1, 1, 2, 8, 8, 8),
        (1, 1, 1, 4, 4, 4),
        (1, 1, 1, 2, 2, 2),
        (1, 1, 1, 1, 1, 1),
    ]
)
# A cell whose side is more than this share of the wall's height is judged by its cost alone.
LARGEST = 0.25
# Cells no larger than this are worth all the probes of their slabs.
CLOSELY = 2
# Cells divided at once, which bounds memory.
BATCH = 1500


class Pruner:
    def __init__(
        self,
        lattice: Lattice,
        least: LeastCost,
        ceiling: Callable[[], float],
        effort: Effort,
    ) -> None:
        """The `ceiling` may fall while the walls are being read."""
        self._lattice, self._basis, self._least = lattice, lattice.basis, least
        self._ceiling, self._effort = ceiling, effort
        # Having freed so large a block, glibc keeps the arrays' memory instead of paging it anew.
        np.empty(2**21)

    def walls(self) -> Iterator[Num]:
        """In batches of points, the likeliest first: those that taper most, which is cheapest."""
        sieve, known = screen(self._basis), None
        # Deep keys are dropped where the critical cases need none, so a new one reopens the search.
        while known != (known := sieve.critical_in_sliding):
            cells, tapers = self._lattice.cells(STRIDES[0]), self._lattice.variants.taper
            most = tapers[cells[VARIANT]] == tapers.max()
            for first in (each for each in (most, ~most) if each.any()):
                yield from self._within(cells[:, first], 0)

    def _within(self, cells: Num, level: int) -> Iterator[Num]:
        strides = STRIDES[level]
        cells, cost = self._hopeful(cells, strides)
        order = np.argsort(cost, kind="stable")
        for start in range(0, len(order), BATCH):
            batch = order[start : start + BATCH]
            if not len(batch := batch[cost[batch] < self._ceiling()]):
                return
            if level == len(STRIDES) - 1:
                yield cells[:, batch]
            else:
                finer = self._lattice.divided(cells[:, batch], strides, STRIDES[level + 1])
                yield from self._within(finer, level + 1)

    def _hopeful(self, cells: Num, strides: Num) -> tuple[Num, Num]:
        """Those that cannot be dropped, and their least costs."""
        lattice, least = self._lattice, self._least
        cost = least.with_minimum_steel(cells, strides, smallest := lattice.walls(cells))
        if not (cheap := cost < self._ceiling()).any():
            return cells[:, :0], cost[:0]
        if strides[HEEL] > max(LARGEST * lattice.height / self._basis.grid, 1):
            return cells[:, cheap], cost[cheap]
        bare = self._basis.cost(smallest, 0.0)[cheap]
        batch = Cells(lattice, cells[:, cheap], strides, cost[cheap], bare)
        self._effort.spent += len(batch.walls.toe)
        for each in (
            least.corner_cracks(batch.points, batch.walls),
            *lattice.grid.faults(batch.walls),
        ):
            batch.dropped |= batch.throughout(each)
        for stage in screen(self._basis).critical:
            if batch.narrowed(self._ceiling()):
                batch.apply(stage)
        batch.dropped |= batch.needless
        if not batch.narrowed(self._ceiling()):
            return cells[:, :0], cost[:0]
        probed = least.probed(batch.walls, closely=strides[HEEL] <= CLOSELY)
        probed = {probe: (1 - batch.dip) * batch.least(at) for probe, at in probed.items()}
        cost = least.carrying(batch.cells, strides, probed) + batch.widening
        return batch.cells[:, (cheap := cost < self._ceiling())], cost[cheap]
