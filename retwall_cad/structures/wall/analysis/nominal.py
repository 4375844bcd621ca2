"""Steel set by the code's minimums: the stem's front grid, and all bars along the wall."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from retwall_cad.core import Limit, Mode, Num, either, excess
from retwall_cad.core.rounding import multiples
from retwall_cad.members.bar_choice import FAILURE_WEIGHT, BarChoice, lightest, options
from retwall_cad.members.strip import KG_PER_MM3, SMALLEST_MAIN, WIDEST, Face, Spaced, widest
from retwall_cad.structures.wall.analysis.axial import acts_as_slab
from retwall_cad.structures.wall.analysis.base import support_anchorage
from retwall_cad.structures.wall.analysis.joint import BOTTOM_MAT
from retwall_cad.structures.wall.analysis.spacings import given_transverse
from retwall_cad.structures.wall.analysis.stem import (
    LEVEL_STEP,
    WORTHWHILE,
    StemSteel,
    excess_at_any_level,
    foot_of,
    lapped_at_joint,
    levels_up,
    stem_strip,
    worst_level_limits,
)
from retwall_cad.structures.wall.analysis.stem_actions import (
    SLIGHT_REVERSAL,
    foot_governs,
    stem_actions,
)
from retwall_cad.structures.wall.basis import DesignBasis
from retwall_cad.structures.wall.geometry import Geometry

TALLEST_BAND = 2500.0
LARGEST_NOMINAL = 16
CHAIRS_KG_PER_M3 = 2.0


class Band(NamedTuple):
    """Horizontal bars between two levels above the top of the base, on one face or both."""

    bottom: float
    top: float
    bars: Spaced
    faces: int


@dataclass(frozen=True)
class StemGrid:
    """`front_top` is the level where the stem gets too thin for a front grid."""

    front: StemSteel
    front_top: float
    bands: tuple[Band, ...]
    front_in_tension: bool


class StemCage(NamedTuple):
    main: StemSteel
    grid: StemGrid


def _weight(bars: Spaced) -> tuple[bool, float]:
    """Close spacings cost labour, so they must save a tenth. Large bars are a last resort."""
    return bars.diameter > LARGEST_NOMINAL, bars.area * (1.1 if bars.spacing < 150 else 1)


def _lightest(basis: DesignBasis, area: float, smallest: float, step: float, most: float) -> Spaced:
    sizes = tuple(size for size in basis.code.diameters if size >= smallest)
    every = multiples(step, 0, most) or [step]
    wide = [each for each in every if each >= basis.spec.least_spacing - 1e-6]
    return lightest(area, sizes, tuple(wide or every[-1:]), _weight)


def horizontal_area(basis: DesignBasis, thickness: Num) -> Num:
    percent = basis.spec.bars.horizontal_steel
    if percent:
        return 10 * percent * thickness
    return basis.code.minimum_steel("wall_horizontal", thickness)


def _thickness(g: Geometry, level: float) -> float:
    return float(1000 * g.stem_thickness(level / 1000))


def longitudinal_bars(basis: DesignBasis, area: float, most: Num) -> Spaced:
    """The lightest bars that give `area`, at no more than `most` apart."""
    return _lightest(basis, area, 0, basis.units.even(25.0), float(most))


def _band_area(basis: DesignBasis, g: Geometry, main: StemSteel, level: float, faces: int) -> Num:
    """Of all its faces together."""
    least = horizontal_area(basis, _thickness(g, level))
    share = basis.code.secondary_share("wall_horizontal")
    return np.maximum(least, faces * share * main.area_at(level)) if share else least


def _two_grids_need(basis: DesignBasis, main: Spaced, front: Spaced) -> Num:
    # Horizontal bars in a stem thin enough for this to matter are never larger than the front's.
    bars = main.diameter + 3 * front.diameter
    return 2 * basis.spec.materials.cover + bars + basis.code.clear_spacing(front.diameter) + 1


def is_reversed(basis: DesignBasis, g: Geometry) -> bool:
    """Whether the front face needs designed bars."""
    if foot_governs(basis):
        return False
    if g.ribs or not acts_as_slab(basis, g):
        return True
    return bool(
        stem_actions(basis, g, basis.cases.strength, levels_up(g), "front").moment.max()
        > SLIGHT_REVERSAL
    )


def _front_limits(basis: DesignBasis, g: Geometry, bars: Spaced) -> Iterator[Limit]:
    face = Face(basis, "stem", "Stem, front face", "front")
    foot = stem_strip(basis, g, bars, 0.0, side="front")
    yield from face.amounts(foot)
    top = stem_strip(basis, g, bars, 1000 * g.stem_height, side="front")
    yield from face.bar_rules(bars, top, basis.spec.materials.cover, "stem")
    moment = stem_actions(basis, g, basis.cases.strength, 0.0, "front").moment
    needed = face.developing(face.flexure(moment, foot), foot)
    if moment > SLIGHT_REVERSAL:
        yield from foot_of(basis, g, bars, "front").limits(face, needed)
    else:
        # Its foot is short, so only the straight part counts.
        available = 1000 * g.base_thickness - basis.base_cover - BOTTOM_MAT
        yield face.limit(Mode.ANCHORAGE, "anchorage in the base", needed, available, "mm")
    if g.prop_depth is not None:
        ends = np.array([0.0, 1000 * g.prop_span])
        shear = stem_actions(basis, g, basis.cases.strength, ends, "front").shear.max()
        yield support_anchorage(face, shear, top)


def _front_in_tension(basis: DesignBasis, g: Geometry, module: float, closest: float) -> Spaced:
    bars = options(basis.code, (module,), BarChoice(), closest).bars
    over = excess(_front_limits(basis, g, bars))[:, 0] + excess_at_any_level(
        basis, g, bars, "front"
    )
    mass = basis.priced(bars, 1000 * g.height, 2)[:, 0]
    return bars.pick(np.argmin(mass + FAILURE_WEIGHT * over))


def stem_grid(
    basis: DesignBasis, g: Geometry, main: StemSteel, module: float, closest: float
) -> StemGrid:
    height, foot, top = 1000 * g.stem_height, 1000 * g.stem_bottom, 1000 * g.stem_top
    area = float(basis.code.minimum_steel("wall_vertical", foot)) / 2
    most = min(widest(basis.units), float(basis.code.maximum_spacing("wall_vertical", np.inf)))
    front = _lightest(basis, area, SMALLEST_MAIN, module, most)
    if reversed_ := is_reversed(basis, g):
        front = _front_in_tension(basis, g, module, closest)
    needed = float(_two_grids_need(basis, main.bars, front))
    front_top = height
    if top < needed:
        front_top = height * (foot - needed) / (foot - top) if foot > needed else 0.0
        step = basis.units.even(LEVEL_STEP)
        front_top = front_top // step * step if front_top >= WORTHWHILE else 0.0
    count = math.ceil(front_top / TALLEST_BAND)
    bottoms = [round(front_top * i / count / LEVEL_STEP) * LEVEL_STEP for i in range(count)]
    starts = [(bottom, 2) for bottom in bottoms] + ([(front_top, 1)] if front_top < height else [])
    bands: list[Band] = []
    # Between ribs the horizontal bars are main bars, and are designed with the ribs.
    for bottom, faces in [] if g.ribs else starts:
        area = float(_band_area(basis, g, main, bottom, faces)) / faces
        bars = longitudinal_bars(basis, area, basis.code.maximum_spacing("wall_horizontal", top))
        if not bands or (bands[-1].bars, bands[-1].faces) != (bars, faces):
            bands[-1:] = [band._replace(top=bottom) for band in bands[-1:]]
            bands.append(Band(bottom, height, bars, faces))
    return StemGrid(lapped_at_joint(basis, front), front_top, tuple(bands), reversed_)


def grid_limits(
    basis: DesignBasis, g: Geometry, main: StemSteel, grid: StemGrid
) -> Iterator[Limit]:
    face, code = Face(basis, "stem", "Stem"), basis.code
    for band in grid.bands:
        needed = _band_area(basis, g, main, band.bottom, band.faces)
        given = band.faces * band.bars.area
        yield face.limit(
            Mode.HORIZONTAL_STEEL, "horizontal steel", needed, given, "mm²/m", "wall_steel"
        )
    if grid.front_top:
        needed = code.minimum_steel("wall_vertical", 1000 * g.stem_bottom) / 2
        given = grid.front.bars.area
        yield face.limit(
            Mode.FRONT_STEEL, "front vertical steel", needed, given, "mm²/m", "wall_steel"
        )
    if grid.front_in_tension:
        yield from worst_level_limits(basis, g, grid.front.bars, "front")
        yield from _front_limits(basis, g, grid.front.bars)
        thinnest = _two_grids_need(basis, main.bars, grid.front.bars)
        yield face.limit(
            Mode.CLEARANCE,
            "space for bars on both faces",
            thinnest,
            1000 * g.stem_top,
            "mm",
            "cover",
        )
    for last in (band for band in grid.bands if band.faces == 1):
        # Thickness falls a little between one level tried and the next.
        thickest = _thickness(
            g, min(last.bottom + (WORTHWHILE if last.bottom == 0 else 0.0), last.top)
        )
        yield face.limit(
            Mode.GRIDS, "thickness with one grid", thickest, code.single_grid_thickness(), "mm"
        )
        needed = 2 * basis.spec.materials.cover + main.bars.diameter + last.bars.diameter + 1
        yield face.limit(
            Mode.CLEARANCE, "space for one grid", needed, 1000 * g.stem_top, "mm", "cover"
        )


def grid_mass(basis: DesignBasis, g: Geometry, grid: StemGrid) -> float:
    front, top = grid.front, grid.front_top
    lapped = top > front.tallest_unlapped
    length = top + 1000 * g.base_thickness + 100 + (front.lap if lapped else 0.0)
    closers = Spaced(min(basis.code.diameters), front.bars.spacing)
    upright = basis.priced(front.bars, length, 3 if lapped else 2)
    upright += basis.priced(closers, 1000 * g.stem_top + 700, 3)
    longitudinal = sum(band.faces * band.bars.mass(band.top - band.bottom) for band in grid.bands)
    return float(longitudinal + (upright if top > 0 else 0.0))


def _distribution_area(basis: DesignBasis, thickness: float, main: float) -> Num:
    """On both faces together."""
    least = basis.code.minimum_steel("distribution", thickness)
    share = basis.code.secondary_share("distribution")
    return np.maximum(least, 2 * share * main) if share else least


def distribution(basis: DesignBasis, thickness: float, main: float = 0.0) -> Spaced:
    """On each face of a base or key `thickness` mm thick, with `main` mm2/m across it."""
    depth = max(thickness - basis.base_cover - max(basis.code.diameters), 20)
    area = float(_distribution_area(basis, thickness, main)) / 2
    return longitudinal_bars(basis, area, basis.code.maximum_spacing("distribution", depth))


def distribution_limit(basis: DesignBasis, name: str, thickness: float, main: float) -> Limit:
    needed = _distribution_area(basis, thickness, main)
    given = 2 * distribution(basis, thickness, main).area
    return Face(basis, name, name.title()).limit(
        Mode.DISTRIBUTION, "steel along the wall", needed, given, "mm²/m", "minimum_steel"
    )


def base_nominal_mass(basis: DesignBasis, g: Geometry) -> Num:
    """Distribution bars and chairs in the base, and bars along the key."""
    bars = distribution(basis, 1000 * g.base_thickness)
    longitudinal = 2 * bars.mass(
        1000 * (g.base_width - g.rib_foot) - 2 * basis.base_cover + bars.spacing
    )
    key = basis.code.minimum_steel("distribution", 1000 * g.key_width) * 1000 * g.key_depth
    key = either(g.key_depth > 0, np.maximum(key * KG_PER_MM3, 2.0), 0.0)
    return longitudinal + key + CHAIRS_KG_PER_M3 * g.base_width * g.base_thickness


def least_front_area(basis: DesignBasis, g: Geometry) -> Num:
    half = basis.code.minimum_steel("wall_vertical", 1000 * g.stem_bottom) / 2
    return np.maximum(half, Spaced(SMALLEST_MAIN, basis.units.even(WIDEST)).area)


def least_fixing(basis: DesignBasis) -> float:
    """In kg/m: for one fixing to each of the fewest bars that a set may have."""
    given = (each.spacing or 0 for each in given_transverse(basis.spec).values())
    return basis.fixing * 1000 / max(widest(basis.units), *given)


def least_grid_mass(basis: DesignBasis, g: Geometry) -> Num:
    """A lower bound on `grid_mass`, for stems of one height and top."""
    height, foot, top = 1000 * g.stem_height, 1000 * g.stem_bottom, 1000 * g.stem_top
    code, largest = basis.code, max(basis.code.diameters)
    area = least_front_area(basis, g)
    nominal = foot_governs(basis) & (area <= Spaced(LARGEST_NOMINAL, WIDEST).area)
    front = Spaced(np.where(nominal, LARGEST_NOMINAL, largest), WIDEST)
    needed = _two_grids_need(basis, Spaced(largest, WIDEST), front)
    # The share of the height that has two grids whatever the bars.
    share = (
        np.clip((foot - needed) / np.maximum(foot - top, 1e-9), 0, 1) - LEVEL_STEP * 1.02 / height
    )
    share = np.where(top >= needed, 1.0, either(share * height >= WORTHWHILE, share, 0.0))
    # Each band is reinforced for the thickness at its bottom.
    banded = (foot + top) / 2 + 0.9 * (foot - top) * share**2 / (
        2 * math.ceil(height / TALLEST_BAND)
    )
    longitudinal = 0.0 if g.ribs else horizontal_area(basis, banded) * height
    lap = code.lap_length(
        min(each for each in code.diameters if each >= SMALLEST_MAIN), False, np.inf
    )
    longest = code.lap_length(front.diameter, False, 0) + LEVEL_STEP * 1.02 + WORTHWHILE
    lapped = share * height > np.maximum(1000 * basis.spec.bars.standing_height, longest)
    upright = area * (share * height + 1000 * g.base_thickness + 100 + either(lapped, lap, 0.0))
    closers = Spaced(min(code.diameters), widest(basis.units)).area * (top + 700)
    fixing = either(lapped, 6, 5) * least_fixing(basis)
    return longitudinal * KG_PER_MM3 + either(
        share > 0, (upright + closers) * KG_PER_MM3 + fixing, 0.0
    )
