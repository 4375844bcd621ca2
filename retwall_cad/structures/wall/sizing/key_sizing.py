"""The shallowest key that stops each wall of a batch from sliding, at each of its places."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from retwall_cad.core import Num
from retwall_cad.structures.wall.basis import DesignBasis
from retwall_cad.structures.wall.geometry import Geometry
from retwall_cad.structures.wall.stability.sliding import (
    finds_a_critical_case,
    holds,
    sliding_excess,
)

# Whether each of some walls may still be the cheapest.
Affords = Callable[[Geometry], Num]


class _Keys(NamedTuple):
    walls: Num
    depths: Num
    offsets: Num


def _first_that_holds(basis: DesignBasis, g: Geometry, depths: Num, last: Num) -> Num:
    """For each wall, an index into `depths` no greater than its `last`; or -1. A key that fails at
    both ends of that range is not tried in between."""

    def holding(walls: Num, index: Num) -> Num:
        return holds(basis, replace(g.take(walls), key_depth=depths[index]))

    every = np.arange(len(last))
    # A deeper key takes more thrust too, so the shallowest may hold where the deepest does not.
    deepest = holding(every, last)
    found, shallowest = np.where(deepest & (last == 0), 0, -1), every[last > 0]
    found[shallowest[holding(shallowest, 0 * shallowest)]] = 0
    walls = every[deepest & (found < 0)]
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


def _least_keys(
    basis: DesignBasis, g: Geometry, places: Sequence[Num], depths: Num, optional: bool, last: Num
) -> list[_Keys]:
    """Against the critical cases. `last` is the index of the deepest key to try for each wall."""
    every, last = np.arange(len(g.toe)), last.copy()
    bare = holds(basis, replace(g, key_depth=0.0)) if optional else np.zeros(len(every), bool)
    found = [_Keys(every[bare], 0.0 * every[bare], places[0][bare])]
    walls = hopeful = every[~bare & (last >= 0)]
    if len(places) > 1:
        # The level plane is the same wherever the key is, and rules out most walls.
        for index in (last, 0 * last):
            keyed = replace(
                g.take(walls), key_depth=depths[index[walls]], key_offset=places[0][walls]
            )
            walls = walls[~holds(basis, keyed, level_only=True)]
        hopeful = np.setdiff1d(hopeful, walls)
    for offsets in places:
        walls = hopeful[last[hopeful] >= 0]
        placed = replace(g.take(walls), key_offset=offsets[walls])
        index = _first_that_holds(basis, placed, depths, last[walls])
        walls, index = walls[index >= 0], index[index >= 0]
        found.append(_Keys(walls, depths[index], offsets[walls]))
        last[walls] = index - 1
    return found


def _keyed(g: Geometry, found: Sequence[_Keys]) -> Geometry:
    walls, depth, offset = (np.concatenate(each) for each in zip(*found, strict=True))
    order = np.argsort(walls, kind="stable")
    return replace(g.take(walls[order]), key_depth=depth[order], key_offset=offset[order])


def with_least_keys(
    basis: DesignBasis,
    g: Geometry,
    places: Sequence[Num],
    depths: Num,
    optional: bool,
    keep: bool,
    affords: Affords | None = None,
) -> Geometry:
    """`g` has its keys' widths, and `places` are their offsets in order of preference. A wall
    comes back once more for each later place that needs a shallower key. An `optional` key is left
    out where the wall can do without. A wall that no key holds is dropped, but for `keep`. No key
    is tried that the wall does not afford."""
    last = np.full(len(g.toe), len(depths) - 1)
    if affords:
        last = affords(replace(g, key_depth=depths[:, None])).sum(axis=0) - 1
    found = _least_keys(basis, g, places, depths, optional, last)
    while finds_a_critical_case(basis, _keyed(g, found)):
        found = _least_keys(basis, g, places, depths, optional, last)
    walls = np.setdiff1d(np.arange(len(last)), np.concatenate([each.walls for each in found]))
    if keep and len(walls):
        placed = replace(g.take(walls), key_offset=places[0][walls])
        tried = [0.0, depths[0], depths[-1]][0 if optional else 1 :]
        found.append(_Keys(walls, _nearest_miss(basis, placed, tried), places[0][walls]))
    return _keyed(g, found)
