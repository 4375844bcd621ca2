"""A cantilever of the textbooks' proportions, to show what the search saves."""

import numpy as np

from retwall_cad.core.rounding import round_up
from retwall_cad.structures.wall.analysis.spacings import Spacings
from retwall_cad.structures.wall.analysis.steel import Customary, Sized
from retwall_cad.structures.wall.basis import DesignBasis
from retwall_cad.structures.wall.cantilever.sizing import cheapest
from retwall_cad.structures.wall.sizing.grid import grids
from retwall_cad.structures.wall.sizing.reinforcing import Candidate, Reinforcer
from retwall_cad.structures.wall.stability.checks import stable

# How many of the narrowest stable bases are given bars before the slabs are thickened.
TRIED = 4


def customary(reinforcer: Reinforcer, best: Candidate) -> Customary | None:
    """Base and stem's foot H/12 thick, and a base H/2 wide with a third of it toe. The base is
    widened until the wall is stable, and both are thickened until it passes."""
    basis, wall = reinforcer.basis, reinforcer.basis.spec.wall
    given = (wall.toe, wall.heel, wall.base_thickness, wall.stem_top, wall.stem_bottom)
    if basis.spec.is_section or best.excess or any(each is not None for each in given):
        return None
    grid, height, step = grids(basis)[0], best.geometry.height, basis.grid
    widths = round_up(height / 2, step) + step * np.arange(int(height / step))
    for thickness in grid.base_thickness[grid.base_thickness >= height / 12 - 1e-9]:
        toe = np.minimum(round_up(widths / 3, step), grid.toe[-1])
        heel = np.round(widths - toe - thickness, 9)
        within = (heel >= grid.heel[0]) & (heel <= grid.heel[-1])
        top = grid.stem_top[0]
        feet = np.full(within.sum(), max(thickness, top))
        if not len(feet):
            continue
        g = grid.with_keys(grid.wall(thickness, top, feet, toe[within], heel[within]))
        narrowest = stable(basis, g)[:TRIED]
        if len(narrowest) and not (found := reinforcer.best(g.take(narrowest))).excess:
            return Customary(found.geometry, 1 - best.cost / found.cost)
    return None


def size_and_compare(basis: DesignBasis, spacings: Spacings) -> Sized:
    best = cheapest(reinforcer := Reinforcer(basis, spacings))
    compared = customary(reinforcer, best)
    return Sized(best.geometry, best.steel, None, compared, best.cost, best.excess)
