"""Where the bars along each face may lie, clear of those across and of the starters. In mm."""

import math
from collections.abc import Sequence
from dataclasses import replace

from retwall_cad.core.intervals import Interval
from retwall_cad.members.bends import bend_size
from retwall_cad.members.strip import END_SETBACK, SMALLEST_MAIN, TOUCH
from retwall_cad.structures.footing.analysis.layer import ANY_BAR, ANY_LINK, ClearSpace, Layer
from retwall_cad.structures.footing.analysis.starters import Starters, column_cover
from retwall_cad.structures.footing.basis import FootingBasis, faces
from retwall_cad.structures.footing.geometry import Shape

# From the legs of the bars across to the centre of a long bar; and more where one follows the edge.
BESIDE_LEGS, FOR_AN_EDGE_BAR = 56.0, 80.0
# A column this near an end has its starters' feet where the bottom bars would turn up.
NEAR_AN_END = 400.0
NEAR_A_LINK = 60.0


def edge_inset(basis: FootingBasis, transverse: float) -> float:
    """From the slab's side to its outermost long bar, with bars `transverse` of that size."""
    # Those are cut in steps, which may bring their bends further in.
    bend = float(basis.code.bend_radius(transverse)) + basis.even(END_SETBACK) / 2
    return basis.cover + transverse + max(bend, BESIDE_LEGS)


def slant(shape: Shape) -> float:
    """The length of a side, for each unit of the footing's."""
    return math.hypot(1, (shape.far_width - shape.width) / 2 / shape.length)


def slab_halves(basis: FootingBasis, shape: Shape, transverse: float) -> tuple[float, float]:
    inset = (edge_inset(basis, transverse) + (FOR_AN_EDGE_BAR if shape.tapers else 0.0)) * slant(
        shape
    )
    return 500 * shape.width - inset, 500 * shape.far_width - inset


def _halves(
    basis: FootingBasis, shape: Shape, transverse: float, link: float
) -> tuple[float, float]:
    if not shape.beam_width:
        return slab_halves(basis, shape, transverse)
    corner = max(float(basis.code.bend_radius(link)), ANY_LINK + ANY_BAR / 2)
    return (500 * shape.beam_width - basis.cover - link - corner - 0.5,) * 2


def _to_columns(basis: FootingBasis, shape: Shape) -> tuple[float, float]:
    return 1000 * faces(basis.columns[0])[0], 1000 * (shape.length - faces(basis.columns[-1])[1])


def bottom_space(basis: FootingBasis, shape: Shape, transverse: float, link: float) -> ClearSpace:
    cover, length, outside = basis.cover, 1000 * shape.length, basis.cover + transverse + link
    near, far = (gap >= NEAR_AN_END for gap in _to_columns(basis, shape))
    for_legs = 1000 * shape.depth - outside - cover - ANY_BAR - ANY_LINK
    halves, ends = _halves(basis, shape, transverse, link), (cover, length - cover)
    step, depth = basis.even(25), 1000 * shape.depth
    return ClearSpace("bottom", length, halves, ends, (near, far), for_legs, outside, step, depth)


def top_space(basis: FootingBasis, shape: Shape, bottom: Layer, link: float) -> ClearSpace:
    """Its legs turn down inside the bottom bars', or inside the links of a column at the end."""
    space, cover, insets = bottom.space, basis.cover, []
    for number, gap, bent in zip((0, -1), _to_columns(basis, shape), space.bent, strict=True):
        links = gap + column_cover(basis, shape, number)
        free = cover + (bottom.largest + ANY_BAR if bent else 0.0)
        insets.append(free if links >= free + ANY_BAR + 2 else max(links + ANY_LINK, free))
    ends = insets[0], space.length - insets[1]
    for_legs = 1000 * shape.depth - cover - link - space.outside - bottom.largest - ANY_BAR
    return replace(
        space,
        face="top",
        ends=ends,
        bent=(True, True),
        for_legs=for_legs,
        outside=cover + link,
        taken=(),
    )


def inner_legs(
    basis: FootingBasis, shape: Shape, link: float, starters: Sequence[Starters]
) -> float:
    """How far from the centre line a beam's inner link has its legs: about a third of the way, but
    clear of the columns' bars, and wide enough for its hooks."""
    code, outer = basis.code, 500 * shape.beam_width - basis.cover - link / 2
    least = float(bend_size(code, link) + code.bend_tail(link, True)) / 2 + END_SETBACK
    taken = [each for bars in starters for each in bars.taken(basis, 0, with_links=True)]
    options = [
        max(outer / 3, least),
        *(
            edge + side * link / 2
            for each in taken
            for edge, side in zip(each, (-1, 1), strict=True)
        ),
    ]
    free = [
        x
        for x in options
        if x >= least and not any(a - link / 2 + 1e-6 < x < b + link / 2 - 1e-6 for a, b in taken)
    ]
    return min(free, key=lambda x: abs(x - outer / 3), default=options[0])


def in_a_corner(basis: FootingBasis, link: float, inner: float) -> float:
    """How far from the centre line a bar may reach, inside an inner link's bend."""
    bend = max(float(basis.code.bend_radius(link)) - SMALLEST_MAIN / 2, 0) + link / 2 + TOUCH
    return inner - bend


def among_links(basis: FootingBasis, space: ClearSpace, link: float, inner: float) -> ClearSpace:
    """With what an `inner` link's legs and bends take of it, if there is one."""
    low, high = in_a_corner(basis, link, inner), inner + link / 2 + TOUCH
    taken = *space.taken, (low, high), (-high, -low)
    return replace(space, taken=taken, least_bars=4) if inner else space


def among_starters(
    basis: FootingBasis, space: ClearSpace, starters: Sequence[Starters]
) -> ClearSpace:
    """The top bars pass over a column's links, unless they turn down inside them."""
    taken: list[Interval] = []
    for bars in starters:
        first, last = bars.link_lines(basis)[1]
        inside = any(first - NEAR_A_LINK < end < last + NEAR_A_LINK for end in space.ends)
        taken += bars.taken(basis, 0, inside)
    return replace(space, taken=tuple(taken))
