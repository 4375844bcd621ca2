"""Bars across the base and round the key."""

import math
from collections.abc import Iterator
from itertools import pairwise

from retwall_cad.core import bends
from retwall_cad.core.model import Point, Prism, Use
from retwall_cad.core.rounding import round_up
from retwall_cad.detailing.shapes import (
    PAST_THE_JOINT,
    Transverse,
    follow,
    inside_box,
    under_the_top,
    whole_steps,
    with_last_leg,
)
from retwall_cad.members.strip import END_SETBACK, Spaced
from retwall_cad.structures.wall.analysis import base, key
from retwall_cad.structures.wall.analysis.design import WallDesign


def slab_bars(
    design: WallDesign, layers: dict[str, base.LayerSteel], slab: Prism
) -> Iterator[Transverse]:
    for layer, steel in layers.items():
        main = base.MAIN_MEMBER[layer]
        full_width = not (steel.main and steel.other)
        for member, bars in ((main, steel.main), (base.OTHER[main], steel.other)):
            if bars:
                role = f"{layer}, full width" if full_width else layer
                path, radius = _from_tip(design, slab, member, layer, bars, full_width)
                line, use = f"{member} {layer}", Use.FULL_WIDTH if full_width else Use.MAIN
                yield Transverse(member, role, layer, bars, path, line, radius, use=use)


def _from_tip(
    design: WallDesign, slab: Prism, member: str, layer: str, bars: Spaced, full_width: bool
) -> tuple[tuple[Point, ...], float]:
    """Its path, and the radius of its bends."""
    basis, g, size = design.basis, design.geometry, bars.diameter
    left, bottom, right, _ = inside_box(slab.outline, inset := basis.base_cover + size / 2)
    inward, rising = 1 if member == "toe" else -1, 1 if layer == "bottom" else -1
    # Each from this member's tip to the other's.
    lines = (
        ((left, bottom), (right, bottom))[::inward],
        under_the_top(slab.outline, inset)[::inward],
    )
    own, other = lines[::rising]
    (tip, level), far = own[0], own[-1][0]
    main, demand = base.MAIN_MEMBER[layer] == member, design.slab_demands[member, layer]
    radius, leg = float(basis.code.bend_radius(size)), 0.0
    if main:
        found = base.main_bends(basis, g, member, layer, bars, demand)
        radius = float(found.radius)
        leg = float(base.tip_leg(basis, g, member, size) if found.turned else 0.0)
    start = with_last_leg(own[1::-1], math.dist(*own[:2]) - END_SETBACK + size / 2)[1:]
    if leg:
        start = ((tip, level + rising * (leg - size / 2)), (tip, level))
    across = (*start, *own[1:])
    route = (*across, *(other[::-1] if main else ()))

    # Lengths are counted to the far side and back, since the stem's face may be inside the bend.
    to_far = bends.true_length(across, radius + size / 2)
    face = 1000 * (g.toe if member == "toe" else g.toe + g.stem_bottom)
    straight_end = to_far + size / 2 - END_SETBACK
    if not leg and straight_end - (whole := whole_steps(basis.code, straight_end)) < 1:
        straight_end = whole
    to_face = to_far - abs(far - face)
    length = to_face + base.developed(basis, g, size, layer) + 1
    straight = straight_end if full_width else to_face + base.reach(basis, g, size, layer)
    length = max(length, min(straight, straight_end))
    if demand.looped:
        # Back along the bottom, and out past the stem's face again.
        spare = abs(tip - face) - PAST_THE_JOINT * size
        length = max(length, bends.true_length(route, radius + size / 2) - spare)
    return follow(basis.code, size, radius, route, length, len(start)), radius


def layer_depths(slab: Prism, bars: list[Transverse]) -> dict[str, float]:
    """The largest bar lying in the bottom and in the top layer."""
    middle = min(slab.outline[2][1], slab.outline[-1][1]) / 2
    depths = {"bottom": 0.0, "top": 0.0}
    for each in bars:
        for (x0, z0), (x1, z1) in pairwise(each.path):
            if abs(z1 - z0) < abs(x1 - x0):
                layer = "bottom" if z0 < middle else "top"
                depths[layer] = max(depths[layer], each.bars.diameter)
    return depths


def key_bar(design: WallDesign, block: Prism, bars: Spaced) -> Transverse:
    basis = design.basis
    (left, bottom), (right, _), *_ = block.outline
    # Drawn up into the base, so that even a shallow key has an inside.
    tall = ((left, bottom), (right, bottom), (right, 1000.0), (left, 1000.0))
    left, bottom, right, _ = inside_box(tall, basis.base_cover + bars.diameter / 2)
    developed = round_up(basis.code.development_length(bars.diameter), basis.units.even(25))
    top = float(min(developed, key.leg_in_base(basis, design.geometry)))
    path = ((left, top), (left, bottom), (right, bottom), (right, top))
    radius = key.bend_radius(basis, design.geometry, bars)
    return Transverse("key", "U bar", "", bars, path, "key", radius)
