"""A length of the cage in isometric, inside its concrete. Hidden edges are dashed."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import groupby, pairwise

import numpy as np
import shapely

from retwall_cad.core import Num
from retwall_cad.core.model import BarGroup, Path, Prism
from retwall_cad.drafting import style
from retwall_cad.drafting.bars import crossings
from retwall_cad.drafting.layout import Block
from retwall_cad.drafting.lettering import text_width
from retwall_cad.drafting.page import Items
from retwall_cad.drafting.paging import View
from retwall_cad.drafting.primitives import Box, Line, bounds, titled

# On paper: the least and the most for its longer side, and what its title takes.
SMALLEST, LARGEST, TITLE = 100.0, 190.0, 17.0
# Each edge is tried for being hidden in this many parts.
PARTS = 40
# It is seen from behind, from before its start, and from above.
_PROJECTION = np.array([[math.sqrt(3) / 2, -0.5], [math.sqrt(3) / 2, 0.5], [0.0, 1.0]])


def _cut_off(prism: Prism, length: float) -> Prism:
    end = min(prism.end, length)
    first, last = np.array(prism.outline), np.array(prism.end_outline or prism.outline)
    there = first + (last - first) * (end - prism.start) / (prism.end - prism.start)
    return replace(prism, end=end, end_outline=tuple(map(tuple, there.tolist())))


def _edges(prism: Prism) -> Iterator[Path]:
    first = [(x, prism.start, z) for x, z in prism.outline]
    last = [(x, prism.end, z) for x, z in prism.end_outline]
    for corners in (first, last):
        yield from pairwise([*corners, corners[0]])
    yield from zip(first, last, strict=True)


def _is_hidden(points: Num, solids: Sequence[Prism]) -> Num:
    """Whether the line of sight to each point passes through a solid."""
    hidden = np.zeros(len(points), bool)
    for solid in solids:
        outlines = shapely.polygons([solid.outline, solid.end_outline])
        inside = shapely.intersection_all(outlines).buffer(-1)
        # The sight line rises one in x and in z for each one that it comes forward in y.
        near, far = (np.maximum(points[:, 1] - y, 0) for y in (solid.end - 1, solid.start + 1))
        sights = np.stack([points[:, ::2] + reach[:, None] for reach in (near, far)], axis=1)
        hidden |= (far > near) & shapely.intersects(inside, shapely.linestrings(sights))
    return hidden


def _concrete(solids: Sequence[Prism]) -> Iterator[tuple[Num, str]]:
    edges = np.array(sorted({tuple(sorted(edge)) for solid in solids for edge in _edges(solid)}))
    shares = np.linspace(0, 1, PARTS + 1)[:, None]
    points = edges[:, :1] + shares * (edges[:, 1:] - edges[:, :1])
    middles = (points[:, 1:] + points[:, :-1]).reshape(-1, 3) / 2
    for along, hidden in zip(points, _is_hidden(middles, solids).reshape(-1, PARTS), strict=True):
        start = 0
        for dashed, run in groupby(hidden):
            end = start + len(list(run))
            yield along[[start, end]], "hidden" if dashed else "concrete"
            start = end


def _bars(groups: Sequence[BarGroup], length: float) -> Iterator[tuple[Num, str]]:
    for group in (each for each in groups if each.structural):
        layer = "behind" if group.longitudinal else "ties"
        for bar in (bar for run in group.runs for bar in run.bars):
            # A bar goes only as far as the cut.
            points = bar[:1] if bar[0][1] < length else ()
            for leg in pairwise(bar):
                points += (*crossings(leg, 1, length), *(leg[1:] if leg[1][1] < length else ()))
            if len(points) > 1:
                yield np.array(points), layer


def isometric(concrete: Sequence[Prism], bars: Sequence[BarGroup], length: float) -> View:
    """Of the first `length` mm. It grows to suit its slot."""
    solids = [_cut_off(prism, length) for prism in concrete if prism.start < length]
    edges = [(points @ _PROJECTION, layer) for points, layer in _concrete(solids)]
    corners = np.concatenate([points for points, _ in edges])
    (left, right), size = (corners[:, 0].min(), corners[:, 0].max()), np.ptp(corners, axis=0)
    title = "ISOMETRIC OF THE CAGE" if bars else "ISOMETRIC"
    caption = f"THE FIRST {style.length(length)}. NOT TO SCALE"
    words = max(text_width(title, 4.0), text_width(caption))

    def draw(width: float, height: float) -> tuple[Items, Box]:
        scale = max(size.max() / LARGEST, size[0] / width, size[1] / (height - TITLE))
        cage = ((points @ _PROJECTION, layer) for points, layer in _bars(bars, length))
        items: Items = [
            Line(tuple(map(tuple, (points / scale).tolist())), layer)
            for points, layer in (*cage, *edges)
        ]
        items = titled(items, (left + right) / 2 / scale, title, caption)
        return items, bounds(items)

    least, most = (size * side / size.max() for side in (SMALLEST, LARGEST))
    block = Block("isometric", max(least[0], words), least[1] + TITLE, most[0], most[1] + TITLE)
    return View(block, draw, None)
