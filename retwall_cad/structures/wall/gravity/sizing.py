"""A wall with no bars: its limits, and the cheapest on the grid."""

import dataclasses
import itertools

import numpy as np

from retwall_cad.core import Num, excess
from retwall_cad.structures.wall.analysis.spacings import Spacings
from retwall_cad.structures.wall.analysis.steel import Sized
from retwall_cad.structures.wall.basis import DesignBasis
from retwall_cad.structures.wall.geometry import Geometry
from retwall_cad.structures.wall.gravity.analysis import footing_limits
from retwall_cad.structures.wall.gravity.sections import stress_excess
from retwall_cad.structures.wall.inputs.founding import SHORTEST_STEM, THINNEST_BASE
from retwall_cad.structures.wall.inputs.keys import BATTERS
from retwall_cad.structures.wall.inputs.site_keys import TALLEST
from retwall_cad.structures.wall.sizing.grid import Grid, grids, projections, steps
from retwall_cad.structures.wall.stability.checks import stability_limits, stable

SHORTEST_LEDGE = 0.15
THICKEST_BASE = 3.0
BATCH = 4000


def _grid(basis: DesignBasis, first: Grid) -> Grid:
    wall = basis.spec.wall
    height = basis.levels(wall.base_thickness or THINNEST_BASE)[0]
    thickest = min(max(0.6, height / 3, 2 * (wall.toe or 0), 2 * (wall.heel or 0)), THICKEST_BASE)
    bases = steps(basis, wall.base_thickness, THINNEST_BASE, thickest)
    heights = np.array([basis.levels(each)[0] for each in bases])
    usable = (heights - bases >= SHORTEST_STEM - 1e-9) & (heights <= TALLEST + 1e-9)
    toe, heel = (projections(basis, each, SHORTEST_LEDGE, bases[-1]) for each in ("toe", "heel"))
    bases = bases[usable] if usable.any() else bases[:1]
    return dataclasses.replace(first, base_thickness=bases, toe=toe, heel=heel, open_reach=np.inf)


def _walls(grid: Grid, thickness: float, top: float, feet: Num) -> Geometry:
    """With no open ledge longer than the base is thick, which could never pass."""
    toe, heel = (each[each <= max(thickness, each[0])] for each in (grid.toe, grid.heel))
    return grid.wall(thickness, top, *(each.ravel() for each in np.meshgrid(feet, toe, heel)))


def _base_excess(basis: DesignBasis, g: Geometry) -> Num:
    return excess(itertools.chain(stability_limits(basis, g), footing_limits(basis, g)))


def _strong(basis: DesignBasis, g: Geometry) -> Num:
    """Whether each wall's footing and stem pass."""
    strong = np.ones(len(g.toe), bool)
    if strong.any():
        strong &= excess(footing_limits(basis, g)) == 0
    if strong.any():
        feet, which = np.unique(g.stem_bottom, return_inverse=True)
        strong &= (stress_excess(basis, g.stem_alone(feet)) == 0)[which]
    return strong


def _cheapest_passing(grid: Grid, ceiling: float) -> Geometry | None:
    basis, best = grid.basis, None
    for top, thickness in itertools.product(grid.stem_top, grid.base_thickness):
        feet = grid.stepped_feet(thickness, top)
        stems = grid.wall(thickness, top, feet, grid.toe[0], grid.heel[0])
        stems = stems.take(basis.cost(stems, 0.0) < ceiling)
        if not len(stems.stem_bottom):
            continue
        g = _walls(grid, thickness, top, stems.stem_bottom[stress_excess(basis, stems, 1) == 0])
        cost = basis.cost(g, 0.0)
        order = np.argsort(cost, kind="stable")
        order = order[cost[order] < ceiling]
        for batch in (order[start : start + BATCH] for start in range(0, len(order), BATCH)):
            passing = batch[stable(basis, g.take(batch))]
            if len(passing := passing[_strong(basis, g.take(passing))]):
                best, ceiling = g.take(passing[0]), cost[passing[0]]
                break
    return best


def _nearest_miss(grid: Grid) -> tuple[float, float, Geometry]:
    """Its excess and its cost, and the wall."""
    basis, found = grid.basis, []
    for top, thickness in itertools.product(grid.stem_top, grid.base_thickness):
        g = _walls(grid, thickness, top, np.maximum(grid.stem_bottom, top))
        over = np.ceil(100 * (stress_excess(basis, g) + _base_excess(basis, g)))
        cost = basis.cost(g, 0.0)
        i = np.lexsort((cost, over))[0]
        found.append((over[i] / 100, cost[i], g.take(i)))
    return min(found, key=lambda each: each[:2])


def _grids(basis: DesignBasis) -> list[Grid]:
    """One for each batter to try. A stem of given thickness is not turned round."""
    wall = basis.spec.wall
    batters = BATTERS if wall.batter == "auto" and wall.stem_bottom is None else ("",)
    return [_grid(basis, grids(basis, batter)[0]) for batter in batters]


def cheapest_passing(
    basis: DesignBasis, ceiling: float = np.inf, batter: str = ""
) -> Geometry | None:
    """If any costs less than `ceiling`; with that `batter`, or with any that is allowed."""
    best = None
    for grid in [_grid(basis, grids(basis, batter)[0])] if batter else _grids(basis):
        if found := _cheapest_passing(grid, ceiling):
            best, ceiling = found, basis.cost(found, 0.0) * (1 - 1e-9)
    return best


def cheapest_rough(
    basis: DesignBasis, ceiling: float, batter: str
) -> tuple[float, Geometry] | None:
    """With no bars to choose, the wall itself is quick enough to find."""
    wall = cheapest_passing(basis, ceiling, batter)
    return (basis.cost(wall, 0.0), wall) if wall else None


def size(basis: DesignBasis, _: Spacings) -> Sized:
    """The cheapest wall that passes, or else the one that comes nearest."""
    if best := cheapest_passing(basis):
        return Sized(best, cost=basis.cost(best, 0.0))
    misses = (_nearest_miss(grid.coarse()) for grid in _grids(basis))
    over, cost, nearest = min(misses, key=lambda each: each[:2])
    return Sized(nearest, cost=cost, excess=over)
