"""A footing's bars as placed."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np

from retwall_cad.codes import BeamRules
from retwall_cad.core import Check, Limit, Mode, Num, as_placed, checked
from retwall_cad.core.demands import Slice
from retwall_cad.core.model import BarGroup, Prism, Use
from retwall_cad.structures.footing.model import FootingModel
from retwall_cad.verification.fit import DIGITS, bar_limits
from retwall_cad.verification.laps import LAP_REACH, lap_limit
from retwall_cad.verification.nearness import nearness_limits
from retwall_cad.verification.placed_bars import PlacedBar, placed_bars
from retwall_cad.verification.slices import limits_of_set


def _to_the_sides(prism: Prism, points: Num) -> Num:
    """Of a prism that is the same on both sides of the centre line."""
    near, far = (each[1][0] for each in (prism.outline, prism.end_outline or prism.outline))
    x, y, slope = abs(points[:, 0]), points[:, 1], (far - near) / (prism.end - prism.start)
    to_side = (near + slope * (y - prism.start) - x) / math.hypot(1, slope)
    return np.minimum(to_side, np.minimum(y - prism.start, prism.end - y))


def _fit_limits(model: FootingModel, rebar: PlacedBar, code: BeamRules) -> Iterator[Limit]:
    points = (rebar.points + rebar.shifts[:, None, None] * (0, 1, 0)).reshape(-1, 3)
    radius = rebar.diameter / 2
    if rebar.group.use is Use.STARTER:
        above = points[points[:, 2] > model.depth]
        inside = np.max([_to_the_sides(each, above) for each in model.columns], axis=0)
        yield from bar_limits(rebar, model.column_cover, round(inside.min() - radius, DIGITS), code)
        points[:, 2] = np.minimum(points[:, 2], model.depth - model.cover - radius)
    z = points[:, 2]
    # A beam reaches down through the slab.
    inside = np.max(
        [
            np.minimum(_to_the_sides(each, points), np.minimum(z, each.outline[2][1] - z))
            for each in model.concrete
        ],
        axis=0,
    )
    yield from bar_limits(rebar, model.cover, round(inside.min() - radius, DIGITS), code)


def _starter_lap(model: FootingModel, rebar: PlacedBar, code: BeamRules) -> Limit:
    above = rebar.points[:, 2].max() - model.depth
    return lap_limit(rebar, code.starter_lap(rebar.diameter), above, code)


def _longitudinal_laps(held: Sequence[PlacedBar], code: BeamRules) -> Iterator[Limit]:
    """Wherever one bar starts beside another."""
    legs = [
        (each, each.points[i] + (0, y, 0), each.points[i + 1] + (0, y, 0))
        for each in held
        for i in [int(np.diff(each.points[:, 1]).argmax())]
        for y in each.shifts
    ]
    starts = np.array([start for _, start, _ in legs]).reshape(-1, 3)
    for rebar, start, end in legs:
        size, share = rebar.diameter, (starts[:, 1] - start[1]) / (end[1] - start[1])
        aside = np.linalg.norm(starts - start - share[:, None] * (end - start), axis=1)
        lapping = (share > 0) & (share < 1) & (aside <= LAP_REACH * size)
        for i in np.flatnonzero(lapping):
            others = np.linalg.norm(starts - starts[i], axis=1)
            clear = others[others > 0].min() - 2 * size
            needed = code.lap_length(size, False, clear, rebar.is_top_cast(code))
            yield lap_limit(rebar, needed, end[1] - starts[i, 1], code)


def _loose(rebar: PlacedBar) -> PlacedBar:
    """Links are tied in pairs, and starters pass between other bars, so neither keeps a gap."""
    tied = rebar.group.tie or rebar.group.member == "column"
    return replace(rebar, keeps_gap=False) if tied else rebar


def _resists(group: BarGroup) -> str:
    """The member of the slices in which these bars count."""
    if group.use in (Use.BAND, Use.TRANSVERSE):
        return "across"
    return group.runs[0].face if group.use in (Use.MAIN, Use.EXTRA) else ""


def _limits(model: FootingModel, slices: Sequence[Slice], code: BeamRules) -> Iterator[Limit]:
    if not model.bars:
        yield Limit(as_placed(Mode.PLACED), "Bars can be placed in this footing", 1, 0, "", "")
        return
    placed, lines = placed_bars(model), dict[str, list[PlacedBar]]()
    for rebar in placed:
        lines.setdefault(rebar.group.line, []).append(rebar)
        yield from _fit_limits(model, rebar, code)
    yield from nearness_limits([_loose(each) for each in placed], code)
    for held in lines.values():
        if held[0].group.use is Use.STARTER:
            yield from (_starter_lap(model, each, code) for each in held)
        elif not held[0].group.tie and held[0].group.structural:
            yield from _longitudinal_laps(
                [each for each in held if np.ptp(each.points[:, 1]) > 1], code
            )
    for name in dict.fromkeys(each.member for each in slices):
        held = [each for each in placed if _resists(each.group) == name]
        yield from limits_of_set(held, [each for each in slices if each.member == name], code)


def verify_footing(model: FootingModel, slices: Sequence[Slice], code: BeamRules) -> list[Check]:
    return checked(_limits(model, slices, code))
