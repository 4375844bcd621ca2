"""Lower bounds on a thin stem's steel, in kg per metre, that are quick for many stems at once.

The search is exact only while none of these overstates what `bending_stem.choose` would.
"""

from collections.abc import Iterable, Sequence
from dataclasses import astuple
from functools import reduce

import numpy as np

from retwall_cad.core import Limit, Num, either
from retwall_cad.core.check import exceeds
from retwall_cad.members.bar_choice import BarChoice, Options, options
from retwall_cad.members.strip import KG_PER_MM3, Face, Spaced, widest
from retwall_cad.structures.wall.analysis import joint, nominal, stem
from retwall_cad.structures.wall.analysis.axial import acts_as_slab
from retwall_cad.structures.wall.analysis.stem import LEVEL_STEP, WORTHWHILE
from retwall_cad.structures.wall.analysis.stem_actions import (
    SLIGHT_REVERSAL,
    foot_governs,
    stem_actions,
)
from retwall_cad.structures.wall.basis import DesignBasis
from retwall_cad.structures.wall.geometry import Geometry

# The levels up a stem at which it is looked at.
SLICES = 16


def _pass(limits: Iterable[Limit]) -> Num:
    return ~reduce(np.logical_or, map(exceeds, limits))


def _levels(g: Geometry) -> Num:
    """As [level, stem]."""
    return np.arange(SLICES)[:, None] * (1000 * g.stem_height / SLICES + 0 * g.stem_bottom)


def _main_mass(basis: DesignBasis, g: Geometry, bars: Spaced, cuts: Sequence[Num]) -> Num:
    """With the horizontal bars, which may have to be a share of them."""
    lap, unlapped = stem.least_lap(basis, bars)
    tops = [1000 * g.stem_height - basis.spec.materials.cover, *cuts]
    lapped, mean = sum(top > unlapped for top in tops) / len(tops), sum(tops) / len(tops)
    length = mean + lapped * lap + stem.length_in_base(basis, g, bars.diameter)
    secondary = basis.code.secondary_share("wall_horizontal") * bars.mass(mean)
    horizontal = np.maximum(_least_horizontal(basis, g), secondary)
    return basis.priced(bars, length, 2 + lapped) + stem.marks_mass(basis, len(cuts)) + horizontal


def _least_horizontal(basis: DesignBasis, g: Geometry) -> Num:
    """Each band is reinforced for the thickness at its bottom."""
    height, foot, top = 1000 * g.stem_height, 1000 * g.stem_bottom, 1000 * g.stem_top
    banded = (foot + top) / 2 + 0.9 * (foot - top) / (
        2 * np.ceil(height / nominal.TALLEST_BAND) + 2
    )
    return nominal.horizontal_area(basis, banded) * height * KG_PER_MM3


def _least_main(basis: DesignBasis, g: Geometry, bars: Spaced) -> Num:
    """As [bars, stem]; infinite where they do not pass at the foot."""
    passes = _pass(stem.foot_limits(basis, g, bars))
    mass = np.where(passes, _main_mass(basis, g, bars, ()), np.inf)
    # Only the two lightest at each spacing are ever curtailed; others are, if those fail higher up.
    lighter = (bars.spacing == bars.spacing.T) & (bars.diameter > bars.diameter.T)
    tried = passes & (lighter.astype(np.float32) @ passes < (2 if foot_governs(basis) else 3))
    for cycle in (2, 3):
        able = tried & (cycle * bars.spacing <= widest(basis.units))
        option, wall = np.nonzero(able)
        if len(wall):
            these, stems = Spaced(bars.diameter[option, 0], bars.spacing[option, 0]), g.take(wall)
            levels = _levels(stems)
            cuts = [at for _, at in stem.cut_levels(basis, stems, these, cycle, levels, levels)]
            mass[able] = np.minimum(mass[able], _main_mass(basis, stems, these, cuts))
    return mass


def _upright_mass(basis: DesignBasis, g: Geometry, front: Spaced, top: Num) -> Num:
    """As `nominal.grid_mass` counts front bars that reach that level, and their closers."""
    lap, unlapped = stem.least_lap(basis, front)
    length = top + 1000 * g.base_thickness + 100 + (top > unlapped) * lap
    closers = Spaced(min(basis.code.diameters), front.spacing)
    mass = basis.priced(front, length, 2 + (top > unlapped))
    return (top > 0) * (mass + basis.priced(closers, 1000 * g.stem_top + 700, 3))


def _nominal_front(basis: DesignBasis, g: Geometry, modules: Sequence[float], main: float) -> Num:
    """As [module, stem], beside `main` bars no larger than that."""
    height, foot, top = 1000 * g.stem_height, 1000 * g.stem_bottom, 1000 * g.stem_top
    feet, which = np.unique(foot, return_inverse=True)
    chosen = [[astuple(nominal.nominal_front(basis, each, m)) for each in feet] for m in modules]
    front = Spaced(*np.moveaxis(np.array(chosen), 2, 0)[:, :, which])
    needed = nominal.two_grids_need(basis, Spaced(main, 1.0), front)
    reached = height * (foot - needed) / np.maximum(foot - top, 1e-9) - LEVEL_STEP * 1.02
    reached = np.where(top >= needed, height, either(reached >= WORTHWHILE, reached, 0.0))
    return _upright_mass(basis, g, front, np.minimum(reached, height))


def _least_front(basis: DesignBasis, g: Geometry, modules: Sequence[float], main: Options) -> Num:
    """As [module, stem]."""
    least = _nominal_front(basis, g, modules, main.bars.diameter.max())
    if foot_governs(basis):
        return least
    moments = stem_actions(basis, g, basis.cases.strength, levels := _levels(g), "front").moment
    designed = (moments.max(axis=0) > SLIGHT_REVERSAL) | np.logical_not(acts_as_slab(basis, g))
    if not designed.any():
        return least
    choices, face = options(basis.code, modules, BarChoice(), main.closest), Face(basis, "", "")
    level = np.take_along_axis(levels, moments.argmax(axis=0)[None], 0)[0]
    foot, worst = (
        stem.stem_strip(basis, g, choices.bars, each, side="front") for each in (0.0, level)
    )
    service = stem_actions(basis, g, basis.cases.service, level, "front").moment
    bending = face.flexure(moments.max(axis=0), worst), face.crack_width(service, worst)
    mass = _upright_mass(basis, g, choices.bars, 1000 * g.stem_height)
    mass = choices.least(np.where(_pass((*face.amounts(foot), *bending)), mass, np.inf))
    return np.where(designed, mass, least)


def least_stem_mass(
    basis: DesignBasis, g: Geometry, main: Options, modules: Sequence[float]
) -> Num:
    """As [module, stem]; infinite where no bars could pass."""
    return main.least(_least_main(basis, g, main.bars)) + _least_front(basis, g, modules, main)


def must_be_clamped(basis: DesignBasis, g: Geometry) -> Num:
    """For each stem in `g`: whether its corner would crack with a toe shorter than it is thick."""
    if basis.spec.wall.kind.massive:
        return np.zeros(len(g.stem_bottom), bool)
    moment = stem_actions(basis, g, basis.cases.strength, 0.0 * g.stem_bottom).moment
    cracks = joint.cracking_share(basis, g, "earth", moment) > 1
    return cracks & np.logical_not(joint.is_looped(basis, g, moment))
