"""What holds the wall from sliding: friction under it, and the ground in front."""

import math

import numpy as np

from retwall_cad.core import Num, labelled
from retwall_cad.soil import sliding
from retwall_cad.soil.bearing import effective_width
from retwall_cad.soil.diagram import thrust
from retwall_cad.soil.strata import Stratum, layer_at
from retwall_cad.structures.wall.basis import DesignBasis
from retwall_cad.structures.wall.geometry import Geometry
from retwall_cad.structures.wall.loads.statics import Statics
from retwall_cad.structures.wall.site.ground import Site
from retwall_cad.structures.wall.site.load_cases import LoadCase


def soil_friction(site: Site, g: Geometry) -> float:
    """The tangent of the angle under the base; infinite if the soil's strength is not given."""
    angle = site.under_base(g.founding_depth).friction_angle
    return math.tan(math.radians(angle)) if site.strength_given else math.inf


def pressed_width(forces: Statics) -> Num:
    """The effective width, on which adhesion and cohesion act."""
    return np.fmax(effective_width(forces.base_width, forces.eccentricity), 0)


def _counted(basis: DesignBasis, loading: LoadCase, soil: Stratum, cohesion: float) -> float:
    """Cohesion is factored with the weights that it joins. Some codes count only undrained."""
    if basis.code.adhesion_limit and soil.friction_angle:
        return 0.0
    return loading.factors.weight * cohesion


def in_soil(
    basis: DesignBasis,
    loading: LoadCase,
    soil: Stratum,
    vertical: Num,
    width: Num,
    slope: Num = None,
) -> Num:
    """The horizontal force that a plane in `soil` holds. It is level, or rises at `slope`."""
    cohesion, limit = _counted(basis, loading, soil, soil.cohesion), basis.code.adhesion_limit
    if limit and cohesion:
        cohesion = np.minimum(cohesion, limit * np.maximum(vertical, 0) / np.maximum(width, 1e-9))
    if slope is None:
        held = sliding.on_a_level(
            sliding.soil_on_soil(soil.friction_angle), vertical, cohesion, width
        )
    else:
        held = sliding.up_a_slope(soil.friction_angle, cohesion, slope, vertical, width)
    return labelled("soil on soil", held)


def _interface(site: Site, depth: float) -> tuple[float, float]:
    """Friction and adhesion. A clay with both strengths has only one of them at a time."""
    soil = layer_at(site.foundation_soils, depth)
    if not soil.undrained_strength:
        return site.base_friction, site.adhesion
    return (
        (0.0, site.adhesion or soil.cohesion) if site.state.undrained else (site.base_friction, 0.0)
    )


def under_base(
    basis: DesignBasis, g: Geometry, loading: LoadCase, vertical: Num, width: Num
) -> Num:
    """What concrete holds on the ground: no more than the soil just below can take."""
    site, limit = basis.site.under(loading), basis.code.adhesion_limit
    soil, (mu, adhesion) = site.under_base(g.founding_depth), _interface(site, g.founding_depth)
    if site.strength_given:
        adhesion = _counted(basis, loading, soil, adhesion)
    else:
        adhesion *= loading.factors.weight
    held = labelled("friction under the base", sliding.on_a_level(mu, vertical, adhesion, width))
    if site.strength_given:
        return np.minimum(held, in_soil(basis, loading, soil, vertical, width))
    if limit and adhesion:
        return np.minimum(held, sliding.friction(max(limit, mu), vertical))
    return held


def base_friction(basis: DesignBasis, g: Geometry, forces: Statics, loading: LoadCase) -> Num:
    """Of the whole base."""
    sticks = basis.site.adhesion or basis.site.strength_given
    return under_base(basis, g, loading, forces.vertical, pressed_width(forces) if sticks else 0.0)


def dug_away(basis: DesignBasis, g: Geometry) -> float:
    """The depth of ground in front that the code takes to be gone."""
    return min(basis.code.overdig(g.height - g.founding_depth), float(g.founding_depth))


def disturbed_depth(basis: DesignBasis, g: Geometry) -> float:
    return max(basis.spec.assume.disturbed_depth, dug_away(basis, g))


def relies_on_passive(basis: DesignBasis, g: Geometry) -> bool:
    """Of one wall."""
    mode = basis.spec.assume.passive
    reaches = g.founding_depth + g.key_depth > disturbed_depth(basis, g)
    return bool(reaches and (mode == "full" or (mode == "key" and g.key_depth)))


def passive_down_to(basis: DesignBasis, g: Geometry, loading: LoadCase, below_base: Num) -> Num:
    """From the disturbed ground down to that far below the base."""
    if basis.spec.assume.passive == "none":
        return 0.0
    disturbed = disturbed_depth(basis, g)
    bands = basis.site.under(loading).passive(g.founding_depth, disturbed, loading.quake)
    force = thrust(bands, np.maximum(g.founding_depth - disturbed + below_base, 0)).force
    return labelled("passive resistance", force)
