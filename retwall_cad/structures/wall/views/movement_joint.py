"""An enlarged plan of a movement joint."""

import shapely

from retwall_cad.drafting import style
from retwall_cad.drafting.bars import crossings, each_bar
from retwall_cad.drafting.enlargement import Enlargement
from retwall_cad.drafting.labels import LEFT, RIGHT
from retwall_cad.drafting.primitives import Box, Primitive
from retwall_cad.structures.wall.model import Model
from retwall_cad.structures.wall.views.longitudinal import at_level
from retwall_cad.structures.wall.views.section_frame import cut_level

GAP, SEALANT = 20.0, 20.0
# Of each panel, and across the joint of the strip or waterstop that keeps it tight.
SHOWN, STRIP = 450.0, 250.0


def movement_window(model: Model) -> Box:
    front, back = at_level(model.stem.outline, cut_level(model))
    return -SHOWN, -back - 100, SHOWN, -front + 100


def movement_detail(model: Model, scale: float) -> list[Primitive]:
    """The wall's first end, and its mirror image as the next panel. The front is at the top."""
    view, z = Enlargement(movement_window(model), scale), cut_level(model)
    front, back = (-x for x in at_level(model.stem.outline, z))
    in_stem = [group for group in model.bars if group.member == "stem"]
    rows = [group for group in in_stem if group.longitudinal]
    for way in (1, -1):
        parts = [shapely.box(way * GAP / 2, back, way * 2 * SHOWN, front)]
        for rib in model.ribs[:1]:
            near, far = at_level(rib.outline, z)
            ends = (way * (GAP / 2 + y) for y in (rib.start, rib.end))
            parts.append(shapely.box(next(ends), -near + 1, next(ends), -far - 1))
        view.concrete(shapely.union_all(parts))
        for group in (each for each in in_stem if not each.longitudinal):
            cut = (point for bar in each_bar(group) for point in crossings(bar, 2, z))
            view.dots([(way * (GAP / 2 + y), -x) for x, y, _ in cut], group.diameter)
        for face in ("earth", "front"):
            ending = [(b, g) for g in rows for b in each_bar(g, face) if b[0][1] < SHOWN]
            if ending:
                ((x, y, _), _), group = min(ending, key=lambda each: abs(each[0][0][2] - z))
                view.bar([(way * (GAP / 2 + y), -x), (way * 2 * SHOWN, -x)], group.diameter)
                if way == 1 and face == "earth":
                    view.label((SHOWN / 2, -x), ("NO BAR CROSSES", "THE JOINT"), RIGHT)
    view.hatched(shapely.box(-GAP / 2, back, GAP / 2, front - SEALANT), "drainage")
    view.outlined(shapely.box(-GAP / 2, front - SEALANT, GAP / 2, front), "concrete")
    view.label(
        (0, front - SEALANT / 2), (f"{style.small(SEALANT)} SEALANT", "ON THE FRONT FACE"), LEFT
    )
    view.label(
        (0, (3 * back + front) / 4), (f"{style.small(GAP)} COMPRESSIBLE", "FILLER BOARD"), LEFT
    )
    drained = bool(model.set_out.weep_holes)
    view.outlined(shapely.box(-STRIP / 2, back - 10, STRIP / 2, back), "drainage")
    words = (
        f"{style.length(STRIP, 25)} {'GEOTEXTILE STRIP' if drained else 'WATERSTOP'}",
        "ON THE EARTH FACE",
    )
    view.label((-STRIP / 2, back - 10), words, LEFT)
    caption = "TYPICAL; THE GAP GOES THROUGH THE BASE TOO"
    return view.finished("PLAN OF A MOVEMENT JOINT", caption, widths=[[-GAP / 2, GAP / 2]])
