"""The `StemRules` of a stem that just stands by its weight, and gets its margin from light bars.

Levels are in mm above the top of the base.
"""

import dataclasses
from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from retwall_cad.core import Limit, Mode, Num, either, excess, unrecorded
from retwall_cad.core.demands import Cut
from retwall_cad.core.rounding import round_up
from retwall_cad.members.bar_choice import Options
from retwall_cad.members.bends import stress_share
from retwall_cad.members.curvature import uncracked_curvature
from retwall_cad.members.figures import Member
from retwall_cad.members.strip import KG_PER_MM3, Spaced, share_of, widest
from retwall_cad.structures.wall.analysis import nominal, stem
from retwall_cad.structures.wall.analysis.deflection import (
    Deflection,
    deflection,
    deflection_figures,
    deflection_limits,
    slice_levels,
    sustained,
)
from retwall_cad.structures.wall.analysis.nominal import Band, StemCage, StemGrid
from retwall_cad.structures.wall.analysis.stem_foot import Foot
from retwall_cad.structures.wall.basis import DesignBasis, WallFace, remembered
from retwall_cad.structures.wall.geometry import Geometry
from retwall_cad.structures.wall.gravity import sections
from retwall_cad.structures.wall.loads.statics import stem_statics
from retwall_cad.structures.wall.site.load_cases import LoadCase

# A massive stem is not given a slab's minimum steel, but this much more than it needs.
SPARE_STEEL = 4 / 3


class _Section(NamedTuple):
    level: Num
    weight: Num
    moment: Num
    width: Num

    @property
    def tension(self) -> Num:
        return -sections.edge_stress(self.weight, -self.moment, self.width)


def _lightened(basis: DesignBasis) -> list[LoadCase]:
    """Each design case, and the same with the weights that help at their least."""
    least = basis.code.helping_weight
    lighter = (
        each.factored(dataclasses.replace(each.factors, weight=least))
        for each in basis.cases.strength
    )
    return list(dict.fromkeys([*basis.cases.strength, *lighter]))


def _section(basis: DesignBasis, g: Geometry, loading: LoadCase, depth: Num) -> _Section:
    forces = stem_statics(basis, g, loading, depth)
    level = 1000 * (g.stem_height - depth)
    return _Section(level, forces.vertical, sections.section_moment(forces), forces.base_width)


@remembered
def _all_sections(basis: DesignBasis, g: Geometry) -> _Section:
    """As [case, section]."""
    depths = np.array(sections.section_depths(g))
    cases = [np.broadcast_arrays(*_section(basis, g, each, depths)) for each in _lightened(basis)]
    return _Section(*np.moveaxis(np.array(cases), 1, 0))


def _lifted(basis: DesignBasis, g: Geometry) -> Num:
    """Whether the earth face is in tension, as [case, section]; or the section is the foot."""
    found = _all_sections(basis, g)
    return (found.tension > 0) | (found.level == 0)


def _section_limits(
    basis: DesignBasis, g: Geometry, bars: Spaced, section: _Section
) -> Iterator[Limit]:
    face, code = WallFace(basis, "stem", "Stem"), basis.code
    s = stem.stem_strip(basis, g, bars, section.level)
    where = f"at {basis.units.worded(np.max(section.level))}"
    capacity = code.moment_capacity_under(
        section.weight, share_of(s.area, 1 / SPARE_STEEL), s.depth, s.thickness
    )
    yield face.limit(
        Mode.FLEXURE, f"bending {where}", np.maximum(section.moment, 0), capacity, "kNm/m"
    )
    most = 1000 * code.cracking_stress()
    yield face.limit(Mode.CRACKING, f"tension {where}", np.maximum(section.tension, 0), most, "kPa")


def _least_steel(basis: DesignBasis, bars: Spaced) -> Limit:
    face, least = WallFace(basis, "stem", "Stem"), basis.code.mass_steel
    return face.limit(Mode.MINIMUM_STEEL, "minimum steel", least, bars.area, "mm²/m", "mass_steel")


def _bar_limits(basis: DesignBasis, g: Geometry, bars: Spaced) -> Iterator[Limit]:
    face = WallFace(basis, "stem", "Stem")
    yield _least_steel(basis, bars)
    top = stem.stem_strip(basis, g, bars, 1000 * g.stem_height)
    yield from face.bar_rules(bars, top, basis.spec.materials.cover, "stem")
    yield from _foot(basis, g, bars).limits(face, basis.code.development_length(bars.diameter))


def _foot(basis: DesignBasis, g: Geometry, bars: Spaced) -> Foot:
    found = _all_sections(basis, g)
    with unrecorded():
        at_foot = _Section(*(each[found.level == 0] for each in found))
        moment = _for_the_bars(basis, g, bars, at_foot).max(
            axis=-1, keepdims=np.ndim(bars.area) > 0
        )
        section = stem.stem_strip(basis, g, bars, 0.0)
        share = stress_share(moment, WallFace(basis, "", "").flexure(moment, section).capacity)
    return Foot(basis, g, "earth", bars, moment, share)


def feet(basis: DesignBasis, g: Geometry, cage: StemCage) -> dict[str, Foot]:
    return {"earth": _foot(basis, g, cage.main.bars)}


@remembered
def _deflection(basis: DesignBasis, g: Geometry) -> Deflection:
    """The stem is checked not to crack."""
    depths = g.stem_height - slice_levels(g) / 1000
    found = (_section(basis, g, each, depths) for each in sustained(basis))
    curvature = [
        uncracked_curvature(basis.code, section.moment, 1000 * section.width) for section in found
    ]
    return deflection(g, np.array(curvature))


def _cage(basis: DesignBasis, g: Geometry, bars: Spaced) -> StemCage:
    """The bars run a full development length past the first section with no tension."""
    code, height = basis.code, 1000 * g.stem_height
    found = _all_sections(basis, g)
    lifted = (found.level + 1000 * sections.SECTIONS_APART)[found.tension > 0].max(initial=0)
    top = round_up(
        lifted + code.development_length(bars.diameter), basis.units.even(stem.LEVEL_STEP)
    )
    stops_at = float(top) if top <= height - stem.WORTHWHILE / 2 else None
    main = dataclasses.replace(stem.lapped_at_joint(basis, bars), stops_at=stops_at)
    longitudinal = nominal.longitudinal_bars(
        basis,
        code.mass_steel,
        min(widest(basis.units), code.maximum_spacing("wall_horizontal", np.inf)),
    )
    return StemCage(
        main, StemGrid(main, 0.0, (Band(0.0, stops_at or height, longitudinal, 1),), False)
    )


def choose(
    basis: DesignBasis, g: Geometry, options: Options, modules: Sequence[float]
) -> list[tuple[StemCage, float, float]]:
    lifted = _Section(*(each[_lifted(basis, g)] for each in _all_sections(basis, g)))
    over = excess(_section_limits(basis, g, options.bars, lifted)).max(axis=1, keepdims=True)
    over += excess(_bar_limits(basis, g, options.bars)) + sections.stress_excess(basis, g)
    over += excess(deflection_limits(basis, g, _deflection(basis, g)))
    index, _, failing = options.best(basis.priced(options.bars, 1000 * g.height, 2), over)
    found = []
    for i, each in zip(index[:, 0], failing[:, 0], strict=True):
        cage = _cage(basis, g, options.bars.pick(i))
        main, (band,) = cage.main, cage.grid.bands
        length = band.top + (main.lap if band.top > main.tallest_unlapped else 0.0)
        length += basis.code.development_length(main.bars.diameter)
        mass = basis.priced(main.bars, length, 2) + band.bars.mass(band.top)
        found.append((cage, float(mass), float(each)))
    return found


def least_mass(basis: DesignBasis, g: Geometry, options: Options, modules: Sequence[float]) -> Num:
    """From a few sections, in the case that lifts the thinnest stem that stands most."""
    found = np.full((len(modules), len(g.stem_bottom)), np.inf)
    if not (stands := sections.foot_stands(basis, g)).any():
        return found
    g, bars, code = g.take(stands), options.bars, basis.code
    thinnest = g.take(g.stem_bottom.argmin())
    case = max(
        _lightened(basis), key=lambda c: _section(basis, thinnest, c, thinnest.stem_height).tension
    )
    depths = np.linspace(1, 0.2, 9)[:, None] * (g.stem_height + 0 * g.stem_bottom)
    up = _section(basis, g, case, depths)
    foot = _Section(*(each[0] for each in up))
    limits = *_section_limits(basis, g, bars, foot), _least_steel(basis, bars)
    developed = code.development_length(bars.diameter)
    top = np.minimum(((up.tension > 0) * up.level).max(axis=0) + developed, 1000 * g.stem_height)
    lap, unlapped = stem.least_lap(basis, bars)
    mass = basis.priced(bars, top + (top > unlapped) * lap + developed, 2)
    mass = mass + code.mass_steel * top * KG_PER_MM3
    found[:, stands] = options.least(np.where(excess(limits) == 0, mass, np.inf))
    return found


def limits(basis: DesignBasis, g: Geometry, cage: StemCage) -> Iterator[Limit]:
    yield from sections.stress_limits(basis, g)
    loadings, depths = _lightened(basis), sections.section_depths(g)
    # Worked out again one at a time, so that each check keeps its own working.
    for case, section in np.argwhere(_lifted(basis, g)):
        yield from _section_limits(
            basis, g, cage.main.bars, _section(basis, g, loadings[case], depths[section])
        )
    yield from _bar_limits(basis, g, cage.main.bars)
    yield from deflection_limits(basis, g, _deflection(basis, g))


def _for_the_bars(basis: DesignBasis, g: Geometry, bars: Spaced, section: _Section) -> Num:
    """The moment that the weight does not hold."""
    s = stem.stem_strip(basis, g, bars, section.level)
    held = basis.code.moment_capacity_under(section.weight, 0.0, s.depth, s.thickness)
    return np.maximum(section.moment - held, 0.0)


def members(basis: DesignBasis, g: Geometry, cage: StemCage) -> Iterator[tuple[str, Member]]:
    code, bars = basis.code, cage.main.bars
    cases = [(each, _section(basis, g, each, g.stem_height)) for each in _lightened(basis)]
    loading, foot = max(cases, key=lambda c: (_for_the_bars(basis, g, bars, c[1]), c[1].tension))
    s = stem.stem_strip(basis, g, bars, 0.0)
    about_steel = max(foot.moment + foot.weight * (s.depth - s.thickness / 2) / 1000, 0)
    needed = code.steel_required(about_steel, s.depth) - code.steel_for_pull(foot.weight)
    member = sections.foot_member(basis, g)
    further = {"design_axial": foot.weight, "cutoffs": [], "bars_end": cage.grid.bands[0].top}
    yield (
        "stem",
        dataclasses.replace(
            member,
            tension_face="earth",
            design_moment=foot.moment,
            design_shear=stem_statics(basis, g, loading, g.stem_height).horizontal,
            effective_depth=s.depth,
            steel_required=np.maximum(SPARE_STEEL * needed, code.mass_steel),
            steel_provided=bars.area,
            bars=dict(vars(bars)),
            further=member.further | further | deflection_figures(basis, g, _deflection(basis, g)),
        ),
    )


def cuts(basis: DesignBasis, g: Geometry, cage: StemCage) -> Iterator[Cut]:
    bars = cage.main.bars
    highest = 1000 * g.stem_height - basis.code.development_length(bars.diameter)
    found = _all_sections(basis, g)
    moments = (either(_lifted(basis, g), _for_the_bars(basis, g, bars, found), 0.0)).max(axis=0)
    for level, moment in zip(found.level[0], moments, strict=True):
        if level == 0 or (moment and level < highest):
            yield stem.stem_cut(g, level, "earth", moment)
