"""The main bars that run along the wall from rib to rib, band by band."""

import math
from collections.abc import Iterator

from retwall_cad.core.model import BarGroup, Point, Prism, Use
from retwall_cad.detailing.rows import Row, RowPlacer
from retwall_cad.members.strip import END_SETBACK, Spaced
from retwall_cad.structures.wall.bars.stem_bars import face_line
from retwall_cad.structures.wall.ribbed.analysis.bands import (
    CLEAR,
    Band,
    end_gap,
    extra_length,
    row_lap,
    width_taken,
)
from retwall_cad.structures.wall.ribbed.analysis.beam import beam
from retwall_cad.structures.wall.ribbed.analysis.figures import x_of
from retwall_cad.structures.wall.ribbed.analysis.loads import ribs_of
from retwall_cad.structures.wall.ribbed.analysis.panel import Panel
from retwall_cad.structures.wall.ribbed.analysis.steel import RibbedSteel


class PanelRows:
    def __init__(self, steel: RibbedSteel, stem: Prism, placer: RowPlacer) -> None:
        self._steel, self._stem, self._placer = steel, stem, placer
        self._basis, self._g = steel.frame.basis, steel.frame.g
        # Those in the slab, with their sizes.
        self.in_slab: list[tuple[Row, float]] = []

    def groups(self) -> Iterator[BarGroup]:
        for panel, bands in self._steel.panels:
            for band in bands:
                yield from self._band(panel, band)

    def _point(self, panel: Panel, side: int, size: float, distance: float) -> Point:
        inset, joint = panel.cover + panel.outer[side] + size / 2, self._stem.outline[0][1]
        if panel.member == "stem":
            return face_line(self._stem, panel.faces[side], inset).at(joint + distance)
        return x_of(self._g, distance), inset if side else joint - inset

    def _row(self, panel: Panel, band: Band, side: int, extra: bool) -> Row:
        """In each pitch come a continuous bar, any extra one and then a tie, with equal gaps."""
        rows, tie = band.rows[side], band.ties.diameter
        spare = max(band.pitch - width_taken(self._basis, rows, tie), 0) / (2 + (rows.extra > 0))
        size = rows.extra if extra else rows.through
        before_tie = band.tie_offset - tie - CLEAR - spare - size / 2 - 0.5
        offset = before_tie if extra else spare + size / 2
        first, last = band.start + size / 2, band.end - size / 2
        start, end = (self._point(panel, side, size, at) for at in (first, last))
        stretch = math.dist(start, end) / (last - first)
        wanted = [
            min(cell * band.pitch + offset - size / 2, last - first) * stretch
            for cell in range(int(band.count))
        ]
        row = self._placer.row(
            panel.faces[side], size, start, end, wanted, lapped=not extra, in_bends=False
        )
        if panel.member != "stem":
            self.in_slab.append((row, size))
        return row

    def _band(self, panel: Panel, band: Band) -> Iterator[BarGroup]:
        sides, cover = (panel.main_side, 1 - panel.main_side), end_gap(self._basis) - END_SETBACK
        in_stem, code = panel.member == "stem", self._basis.code
        alike = in_stem and band.rows[0].through == band.rows[1].through

        def role(side: int) -> str:
            face = "both faces" if alike else f"{panel.faces[side]} face"
            return f"horizontal, {face}" if in_stem else f"{panel.faces[side]}, along the wall"

        for together in [sides] if alike else [(side,) for side in sides]:
            bars = Spaced(band.rows[together[0]].through, band.pitch)
            rows = [self._row(panel, band, side, False) for side in together]
            line = f"{panel.member} {band.start} {together}"
            top_cast = panel.is_top_cast(code, together[0], bars.diameter)
            lap = float(row_lap(self._basis, band, bars.diameter, top_cast))
            name = role(together[0])
            yield from self._placer.groups(
                panel.member, name, bars, rows, cover, line, lap, Use.MAIN
            )
        for side in sides:
            if size := band.rows[side].extra:
                top_cast = panel.is_top_cast(code, side, size)
                length = float(extra_length(self._basis, beam(ribs_of(self._g)), size, top_cast))
                name = f"{panel.faces[side]}{' face' if in_stem else ''}, extra in end bays"
                row, bars = self._row(panel, band, side, True), Spaced(size, band.pitch)
                yield self._placer.at_both_ends(panel.member, name, bars, row, cover, length)
