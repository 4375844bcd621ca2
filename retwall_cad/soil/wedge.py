"""Active thrust by trial wedges, for ground that rises at a slope and then levels off."""

from functools import lru_cache

import numpy as np

from retwall_cad.core import Num, anywhere

TRIALS = 1500
# Values of rise / (rise + height) at which the thrust is tabulated.
_SHARES = np.linspace(0, 1, 81)
# And the batters of a face, in degrees.
_BATTERS = range(0, 61, 3)


def trial_wedge(phi: float, delta: Num, beta: float, rise: Num, theta: float = 0) -> Num:
    """By Coulomb's trial wedges. The coefficient for an upright face of height 1, with the
    thrust inclined at `delta` and the ground levelling off `rise` above its top. `theta` is the
    seismic angle; all are in degrees."""
    delta, rise = np.radians(np.atleast_1d(delta))[:, None], np.atleast_1d(rise)[:, None]
    friction, tilt, slope = np.radians(phi), np.radians(theta), np.tan(np.radians(beta))
    plane = np.linspace(max(friction - tilt, 0), np.pi / 2, TRIALS + 2)[1:-1]
    steeper = np.tan(plane) - slope
    under_slope = steeper * rise >= slope
    to_level = (1 + rise) ** 2 / np.tan(plane) - rise**2 / max(slope, 1e-12)
    area = np.where(under_slope, 1 / np.maximum(steeper, 1e-12), to_level)
    push = np.sin(plane - friction + tilt) / (np.cos(tilt) * np.cos(plane - friction - delta))
    return (area * push).max(axis=1)


@lru_cache(maxsize=256)
def under_water(
    phi: float, delta: float, beta: float, lost: float, alpha: float = 0.0
) -> tuple[float, float]:
    """By Coulomb's trial wedges, with angles in degrees. Under an endless slope, the horizontal
    coefficients on the soil's weight and on its buoyancy, which is `lost` of that weight. The
    pair is exact when dry and when flooded to the top of the face, and high in between, since
    the greatest thrust is convex in the buoyancy."""
    friction, angle, slope, back = np.radians((phi, delta + alpha, beta, alpha))
    plane = np.linspace(friction, np.pi / 2 + back, TRIALS + 2)[1:-1]
    push = np.sin(plane - friction) / np.cos(plane - friction - angle) * np.cos(angle)
    push = push * np.cos(plane - back) / np.cos(back) ** 2
    dry = push * np.cos(back - slope) / np.sin(plane - slope)
    flooded = dry - lost * push * np.cos(back) / np.sin(plane)
    return float(dry.max()), float(dry.max() - flooded.max()) / lost


def on_a_battered_face(phi: float, delta: float, beta: float, lost: float, alpha: Num) -> Num:
    """As `under_water`, for many faces at once; `alpha` is their batter in degrees."""
    if not anywhere(alpha):
        return under_water(phi, delta, beta, lost)
    angles = [each for each in _BATTERS if delta + each < 85]
    table = np.transpose([under_water(phi, delta, beta, lost, each) for each in angles])
    return [np.interp(alpha, angles, row) for row in table]


@lru_cache(maxsize=256)
def _table(phi: float, delta: float | None, beta: float, theta: float) -> tuple[Num, Num]:
    rise = _SHARES / np.maximum(1 - _SHARES, 1e-3)
    # With no wall friction given, the thrust is parallel to the mean slope over twice the height.
    mean_slope = np.minimum(np.degrees(np.arctan(rise / 2)), beta)
    angle = mean_slope if delta is None else np.full_like(rise, delta)
    thrust = trial_wedge(phi, angle, beta, rise, theta)
    # That angle lags the wedge's own slope, and would let a lower bank push harder.
    horizontal = np.minimum.accumulate((thrust * np.cos(np.radians(angle)))[::-1])[::-1]
    return horizontal, horizontal * np.tan(np.radians(angle))


def between(
    phi: float, delta: float | None, beta: float, theta: float, rise: Num, top: Num, bottom: Num
) -> tuple[Num, Num]:
    """By Coulomb's trial wedges, with angles in degrees and depths in m. Horizontal and vertical
    coefficients that give the wedges' thrust between two depths."""

    def thrust(table: Num, depth: Num) -> Num:
        return np.interp(rise / np.maximum(rise + depth, 1e-12), _SHARES, table) * depth**2

    horizontal, vertical = (
        (thrust(table, bottom) - thrust(table, top)) / np.maximum(bottom**2 - top**2, 1e-12)
        for table in _table(phi, delta, beta, theta)
    )
    return horizontal, vertical
