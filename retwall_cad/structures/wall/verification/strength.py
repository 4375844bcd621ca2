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


class InSection(NamedTuple):
    """The main bars that lie in the cross-section, with all their points in one array."""

    rebars: list[PlacedBar]
    points: Num
    # For each point: its bar, and the length of that bar before it and in all.
    owner: Num
    stations: Num
    totals: Num


def _crossings(bars: InSection, cut: Cut, axis: Num) -> Iterator[Crossing]:
    """Of bars in the tension half. A bar that only ends at the cut does not cross it."""
    thickness = math.dist(cut.compression, cut.tension)
    points, down = (
        bars.points - cut.compression,
        np.subtract(cut.tension, cut.compression) / thickness,
    )
    past = points @ axis
    i = np.flatnonzero(((past[:-1] > 0) != (past[1:] > 0)) & (bars.owner[:-1] == bars.owner[1:]))
    through, length = past[i + 1] - past[i], bars.stations[i + 1] - bars.stations[i]
    share = -past[i] / through
    depths = (points[i] + share[:, None] * (points[i + 1] - points[i])) @ down
    befores = bars.stations[i] + share * length
    found = bars.owner[i], depths, through / length, befores, bars.totals[i] - befores
    for owner, depth, facing, before, after in zip(*(each.tolist() for each in found), strict=True):
        if thickness / 2 < depth < thickness and min(before, after) > 1:
            yield Crossing(bars.rebars[owner], depth, facing, before, after)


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
        best = code.moment_capacity(*np.transpose(sections)).argmax() if len(sections) > 1 else 0
    return code.moment_capacity(*sections[best])


def _in_bays(model: Model, rebar: PlacedBar) -> float:
    """Bars for each metre of wall that is clear of the ribs."""
    inside = sum(
        ((rib.start < rebar.shifts) & (rebar.shifts < rib.end)).sum() for rib in model.ribs
    )
    clear = model.length - sum(rib.end - rib.start for rib in model.ribs)
    return float(len(rebar.shifts) - inside) * 1000 / clear


def transverse_bars(rebars: Sequence[PlacedBar]) -> InSection:
    transverse = (s for s in rebars if s.group.structural and not s.group.longitudinal)
    found = [s for s in transverse if s.group.member != "rib"]
    owner = np.repeat(np.arange(len(found)), [len(s.points) for s in found])
    return InSection(
        found,
        np.concatenate([np.empty((0, 2)), *(s.points[:, ::2] for s in found)]),
        owner,
        np.concatenate([[], *(s.stations for s in found)]),
        np.array([s.stations[-1] for s in found])[owner],
    )


def crossings_of(bars: InSection, cut: Cut) -> list[Crossing]:
    """The deepest first."""
    dx, dz = np.subtract(cut.tension, cut.compression)
    axis = np.array(cut.support or (-dz, dx)) / np.hypot(*(cut.support or (dx, dz)))
    return sorted(_crossings(bars, cut, axis), key=lambda crossing: -crossing.depth)


def strength_limits(
    model: Model, rebars: Sequence[PlacedBar], cuts: Sequence[Cut], code: StripRules
) -> Iterator[Limit]:
    bars = transverse_bars(rebars)
    transverse = bars.rebars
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
