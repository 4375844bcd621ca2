"""What a sized wall costs with its bars as they would be scheduled, without checking it."""

import math

from retwall_cad.schedule import make_schedule
from retwall_cad.structures.wall.analysis import bending_stem
from retwall_cad.structures.wall.analysis.design import WallDesign
from retwall_cad.structures.wall.analysis.steel import Sized
from retwall_cad.structures.wall.analysis.stem_rules import StemRules
from retwall_cad.structures.wall.bars import AddedBars, whole_cage
from retwall_cad.structures.wall.basis import DesignBasis


def scheduled_cost(
    basis: DesignBasis,
    sized: Sized,
    rules: StemRules = bending_stem,
    added: type[AddedBars] = AddedBars,
) -> float:
    """Infinite if its bars cannot be placed."""
    g, steel = sized.geometry, sized.steel
    if steel is None:
        return float(basis.cost(g, 0.0))
    shaping = rules.feet(basis, g, steel.cage), sized.slab_demands or {}
    unchecked = WallDesign(basis, g, steel, sized.added, {}, {}, (), {}, None, (), (), *shaping)
    if not (bars := whole_cage(unchecked, added)):
        return math.inf
    schedule = make_schedule(bars, basis.units)
    fixing = basis.spec.objective.each_fixing * schedule.fixings
    return float(basis.cost(g, schedule.mass) + fixing)
