"""Whole processes, timed in alternation."""

import compileall
import os
import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Mapping
from pathlib import Path
from typing import NamedTuple

import retwall_cad

RUNS = 3


class Taken(NamedTuple):
    seconds: float
    # Of its largest process, on Linux.
    megabytes: float
    # Whether the wall fails a check.
    fails: bool = False


def design(file: str | Path, *options: str) -> list[str]:
    return [
        sys.executable,
        "-m",
        "retwall_cad",
        "design",
        str(Path(file).resolve()),
        "-o",
        "out",
        *options,
    ]


def once(command: list[str], may_fail: bool = False) -> Taken:
    with tempfile.TemporaryDirectory() as folder:
        start = time.perf_counter()
        process = subprocess.Popen(
            command,
            stdin=subprocess.DEVNULL,
            stdout=subprocess.DEVNULL,
            stderr=subprocess.DEVNULL,
            cwd=folder,
        )
        _, status, usage = os.wait4(process.pid, 0)
        taken = Taken(time.perf_counter() - start, usage.ru_maxrss / 1024, bool(status))
    if status and not (may_fail and os.waitstatus_to_exitcode(status) == 1):
        raise SystemExit(f"failed: {' '.join(command)}")
    return taken


def compiled() -> None:
    compileall.compile_dir(Path(retwall_cad.__file__).parent, quiet=1)


def medians(commands: Mapping[str, list[str]]) -> dict[str, Taken]:
    """After a round that is not counted."""
    compiled()
    rounds = [[once(each) for each in commands.values()] for _ in range(RUNS + 1)][1:]
    return {
        name: Taken(*map(statistics.median, zip(*runs, strict=True)))
        for name, runs in zip(commands, zip(*rounds, strict=True), strict=True)
    }
