"""Punching round each column, on every perimeter that the plan allows."""

import math
from collections.abc import Iterator
from itertools import combinations
from typing import NamedTuple

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from retwall_cad.codes.protocol import Punched, Unbalanced
from retwall_cad.core import Limit, Mode, Num, formula, total, unrecorded
from retwall_cad.core import units as u
from retwall_cad.members.strip import Face
from retwall_cad.structures.footing.analysis.envelope import Envelope
from retwall_cad.structures.footing.analysis.longitudinal import Reinforced
from retwall_cad.structures.footing.analysis.statics import Loaded, moment_of
from retwall_cad.structures.footing.analysis.transverse import Cantilever, TransverseSteel
from retwall_cad.structures.footing.basis import AT_COLUMNS, faces


@formula("d", "mm")
def mean_depth(d1: u.mm, d2: u.mm) -> Num:
    return (d1 + d2) / 2


@formula("R", "kN")
def ground_within_the_perimeter(p: u.kPa, A: u.m2) -> Num:
    return p * A


@formula("e", "mm")
def eccentricity_of_the_force(M: u.kNm, V: u.kN) -> Num:
    return 1000 * abs(M / V)


@formula("v", "MPa")
def punching_stress(beta: Num, V: u.kN, u0: u.mm, d: u.mm) -> Num:
    return beta * 1000 * V / (u0 * d)


class Perimeter(NamedTuple):
    """In m. `line` is the part of the `inside`'s outline that is not the footing's own edge."""

    columns: tuple[int, ...]
    offset: float
    inside: BaseGeometry
    line: BaseGeometry
    # How many of the footing's ends it runs out to.
    open_ends: int
    # Of what it goes round, along and across.
    sides: tuple[float, float]

    def spread(self) -> tuple[float, float]:
        """From the line's centroid, along the footing: its mean distance, and root mean square."""
        parts = [shapely.get_coordinates(each) for each in shapely.get_parts(self.line)]
        first, last = (
            np.concatenate([part[cut] for part in parts]) for cut in (np.s_[:-1], np.s_[1:])
        )
        shares = np.linalg.norm(last - first, axis=1) / self.line.length
        a, b = first[:, 1] - self.line.centroid.y, last[:, 1] - self.line.centroid.y
        means = (
            np.where(a * b >= 0, abs(a + b), (a * a + b * b) / np.maximum(abs(a - b), 1e-12)) / 2
        )
        return float(shares @ means), math.sqrt(shares @ (a * a + a * b + b * b) / 3)

    def length(self, depth: Num) -> float:
        """In mm. At a column's own face by an edge, no more than 1.5 depths of each side count."""
        most = 1000 * self.sides[1] + 3 * depth if self.open_ends and not self.offset else math.inf
        return float(min(1000 * self.line.length, most))


def _plan(envelope: Envelope) -> shapely.Polygon:
    """Of what the columns stand on."""
    length = envelope.shape.length
    near, far = (envelope.shape.spine_at(y) / 2 for y in (0.0, length))
    return shapely.Polygon([(-near, 0), (near, 0), (far, length), (-far, length)])


def perimeters(envelope: Envelope, held: tuple[int, ...], depth: float) -> Iterator[Perimeter]:
    """Round the `held` columns; and run out to an end, where that is shorter. One as wide as the
    footing, or its beam, is left to the check of one-way shear."""
    basis, plan = envelope.basis, _plan(envelope)
    columns, edge = [basis.columns[i] for i in held], plan.exterior.buffer(1e-7)
    start = faces(columns[0])[0]
    end = faces(columns[-1])[1]
    half = max(c.size.width for c in columns) / 2
    join = shapely.BufferJoinStyle["round" if basis.code.punching_rounded else "mitre"]
    for offset in (share * depth / 1000 for share in basis.code.punching_offsets):
        if 2 * (half + offset) >= max(map(envelope.shape.spine_at, (start, end))):
            continue
        closed = math.inf
        for first, last in ((start, end), (-1.0, end), (start, envelope.shape.length + 1)):
            inside = shapely.box(-half, first, half, last).buffer(offset, join_style=join) & plan
            line, (_, low, _, high) = inside.boundary - edge, inside.bounds
            if 1e-3 < line.length < closed - 1e-6:
                closed = line.length if closed == math.inf else closed
                ends = (low < 1e-6) + (high > envelope.shape.length - 1e-6)
                yield Perimeter(held, offset, inside, line, ends, (end - start, 2 * half))


class Punching:
    def __init__(self, envelope: Envelope, bottom: Reinforced, transverse: TransverseSteel) -> None:
        self._envelope, self._bottom, self._transverse = envelope, bottom, transverse
        self._code, self._columns = envelope.basis.code, envelope.basis.columns

    def _steel(self, held: tuple[int, ...]) -> tuple[Num, Num, Num]:
        """The mean depth, and the bottom steel along and across."""
        column = self._columns[held[0]]
        band = self._transverse.at(column.at)
        longitudinal = self._bottom.strip(int(abs(self._envelope.ys - column.at).argmin()))
        transverse = Cantilever(self._envelope, band.zone).strip(
            band.bars, self._transverse.largest, in_beam=True
        )
        return mean_depth(longitudinal.depth, transverse.depth), longitudinal.area, transverse.area

    def _stress(self, p: Perimeter, case: Loaded, depth: Num) -> Num:
        middle, centre, factor = p.line.centroid.y, p.inside.centroid.y, 1.0
        forces = [case.loads[i] for i in p.columns]
        forces.append(-ground_within_the_perimeter(case.pressure(centre), p.inside.area))
        shear = total("V", "kN", "punching force", forces)
        if (p.open_ends or len(p.columns) > 1) and shear > 0:
            arms = [y - middle for y in (*(self._columns[i].at for i in p.columns), centre)]
            moment = total(
                "M", "kNm", "moment about the perimeter's centroid", map(moment_of, forces, arms)
            )
            (left, low, right, high), (mean, gyration) = p.inside.bounds, p.spread()
            extents = (1000 * (high - low), 1000 * (right - left))
            furthest = high - middle if moment > 0 else middle - low
            distances = 1000 * furthest, 1000 * mean, 1000 * gyration
            off = eccentricity_of_the_force(moment, shear)
            factor = self._code.punching_factor(
                Unbalanced(off, extents, p.sides, *distances, p.open_ends)
            )
        return punching_stress(factor, max(shear, 0.0), p.length(depth), depth)

    def _limit(self, p: Perimeter, number: int) -> Limit:
        units, case = self._code.units, self._envelope.case(number)
        depth, longitudinal, transverse = self._steel(p.columns)
        punched = Punched(
            1000 * p.offset,
            depth,
            p.length(depth),
            max(p.sides) / min(p.sides),
            p.open_ends,
            longitudinal,
            transverse,
        )
        names = [f"C{i + 1}" for i in p.columns]
        face = Face(
            self._envelope.basis, "-".join(names).lower(), " with ".join(names), heading=AT_COLUMNS
        )
        what = f"punching, {units.worded(1000 * p.offset)} out" + (
            " and cut short by an edge" if p.open_ends else ""
        )
        sides = self._stress(p, case, depth), self._code.punching_strength(punched)
        return face.limit(Mode.PUNCHING, what + case.case.words, *sides, "MPa")

    def worst(self) -> Iterator[tuple[Perimeter, int]]:
        """For each column, and each run of columns whose perimeters would meet, with its case."""
        for first, last in combinations(range(len(self._columns) + 1), 2):
            held = tuple(range(first, last))
            depth = float(self._steel(held)[0])
            gaps = (faces(self._columns[i + 1])[0] - faces(self._columns[i])[1] for i in held[:-1])
            if all(1000 * gap < 2 * depth * max(self._code.punching_offsets) for gap in gaps):
                cases, found = self._envelope.cases(), []
                for p in perimeters(self._envelope, held, depth):
                    number = int(np.argmax([self._stress(p, case, depth) for case in cases]))
                    limit = self._limit(p, number)
                    found.append((limit.demand / limit.capacity, p, number))
                yield from (each[1:] for each in sorted(found, key=lambda each: each[0])[-1:])

    def limits(self) -> Iterator[Limit]:
        with unrecorded():
            found = list(self.worst())
        return (self._limit(*each) for each in found)
