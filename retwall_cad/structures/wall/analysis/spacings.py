"""The spacings that the bars in a wall's cross-section may have."""

import math
from dataclasses import dataclass

from retwall_cad.core.measures import MEASURES, SI, Measures
from retwall_cad.members.bar_choice import BarChoice
from retwall_cad.members.strip import widest
from retwall_cad.structures.wall.inputs.keys import WallSpec

CLOSEST, WIDE_SPACING = 100, 155
# Every set of bars across a wall is spaced at a multiple of one of these, so that the sets can
# pass each other at fixed offsets.
MODULES = (100.0, 125.0, 150.0, 175.0, 225.0)


@dataclass(frozen=True)
class Spacings:
    """The modules a wall may use, and how close its key and secondary bars may be."""

    modules: tuple[float, ...]
    given: bool
    units: Measures = SI
    closest_secondary: float = 0.0

    def wider(self, crowded: float) -> list["Spacings"]:
        """What to try after bars on one module have proved too crowded to place."""
        tries = []
        if not self.closest_secondary and 2 * crowded <= widest(self.units):
            tries.append(Spacings(self.modules, self.given, self.units, WIDE_SPACING))
        doubled = (2 * crowded,) * (not self.given and 2 * crowded <= widest(self.units))
        if others := (*(module for module in self.modules if module != crowded), *doubled):
            tries.append(Spacings(others, self.given, self.units))
        return tries


def given_transverse(spec: WallSpec) -> dict[str, BarChoice]:
    """The bars held in the cross-section. Between ribs, those given run along the wall instead."""
    longitudinal = ("stem", spec.wall.kind.ribs_on) if spec.wall.kind.ribs_on else ()
    return {
        member: BarChoice() if member in longitudinal else getattr(spec.bars, member)
        for member in ("stem", "heel", "toe")
    }


def spacings(spec: WallSpec) -> Spacings:
    """With a spacing given, only modules that divide it; the stem's counts first."""
    units = MEASURES[spec.units]
    closest, most, step = units.even(CLOSEST), widest(units), units.fine
    for choice in given_transverse(spec).values():
        if choice.spacing:
            parts = [round(choice.spacing / n, 6) for n in range(1, 7)]
            fitting = tuple(
                part
                for part in parts
                if closest <= part <= most and abs(math.remainder(part, step)) < 1e-6
            )
            return Spacings(fitting or (next(part for part in parts if part <= most),), True, units)
    return Spacings(tuple(map(units.even, MODULES)), False, units)
