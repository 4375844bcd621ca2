"""The wall's sizes as prisms."""

import dataclasses

from retwall_cad.core.model import Element, Point, Prism
from retwall_cad.structures.wall.geometry import Geometry


def _stepped(g: Geometry, face: str) -> list[Point]:
    """The corners of a face's steps, from the top down."""
    outward = 1 if face == "back" else -1
    return [
        (tread.middle + side * outward * tread.width / 2, g.height - tread.depth)
        for tread in g.treads(face)
        for side in (-1, 1)
    ]


def _top_of_the_base(g: Geometry) -> list[Point]:
    """From the heel's tip to the toe's."""
    faces = (g.toe + g.stem_bottom, g.heel_fall), (g.toe, g.toe_fall)
    kinks = ((x, g.base_thickness) for x, fall in faces if fall)
    return [(g.base_width, g.tip_thickness("heel")), *kinks, (0, g.tip_thickness("toe"))]


def prisms(g: Geometry) -> tuple[Prism, ...]:
    def prism(member: str, *corners: Point) -> Prism:
        outline = tuple((round(1000 * float(x), 3), round(1000 * float(z), 3)) for x, z in corners)
        material = "masonry" if member == "stem" and g.masonry_stem else "concrete"
        element = Element.WALL if member in ("stem", "rib") else Element.FOOTING
        return Prism(member, outline, 0.0, round(1000 * g.length, 3), material, element=element)

    def box(member: str, left: float, bottom: float, right: float, top: float) -> Prism:
        return prism(member, (left, bottom), (right, bottom), (right, top), (left, top))

    joint, back = g.base_thickness, g.toe + g.stem_bottom
    top_back, top_front = (back - g.back_batter, g.height), (g.toe + g.front_batter, g.height)
    found = [
        prism(
            "stem",
            *((g.toe, joint), (back, joint), *reversed(_stepped(g, "back"))),
            *(top_back, top_front, *_stepped(g, "front")),
        ),
        prism("base", (0, 0), (g.base_width, 0), *_top_of_the_base(g)),
    ]
    if g.key_depth:
        found.append(box("key", g.key_offset, -g.key_depth, g.key_offset + g.key_width, 0))
    if g.ribs:
        behind = ((back, joint), (g.base_width, joint), top_back)
        rib = prism(
            "rib", *(behind if g.ribs.slab == "heel" else ((0, joint), (g.toe, joint), top_front))
        )
        for centre in g.ribs.centres:
            start, end = (round(1000 * centre + side * g.ribs.thickness, 3) for side in (-500, 500))
            found.append(dataclasses.replace(rib, start=start, end=end))
    return tuple(found)
