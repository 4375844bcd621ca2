"""The force in a prop that does not yield, and the stem's actions with it, per metre."""

from collections.abc import Iterator

import numpy as np

from retwall_cad.core import Num, either, formula, total, unrecorded
from retwall_cad.core import units as u
from retwall_cad.members.actions import Actions, moment_of
from retwall_cad.structures.wall.analysis import design
from retwall_cad.structures.wall.analysis.design import Additions, WallDesign
from retwall_cad.structures.wall.analysis.steel import Sized
from retwall_cad.structures.wall.basis import DesignBasis, remembered
from retwall_cad.structures.wall.geometry import Geometry
from retwall_cad.structures.wall.loads.free_stem import free_actions
from retwall_cad.structures.wall.site.load_cases import LoadCase

# Simpson's rule, from the prop to the foot.
_SHARES = np.linspace(0, 1, 129)[:, None]
_WEIGHTS = np.array([1, *[4, 2] * 63, 4, 1])[:, None] / (3 * 128)


@formula("R", "kN/m")
def pinned_prop_force(M: u.kNm_m, L: u.m) -> Num:
    return M / L


@formula("R", "kN/m")
def fixed_prop_force(free_sway: u.kN_m, unit_sway: Num) -> Num:
    """From the sways at its level, times EI at the foot: with no prop, and under 1 kN."""
    return free_sway / unit_sway


def _sways(basis: DesignBasis, g: Geometry, loading: LoadCase) -> tuple[Num, Num]:
    span = g.prop_span
    below = span * _SHARES
    moments = free_actions(basis, g, loading, g.stem_height - span + below).moment
    weights = span * _WEIGHTS * below * (g.stem_bottom / g.stem_thickness(span - below)) ** 3
    return (weights * moments).sum(axis=0), (weights * below).sum(axis=0)


_sways_of_one = remembered(_sways)


def prop_force(basis: DesignBasis, g: Geometry, loading: LoadCase) -> Num:
    """Positive where the wall pushes on it; 0 with no prop in place."""
    if g.prop_depth is None or loading.unpropped:
        return 0.0
    loading = loading.off_the_heel()
    if basis.spec.wall.prop.foot == "pinned":
        return pinned_prop_force(free_actions(basis, g, loading, g.stem_height).moment, g.prop_span)
    if not np.ndim(g.stem_bottom):
        sways = _sways_of_one(basis, g.stem_alone(g.stem_bottom), loading)
        return fixed_prop_force(*(float(each[0]) for each in sways))
    first, which = g.stems()
    with unrecorded():
        sways = _sways(basis, g.take(first), loading)
    return fixed_prop_force(*(each[which] for each in sways))


def propped_actions(basis: DesignBasis, g: Geometry, loading: LoadCase, depth: Num) -> Actions:
    """At the prop's own level, the shear is that just below it."""
    moment, shear = free_actions(basis, g, loading, depth)
    force, below = prop_force(basis, g, loading), depth - (g.prop_depth or 0.0)
    relief = moment_of(force, np.maximum(below, 0))
    return Actions(
        total("M", "kNm/m", "moment with the prop", [moment, -relief]),
        total("V", "kN/m", "shear with the prop", [shear, either(below > -1e-6, -force, 0.0)]),
    )


def _assumptions(basis: DesignBasis) -> Iterator[str]:
    prop, site = basis.spec.wall.prop, basis.site
    yield f"The prop does not yield, and the stem is {prop.foot} at its foot."
    if site.method.is_active:
        yield "The pressure is active as asked, though a propped wall seldom yields so far."
    if prop.floor:
        uplift = ", and uplift is full under all the base" if site.wet else ""
        yield f"A floor takes all the sliding force{uplift}."
    stage = "is also checked fully backfilled, and free to yield,"
    yield f"The wall {stage if prop.unpropped else 'is never backfilled'} before it is propped."


def analyse(basis: DesignBasis, sized: Sized) -> WallDesign:
    return design.analyse(basis, sized, Additions(list(_assumptions(basis))))
