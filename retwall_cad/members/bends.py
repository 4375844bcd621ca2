"""Bearing on the concrete inside a bend, and the radius that it needs. In mm."""

from dataclasses import dataclass

import numpy as np
from numpy import maximum, pi

from retwall_cad.codes import BarRules
from retwall_cad.codes.protocol import Rule
from retwall_cad.core import Limit, Mode, Num, either, formula, unrecorded
from retwall_cad.core import units as u
from retwall_cad.core.rounding import round_up
from retwall_cad.members.strip import END_SETBACK, Face, Spaced

# Bars stand a little closer than their spacing, to fit between the wall's ends.
CLOSING_UP = 0.95


@formula("k", "")
def stress_left_at_bend(k0: Num, L: u.mm, Ld: u.mm) -> Num:
    """Stress left at a bend (uniform bond). As a share of the design strength, after a straight
    `L` of bond."""
    return maximum(k0 - L / Ld, 0)


def stress_share(moment: Num, capacity: Num) -> Num:
    """The share of their design strength in the bars at a section, from moments in one unit."""
    return np.clip(np.nan_to_num(moment / np.maximum(capacity, 1e-9)), 0, 1)


@dataclass(frozen=True)
class StressedBend:
    """Of bars that have a `share` of their strength at a section `to_outside` from the outside
    of the bend. Bond takes some of it off before the bend starts."""

    code: BarRules
    bars: Spaced
    side_cover: float
    share: Num
    to_outside: Num
    top_cast: Num = False

    def _rule(self, share: Num, radius: Num) -> Rule:
        size, spacing = self.bars.diameter, CLOSING_UP * self.bars.spacing
        return self.code.bend_bearing(share, size, radius, spacing, self.side_cover)

    def radius_needed(self) -> Num:
        """A larger bend starts sooner, where the bar has more force."""
        with unrecorded():
            _, demand, capacity, _ = self._rule(1.0, 1.0)
            developed = self.code.development_length(self.bars.diameter, self.top_cast)
        at_full = demand / capacity
        left = self.share - (self.to_outside - self.bars.diameter) / developed
        solved = at_full * left / np.maximum(1 - at_full / developed, 1e-9)
        return np.minimum(either(at_full < developed, solved, np.inf), at_full * self.share)

    def limit(self, face: Face, radius: Num) -> Limit:
        size = self.bars.diameter
        straight = np.maximum(self.to_outside - radius - size, 0)
        developed = self.code.development_length(size, self.top_cast)
        left = stress_left_at_bend(self.share, straight, developed)
        return face.limit(Mode.BEND_BEARING, *self._rule(left, radius))


def chosen_radius(code: BarRules, diameter: Num, needed: Num, largest_bend: Num) -> Num:
    """In mm, for the code's rule on bearing inside a bend. The least, or the whole number of
    diameters that is `needed`; but no more than fits in the `largest_bend`, measured outside."""
    least, fine = code.bend_radius(diameter), code.units.fine
    fits = np.floor((largest_bend - diameter) / fine) * fine
    wanted = round_up(needed, diameter)
    return either(needed <= least, least, np.maximum(np.minimum(wanted, fits), least))


def bend_size(code: BarRules, diameter: Num, radius: Num = None) -> Num:
    """What a right-angle bend takes up, in mm measured outside. The `radius` is else the code's."""
    return (code.bend_radius(diameter) if radius is None else radius) + diameter


def bend_loss(code: BarRules, diameter: Num, radius: Num = None) -> Num:
    """Outside legs less true length at a right-angle bend, in mm, by geometry."""
    bend = bend_size(code, diameter, radius)
    return 2 * bend - pi / 2 * (bend - diameter / 2)


def length_round_bends(
    code: BarRules, diameter: Num, radius: Num, legs: tuple[Num, Num, Num]
) -> Num:
    """In mm: the longest bar that follows three outside `legs`, as far as the code lets them
    bend."""
    first, second, third = legs
    bend, loss = bend_size(code, diameter, radius), bend_loss(code, diameter, radius)
    shortest_end = bend + code.bend_tail(diameter) + END_SETBACK
    turns = (first >= bend) & (second >= shortest_end)
    returns = turns & (second >= 2 * bend) & (third >= shortest_end)
    return (
        first + either(turns, second - loss, 0.0) + either(returns, third - loss, 0.0) - END_SETBACK
    )
