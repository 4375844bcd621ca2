"""Choosing the sizes that a wall file leaves open, for any kind of wall."""

import math

from retwall_cad.structures.wall.analysis.spacings import Spacings
from retwall_cad.structures.wall.analysis.steel import Sized
from retwall_cad.structures.wall.basis import DesignBasis
from retwall_cad.structures.wall.method import Method
from retwall_cad.structures.wall.sizing.founding import best_depth, deep_enough
from retwall_cad.structures.wall.sizing.slip_remedies import remedies, slip_utilisation

MOST_RESIZINGS = 5


def _founded(basis: DesignBasis, spacings: Spacings, method: Method) -> tuple[DesignBasis, Sized]:
    """At the best depth for a rough wall, and deeper if the real one then needs it."""
    if not (basis.depth_is_open and basis.depth_follows_pressure):
        return basis, method.size(basis, spacings)
    basis = basis.founded_at(best_depth(basis, method.cheapest_rough))
    sized = method.size(basis, spacings)
    for _ in range(MOST_RESIZINGS):
        if not sized.excess or (depth := deep_enough(basis, sized.geometry)) <= basis.depth:
            break
        deeper = method.size(basis.founded_at(depth), spacings)
        if deeper.excess >= sized.excess:
            break
        basis, sized = basis.founded_at(depth), deeper
    return basis, sized


def size_wall(first: DesignBasis, spacings: Spacings, method: Method) -> Sized:
    """The cheapest wall found that passes. If nothing stops it slipping, the one that passes the
    rest; and if nothing passes those, the nearest."""
    basis, sized = _founded(first, spacings, method)
    slipping = sized
    for _ in range(0 if sized.excess else MOST_RESIZINGS):
        if not 1 < slip_utilisation(first, sized.geometry) < math.inf:
            return sized
        tried = (
            (each, method.size(each, spacings)) for each in remedies(first, basis, sized.geometry)
        )
        if not (found := next((pair for pair in tried if not pair[1].excess), None)):
            return slipping
        # The customary wall is not checked for slip, so it is no longer a fair comparison.
        basis, sized = found[0], found[1]._replace(customary=None)
    return sized if sized.excess or slip_utilisation(first, sized.geometry) <= 1 else slipping
