"""Placed bars as chords in space."""

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from retwall_cad.codes import BarRules
from retwall_cad.core import Num
from retwall_cad.core.model import BarGroup, Parts

CHORD_ANGLE = np.radians(4)
# Chords measure a bend a little short; this is more than that comes to.
CHORD_SHORTFALL = 0.2


@dataclass(frozen=True, eq=False)
class PlacedBar:
    """One bar's centreline, and the shifts in y at which it repeats."""

    group: BarGroup
    points: Num
    # Whether each chord is a straight leg, not part of a bend.
    straight: Num
    shifts: Num
    # For each leg: what its bends take of it, and its length from corner to corner.
    leg_lengths: Num
    # The concrete of its pour under it and over it, if it lies level.
    in_pour: tuple[float, float] | None
    # Whether it must leave a gap for concrete beside the bars that run with it.
    keeps_gap: bool

    def is_top_cast(self, code: BarRules) -> bool:
        return self.in_pour is not None and bool(code.is_top_cast(*self.in_pour, self.diameter))

    def developed(self, code: BarRules) -> float:
        return float(code.development_length(self.diameter, self.is_top_cast(code)))

    @property
    def diameter(self) -> float:
        return self.group.diameter

    @cached_property
    def stations(self) -> Num:
        """Length along the bar to each point."""
        return np.append(0.0, np.linalg.norm(np.diff(self.points, axis=0), axis=1).cumsum())


def _chords(corners: Num, radius: float) -> tuple[Num, Num, Num]:
    if len(corners) == 2:
        return corners, np.array([True]), np.array([[0.0, math.dist(*corners)]])
    legs = np.diff(corners, axis=0)
    lengths = np.linalg.norm(legs, axis=1)
    ways = legs / lengths[:, None]
    points, straight, taken = [corners[:1]], [], np.zeros(len(legs))
    for i, corner in enumerate(corners[1:-1]):
        before, after = ways[i], ways[i + 1]
        turn = np.arccos(np.clip(before @ after, -1, 1))
        tangent = radius * np.tan(turn / 2)
        taken[i : i + 2] += tangent
        centre = corner + (after - before) / np.linalg.norm(after - before) * np.hypot(
            radius, tangent
        )
        start, end = corner - tangent * before - centre, corner + tangent * after - centre
        angles = np.linspace(0, turn, int(turn / CHORD_ANGLE) + 2)[:, None]
        points.append(
            centre + (np.sin(turn - angles) * start + np.sin(angles) * end) / np.sin(turn)
        )
        straight += [True] + [False] * (len(angles) - 1)
    points.append(corners[-1:])
    return np.concatenate(points), np.array([*straight, True]), np.column_stack([taken, lengths])


def _in_pour(model: Parts, group: BarGroup, corners: Num) -> tuple[float, float] | None:
    """By the bar's main leg: a slab's first level one, or else its longest."""
    legs = np.diff(corners, axis=0)
    lengths = np.linalg.norm(legs, axis=1)
    level = abs(legs[:, 2]) < lengths / 2
    in_layer = group.runs[0].face in ("top", "bottom") and level.any()
    if not level[leg := level.argmax() if in_layer else lengths.argmax()]:
        return None
    return model.in_pour(group, corners[leg : leg + 2, 2].max())


def placed_bars(model: Parts) -> list[PlacedBar]:
    found = []
    for group in model.bars:
        like: dict[bytes, tuple[Num, list[float]]] = {}
        for run in group.runs:
            path, step = np.array(run.path, dtype=float), np.array(run.step)
            lengthwise_only = not (step[0] or step[2])
            for index in range(1 if lengthwise_only else run.count):
                corners = path + index * step
                y = corners[0, 1]
                shape = corners - (0, y, 0)
                shifts = y + step[1] * np.arange(run.count if lengthwise_only else 1)
                like.setdefault((shape.round(3) + 0.0).tobytes(), (shape, []))[1].extend(shifts)
        for shape, all_shifts in like.values():
            points, straight, lengths = _chords(shape, group.bend_radius + group.diameter / 2)
            shifts, in_pour = np.sort(all_shifts), _in_pour(model, group, shape)
            found.append(
                PlacedBar(group, points, straight, shifts, lengths, in_pour, group.structural)
            )
    return found
