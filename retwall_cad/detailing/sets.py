"""Single bars, gathered into marks and evenly spaced runs."""

import math
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from retwall_cad.codes import BarRules
from retwall_cad.core.model import BarGroup, Path, Run, Use


class BarSet(NamedTuple):
    member: str
    role: str
    diameter: float
    spacing: float
    paths: Sequence[Path]
    face: str = ""
    line: str = ""
    use: Use = Use.MAIN
    piece: int = 0
    zone_start: float = 0.0


def _runs(paths: Sequence[Path], face: str) -> Iterator[Run]:
    like: dict[bytes, list[Path]] = {}
    for path in paths:
        like.setdefault((np.subtract(path, path[0]).round(3) + 0.0).tobytes(), []).append(path)
    for held in like.values():
        steps, first = np.diff([path[0] for path in held], axis=0), 0
        while first < len(held):
            last = first
            while last < len(steps) and abs(steps[last] - steps[first]).max() < 1e-4:
                last += 1
            step = steps[first].tolist() if last > first else (0.0, 0.0, 0.0)
            yield Run(held[first], last - first + 1, (step[0], step[1], step[2]), face)
            first = last + 1


def groups(code: BarRules, sets: Iterable[BarSet]) -> Iterator[BarGroup]:
    """Bars of one set and one shape that differ in length make a range, the longest first."""
    for number, bars in enumerate(sets):
        shapes: dict[int, dict[tuple[float, ...], list[Path]]] = {}
        for path in bars.paths:
            legs = tuple(round(math.dist(*leg), 1) for leg in pairwise(path))
            shapes.setdefault(len(legs), {}).setdefault(legs, []).append(path)
        size, radius = float(bars.diameter), float(code.bend_radius(bars.diameter))
        group = BarGroup(
            "", bars.member, bars.role, size, bars.spacing, radius, (), bars.line or bars.role
        )
        group = replace(group, use=bars.use, piece=bars.piece, zone_start=bars.zone_start)
        for count, lengths in sorted(shapes.items(), reverse=True):
            shared = f"{number} {count}" if len(lengths) > 1 else ""
            for legs in sorted(lengths, key=sum, reverse=True):
                yield replace(group, runs=tuple(_runs(lengths[legs], bars.face)), range=shared)
