"""Bearing capacity of a strip, with no depth factors: net, as in IS 6403, or gross, as in Annex D
of EN 1997-1."""

from numpy import arctan2, degrees, exp, maximum, nan, pi, radians, sqrt, tan

from retwall_cad.core import Num, either, formula
from retwall_cad.core import units as u

# Stands for a friction angle of 0, at which the formulas have a limit but no value.
_NEARLY_NONE = 1e-4


@formula("Nq", "", "Prandtl")
def n_q(phi: Num) -> Num:
    """Bearing capacity factor for overburden (Prandtl)."""
    return exp(pi * tan(radians(phi))) * tan(radians(45 + phi / 2)) ** 2


@formula("Nc", "", "Prandtl")
def n_c(Nq: Num, phi: Num) -> Num:
    """Bearing capacity factor for cohesion (Prandtl)."""
    return (Nq - 1) / tan(radians(phi))


@formula("Nγ", "", "Vesic")
def n_gamma(Nq: Num, phi: Num) -> Num:
    """Bearing capacity factor for weight (Vesic)."""
    return 2 * (Nq + 1) * tan(radians(phi))


@formula("B'", "m")
def effective_width(B: u.m, e: u.m) -> Num:
    """Effective width of the base, in m (Meyerhof)."""
    return B - 2 * abs(e)


@formula("α", "deg")
def load_inclination(H: u.kN_m, V: u.kN_m) -> Num:
    """Angle of the load to the vertical, in degrees (statics)."""
    return degrees(arctan2(abs(H), V))


@formula("i", "", "Meyerhof")
def inclination_factor(alpha: Num, limit: Num) -> Num:
    """Factor for an inclined load (Meyerhof)."""
    return maximum(1 - alpha / limit, 0) ** 2


@formula("gq", "", "Vesic")
def ground_factor(fall: Num) -> Num:
    """Factor for falling ground (Vesic)."""
    return maximum(1 - tan(radians(fall)), 0) ** 2


@formula("qnu", "kPa")
def net_ultimate(
    c: u.kPa,
    q: u.kPa,
    gamma: u.kN_m3,
    B: u.m,
    Nc: Num,
    Nq: Num,
    Ng: Num,
    iq: Num,
    ig: Num,
    gc: Num,
    gq: Num,
) -> Num:
    """Net ultimate bearing capacity, in kPa (IS 6403)."""
    return c * Nc * iq * gc + q * (Nq - 1) * iq * gq + gamma * B * Ng * ig * gq / 2


@formula("Nγ", "", "EN 1997-1 D.4")
def n_gamma_rough(Nq: Num, phi: Num) -> Num:
    """Bearing capacity factor for weight, on a rough base (EN 1997-1 D.4)."""
    return 2 * (Nq - 1) * tan(radians(phi))


@formula("i", "", "EN 1997-1 D.4")
def drained_inclination(H: u.kN_m, V: u.kN_m, B: u.m, c: u.kPa, phi: Num, m: Num) -> Num:
    """Factor for an inclined load, drained (EN 1997-1 D.4)."""
    return maximum(1 - H / (V + B * c / tan(radians(phi))), 0) ** m


@formula("ic", "", "EN 1997-1 D.4")
def cohesion_inclination(iq: Num, Nc: Num, phi: Num) -> Num:
    """Factor on cohesion for an inclined load (EN 1997-1 D.4)."""
    return maximum(iq - (1 - iq) / (Nc * tan(radians(phi))), 0)


@formula("qu", "kPa", "EN 1997-1 D.4")
def drained_resistance(
    c: u.kPa,
    q: u.kPa,
    gamma: u.kN_m3,
    B: u.m,
    Nc: Num,
    Nq: Num,
    Ng: Num,
    ic: Num,
    iq: Num,
    ig: Num,
    gc: Num,
    gq: Num,
) -> Num:
    """Drained bearing resistance, in kPa (EN 1997-1 D.4)."""
    return c * Nc * ic * gc + q * Nq * iq * gq + gamma * B * Ng * ig * gq / 2


@formula("qu", "kPa", "EN 1997-1 D.3")
def undrained_resistance(cu: u.kPa, H: u.kN_m, B: u.m, gc: Num, q: u.kPa) -> Num:
    """Undrained bearing resistance, in kPa (EN 1997-1 D.3)."""
    return (pi + 2) * cu * (1 + sqrt(1 - H / (B * cu))) / 2 * gc + q


@formula("gc", "")
def ground_factor_on_cohesion(Nq: Num, phi: Num, beta: Num) -> Num:
    """Factor on cohesion for falling ground (Prandtl). From Prandtl's fan, which the fall cuts
    short."""
    return (Nq * exp(-2 * radians(beta) * tan(radians(phi))) - 1) / (Nq - 1)


def gross_capacity(
    phi: float,
    cohesion: float,
    overburden: float,
    weight: float,
    width: Num,
    loads: tuple[Num, Num],
    fall: float,
) -> Num:
    """Bearing resistance, in kPa (EN 1997-1 Annex D). Under horizontal and vertical `loads`.
    Undefined where undrained ground would slide."""
    push, down = abs(loads[0]), maximum(loads[1], 1e-9)
    if not phi:
        push = either(push <= width * cohesion, push, nan)
        return undrained_resistance(cohesion, push, width, 1 - fall / 147, overburden)
    nq = n_q(phi)
    nc, ng = n_c(nq, phi), n_gamma_rough(nq, phi)
    iq, ig = (drained_inclination(push, down, width, cohesion, phi, m) for m in (2, 3))
    tilted = (cohesion_inclination(iq, nc, phi), iq, ig)
    sloping = (ground_factor_on_cohesion(nq, phi, fall), ground_factor(fall))
    return drained_resistance(cohesion, overburden, weight, width, nc, nq, ng, *tilted, *sloping)


def local_shear(phi: float, cohesion: float) -> tuple[float, float]:
    """The angle in degrees and the cohesion in kPa, for local shear (Terzaghi). The strength
    that loose or soft ground brings to bear."""
    return float(degrees(arctan2(0.67 * tan(radians(phi)), 1))), 2 / 3 * cohesion


def net_capacity(
    phi: float,
    cohesion: float,
    overburden: float,
    weight: float,
    width: Num,
    alpha: Num,
    fall: float,
) -> Num:
    """Net ultimate bearing capacity, in kPa (IS 6403). Under a load `alpha` from the vertical,
    beside ground that falls away at `fall` degrees."""
    phi = max(phi, _NEARLY_NONE)
    nq = n_q(phi)
    factors = (n_c(nq, phi), nq, n_gamma(nq, phi))
    tilted = (inclination_factor(alpha, 90), inclination_factor(alpha, phi))
    sloping = (ground_factor_on_cohesion(nq, phi, fall), ground_factor(fall))
    return net_ultimate(cohesion, overburden, weight, width, *factors, *tilted, *sloping)
