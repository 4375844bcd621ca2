"""Each bar that enters the base, drawn on its own: in the cross-section they hide each other."""

import math

import shapely

from retwall_cad.core.model import Point
from retwall_cad.drafting import ground
from retwall_cad.drafting.bars import bent
from retwall_cad.drafting.labels import BUBBLE, bubble
from retwall_cad.drafting.primitives import Primitive, Text, moved, rectangle
from retwall_cad.structures.wall.model import Model

CELL_HEIGHT = 30.0
PAD = 3.0
HEADING = 9.0


def _shapes(model: Model, top: float) -> dict[tuple[tuple[Point, ...], float], list[str]]:
    """Marks by their path below `top`, and its radius."""
    joint, found = model.stem.outline[0][1], {}
    for group in model.bars:
        path = [(x, z) for x, _, z in group.runs[0].path]
        transverse = group.structural and not group.longitudinal and group.member != "rib"
        if transverse and min(z for _, z in path) < joint - 1:
            (x0, z0), (x1, z1) = path[:2]
            if z0 > top:
                path[0] = (x1 + (x0 - x1) * (top - z1) / (z0 - z1), top)
            shape = tuple((round(x, 1), round(z, 1)) for x, z in path)
            found[group.mark] = (shape, group.centre_radius)
    return {like: [mark for mark in found if found[mark] == like] for like in found.values()}


def bars_in_base(model: Model, width: float) -> list[Primitive]:
    joint = model.stem.outline[0][1]
    _, bottom, breadth, _ = model.section.bounds
    top = joint + min(joint, 400)
    outline = model.section.intersection(shapely.box(0, bottom, breadth, top))
    shapes = _shapes(model, top)
    columns = 3 if breadth < 4 * (top - bottom) else 2
    scale = max(
        breadth / (width / columns - 2 * PAD), (top - bottom) / (CELL_HEIGHT - PAD - 2 * BUBBLE)
    )
    pitch = (top - bottom) / scale + 2 * BUBBLE + PAD + 2
    concrete = list(ground.outline(shapely.transform(outline, lambda xz: xz / scale), "beyond"))
    items: list[Primitive] = [
        Text("WHERE EACH BAR LIES IN THE BASE", (2, -6), 4.0, layer="titles"),
        Text("NOT TO SCALE", (width - 2, -6), align="right"),
    ]
    for number, ((path, radius), marks) in enumerate(shapes.items()):
        row, place = divmod(number, columns)
        cell = [*concrete, bent([(x / scale, z / scale) for x, z in path], radius / scale, "bars")]
        for i, mark in enumerate(marks):
            cell += bubble(mark, (BUBBLE + i * (2 * BUBBLE + 1), top / scale + BUBBLE + 0.8))
        dx = (place + 0.5) * width / columns - breadth / scale / 2
        dy = -HEADING - (row + 1) * pitch + PAD - bottom / scale
        items += [moved(item, dx, dy) for item in cell]
    height = HEADING + math.ceil(len(shapes) / columns) * pitch
    return [*items, rectangle(0, -height, width, 0, "table")]
