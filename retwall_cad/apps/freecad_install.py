"""`retwall freecad install`: a copy of the add-on in FreeCAD's own folder for add-ons."""

import importlib.util
import json
import shutil
import sys
from pathlib import Path
from typing import Any

from retwall_cad.core.shipped import PACKAGE, shipped
from retwall_cad.export.folder import replace_keeping_backup
from retwall_cad.export.freecad_program import FreeCADError, run_task, scratch_folder

LIBRARIES = ("numpy", "shapely", "ezdxf", "yaml")
# Marks the copy as ours, and lists the folders that its libraries may be borrowed from.
RECORD = "installed.json"
MACRO = "RetainingWall.FCMacro"


def _probe(addon: Path | None) -> Any:
    with scratch_folder() as folder:
        job = {"addon": str(addon or "")}
        return run_task("probe", job, Path(folder))


def _our_library_folders() -> list[str]:
    specs = filter(None, map(importlib.util.find_spec, LIBRARIES))
    return sorted({str(Path(spec.origin).parent.parent) for spec in specs if spec.origin})


def _copy(target: Path, borrowed: list[str]) -> None:
    """Laid out as the repository is. Libraries put in an earlier copy are kept."""
    if target.exists() and not (target / RECORD).exists():
        raise FreeCADError(
            f"{target} was not put there by this command; update or remove it in the Addon Manager"
        )
    if PACKAGE.is_relative_to(target.resolve()):
        raise FreeCADError("run this from the installed package, not from FreeCAD's copy of it")
    target.mkdir(parents=True, exist_ok=True)
    (target / RECORD).write_text(json.dumps({"borrowed": borrowed}, indent=2), "utf-8")
    beside = ("templates", "freecad_macro")
    ignored = shutil.ignore_patterns("__pycache__", "package.xml", "LICENSE", *beside)
    for source in (PACKAGE, *map(shipped, beside)):
        shutil.rmtree(target / source.name, ignore_errors=True)
        shutil.copytree(source, target / source.name, ignore=ignored)
    for name in ("package.xml", "LICENSE"):
        shutil.copyfile(shipped(name), target / name)


def install() -> tuple[bool, list[str]]:
    """Whether the add-on is ready to use, and what to tell the user."""
    freecad = _probe(None)
    target = Path(freecad["user_folder"]) / "Mod" / "retwall_cad"
    same_python = tuple(freecad["python"]) == sys.version_info[:2]
    _copy(target, _our_library_folders() if same_python and freecad["mend"] else [])
    macro = Path(freecad["macro_folder"]) / MACRO
    macro.parent.mkdir(parents=True, exist_ok=True)
    replace_keeping_backup(macro, (shipped("freecad_macro") / MACRO).read_bytes())
    mend = _probe(target)["mend"]
    ready = "Restart FreeCAD, and choose the Retaining Wall workbench."
    return not mend, [f"Installed for FreeCAD {freecad['version']} in {target}", mend or ready]
