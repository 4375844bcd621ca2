"""A cantilever of the textbooks' proportions, to show what the search saves."""

import numpy as np

from retwall_cad.core.rounding import round_up
from retwall_cad.structures.wall.analysis import bending_stem
from retwall_cad.structures.wall.analysis.spacings import Spacings
from retwall_cad.structures.wall.analysis.steel import Sized
from retwall_cad.structures.wall.basis import DesignBasis
from retwall_cad.structures.wall.geometry import Geometry
from retwall_cad.structures.wall.sizing.grid import Grid, grids
from retwall_cad.structures.wall.sizing.key_sizing import with_keys
from retwall_cad.structures.wall.sizing.reinforcing import reinforcer_for
from retwall_cad.structures.wall.stability.checks import stable

# How many of the narrowest stable bases are given bars before the slabs are thickened.
TRIED = 4


def _narrowest_stable(grid: Grid, g: Geometry) -> Geometry | None:
    """With their keys. A few depths of key show roughly where to start."""
    depths = grid.key_depths[np.unique(np.linspace(0, len(grid.key_depths) - 1, 3).astype(int))]
    places = np.arange(max(len(grid.key_places), 1))
    mesh = np.meshgrid(np.arange(len(g.toe)), places, np.append(0.0, depths), indexing="ij")
    wall, place, depth = (each.ravel() for each in mesh)
    if not len(steady := wall[stable(grid.basis, grid.keyed(g.take(wall), place, depth))]):
        return None
    walls = with_keys(grid, g.take(slice(max(steady[0] - TRIED, 0), steady[0] + TRIED)))
    found = stable(grid.basis, walls)[:TRIED]
    return walls.take(found) if len(found) else None


def customary(basis: DesignBasis, spacings: Spacings) -> Sized | None:
    """Base and stem's foot H/12 thick, and a base H/2 wide with a third of it toe. The base is
    widened until the wall is stable, and both are thickened until it passes."""
    wall, reinforcer = basis.spec.wall, reinforcer_for(basis, spacings, bending_stem)
    given = (wall.toe, wall.heel, wall.base_thickness, wall.stem_top, wall.stem_bottom)
    if basis.spec.is_section or any(each is not None for each in given):
        return None
    grid, step = grids(basis)[0], basis.grid
    height, top = basis.levels(grid.base_thickness[0])[0], grid.stem_top[0]
    widths = round_up(height / 2, step) + step * np.arange(int(height / step))
    g = None
    for thickness in grid.base_thickness[grid.base_thickness >= height / 12 - 1e-9]:
        toe = np.minimum(round_up(widths / 3, step), grid.toe[-1])
        heel = np.round(widths - toe - thickness, 9)
        within = (heel >= grid.heel[0]) & (heel <= grid.heel[-1])
        if not within.any():
            continue
        foot = max(thickness, top)
        if g is not None:
            # On the plans of the last thickness, which differ little.
            thicker = grid.wall(thickness, top, foot + 0 * g.toe, g.toe, g.heel)
            if not reinforcer.could_pass(thicker):
                continue
        feet = np.full(within.sum(), foot)
        g = _narrowest_stable(grid, grid.wall(thickness, top, feet, toe[within], heel[within]))
        if g is None:
            return None
        if reinforcer.could_pass(g) and not (found := reinforcer.best(g)).excess:
            return found
    return None
