"""Ribbed walls with their bars, each designed once."""

from dataclasses import replace

import numpy as np

from retwall_cad.core import Num
from retwall_cad.members.strip import KG_PER_MM3
from retwall_cad.structures.wall.analysis import base_bounds, bending_stem
from retwall_cad.structures.wall.analysis.spacings import Spacings
from retwall_cad.structures.wall.analysis.steel import Sized
from retwall_cad.structures.wall.basis import DesignBasis, remembered
from retwall_cad.structures.wall.geometry import Geometry
from retwall_cad.structures.wall.ribbed.analysis.panel import EDGE
from retwall_cad.structures.wall.ribbed.analysis.steel import choose_ribbed
from retwall_cad.structures.wall.sizing.reinforcing import reinforcer_for


def rank(wall: Sized) -> tuple[float, float]:
    """Among walls that fail about equally, the cheaper."""
    return float(np.ceil(wall.excess * 100)), wall.cost


class Designs:
    def __init__(self, basis: DesignBasis, spacings: Spacings) -> None:
        self._basis, self._closest = basis, spacings.closest
        self._reinforcer = reinforcer_for(basis, spacings, bending_stem)
        self._found: dict[Geometry, Sized] = {}
        self._too_thin: dict[Geometry, dict[str, float]] = {}

    def too_thin(self, wall: Sized) -> dict[str, float]:
        """The sizes that might mend a wall, and the excess put down to each."""
        return self._too_thin[wall.geometry]

    def __len__(self) -> int:
        return len(self._found)

    def of(self, g: Geometry, instability: float = 0.0) -> Sized:
        if not g.key_depth:
            g = replace(g, key_width=0.0, key_offset=0.0)
        if g not in self._found:
            wall = self._reinforcer.best(g.as_a_batch())
            assert wall.steel is not None
            steel, mass, over = choose_ribbed(self._basis, wall.geometry, wall.steel, self._closest)
            cost = wall.cost + self._basis.spec.objective.steel * mass
            weak_stem = np.isinf(self._reinforcer.stem_mass(wall.geometry)).all()
            over["stem_bottom" if weak_stem else "base_thickness"] += wall.excess
            self._found[g] = wall._replace(added=steel, cost=cost, excess=float(sum(over.values())))
            self._too_thin[wall.geometry] = {name: each for name, each in over.items() if each}
        wall = self._found[g]
        return wall._replace(excess=wall.excess + instability)

    def least_cost(self, g: Geometry) -> Num:
        """With only the code's minimum steel: on both faces of each panel, and across the base."""
        basis, code = self._basis, self._basis.code
        largest = max(code.diameters)
        covers = basis.spec.materials.cover, basis.base_cover
        panels = (
            (g.stem_height, 500 * (g.stem_top + g.stem_bottom)),
            (g.rib_foot, 1000 * g.base_thickness),
        )
        mass = base_bounds.least_layers_mass(basis, g) + base_bounds.least_key_mass(basis, g)
        for cover, (length, thickness) in zip(covers, panels, strict=True):
            area = code.minimum_steel("main", thickness, thickness - cover - 2 * largest)
            mass = mass + 2 * area * np.maximum(1000 * length - cover - 2 * EDGE, 0) * KG_PER_MM3
        upright = code.minimum_steel("wall_vertical", 1000 * g.stem_bottom) * 1000 * g.stem_height
        return basis.cost(g, (mass + upright / 2 * KG_PER_MM3) * g.length)


@remembered
def designs_for(basis: DesignBasis, spacings: Spacings) -> Designs:
    return Designs(basis, spacings)
