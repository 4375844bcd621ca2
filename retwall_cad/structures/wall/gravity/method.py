"""How a gravity wall is designed."""

from dataclasses import replace

from retwall_cad.structures.wall.cantilever.method import METHOD as CANTILEVER
from retwall_cad.structures.wall.gravity.analysis import analyse, footing_limits
from retwall_cad.structures.wall.gravity.report import figures
from retwall_cad.structures.wall.gravity.sections import stress_excess
from retwall_cad.structures.wall.gravity.sizing import cheapest_rough, size

METHOD = replace(
    CANTILEVER,
    behaviour=CANTILEVER.behaviour._replace(massive_excess=stress_excess),
    size=size,
    cheapest_rough=cheapest_rough,
    analyse=analyse,
    base_limits=lambda basis, g, _: footing_limits(basis, g),
    figures=figures,
)
