"""The longitudinal bars of the stem, the base and the key."""

import math
from collections.abc import Iterator, Sequence
from itertools import pairwise

from retwall_cad.core.model import IN_A_LIFT, BarGroup, Prism
from retwall_cad.detailing.rows import Row, RowPlacer, evenly, staggered_lap
from retwall_cad.detailing.shapes import Transverse, inside_box, under_the_top
from retwall_cad.members.strip import END_SETBACK, Spaced
from retwall_cad.structures.wall.analysis.design import WallDesign
from retwall_cad.structures.wall.analysis.nominal import distribution
from retwall_cad.structures.wall.analysis.steel import Steel
from retwall_cad.structures.wall.bars.stem_bars import face_line

FIRST_HORIZONTAL = 75.0


def base_rows(
    design: WallDesign, slab: Prism, placer: RowPlacer, layer: str, depth: float, bars: Spaced
) -> Iterator[Row]:
    """Across all of the base but a slab that spans between ribs; one for each slope of its top."""
    g, cover = design.geometry, design.basis.base_cover
    left, _, right, _ = inside_box(slab.outline, cover + bars.diameter / 2)
    if g.ribs and g.ribs.slab == "heel":
        right = min(right, 1000 * (g.toe + g.stem_bottom))
    elif g.ribs:
        left = max(left, 1000 * g.toe)
    under = cover + depth + bars.diameter / 2
    line = under_the_top(slab.outline, under) if layer == "top" else ((left, under), (right, under))
    inset = END_SETBACK + bars.diameter
    wanted = evenly(left + inset, right - inset - placer.beside(bars.diameter), bars.spacing)
    edges = [left, *(x for x, _ in line[1:-1]), right]
    for (start, end), ((x0, z0), (x1, z1)) in zip(pairwise(edges), pairwise(line), strict=True):
        slope = (z1 - z0) / (x1 - x0)
        ends = [(x, z0 + slope * (x - x0)) for x in (start, end)]
        if places := [
            (x - start) * math.hypot(1, slope) for x in wanted if start <= x < end or len(line) == 2
        ]:
            yield placer.row(layer, bars.diameter, ends[0], ends[1], places)


def stem_rows(
    design: WallDesign, steel: Steel, stem: Prism, placer: RowPlacer
) -> Iterator[BarGroup]:
    cover, joint = design.basis.spec.materials.cover, stem.outline[0][1]
    top = joint + steel.stem.stops_at + cover if steel.stem.stops_at else stem.outline[2][1]
    outer = {"earth": steel.stem.bars.diameter, "front": steel.grid.front.bars.diameter}
    bands = steel.grid.bands
    for number, band in enumerate(bands, 1):
        size, last = band.bars.diameter, band is bands[-1]
        highest = top - cover - END_SETBACK - size - placer.beside(size)
        low, high = (min(joint + level + FIRST_HORIZONTAL, highest) for level in band[:2])
        levels = evenly(low, high, band.bars.spacing)
        if not last:
            levels = levels[:-1]
        elif high - low < FIRST_HORIZONTAL:
            levels = [high]
        rows = []
        for face in list(outer)[: band.faces]:
            line = face_line(stem, face, cover + outer[face] + size / 2)
            start, end = line.at(low - FIRST_HORIZONTAL / 2), line.at(top - cover - END_SETBACK)
            wanted = [math.dist(start, line.at(level)) for level in levels]
            rows.append(placer.row(face, size, start, end, wanted))
        role = "horizontal, both faces" if band.faces == 2 else "horizontal, earth face"
        lap = staggered_lap(design.basis.code, size, *IN_A_LIFT)
        yield from placer.groups("stem", role, band.bars, rows, cover, f"band {number}", lap)


def key_rows(
    design: WallDesign, transverse: Sequence[Transverse], placer: RowPlacer
) -> Iterator[BarGroup]:
    u_bar = transverse[-1]
    (left, top), (_, bottom), (right, _), _ = u_bar.path
    bars = distribution(design.basis, 1000 * design.geometry.key_width, u_bar.bars.area)
    size = u_bar.bars.diameter
    # The base's own bottom row ends the spread; the lowest bars sit where the bends let them.
    lowest = max(4 * size, u_bar.radius)
    wanted = evenly(lowest, design.basis.base_cover - bottom, bars.spacing)
    rows = [
        placer.row("", bars.diameter, (x, bottom), (x, top), wanted[:-1] or wanted)
        for x in (left + (size + bars.diameter) / 2, right - (size + bars.diameter) / 2)
    ]
    lap = lap_in_base(design, bars.diameter, rows, -1000 * design.geometry.key_depth)
    cover = design.basis.base_cover
    yield from placer.groups("key", "along the wall", bars, rows, cover, "key rows", lap)


def lap_in_base(design: WallDesign, size: float, rows: Sequence[Row], bottom: float) -> float:
    """For the highest of the bars, in a pour that starts at that `bottom` level."""
    z = max(row.point(place)[1] for row in rows for place in row.places)
    above = 1000 * design.geometry.base_thickness - z - size / 2
    return staggered_lap(design.basis.code, size, z - size / 2 - bottom, above)
