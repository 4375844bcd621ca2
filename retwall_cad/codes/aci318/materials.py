"""Grades, and the bars of ASTM A615."""

import re

from retwall_cad.codes.entry import GradeError
from retwall_cad.codes.exposure import Exposure, Exposures
from retwall_cad.core.measures import INCH, PSI

_INCHES = (0.375, 0.5, 0.625, 0.75, 0.875, 1.0, 1.128, 1.27, 1.41)
SIZES = {f"#{number}": round(size * INCH, 4) for number, size in enumerate(_INCHES, 3)}
# In psi. The root of a stronger concrete may not be counted (22.5.3.1, 25.4.1.4).
WEAKEST, STRONGEST = 2500, 10_000
# With the metric names of two of them.
_STEELS = {"40": 40, "60": 60, "80": 80, "280": 40, "420": 60}
_STRESSES = {"": PSI, "psi": PSI, "ksi": 1000 * PSI, "mpa": 1.0}


def strength(concrete: str) -> float:
    """The specified strength of a grade, in MPa."""
    number, unit = concrete.split()
    return float(number) * _STRESSES[unit.lower()]


# Table 19.3.2.1, in psi.
_LEAST_STRENGTHS = {
    **{"F0": 2500, "F1": 3500, "F2": 4500, "F3": 5000},
    **{"S0": 2500, "S1": 4000, "S2": 4500, "S3": 5000},
    **{"W0": 2500, "W1": 2500, "W2": 4000},
    **{"C0": 2500, "C1": 2500, "C2": 5000},
}
# With chlorides, R20.5.1.4.1 asks for 2 in of cover in a wall, which is 50 mm in SI.
EXPOSURES = Exposures(
    {
        name: Exposure(f"{psi} psi", f"{psi} psi", 50.0 if name == "C2" else 1.5 * INCH)
        for name, psi in _LEAST_STRENGTHS.items()
    },
    {"soil": "C1", "weather": "C1", "water": "C1 W1"},
    strength,
)


def concrete_grade(text: str) -> str:
    """The grade's proper spelling, in psi or MPa, within ACI 318 19.2.1. Raises GradeError."""
    written = re.sub(r"(?<=[0-9]),(?=[0-9]{3})", "", text.strip().lower())
    match = re.fullmatch(r"(?:f'?c'?\s*=?\s*)?([0-9]{1,5}(?:\.[0-9]+)?)\s*(psi|ksi|mpa|)", written)
    psi = float(match[1]) * _STRESSES[match[2]] / PSI if match else 0
    if not match or not WEAKEST - 40 <= psi <= STRONGEST + 1e-6:
        raise GradeError(
            f"{text!r} is not an ACI 318 concrete; write {WEAKEST} to {STRONGEST} psi,"
            " as in '4000 psi' or '28 MPa'"
        )
    return f"{float(match[1]):g} MPa" if match[2] == "mpa" else f"{psi:.0f} psi"


def steel_grade(text: str) -> str:
    """The grade's proper spelling, in ksi, as in ASTM A615. Raises GradeError."""
    match = re.fullmatch(r"(?:gr(?:ade|\.)?)?[\s_-]*([0-9]{2,3})\s*(?:ksi)?", text.strip().lower())
    if not match or match[1] not in _STEELS:
        raise GradeError(f"{text!r} is not an ACI 318 steel; write Grade 40, Grade 60 or Grade 80")
    return f"Grade {_STEELS[match[1]]}"
