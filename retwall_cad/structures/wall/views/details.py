"""Enlarged parts of the cross-section: the joint, the key and a weep hole."""

from collections.abc import Sequence

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from retwall_cad.core import bends
from retwall_cad.core.model import BarGroup, Point
from retwall_cad.drafting import style
from retwall_cad.drafting.bars import crossings, each_bar
from retwall_cad.drafting.enlargement import Enlargement
from retwall_cad.drafting.labels import LEFT, RIGHT
from retwall_cad.drafting.primitives import Primitive
from retwall_cad.structures.wall.model import Model
from retwall_cad.structures.wall.views.callouts import amount, is_end_piece
from retwall_cad.structures.wall.views.cross_section import WEEP_FALL
from retwall_cad.structures.wall.views.section_frame import section_position

# How much of the wall is shown round the part that a detail is of.
AROUND = 275.0


def _face(model: Model, side: int, z: float) -> Point:
    return model.face_at("front" if side == LEFT else "earth", z)


def _most_alone(places: Sequence[Point], others: Sequence[BaseGeometry], side: int) -> Point:
    """The one furthest from other bars, and of those the nearest to its label."""
    gaps = shapely.distance(shapely.points(places), shapely.GeometryCollection(list(others)))
    score = np.minimum(np.nan_to_num(gaps, nan=40), 40) + 1e-3 * side * np.array(places)[:, 0]
    return places[int(score.argmax())]


def _half(view: Enlargement, model: Model, group: BarGroup, at: Point) -> int:
    if group.member == "key":
        return view.nearer_side(at[0])
    level = max(at[1], model.stem.outline[0][1])
    return LEFT if 2 * at[0] < sum(_face(model, s, level)[0] for s in (LEFT, RIGHT)) else RIGHT


def _bars(view: Enlargement, model: Model, named: Sequence[str]) -> None:
    """Those of the `named` members are labelled."""
    shapes: list[tuple[BarGroup, BaseGeometry]] = []
    for group in (each for each in model.bars if each.structural and each.member != "rib"):
        if group.longitudinal:
            cut = [
                p[::2]
                for bar in each_bar(group)
                for p in crossings(bar, 1, section_position(model))
            ]
            shape: BaseGeometry = shapely.MultiPoint([at for at in cut if view.shows(at, 15)])
            view.dots([(x, z) for x, z in shapely.get_coordinates(shape)], group.diameter)
        else:
            path = [point[::2] for point in group.runs[0].path]
            shape = view.bar(bends.rounded(path, group.centre_radius), group.diameter)
        if not shape.is_empty:
            shapes.append((group, shape))
    for group, shape in shapes:
        if group.member not in named or is_end_piece(group):
            continue
        if not group.longitudinal:
            shape = shapely.segmentize(shape, 20)
        places = [(x, z) for x, z in shapely.get_coordinates(shape) if view.shows((x, z), 15)]
        if not places:
            continue
        face = group.runs[0].face
        side = {"earth": RIGHT, "front": LEFT}.get(face, view.nearer_side(shape.centroid.x))
        if group.member == "stem" and group.longitudinal:
            side = LEFT if any(run.face == "front" for run in group.runs) else RIGHT
        # A leader from the far half would cross those that go the other way.
        near = [at for at in places if _half(view, model, group, at) == side]
        places, side = (near, side) if near else (places, -side)
        others = [each for other, each in shapes if other is not group]
        anchor = _most_alone(places, others, side)
        if not group.longitudinal and group.member == "stem":
            # Stem bars hide each other, so one that ends here is named at its end.
            top = max(places, key=lambda at: at[1])
            anchor = top if view.shows(top, 40) else anchor
        view.label(anchor, (amount(model, group),), side, group.mark)


def _blinding(view: Enlargement, model: Model) -> None:
    (left, right), thick = model.set_out.blinding_ends, model.set_out.blinding
    view.hatched(shapely.box(left, -thick, right, 0).difference(model.section), "beyond")


def joint_window(model: Model) -> tuple[float, float, float, float]:
    (front, joint), (back, _), (_, top), _ = model.stem_corners
    high = min(joint + AROUND + 100, top + 50)
    return front - AROUND, -model.set_out.blinding - 50, back + AROUND, high


def joint_detail(model: Model, scale: float) -> list[Primitive]:
    view, (front, joint), (back, _) = (
        Enlargement(joint_window(model), scale),
        *model.stem.outline[:2],
    )
    view.concrete(model.section)
    _blinding(view, model)
    view.line([(front, joint), (back, joint)], "hidden")
    _bars(view, model, ("stem", "toe", "heel", "base"))
    view.label((front + 15, joint), ("CONSTRUCTION", "JOINT"), LEFT)
    covers = model.set_out.cover
    caption = f"COVER {style.small(covers['stem'])}"
    if covers["base"] != covers["stem"]:
        caption += f" IN THE STEM AND {style.small(covers['base'])} IN THE BASE"
    return view.finished("DETAIL OF THE STEM'S FOOT", caption, widths=[[front, back]])


def key_window(model: Model) -> tuple[float, float, float, float]:
    key = model.prism("key")
    assert key is not None
    (front, bottom), (back, _), *_ = key.outline
    return front - AROUND, bottom - 50, back + AROUND, model.stem.outline[0][1] + 100


def key_detail(model: Model, scale: float) -> list[Primitive]:
    view = Enlargement(window := key_window(model), scale)
    front, bottom, back = window[0] + AROUND, window[1] + 50, window[2] - AROUND
    view.concrete(model.section)
    _blinding(view, model)
    _bars(view, model, ("key",))
    view.label((front, 0.8 * bottom), ("CAST AGAINST", "UNDISTURBED GROUND"), LEFT)
    caption = f"COVER {style.small(model.set_out.cover['key'])}"
    return view.finished("DETAIL OF THE KEY", caption, widths=[[front, back]])


def weep_window(model: Model) -> tuple[float, float, float, float]:
    level, seal = min(z for _, z in model.set_out.weep_holes), model.set_out.filter_levels[0]
    low, high = min(seal, level - 200) - 80, level + 250
    right = max(_face(model, RIGHT, z)[0] for z in (low, high)) + model.set_out.filter_thickness
    return _face(model, LEFT, low)[0] - 100, low, right + 100, high


def _against_the_stem(model: Model, low: float, high: float) -> shapely.Polygon:
    return model.against_the_stem(low, high, model.set_out.filter_thickness)


def weep_detail(model: Model, scale: float) -> list[Primitive]:
    view, set_out = Enlargement(window := weep_window(model), scale), model.set_out
    level, bore = min(z for _, z in set_out.weep_holes), set_out.weep_diameter / 2
    front, back = (_face(model, side, level)[0] for side in (LEFT, RIGHT))
    fall = (back - front) * WEEP_FALL / 2
    pipe = shapely.LineString([(front - 25, level - fall), (back + 50, level + fall)])
    pipe_wall = pipe.buffer(bore, cap_style="flat")
    view.concrete(model.section.difference(pipe_wall))
    view.in_front(pipe_wall, "drainage")
    _bars(view, model, ())
    seal, low, high = set_out.filter_levels
    high = min(high, window[3])
    view.gravel(_against_the_stem(model, low, high).difference(pipe_wall))
    wrapping = model.off_the_stem(low, high, set_out.filter_thickness + 8)
    view.line(wrapping, "water")
    words = f"Ø{style.small(2 * bore)} PVC PIPE", f"FALLING 1 IN {1 / WEEP_FALL:g}"
    view.label((front - 25, level - fall), words, LEFT)
    view.label((back + 50, level + fall), ("GEOTEXTILE OVER", "THE PIPE'S END"), RIGHT)
    z, (xs, zs) = (level + high) / 2 + 40, zip(*wrapping, strict=True)
    view.label(
        (float(np.interp(z, zs, xs)) - 8, z), ("GRADED FILTER", "WRAPPED IN GEOTEXTILE"), RIGHT
    )
    if seal < low:
        view.hatched(_against_the_stem(model, seal, low), "drainage")
        at = _face(model, RIGHT, (seal + low) / 2)
        words = (
            f"{style.length(low - seal)} CLAY SEAL, TOP",
            f"{style.length(level - low)} BELOW PIPE CENTRE",
        )
        view.label((at[0] + set_out.filter_thickness, at[1]), words, RIGHT)
    inside = _face(model, RIGHT, seal)[0]
    widths = [[inside, inside + set_out.filter_thickness]]
    return view.finished("DETAIL OF THE LOWEST WEEP HOLE", widths=widths)
