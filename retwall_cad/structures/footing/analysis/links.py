"""A beam's links: wide apart, and closer where the shear needs them. In mm."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from retwall_cad.core import Limit, Mode, Num, either, excess, unrecorded
from retwall_cad.core.rounding import multiples
from retwall_cad.members.beam import HEAVY, link_area, widest_links
from retwall_cad.members.strip import KG_PER_MM3, Face, widest
from retwall_cad.structures.footing.analysis.envelope import Envelope
from retwall_cad.structures.footing.analysis.longitudinal import Reinforced
from retwall_cad.structures.footing.basis import faces

CLOSEST, SHORTEST_ZONE, FURTHEST_LEGS = 100.0, 600.0, 600.0
# Links get a zone of their own only at this share of the widest spacing, or less.
WORTH_A_ZONE = 0.75


class LinkZone(NamedTuple):
    start: float
    end: float
    spacing: float


@dataclass(frozen=True)
class Links:
    diameter: float
    # 2, or 4 with an inner link.
    legs: int
    zones: tuple[LinkZone, ...] = ()
    # From the centre line to the inner legs, once the long bars are known.
    inner: float = 0.0

    def mass(self, width: float, depth: float) -> float:
        length = self.legs * (depth + 0.8 * width)
        counted = sum((zone.end - zone.start) / zone.spacing for zone in self.zones)
        return KG_PER_MM3 * np.pi * self.diameter**2 / 4 * length * counted


class BeamShear:
    def __init__(self, envelope: Envelope, layers: Sequence[Reinforced]) -> None:
        self._envelope, self._layers, self._code = envelope, layers, envelope.basis.code
        self._face = Face(envelope.basis, "beam", "Beam")
        self._web = 1000 * envelope.shape.beam_width
        with unrecorded():
            every, self._depth = np.arange(len(envelope.ys)), min(each.depth for each in layers)
            self._sections = envelope.sections(self._depth)
            self._shears, self._needs = (
                either(self._sections, np.array([find(each, every) for each in layers]), 0.0)
                for find in (self._shear, self._need)
            )

    def _shear(self, layer: Reinforced, at: Num) -> Num:
        return self._envelope.worked(layer.layer.space.face, "shear", at)

    def _need(self, layer: Reinforced, at: Num) -> Num:
        return self._code.links_for_shear(
            self._shear(layer, at),
            np.maximum(layer.area(at, in_shear=True), 1.0),
            self._web,
            layer.depth,
        )

    def _spacings(self, diameter: float, legs: int) -> Num:
        """The widest at each station. Near a column it is that at its nearest sections."""
        code, ys = self._code, self._envelope.ys
        need = np.maximum(
            self._needs.max(axis=0) / self._envelope.basis.target, code.minimum_links(self._web)
        )
        most = np.minimum(
            link_area(legs, diameter, 1) / need,
            widest_links(code, self._web, self._depth, self._shears.max(axis=0)),
        )
        options = np.array(
            multiples(code.units.even(25), code.units.even(CLOSEST), widest(code.units))
        )
        found = options[np.maximum(np.searchsorted(options, most + 1e-6) - 1, 0)]
        sections = np.flatnonzero(self._sections)
        for column in self._envelope.basis.columns:
            after = np.searchsorted(ys[sections], faces(column)[0])
            first, last = np.pad(sections, 1, constant_values=(0, len(ys) - 1))[[after, after + 1]]
            found[first : last + 1] = found[first : last + 1].min()
        return found

    def links(self, diameter: float, legs: int) -> Links:
        spacings = self._spacings(diameter, legs)
        ys = 1000 * self._envelope.ys
        step = self._code.units.even(25)
        wide = spacings[spacings > WORTH_A_ZONE * spacings.max()].min()
        close: list[LinkZone] = []
        for first, last in np.flatnonzero(np.diff(np.pad(spacings < wide, 1))).reshape(-1, 2):
            start = ys[first] // step * step - step
            end = ys[last - 1] // step * step + 2 * step
            spacing = spacings[first:last].min()
            if close and start - close[-1].end < SHORTEST_ZONE:
                start, spacing = close[-1].start, min(spacing, close.pop().spacing)
            close.append(
                LinkZone(
                    start if start >= SHORTEST_ZONE else 0.0,
                    end if ys[-1] - end >= SHORTEST_ZONE else ys[-1],
                    spacing,
                )
            )
        zones, reached = [], 0.0
        for zone in (*close, LinkZone(ys[-1], ys[-1], 0)):
            zones += [LinkZone(reached, zone.start, wide), zone]
            reached = zone.end
        return Links(
            diameter,
            legs,
            tuple(LinkZone(*map(float, each)) for each in zones if each.end > each.start),
        )

    def limits(self, links: Links) -> Iterator[Limit]:
        code, face, envelope = self._code, self._face, self._envelope
        for zone in links.zones:
            within = (zone.start <= 1000 * envelope.ys) & (1000 * envelope.ys <= zone.end)
            given = link_area(links.legs, links.diameter, zone.spacing)
            side, at = np.unravel_index(
                (either(within, self._needs + 1e-6 * self._shears, 0.0)).argmax(), self._needs.shape
            )
            if self._shears[side, at] if within[at] else 0.0:
                layer = self._layers[side]
                where = envelope.where(layer.layer.space.face, "shear", at)
                yield face.limit(
                    Mode.STEEL, f"links{where}", self._need(layer, at), given, "mm²/m", "links"
                )
            yield face.limit(
                Mode.MINIMUM_LINKS,
                "minimum links",
                code.minimum_links(self._web),
                given,
                "mm²/m",
                "links",
            )
            with unrecorded():
                furthest = widest_links(
                    code, self._web, self._depth, (either(within, self._shears, 0.0)).max()
                )
            yield face.limit(
                Mode.SPACING, "spacing of the links", zone.spacing, furthest, "mm", "link_spacing"
            )
        # The struts are checked right up to the columns.
        shears = np.array(
            [envelope.faces[each.layer.space.face].shear.value for each in self._layers]
        )
        side, at = np.unravel_index(shears.argmax(), shears.shape)
        layer = self._layers[int(side)]
        sides = self._shear(layer, at), code.beam_shear_limit(self._web, layer.depth)
        yield face.limit(
            Mode.SHEAR,
            f"greatest shear{envelope.where(layer.layer.space.face, 'shear', at)}",
            *sides,
            "kN",
            "beam_shear",
        )
        apart = (self._web - 2 * envelope.basis.cover - links.diameter) / (links.legs - 1)
        if links.inner:
            apart = max(2 * links.inner, 1.5 * apart - links.inner)
        heavy = self._shears.max() > HEAVY * sides[1]
        most = min(code.units.even(FURTHEST_LEGS), 0.75 * self._depth) / (1 + heavy)
        yield face.limit(Mode.LEGS, "spacing of the legs", apart, most, "mm", "link_spacing")

    def choose(self, kinds: Sequence[Links]) -> Links:
        options = (self.links(each.diameter, each.legs) for each in kinds)
        return min(
            options, key=lambda each: (excess(self.limits(each)), each.mass(self._web, self._depth))
        )
