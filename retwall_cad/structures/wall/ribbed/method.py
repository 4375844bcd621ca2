"""How a counterfort or buttress wall is designed."""

from dataclasses import replace
from functools import partial

from retwall_cad.structures.wall.analysis.design import Additions, WallDesign, analyse
from retwall_cad.structures.wall.analysis.steel import Sized
from retwall_cad.structures.wall.bars import detail
from retwall_cad.structures.wall.bars.pricing import scheduled_cost
from retwall_cad.structures.wall.basis import DesignBasis
from retwall_cad.structures.wall.cantilever.method import COMMON
from retwall_cad.structures.wall.ribbed import report
from retwall_cad.structures.wall.ribbed.analysis.figures import demands, members
from retwall_cad.structures.wall.ribbed.analysis.restraint import slab_restraint, stem_restraint
from retwall_cad.structures.wall.ribbed.analysis.steel import ribbed_limits, ribbed_steel
from retwall_cad.structures.wall.ribbed.bars import RibbedBars
from retwall_cad.structures.wall.ribbed.sizing import completed, respaced, search, try_neighbours
from retwall_cad.structures.wall.ribbed.views import with_ribs


def _analyse(basis: DesignBasis, sized: Sized) -> WallDesign:
    steel, slab = ribbed_steel(sized.added), basis.spec.wall.kind.ribs_on
    assumptions = (
        f"The stem and {slab} span between the ribs as one-way strips.",
        "Every rib has the bars of the one that carries most.",
        f"The ribs' weight {'counts' if basis.spec.assume.rib_weight else 'is left out'}.",
    )
    more = Additions(assumptions, members(steel), ribbed_limits(steel), demands(steel))
    return analyse(basis, sized, more)


RIBBED = COMMON.behaviour._replace(stem_envelope=stem_restraint, slab_diagrams=slab_restraint)
METHOD = replace(
    COMMON,
    behaviour=RIBBED,
    search=search,
    try_neighbours=try_neighbours,
    price=partial(scheduled_cost, added=RibbedBars),
    margin=0.005,
    completed=completed,
    respaced=respaced,
    analyse=_analyse,
    detail=partial(detail, added=RibbedBars),
    views=with_ribs,
    figures=report.figures,
    tables=report.bands,
)
