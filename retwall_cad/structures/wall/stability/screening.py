"""Which walls of a batch pass. Few load cases ever govern, so those found to are tried first."""

from collections.abc import Callable, Iterable, Sequence
from typing import NamedTuple

import numpy as np

from retwall_cad.core import Limit, Num, excess
from retwall_cad.core.check import exceeds
from retwall_cad.structures.wall.geometry import Geometry
from retwall_cad.structures.wall.site.load_cases import LoadCase

# A stage counts as critical once it fails this share of the walls that passed those that do.
# One of sliding, which sets a key's depth, counts once it fails any.
TELLING = 0.05


class Stage(NamedTuple):
    """Some checks, and the load cases that they rest on."""

    limits: Callable[[Geometry], Iterable[Limit]]
    cases: tuple[LoadCase, ...]
    sliding: bool = False

    def fails(self, g: Geometry) -> Num:
        found = np.zeros(len(g.toe), bool)
        for limit in self.limits(g):
            failing = exceeds(limit)
            found |= failing.any(axis=0) if np.ndim(failing) > 1 else failing
        return found


class Screen:
    def __init__(self, stages: Sequence[Stage], telling: float = TELLING) -> None:
        self.stages, self._telling = stages, telling
        self.critical: list[Stage] = []

    @property
    def critical_in_sliding(self) -> int:
        return sum(each.sliding for each in self.critical)

    def likely(self, g: Geometry) -> Num:
        """The indices of the walls that pass the critical stages."""
        walls = np.arange(len(g.toe))
        for stage in self.critical:
            if len(walls) and (failing := stage.fails(g)).any():
                walls, g = walls[~failing], g.take(~failing)
        return walls

    def excess(self, g: Geometry) -> Num:
        """In the critical stages."""
        found = [np.atleast_2d(excess(stage.limits(g))).max(axis=0) for stage in self.critical]
        return sum(found, np.zeros(len(g.toe)))

    def learns_from(self, g: Geometry) -> bool:
        """Whether these walls fail any stage that was not critical; each now is."""
        known = len(self.critical)
        self.critical += [s for s in self.stages if s not in self.critical and s.fails(g).any()]
        return len(self.critical) > known

    def passing(self, g: Geometry) -> Num:
        """The indices of the walls that pass every stage."""
        walls = self.likely(g)
        g = g if len(walls) == len(g.toe) else g.take(walls)
        others = [each for each in self.stages if each not in self.critical]
        if not (len(walls) and others):
            return walls
        failing = np.array([each.fails(g) for each in others])
        left = np.ones(len(walls), bool)
        shares = np.array([0.0 if each.sliding else self._telling for each in others])
        while (telling := (counts := failing[:, left].sum(axis=1)) > shares * left.sum()).any():
            self.critical.append(others[(worst := (counts * telling).argmax())])
            left &= ~failing[worst]
        return walls[~failing.any(axis=0)]
