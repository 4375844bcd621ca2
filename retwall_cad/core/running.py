"""How a design shares out work that can be done in any order."""

from collections.abc import Callable, Iterator, Sequence
from typing import Protocol, TypeVar

Job = TypeVar("Job")
Done = TypeVar("Done")


class Runner(Protocol):
    def __call__(
        self, what: str, work: Callable[[Job], Done], jobs: Sequence[Job]
    ) -> Iterator[Done]:
        """In their order, perhaps in other processes. `what` says what the jobs are."""


def in_turn(what: str, work: Callable[[Job], Done], jobs: Sequence[Job]) -> Iterator[Done]:
    return map(work, jobs)
