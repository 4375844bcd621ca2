"""The sizes that the search may try: the practical limits, and the key that each wall gets."""

import dataclasses
from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from retwall_cad.core import Num, either
from retwall_cad.core.rounding import round_up
from retwall_cad.structures.wall.basis import DesignBasis
from retwall_cad.structures.wall.geometry import SHORTEST_SLAB, Geometry, steps_in
from retwall_cad.structures.wall.inputs.founding import LOWEST_PROP, SHORTEST_STEM, THINNEST_BASE
from retwall_cad.structures.wall.inputs.keys import LONGEST_SLAB, Key
from retwall_cad.structures.wall.inputs.site_keys import TALLEST
from retwall_cad.structures.wall.sizing.key_sizing import Affords, with_least_keys

THINNEST_STEM = 0.2
THINNEST_MASS = 0.3
THINNEST_MASONRY = 0.45
THICKEST_MASS = 8.0
SHALLOWEST_KEY = 0.3
NARROWEST_KEY = 0.3


def steps(basis: DesignBasis, given: float | None, least: float, most: float) -> Num:
    if given is not None:
        return np.array([given])
    step = basis.grid
    least = round_up(least, step)
    return np.round(least + step * np.arange(int(max(most - least, 0) / step + 1e-6) + 1), 9)


def projections(basis: DesignBasis, member: str, least: float, most: float) -> Num:
    """The lengths to try for the toe or heel, within any limit on it."""
    found = steps(basis, getattr(basis.spec.wall, member), least, most)
    if (limit := getattr(basis.spec.limits, member)) is None:
        return found
    allowed = found[found <= limit + 1e-9]
    return allowed if len(allowed) else np.array([limit])


@dataclass(frozen=True)
class Grid:
    basis: DesignBasis
    base_thickness: Num
    stem_top: Num
    stem_bottom: Num
    toe: Num
    heel: Num
    # The most that the open projections may add up to.
    open_reach: float
    deepest_key: float
    key_at_heel: bool = False
    key_widening: float = 0.0
    # Whether each stem is as thick at its foot as at its top.
    parallel: bool = False
    batter: str = "front"

    @property
    def key(self) -> Key | None:
        """None where no wall will have one."""
        spec = self.basis.spec
        if spec.wall.kind.plain:
            return None
        if isinstance(spec.wall.key, Key):
            return spec.wall.key
        return Key() if spec.wall.key == "auto" and spec.assume.passive != "none" else None

    def wall(self, base_thickness: float, top: float, foot: Num, toe: Num, heel: Num) -> Geometry:
        height, depth = self.basis.levels(base_thickness)
        wall = self.basis.spec.wall
        return Geometry(
            *(height, depth, wall.length, toe, heel, base_thickness, top, foot, self.batter),
            prop_depth=wall.prop.depth if wall.kind.propped else None,
            masonry_stem=self.basis.spec.materials.masonry.unit_weight is not None,
            steps=steps_in(height - base_thickness, wall.step_height) if wall.step_height else None,
        )

    def feet(self, top: float, fitting: bool = True) -> Num:
        """The feet to try under `top`: those `fitting` it, or all."""
        if self.parallel:
            return np.array([top])
        return self.stem_bottom[self.stem_bottom >= (top if fitting else 0.0)]

    def stepped_feet(self, base_thickness: float, top: float) -> Num:
        """As `feet`, but where the stem has steps, each is a whole 25 mm or inch wide."""
        stem, feet = self.wall(base_thickness, top, top, 0.0, 0.0), self.feet(top)
        if not stem.steps or self.basis.spec.wall.stem_bottom or not len(feet):
            return feet
        step = stem.steps.number * self.basis.grid / (1 if self.batter == "both" else 2)
        whole = np.round(top + step * np.arange(int((feet[-1] - top) / step + 1e-6) + 2), 9)
        return whole[whole >= feet[0] - 1e-9]

    def plans(self) -> tuple[Num, Num]:
        """Every toe and heel that may go together."""
        wall = self.basis.spec.wall
        toe, heel = (each.ravel() for each in np.meshgrid(self.toe, self.heel))
        reach = either(wall.toe is None, toe, 0.0) + either(wall.heel is None, heel, 0.0)
        within = reach <= self.open_reach + 1e-9
        return toe[within], heel[within]

    def _key_places(self, g: Geometry, key: Key) -> list[Num]:
        """Offsets from the toe: under the stem first, where the key bends neither slab."""
        at_heel, ribbed = g.base_width - g.key_width, g.ribs.slab if g.ribs else None
        if key.offset is not None:
            return [np.full_like(at_heel, key.offset)]
        if self.key_at_heel:
            return [at_heel]
        # A slab that spans between ribs cannot take the key's moment.
        under_stem = np.minimum(g.toe, at_heel)
        if ribbed == "heel":
            under_stem = np.maximum(g.toe + g.stem_bottom - g.key_width, 0)
        if self.basis.spec.assume.key_method == "textbook":
            return [under_stem]
        tips = {"toe": 0 * at_heel, "heel": at_heel}
        return [under_stem, *(offset for slab, offset in tips.items() if slab != ribbed)]

    def with_keys(
        self, g: Geometry, keep_sliding: bool = True, affords: Affords | None = None
    ) -> Geometry:
        """A wall may come back more than once, with its key at different places. Walls whose base
        cannot hold a key at its given place are dropped."""
        key, basis = self.key, self.basis
        if key is None:
            return g
        g = g.take(g.base_width >= (key.offset or 0) + (key.width or THINNEST_STEM) - 1e-9)
        narrowest = round_up(max(NARROWEST_KEY, (2 * basis.base_cover + 150) / 1000), basis.grid)
        under = either(basis.spec.wall.kind.massive, 0.0, g.stem_bottom)
        if g.ribs:
            # A thin stem says nothing of the thrust, so the key is as a cantilever's would be.
            under = np.maximum(under, round_up(g.height / 12, basis.grid))
        width = key.width or np.maximum(under, narrowest) + self.key_widening
        width = np.minimum(width, g.base_width - (key.offset or 0))
        g = dataclasses.replace(g, key_width=np.round(width, 9))
        places = [np.round(offsets, 9) for offsets in self._key_places(g, key)]
        least = basis.against_slip.key_depth
        depths = steps(basis, key.depth, max(SHALLOWEST_KEY, least), self.deepest_key)
        optional = not (least or isinstance(basis.spec.wall.key, Key))
        return with_least_keys(basis, g, places, depths, optional, keep_sliding, affords)

    def coarse(self) -> "Grid":
        def thinned(values: Num, count: int) -> Num:
            return values[np.unique(np.linspace(0, len(values) - 1, count).round().astype(int))]

        return dataclasses.replace(
            self,
            base_thickness=thinned(self.base_thickness, 6),
            stem_top=thinned(self.stem_top, 6 if self.parallel else 2),
            stem_bottom=thinned(self.stem_bottom, 6),
            toe=thinned(self.toe, 12),
            heel=thinned(self.heel, 12),
            # Thinning moves the sums a little; the widest bases must stay in.
            open_reach=self.open_reach + self.basis.grid,
        )


def _massive_top(
    grid: Grid, tops: Num, overstress: Callable[[DesignBasis, Geometry], Num]
) -> float:
    """That of the leanest stem that stands. A load on the top can ask for more than the least."""
    best, leanest = tops[0], np.inf
    for top in tops:
        if 2 * top >= leanest or (leanest < np.inf and top > best + 3.5 * grid.basis.grid):
            break
        thickness = grid.base_thickness[0]
        stems = grid.wall(thickness, top, grid.stepped_feet(thickness, top), 0.0, 0.0)
        foot = stems.stem_bottom[overstress(grid.basis, stems) == 0].min(initial=np.inf)
        best, leanest = min((best, leanest), (top, round(top + foot, 9)), key=lambda each: each[1])
    return float(best)


def grids(basis: DesignBasis, batter: str = "") -> list[Grid]:
    """The default grid first; then, to try only if nothing in it fits, a wider key, a key at the
    heel's end, and a thicker top."""
    wall, cover, least = basis.spec.wall, basis.spec.materials.cover, basis.against_slip
    height = basis.levels(wall.base_thickness or THINNEST_BASE)[0]
    thickest = min(max(0.6, height / 5), 3.0)
    base = steps(
        basis,
        wall.base_thickness,
        max(THINNEST_BASE, (2 * basis.base_cover + 150) / 1000),
        thickest,
    )
    heights = np.array([basis.levels(each)[0] for each in base])
    shortest = wall.prop.depth + LOWEST_PROP if wall.prop.depth else SHORTEST_STEM
    usable = (heights - base >= shortest - 1e-9) & (heights <= TALLEST + 1e-9)
    thinnest = max(THINNEST_STEM, (2 * cover + 100) / 1000, height / 40)
    if wall.kind.massive:
        masonry = basis.spec.materials.masonry.unit_weight
        thinnest = max(thinnest, THINNEST_MASONRY if masonry else THINNEST_MASS)
        thickest = min(max(1.2 * height, 1.0), THICKEST_MASS)
    tops = steps(basis, wall.stem_top, thinnest, min(wall.stem_bottom or thickest, 3.0))
    tops = np.minimum(tops, wall.stem_bottom or np.inf)
    # A basement's wall has upright faces, unless both its thicknesses are given.
    parallel = wall.kind.propped and None in (wall.stem_top, wall.stem_bottom)
    if parallel and wall.stem_bottom:
        tops = np.array([wall.stem_bottom])
    key = wall.key if isinstance(wall.key, Key) else Key()
    # In an earthquake the fill over the heel pushes too, so each metre of it holds less.
    widest = (3.0 if basis.site.seismic else 1.5) * height
    reach = max(3.0, widest, (key.offset or 0) + (key.width or NARROWEST_KEY))
    reach = float(min(round_up(reach, basis.grid), LONGEST_SLAB))
    longest = reach - (SHORTEST_SLAB if wall.toe is None and wall.heel is None else 0.0)
    first = Grid(
        basis,
        base[usable] if usable.any() else np.array([THINNEST_BASE]),
        tops if parallel else tops[:1],
        steps(
            basis, wall.stem_bottom, max(tops[0], least.stem_bottom), max(thickest, tops[0] + 0.4)
        ),
        projections(basis, "toe", SHORTEST_SLAB, longest),
        projections(basis, "heel", max(SHORTEST_SLAB, least.heel), longest),
        reach,
        deepest_key=float(round_up(np.clip(height / 5, 0.6, 1.5), basis.grid)),
        key_at_heel=bool(least.key_depth),
        parallel=parallel,
        batter=batter or ("front" if wall.batter == "auto" else wall.batter),
    )
    if overstress := basis.behaviour.massive_excess:
        top = _massive_top(first, tops, overstress)
        first = dataclasses.replace(first, stem_top=np.array([top]))
    found = [first]
    widenings = [0.0, float(round_up(height / 15, basis.grid))] if key.width is None else [0.0]
    movable = key.offset is None and wall.heel != 0 and not wall.kind.ribs_on
    places = [False, True] if movable and not first.key_at_heel else [first.key_at_heel]
    if first.key is not None:
        found = [
            dataclasses.replace(first, key_at_heel=at_heel, key_widening=widening)
            for at_heel in places
            for widening in widenings
        ]
    if len(tops) > 1 and not parallel and not wall.kind.massive:
        found.append(dataclasses.replace(first, stem_top=tops[1:]))
    return found
