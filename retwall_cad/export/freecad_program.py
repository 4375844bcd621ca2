"""Finding FreeCAD, and running one of the add-on's scripts in it without a screen."""

import json
import os
import re
import shutil
import subprocess
import sys
import tempfile
from collections.abc import Iterator, Mapping
from pathlib import Path
from typing import Any

from retwall_cad.core.shipped import PACKAGE, shipped

SETTING = "RETWALL_FREECADCMD"
LONGEST_RUN = 600
_PROGRAM_FOLDERS = ("PROGRAMFILES", "PROGRAMFILES(X86)")
_FLATPAKS = ("org.freecad.FreeCAD", "org.freecadweb.FreeCAD")
_APPIMAGE_FOLDERS = ("Applications", "AppImages", ".local/bin", "bin")


class FreeCADError(RuntimeError):
    """FreeCAD is missing, or could not do what was asked."""


def _newest(folder: Path, *patterns: str) -> list[Path]:
    def version(path: Path) -> list[int]:
        return [int(each) for each in re.findall(r"\d+", str(path.relative_to(folder)))]

    found = (path for pattern in patterns for path in folder.glob(pattern) if path.is_file())
    return sorted(found, key=version, reverse=True)


def _command(program: Path) -> list[str]:
    # An AppImage runs the program inside it that its first argument names.
    return [str(program), *(["freecadcmd"] if program.suffix.lower() == ".appimage" else [])]


def default_places(
    system: str, root: Path, home: Path, variables: Mapping[str, str]
) -> Iterator[list[str]]:
    """The command for each FreeCAD that is installed there, with `system` as in sys.platform."""
    if system == "win32":
        folders = [Path(variables[name]) for name in _PROGRAM_FOLDERS if name in variables]
        pattern = "FreeCAD*/bin/[Ff]ree[Cc][Aa][Dd][Cc]md.exe"
        for folder in (*folders, home / "AppData/Local/Programs"):
            yield from map(_command, _newest(folder, pattern))
    elif system == "darwin":
        inside = "Resources/bin/freecadcmd", "Resources/bin/FreeCADCmd", "MacOS/FreeCADCmd"
        for folder in (root / "Applications", home / "Applications"):
            yield from map(
                _command, _newest(folder, *(f"FreeCAD*.app/Contents/{each}" for each in inside))
            )
    else:
        yield from map(_command, _newest(root, "snap/bin/freecad.cmd"))
        for store in (home / ".local/share/flatpak/app", root / "var/lib/flatpak/app"):
            for name in (each for each in _FLATPAKS if (store / each).is_dir()):
                # It has a temporary folder of its own, and must be shown ours.
                shared = (
                    f"--filesystem={tempfile.gettempdir()}",
                    f"--filesystem={PACKAGE.parent}:ro",
                )
                yield ["flatpak", "run", "--command=FreeCADCmd", *shared, name]
        for folder in (*(home / each for each in _APPIMAGE_FOLDERS), root / "opt"):
            images = _newest(folder, "[Ff]ree[Cc][Aa][Dd]*.[Aa]pp[Ii]mage")
            yield from (_command(each) for each in images if os.access(each, os.X_OK))


def find_freecad() -> list[str]:
    """The command that runs it without a screen."""
    if named := os.environ.get(SETTING):
        if found := shutil.which(named):
            return _command(Path(found))
        raise FreeCADError(f"{SETTING} names {named!r}, which is not a program")
    for name in ("freecadcmd", "FreeCADCmd", "freecad.cmd"):
        if found := shutil.which(name):
            return [found]
    if command := next(default_places(sys.platform, Path("/"), Path.home(), os.environ), None):
        return command
    raise FreeCADError(
        f"freecadcmd is not on PATH or in a known place; install FreeCAD, or name it in {SETTING}"
    )


def run_task(task: str, job: dict[str, Any], folder: Path) -> Any:
    """Calls `task` in the add-on's retwall_headless.py with `job`, working in `folder`."""
    addon = shipped("freecad_macro")
    request = {"task": task, "job": job, "addon": str(addon)}
    (folder / "job.json").write_text(json.dumps(request), "utf-8")
    # FreeCAD has a Python of its own, which ours must not steer.
    environment = {
        name: value
        for name, value in os.environ.items()
        if name not in ("PYTHONHOME", "PYTHONPATH", "VIRTUAL_ENV")
    }
    command = [*find_freecad(), str(addon / "retwall_headless.py")]
    try:
        # The seed fixes the order in which Qt writes attributes.
        ran = subprocess.run(
            command,
            env=environment | {"RETWALL_JOB": str(folder), "QT_HASH_SEED": "0"},
            stdin=subprocess.DEVNULL,
            capture_output=True,
            timeout=LONGEST_RUN,
        )
    except (OSError, subprocess.TimeoutExpired) as error:
        raise FreeCADError(f"FreeCAD did not finish: {error}") from None
    # FreeCAD exits with 0 whatever a script does, so only the answer says how it went.
    if not (folder / "answer.json").exists():
        said = ran.stderr.decode(errors="replace").strip()[-500:]
        raise FreeCADError(f"FreeCAD stopped without an answer: {said}")
    answer = json.loads((folder / "answer.json").read_text("utf-8"))
    if "error" in answer:
        raise FreeCADError(f"FreeCAD failed: {answer['error']}")
    return answer["value"]


def scratch_folder() -> tempfile.TemporaryDirectory[str]:
    # A snap sees no temporary folder but its own, and no hidden one at home.
    snap = Path(find_freecad()[0]).name == "freecad.cmd"
    return tempfile.TemporaryDirectory(prefix="retwall-", dir=Path.home() if snap else None)
