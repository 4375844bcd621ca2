"""Long-term deflection: the curvature of cracked sections, with creep, added up along the stem."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from retwall_cad.core import Limit, Mode, Num, either, formula
from retwall_cad.core import units as u
from retwall_cad.members.strip import Face
from retwall_cad.structures.wall.basis import DesignBasis
from retwall_cad.structures.wall.geometry import Geometry
from retwall_cad.structures.wall.site.load_cases import LoadCase
from retwall_cad.structures.wall.stability.checks import settlements

SLICES = 40


@formula("δ", "mm")
def deflection_from_curvature(k: Num, kappa: u.per_m, H: u.m) -> Num:
    """`k` comes from adding up the curvature of slices, and `kappa` is the greatest."""
    return 1000 * k * kappa * H**2


@formula("δ,max", "mm")
def deflection_allowed(H: u.m, n: Num) -> Num:
    return 1000 * H / n


class Deflection(NamedTuple):
    """In mm, whichever way it goes; and the greatest curvature, in 1/m."""

    top: float
    greatest: float
    curvature: float


def sustained(basis: DesignBasis) -> tuple[LoadCase, ...]:
    """Every static case, with its live load; wind does not last."""
    cases = (each.off_the_heel() for each in basis.cases.service if not each.wind)
    return tuple(dict.fromkeys(cases))


def slice_levels(g: Geometry) -> Num:
    """Of their middles, in mm above the base."""
    return (np.arange(SLICES) + 0.5) * 1000 * g.stem_height / SLICES


def deflection(g: Geometry, curvature: Num, propped: Num = False) -> Deflection:
    """`curvature` is [case, slice]. In a `propped` case the stem stays put at the prop."""
    middles = slice_levels(g) / 1000
    levels = np.append(g.prop_span, np.linspace(0, g.stem_height, SLICES + 1))
    arms = np.maximum(levels - middles[:, None], 0)
    moved = 1000 * np.atleast_2d(curvature) @ arms * g.stem_height / SLICES
    moved = abs(
        moved - either(np.reshape(propped, (-1, 1)), moved[:, :1], 0.0) * levels / g.prop_span
    )
    return Deflection(float(moved[:, -1].max()), float(moved.max()), float(abs(curvature).max()))


def from_tilt(basis: DesignBasis, g: Geometry) -> float | None:
    """In mm at the top of a stem that no prop holds; None if the ground's modulus is not given."""
    tilts = [found.tilt for found, _ in settlements(basis, g)] if g.prop_depth is None else []
    return float(1000 * g.height * max(tilts, key=abs)) if tilts else None


def deflection_limits(basis: DesignBasis, g: Geometry, found: Deflection) -> Iterator[Limit]:
    height = g.stem_height
    shape = found.greatest / max(1000 * found.curvature * height**2, 1e-12)
    yield Face(basis, "stem", "Stem").limit(
        Mode.DEFLECTION,
        "long-term deflection",
        deflection_from_curvature(shape, found.curvature, height),
        deflection_allowed(height, basis.spec.limits.deflection),
        "mm",
    )


def deflection_figures(
    basis: DesignBasis, g: Geometry, found: Deflection
) -> dict[str, float | None]:
    return {
        "deflection": found.top,
        "greatest_deflection": found.greatest,
        "deflection_from_tilt": from_tilt(basis, g),
    }
