"""Earth pressure coefficients. `beta` is the ground's slope, rising away from the wall."""

from numpy import arctan, cos, degrees, radians, sin, sqrt

from retwall_cad.core import Num, formula
from retwall_cad.core import units as u


@formula("Ka", "", "Rankine")
def rankine_level(phi: Num) -> Num:
    """Active coefficient for level ground (Rankine)."""
    return (1 - sin(radians(phi))) / (1 + sin(radians(phi)))


@formula("Ka", "", "Rankine")
def rankine(phi: Num, beta: Num) -> Num:
    """Active coefficient for sloping ground (Rankine). The thrust is parallel to the ground."""
    return (
        cos(radians(beta))
        * (cos(radians(beta)) - sqrt(cos(radians(beta)) ** 2 - cos(radians(phi)) ** 2))
        / (cos(radians(beta)) + sqrt(cos(radians(beta)) ** 2 - cos(radians(phi)) ** 2))
    )


@formula("K0", "", "Jaky")
def at_rest(phi: Num, beta: Num) -> Num:
    """Coefficient at rest (Jaky). Horizontal."""
    return (1 - sin(radians(phi))) * (1 + sin(radians(beta)))


@formula("θ", "deg", "Mononobe-Okabe")
def seismic_angle(kh: Num, kv: Num, gamma: u.kN_m3, gamma_effective: u.kN_m3) -> Num:
    """Seismic angle, in degrees (Mononobe-Okabe). Pore water moves with the soil, and adds to
    its inertia but not to its weight."""
    return degrees(arctan(gamma / gamma_effective * kh / (1 - kv)))


@formula("Ka", "", "Coulomb, Mononobe-Okabe")
def coulomb(phi: Num, delta: Num, beta: Num, theta: Num = 0, alpha: Num = 0) -> Num:
    """Active coefficient with wall friction (Coulomb, Mononobe-Okabe). With no `theta` it is
    static. A positive `alpha` puts the wall's back under the fill."""
    return cos(radians(phi - theta - alpha)) ** 2 / (
        cos(radians(theta))
        * cos(radians(alpha)) ** 2
        * cos(radians(delta + alpha + theta))
        * (
            1
            + sqrt(
                sin(radians(phi + delta))
                * sin(radians(phi - theta - beta))
                / (cos(radians(delta + alpha + theta)) * cos(radians(beta - alpha)))
            )
        )
        ** 2
    )


@formula("Kp", "", "Rankine")
def rankine_passive(phi: Num) -> Num:
    """Passive coefficient (Rankine)."""
    return (1 + sin(radians(phi))) / (1 - sin(radians(phi)))


@formula("Kp", "", "Coulomb, Mononobe-Okabe")
def passive(phi: Num, beta: Num = 0, theta: Num = 0) -> Num:
    """Passive coefficient on a slope or in an earthquake (Coulomb, Mononobe-Okabe). On a smooth
    upright face; Rankine's value for level, still ground."""
    return cos(radians(phi - theta)) ** 2 / (
        cos(radians(theta)) ** 2
        * (
            1
            - sqrt(
                sin(radians(phi))
                * sin(radians(phi - theta + beta))
                / (cos(radians(theta)) * cos(radians(beta)))
            )
        )
        ** 2
    )
