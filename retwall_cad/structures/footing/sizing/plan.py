"""The smallest plan that bears, with its centroid under the loads as nearly as it can be."""

from dataclasses import replace

import numpy as np

from retwall_cad.core import Num, excess
from retwall_cad.core.rounding import round_up
from retwall_cad.structures.footing.analysis.statics import Loaded
from retwall_cad.structures.footing.basis import FootingBasis, faces
from retwall_cad.structures.footing.geometry import Shape
from retwall_cad.structures.footing.inputs.keys import LONGEST, WIDEST

STEP = 0.025
# A chosen slab projects at least this far from a column or a beam.
LEDGE = 0.3
# Of a trapezoid's length: how far its centroid may stand from the boundary, for widths of 1 to 4.
FURTHEST_CENTROID = 0.6


def resultant(basis: FootingBasis) -> float:
    return sum(c.load * c.at for c in basis.columns) / sum(c.load for c in basis.columns)


def _length(basis: FootingBasis) -> float:
    footing, last = basis.spec.footing, faces(basis.columns[-1])[1]
    wanted = max(2 * resultant(basis), last)
    if footing.shape == "trapezoidal":
        wanted = max(resultant(basis) / FURTHEST_CENTROID, min(wanted, last + LEDGE))
    chosen = min(float(round_up(wanted, basis.even(STEP))), footing.far_boundary or LONGEST)
    return footing.length or chosen


def far_share(basis: FootingBasis, length: float) -> float:
    """Of the sum of the two widths, the far one's that puts the centroid under the loads."""
    return 3 * resultant(basis) / length - 1


def _trials(basis: FootingBasis, length: float, beam_width: float) -> tuple[Num, Num]:
    """Pairs of widths, from the smallest up."""
    footing, step = basis.spec.footing, basis.even(STEP)
    near, far = footing.width, footing.far_width
    least = round_up(max(beam_width, *(c.size.width for c in basis.columns)) + 2 * LEDGE, step)
    widths = np.round(np.arange(least, WIDEST + 1e-9, step), 9)
    if footing.shape == "rectangular":
        return (np.array([near]),) * 2 if near else (widths, widths)
    if near and far:
        return np.array([near]), np.array([far])
    share = np.clip(far_share(basis, length), 0.1, 0.9)
    ratio = share / (1 - share)

    def on_grid(values: Num) -> Num:
        return np.clip(np.round(np.round(values / step) * step, 9), least, widths[-1])

    if near or far:
        open_end = widths[widths >= on_grid(near * ratio if near else far / ratio)]
        held = np.full(len(open_end), near or far)
        return (held, open_end) if near else (open_end, held)
    sums = np.arange(2 * least, 2 * WIDEST, step / 2)
    return on_grid(sums * (1 - share)), on_grid(sums * share)


def sized_in_plan(basis: FootingBasis, thickness: float, beam: tuple[float, float]) -> Shape:
    """If none bears, the one that comes nearest."""
    length = _length(basis)
    trials = Shape(length, *_trials(basis, length, beam[0]), thickness, *beam)
    limits = [
        list(Loaded(basis, trials, case).ground_limits(linear=True)) for case in basis.service
    ]
    # Width does little for eccentricity, so bearing alone chooses.
    best = np.argmin(excess(bearing for bearing, _ in limits))
    return replace(trials, width=float(trials.width[best]), far_width=float(trials.far_width[best]))
