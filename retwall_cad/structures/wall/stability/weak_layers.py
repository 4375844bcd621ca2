"""Sliding on a weaker layer that lies a little below the base, or below a key's tip."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import pairwise

from retwall_cad.core import Num, either, labelled
from retwall_cad.soil.diagram import thrust
from retwall_cad.structures.wall.basis import DesignBasis
from retwall_cad.structures.wall.geometry import Geometry
from retwall_cad.structures.wall.loads.statics import Statics
from retwall_cad.structures.wall.site.load_cases import LoadCase
from retwall_cad.structures.wall.stability.key_planes import Mechanism, Planes
from retwall_cad.structures.wall.stability.resistance import disturbed_depth

# As a share of the wall's height. A layer further below the base is left to the slip circles.
DEEPEST_PLANE = 0.5


def _passive(basis: DesignBasis, g: Geometry, loading: LoadCase, below_base: float) -> Num:
    """The ground below the base's level always resists; that above it, only if it is relied on."""

    def from_depth(top: float) -> Num:
        bands = basis.site.under(loading).passive(g.founding_depth, top, loading.quake)
        force = thrust(bands, max(g.founding_depth - top + below_base, 0)).force
        return labelled("passive resistance", force)

    mode = basis.spec.assume.passive
    relied_on = mode == "full" or (mode == "key" and g.key_depth > 0)
    return either(relied_on, from_depth(disturbed_depth(basis, g)), from_depth(g.founding_depth))


def on_weaker_layers(
    basis: DesignBasis, g: Geometry, forces: Statics, resisting: LoadCase, driving: LoadCase
) -> Iterator[tuple[Mechanism, Num]]:
    """The level plane on top of each, and whether it passes under any key."""
    for upper, lower in pairwise(basis.site.under(resisting).foundation(g.founding_depth)):
        depth = lower.top - g.founding_depth
        weaker = lower.friction_angle < upper.friction_angle or lower.cohesion < upper.cohesion
        if weaker and 1e-9 < depth <= DEEPEST_PLANE * g.height:
            # The block is that which a key of this depth would trap, less the real key's volume.
            block = replace(g, key_depth=depth, key_width=g.key_width * g.key_depth / depth)
            planes = Planes(basis, block, forces, resisting, driving)
            found = planes.under_a_block(_passive(basis, g, resisting, depth))
            name = f"the weaker layer {basis.units.text(depth, 'm')} below the base"
            yield found._replace(name=name), g.key_depth < depth
