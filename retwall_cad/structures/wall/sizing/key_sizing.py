"""The shallowest key that stops each wall of a batch from sliding, at each of its places."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from retwall_cad.core import Num
from retwall_cad.structures.wall.basis import DesignBasis
from retwall_cad.structures.wall.geometry import Geometry
from retwall_cad.structures.wall.stability.sliding import holds, sliding_excess


def _first_that_holds(basis: DesignBasis, g: Geometry, depths: Num, last: Num) -> Num:
    """For each wall, an index into `depths` no greater than its `last`; or -1. A key that fails at
    both ends of that range is not tried in between."""

    def holding(walls: Num, index: Num) -> Num:
        return holds(basis, replace(g.take(walls), key_depth=depths[index]))

    every = np.arange(len(last))
    found = np.where(holding(every, 0 * every), 0, -1)
    walls = every[(found < 0) & (last > 0)]
    walls = walls[holding(walls, last[walls])]
    fails, passes = 0 * walls, last[walls]
    while np.any(apart := passes - fails > 1):
        middle = (fails[apart] + passes[apart]) // 2
        held = holding(walls[apart], middle)
        passes[apart] = np.where(held, middle, passes[apart])
        fails[apart] = np.where(held, fails[apart], middle)
    found[walls] = passes
    return found


def _nearest_miss(basis: DesignBasis, g: Geometry, depths: Sequence[float]) -> Num:
    """A deeper key takes more thrust too, so the deepest is not always the best."""
    same = np.ones(len(g.toe))
    over = [sliding_excess(basis, replace(g, key_depth=depth * same)) * same for depth in depths]
    return np.array(depths)[np.argmin(over, axis=0)]


def with_least_keys(
    basis: DesignBasis, g: Geometry, places: Sequence[Num], depths: Num, optional: bool, keep: bool
) -> Geometry:
    """`g` has its keys' widths, and `places` are their offsets in order of preference. A wall
    comes back once more for each later place that needs a shallower key. An `optional` key is left
    out where the wall can do without. A wall that no key holds is dropped, but for `keep`."""
    every = np.arange(len(g.toe))
    bare = holds(basis, replace(g, key_depth=0.0)) if optional else np.zeros(len(every), bool)
    found = [(every[bare], 0.0 * every[bare], places[0][bare])]
    # The level plane is the same wherever the key is, and rules out most walls.
    walls = hopeful = every[~bare]
    for depth in (depths[0], depths[-1]) if len(places) > 1 else ():
        keyed = replace(g.take(walls), key_depth=depth, key_offset=places[0][walls])
        walls = walls[~holds(basis, keyed, level_only=True)]
        hopeful = np.setdiff1d(every[~bare], walls)
    last, solved = np.full(len(every), len(depths) - 1), bare.copy()
    for offsets in places:
        walls = hopeful[last[hopeful] >= 0]
        placed = replace(g.take(walls), key_offset=offsets[walls])
        index = _first_that_holds(basis, placed, depths, last[walls])
        walls, index = walls[index >= 0], index[index >= 0]
        found.append((walls, depths[index], offsets[walls]))
        last[walls], solved[walls] = index - 1, True
    if keep and len(walls := every[~solved]):
        placed = replace(g.take(walls), key_offset=places[0][walls])
        tried = [0.0, depths[0], depths[-1]][0 if optional else 1 :]
        found.append((walls, _nearest_miss(basis, placed, tried), places[0][walls]))
    walls, depth, offset = (np.concatenate(each) for each in zip(*found, strict=True))
    order = np.argsort(walls, kind="stable")
    return replace(g.take(walls[order]), key_depth=depth[order], key_offset=offset[order])
