"""Demand against capacity: as arrays while searching, as recorded checks for the chosen wall."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field, replace
from typing import NamedTuple

import numpy as np

from retwall_cad.core.formula import Num, Step, recording
from retwall_cad.core.modes import Mode

# Lets a demand that equals its capacity pass, whatever the last binary digit does.
ROUND_OFF = 1e-9
# What an undefined or hopeless check counts for when failing walls are ranked.
HOPELESS = 100.0
# And a missed target: little, so that no rule of the code is broken to come nearer to it.
MISSED_TARGET = 0.001


# Stands for the member in a check of the bars as they are placed.
PLACED = "bars"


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
    # All that was recorded with it and its fellows, and how much of that came before it.
    history: Sequence[Step] = field(default=(), repr=False, compare=False)
    reached: int = field(default=0, repr=False, compare=False)
    target: float = field(default=1.0, repr=False, compare=False)
    # Of a check on the target: the one that uses most of it.
    governing: Subject | None = field(default=None, repr=False, compare=False)

    def __post_init__(self) -> None:
        object.__setattr__(self, "id", self.subject.id)

    @property
    def mode(self) -> Mode:
        return self.subject.mode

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
    def ok(self) -> bool:
        return self.utilisation <= 1 + ROUND_OFF


def checked(limits: Iterable[Limit], before: Sequence[Step] = ()) -> list[Check]:
    """The worst case of each subject. `before` is any working that the limits start from."""
    worst: dict[str, Check] = {}
    pending, history = iter(limits), list(before)
    while True:
        with recording(history):
            limit = next(pending, None)
        if limit is None:
            return list(worst.values())
        sides = float(limit.demand), float(limit.capacity)
        words = limit.unit, limit.clause
        check = Check(
            limit.subject, limit.title, *sides, *words, history, len(history), limit.target
        )
        if check.id not in worst or check.utilisation > worst[check.id].utilisation:
            worst[check.id] = check


def excess(limits: Iterable[Limit]) -> Num:
    """Utilisation over its target, summed: zero only where `checked` would pass every limit."""
    total: Num = 0.0
    for limit in limits:
        over = limit.demand / np.maximum(limit.capacity, 1e-30) - (1 + ROUND_OFF)
        if limit.target < 1:
            over = np.maximum(over, 0.0) + MISSED_TARGET * np.maximum(over + 1 - limit.target, 0.0)
        total = total + np.fmin(np.maximum(over, 0.0), HOPELESS)
    return total


def within_target(checks: Sequence[Check]) -> list[Check]:
    """One more check, if any of `checks` has a target under 1."""
    if not (aimed := [check for check in checks if check.target < 1]):
        return []
    worst = max(aimed, key=lambda check: check.utilisation)
    title = f"Target utilisation, at {worst.id}"
    sides = worst.utilisation, worst.target
    return [Check(Subject(Mode.TARGET), title, *sides, "", "as given", governing=worst.subject)]
