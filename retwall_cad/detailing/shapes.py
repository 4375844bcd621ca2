"""Bar shapes in the cross-section: offsets of the concrete, and routes bent along them."""

import math
from dataclasses import dataclass
from itertools import pairwise

import shapely

from retwall_cad.codes import BarRules
from retwall_cad.core import bends
from retwall_cad.core.model import Point, Use
from retwall_cad.detailing import CannotPlace
from retwall_cad.members.strip import END_SETBACK, Spaced

LENGTH_STEP = 25.0
# How far a foot or a loop runs on past the joint of stem and base, in diameters.
PAST_THE_JOINT = 12


@dataclass(frozen=True)
class Transverse:
    """One mark of bars that lie in the cross-section, not yet placed along the wall."""

    member: str
    role: str
    face: str
    bars: Spaced
    path: tuple[Point, ...]
    line: str
    # Inside its bends.
    radius: float
    # Of each `cycle` places at the bars' spacing, these take number `phase`.
    cycle: int = 1
    phase: int = 0
    # Sets with one name here keep one offset, and so stand evenly between each other.
    offset_group: str = ""
    use: Use = Use.MAIN
    piece: int = 0

    @property
    def centre_radius(self) -> float:
        return float(self.radius + self.bars.diameter / 2)

    @property
    def centreline(self) -> shapely.LineString:
        return shapely.LineString(bends.rounded(self.path, self.centre_radius))


@dataclass(frozen=True)
class FaceLine:
    """A line parallel to a face of the stem, which may be followed past its ends."""

    start: Point
    end: Point

    def at(self, z: float) -> Point:
        (x0, z0), (x1, z1) = self.start, self.end
        return x0 + (x1 - x0) * (z - z0) / (z1 - z0), z


def inside_face(start: Point, end: Point, distance: float) -> FaceLine:
    """`distance` inside an edge of an anticlockwise outline."""
    (x0, z0), *_, (x1, z1) = shapely.LineString([start, end]).offset_curve(distance).coords
    return FaceLine((x0, z0), (x1, z1))


def inside_box(outline: tuple[Point, ...], distance: float) -> tuple[float, float, float, float]:
    """Left, bottom, right and top of what lies `distance` inside an outline."""
    inner = shapely.Polygon(outline).buffer(-distance, join_style="mitre")
    if inner.is_empty:
        raise CannotPlace
    return inner.bounds


def under_the_top(outline: tuple[Point, ...], distance: float) -> tuple[Point, ...]:
    """The line `distance` inside the top of a slab with upright ends, from left to right."""
    left, bottom, right, top = inside_box(outline, distance)
    if len(outline) == 4:
        return (left, top), (right, top)
    inner = shapely.Polygon(outline).buffer(-distance, join_style="mitre")
    corners = sorted(
        {(x, z) for x, z in shapely.get_coordinates(inner).tolist() if z > bottom + 1e-6}
    )
    if len(corners) != len(outline) - 2:
        raise CannotPlace
    return tuple(corners)


def centre_radius(code: BarRules, diameter: float) -> float:
    return float(code.bend_radius(diameter)) + diameter / 2


def bendable(
    code: BarRules, diameter: float, radius: float, path: bends.Path, tie: bool = False
) -> bool:
    """`radius` is inside the bends."""
    if any(math.dist(a, b) < 1 for a, b in pairwise(path)):
        return False
    straights = bends.straights(path, radius + diameter / 2)
    tail = code.bend_tail(diameter, tie) - 1e-6
    return min(straights) >= -1e-6 and straights[0] >= tail and straights[-1] >= tail


def with_last_leg(path: tuple[Point, ...], length: float) -> tuple[Point, ...]:
    (x0, z0), (x1, z1) = path[-2:]
    share = length / math.dist(*path[-2:])
    return (*path[:-1], (x0 + share * (x1 - x0), z0 + share * (z1 - z0)))


def follow(
    code: BarRules,
    diameter: float,
    inside_radius: float,
    route: tuple[Point, ...],
    length: float,
    least_legs: int = 1,
) -> tuple[Point, ...]:
    """The start of `route`, bent as often as it takes to give a true `length`, or as much of it
    as can be bent. Each corner of the route is as far as a bar's centreline may go."""
    radius, best = inside_radius + diameter / 2, None
    for legs in range(least_legs, len(route)):
        longest = math.dist(route[legs - 1], route[legs]) + diameter / 2 - END_SETBACK
        if longest <= 0 or math.dist(route[legs - 1], route[legs]) < 1:
            break
        path = with_last_leg(route[: legs + 1], longest)
        if not bendable(code, diameter, inside_radius, path):
            break
        best, spare = path, bends.true_length(path, radius) - length
        if spare >= 0:
            spare = min(spare, bends.straights(path, radius)[-1] - code.bend_tail(diameter))
            outside = bends.outside_legs(path, radius, diameter)[-1]
            step = code.units.even(LENGTH_STEP)
            wanted = math.ceil((outside - spare) / step - 1e-9) * step
            return with_last_leg(path, longest - max(outside - wanted, 0))
    if best is None:
        raise CannotPlace
    return best


def whole_steps(code: BarRules, length: float) -> float:
    """The most of `length` that needs no rounding up to be cut."""
    step = code.units.even(LENGTH_STEP)
    return round((length + 1e-9) // step * step, 6)


def straight_within(code: BarRules, start: Point, limit: Point) -> tuple[Point, ...]:
    return with_last_leg((start, limit), whole_steps(code, math.dist(start, limit)))
