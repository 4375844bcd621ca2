"""The wall with its forces and pressures drawn on it. Places are in m, as on site."""

import math
from collections.abc import Iterator, Sequence
from typing import Literal, NamedTuple

import numpy as np
import shapely

from retwall_cad.core import Num
from retwall_cad.core.figures import figure
from retwall_cad.core.model import Point
from retwall_cad.drafting import ground
from retwall_cad.drafting.primitives import Line, Primitive, Text, arrowhead
from retwall_cad.report.chart import SMALL, Figure
from retwall_cad.soil.contact import Contact
from retwall_cad.soil.diagram import Part, thrust
from retwall_cad.structures.wall.analysis.slab_actions import slab_actions, uniform_load
from retwall_cad.structures.wall.loads.free_stem import free_actions
from retwall_cad.structures.wall.loads.statics import Statics, statics
from retwall_cad.structures.wall.result import WallResult
from retwall_cad.structures.wall.site.load_cases import LoadCase
from retwall_cad.structures.wall.stability.slip import ground_lines

# On paper: the most for the concrete, a force's arrow, and the greatest pressure in a diagram.
SIZE, ARROW, ORDINATE = (52.0, 58.0), 8.0, 16.0
Align = Literal["left", "centre", "right"]


class Force(NamedTuple):
    """A row of the table of forces. A weight's arm is from the toe; a thrust's, up from it."""

    symbol: str
    name: str
    down: float
    across: float
    arm: float
    # Where a weight is drawn.
    level: float = 0.0


class Sketch:
    def __init__(self, result: WallResult, size: Point = SIZE, height: float = 0.0) -> None:
        """It shows the wall up to that `height`, or all of it."""
        self.result, self.g = result, result.wall.geometry
        g, self.items = self.g, list[Primitive]()
        self.scale = max(g.base_width / size[0], ((height or g.height) + g.key_depth) / size[1])
        window = shapely.box(-1, -1e5, 1e5, 1000 * (height or g.height))
        shown = shapely.transform(result.model.section & window, lambda xz: xz / 1000 / self.scale)
        self.items += ground.outline(shown, "concrete")
        for rib in () if height else result.model.ribs[:1]:
            self.line([(x / 1000, z / 1000) for x, z in rib.outline], "beyond", closed=True)

    def at(self, point: Sequence[float], dx: float = 0.0, dy: float = 0.0) -> Point:
        return float(point[0]) / self.scale + dx, float(point[1]) / self.scale + dy

    def line(self, points: Num, layer: str, closed: bool = False) -> None:
        self.items.append(Line(tuple(map(self.at, points)), layer, closed))

    def words(self, text: str, at: Point, align: Align = "left") -> None:
        self.items.append(Text(text, (at[0], at[1] - SMALL / 2), SMALL, align))

    def arrow(self, tail: Point, tip: Point, layer: str, head: float = 3.2) -> None:
        if (length := math.dist(tip, tail)) > head:
            x, y = (a + (b - a) * head / length for a, b in zip(tip, tail, strict=True))
            self.items += Line((tail, (x, y)), layer), arrowhead(tip, tail, layer, head)

    def name(self, text: str, x: float, y: float) -> None:
        """Beside an upright arrow at that point, where it lies on the least."""
        taken = [
            shapely.box(*each.box) if isinstance(each, Text) else shapely.LineString(each.points)
            for each in self.items
            if isinstance(each, Text | Line)
        ]
        sides: tuple[tuple[float, Align], ...] = (1, "left"), (-1, "right")
        options = [
            Text(text, (x + side * out, y + up), SMALL, align)
            for out in (1, 3)
            for up in (2, 0, 4.5, -2.5, -4.5)
            for side, align in sides
        ]
        self.items.append(
            min(options, key=lambda each: shapely.dwithin(shapely.box(*each.box), taken, 0.3).sum())
        )

    def ground(self, reach: float) -> None:
        basis, g = self.result.wall.basis, self.g
        for line in ground_lines(basis, g, reach):
            self.line(line, "ground")
        water, ends = basis.spec.water, ((-reach, 0.0), (g.base_width + reach, g.top_back))
        for level, (end, edge) in zip((water.front, water.behind), ends, strict=True):
            if level:
                self.line(
                    [(end, level), (edge or g.front_face(max(level - g.base_thickness, 0)), level)],
                    "water",
                )

    def pressure(self, value: float) -> str:
        return self.result.code.units.text(value, "kPa", ".4g" if abs(value) < 400 else ".0f")

    def lateral(
        self,
        parts: Sequence[Part],
        x: float,
        top: float,
        depth: float,
        layer: str,
        most: float = 0.0,
    ) -> float:
        """Right of the plane at `x`, between two depths. Returns the greatest pressure."""
        depths = np.linspace(top, depth, 801)
        pressures = np.diff(thrust(parts, depths).force + 0 * depths) / np.diff(depths)
        # The differences give the pressure in the middle of each step.
        ends = 1.5 * pressures[[0, -1]] - 0.5 * pressures[[1, -2]]
        pressures = np.concatenate([ends[:1], pressures, ends[1:]])
        levels = self.g.height - np.concatenate([[top], (depths[1:] + depths[:-1]) / 2, [depth]])
        most = most or max(float(abs(pressures).max()), 1e-9)
        outline = [
            self.at((x, z), ORDINATE * p / most) for z, p in zip(levels, pressures, strict=True)
        ]
        plane = self.at((x, levels[-1])), self.at((x, levels[0]))
        self.items.append(Line((*outline[::4], outline[-1], *plane), layer, closed=True))
        for i in range(60, len(levels), 80) if layer == "first" else ():
            self.arrow(outline[i], self.at((x, levels[i])), "pressure", 1.2)
        for i in (0, -1):
            if abs(pressures[i]) > 1e-3 * most:
                self.words(
                    self.pressure(pressures[i]),
                    (outline[i][0] + 1, outline[i][1] + (5.5 if layer == "third" else 2.0)),
                )
        return most

    def under_the_base(self, contact: Contact) -> None:
        if not np.isfinite(contact.peak):
            return
        xs = np.linspace(contact.start, contact.end, 9)
        level, depths = -self.g.key_depth, 0.6 * ORDINATE * contact.at(xs) / contact.peak
        tops = [self.at((x, level), 0, -1) for x in xs]
        bottoms = [(x, y - depth) for (x, y), depth in zip(tops, depths, strict=True)]
        self.items.append(Line((tops[0], bottoms[0], bottoms[-1], tops[-1]), "second", closed=True))
        for tail, tip in zip(bottoms[1:-1], tops[1:-1], strict=True):
            self.arrow(tail, tip, "pressure", 1.2)
        ends: tuple[tuple[int, Align], ...] = (0, "right"), (-1, "left")
        for i, align in ends:
            x, y = bottoms[i]
            self.words(self.pressure(contact.at(xs[i])), (x + (1 if i else -1), y - 1), align)


def pressures(result: WallResult, cases: Sequence[LoadCase]) -> Figure:
    """Of the first case; and of a second, dashed."""
    sketch, basis, g = Sketch(result), result.wall.basis, result.wall.geometry
    sketch.ground(0.15 * g.height)
    top, most = -float(basis.site.plane(g.height, g.height, g.fill_width).rise), 0.0
    for loading, layer in zip(cases, ("first", "third"), strict=False):
        parts = list(
            basis.site.diagram(g.height, g.founding_depth, g.height, g.fill_width, loading)
        )
        most = sketch.lateral(parts, g.base_width, top, g.height, layer, most)
    sketch.under_the_base(statics(basis, g, cases[0]).contact)
    caption = f"Unfactored pressure behind the wall and under it: {cases[0].name}."
    return Figure(caption + "".join(f" Dashed: {each.name}." for each in cases[1:]), sketch.items)


def free_body(result: WallResult, rows: Sequence[Force], forces: Statics) -> Figure:
    sketch, g, units = Sketch(result, (62.0, 62.0)), result.wall.geometry, result.code.units
    sketch.ground(0.12 * g.height)
    rise = result.wall.basis.site.method.rise(g.fill_width)
    sketch.line([(g.base_width, g.base_thickness), (g.base_width, g.height + rise)], "levels")
    below, beside = sketch.at((0, -g.key_depth))[1] - ARROW, sketch.at((g.base_width, 0))[0] + ARROW
    for row in rows:
        arm = f"{row.symbol}: {figure(units.value(row.arm, 'm'))}"
        if row.down:
            x, y = sketch.at((row.arm, row.level))
            tail, tip = ((x, y + ARROW / 2), (x, y - ARROW / 4))[:: 1 if row.down > 0 else -1]
            sketch.arrow(tail, tip, "first")
            below -= 3.2
            sketch.arrow((0, below), (x, below), "pressure", 1.2)
            sketch.words(arm, (max(x, 0) + 1, below))
        elif row.across:
            x, y = sketch.at((g.base_width, row.arm))
            beside += 5
            tail, tip = ((beside, y), (x, y))[:: 1 if row.across > 0 else -1]
            sketch.arrow(tail, tip, "first")
            sketch.arrow((beside, 0), (beside, y), "pressure", 1.2)
            sketch.items.append(Text(arm, (beside + SMALL / 2, y + 1), SMALL, upright=True))
    sketch.items.append(Line(((0, -1), (0, below - 1.5)), "pressure"))
    sketch.items.append(Line((sketch.at((g.base_width, 0), 1), (beside + 1, 0)), "pressure"))
    if abs(forces.eccentricity) < g.base_width / 2:
        x, _ = sketch.at((g.base_width / 2 - forces.eccentricity, 0))
        sketch.arrow((x, -ARROW), (x, 0), "second")
        sketch.words("V", (x - 1, 1 - ARROW), "right")
    for row in (each for each in rows if each.down):
        sketch.name(row.symbol, *sketch.at((row.arm, row.level)))
    return Figure(
        f"The free body. Arms are in {units.unit('m')}, from the toe's tip.", sketch.items
    )


def stem_loading(result: WallResult) -> Iterator[Figure]:
    basis, g = result.wall.basis, result.wall.geometry
    factored = result.wall.steel or basis.code.plain_is_factored
    held = basis.cases.strength if factored else basis.cases.service
    cases = [each for each in held if each.filled]
    loading = max(cases, key=lambda each: free_actions(basis, g, each, g.stem_height).moment)
    sketch = Sketch(result)
    parts = basis.site.on_stem(g.height, g.founding_depth, g.stem_height, loading)
    sketch.lateral(parts, g.toe + g.stem_bottom, 0.0, g.stem_height, "first")
    for support in result.model.set_out.surroundings.supports:
        x, y = sketch.at((g.toe, support.level / 1000))
        sketch.arrow((x - ARROW, y), (x, y), "second")
    yield Figure(f"Pressure on the stem: {loading.in_words()}.", sketch.items)


def slab_loading(result: WallResult, member: str) -> Iterator[Figure]:
    basis, g = result.wall.basis, result.wall.geometry
    length, sign = g.projection(member), 1 if member == "toe" else -1

    def bending(loading: LoadCase) -> float:
        actions = slab_actions(basis, g, loading, member, length)
        return float(max(sign * each.moment for each in actions))

    loading = max(basis.cases.strength, key=bending)
    forces = statics(basis, g, loading)
    sketch = Sketch(result, (70.0, 30.0), min(g.base_thickness + g.base_width / 5, g.height))
    sketch.under_the_base(forces.contact)
    tip = 0.0 if member == "toe" else g.base_width
    tops = [
        sketch.at((x, g.base_thickness), 0, 5) for x in np.linspace(tip, tip + sign * length, 6)
    ]
    sketch.items.append(Line((tops[0], tops[-1]), "first"))
    for x, y in tops:
        sketch.arrow((x, y), (x, y - 5), "pressure", 1.2)
    words = f"w = {sketch.pressure(uniform_load(basis, g, loading, member))}"
    sketch.words(words, (tops[0][0] + 6 * sign, tops[0][1] + 2), "right" if sign > 0 else "left")
    root = tip + sign * length
    sketch.line([(root, 0), (root, g.base_thickness)], "levels")
    idle = ", with the key idle" if g.key_depth else ""
    yield Figure(
        f"The {member}'s own load, and the ground's{idle}: {loading.in_words()}.", sketch.items
    )


def key_planes(result: WallResult) -> Iterator[Figure]:
    g = result.wall.geometry
    sketch = Sketch(result, (70.0, 34.0), min(g.base_thickness + g.base_width / 6, g.height))
    tip, back, end = (g.key_offset, -g.key_depth), g.key_offset + g.key_width, g.base_width
    off = 0.9 * sketch.scale
    planes = (
        ("first", [(0, tip[1] - 2 * off), (end, tip[1] - 2 * off)]),
        ("second", [(0, -off), (tip[0], tip[1] - off / 3), (back, tip[1] - off / 3)]),
        (
            "fourth",
            [(0, tip[1] - off), (back + off, tip[1] - off), (back + off, -off), (end, -off)],
        ),
    )
    for number, (layer, points) in enumerate(planes, 1):
        sketch.line(points, layer)
        first = number == 2
        x, y = sketch.at(points[0 if first else -1])
        sketch.words(str(number), (x + (-1 if first else 1), y), "right" if first else "left")
    caption = "The planes of sliding: (1) level through the key's tip; (2) from the tip up to the"
    yield Figure(f"{caption} toe; (3) level to the tip, and then the base behind it.", sketch.items)
