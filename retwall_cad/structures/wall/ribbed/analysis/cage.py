"""Where a rib's bars lie. In mm: `u` out from the foot of the stem's near face toward the rib's
tip, `level` above the top of the base, and `y` from the rib's middle."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import cached_property

import numpy as np

from retwall_cad.core import Num
from retwall_cad.structures.wall.basis import DesignBasis
from retwall_cad.structures.wall.geometry import Geometry
from retwall_cad.structures.wall.ribbed.analysis.bands import Band
from retwall_cad.structures.wall.ribbed.analysis.loads import ribs_of
from retwall_cad.structures.wall.ribbed.analysis.panel import Panel

# Between bars that only pass each other.
PASSING = 1.0
# A bar's hook stays this far under the cover at the top of the stem, clear of the highest row.
UNDER_THE_TOP = 90.0
STEEP = math.cos(math.radians(12))


@dataclass(frozen=True)
class Frame:
    """The space that the concrete, the panels' bars and the ties leave for the main bars."""

    basis: DesignBasis
    g: Geometry
    stem: Panel
    slab: Panel
    stem_bands: tuple[Band, ...]
    slab_bands: tuple[Band, ...]
    _corners: dict[tuple[str, float, float], float] = field(default_factory=dict, compare=False)

    @cached_property
    def web(self) -> float:
        return 1000 * ribs_of(self.g).thickness

    @cached_property
    def sin_slope(self) -> float:
        return float(self.g.sin_rib_slope)

    @cached_property
    def link(self) -> float:
        """The largest tie to the stem."""
        return float(max(band.ties.diameter for band in self.stem_bands))

    @cached_property
    def hanger(self) -> float:
        """The largest tie to the slab."""
        return float(max(band.ties.diameter for band in self.slab_bands))

    def is_split(self, level: float) -> bool:
        """Whether a link there is too long for one bar."""
        length = 2 * (self.slope(level) - self.far_face(level)) + 3 * self.web
        return bool(length > self.basis.code.stock_length)

    @cached_property
    def link_slack(self) -> float:
        """A link's halves are alike but one lies higher, so one stops short of the slope."""
        return (
            (self.link + PASSING) * math.sqrt(1 - self.sin_slope**2) if self.is_split(0.0) else 0.0
        )

    def slope(self, level: Num, inset: Num = 0.0) -> Num:
        """The `u` of a line `inset` inside the sloping edge."""
        return (
            self.slab.length - level * self.g.rib_run / self.g.stem_height - inset / self.sin_slope
        )

    def slope_level(self, u: Num, inset: Num) -> Num:
        return (self.slope(0, inset) - u) * self.g.stem_height / self.g.rib_run

    def near_face(self, level: Num) -> Num:
        return level * (self.g.rib_foot - self.g.rib_run) / self.g.stem_height

    def far_face(self, level: Num, inset: Num = 0.0) -> Num:
        ends = [self.near_face(each) - self.stem.thickness(each) for each in (0, self.stem.length)]
        gradient = (ends[1] - ends[0]) / self.stem.length
        return ends[0] + gradient * level + inset * math.hypot(1, gradient)

    def leg(self, member: str, size: float) -> float:
        """The `y` of a tie's legs. Those to the slab pass inside those to the stem."""
        outside = 0 if member == "stem" else self.link + PASSING / 2
        return self.web / 2 - self.stem.cover - outside - size / 2

    def outermost(self, size: float) -> float:
        """The `y` of the corner bars."""
        return self.leg("slab", self.hanger) - (self.hanger + size) / 2 - PASSING

    def _in_the_corner(self, member: str, size: float, sin_slope: float) -> float:
        """How far a corner bar's centre stands from the layer outside the ties, square to it."""
        if (member, size, sin_slope) in self._corners:
            return self._corners[member, size, sin_slope]
        bands = self.stem_bands if member == "stem" else self.slab_bands
        found = []
        for tie in {float(band.ties.diameter) for band in bands}:
            radius = self.basis.code.bend_radius(tie) + tie / 2
            touching = (size + tie) / 2 + PASSING
            angles = np.linspace(0, np.pi / 2, 46)
            aside = self.leg(member, tie) - radius * (1 - np.sin(angles)) - self.outermost(size)
            needed = sin_slope * radius * (1 - np.cos(angles))
            needed += np.sqrt(np.maximum(touching**2 - aside**2, 0))
            found.append(tie / 2 + needed[abs(aside) < touching].max(initial=touching))
        self._corners[member, size, sin_slope] = float(max(*found, size / 2 + tie + PASSING))
        return self._corners[member, size, sin_slope]

    def inset(self, edge: str, size: float) -> float:
        """Of the outer layer of bars, from the `slope` or from the stem's far face."""
        if edge == "slope":
            return (
                self.stem.cover
                + self.link_slack
                + self._in_the_corner("stem", size, self.sin_slope)
            )
        rows = max(max(band.rows[1]) for band in self.stem_bands)
        # They stand in the ties' corners, inside the bars that run along the stem.
        inside_rows = self.stem.outer[1] + rows + size / 2 + 2 * PASSING
        return self.stem.cover + max(inside_rows, self._in_the_corner("stem", size, 1))

    def foot_level(self, size: float) -> float:
        """Of the outer layer's feet, which lie on the bottom mat and inside the ties."""
        rows = max(max(band.rows[1]) for band in self.slab_bands)
        above = max(rows, float(self.basis.code.clear_spacing(size))) + size / 2 + PASSING
        above = max(above, self._in_the_corner("slab", size, 1))
        return self.slab.cover + self.slab.outer[1] + above - self.slab.thicknesses[0]

    @property
    def top_mat(self) -> float:
        """The level of its underside."""
        rows = max(max(band.rows[0]) for band in self.slab_bands)
        return float(-self.slab.cover - self.slab.outer[0] - rows)

    def hook_level(self, size: float, inset: float) -> float:
        """The highest at which a sloping bar has space to turn level into the stem."""
        code = self.basis.code
        turn = math.asin(self.sin_slope)
        leg = (code.bend_radius(size) + size / 2) * math.tan(turn / 2) + code.bend_tail(size) + 5
        available = [self.slope(z, inset) - self.hook_end(z) - leg for z in (0, self.stem.length)]
        level = self.stem.length * available[0] / (available[0] - available[1])
        return float(min(level, self.stem.length - self.stem.cover - UNDER_THE_TOP - size))

    def hook_end(self, level: float) -> Num:
        rows = max(self.stem_bands[-1].rows[1])
        return self.far_face(level, self.stem.cover + self.stem.outer[1] + rows + 5)


@dataclass(frozen=True)
class Bundle:
    """Bars of one layer that all stop together. `top` is None for the full height."""

    layer: int
    places: tuple[float, ...]
    theoretical: float | None = None
    top: float | None = None


@dataclass(frozen=True)
class EdgeBars:
    """The main bars along the `slope`, or `upright` in the stem. Bundles stop in their order."""

    edge: str
    diameter: float
    inset: float
    layers_apart: float
    # Whether they may outgrow the stock length, and so leave space inside each layer for a lap.
    lapped: bool
    bundles: tuple[Bundle, ...]
    foot: float
    # Where the bars that run the full height end.
    top: float
    radius: float

    @property
    def count(self) -> int:
        return sum(len(bundle.places) for bundle in self.bundles)

    @property
    def inner_layer(self) -> float:
        """How far inside the outer layer any second one lies."""
        return max(bundle.layer for bundle in self.bundles) * self.layers_apart

    @property
    def innermost(self) -> float:
        """The inset of the innermost bar."""
        return self.inset + self.inner_layer + (self.diameter + PASSING / 2 if self.lapped else 0.0)


def tie_places(band: Band, least: float, most: float) -> Iterator[float]:
    """From the joint, within two limits."""
    for cell in range(0, int(band.count), band.ties.every):
        if (
            least
            <= (place := band.start + cell * band.pitch + band.tie_offset)
            <= min(most, band.end)
        ):
            yield float(place)


def drop(frame: Frame, sloping: EdgeBars) -> float:
    """The `u` at which the outer sloping bars go down the slab: inside its cover, and with space
    for both their bends."""
    code, size, slab = frame.basis.code, sloping.diameter, frame.slab
    taken = code.bend_radius(size) + size / 2 + sloping.inner_layer
    both_bends = taken * (1 + math.tan(math.acos(frame.sin_slope) / 2))
    # A toe's bottom bars turn up at its tip.
    turned = (
        slab.outer[1] + code.clear_spacing(max(code.diameters)) if slab.member == "toe" else 0.0
    )
    u = slab.length - max(slab.cover, frame.stem.cover) - turned - size / 2 - PASSING
    return float(min(u, frame.slope(frame.foot_level(size) + both_bends + 2, sloping.inset)))


def hanger_inset(frame: Frame, sloping: EdgeBars, size: float) -> float:
    """Ties to the slab loop over just under the sloping bars, and clear of the links round them."""
    clear = frame.stem.cover + frame.link_slack + frame.link
    clear += float(frame.basis.code.clear_spacing(frame.link))
    # Under a steep edge they run beside those bars, and no longer cross them.
    beside = frame.basis.code.clear_spacing(sloping.diameter) if frame.sin_slope > STEEP else 0.0
    return (
        max(sloping.innermost + sloping.diameter / 2 + float(beside), clear)
        + size / 2
        + 2 * PASSING
    )


def tie_zone(frame: Frame, sloping: EdgeBars, member: str) -> tuple[float, float]:
    """Where the rib has space for ties to the stem, or to the slab."""
    clear = float(frame.basis.code.clear_spacing(sloping.diameter))
    if member == "stem":
        return 0.0, sloping.top - sloping.diameter - frame.link - clear
    # The shortest stands this far into the rib.
    rise = 10 * frame.hanger
    inset = hanger_inset(frame, sloping, frame.hanger)
    # The tallest keeps under the sloping bars' hooks.
    under_hooks = sloping.top - 8 * sloping.diameter
    by_the_feet = drop(frame, sloping) - sloping.inner_layer - sloping.diameter / 2 - clear
    last = min(frame.slope(rise, inset), by_the_feet - frame.hanger - PASSING)
    return float(frame.slope(under_hooks, inset)), float(last)
