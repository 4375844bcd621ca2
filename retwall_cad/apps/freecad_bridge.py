"""All that the FreeCAD add-on asks of this package. Inputs travel as text by dotted key."""

from functools import lru_cache
from pathlib import Path
from typing import Any

from retwall_cad.api import all_keys, design, load, load_flat, outputs
from retwall_cad.drafting.templates import office_templates
from retwall_cad.export import DEFAULT_FORMATS, export, freecad_data
from retwall_cad.export.folder import Saved, replace_keeping_backup
from retwall_cad.inputs.spec import Spec
from retwall_cad.inputs.writer import flatten, wall_file
from retwall_cad.results.result import Result

FIELDS = freecad_data.fields(all_keys())
Values = dict[str, str]

_designed = lru_cache(maxsize=4)(design)


def _spec(values: Values) -> Spec:
    return load_flat({"format": "1"} | values)


def tidied(values: Values) -> Values:
    """In each key's own unit and spelling. Raises InputError."""
    return flatten(_spec(values))


def result(values: Values) -> Result:
    return _designed(_spec(values))


def content(values: Values) -> dict[str, Any]:
    found = result(values)
    with office_templates(found.spec.drawing.templates):
        return freecad_data.content(found, outputs(found).sheets)


def read_file(path: str) -> Values:
    return flatten(load(path))


def save_file(values: Values, path: str) -> Path | None:
    """Returns the backup of any other file that was there, since its comments would be lost."""
    return replace_keeping_backup(Path(path), wall_file(_spec(values)).encode())


def export_files(values: Values, folder: str, pip: str) -> Saved:
    return export(outputs(result(values)), Path(folder), DEFAULT_FORMATS, pip)
