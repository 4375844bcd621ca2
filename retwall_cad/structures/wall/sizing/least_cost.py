"""Lower bounds on the cost of the walls at the points of a lattice, and in its cells."""

import math
from dataclasses import replace

import numpy as np

from retwall_cad.core import Num
from retwall_cad.structures.wall.analysis import base_bounds, joint
from retwall_cad.structures.wall.analysis.slab_probes import Probed, needs_from
from retwall_cad.structures.wall.geometry import Geometry
from retwall_cad.structures.wall.sizing.lattice import FOOT, THICKNESS, VARIANT, Lattice
from retwall_cad.structures.wall.sizing.reinforcing import Reinforcer


class LeastCost:
    def __init__(self, lattice: Lattice, reinforcer: Reinforcer) -> None:
        self._lattice, self._reinforcer, self._basis = lattice, reinforcer, lattice.basis
        self.probed = reinforcer.probed
        # One variant for each batter, on the shortest base.
        one_each = np.unique(lattice.variants.batter, return_index=True)[1]
        shape = len(one_each), *lattice.shape[THICKNESS : FOOT + 1]
        points = np.zeros((len(lattice.shape), math.prod(shape)), int)
        points[: FOOT + 1] = np.indices(shape).reshape(3, -1)
        points[VARIANT] = one_each[points[VARIANT]]
        g = replace(lattice.walls(points), key_depth=0.0)
        # As [batter, thickness, foot]; the mass has the module first.
        self._stem_mass = reinforcer.least_stem_mass(g).reshape(-1, *shape)
        self._clamped = reinforcer.must_be_clamped(g).reshape(shape)
        self._concrete = self._basis.cost(g, 0.0).reshape(shape)

    def _stem_of(self, points: Num) -> tuple[Num, Num, Num]:
        return self._lattice.variants.batter[points[VARIANT]], points[THICKNESS], points[FOOT]

    def stem_mass(self, points: Num) -> Num:
        """As [module, wall]."""
        batter, thickness, foot = self._stem_of(points)
        return self._stem_mass[:, batter, thickness, foot]

    def know_stem(self, point: Num, mass: Num) -> None:
        """Once it has been designed."""
        batter, thickness, foot = self._stem_of(point)
        self._stem_mass[:, batter, thickness, foot] = mass

    def corner_cracks(self, points: Num, g: Geometry) -> Num:
        return self._clamped[self._stem_of(points)] & joint.opens(self._basis, g, "earth")

    def _of_stems(self, cells: Num, strides: Num) -> Num:
        """What the stem's bars add to the smallest wall of each cell, as [module, cell]. A thicker
        stem in it may save more steel than it adds concrete."""
        least = self._concrete + self._basis.steel_cost(self._stem_mass)
        for axis in (THICKNESS, FOOT):
            starts = np.arange(0, least.shape[axis + 1], strides[axis])
            least = np.minimum.reduceat(least, starts, axis + 1)
        batter, thickness, foot = self._stem_of(cells)
        found = least[:, batter, thickness // strides[THICKNESS], foot // strides[FOOT]]
        return found - self._concrete[batter, thickness, foot]

    def with_minimum_steel(self, cells: Num, strides: Num, g: Geometry) -> Num:
        """In the base, whatever it carries. `g` is the smallest wall of each cell."""
        basis = self._basis
        mass = base_bounds.least_nominal_mass(basis, g) + base_bounds.least_key_mass(basis, g)
        mass = mass + base_bounds.least_layers_mass(basis, g)
        return basis.cost(g, mass * g.length) + self._of_stems(cells, strides).min(axis=0)

    def carrying(self, cells: Num, strides: Num, probed: Probed) -> Num:
        """With bars in the base for what was `probed`. Each thickness is taken in turn."""
        lattice, basis, strides = self._lattice, self._basis, strides.copy()
        span, strides[THICKNESS] = strides[THICKNESS], 1
        cell = np.repeat(np.arange(cells.shape[1]), span)
        each = cells[:, cell]
        thickness = each[THICKNESS] + np.arange(len(cell)) % span
        each[THICKNESS] = np.minimum(thickness, lattice.shape[THICKNESS] - 1)
        g, needs = (
            lattice.walls(each),
            {name: at[:, cell] for name, at in needs_from(probed).items()},
        )
        steel = self._of_stems(each, strides) + basis.steel_cost(
            self._reinforcer.least_in_base(g, needs)
        )
        cost = basis.cost(g, base_bounds.least_key_mass(basis, g) * g.length) + steel.min(axis=0)
        return cost.reshape(-1, span).min(axis=1)

    def of_walls(self, points: Num, g: Geometry) -> Num:
        cost = self.carrying(points, np.ones(len(points), int), self.probed(g, closely=False))
        return np.where(self.corner_cracks(points, g), np.inf, cost)
