"""A stem that carries load on its top: thrust with bending, and slenderness.

Each face is also checked with no thrust at all, so nothing relies on the load being there.
"""

from collections.abc import Iterator

import numpy as np

from retwall_cad.core import Limit, Mode, Num, formula
from retwall_cad.core import units as u
from retwall_cad.members.strip import Strip
from retwall_cad.structures.wall.basis import DesignBasis, WallFace, remembered
from retwall_cad.structures.wall.geometry import Geometry
from retwall_cad.structures.wall.loads.forces import top_actions


@formula("Pu", "kN/m")
def thrust_in_stem(P_top: u.kN_m, f: Num, gamma: u.kN_m3, A: u.m2) -> Num:
    return P_top + f * gamma * A


@remembered
def load_on_top(basis: DesignBasis) -> float:
    """The greatest design value, in kN/m."""
    top = basis.spec.loads.top
    if not (top.dead.vertical or top.live.vertical):
        return 0.0
    return max(top_actions(basis, loading).vertical for loading in basis.cases.strength)


def acts_as_slab(basis: DesignBasis, g: Geometry) -> Num:
    return load_on_top(basis) <= basis.code.slab_axial_limit(1000 * g.stem_top)


def axial_force(basis: DesignBasis, g: Geometry, level: Num) -> Num:
    """With the stem's own weight above `level`, in mm."""
    factor = max(loading.weight_factor for loading in basis.cases.strength)
    area = (g.stem_top + g.stem_thickness(level / 1000)) / 2 * (g.stem_height - level / 1000)
    return thrust_in_stem(
        load_on_top(basis), factor, basis.spec.materials.concrete_unit_weight, area
    )


def _lengths(basis: DesignBasis, g: Geometry) -> tuple[Num, Num]:
    """Unsupported and effective, in mm."""
    if g.ribs:
        length = 1000 * min(2 * g.stem_height, g.ribs.spacing)
        return length, length
    if g.prop_depth is None or (
        basis.spec.wall.prop.unpropped and basis.spec.loads.top.before_fill
    ):
        return 1000 * g.stem_height, 2000 * g.stem_height
    return 1000 * np.maximum(g.prop_span, g.prop_depth), 1000 * np.maximum(
        g.prop_span, 2 * g.prop_depth
    )


def _mean_thickness(g: Geometry) -> Num:
    return 500 * (g.stem_top + g.stem_bottom)


def axial_bending(face: WallFace, g: Geometry, moment: Num, s: Strip, level: Num) -> Limit:
    code, (unsupported, effective) = face.basis.code, _lengths(face.basis, g)
    force = axial_force(face.basis, g, level)
    share: Num = 1.0
    if g.prop_depth is None and not g.ribs:
        # A cantilever bows in a quarter wave, so the added moment fades toward its top.
        share = np.cos(np.pi / 2 * level / (1000 * g.stem_height))
    least = code.least_eccentricity(unsupported, s.thickness)
    demand = code.moment_with_sway(moment, force, least, effective, _mean_thickness(g), share)
    capacity = code.moment_capacity_under(force, s.area, s.depth, s.thickness)
    return face.limit(Mode.AXIAL_BENDING, "thrust with bending", demand, capacity, "kNm/m")


def thrust_limits(face: WallFace, g: Geometry, foot: Strip, top: Strip) -> Iterator[Limit]:
    basis, code = face.basis, face.basis.code
    for level, section in ((0.0, foot), (1000 * g.stem_height, top)):
        force = axial_force(basis, g, level)
        yield face.limit(Mode.AXIAL, "thrust", force, code.axial_capacity(section.depth), "kN/m")
    most = code.slenderness_limit(acts_as_slab(basis, g))
    yield face.limit(
        Mode.SLENDERNESS, "slenderness", _lengths(basis, g)[1] / _mean_thickness(g), most, ""
    )
