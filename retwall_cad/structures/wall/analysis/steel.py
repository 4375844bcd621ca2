"""The bars in a wall's cross-section."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from typing import NamedTuple

from retwall_cad.core import Limit
from retwall_cad.members.strip import Spaced
from retwall_cad.structures.wall.analysis import base, key, nominal, stem
from retwall_cad.structures.wall.basis import DesignBasis
from retwall_cad.structures.wall.geometry import Geometry


@dataclass(frozen=True)
class Steel:
    module: float
    stem: stem.StemSteel
    grid: nominal.StemGrid
    layers: dict[str, base.LayerSteel]
    key: Spaced | None

    @property
    def cage(self) -> nominal.StemCage:
        return nominal.StemCage(self.stem, self.grid)

    @property
    def heaviest(self) -> float:
        """The most steel across the base in one layer."""
        layers = self.layers.values()
        return float(max(bars.area for each in layers for bars in (each.main, each.other) if bars))

    def slab_bars(self, member: str, layer: str) -> Spaced:
        steel = self.layers[layer]
        own, other = steel.main, steel.other
        bars = (own or other) if base.MAIN_MEMBER[layer] == member else (other or own)
        assert bars is not None
        return bars


def base_limits(
    basis: DesignBasis, g: Geometry, steel: Steel, demands: base.SlabDemands
) -> Iterator[Limit]:
    """Every limit that `Reinforcer` weighs below the stem, for one wall and its bars."""
    for (member, layer), demand in demands.items():
        yield from base.slab_limits(basis, g, member, layer, steel.slab_bars(member, layer), demand)
    yield nominal.distribution_limit(basis, "base", 1000 * g.base_thickness, steel.heaviest)
    if steel.key:
        yield from key.key_limits(basis, g, steel.key)
        yield nominal.distribution_limit(basis, "key", 1000 * g.key_width, steel.key.area)


class Customary(NamedTuple):
    """`saving` is a share of its cost, with both walls' bars as scheduled."""

    geometry: Geometry
    saving: float


class Sized(NamedTuple):
    """What a search finds."""

    geometry: Geometry
    steel: Steel | None = None
    # Any bars that the kind of wall adds to those of the cross-section.
    added: object = None
    customary: Customary | None = None
    # With the steel as estimated, until the search ends and it is scheduled.
    cost: float = math.nan
    # Zero when it passes all that the search checks, which is all but slip and the placed bars.
    excess: float = 0.0
    # What the bars of the slabs carry, which shapes their bends.
    slab_demands: base.SlabDemands | None = None
