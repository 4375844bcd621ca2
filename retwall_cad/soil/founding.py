"""Rankine's least founding depth: the soil beside the base must hold in the soil under it."""

from numpy import maximum, sqrt

from retwall_cad.core import Num, formula, labelled
from retwall_cad.core import units as u
from retwall_cad.soil.coefficients import rankine_level
from retwall_cad.soil.strata import Soil


@formula("Df", "m", "Rankine")
def founding_depth(q: u.kPa, gamma: u.kN_m3, Ka: Num) -> Num:
    """Least founding depth, in m (Rankine)."""
    return q / gamma * Ka**2


@formula("Df", "m", "Rankine, Bell")
def founding_depth_with_cohesion(q: u.kPa, gamma: u.kN_m3, Ka: Num, c: u.kPa) -> Num:
    """Least founding depth in cohesive ground, in m (Rankine, Bell)."""
    return maximum(q * Ka**2 - 2 * c * sqrt(Ka) * (1 + Ka), 0) / gamma


def rankine_depth(pressure: Num, soil: Soil) -> Num:
    """The least founding depth in m, for a `pressure` in kPa under the base (Rankine)."""
    ka = labelled("active coefficient of the ground", rankine_level(soil.friction_angle))
    if soil.cohesion:
        return founding_depth_with_cohesion(pressure, soil.unit_weight, ka, soil.cohesion)
    return founding_depth(pressure, soil.unit_weight, ka)
