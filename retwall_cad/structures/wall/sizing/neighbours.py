"""The walls that differ from one by a single step of one open size."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from retwall_cad.structures.wall.geometry import Geometry
from retwall_cad.structures.wall.inputs.keys import SIZES
from retwall_cad.structures.wall.sizing.grid import Grid


def _steps(grid: Grid, g: Geometry) -> Iterator[dict[str, float]]:
    wall, step = grid.basis.spec.wall, grid.basis.grid
    for name in SIZES:
        values, thinnest = getattr(grid, name), name == "stem_top" and not grid.parallel
        for size in (round(getattr(g, name) + way * step, 9) for way in (-1, 1)):
            on_the_grid = size >= values[0] - 1e-9 if thinnest else abs(values - size).min() < 1e-6
            if getattr(wall, name) is None and on_the_grid:
                parallel = grid.parallel and name.startswith("stem")
                yield dict.fromkeys(("stem_top", "stem_bottom") if parallel else (name,), size)


def beside(grid: Grid, g: Geometry, steps: bool = True) -> Geometry | None:
    """As a batch on that grid, with no keys yet. With no `steps`, the wall itself."""
    own = {name: getattr(g, name) for name in SIZES}
    found = [own | each for each in _steps(grid, g)] if steps else [own]
    thickest = grid.base_thickness[grid.buried - 1] + 1e-9
    found = [
        each
        for each in found
        if each["stem_top"] <= each["stem_bottom"] and each["base_thickness"] <= thickest
    ]
    if not found:
        return None
    sizes = {name: np.array([each[name] for each in found]) for name in SIZES}
    walls = grid.wall(
        *(sizes[name] for name in ("base_thickness", "stem_top", "stem_bottom", "toe", "heel"))
    )
    return grid.tapered(replace(walls, batter=g.batter), g.toe_fall > 0, g.heel_fall > 0)
