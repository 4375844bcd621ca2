"""Plans through the stem and of the base. The front of the wall is at the top of the paper."""

from collections.abc import Sequence
from itertools import pairwise

from retwall_cad.core.model import BarGroup
from retwall_cad.drafting import style
from retwall_cad.drafting.bars import crossings, dot, each_bar
from retwall_cad.drafting.dimensions import chain, dimension_rows
from retwall_cad.drafting.fold import Fold
from retwall_cad.drafting.labels import Label, column
from retwall_cad.drafting.primitives import Circle, Line, Primitive, titled
from retwall_cad.structures.wall.model import Model
from retwall_cad.structures.wall.views.callouts import amount
from retwall_cad.structures.wall.views.longitudinal import (
    LongitudinalView,
    by_line,
    rib_chain,
    rib_edges,
)
from retwall_cad.structures.wall.views.section_frame import CUT_ABOVE_JOINT


def stem_plan(model: Model, fold: Fold) -> list[Primitive]:
    view, scale, stem = LongitudinalView(model, fold, 0), fold.scale, model.stem
    (front, joint), (back, _), (top_back, top), (top_front, _) = stem.outline
    z = joint + CUT_ABOVE_JOINT
    share = (z - joint) / (top - joint)
    front, back = front + share * (top_front - front), back + share * (top_back - back)
    view.edge(front, "concrete")
    view.edge(back, "concrete")
    view.ends(front, back, "concrete")

    # Labels stand above and below the far end, each pointing at a bar a little short of it.
    x = max(fold.width - 4, fold.width * 0.8)
    labels: dict[int, list[Label]] = {1: [], -1: []}

    def label(group: BarGroup, places: list[tuple[float, float]]) -> None:
        side = 1 if places[0][1] > view.level((front + back) / 2) else -1
        aim = x - 6 - 9 * len(labels[side])
        anchor = min(places, key=lambda at: abs(at[0] - aim) + (1e3 if at[0] > x - 1 else 0.0))
        labels[side].append(Label(anchor, (amount(model, group),), group.mark, rise=6 * side))

    stem_bars = [group for group in model.bars if group.member == "stem"]
    for group in (group for group in stem_bars if not group.longitudinal):
        cut = (point for bar in each_bar(group) for point in crossings(bar, 2, z))
        places = [
            (at, view.level(transverse))
            for transverse, y, _ in cut
            if (at := fold.at(y)) is not None
        ]
        view.items += [dot(place, group.diameter, scale) for place in places]
        if places:
            label(group, places)
    for face in ("earth", "front"):
        bars = [(bar, g) for g in stem_bars if g.longitudinal for bar in each_bar(g, face)]
        lowest = min((bar[0][2] for bar, _ in bars), default=0)
        row = [(bar, group) for bar, group in bars if bar[0][2] < lowest + 1.5 * group.diameter]
        for bar, _ in row:
            view.items += fold.line(bar[0][1], bar[1][1], view.level(bar[0][0]), "bars")
        if row and face == "front":
            bar, group = max(row, key=lambda each: each[0][1][1])
            level = view.level(bar[0][0])
            dots = sorted(
                {i.at[0] for i in view.items if isinstance(i, Circle) and i.at[1] > level}
            )
            between = [(a + b) / 2 for a, b in pairwise(dots) if 2 < b - a < 40]
            shown = list(fold.pieces(bar[0][1], bar[1][1]))
            clear = [at for at in between if any(a < at < b for a, b in shown)]
            label(group, [(at, level) for at in clear or [sum(shown[-1]) / 2]])
    items = view.items
    items += column(labels[1], x, 1, (view.level(front) + 1, 1e9))
    items += column(labels[-1], x, 1, (-1e9, view.level(back) - 1))
    caption = (
        f"{style.length(CUT_ABOVE_JOINT, 25)} ABOVE THE JOINT; EARTH FACE"
        f" BELOW. {style.scale(scale)}"
    )
    return titled(items, fold.width / 2, "PLAN C-C THROUGH THE STEM", caption)


def base_plan(model: Model, fold: Fold, layers: Sequence[str]) -> list[Primitive]:
    """With both `layers`, the bottom bars are dashed."""
    view, stem, key = LongitudinalView(model, fold, 0), model.stem, model.prism("key")
    front, back, width = stem.outline[0][0], stem.outline[1][0], model.section.bounds[2]
    view.edge(0, "concrete")
    view.edge(width, "concrete")
    view.ends(0, width, "concrete")
    edges = {x: "hidden" for x, _ in key.outline[:2]} if key and "bottom" in layers else {}
    above = "beyond" if "top" in layers else "hidden"
    for x, layer in (edges | {front: above, back: above}).items():
        if 0 < x < width:
            view.edge(x, layer)
    for rib in model.ribs[:1]:
        rib_edges(view, model, rib.outline[0][0], rib.outline[1][0], above)
    rows = [
        chain(
            [(0, view.level(x)) for x in (0, front, back, width)],
            (0, front, back, width),
            ("TOE", "", "HEEL"),
        )
    ]
    for layer in layers:
        groups = [group for group in model.bars if group.runs[0].face == layer]
        for line in by_line([group for group in groups if group.longitudinal]):
            view.rows(line, layer, far=layer != layers[0])
    for layer in layers:
        groups = [g for g in model.bars if g.runs[0].face == layer and not g.longitudinal]
        for group in groups:
            middle = front / 2 if group.member == "toe" else (back + width) / 2
            view.transverse(group, view.level(middle), far=layer != layers[0])
        if laps := _bar_ends(groups):
            xs, name = [0, *laps, width], f"{layer.upper()} LAP" if len(layers) > 1 else "LAP"
            rows.append(chain([(0, view.level(x)) for x in xs], xs, ("", name, "")))
    chairs = [group for group in model.bars if not group.structural and "top" in layers]
    for group in chairs:
        _chairs(view, group, group is chairs[-1])
    items = [*view.items, *view.labels(), *dimension_rows(rows, True, -7, -1)]
    edge = view.level(width)
    rows = [rib_chain(model, fold, edge) if model.ribs else [], [view.length(edge)]]
    items += dimension_rows(rows, False, edge - 9, -1)
    if len(layers) > 1:
        caption = f"TOP BARS SOLID, BOTTOM BARS DASHED. {style.scale(fold.scale)}"
        return titled(items, fold.width / 2, "PLAN OF THE BASE", caption)
    title = f"PLAN OF THE BASE, {layers[0].upper()} BARS"
    return titled(items, fold.width / 2, title, style.scale(fold.scale))


def _bar_ends(groups: list[BarGroup]) -> list[float]:
    """Where the heel's bar and the toe's end, in a layer that has both."""
    xs = {g.member: [x for x, _, _ in g.runs[0].path] for g in groups if not g.longitudinal}
    return [min(xs["heel"]), max(xs["toe"])] if len(xs) == 2 else []


def _chairs(view: LongitudinalView, group: BarGroup, named: bool) -> None:
    """The last of each line of them is shown."""
    found = []
    for bar in each_bar(group):
        start, end = bar[0][1], bar[-1][1]
        if any(low <= start and end <= high for low, high in view.fold.windows):
            left = view.fold.at(start) or 0.0
            points = [(left + (y - start) / view.fold.scale, view.level(x)) for x, y, _ in bar]
            found.append(tuple(dict.fromkeys(points)))
    last = {points[0][1]: points for points in sorted(found)}.values()
    view.items += [Line(each, "chairs" if each in last else "repeat_bars") for each in found]
    if last and named:
        view.point_at(group, max(each[-1] for each in last))
