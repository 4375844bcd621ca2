"""Work shared among the machine's cores."""

import os
import sys
from collections.abc import Callable, Iterator, Sequence

from retwall_cad.apps.progress import say
from retwall_cad.core.running import Done, Job, announce


def _cores() -> int:
    usable = getattr(os, "sched_getaffinity", None)
    return len(usable(0)) if usable else os.cpu_count() or 1


def _shared(work: Callable[[Job], Done], jobs: Sequence[Job]) -> Iterator[Done]:
    import signal
    from concurrent.futures import ProcessPoolExecutor

    # On Ctrl+C a worker ends at once, and prints no traceback.
    quiet = signal.SIGINT, signal.SIG_DFL
    sys.stdout.flush()
    pool = ProcessPoolExecutor(min(_cores(), len(jobs), 61), None, signal.signal, quiet)
    try:
        yield from pool.map(work, jobs)
    finally:
        pool.shutdown(wait=False, cancel_futures=True)


def in_parallel(
    what: str, work: Callable[[Job], Done], jobs: Sequence[Job], logged: bool = True
) -> Iterator[Done]:
    """In their order."""
    found = _shared(work, jobs) if min(_cores(), len(jobs)) > 1 else map(work, jobs)
    announce(f"Designing {len(jobs)} {what}")
    for number, done in enumerate(found, 1):
        announce(f"Designing {len(jobs)} {what}: {number} done")
        if logged:
            say(warned=f"[{what}: {number} of {len(jobs)}]\n")
        yield done
