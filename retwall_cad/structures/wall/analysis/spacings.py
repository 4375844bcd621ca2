"""The spacings that the bars in a wall's cross-section may have."""

import math
from dataclasses import dataclass, replace

from retwall_cad.core.measures import MEASURES, Measures
from retwall_cad.core.rounding import multiples
from retwall_cad.members.bar_choice import BarChoice
from retwall_cad.members.strip import widest
from retwall_cad.structures.wall.inputs.keys import WallSpec

CLOSEST, WIDE_SPACING = 100, 155
# Every set of bars across a wall is spaced at a multiple of one of these, so that the sets can
# pass each other at fixed offsets.
MODULES = (100.0, 125.0, 150.0, 175.0, 225.0)


@dataclass(frozen=True)
class Spacings:
    """The modules a wall may use, and how close its main bars, and the others, may be."""

    modules: tuple[float, ...]
    given: bool
    units: Measures
    closest: float
    closest_secondary: float

    def wider(self, crowded: float) -> list["Spacings"]:
        """What to try after bars on one module have proved too crowded to place."""
        tries, doubles = [], 2 * crowded <= widest(self.units)
        if self.closest_secondary < WIDE_SPACING and self.closest <= crowded and doubles:
            tries.append(replace(self, closest_secondary=WIDE_SPACING))
        doubled = (2 * crowded,) * (not self.given and self.closest <= crowded and doubles)
        if others := (*(module for module in self.modules if module != crowded), *doubled):
            tries.append(replace(self, modules=others, closest_secondary=self.closest))
        return tries


def given_transverse(spec: WallSpec) -> dict[str, BarChoice]:
    """The bars held in the cross-section. Between ribs, those given run along the wall instead."""
    longitudinal = ("stem", spec.wall.kind.ribs_on) if spec.wall.kind.ribs_on else ()
    return {
        member: BarChoice() if member in longitudinal else getattr(spec.bars, member)
        for member in ("stem", "heel", "toe")
    }


def spacings(spec: WallSpec, crowded: bool = False) -> Spacings:
    """With a spacing given, only modules that divide it; the stem's counts first. `crowded` bars
    may be as close as they can be fixed."""
    units = MEASURES[spec.units]
    closest = (units.even(CLOSEST) if crowded else spec.least_spacing) - 1e-6
    most, step = widest(units), units.even(25)
    given = next((each.spacing for each in given_transverse(spec).values() if each.spacing), None)
    if not given:
        every = map(units.even, (*([75] if closest < units.even(75) else []), *MODULES))
        modules = tuple(each for each in every if multiples(each, closest, most))
        return Spacings(modules, False, units, closest, closest)
    parts = [round(given / n, 6) for n in range(1, 7) if given / n <= most]
    even = [each for each in parts if each == given or abs(math.remainder(each, step)) < 1e-6]
    modules = tuple(each for each in even if each >= units.even(CLOSEST)) or (parts[0],)
    closest = min(closest, *(multiples(each, 0, most)[-1] for each in modules))
    return Spacings(modules, True, units, closest, closest)
