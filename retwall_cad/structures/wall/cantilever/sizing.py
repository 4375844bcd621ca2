"""The cheapest wall on the grid: screen by cost and stability, then design members in order of a
lower bound on cost until that bound passes the best wall found."""

import dataclasses
import itertools

import numpy as np

from retwall_cad.core import Num, excess
from retwall_cad.soil.diagram import thrust
from retwall_cad.structures.wall.analysis import bending_stem, bounds
from retwall_cad.structures.wall.analysis.nominal import base_nominal_mass
from retwall_cad.structures.wall.analysis.spacings import Spacings
from retwall_cad.structures.wall.analysis.steel import Sized
from retwall_cad.structures.wall.analysis.stem_actions import foot_governs
from retwall_cad.structures.wall.analysis.stem_rules import StemRules
from retwall_cad.structures.wall.basis import DesignBasis
from retwall_cad.structures.wall.geometry import Geometry
from retwall_cad.structures.wall.sizing.grid import Grid, grids
from retwall_cad.structures.wall.sizing.reinforcing import Candidate, Reinforcer
from retwall_cad.structures.wall.stability.checks import stability_limits, stable

# Walls screened for stability at once, which bounds memory; and walls given bars at once.
SCREEN_BATCH = 8000
FIRST_BATCH = 1200
DESIGN_BATCH = 120
# A grid in which this many walls have all failed is tried further only at a coarse step.
PATIENCE = 1_000_000
# The later grids mend members, and add too little weight to steady a wall that misses by more.
FAR_FROM_STABLE = 0.05
# Plans are first weighed in patches this many grid steps square, at the corners and with no key.
# Only a share of the actions there is counted, to allow for what the corners miss.
PATCH = 6
PATCH_SHARE = 0.9


def size(basis: DesignBasis, spacings: Spacings, rules: StemRules = bending_stem) -> Sized:
    best = cheapest(Reinforcer(basis, spacings, rules))
    return Sized(best.geometry, best.steel, cost=best.cost, excess=best.excess)


def cheapest(reinforcer: Reinforcer) -> Candidate:
    """The cheapest wall that passes, or else the one that comes nearest."""
    basis, misses = reinforcer.basis, []
    for grid in grids(basis):
        search = _Search(grid, reinforcer)
        search.run()
        if search.best is None:
            misses.append(_nearest_miss(grid.coarse(), reinforcer))
            if excess(stability_limits(basis, misses[-1].geometry)) > FAR_FROM_STABLE:
                break
            if misses[-1].excess > 0:
                continue
            search.best = misses[-1]
            search.run()
        assert search.best is not None
        return search.best
    return min(misses, key=lambda miss: round(miss.excess, 2))


def _nearest_miss(grid: Grid, reinforcer: Reinforcer) -> Candidate:
    toe, heel = grid.plans()
    found = []
    for thickness, top in itertools.product(grid.base_thickness, grid.stem_top):
        feet = np.unique(np.maximum(grid.feet(top, fitting=False), top))
        sizes = np.repeat(feet, len(toe)), np.tile(toe, len(feet)), np.tile(heel, len(feet))
        g = grid.with_keys(grid.wall(thickness, top, *sizes))
        over = excess(stability_limits(grid.basis, g))
        steadiest = np.argsort(over, kind="stable")[:DESIGN_BATCH]
        found.append(reinforcer.best(g.take(steadiest), over[steadiest]))
    return min(found, key=lambda miss: (np.ceil(miss.excess * 100), miss.cost))


class _Search:
    def __init__(self, grid: Grid, reinforcer: Reinforcer) -> None:
        self.best: Candidate | None = None
        self._grid, self._basis, self._reinforcer = grid, grid.basis, reinforcer
        toe, heel = grid.plans()
        order = np.argsort(toe + heel, kind="stable")
        self._toe, self._heel = toe[order], heel[order]
        self._reach = self._toe + self._heel
        self._screened = 0
        self._cases = bounds.Hardest(self._basis.cases.strength[:1], self._basis.cases.service[:1])
        self._bars: dict[str, bounds.SlabBars] = {}
        self._corners = tuple(np.append(each[::PATCH], each[-1]) for each in (grid.toe, grid.heel))
        row = np.searchsorted(grid.toe, self._toe) // PATCH
        column = np.searchsorted(grid.heel, self._heel) // PATCH
        self._patch = row * (len(self._corners[1]) - 1) + column

    @property
    def _ceiling(self) -> float:
        return self.best.cost if self.best else np.inf

    def run(self) -> None:
        """Customary thicknesses go first: a good wall found early prunes the rest."""
        thicknesses = self._grid.base_thickness
        customary = self._basis.levels(thicknesses[0])[0] / 12
        tops = self._grid.stem_top
        for top in (
            sorted(tops, key=lambda each: abs(each - customary)) if self._grid.parallel else tops
        ):
            for thickness in sorted(thicknesses, key=lambda each: abs(each - customary)):
                if self.best is None and self._screened > PATIENCE:
                    return
                self._scan(thickness, top, customary)

    def _scan(self, thickness: float, top: float, customary: float) -> None:
        grid, reinforcer = self._grid, self._reinforcer
        feet = grid.feet(top)
        stems = grid.wall(thickness, top, feet, self._toe[0], self._heel[0])
        stem_mass = reinforcer.rules.least_mass(
            self._basis, reinforcer.least_toe(stems), reinforcer.options["stem"].bars
        )
        self._bars = {
            name: bounds.SlabBars(self._basis, stems, each)
            for name, each in (reinforcer.options | {"": reinforcer.free}).items()
            if name != "stem"
        }
        # Without a key, the bound rises in a straight line with the width of the base.
        floor = self._bound(stems, stem_mass)
        wider = dataclasses.replace(stems, heel=stems.heel + 1)
        per_metre = (self._bound(wider, 0.0) - self._bound(stems, 0.0))[0]
        widening = per_metre * (self._reach - self._reach[0])
        first = np.searchsorted(self._reach, self._narrowest(stems) - feet)
        waiting = sorted(np.flatnonzero(floor < np.inf), key=lambda i: abs(feet[i] - customary))
        main_costs = None
        while waiting and (self.best or self._screened <= PATIENCE):
            if self.best and main_costs is None:
                main_costs = self._main_costs(stems, floor, per_metre)
            which: list[Num] = []
            plans: list[Num] = []
            while waiting and sum(map(len, plans)) < (SCREEN_BATCH if self.best else FIRST_BATCH):
                i = waiting.pop(0)
                spare = self._ceiling - floor[i]
                plan = np.arange(first[i], np.searchsorted(widening, spare))
                if not self.best and len(plan) > (enough := max(self._screened // 2, FIRST_BATCH)):
                    # The narrowest that passes is near the best, so the rest can wait for it.
                    plan, first[i] = plan[:enough], first[i] + enough
                    waiting.insert(0, i)
                if main_costs is not None:
                    plan = plan[widening[plan] + main_costs[i][self._patch[plan]] < spare]
                plans.append(plan)
                which.append(np.full(len(plan), i))
            plan, foot = np.concatenate(plans), feet[np.concatenate(which)]
            g = grid.wall(thickness, top, foot, self._toe[plan], self._heel[plan])
            g, mass = self._stable(g, stem_mass[np.concatenate(which)])
            if len(g.toe):
                self._design(g, mass)

    def _main_costs(self, stems: Geometry, floor: Num, per_metre: float) -> Num:
        """[stem, patch]: the least that main bars cost at any corner of each patch of plans."""
        toe, heel = self._corners
        reach = toe[:, None] + heel - self._reach[0]
        useful = (
            floor[:, None, None] + per_metre * (reach - 2 * PATCH * self._basis.grid)
            < self._ceiling
        )
        useful &= reach > (self._narrowest(stems) - stems.stem_bottom)[:, None, None] - 2
        stem, i, j = np.nonzero(useful)
        costs = np.zeros(useful.shape)
        if len(stem):
            g = dataclasses.replace(stems.take(stem), toe=toe[i], heel=heel[j])
            mass = bounds.least_base_mass(self._basis, g, self._bars, self._cases, PATCH_SHARE)
            costs[useful] = self._steel_cost(
                mass.min(axis=0) - bounds.least_layers_mass(self._basis, g)
            )
        costs = np.minimum(costs[:, 1:], costs[:, :-1])
        return np.minimum(costs[:, :, 1:], costs[:, :, :-1]).reshape(len(floor), -1)

    def _narrowest(self, g: Geometry) -> float:
        """No narrower base keeps the resultant in the middle third, for a plain thrust: the
        most it can offer is the heaviest possible load on its back two thirds."""
        basis, spec = self._basis, self._basis.spec
        if not foot_governs(basis) or basis.site.method.inclination or basis.site.method.slope:
            return 0.0
        soils = (*basis.site.fill_soils, *basis.site.foundation_soils)
        weights = [w for soil in soils for w in (soil.unit_weight, soil.saturated_unit_weight)]
        key = self._grid.key
        depth = g.height + (0.0 if key is None else key.depth or self._grid.deepest_key)
        load = max(spec.materials.concrete_unit_weight, *weights) * depth
        load += spec.loads.surcharge + spec.loads.dead_surcharge
        parts = basis.site.on_stem(g.height, g.founding_depth, g.height, basis.cases.stability[0])
        return float(np.sqrt(4.5 * thrust(parts, g.height).moment / load))

    def _steel_cost(self, mass: Num) -> Num:
        """Infinite where the mass is, even if steel is free."""
        spec = self._basis.spec
        return (
            np.where(mass < np.inf, np.minimum(mass, 1e12) * self._basis.spec.objective.steel, mass)
            * spec.wall.length
        )

    def _cost(self, g: Geometry, mass: Num) -> Num:
        """With the base's nominal bars, and that `mass` of others."""
        return self._basis.cost(g, 0.0) + self._steel_cost(mass + base_nominal_mass(self._basis, g))

    def _bound(self, g: Geometry, stem_mass: Num) -> Num:
        basis = self._basis
        mass = stem_mass + bounds.least_layers_mass(basis, g) + bounds.least_key_mass(basis, g)
        return self._cost(g, mass)

    def _stable(self, g: Geometry, other_mass: Num) -> tuple[Geometry, Num]:
        """Those that, with their keys, are stable and may be cheap enough; and their
        `other_mass`."""
        self._screened += len(g.toe)
        if not len(g.toe):
            return g, other_mass
        feet, first = np.unique(g.stem_bottom, return_index=True)

        def affords(walls: Geometry) -> Num:
            stem_mass = other_mass[first][np.searchsorted(feet, walls.stem_bottom)]
            return self._bound(walls, stem_mass) < self._ceiling

        g = self._grid.with_keys(g, False, affords)
        g = g.take(affords(g))
        g = g.take(stable(self._basis, g))
        return g, other_mass[first][np.searchsorted(feet, g.stem_bottom)]

    def _design(self, g: Geometry, stem_mass: Num) -> None:
        basis, reinforcer = self._basis, self._reinforcer
        below = bounds.least_base_mass(basis, g, self._bars, self._cases)
        below = below + bounds.least_key_bars(basis, g, reinforcer.free, self._cases)
        bound = self._cost(g, stem_mass + below.min(axis=0))
        stems = np.tile(stem_mass, (len(below), 1))
        for foot in np.unique(g.stem_bottom[bound < self._ceiling]):
            same = g.stem_bottom == foot
            stems[:, same] = reinforcer.stem_mass(g.take(same.argmax()))[:, None]
        bound = self._cost(g, (stems + below).min(axis=0))
        order = np.argsort(bound, kind="stable")
        for start in range(0, len(order), DESIGN_BATCH):
            batch = order[start : start + DESIGN_BATCH]
            batch = batch[bound[batch] < self._ceiling]
            if not len(batch):
                return
            found = self._reinforcer.best(g.take(batch))
            if found.excess == 0 and found.cost < self._ceiling:
                if self.best is None:
                    self._cases = bounds.hardest(basis, g.take(batch[:1]))
                self.best = found
            elif self.best is None:
                # Designing a wall takes about as long as screening a hundred.
                self._screened += 100 * len(batch)
                if self._screened > PATIENCE:
                    return
