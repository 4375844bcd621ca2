"""The keys of one or more structures by their dotted paths, and their defaults."""

from collections.abc import Iterable
from functools import cache
from typing import Any

from retwall_cad.codes import CODES
from retwall_cad.inputs.fields import Entry, walk
from retwall_cad.inputs.money import default_currency, rates_left_open


def under(path: str, *groups: str) -> bool:
    return any(f"{path}.".startswith(f"{group}.") for group in groups)


class Keys:
    def __init__(self, holders: Iterable[type]) -> None:
        found: dict[str, Entry] = {}
        for holder in holders:
            found |= {path: item for path, item in walk(holder) if path not in found}
        self.groups = sorted(
            (each for each in found if "." not in each), key=lambda g: found[g].last
        )
        ordered = sorted(found, key=lambda path: self.groups.index(path.partition(".")[0]))
        self.entries = {path: found[path] for path in ordered}
        self.declared = {path: item.default for path, item in self.entries.items()}
        by_code = {path for code in CODES.values() for path in code.defaults}
        # Those whose defaults depend on the code or on the units.
        self.varying = [
            path
            for path, item in self.entries.items()
            if item.us_default or path in by_code or path.startswith("rates.")
        ]

    def defaults(self, code: str, units: str) -> dict[str, Any]:
        """For each of the `varying` keys."""
        found = self.declared | rates_left_open({}, default_currency(code, units))
        if units == "US":
            found |= {
                path: item.us_default for path, item in self.entries.items() if item.us_default
            }
        found |= CODES[code].defaults
        return {path: found[path] for path in self.varying}


_keys = cache(Keys)


def keys_of(*holders: type) -> Keys:
    return _keys(holders)
