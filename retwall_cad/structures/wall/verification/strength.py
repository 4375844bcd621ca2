"""At each cut: the moment that the bars really there can carry, and their anchorage at a root."""

import math
from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from retwall_cad.codes import StripRules
from retwall_cad.core import Limit, Mode, Num, as_placed, unrecorded
from retwall_cad.core.demands import Cut
from retwall_cad.structures.wall.model import Model
from retwall_cad.verification.bend_bearing import BendBearing
from retwall_cad.verification.placed_bars import CHORD_SHORTFALL, PlacedBar


class Crossing(NamedTuple):
    rebar: PlacedBar
    depth: float
    # The cosine of the bar's angle to the member's axis, signed by the bar's own direction.
    facing: float
    before: float
    after: float


class Bar(NamedTuple):
    rebar: PlacedBar
    flat: Num
    stations: Num


def _crossings(bars: Sequence[Bar], cut: Cut, axis: Num) -> Iterator[Crossing]:
    """Of bars in the tension half. A bar that only ends at the cut does not cross it."""
    thickness = math.dist(cut.compression, cut.tension)
    down = (np.array(cut.tension) - cut.compression) / thickness
    for rebar, flat, stations in bars:
        side = (flat - cut.compression) @ axis > 0
        for i in np.flatnonzero(side[:-1] != side[1:]):
            chord, length = flat[i + 1] - flat[i], stations[i + 1] - stations[i]
            share = (cut.compression - flat[i]) @ axis / (chord @ axis)
            depth = (flat[i] + share * chord - cut.compression) @ down
            before = stations[i] + share * length
            after = stations[-1] - before
            if thickness / 2 < depth < thickness and min(before, after) > 1:
                yield Crossing(rebar, depth, chord @ axis / length, before, after)


def _capacity(
    crossings: Sequence[Crossing],
    developed: dict[PlacedBar, float],
    density: dict[PlacedBar, float],
    code: StripRules,
) -> Num:
    """`crossings` come deepest first."""
    area = first_moment = 0.0
    sections = []
    carried: dict[str, float] = {}
    for rebar, depth, facing, before, after in crossings:
        # A bar near its end counts in proportion to the length it has to develop in, and a lapped
        # pair for no more than one bar.
        share = (min(before, after) + CHORD_SHORTFALL) / developed[rebar]
        share = min(share, 1 - carried.get(rebar.group.line, 0.0))
        carried[rebar.group.line] = carried.get(rebar.group.line, 0.0) + share
        added = density[rebar] * math.pi * rebar.diameter**2 / 4 * abs(facing) * share
        area, first_moment = area + added, first_moment + added * depth
        sections.append((area, first_moment / area + 1e-6))
    if not sections:
        return 0.0
    # Inner bars are left out where they would only over-reinforce. Only the choice is recorded.
    with unrecorded():
        best = code.moment_capacity(*np.transpose(sections)).argmax()
    return code.moment_capacity(*sections[best])


def _in_bays(model: Model, rebar: PlacedBar) -> float:
    """Bars for each metre of wall that is clear of the ribs."""
    inside = sum(
        ((rib.start < rebar.shifts) & (rebar.shifts < rib.end)).sum() for rib in model.ribs
    )
    clear = model.length - sum(rib.end - rib.start for rib in model.ribs)
    return float(len(rebar.shifts) - inside) * 1000 / clear


def transverse_bars(rebars: Sequence[PlacedBar]) -> list[Bar]:
    """The main bars that lie in the cross-section."""
    transverse = (s for s in rebars if s.group.structural and not s.group.longitudinal)
    return [Bar(s, s.points[:, ::2], s.stations) for s in transverse if s.group.member != "rib"]


def crossings_of(bars: Sequence[Bar], cut: Cut) -> list[Crossing]:
    """The deepest first."""
    dx, dz = np.subtract(cut.tension, cut.compression)
    axis = np.array(cut.support or (-dz, dx)) / np.hypot(*(cut.support or (dx, dz)))
    return sorted(_crossings(bars, cut, axis), key=lambda crossing: -crossing.depth)


def strength_limits(
    model: Model, rebars: Sequence[PlacedBar], cuts: Sequence[Cut], code: StripRules
) -> Iterator[Limit]:
    bars = transverse_bars(rebars)
    transverse = [bar.rebar for bar in bars]
    developed = {s: s.developed(code) for s in transverse}
    bearing = BendBearing(model, transverse, code)
    overall = {s: len(s.shifts) * 1000 / model.length for s in transverse}
    in_bays = {s: max(overall[s], _in_bays(model, s)) for s in transverse}
    for cut in cuts:
        dx, dz = np.subtract(cut.tension, cut.compression)
        crossings = crossings_of(bars, cut)
        capacity = _capacity(crossings, developed, in_bays if cut.between_ribs else overall, code)
        level = int(abs(dx) > abs(dz))
        where = f"{'xz'[level]} = {code.units.worded(cut.tension[level])}"
        title = f"Bars present in the {cut.member}, at {where}"
        clause = code.clause("flexure")
        series = ("stem" if dx > 0 else "front", cut.tension[1]) if cut.member == "stem" else None
        yield Limit(
            as_placed(Mode.CAPACITY, cut.member),
            title,
            cut.moment,
            capacity,
            "kNm/m",
            clause,
            series,
        )
        for rebar, _, facing, before, after in crossings:
            if rebar.group.runs[0].face != face_of(cut):
                continue
            reached = min(min(before, after) / developed[rebar], 1)
            share = min(cut.moment / max(capacity, 1e-9), 1) * reached
            bearing.stress(rebar, before, share, not cut.closing)
            if cut.support and rebar.group.member == cut.member:
                yield Limit(
                    as_placed(Mode.ANCHORAGE, cut.member),
                    f"Anchorage as placed, mark {rebar.group.mark}",
                    developed[rebar],
                    (after if facing > 0 else before) + CHORD_SHORTFALL,
                    "mm",
                    code.clause("anchorage"),
                )
    yield from bearing.limits()


def face_of(cut: Cut) -> str:
    """The layer on a cut's tension side; a bar looped in from another is a bonus."""
    rise = cut.tension[1] - cut.compression[1]
    if cut.member == "key":
        return ""
    back = cut.tension[0] > cut.compression[0]
    return "top" if rise > 0 else "bottom" if rise < 0 else "earth" if back else "front"
