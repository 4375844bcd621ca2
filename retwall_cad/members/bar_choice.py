"""Choosing among bars."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import lru_cache
from typing import Any

import numpy as np

from retwall_cad.codes import BarRules
from retwall_cad.core import Num, unrecorded
from retwall_cad.core.rounding import multiples
from retwall_cad.inputs.fields import Quantity, entry
from retwall_cad.inputs.units import SMALL_LENGTH
from retwall_cad.members.strip import SMALLEST_MAIN, Spaced, widest

# In kg per unit of excess: any bar that passes beats every bar that fails.
FAILURE_WEIGHT = 1e12


@dataclass(frozen=True, kw_only=True)
class BarChoice:
    diameter: float | None = entry(Quantity(SMALL_LENGTH, 6, 50), "Bar size, as 16 or '#5'.")
    spacing: float | None = entry(Quantity(SMALL_LENGTH, 50, 610), "Centre to centre.")


@dataclass(frozen=True)
class Options:
    """Bars to choose from, as a column, and which of them suit each module [module, option]."""

    bars: Spaced
    applies: Num
    # In mm: no spacing that was open is less.
    closest: float

    def least(self, mass: Num) -> Num:
        """As [module, wall], from each option's [option, wall]."""
        return np.array([mass[row].min(axis=0) for row in self.applies])

    def best(self, mass: Num, excess: Num) -> tuple[Num, Num, Num]:
        """Index, mass and excess [module, wall] of the best option, given each [option, wall]."""
        mass, excess = np.broadcast_arrays(mass, excess)
        score = mass + FAILURE_WEIGHT * excess
        index = np.array([np.flatnonzero(row)[score[row].argmin(axis=0)] for row in self.applies])
        return index, np.take_along_axis(mass, index, 0), np.take_along_axis(excess, index, 0)


def options(
    code: BarRules, modules: Sequence[float], given: BarChoice, closest: float = 0
) -> Options:
    """Each of the code's sizes at each multiple of the `modules`, in mm, but for what is
    `given`."""
    sizes = [size for size in code.diameters if size >= SMALLEST_MAIN]
    per_module = [
        [given.spacing] if given.spacing else multiples(module, closest, widest(code.units))
        for module in modules
    ]
    pitches = sorted({spacing for row in per_module for spacing in row})
    pairs = np.array(
        [(size, s) for s in pitches for size in ([given.diameter] if given.diameter else sizes)],
        dtype=float,
    )
    applies = np.array([np.isin(pairs[:, 1], row) for row in per_module])
    return Options(Spaced(pairs[:, :1], pairs[:, 1:]), applies, closest)


@lru_cache(maxsize=256)
def _ranked(
    sizes: tuple[float, ...], spacings: tuple[float, ...], weight: Callable[[Spaced], Any]
) -> list[tuple[float, Spaced]]:
    every = (Spaced(float(size), spacing) for size in sizes for spacing in spacings)
    with unrecorded():
        return [(bars.area, bars) for bars in sorted(every, key=weight)]


def lightest(
    area: float,
    sizes: tuple[float, ...],
    spacings: tuple[float, ...],
    weight: Callable[[Spaced], Any],
) -> Spaced:
    """The first by `weight` that give `area` mm²/m; the last if none do. Sizes are in mm."""
    ranked = _ranked(sizes, spacings, weight)
    return next((bars for given, bars in ranked if given >= area), ranked[-1][1])
