"""A profile parted into panels, each with a level base and a straight top. In m."""

import math
from collections.abc import Callable, Sequence
from itertools import pairwise
from typing import Any, NamedTuple

import numpy as np

from retwall_cad.core.measures import MEASURES
from retwall_cad.structures.alignment.inputs.keys import Station
from retwall_cad.structures.wall.inputs.founding import least_depth

# The least stem anywhere, and the least base under it; a base is guessed at an eighth of the
# height.
LEAST_STEM, LEAST_BASE, BASE_SHARE = 0.35, 0.35, 1 / 8


class Panel(NamedTuple):
    """Chainages, and levels: of its underside, of its top and the ground in front at both ends."""

    start: float
    end: float
    base: float
    tops: tuple[float, float]
    grounds: tuple[float, float]
    lowest_ground: float
    mean_ground: float

    @property
    def length(self) -> float:
        return round(self.end - self.start, 6)

    @property
    def heights(self) -> tuple[float, float]:
        return round(self.tops[0] - self.base, 6), round(self.tops[1] - self.base, 6)


def _up(value: float, step: float) -> float:
    return round(math.ceil(value / step - 1e-6) * step, 9)


def founding_depth(get: Callable[[str], Any]) -> float:
    """The least anywhere: as given, or else the least that the design may choose."""
    given = get("wall.founding_depth")
    return least_depth(get) if given is None else float(given)


def _joints(start: float, end: float, length: float, fine: float) -> list[float]:
    """Whole panels, and then the rest: as one, or shared with the last if it is short."""
    count = max(math.ceil((end - start) / length - 1e-6), 1)
    joints = [start + i * length for i in range(count)]
    if count > 1 and end - joints[-1] < length / 2:
        joints[-1] = joints[-2] + _up((end - joints[-2]) / 2, fine)
    return [round(each, 6) for each in (*joints, end)]


def _stepped(highest: Sequence[float], step: float, most: float, grid: float) -> list[float]:
    """Levels no higher than those given, whole steps apart, that dig the least."""

    def from_datum(datum: float) -> list[float]:
        counts = [math.floor((z - datum) / step + 1e-6) for z in highest]
        rise = int(most / step + 1e-6)
        for order in (range(len(counts)), range(len(counts))[::-1]):
            for i, j in pairwise(order):
                counts[j] = min(counts[j], counts[i] + rise)
        return [round(datum + count * step, 6) for count in counts]

    return max((from_datum(n * grid) for n in range(math.ceil(step / grid))), key=sum)


def panels(stations: Sequence[Station], get: Callable[[str], Any]) -> list[Panel]:
    units, depth = MEASURES[get("units")], founding_depth(get)
    chainages, tops, grounds = np.transpose(stations)
    fine, found, highest = units.fine / 1000, [], []
    for ends in pairwise(_joints(chainages[0], chainages[-1], get("alignment.panel_length"), fine)):
        inside = slice(*np.searchsorted(chainages, ends))
        at = np.array([ends[0], *chainages[inside], ends[1]])
        top, front = np.interp(at, chainages, tops), np.interp(at, chainages, grounds)
        # Over a crest, a straight top is lifted so that it is nowhere below the profile.
        lift = (top - np.interp(at, ends, top[[0, -1]])).max()
        first, last = (_up(top[i] + lift, fine) for i in (0, -1))
        mean = ((front[1:] + front[:-1]) / 2) @ np.diff(at) / (ends[1] - ends[0])
        at_ends, lowest = (float(front[0]), float(front[-1])), float(front.min())
        found.append(Panel(*ends, 0.0, (first, last), at_ends, lowest, float(mean)))
        base = get("wall.base_thickness") or max(
            LEAST_BASE, BASE_SHARE * (max(first, last) - front.min() + depth)
        )
        highest.append(min(front.min() - depth, min(first, last) - LEAST_STEM - base))
    bases = _stepped(
        highest, get("alignment.step"), get("alignment.highest_step"), units.even(0.05)
    )
    return [panel._replace(base=base) for panel, base in zip(found, bases, strict=True)]
