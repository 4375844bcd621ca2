"""Bars in a row: moving single ones out of the way, and writing the row as even runs."""

from bisect import bisect_left
from collections.abc import Iterator, Sequence

import numpy as np

from retwall_cad.core import Num
from retwall_cad.core.intervals import Interval, merged


def nudged(
    wanted: Sequence[float], blocked: Sequence[Interval], limits: Interval, apart: float
) -> list[float]:
    """Each place moved to the nearest free one, `apart` from its neighbours. A place with
    nowhere to go stays, for the verifier to report."""
    forward = _sweep(wanted, blocked, limits, apart)
    # A second sweep from the far end makes space for any that the first pushed against it.
    mirrored = [(-high, -low) for low, high in (limits, *blocked)]
    backward = _sweep([-place for place in reversed(forward)], mirrored[1:], mirrored[0], apart)
    return [-place for place in reversed(backward)]


def packed(
    wanted: Sequence[float], blocked: Sequence[Interval], limits: Interval, apart: float
) -> list[float]:
    """As `nudged`, for a crowded row: all move together, by the least squares that free them."""
    grid = np.union1d(np.arange(*limits, 1.0), np.clip([*wanted, *limits], *limits))
    closed = np.zeros(len(grid))
    for low, high in blocked:
        closed[(low < grid) & (grid < high)] = np.inf
    # How many places lie far enough before each.
    space = np.searchsorted(grid, grid - apart + 1e-6)
    costs: list[Num] = []
    for place in wanted:
        before = np.append(np.inf, np.minimum.accumulate(costs[-1]))[space] if costs else 0.0
        costs.append((grid - place) ** 2 + closed + before)
    if not np.isfinite(costs[-1]).any():
        return nudged(wanted, blocked, limits, apart)
    found, end = [], len(grid)
    for cost in reversed(costs):
        best = cost[:end].argmin()
        found.append(float(grid[best]))
        end = space[best]
    return found[::-1]


def _sweep(
    wanted: Sequence[float], blocked: Sequence[Interval], limits: Interval, apart: float
) -> list[float]:
    closed = merged(blocked)
    lows = [low for low, _ in closed]
    edges = sorted([*limits, *(edge for interval in closed for edge in interval)])

    def free(place: float, least: float) -> bool:
        i = bisect_left(lows, place - 1e-6) - 1
        return least - 1e-6 <= place <= limits[1] + 1e-6 and (i < 0 or place >= closed[i][1] - 1e-6)

    placed: list[float] = []
    for place in wanted:
        least = max(limits[0], placed[-1] + apart) if placed else limits[0]
        if not free(place, least):
            at = bisect_left(edges, place)
            options = [x for x in (least, *edges[max(at - 6, 0) : at + 12]) if free(x, least)]
            place = min(options, key=lambda x: abs(x - place), default=place)
        placed.append(place)
    return placed


def even_runs(places: Sequence[float]) -> Iterator[tuple[float, int, float]]:
    """First place, count and step of each stretch at one step."""
    start = 0
    while start < len(places):
        end = min(start + 2, len(places))
        step = places[end - 1] - places[start]
        while end < len(places) and abs(places[end] - places[end - 1] - step) < 1e-4:
            end += 1
        yield places[start], end - start, step
        start = end
