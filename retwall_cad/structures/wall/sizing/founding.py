"""Choosing a founding depth that the file leaves open.

A shallower base saves height, but Rankine's rule then allows less pressure, and so asks for a wider
one. The best depth is found on rough walls, since a full search at each would take too long.
"""

import math
from functools import partial

import numpy as np

from retwall_cad.core import Num
from retwall_cad.core.rounding import round_up
from retwall_cad.soil.founding import rankine_depth
from retwall_cad.soil.strata import layer_at
from retwall_cad.structures.wall.basis import DesignBasis, remembered
from retwall_cad.structures.wall.geometry import Geometry
from retwall_cad.structures.wall.inputs.founding import LEAST_RETAINED
from retwall_cad.structures.wall.inputs.keys import DEEPEST
from retwall_cad.structures.wall.inputs.site_keys import TALLEST
from retwall_cad.structures.wall.method import Rough
from retwall_cad.structures.wall.sizing.grid import grids
from retwall_cad.structures.wall.stability.checks import depth_needed, stable

# In kg/m3, for a wall that has no bars yet.
ROUGH_STEEL = 60.0
# In kPa for each metre of its height: about what a wall presses with.
ROUGH_PRESSURE = 20.0
STRIDES = (4, 2, 1)
BATCH = 1500


def deepest(basis: DesignBasis) -> float:
    """It leaves something retained, and the wall within the greatest height."""
    wall = basis.spec.wall
    most = wall.height - LEAST_RETAINED if wall.height else TALLEST - (wall.retained_height or 0)
    return max(min(most, DEEPEST), basis.depth)


def _rough_walls(basis: DesignBasis) -> Geometry:
    """Every plan, with base and stem as given or a twelfth of the height thick."""
    grid, wall = grids(basis)[0], basis.spec.wall
    customary = basis.levels(grid.base_thickness[0])[0] / 12
    thickness = wall.base_thickness or max(customary, grid.base_thickness[0])
    top = wall.stem_top or grid.stem_top[0]
    foot = wall.stem_bottom or max(customary, top)
    if (overstress := basis.behaviour.massive_excess) and not wall.stem_bottom:
        stems = grid.wall(thickness, top, grid.feet(top), 0.0, 0.0)
        foot = stems.stem_bottom[np.argmin(overstress(basis, stems))]
    toe, heel = grid.plans()
    return grid.wall(thickness, foot if grid.parallel else top, np.full(len(toe), foot), toe, heel)


def _under(basis: DesignBasis, ceiling: float, g: Geometry) -> Num:
    return basis.cost(g, ROUGH_STEEL * g.concrete) < ceiling


def cheapest_rough(
    basis: DesignBasis, ceiling: float, batter: str
) -> tuple[float, Geometry] | None:
    """The cost of the cheapest stable wall under `ceiling`, and the wall."""
    grid, walls, best = grids(basis)[0], _rough_walls(basis), None
    bare = basis.cost(walls, ROUGH_STEEL * walls.concrete)
    order = np.argsort(bare, kind="stable")
    for batch in np.split(order, range(BATCH, len(order), BATCH)):
        if not len(batch := batch[bare[batch] < ceiling]):
            break
        g = grid.with_keys(walls.take(batch), False, partial(_under, basis, ceiling))
        g = g.take(stable(basis, g))
        cost = basis.cost(g, ROUGH_STEEL * g.concrete)
        if cost.min(initial=np.inf) < ceiling:
            ceiling = float(cost.min())
            best = ceiling, g.take(cost.argmin())
    return best


def _guess(basis: DesignBasis) -> float:
    height = basis.levels(0.0)[0]
    pressure = min(ROUGH_PRESSURE * height, basis.spec.foundation.allowable_bearing or math.inf)
    return float(rankine_depth(pressure, layer_at(basis.site.foundation_soils, basis.depth)))


@remembered
def best_depth(basis: DesignBasis, rough: Rough) -> float:
    """By a pattern search on the grid. If no depth has a stable wall, a customary one."""
    count = int((deepest(basis) - basis.depth) / basis.grid + 1e-6) + 1
    depths = [round(basis.depth + basis.grid * n, 9) for n in range(count)]
    start = int(np.abs(np.array(depths) - _guess(basis)).argmin())
    wall, best, tried = basis.spec.wall, None, set()
    # One plan may be stable at only a few depths.
    stride = 1 if None not in (wall.toe, wall.heel) else 2 * STRIDES[0]
    for at in sorted({0, *range(start % stride, count, stride)}, key=lambda i: abs(i - start)):
        tried.add(at)
        if best := rough(basis.founded_at(depths[at]), math.inf, ""):
            break
    if not best:
        return depths[start]
    for stride in STRIDES:
        for way in (-stride, stride):
            while (trial := min(max(at + way, 0), count - 1)) not in tried:
                tried.add(trial)
                found = rough(basis.founded_at(depths[trial]), best[0], best[1].batter)
                if not found or (
                    wall.height and way > 0 and not _needs(basis, found[1], depths[at])
                ):
                    break
                at, best = trial, found
    return depths[at]


def _needs(basis: DesignBasis, g: Geometry, shallower: float) -> bool:
    """Whether its pressure needs more depth than that. With the overall height given, a deeper
    base retains less, and that alone must not count as a saving."""
    return bool(depth_needed(basis, g) > shallower)


def deep_enough(basis: DesignBasis, g: Geometry) -> float:
    """The depth on the grid that this wall's pressure needs, within what is possible."""
    needed = np.nan_to_num(depth_needed(basis, g))
    return float(min(round_up(needed, basis.grid), deepest(basis)))
