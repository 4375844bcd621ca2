"""How a semigravity wall is designed."""

from dataclasses import replace
from functools import partial

from retwall_cad.structures.wall.analysis.design import Additions, WallDesign, analyse
from retwall_cad.structures.wall.analysis.steel import Sized
from retwall_cad.structures.wall.bars.pricing import scheduled_cost
from retwall_cad.structures.wall.basis import DesignBasis
from retwall_cad.structures.wall.cantilever.method import COMMON
from retwall_cad.structures.wall.cantilever.sizing import search, try_neighbours
from retwall_cad.structures.wall.gravity.analysis import massive_assumptions
from retwall_cad.structures.wall.gravity.method import METHOD as GRAVITY
from retwall_cad.structures.wall.semigravity import analysis


def _analyse(basis: DesignBasis, sized: Sized) -> WallDesign:
    spare = "The stem has a third more steel than it needs, in place of a slab's minimum."
    return analyse(basis, sized, Additions([*massive_assumptions(basis), spare]), analysis)


METHOD = replace(
    COMMON,
    behaviour=GRAVITY.behaviour,
    search=partial(search, rules=analysis),
    try_neighbours=partial(try_neighbours, rules=analysis),
    price=partial(scheduled_cost, rules=analysis),
    analyse=_analyse,
    figures=GRAVITY.figures,
)
