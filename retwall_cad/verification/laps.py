"""Laps, found from where the bars of one line overlap."""

import math
from collections.abc import Iterator, Sequence
from itertools import pairwise

import numpy as np

from retwall_cad.codes import BarRules
from retwall_cad.core import Limit, Mode, Num, as_placed
from retwall_cad.core.model import Use
from retwall_cad.verification.placed_bars import PlacedBar

# Bars lap if their centres are within this many diameters.
LAP_REACH = 1.6


def lap_limits(rebars: Sequence[PlacedBar], code: BarRules) -> Iterator[Limit]:
    lines: dict[str, list[PlacedBar]] = {}
    for rebar in rebars:
        if rebar.group.structural and not (rebar.group.tie or rebar.group.extra):
            lines.setdefault(rebar.group.line, []).append(rebar)
    upright = [line for line in lines.values() if not line[0].group.longitudinal]
    yield from _upright_laps(upright, code)
    for line in lines.values():
        if line[0].group.longitudinal:
            yield from _longitudinal_laps(line, code, line[0].group.use is Use.MAIN)


def lap_limit(rebar: PlacedBar, needed: float, given: float, code: BarRules) -> Limit:
    title = f"Lap length as placed, mark {rebar.group.mark}"
    return Limit(
        as_placed(Mode.LAP), title, needed, round(max(given, 0), 1), "mm", code.clause("lap")
    )


def _upright_laps(lines: list[list[PlacedBar]], code: BarRules) -> Iterator[Limit]:
    joints = [
        (lower, upper)
        for line in lines
        for lower, upper in pairwise(sorted(line, key=lambda rebar: rebar.points[:, 2].max()))
    ]
    for lower, upper in joints:
        size, bottom = upper.diameter, upper.points[upper.points[:, 2].argmin()]
        top = lower.points[lower.points[:, 2].argmax()]
        chords = np.diff(upper.points, axis=0)
        way = chords[np.diff(upper.stations).argmax()]
        way = way * np.sign(way[2]) / np.linalg.norm(way)
        overlap = (top - bottom) @ way
        aside = np.linalg.norm((top - bottom - overlap * way)[::2])
        after: Num = np.searchsorted(lower.shifts, upper.shifts[:, None]) + np.array([-1, 0])
        nearest = abs(
            lower.shifts[np.clip(after, 0, len(lower.shifts) - 1)] - upper.shifts[:, None]
        )
        paired = np.hypot(nearest.min(axis=1).max(), aside) <= LAP_REACH * size
        alongside = [
            other.shifts
            for _, other in joints
            if math.dist(other.points[0], upper.points[0]) < size
        ]
        pitches = np.diff(np.sort(np.concatenate(alongside)))
        clear = np.quantile(pitches, 0.25) - 2 * size if len(pitches) else math.inf
        yield lap_limit(
            upper, code.lap_length(size, False, clear), overlap if paired else 0.0, code
        )


def _longitudinal_laps(line: list[PlacedBar], code: BarRules, main: bool) -> Iterator[Limit]:
    size = line[0].diameter
    rows: list[list[PlacedBar]] = []
    for rebar in line:
        place = rebar.points[0, ::2]
        near = (row for row in rows if math.dist(row[0].points[0, ::2], place) <= LAP_REACH * size)
        if row := next(near, None):
            row.append(rebar)
        else:
            rows.append([rebar])
    top_cast = any(rebar.is_top_cast(code) for rebar in line)
    # Every other bar is lapped at one place.
    clear = 2 * line[0].group.spacing - 2 * size if main else math.inf
    needed = code.lap_length(size, not main, clear, top_cast)
    extents = [
        sorted((y + s.points[0, 1], y + s.points[-1, 1]) for s in row for y in s.shifts)
        for row in rows
    ]
    overlaps = [(end, start) for row in extents for (_, end), (start, _) in pairwise(row)]
    if not overlaps:
        return
    yield lap_limit(line[0], needed, min(end - start for end, start in overlaps), code)
    if len({(round(row[0][0]), round(row[-1][1])) for row in extents}) > 1:
        # A row that stops short of the others has lost its lap altogether.
        yield lap_limit(line[0], needed, 0.0, code)
    if not code.lap_stagger:
        return
    centres = np.sort([(start + end) / 2 for end, start in overlaps])
    within = np.searchsorted(centres, centres + code.lap_stagger * needed) - np.arange(len(centres))
    title = f"Bars lapped at one section, mark {line[0].group.mark}"
    yield Limit(
        as_placed(Mode.STAGGER),
        title,
        within.max(),
        math.ceil(len(rows) / 2),
        "",
        code.clause("lap"),
    )
