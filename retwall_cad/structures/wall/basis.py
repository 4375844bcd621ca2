"""The input with every default settled: what the design works from."""

import functools
from collections.abc import Callable
from dataclasses import dataclass, field, replace
from typing import Any, Concatenate, NamedTuple, ParamSpec, TypeVar, cast

import numpy as np

from retwall_cad.codes import Code
from retwall_cad.core import Num, is_recording, unrecorded
from retwall_cad.core.measures import Measures
from retwall_cad.core.rounding import GRID, round_up
from retwall_cad.inputs.materials import make_code
from retwall_cad.members.actions import Actions, SlabDiagrams
from retwall_cad.members.strip import Face, Spaced
from retwall_cad.structures.wall.geometry import Geometry
from retwall_cad.structures.wall.inputs.founding import least_depth
from retwall_cad.structures.wall.inputs.keys import WallSpec
from retwall_cad.structures.wall.site.ground import Site
from retwall_cad.structures.wall.site.load_cases import Cases, LoadCase, load_cases

P = ParamSpec("P")
T = TypeVar("T")
# Bounds the memory that one batch of walls takes.
MOST_ANSWERS = 64


class Minima(NamedTuple):
    """The least of some sizes that are open, in m."""

    heel: float = 0.0
    stem_bottom: float = 0.0
    key_depth: float = 0.0


class Behaviour(NamedTuple):
    """How a kind of wall carries its loads. Depths are in m below its top."""

    prop_force: Callable[["DesignBasis", Geometry, LoadCase], Num]
    # In the stem at a depth, in one load case.
    stem_case: Callable[["DesignBasis", Geometry, LoadCase, Num], Actions]
    # For the upright bars of one face, at a level in m above the base, over all the cases.
    stem_envelope: Callable[["DesignBasis", Geometry, tuple[LoadCase, ...], Num, str], Actions]
    slab_diagrams: Callable[["DesignBasis", Geometry, str, float], SlabDiagrams]
    # The indices of those of some massive stems that stand; None for any other kind.
    massive_standing: Callable[["DesignBasis", Geometry], Num] | None = None


@dataclass(frozen=True, eq=False)
class DesignBasis:
    spec: WallSpec
    code: Code
    site: Site
    cases: Cases
    behaviour: Behaviour
    base_cover: float
    # The founding depth in m, where the file leaves it open.
    depth: float
    against_slip: Minima = Minima()
    memory: dict[Any, Any] = field(default_factory=dict, compare=False, repr=False)
    # The same basis at other depths, or with other minima.
    kin: dict[tuple[float, Minima], "DesignBasis"] = field(default_factory=dict, repr=False)

    @property
    def units(self) -> Measures:
        return self.code.units

    @property
    def grid(self) -> float:
        """The step between the sizes tried, in m."""
        return self.units.even(GRID)

    @property
    def depth_is_open(self) -> bool:
        wall = self.spec.wall
        return wall.founding_depth is None and None in (wall.height, wall.retained_height)

    @property
    def depth_is_chosen(self) -> bool:
        """Here, or already for a whole profile."""
        return self.depth_is_open or self.spec.depth_chosen

    @property
    def depth_follows_pressure(self) -> bool:
        return self.depth_is_chosen and self.spec.assume.founding_rule == "applied"

    def founded_at(self, depth: float) -> "DesignBasis":
        return self._varied(round(float(depth), 9), self.against_slip)

    def at_least(self, minima: Minima) -> "DesignBasis":
        return self._varied(self.depth, minima)

    def _varied(self, depth: float, minima: Minima) -> "DesignBasis":
        """A second search gets the same one, with all that it has worked out."""
        self.kin.setdefault((self.depth, self.against_slip), self)
        if (depth, minima) not in self.kin:
            self.kin[depth, minima] = replace(self, depth=depth, against_slip=minima, memory={})
        return self.kin[depth, minima]

    def levels(self, base_thickness: float) -> tuple[float, float]:
        """Height and founding depth. A depth left open also buries the base."""
        wall = self.spec.wall
        if wall.height is not None and wall.retained_height is not None:
            return wall.height, round(wall.height - wall.retained_height, 9)
        depth = wall.founding_depth
        if depth is None:
            depth = max(self.depth, base_thickness)
        return wall.height or round((wall.retained_height or 0) + depth, 9), depth

    @property
    def end_cover(self) -> float:
        """At the wall's ends, where stem and base are formed together."""
        return max(self.base_cover, self.spec.materials.cover)

    @property
    def least_cover(self) -> float:
        return min(self.base_cover, self.spec.materials.cover)

    @property
    def target(self) -> float:
        return self.spec.limits.utilisation

    def priced(self, bars: Spaced, length: Num, fixings: Num) -> Num:
        """The kg/m of steel that would cost as much as these bars, each `length` mm long, with
        the work of placing and bending each, which counts for that many `fixings`."""
        return bars.mass(length) + self.fixing * fixings * 1000 / bars.spacing

    @property
    def fixing(self) -> float:
        """The kg of steel that costs as much as placing a bar, or making a bend."""
        rates = self.spec.objective
        return rates.each_fixing / rates.steel if rates.steel else 0.0

    def steel_cost(self, mass: Num) -> Num:
        """Of that many kg/m over the length. Infinite where the mass is, even for free steel."""
        cost = np.minimum(mass, 1e12) * (self.spec.objective.steel * self.spec.wall.length)
        return np.where(mass < np.inf, cost, np.inf)

    def cost(self, geometry: Geometry, steel: Num) -> Num:
        """Of the whole length, with `steel` kg in it."""
        rates = self.spec.objective
        return (
            rates.concrete * geometry.concrete
            + rates.masonry * geometry.masonry
            + rates.formwork * geometry.formwork
            + rates.excavation * geometry.excavation
            + rates.steel * steel
        )


def remembered(
    function: Callable[Concatenate[DesignBasis, P], T],
) -> Callable[Concatenate[DesignBasis, P], T]:
    """Works it out once for each basis and set of arguments, and keeps no working."""

    @functools.wraps(function)
    def recall(basis: DesignBasis, /, *args: P.args, **kwargs: P.kwargs) -> T:
        key = (function, *args, *kwargs.items())
        if key not in basis.memory:
            with unrecorded():
                basis.memory[key] = function(basis, *args, **kwargs)
        found: T = basis.memory[key]
        return found

    return recall


def for_the_batch(
    function: Callable[[DesignBasis, Geometry, LoadCase], T],
) -> Callable[[DesignBasis, Geometry, LoadCase], T]:
    """Toe and heel ask the same of a batch of walls, which keeps the answers while it lasts."""

    @functools.wraps(function)
    def recall(basis: DesignBasis, g: Geometry, loading: LoadCase) -> T:
        if is_recording():
            return function(basis, g, loading)
        if (found := g.answers.get(key := (function, basis, loading))) is None:
            if len(g.answers) >= MOST_ANSWERS and np.size(g.toe) > 1:
                g.answers.clear()
            found = g.answers[key] = function(basis, g, loading)
        return cast(T, found)

    return recall


def make_basis(spec: WallSpec, behaviour: Behaviour) -> DesignBasis:
    materials, code = spec.materials, make_code(spec)
    keyless = spec.wall.key == "none" or (spec.wall.key == "auto" and spec.assume.passive == "none")
    least = float(code.minimum_cover(0, "base" if keyless else "key"))
    least = float(round_up(least, code.units.fine))
    cover = materials.base_cover or max(materials.cover, least)
    return DesignBasis(
        spec, code, Site(spec), load_cases(spec, code), behaviour, cover, least_depth(spec.get)
    )


@dataclass(frozen=True)
class WallFace(Face):
    basis: DesignBasis
