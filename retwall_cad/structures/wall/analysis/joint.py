"""The joint of stem and base, as a strut between the bend of the stem's bars and the far corner.

The corner between the stem's tension face and the slab beside it opens. A slab on the other side,
if it is as long as the stem is thick, clamps the joint. With none, the strut splits the corner
off, unless the concrete can take the tension or loops and diagonal bars hold it. In mm.
"""

import math
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np
from numpy import arctan2, cos, degrees, minimum, radians, sin, sqrt

from retwall_cad.core import Limit, Mode, Num, anywhere, either, formula, unrecorded
from retwall_cad.core import units as u
from retwall_cad.members.bends import StressedBend, chosen_radius
from retwall_cad.members.strip import SMALLEST_MAIN, Face, Spaced
from retwall_cad.structures.wall.basis import DesignBasis
from retwall_cad.structures.wall.geometry import SHORTEST_SLAB, Geometry

# For each face of the stem in tension: the slab whose corner opens, and the one that clamps.
SLABS = {"earth": ("heel", "toe"), "front": ("toe", "heel")}
# The most that the bottom mat can take up under the foot of a stem bar.
BOTTOM_MAT = 55.0
# And that the front grid takes up outside a bar that turns up behind it.
FRONT_GRID = 50.0
# In degrees. EN 1992-1-1 J.2.2 allows a tangent of 0.4; a steeper strut only anchors the bars.
FLATTEST_STRUT, STEEPEST_STRUT = 21.8, 65.0
# A split corner fails with no warning. So where stem and base are this thick, in m, and have space
# for loops, these come at this share of the cracking stress.
THINNEST_LOOPED, LOOPED_FROM = 0.35, 0.5
# Of the main steel that the corner needs.
DIAGONAL_SHARE = 0.5
b: u.mm_m = 1000


@formula("z", "mm")
def lever_arm(h: u.mm, c: u.mm) -> Num:
    """With 20 mm bars."""
    return 0.9 * (h - c - 10)


@formula("θ", "deg")
def angle_of_the_strut(zb: u.mm, zs: u.mm) -> Num:
    return degrees(arctan2(zb, zs))


@formula("T", "kN/m")
def tie_force(M: u.kNm_m, zs: u.mm) -> Num:
    return 1000 * M / zs


@formula("σc", "MPa", "EN 1992-1-1 6.5.4")
def stress_in_strut(T: u.kN_m, theta: Num, r: u.mm) -> Num:
    """It is no wider than the bend that it bears on."""
    return 1000 * T / (b * r * sin(radians(theta)) * (sin(radians(theta)) + cos(radians(theta))))


@formula("σt", "MPa", "Nilsson and Losberg")
def diagonal_tension(M: u.kNm_m, zs: u.mm, zb: u.mm) -> Num:
    """The resultant of both ties, spread as a parabola along the joint's diagonal."""
    return 1.5 * 1000 * M / (zs * zb)


@formula("As,max", "mm²/m", "Nilsson and Losberg")
def most_steel_in_corner(fcu: u.MPa, fy: u.MPa, d: u.mm) -> Num:
    """Corners of 30 MPa concrete developed 1.2 % of 390 MPa steel, and 0.8 % of 590 MPa."""
    return 4.7 * minimum(sqrt(fcu / 30), 1) / fy * 1000 * d


class Diagonal(NamedTuple):
    """Bars across the inside of an opening corner, and the area that they must have."""

    bars: Spaced
    radius: float
    needed: float


def _levers(basis: DesignBasis, g: Geometry) -> tuple[Num, Num]:
    """In the stem, and in the base."""
    in_stem = lever_arm(1000 * g.stem_bottom, basis.spec.materials.cover)
    in_base = lever_arm(1000 * g.base_thickness, basis.base_cover)
    return np.maximum(in_stem, 1), np.maximum(in_base, 1)


def _face(basis: DesignBasis, side: str) -> Face:
    if side == "earth":
        return Face(basis, "joint", "Joint")
    return Face(basis, "joint", "Joint, reversed", "reversed")


def strut_limit(
    basis: DesignBasis, g: Geometry, side: str, moment: Num, centre_radius: Num
) -> Limit:
    in_stem, in_base = _levers(basis, g)
    # A massive stem's weight spreads over its foot, so its strut need not reach the far corner.
    flattest = FLATTEST_STRUT if basis.spec.wall.kind.massive else 0.0
    angle = np.clip(angle_of_the_strut(in_base, in_stem), flattest, STEEPEST_STRUT)
    stress = stress_in_strut(tie_force(moment, in_stem), angle, centre_radius)
    most = basis.code.strut_strength()
    return _face(basis, side).limit(
        Mode.STRUT, "diagonal strut", stress, most, "MPa", "joint_strut"
    )


def slope_limits(basis: DesignBasis, g: Geometry, side: str, moment: Num) -> Iterator[Limit]:
    """A joint that has cracked relies on its strut."""
    cracked = cracking_share(basis, g, side, moment) > 1
    if anywhere(cracked) and not basis.spec.wall.kind.massive:
        angle, what = angle_of_the_strut(*_levers(basis, g)[::-1]), "slope of the strut"
        least = either(cracked, FLATTEST_STRUT, 0.0)
        yield _face(basis, side).limit(Mode.SLOPE, what, least, angle, "deg", "joint_strut")


def tension_limit(basis: DesignBasis, g: Geometry, side: str, moment: Num) -> Limit:
    """For a corner that is neither clamped nor looped."""
    stress, most = diagonal_tension(moment, *_levers(basis, g)), basis.code.splitting_stress()
    what = "diagonal tension in the opening corner"
    return _face(basis, side).limit(Mode.TENSION, what, stress, most, "MPa", "joint_tension")


def cracking_share(basis: DesignBasis, g: Geometry, side: str, moment: Num) -> Num:
    with unrecorded():
        limit = tension_limit(basis, g, side, moment)
    return limit.demand / limit.capacity


def shortest_slab(basis: DesignBasis, member: str) -> float:
    """In m: the least that the search may give it."""
    given, most = getattr(basis.spec.wall, member), getattr(basis.spec.limits, member)
    return float(min(SHORTEST_SLAB, most or SHORTEST_SLAB) if given is None else given)


def _longest_slab(basis: DesignBasis, member: str) -> float:
    given = getattr(basis.spec.wall, member)
    return float((getattr(basis.spec.limits, member) or math.inf) if given is None else given)


def closes(basis: DesignBasis, g: Geometry, side: str) -> Num:
    """Whether the slab beside that face is too short to take much of the moment, which then turns
    a closing corner. A stem that is designed alone has no slabs yet, and takes their longest."""
    slab = g.projection(SLABS[side][0])
    return either(slab > 0, slab, _longest_slab(basis, SLABS[side][0])) < g.stem_bottom - 1e-9


def opens(basis: DesignBasis, g: Geometry, side: str) -> Num:
    clamp = g.projection(SLABS[side][1])
    return (clamp < g.stem_bottom - 1e-9) & bool(shortest_slab(basis, SLABS[side][0]))


def is_looped(basis: DesignBasis, g: Geometry, moment: Num) -> Num:
    """For the earth face. A toe that is free to clamp the joint is made to, which costs less."""
    short = (_longest_slab(basis, "toe") < g.stem_bottom - 1e-9) & (basis.spec.wall.heel != 0)
    if not anywhere(short):
        return short
    thick_enough = np.minimum(g.stem_bottom, g.base_thickness) >= THINNEST_LOOPED - 1e-9
    return short & (
        cracking_share(basis, g, "earth", moment) > either(thick_enough, LOOPED_FROM, 1.0)
    )


def _corner_steel(basis: DesignBasis, g: Geometry, moment: Num) -> tuple[Num, Num]:
    """What the thinner member needs, and its depth."""
    depth = np.minimum(*_levers(basis, g)) / 0.9
    return basis.code.steel_required(moment, depth), depth


def _diagonal_bend(basis: DesignBasis, g: Geometry, bars: Spaced, needed: Num) -> StressedBend:
    """From the corner, each bar has a straight run to the far side of the stem or of the base."""
    thinner = 1000 * np.minimum(g.stem_bottom, g.base_thickness)
    straight = math.sqrt(2) * (thinner - 2 * basis.end_cover - BOTTOM_MAT)
    return StressedBend(basis.code, bars, basis.end_cover, min(needed / bars.area, 1), straight)


def choose_diagonal(basis: DesignBasis, g: Geometry, moment: float, spacing: float) -> Diagonal:
    """One to each of the stem's bars."""
    needed = DIAGONAL_SHARE * float(np.nan_to_num(_corner_steel(basis, g, moment)[0]))
    options = [
        Spaced(float(size), spacing) for size in basis.code.diameters if size >= SMALLEST_MAIN
    ]
    bars = next((each for each in options if each.area >= needed), options[-1])
    wanted = _diagonal_bend(basis, g, bars, needed).radius_needed()
    radius = chosen_radius(basis.code, bars.diameter, wanted, 1000 * g.base_thickness)
    return Diagonal(bars, float(radius), needed)


def diagonal_length(basis: DesignBasis, diagonal: Diagonal) -> Num:
    """About what the detailer will give it."""
    return 2.2 * basis.code.development_length(diagonal.bars.diameter)


def corner_limits(
    basis: DesignBasis, g: Geometry, moment: Num, diagonal: Diagonal
) -> Iterator[Limit]:
    """Of a corner with loops."""
    face, code = _face(basis, "earth"), basis.code
    steel, depth = _corner_steel(basis, g, moment)
    most = most_steel_in_corner(code.cube_strength, code.yield_strength, depth)
    what = "steel that the corner can develop"
    yield face.limit(Mode.MAIN_STEEL, what, steel, most, "mm²/m", "joint_steel")
    bars, radius, needed = diagonal
    yield face.limit(Mode.DIAGONAL, "diagonal bars", needed, bars.area, "mm²/m", "joint_steel")
    yield _diagonal_bend(basis, g, bars, needed).limit(face, radius)
