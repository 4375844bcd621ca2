"""Closed links, and those of a beam."""

from collections.abc import Iterator, Sequence

import shapely

from retwall_cad.core.intervals import Interval
from retwall_cad.core.model import Use
from retwall_cad.detailing.links import loop
from retwall_cad.detailing.rows import evenly
from retwall_cad.detailing.sets import BarSet
from retwall_cad.detailing.spreading import nudged
from retwall_cad.members.strip import TOUCH
from retwall_cad.structures.footing.analysis.design import FootingDesign
from retwall_cad.structures.footing.analysis.links import Links


class BeamLinks:
    def __init__(self, design: FootingDesign, links: Links) -> None:
        self._design, self._links = design, links
        outer = 500 * design.shape.beam_width - design.basis.cover - links.diameter / 2
        self._halves = [outer, links.inner][: links.legs // 2]

    def _blocked(
        self, taken: Sequence[Interval], feet: Sequence[shapely.Geometry]
    ) -> list[Interval]:
        size, length = self._links.diameter, 1000 * self._design.shape.length
        legs = shapely.MultiLineString(
            [((s * x, 0), (s * x, length)) for x in self._halves for s in (-1, 1)]
        )
        crossed = (shapely.intersection(foot, legs.buffer(size / 2 + TOUCH)) for foot in feet)
        parts = (
            part.bounds[1::2]
            for each in crossed
            for part in shapely.get_parts(each)
            if not part.is_empty
        )
        thick = (2 * len(self._halves) - 1) * (size + TOUCH)
        return [
            (low - thick - size / 2 - TOUCH, high + size / 2 + TOUCH)
            for low, high in (*taken, *parts)
        ]

    def sets(self, taken: Sequence[Interval], feet: Sequence[shapely.Geometry]) -> Iterator[BarSet]:
        """The columns take the lengths `taken`, and their starters' `feet` part of the
        plan."""
        design, size = self._design, self._links.diameter
        cover, pair = design.basis.cover, 2 * (size + TOUCH)
        # They hang from the top bars, which may stop short of the cover.
        top = design.steel.top.through
        first, last = (
            max(cover, top.starts.min()),
            min(1000 * design.shape.length - cover, top.ends.max()),
        )
        ends = float(first) + size / 2, float(last) - len(self._halves) * pair
        wanted = []
        for zone in self._links.zones:
            ys = evenly(max(zone.start, ends[0]), min(zone.end, ends[1]), zone.spacing)
            wanted.append(ys if zone is self._links.zones[-1] else ys[:-1])
        places = iter(
            nudged(
                [y for ys in wanted for y in ys],
                self._blocked(taken, feet),
                ends,
                len(self._halves) * pair + 5,
            )
        )
        up = (
            design.steel.bottom.space.outside - size / 2,
            1000 * design.shape.depth - cover - size / 2,
        )
        for zone, ys in zip(self._links.zones, wanted, strict=True):
            held = [next(places) for _ in ys]
            for number, half in enumerate(self._halves):
                flat = loop(design.basis.code, size, (-half, half), up)
                paths = [tuple((x, y + number * pair + out, z) for x, z, out in flat) for y in held]
                role, use = ("inner link", Use.INNER_LINK) if number else ("link", Use.LINK)
                line = f"links {zone.start}"
                yield BarSet("beam", role, size, zone.spacing, paths, "", line, use, 0, zone.start)
