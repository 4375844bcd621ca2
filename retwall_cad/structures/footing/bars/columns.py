"""A column's starters, with their feet turned clear of other bars, and the links round them."""

import math
from collections.abc import Iterator, Sequence
from itertools import pairwise, product

import numpy as np
import shapely
import shapely.affinity

from retwall_cad.core.model import Path, Point, Use
from retwall_cad.core.rounding import round_up
from retwall_cad.detailing.links import loop
from retwall_cad.detailing.rows import evenly
from retwall_cad.detailing.sets import BarSet
from retwall_cad.detailing.spreading import nudged
from retwall_cad.members.bends import bend_size
from retwall_cad.members.strip import END_SETBACK, TOUCH
from retwall_cad.structures.footing.analysis.clear_space import edge_inset
from retwall_cad.structures.footing.analysis.design import FootingDesign
from retwall_cad.structures.footing.analysis.layer import ANY_LINK
from retwall_cad.structures.footing.analysis.starters import Starters

DEFAULT_FOOT, LINK_SPACING = 300.0, 300.0
# Of a foot, in degrees from straight out, in order of preference.
SQUARE = (0, 180, 90, -90)
ANY_WAY = (*SQUARE, *sorted(range(-175, 180, 10), key=abs))


class ColumnBars:
    def __init__(self, design: FootingDesign, bars: Starters) -> None:
        self._design, self._bars, self._code = design, bars, design.basis.code
        self._name = f"C{bars.column + 1}"
        self._xs, self._ys = (each.tolist() for each in bars.lines(design.basis))

    @property
    def lap(self) -> float:
        lap = self._code.starter_lap(self._bars.diameter)
        return float(round_up(lap, self._code.units.even(50)))

    def _places(self) -> list[tuple[Point, float]]:
        """Each with the heading straight out from its face."""
        xs, ys = self._xs, self._ys
        sides = [((x, y), heading) for x, heading in ((xs[0], 180.0), (xs[-1], 0.0)) for y in ys]
        return sides + [
            ((x, y), way) for y, way in ((ys[0], 270.0), (ys[-1], 90.0)) for x in xs[1:-1]
        ]

    def _feet(
        self,
        length: float,
        turns: Sequence[int],
        space: shapely.Geometry,
        taken: list[shapely.Geometry],
    ) -> list[Point | None]:
        """The tip of each, or None where it has no space."""
        size, places, tips = self._bars.diameter, self._places(), []
        taken = [*taken]
        for at, heading in places:
            others = [shapely.Point(each).buffer(size / 2) for each, _ in places if each != at]
            closed = shapely.GeometryCollection([*taken, *others])
            angles = np.radians(heading + np.array(turns))
            ends = (at + length * np.column_stack([np.cos(angles), np.sin(angles)])).round(6)
            feet = shapely.linestrings([(at, end) for end in ends])
            free = shapely.contains_xy(space, *ends.T) & (
                shapely.distance(feet, closed) > size / 2 + TOUCH
            )
            best = int(free.argmax())
            tips.append((float(ends[best, 0]), float(ends[best, 1])) if free.any() else None)
            taken.append(feet[best].buffer(size / 2))
        return tips

    def starters(self, plan: shapely.Polygon, taken: list[shapely.Geometry]) -> BarSet:
        """`taken` is what stands in the feet's way, in plan."""
        design, code, size = self._design, self._code, self._bars.diameter
        step, z = code.units.even(25), design.steel.floor + size / 2
        shortest = float(round_up(bend_size(code, size) + code.bend_tail(size), step))
        inset = edge_inset(design.basis, design.steel.transverse.largest)
        ends = design.basis.cover + size / 2 + END_SETBACK
        wide = shapely.box(-1e5, ends, 1e5, plan.bounds[3] - ends)
        # The sides are taken by the legs of the bars across.
        space = (
            wide
            & shapely.affinity.translate(plan, inset)
            & shapely.affinity.translate(plan, -inset)
        )
        feet = max(code.units.even(DEFAULT_FOOT), shortest), shortest
        for turns, foot in product((SQUARE, ANY_WAY), feet):
            if all(tips := self._feet(foot - size / 2, turns, space, taken)):
                break
        top = 1000 * design.shape.depth + self.lap
        paths: list[Path] = [
            # One with no space is left pointing out, for the verifier to report.
            (
                (*(tip or (at[0] + math.copysign(foot - size / 2, at[0]), at[1])), z),
                (*at, z),
                (*at, top),
            )
            for (at, _), tip in zip(self._places(), tips, strict=True)
        ]
        return BarSet("column", f"{self._name} starters", size, 0.0, paths, "", use=Use.STARTER)

    def links(self, side_bars: Sequence[float]) -> BarSet:
        """Those in the footing, between the feet and the top bars."""
        design, code, size = self._design, self._code, self._bars.link
        low = design.steel.floor + float(bend_size(code, self._bars.diameter)) + size / 2
        top = design.steel.top
        high = 1000 * design.shape.depth - top.space.outside - top.largest - ANY_LINK - 3 * size
        # Near an end, the top bars bend down inside the links.
        high -= max(float(code.bend_radius(top.largest)) / 2 - ANY_LINK - size, 0)
        spacing = code.units.even(LINK_SPACING)
        wanted = (
            evenly(low, high, spacing)
            if high - low > 75
            else ([(low + high) / 2] if high >= low else [])
        )
        blocked = [(z - ANY_LINK - 2 * size, z + 2 * ANY_LINK + size) for z in side_bars]
        flat = loop(code, size, *self._bars.link_lines(design.basis))
        paths = [
            tuple((x, y, z + rise) for x, y, rise in flat)
            for z in nudged(wanted, blocked, (low, high), 50)
        ]
        return BarSet("column", f"{self._name} link", size, spacing, paths, use=Use.LINK)


def in_the_way(sets: Sequence[BarSet], design: FootingDesign) -> Iterator[shapely.Geometry]:
    """In plan: the bends and legs at the ends of the long bars, and other starters' feet."""
    floor = design.steel.floor
    for bars in sets:
        reach = float(bend_size(design.basis.code, bars.diameter))
        for path in bars.paths:
            if bars.member == "column":
                yield shapely.LineString([each[:2] for each in path[:2]]).buffer(bars.diameter / 2)
                continue
            for (x, y, a), (_, other, b) in pairwise(path):
                if y == other and min(a, b) < floor + 150:
                    inward = math.copysign(
                        (reach if bars.face == "bottom" else 0.0) + 1, 500 * design.shape.length - y
                    )
                    yield shapely.LineString([(x, y), (x, y + inward)]).buffer(bars.diameter / 2)
