"""The concrete sizes of a wall, and what they measure."""

import dataclasses
import math
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property, lru_cache
from typing import Any, NamedTuple, cast

import numpy as np

from retwall_cad.core import Num, anywhere, either
from retwall_cad.core.model import BLINDING, WORKING_SPACE

SHORTEST_SLAB = 0.3


@dataclass(frozen=True)
class Ribs:
    """Evenly spaced on one `slab` of a wall `length` long, with equal overhangs at its ends."""

    slab: str
    spacing: float
    thickness: float
    length: float

    @property
    def count(self) -> int:
        return math.floor((self.length - self.thickness) / self.spacing + 1e-9) + 1

    @property
    def overhang(self) -> float:
        """From the wall's end to the middle of the nearest rib."""
        return round((self.length - (self.count - 1) * self.spacing) / 2, 9)

    @property
    def clear(self) -> float:
        return self.spacing - self.thickness

    @property
    def centres(self) -> list[float]:
        return [self.overhang + i * self.spacing for i in range(self.count)]

    @property
    def side(self) -> str:
        """The face of the stem that they stand against."""
        return "earth" if self.slab == "heel" else "front"


class Steps(NamedTuple):
    """Equal steps in a stem's faces, `height` apart from the top down. The lowest lift takes the
    rest of the stem."""

    height: float
    number: int


class Tread(NamedTuple):
    """The top of a step: its depth below the top of the wall, its width, and its middle's x."""

    depth: float
    width: Num
    middle: Num


def steps_in(stem_height: float, step_height: float) -> Steps:
    height = min(step_height, stem_height / 2)
    return Steps(height, math.floor(stem_height / height + 1e-9) - 1)


@dataclass(frozen=True)
class Geometry:
    """In m. A `key_depth` of 0 means no key, and a `prop_depth` is below the top."""

    height: Num
    founding_depth: Num
    length: float
    toe: Num
    heel: Num
    base_thickness: Num
    stem_top: Num
    stem_bottom: Num
    # `front`, `back` or `both`; or an array of those.
    batter: Num
    key_depth: Num = 0.0
    key_width: Num = 0.0
    key_offset: Num = 0.0
    ribs: Ribs | None = None
    prop_depth: float | None = None
    masonry_stem: bool = False
    steps: Steps | None = None
    # How far the top of each slab falls, from the stem's face to its tip.
    toe_fall: Num = 0.0
    heel_fall: Num = 0.0

    @cached_property
    def answers(self) -> dict[object, object]:
        """What has been worked out for these walls."""
        return _answers_for(self) if self.ribs and not np.ndim(self.toe) else {}

    def __getstate__(self) -> dict[str, object]:
        return {name: getattr(self, name) for name in self.__dataclass_fields__}

    @cached_property
    def base_width(self) -> Num:
        return self.toe + self.stem_bottom + self.heel

    @cached_property
    def stem_height(self) -> Num:
        return self.height - self.base_thickness

    @cached_property
    def front_share(self) -> Num:
        """Of the stem's taper."""
        return (self.batter == "front") + (self.batter == "both") / 2

    @cached_property
    def front_batter(self) -> Num:
        return (self.stem_bottom - self.stem_top) * self.front_share

    @cached_property
    def back_batter(self) -> Num:
        return self.stem_bottom - self.stem_top - self.front_batter

    @cached_property
    def top_back(self) -> Num:
        return self.toe + self.front_batter + self.stem_top

    @cached_property
    def fill_width(self) -> Num:
        """From the top back edge of the stem to the heel's end."""
        return self.heel + self.back_batter

    @cached_property
    def cos_back_batter(self) -> Num:
        """Cosine of the earth face's angle to the vertical."""
        return self.stem_height / np.hypot(self.stem_height, self.back_batter)

    def stem_thickness(self, level: Num) -> Num:
        """At `level` above the top of the base; at a step, that of the lift above it."""
        if self.steps:
            share = self._steps_above(self.stem_height - level) / self.steps.number
            return self.stem_top + (self.stem_bottom - self.stem_top) * share
        return self.stem_bottom - (self.stem_bottom - self.stem_top) * level / self.stem_height

    def front_face(self, level: Num) -> Num:
        """Its x at `level` above the top of the base."""
        thinning = self.stem_bottom - self.stem_thickness(level)
        return self.toe + thinning * self.front_share

    def _steps_above(self, depth: Num) -> Num:
        assert self.steps is not None
        return np.clip(np.ceil(depth / self.steps.height - 1e-9) - 1, 0, self.steps.number)

    def treads(self, face: str) -> Iterator[Tread]:
        """From the top down. In a stem that is cut off above some of them, those have no width."""
        run = self.front_batter if face == "front" else self.back_batter
        if not self.steps or not anywhere(run):
            return
        count = self._steps_above(self.stem_height)
        width = run / np.maximum(count, 1)
        for number in range(1, self.steps.number + 1):
            out = (number - 0.5) * width
            middle = self.top_back - self.stem_top - out if face == "front" else self.top_back + out
            yield Tread(number * self.steps.height, either(number <= count, width, 0.0), middle)

    def projection(self, member: str) -> Num:
        return self.toe if member == "toe" else self.heel

    def fall(self, member: str) -> Num:
        return self.toe_fall if member == "toe" else self.heel_fall

    def tip_thickness(self, member: str) -> Num:
        return self.base_thickness - self.fall(member)

    def slope(self, member: str) -> Num:
        """Of the top of the toe or heel, as a tangent."""
        return self.fall(member) / np.maximum(self.projection(member), 1e-9)

    def slab_thickness(self, member: str, from_tip: Num) -> Num:
        if not anywhere(self.fall(member)):
            return self.base_thickness
        return np.minimum(
            self.tip_thickness(member) + self.slope(member) * from_tip, self.base_thickness
        )

    def thickness_at(self, x: Num) -> Num:
        """Of the base, that far from the toe's tip."""
        return np.minimum(
            self.slab_thickness("toe", x), self.slab_thickness("heel", self.base_width - x)
        )

    @cached_property
    def _base_area(self) -> Num:
        tapers = (self.toe * self.toe_fall + self.heel * self.heel_fall) / 2
        return self.base_width * self.base_thickness - tapers

    @property
    def prop_span(self) -> Num:
        return self.stem_height - (self.prop_depth or 0.0)

    @property
    def rib_foot(self) -> Num:
        """A rib is a triangle, from the tip of its slab to the top of the stem."""
        return self.projection(self.ribs.slab) if self.ribs else 0.0

    @property
    def rib_run(self) -> Num:
        """How far the rib's sloping edge runs in plan."""
        behind = self.ribs and self.ribs.slab == "heel"
        return self.rib_foot + (self.back_batter if behind else self.front_batter)

    @property
    def sin_rib_slope(self) -> Num:
        """Sine of that edge's angle to the base."""
        return self.stem_height / np.hypot(self.stem_height, self.rib_run)

    def stem_alone(self, foot: Num) -> "Geometry":
        """One stem, with nothing that differs between the walls that share it."""
        base = ("toe", "heel", "toe_fall", "heel_fall", "key_depth", "key_width", "key_offset")
        return dataclasses.replace(self, stem_bottom=foot, **dict.fromkeys(base, cast(Any, 0.0)))

    def as_a_batch(self) -> "Geometry":
        """One wall, as arrays."""
        sizes = ("stem_bottom", "toe", "heel", "key_depth", "key_width", "key_offset")
        arrays: dict[str, Num] = {name: np.array([getattr(self, name)]) for name in sizes}
        return dataclasses.replace(self, **arrays)

    def stems(self) -> tuple[Num, Num]:
        """Of a batch: the first wall with each different stem, and which of those each wall has."""
        # One number tells them apart, and sorts far quicker than rows do.
        sizes = self.base_thickness, self.stem_top, self.stem_bottom, self.front_share
        codes = sum(np.round(1000 * size) * 1e4**n for n, size in enumerate(sizes))
        return np.unique(codes, return_index=True, return_inverse=True)[1:]

    def take(self, index: Num) -> "Geometry":
        """The walls at `index` of a geometry that holds arrays."""
        sizes = (getattr(self, name) for name in self.__dataclass_fields__)
        return Geometry(*(each[index] if getattr(each, "ndim", 0) else each for each in sizes))

    @property
    def _stem_area(self) -> Num:
        if self.steps:
            treads = (*self.treads("front"), *self.treads("back"))
            steps = sum(tread.width * (self.stem_height - tread.depth) for tread in treads)
            return self.stem_top * self.stem_height + steps
        return (self.stem_top + self.stem_bottom) / 2 * self.stem_height

    @property
    def rib_volume(self) -> Num:
        ribs = self.ribs
        return self.rib_foot * self.stem_height / 2 * ribs.thickness * ribs.count if ribs else 0.0

    @property
    def masonry(self) -> Num:
        return self._stem_area * self.length if self.masonry_stem else 0.0

    @property
    def concrete(self) -> Num:
        base = self._base_area + self.key_depth * self.key_width
        return (
            either(self.masonry_stem, 0.0, self._stem_area) + base
        ) * self.length + self.rib_volume

    @property
    def formwork(self) -> Num:
        """Both faces, the edges of the base, both ends, and the sides and slope of each rib less
        the stem that it covers. The key is cast in its trench."""
        h, formed = self.stem_height, not self.masonry_stem
        faces = np.hypot(h, self.front_batter) + h / self.cos_back_batter if formed else 0.0
        end = (self._stem_area if formed else 0.0) + self._base_area
        area = (
            faces + self.tip_thickness("toe") + self.tip_thickness("heel")
        ) * self.length + 2 * end
        if not self.ribs:
            return area
        edge = h / self.sin_rib_slope - np.hypot(h, self.rib_run - self.rib_foot)
        return area + self.ribs.count * (self.rib_foot * h + edge * self.ribs.thickness)

    @property
    def excavation(self) -> Num:
        """Below the ground in front, with space to work on each side."""
        pit = (self.base_width + 2 * WORKING_SPACE) * (self.founding_depth + BLINDING)
        return (pit + self.key_depth * self.key_width) * self.length

    @property
    def blinding_ends(self) -> tuple[float, float]:
        """It projects past a slab's tip, but not past a key or the flush face of an L wall."""
        key_front = self.key_depth and self.key_offset < 1e-6
        key_back = self.key_depth and self.key_offset + self.key_width > self.base_width - 1e-6
        front, back = (
            bool(slab and not key) for slab, key in ((self.toe, key_front), (self.heel, key_back))
        )
        return -BLINDING if front else 0.0, self.base_width + (BLINDING if back else 0.0)

    @property
    def blinding(self) -> Num:
        front, back = self.blinding_ends
        return (back - front - self.key_width) * BLINDING * self.length


@lru_cache(maxsize=4)
def _answers_for(g: Geometry) -> dict[object, object]:
    """The parts of a ribbed wall each get their own copy of its sizes."""
    return {}
