"""The files an office would change. Any in its own folder stand in for those shipped."""

import re
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from contextvars import ContextVar
from functools import lru_cache
from pathlib import Path
from typing import Any

import yaml

from retwall_cad.core.shipped import shipped

_PLACEHOLDER = re.compile(r"\{(\w+)\}")
_office: ContextVar[Path | None] = ContextVar("office", default=None)
_loaded: ContextVar[dict[str, Any] | None] = ContextVar("loaded", default=None)


class TemplateError(ValueError):
    def __init__(self, file: Path | str, fault: str) -> None:
        super().__init__(f"{file}: {fault}")


@contextmanager
def office_templates(folder: str) -> Iterator[None]:
    """An empty `folder` is none."""
    tokens = _office.set(Path(folder) if folder else None), _loaded.set({})
    try:
        yield
    finally:
        _office.reset(tokens[0])
        _loaded.reset(tokens[1])


def office_file(name: str) -> Path | None:
    folder = _office.get()
    return folder / name if folder and (folder / name).is_file() else None


@lru_cache
def _shipped_text(name: str) -> str:
    return (shipped("templates") / name).read_text("utf-8")


@lru_cache
def _shipped(name: str) -> Any:
    return yaml.load(_shipped_text(name), getattr(yaml, "CSafeLoader", yaml.SafeLoader))


def template_text(name: str) -> str:
    if not (file := office_file(name)):
        return _shipped_text(name)
    data = file.read_bytes()
    if data[:2] in (b"\xff\xfe", b"\xfe\xff"):
        return data.decode("utf-16", "replace")
    try:
        return data.decode("utf-8-sig")
    except UnicodeDecodeError:
        return data.decode("cp1252", "replace")


def _over(default: Any, own: Any, file: Path, place: str) -> Any:
    """Keys left out keep their default values, and those given must be of the same kind."""
    numbers = isinstance(default, int | float) and isinstance(own, int | float)
    if not (numbers or type(own) is type(default)) or own == []:
        raise TemplateError(file, f"{place or 'the file'} should be written like {default!r:.70}")
    if isinstance(default, list):
        return [
            _over(default[min(n, len(default) - 1)], each, file, place)
            for n, each in enumerate(own)
        ]
    if not isinstance(default, dict):
        return own
    if unknown := [key for key in own if key not in default]:
        raise TemplateError(
            file, f"{place}.{unknown[0]} is unknown; the keys are {', '.join(default)}".lstrip(".")
        )
    return default | {
        key: _over(default[key], own[key], file, f"{place}.{key}".lstrip(".")) for key in own
    }


def template(name: str) -> Any:
    if not (file := office_file(name)):
        return _shipped(name)
    loaded = _loaded.get()
    assert loaded is not None
    if name not in loaded:
        try:
            own = yaml.safe_load(template_text(name))
        except yaml.YAMLError as error:
            raise TemplateError(file, f"is not YAML: {error}") from None
        loaded[name] = _shipped(name) if own is None else _over(_shipped(name), own, file, "")
    return loaded[name]


def placeholders(text: str, values: Mapping[str, object], name: str) -> list[str]:
    """Those in `text`, which comes from the template `name`."""
    found = _PLACEHOLDER.findall(text)
    if unknown := [each for each in found if each not in values]:
        known = ", ".join(values)
        raise TemplateError(office_file(name) or name, f"{{{unknown[0]}}} is unknown; use {known}")
    return found


def filled(text: str, values: Mapping[str, object], name: str) -> str:
    placeholders(text, values, name)
    return _PLACEHOLDER.sub(lambda match: str(values[match[1]]), text)
