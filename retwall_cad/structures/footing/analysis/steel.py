"""All the bars of a footing of given sizes, and their limits."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from retwall_cad.core import Limit, Mode, Num, excess, unrecorded
from retwall_cad.core.rounding import multiples
from retwall_cad.members.bar_choice import lightest
from retwall_cad.members.strip import Face, Spaced, share_of, widest
from retwall_cad.structures.footing.analysis.clear_space import (
    among_links,
    among_starters,
    bottom_space,
    inner_legs,
    top_space,
)
from retwall_cad.structures.footing.analysis.envelope import Envelope
from retwall_cad.structures.footing.analysis.layer import ANY_BAR, ANY_LINK, Layer
from retwall_cad.structures.footing.analysis.links import FURTHEST_LEGS, BeamShear, Links
from retwall_cad.structures.footing.analysis.longitudinal import Chosen, Reinforced, choose_layer
from retwall_cad.structures.footing.analysis.punching import Punching
from retwall_cad.structures.footing.analysis.starters import (
    Starters,
    choose_starters,
    starter_limits,
)
from retwall_cad.structures.footing.analysis.transverse import (
    TransverseSteel,
    choose_transverse,
    transverse_limits,
)
from retwall_cad.structures.footing.basis import TRANSVERSE

# In mm: a beam deeper than this has bars up its sides.
DEEP = 750.0
# Bars may be this much closer in a beam than in a slab.
BEAM_CROWDING = 0.75


@dataclass(frozen=True)
class FootingSteel:
    transverse: TransverseSteel
    bottom: Layer
    top: Layer
    # Across the top of a slab; or, beside a beam, along its bottom.
    distribution: Spaced
    starters: tuple[Starters, ...]
    links: Links | None
    sides: Spaced | None
    # Without the starters and the chairs, which vary little.
    mass: float
    excess: float

    @property
    def floor(self) -> float:
        """The level of the top of the bottom bars."""
        return self.bottom.space.outside + self.bottom.largest


def _with_fixing(bars: Spaced) -> Num:
    return bars.area * (1 + 20 / bars.spacing)


def _lightest(envelope: Envelope, area: float, most: float, largest: float = ANY_LINK) -> Spaced:
    code = envelope.basis.code
    sizes = [size for size in code.diameters if size <= largest] or code.diameters[:1]
    pitches = multiples(
        code.units.even(25), code.units.even(100), min(widest(code.units), max(most, 102))
    )
    return lightest(area, tuple(sizes), tuple(pitches), _with_fixing)


def _fullest(layer: Layer) -> Num:
    return Spaced(math.hypot(layer.diameter, layer.extra), layer.pitch).area


def _distribution(envelope: Envelope, transverse: TransverseSteel, top: Layer) -> tuple[Num, Num]:
    """The least steel, and the greatest spacing."""
    code, thickness = envelope.basis.code, 1000 * envelope.shape.thickness
    if envelope.shape.beam_width:
        least = code.minimum_steel("distribution", thickness)
        main = max(band.bars.area for band in transverse.bands)
    else:
        least, main = code.mass_steel, _fullest(top)
    least = np.maximum(least, share_of(main, code.secondary_share("distribution")))
    return least, code.maximum_spacing(
        "distribution", thickness - envelope.basis.cover - 2 * ANY_LINK
    )


class LongitudinalSteel(NamedTuple):
    bottom: Chosen
    top: Chosen
    starters: tuple[Starters, ...]
    inner_legs: float
    excess: float


def _longitudinal(
    envelope: Envelope, transverse: TransverseSteel, links: Links | None, closest: float
) -> LongitudinalSteel:
    """The starters stand on the bottom bars, and the top bars pass between them. So, if there is
    an inner link to place among them all, they are chosen first, to stand on any."""
    basis, shape, link = envelope.basis, envelope.shape, links.diameter if links else 0.0
    space = bottom_space(basis, shape, transverse.largest, link)
    columns = range(len(basis.columns))
    inner = 0.0

    def starters_at(floor: float) -> tuple[tuple[Starters, ...], float]:
        found = [choose_starters(envelope, number, floor) for number in columns]
        return tuple(bars for bars, _ in found), sum(over for _, over in found)

    if links and links.legs == 4:
        starters, over = starters_at(space.outside + ANY_BAR)
        inner = inner_legs(basis, shape, link, starters)
    bottom = choose_layer(envelope, among_links(basis, space, link, inner), closest)
    if not inner:
        starters, over = starters_at(space.outside + bottom.layer.largest)
    space = among_starters(basis, top_space(basis, shape, bottom.layer, link), starters)
    top = choose_layer(envelope, among_links(basis, space, link, inner), closest)
    return LongitudinalSteel(bottom, top, starters, inner, bottom.excess + top.excess + over)


def _beam(
    envelope: Envelope, transverse: TransverseSteel, closest: float
) -> tuple[LongitudinalSteel, Links, float]:
    """The links move the long bars, so those are chosen again if the guess was wrong."""
    basis, shape = envelope.basis, envelope.shape
    sizes = [size for size in basis.code.diameters if size <= ANY_LINK] or [basis.code.diameters[0]]
    apart = 1000 * shape.beam_width - 2 * basis.cover - sizes[0]
    guess = Links(sizes[0], 2 if apart <= min(FURTHEST_LEGS, 750 * shape.depth) else 4)
    options = [Links(size, legs) for size in sizes for legs in (2, 4)]
    while True:
        long = _longitudinal(envelope, transverse, guess, BEAM_CROWDING * closest)
        shear = BeamShear(envelope, [Reinforced(envelope, each.layer) for each in long[:2]])
        links = shear.choose(options)
        if (links.diameter, links.legs) == (guess.diameter, guess.legs):
            links = replace(links, inner=long.inner_legs)
            return long, links, float(excess(shear.limits(links)))
        guess, options = links, [links]


def reinforce(envelope: Envelope, closest: float) -> FootingSteel:
    shape = envelope.shape
    code = envelope.basis.code
    transverse = choose_transverse(envelope, closest)
    links, sides, mass, largest = None, None, transverse.mass, ANY_LINK
    if shape.beam_width:
        long, links, over = _beam(envelope, transverse, closest)
        mass += links.mass(1000 * shape.beam_width, 1000 * shape.depth)
        # Distribution bars may be as large as will lie under the starters' feet.
        largest = max(links.diameter + long.bottom.layer.largest, largest)
        if 1000 * shape.depth > DEEP:
            sides = _lightest(
                envelope, code.minimum_side_steel(1000 * shape.beam_width) / 2, math.inf
            )
            mass += 2 * sides.mass(1000 * shape.upstand) * shape.length
    else:
        long, over = _longitudinal(envelope, transverse, None, closest), 0.0
    bottom, top = long.bottom, long.top
    over += float(
        excess(Punching(envelope, Reinforced(envelope, bottom.layer), transverse).limits())
    )
    light = _lightest(envelope, *_distribution(envelope, transverse, top.layer), largest)
    mass += (
        bottom.mass + top.mass + light.mass(1000 * (shape.area - shape.beam_width * shape.length))
    )
    over += transverse.excess + long.excess
    return FootingSteel(
        transverse, bottom.layer, top.layer, light, long.starters, links, sides, mass, over
    )


def _light_limits(envelope: Envelope, steel: FootingSteel) -> Iterator[Limit]:
    basis, code, light = envelope.basis, envelope.basis.code, steel.distribution
    face = Face(basis, "distribution", "Distribution bars", heading=TRANSVERSE)
    least, most = _distribution(envelope, steel.transverse, steel.top)
    topic = "minimum_steel" if steel.links else "mass_steel"
    yield face.limit(Mode.MINIMUM_STEEL, "minimum steel", least, light.area, "mm²/m", topic)
    yield face.limit(Mode.SPACING, "bar spacing", light.spacing, most, "mm")
    if steel.sides:
        least = code.minimum_side_steel(1000 * envelope.shape.beam_width)
        given = share_of(steel.sides.area, 2)
        yield Face(basis, "beam", "Beam").limit(
            Mode.SIDE_BARS, "bars up both sides", least, given, "mm²/m", "ties"
        )


def steel_limits(envelope: Envelope, steel: FootingSteel) -> Iterator[Limit]:
    with unrecorded():
        top, bottom = (Reinforced(envelope, each) for each in (steel.top, steel.bottom))
    yield from top.limits()
    yield from bottom.limits()
    if steel.links:
        yield from BeamShear(envelope, [bottom, top]).limits(steel.links)
    yield from transverse_limits(envelope, steel.transverse)
    yield from _light_limits(envelope, steel)
    yield from Punching(envelope, bottom, steel.transverse).limits()
    for starters in steel.starters:
        yield from starter_limits(envelope, starters, steel.floor)
