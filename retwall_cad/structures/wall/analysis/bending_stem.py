"""The `StemRules` of a thin stem, which stands by bending."""

import dataclasses
from collections.abc import Iterator, Sequence

import numpy as np

from retwall_cad.core import Limit, Num, excess, unrecorded
from retwall_cad.core.demands import Cut
from retwall_cad.members.actions import Actions
from retwall_cad.members.bar_choice import Options
from retwall_cad.members.curvature import cracked_curvature
from retwall_cad.members.figures import Member, strip_member
from retwall_cad.members.strip import END_SETBACK, Spaced
from retwall_cad.structures.wall.analysis import nominal, stem, stem_bounds
from retwall_cad.structures.wall.analysis.axial import axial_force, load_on_top
from retwall_cad.structures.wall.analysis.base import UNREINFORCED_TIP
from retwall_cad.structures.wall.analysis.deflection import (
    Deflection,
    deflection,
    deflection_figures,
    deflection_limits,
    slice_levels,
    sustained,
)
from retwall_cad.structures.wall.analysis.nominal import StemCage
from retwall_cad.structures.wall.analysis.stem_actions import SLIGHT_REVERSAL, stem_actions
from retwall_cad.structures.wall.analysis.stem_foot import Foot
from retwall_cad.structures.wall.basis import DesignBasis, remembered
from retwall_cad.structures.wall.geometry import Geometry
from retwall_cad.structures.wall.site.load_cases import LoadCase


def choose(
    basis: DesignBasis, g: Geometry, options: Options, modules: Sequence[float]
) -> list[tuple[StemCage, float, float]]:
    found = []
    mains, fronts = (
        stem.choose_stem(basis, g, options),
        nominal.front_choices(basis, g, modules, options.closest),
    )
    for module, (steel, mass, over), (front, front_over) in zip(
        modules, mains, fronts, strict=True
    ):
        cage = StemCage(steel, nominal.stem_grid(basis, g, steel, module, front))
        if (bending := excess(_deflection_limits(basis, g, cage))) and steel.cuts:
            # With no bars stopped, the stem is stiffer.
            steel = stem.lapped_at_joint(basis, steel.bars)
            cage = StemCage(steel, nominal.stem_grid(basis, g, steel, module, front))
            mass = stem.stem_mass(basis, g, steel)
            bending = excess(_deflection_limits(basis, g, cage))
        over += (
            front_over + bending + excess(nominal.grid_limits(basis, g, *cage, front_face=False))
        )
        found.append((cage, mass + nominal.grid_mass(basis, g, cage.grid), over))
    return found


def feet(basis: DesignBasis, g: Geometry, cage: StemCage) -> dict[str, Foot]:
    found = {"earth": stem.foot_of(basis, g, cage.main.bars)}
    if cage.grid.front_in_tension:
        front = stem.foot_of(basis, g, cage.grid.front.bars, "front")
        found |= {"front": front} if front.moment > SLIGHT_REVERSAL else {}
    return found


@remembered
def _sustained_moments(basis: DesignBasis, g: Geometry) -> Num:
    """As [case, slice]."""
    case = basis.behaviour.stem_case
    depths = g.stem_height - slice_levels(g) / 1000
    return np.array([case(basis, g, each, depths).moment for each in sustained(basis)])


def _deflection(basis: DesignBasis, g: Geometry, cage: StemCage) -> Deflection:
    moments, levels, code = _sustained_moments(basis, g), slice_levels(g), basis.code
    with unrecorded():
        earth = stem.stem_strip(basis, g, cage.main.bars, levels)
        earth = earth._replace(area=cage.main.area_at(levels) * g.cos_back_batter)
        curvature = cracked_curvature(code, np.maximum(moments, 0), earth)
        if moments.min() < 0:
            front = stem.stem_strip(basis, g, cage.grid.front.bars, levels, side="front")
            curvature -= cracked_curvature(code, np.maximum(-moments, 0), front)
    propped = [g.prop_depth is not None and not each.unpropped for each in sustained(basis)]
    return deflection(g, curvature, propped)


def _deflection_limits(basis: DesignBasis, g: Geometry, cage: StemCage) -> Iterator[Limit]:
    """A ribbed stem goes with its ribs."""
    if not g.ribs:
        yield from deflection_limits(basis, g, _deflection(basis, g, cage))


def least_mass(basis: DesignBasis, g: Geometry, options: Options, modules: Sequence[float]) -> Num:
    return stem_bounds.least_stem_mass(basis, g, options, modules)


def limits(basis: DesignBasis, g: Geometry, cage: StemCage) -> Iterator[Limit]:
    yield from stem.stem_limits(basis, g, cage.main)
    yield from nominal.grid_limits(basis, g, cage.main, cage.grid)
    yield from _deflection_limits(basis, g, cage)


def _member(basis: DesignBasis, g: Geometry, bars: Spaced, level: float, face: str) -> Member:
    section = stem.stem_strip(basis, g, bars, level, side=face)
    critical = level or stem.shear_level(basis, g, section)

    def actions(loadings: tuple[LoadCase, ...], shear_level: Num) -> Actions:
        moment, shear = stem_actions(basis, g, loadings, level, face).moment, 0.0
        # Above a pinned foot it is the other face that is in tension.
        for side in ("earth", "front") if g.prop_depth is not None else (face,):
            shear = max(shear, stem_actions(basis, g, loadings, shear_level, side).shear)
        return Actions(moment, shear)

    design, service = actions(basis.cases.strength, critical), actions(basis.cases.service, level)
    member = strip_member(basis, face, service, design, section, bars)
    return dataclasses.replace(member, further={"level": level} if level else {})


def members(basis: DesignBasis, g: Geometry, cage: StemCage) -> Iterator[tuple[str, Member]]:
    foot = _member(basis, g, cage.main.bars, 0.0, "earth")
    further: dict[str, object] = {"cutoffs": [cut._asdict() for cut in cage.main.cuts]}
    if load_on_top(basis):
        further["design_axial"] = axial_force(basis, g, 0.0)
    if not g.ribs:
        further |= deflection_figures(basis, g, _deflection(basis, g, cage))
    yield "stem_foot" if g.ribs else "stem", dataclasses.replace(foot, further=further)
    if g.prop_depth is None:
        return
    levels = np.linspace(0, 1000 * g.prop_span, 1001)[1:]
    with unrecorded():
        worst = levels[stem_actions(basis, g, basis.cases.service, levels, "front").moment.argmax()]
    yield "stem_span", _member(basis, g, cage.grid.front.bars, worst, "front")
    if g.prop_depth:
        level = 1000 * g.prop_span
        stopped = sum(cut.level < level for cut in cage.main.cuts)
        bars, cycle = cage.main.bars, cage.main.cycle
        left = Spaced(bars.diameter, bars.spacing * cycle / (cycle - stopped))
        yield "stem_prop", _member(basis, g, left, level, "earth")


def cuts(basis: DesignBasis, g: Geometry, cage: StemCage) -> Iterator[Cut]:
    bare_top = basis.spec.materials.cover + 2 * END_SETBACK + UNREINFORCED_TIP
    held = basis.site.loaded_on_top or g.prop_depth is not None
    for face, bars in (("earth", cage.main.bars), ("front", cage.grid.front.bars)):
        # Whatever stands on the wall has to bring its own load into the top of these bars, and
        # at a prop they are checked as at any simple support.
        developing = basis.code.development_length(bars.diameter) if held else 0
        highest = max(1000 * g.stem_height - bare_top - developing, 1)
        levels = np.arange(0.0, highest, stem.LEVEL_STEP)
        moments = stem_actions(basis, g, basis.cases.strength, levels, face).moment
        for level, moment in zip(levels, moments, strict=True):
            if face == "earth" or moment > SLIGHT_REVERSAL:
                yield stem.stem_cut(g, level, face, moment)
