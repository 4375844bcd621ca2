"""Bars that run along the wall: where they sit in the section, and their laps within stock."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import pairwise
from typing import cast

import numpy as np
import shapely

from retwall_cad.codes import BarRules
from retwall_cad.core import bends
from retwall_cad.core.intervals import Interval
from retwall_cad.core.model import BarGroup, Point, Run, Use
from retwall_cad.core.rounding import round_up
from retwall_cad.detailing.shapes import Transverse, whole_steps
from retwall_cad.detailing.spreading import even_runs, nudged
from retwall_cad.members.strip import END_SETBACK, TOUCH, Spaced

SHORTEST_PIECE = 1500.0
BEND_ZONE = 110.0


@dataclass(frozen=True)
class Row:
    """Bars at `places` along a straight line in the section."""

    face: str
    start: Point
    direction: Point
    places: tuple[float, ...]

    def point(self, place: float) -> Point:
        return self.start[0] + place * self.direction[0], self.start[1] + place * self.direction[1]


def staggered_lap(code: BarRules, size: float, below: float, above: float) -> float:
    """For distribution bars, with that much of their pour under and over them."""
    lap = code.lap_length(size, True, math.inf, code.is_top_cast(below, above, size))
    return float(round_up(lap, code.units.even(50)))


def pieces(code: BarRules, length: float, lap: float) -> list[float]:
    """Equal long bars and one short one. With every other row reversed, the laps are staggered."""
    if length <= code.stock_length:
        return [length]
    stagger = (code.lap_stagger or 0.5) * lap
    step = code.units.even(250)
    for shorter in range(max(math.ceil((code.stock_length - 4 * lap) / step), 1)):
        long = round(code.stock_length - shorter * step, 6)
        count = math.ceil((length - lap) / (long - lap)) - 1
        short = length - count * (long - lap)
        if max(SHORTEST_PIECE, lap + stagger) <= short <= long - stagger:
            break
    return [float(long)] * count + [round(short, 6)]


class RowPlacer:
    """Places rows clear of the transverse bars and of the rows placed before."""

    def __init__(self, code: BarRules, transverse: Sequence[Transverse], length: float) -> None:
        self._code, self._length = code, length
        self._transverse = [(bar.centreline, bar.bars.diameter) for bar in transverse]
        self._longitudinal: list[tuple[shapely.Geometry, float]] = []

    def avoid(self, groups: Sequence[BarGroup]) -> None:
        """Bars that are already placed, and may have legs along the wall."""
        for group in groups:
            for run in {
                tuple(point[::2] for point in run.path): run for run in group.runs
            }.values():
                points = bends.rounded(run.path, group.centre_radius, math.radians(15))
                # Wider by more than those chords cut off a bend.
                shadow = shapely.LineString([point[::2] for point in points])
                self._transverse.append((shadow, group.diameter + 3))
                if legs := [a[::2] for a, b in pairwise(run.path) if math.dist(a[::2], b[::2]) < 1]:
                    self._longitudinal.append((shapely.multipoints(legs), group.diameter))

    def beside(self, size: float) -> float:
        """How far along its row a lapped bar steps aside."""
        return size + TOUCH if self._length > self._code.stock_length else 0.0

    def row(
        self,
        face: str,
        size: float,
        start: Point,
        end: Point,
        wanted: Sequence[float],
        lapped: bool = True,
        in_bends: bool = True,
    ) -> Row:
        """`wanted` and the result are distances from `start`; no bar goes past `end`. With
        `in_bends`, a bar crossing near either end is a bend, and the row stays inside it."""
        reach = math.dist(start, end)
        direction = ((end[0] - start[0]) / reach, (end[1] - start[1]) / reach)
        line, beside = shapely.LineString([start, end]), self.beside(size) if lapped else 0.0
        clear = float(self._code.clear_spacing(size)) + TOUCH
        # A little under touching, or the bars that the row is tied to would block all of it.
        obstacles: list[tuple[shapely.Geometry, float]] = [
            (path, (size + other) / 2 - 0.05) for path, other in self._transverse
        ]
        obstacles += [
            (points, (size + other) / 2 + max(clear, other + TOUCH))
            for points, other in self._longitudinal
        ]
        blocked: list[Interval] = []
        gaps = shapely.distance([obstacle for obstacle, _ in obstacles], line)
        near = [each for each, gap in zip(obstacles, gaps, strict=True) if gap < each[1]]
        if near:
            shapes, distances = zip(*near, strict=True)
            parts = shapely.get_parts(shapely.intersection(line, shapely.buffer(shapes, distances)))
            points, part = shapely.get_coordinates(parts, return_index=True)
            ends: dict[int, list[float]] = {}
            for number, point in zip(part.tolist(), points.tolist(), strict=True):
                ends.setdefault(number, []).append(math.dist(start, point))
            blocked = [(min(each) - beside - 2, max(each) + 2) for each in ends.values()]
        inside_bends = min(BEND_ZONE, reach / 4) if in_bends else -math.inf
        least = max([0.0, *(high for low, high in blocked if low < inside_bends)])
        most = min([reach - beside, *(low for low, high in blocked if high > reach - inside_bends)])
        places = nudged(wanted, blocked, (least, most), size + beside + clear)
        row = Row(face, start, direction, tuple(places))
        taken = [row.point(place + side) for place in places for side in (0, beside)]
        centres = shapely.multipoints(taken or np.empty((0, 2)))
        self._longitudinal.append((cast(shapely.MultiPoint, centres), size))
        return row

    def groups(
        self,
        member: str,
        role: str,
        bars: Spaced,
        rows: Sequence[Row],
        cover: float,
        line: str,
        lap: float,
        use: Use = Use.DISTRIBUTION,
    ) -> Iterator[BarGroup]:
        code, size = self._code, bars.diameter
        length = whole_steps(code, self._length - 2 * (cover + END_SETBACK))
        lengths = pieces(code, length, lap)
        turns = [lengths, lengths[::-1]] if len(lengths) > 1 else [lengths]
        runs: dict[float, list[Run]] = {piece: [] for piece in lengths}
        counted = 0
        for row in rows:
            for turn, order in enumerate(turns):
                places = row.places[(turn - counted) % len(turns) :: len(turns)]
                y = (self._length - length) / 2
                for number, piece in enumerate(order):
                    for first, count, step in even_runs(places):
                        x, z = row.point(first + self.beside(size) * (number % 2))
                        transverse = (step * row.direction[0], 0.0, step * row.direction[1])
                        runs[piece].append(
                            Run(((x, y, z), (x, y + piece, z)), count, transverse, row.face)
                        )
                    y += piece - lap
            counted += len(row.places)
        radius = float(code.bend_radius(size))
        for number, found in enumerate(runs.values(), 1):
            name = role if number == 1 else f"{role}, end"
            group = BarGroup("", member, name, size, bars.spacing, radius, tuple(found), line, use)
            yield replace(group, piece=number) if len(runs) > 1 else group

    def at_both_ends(
        self, member: str, role: str, bars: Spaced, row: Row, cover: float, length: float
    ) -> BarGroup:
        runs = []
        for y in (cover + END_SETBACK, self._length - cover - END_SETBACK - length):
            for first, count, step in even_runs(row.places):
                (x, z), (dx, dz) = row.point(first), row.direction
                path = (x, y, z), (x, y + length, z)
                runs.append(Run(path, count, (step * dx, 0.0, step * dz), row.face))
        size, radius = bars.diameter, float(self._code.bend_radius(bars.diameter))
        line = f"{member} {role} {row.start}"
        return BarGroup("", member, role, size, bars.spacing, radius, tuple(runs), line, Use.EXTRA)


def evenly(start: float, end: float, spacing: float) -> list[float]:
    """From `start` to `end`, both included, at no more than `spacing`."""
    count = math.ceil((end - start) / spacing - 1e-9)
    return [start + (end - start) * i / count for i in range(count + 1)] if count > 0 else [start]
