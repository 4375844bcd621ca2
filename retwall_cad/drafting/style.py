"""The layers, and the wording of callouts and lengths."""

import re
from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from typing import Any

from retwall_cad.codes import Notation
from retwall_cad.core.measures import Measures
from retwall_cad.drafting.templates import TemplateError, filled, office_file, template

BUBBLES = ("circle", "box", "none")
_code: ContextVar[Notation] = ContextVar("code")


def layers() -> dict[str, Any]:
    found: dict[str, Any] = template("layers.yaml")
    for key, layer in found.items():
        faults = {
            'name cannot be empty or hold any of < > / \\ " : ; ? * | = , `': not re.fullmatch(
                r"[^<>/\\\":;?*|=,`\x00-\x1f]+", layer["name"]
            ),
            "colour is an index from 1 to 255": layer["colour"] not in range(1, 256),
            "weight is from 0 to 2.11 mm": not 0 <= layer["weight"] <= 2.11,
            "dashes are a dash and a gap": len(layer.get("dashes", "..")) != 2,
        }
        for fault in (text for text, wrong in faults.items() if wrong):
            raise TemplateError(office_file("layers.yaml") or "layers.yaml", f"{key}.{fault}")
    return found


def worded(form: str, **values: object) -> str:
    return filled(template("callouts.yaml")[form], values, "callouts.yaml")


@contextmanager
def notation(code: Notation) -> Iterator[None]:
    """Sheets are laid out within this, and take the code's names for bars and the job's units."""
    token = _code.set(code)
    try:
        yield
    finally:
        _code.reset(token)


def sheet_settings() -> dict[str, Any]:
    settings: dict[str, Any] = template("sheet.yaml")
    return settings | dict(settings.get(units().name.lower(), {}))


def units() -> Measures:
    return _code.get().units


def length(mm: float, nearest: float = 1) -> str:
    return units().length(mm, nearest)


def small(mm: float) -> str:
    return units().small(mm)


def scale(ratio: float) -> str:
    return f"SCALE {units().scale(ratio)}"


def size(diameter: float) -> str:
    return worded("size", name=_code.get().bar_name(diameter), diameter=f"{diameter:g}")


def bubble_shape() -> str:
    if (shape := template("callouts.yaml")["bubble"]) not in BUBBLES:
        file = office_file("callouts.yaml") or "callouts.yaml"
        raise TemplateError(file, f"bubble is one of {', '.join(BUBBLES)}")
    return str(shape)
