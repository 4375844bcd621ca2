"""The sizes that the search may try: the practical limits, and the places for a key."""

import dataclasses
from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property
from itertools import product

import numpy as np

from retwall_cad.core import Num, either
from retwall_cad.core.rounding import round_up
from retwall_cad.structures.wall.basis import DesignBasis, remembered
from retwall_cad.structures.wall.geometry import SHORTEST_SLAB, Geometry, Ribs, steps_in
from retwall_cad.structures.wall.inputs.founding import LOWEST_PROP, SHORTEST_STEM, THINNEST_BASE
from retwall_cad.structures.wall.inputs.keys import BATTERS, LONGEST_SLAB, Key, Wall
from retwall_cad.structures.wall.inputs.kind_rules import STEEPEST_TAPER
from retwall_cad.structures.wall.inputs.site_keys import TALLEST

THINNEST_STEM = 0.2
THINNEST_MASS = 0.3
THINNEST_MASONRY = 0.45
THICKEST_MASS = 8.0
SHALLOWEST_KEY = 0.3
NARROWEST_KEY = 0.3
# The least height of a wall whose slabs may be tapered, and the least fall that is worth forming.
TAPERED_FROM, LEAST_FALL = 6.0, 0.2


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
    key_widening: float = 0.0
    # Whether each stem is as thick at its foot as at its top.
    parallel: bool = False
    batters: tuple[str, ...] = ("front",)
    ribs: Ribs | None = None
    # Whether no taper is tried.
    level: bool = False

    @cached_property
    def key(self) -> Key | None:
        """None where no wall will have one."""
        spec = self.basis.spec
        if spec.wall.kind.plain:
            return None
        if isinstance(spec.wall.key, Key):
            return spec.wall.key
        return Key() if spec.wall.key == "auto" and spec.assume.passive != "none" else None

    def wall(self, base_thickness: Num, top: Num, foot: Num, toe: Num, heel: Num) -> Geometry:
        """With the first batter, and no key. Several thicknesses must all be buried."""
        height, depth = self.basis.levels(float(np.max(base_thickness, initial=0)))
        wall = self.basis.spec.wall
        return Geometry(
            *(height, depth, wall.length, toe, heel, base_thickness, top, foot, self.batters[0]),
            ribs=self.ribs,
            toe_fall=wall.fall("toe"),
            heel_fall=wall.fall("heel"),
            prop_depth=wall.prop.depth if wall.kind.propped else None,
            masonry_stem=self.basis.spec.materials.masonry.unit_weight is not None,
            steps=steps_in(height - base_thickness, wall.step_height) if wall.step_height else None,
        )

    @cached_property
    def buried(self) -> int:
        """How many of the thicknesses leave an open founding depth as it is."""
        levels = [self.basis.levels(each) for each in self.base_thickness]
        return levels.count(levels[0])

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
        step = stem.steps.number * self.basis.grid / (1 if self.batters[0] == "both" else 2)
        whole = np.round(top + step * np.arange(int((feet[-1] - top) / step + 1e-6) + 2), 9)
        return whole[whole >= feet[0] - 1e-9]

    def plans(self) -> tuple[Num, Num]:
        """Every toe and heel that may go together."""
        wall = self.basis.spec.wall
        toe, heel = (each.ravel() for each in np.meshgrid(self.toe, self.heel))
        reach = either(wall.toe is None, toe, 0.0) + either(wall.heel is None, heel, 0.0)
        within = reach <= self.open_reach + 1e-9
        return toe[within], heel[within]

    @property
    def key_is_optional(self) -> bool:
        given = isinstance(self.basis.spec.wall.key, Key)
        return not (self.key and (given or self.basis.against_slip.key_depth))

    @cached_property
    def key_depths(self) -> Num:
        least = max(SHALLOWEST_KEY, self.basis.against_slip.key_depth)
        return steps(self.basis, self.key.depth if self.key else 0.0, least, self.deepest_key)

    @cached_property
    def key_places(self) -> tuple[str, ...]:
        """Under the stem first, where a key bends neither slab."""
        spec = self.basis.spec
        if self.key is None or self.key.offset is not None:
            return ("given",) if self.key else ()
        if self.basis.against_slip.key_depth:
            return ("heel",)
        # A slab that spans between ribs cannot take the key's moment.
        tips = [slab for slab in ("heel", "toe") if slab != spec.wall.kind.ribs_on]
        if spec.assume.key_method == "textbook":
            tips = [slab for slab in tips if slab == "heel" and not spec.wall.kind.ribs_on]
        return ("stem", *(slab for slab in tips if getattr(spec.wall, slab) != 0))

    @cached_property
    def tapers(self) -> tuple[tuple[bool, bool], ...]:
        """Whether the toe and the heel taper, in each way that is tried."""
        spec, wall = self.basis.spec, self.basis.spec.wall
        is_open = (
            wall.taper and wall.kind.tapers and wall.base_thickness is None and not spec.is_section
        )
        if (
            self.level
            or not is_open
            or self.basis.levels(self.base_thickness[0])[0] < TAPERED_FROM - 1e-9
        ):
            return ((False, False),)
        toes, heels = ((False, True)[: 1 + (each != 0)] for each in (wall.toe, wall.heel))
        ways = product(toes, heels)
        # A heel that is free to be long enough gains more by it than a toe does.
        free = wall.heel is None and spec.limits.heel is None
        return tuple(each for each in ways if not (free and each == (True, False)))

    def tapered(self, g: Geometry, toe: Num, heel: Num) -> Geometry:
        """To half the base's thickness, where those are true."""
        if len(self.tapers) == 1:
            return g
        tip = np.maximum(round_up(g.base_thickness / 2, self.basis.grid), self.base_thickness[0])
        fall = np.round(np.maximum(g.base_thickness - tip, 1e-3), 9)
        return dataclasses.replace(g, toe_fall=toe * fall, heel_fall=heel * fall)

    def faults(self, g: Geometry) -> list[Num]:
        """Each says which of these walls are not on the grid, for one reason."""
        found = [~np.broadcast_to(self.holds_its_key(g), g.toe.shape)]
        for member in ("toe", "heel") if len(self.tapers) > 1 else ():
            fall = g.fall(member) + np.zeros(len(g.toe))
            found += (
                (fall > 0) & (fall < LEAST_FALL - 1e-9),
                g.slope(member) > STEEPEST_TAPER + 1e-9,
            )
        return found

    def has(self, g: Geometry) -> Num:
        return ~np.any(self.faults(g), axis=0)

    def holds_its_key(self, g: Geometry) -> Num:
        key = self.key or Key()
        return g.base_width >= (key.offset or 0) + (key.width or THINNEST_STEM) - 1e-9

    def keyed(self, g: Geometry, place: Num, depth: Num) -> Geometry:
        """With keys at those indices of `key_places`. A `depth` of 0 is none."""
        key, basis = self.key, self.basis
        if key is None:
            return g
        narrowest = round_up(max(NARROWEST_KEY, (2 * basis.base_cover + 150) / 1000), basis.grid)
        under = 0.0 if basis.spec.wall.kind.massive else g.stem_bottom
        if basis.spec.wall.kind.ribs_on:
            # A thin stem says nothing of the thrust, so the key is as a cantilever's would be.
            under = np.maximum(under, round_up(g.height / 12, basis.grid))
        width = key.width or np.maximum(under, narrowest) + self.key_widening
        width = np.round(np.minimum(width, np.maximum(g.base_width - (key.offset or 0), 0.1)), 9)
        at_heel = g.base_width - width
        offsets = {"given": key.offset, "toe": 0.0, "heel": at_heel}
        if basis.spec.wall.kind.ribs_on == "heel":
            offsets["stem"] = np.maximum(g.toe + g.stem_bottom - width, 0)
        else:
            offsets["stem"] = np.minimum(g.toe, at_heel)
        offset = np.round(np.choose(place, [offsets[each] for each in self.key_places]), 9)
        return dataclasses.replace(g, key_depth=depth, key_width=width, key_offset=offset)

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


def _massive_top(grid: Grid, tops: Num, standing: Callable[[DesignBasis, Geometry], Num]) -> float:
    """That of the leanest stem that stands. A load on the top can ask for more than the least."""
    best, leanest = tops[0], np.inf
    for top in tops:
        if 2 * top >= leanest or (leanest < np.inf and top > best + 3.5 * grid.basis.grid):
            break
        thickness = grid.base_thickness[0]
        feet = grid.stepped_feet(thickness, top)
        feet = feet[top + feet < leanest - 1e-9]
        if len(feet) and len(
            stand := standing(grid.basis, grid.wall(thickness, top, feet, 0.0, 0.0))
        ):
            best, leanest = top, top + feet[stand[0]]
    return float(best)


def open_batters(wall: Wall) -> tuple[str, ...]:
    """A stem of given thickness is not turned round."""
    kind = wall.kind
    if wall.batter != "auto":
        return (wall.batter,)
    if wall.stem_bottom or kind.propped or kind.ribs_on:
        return BATTERS[:1]
    return BATTERS if kind.massive else BATTERS[:2]


@remembered
def grids(basis: DesignBasis, batter: str = "") -> list[Grid]:
    """The default grid first; then, to try only if nothing in it fits, a wider key and a thicker
    top."""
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
        parallel=parallel,
        batters=(batter,) if batter else open_batters(wall),
    )
    if standing := basis.behaviour.massive_standing:
        top = _massive_top(first, tops, standing)
        first = dataclasses.replace(first, stem_top=np.array([top]))
    found = [first]
    if first.key is not None and key.width is None:
        widening = float(round_up(height / 15, basis.grid))
        found.append(dataclasses.replace(first, key_widening=widening))
    if len(tops) > 1 and not parallel and not wall.kind.massive:
        # The fewest that span the range, since each needs a search of its own.
        thicker = tops[np.unique(np.geomspace(1, len(tops) - 1, 4).round().astype(int))]
        found += [dataclasses.replace(first, stem_top=np.array([each])) for each in thicker]
    return found
