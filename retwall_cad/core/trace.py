"""From a figure back to the recorded steps that made it, as lines of plain numbers."""

from dataclasses import dataclass

import numpy as np

from retwall_cad.core.formula import Formula, Num, Setting, Step
from retwall_cad.core.origin import Origin, origin_of, plain


@dataclass(frozen=True, eq=False)
class Line:
    """One use of a formula, and by name the lines that gave any of its arguments."""

    formula: Formula
    arguments: dict[str, float]
    value: float
    label: str
    symbol: str
    sources: dict[str, "Line"]
    setting: Setting | None

    @property
    def nearest_setting(self) -> Setting | None:
        """Its own, or else that of the nearest line behind it that has one."""
        lines = [self]
        while lines and not (found := next((each.setting for each in lines if each.setting), None)):
            lines = [source for each in lines for source in each.sources.values()]
        return found if lines else None


def line_of(origin: Origin | None) -> Line | None:
    if origin is None:
        return None
    step: Step = origin.step
    if origin.element not in step.lines:
        shape = np.shape(step.value)

        def element(value: Num) -> float:
            return float(np.broadcast_to(plain(value), shape).flat[origin.element])

        arguments = {name: element(value) for name, value in step.arguments.items()}
        found = ((n, line_of(origin_of(step.arguments[n], v))) for n, v in arguments.items())
        setting = step.setting
        if setting and setting.distance is not None:
            along = np.broadcast_shapes(np.shape(setting.distance), shape) == shape
            setting = setting._replace(distance=element(setting.distance) if along else None)
        step.lines[origin.element] = Line(
            step.formula,
            arguments,
            element(step.value),
            step.label,
            step.symbol or step.formula.symbol,
            {name: line for name, line in found if line},
            setting,
        )
    line: Line = step.lines[origin.element]
    return line
