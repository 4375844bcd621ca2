"""Cutting the scheduled bars from stock lengths, with a bound on how few could ever do."""

import math
from collections import Counter
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from typing import NamedTuple

from retwall_cad.schedule.items import Schedule

# How many are wanted of each length, in whole steps.
Wanted = Counter[int]


class Pattern(NamedTuple):
    """`times` stock bars, each cut into `pieces`: a mark, its length and how many."""

    times: int
    pieces: tuple[tuple[str, int, int], ...]

    @property
    def used(self) -> int:
        return sum(length * count for _, length, count in self.pieces)


@dataclass(frozen=True)
class Cutting:
    """For one size. Lengths are in whole steps of cutting; no plan could use fewer than `least`
    stock bars."""

    diameter: float
    stock: int
    patterns: tuple[Pattern, ...]
    least: int
    # Marks longer than the stock, which the plan leaves out.
    too_long: tuple[str, ...]

    @property
    def bars(self) -> int:
        return sum(pattern.times for pattern in self.patterns)

    @property
    def used(self) -> int:
        return sum(pattern.times * pattern.used for pattern in self.patterns)

    @property
    def offcut(self) -> int:
        return self.bars * self.stock - self.used

    @property
    def least_offcut(self) -> int:
        return self.least * self.stock - self.used


def lower_bound(wanted: Wanted, stock: int) -> int:
    """The best of three: the total length; Martello and Toth's; and Fekete and Schepers's, which
    counts a piece that fits a bar n times as a whole nth of one."""
    bounds = [math.ceil(sum(length * n for length, n in wanted.items()) / stock)]
    for least in (length for length in wanted if 2 * length <= stock):
        weights = (
            n * (stock if length > stock - least else (length if length >= least else 0))
            for length, n in wanted.items()
        )
        bounds.append(math.ceil(sum(weights) / stock))
    for k in range(1, 21):
        shares = sum(
            n * (length * k if length * (k + 1) % stock == 0 else length * (k + 1) // stock * stock)
            for length, n in wanted.items()
        )
        bounds.append(math.ceil(shares / (k * stock)))
    return max(bounds)


def _longest_first(left: Wanted, available: int) -> Wanted:
    chosen: Wanted = Counter()
    for length in sorted(left, reverse=True):
        chosen[length] = min(left[length], available // length)
        available -= length * chosen[length]
    return +chosen


def _fullest(left: Wanted, available: int) -> Wanted:
    """The longest piece, and whichever others fill the rest best; long ones where they can."""
    longest = max(left)
    rest, available = left - Counter([longest]), available - longest
    pieces = [n for n in sorted(rest, reverse=True) for _ in range(min(rest[n], available // n))]
    # Bit s of each is set if the pieces before it can add up to s steps.
    sums = [1]
    for length in pieces:
        sums.append((sums[-1] | sums[-1] << length) & ((2 << available) - 1))
    chosen, target = Counter([longest]), sums[-1].bit_length() - 1
    for length, before in zip(reversed(pieces), reversed(sums[:-1]), strict=True):
        if not before >> target & 1:
            chosen[length] += 1
            target -= length
    return chosen


def _packed(
    wanted: Wanted, stock: int, fill: Callable[[Wanted, int], Wanted]
) -> list[tuple[int, Wanted]]:
    left, found = +wanted, []
    while left:
        pattern = fill(left, stock)
        times = min(left[length] // count for length, count in pattern.items())
        left -= Counter({length: count * times for length, count in pattern.items()})
        found.append((times, pattern))
    return found


def _with_marks(packed: list[tuple[int, Wanted]], marks: dict[int, list[str]]) -> Iterator[Pattern]:
    """Marks of one length take their pieces in turn, which may part a pattern."""
    supply = {length: iter(names) for length, names in marks.items()}
    for times, pattern in packed:
        cut = Counter(
            tuple(
                (mark, length, count)
                for length in sorted(pattern, reverse=True)
                for mark, count in Counter(
                    next(supply[length]) for _ in range(pattern[length])
                ).items()
            )
            for _ in range(times)
        )
        yield from (Pattern(count, pieces) for pieces, count in cut.items())


def cutting_plan(schedule: Schedule, stock_length: float, step: float) -> Iterator[Cutting]:
    stock = round(stock_length / step)
    for size in schedule.by_size():
        items = [item for item in schedule.items if item.group.diameter == size]
        marks: dict[int, list[str]] = {}
        for item in (each for each in items if each.cut_length <= stock_length):
            marks.setdefault(round(item.cut_length / step), []).extend(
                [item.group.mark] * item.group.count
            )
        wanted = Counter({length: len(names) for length, names in marks.items()})
        plans = (_packed(wanted, stock, fill) for fill in (_longest_first, _fullest))
        best = min(plans, key=lambda plan: (sum(times for times, _ in plan), len(plan)))
        too_long = tuple(item.group.mark for item in items if item.cut_length > stock_length)
        yield Cutting(
            size, stock, tuple(_with_marks(best, marks)), lower_bound(wanted, stock), too_long
        )
