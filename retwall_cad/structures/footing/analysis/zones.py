"""The lengths of a slab that each have their own bars across. In m."""

from itertools import pairwise
from typing import NamedTuple

import numpy as np

from retwall_cad.structures.footing.analysis.envelope import Envelope
from retwall_cad.structures.footing.basis import faces

# A band reaches this many effective depths past its column, and takes in a shorter gap than this.
SPREAD, SHORTEST_GAP = 0.75, 0.3
# A tapering slab beside a beam is designed in lengths of about this.
TAPER_ZONE = 2.0


class Zone(NamedTuple):
    """A length of slab in m, the width of what it hangs from, and the columns that it is for."""

    name: str
    title: str
    start: float
    end: float
    support: float
    columns: tuple[int, ...] = ()


def own_band(envelope: Envelope, number: int) -> tuple[float, float]:
    basis, shape, step = envelope.basis, envelope.shape, envelope.basis.even(0.025)
    reach = SPREAD * (shape.depth - basis.cover / 1000 - 0.025) // step * step
    start, end = faces(basis.columns[number])
    return max(start - reach, 0.0), min(end + reach, shape.length)


def zones(envelope: Envelope) -> list[Zone]:
    basis, shape = envelope.basis, envelope.shape
    if shape.beam_width:
        count = max(round(shape.length / TAPER_ZONE), 1) if shape.tapers else 1
        ends = pairwise(np.linspace(0, shape.length, count + 1).tolist())
        names = [f" {n}" if count > 1 else "" for n in range(1, count + 1)]
        return [
            Zone(f"slab{n.strip()}", f"Slab{n}", *each, shape.beam_width)
            for n, each in zip(names, ends, strict=True)
        ]
    spans: list[tuple[float, float, tuple[int, ...]]] = []
    for number in range(len(basis.columns)):
        start, end = own_band(envelope, number)
        held: tuple[int, ...] = ()
        if spans and start - spans[-1][1] < SHORTEST_GAP:
            start, _, held = spans.pop()
        start = start if start >= SHORTEST_GAP else 0.0
        end = end if shape.length - end >= SHORTEST_GAP else shape.length
        spans.append((start, end, (*held, number)))
    found, narrowest = [], min(column.size.width for column in basis.columns)
    for (_, before, _), (start, end, held) in pairwise(
        [(0.0, 0.0, ()), *spans, (shape.length, 0.0, ())]
    ):
        if start > before:
            found.append(Zone("across", "Transverse, outside the bands", before, start, narrowest))
        if held:
            named = " and ".join(f"C{i + 1}" for i in held)
            support = min(basis.columns[i].size.width for i in held)
            found.append(
                Zone(f"band{held[0] + 1}", f"Band under {named}", start, end, support, held)
            )
    return found
