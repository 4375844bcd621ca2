"""A plan through the stem and the ribs at its ends."""

from collections.abc import Iterator
from itertools import pairwise

from retwall_cad.core.model import BarGroup, Point, Use
from retwall_cad.drafting import style
from retwall_cad.drafting.bars import bent, by_set, crossings, dot, each_bar
from retwall_cad.drafting.dimensions import chain, dimension_rows
from retwall_cad.drafting.fold import Fold
from retwall_cad.drafting.primitives import Box, Primitive, titled
from retwall_cad.structures.wall.model import Model
from retwall_cad.structures.wall.views.longitudinal import (
    LongitudinalView,
    at_level,
    rib_chain,
    rib_edges,
    ribs_in_words,
)
from retwall_cad.structures.wall.views.section_frame import cut_level

# In mm: how much of the stem is shown inside each end rib.
BESIDE_A_RIB = 400.0


def rib_plan_window(model: Model) -> Box:
    """It may take more paper than a detail, and so claims less than the rib's length."""
    return 0.0, 0.0, 0.0, 0.75 * (model.ribs[0].outline[1][0] - model.ribs[0].outline[0][0])


def rib_plan(model: Model, scale: float) -> list[Primitive]:
    """Of the first rib and the last."""
    first, last = model.ribs[0].end + BESIDE_A_RIB, model.ribs[-1].start - BESIDE_A_RIB
    fold = Fold(model.length, scale, 0, [(0, first), (last, model.length)])
    view, z = LongitudinalView(model, fold, 0), cut_level(model)
    stem, rib = at_level(model.stem.outline, z), at_level(model.ribs[0].outline, z)
    behind = rib[1] > stem[1] + 1
    (far, near), tip = stem[:: 1 if behind else -1], rib[behind]
    view.edge(far, "concrete")
    faces = [0.0, *(y for each in model.ribs for y in (each.start, each.end)), model.length]
    for number, (start, end) in enumerate(pairwise(faces)):
        level = view.level(tip if number % 2 else near)
        view.items += fold.line(start, end, level, "concrete") if end > start else ()
    rib_edges(view, model, near, tip, "concrete")
    view.ends(far, tip if model.ribs[0].start == 0 else near, "concrete")

    held = [group for group in model.bars if group.member in ("stem", "rib")]
    for number, groups in enumerate(by_set([g for g in held if not g.longitudinal])):
        if (places := list(_cut_bars(view, groups, z))) and groups[0].member == "rib":
            # From different bars of the last few, so that the leaders fan out.
            anchor = _near_the_end(places, number % 3 * 5.0)
            if groups[0].tie or groups[0].range:
                # Clear of the main bars at the rib's tip.
                beside = [at for at in places if max(places)[0] - at[0] < 0.5]
                anchor = sorted(beside, key=lambda at: at[1])[len(beside) * 3 // 4]
            view.point_at(groups[0], anchor)
    links = [group for group in held if group.use is Use.LINK]
    _link(view, min(links, key=lambda group: abs(group.runs[0].path[2][2] - z)))
    for face in ("earth", "front"):
        _lowest_rows(view, [group for group in held if group.longitudinal], face)

    xs = sorted((far, near, tip))
    lowest = view.level(xs[-1])
    items = [*view.items, *view.labels(lowest - 5)]
    transverse = chain([(0, view.level(x)) for x in xs], xs)
    items += dimension_rows([transverse], True, -7, -1)
    rows = [rib_chain(model, fold, lowest), [view.length(lowest)]]
    items += dimension_rows(rows, False, lowest - 9, -1)
    above = z - model.stem.outline[0][1]
    caption = f"{style.length(above)} ABOVE THE JOINT; EARTH FACE BELOW. {style.scale(fold.scale)}"
    extras = (
        ["EXTRA BARS DASHED, AND DRAWN INSIDE THEIR LAYER"]
        if any(item.layer == "far_bars" for item in items)
        else []
    )
    return titled(
        items,
        fold.width / 2,
        "PLAN C-C THROUGH THE STEM AND RIBS",
        caption,
        *ribs_in_words(model),
        *extras,
    )


def _near_the_end(places: list[Point], short: float) -> Point:
    aim = max(x for x, _ in places) - short
    return min(places, key=lambda at: (round(abs(at[0] - aim), 1), at[1]))


def _cut_bars(view: LongitudinalView, groups: list[BarGroup], z: float) -> Iterator[Point]:
    for group in groups:
        for transverse, y, _ in (p for bar in each_bar(group) for p in crossings(bar, 2, z)):
            if (x := view.fold.at(y)) is not None and group.use is not Use.LINK:
                view.items.append(dot((x, view.level(transverse)), group.diameter, view.fold.scale))
                yield x, view.level(transverse)


def _link(view: LongitudinalView, group: BarGroup) -> None:
    fold, last = view.fold, None
    for bar in each_bar(group):
        xs = [fold.at(y) for _, y, _ in bar]
        path = [(x, view.level(p[0])) for x, p in zip(xs, bar, strict=True) if x is not None]
        if len(path) == len(bar):
            view.items.append(bent(path, group.centre_radius / fold.scale, "bars"))
            last = max(x for x, _ in path), (path[1][1] + path[2][1]) / 2
    if last:
        view.point_at(group, last)


def _lowest_rows(view: LongitudinalView, groups: list[BarGroup], face: str) -> None:
    """The lowest continuous row of a face, and in the end bays any extra bar just above it."""
    for extra in (False, True):
        bars = [(bar, g) for g in groups if g.extra == extra for bar in each_bar(g, face)]
        lowest = min((bar[0][2] for bar, _ in bars), default=0)
        row = [(bar, g) for bar, g in bars if bar[0][2] < lowest + 1.5 * g.diameter]
        if not row or lowest > min(run.path[0][2] for g in groups for run in g.runs) + 300:
            continue
        inward = (1.2 if extra else 0.0) * (1 if face == "earth" else -1)
        for bar, _ in row:
            level = view.level(bar[0][0]) + inward
            view.items += view.fold.line(
                bar[0][1], bar[1][1], level, "far_bars" if extra else "bars"
            )
        bar, group = max(row, key=lambda each: each[0][1][1])
        *_, (_, end) = view.fold.pieces(bar[0][1], bar[1][1])
        view.point_at(group, (end - 1 - (3 if extra else 0), view.level(bar[0][0]) + inward))
