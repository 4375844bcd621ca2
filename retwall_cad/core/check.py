"""Demand against capacity: as arrays while searching, as recorded checks for the chosen wall."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field, replace
from typing import NamedTuple

import numpy as np

from retwall_cad.core.formula import Num, recording
from retwall_cad.core.modes import STABILITY, Mode
from retwall_cad.core.origin import Origin, origin_of

# Lets a demand that equals its capacity pass, whatever the last binary digit does.
ROUND_OFF = 1e-9
# What an undefined or hopeless check counts for when failing walls are ranked.
HOPELESS = 100.0
# And a missed target: little, so that no rule of the code is broken to come nearer to it.
MISSED_TARGET = 0.001


# Stands for the member in a check of the bars as they are placed.
PLACED = "bars"
_NAMES = {Mode.BEARING: "Bearing pressure", Mode.SLIP: "Deep-seated slip"}


class Subject(NamedTuple):
    """What a check is of. Without a `member`, it is of the whole structure."""

    mode: Mode
    member: str = ""
    # Within the member, such as a face or a cut-off.
    place: str = ""
    # What sets it apart from the same check elsewhere, such as an earthquake.
    case: str = ""
    # The report's heading for it, where that is not the member's name.
    heading: str = ""
    # Which part of a larger whole it belongs to.
    scope: tuple[str, ...] = ()
    seismic: bool = False

    @property
    def id(self) -> str:
        parts = (*self.scope, self.member, self.place, self.mode.value, self.case)
        return ".".join(filter(None, parts))

    @property
    def is_placed(self) -> bool:
        return self.member == PLACED


def as_placed(mode: Mode, member: str = "") -> Subject:
    return Subject(mode, PLACED, case=member, heading="The bars as placed")


class Limit(NamedTuple):
    subject: Subject
    title: str
    demand: Num
    capacity: Num
    unit: str
    clause: str
    # For one of a series up a member: what the series is of, and its level.
    series: tuple[str, float] | None = None
    # The utilisation that the search keeps within.
    target: float = 1.0


@dataclass(frozen=True)
class Check:
    id: str = field(init=False)
    subject: Subject = field(repr=False)
    title: str
    demand: float
    capacity: float
    unit: str
    clause: str
    # Of its demand and its capacity, where a formula gave them.
    origins: tuple[Origin | None, ...] = field(default=(None, None), repr=False, compare=False)
    # The same check in every case that was tried: each title, demand and capacity.
    cases: list[tuple[str, float, float]] = field(default_factory=list, repr=False, compare=False)
    target: float = field(default=1.0, repr=False, compare=False)
    # Of a check on the target: the one that uses most of it.
    governing: Subject | None = field(default=None, repr=False, compare=False)

    def __post_init__(self) -> None:
        object.__setattr__(self, "id", self.subject.id)

    @property
    def mode(self) -> Mode:
        return self.subject.mode

    @property
    def name(self) -> str:
        """A check of the whole structure is known by its mode, without the case that governs."""
        if self.subject.member or self.mode not in STABILITY or self.mode is Mode.TARGET:
            return self.title
        if self.mode is Mode.SLIP and self.subject.case and not self.subject.seismic:
            # It is no slip circle, and must not read as if one had been checked.
            return self.title
        words = _NAMES.get(self.mode, self.mode.value.replace("_", " ").capitalize())
        return words + (" in an earthquake" if self.subject.seismic else "")

    def within(self, scope: str, heading: str = "") -> "Check":
        """As a check of one part of a larger whole."""
        subject = self.subject._replace(scope=(scope, *self.subject.scope))
        return replace(self, subject=subject._replace(heading=heading or subject.heading))

    @property
    def utilisation(self) -> float:
        """Infinite where either side is undefined, so that such a check fails."""
        if not (math.isfinite(self.demand) and math.isfinite(self.capacity)):
            return math.inf
        if self.capacity <= 0:
            return 0.0 if self.demand <= self.capacity == 0 else math.inf
        return self.demand / self.capacity

    @property
    def used(self) -> str:
        """The utilisation as it is printed: rounded up, so that a failure never reads 1.00."""
        if not math.isfinite(self.utilisation):
            return "none"
        return f"{math.ceil(100 * self.utilisation - 100 * ROUND_OFF) / 100:.2f}"

    @property
    def ok(self) -> bool:
        return self.utilisation <= 1 + ROUND_OFF


def checked(limits: Iterable[Limit]) -> list[Check]:
    """The worst case of each subject, with its working."""
    with recording():
        recorded = list(limits)
    worst: dict[str, Check] = {}
    for limit in recorded:
        sides, name = (float(limit.demand), float(limit.capacity)), limit.subject.id
        origins = origin_of(limit.demand), origin_of(limit.capacity)
        cases = worst[name].cases if name in worst else []
        cases.append((limit.title, *sides))
        words = limit.unit, limit.clause
        check = Check(limit.subject, limit.title, *sides, *words, origins, cases, limit.target)
        if name not in worst or check.utilisation > worst[name].utilisation:
            worst[name] = check
    return list(worst.values())


def excess(limits: Iterable[Limit]) -> Num:
    """Utilisation over its target, summed: zero only where `checked` would pass every limit."""
    total: Num = np.float64(0.0)
    for limit in limits:
        demand, capacity = limit[2:4]
        if (
            isinstance(demand, float)
            and isinstance(capacity, float)
            and 0 <= demand <= limit.target * capacity < math.inf
        ):
            # Far quicker, for one wall that passes.
            continue
        over = demand / np.maximum(capacity, 1e-30) - (1 + ROUND_OFF)
        if limit.target < 1:
            over = np.maximum(over, 0.0) + MISSED_TARGET * np.maximum(over + 1 - limit.target, 0.0)
        total = total + np.fmin(np.maximum(over, 0.0), HOPELESS)
    return total


def exceeds(limit: Limit, allowance: float = 0.0) -> Num:
    """Whether it misses its target by more than that share, or has no result."""
    most = (limit.target + ROUND_OFF + allowance) * np.maximum(limit.capacity, 1e-30)
    return np.logical_not(limit.demand <= most)


def within_target(checks: Sequence[Check]) -> list[Check]:
    """One more check, if any of `checks` has a target under 1."""
    if not (aimed := [check for check in checks if check.target < 1]):
        return []
    worst = max(aimed, key=lambda check: check.utilisation)
    title = f"Target utilisation, at {worst.id}"
    sides = worst.utilisation, worst.target
    return [Check(Subject(Mode.TARGET), title, *sides, "", "as given", governing=worst.subject)]
