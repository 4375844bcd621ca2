"""Vertical bars on both faces of the stem, with their starters and laps, and the top closers."""

import math
from collections.abc import Iterator
from dataclasses import replace
from functools import partial

from retwall_cad.core import bends
from retwall_cad.core.model import Point, Prism, Use
from retwall_cad.core.rounding import round_up
from retwall_cad.detailing import CannotPlace
from retwall_cad.detailing.shapes import (
    PAST_THE_JOINT,
    FaceLine,
    Transverse,
    bendable,
    follow,
    inside_box,
    inside_face,
    straight_within,
    under_the_top,
)
from retwall_cad.members.strip import END_SETBACK, TOUCH, Spaced
from retwall_cad.structures.wall.analysis.design import WallDesign
from retwall_cad.structures.wall.analysis.joint import Diagonal, closes
from retwall_cad.structures.wall.analysis.steel import Steel
from retwall_cad.structures.wall.analysis.stem import StemSteel
from retwall_cad.structures.wall.analysis.stem_foot import Foot

FRONT_FOOT = 200.0


def face_line(stem: Prism, face: str, distance: float) -> FaceLine:
    foot_front, foot_back, top_back, top_front = stem.outline
    edge = (foot_back, top_back) if face == "earth" else (top_front, foot_front)
    return inside_face(*edge, distance)


class StemDetailer:
    def __init__(
        self,
        design: WallDesign,
        steel: Steel,
        prisms: dict[str, Prism],
        mat_top: float,
        rows: float,
    ) -> None:
        """`mat_top` is the level on which the bars' feet rest, and `rows` the size of any
        horizontal bars besides the grid's own."""
        self._design, self._prisms, self._mat_top = design, prisms, mat_top
        self._steel, self._rows = steel, rows
        self._code, self._cover = design.basis.code, design.basis.spec.materials.cover
        self._stem = prisms["stem"]
        self._joint, self._top = self._stem.outline[0][1], self._stem.outline[2][1]
        self._highest = self._top - self._cover - END_SETBACK

    def bars(self) -> Iterator[Transverse]:
        main, grid = self._steel.stem, self._steel.grid
        if main.stops_at:
            yield from self._upright("earth", main, 0, self._joint + main.stops_at, "dowel")
        else:
            yield from self._upright("earth", main, 0, self._highest, "full height")
        for phase, cut in enumerate(main.cuts, 1):
            name = "curtailed" if len(main.cuts) == 1 else f"cut-off {phase}"
            yield from self._upright("earth", main, phase, self._joint + cut.level, name)
        if grid.front_top:
            top = min(self._joint + grid.front_top, self._highest)
            yield from self._upright("front", grid.front, 0, top, "vertical")
            # Under a sloping top each would differ; a bar along the top takes their place.
            if top == self._highest and not self._design.basis.spec.is_section:
                yield from self._closer(grid.front.bars.spacing)
        if diagonal := self._design.feet["earth"].diagonal():
            yield self._diagonal(diagonal)

    def _upright(
        self, face: str, steel: StemSteel, phase: int, top: float, name: str
    ) -> Iterator[Transverse]:
        size = steel.bars.diameter
        line = face_line(self._stem, face, self._cover + size / 2)

        foot, least = self._design.feet.get(face), float(self._code.bend_radius(size))

        def bar(role: str, path: tuple[Point, ...], piece: int = 0) -> Transverse:
            radius = float(foot.radius) if foot and len(path) > 2 else least
            names = "stem", f"{face} face, {role}", face
            found = Transverse(
                *names, steel.bars, path, f"{face} {phase}", radius, steel.cycle, phase
            )
            return replace(
                found, use=Use.DOWEL if steel.stops_at and not piece else Use.MAIN, piece=piece
            )

        anchored = partial(self._main_foot, foot) if foot else self._front_foot
        if top - self._joint <= steel.tallest_unlapped:
            yield replace(bar(name, anchored(line, size, top)), offset_group=face)
            return
        starter = bar("starter", anchored(line, size, self._joint + steel.lap))
        yield replace(starter, use=Use.STARTER, offset_group=face)
        bottom, piece = self._joint, 0
        if math.dist(line.at(bottom), line.at(top)) > self._code.stock_length:
            # Low enough to leave the top bar a useful length.
            end = min(bottom + 0.98 * self._code.stock_length, top - steel.lap)
            step = self._code.units.even(500)
            end = bottom + (end - bottom) // step * step
            while any(
                end - steel.lap <= bottom + cut.level <= end
                for cut in steel.cuts
                if bottom + cut.level != top
            ):
                end -= step
            yield bar("lower lift", (line.at(bottom), line.at(end)), 1)
            bottom, name, piece = end - steel.lap, "upper lift", 2
        path: tuple[Point, ...] = (line.at(bottom), line.at(top))
        yield bar(name, straight_within(self._code, *path) if top == self._highest else path, piece)

    def _descent(self, line: FaceLine, size: float, top: float) -> tuple[Point, ...]:
        """Down to the bottom mat, cranked upright where the batter would carry it out of cover."""
        level = float(round_up(self._mat_top, 5)) + size / 2
        left, _, right, _ = inside_box(self._prisms["base"].outline, self._cover + size / 2)
        foot = line.at(level)
        if left - 0.01 <= foot[0] <= right + 0.01:
            return line.at(top), foot
        crank = line.at(self._joint)
        return line.at(top), crank, (crank[0], level)

    def _main_foot(self, foot: Foot, line: FaceLine, size: float, top: float) -> tuple[Point, ...]:
        """It turns toward the stem's other face, so that its bend holds the joint's strut."""
        code, basis, radius = self._code, self._design.basis, float(foot.radius)
        developed = float(code.development_length(size)) + 1
        down = self._descent(line, size, top)
        left, *_, right = under_the_top(self._prisms["base"].outline, basis.base_cover + size / 2)
        x, level = down[-1]
        (tip, highest), other_face, way = (left, 0, -1) if foot.side == "earth" else (right, 1, 1)
        route = (*down, (tip, level), (tip, highest))
        past = PAST_THE_JOINT * size
        if foot.looped:
            inner = self._inside_the_front_grid(size, level)
            route = (*down, inner.at(level), inner.at(self._highest))
            turned = (
                bends.true_length(route, radius + size / 2) - self._highest + self._joint + past
            )
        else:
            # Round a closing corner the whole moment turns, so the foot laps the slab's bars.
            run = abs(self._stem.outline[other_face][0] - x) + past
            run = max(run, developed) if closes(basis, self._design.geometry, foot.side) else run
            to_tip = bends.true_length(route[:-1], radius + size / 2)
            turned = to_tip - max(way * (tip - x) - run, END_SETBACK)
        length = math.dist(line.at(top), line.at(self._joint)) + developed
        if foot.looped or not basis.spec.wall.kind.massive:
            length = max(length, turned)
        return follow(code, size, radius, route, length, len(down))

    def _inside_the_front_grid(self, size: float, level: float) -> FaceLine:
        """For a bar that turns up behind the front face, from that `level` in the base."""
        grid = self._steel.grid
        rows = [self._rows, *(band.bars.diameter for band in grid.bands)]
        inset = self._cover + grid.front.bars.diameter + max(rows) + size / 2 + TOUCH
        left = inside_box(self._prisms["base"].outline, self._design.basis.end_cover + size / 2)[0]
        # A battered face would carry it out of the base's cover.
        outside = max(left - face_line(self._stem, "front", inset).at(level)[0], 0)
        return face_line(self._stem, "front", inset + 1.02 * outside)

    def _diagonal(self, diagonal: Diagonal) -> Transverse:
        """At 45 degrees just inside the opening corner, and developed on both sides of it."""
        (bars, radius, _), code, basis = diagonal, self._code, self._design.basis
        size, (corner_x, corner_z) = bars.diameter, self._stem.outline[1]
        inside = (basis.end_cover + size / 2 + 1) / math.sqrt(2)
        x, z = corner_x - inside, corner_z - inside
        level = float(round_up(self._mat_top, 5)) + size / 2
        front = self._inside_the_front_grid(size, self._joint)
        batter = front.at(1)[0] - front.at(0)[0]
        upper, lower = front.at((x + z - front.at(0)[0]) / (1 + batter)), (x + z - level, level)
        right = inside_box(self._prisms["base"].outline, basis.base_cover + size / 2)[2]
        developed = float(code.development_length(size)) + END_SETBACK
        up, back = (
            follow(code, size, radius, ((x, z), bend, end), developed, 2)[1:]
            for bend, end in ((upper, front.at(self._highest)), (lower, (right, level)))
        )
        path = (*up[::-1], *back)
        return Transverse("stem", "diagonal, across the corner", "", bars, path, "diagonal", radius)

    def _front_foot(self, line: FaceLine, size: float, top: float) -> tuple[Point, ...]:
        down = self._descent(line, size, top)
        left, _, right, _ = inside_box(
            self._prisms["base"].outline, self._design.basis.base_cover + size / 2
        )
        x, level = down[-1]
        route = (*down, (left if x - left >= FRONT_FOOT + END_SETBACK else right, level))
        radius = float(self._code.bend_radius(size))
        length = (
            bends.true_length(route, radius + size / 2) - abs(route[-1][0] - x) + FRONT_FOOT - size
        )
        try:
            return follow(self._code, size, radius, route, length, len(down))
        except CannotPlace:
            return line.at(top), down[1]

    def _closer(self, spacing: float) -> Iterator[Transverse]:
        size = float(min(self._code.diameters))
        front, earth = (
            face_line(self._stem, face, self._cover + size / 2) for face in ("front", "earth")
        )
        leg = float(round_up(self._code.lap_length(size, True, spacing), self._code.units.even(25)))
        level = self._top - self._cover - size / 2
        bottom = max(self._top - self._cover - leg, self._joint + END_SETBACK)
        path = (front.at(bottom), front.at(level), earth.at(level), earth.at(bottom))
        radius = float(self._code.bend_radius(size))
        if bendable(self._code, size, radius, path):
            yield Transverse(
                "stem",
                "top closer",
                "",
                Spaced(size, spacing),
                path,
                "closer",
                radius,
                use=Use.CLOSER,
            )
