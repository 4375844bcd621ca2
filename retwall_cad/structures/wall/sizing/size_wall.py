"""Choosing the sizes that a wall file leaves open, for any kind of wall."""

import math

from retwall_cad.core.running import announce
from retwall_cad.structures.wall.analysis.finalists import Finalists
from retwall_cad.structures.wall.analysis.spacings import Spacings
from retwall_cad.structures.wall.analysis.steel import Customary, Sized
from retwall_cad.structures.wall.basis import DesignBasis
from retwall_cad.structures.wall.geometry import Geometry
from retwall_cad.structures.wall.method import Method
from retwall_cad.structures.wall.sizing.founding import (
    best_founded,
    may_be_so_deep,
    next_depth,
    worth_trying,
)
from retwall_cad.structures.wall.sizing.slip_remedies import remedies, slip_utilisation

MOST_RESIZINGS = 5


def _founded_for(basis: DesignBasis, wall: Sized) -> DesignBasis:
    return basis.founded_at(wall.geometry.founding_depth) if basis.depth_is_open else basis


def _at_each_depth(
    basis: DesignBasis, spacings: Spacings, method: Method, found: Finalists
) -> Sized | None:
    """From the best depth for a rough wall, a step at a time each way while that pays."""
    start = best_founded(basis, method.cheapest_rough)
    miss = method.search(start, spacings, found)
    for _ in range(MOST_RESIZINGS):
        if not miss or (depth := next_depth(basis, start, miss)) == start.depth:
            break
        other = method.search(basis.founded_at(depth), spacings, found)
        if other and miss.excess and other.excess >= miss.excess:
            break
        start, miss = basis.founded_at(depth), other
    if miss:
        return miss
    for way in (-1, 1):
        depth = start.depth
        while abs(found.walls[0].geometry.founding_depth - depth) < 1e-6:
            if not worth_trying(basis, depth := depth + way * basis.grid, found.walls):
                break
            method.search(basis.founded_at(depth), spacings, found)
    return None


def _cheapest(basis: DesignBasis, spacings: Spacings, method: Method, any_depth: bool) -> Sized:
    """The wall that passes all but slip at least cost, or else the one that comes nearest."""
    announce("Searching for the cheapest sizes")
    found = Finalists(
        lambda wall: method.price(_founded_for(basis, wall), wall),
        lambda g: not any_depth or may_be_so_deep(basis, g),
        basis.grid,
        method.margin,
    )
    if miss := (
        _at_each_depth(basis, spacings, method, found)
        if any_depth
        else method.search(basis, spacings, found)
    ):
        return miss
    if len(found.walls) == 1 and not basis.spec.wall.has_open_sizes:
        return found.walls[0]
    explored: set[Geometry] = set()
    while (best := found.cheapest()).geometry not in explored:
        explored.add(g := best.geometry)
        method.try_neighbours(_founded_for(basis, best), spacings, found, g)
        for way in (-1, 1) if any_depth else ():
            if worth_trying(basis, depth := g.founding_depth + way * basis.grid, found.walls):
                method.try_neighbours(basis.founded_at(depth), spacings, found, g)
    return best


def _compared(basis: DesignBasis, sized: Sized, spacings: Spacings, method: Method) -> Sized:
    if sized.excess or not (plain := method.customary(basis, spacings)):
        return sized
    cost = method.price(basis, plain)
    if not math.isfinite(cost):
        return sized
    return sized._replace(customary=Customary(plain.geometry, 1 - sized.cost / cost))


def size_wall(first: DesignBasis, spacings: Spacings, method: Method) -> Sized:
    """The cheapest wall found that passes. If nothing stops it slipping, the one that passes the
    rest; and if nothing passes those, the nearest."""
    sized = _cheapest(first, spacings, method, first.depth_is_open)
    basis = _founded_for(first, sized)
    slipping = basis, sized
    for resizings in range(0 if sized.excess else MOST_RESIZINGS):
        if not 1 < slip_utilisation(first, sized.geometry) < math.inf:
            # The customary wall is not checked for slip, so it is no match for a wall that was.
            return sized if resizings else _compared(basis, sized, spacings, method)
        tried = (
            (each, _cheapest(each, spacings, method, False))
            for each in remedies(first, basis, sized.geometry)
        )
        if not (found := next((pair for pair in tried if not pair[1].excess), None)):
            return _compared(*slipping, spacings, method)
        basis, sized = found
    if sized.excess or slip_utilisation(first, sized.geometry) <= 1:
        return sized
    return _compared(*slipping, spacings, method)
