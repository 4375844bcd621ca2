"""Bars against each other: none through another, and space for concrete between them."""

from collections.abc import Iterator, Sequence

import numpy as np
import shapely

from retwall_cad.codes import BarRules
from retwall_cad.core import Limit, Mode, Num, as_placed
from retwall_cad.verification.placed_bars import PlacedBar

# No rule concerns bars whose centres are farther apart than this.
REACH = 70.0
# Chords cut inside a bend by less than this.
CHORD_ERROR = 0.3
# Bars this close are tied together, as at a lap.
TIED = 5.0
PARALLEL = np.cos(np.radians(10))
SHARED_LENGTH = 50.0


def _dot(a: Num, b: Num) -> Num:
    return np.einsum("ij,ij->i", a, b)


def segment_distances(p: Num, u: Num, q: Num, v: Num) -> Num:
    """Between each segment from p to p + u and its segment from q to q + v."""
    w = p - q
    uu, uv, vv, uw, vw = _dot(u, u), _dot(u, v), _dot(v, v), _dot(u, w), _dot(v, w)
    uu, vv, skew = np.maximum(uu, 1e-12), np.maximum(vv, 1e-12), uu * vv - uv**2
    s = np.clip((uv * vw - vv * uw) / np.where(skew > 1e-12 * uu * vv, skew, np.inf), 0, 1)
    t = np.clip((uv * s + vw) / vv, 0, 1)
    s = np.clip((uv * t - uw) / uu, 0, 1)
    return np.linalg.norm(w + s[:, None] * u - t[:, None] * v, axis=1)


def _each_of(counts: Num) -> tuple[Num, Num]:
    """Each index as many times as its count, and which of those times it is."""
    index = np.repeat(np.arange(len(counts)), counts)
    return index, np.arange(len(index)) - (counts.cumsum() - counts)[index]


def _offsets(first: PlacedBar, second: PlacedBar) -> Num:
    """The distinct shifts of `second` against `first` that could bring two bars near."""
    ends = [(s.points[:, 1].min(), s.points[:, 1].max()) for s in (first, second)]
    # Bars of one set are compared with their neighbours however far off, so that there is always
    # a spacing to report.
    reach = (
        max(REACH, np.diff(first.shifts).min() + 1)
        if first is second and len(first.shifts) > 1
        else REACH
    )
    low, high = ends[0][0] - ends[1][1] - reach, ends[0][1] - ends[1][0] + reach
    starts = np.searchsorted(second.shifts, first.shifts + low)
    counts = np.searchsorted(second.shifts, first.shifts + high) - starts
    mine, nth = _each_of(counts)
    theirs = starts[mine] + nth
    distinct = mine != theirs if first is second else slice(None)
    offsets = np.unique((second.shifts[theirs] - first.shifts[mine])[distinct].round(2))
    if len(offsets) > 3 and first.group.longitudinal != second.group.longitudinal:
        # Every bar passes a longitudinal bar at the same distance, so one of them stands for all.
        return offsets[[abs(offsets - (low + high) / 2).argmin()]]
    return offsets


def nearness_limits(rebars: Sequence[PlacedBar], code: BarRules) -> Iterator[Limit]:
    owner = np.concatenate([np.full(len(s.straight), i) for i, s in enumerate(rebars)])
    start = np.concatenate([s.points[:-1] for s in rebars])
    chord = np.concatenate([np.diff(s.points, axis=0) for s in rebars])
    ends = np.stack([start, start + chord])[:, :, ::2]
    boxes = shapely.box(*(ends.min(axis=0) - REACH / 2).T, *(ends.max(axis=0) + REACH / 2).T)
    a, b = shapely.STRtree(boxes).query(boxes)
    a, b = a[owner[a] <= owner[b]], b[owner[a] <= owner[b]]
    pair = owner[a] * len(rebars) + owner[b]
    order = np.argsort(pair, kind="stable")
    pairs, firsts = np.unique(pair[order], return_index=True)
    # The bars of a row differ only in the section, so they have the same offsets.
    spreads = [(s.shifts.tobytes(), *s.points[:, 1].tolist(), s.group.longitudinal) for s in rebars]
    like = [spreads.index(each) for each in spreads]
    known: dict[tuple[int, int, bool], Num] = {}
    found = []
    for i, j in zip(*(each.tolist() for each in divmod(pairs, len(rebars))), strict=True):
        if (key := (like[i], like[j], i == j)) not in known:
            known[key] = _offsets(rebars[i], rebars[j])
        found.append(known[key])
    counts = np.array([len(each) for each in found])
    of_pair = np.repeat(np.arange(len(pairs)), np.diff(firsts, append=len(order)))
    rows, nth = _each_of(counts[of_pair])
    offset = np.concatenate(found)[(counts.cumsum() - counts)[of_pair[rows]] + nth]
    rows = order[rows]
    a, b = a[rows], b[rows]
    # Chords whose boxes are out of reach along the wall, though the bars' own are not.
    low, high = np.sort([start[:, 1], start[:, 1] + chord[:, 1]], axis=0)
    apart = np.maximum(low[b] + offset - high[a], low[a] - high[b] - offset)
    near = (apart <= REACH) | (owner[a] == owner[b]) & (a == b)
    a, b, offset = a[near], b[near], offset[near]
    moved = start[b] + offset[:, None] * (0, 1, 0)
    centres = segment_distances(start[a], chord[a], moved, chord[b])
    size = np.array([s.diameter for s in rebars])[owner]
    touching = (size[a] + size[b]) / 2

    def marks(row: Num) -> str:
        return f"marks {rebars[owner[a[row]]].group.mark} and {rebars[owner[b[row]]].group.mark}"

    if not len(a):
        return
    worst = (touching / (centres + CHORD_ERROR)).argmax()
    title = f"No bar through another, {marks(worst)}"
    yield Limit(
        as_placed(Mode.CLASH), title, touching[worst], centres[worst] + CHORD_ERROR, "mm", ""
    )

    counts = np.concatenate([s.straight & s.keeps_gap for s in rebars])
    gap = centres - touching
    beside = counts[a] & counts[b]
    beside[beside] = _side_by_side(
        start[a[beside]], chord[a[beside]], moved[beside], chord[b[beside]]
    )
    tied = beside & (gap <= TIED)
    flat = chord[a, 1] == 0
    # Transverse bars of one mark are never a tied pair, nor is a bar tied on both sides.
    mark = np.unique([s.group.mark for s in rebars], return_inverse=True)[1][owner]
    pitch = np.array([np.diff(s.shifts).min(initial=np.inf) for s in rebars])[owner]
    wedged = np.minimum(pitch[a], pitch[b]) <= 2 * abs(offset) + 1
    spaced = np.flatnonzero(beside & (~tied | (flat & ((mark[a] == mark[b]) | wedged))))
    if len(spaced):
        needed = code.clear_spacing(np.maximum(size[a], size[b])[spaced])
        i = (needed / np.maximum(gap[spaced], 0.01)).argmax()
        title = f"Clear spacing as placed, {marks(spaced[i])}"
        clause = code.clause("clear_spacing")
        yield Limit(
            as_placed(Mode.CLEAR_SPACING), title, needed[i], round(gap[spaced[i]], 1), "mm", clause
        )


def _side_by_side(p: Num, u: Num, q: Num, v: Num) -> Num:
    length = np.maximum(np.linalg.norm(u, axis=1), 1e-9)
    near, far = _dot(q - p, u) / length, _dot(q + v - p, u) / length
    shared = np.minimum(np.maximum(near, far), length) - np.maximum(np.minimum(near, far), 0)
    return (abs(far - near) >= PARALLEL * np.linalg.norm(v, axis=1)) & (shared > SHARED_LENGTH)
