"""Pressures and actions along a member, by name, for figures. Places are in m."""

import numpy as np

from retwall_cad.core import Num
from retwall_cad.soil.diagram import thrust
from retwall_cad.structures.wall.analysis import stem
from retwall_cad.structures.wall.analysis.design import WallDesign
from retwall_cad.structures.wall.analysis.stem_actions import stem_actions
from retwall_cad.structures.wall.loads.statics import statics
from retwall_cad.structures.wall.site.load_cases import LoadCase

# Places, and the values there.
Profile = tuple[Num, Num]


def _named(loading: LoadCase) -> str:
    name = loading.name.partition(",")[0] if loading.quake else loading.name
    return name.capitalize()


def earth_pressure(wall: WallDesign) -> dict[str, Profile]:
    g, site, cases = wall.geometry, wall.basis.site, wall.basis.cases.stability
    seismic = [each for each in cases if each.quake][:1]
    unloaded = [each for each in cases if not each.has_live][:1]
    top = -float(site.plane(g.height, g.height, g.fill_width).rise)
    depths, found = np.linspace(top, g.height, 401), {}
    for loading in dict.fromkeys([cases[0], *unloaded, *seismic]):
        parts = site.diagram(g.height, g.founding_depth, g.height, g.fill_width, loading)
        pressures = np.diff(thrust(parts, depths).force) / np.diff(depths)
        levels = g.height - (depths[1:] + depths[:-1]) / 2
        found[_named(loading)] = np.append(g.height - top, levels), np.append(0.0, pressures)
    return found


def base_pressure(wall: WallDesign) -> dict[str, Profile]:
    """Of the cases in the table of forces, and of the worst if that is another."""
    basis, g = wall.basis, wall.geometry
    worst = max(basis.cases.ground, key=lambda e: np.nan_to_num(statics(basis, g, e).contact.peak))
    found = {}
    for loading in dict.fromkeys([basis.cases.stability[0], basis.cases.bearing_case, worst]):
        under = statics(basis, g, loading).contact
        places = np.array([under.start, under.start, under.end, under.end])
        found[_named(loading)] = places, np.array([0, under.start_pressure, under.end_pressure, 0])
    return found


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
