"""Choosing all the bars for a batch of walls that share a base thickness and taper."""

import dataclasses
from collections.abc import Iterator
from dataclasses import astuple
from typing import NamedTuple

import numpy as np

from retwall_cad.core import Num, anywhere, either, excess
from retwall_cad.members.bar_choice import FAILURE_WEIGHT, BarChoice, options
from retwall_cad.structures.wall.analysis import (
    base,
    base_bounds,
    bending_stem,
    joint,
    key,
    nominal,
    slab_probes,
    stem_bounds,
)
from retwall_cad.structures.wall.analysis.spacings import Spacings, given_transverse
from retwall_cad.structures.wall.analysis.steel import Sized, Steel
from retwall_cad.structures.wall.analysis.stem_rules import StemRules
from retwall_cad.structures.wall.basis import DesignBasis, remembered
from retwall_cad.structures.wall.geometry import Geometry
from retwall_cad.structures.wall.sizing.stem_cases import with_stem_cases

# Five sets of bars pass each other in a looped corner. On a closer module than this, in mm, they
# may not find space, so the stem's steel then counts as this much heavier.
CROWDED_CORNER, CROWDING_COSTS = 150.0, 1.5
# The walls that the first probes are chosen for; and the most probes that are worth their time.
NARROWEST, MOST_PROBES = 60, 40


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
        self._for_stems = with_stem_cases(basis) if rules is bending_stem else basis
        self._stems: dict[Geometry, _Stem] = {}
        self._probes: dict[slab_probes.Probe, bool] = {}
        self._by_thickness: dict[float, dict[str, base_bounds.Layer]] = {}

    def _layers(self, g: Geometry) -> dict[str, base_bounds.Layer]:
        """By name, for walls of one thickness."""
        if g.base_thickness not in self._by_thickness:
            found = self._by_thickness[g.base_thickness] = {}
            for layer, member in base.MAIN_MEMBER.items():
                free = own = base_bounds.SlabBars(self.basis, g, layer, self.free)
                if not np.array_equal(astuple(self.free.bars), astuple(self.options[member].bars)):
                    own = base_bounds.SlabBars(self.basis, g, layer, self.options[member])
                found[layer] = base_bounds.Layer(own, free)
        return self._by_thickness[g.base_thickness]

    def probe_like(self, g: Geometry) -> None:
        """From now on, bounds are closest for walls like these."""
        self._probes = slab_probes.governing(self.basis, g)

    def probe_also(self, g: Geometry) -> bool:
        """For walls whose bounds were found to be loose. Whether any probe was added."""
        if (known := len(self._probes)) < MOST_PROBES:
            for probe, chief in slab_probes.governing(self.basis, g).items():
                self._probes[probe] = chief or self._probes.get(probe, False)
        return len(self._probes) > known

    def probed(self, g: Geometry, closely: bool) -> slab_probes.Probed:
        if not self._probes:
            narrowest = np.argsort(g.base_width)[:NARROWEST]
            self.probe_like(g.take(narrowest[np.argsort(g.toe[narrowest])[:: NARROWEST // 3]]))
        return slab_probes.probed(
            self.basis, g, [probe for probe, chief in self._probes.items() if chief or closely]
        )

    def least_in_base(self, g: Geometry, needs: slab_probes.Needs) -> Num:
        """In kg/m as [module, wall], without the bars round a key."""
        basis, thicknesses = self.basis, np.broadcast_to(g.base_thickness, g.toe.shape)
        found = np.empty((len(self.modules), len(g.toe)))
        for thickness in np.unique(thicknesses):
            same = np.flatnonzero(thicknesses == thickness)
            walls = dataclasses.replace(g.take(same), base_thickness=thickness)
            theirs = {name: each[:, same] for name, each in needs.items()}
            layers = self._layers(walls).items()
            found[:, same] = nominal.base_nominal_mass(basis, walls) + sum(
                base_bounds.least_layer_mass(basis, walls, *each, theirs) for each in layers
            )
        return found

    def least_below(self, g: Geometry) -> Num:
        """With the bars round a key."""
        mass = self.least_in_base(g, slab_probes.needs_from(self.probed(g, closely=True)))
        cases = tuple(
            {each.case: None for each in self._probes if each.action == slab_probes.MOMENT}
        )
        return mass + base_bounds.least_key_bars(self.basis, g, self.free, cases)

    def least_stem_mass(self, g: Geometry) -> Num:
        """As [module, stem]."""
        stems = self._on_the_least_toe(g)
        return self.rules.least_mass(self._for_stems, stems, self.options["stem"], self.modules)

    def must_be_clamped(self, g: Geometry) -> Num:
        return stem_bounds.must_be_clamped(self._for_stems, self._on_the_least_toe(g))

    def could_pass(self, g: Geometry) -> bool:
        """Whether the bounds leave any hope for some walls of one thickness."""
        return all(
            np.isfinite(least(g)).any() for least in (self.least_below, self.least_stem_mass)
        )

    def stem_mass(self, g: Geometry) -> Num:
        """For each module: of the lightest steel that passes in one stem, in kg/m."""
        found = self._stem(g)
        return np.where(found.excess == 0, found.mass, np.inf)

    def best(self, g: Geometry, instability: Num = 0.0) -> Sized:
        """The cheapest wall of the batch that passes, or else the one that fails least."""
        return next(self.ranked(g, instability))

    def ranked(self, g: Geometry, instability: Num = 0.0) -> Iterator[Sized]:
        """Each wall with its best bars: those that pass by their cost, and then the rest."""
        basis, (first, which) = self.basis, g.stems()
        stems = [self._stem(g.take(each)) for each in first]
        mass = np.array([each.mass for each in stems])[which].T
        mass = mass + nominal.base_nominal_mass(basis, g)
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
        if anywhere(g.key_depth):
            key_index, key_mass, key_over = key.choose_key(basis, g, self.free)
            mass, over = mass + key_mass, over + key_over
        cost = basis.cost(g, mass * g.length)
        # Among walls that fail about equally, the cheaper.
        rank = cost / cost.max() + FAILURE_WEIGHT * np.ceil(over * 100) / 1e6
        for wall in np.argsort(rank.min(axis=0), kind="stable"):
            module, one, stem = rank[:, wall].argmin(), g.take(wall), stems[which[wall]]
            one = dataclasses.replace(one, batter=str(one.batter))
            if not one.key_depth:
                one = dataclasses.replace(one, key_width=0.0, key_offset=0.0)
            steel = Steel(
                self.modules[module],
                stem.cages[module].main,
                stem.cages[module].grid,
                {layer: choice.steel(module, wall) for layer, choice in layers.items()},
                self.free.bars.pick(key_index[module, wall]) if one.key_depth else None,
            )
            demands = {
                (member, layer): demand.of_wall(wall)
                for layer, choice in layers.items()
                for member, demand in choice.demands.items()
            }
            figures = float(cost[module, wall]), float(over[module, wall])
            yield Sized(one, steel, None, None, *figures, demands)

    def _on_the_least_toe(self, g: Geometry) -> Geometry:
        """Stems are designed for the shortest toe tried, so that one design serves all toes."""
        alone = g.stem_alone(g.stem_bottom)
        return dataclasses.replace(alone, toe=joint.shortest_slab(self.basis, "toe"))

    def _stem(self, g: Geometry) -> _Stem:
        # Between ribs, the stem's foot also holds the slabs.
        one = g if g.ribs else self._on_the_least_toe(g)
        if one not in self._stems:
            rules, basis = self.rules, self._for_stems
            choices = rules.choose(basis, one, self.options["stem"], self.modules)
            cages = tuple(cage for cage, _, _ in choices)
            mass, over = np.transpose([each[1:] for each in choices])
            feet = rules.feet(basis, one, cages[0])
            if looped := bool(feet["earth"].looped):
                corners = [rules.feet(basis, one, cage)["earth"] for cage in cages]
                mass = mass + np.array([each.corner_mass() for each in corners])
                mass = mass * np.where(np.array(self.modules) < CROWDED_CORNER, CROWDING_COSTS, 1)
                over = over + np.array([excess(each.corner_limits()) for each in corners])
            to_clamp = tuple(side for side, foot in feet.items() if foot.must_be_clamped())
            self._stems[one] = _Stem(cages, mass, over, looped, to_clamp)
        return self._stems[one]


@remembered
def reinforcer_for(basis: DesignBasis, spacings: Spacings, rules: StemRules) -> Reinforcer:
    """It keeps the stems that it has designed."""
    return Reinforcer(basis, spacings, rules)
