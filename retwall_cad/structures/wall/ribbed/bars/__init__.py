"""The bars that ribs add to a wall's cage."""

from collections.abc import Sequence
from functools import cached_property

from retwall_cad.core.model import BarGroup, Prism
from retwall_cad.detailing.rows import Row, RowPlacer
from retwall_cad.detailing.shapes import Transverse
from retwall_cad.structures.wall.analysis.design import WallDesign
from retwall_cad.structures.wall.bars import AddedBars
from retwall_cad.structures.wall.ribbed.analysis.steel import ribbed_steel
from retwall_cad.structures.wall.ribbed.bars.panel_rows import PanelRows
from retwall_cad.structures.wall.ribbed.bars.rib_bars import RibDetailer
from retwall_cad.structures.wall.ribbed.bars.round_ribs import round_the_ribs


class RibbedBars(AddedBars):
    def __init__(self, design: WallDesign) -> None:
        super().__init__(design)
        self._steel = ribbed_steel(design.added)
        frame = self._steel.frame
        self.in_stem = max(max(each) for band in frame.stem_bands for each in band.rows)
        if frame.slab.member == "toe" or not design.geometry.toe:
            self.under_feet = max(max(band.rows[1]) for band in frame.slab_bands)

    @cached_property
    def first(self) -> list[BarGroup]:
        return list(RibDetailer(self._steel).groups())

    def cleared(self, bars: Sequence[Transverse], places: list[list[float]]) -> list[list[float]]:
        basis, length = self.design.basis, round(1000 * self.design.geometry.length, 3)
        edge = basis.end_cover + max(bar.bars.diameter for bar in bars) / 2
        return round_the_ribs(basis.code, bars, places, self.first, (edge, length - edge))

    def rows(
        self, stem: Prism, placer: RowPlacer
    ) -> tuple[list[BarGroup], list[tuple[Row, float]]]:
        panels = PanelRows(self._steel, stem, placer)
        return list(panels.groups()), panels.in_slab
