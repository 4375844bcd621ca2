"""The lines that any summary has."""

import math
import textwrap
from collections.abc import Iterable, Iterator

from retwall_cad.core import Check, Mode
from retwall_cad.core.measures import Measures
from retwall_cad.core.modes import STABILITY
from retwall_cad.results.result import STAMP, Result

STRENGTH = {Mode.FLEXURE, Mode.SHEAR, Mode.CRACK_WIDTH, Mode.AXIAL_BENDING, Mode.TENSION}
STRENGTH |= {Mode.STANDING, Mode.COMPRESSION, Mode.SPREAD, Mode.PUNCHING}
# For consoles that have only ASCII.
_PLAIN = str.maketrans(
    {"×": "x", "²": "2", "³": "3", "Ø": "", "¼": " 1/4", "½": " 1/2", "¾": " 3/4"}
)
MEASURED = (
    *(("concrete", "m³", ".2f"), ("masonry", "m³", ".2f"), ("steel", "kg", ".0f")),
    *(("formwork", "m²", ".1f"), ("excavation", "m³", ".1f")),
)


def entry(heading: str, text: str) -> str:
    return textwrap.fill(text, 96, initial_indent=f"{heading:<13}", subsequent_indent=" " * 13)


def _figure(value: float) -> str:
    if not math.isfinite(value):
        return "none"
    return f"{value:.0f}" if abs(value) >= 1000 else f"{value:.4g}"


def _check_line(check: Check, units: Measures) -> str:
    used = f"{check.utilisation:.2f}" if math.isfinite(check.utilisation) else "-"
    demand, capacity = (
        _figure(units.value(each, check.unit)) for each in (check.demand, check.capacity)
    )
    figures = f"{demand} against {capacity} {units.unit(check.unit)}"
    return f"  {'ok' if check.ok else 'FAILS':<6}{used:>6}  {check.id:<27} {figures}".rstrip()


def governing(checks: Iterable[Check]) -> list[Check]:
    """Stability, the most used strength check of each member, and whatever fails."""
    listed = list(checks)
    own = [check for check in listed if not check.subject.scope]
    strength = sorted((c for c in own if c.mode in STRENGTH), key=lambda c: -c.utilisation)
    shown = [*{check.subject.member: check for check in reversed(strength)}.values()]
    shown += [check for check in own if check.mode in STABILITY]
    return [check for check in listed if check in shown or not check.ok]


def heading(result: Result, what: str) -> str:
    code = result.code
    return f"{what} to {code.title}, {result.materials}; sizes {code.units.lengths_are}"


def quantities(result: Result) -> Iterator[str]:
    q, units = result.quantities, result.code.units
    measured = (
        f"{name} {units.text(q[name], unit, form)}" for name, unit, form in MEASURED if q[name]
    )
    yield entry("Quantities", f"{', '.join(measured)}, cost {q['cost']:.0f} {result.pricing}")
    if result.spec.limits.minimise == "carbon":
        yield entry("Carbon", f"{units.text(q['carbon'], 'kg', '.0f')} CO2e")


def verdict(result: Result, shown: Iterable[Check], failure: str) -> Iterator[str]:
    yield "Governing checks"
    yield from (_check_line(check, result.code.units) for check in shown)
    yield entry("Not checked", "; ".join(result.not_checked))
    yield f"All {len(result.checks)} checks pass." if result.ok else f"{STAMP}: {failure}"
    for line in result.advice:
        yield textwrap.fill(line, 96, initial_indent="  ", subsequent_indent="    ")

    yield from (entry("Warning", words) for words in result.warnings)


def in_ascii(lines: Iterable[str]) -> str:
    return "\n".join(lines).translate(_PLAIN)
