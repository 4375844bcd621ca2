"""How a gravity wall is designed."""

from dataclasses import replace

from retwall_cad.structures.wall.cantilever.method import COMMON
from retwall_cad.structures.wall.gravity.analysis import analyse, footing_limits
from retwall_cad.structures.wall.gravity.report import figures
from retwall_cad.structures.wall.gravity.sections import standing
from retwall_cad.structures.wall.gravity.sizing import cheapest_rough, search

METHOD = replace(
    COMMON,
    behaviour=COMMON.behaviour._replace(massive_standing=standing),
    search=search,
    try_neighbours=lambda *_: None,
    cheapest_rough=cheapest_rough,
    analyse=analyse,
    base_limits=lambda basis, g, _: footing_limits(basis, g),
    figures=figures,
)
