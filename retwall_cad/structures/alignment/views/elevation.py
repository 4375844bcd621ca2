"""The elevation of a wall along a profile, in strips, each over a band of its figures."""

import math
from collections.abc import Iterator, Sequence
from itertools import accumulate, pairwise

import numpy as np
import shapely

from retwall_cad.core.model import Point
from retwall_cad.drafting import ground, style
from retwall_cad.drafting.lettering import TEXT, text_width
from retwall_cad.drafting.primitives import Line, Primitive, Text, rectangle, titled
from retwall_cad.structures.alignment.result import LongWall, Stretch

# On paper: the band's headings, the space beyond a strip's ends, and the least for one panel.
HEADINGS, END, NARROWEST = 42.0, 9.0, 20.0
LEVEL_ROW, ABOVE_DATUM, BESIDE_A_LINE = 7.0, 8.0, 1.0
ROWS = ("PANEL", "SECTION", "UNDERSIDE OF BASE", "STEP IN THE BASE")
UPRIGHT_ROWS = ("TOP OF WALL", "GROUND IN FRONT", "CHAINAGE")


def parted(stretches: Sequence[Stretch], scale: float, space: float) -> list[list[Stretch]] | None:
    """Whole panels, in strips that fit `space`. None if this scale suits no strip."""
    strips: list[list[Stretch]] = []
    reach = (space - HEADINGS - 2 * END) * scale / 1000
    for each in stretches:
        if not NARROWEST * scale / 1000 <= each.panel.length <= reach:
            return None
        if not strips or each.panel.end - strips[-1][0].panel.start > reach:
            strips.append([])
        strips[-1].append(each)
    # An even share for each, where that too fits.
    count = math.ceil(len(stretches) / len(strips))
    even = [list(stretches[i : i + count]) for i in range(0, len(stretches), count)]
    return even if all(s[-1].panel.end - s[0].panel.start <= reach for s in even) else strips


class Strip:
    """The origin is at its first joint, on the datum."""

    def __init__(self, wall: LongWall, held: Sequence[Stretch], scale: float) -> None:
        self._wall, self._held, self._scale, self._units = wall, held, scale, style.units()
        self._joints = [held[0].panel.start, *(each.panel.end for each in held)]
        lowest = min(
            each.panel.base - wall.sections[each.section].wall.geometry.key_depth for each in held
        )
        # Levels are marked at whole numbers, about a centimetre apart.
        unit = self._units.size("m")
        self._pitch = unit * next(n for n in (1, 2, 5, 10, 20) if 1000 * n * unit / scale >= 9)
        self._datum = math.floor((lowest - ABOVE_DATUM * scale / 1000) / self._pitch) * self._pitch

    def _x(self, chainage: float) -> float:
        return 1000 * (chainage - self._joints[0]) / self._scale

    def _at(self, chainage: float, level: float) -> Point:
        return self._x(chainage), 1000 * (level - self._datum) / self._scale

    def _transverse(self, stretch: Stretch, level: float) -> tuple[Point, Point]:
        return self._at(stretch.panel.start, level), self._at(stretch.panel.end, level)

    def _panel(self, stretch: Stretch) -> Iterator[Primitive]:
        panel, g = stretch.panel, self._wall.sections[stretch.section].wall.geometry
        top = self._at(panel.end, panel.tops[1]), self._at(panel.start, panel.tops[0])
        yield Line((*self._transverse(stretch, panel.base), *top), "concrete", closed=True)
        yield Line(self._transverse(stretch, panel.base + g.base_thickness), "beyond")
        if g.key_depth:
            under, (left, right) = (
                self._transverse(stretch, panel.base - d) for d in (g.key_depth, 0)
            )
            yield Line((left, *under, right), "beyond")

    def _steps(self) -> list[float]:
        """The rise at each joint."""
        stretches, first = self._wall.stretches, self._held[0].number - 1
        rises = [0, *(b.panel.base - a.panel.base for a, b in pairwise(stretches)), 0]
        return rises[first : first + len(self._joints)]

    def _fill(self) -> Iterator[Primitive]:
        for i, (chainage, rise) in enumerate(zip(self._joints, self._steps(), strict=True)):
            if rise and 0 <= (higher := i - (rise < 0)) < len(self._held):
                base = self._held[higher].panel.base
                corners = (chainage, base), (chainage, base - abs(rise)), (chainage + rise, base)
                wedge = shapely.Polygon([self._at(*corner) for corner in corners])
                yield from ground.hatched(wedge, "beyond", 1.0)

    def _ground(self) -> Line:
        chainages, _, levels = np.transpose(self._wall.spec.stations)
        inside = chainages[(chainages > self._joints[0]) & (chainages < self._joints[-1])]
        at = [self._joints[0], *inside.tolist(), self._joints[-1]]
        return Line(tuple(map(self._at, at, np.interp(at, chainages, levels).tolist())), "ground")

    def _levels(self) -> Iterator[Primitive]:
        highest = max(top for each in self._held for top in each.panel.tops)
        for number in range(math.ceil((highest - self._datum) / self._pitch) + 1):
            level = self._datum + number * self._pitch
            y, name = self._at(0, level)[1], f"{self._units.value(level, 'm'):.0f}"
            yield Line(((-END, y), (2 - END, y)), "table")
            words = name if number else f"DATUM {name}"
            yield Text(words, (-END - 1.5, y - TEXT / 2 if number else 1), align="right")
        yield Line(((-END, 0), (-END, y)), "table")

    def _upright_figures(self) -> list[list[tuple[float, str, int]]]:
        """For each row: a chainage, its figure, and the side of the joint that it is for."""
        level, held, joints = self._units.level, self._held, self._joints
        before = [(each.panel.end, level(each.panel.tops[1]), -1) for each in held]
        after = [(each.panel.start, level(each.panel.tops[0]), 1) for each in held]
        tops = before + [each for each in after if (*each[:2], -1) not in before]
        grounds = [held[0].panel.grounds[0], *(each.panel.grounds[1] for each in held)]
        return [
            tops,
            [(at, level(z), -1) for at, z in zip(joints, grounds, strict=True)],
            [(at, self._units.chainage(at), -1) for at in joints],
        ]

    def _band(self) -> Iterator[Primitive]:
        figures, right = self._upright_figures(), self._x(self._joints[-1]) + END
        depths = [LEVEL_ROW] * len(ROWS)
        depths += [max(text_width(text) for _, text, _ in row) + 4 for row in figures]
        edges = [0, *(-depth for depth in accumulate(depths))]
        middles = [(a + b) / 2 for a, b in pairwise(edges)]
        baselines, left = [y - TEXT / 2 for y in middles], -END - HEADINGS
        yield rectangle(left, edges[-1], right, 0, "table")
        yield Line(((-END, 0), (-END, edges[-1])), "table")
        yield from (Line(((left, y), (right, y)), "table") for y in edges[1:-1])
        yield from map(Text, (*ROWS, *UPRIGHT_ROWS), [(left + 2, y) for y in baselines])
        for number, section, panel in self._held:
            x = self._x((panel.start + panel.end) / 2)
            cells = str(number), section, self._units.level(panel.base)
            yield from (
                Text(t, (x, y), align="centre") for t, y in zip(cells, baselines, strict=False)
            )
        for i, (chainage, rise) in enumerate(zip(self._joints, self._steps(), strict=True)):
            lowest = min(each.panel.base for each in self._held[max(i - 1, 0) : i + 1])
            x, y = self._at(chainage, lowest)
            yield Line(((x, y), (x, edges[3])), "dimensions")
            yield Line(((x, edges[4]), (x, edges[-1])), "dimensions")
            if rise:
                words = ("+" if rise > 0 else "") + style.length(1000 * rise)
                yield Text(words, (x, baselines[3]), align="centre")
        for row, y in zip(figures, middles[len(ROWS) :], strict=True):
            for chainage, text, side in row:
                x = self._x(chainage) + side * BESIDE_A_LINE + (TEXT if side > 0 else 0.0)
                yield Text(text, (x, y), align="centre", upright=True)

    def drawn(self) -> list[Primitive]:
        items = [item for each in self._held for item in self._panel(each)]
        items += [*self._fill(), self._ground(), *self._levels(), *self._band()]
        first, last = (self._units.chainage(self._joints[i]) for i in (0, -1))
        title, middle = f"DEVELOPED ELEVATION, {first} TO {last}", self._x(self._joints[-1]) / 2
        hatched = "; FILL AT STEPS IS HATCHED" if any(self._steps()) else ""
        caption = f"WITH THE GROUND IN FRONT{hatched}. {style.scale(self._scale)}"
        return titled(items, middle, title, caption)
