"""Layers of soil, and the strata that they make with a water table."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import accumulate, pairwise
from typing import NamedTuple

import numpy as np

from retwall_cad.core import Num


@dataclass(frozen=True)
class Soil:
    """One layer. The last of a series goes on down, whatever its `thickness`."""

    thickness: float
    unit_weight: float
    saturated_unit_weight: float
    friction_angle: float
    submerged_friction_angle: float
    cohesion: float
    # Of a clay whose other strengths are drained; 0 for any other soil.
    undrained_strength: float = 0.0


def short_term(soil: Soil) -> Soil:
    """A clay before it has drained, with its undrained strength in kPa and no friction."""
    if not soil.undrained_strength:
        return soil
    return replace(
        soil, friction_angle=0.0, submerged_friction_angle=0.0, cohesion=soil.undrained_strength
    )


def layer_at(layers: Sequence[Soil], depth: float) -> Soil:
    """The layer just below `depth` m."""
    bottoms = accumulate(soil.thickness for soil in layers[:-1])
    return layers[sum(bottom <= depth + 1e-9 for bottom in bottoms)]


def weaker_angle(angle: float, factor: float) -> float:
    """In degrees, with its tangent divided by `factor` (EN 1997-1 Table A.4)."""
    return angle if factor == 1 else math.degrees(math.atan(math.tan(math.radians(angle)) / factor))


def weaker_coefficient(k: float, factor: float) -> float:
    """As if it were Rankine's, for a friction that is then divided by `factor`."""
    if factor == 1 or k >= 1:
        return k
    angle = weaker_angle(math.degrees(math.asin((1 - k) / (1 + k))), factor)
    return math.tan(math.radians(45 - angle / 2)) ** 2


def weakened(soil: Soil, friction: float, cohesion: float, undrained: float) -> Soil:
    """With its strengths divided by partial factors (EN 1997-1 Table A.4). A soil with no
    friction is undrained."""
    return replace(
        soil,
        friction_angle=weaker_angle(soil.friction_angle, friction),
        submerged_friction_angle=weaker_angle(soil.submerged_friction_angle, friction),
        cohesion=soil.cohesion / (cohesion if soil.friction_angle else undrained),
    )


class Stratum(NamedTuple):
    """Between two depths, all above or all below the water."""

    top: float
    bottom: float
    total_weight: float
    effective_weight: float
    friction_angle: float
    cohesion: float


def strata(layers: Sequence[Soil], water_depth: float, water_weight: float) -> Iterator[Stratum]:
    """The layers parted at a water table `water_depth` m down, with weights in kN/m³."""
    top = 0.0
    for number, soil in enumerate(layers, 1):
        bottom = math.inf if number == len(layers) else top + soil.thickness
        table = min(max(water_depth, top), bottom)
        if table > top:
            weight = soil.unit_weight
            yield Stratum(top, table, weight, weight, soil.friction_angle, soil.cohesion)
        if bottom > table:
            weight, angle = soil.saturated_unit_weight, soil.submerged_friction_angle
            yield Stratum(table, bottom, weight, weight - water_weight, angle, soil.cohesion)
        top = bottom


def effective_stress(column: Sequence[Stratum], depth: Num) -> Num:
    """Vertical effective stress in kPa, `depth` m down (Terzaghi)."""
    least, most = (np.minimum, np.maximum) if isinstance(depth, np.ndarray) else (min, max)
    return sum(s.effective_weight * most(least(s.bottom, depth) - s.top, 0) for s in column)


def weight_moments(column: Sequence[Stratum], height: Num) -> list[Num]:
    """In kN/m³, for a `height` in m. The integrals of total unit weight times 1, t and t
    squared, for t = depth / `height`."""
    least = np.minimum if isinstance(height, np.ndarray) else min
    # Each stratum takes the place of the one above it, from its own top down.
    moments = [column[0].total_weight / n for n in (1, 2, 3)]
    for upper, lower in pairwise(column):
        if change := lower.total_weight - upper.total_weight:
            t = least(lower.top / height, 1)
            below = 1 - t, (1 - t * t) / 2, (1 - t * t * t) / 3
            moments = [
                moment + change * share for moment, share in zip(moments, below, strict=True)
            ]
    return moments
