"""A formula is a function of plain numbers that notes its calls inside a recording scope."""

import functools
import math
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass, replace
from typing import Any, ParamSpec, TypeAlias

import numpy as np

# A float, or a numpy array of them: the search sends whole grids through the lines one wall takes.
Num: TypeAlias = Any

P = ParamSpec("P")


def unit_in(annotation: object) -> str:
    """Of one from `working.units`; empty for any other."""
    return str(getattr(annotation, "__metadata__", ("",))[0])


def either(condition: Num, chosen: Num, otherwise: Num) -> Num:
    """numpy's `where`, but plain numbers stay plain."""
    picked: Num = np.where(condition, chosen, otherwise)
    return picked[()]


@dataclass(frozen=True)
class Formula:
    symbol: str
    unit: str
    clause: str
    function: Callable[..., Num]

    def unit_of(self, argument: str) -> str:
        if self.is_sum:
            return self.unit
        return unit_in(self.function.__annotations__.get(argument))

    @property
    def is_sum(self) -> bool:
        return self.function is _added


def _added(**parts: Num) -> Num:
    return sum(parts.values())


@dataclass(frozen=True)
class Step:
    """One recorded use of a formula."""

    formula: Formula
    arguments: dict[str, Num]
    value: Num
    # What it is of, where the formula's own name does not say.
    label: str = ""


_steps: ContextVar[list[Step] | None] = ContextVar("steps", default=None)


@contextmanager
def recording(steps: list[Step] | None = None) -> Iterator[list[Step]]:
    """Into a new list, or on to the end of `steps`."""
    steps = [] if steps is None else steps
    token = _steps.set(steps)
    try:
        yield steps
    finally:
        _steps.reset(token)


@contextmanager
def unrecorded() -> Iterator[None]:
    """For work that only finds where to look."""
    token = _steps.set(None)
    try:
        yield
    finally:
        _steps.reset(token)


def is_recording() -> bool:
    return _steps.get() is not None


def total(symbol: str, unit: str, label: str, parts: Iterable[Num]) -> Num:
    """A sum that shows in the working, if more than one of its parts is not zero."""
    if (steps := _steps.get()) is None:
        return sum(parts)
    parts = list(parts)
    terms, value = {str(n): part for n, part in enumerate(parts) if np.any(part)}, sum(parts)
    if len(terms) < 2:
        # The part itself, so that it can still be traced.
        return next((t for t in terms.values() if np.shape(t) == np.shape(value)), value)
    steps.append(Step(Formula(symbol, unit, "", _added), terms, value, label))
    return value


def labelled(label: str, value: Num) -> Num:
    """Says what the formula that has just given `value` was used for."""
    if (steps := _steps.get()) and steps[-1].value is value:
        steps[-1] = replace(steps[-1], label=label)
    return value


def formula(
    symbol: str, unit: str = "", clause: str = ""
) -> Callable[[Callable[P, Num]], Callable[P, Num]]:
    """Mark a function whose body is one expression, so that the expression can be printed."""

    def decorate(function: Callable[P, Num]) -> Callable[P, Num]:
        described = Formula(symbol, unit, clause, function)
        names = function.__code__.co_varnames[: function.__code__.co_argcount]
        defaults = dict(zip(reversed(names), reversed(function.__defaults__ or ()), strict=False))

        @functools.wraps(function)
        def evaluate(*args: P.args, **kwargs: P.kwargs) -> Num:
            try:
                value = function(*args, **kwargs)
            except ZeroDivisionError:
                value = math.nan
            steps = _steps.get()
            if steps is not None:
                arguments = defaults | dict(zip(names, args, strict=False)) | kwargs
                steps.append(Step(described, arguments, value))
            return value

        evaluate.__dict__["described"] = described
        return evaluate

    return decorate
