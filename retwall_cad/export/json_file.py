"""result.json, with each point on one line."""

import io
import json
from typing import Any, TextIO

from retwall_cad.results.result import Result


def _write(value: Any, stream: TextIO, indent: str = "\n") -> None:
    is_point = isinstance(value, list) and all(type(each) in (int, float) for each in value)
    if is_point or not (value and isinstance(value, dict | list)):
        stream.write(json.dumps(value, allow_nan=False))
        return
    keyed = isinstance(value, dict)
    stream.write("{" if keyed else "[")
    for number, each in enumerate(value):
        key = f"{json.dumps(each)}: " if keyed else ""
        stream.write(f"{',' if number else ''}{indent}  {key}")
        _write(value[each] if keyed else each, stream, indent + "  ")
    stream.write(indent + ("}" if keyed else "]"))


def json_text(result: Result) -> str:
    stream = io.TextIOWrapper(io.BytesIO(), "ascii", newline="")
    _write(result.to_dict(), stream)
    stream.seek(0)
    return stream.read() + "\n"
