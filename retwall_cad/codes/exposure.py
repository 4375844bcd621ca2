"""What a class of exposure asks of the concrete."""

import re
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Literal, NamedTuple

# What a wall's worst face stands in.
Setting = Literal["soil", "weather", "water"]


class ExposureError(ValueError):
    """A class that the code does not have."""


class Exposure(NamedTuple):
    """The least grades of reinforced and of plain concrete; cover and crack width in mm."""

    grade: str
    plain_grade: str
    cover: float
    crack_width: float | None = None


@dataclass(frozen=True)
class Exposures:
    classes: Mapping[str, Exposure]
    inferred: Mapping[Setting, str]
    # The strength that names a grade, in MPa.
    strength: Callable[[str], float]

    def names(self, text: str) -> list[str]:
        """Where a code has a class for each kind of attack, several may be given."""
        known = {re.sub(r"\W", "", name.lower()): name for name in self.classes}
        whole = re.sub(r"[\W_]", "", text.lower())
        parts = [whole] if whole in known else re.findall(r"[^\s,;+/]+", text.lower())
        if not parts or any(part not in known for part in parts):
            raise ExposureError(
                f"{text!r} is not one of this code's classes; write {', '.join(self.classes)}"
            )
        return [known[part] for part in dict.fromkeys(parts)]

    def worst(self, text: str) -> Exposure:
        grades, plain, covers, cracks = zip(
            *map(self.classes.__getitem__, self.names(text)), strict=True
        )
        return Exposure(
            max(grades, key=self.strength),
            max(plain, key=self.strength),
            max(covers),
            min(filter(None, cracks), default=None),
        )
