"""A batch of cells, checked at their corners."""

import numpy as np

from retwall_cad.core import Limit, Mode, Num
from retwall_cad.core.check import exceeds
from retwall_cad.structures.wall.loads.statics import statics
from retwall_cad.structures.wall.sizing.lattice import HEEL, KEY, Lattice
from retwall_cad.structures.wall.stability.screening import Stage

# A utilisation or an action may dip between corners by this, times the square of that share.
CURVATURE = 0.5
# The other checks are least with the resultant near the middle, which may be inside a cell.
ONE_WAY = {Mode.SLIDING, Mode.OVERTURNING, Mode.FLOTATION, Mode.FROST_DEPTH}
# Those whose two sides are nearly straight lines in the sizes.
STRAIGHT = {Mode.SLIDING, Mode.ECCENTRICITY}


class Cells:
    """A batch of them, with the walls at their corners, as it is checked and narrowed."""

    def __init__(self, lattice: Lattice, cells: Num, strides: Num, least: Num, bare: Num) -> None:
        """With the `least` cost of each so far, and the `bare` cost of its smallest wall."""
        self._basis, self.cells, self._least, self._bare = lattice.basis, cells, least, bare
        self.points, self._corners = lattice.corners(cells, strides)
        self.walls = lattice.walls(self.points)
        side = (strides[HEEL] > 1) * strides[HEEL] * lattice.basis.grid
        self.dip = CURVATURE * (side / lattice.height) ** 2
        self.dropped = np.zeros(len(least), bool)
        # Whether a shallower key than any of the cell's would hold it.
        self.needless = (cells[KEY] > 0) & (strides[KEY] > 1)
        # The least that a plan or a key must cost beyond the cell's smallest, to be stable.
        self.widening = np.zeros(len(least))

    def least(self, values: Num) -> Num:
        return values[self._corners.reshape(-1, len(self.dropped))].min(axis=0)

    def throughout(self, true: Num) -> Num:
        return self.least(true) if true.any() else False

    def narrowed(self, ceiling: float) -> bool:
        """To those that are not dropped; whether there are any."""
        kept = ~self.dropped & (self._least + self.widening < ceiling)
        if not kept.all():
            for name in ("cells", "_corners", "_least", "_bare", "dropped", "needless", "widening"):
                setattr(self, name, getattr(self, name)[..., kept])
            used = np.zeros(len(self.walls.toe), bool)
            used[self._corners] = True
            if 0 < used.mean() < 0.85:
                self.walls, self._corners = (
                    self.walls.take(used),
                    (used.cumsum() - 1)[self._corners],
                )
        return bool(kept.any())

    def apply(self, stage: Stage) -> None:
        g, single = self.walls, self._corners.size == len(self.dropped)
        forward: Num = None
        slides = np.zeros(len(g.toe), bool)
        for limit in stage.limits(g):
            if stage.sliding:
                slides |= exceeds(limit, -self.dip)
            if not (failing := np.broadcast_to(exceeds(limit, self.dip), g.toe.shape)).any():
                continue
            if not single and limit.subject.mode not in ONE_WAY:
                if forward is None:
                    backward = (
                        statics(self._basis, g, each).eccentricity <= 0 for each in stage.cases
                    )
                    forward = ~np.any([*backward], axis=0)
                failing = failing & forward
            self.dropped |= self.throughout(failing)
            if not single and limit.subject.mode in STRAIGHT:
                self._widen(limit, failing)
        if stage.sliding and self.needless.any():
            self.needless &= ~slides[self._corners[0]].any(axis=(0, 1, 2))

    def _widen(self, limit: Limit, failing: Num) -> None:
        """Where the limit is met, a wall's cost is no less than that plus any multiple of what the
        limit is missed by; and that sum is least at a corner (Lagrange)."""
        cut = np.flatnonzero(failing[self._corners[0, 0, 0]].all(axis=0) & ~self.dropped)
        if not len(cut):
            return
        corners, allowed = self._corners[..., cut], (limit.target + 2 * self.dip) * limit.capacity
        missed = (limit.demand - allowed + 0 * self.walls.toe)[corners].min(axis=3)
        cost = self._basis.cost(self.walls, 0.0)[corners[:, :, :, 0]] - self._bare[cut]
        gained, paid = missed[0, 0, 0] - missed, cost - cost[0, 0, 0]
        rate = np.where(gained > 0, paid / np.maximum(gained, 1e-12), np.inf).min(axis=(0, 1, 2))
        bound = (cost + np.where(rate < np.inf, rate, 0.0) * missed).min(axis=(0, 1, 2))
        self.widening[cut] = np.fmax(self.widening[cut], bound)
