"""The stem or the ribs' slab as a panel: its loads, thickness and bands. In mm."""

import math
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise

import numpy as np

from retwall_cad.codes import Code
from retwall_cad.core import Num
from retwall_cad.core.model import IN_A_LIFT
from retwall_cad.members.bar_choice import BarChoice
from retwall_cad.members.strip import END_SETBACK
from retwall_cad.structures.wall.analysis.steel import Steel
from retwall_cad.structures.wall.basis import DesignBasis
from retwall_cad.structures.wall.geometry import Geometry
from retwall_cad.structures.wall.ribbed.analysis import loads
from retwall_cad.structures.wall.ribbed.analysis.loads import Pressures, ribs_of
from retwall_cad.structures.wall.ribbed.analysis.restraint import slab_loads

# Bands are about this wide, until there would be more than the most.
# Each band has its own marks, so there are few.
STEM_BAND, SLAB_BAND, MOST_BANDS = 3500.0, 2200.0, 3
# The bars along a panel stop this far inside the cover at its free edge.
EDGE = 45.0


@dataclass(frozen=True)
class Panel:
    member: str
    # Pairs are near, then far.
    faces: tuple[str, str]
    cover: float
    # The largest bar across the wall that lies outside the panel's own on each face.
    outer: tuple[float, float]
    length: float
    # At the joint, and at the free edge.
    thicknesses: tuple[float, float]
    design: Pressures
    service: Pressures
    # What the links need besides their pull, in mm2/m, at the pressures' stations.
    shear_links: Num
    given: BarChoice

    @cached_property
    def stations(self) -> Num:
        return 1000 * self.design.at

    @property
    def main_side(self) -> int:
        """The face in tension over the ribs, under earth pressure."""
        return self.faces.index({"stem": "earth", "heel": "top", "toe": "bottom"}[self.member])

    @cached_property
    def edges(self) -> list[tuple[float, float]]:
        """Of each band, from the joint."""
        wanted = STEM_BAND if self.member == "stem" else SLAB_BAND
        count = min(math.ceil(self.length / wanted - 0.25), MOST_BANDS) or 1
        inner = [50 * round(self.length * i / count / 50) for i in range(1, count)]
        return list(pairwise([END_SETBACK, *inner, self.length - self.cover - EDGE]))

    def thickness(self, distance: Num) -> Num:
        return np.interp(distance, (0, self.length), self.thicknesses)

    def is_top_cast(self, code: Code, side: int, diameter: Num) -> Num:
        """Of the bars along one face."""
        if self.member == "stem":
            return code.is_top_cast(*IN_A_LIFT, diameter)
        above = self.cover + self.outer[0]
        return not side and code.is_top_cast(
            self.thicknesses[0] - above - diameter, above, diameter
        )

    def within(self, start: float, end: float) -> Num:
        """The stations that a band answers for, which reach to or past both its edges."""
        first = max(int(np.searchsorted(self.stations, start + 1e-6)) - 1, 0)
        last = np.searchsorted(self.stations, end - 1e-6)
        return np.arange(first, len(self.stations) if end >= self.edges[-1][1] else last + 1)


def layer_depth(steel: Steel, layer: str) -> float:
    bars = steel.layers[layer]
    return float(max(each.diameter for each in (bars.main, bars.other) if each))


def stem_panel(basis: DesignBasis, g: Geometry, steel: Steel, shear_links: Num) -> Panel:
    near, alone = ribs_of(g).side, g.stem_alone(g.stem_bottom)
    faces = near, "front" if near == "earth" else "earth"
    sizes = {"earth": steel.stem.bars.diameter, "front": steel.grid.front.bars.diameter}
    return Panel(
        "stem",
        faces,
        basis.spec.materials.cover,
        (sizes[faces[0]], sizes[faces[1]]),
        1000 * g.stem_height,
        (1000 * g.stem_bottom, 1000 * g.stem_top),
        loads.stem_pressures(basis, alone, basis.cases.strength),
        loads.stem_pressures(basis, alone, basis.cases.service),
        shear_links,
        basis.spec.bars.stem,
    )


def slab_panel(basis: DesignBasis, g: Geometry, steel: Steel) -> Panel:
    member, design = ribs_of(g).slab, slab_loads(basis, g, basis.cases.strength)
    return Panel(
        member,
        ("top", "bottom"),
        basis.base_cover,
        (layer_depth(steel, "top"), layer_depth(steel, "bottom")),
        1000 * g.rib_foot,
        (1000 * g.base_thickness,) * 2,
        design,
        slab_loads(basis, g, basis.cases.service),
        np.zeros(len(design.at)),
        getattr(basis.spec.bars, member),
    )
