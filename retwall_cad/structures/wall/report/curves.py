"""Shear up the stem, for its figure. Places are in m."""

import numpy as np

from retwall_cad.core import Num
from retwall_cad.structures.wall.analysis import stem
from retwall_cad.structures.wall.analysis.design import WallDesign
from retwall_cad.structures.wall.analysis.stem_actions import stem_actions

# Places, and the values there.
Profile = tuple[Num, Num]


def stem_shears(wall: WallDesign) -> dict[str, Profile]:
    basis, g, code = wall.basis, wall.geometry, wall.basis.code
    assert wall.steel is not None
    levels, main = stem.levels_up(g), wall.steel.stem
    earth, front = (
        stem_actions(basis, g, basis.cases.strength, levels, f) for f in ("earth", "front")
    )
    capacities = []
    for level, reversed_ in zip(levels, front.shear > earth.shear, strict=True):
        # Bars count toward shear only where they run on for a depth.
        reach = level + stem.stem_strip(basis, g, main.bars, level).depth
        s = stem.stem_strip(
            basis, g, main.bars, level, main.cycle, sum(c.level <= reach for c in main.cuts)
        )
        s = (
            stem.stem_strip(basis, g, wall.steel.grid.front.bars, level, side="front")
            if reversed_
            else s
        )
        capacities.append(code.shear_capacity(s.area, s.depth, s.thickness))
    curves = {
        "Design shear": np.maximum(earth.shear, front.shear),
        "Capacity": np.array(capacities),
    }
    return {name: (levels / 1000, values) for name, values in curves.items()}
