"""How a cantilever wall is designed."""

from retwall_cad.structures.wall.analysis.design import analyse, below_the_stem
from retwall_cad.structures.wall.analysis.slab_actions import slab_diagrams
from retwall_cad.structures.wall.bars import detail
from retwall_cad.structures.wall.basis import Behaviour
from retwall_cad.structures.wall.cantilever.customary import size_and_compare
from retwall_cad.structures.wall.loads.free_stem import free_actions, stem_envelope
from retwall_cad.structures.wall.method import Method
from retwall_cad.structures.wall.sizing.founding import cheapest_rough

FREE_STANDING = Behaviour(lambda *_: 0.0, free_actions, stem_envelope, slab_diagrams)
METHOD = Method(FREE_STANDING, size_and_compare, cheapest_rough, analyse, below_the_stem, detail)
