"""Rounding to the steps that a site works in."""

import numpy as np

from retwall_cad.core import Num

GRID = 0.05
# In mm: bars are cut to whole numbers of this.
CUT_STEP = 25


def round_up(value: Num, step: float) -> Num:
    return np.round(np.ceil(value / step - 1e-9) * step, 9)


def multiples(step: float, least: float, most: float) -> list[float]:
    every = (round(step * n, 6) for n in range(1, int(most / step + 1e-6) + 1))
    return [each for each in every if each >= least]
