"""The true shape of a bar whose centreline is given by its corners. Works in 2D and 3D."""

import math
from collections.abc import Sequence
from itertools import pairwise

Path = Sequence[Sequence[float]]


def _unit(start: Sequence[float], end: Sequence[float]) -> list[float]:
    length = math.dist(start, end)
    return [(b - a) / length for a, b in zip(start, end, strict=True)]


def turns(path: Path) -> list[float]:
    """The angle turned at each corner, in radians."""
    legs = [_unit(a, b) for a, b in pairwise(path)]
    return [2 * math.asin(min(math.dist(u, v) / 2, 1.0)) for u, v in pairwise(legs)]


def straights(path: Path, radius: float) -> list[float]:
    """What is left of each leg between bends of centreline `radius`; negative if they overlap."""
    taken = [0.0, *(radius * math.tan(turn / 2) for turn in turns(path)), 0.0]
    return [math.dist(a, b) - taken[i] - taken[i + 1] for i, (a, b) in enumerate(pairwise(path))]


def true_length(path: Path, radius: float) -> float:
    return sum(straights(path, radius)) + radius * sum(turns(path))


def outside_legs(path: Path, radius: float, diameter: float) -> list[float]:
    """To where the outer faces meet; past a right angle, to the outside of the bend."""
    outer = radius + diameter / 2
    added = [0.0, *(outer * math.tan(min(turn, math.pi / 2) / 2) for turn in turns(path)), 0.0]
    return [leg + added[i] + added[i + 1] for i, leg in enumerate(straights(path, radius))]


def arcs(path: Path, radius: float, step: float) -> list[list[tuple[float, ...]]]:
    """Points round each bend, at most `step` radians apart, both tangent points included."""
    found = []
    for before, corner, after, turn in zip(path, path[1:], path[2:], turns(path), strict=False):
        u, v = _unit(before, corner), _unit(corner, after)
        start = [c - radius * math.tan(turn / 2) * a for c, a in zip(corner, u, strict=True)]
        inward = [(b - a * math.cos(turn)) / math.sin(turn) for a, b in zip(u, v, strict=True)]
        count = math.ceil(turn / step)
        angles = [turn * i / count for i in range(count + 1)]
        shares = [(math.sin(angle), 1 - math.cos(angle)) for angle in angles]
        axes = [
            [s + radius * (a * on + n * aside) for on, aside in shares]
            for s, a, n in zip(start, u, inward, strict=True)
        ]
        found.append(list(zip(*axes, strict=True)))
    return found


def rounded(path: Path, radius: float, step: float = math.radians(5)) -> list[tuple[float, ...]]:
    points = (point for arc in arcs(path, radius, step) for point in arc)
    return [tuple(path[0]), *points, tuple(path[-1])]


def twists(path: Path) -> list[int]:
    """For each bend after the first: 1 if it turns the way of the one before, -1 if it turns back,
    and 0 if it is in another plane."""
    legs = [_unit(a, b) for a, b in pairwise(path)]

    def dot(u: Sequence[float], v: Sequence[float]) -> float:
        return sum(a * b for a, b in zip(u, v, strict=True))

    sines = [math.sin(turn) for turn in turns(path)]
    return [
        round((dot(u, v) * dot(v, w) - dot(u, w)) / (sines[i] * sines[i + 1]))
        for i, (u, v, w) in enumerate(zip(legs, legs[1:], legs[2:], strict=False))
    ]
