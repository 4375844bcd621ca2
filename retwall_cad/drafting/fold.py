"""The wall's length on paper, with stretches left out where it is too long to show."""

from collections.abc import Iterator, Sequence
from itertools import pairwise

from retwall_cad.core.intervals import Interval, merged
from retwall_cad.drafting.primitives import Line

GAP = 5.0
SHORTEST_END = 28.0
LEAST_HIDDEN = 24.0


class Fold:
    def __init__(
        self, length: float, scale: float, space: float, wanted: Sequence[Interval]
    ) -> None:
        """Shows the `wanted` stretches and as much of both ends as fits `space` mm of paper."""
        self.length, self.scale = length, scale
        self.windows = [(0.0, length)]
        if length / scale > space:
            low, high = SHORTEST_END * scale, length
            for _ in range(24):
                middle = (low + high) / 2
                self._open(middle, wanted)
                low, high = (middle, high) if self.width <= space else (low, middle)
            self._open(low, wanted)

    def _open(self, end: float, wanted: Sequence[Interval]) -> None:
        pad = LEAST_HIDDEN / 2 * self.scale
        stretches = [(0, 2 * end), *wanted, (self.length - end, self.length)]
        joined = merged([(low - pad, high + pad) for low, high in stretches])
        self.windows = [(max(low + pad, 0), min(high - pad, self.length)) for low, high in joined]

    @property
    def broken(self) -> bool:
        return len(self.windows) > 1

    @property
    def width(self) -> float:
        return sum(high - low for low, high in self.windows) / self.scale + GAP * (
            len(self.windows) - 1
        )

    def at(self, y: float) -> float | None:
        """None in a stretch left out."""
        return next((start for start, _ in self.pieces(y, y)), None)

    def pieces(self, start: float, end: float) -> Iterator[Interval]:
        x = 0.0
        for low, high in self.windows:
            if start <= high and end >= low:
                yield (
                    x + (max(start, low) - low) / self.scale,
                    x + (min(end, high) - low) / self.scale,
                )
            x += (high - low) / self.scale + GAP

    def line(self, start: float, end: float, level: float, layer: str) -> Iterator[Line]:
        for left, right in self.pieces(start, end):
            yield Line(((left, level), (right, level)), layer)

    def breaks(self, bottom: float, top: float) -> Iterator[Line]:
        middle = (bottom + top) / 2
        zigzag = ((0, bottom - 2), (0, middle - 2), (-1.3, middle - 1), (1.3, middle + 1))
        for (_, left), (right, _) in pairwise(self.pieces(0, self.length)):
            for x in (left, right):
                points = (*zigzag, (0, middle + 2), (0, top + 2))
                yield Line(tuple((x + dx, y) for dx, y in points), "beyond")
