"""Lower bounds on a wall's steel, in kg per metre, that are quick for many walls at once.

The search is exact only while none of these overstates what `Reinforcer.best` would choose.
"""

import numpy as np

from retwall_cad.core import Num, either, excess
from retwall_cad.members.bar_choice import BarChoice, options
from retwall_cad.members.strip import KG_PER_MM3, SMALLEST_MAIN, Spaced, strip, widest
from retwall_cad.structures.wall.analysis import base, key, nominal, stem
from retwall_cad.structures.wall.analysis.slab_actions import slab_actions
from retwall_cad.structures.wall.analysis.spacings import MODULES
from retwall_cad.structures.wall.analysis.stem_actions import stem_actions
from retwall_cad.structures.wall.basis import DesignBasis
from retwall_cad.structures.wall.geometry import Geometry
from retwall_cad.structures.wall.site.load_cases import LoadCase

SLICES = 24
NO_BARS = 1e15
# Service moments at which each bar's crack width is tried, as shares of its bending strength.
_SERVICE_SHARES = np.linspace(0.2, 1.0, 41)


def least_stem_mass(basis: DesignBasis, g: Geometry, bars: Spaced) -> Num:
    """For each stem in `g`; infinite where none of `bars` passes at the foot."""
    code, cover = basis.code, basis.spec.materials.cover
    passes = excess(stem.foot_limits(basis, g, bars)) == 0
    height = 1000 * g.stem_height - cover
    tops = (np.arange(1, SLICES + 1) * height / SLICES)[:, None]
    # Bars present at a level were still needed at least a depth below it.
    deepest = Spaced(0.0, 1.0)
    depth = 1000 * g.stem_thickness(tops / 1000) - 2 * cover - max(code.diameters)
    below = np.maximum(tops - depth, 0)
    moment = stem_actions(basis, g, basis.cases.strength, below).moment
    needed = np.nan_to_num(
        code.steel_required(moment, stem.stem_strip(basis, g, deepest, below).depth)
    )
    share = np.where(
        tops[:, None] <= code.development_length(bars.diameter), 1.0, needed[:, None] / bars.area
    )
    lap = code.lap_length(bars.diameter, False, np.inf)
    lap = either(
        height > np.maximum(1000 * basis.spec.bars.standing_height, 2 * lap + stem.WORTHWHILE),
        lap,
        0.0,
    )
    length: Num = height + lap
    for cycle in (2, 3):
        present = np.clip(np.ceil(share * cycle - 1e-9), 1, cycle).mean(axis=0)
        curtailed = (present * height + lap) / cycle
        length = np.where(
            cycle * bars.spacing <= widest(basis.units), np.minimum(length, curtailed), length
        )
    main = bars.mass(length + stem.length_in_base(basis, g, bars.diameter))
    mass = np.where(passes, main, np.inf).min(axis=0) + nominal.least_grid_mass(basis, g)
    for i in np.flatnonzero(mass < np.inf) if g.prop_depth is not None else ():
        mass[i] += _more_in_the_span(basis, g.take(i))
    return mass


def _more_in_the_span(basis: DesignBasis, g: Geometry) -> float:
    """What a propped stem's front face needs beyond a nominal grid."""
    bars = options(basis.code, [*map(basis.units.even, MODULES)], BarChoice()).bars
    passing = stem.excess_at_any_level(basis, g, bars, "front") == 0
    more = bars.area[passing].min(initial=np.inf) - nominal.least_front_area(basis, g)
    # A module that divides a given spacing may lie between those tried here.
    return float(max(0.8 * more, 0) * 1000 * g.stem_height * KG_PER_MM3)


def _least_slab_steel(basis: DesignBasis, g: Geometry) -> Num:
    depth = 1000 * base.shear_section(basis, g)
    return basis.code.minimum_steel("main", 1000 * g.base_thickness, depth)


def least_base_mass(basis: DesignBasis, g: Geometry) -> Num:
    """From the minimum steel alone."""
    area = _least_slab_steel(basis, g)
    width = 1000 * g.base_width - 2 * basis.base_cover
    return area * width * KG_PER_MM3 + nominal.base_nominal_mass(basis, g)


def _hardest(loadings: tuple[LoadCase, ...]) -> LoadCase:
    """Any case gives a bound; this one usually gives the best."""
    return next((each for each in loadings if each.unpropped), loadings[0])


def least_main_mass(basis: DesignBasis, g: Geometry, layer: str, bars: Spaced, share: float) -> Num:
    """What `share` of the actions at the stem's face adds to `least_base_mass` in one layer."""
    code, member, thickness = basis.code, base.MAIN_MEMBER[layer], 1000 * g.base_thickness
    length = g.projection(member)
    if not np.all(length > 0):
        return np.zeros(len(length))
    least = _least_slab_steel(basis, g)
    order = np.argsort(bars.area[:, 0], kind="stable")
    s = strip(Spaced(bars.diameter[order], bars.spacing[order]), thickness, basis.base_cover)
    strength = either(s.area >= least, code.moment_capacity(s.area, s.depth), 0.0)
    moments = strength * _SERVICE_SHARES
    _, demand, most, _ = code.crack_rule(moments, s.area, s.depth, thickness, s.diameter, s.gap)
    cracked = demand > most
    capacities = (
        strength[:, 0],
        code.shear_capacity(s.area, s.depth, thickness)[:, 0],
        np.where(cracked, moments, np.inf).min(axis=1),
    )

    sign = 1 if layer == "bottom" else -1
    section = np.maximum(length - (base.shear_section(basis, g) if member == "toe" else 0.0), 0)
    stations = np.array([length, section])
    moment, shear = slab_actions(basis, g, _hardest(basis.cases.strength), member, stations)[0]
    service = slab_actions(basis, g, _hardest(basis.cases.service), member, length)[0].moment
    demands = (
        np.maximum(sign * moment[0], 1e-9),
        either(sign * moment[1] > 0, abs(shear[1]), 0.0),
        sign * service,
    )
    first = np.max(
        [
            np.searchsorted(np.maximum.accumulate(capacity), np.nan_to_num(demand) * (share - 1e-8))
            for capacity, demand in zip(capacities, demands, strict=True)
        ],
        axis=0,
    )
    cover, stem_width = basis.base_cover, 1000 * g.stem_bottom
    developed = base.developed(basis, g, s.diameter, layer)

    def from_first(values: Num) -> Num:
        """The least among the bars that may do; huge if there are none."""
        return np.append(np.minimum.accumulate(values[::-1, 0])[::-1], NO_BARS)[first]

    area, turned = from_first(s.area), from_first(s.area * base.tip_leg(basis, g, s.diameter))
    width = 1000 * g.base_width - 2 * cover
    own = area * (1000 * length - cover) + turned
    own += np.maximum(from_first(s.area * developed), area * stem_width)
    lightest = max(least / 2, Spaced(SMALLEST_MAIN, widest(basis.units)).area)
    other = 1000 * g.projection(base.OTHER[member])
    beside = lightest * np.minimum(other - cover + stem_width, width)
    whole = np.maximum(own, area * width + turned)
    both = np.where(other > 0, np.minimum(own + beside, whole), whole)
    return np.where(area < NO_BARS, (both - least / 2 * width) * KG_PER_MM3, np.inf)


def least_key_mass(basis: DesignBasis, g: Geometry) -> Num:
    width = 1000 * g.key_width
    depth = width - basis.base_cover - max(basis.code.diameters) / 2
    area = basis.code.minimum_steel("main", width, depth)
    return either(g.key_depth > 0, area * key.bar_length(basis, g), 0.0) * KG_PER_MM3
