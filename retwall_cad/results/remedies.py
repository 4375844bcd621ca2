"""Changes to a file that might mend a failing check of any structure."""

from collections.abc import Iterator

from retwall_cad.codes import CODES
from retwall_cad.core import Check, Mode
from retwall_cad.core.rounding import round_up
from retwall_cad.inputs.spec import Spec

# New values by their dotted keys, in each key's own unit. None leaves a key to the design.
Remedy = dict[str, str | float | None]


def left_open(*keys: str) -> Remedy:
    return dict.fromkeys(keys)


def stronger_concrete(spec: Spec) -> Iterator[Remedy]:
    exposures = CODES[spec.code].exposures
    grades = sorted({each.grade for each in exposures.classes.values()}, key=exposures.strength)
    given = exposures.strength(spec.materials.concrete)
    for grade in [each for each in grades if exposures.strength(each) > 1.1 * given][:1]:
        yield {"materials.concrete": grade}


def of_any_structure(spec: Spec, check: Check, cover: str) -> Iterator[Remedy]:
    """`cover` names the key that gives the member its cover."""
    if check.mode is Mode.EXPOSURE:
        names = ("concrete", "cover", "base_cover", "crack_width")
        yield left_open(*(f"materials.{name}" for name in names))
    elif check.mode is Mode.COVER and not check.subject.is_placed:
        yield {
            f"materials.{cover}": float(round_up(check.demand, 5 if spec.units == "SI" else 12.7))
        }
    elif check.mode is Mode.TARGET and check.demand <= 1:
        yield {"limits.utilisation": float(round_up(check.demand, 0.01))}


def uncapitalised(title: str) -> str:
    return title[:1].lower() + title[1:]
