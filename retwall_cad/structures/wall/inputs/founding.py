"""The least founding depth that a wall file allows, where it leaves the depth open. In m."""

import math
from dataclasses import replace

from retwall_cad.core.measures import MEASURES
from retwall_cad.inputs.fields import Lookup
from retwall_cad.soil.founding import rankine_depth
from retwall_cad.structures.wall.inputs import ground
from retwall_cad.structures.wall.inputs.keys import DEEPEST, SHALLOWEST

SHORTEST_STEM, LOWEST_PROP, LEAST_RETAINED = 0.3, 0.5, 0.1
THINNEST_BASE = 0.3


def _on_the_grid(get: Lookup, depth: float) -> float:
    step = MEASURES[get("units")].even(0.05)
    return round(math.ceil(depth / step - 1e-9) * step, 9)


def textbook_depth(get: Lookup) -> float:
    """Rankine's for the allowable pressure, with the fill's weight and angle where the ground has
    none of its own, as the textbooks take it. NaN if one of these is not given."""
    soil, fill = ground.soils(get, "foundation")[0], ground.soils(get, "backfill")[-1]
    if get("foundation.unit_weight") is None and not get("foundation.layers"):
        soil = replace(soil, unit_weight=fill.unit_weight)
    if not ground.strength_given(get):
        soil = replace(soil, friction_angle=fill.friction_angle)
    pressure = get("foundation.allowable_bearing") or math.nan
    return float(rankine_depth(pressure, replace(soil, cohesion=0.0)))


def _needed_by_other_keys(get: Lookup) -> float:
    """Soil over the toe, water and a prop are all placed as if the base were deep enough."""
    base = get("wall.base_thickness") or THINNEST_BASE
    needs = [get("assume.toe_soil") + base]
    if retained := get("wall.retained_height"):
        heights = get("water.behind"), get("water.front"), base + SHORTEST_STEM
        needs += [height - retained for height in heights]
        needs.append(get("wall.prop.depth") + LOWEST_PROP + base - retained)
    return float(max(needs))


def least_depth(get: Lookup) -> float:
    """Other keys may deepen the base, but never past the textbook's depth: a level that needs more
    is taken for a mistake."""
    least = max(SHALLOWEST, get("foundation.frost_depth") or 0, get("wall.base_thickness") or 0)
    if math.isnan(textbook := textbook_depth(get)):
        return _on_the_grid(get, least)
    if get("assume.founding_rule") == "applied":
        textbook = min(textbook, _needed_by_other_keys(get), DEEPEST)
    return _on_the_grid(get, max(least, textbook))
