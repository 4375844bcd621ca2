"""The bar bending schedule, measured from the placed bars."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import groupby, pairwise, zip_longest

from retwall_cad.core import bends
from retwall_cad.core.measures import SI, Measures
from retwall_cad.core.model import STEEL_DENSITY, BarGroup
from retwall_cad.core.rounding import CUT_STEP

BOTH = "both faces"


def mass_per_metre(diameter: float) -> float:
    return STEEL_DENSITY * math.pi * (diameter / 1000) ** 2 / 4


@dataclass(frozen=True)
class Item:
    """One mark: lengths in mm, `angles` in degrees inside each bend, `mass` in kg for all."""

    groups: tuple[BarGroup, ...]
    legs: tuple[float, ...]
    angles: tuple[int, ...]
    cut_length: float

    @cached_property
    def group(self) -> BarGroup:
        """All its sets as one, with the greatest of their spacings."""
        return replace(
            self.groups[0],
            role=_together(list(dict.fromkeys(each.role for each in self.groups))),
            spacing=max(each.spacing for each in self.groups),
            runs=tuple(run for each in self.groups for run in each.runs),
        )

    @property
    def drawn_legs(self) -> tuple[float, ...]:
        """A straight bar has one figure, its cut length."""
        return self.legs if self.angles else (self.cut_length,)

    @property
    def spacings(self) -> list[float]:
        return sorted({each.spacing for each in self.groups} - {0})

    @property
    def total_length(self) -> float:
        """In m."""
        return self.group.count * self.cut_length / 1000

    @property
    def mass(self) -> float:
        return self.total_length * mass_per_metre(self.group.diameter)

    @property
    def shape(self) -> str:
        if self.group.tie and len(self.angles) == 4:
            return "link"
        return "chair" if not self.group.structural else _shape_name(self.angles)


def _together(roles: Sequence[str]) -> str:
    """Roles that differ in one phrase say the rest once: `top and bottom, along the wall`."""
    phrases = [list(dict.fromkeys(each)) for each in zip_longest(*(r.split(", ") for r in roles))]
    if sum(len(each) > 1 for each in phrases) > 1 or any(None in each for each in phrases):
        return "; ".join(roles)
    return ", ".join(BOTH if BOTH in each else " and ".join(each) for each in phrases)


def _shape_name(angles: tuple[int, ...]) -> str:
    square = sum(angle < 135 for angle in angles)
    name = ("straight", "L", "U")[square] if square < 3 else "loop"
    return name if square == len(angles) else f"cranked {name}".removesuffix(" straight")


@dataclass(frozen=True)
class Schedule:
    items: tuple[Item, ...]

    @property
    def mass(self) -> float:
        return sum(item.mass for item in self.items)

    @property
    def fixings(self) -> int:
        """Each bar placed, and each bend made."""
        return sum(item.group.count * len(item.legs) for item in self.items)

    def by_range(self) -> list[list[Item]]:
        """A mark that is in no range stands alone."""
        kin = groupby(self.items, lambda item: item.group.range or item.group.mark)
        return [list(items) for _, items in kin]

    def by_size(self) -> dict[float, tuple[float, float]]:
        """Length in m and mass in kg of each diameter."""
        totals: dict[float, tuple[float, float]] = {}
        for item in sorted(self.items, key=lambda item: item.group.diameter):
            length, mass = totals.get(item.group.diameter, (0.0, 0.0))
            totals[item.group.diameter] = (length + item.total_length, mass + item.mass)
        return totals


def make_schedule(bars: Sequence[BarGroup], units: Measures = SI) -> Schedule:
    marks: dict[str, list[BarGroup]] = {}
    for group in bars:
        marks.setdefault(group.mark, []).append(group)
    return Schedule(tuple(_item(tuple(groups), units) for groups in marks.values()))


def _as_first(group: BarGroup, first: BarGroup) -> BarGroup:
    """End for end, if that puts its legs in the order of the `first` of its mark."""
    own, wanted = (
        [math.dist(*leg) for leg in pairwise(each.runs[0].path)] for each in (group, first)
    )
    if math.dist(own, wanted) <= math.dist(own[::-1], wanted) + 1e-6:
        return group
    return replace(group, runs=tuple(replace(run, path=run.path[::-1]) for run in group.runs))


def _item(groups: tuple[BarGroup, ...], units: Measures) -> Item:
    group = groups[0]
    path, radius = group.runs[0].path, group.centre_radius
    legs = bends.outside_legs(path, radius, group.diameter)
    step = units.even(CUT_STEP)
    return Item(
        tuple(_as_first(each, group) for each in groups),
        tuple(round(round(leg / units.fine) * units.fine, 6) for leg in legs),
        tuple(180 - max(round(math.degrees(turn)), 1) for turn in bends.turns(path)),
        round(math.ceil(bends.true_length(path, radius) / step - 1e-6) * step, 6),
    )
