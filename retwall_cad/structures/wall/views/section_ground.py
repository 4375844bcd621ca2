"""Ground lines, layers, water and loads in the cross-section."""

import math
from collections.abc import Iterator
from itertools import pairwise

from retwall_cad.core.model import Point
from retwall_cad.drafting import ground, style
from retwall_cad.drafting.labels import LEFT, RIGHT
from retwall_cad.drafting.lettering import text_width
from retwall_cad.drafting.primitives import Circle, Line, Primitive, Text, arrowhead
from retwall_cad.structures.wall.views.section_frame import SectionFrame

# On paper: how far falling ground and low lines run from the base, the farthest that the fill is
# drawn from the stem, and the height of a load's arrows and of a line of its words.
FALL_SHOWN, STUB, FARTHEST, ARROW, TIER = 22.0, 7.0, 190.0, 5.0, 5.5
# And the length of the arrow for a prop.
PROP = 10.0


class SectionGround:
    """Made before the labels are placed, so that they keep off its lines; drawn after, to span
    them."""

    def __init__(self, frame: SectionFrame) -> None:
        self._f, self._site = frame, frame.model.set_out.surroundings
        self._levels: list[tuple[int, float, str]] = []
        self._dots: list[Circle] = []
        f, site = frame, self._site
        self._drop = FALL_SHOWN * math.tan(math.radians(site.front_fall))
        f.block(LEFT, f.ground - self._drop - ground.SOIL_DEPTH, f.ground + 4.5)
        if f.ground < f.joint < f.ground + 4.5:
            # The word GROUND then stands on the base's level.
            f.block(LEFT, f.joint, f.joint + 4.5)
        above = self._rise(FARTHEST) + (
            2 * ARROW + TIER * (len(site.loads) + 1) if site.loads else 0.0
        )
        f.block(RIGHT, f.top - ground.SOIL_DEPTH, f.top + above + 4.5)
        if site.front_fall:
            anchor = (-FALL_SHOWN / 4, f.ground - self._drop / 4)
            f.label(
                anchor, ("GROUND", f"FALLS AT {site.front_fall:.1f}°"), LEFT, anchor[1] > f.joint
            )
        if site.loaded_on_top:
            f.label((f.top_front, f.top), ("LOADS ON THE TOP", "SEE DESIGN DATA"), LEFT)
        for support in site.supports:
            x, z = self._support_tip(support.level)
            f.label((x - PROP, z), support.name, LEFT, arrow=False)
            f.block(LEFT, z - 1.5, z + 1.5)
        for side, water, layers in zip((LEFT, RIGHT), site.water, site.layers, strict=True):
            if water:
                self._line(side, water / f.scale, "water")
                self._label(
                    side, water / f.scale, ("WATER", f"{style.length(water)} ABOVE BLINDING"), True
                )
            for number, layer in enumerate(layers):
                if number:
                    self._line(side, layer.top / f.scale, "layers")
                self._label(side, (layer.top + layer.bottom) / 2 / f.scale, layer.name, False)

    def _support_tip(self, level: float) -> Point:
        return self._f.face(LEFT, level / self._f.scale)

    def _supports(self) -> Iterator[Primitive]:
        for support in self._site.supports:
            x, z = tip = self._support_tip(support.level)
            yield Line((tip, (x - PROP, z)), "supports")
            yield arrowhead(tip, (x - PROP, z), "supports", 5)

    def _line(self, side: int, z: float, layer: str) -> None:
        self._levels.append((side, z, layer))
        if z > self._f.joint:
            self._f.block(side, z - 1, z + (3 if layer == "water" else 0.0))

    def _label(self, side: int, z: float, lines: tuple[str, ...], on_a_line: bool) -> None:
        above = z > self._f.joint
        x = (
            self._f.column_x(side) - side * 4
            if above
            else self._f.edge(side, z) + side * STUB * 0.8
        )
        if not on_a_line:
            self._dots.append(Circle((x, z), 0.5, "leaders"))
        self._f.label((x, z), lines, side, above, arrow=on_a_line)

    def _rise(self, distance: float) -> float:
        site = self._site
        return min(distance * math.tan(math.radians(site.slope)), site.slope_height / self._f.scale)

    def _surface(self, near: float, far: float) -> list[Point]:
        """Between two distances from the stem's top back edge."""
        f, slope = self._f, math.tan(math.radians(self._site.slope))
        crest = self._site.slope_height / f.scale / slope if slope else math.inf
        distances = [near, *([crest] if near < crest < far else []), far]
        return [(f.top_back + d, f.top + self._rise(d)) for d in distances]

    def right_end(self, least: float) -> float:
        """Far enough to show the loads and the crest, if they are near enough."""
        f, site = self._f, self._site
        marks = [load.far for load in site.loads]
        marks += [site.slope_height / math.tan(math.radians(site.slope))] if site.slope else []
        reached = [mark / f.scale + 8 for mark in marks if mark / f.scale + 8 < FARTHEST]
        reached += [text_width(load.name) + 3 for load in site.loads if load.far == math.inf]
        return max([least, *(f.top_back + distance for distance in reached)])

    def draw(self, left: float, right: float) -> Iterator[Primitive]:
        f = self._f
        start = 0.0 if self._site.front_fall else left
        yield from ground.ground_line((start, f.ground), (self._f.edge(LEFT, f.ground), f.ground))
        if self._site.front_fall:
            yield from ground.ground_line((-FALL_SHOWN, f.ground - self._drop), (0.0, f.ground))
        else:
            # Above any line that passes just over the ground.
            lines = (
                f.joint,
                f.top,
                *(z for side, z, _ in self._levels if side == LEFT and z > f.joint),
            )
            level = f.ground
            for z in sorted(lines):
                level = z if level < z < level + 4.5 else level
            yield Text("GROUND", (left, level + 1.2))
        reach = right - f.top_back
        for a, b in pairwise(self._surface(0, reach)):
            yield from ground.ground_line(a, b)
        for side, z, layer in self._levels:
            edge = self._f.edge(side, z)
            end = (left if side == LEFT else right) if z > f.joint else edge + side * STUB
            yield Line(((edge, z), (end, z)), layer)
            if layer == "water":
                x = f.column_x(side) - side * 7.5 if z > f.joint else edge + side * 2.5
                yield Line(
                    ((x, z), (x - 1.4, z + 2.4), (x + 1.4, z + 2.4)), "drainage", closed=True
                )
        yield from (*self._dots, *self._loads(reach), *self._supports())

    def _arrows(self, near: float, far: float, lift: float) -> Iterator[Primitive]:
        count = max(round((far - near) / 9), 1) if far > near else 0
        for i in range(count + 1):
            x, z = self._surface(near + (far - near) * i / max(count, 1), far)[0]
            tip, tail = (x, z + lift), (x, z + lift + ARROW)
            yield from (Line((tip, tail), "loads"), arrowhead(tip, tail, "loads", 1.8))
        if count:
            yield Line(tuple((x, z + lift + ARROW) for x, z in self._surface(near, far)), "loads")

    def _loads(self, reach: float) -> Iterator[Primitive]:
        """A load beyond the drawn ground is in the notes alone."""
        f, site = self._f, self._site
        uniform = [load for load in site.loads if load.far == math.inf]
        local = [load for load in site.loads if load.far < math.inf and load.near / f.scale < reach]
        lift = ARROW * len(uniform)
        for _ in uniform:
            yield from self._arrows(3, reach, 0)
        names = [load.name for load in uniform]
        if site.slope:
            rise = f" {style.length(site.slope_height)}" if site.slope_height < math.inf else ""
            names.append(f"FILL RISES{rise} AT {site.slope:.1f}°")
        level = f.top + self._rise(reach) + lift + (ARROW if local else 0.0) + 1.2
        # The nearest load's words stand highest, so that no line up to them crosses another's.
        for load in sorted(local, key=lambda each: -each.near):
            near = max(load.near / f.scale, 1.5)
            yield from self._arrows(near, max(min(load.far / f.scale, reach), near), lift)
            x, z = self._surface(near, reach)[0]
            yield Line(((x, z + lift + ARROW), (x, level + 2.5)), "loads")
            yield Text(load.name, (x + 1.2, level))
            level += TIER
        for words in names or ([] if local else ["TOP OF FILL"]):
            yield Text(words, (f.top_back + reach, level), align="right")
            level += TIER
