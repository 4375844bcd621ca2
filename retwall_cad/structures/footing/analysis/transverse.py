"""The slab as a cantilever on each side: a band under each column, or all its length by a beam."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np
from numpy import maximum

from retwall_cad.core import Limit, Mode, Num, excess, formula, labelled, total, unrecorded
from retwall_cad.core import units as u
from retwall_cad.core.rounding import multiples
from retwall_cad.members.anchorage import developed, end_leg
from retwall_cad.members.bar_choice import FAILURE_WEIGHT
from retwall_cad.members.strip import (
    END_SETBACK,
    SMALLEST_MAIN,
    Face,
    Spaced,
    Strip,
    cracking_moment,
    share_of,
    widest,
)
from retwall_cad.structures.footing.analysis.envelope import Envelope
from retwall_cad.structures.footing.analysis.layer import ANY_BAR, ANY_LINK, FIXING
from retwall_cad.structures.footing.analysis.statics import Loaded
from retwall_cad.structures.footing.analysis.zones import Zone, own_band, zones
from retwall_cad.structures.footing.basis import TRANSVERSE

SECTIONS = 8


@formula("p", "kPa")
def pressure_on_the_band(P: u.kN, B: u.m, band: u.m) -> Num:
    return P / (B * band)


@formula("a", "m")
def overhang(B: u.m, c: u.m) -> Num:
    return (B - c) / 2


@formula("M", "kNm/m")
def moment_of_the_overhang(p: u.kPa, a: u.m) -> Num:
    return p * a**2 / 2


@formula("M", "kNm/m")
def moment_within_the_beam(M: u.kNm_m, P: u.kN, bw: u.m, c: u.m, band: u.m) -> Num:
    return M + P * (bw - c) / (4 * band)


@formula("V", "kN/m")
def shear_of_the_overhang(p: u.kPa, a: u.m, d: u.mm) -> Num:
    return p * maximum(a - d / 1000, 0)


@formula("d", "mm")
def depth_under_the_long_bars(D: u.mm, cover: u.mm, largest: u.mm, dia: u.mm) -> Num:
    return D - cover - largest + dia / 2


class Band(NamedTuple):
    zone: Zone
    bars: Spaced
    leg: float


@dataclass(frozen=True)
class TransverseSteel:
    bands: tuple[Band, ...]
    # The long bars lie on the `largest`, and the smaller are tied up under them.
    largest: float
    mass: float
    excess: float

    def at(self, y: float) -> Band:
        return next(band for band in self.bands if y <= band.zone.end + 1e-9)


class Cantilever:
    """One zone's actions. It is as long as at its wider end, and its bars as short as at the
    other."""

    def __init__(self, envelope: Envelope, zone: Zone) -> None:
        self._envelope, self._zone, self._basis = envelope, zone, envelope.basis
        self.face = Face(envelope.basis, zone.name, zone.title, heading=TRANSVERSE)
        self.reach = overhang(max(map(envelope.shape.width_at, zone[2:4])), zone.support)
        self._thickness = 1000 * envelope.shape.thickness

    def _under_it(self, case: Loaded) -> Num:
        return max(map(case.pressure, self._zone[2:4]))

    def _bending(self, case: Loaded) -> Num:
        """A band takes all of its columns' load, and leaves none for the slab between."""
        zone, shape = self._zone, self._envelope.shape
        if not zone.columns:
            return self._under_it(case) if shape.beam_width else 0.0
        width = max(map(shape.width_at, zone[2:4]))
        load = total("P", "kN", "load", [case.loads[i] for i in zone.columns])
        pressures = [pressure_on_the_band(load, width, zone.end - zone.start)]
        # Where bands have run together, a heavy column still has only its own.
        for number in zone.columns if len(zone.columns) > 1 else ():
            start, end = own_band(self._envelope, number)
            pressures.append(pressure_on_the_band(case.loads[number], width, end - start))
        return max(pressures)

    def pressure(self, what: str, factored: bool = True) -> Num:
        """The worst for `bending`, or else for shear."""
        find = self._bending if what == "bending" else self._under_it
        with unrecorded():
            worst = np.argmax([find(case) for case in self._envelope.cases(factored)])
        return np.maximum(find(self._envelope.case(int(worst), factored)), 0)

    def moment(self, factored: bool = True) -> Num:
        return moment_of_the_overhang(self.pressure("bending", factored), self.reach)

    def strip(self, bars: Spaced, largest: Num, in_beam: bool = False) -> Strip:
        thickness = 1000 * self._envelope.shape.depth if in_beam else self._thickness
        depth = depth_under_the_long_bars(thickness, self._basis.cover, largest, bars.diameter)
        return Strip(thickness, depth, bars.area, bars.diameter, bars.spacing)

    def _developed(self, bars: Spaced, leg: Num, out: Num) -> Num:
        """The steel that counts at `out` mm from the support."""
        with unrecorded():
            narrowest = min(map(self._envelope.shape.width_at, self._zone[2:4]))
            straight = (
                1000 * overhang(narrowest, self._zone.support)
                - out
                - self._basis.cover
                - END_SETBACK
            )
            share = developed(
                self._basis.code, bars.diameter, bars.spacing, straight, leg, False, np.False_
            )
        return np.maximum(labelled("steel developed", share_of(bars.area, share)), 1.0)

    def in_the_beam(self, bars: Spaced, largest: Num, leg: Num) -> Iterator[Limit]:
        """A column narrower than its beam must also gather its load from the beam's sides."""
        envelope, zone = self._envelope, self._zone
        for number, column in enumerate(self._basis.columns if envelope.shape.beam_width else ()):
            start, end = own_band(envelope, number)
            if start < zone.end and end > zone.start:
                heaviest = np.argmax([case.loads[number] for case in envelope.cases()])
                load = envelope.case(int(heaviest)).loads[number]
                moment = moment_within_the_beam(
                    self.moment(), load, zone.support, column.size.width, end - start
                )
                s = self.strip(bars, largest, in_beam=True)
                area = self._developed(bars, leg, 500 * (column.size.width - zone.support))
                title = f"{zone.title}, in the beam at C{number + 1}"
                face = replace(self.face, title=title, place="column")
                yield face.flexure(moment, s._replace(area=area))

    def _flexure(self, bars: Spaced, s: Strip, leg: Num) -> Limit:
        """At the section out along the overhang where the bars are most used."""
        code, shape, cover = self._basis.code, self._envelope.shape, self._basis.cover
        pressure = self.pressure("bending")
        with unrecorded():
            shortest = 1000 * overhang(
                min(map(shape.width_at, self._zone[2:4])), self._zone.support
            )
            tip = min(max(self._thickness / 2, cover + 100), shortest)
            shares = np.linspace(1, tip / shortest, SECTIONS).reshape(-1, *[1] * np.ndim(bars.area))
            arms = np.minimum(shares * self.reach + code.shift * s.depth / 1000, self.reach)
            moments = moment_of_the_overhang(pressure, arms)
            cracked = moments > cracking_moment(code, self._thickness)
            # Bars are cut in steps, and so may stop short of the cover.
            straight = shares * shortest - cover - END_SETBACK
            counted = developed(code, bars.diameter, bars.spacing, straight, leg, False, cracked)
            worst = (moments / (counted + 1e-9)).argmax(axis=0)[None]
            arm, share = (
                np.take_along_axis(np.broadcast_to(each, counted.shape), worst, 0)[0]
                for each in (arms, counted)
            )
        area = labelled("steel developed", share_of(s.area, share))
        return self.face.flexure(moment_of_the_overhang(pressure, arm), s._replace(area=area))

    def limits(self, bars: Spaced, largest: Num, leg: Num) -> Iterator[Limit]:
        face, s, basis = self.face, self.strip(bars, largest), self._basis
        if self._zone.columns or self._envelope.shape.beam_width:
            yield self._flexure(bars, s, leg)
            yield face.crack_width(self.moment(factored=False), s)
        shear = shear_of_the_overhang(self.pressure("shear"), self.reach, s.depth)
        # Where the code shifts the force in the bars, those that help shear must reach as far.
        out = (1 + basis.code.shift) * s.depth
        area = self._developed(bars, leg, out) if basis.code.shift else s.area
        capacity = basis.code.footing_shear(area, s.depth, s.thickness)
        yield face.limit(Mode.SHEAR, "one-way shear", shear, capacity, "kN/m", "footing_shear")
        yield from face.amounts(s)
        yield from face.bar_rules(bars, s, basis.cover, "base")
        if least := basis.code.least_footing_depth:
            yield face.limit(
                Mode.THICKNESS, "least depth", least, s.depth, "mm", "footing_thickness"
            )
        with unrecorded():
            lifted = -min(
                case.pressure(y) for case in self._envelope.cases() for y in self._zone[2:4]
            )
        if lifted > 0:
            moments = (
                moment_of_the_overhang(lifted, self.reach),
                cracking_moment(basis.code, self._thickness),
            )
            yield face.limit(
                Mode.CRACKING, "hanging by its weight, with no top bars", *moments, "kNm/m"
            )


def choose_transverse(
    envelope: Envelope, closest: float, slab_alone: bool = False
) -> TransverseSteel:
    basis, shape, code = envelope.basis, envelope.shape, envelope.basis.code
    sizes = [size for size in code.diameters if size >= SMALLEST_MAIN]
    pitches = multiples(basis.even(25), closest, widest(code.units))
    largest, size, pitch, long = np.array(
        [(a, b, s, n) for a in sizes for b in sizes if b <= a for s in pitches for n in (0, 1)],
        float,
    ).T
    # Legs stop under the top bars, of which a slab beside a beam has none.
    available = (
        1000 * shape.thickness
        - 2 * basis.cover
        - largest
        + size
        - (0.0 if shape.beam_width else ANY_BAR + ANY_LINK)
    )
    bars, leg, found = Spaced(size, pitch), end_leg(code, size, available, long), []
    for zone in zones(envelope):
        length = 1000 * shape.width_at((zone.start + zone.end) / 2) - 2 * basis.cover + 2 * leg
        cantilever = Cantilever(envelope, zone)
        over = excess(cantilever.limits(bars, largest, leg))
        over = over + (0 if slab_alone else excess(cantilever.in_the_beam(bars, largest, leg)))
        found.append(
            (zone, bars.mass(length) * (zone.end - zone.start) * (1 + FIXING / pitch), over)
        )
    options = []
    for top in sizes:
        picks = [
            np.argmin(np.where(largest == top, mass + FAILURE_WEIGHT * over, np.inf))
            for _, mass, over in found
        ]
        bands = tuple(
            Band(each[0], bars.pick(i), float(leg[i])) for each, i in zip(found, picks, strict=True)
        )
        chosen = [(mass[i], over[i]) for (_, mass, over), i in zip(found, picks, strict=True)]
        options.append(TransverseSteel(bands, float(top), *np.sum(chosen, axis=0).tolist()))
    return min(options, key=lambda each: (round(each.excess, 6), round(each.mass, 3)))


def transverse_limits(envelope: Envelope, transverse: TransverseSteel) -> Iterator[Limit]:
    for zone, bars, leg in transverse.bands:
        cantilever = Cantilever(envelope, zone)
        yield from cantilever.limits(bars, transverse.largest, leg)
        yield from cantilever.in_the_beam(bars, transverse.largest, leg)
