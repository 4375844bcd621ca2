"""The same report under the names that an office's copy of an earlier template asks for."""

from typing import Any


def _checks(chapters: list[dict[str, Any]]) -> list[dict[str, Any]]:
    """That template has lines only within checks."""
    groups, waiting = [], []
    for chapter in chapters:
        waiting += chapter["lines"]
        if chapter["checks"]:
            first, *rest = chapter["checks"]
            first = first | {"lines": [*waiting, *first["lines"]]}
            groups.append({"heading": chapter["heading"], "checks": [first, *rest]})
            waiting = []
    return groups


def with_earlier_names(data: dict[str, Any]) -> dict[str, Any]:
    parts = [
        part
        | {"checks": _checks(part["chapters"]), "forces_are": "", "members": []}
        | {"forces": [each for chapter in part["chapters"] for each in chapter["tables"]]}
        | {"figures": [each for chapter in part["chapters"] for each in chapter["figures"]]}
        for part in data["parts"]
    ]
    return data | {"parts": parts}
