"""Numbers that carry the recorded step that made them.

An origin survives whatever only picks, copies or changes the sign of a number, such as `max`,
`where`, `stack` and indexing. Any other arithmetic gives a plain number, with no origin.
"""

from collections.abc import Callable, Iterable, Iterator
from typing import Any, NamedTuple

import numpy as np

# Larger arrays are a search for where to look, and feed no check.
LARGEST_TRACED = 20_000


class Origin(NamedTuple):
    """One element of what a step gave."""

    step: Any
    element: int


def plain(value: Any) -> Any:
    if isinstance(value, Traced):
        return np.float64(value) if isinstance(value, TracedNumber) else np.asarray(value)
    return type(value)(map(plain, value)) if type(value) in (list, tuple) else value


def _traced_in(values: Iterable[Any]) -> Iterator["Traced"]:
    for value in values:
        if isinstance(value, Traced):
            yield value
        elif type(value) in (list, tuple):
            yield from _traced_in(value)


def _carried(result: Any, inputs: Iterable[Any]) -> Any:
    """`result`, with the origins of those `inputs` that it may have picked."""
    if type(result) in (list, tuple):
        return type(result)(_carried(each, inputs) for each in result)
    if isinstance(result, np.ndarray) and result.dtype == float:
        array = result.view(TracedArray)
        array.parents = tuple(_traced_in(inputs))
        return array
    if isinstance(result, float):
        found = (each.origin_of(result) for each in _traced_in(inputs))
        if origin := next(filter(None, found), None):
            return traced(result, origin.step, origin.element)
    return result


class Traced:
    def origin_of(self, value: float) -> Origin | None:
        """Of that number, if it is one of this one's own or its negative."""
        raise NotImplementedError

    def __array_ufunc__(self, ufunc: Any, method: str, *inputs: Any, **options: Any) -> Any:
        result = getattr(ufunc, method)(*plain(inputs), **{k: plain(v) for k, v in options.items()})
        return _carried(result, inputs)

    def __array_function__(self, function: Any, _: Any, inputs: Any, options: Any) -> Any:
        result = function(*plain(inputs), **{k: plain(v) for k, v in options.items()})
        return _carried(result, inputs)


def _carrying(name: str) -> Callable[..., Any]:
    """numpy's own arithmetic on single numbers goes by neither of its protocols."""

    def operate(*numbers: Any) -> Any:
        return _carried(getattr(np.float64, name)(*plain(numbers)), numbers)

    return operate


class TracedNumber(np.float64, Traced):  # type: ignore[misc]
    """numpy takes a scalar's type from its first base, and crashes if that is not its own."""

    origin: Origin

    __neg__, __abs__ = _carrying("__neg__"), _carrying("__abs__")
    __add__, __radd__ = _carrying("__add__"), _carrying("__radd__")
    __sub__, __mul__, __rmul__ = map(_carrying, ("__sub__", "__mul__", "__rmul__"))

    def origin_of(self, value: float) -> Origin | None:
        return self.origin if abs(float(self)) == abs(float(value)) != 0 else None

    def __reduce__(self) -> Any:
        return float, (float(self),)


class TracedArray(Traced, np.ndarray[Any, Any]):
    # The step that gave it; or else what it was made from.
    step: Any = None
    parents: tuple[Traced, ...] = ()

    def __array_finalize__(self, source: Any) -> None:
        self.parents = (source,) if isinstance(source, Traced) else ()

    def __getitem__(self, index: Any) -> Any:
        return _carried(plain(self)[plain(index)], [self])

    def __iter__(self) -> Iterator[Any]:
        return (self[i] for i in range(len(self)))

    def origin_of(self, value: float) -> Origin | None:
        places = np.flatnonzero(abs(plain(self)) == abs(float(value)))
        if not (value and len(places)):
            return None
        if self.step:
            return Origin(self.step, int(places[0]))
        return next(filter(None, (each.origin_of(value) for each in self.parents)), None)


def traced(value: Any, step: Any, element: int = 0) -> Any:
    """`value`, as given by `step`."""
    if isinstance(value, np.ndarray) and value.ndim:
        if value.size > LARGEST_TRACED or value.dtype != float:
            return value
        array = value.view(TracedArray)
        array.step = step
        return array
    number = TracedNumber(value)
    number.origin = Origin(step, element)
    return number


def origin_of(value: Any, number: float | None = None) -> Origin | None:
    """Of a single number, or of the one in an array that is `number`."""
    if not isinstance(value, Traced):
        return None
    return value.origin_of(float(np.ravel(plain(value))[0]) if number is None else number)


def step_of(value: Traced) -> Any:
    """The one step that gave all of it; None if there is none."""
    if isinstance(value, TracedNumber):
        return value.origin.step
    assert isinstance(value, TracedArray)
    return value.step or (step_of(value.parents[0]) if len(value.parents) == 1 else None)
