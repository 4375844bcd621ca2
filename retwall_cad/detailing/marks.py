"""Marks for the bars, in the order of the members."""

import dataclasses
from collections.abc import Iterable, Iterator, Sequence
from itertools import count, groupby, product
from string import ascii_lowercase

from retwall_cad.core.model import BarGroup

# These two would be read as digits.
LETTERS = [letter for letter in ascii_lowercase if letter not in "lo"]


def suffixes() -> Iterator[str]:
    return ("".join(each) for length in count(1) for each in product(LETTERS, repeat=length))


def marked(bars: Iterable[BarGroup], members: Sequence[str]) -> Iterator[BarGroup]:
    """A range takes one number, and each length in it a letter too."""
    ordered = sorted((b for b in bars if b.runs), key=lambda group: members.index(group.member))
    kinds = groupby(enumerate(ordered), lambda each: each[1].range or each[0])
    for number, (_, kin) in enumerate(kinds, 1):
        mark = f"{number:02}"
        for (_, group), suffix in zip(kin, suffixes(), strict=False):
            if group.range:
                yield dataclasses.replace(group, mark=mark + suffix, range=mark)
            else:
                yield dataclasses.replace(group, mark=mark)
