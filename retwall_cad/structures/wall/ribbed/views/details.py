"""An enlarged section across a rib's foot."""

import shapely

from retwall_cad.core import bends
from retwall_cad.core.model import BarGroup, Use
from retwall_cad.drafting.bars import by_set, crossings, each_bar
from retwall_cad.drafting.enlargement import Enlargement
from retwall_cad.drafting.labels import LEFT, RIGHT
from retwall_cad.drafting.primitives import Box, Primitive
from retwall_cad.structures.wall.model import Model
from retwall_cad.structures.wall.views.callouts import amount


def _hanger(model: Model) -> list[BarGroup]:
    """A tie to the base, from the middle of the first range of them; with that range."""
    return by_set([g for g in model.bars if g.use is Use.HANGER])[0]


def has_ties_to_the_base(model: Model) -> bool:
    return any(group.use is Use.HANGER for group in model.bars)


def rib_window(model: Model) -> Box:
    rib = model.ribs[1]
    return rib.start - 300, -50, rib.end + 300, model.stem.outline[0][1] + 400


def rib_foot_detail(model: Model, scale: float) -> list[Primitive]:
    view = Enlargement(rib_window(model), scale)
    rib = model.ribs[1]
    joint = model.stem.outline[0][1]
    kin = _hanger(model)
    tie = kin[len(kin) // 2]
    x = tie.runs[0].path[0][0]
    tallest = max(z for run in tie.runs for _, _, z in run.path)
    parts = (
        shapely.box(0, 0, model.length, joint),
        shapely.box(rib.start, joint - 1, rib.end, tallest + 200),
    )
    view.concrete(shapely.union_all(parts))
    for run in tie.runs[: 1 + (len(tie.runs[0].path) == 3)]:
        view.bar(
            [point[1:] for point in bends.rounded(run.bar(1), tie.centre_radius)], tie.diameter
        )
    foot = min(tie.runs[0].bar(1), key=lambda point: (round(point[2]), point[1]))
    words = amount(model, tie), "ENDS TURNED INWARD"
    view.label((foot[1], joint / 2), words, LEFT, tie.range or tie.mark)
    for group in model.bars:
        if group.longitudinal and group.member in ("toe", "heel") and group.piece < 2:
            bar = min(each_bar(group), key=lambda each: abs(each[0][0] - x))
            if abs(bar[0][0] - x) < group.spacing and not group.extra:
                view.bar([(0, bar[0][2]), (model.length, bar[0][2])], group.diameter)
                lines = amount(model, group), "ALONG THE WALL"
                view.label((rib.end + 200, bar[0][2]), lines, RIGHT, group.mark)
        elif group.structural and not (group.longitudinal or group.tie):
            cut = (point for bar in each_bar(group) for point in crossings(bar, 0, x))
            view.dots([point[1:] for point in cut], group.diameter)
        elif group.use is Use.LINK:
            cut = (point for run in group.runs for point in crossings(run.bar(1), 0, x))
            view.dots([point[1:] for point in cut], group.diameter)
    return view.finished("SECTION ACROSS A RIB'S FOOT", widths=[[rib.start, rib.end]])
