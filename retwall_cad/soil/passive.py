"""Resistance of the ground in front. Cohesion is left out, since it may crack or soften."""

import math
from collections.abc import Iterator, Sequence

from retwall_cad.soil import coefficients
from retwall_cad.soil.active import Quake
from retwall_cad.soil.diagram import Band, pressure_at_top, pressure_gradient
from retwall_cad.soil.strata import Stratum, weaker_angle

DEEPEST = 1000.0


def _as_reported(fluid: float, stratum: Stratum) -> tuple[float, float]:
    """The friction angle whose Rankine coefficient is a soil report's, and the share of that
    coefficient to take, which is less than 1 only for a fluid lighter than the soil."""
    k = fluid / stratum.total_weight
    return math.degrees(math.asin(max(k - 1, 0) / (k + 1))), min(k, 1.0)


def passive_bands(
    strata: Sequence[Stratum],
    disturbed: float,
    fall: float,
    quake: Quake | None,
    fluid: float | None = None,
    factor: float = 1.0,
) -> Iterator[Band]:
    """Passive pressure, in kPa at depths in m (Rankine, Mononobe-Okabe). By depth below the
    `disturbed` top, in ground that falls away at `fall` degrees. Soil that cannot itself stand
    at that fall, in that earthquake, resists nothing.

    A soil report's `fluid`, in kPa/m, is for dry, level, still ground. Water, a fall, an
    earthquake and the `factor` on friction lower it as they would lower Rankine's.
    """
    stress = 0.0
    for stratum in strata:
        top, bottom = max(stratum.top - disturbed, 0), min(stratum.bottom - disturbed, DEEPEST)
        if top >= bottom:
            continue
        phi, weight, share = stratum.friction_angle, stratum.effective_weight, 1.0
        if fluid:
            phi, share = _as_reported(fluid, stratum)
            phi = weaker_angle(phi, factor)
        theta = 0.0
        if quake:
            theta = coefficients.seismic_angle(*quake, stratum.total_weight, weight)
            share *= 1 - quake.kv
        if phi < theta + fall:
            k = 0.0
        elif theta or fall:
            k = coefficients.passive(phi, -fall, theta)
        else:
            k = coefficients.rankine_passive(phi)
        start, gradient = pressure_at_top(share, k, stress), pressure_gradient(share, k, weight)
        yield Band(top, bottom - top, start, gradient, name=("passive resistance", "p"))
        stress += weight * (bottom - top)
