"""The code's combinations, and those in which the earth helps and is taken at its least."""

from dataclasses import replace

from retwall_cad.codes import Factors, LoadRules
from retwall_cad.structures.wall.inputs.keys import WallSpec
from retwall_cad.structures.wall.inputs.site_keys import Wind


def _with_light_earth(
    spec: WallSpec, code: LoadRules, combinations: tuple[Factors, ...]
) -> list[Factors]:
    """All else that pushes toward the fill keeps its factor."""
    dead, found = spec.loads.top.dead, []
    for each in combinations:
        on_dead, on_live = each.on_top or (each.earth, each.live)
        least = min(code.helping_weight, each.earth)
        on_top = on_dead if min(dead.horizontal, dead.moment) < 0 else least, on_live
        found.append(replace(each, earth=least, on_top=on_top, resisting=each.earth))
    return found if code.factors_loads else []


def static_combinations(spec: WallSpec, code: LoadRules) -> list[Factors]:
    top, ordinary = spec.loads.top, code.strength_combinations
    pushes = (top.dead.horizontal, top.dead.moment, top.live.horizontal, top.live.moment)
    if min(pushes) < 0:
        return [*ordinary, *_with_light_earth(spec, code, ordinary)]
    if spec.water.front and ordinary[0].resisting:
        # The water in front is not of one source with that behind, so it may be the load.
        return [
            *ordinary,
            *(replace(each, live=0) for each in _with_light_earth(spec, code, ordinary[:1])),
        ]
    return [*ordinary]


def wind_combinations(spec: WallSpec, code: LoadRules) -> list[Factors]:
    if spec.loads.top.wind == Wind():
        return []
    return [*code.wind_combinations, *_with_light_earth(spec, code, code.wind_combinations)]
