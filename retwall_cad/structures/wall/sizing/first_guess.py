"""A good wall, found quickly by closing in on it. Nothing rests on its being the best."""

from collections.abc import Callable, Sequence

import numpy as np

from retwall_cad.core import Num
from retwall_cad.structures.wall.geometry import Geometry
from retwall_cad.structures.wall.sizing.lattice import FOOT, KEY, THICKNESS, TOE, VARIANT, Lattice
from retwall_cad.structures.wall.stability.checks import screen

# The cost of the walls at some points; infinite where their members cannot pass.
Estimate = Callable[[Num, Geometry], Num]

# Of each size: the values tried at first, and then on each side of the best.
FIRST, EACH_SIDE = (4, 4, 6, 8, 2), (1, 1, 2, 3, 1)
# The kinds of key, none among them, that are followed past the first round.
FOLLOWED = 3
LEADERS, SAMPLE = 60, 300
# The steps of toe, heel and key that are tried on each side of a known wall.
NEAR = (7, 7, 1)
# Members that cannot pass count as this much instability.
WEAK = 0.5


def _kind_of_key(lattice: Lattice, points: Num) -> Num:
    """0 for none; and then the shallowest and any deeper one, at each place."""
    variants, variant = lattice.variants, points[VARIANT]
    return variants.keyed[variant] * (1 + 2 * variants.place[variant] + (points[KEY] > 0))


def _ranked(lattice: Lattice, points: Num, estimate: Estimate) -> Num:
    """The best first: by how far they miss in the critical cases, and then by cost."""
    basis, g = lattice.basis, lattice.walls(points)
    over = screen(basis).excess(g) + np.where(lattice.grid.has(g), 0.0, np.inf)
    # Each kind of key is followed from its own best wall.
    kinds = _kind_of_key(lattice, points)
    least = np.full(kinds.max() + 1, np.inf)
    np.minimum.at(least, kinds, over)
    near = over <= np.where(least > 0, least + WEAK * (over.min() > 0), 0.0)[kinds]
    points, g, over = points[:, near], g.take(near), over[near]
    cost = estimate(points, g)
    weak = np.isinf(cost)
    if weak.any():
        cost = np.where(weak, basis.cost(g, 0.0), cost)
    return points[:, np.lexsort((cost, np.ceil(100 * (over + WEAK * weak))))]


def spread(lattice: Lattice, counts: Sequence[int], which: Num = None) -> Num:
    """Points over the lattice, with that many values of each size; in `which` variants, or all."""
    variants, *sizes = lattice.shape
    axes = (np.unique(np.linspace(0, n - 1, c).round()) for n, c in zip(sizes, counts, strict=True))
    return lattice.mesh(
        [np.arange(variants) if which is None else which, *(each.astype(int) for each in axes)]
    )


def sample(lattice: Lattice) -> Num:
    """Enough points to show which load cases are critical."""
    points = spread(lattice, FIRST)
    return points[:, :: points.shape[1] // SAMPLE | 1]


def _around(lattice: Lattice, point: Num, steps: Num, any_shape: bool) -> Num:
    """With the same kind of key; and with any batter and taper, or the same."""
    variants, sizes = lattice.variants, lattice.shape[1:]
    same = (variants.place == variants.place[point[VARIANT]]) & (
        variants.keyed == variants.keyed[point[VARIANT]]
    )
    axes = [np.flatnonzero(same) if any_shape else point[:1]]
    for best, step, side, size in zip(point[1:], steps, EACH_SIDE, sizes, strict=True):
        axes.append(np.unique(np.clip(best + step * np.arange(-side, side + 1), 0, size - 1)))
    return lattice.mesh([*axes[:KEY], axes[KEY] if point[KEY] else np.array([0])])


def _other_plans(lattice: Lattice, like: Geometry) -> Num:
    axes = [*lattice.nearest(like)]
    for axis, steps in enumerate(NEAR, TOE):
        around = axes[axis] + np.arange(-steps, steps + 1)
        axes[axis] = np.unique(np.clip(around, 0, lattice.shape[axis] - 1))
    return lattice.mesh(axes)


def _closed_in(lattice: Lattice, points: Num, estimate: Estimate) -> Num:
    steps = (np.array(lattice.shape[1:]) - 1) / (np.array(FIRST) - 1)
    points, followed = _ranked(lattice, points, estimate), FOLLOWED
    while steps.max() > 1:
        steps = np.ceil(steps / (np.array(EACH_SIDE) + 1)).astype(int)
        kinds, first = np.unique(_kind_of_key(lattice, points), return_index=True)
        # A wall with no key is never the cheapest at a coarse step, but often is at a fine one.
        starts = {*np.sort(first)[: followed - 1], *first[kinds == 0]}
        near = np.hstack(
            [
                _around(lattice, points[:, each], steps, not each and followed < FOLLOWED)
                for each in sorted(starts)
            ]
        )
        points, followed = _ranked(lattice, near, estimate), max(followed - 1, 2)
    return points[:, :LEADERS]


def leaders(lattice: Lattice, estimate: Estimate, like: Geometry | None = None) -> Num:
    """A few points, the best first. They are stable, unless no stable wall was found."""
    sieve, variants = screen(lattice.basis), lattice.variants
    # The others differ little, and are tried near the best of these.
    first = (variants.batter == min(variants.batter.max(), 1)) & np.isin(
        variants.taper, (0, variants.taper.max())
    )
    points = spread(lattice, FIRST, np.flatnonzero(first))
    if like:
        points = np.hstack([points, _other_plans(lattice, like)])
    if not sieve.critical:
        sieve.passing(lattice.walls(sample(lattice)))
    while True:
        known, found = len(sieve.critical), _closed_in(lattice, points, estimate)
        if len(stable := sieve.passing(lattice.walls(found))):
            return found[:, stable]
        if len(sieve.critical) == known and not sieve.learns_from(lattice.walls(found[:, :1])):
            return found


def near(lattice: Lattice, like: Geometry, estimate: Estimate) -> Num:
    """As `leaders`, but with only the plan and the key's depth changed, if that is enough."""
    g = lattice.walls(points := _other_plans(lattice, like))
    if not points.size or not len(steady := screen(lattice.basis).passing(g)):
        return leaders(lattice, estimate)
    return points[:, steady[np.argsort(estimate(points, g)[steady], kind="stable")]]


def thickened(lattice: Lattice, points: Num, steps: int) -> Num:
    found = points.copy()
    for axis in (THICKNESS, FOOT):
        found[axis] = np.minimum(found[axis] + steps, lattice.shape[axis] - 1)
    return found
