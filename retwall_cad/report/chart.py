"""A chart as primitives, in mm on paper."""

import math
from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

import numpy as np

from retwall_cad.core import Num
from retwall_cad.core.measures import Measures
from retwall_cad.core.model import Point
from retwall_cad.drafting.primitives import Line, Primitive, Text, rectangle

SMALL = 2.0
UPRIGHT, FLAT = (46.0, 42.0), (62.0, 44.0)


class Curve(NamedTuple):
    name: str
    xs: Num
    ys: Num
    layer: str


class Axis(NamedTuple):
    name: str
    unit: str
    from_zero: bool = True

    def named(self, units: Measures) -> str:
        return f"{self.name}, {units.unit(self.unit)}"


def _ticks(values: Num, axis: Axis) -> list[float]:
    """Round ones that take in all the `values`."""
    spanned = np.append(values, [0, 1e-3]) if axis.from_zero else values
    low, high = spanned.min(), spanned.max()
    rough = (high - low) / 6
    decade = 10 ** math.floor(math.log10(rough))
    step = next(decade * each for each in (1, 2, 5, 10) if decade * each >= rough)
    return [
        step * n for n in range(math.floor(low / step + 0.02), math.ceil(high / step - 1e-9) + 1)
    ]


def chart(
    units: Measures,
    curves: Sequence[Curve],
    x_axis: Axis,
    y_axis: Axis,
    size: tuple[float, float],
    bars: Sequence[tuple[float, float, str]] = (),
) -> Iterator[Primitive]:
    """`bars` stand beside it, each between two levels and with its name. What has no value is
    left out."""
    sizes = units.size(x_axis.unit), units.size(y_axis.unit)
    points = [np.column_stack([each.xs, each.ys]) / sizes for each in curves]
    points = [each[np.isfinite(each).all(axis=1)] for each in points]
    xs, ys = map(_ticks, np.concatenate(points).T, (x_axis, y_axis))
    width, height = size

    def at(x: float, y: float) -> Point:
        return width * (x - xs[0]) / (xs[-1] - xs[0]), height * (y - ys[0]) / (ys[-1] - ys[0])

    for x in xs:
        yield Line((at(x, ys[0]), at(x, ys[-1])), "grid")
        yield Text(f"{x:.6g}", (at(x, 0)[0], -3.5), SMALL, "centre")
    for y in ys:
        yield Line((at(xs[0], y), at(xs[-1], y)), "grid")
        yield Text(f"{y:.6g}", (-1.5, at(0, y)[1] - SMALL / 2), SMALL, "right")
    yield rectangle(0, 0, width, height, "text")
    yield Text(x_axis.named(units), (width / 2, -7.5), SMALL, "centre")
    yield Text(y_axis.named(units), (-9, height / 2), SMALL, "centre", upright=True)
    for number, (low, high, name) in enumerate(bars):
        x, levels = width + 6 + 5 * number, np.clip(np.divide((low, high), sizes[1]), ys[0], ys[-1])
        bottom, top = (at(0, level)[1] for level in levels)
        yield Line(((x, bottom), (x, top)), "bars")
        yield Text(name, (x - 0.8, bottom), SMALL, upright=True)
        if top < 0.9 * height:
            yield Line(((0, top), (width + 2, top)), "levels")
    for curve, held in zip(curves, points, strict=True):
        if len(held) > 1:
            yield Line(tuple(at(x, y) for x, y in held), curve.layer)
    for number, curve in enumerate(each for each in curves if each.name):
        y = -12 - 3.6 * number
        yield Line(((0, y + SMALL / 2), (6, y + SMALL / 2)), curve.layer)
        yield Text(curve.name, (7.5, y), SMALL)


class Figure(NamedTuple):
    caption: str
    items: Iterable[Primitive]
