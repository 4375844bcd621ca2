"""Bearing inside the bends of the placed bars, from their stress at the cuts that they cross."""

from collections.abc import Iterator, Sequence

import numpy as np

from retwall_cad.codes import BarRules
from retwall_cad.core import Limit, Mode, Num, as_placed
from retwall_cad.core.model import Parts
from retwall_cad.verification.placed_bars import PlacedBar

# A slighter turn only follows a battered face, and presses on too short a length to matter.
LEAST_TURN = np.radians(15)


def _bends(rebar: PlacedBar) -> Num:
    """The length along the bar to the start and to the end of each."""
    stations, legs = rebar.stations, np.flatnonzero(rebar.straight)
    found = np.column_stack([stations[legs[:-1] + 1], stations[legs[1:]]])
    return found[found[:, 1] - found[:, 0] >= LEAST_TURN * rebar.group.centre_radius]


class BendBearing:
    def __init__(self, model: Parts, rebars: Sequence[PlacedBar], code: BarRules) -> None:
        self._length, self._rebars, self._code = model.length, rebars, code
        self._bends = {s: found for s in rebars if len(found := _bends(s))}
        self._developed = {s: s.developed(code) for s in self._bends}
        self._shares: dict[PlacedBar, float] = {}

    def stress(self, rebar: PlacedBar, station: float, share: float, bonded: bool) -> None:
        """The bar has that `share` of its strength there, and loses it on its way if `bonded`."""
        if rebar in self._bends:
            starts, ends = self._bends[rebar].T
            nearest = np.maximum(np.maximum(starts - station, station - ends), 0).min()
            left = share - (nearest if bonded else 0.0) / self._developed[rebar]
            self._shares[rebar] = max(self._shares.get(rebar, 0.0), left)

    def _pitch(self, rebar: PlacedBar) -> float:
        """Of all the bars that share its bend, whatever their marks."""
        ends = rebar.points[[0, -1], ::2]
        alike = [
            other.shifts
            for other in self._rebars
            if np.linalg.norm(other.points[[0, -1], ::2] - ends, axis=1).min() < 1
        ]
        pitches = np.diff(np.sort(np.concatenate(alike)))
        # Bars that clash are found elsewhere; here they touch.
        return max(float(np.median(pitches)), rebar.diameter) if len(pitches) else np.inf

    def limits(self) -> Iterator[Limit]:
        for rebar, share in self._shares.items():
            group, size = rebar.group, rebar.diameter
            side_cover = min(rebar.shifts[0], self._length - rebar.shifts[-1]) - size / 2
            what, demand, capacity, unit = self._code.bend_bearing(
                share, size, group.bend_radius, self._pitch(rebar), side_cover
            )
            title = f"{what.capitalize()}, as placed, mark {group.mark}"
            clause = self._code.clause("bend_bearing")
            yield Limit(as_placed(Mode.BEND_BEARING), title, demand, capacity, unit, clause)
