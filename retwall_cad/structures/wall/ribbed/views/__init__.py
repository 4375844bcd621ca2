"""The views that only a wall with ribs has."""

from functools import partial

from retwall_cad.structures.wall.method import Detail, ViewSet
from retwall_cad.structures.wall.model import Model
from retwall_cad.structures.wall.ribbed.views.details import (
    has_ties_to_the_base,
    rib_foot_detail,
    rib_window,
)
from retwall_cad.structures.wall.ribbed.views.plan import rib_plan
from retwall_cad.structures.wall.ribbed.views.section import rib_section
from retwall_cad.structures.wall.views.long_section import long_section
from retwall_cad.structures.wall.views.views import LongView


def with_ribs(model: Model, common: ViewSet) -> ViewSet:
    if not model.bars:
        return common
    longitudinal: dict[str, LongView] = {
        "stem": rib_plan,
        "long": long_section,
        "front": partial(long_section, face="front"),
    }
    longitudinal |= {each: common.longitudinal[each] for each in ("top", "bottom")}
    details = {name: each for name, each in common.details.items() if name in ("foot", "key")}
    if has_ties_to_the_base(model):
        details["rib foot"] = Detail(rib_window, rib_foot_detail)
    return ViewSet(common.sections | {"rib": rib_section}, longitudinal, details | common.details)
