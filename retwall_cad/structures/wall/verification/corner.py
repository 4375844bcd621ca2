"""An opening corner as placed: its diagonal bars, and the loops of the main bars."""

import math
from collections.abc import Iterator, Sequence

import numpy as np

from retwall_cad.codes import BarRules
from retwall_cad.core import Limit, Mode, as_placed
from retwall_cad.core.demands import Corner, Cut
from retwall_cad.structures.wall.model import Model
from retwall_cad.structures.wall.verification.strength import crossings_of, transverse_bars
from retwall_cad.verification.placed_bars import CHORD_SHORTFALL, PlacedBar

# Bars further than this from the corner, in mm, come too late to hold its crack.
NEAR_THE_CORNER = 150.0
# Of a bar's angle to the square of the crack.
NEARLY_SQUARE = math.cos(math.radians(10))


def _returns(rebar: PlacedBar, axis: int, face: float) -> int:
    """How often the bar passes the level or the upright line of the joint's face."""
    outside = rebar.points[:, axis] > face
    return int((outside[1:] != outside[:-1]).sum())


def corner_limits(
    model: Model, rebars: Sequence[PlacedBar], corner: Corner, code: BarRules
) -> Iterator[Limit]:
    (x, z), clause = corner.inside, code.clause("joint_steel")
    reach = 2 * NEAR_THE_CORNER / math.sqrt(2)
    crack = Cut("joint", (x - reach, z - reach), (x, z), 0.0)
    area = sum(
        math.pi
        * rebar.diameter**2
        / 4
        * len(rebar.shifts)
        * 1000
        / model.length
        * min((min(before, after) + CHORD_SHORTFALL) / rebar.developed(code), 1)
        for rebar, _, facing, before, after in crossings_of(transverse_bars(rebars), crack)
        if abs(facing) > NEARLY_SQUARE
    )
    title = "Diagonal bars present across the corner"
    yield Limit(as_placed(Mode.DIAGONAL), title, corner.diagonal, area, "mm²/m", clause)
    for rebar in rebars:
        group, in_base = rebar.group, np.min(rebar.points[:, 2]) < z - 1
        sides = {("stem", "earth"): (2, z), ("heel", "top"): (0, x)}
        if (
            in_base
            and not group.longitudinal
            and (side := sides.get((group.member, group.runs[0].face)))
        ):
            title = f"Legs of the loop that leave the joint, mark {group.mark}"
            yield Limit(as_placed(Mode.LOOP), title, 2, _returns(rebar, *side), "", clause)
