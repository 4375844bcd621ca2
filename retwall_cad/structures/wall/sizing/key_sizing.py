"""An open key is added only where a wall slides without one, and is no deeper than it must be."""

from dataclasses import replace

import numpy as np

from retwall_cad.core import Num
from retwall_cad.structures.wall.geometry import Geometry
from retwall_cad.structures.wall.sizing.grid import Grid
from retwall_cad.structures.wall.stability.sliding import sliding_excess


def with_keys(grid: Grid, g: Geometry) -> Geometry:
    """Each wall of a small batch, once for each place where a key holds it. One that no key holds
    gets that which comes nearest, and one whose base has no space for its key is dropped."""
    if not grid.key_places:
        return g
    basis, depths, places = grid.basis, grid.key_depths, np.arange(len(grid.key_places))
    g = g.take(grid.holds_its_key(g))
    walls = np.arange(len(g.toe))
    if not len(walls):
        return g
    bare = sliding_excess(basis, g) if grid.key_is_optional else np.full(len(walls), np.inf)
    found = [(each, 0, 0.0) for each in walls[bare == 0]]
    if len(sliding := walls[bare > 0]):
        wall, place, depth = (
            a.ravel() for a in np.meshgrid(sliding, places, depths, indexing="ij")
        )
        over = sliding_excess(basis, grid.keyed(g.take(wall), place, depth))
        for each, its in zip(sliding, over.reshape(len(sliding), len(places), -1), strict=True):
            held = [(each, i, depths[row.argmin()]) for i, row in enumerate(its) if not row.min()]
            i, j = np.unravel_index(its.argmin(), its.shape)
            found += held or [(each, int(i), depths[j] if its.min() < bare[each] else 0.0)]
    wall, place, depth = map(np.array, zip(*sorted(found), strict=True))
    return grid.keyed(g.take(wall), place, depth)


def needs_its_key(grid: Grid, g: Geometry) -> Num:
    """For each wall: whether it has no key, or would slide with any less of one."""
    keyed, depths = np.flatnonzero(g.key_depth), grid.key_depths
    needed = np.ones(len(g.toe), bool)
    if not len(keyed):
        return needed
    deeper = keyed[g.key_depth[keyed] > depths[0]]
    bare = keyed if grid.key_is_optional else keyed[:0]
    if len(walls := np.append(deeper, bare)):
        less = np.append(depths[np.searchsorted(depths, g.key_depth[deeper]) - 1], 0.0 * bare)
        held = sliding_excess(grid.basis, replace(g.take(walls), key_depth=less)) == 0
        needed[walls[held]] = False
    return needed
