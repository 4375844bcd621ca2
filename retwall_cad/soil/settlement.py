"""A rigid base on an elastic half-space, by Pais and Kausel's (1988) fits to its stiffness.

They are rewritten here for a unit length of a base B wide and L long, with L no less than B.
"""

from typing import NamedTuple

from numpy import maximum

from retwall_cad.core import Num, formula
from retwall_cad.core import units as u

POISSON = 0.3
# A panel's neighbours load the ground under it too, so no wall counts as shorter than this many
# times its base's width.
LEAST_LENGTH = 10.0


@formula("Es", "kPa")
def plane_strain_modulus(E: u.kPa, nu: Num) -> Num:
    """Modulus in plane strain, in kPa (elastic theory)."""
    return E / (1 - nu**2)


@formula("s", "mm", "Pais and Kausel")
def mean_settlement(V: u.kN_m, L: u.m, B: u.m, Es: u.kPa) -> Num:
    """Mean settlement of a rigid base, in mm (Pais and Kausel)."""
    return 1000 * 4 * V * (L / B) / (Es * (3.1 * (L / B) ** 0.75 + 1.6))


@formula("θ", "", "Pais and Kausel")
def rotation(V: u.kN_m, e: u.m, L: u.m, B: u.m, Es: u.kPa) -> Num:
    """Tilt of a rigid base, in radians (Pais and Kausel)."""
    return 16 * V * e / (Es * B**2 * (3.2 + 0.8 * B / L))


@formula("s,max", "mm")
def greatest_settlement(s: u.mm, theta: Num, B: u.m) -> Num:
    """Settlement at the base's edge, in mm (a rigid base)."""
    return s + 1000 * abs(theta) * B / 2


class Settlement(NamedTuple):
    """In mm, and the tilt in radians toward the toe."""

    greatest: Num
    mean: Num
    tilt: Num


def settlement(vertical: Num, e: Num, width: Num, length: float, modulus: float) -> Settlement:
    """Settlement in mm and tilt in radians (Pais and Kausel). Under `vertical` kN/m at an
    eccentricity `e`; sizes are in m, and the modulus in kPa."""
    stiffness, long = plane_strain_modulus(modulus, POISSON), maximum(length, LEAST_LENGTH * width)
    mean = mean_settlement(vertical, long, width, stiffness)
    tilt = rotation(vertical, e, long, width, stiffness)
    return Settlement(greatest_settlement(mean, tilt, width), mean, tilt)
