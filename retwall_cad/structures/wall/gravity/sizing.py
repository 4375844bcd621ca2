"""A wall with no bars: its limits, and the cheapest on the grid."""

import dataclasses
import itertools
from functools import partial

import numpy as np

from retwall_cad.core import Num
from retwall_cad.structures.wall.analysis.finalists import Finalists
from retwall_cad.structures.wall.analysis.spacings import Spacings
from retwall_cad.structures.wall.analysis.steel import Sized
from retwall_cad.structures.wall.basis import DesignBasis, remembered
from retwall_cad.structures.wall.geometry import Geometry
from retwall_cad.structures.wall.gravity.analysis import (
    footing_cases,
    ledge_limits,
    thickness_limits,
)
from retwall_cad.structures.wall.gravity.sections import stem_screen
from retwall_cad.structures.wall.inputs.founding import SHORTEST_STEM, THINNEST_BASE
from retwall_cad.structures.wall.inputs.site_keys import TALLEST
from retwall_cad.structures.wall.sizing.grid import Grid, grids, open_batters, projections, steps
from retwall_cad.structures.wall.stability.checks import screen
from retwall_cad.structures.wall.stability.screening import Screen, Stage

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


@remembered
def _base_screen(basis: DesignBasis) -> Screen:
    """Of the ground and the footing."""
    ledges = [Stage(partial(ledge_limits, basis, each), (each,)) for each in footing_cases(basis)]
    return Screen([*screen(basis).stages, *ledges, Stage(partial(thickness_limits, basis), ())])


def _stems(g: Geometry, feet: Num) -> Geometry:
    return dataclasses.replace(g.stem_alone(feet), toe=0.0 * feet)


def _learns_from(basis: DesignBasis, wall: Geometry) -> bool:
    """Whether it fails in a load case that had been left out."""
    g = wall.as_a_batch()
    return stem_screen(basis).learns_from(_stems(g, g.stem_bottom)) | _base_screen(
        basis
    ).learns_from(g)


def _cheapest_likely(grid: Grid, ceiling: float) -> Geometry | None:
    """Of those that pass in the critical cases."""
    basis, best = grid.basis, None
    for top, thickness in itertools.product(grid.stem_top, grid.base_thickness):
        feet = grid.stepped_feet(thickness, top)
        stems = grid.wall(thickness, top, feet, grid.toe[0], grid.heel[0])
        if not len(feet := feet[basis.cost(stems, 0.0) < ceiling]):
            continue
        g = _walls(grid, thickness, top, feet[stem_screen(basis).likely(_stems(stems, feet))])
        cost = basis.cost(g, 0.0)
        order = np.argsort(cost, kind="stable")
        order = order[cost[order] < ceiling]
        for batch in (order[start : start + BATCH] for start in range(0, len(order), BATCH)):
            if len(passing := batch[_base_screen(basis).likely(g.take(batch))]):
                best, ceiling = g.take(passing[0]), cost[passing[0]]
                break
    return best


def _nearest_miss(grid: Grid) -> tuple[float, float, Geometry]:
    """Its excess in the critical cases and its cost, and the wall."""
    basis, found = grid.basis, []
    for top, thickness in itertools.product(grid.stem_top, grid.base_thickness):
        g = _walls(grid, thickness, top, np.maximum(grid.stem_bottom, top))
        feet, which = np.unique(g.stem_bottom, return_inverse=True)
        over = stem_screen(basis).excess(_stems(g, feet))[which] + _base_screen(basis).excess(g)
        over, cost = np.ceil(100 * over), basis.cost(g, 0.0)
        i = np.lexsort((cost, over))[0]
        found.append((over[i] / 100, cost[i], g.take(i)))
    return min(found, key=lambda each: each[:2])


def _grids(basis: DesignBasis) -> list[Grid]:
    return [_grid(basis, grids(basis, batter)[0]) for batter in open_batters(basis.spec.wall)]


def cheapest_passing(
    basis: DesignBasis, ceiling: float = np.inf, batter: str = ""
) -> Geometry | None:
    """If any costs less than `ceiling`; with that `batter`, or with any that is allowed."""
    every = [_grid(basis, grids(basis, batter)[0])] if batter else _grids(basis)
    if not _base_screen(basis).critical:
        coarse = every[0].coarse()
        middle, top = coarse.base_thickness[len(coarse.base_thickness) // 2], coarse.stem_top[0]
        _base_screen(basis).passing(
            _walls(coarse, middle, top, np.maximum(coarse.stem_bottom, top))
        )
    while True:
        best, least = None, ceiling
        for grid in every:
            if found := _cheapest_likely(grid, least):
                best, least = found, basis.cost(found, 0.0) * (1 - 1e-9)
        if not (best and _learns_from(basis, best)):
            return best


def cheapest_rough(
    basis: DesignBasis, ceiling: float, like: Geometry | None
) -> tuple[float, Geometry] | None:
    """With no bars to choose, the wall itself is quick enough to find."""
    wall = cheapest_passing(basis, ceiling, like.batter if like else "")
    return (basis.cost(wall, 0.0), wall) if wall else None


def search(basis: DesignBasis, _: Spacings, found: Finalists) -> Sized | None:
    """With no steel to estimate, only the cheapest is a finalist."""
    best = cheapest_passing(basis, found.walls[0].cost if found.walls else np.inf)
    wall = Sized(best, cost=basis.cost(best, 0.0)) if best else None
    found.add([wall] if wall else [])
    if found.walls or wall:
        return None if found.walls else wall
    while True:
        misses = (_nearest_miss(grid.coarse()) for grid in _grids(basis))
        over, cost, nearest = min(misses, key=lambda each: each[:2])
        if not _learns_from(basis, nearest):
            return Sized(nearest, cost=cost, excess=over)
