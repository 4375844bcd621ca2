"""Bending and shear along a footing, and the lightest bars for each face."""

from collections.abc import Iterator
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from retwall_cad.codes import mechanics
from retwall_cad.core import Limit, Mode, Num, either, excess, formula, labelled, total, unrecorded
from retwall_cad.core import units as u
from retwall_cad.core.rounding import multiples
from retwall_cad.members.anchorage import end_leg
from retwall_cad.members.beam import area_of_the_bars, shear_of_width
from retwall_cad.members.strip import SMALLEST_MAIN, Face, Spaced, Strip, cracking_moment, widest
from retwall_cad.structures.footing.analysis.envelope import Envelope
from retwall_cad.structures.footing.analysis.layer import ClearSpace, Extra, Layer
from retwall_cad.structures.footing.basis import LONGITUDINAL

# Extra bars that would stop this near an end, or each other, go on.
NOT_WORTH_CUTTING = 400.0
# Of the through bars' size.
LARGEST_EXTRA = 1.7


@formula("d", "mm")
def effective_depth(D: u.mm, a: u.mm) -> Num:
    return D - a


class Chosen(NamedTuple):
    excess: float
    mass: float
    layer: Layer


class Reinforced:
    """One face with its bars. `at` is an array of stations, or one to be worked in full."""

    def __init__(self, envelope: Envelope, layer: Layer) -> None:
        self._envelope, self.layer, shape = envelope, layer, envelope.shape
        self._code, self._side = envelope.basis.code, layer.space.face
        self._face = Face(
            envelope.basis, self._side, f"{self._side.capitalize()} bars", heading=LONGITUDINAL
        )
        self._thickness, self._beam = 1000 * shape.depth, bool(shape.beam_width)
        with unrecorded():
            self._breadths = 1000 * shape.spine_at(envelope.ys)
            plain = cracking_moment(self._code, self._thickness) * self._breadths / 1000
            cracked = envelope.faces[self._side].moment.value > plain
            self._counts = layer.counts(self._code, 1000 * envelope.ys, cracked)
            # Where the code shifts the force in the bars, those that help shear must reach as far.
            past = self._code.shift * self.depth
            self._in_shear = (
                layer.counts(self._code, 1000 * envelope.ys, cracked, past)
                if past
                else self._counts
            )

    @property
    def depth(self) -> Num:
        return max(effective_depth(self._thickness, self.layer.to_centres), 1.0)

    def area(self, at: Num, in_shear: bool = False) -> Num:
        counts = self._in_shear if in_shear else self._counts
        sizes = zip(counts, (self.layer.diameter, self.layer.extra), strict=True)
        parts = [
            labelled("bars, as far as developed", area_of_the_bars(n[at], size))
            for n, size in sizes
        ]
        return total("As", "mm²", "steel", parts)

    def strip(self, at: Num, in_shear: bool = False) -> Strip:
        area = mechanics.steel_per_metre(
            np.maximum(self.area(at, in_shear), 1.0), self._breadths[at]
        )
        gap = self.layer.pitch / (1 + (self._counts[1][at] > 0))
        return Strip(self._thickness, self.depth, area, self.layer.largest, gap)

    def moment_capacity(self, at: Num) -> Num:
        s = self.strip(at)
        return mechanics.moment_of_width(
            self._code.moment_capacity(s.area, s.depth), self._breadths[at]
        )

    def shear_capacity(self, at: Num) -> Num:
        """With no links."""
        s = self.strip(at, in_shear=True)
        return shear_of_width(
            self._code.footing_shear(s.area, s.depth, s.thickness), self._breadths[at]
        )

    def at_stations(self, at: Num, mode: Mode | None = None) -> Iterator[Limit]:
        """All of them, or the one of that `mode`."""
        envelope, face, side = self._envelope, self._face, self._side
        if mode in (None, Mode.FLEXURE):
            sides = envelope.worked(side, "moment", at), self.moment_capacity(at)
            yield face.limit(
                Mode.FLEXURE, f"bending{envelope.where(side, 'moment', at)}", *sides, "kNm"
            )
        if mode in (None, Mode.CRACK_WIDTH):
            moment = mechanics.moment_per_metre(
                envelope.worked(side, "service", at), self._breadths[at]
            )
            limit = face.crack_width(moment, self.strip(at))
            yield limit._replace(title=limit.title + envelope.where(side, "service", at))
        if mode in (None, Mode.SHEAR) and not self._beam:
            shear = either(
                envelope.sections(self.depth)[at], envelope.worked(side, "shear", at), 0.0
            )
            words = f"one-way shear{envelope.where(side, 'shear', at)}"
            yield face.limit(
                Mode.SHEAR, words, shear, self.shear_capacity(at), "kN", "footing_shear"
            )

    def rules(self) -> Iterator[Limit]:
        code, layer, face, depth = self._code, self.layer, self._face, self.depth
        through = Spaced(layer.diameter, layer.pitch)
        both = Spaced(layer.largest, layer.pitch / (1 + bool(layer.extra)))
        s = Strip(self._thickness, depth, through.area, layer.diameter, layer.pitch)
        if self._beam:
            least = code.minimum_beam_steel(self._breadths[0], depth)
            area = area_of_the_bars(len(layer.offsets), layer.diameter)
            yield face.limit(Mode.MINIMUM_STEEL, "minimum steel", least, area, "mm²", "beam_steel")
        else:
            yield next(face.amounts(s))
        with unrecorded():
            fullest = int(np.argmax(self.area(slice(None)) / self._breadths))
        most = code.maximum_steel(depth, self._thickness)
        yield face.limit(
            Mode.MAXIMUM_STEEL, "maximum steel", self.strip(fullest).area, most, "mm²/m"
        )
        yield from face.bar_rules(both, s, self._envelope.basis.cover, "base")
        if layer.space.taken:
            what, row = "space between the starters and links", layer.row(code)
            yield face.limit(Mode.FIT, what, layer.count, row.most, "", "clear_spacing")
            closed = max(high - low for low, high in row.blocked)
            most = code.maximum_spacing("main", depth)
            yield face.limit(Mode.GAP, "widest gap at the starters", closed, most, "mm", "spacing")

    def overstress(self) -> Num:
        """At each station."""
        return excess(self.at_stations(np.arange(len(self._breadths))))

    def limits(self) -> Iterator[Limit]:
        """Each at its worst station, with its working."""
        with unrecorded():
            everywhere = list(self.at_stations(np.arange(len(self._breadths))))
        for limit in everywhere:
            worst = int(np.argmax(limit.demand / np.maximum(limit.capacity, 1e-9)))
            yield from self.at_stations(worst, limit.subject.mode)
        yield from self.rules()


def _extras(envelope: Envelope, bare: Reinforced, short: Num, size: float) -> tuple[Extra, ...]:
    """They run on past where the through bars fall `short`, to where they may be stopped."""
    code, ys, space = envelope.basis.code, 1000 * envelope.ys, bare.layer.space
    on_face, every = envelope.faces[space.face], np.arange(len(ys))
    beyond = max(
        code.cutoff_extension(bare.depth, size),
        code.development_length(size, space.is_top_cast(code, size)),
    )
    spare = code.cutoff_shear_share(1.0, 1.0) * bare.shear_capacity(every)
    may_stop = ys[
        (on_face.plain <= 0) | ((abs(envelope.shears).max(axis=0) <= spare) & envelope.clear)
    ]
    edges = np.flatnonzero(np.diff(np.pad(short, 1))).reshape(-1, 2)
    found: list[Extra] = []
    for first, last in zip(ys[edges[:, 0]], ys[edges[:, 1] - 1], strict=True):
        start = may_stop[may_stop <= first - beyond].max(initial=0) // space.step * space.step
        end = (
            -(-may_stop[may_stop >= last + beyond].min(initial=space.length) // space.step)
            * space.step
        )
        if found and start - found[-1].reach[1] < NOT_WORTH_CUTTING:
            (first, _), (start, _) = found.pop()
        end = space.length if space.length - end < NOT_WORTH_CUTTING else end
        found.append(
            Extra((first, last), (float(start) if start >= NOT_WORTH_CUTTING else 0.0, float(end)))
        )
    return tuple(found)


def _may_do(envelope: Envelope, layer: Layer, closest: float) -> bool:
    """By bounds that are quick to find."""
    code = envelope.basis.code
    shape = envelope.shape
    through = area_of_the_bars(len(layer.offsets), layer.diameter)
    breadth = 1000 * (shape.beam_width or max(shape.width, shape.far_width))
    depth = 1000 * shape.depth - layer.to_centres
    moment = envelope.faces[layer.space.face].moment.value.max()
    most = through * (1 + (LARGEST_EXTRA**2 if layer.spacing >= (2 if closest else 0.0) else 0.0))
    if code.moment_capacity(1000 * most / breadth, depth) * breadth / 1000 < moment:
        return False
    if shape.beam_width:
        return bool(
            through >= code.minimum_beam_steel(breadth, depth)
            and layer.count <= layer.row(code).most
        )
    return bool(
        Spaced(layer.diameter, layer.pitch).area
        >= code.minimum_steel("main", 1000 * shape.depth, depth)
    )


def _options(envelope: Envelope, space: ClearSpace, closest: float) -> list[Layer]:
    """Through bars alone, the lightest first."""
    code = envelope.basis.code
    spacings = multiples(code.units.even(25), closest, widest(code.units))
    # Of spacings that give one number of bars, the closest is the one to call out.
    counts = {len(space.offsets(each)): each for each in reversed(spacings)}
    pitches = [
        each for count, each in counts.items() if count >= min(space.least_bars, max(counts))
    ]
    layers = [
        Layer(space, size, pitch, float(end_leg(code, size, space.for_legs, True)))
        for size in code.diameters
        if size >= SMALLEST_MAIN
        for pitch in pitches
    ]
    layers.sort(key=lambda each: each.diameter**2 * len(each.offsets))
    hopeful = [each for each in layers if _may_do(envelope, each, closest)]
    return hopeful or layers[-len(layers) // 4 :]


def _weighed(envelope: Envelope, layer: Layer) -> Chosen:
    bars = Reinforced(envelope, layer)
    return Chosen(float(bars.overstress().max() + excess(bars.rules())), layer.mass, layer)


def choose_layer(envelope: Envelope, space: ClearSpace, closest: float) -> Chosen:
    code, best = envelope.basis.code, None
    for layer in _options(envelope, space, closest):
        if best and not best.excess and layer.mass > best.mass:
            continue
        bare = Reinforced(envelope, layer)
        over, broken = bare.overstress(), float(excess(bare.rules()))
        tried = [Chosen(float(over.max()) + broken, layer.mass, layer)]
        # Extra bars are of about the same size, and mend nothing but strength.
        sizes = [
            size
            for size in code.diameters
            if max(0.6 * layer.diameter, SMALLEST_MAIN) <= size <= LARGEST_EXTRA * layer.diameter
        ]
        for size in sizes if over.any() and not broken and layer.spacing >= 2 * closest else ():
            added = replace(
                layer, extra=size, extra_leg=float(end_leg(code, size, space.for_legs, True))
            )
            if space.taken and added.count > added.row(code).most:
                break
            # The larger bars take a little from the depth, so the shortfall is found with them.
            bare = Reinforced(envelope, added)
            tried.append(
                _weighed(
                    envelope,
                    replace(added, extras=_extras(envelope, bare, bare.overstress() > 0, size)),
                )
            )
            if not tried[-1].excess:
                break
        best = min([*tried, *filter(None, [best])], key=lambda each: each[:2])
    assert best is not None
    layer = best.layer
    sizes = [layer.diameter, layer.extra or layer.diameter]
    leg, extra_leg = (float(end_leg(code, size, space.for_legs, False)) for size in sizes)
    short = _weighed(envelope, replace(layer, leg=leg, extra_leg=extra_leg))
    return min(best, short, key=lambda each: each[:2])
