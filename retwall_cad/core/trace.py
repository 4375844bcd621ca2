"""From a figure back to the recorded steps that made it.

A design records far more than one check needs: other load cases, and arrays of sections. A figure
comes from the latest earlier step that gave the very same number.
"""

from bisect import bisect_left
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from retwall_cad.core.formula import Formula, Num, Step

# Larger arrays are a search for where to look, and feed no check.
LARGEST_TRACED = 600
# What is left of a zero after round-off.
NOISE = 1e-10
# Arguments in these units are not annotated.
PLAIN = ("deg", "%")


@dataclass(frozen=True, eq=False)
class Line:
    """One use of a formula on plain numbers, and the lines that its arguments came from."""

    formula: Formula
    arguments: dict[str, float]
    value: float
    label: str
    sources: tuple["Line", ...]


def _is_round(value: float) -> bool:
    """Such a number may well arise twice by chance."""
    return float(f"{value:.6g}") == float(f"{value:.13g}")


class Tracer:
    def __init__(self, history: Sequence[Step]) -> None:
        self.history = history
        self._made: dict[float, list[tuple[int, int]]] = {}
        self._lines: dict[tuple[int, int], Line] = {}
        for place, step in enumerate(history):
            if isinstance(step.value, float):
                self._made.setdefault(abs(step.value), []).append((place, 0))
            elif np.size(step.value) <= LARGEST_TRACED:
                for element, value in enumerate(np.abs(step.value).ravel().tolist()):
                    self._made.setdefault(value, []).append((place, element))

    def source(self, value: Num, before: int, unit: str = "", name: str = "") -> Line | None:
        """Its step must be in the same `unit`. For a round argument it must also be the same
        object,
        or have a symbol like `name`; otherwise the figure is taken for a size or a constant."""
        size = abs(float(value))
        made = self._made.get(size, []) if size > NOISE else []
        for place, element in reversed(made[: bisect_left(made, (before, 0))]):
            step = self.history[place]
            if unit != ("" if step.formula.unit in PLAIN else step.formula.unit):
                continue
            alike = name[:1] == step.formula.symbol[:1] or (unit and not name.isidentifier())
            if step.value is value or alike or not _is_round(size):
                line = self._line(place, element)
                # A step that only hands a size on, or multiplies by one, is not worth a line.
                handed_on = line.arguments.get(name) == line.value and _is_round(size)
                if not handed_on and sorted(line.arguments.values()) != sorted((1, line.value)):
                    return line
        return None

    def _line(self, place: int, element: int) -> Line:
        if (place, element) not in self._lines:
            step = self.history[place]
            shape = np.shape(step.value)
            arguments = {
                name: np.broadcast_to(value, shape).flat[element] if np.ndim(value) else value
                for name, value in step.arguments.items()
            }
            sources = (
                self.source(value, place, step.formula.unit_of(name), name)
                for name, value in arguments.items()
            )
            self._lines[place, element] = Line(
                step.formula,
                {name: float(value) for name, value in arguments.items()},
                float(np.ravel(step.value)[element]),
                step.label,
                tuple(dict.fromkeys(filter(None, sources))),
            )
        return self._lines[place, element]
