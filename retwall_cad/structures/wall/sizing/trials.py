"""Giving bars to those walls of a batch that may be cheap enough, in the order of their bounds."""

import dataclasses
import itertools
import math
from collections.abc import Callable, Iterator

import numpy as np

from retwall_cad.core import Num
from retwall_cad.structures.wall.analysis.finalists import MARGIN, Finalists
from retwall_cad.structures.wall.geometry import Geometry
from retwall_cad.structures.wall.sizing.effort import A_BATCH_OF_BARS, A_STEM, Effort
from retwall_cad.structures.wall.sizing.grid import Grid
from retwall_cad.structures.wall.sizing.key_sizing import needs_its_key
from retwall_cad.structures.wall.sizing.reinforcing import Reinforcer
from retwall_cad.structures.wall.stability.checks import stable

# Walls given bars at once; and in all, while none has passed.
BATCH, MOST_FAILURES = 60, 1200
# With so many walls left, a bound that proves loose is made closer.
WORTH_PROBING = 20


def by_thickness(g: Geometry, order: Num) -> Iterator[tuple[Num, Geometry]]:
    """Those walls in batches of one thickness and taper: their indices, and the walls."""
    names = "base_thickness", "toe_fall", "heel_fall"
    sizes = np.transpose([np.broadcast_to(getattr(g, name), g.toe.shape)[order] for name in names])
    for each in dict.fromkeys(map(tuple, sizes.tolist())):
        same = order[(sizes == each).all(axis=1)]
        yield same, dataclasses.replace(g.take(same), **dict(zip(names, each, strict=True)))


class Trials:
    def __init__(
        self,
        grid: Grid,
        reinforcer: Reinforcer,
        found: Finalists,
        ceiling: Callable[[], float],
        effort: Effort,
    ) -> None:
        self._grid, self._basis, self._reinforcer = grid, grid.basis, reinforcer
        self._found, self._ceiling, self._designs = found, ceiling, 0
        self._effort = effort

    @property
    def hopeless(self) -> bool:
        return self._ceiling() == math.inf and self._designs > MOST_FAILURES

    def run(
        self, g: Geometry, stems: Num, designed: Callable[[int, Num], None] = lambda *_: None
    ) -> None:
        """`stems` are bounds on their bars as [module, wall]. As each is `designed`, its mass is
        told, with a wall that has it."""
        basis, rest = self._basis, self._but_for_stems(g)
        hopeful = (rest + basis.steel_cost(stems)).min(axis=0) < self._ceiling()
        live = np.flatnonzero(hopeful & self._grid.has(g))
        if len(live):
            live = live[stable(basis, g.take(live))]
        if len(live):
            live = live[needs_its_key(self._grid, g.take(live))]
        if len(live):
            self._design(
                g.take(live), rest[:, live], stems[:, live], lambda i, mass: designed(live[i], mass)
            )

    def _but_for_stems(self, g: Geometry) -> Num:
        """The least cost without the stem's bars, as [module, wall]."""
        basis = self._basis
        return basis.cost(g, 0.0) + basis.steel_cost(self._reinforcer.least_below(g))

    def _design(
        self, g: Geometry, rest: Num, stems: Num, designed: Callable[[int, Num], None]
    ) -> None:
        first, which = g.stems()
        exact, done = np.zeros(len(first), bool), np.zeros(len(which), bool)
        while not self.hopeless:
            bound = (rest + self._basis.steel_cost(stems)).min(axis=0)
            order = np.argsort(bound, kind="stable")
            if not len(order := order[(bound[order] < self._ceiling()) & ~done[order]]):
                return
            same, walls = next(by_thickness(g, order))
            # The cheapest may well lower the ceiling, and rule out those that are far dearer.
            near = which[same[bound[same] <= bound[same[0]] * (1 + MARGIN)]]
            if len(waiting := near[~exact[near]]):
                exact[stem := waiting[0]] = True
                mass = self._reinforcer.stem_mass(g.take(first[stem]))
                stems[:, which == stem] = mass[:, None]
                designed(first[stem], mass)
                self._effort.spent += A_STEM
                continue
            batch = np.flatnonzero(exact[which[same]])[:BATCH]
            ranked = self._reinforcer.ranked(walls := walls.take(batch))
            self._found.add(itertools.chain([best := next(ranked)], ranked))
            done[same[batch]], self._designs = True, self._designs + len(batch)
            self._effort.spent += A_BATCH_OF_BARS
            loose = best.excess or best.cost > bound[same[batch[0]]] * (1 + MARGIN)
            left = order[~done[order]]
            if loose and len(left) > WORTH_PROBING and self._reinforcer.probe_also(walls.take([0])):
                rest[:, left] = self._but_for_stems(g.take(left))
