"""Strength classes and bars."""

import re

from retwall_cad.codes.entry import GradeError
from retwall_cad.codes.exposure import Exposure, Exposures

# Larger bars have rules of their own (8.8).
DIAMETERS = (8, 10, 12, 16, 20, 25, 32)
# Cube strength by cylinder strength. Above C50/60 the stress block changes.
CUBES = {12: 15, 16: 20, 20: 25, 25: 30, 28: 35, 30: 37, 32: 40, 35: 45, 40: 50, 45: 55, 50: 60}
# The indicative class of Table E.1N, and cmin,dur of Table 4.4N for structural class S4. Frost and
# chemicals ask for no cover of their own.
_CLASSES = {
    **{"X0": (12, 10), "XC1": (20, 15), "XC2": (25, 25), "XC3": (30, 25), "XC4": (30, 30)},
    **{"XD1": (30, 35), "XD2": (30, 40), "XD3": (35, 45)},
    **{"XS1": (30, 35), "XS2": (35, 40), "XS3": (35, 45)},
    **{"XF1": (30, 25), "XF2": (25, 25), "XF3": (30, 25), "XF4": (30, 25)},
    **{"XA1": (30, 25), "XA2": (30, 25), "XA3": (35, 25)},
}


def _exposure(name: str, cylinder: int, cover: float) -> Exposure:
    """Plain concrete has no steel to corrode. Crack widths are those of Table 7.1N."""
    plain = cylinder if name[:2] in ("XF", "XA") else 12
    grade, plain_grade = (f"C{each}/{CUBES[each]}" for each in (max(cylinder, 20), plain))
    return Exposure(grade, plain_grade, cover, 0.4 if name in ("X0", "XC1") else 0.3)


EXPOSURES = Exposures(
    {name: _exposure(name, *values) for name, values in _CLASSES.items()},
    {"soil": "XC2", "weather": "XC4", "water": "XC4"},
    lambda grade: int(grade[1:3]),
)


def _grade(text: str, least: int) -> str:
    match = re.fullmatch(r"C\s*([0-9]{2})(?:\s*/\s*([0-9]{2}))?", text.strip().upper())
    cylinder = int(match[1]) if match else 0
    if (
        not match
        or cylinder < least
        or int(match[2] or CUBES.get(cylinder, 0)) != CUBES.get(cylinder)
    ):
        known = ", ".join(f"C{each}/{cube}" for each, cube in CUBES.items() if each >= least)
        raise GradeError(f"{text!r} is not a Eurocode concrete for this wall; write one of {known}")
    return f"C{cylinder}/{CUBES[cylinder]}"


def concrete_grade(text: str) -> str:
    """The class's proper spelling, in MPa (EN 1992-1-1 Table 3.1). Raises GradeError."""
    return _grade(text, 20)


def plain_grade(text: str) -> str:
    """As `concrete_grade`, with the weaker classes that plain concrete may have."""
    return _grade(text, 12)


def steel_grade(text: str) -> str:
    """The grade's proper spelling, in MPa (EN 1992-1-1 Annex C). Raises GradeError."""
    match = re.fullmatch(r"B[\s_-]*([0-9]{3})[\s_-]*([ABC])", text.strip().upper())
    if not match or not 400 <= int(match[1]) <= 600:
        raise GradeError(f"{text!r} is not a Eurocode steel; write B400A to B600C, as in B500B")
    return f"B{match[1]}{match[2]}"
