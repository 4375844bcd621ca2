"""Bending across the wall where the stem, the ribs' slab and the cantilever slab hold each other.

Each panel is first taken as fixed along that edge. The moment left over at the joint is then shared
between the two panels by their stiffness. What the slab takes of it comes back to the ribs
as a further load on the slab.
"""

from typing import NamedTuple

import numpy as np
from numpy import maximum, minimum

from retwall_cad.core import Num, either, formula, labelled, total
from retwall_cad.core import units as u
from retwall_cad.members.actions import Actions, SlabDiagrams, factored_force, factored_moment
from retwall_cad.structures.wall.analysis.slab_actions import (
    slab_diagrams,
)
from retwall_cad.structures.wall.basis import DesignBasis, remembered
from retwall_cad.structures.wall.geometry import Geometry
from retwall_cad.structures.wall.loads.free_stem import envelope, free_actions
from retwall_cad.structures.wall.ribbed.analysis import loads
from retwall_cad.structures.wall.ribbed.analysis.beam import beam
from retwall_cad.structures.wall.ribbed.analysis.loads import (
    Pressures,
    for_each_level,
    free_top,
    ribs_of,
)
from retwall_cad.structures.wall.site.load_cases import LoadCase

# Further from the edge a panel bends the other way, by this share of its edge moment (Huntington).
REBOUND = 0.25
SENSE = {"earth": 0, "front": 1}


@formula("M", "kNm/m")
def edge_moment(C: Num, p: u.kPa, L: u.m, M_free: u.kNm_m) -> Num:
    """As much as a strip takes between the ribs, but no more than with no ribs at all."""
    return minimum(C * p * L**2, M_free)


@formula("M", "kNm/m")
def shared_moment(M_edge: u.kNm_m, k: Num, M_others: u.kNm_m) -> Num:
    return M_edge + k * maximum(M_others - M_edge, 0)


@formula("V", "kN/m")
def edge_shear(p: u.kPa, L: u.m, V_free: u.kN_m) -> Num:
    return minimum(p * L / 2, V_free)


@formula("M", "kNm/m")
def moment_left_over(k: Num, M_cantilever: u.kNm_m, M_edge: u.kNm_m) -> Num:
    return (1 - k) * maximum(M_cantilever - M_edge, 0)


@formula("k", "")
def stiffness_share(t: u.m, D: u.m) -> Num:
    return t**3 / (t**3 + D**3)


class _Edge(NamedTuple):
    """A panel's load near the joint, and what it would put on the joint with no ribs."""

    pressure: float
    free: Actions


class _Joint(NamedTuple):
    """Each pair is for the normal sense, with the earth pushing, and then for the reverse."""

    stem: tuple[_Edge, _Edge]
    slab: tuple[_Edge, _Edge]
    cantilever: tuple[float, float]


def _normal_sign(member: str) -> int:
    return 1 if member == "toe" else -1


@remembered
def _joint(basis: DesignBasis, g: Geometry, loadings: tuple[LoadCase, ...]) -> _Joint:
    ribs = ribs_of(g)

    def near_joint(found: Pressures) -> list[float]:
        normal, reverse = (found.pull, found.push)[:: 1 if ribs.slab == "heel" else -1]
        return [float(each[found.at <= ribs.clear / 2].max()) for each in (normal, reverse)]

    def free_slab(member: str) -> list[Actions]:
        if not g.projection(member):
            return [Actions(0.0, 0.0)] * 2
        moments, shears = loads.at_the_root(basis, g, loadings, member)
        signs = _normal_sign(member), -_normal_sign(member)
        return [Actions(maximum((s * moments).max(), 0), abs(shears).max()) for s in signs]

    on_stem = near_joint(loads.stem_pressures(basis, g.stem_alone(g.stem_bottom), loadings))
    on_slab = near_joint(loads.slab_pressures(basis, g, loadings))
    stem = [envelope(free_actions, basis, g, loadings, g.stem_height, face) for face in SENSE]
    slab, other = free_slab(ribs.slab), free_slab("toe" if ribs.slab == "heel" else "heel")
    return _Joint(
        (_Edge(on_stem[0], stem[0]), _Edge(on_stem[1], stem[1])),
        (_Edge(on_slab[0], slab[0]), _Edge(on_slab[1], slab[1])),
        (other[0].moment, other[1].moment),
    )


def _fixed(g: Geometry, edge: _Edge) -> Num:
    worst = beam(ribs_of(g)).worst
    share = max(worst.support, worst.span)
    return edge_moment(share, edge.pressure, ribs_of(g).clear, edge.free.moment)


def _stem_share(g: Geometry) -> Num:
    return stiffness_share(g.stem_bottom, g.base_thickness)


def _fading(g: Geometry, distance: Num) -> Num:
    return np.clip(1 - 2 * distance / ribs_of(g).clear, 0, 1)


def _edge_shear(g: Geometry, edge: _Edge, distance: Num) -> Num:
    shear = edge_shear(edge.pressure, ribs_of(g).clear, edge.free.shear)
    return labelled("shear left this far out", factored_force(_fading(g, distance), shear))


def _left(share: Num, moment: Num) -> Num:
    return labelled("moment left this far out", factored_moment(share, moment))


def _rebound(g: Geometry, edge: _Edge, share: Num) -> Num:
    return labelled("moment the other way", factored_moment(REBOUND * share, _fixed(g, edge)))


@for_each_level
def stem_restraint(
    basis: DesignBasis, g: Geometry, loadings: tuple[LoadCase, ...], level: Num, face: str
) -> Actions:
    """For the upright bars of one `face`, `level` m above the base."""
    joint, sense = _joint(basis, g, loadings), SENSE[face]
    others = total(
        "M",
        "kNm/m",
        "moments of the slabs",
        [joint.cantilever[sense], _fixed(g, joint.slab[sense])],
    )
    foot = shared_moment(_fixed(g, joint.stem[sense]), _stem_share(g), others)
    lower_half = (level > 0) & (2 * level <= g.stem_height)
    rebound = _rebound(g, joint.stem[1 - sense], either(lower_half, 1.0, 0.0))
    depth, top = np.maximum(g.stem_height - level, 0), free_top(g)
    free = envelope(free_actions, basis, g, loadings, np.minimum(depth, top), face)
    fading = _fading(g, depth - top)
    return Actions(
        maximum(maximum(_left(_fading(g, level), foot), rebound), _left(fading, free.moment)),
        maximum(_edge_shear(g, joint.stem[sense], level), free.shear * fading),
    )


@formula("p", "kPa")
def couple_pressure(M: u.kNm_m, a: u.m) -> Num:
    """At the joint, of a triangle of pressure `a` long that holds `M`."""
    return 6 * M / a**2


def _carried_over(g: Geometry, joint: _Joint, sense: int) -> Num:
    """The cantilever's moment that the stem leaves to the ribs' slab."""
    return moment_left_over(_stem_share(g), joint.cantilever[sense], _fixed(g, joint.stem[sense]))


def slab_loads(basis: DesignBasis, g: Geometry, loadings: tuple[LoadCase, ...]) -> Pressures:
    """Its own, and those by which the ribs hold the cantilever's moment."""
    joint, own = _joint(basis, g, loadings), loads.slab_pressures(basis, g, loadings)
    shape = 1 - own.at / g.rib_foot
    added = [couple_pressure(_carried_over(g, joint, each), g.rib_foot) for each in (0, 1)]
    pull, push = added[:: 1 if ribs_of(g).slab == "heel" else -1]
    return Pressures(own.at, own.pull + pull * shape, own.push + push * shape)


def slab_restraint(
    basis: DesignBasis, g: Geometry, member: str, shear_section: float
) -> SlabDiagrams:
    """For the bars across the ribs' slab of one wall, as if it were a cantilever's.
    The other slab is one."""
    if member != ribs_of(g).slab:
        return slab_diagrams(basis, g, member, shear_section)
    g = g.take(0) if np.ndim(g.toe) else g
    length, from_tip = g.rib_foot, loads.slab_stations(basis, g)
    distance = length - from_tip
    left = from_tip / length
    # The slab is also the ribs' flange. Its bottom bars take the tension when that is upward.
    lever = g.base_thickness / (g.base_thickness + g.stem_height * from_tip / length)

    def under(loadings: tuple[LoadCase, ...]) -> Actions:
        joint, moments, shears = _joint(basis, g, loadings), [], []
        flange = lever * maximum(loads.ribbed_slab(basis, g, loadings)[0].moment.max(axis=0), 0)
        for sense, sign in enumerate((_normal_sign(member), -_normal_sign(member))):
            fixed, against = _fixed(g, joint.slab[sense]), 1 - sense
            root = shared_moment(fixed, 1 - _stem_share(g), _fixed(g, joint.stem[sense]))
            rebound = _rebound(g, joint.slab[against], minimum(2 * left, 1))
            moment = maximum(_left(_fading(g, distance) * left, root), rebound)
            # The cantilever bends it backward.
            backward = _carried_over(g, joint, against)
            parts = maximum(moment, _left(left**3, backward)), flange if sign > 0 else 0.0
            moments.append(sign * total("M", "kNm/m", "moment with the flange's tension", parts))
            shear = 3 * backward / g.rib_foot * left**2
            shears.append(sign * maximum(_edge_shear(g, joint.slab[sense], distance), shear))
        return Actions(np.stack(moments)[..., None], np.stack(shears)[..., None])

    return SlabDiagrams(from_tip[:, None], under(basis.cases.service), under(basis.cases.strength))
