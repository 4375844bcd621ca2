"""The shape of a case, and US units in the program's own, by the factors of NIST SP 811."""

from typing import NamedTuple

import pytest

IN, PSI, KIP = 25.4, 6.894757e-3, 4.448222
IN2, LB = IN**2, KIP / 1000
# Of a strip 12 in wide: in², lb and lb-in, as mm²/m, kN/m and kNm/m.
IN2_FT, LB_FT, LBIN_FT = IN2 / 0.3048, LB / 0.3048, LB / 12
TOLERANCE = 0.002


class Case(NamedTuple):
    arguments: tuple[float, ...]
    expected: float
    source: str
    tolerance: float = TOLERANCE


def near(expected, tolerance=TOLERANCE):
    return pytest.approx(expected, rel=tolerance)
