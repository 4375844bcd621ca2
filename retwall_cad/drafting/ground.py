"""What lies round the concrete in a cross-section: ground, blinding, filter and weep holes."""

import math
from collections.abc import Iterator

import shapely
from shapely.geometry.base import BaseGeometry

from retwall_cad.core.model import Point
from retwall_cad.drafting.primitives import Circle, Line, Primitive

SOIL_DEPTH = 2.5


def ground_line(left: Point, right: Point) -> Iterator[Primitive]:
    length = math.dist(left, right)
    if not length:
        return
    dx, dy = ((b - a) / length for a, b in zip(left, right, strict=True))

    def at(distance: float, down: float) -> Point:
        return left[0] + distance * dx + down * dy, left[1] + distance * dy - down * dx

    yield Line((left, right), "ground")
    start = SOIL_DEPTH + 1
    while start + 6 + SOIL_DEPTH < length:
        for first, way in ((start, -1), (start + 3.4, 1)):
            for distance in (first + 1.2 * i for i in range(3)):
                yield Line((at(distance, 0), at(distance + way * SOIL_DEPTH, SOIL_DEPTH)), "ground")
        start += 22


def outline(shape: BaseGeometry, layer: str) -> Iterator[Primitive]:
    for part in shapely.get_parts(shape):
        if not part.is_empty:
            yield Line(_points(part)[:-1], layer, closed=True)


def _points(shape: BaseGeometry) -> tuple[Point, ...]:
    return tuple((x, y) for x, y in shapely.get_coordinates(shape).tolist())


def hatched(shape: BaseGeometry, layer: str, pitch: float = 3.0) -> Iterator[Primitive]:
    yield from outline(shape, layer)
    left, bottom, right, top = shape.bounds
    rise = top - bottom
    strokes = [
        ((x, bottom), (x + rise, top))
        for i in range(int((right - left + rise) / pitch) + 1)
        for x in [left - rise + i * pitch]
    ]
    for part in shapely.get_parts(shapely.MultiLineString(strokes).intersection(shape)):
        if part.length > 0.3:
            yield Line(_points(part), layer)


def gravel(shape: BaseGeometry) -> Iterator[Primitive]:
    yield from outline(shape, "drainage")
    inner = shape.buffer(-1.0)
    left, bottom, right, top = shape.bounds
    for row in range(int((top - bottom) / 3.5)):
        for i in range(int((right - left) / 5) + 1):
            # Scattered by arithmetic, so that the sheet is the same every time.
            x = left + 1.2 + 5 * i + (row * 7 + i * 3) % 5 * 0.8
            y = bottom + 1.5 + 3.5 * row + (row + i * 2) % 3 * 0.6
            if shapely.contains_xy(inner, x, y):
                yield Circle((x, y), 0.35 + (row + i) % 3 * 0.15, "drainage")
