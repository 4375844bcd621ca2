"""What FreeCAD is given, as plain values: it may run another Python, without our libraries."""

from typing import Any

from retwall_cad.core.version import __version__
from retwall_cad.drafting.page import Sheet
from retwall_cad.export.csv_file import schedule_rows
from retwall_cad.export.svg import svg_text
from retwall_cad.inputs.fields import Choice, Flag, Group, Items, Quantity
from retwall_cad.inputs.keys import Keys, keys_of
from retwall_cad.inputs.writer import as_text
from retwall_cad.results.result import STAMP, Result


def fields(keys: Keys) -> list[dict[str, Any]]:
    """Every key of the wall file. A `words` key takes one of its options, or the keys under it;
    a `list` is JSON rows of text, by its `columns`."""
    found = []
    for path, item in keys.entries.items():
        kind = item.kind
        field: dict[str, Any] = {
            "path": path,
            "kind": "text",
            "help": item.help,
            "takes": kind.describe(),
            "required": item.required,
            "default": "" if item.required or path in keys.varying else as_text(item.default),
            "example": item.example,
        }
        if isinstance(kind, Quantity):
            zero_is_a_value = kind.or_zero or kind.low <= 0
            field |= {
                "kind": "quantity",
                "unit": kind.dimension.unit,
                "takes_zero": zero_is_a_value,
                "signed": kind.low < 0,
            }
        elif isinstance(kind, Choice):
            field |= {"kind": "choice", "options": list(kind.options)}
            field |= {"default": "auto"} if path in keys.varying else {}
        elif isinstance(kind, Flag):
            field |= {"kind": "flag"}
        elif isinstance(kind, Items):
            field |= {"kind": "list", "columns": fields(keys_of(kind.holder))}
        elif isinstance(kind, Group) and kind.words:
            field |= {"kind": "words", "options": list(kind.words)}
        elif isinstance(kind, Group):
            field |= {"kind": "group", "default": ""}
        found.append(field)
    return found


def content(result: Result, sheets: list[Sheet]) -> dict[str, Any]:
    data = result.to_dict()
    return {
        "version": __version__,
        "verdict": "Every check passes" if result.ok else f"{STAMP}: {result.failing_ids}",
        "panels": [
            (f"panel {n} ({each['section']})", 1000 * (each["from"] - data["panels"][0]["from"]))
            for n, each in enumerate(data.get("panels", ()), 1)
        ],
        "concrete": data["concrete"],
        "bars": data["bars"],
        "schedule": schedule_rows(result) if result.reinforced else [],
        "sheets": [svg_text(sheet) for sheet in sheets],
    }
