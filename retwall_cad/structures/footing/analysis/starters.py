"""The bars that take each column's load into the footing. In mm."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np
from numpy import maximum

from retwall_cad.core import Limit, Mode, Num, excess, formula, unrecorded
from retwall_cad.core import units as u
from retwall_cad.core.intervals import Interval
from retwall_cad.members.beam import area_of_the_bars
from retwall_cad.members.bends import bend_size
from retwall_cad.members.strip import TOUCH, Face
from retwall_cad.structures.footing.analysis.envelope import Envelope
from retwall_cad.structures.footing.basis import AT_COLUMNS, FootingBasis, faces
from retwall_cad.structures.footing.geometry import Shape

SMALLEST, FURTHEST_APART = 12.0, 300.0
# In per cent: chosen starters are as much as a column is likely to have.
TYPICAL_STEEL = 0.8
# What each further bar counts for, as a share of the steel; few bars obstruct the top ones least.
PER_BAR = 0.03


@formula("Pc", "kN")
def bearing_on_the_concrete(fb: u.MPa, c1: u.mm, c2: u.mm) -> Num:
    return fb * c1 * c2 / 1000


@formula("PR", "kN")
def bearing_with_the_starters(Pc: u.kN, fs: u.MPa, As: u.mm2) -> Num:
    return Pc + fs * As / 1000


@formula("Ld,needed", "mm")
def length_in_compression(Ld: u.mm, P: u.kN, Pc: u.kN, fs: u.MPa, As: u.mm2, Lmin: u.mm) -> Num:
    return maximum(Ld * 1000 * (P - Pc) / (fs * As), Lmin)


def column_cover(basis: FootingBasis, shape: Shape, number: int) -> float:
    """More than the column's own, where that would leave too little to the footing's end."""
    start, end = faces(basis.columns[number])
    return max(basis.spec.materials.cover, basis.cover - 1000 * min(start, shape.length - end))


@dataclass(frozen=True)
class Starters:
    """Round one column: how many stand along each side, and across each end."""

    column: int
    diameter: float
    per_side: int
    per_end: int
    link: float
    # From the column's faces to its links, and to these bars' centres.
    cover: float
    inset: float

    @property
    def count(self) -> int:
        return 2 * (self.per_side + self.per_end) - 4

    def lines(self, basis: FootingBasis) -> tuple[Num, Num]:
        """The x and y that they stand on."""
        column = basis.columns[self.column]
        xs, ys = (
            np.linspace(-1, 1, count) * (500 * size - self.inset)
            for count, size in (
                (self.per_end, column.size.width),
                (self.per_side, column.size.length),
            )
        )
        return xs, 1000 * column.at + ys

    def link_lines(self, basis: FootingBasis) -> tuple[Interval, Interval]:
        """The x and y of their links' legs."""
        column, inset = basis.columns[self.column], self.cover + self.link / 2
        half, reach = 500 * column.size.width - inset, 500 * column.size.length - inset
        return (-half, half), (1000 * column.at - reach, 1000 * column.at + reach)

    def taken(self, basis: FootingBasis, axis: int, with_links: bool) -> list[Interval]:
        """Across the footing, or along it."""
        places = [(float(each), self.diameter) for each in self.lines(basis)[axis]]
        if with_links:
            places += [(each, self.link) for each in self.link_lines(basis)[axis]]
        return [(at - size / 2 - TOUCH, at + size / 2 + TOUCH) for at, size in places]


def starter_limits(envelope: Envelope, bars: Starters, floor: float) -> Iterator[Limit]:
    """Their feet stand at `floor`. The column is taken to be of the footing's concrete."""
    basis, code, number = envelope.basis, envelope.basis.code, bars.column
    face = Face(basis, f"c{number + 1}", f"C{number + 1}", heading=AT_COLUMNS)
    size = basis.columns[number].size
    heaviest = np.argmax([case.loads[number] for case in envelope.cases()])
    load = envelope.case(int(heaviest)).loads[number]
    sides = (1000 * size.length, 1000 * size.width)
    area, (concrete, steel) = area_of_the_bars(bars.count, bars.diameter), code.column_stresses()
    bearing = bearing_on_the_concrete(concrete, *sides)
    yield face.limit(
        Mode.TRANSFER,
        "load into the footing",
        load,
        bearing_with_the_starters(bearing, steel, area),
        "kN",
    )
    least = code.least_starters(load, sides[0] * sides[1])
    yield face.limit(Mode.MINIMUM_STEEL, "minimum starters", least, area, "mm²", "transfer")
    full = code.compression_length(bars.diameter)
    shortest = max(basis.even(200), 10 * bars.diameter)
    needed = np.minimum(
        length_in_compression(full, load, bearing, steel, area, shortest), max(full, shortest)
    )
    available = 1000 * envelope.shape.depth - floor - bend_size(code, bars.diameter)
    yield face.limit(
        Mode.ANCHORAGE,
        "straight length of the starters",
        needed,
        available,
        "mm",
        "compression_length",
    )
    gap = min(np.diff(line)[0] for line in bars.lines(basis)) - 2 * bars.diameter
    yield face.limit(
        Mode.CLEAR_SPACING,
        "gap between starters",
        code.clear_spacing(1.5 * bars.diameter),
        gap,
        "mm",
    )
    yield face.limit(Mode.COVER, "cover", code.minimum_cover(bars.link, "stem"), bars.cover, "mm")


def _options(basis: FootingBasis, shape: Shape, number: int) -> Iterator[Starters]:
    code, column, cover = basis.code, basis.columns[number], column_cover(basis, shape, number)
    given = min(code.all_diameters, key=lambda each: abs(each - (column.diameter or 0)))
    for size in (
        [given] if column.diameter else [each for each in code.diameters if each >= SMALLEST]
    ):
        link = next(
            (each for each in code.diameters if each >= max(size / 4, 8)), code.diameters[-1]
        )
        radius = float(code.bend_radius(link))
        # A corner bar lies in its link's bend.
        inset = cover + link + max(radius - (radius - size / 2) / 2**0.5, size / 2) + 0.5
        spans = [
            max(1000 * each - 2 * inset, 1) for each in (column.size.length, column.size.width)
        ]
        for half in [int(column.bars) // 2] if column.bars else range(2, 17):
            per_side = min(range(1, half), key=lambda n: max(spans[0] / n, spans[1] / (half - n)))
            yield Starters(number, size, per_side + 1, half - per_side + 1, link, cover, inset)


def choose_starters(envelope: Envelope, number: int, floor: float) -> tuple[Starters, float]:
    """With how far they fail."""
    basis, size = envelope.basis, envelope.basis.columns[number].size

    def rank(bars: Starters) -> tuple[bool, float]:
        area = area_of_the_bars(bars.count, bars.diameter)
        widest = max(np.diff(line)[0] for line in bars.lines(basis))
        too_light = area < TYPICAL_STEEL * 1e4 * size.length * size.width
        if basis.few_starters:
            return too_light, bars.count + area / 1e6
        return bool(too_light or widest > basis.even(FURTHEST_APART)), area * (
            1 + PER_BAR * bars.count
        )

    failing = []
    with unrecorded():
        for bars in sorted(_options(basis, envelope.shape, number), key=rank):
            failing.append((bars, float(excess(starter_limits(envelope, bars, floor)))))
            if not failing[-1][1]:
                break
    return min(failing, key=lambda each: round(each[1], 3) + (each[1] > 0))
