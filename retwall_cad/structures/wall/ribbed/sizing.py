"""A cheap ribbed wall, by a pattern search from customary proportions.

There are too many sizes to try them all. Each step tries one size up and down, and gives every
trial the cheapest length of ribbed slab that is stable. It ends where no step of one size, or of
two that trade against each other, is cheaper.
"""

import dataclasses
import itertools
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from retwall_cad.core import Num, excess
from retwall_cad.structures.wall.analysis.base import OTHER
from retwall_cad.structures.wall.analysis.spacings import Spacings
from retwall_cad.structures.wall.analysis.steel import Sized
from retwall_cad.structures.wall.basis import DesignBasis
from retwall_cad.structures.wall.geometry import Geometry, Ribs
from retwall_cad.structures.wall.inputs.kind_rules import SHORTEST_BAY, THINNEST_RIB
from retwall_cad.structures.wall.ribbed.analysis.steel import RibbedSteel, choose_ribbed
from retwall_cad.structures.wall.sizing.founding import ROUGH_STEEL
from retwall_cad.structures.wall.sizing.grid import Grid, grids, steps
from retwall_cad.structures.wall.sizing.reinforcing import Candidate, Reinforcer
from retwall_cad.structures.wall.stability.checks import stability_limits

CLOSEST_RIBS, WIDEST_RIBS = 1.5, 6.0
THICKEST_RIB = 1.0
# An overhang of this share of a bay has the moment of an interior rib.
BALANCED = 0.4
STRIDES = (4, 2, 1)
# Steps that pay only together: a thinner base, say, under a thicker stem or a shorter toe.
TRADES = (
    *({"base_thickness": 1, "cantilever": n} for n in (-2, -1, 1, 2)),
    {"base_thickness": 1, "stem_bottom": -1},
    {"base_thickness": 1, "stem_bottom": -1, "cantilever": 2},
    {"stem_bottom": 1, "cantilever": -1},
    {"stem_bottom": 1, "spacing": 1},
    {"base_thickness": 1, "spacing": 1},
)


@dataclass(frozen=True)
class RibbedCandidate:
    transverse: Candidate
    steel: RibbedSteel
    cost: float
    excess: float

    @property
    def rank(self) -> tuple[float, float]:
        return float(np.ceil(self.excess * 100)), self.cost


class _Point(NamedTuple):
    """Indices into each size's values. `spare` lengthens the ribbed slab past the cheapest."""

    base_thickness: int
    stem_bottom: int
    stem_top: int
    cantilever: int
    spacing: int
    rib_thickness: int
    spare: int


def _spacings(length: float, given: float | None, step: float) -> Num:
    """One for each number of ribs, with the overhangs near their best."""
    if given:
        return np.array([given])
    bays = np.arange(1, int(length / CLOSEST_RIBS) + 2)
    found = np.unique(np.round(np.ceil(length / (bays + 2 * BALANCED) / step) * step, 9))
    practical = found[(found >= CLOSEST_RIBS) & (found <= WIDEST_RIBS)]
    return practical if len(practical) else found[-1:]


class _Search:
    def __init__(self, grid: Grid, spacings: Spacings) -> None:
        basis, wall = grid.basis, grid.basis.spec.wall
        self._grid, self._basis, self._slab = grid, basis, wall.kind.ribs_on
        self._height = height = basis.levels(grid.base_thickness[0])[0]
        lengths = getattr(grid, self._slab)
        self._lengths = lengths[lengths >= min(max(0.9, height / 5), lengths[-1])]
        self._values = (
            grid.base_thickness,
            grid.stem_bottom,
            steps(basis, wall.stem_top, grid.stem_top[0], min(wall.stem_bottom or 1.0, 1.0)),
            getattr(grid, OTHER[self._slab]),
            _spacings(wall.length, wall.ribs.spacing, basis.grid),
            steps(basis, wall.ribs.thickness, THINNEST_RIB, THICKEST_RIB),
            np.arange(len(self._lengths)),
        )
        # One module stands for all until the sizes are settled.
        self._spacings, self._thorough = spacings, Reinforcer(basis, spacings)
        self._keep_to(min(spacings.modules, key=lambda module: abs(module - 150)))

    def _keep_to(self, module: float) -> None:
        self._quick = Reinforcer(
            self._basis, dataclasses.replace(self._spacings, modules=(module,))
        )
        self._tried: dict[_Point, RibbedCandidate | None] = {}
        self._designed: dict[Geometry, RibbedCandidate] = {}

    def _customary(self) -> _Point:
        h = self._height
        cantilever = h / 6 if self._slab == "heel" else h / 3
        wanted = (h / 15, h / 25, 0.0, cantilever, 1.5 + h / 6, h / 22, 0)
        return _Point(
            *(int(abs(v - w).argmin()) for v, w in zip(self._values, wanted, strict=True))
        )

    def _wall(self, point: _Point) -> tuple[Geometry, Num] | None:
        """As arrays of one wall, with its instability."""
        basis, sizes = self._basis, (v[i] for v, i in zip(self._values, point, strict=True))
        thickness, foot, top, cantilever, spacing, rib_thickness, spare = map(float, sizes)
        ribs = Ribs(self._slab, spacing, rib_thickness, basis.spec.wall.length)
        if top > foot or ribs.count < 2 or ribs.clear < SHORTEST_BAY - 1e-9:
            return None
        same = np.ones(len(self._lengths))
        plan = {self._slab: self._lengths, OTHER[self._slab]: cantilever * same}
        g = dataclasses.replace(self._grid.wall(thickness, top, foot * same, **plan), ribs=ribs)
        g = self._grid.with_keys(g)
        if not len(g.toe):
            return None
        over = excess(stability_limits(basis, g))
        best = np.lexsort((basis.cost(g, ROUGH_STEEL * g.concrete), np.ceil(100 * over)))[0]
        chosen = [min(best + int(spare), len(over) - 1)]
        return g.take(chosen), over[chosen]

    def _design(self, g: Geometry, instability: Num, reinforcer: Reinforcer) -> RibbedCandidate:
        transverse = reinforcer.best(g, instability)
        chosen = transverse.geometry, transverse.steel
        steel, mass, over = choose_ribbed(self._basis, *chosen, self._spacings.closest)
        cost = transverse.cost + self._basis.spec.objective.steel * mass
        return RibbedCandidate(transverse, steel, cost, transverse.excess + over)

    def _try(self, point: _Point, best: RibbedCandidate | None) -> RibbedCandidate | None:
        """None for a wall that cannot be, or that plainly cannot beat the `best`."""
        if self._tried.get(point) or (best and point in self._tried):
            return self._tried[point]
        self._tried[point] = None
        if not (found := self._wall(point)):
            return None
        g, instability = found
        one = g.take(0)
        if best and best.excess == 0:
            # No step of one size saves a quarter of the steel.
            steel_cost = best.cost - self._basis.cost(best.transverse.geometry, 0.0)
            if instability[0] > 0 or self._basis.cost(one, 0.0) + 0.75 * steel_cost > best.cost:
                return None
        if one not in self._designed:
            self._designed[one] = self._design(g, instability, self._quick)
        self._tried[point] = self._designed[one]
        return self._tried[point]

    def _ray(self, point: _Point, axis: int, stride: int) -> Iterator[_Point]:
        name, last = _Point._fields[axis], len(self._values[axis]) - 1
        # Neighbouring spacings are a whole rib apart already.
        step = int(np.sign(stride)) if name == "spacing" and last < 8 else stride
        for n in range(1, last + 1):
            yield point._replace(**{name: min(max(point[axis] + n * step, 0), last)})

    def _descend(
        self, point: _Point, best: RibbedCandidate, axes: Sequence[int], strides: Sequence[int]
    ) -> tuple[_Point, RibbedCandidate]:
        for stride in strides:
            moved = True
            while moved:
                moved = False
                for axis, way in itertools.product(axes, (-1, 1)):
                    for trial in self._ray(point, axis, way * stride):
                        found = self._try(trial, best)
                        if not found or found.rank >= best.rank:
                            break
                        point, best, moved = trial, found, True
        return point, best

    def _traded(self, point: _Point, best: RibbedCandidate) -> tuple[_Point, RibbedCandidate]:
        for trade, way in itertools.product(TRADES, (-1, 1)):
            trial = _Point(*(i + way * trade.get(name, 0) for name, i in point._asdict().items()))
            within = all(0 <= i < len(v) for i, v in zip(trial, self._values, strict=True))
            if within and (found := self._try(trial, best)) and found.rank < best.rank:
                return self._traded(*self._descend(trial, found, range(len(point)), STRIDES[-1:]))
        return point, best

    def run(self) -> RibbedCandidate:
        # A second search, for roomier bars, goes on from where the first one ended.
        settled = self._basis.memory.get(key := (_Search, self._grid.key_widening))
        point = settled or self._customary()
        starts = itertools.product(
            *([i, 0, len(v) - 1] for i, v in zip(point, self._values, strict=True))
        )
        point = next(each for each in itertools.starmap(_Point, starts) if self._wall(each))
        best = self._try(point, None)
        assert best is not None
        every = range(len(point))
        point, best = self._descend(point, best, every, STRIDES[-1:] if settled else STRIDES)
        while point.spacing and not settled:
            # Closer ribs pay only once the base is thinned to suit them.
            closer = point._replace(spacing=point.spacing - 1)
            if not (found := self._try(closer, None)):
                break
            closer, found = self._descend(closer, found, [0], STRIDES)
            if found.rank >= best.rank:
                break
            point, best = self._descend(closer, found, every, STRIDES[-1:])
        point, best = self._traded(point, best)
        wall = self._wall(point)
        assert wall is not None
        if (thorough := self._design(*wall, self._thorough)).rank < best.rank:
            self._keep_to(thorough.transverse.steel.module)
            point, best = self._descend(point, thorough, every, STRIDES[-1:])
        self._basis.memory[key] = point
        return best


def size(basis: DesignBasis, spacings: Spacings) -> Sized:
    """The cheapest wall found that passes, or else the one that comes nearest."""
    practical, *others = grids(basis)
    best = _Search(practical, spacings).run()
    keyed = best.transverse.geometry.key_depth
    for grid in (each for each in others if each.key_widening and keyed and best.excess):
        best = min(best, _Search(grid, spacings).run(), key=lambda each: each.rank)
    wall = best.transverse
    return Sized(wall.geometry, wall.steel, best.steel, None, best.cost, best.excess)
