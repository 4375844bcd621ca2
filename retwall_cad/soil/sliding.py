"""The horizontal force that moves a block along a plane. Per metre, in kN, kPa, m and degrees."""

from numpy import arctan2, cos, degrees, maximum, minimum, radians, tan

from retwall_cad.core import Num, anywhere, formula
from retwall_cad.core import units as u

# A plane whose slope and friction angle add up to 90 degrees locks. No more than this is counted.
STEEPEST = 80.0


@formula("F", "kN/m")
def friction(mu: Num, V: u.kN_m) -> Num:
    """Friction on a plane, in kN/m (Coulomb)."""
    return mu * maximum(V, 0)


@formula("F", "kN/m")
def friction_and_adhesion(mu: Num, V: u.kN_m, c: u.kPa, B: u.m) -> Num:
    """Friction and adhesion on a plane, in kN/m (Coulomb)."""
    return mu * maximum(V, 0) + c * B


@formula("μ", "")
def soil_on_soil(phi: Num) -> Num:
    """Coefficient of friction within the soil (Coulomb)."""
    return tan(radians(phi))


@formula("α", "deg")
def slope_of_the_plane(depth: u.m, offset: u.m) -> Num:
    """Slope of the plane from a key's tip, in degrees (geometry)."""
    return degrees(arctan2(depth, offset))


@formula("μ", "", "EM 1110-2-2502, chapter 4")
def friction_up_a_slope(phi: Num, alpha: Num) -> Num:
    """Coefficient of friction up a sloping plane (EM 1110-2-2502, chapter 4)."""
    return tan(radians(phi + alpha))


@formula("c", "kPa", "EM 1110-2-2502, chapter 4")
def cohesion_up_a_slope(c: u.kPa, phi: Num, alpha: Num) -> Num:
    """Cohesion up a sloping plane, in kPa (EM 1110-2-2502, chapter 4). For each metre that the
    plane runs in plan."""
    return c * cos(radians(phi)) / (cos(radians(alpha)) * cos(radians(phi + alpha)))


def on_a_level(mu: Num, vertical: Num, cohesion: Num, width: Num) -> Num:
    """What a level plane holds, in kN/m, from kN/m, kPa and m (Coulomb)."""
    if not anywhere(cohesion):
        return friction(mu, vertical)
    return friction_and_adhesion(mu, vertical, cohesion, width)


def up_a_slope(phi: float, cohesion: Num, alpha: Num, vertical: Num, run: Num) -> Num:
    """What a sloping plane holds, in kN/m (EM 1110-2-2502, chapter 4). From the equilibrium of
    the block along the plane and square to it."""
    alpha = minimum(alpha, STEEPEST - phi)
    held = cohesion_up_a_slope(cohesion, phi, alpha) if anywhere(cohesion) else 0.0
    return on_a_level(friction_up_a_slope(phi, alpha), vertical, held, run)
