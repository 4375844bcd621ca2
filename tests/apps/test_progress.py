"""Long runs, on a real terminal and off one."""

import os
import re
import signal
import subprocess
import sys

import pytest
from walls import ROOT

pty = pytest.importorskip("pty")
LINE = re.compile(rb"\r[A-Z][^\r]+ \(\d+ s\) *\r")


def started(*arguments, **streams):
    """With the line due at once, so that no test rests on how long a design takes."""
    program = (
        "import signal, sys; signal.signal(signal.SIGINT, signal.default_int_handler);"
        "from retwall_cad.apps import cli, progress; progress.QUIET_FOR = 0; sys.exit(cli.main())"
    )
    command = [sys.executable, "-c", program, *arguments]
    return subprocess.Popen(command, cwd=ROOT, start_new_session=True, **streams)


def read_from(terminal, until=None):
    seen = b""
    while not (until and until.search(seen)):
        try:
            seen += os.read(terminal, 1024)
        except OSError:
            break
    return seen


@pytest.mark.parametrize("name", ["counterfort", "cheapest-kind"])
def test_a_terminal_shows_progress_and_ctrl_c_writes_nothing(tmp_path, name):
    terminal, its_end = pty.openpty()
    run = started("design", f"samples/{name}.yaml", "-o", tmp_path / "out", stderr=its_end)
    os.close(its_end)
    assert LINE.search(read_from(terminal, LINE))
    os.killpg(run.pid, signal.SIGINT)
    rest = read_from(terminal)
    os.close(terminal)
    assert run.wait() == 130 and list(tmp_path.iterdir()) == []
    assert b"Traceback" not in rest and rest.endswith(b" \r")


def test_a_pipe_gets_no_progress():
    run = started(
        "check", "samples/four-lines.yaml", stdout=subprocess.PIPE, stderr=subprocess.PIPE
    )
    printed, warned = run.communicate()
    assert run.returncode == 0 and b"checks pass" in printed and warned == b""
