"""Choosing all the bars for a batch of walls that share a base thickness and a stem top."""

import dataclasses
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from retwall_cad.core import Num, either, excess
from retwall_cad.members.bar_choice import FAILURE_WEIGHT, BarChoice, options
from retwall_cad.structures.wall.analysis import base, bending_stem, joint, key, nominal
from retwall_cad.structures.wall.analysis.spacings import Spacings, given_transverse
from retwall_cad.structures.wall.analysis.steel import Steel
from retwall_cad.structures.wall.analysis.stem_rules import StemRules
from retwall_cad.structures.wall.basis import DesignBasis
from retwall_cad.structures.wall.geometry import Geometry

# Five sets of bars pass each other in a looped corner. On a closer module than this, in mm, they
# may not find space, so the stem's steel then counts as this much heavier.
CROWDED_CORNER, CROWDING_COSTS = 150.0, 1.5


@dataclass(frozen=True)
class Candidate:
    """`cost` rests on an estimate of the steel; `excess` is zero when every check passes."""

    geometry: Geometry
    steel: Steel
    cost: float
    excess: float


class _Stem(NamedTuple):
    """For each module."""

    cages: tuple[nominal.StemCage, ...]
    mass: Num
    excess: Num
    looped: bool
    # The faces whose corners would crack, unless a slab on the other side clamps the joint.
    to_clamp: tuple[str, ...]


class Reinforcer:
    def __init__(
        self, basis: DesignBasis, spacings: Spacings, rules: StemRules = bending_stem
    ) -> None:
        modules = spacings.modules
        self.basis, self.modules, self.rules = basis, modules, rules
        self.free = options(basis.code, modules, BarChoice(), spacings.closest_secondary)
        self.options = {
            member: options(basis.code, modules, given, spacings.closest)
            for member, given in given_transverse(basis.spec).items()
        }
        self._stems: dict[Geometry, _Stem] = {}

    def stem_mass(self, g: Geometry) -> Num:
        """For each module: of the lightest steel that passes in one stem, in kg/m."""
        found = self._stem(g)
        return np.where(found.excess == 0, found.mass, np.inf)

    def best(self, g: Geometry, instability: Num = 0.0) -> Candidate:
        """The cheapest wall of the batch that passes, or else the one that fails least."""
        basis = self.basis
        feet, first, which = np.unique(g.stem_bottom, return_index=True, return_inverse=True)
        stems = [self._stem(g.take(first[i])) for i in range(len(feet))]
        mass = np.array([each.mass for each in stems])[which].T + nominal.base_nominal_mass(
            basis, g
        )
        over = np.array([each.excess for each in stems])[which].T + instability
        for side in joint.SLABS:
            cracks = np.array([side in each.to_clamp for each in stems])[which]
            over = over + either(cracks & joint.opens(basis, g, side), 1.0, 0.0)
        slabs, looped = base.diagrams(basis, g), np.array([each.looped for each in stems])[which]
        layers = {
            layer: base.choose_layer(
                basis, g, layer, slabs, self.options[member], self.free, looped
            )
            for layer, member in base.MAIN_MEMBER.items()
        }
        for choice in layers.values():
            mass, over = mass + choice.mass, over + choice.excess
        if np.any(g.key_depth):
            key_index, key_mass, key_over = key.choose_key(basis, g, self.free)
            mass, over = mass + key_mass, over + key_over
        cost = basis.cost(g, mass * g.length)
        # Among walls that fail about equally, the cheaper.
        rank = cost / cost.max() + FAILURE_WEIGHT * np.ceil(over * 100) / 1e6
        module, wall = (int(i) for i in np.unravel_index(rank.argmin(), rank.shape))
        chosen, its_stem = g.take(wall), stems[which[wall]]
        if not chosen.key_depth:
            chosen = dataclasses.replace(chosen, key_width=0.0, key_offset=0.0)
        steel = Steel(
            self.modules[module],
            its_stem.cages[module].main,
            its_stem.cages[module].grid,
            {layer: choice.steel(module, wall) for layer, choice in layers.items()},
            self.free.bars.pick(key_index[module, wall]) if chosen.key_depth else None,
        )
        return Candidate(chosen, steel, float(cost[module, wall]), float(over[module, wall]))

    def least_toe(self, g: Geometry) -> Geometry:
        """Stems are designed for the shortest toe tried, so that one design serves all toes."""
        return dataclasses.replace(g, toe=joint.shortest_slab(self.basis, "toe"))

    def _stem(self, g: Geometry) -> _Stem:
        # Between ribs, the stem's foot also holds the slabs.
        one = g if g.ribs else self.least_toe(g.stem_alone(g.stem_bottom))
        if one not in self._stems:
            rules = self.rules
            choices = rules.choose(self.basis, one, self.options["stem"], self.modules)
            cages = tuple(cage for cage, _, _ in choices)
            mass, over = np.transpose([each[1:] for each in choices])
            feet = rules.feet(self.basis, one, cages[0])
            if looped := bool(feet["earth"].looped):
                corners = [rules.feet(self.basis, one, cage)["earth"] for cage in cages]
                mass = mass + np.array([each.corner_mass() for each in corners])
                mass = mass * np.where(np.array(self.modules) < CROWDED_CORNER, CROWDING_COSTS, 1)
                over = over + np.array([excess(each.corner_limits()) for each in corners])
            to_clamp = tuple(side for side, foot in feet.items() if foot.must_be_clamped())
            self._stems[one] = _Stem(cages, mass, over, looped, to_clamp)
        return self._stems[one]
