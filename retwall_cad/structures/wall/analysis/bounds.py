"""Lower bounds on a wall's steel, in kg per metre, that are quick for many walls at once.

The search is exact only while none of these overstates what `Reinforcer.best` would choose.
"""

from collections.abc import Iterator, Mapping
from typing import NamedTuple

import numpy as np

from retwall_cad.core import Num, either, excess
from retwall_cad.members.bar_choice import BarChoice, Options, options
from retwall_cad.members.strip import KG_PER_MM3, Spaced, strip, widest
from retwall_cad.structures.wall.analysis import base, key, nominal, stem
from retwall_cad.structures.wall.analysis.slab_actions import slab_actions
from retwall_cad.structures.wall.analysis.spacings import MODULES
from retwall_cad.structures.wall.analysis.stem_actions import stem_actions
from retwall_cad.structures.wall.basis import DesignBasis
from retwall_cad.structures.wall.geometry import Geometry
from retwall_cad.structures.wall.site.load_cases import LoadCase

SLICES = 24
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
    main = basis.priced(bars, length + stem.length_in_base(basis, g, bars.diameter), 2)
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


def least_layers_mass(basis: DesignBasis, g: Geometry) -> Num:
    """From the minimum steel alone."""
    width = 1000 * g.base_width - 2 * basis.base_cover
    return _least_slab_steel(basis, g) * width * KG_PER_MM3 + 2 * nominal.least_fixing(basis)


class Hardest(NamedTuple):
    """Any load cases give a bound; those that govern a like wall give the best."""

    strength: tuple[LoadCase, ...]
    service: tuple[LoadCase, ...]


def _at_the_root(basis: DesignBasis, g: Geometry, loading: LoadCase, member: str) -> Num:
    """[moment or shear, wall], where they put the member's bottom in tension, and then its top."""
    length = g.projection(member)
    sections = np.maximum(length - base.shear_section(basis, g), 0) if member == "toe" else length
    found = slab_actions(basis, g, loading, member, np.array([length, sections]))
    moments, shears = np.nan_to_num(np.array(found)).transpose(1, 2, 0, 3)
    return np.array(
        [
            [
                (sign * moments[0]).max(axis=0),
                either(sign * moments[1] > 0, abs(shears[1]), 0.0).max(axis=0),
            ]
            for sign in (1, -1)
        ]
    )


def hardest(basis: DesignBasis, g: Geometry) -> Hardest:
    """The cases that bend the toe and the heel of one wall most. It is given as arrays."""

    def worst(loadings: tuple[LoadCase, ...]) -> Iterator[LoadCase]:
        for layer, member in enumerate(base.MAIN_MEMBER.values()):
            if g.projection(member)[0]:
                moments = [_at_the_root(basis, g, each, member)[layer, 0, 0] for each in loadings]
                yield loadings[int(np.argmax(moments))]

    cases = basis.cases.strength, basis.cases.service
    return Hardest(*(tuple(dict.fromkeys(worst(each))) for each in cases))


class SlabBars:
    """What each option can carry in a base of one thickness."""

    def __init__(self, basis: DesignBasis, g: Geometry, options: Options) -> None:
        code, thickness, self.options = basis.code, 1000 * g.base_thickness, options
        s = strip(options.bars, thickness, basis.base_cover)
        self._of_minimum = s.area / code.minimum_steel("main", thickness, s.depth)
        self._moment = code.moment_capacity(s.area, s.depth)
        self._shear = code.shear_capacity(s.area, s.depth, thickness)
        moments = self._moment * _SERVICE_SHARES
        _, demand, most, _ = code.crack_rule(moments, s.area, s.depth, thickness, s.diameter, s.gap)
        self._cracking = np.where(demand > most, moments, np.inf).min(axis=1, keepdims=True)

    def carry(self, design: Num, service: Num, of_minimum: Num) -> Num:
        """As [option, wall], for moment and shear."""
        spare = 1 + 1e-8
        strong = (design[0] <= spare * self._moment) & (design[1] <= spare * self._shear)
        return strong & (service[0] <= self._cracking) & (spare * self._of_minimum >= of_minimum)


def least_base_mass(
    basis: DesignBasis,
    g: Geometry,
    bars: Mapping[str, SlabBars],
    cases: Hardest,
    share: float = 1.0,
) -> Num:
    """Of both layers as [module, wall], for a `share` of the actions at the stem's faces. `bars`
    are by member, with the free ones under no name."""
    slabs = [member for member in base.OTHER if np.all(g.projection(member) > 0)]
    design, service = (
        {m: share * np.max([_at_the_root(basis, g, c, m) for c in each], axis=0) for m in slabs}
        for each in cases
    )
    total: Num = 0.0
    for side, (layer, main) in enumerate(base.MAIN_MEMBER.items()):
        other, own, free = base.OTHER[main], bars[main], bars[""]

        def carries(held: SlabBars, member: str, side: int = side, main: str = main) -> Num:
            if member not in slabs:
                return True
            actions = design[member][side], service[member][side]
            return held.carry(*actions, either((member == main) | (actions[0][0] > 0), 1.0, 0.5))

        def least(held: SlabBars, passes: Num, length: Num, fixings: int) -> Num:
            mass = basis.priced(held.options.bars, length, fixings)
            return held.options.least(np.where(passes, mass, np.inf))

        if main not in slabs:
            width = 1000 * g.base_width - 2 * basis.base_cover
            total = total + least(free, carries(free, other), width, 1)
            continue
        short, whole = base.main_lengths(basis, g, layer, own.options.bars)
        passes = carries(own, main)
        mass = least(own, passes & carries(own, other), whole, 2)
        if other in slabs:
            length = base.other_length(basis, g, layer, free.options.bars)
            both = least(own, passes, short, 2) + least(free, carries(free, other), length, 1)
            mass = np.minimum(mass, both + base.SPLITTING)
        total = total + mass
    return total


def least_key_bars(basis: DesignBasis, g: Geometry, options: Options, cases: Hardest) -> Num:
    """As [module, wall]."""
    if not np.any(g.key_depth):
        return 0.0
    code, root = basis.code, strip(options.bars, 1000 * g.key_width, basis.base_cover)
    moment = key.worst_key_actions(basis, g, cases.strength).moment * (1 - 1e-8)
    passes = root.area * (1 + 1e-8) >= code.minimum_steel("main", root.thickness, root.depth)
    passes &= ~(code.moment_capacity(root.area, root.depth) < moment)
    mass = np.where(passes, basis.priced(options.bars, key.bar_length(basis, g), 3), np.inf)
    return either(g.key_depth > 0, options.least(mass), 0.0)


def least_key_mass(basis: DesignBasis, g: Geometry) -> Num:
    width = 1000 * g.key_width
    depth = width - basis.base_cover - max(basis.code.diameters) / 2
    area = basis.code.minimum_steel("main", width, depth)
    mass = area * key.bar_length(basis, g) * KG_PER_MM3 + 3 * nominal.least_fixing(basis)
    return either(g.key_depth > 0, mass, 0.0)
