"""Stresses on level sections through a massive stem, uncracked and in kPa."""

import math
from collections.abc import Iterator
from dataclasses import replace
from functools import partial

import numpy as np

from retwall_cad.core import Limit, Mode, Num, Subject, excess, formula
from retwall_cad.core import units as u
from retwall_cad.members.figures import Member
from retwall_cad.structures.wall.basis import DesignBasis, remembered
from retwall_cad.structures.wall.geometry import Geometry
from retwall_cad.structures.wall.loads.statics import Statics, stem_statics
from retwall_cad.structures.wall.site.load_cases import LoadCase
from retwall_cad.structures.wall.stability.screening import Screen, Stage

# In m. The highest section is far enough down for whatever is fixed to the top to have spread.
HIGHEST_SECTION = 0.3
SECTIONS_APART = 0.25


@formula("M", "kNm/m")
def moment_about_middle(MO: u.kNm_m, MR: u.kNm_m, N: u.kN_m, t: u.m) -> Num:
    return MO - MR + N * t / 2


@formula("M,max", "kNm/m")
def moment_to_reach(N: u.kN_m, t: u.m, n: Num) -> Num:
    return N * t / n


@formula("MR", "kNm/m")
def moment_on_a_block(N: u.kN_m, t: u.m, f: u.kPa) -> Num:
    return N / 2 * (t - N / f)


@formula("σ", "kPa")
def edge_stress(N: u.kN_m, M: u.kNm_m, t: u.m) -> Num:
    return N / t + 6 * M / t**2


@formula("τ", "kPa")
def mean_shear(V: u.kN_m, t: u.m) -> Num:
    return abs(V) / t


def section_depths(g: Geometry) -> list[float]:
    """From the foot up."""
    highest = min(HIGHEST_SECTION, g.stem_height)
    count = math.ceil((g.stem_height - highest) / SECTIONS_APART - 1e-9) + 1
    depths = {float(depth) for depth in np.linspace(g.stem_height, highest, count)}
    if g.steps:
        # Each lift is weakest where it stands on the next.
        depths |= {number * g.steps.height for number in range(1, g.steps.number + 1)}
    return sorted(depths, reverse=True)


def section_moment(forces: Statics) -> Num:
    """Positive where it lifts the earth face."""
    sums = forces.overturning_moment, forces.restoring_moment, forces.vertical
    return moment_about_middle(*sums, forces.base_width)


def _is_factored(basis: DesignBasis) -> bool:
    """Whether compression and shear are checked under design loads."""
    return basis.code.plain_is_factored and not basis.spec.materials.masonry.compression


def _cases(basis: DesignBasis) -> list[tuple[LoadCase, bool]]:
    """Each, and whether it is factored."""
    design = [(each, True) for each in basis.cases.strength if _is_factored(basis)]
    return [*((each, False) for each in basis.cases.ground), *design]


def stress_excess(basis: DesignBasis, g: Geometry) -> Num:
    """Of `stress_limits` on the worst section of each stem in `g`."""
    return excess(x for each in _cases(basis) for x in _every_section(basis, *each, g)).max(axis=0)


def _every_section(
    basis: DesignBasis, loading: LoadCase, factored: bool, g: Geometry
) -> Iterator[Limit]:
    return _one_section(basis, g, loading, factored, np.array(section_depths(g))[:, None])


@remembered
def stem_screen(basis: DesignBasis) -> Screen:
    """For stems of one height."""
    stages = [Stage(partial(_every_section, basis, *each), each[:1]) for each in _cases(basis)]
    return Screen(stages, telling=0.0)


def standing(basis: DesignBasis, g: Geometry) -> Num:
    """The indices of the stems in `g` that pass."""
    return stem_screen(basis).passing(replace(g, toe=0.0 * g.stem_bottom))


def foot_stands(basis: DesignBasis, g: Geometry) -> Num:
    """Whether the lowest section of each stem passes. Their heights may differ."""
    limits = (x for each in _cases(basis) for x in _one_section(basis, g, *each, g.stem_height))
    return excess(limits) == 0


def stress_limits(basis: DesignBasis, g: Geometry) -> Iterator[Limit]:
    for depth in section_depths(g):
        for each in _cases(basis):
            yield from _one_section(basis, g, *each, depth)


def _one_section(
    basis: DesignBasis, g: Geometry, loading: LoadCase, factored: bool, depth: Num
) -> Iterator[Limit]:
    code, masonry = basis.code, basis.spec.materials.masonry
    forces = stem_statics(basis, g, loading, depth)
    moment, weight, width = section_moment(forces), forces.vertical, forces.base_width
    where = f"at {basis.units.worded(1000 * np.min(g.stem_height - depth))}, {loading.name}"
    increase = 1000 * (code.earthquake_stress if loading.quake else 1)

    def limit(mode: Mode, what: str, demand: Num, capacity: Num, unit: str, clause: str) -> Limit:
        subject, title = Subject(mode, "stem"), f"Stem: {what} {where}"
        return Limit(subject, title, demand, capacity, unit, clause, target=basis.target)

    # Moments in place of eccentricities, so that a section that is lifted has a result too.
    has_bars = not basis.spec.wall.kind.plain
    opening = np.maximum(-moment, 0) if has_bars else abs(moment)
    if factored:
        # A joint between pours takes no tension.
        most = moment_on_a_block(weight, width, 1000 * code.plain_compression())
        yield limit(
            Mode.JOINT,
            "open joint under design loads",
            opening,
            most,
            "kNm/m",
            code.clause("plain_compression"),
        )
        tension = np.maximum(-edge_stress(weight, -opening, width), 0)
        most = 1000 * code.cracking_stress()
        yield limit(Mode.CRACKING, "tension", tension, most, "kPa", code.clause("cracking"))
    else:
        if has_bars:
            most, clause = moment_to_reach(weight, width, 2), "the resultant is within the section"
            yield limit(
                Mode.STANDING, "standing by weight", np.maximum(moment, 0), most, "kNm/m", clause
            )
        kern = moment_to_reach(weight, width, 6)
        yield limit(Mode.TENSION, "no tension", opening, kern, "kNm/m", "the middle third")
    if factored != _is_factored(basis):
        return
    most, clause = code.plain_compression(), code.clause("plain_compression")
    if masonry.compression:
        most, clause = masonry.compression / 1000, "as given"
    greatest = edge_stress(weight, abs(moment), width)
    yield limit(Mode.COMPRESSION, "compression", greatest, increase * most, "kPa", clause)
    most, clause = code.plain_shear(), code.clause("plain_shear")
    if masonry.shear:
        most, clause = masonry.shear / 1000, "as given"
    elif masonry.compression:
        # Only dead load clamps a joint.
        unloaded = replace(loading, fill_weighs=False, top_weighs=False)
        clamping = stem_statics(basis, g, unloaded, depth)
        most = code.masonry_shear((clamping.vertical - clamping.drag) / width / 1000)
        clause = "IS 1905 5.4.3"
    shear = mean_shear(forces.horizontal, width)
    yield limit(Mode.SHEAR, "shear", shear, increase * most, "kPa", clause)


def foot_member(basis: DesignBasis, g: Geometry) -> Member:
    """`moment` is that of the thrust alone, in the static case that lifts the earth face most."""
    cases = [stem_statics(basis, g, loading, g.stem_height) for loading in basis.cases.service]
    worst = min(cases, key=lambda f: edge_stress(f.vertical, -section_moment(f), f.base_width))
    weight, moment, width = worst.vertical, section_moment(worst), worst.base_width
    further = {
        "axial": weight,
        "eccentricity": worst.eccentricity,
        "front_stress": edge_stress(weight, moment, width),
        "earth_stress": edge_stress(weight, -moment, width),
    }
    return Member(None, worst.overturning_moment, worst.horizontal, further=further)
