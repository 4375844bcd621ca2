"""Every check with the numbered lines that lead to it. A line is printed once, and cited after."""

import math
from collections.abc import Iterator, Sequence
from itertools import groupby
from typing import Any

from retwall_cad.core import Check
from retwall_cad.core.measures import Measures
from retwall_cad.core.trace import Line, Tracer
from retwall_cad.report.maths import figure, in_numbers, in_symbols

# For formulas whose own names say too little in a report.
NAMES = {
    **dict.fromkeys(("rankine", "rankine_level", "coulomb"), "active coefficient"),
    **dict.fromkeys(("n_c", "n_q", "n_gamma", "n_gamma_rough"), "bearing capacity factor"),
    "at_rest": "coefficient at rest",
    **dict.fromkeys(("passive", "rankine_passive"), "passive coefficient"),
    "moment_of": "moment",
    "shear_stress": "shear strength",
}


def utilisation(check: Check) -> str:
    """Rounded up, so that a check that fails never reads 1.00."""
    if not math.isfinite(check.utilisation):
        return "none"
    return f"{math.ceil(100 * check.utilisation - 1e-6) / 100:.2f}"


def heading(check: Check) -> str:
    return check.subject.heading or check.subject.member.title() or "Stability"


def by_heading(checks: Sequence[Check]) -> list[tuple[str, list[Check]]]:
    order = list(dict.fromkeys(map(heading, checks)))
    ordered = sorted(checks, key=lambda check: order.index(heading(check)))
    return [(name, list(held)) for name, held in groupby(ordered, heading)]


class Workings:
    def __init__(self, units: Measures) -> None:
        self._units = units
        self._tracers: list[Tracer] = []
        self._numbers: dict[object, int] = {}

    @staticmethod
    def _key(line: Line) -> object:
        return (
            line.formula.function,
            line.formula.symbol,
            *(f"{v:.10g}" for v in line.arguments.values()),
        )

    def _new_lines(self, last: Line) -> Iterator[dict[str, Any]]:
        if (key := self._key(last)) in self._numbers:
            return
        for source in last.sources:
            yield from self._new_lines(source)
        if key in self._numbers:
            return
        self._numbers[key] = len(self._numbers) + 1
        formula, cited = last.formula, {self._numbers[self._key(each)] for each in last.sources}
        name = formula.function.__name__
        what = last.label or NAMES.get(name, name.replace("_", " "))
        yield {
            "number": len(self._numbers),
            "what": what[0].upper() + what[1:],
            "clause": formula.clause,
            "symbols": in_symbols(last, self._units),
            "numbers": in_numbers(last, self._units),
            "value": figure(self._units.value(last.value, formula.unit)),
            "unit": self._units.unit(formula.unit),
            "cites": ", ".join(map(str, sorted(cited))),
        }

    def of(self, check: Check) -> dict[str, Any]:
        if not (tracer := next((t for t in self._tracers if t.history is check.history), None)):
            self._tracers.append(tracer := Tracer(check.history))
        sides = []
        lines: list[dict[str, Any]] = []
        for value in (check.demand, check.capacity):
            source = (
                tracer.source(value, check.reached, check.unit) if math.isfinite(value) else None
            )
            lines += self._new_lines(source) if source else ()
            sides.append(
                {
                    "value": figure(self._units.value(value, check.unit)),
                    "line": source and self._numbers[self._key(source)],
                }
            )
        return {
            "id": check.id,
            "title": check.title,
            "clause": check.clause,
            "unit": self._units.unit(check.unit),
            "lines": lines,
            "demand": sides[0],
            "capacity": sides[1],
            "used": utilisation(check),
            "ok": check.ok,
        }
