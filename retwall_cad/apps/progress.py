"""One line on a terminal that says what a long run is doing."""

import os
import shutil
import sys
import threading
import time
from collections.abc import Iterator
from contextlib import contextmanager

from retwall_cad.core.running import listener

# In seconds.
QUIET_FOR, REDRAWN_EVERY = 2.0, 0.2


class _Line:
    def __init__(self) -> None:
        self._start, self._doing, self._width = time.monotonic(), "Working", 0
        self._drawing, self.over = threading.Lock(), threading.Event()

    def hear(self, doing: str) -> None:
        self._doing = doing

    def tick(self) -> None:
        wait = QUIET_FOR - time.process_time()
        while not self.over.wait(max(wait, REDRAWN_EVERY)):
            wait, taken = 0.0, time.monotonic() - self._start
            with self._drawing:
                self._draw(f"{self._doing} ({taken:.0f} s)")

    def _draw(self, text: str) -> None:
        text = text[: shutil.get_terminal_size().columns - 1]
        # Not through sys.stderr, whose lock a worker could be forked with.
        os.write(2, f"\r{text:<{self._width}}\r".encode())
        self._width = len(text)

    @contextmanager
    def erased(self) -> Iterator[None]:
        with self._drawing:
            if self._width:
                self._draw("")
            yield


_lines: list[_Line] = []


@contextmanager
def shown() -> Iterator[None]:
    """Once the process has run for two seconds, and only on a terminal."""
    if not sys.stderr.isatty():
        yield
        return
    _lines.append(line := _Line())
    ticker, token = threading.Thread(target=line.tick, daemon=True), listener.set(line.hear)
    ticker.start()
    try:
        yield
    finally:
        line.over.set()
        ticker.join()
        listener.reset(token)
        with _lines.pop().erased():
            pass


def say(printed: str = "", warned: str = "") -> None:
    """On standard output and standard error, clear of the line."""
    with (_lines[-1] if _lines else _Line()).erased():
        print(printed, end="", flush=True)
        print(warned, end="", file=sys.stderr, flush=True)
