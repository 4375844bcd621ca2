"""The textbooks' passive wedge in front of a key, for `key_method: textbook`.

It is unsafe: the wedge goes deeper than the key, but the thrust stops at the base and the base
keeps all its friction.
"""

import numpy as np
from numpy import clip, minimum, radians, tan

from retwall_cad.core import Num, either, formula, total
from retwall_cad.core import units as u
from retwall_cad.members.actions import factored_force
from retwall_cad.structures.wall.basis import DesignBasis
from retwall_cad.structures.wall.geometry import Geometry
from retwall_cad.structures.wall.loads.statics import Statics
from retwall_cad.structures.wall.site.load_cases import LoadCase
from retwall_cad.structures.wall.stability.resistance import (
    base_friction,
    disturbed_depth,
    passive_down_to,
)


@formula("d", "m")
def key_wedge_depth(depth: u.m, offset: u.m, phi: Num) -> Num:
    """The wedge deepens with the key's offset, but a stub is not trusted to move a deep one."""
    return depth + minimum(offset * tan(radians(phi)), 2 * depth)


@formula("z", "m")
def key_lever(depth: u.m, h1: u.m, h2: u.m) -> Num:
    return depth * (h1 + 2 * h2) / (3 * (h1 + h2))


@formula("Pk", "kN/m")
def greatest_key_force(Pp: u.kN_m, P: u.kN_m) -> Num:
    return minimum(Pp, P)


@formula("Pk,least", "kN/m")
def least_key_force(P: u.kN_m, F: u.kN_m, Pp: u.kN_m) -> Num:
    return clip(P - F, 0, Pp)


def _wedge_depth(basis: DesignBasis, g: Geometry, loading: LoadCase) -> Num:
    """Below the base."""
    under = basis.site.under(loading).under_base(g.founding_depth)
    return key_wedge_depth(g.key_depth, g.key_offset, under.friction_angle)


def _wedge(basis: DesignBasis, g: Geometry, loading: LoadCase) -> Num:
    bottom = passive_down_to(basis, g, loading, _wedge_depth(basis, g, loading))
    return total(
        "Pp", "kN/m", "the key's wedge", [bottom, -passive_down_to(basis, g, loading, 0.0)]
    )


def passive_resistance(basis: DesignBasis, g: Geometry, loading: LoadCase) -> Num:
    if basis.spec.assume.passive == "full":
        return passive_down_to(basis, g, loading, _wedge_depth(basis, g, loading))
    return _wedge(basis, g, loading)


def key_force(
    basis: DesignBasis, g: Geometry, loading: LoadCase, forces: Statics, greatest: bool
) -> tuple[Num, Num]:
    """The force and its depth below the base. The `greatest` is the whole wedge, up to the thrust;
    the least is what friction leaves of the thrust."""
    factor = max(loading.factors.earth, loading.factors.quake if loading.quake else 0.0)
    wedge, top = _wedge(basis, g, loading), g.founding_depth - disturbed_depth(basis, g)
    bottom = np.maximum(top + _wedge_depth(basis, g, loading), 1e-9)
    lever, most = key_lever(g.key_depth, max(top, 0.0), bottom), factored_force(factor, wedge)
    if basis.spec.assume.passive == "none":
        most = either(g.key_depth > 0, np.maximum(forces.horizontal, 0), 0.0)
    if greatest:
        return greatest_key_force(most, np.maximum(forces.horizontal, 0)), lever
    return least_key_force(forces.horizontal, base_friction(basis, g, forces, loading), most), lever
