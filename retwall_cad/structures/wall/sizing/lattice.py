"""A grid's walls as points with whole-number coordinates, so that any of them make one batch."""

import itertools
import math
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from retwall_cad.core import Num
from retwall_cad.structures.wall.geometry import Geometry
from retwall_cad.structures.wall.sizing.grid import Grid

# The rows of an array of points. All but the first are sizes, and index rising values.
VARIANT, THICKNESS, FOOT, TOE, HEEL, KEY = range(6)


class Variants(NamedTuple):
    """The choices that are not sizes, as parallel arrays."""

    # Indices into the grid's batters, tapers and key places.
    batter: Num
    taper: Num
    place: Num
    keyed: Num


class Lattice:
    def __init__(self, grid: Grid) -> None:
        self.grid, self.basis = grid, grid.basis
        # A base that would deepen an open founding depth belongs to that deeper wall's lattice.
        thicknesses = grid.base_thickness[: grid.buried]
        feet = grid.stem_top if grid.parallel else grid.feet(grid.stem_top[0])
        self.sizes = (
            thicknesses,
            feet if len(feet) else grid.stem_top,
            grid.toe,
            grid.heel,
            grid.key_depths,
        )
        keys = [(0, 0)] * grid.key_is_optional + [(i, 1) for i in range(len(grid.key_places))]
        rows = [
            (*shape, *key)
            for shape in np.ndindex(len(grid.batters), len(grid.tapers))
            for key in keys
        ]
        # No key hangs from the thin tip of a toe.
        rows = [
            row
            for row in rows
            if not (row[3] and grid.tapers[row[1]][0] and grid.key_places[row[2]] == "toe")
        ]
        self.variants = Variants(*np.transpose(rows))
        self.shape = len(rows), *map(len, self.sizes)
        self.height = grid.basis.levels(thicknesses[0])[0]

    def _last(self, cells: Num) -> Num:
        """The greatest coordinates in reach of each cell. The shallowest key is its own cell."""
        found = np.repeat(np.array(self.shape)[:, None] - 1, cells.shape[1], axis=1)
        found[KEY] *= cells[KEY] > 0
        return found

    def cells(self, strides: Num) -> Num:
        """That cover the lattice. A cell is known by its least point."""
        axes = [np.arange(0, *each) for each in zip(self.shape, strides, strict=True)]
        axes[KEY] = np.append(0, np.arange(1, self.shape[KEY], strides[KEY]))
        return self.mesh(axes)

    def mesh(self, axes: list[Num]) -> Num:
        """Every point with those coordinates that is a wall."""
        points = np.array([each.ravel() for each in np.meshgrid(*axes, indexing="ij")])
        keyless = self.variants.keyed[points[VARIANT]] == 0
        points = points[:, ~keyless | (points[KEY] == axes[KEY][0])]
        points[KEY] *= self.variants.keyed[points[VARIANT]]
        return points[:, self.within_reach(points)]

    def within_reach(self, points: Num) -> Num:
        wall, grid = self.basis.spec.wall, self.grid
        reach = (wall.toe is None) * grid.toe[points[TOE]]
        return reach + (wall.heel is None) * grid.heel[points[HEEL]] <= grid.open_reach + 1e-9

    def walls(self, points: Num) -> Geometry:
        grid, variant = self.grid, points[VARIANT]
        thickness, foot, toe, heel, key = (
            v[i] for v, i in zip(self.sizes, points[1:], strict=True)
        )
        g = grid.wall(thickness, foot if grid.parallel else grid.stem_top[0], foot, toe, heel)
        if len(grid.batters) > 1:
            g = replace(g, batter=np.array(grid.batters)[self.variants.batter[variant]])
        g = grid.tapered(g, *np.transpose(grid.tapers)[:, self.variants.taper[variant]])
        return grid.keyed(g, self.variants.place[variant], key * self.variants.keyed[variant])

    def nearest(self, g: Geometry) -> Num:
        """The point whose wall is most like that one."""
        sizes = g.base_thickness, g.stem_bottom, g.toe, g.heel, g.key_depth
        at = [abs(values - size).argmin() for values, size in zip(self.sizes, sizes, strict=True)]
        points = np.array([(variant, *at) for variant in range(self.shape[VARIANT])]).T
        walls = self.walls(points)
        unlike = abs(walls.key_depth - g.key_depth) + abs(walls.front_share - g.front_share)
        unlike += abs(walls.toe_fall - g.toe_fall) + abs(walls.heel_fall - g.heel_fall)
        return points[
            :, [np.argmin(unlike + (g.key_depth > 0) * abs(walls.key_offset - g.key_offset))]
        ]

    def corners(self, cells: Num, strides: Num) -> tuple[Num, Num]:
        """The distinct points, and their indices as [key, heel, toe, stem, cell]. Cells side by
        side share them, so a cell reaches one step past its sizes, and one short of its keys."""
        last, cells = self._last(cells), cells.copy()
        cells[KEY] -= (cells[KEY] > 0) & (strides[KEY] > 1)
        spans = np.minimum(cells + strides[:, None], last) - cells
        codes = np.ravel_multi_index(tuple(cells), self.shape)[None]
        ends = 1 + ((strides > 1) & spans.any(axis=1))
        for axis in np.flatnonzero(ends > 1):
            further = codes + spans[axis] * math.prod(self.shape[axis + 1 :])
            codes = np.concatenate([codes, further])
        distinct, which = np.unique(codes, return_inverse=True)
        shape = ends[KEY], ends[HEEL], ends[TOE], -1, cells.shape[1]
        return np.array(np.unravel_index(distinct, self.shape)), which.reshape(shape)

    def divided(self, cells: Num, strides: Num, finer: Num) -> Num:
        """The cells of `finer` strides that make up those."""
        steps = (range(0, min(a, n), b) for a, b, n in zip(strides, finer, self.shape, strict=True))
        offsets = np.transpose(list(itertools.product(*steps)))
        found = cells[:, :, None] + offsets[:, None]
        found = found[:, (found <= self._last(cells)[:, :, None]).all(axis=0)]
        return found[:, self.within_reach(found)]
