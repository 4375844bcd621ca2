"""Circular slip by the method of slices, for many circles at once. The mass slides toward -x."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from retwall_cad.core import Num, everywhere

SLICES = 50
# Bishop's method means little once a slice's m-alpha falls below this.
LEAST_M_ALPHA = 0.2
TOLERANCE = 1e-4
MOST_ITERATIONS = 30
# Circles worked at once: few enough that their slices stay in the processor's cache.
BATCH = 256


class Circles(NamedTuple):
    """Centres, radii, and the x at which each leaves the ground."""

    x: Num
    z: Num
    radius: Num
    left: Num
    right: Num


@dataclass(frozen=True)
class Column:
    """Level layers, between boundaries `levels` that rise."""

    levels: Num
    weight: Num
    tan_friction: Num
    cohesion: Num

    @classmethod
    def of(cls, layers: Sequence[tuple[float, float, float, float, float]]) -> "Column":
        """From the bottom up: each layer's bottom, top, unit weight, friction angle, cohesion."""
        bottom, top, weight, angle, cohesion = np.transpose(layers)
        return cls(np.append(bottom, top[-1]), weight, np.tan(np.radians(angle)), cohesion)

    def at(self, z: Num, with_moment: bool) -> tuple[Num, Num, Num, Num]:
        """Weight and its moment about z = 0 from there up to `z`; friction; cohesion."""
        i = np.searchsorted(self.levels[1:-1], z) if len(self.weight) > 1 else 0
        results = []
        for power in (1, 2)[: 1 + with_moment]:
            reached = self.levels**power / power
            below = np.append(0, (self.weight * np.diff(reached)).cumsum())[:-1]
            constant = below - self.weight * reached[:-1]
            constant = constant - constant[np.searchsorted(self.levels[1:-1], 0.0)]
            results.append(constant[i] + self.weight[i] * (z if power == 1 else z * z / 2))
        return results[0], results[-1], self.tan_friction[i], self.cohesion[i]


@dataclass(frozen=True)
class Section:
    """The ground as two columns of level layers, which meet at `divide`, and what stands on them.

    At each of `xs`: the running totals from the left of all vertical load above z = 0, of the
    part of it that shakes, and of that part's moment about z = 0.
    """

    surface: Num
    columns: tuple[Column, Column]
    divide: float
    xs: Num
    load: Num
    mass: Num
    mass_moment: Num
    # The water table as [x, z] points, or None; it may stand above the ground on the left.
    water: Num
    water_weight: float
    # A horizontal force toward -x that acts on every circle, as its size and its level times that.
    push: tuple[float, float] = (0.0, 0.0)

    def ground(self, x: Num) -> Num:
        return np.interp(x, *self.surface.T)


def factors_of_safety(
    section: Section, circles: Circles, kh: float = 0, kv: float = 0, slices: int = SLICES
) -> tuple[Num, Num]:
    """Factors of safety by Bishop's simplified method and by Fellenius's, with lengths in m;
    infinite for a circle that nothing drives."""
    table = np.array(np.broadcast_arrays(*map(np.atleast_1d, circles)), dtype=float)[:, :, None]
    found = [
        _batch(section, Circles(*table[:, start : start + BATCH]), kh, kv, slices)
        for start in range(0, table.shape[1], BATCH)
    ]
    bishop, fellenius = np.concatenate(found, axis=1)
    return bishop, fellenius


def _batch(section: Section, c: Circles, kh: float, kv: float, slices: int) -> Num:
    width = (c.right - c.left) / slices
    edges = c.left + width * np.arange(slices + 1)
    x = edges[:, :-1] + width / 2
    sin = (x - c.x) / c.radius
    cos = np.sqrt(np.maximum(1 - sin * sin, 1e-6))
    z = c.z - c.radius * cos

    def transverse(total: Num) -> Num:
        return np.diff(np.interp(edges, section.xs, total), axis=1)

    front, back = section.columns
    soil = front.at(z, bool(kh))
    if back is not front:
        behind = x > section.divide
        soil = tuple(
            np.where(behind, b, f) for f, b in zip(soil, back.at(z, bool(kh)), strict=True)
        )
    under, under_moment, tan, cohesion = soil
    weight = transverse(section.load) - width * under
    push, push_moment = section.push
    turning = push * c.z - push_moment
    normal = weight * cos
    if kh or kv:
        mass = transverse(section.mass) - width * under
        weight = weight - kv * mass
        normal = weight * cos - kh * mass * sin
        if kh:
            moment = transverse(section.mass_moment) - width * under_moment
            turning = turning + kh * (mass * c.z - moment).sum(axis=1, keepdims=True)
    effective = weight
    if section.water is not None:
        uplift = section.water_weight * np.maximum(np.interp(x, *section.water.T) - z, 0) * width
        effective, normal = weight - uplift, normal - uplift * cos
        level = np.interp(c.left, *section.water.T)
        standing = np.maximum(level - section.ground(c.left), 0)
        turning = turning - section.water_weight * standing**2 / 2 * (
            c.z - level + 2 * standing / 3
        )

    driving = (weight * sin).sum(axis=1, keepdims=True) + turning / c.radius
    driven = driving > 1e-9
    driving = np.where(driven, driving, 1.0)
    held = cohesion * width
    fellenius = (held / cos + np.maximum(normal, 0) * tan).sum(axis=1, keepdims=True) / driving
    resisting, inclined = (held + np.maximum(effective, 0) * tan) / driving, sin * tan
    bishop = np.maximum(fellenius, 1e-3)
    for _ in range(MOST_ITERATIONS):
        before = bishop
        bishop = (resisting / np.maximum(cos + inclined / before, LEAST_M_ALPHA)).sum(
            axis=1, keepdims=True
        )
        bishop = np.maximum(bishop, 1e-6)
        if everywhere(abs(bishop - before) <= TOLERANCE * bishop):
            break
    return np.where(driven, [bishop, fellenius], np.inf)[:, :, 0]
