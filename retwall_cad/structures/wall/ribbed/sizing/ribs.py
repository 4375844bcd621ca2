"""The ribs that the search may try."""

import numpy as np

from retwall_cad.core import Num
from retwall_cad.structures.wall.basis import DesignBasis
from retwall_cad.structures.wall.geometry import Ribs
from retwall_cad.structures.wall.inputs.kind_rules import SHORTEST_BAY, THINNEST_RIB
from retwall_cad.structures.wall.sizing.grid import Grid, steps

CLOSEST_RIBS, WIDEST_RIBS = 1.5, 6.0
THICKEST_RIB = 1.0
# An overhang of this share of a bay has the moment of an interior rib.
BALANCED = 0.4


def _balanced(length: float, count: int) -> float:
    """The spacing that puts the overhangs near their best."""
    return length / (count - 1 + 2 * BALANCED)


def rib_spacings(basis: DesignBasis) -> Num:
    wall = basis.spec.wall
    closest = min(CLOSEST_RIBS, _balanced(wall.length, 2))
    return steps(basis, wall.ribs.spacing, closest, min(WIDEST_RIBS, wall.length - THINNEST_RIB))


def rib_thicknesses(basis: DesignBasis) -> Num:
    return steps(basis, basis.spec.wall.ribs.thickness, THINNEST_RIB, THICKEST_RIB)


def are_possible(ribs: Ribs) -> bool:
    return ribs.count >= 2 and ribs.clear >= SHORTEST_BAY - 1e-9


def balanced_ribs(basis: DesignBasis, height: float) -> list[Ribs]:
    """Of customary thickness: for a few numbers of them, about the customary one."""
    wall, spacings, thicknesses = basis.spec.wall, rib_spacings(basis), rib_thicknesses(basis)
    wanted = (1.5 + height / 6) * np.array([1, 0.78, 1.3])
    counts = np.maximum(np.round(wall.length / wanted + 1 - 2 * BALANCED), 2)
    chosen = dict.fromkeys(
        float(spacings[abs(spacings - _balanced(wall.length, n)).argmin()]) for n in counts
    )
    for thickness in (thicknesses[abs(thicknesses - height / 26).argmin()], thicknesses[0]):
        for tried in (chosen, spacings):
            found = (
                Ribs(wall.kind.ribs_on, float(each), float(thickness), wall.length)
                for each in tried
            )
            if possible := list(filter(are_possible, found))[:3]:
                return possible
    return [Ribs(wall.kind.ribs_on, float(spacings[-1]), float(thicknesses[0]), wall.length)]


def shortest_ribbed_slab(grid: Grid) -> float:
    height = grid.basis.levels(grid.base_thickness[0])[0]
    return float(min(max(0.9, height / 5), getattr(grid, grid.basis.spec.wall.kind.ribs_on)[-1]))
