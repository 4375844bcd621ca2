"""How a semigravity wall is designed."""

from dataclasses import replace
from functools import partial

from retwall_cad.structures.wall.analysis.design import Additions, WallDesign, analyse
from retwall_cad.structures.wall.analysis.steel import Sized
from retwall_cad.structures.wall.basis import DesignBasis
from retwall_cad.structures.wall.cantilever.method import METHOD as CANTILEVER
from retwall_cad.structures.wall.cantilever.sizing import size
from retwall_cad.structures.wall.gravity.analysis import massive_assumptions
from retwall_cad.structures.wall.gravity.method import METHOD as GRAVITY
from retwall_cad.structures.wall.semigravity import analysis


def _analyse(basis: DesignBasis, sized: Sized) -> WallDesign:
    spare = "The stem has a third more steel than it needs, in place of a slab's minimum."
    return analyse(basis, sized, Additions([*massive_assumptions(basis), spare]), analysis)


METHOD = replace(
    CANTILEVER,
    behaviour=GRAVITY.behaviour,
    size=partial(size, rules=analysis),
    analyse=_analyse,
    figures=GRAVITY.figures,
)
