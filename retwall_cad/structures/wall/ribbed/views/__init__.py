"""The views that only a wall with ribs has."""

from functools import partial

from retwall_cad.structures.wall.method import Detail, Section, ViewSet
from retwall_cad.structures.wall.model import Model
from retwall_cad.structures.wall.ribbed.views.details import (
    has_ties_to_the_base,
    rib_foot_detail,
    rib_window,
)
from retwall_cad.structures.wall.ribbed.views.plan import rib_plan, rib_plan_window
from retwall_cad.structures.wall.ribbed.views.section import rib_section
from retwall_cad.structures.wall.views.long_section import long_section
from retwall_cad.structures.wall.views.main_bars import rib_bars
from retwall_cad.structures.wall.views.plans import base_plan
from retwall_cad.structures.wall.views.views import LongView


def with_ribs(model: Model, common: ViewSet) -> ViewSet:
    if not model.bars:
        return common
    longitudinal: dict[str, LongView] = {
        "long": long_section,
        "front": partial(long_section, face="front"),
    }
    longitudinal |= {each: partial(base_plan, layers=(each,)) for each in ("top", "bottom")}
    details = {"plan": Detail(rib_plan_window, rib_plan)}
    details |= {name: each for name, each in common.details.items() if name in ("foot", "key")}
    if has_ties_to_the_base(model):
        details["rib foot"] = Detail(rib_window, rib_foot_detail)
    return ViewSet(
        common.sections | {"rib": Section(rib_section, rib_bars)},
        longitudinal,
        details | common.details,
    )
