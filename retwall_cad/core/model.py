"""The one model of concrete and placed bars that every view, schedule and export reads. In mm."""

from collections.abc import Iterable
from dataclasses import dataclass
from enum import Enum, auto
from functools import cached_property

Point = tuple[float, float]
Point3 = tuple[float, float, float]
# A bar's centreline, through its corners.
Path = tuple[Point3, ...]

# In kg/m3.
STEEL_DENSITY = 7850.0
# A wall may be cast in lifts, so any level bar in it may lie this near the top of a deep pour.
IN_A_LIFT = 1000.0, 100.0
BLINDING = 0.075
WORKING_SPACE = 0.3


class Element(Enum):
    """What a solid is, to a building's model."""

    WALL = auto()
    FOOTING = auto()
    BEAM = auto()


class Use(Enum):
    """What a set of bars is for."""

    MAIN = auto()
    # A slab's main bars that go from edge to edge; and those across a footing, in or out of a band.
    FULL_WIDTH = auto()
    TRANSVERSE = auto()
    BAND = auto()
    # A rib's main bars.
    SLOPING = auto()
    UPRIGHT = auto()
    # Short bars between the continuous ones.
    EXTRA = auto()
    # A starter is lapped to a bar above it; a dowel is not.
    STARTER = auto()
    DOWEL = auto()
    DISTRIBUTION = auto()
    # Along a sloping edge or top; up a beam's sides; and the U over a wall's top.
    TRIMMER = auto()
    SIDE = auto()
    CLOSER = auto()
    LINK = auto()
    INNER_LINK = auto()
    # Hangs a slab from a rib.
    HANGER = auto()
    CHAIR = auto()


@dataclass(frozen=True)
class Prism:
    """An outline in x and z, anticlockwise, from `start` to `end` in y. With an
    `end_outline`, each corner runs straight to its place in that."""

    member: str
    outline: tuple[Point, ...]
    start: float
    end: float
    material: str = "concrete"
    end_outline: tuple[Point, ...] = ()
    element: Element = Element.FOOTING


@dataclass(frozen=True)
class Run:
    """`count` like bars: the first has its centreline through the corners `path`."""

    path: tuple[Point3, ...]
    count: int
    step: Point3
    # The layer it lies in: earth, front, top, bottom, or "" for none of them.
    face: str

    def bar(self, index: int) -> tuple[Point3, ...]:
        dx, dy, dz = (index * part for part in self.step)
        return tuple((x + dx, y + dy, z + dz) for x, y, z in self.path)

    @cached_property
    def bars(self) -> tuple[tuple[Point3, ...], ...]:
        return tuple(map(self.bar, range(self.count)))


@dataclass(frozen=True)
class BarGroup:
    """Like bars with one role. A member's groups of identical bars share a mark."""

    mark: str
    member: str
    role: str
    diameter: float
    spacing: float
    bend_radius: float
    runs: tuple[Run, ...]
    # The marks of one `line` carry the same force from bar to bar through laps.
    line: str
    use: Use = Use.MAIN
    # Bars that differ only in length share a range, and each length has a mark within it.
    range: str = ""
    # Of bars that are lapped end to end: which length this is, from 1.
    piece: int = 0
    # How many like members, such as ribs, share these bars.
    members: int = 1
    # The y at which their zone starts, in a member that is reinforced zone by zone.
    zone_start: float = 0.0

    @property
    def structural(self) -> bool:
        """A chair only holds other bars in place."""
        return self.use is not Use.CHAIR

    @property
    def extra(self) -> bool:
        return self.use is Use.EXTRA

    @property
    def count(self) -> int:
        return sum(run.count for run in self.runs)

    @property
    def centre_radius(self) -> float:
        return self.bend_radius + self.diameter / 2

    @property
    def tie(self) -> bool:
        return self.use in (Use.LINK, Use.INNER_LINK, Use.HANGER)

    @property
    def longitudinal(self) -> bool:
        path = self.runs[0].path
        return len(path) == 2 and path[0][::2] == path[1][::2]


@dataclass(frozen=True)
class Parts:
    """What is built, of any structure."""

    concrete: tuple[Prism, ...]
    bars: tuple[BarGroup, ...]

    @property
    def length(self) -> float:
        return max(prism.end for prism in self.concrete)

    def prism(self, member: str) -> Prism | None:
        return next((prism for prism in self.concrete if prism.member == member), None)

    def in_pour(self, group: BarGroup, z: float) -> tuple[float, float] | None:
        """The concrete of its pour under and over a level bar at `z`; None if that is no matter."""
        return depths_in(self.concrete, group, z)


def depths_in(pour: Iterable[Prism], group: BarGroup, z: float) -> tuple[float, float]:
    levels = [level for prism in pour for _, level in prism.outline]
    return z - group.diameter / 2 - min(levels), max(levels) - z - group.diameter / 2
