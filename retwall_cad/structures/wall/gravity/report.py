"""The figures of a stem that stands by its weight."""

from collections.abc import Iterator

import numpy as np

from retwall_cad.core import Num
from retwall_cad.report.chart import Axis, Figure
from retwall_cad.structures.wall.analysis.design import WallDesign
from retwall_cad.structures.wall.gravity import sections
from retwall_cad.structures.wall.loads.statics import Statics, stem_statics
from retwall_cad.structures.wall.report.figures import up_the_stem


def _on_sections(wall: WallDesign) -> tuple[Num, list[Statics]]:
    g, depths = wall.geometry, np.array(sections.section_depths(wall.geometry))
    cases = [stem_statics(wall.basis, g, each, depths) for each in wall.basis.cases.ground]
    return g.stem_height - depths, cases


def figures(wall: WallDesign) -> Iterator[Figure]:
    levels, cases = _on_sections(wall)
    earth, front = (
        [
            sections.edge_stress(f.vertical, sign * sections.section_moment(f), f.base_width)
            for f in cases
        ]
        for sign in (-1, 1)
    )
    stresses = {"Earth face": np.min(earth, axis=0), "Front face": np.max(front, axis=0)}
    caption = (
        "Unfactored stress in the stem: the least on its earth face, and the most on its front."
    )
    curves = {name: (levels, values) for name, values in stresses.items()}
    yield up_the_stem(wall, caption, Axis("Compression", "kPa"), curves)
    shears = [sections.mean_shear(f.horizontal, f.base_width) + 0 * levels for f in cases]
    curves = {"Mean stress, unfactored": (levels, np.max(shears, axis=0))}
    yield up_the_stem(wall, "Shear up the stem.", Axis("Shear", "kPa"), curves)
