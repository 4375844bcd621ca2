"""Grades, and the tables that depend on them."""

import re

from retwall_cad.codes.entry import GradeError
from retwall_cad.codes.exposure import Exposure, Exposures

# Bars over 36 mm may not be lapped (26.2.5.1), and 36 mm is seldom stocked.
DIAMETERS = (8, 10, 12, 16, 20, 25, 32)
CONCRETE_STRENGTHS = (20, 25, 30, 35, 40, 45, 50, 55, 60)
# xu,max / d by yield strength (38.1).
NEUTRAL_AXIS_LIMIT = {415: 0.48, 500: 0.46, 550: 0.44}
# Plain bars in tension, MPa (26.2.1.1). M40 stands for all above it.
BOND_STRESS = {20: 1.2, 25: 1.4, 30: 1.5, 35: 1.7, 40: 1.9}
# Table 20, MPa.
MAXIMUM_SHEAR_STRESS = {20: 2.8, 25: 3.1, 30: 3.5, 35: 3.7, 40: 4.0}
# Table 19, MPa, against the percentage of tension steel.
STEEL_PERCENT = (0.15, 0.25, 0.5, 0.75, 1.0, 1.25, 1.5, 1.75, 2.0, 2.25, 2.5, 2.75, 3.0)
SHEAR_STRESS = {
    20: (0.28, 0.36, 0.48, 0.56, 0.62, 0.67, 0.72, 0.75, 0.79, 0.81, 0.82, 0.82, 0.82),
    25: (0.29, 0.36, 0.49, 0.57, 0.64, 0.70, 0.74, 0.78, 0.82, 0.85, 0.88, 0.90, 0.92),
    30: (0.29, 0.37, 0.50, 0.59, 0.66, 0.71, 0.76, 0.80, 0.84, 0.88, 0.91, 0.94, 0.96),
    35: (0.29, 0.37, 0.50, 0.59, 0.67, 0.73, 0.78, 0.82, 0.86, 0.90, 0.93, 0.96, 0.99),
    40: (0.30, 0.38, 0.51, 0.60, 0.68, 0.74, 0.79, 0.84, 0.88, 0.92, 0.95, 0.98, 1.01),
}
# Working stresses in MPa: compression in bending (Table 21), and shear with the least steel
# (Table 23). M50 stands for all above it.
PLAIN_COMPRESSION = {15: 5, 20: 7, 25: 8.5, 30: 10, 35: 11.5, 40: 13, 45: 14.5, 50: 16}
PLAIN_SHEAR = {15: 0.18, 20: 0.18, 25: 0.19, 30: 0.2}
# Tables 3, 5 and 16, and 35.3.2.
EXPOSURES = Exposures(
    {
        "mild": Exposure("M20", "M15", 20, 0.3),
        "moderate": Exposure("M25", "M15", 30, 0.2),
        "severe": Exposure("M30", "M20", 45, 0.1),
        "very severe": Exposure("M35", "M20", 50, 0.1),
        "extreme": Exposure("M40", "M25", 75, 0.1),
    },
    {"soil": "moderate", "weather": "moderate", "water": "severe"},
    lambda grade: int(grade[1:]),
)


def _grade(text: str, strengths: tuple[int, ...], use: str) -> str:
    match = re.fullmatch(r"M[\s_-]*([0-9]{1,3})", text.strip().upper())
    if match and int(match[1]) < strengths[0]:
        raise GradeError(f"IS 456 (Table 5) asks for at least M{strengths[0]} in {use}")
    if not match or int(match[1]) not in strengths:
        known = ", ".join(f"M{strength}" for strength in strengths)
        raise GradeError(f"{text!r} is not an IS 456 concrete; write one of {known}")
    return f"M{int(match[1])}"


def concrete_grade(text: str) -> str:
    """The grade's proper spelling, in MPa (IS 456 Table 2). Raises GradeError."""
    return _grade(text, CONCRETE_STRENGTHS, "reinforced concrete")


def plain_grade(text: str) -> str:
    """As `concrete_grade`, with the weaker grades that plain concrete may have."""
    return _grade(text, (15, *CONCRETE_STRENGTHS), "plain concrete against soil")


def steel_grade(text: str) -> str:
    """The grade's proper spelling, in MPa (IS 1786). Raises GradeError."""
    match = re.fullmatch(r"FE[\s_-]*([0-9]{3})[\s_-]*(D?)", text.strip().upper())
    if match and int(match[1]) == 250:
        raise GradeError("plain mild steel bars are not detailed; write Fe415, Fe500 or Fe550")
    if not match or int(match[1]) not in NEUTRAL_AXIS_LIMIT:
        raise GradeError(f"{text!r} is not an IS 456 steel; write Fe415, Fe500 or Fe550")
    return f"Fe{match[1]}{match[2]}"
