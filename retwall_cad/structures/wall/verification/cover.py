"""The cover of each of a wall's bars, as placed."""

from collections.abc import Iterator, Sequence

import numpy as np
import shapely

from retwall_cad.codes import BarRules
from retwall_cad.core import Limit
from retwall_cad.core.model import Point, Prism
from retwall_cad.structures.wall.model import Model
from retwall_cad.verification.fit import DIGITS, bar_limits
from retwall_cad.verification.placed_bars import PlacedBar


def _taller(prism: Prism) -> tuple[Point, ...]:
    return max(prism.outline, prism.end_outline or prism.outline, key=lambda each: each[2][1])


def _under_the_top(prism: Prism, rebar: PlacedBar) -> float:
    first, last = prism.outline[2][1], prism.end_outline[2][1]
    slope = (last - first) / (prism.end - prism.start)
    from_start = rebar.points[:, 1] + rebar.shifts[:, None] - prism.start
    return float((first + slope * from_start - rebar.points[:, 2]).min() / np.hypot(1, slope))


def fit_limits(model: Model, rebars: Sequence[PlacedBar], code: BarRules) -> Iterator[Limit]:
    running = [prism for prism in model.concrete if prism.member != "rib"]
    between, through = (
        shapely.union_all([shapely.Polygon(_taller(prism)) for prism in prisms])
        for prisms in (running, [*running, *model.ribs[:1]])
    )
    shapely.prepare([between, through])
    faces = {id(each): each.boundary for each in (between, through)}
    for rebar in rebars:
        group, ys = rebar.group, rebar.points[:, 1]
        flat = rebar.points[:, ::2]
        flat = flat[np.append(True, np.diff(flat, axis=0).any(axis=1))]
        shadow = shapely.Point(flat[0]) if len(flat) == 1 else shapely.LineString(flat)
        concrete, ends = between, [(0.0, model.length)]
        if group.member == "rib":
            concrete, ends = through, [(rib.start, rib.end) for rib in model.ribs]
        to_face = faces[id(concrete)].distance(shadow) if concrete.contains(shadow) else 0.0
        (starts, stops), shifts = np.transpose(ends), rebar.shifts[:, None]
        to_end = np.minimum(ys.min() + shifts - starts, stops - ys.max() - shifts).max(axis=1).min()
        to_top = min(
            (_under_the_top(prism, rebar) for prism in running if prism.end_outline), default=np.inf
        )
        cover = round(min(to_face, to_end, to_top) - rebar.diameter / 2, DIGITS)
        needed = model.set_out.cover[group.member]
        yield from bar_limits(rebar, needed, cover, code)
