"""The bars across the slab: at its bottom in bands, and under its top bars."""

import math
from collections.abc import Iterator, Sequence
from itertools import groupby

import numpy as np

from retwall_cad.core.intervals import Interval
from retwall_cad.core.model import Path, Use
from retwall_cad.detailing.rows import evenly
from retwall_cad.detailing.sets import BarSet
from retwall_cad.detailing.shapes import whole_steps
from retwall_cad.detailing.spreading import nudged
from retwall_cad.members.bends import bend_size
from retwall_cad.members.strip import END_SETBACK
from retwall_cad.structures.footing.analysis.clear_space import slant
from retwall_cad.structures.footing.analysis.design import FootingDesign
from retwall_cad.structures.footing.analysis.transverse import Band


def _bar(design: FootingDesign, size: float, y: float, z: float, leg: float) -> Path:
    shape, cover = design.shape, design.basis.cover
    half = 500 * shape.width_at(y / 1000) - (cover + size / 2) * slant(shape)
    if not shape.tapers:
        half = (
            whole_steps(design.basis.code, 2 * half + (size if leg > 0 else 0.0))
            - (size if leg > 0 else 0.0)
        ) / 2
    elif not leg:
        # Its cut length is rounded up.
        half -= max(END_SETBACK - size, 0) / 2
    level = (-half, y, z), (half, y, z)
    top = z + leg - size / 2
    return ((-half, y, top), *level, (half, y, top)) if leg else level


def _places(design: FootingDesign, band: Band) -> list[float]:
    """At least as many as its length over its spacing."""
    start, end, length = (1000 * each for each in (*band.zone[2:4], design.shape.length))
    count = math.ceil((end - start) / band.bars.spacing - 1e-6)
    half = (end - start) / count / 2
    edge = design.basis.cover + band.bars.diameter / 2 + END_SETBACK
    first, last = start + half if start else edge, end - half if end < length - 1 else length - edge
    count = max(count, len(evenly(first, last, band.bars.spacing)))
    return [float(each) for each in np.linspace(first, last, count)]


def bottom_bars(design: FootingDesign) -> Iterator[BarSet]:
    """Neighbouring bands with like bars are one set."""
    transverse = design.steel.transverse
    for (bars, leg), kin in groupby(transverse.bands, lambda band: band[1:]):
        bands, z = list(kin), design.basis.cover + transverse.largest - bars.diameter / 2
        paths = [
            _bar(design, bars.diameter, y, z, leg) for band in bands for y in _places(design, band)
        ]
        role, use, start = "bottom, across", Use.TRANSVERSE, 1000 * bands[0].zone.start
        if all(band.zone.columns for band in bands):
            role, use = "bottom, band", Use.BAND
        sizes = bars.diameter, bars.spacing
        yield BarSet("footing", role, *sizes, paths, "bottom", f"zone {start}", use, 0, start)


def top_bars(design: FootingDesign, starters: Sequence[Interval]) -> BarSet:
    """Inside the long bars' bends, and clear of the stretches that the `starters` take."""
    top, bars, code = design.steel.top, design.steel.distribution, design.basis.code
    size, inset = bars.diameter, float(bend_size(code, top.largest)) + bars.diameter / 2
    ends = top.space.ends[0] + inset, top.space.ends[1] - inset
    blocked = [(low - size / 2, high + size / 2) for low, high in starters]
    ys = nudged(evenly(*ends, bars.spacing), blocked, ends, 3 * size + 25)
    z = 1000 * design.shape.depth - top.space.outside - top.largest - size / 2
    paths = [_bar(design, size, y, z, 0) for y in ys]
    return BarSet(
        "footing",
        "top, across",
        size,
        bars.spacing,
        paths,
        "top",
        "distribution",
        Use.DISTRIBUTION,
    )
