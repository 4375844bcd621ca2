"""Retaining walls, from a few lines about the site to drawings and a bar bending schedule."""

import importlib
from typing import TYPE_CHECKING, Any

from retwall_cad.core.version import __version__

if TYPE_CHECKING:
    from retwall_cad.api import design, load, write
    from retwall_cad.inputs.errors import InputError
    from retwall_cad.results.result import Result

__all__ = ["InputError", "Result", "__version__", "design", "load", "write"]

_HOMES = {"InputError": "inputs.errors", "Result": "results.result"}
_HOMES |= dict.fromkeys(("load", "design", "write"), "api")


def __getattr__(name: str) -> Any:
    """On first use, so that the command can set up its process before numpy is loaded."""
    if name not in _HOMES:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    return getattr(importlib.import_module(f"{__name__}.{_HOMES[name]}"), name)


def __dir__() -> list[str]:
    return __all__
