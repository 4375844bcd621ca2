"""Chairs that stand on a slab's bottom bars and hold up its top ones."""

from collections.abc import Sequence

import numpy as np
import shapely

from retwall_cad.core.model import Use
from retwall_cad.core.rounding import round_up
from retwall_cad.detailing.chairs import SPACING, chair_between
from retwall_cad.detailing.sets import BarSet
from retwall_cad.structures.footing.analysis.clear_space import edge_inset
from retwall_cad.structures.footing.analysis.design import FootingDesign

# From the outside of the top bars' legs to the nearest chair.
CLEAR_OF_THE_ENDS = 200.0


def _spread(low: float, high: float, pitch: float) -> list[float]:
    count = max(round((high - low) / pitch + 0.5), 1) if high >= low else 0
    return [low + (high - low) * (i + 0.5) / count for i in range(count)]


def placed_chairs(design: FootingDesign, taken: Sequence[shapely.Geometry]) -> BarSet:
    """The seat runs along, under the bars across; the feet run across. `taken` is in plan."""
    steel, code, shape = design.steel, design.basis.code, design.shape
    step, pitch = code.units.even(25), code.units.even(SPACING)
    ceiling = (
        1000 * shape.depth
        - steel.top.space.outside
        - steel.top.largest
        - steel.distribution.diameter
    )
    chair = chair_between(code, steel.floor, ceiling, code.units.fine)
    size, radius = chair.diameter, chair.radius
    foot = max(steel.bottom.spacing + 25, float(code.bend_tail(size, True))) + radius
    foot = float(round_up(foot, step)) - size / 2
    seat = float(round_up(steel.distribution.spacing + 2 * radius, step)) - size
    closed, (start, end), paths = shapely.GeometryCollection(list(taken)), steel.top.space.ends, []
    first, last = start + CLEAR_OF_THE_ENDS, end - CLEAR_OF_THE_ENDS - seat
    for wanted in _spread(first, last, pitch) if chair.can_be_bent else ():
        # A row that meets a column moves along, or is left to the starters.
        for y in np.clip(wanted + step * np.array([0, -4, 4, -8, 8]), first, last).tolist():
            half = 500 * min(shape.width_at(each / 1000) for each in (y, y + seat))
            half -= edge_inset(design.basis, steel.transverse.largest) + foot
            xs = np.linspace(-half, half, max(round(2 * half / pitch) + 1, 0)).tolist()
            xs = _spread(-half, half, pitch) if half < pitch / 3 else xs
            row = [chair.path((x, y), (0.0, seat), (foot, 0.0)) for x in xs]
            shadows = [shapely.LineString([point[:2] for point in path]) for path in row]
            if all(closed.distance(each) > size for each in shadows):
                paths += row
                break
    return BarSet("footing", "chair", size, pitch, paths, use=Use.CHAIR)
