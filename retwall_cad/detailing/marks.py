"""Marks for the bars, in the order of the members."""

import math
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from itertools import count, product
from string import ascii_lowercase

from retwall_cad.core import bends
from retwall_cad.core.measures import Measures
from retwall_cad.core.model import BarGroup
from retwall_cad.core.rounding import CUT_STEP

# These two would be read as digits.
LETTERS = [letter for letter in ascii_lowercase if letter not in "lo"]


def suffixes() -> Iterator[str]:
    return ("".join(each) for length in count(1) for each in product(LETTERS, repeat=length))


def _shape(group: BarGroup, units: Measures) -> tuple[object, ...]:
    """As it is scheduled, whichever end comes first."""
    path, radius = group.runs[0].path, group.centre_radius
    figures = (
        [round(leg / units.fine) for leg in bends.outside_legs(path, radius, group.diameter)],
        [round(math.degrees(turn)) for turn in bends.turns(path)],
        bends.twists(path),
    )
    return (
        *(
            group.member,
            group.diameter,
            radius if len(path) > 2 else 0.0,
            group.tie,
            group.structural,
        ),
        math.ceil(bends.true_length(path, radius) / units.even(CUT_STEP) - 1e-6),
        min(tuple(tuple(each[::way]) for each in figures) for way in (1, -1)),
    )


def marked(bars: Iterable[BarGroup], members: Sequence[str], units: Measures) -> Iterator[BarGroup]:
    """A member's identical bars share a mark. A range takes one number, and each length in it a
    letter too."""
    numbers: dict[object, str] = {}
    letters: dict[str, Iterator[str]] = defaultdict(suffixes)
    for group in sorted((b for b in bars if b.runs), key=lambda b: members.index(b.member)):
        key = group.range or _shape(group, units)
        number = numbers.setdefault(key, f"{len(numbers) + 1:02}")
        if group.range:
            yield replace(group, mark=number + next(letters[number]), range=number)
        else:
            yield replace(group, mark=number)
