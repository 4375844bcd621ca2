"""How a cantilever wall is designed."""

from dataclasses import replace

from retwall_cad.structures.wall.analysis.design import analyse, below_the_stem
from retwall_cad.structures.wall.analysis.slab_actions import slab_diagrams
from retwall_cad.structures.wall.bars import detail
from retwall_cad.structures.wall.bars.pricing import scheduled_cost
from retwall_cad.structures.wall.basis import Behaviour
from retwall_cad.structures.wall.cantilever.customary import customary
from retwall_cad.structures.wall.cantilever.sizing import search, try_neighbours
from retwall_cad.structures.wall.loads.free_stem import free_actions, stem_envelope
from retwall_cad.structures.wall.method import Method
from retwall_cad.structures.wall.sizing.founding import cheapest_rough

FREE_STANDING = Behaviour(lambda *_: 0.0, free_actions, stem_envelope, slab_diagrams)
# What the other kinds start from.
COMMON = Method(
    FREE_STANDING,
    search,
    try_neighbours,
    scheduled_cost,
    cheapest_rough,
    analyse,
    below_the_stem,
    detail,
)
METHOD = replace(COMMON, customary=customary)
