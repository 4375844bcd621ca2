"""Which heights get a standard section. Each panel takes the lowest that is high enough."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from retwall_cad.core import Num

# Another section is another drawing and other formwork, so it must save this share of the cost.
WORTH_A_SECTION = 0.01


class Grouping(NamedTuple):
    heights: tuple[float, ...]
    cost: float


def groupings(heights: Sequence[float], lengths: Num, rates: Num, most: int) -> list[Grouping]:
    """The cheapest with each number of sections. For the rising `heights` that panels need,
    `lengths` is how much wall needs each, and `rates` what a length of that section costs."""
    before = np.append(0, np.cumsum(lengths))
    # The cheapest way to serve the first i heights with the sections so far.
    best = {0: Grouping((), 0.0)}
    found = []
    for _ in range(min(most, len(heights))):
        best = {
            j: min(
                (
                    Grouping(
                        (*held.heights, heights[j - 1]),
                        held.cost + rates[j - 1] * (before[j] - before[i]),
                    )
                    for i, held in best.items()
                    if i < j
                ),
                key=lambda each: each.cost,
            )
            for j in range(min(best) + 1, len(heights) + 1)
        }
        found.append(best[len(heights)])
    return found


def worthwhile(found: Sequence[Grouping]) -> Grouping:
    charge = WORTH_A_SECTION * min(each.cost for each in found)
    return min(found, key=lambda each: each.cost + charge * len(each.heights))
