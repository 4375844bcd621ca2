"""How a design shares out work that can be done in any order, and says what it is doing."""

from collections.abc import Callable, Iterator, Sequence
from contextvars import ContextVar
from typing import Protocol, TypeVar

Job = TypeVar("Job")
Done = TypeVar("Done")

listener: ContextVar[Callable[[str], None]] = ContextVar("listener", default=lambda _: None)


def announce(doing: str) -> None:
    listener.get()(doing)


class Runner(Protocol):
    def __call__(
        self, what: str, work: Callable[[Job], Done], jobs: Sequence[Job], logged: bool = True
    ) -> Iterator[Done]:
        """In their order, perhaps in other processes. `what` says what the jobs are.
        If `logged`, a command counts them on standard error."""


def in_turn(
    what: str, work: Callable[[Job], Done], jobs: Sequence[Job], logged: bool = True
) -> Iterator[Done]:
    return map(work, jobs)
