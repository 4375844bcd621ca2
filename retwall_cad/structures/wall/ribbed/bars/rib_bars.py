"""The cage of each rib: its main bars, and the ties that hold the stem and the slab to it."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace

from retwall_cad.core import bends
from retwall_cad.core.model import BarGroup, Point, Point3, Run, Use
from retwall_cad.core.rounding import round_up
from retwall_cad.members.strip import END_SETBACK
from retwall_cad.structures.wall.analysis.stem import WORTHWHILE
from retwall_cad.structures.wall.ribbed.analysis import cage
from retwall_cad.structures.wall.ribbed.analysis.bands import Band
from retwall_cad.structures.wall.ribbed.analysis.cage import PASSING, Bundle, EdgeBars
from retwall_cad.structures.wall.ribbed.analysis.figures import x_of
from retwall_cad.structures.wall.ribbed.analysis.loads import ribs_of
from retwall_cad.structures.wall.ribbed.analysis.steel import RibbedSteel

# A tie to the slab that rises further is anchored without a loop, and is easier to fix in halves.
TALLEST_LOOP = 1500.0
# But where the shorter ties of its band are loops, one shape is simpler up to this height.
TALLEST_AMONG_LOOPS = 4000.0

# As `u`, `y` and `level` in the rib's own frame.
Path = Sequence[Point3]


class RibDetailer:
    def __init__(self, steel: RibbedSteel) -> None:
        self._steel, self._frame, self._code = steel, steel.frame, steel.frame.basis.code
        self._ribs = ribs_of(steel.frame.g)
        # The `y` at which a tie's ends stop.
        self._end = self._frame.web / 2 - self._frame.stem.cover - END_SETBACK

    def groups(self) -> Iterator[BarGroup]:
        for bars in self._steel.edges:
            for number, bundle in reversed(list(enumerate(bars.bundles, 1))):
                yield from self._bundle(bars, bundle, number)
        for band in self._frame.stem_bands:
            yield from self._links(band)
        for band in self._frame.slab_bands:
            yield from self._hangers(band)

    def _group(
        self,
        role: str,
        size: float,
        spacing: float,
        paths: Sequence[Path],
        line: str,
        radius: float,
        use: Use,
    ) -> BarGroup:
        g, ribs = self._frame.g, self._ribs
        middle, joint, step = 1000 * ribs.overhang, 1000 * g.base_thickness, 1000 * ribs.spacing
        runs = tuple(
            Run(
                tuple(
                    (x_of(g, u), float(middle + y), float(joint + level)) for u, y, level in path
                ),
                ribs.count,
                (0.0, step, 0.0),
                "",
            )
            for path in paths
        )
        return BarGroup("", "rib", role, size, spacing, radius, runs, line, use, members=ribs.count)

    def _bundle(self, bars: EdgeBars, bundle: Bundle, number: int) -> Iterator[BarGroup]:
        name = "sloping" if bars.edge == "slope" else "upright"
        name += ", full height" if bundle.top is None else f", cut-off {number}"
        inset, size = bars.inset + bundle.layer * bars.layers_apart, bars.diameter
        foot = (self._sloping_foot if bars.edge == "slope" else self._upright_foot)(bars, bundle)
        pieces = {name: [*self._head(bars, bundle, inset), *foot]}
        spare = self._code.stock_length - bends.true_length(pieces[name], bars.radius + size / 2)
        if spare < 0:
            pieces = self._lapped(bars, bundle, pieces[name], name, -spare)
        use = Use.SLOPING if bars.edge == "slope" else Use.UPRIGHT
        for piece, (role, path) in enumerate(pieces.items(), 1):
            paths = [[(u, y, level) for u, level in path] for y in bundle.places]
            spacing = 1000 * self._ribs.spacing
            group = self._group(role, size, spacing, paths, f"rib {name}", bars.radius, use)
            yield replace(group, piece=piece) if len(pieces) > 1 else group

    def _lapped(
        self, bars: EdgeBars, bundle: Bundle, whole: list[Point], name: str, over: float
    ) -> dict[str, list[Point]]:
        """The upper piece lies just inside the lower."""
        beside = bars.diameter + PASSING / 2
        head = self._head(bars, bundle, bars.inset + bundle.layer * bars.layers_apart + beside)
        top, *foot = whole[len(head) - 1 :]
        du, dz = ((a - b) / math.dist(top, foot[0]) for a, b in zip(top, foot[0], strict=True))
        short = max(over + END_SETBACK, WORTHWHILE)
        end = top[0] - short * du, top[1] - short * dz
        lap = float(
            round_up(self._code.lap_length(bars.diameter, False, 0.0), self._code.units.even(50))
        )
        inward = beside if bars.edge == "slope" else -beside
        start = end[0] - lap * du - inward * dz, end[1] - lap * dz + inward * du
        return {f"{name}, lower lift": [end, *foot], f"{name}, upper lift": [*head, start]}

    def _head(self, bars: EdgeBars, bundle: Bundle, inset: float) -> list[Point]:
        frame = self._frame
        if bars.edge == "upright":
            level = bundle.top or bars.top
            return [(frame.far_face(level, inset), level)]
        level = bundle.top or bars.top
        hook = [(frame.hook_end(level), level)] if bundle.top is None else []
        return [*hook, (frame.slope(level, inset), level)]

    def _sloping_foot(self, bars: EdgeBars, bundle: Bundle) -> list[Point]:
        """Cranked upright inside the slab's cover, then turned back along the bottom mat."""
        frame, size, shift = self._frame, bars.diameter, bundle.layer * bars.layers_apart
        u, level = cage.drop(frame, bars) - shift, frame.foot_level(size)
        crank = frame.slope_level(u, bars.inset + shift)
        return [(u, crank), (u, level + shift), (u - bars.foot + size / 2, level + shift)]

    def _upright_foot(self, bars: EdgeBars, bundle: Bundle) -> list[Point]:
        shift = bundle.layer * bars.layers_apart
        level = self._frame.foot_level(bars.diameter) + shift
        u = self._frame.far_face(level, bars.inset + shift)
        return [(u, level), (u + bars.foot - bars.diameter / 2, level)]

    def _ranged(self, use: Use, band: Band, kin: str, ties: list[list[Path]]) -> Iterator[BarGroup]:
        role = f"tie to the {'stem' if use is Use.LINK else self._frame.slab.member}"
        spacing, kin = round(band.pitch * band.ties.every, 6), f"{role} {kin} {band.start}"
        for number, paths in enumerate(ties):
            size, line = float(band.ties.diameter), f"{kin} {number}"
            radius = float(self._code.bend_radius(size))
            group = self._group(role, size, spacing, paths, line, radius, use)
            yield replace(group, range=kin) if len(ties) > 1 else group

    def _links(self, band: Band) -> Iterator[BarGroup]:
        """Each goes round the sloping bars, and round the upright ones at the stem's far face.
        Its ends pass each other there, outside the bars that run along the stem."""
        frame, size, stem = self._frame, band.ties.diameter, self._frame.stem
        y, half = frame.leg("stem", size), (size + PASSING / 2) / 2
        loops: list[list[Path]] = []
        halves: list[list[Path]] = []
        for level in cage.tie_places(band, *cage.tie_zone(frame, self._steel.sloping, "stem")):
            far = frame.far_face(level, stem.cover + size / 2 + PASSING)
            back = frame.slope(level, stem.cover + size / 2)
            if not frame.is_split(level):
                path = [(far, self._end, level - half), (far, -y, level - half), (back, -y, level)]
                path += [(back, y, level), (far, y, level + half), (far, -self._end, level + half)]
                loops.append([path])
                continue
            # Too long for one bar, so two overlap at both ends.
            back = frame.slope(level + half, stem.cover + size / 2)
            corners = (far, self._end), (far, -y), (back, -y), (back, self._end)
            halves.append(
                [
                    [(u, w * transverse, level - w * half) for u, transverse in corners]
                    for w in (1, -1)
                ]
            )
        yield from self._ranged(Use.LINK, band, "halves", halves)
        yield from self._ranged(Use.LINK, band, "loops", loops)

    def _hangers(self, band: Band) -> Iterator[BarGroup]:
        """Their ends pass each other on the bars across the bottom of the slab."""
        frame, size, slab = self._frame, band.ties.diameter, self._frame.slab
        y, half = frame.leg("slab", size), (size + PASSING / 2) / 2
        low = slab.cover + slab.outer[1] + size / 2 + PASSING / 2 - slab.thicknesses[0]
        inset = cage.hanger_inset(frame, self._steel.sloping, size)
        tallest = low + self._code.stock_length - frame.web
        loops: list[list[Path]] = []
        halves: list[list[Path]] = []
        cut_short: list[Path] = []
        places = list(cage.tie_places(band, *cage.tie_zone(frame, self._steel.sloping, "slab")))
        tops = [frame.slope_level(u, inset) for u in places]
        looped = max(TALLEST_LOOP, self._code.development_length(size))
        if min(tops, default=0) <= looped and max(tops, default=0) <= TALLEST_AMONG_LOOPS:
            looped = TALLEST_AMONG_LOOPS
        for u, top in zip(places, tops, strict=True):
            first = [(u - half, self._end, low), (u - half, -y, low)]
            second = [(u + half, -self._end, low), (u + half, y, low)]
            if top <= looped:
                loops.append([[*first, (u, -y, top), (u, y, top), *second[::-1]]])
                continue
            top = frame.slope_level(u + half, inset) - END_SETBACK
            pair: list[Path] = [[(*f[1][:2], min(top, tallest)), *f[::-1]] for f in (first, second)]
            if top > tallest:
                cut_short += pair
            else:
                halves.append(pair)
        yield from self._ranged(Use.HANGER, band, "short", [cut_short] if cut_short else [])
        yield from self._ranged(Use.HANGER, band, "halves", halves)
        yield from self._ranged(Use.HANGER, band, "loops", loops)
