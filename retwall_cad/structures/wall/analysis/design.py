"""A sized wall of any kind, with its statics, member actions and checks."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from itertools import chain
from typing import NamedTuple

import numpy as np

from retwall_cad.core import Check, Limit, Mode, Subject, checked, recording, within_target
from retwall_cad.core.demands import Corner, Cut, Demand
from retwall_cad.members import durability
from retwall_cad.members.actions import Actions, SlabDiagrams
from retwall_cad.members.figures import Member, strip_member
from retwall_cad.members.strip import Spaced, strip
from retwall_cad.soil.slip_search import Slip
from retwall_cad.structures.wall.analysis import base, bending_stem
from retwall_cad.structures.wall.analysis.base import SlabDemands
from retwall_cad.structures.wall.analysis.key import worst_key_actions
from retwall_cad.structures.wall.analysis.slab_actions import slab_actions
from retwall_cad.structures.wall.analysis.steel import Customary, Sized, Steel, base_limits
from retwall_cad.structures.wall.analysis.stem import stem_cut
from retwall_cad.structures.wall.analysis.stem_foot import Foot
from retwall_cad.structures.wall.analysis.stem_rules import StemRules
from retwall_cad.structures.wall.analysis.taper import slab_strip
from retwall_cad.structures.wall.basis import DesignBasis
from retwall_cad.structures.wall.geometry import Geometry
from retwall_cad.structures.wall.loads.statics import Statics, statics
from retwall_cad.structures.wall.stability.checks import stability_limits
from retwall_cad.structures.wall.stability.slip import slip_checks

Members = Iterator[tuple[str, Member]]


@dataclass(frozen=True)
class WallDesign:
    basis: DesignBasis
    geometry: Geometry
    # The bars in the cross-section, which a gravity wall lacks; and any that its kind adds.
    steel: Steel | None
    added: object
    statics: dict[str, Statics]
    members: dict[str, Member]
    checks: tuple[Check, ...]
    # The worst circles, by what their check is of.
    slips: dict[Subject, Slip]
    customary: Customary | None
    # What its kind takes for granted.
    assumptions: tuple[str, ...]
    # The design actions at close sections, for the verifier.
    cuts: tuple[Demand, ...] = ()
    # How the bars turn in the joint: those of the stem by face, and what each slab's must carry.
    feet: dict[str, Foot] = field(default_factory=dict)
    slab_demands: SlabDemands = field(default_factory=dict)

    @property
    def roots(self) -> dict[Subject, Cut]:
        """For each check of anchorage, the section that it is measured from."""
        g, joint = self.geometry, 1000 * self.geometry.base_thickness
        found = {
            ("stem", place): replace(stem_cut(g, 0.0, face, 0.0), support=(0.0, -1.0))
            for place, face in (("foot" if g.ribs else "", "earth"), ("front", "front"))
        }
        for member, layer in self.slab_demands:
            x = 1000 * (g.toe if member == "toe" else g.toe + g.stem_bottom)
            ends = ((x, joint), (x, 0.0))[:: 1 if layer == "bottom" else -1]
            toward_stem = (1.0 if member == "toe" else -1.0), 0.0
            place = base.slab_face(self.basis, g, member, layer).place
            found[member, place] = Cut(member, ends[0], ends[1], 0.0, toward_stem)
        for cut in _key_cuts(self.basis, g):
            found["key", ""] = replace(cut, support=(0.0, 1.0))
        return {Subject(Mode.ANCHORAGE, *name): cut for name, cut in found.items()}


class Additions(NamedTuple):
    """What a kind of wall adds to the analysis of its cross-section."""

    assumptions: Sequence[str] = ()
    members: Iterable[tuple[str, Member]] = ()
    limits: Iterable[Limit] = ()
    demands: Iterable[Demand] = ()


NOTHING = Additions()


def with_stability(
    basis: DesignBasis,
    sized: Sized,
    members: dict[str, Member],
    strength: Sequence[Check],
    assumptions: Sequence[str],
) -> WallDesign:
    """With the checks that any wall has, besides those of its `strength`."""
    g = sized.geometry
    slips, slipping = slip_checks(basis, g)
    checks = (*checked(stability_limits(basis, g)), *slipping, *strength)
    checks += tuple(checked(durability.limits(basis.spec, basis.code, basis.least_cover)))
    checks += tuple(within_target(checks))
    patterns = {"stability": basis.cases.stability[0], "bearing": basis.cases.bearing_case}
    forces = {name: statics(basis, g, loading) for name, loading in patterns.items()}
    found = forces, members, checks, slips, sized.customary, tuple(assumptions)
    return WallDesign(basis, g, sized.steel, sized.added, *found)


def analyse(
    basis: DesignBasis, sized: Sized, more: Additions = NOTHING, rules: StemRules = bending_stem
) -> WallDesign:
    """Of a reinforced wall."""
    g, steel = sized.geometry, sized.steel
    assert steel is not None
    with recording():
        diagrams = base.diagrams(basis, g)
        feet = rules.feet(basis, g, steel.cage)
    demands = _demands(basis, g, diagrams, feet["earth"].looped)
    cuts: list[Demand] = [*rules.cuts(basis, g, steel.cage), *_slab_cuts(basis, g, diagrams)]
    cuts += _key_cuts(basis, g)
    if diagonal := feet["earth"].diagonal():
        inside = 1000 * (g.toe + g.stem_bottom), 1000 * g.base_thickness
        cuts.append(Corner(inside, diagonal.needed))
    below = _base_members(basis, g, steel, diagrams, demands)
    members = dict(chain(more.members, rules.members(basis, g, steel.cage), below))
    in_stem = chain(rules.limits(basis, g, steel.cage), _joint_limits(feet))
    checks = checked(chain(more.limits, in_stem, base_limits(basis, g, steel, demands)))
    design = with_stability(basis, sized, members, checks, more.assumptions)
    return replace(design, cuts=(*cuts, *more.demands), feet=feet, slab_demands=demands)


def _joint_limits(feet: dict[str, Foot]) -> Iterator[Limit]:
    for foot in feet.values():
        yield from foot.unclamped_limits()
        yield from foot.corner_limits()


def _demands(
    basis: DesignBasis, g: Geometry, diagrams: dict[str, SlabDiagrams], looped: bool
) -> SlabDemands:
    return {
        (member, layer): base.slab_demand(basis, g, member, layer, diagram, looped).of_wall(0)
        for member, diagram in diagrams.items()
        for layer in sorted(base.MAIN_MEMBER, key=lambda each: base.MAIN_MEMBER[each] != member)
    }


def below_the_stem(basis: DesignBasis, g: Geometry, steel: Steel | None) -> Iterator[Limit]:
    assert steel is not None
    yield from base_limits(basis, g, steel, _demands(basis, g, base.diagrams(basis, g), False))


def _base_members(
    basis: DesignBasis,
    g: Geometry,
    steel: Steel,
    diagrams: dict[str, SlabDiagrams],
    demands: SlabDemands,
) -> Members:
    for name, diagram in diagrams.items():
        if g.ribs and name == g.ribs.slab:
            at_root = diagram.from_tip[:, 0].argmax()
            moments, shears = (each[:, at_root, 0] for each in diagram.service)
            yield f"{name}_root", _slab(basis, g, steel, name, Actions(moments, shears), demands)
            continue
        length, cases = g.projection(name), basis.cases.service
        found = [case for each in cases for case in slab_actions(basis, g, each, name, length)]
        yield name, _slab(basis, g, steel, name, Actions(*np.transpose(found)), demands)
    if steel.key:
        yield "key", _key(basis, g, steel.key)


def _key(basis: DesignBasis, g: Geometry, bars: Spaced) -> Member:
    service = worst_key_actions(basis, g, basis.cases.service)
    design = worst_key_actions(basis, g, basis.cases.strength)
    root = strip(bars, 1000 * g.key_width, basis.base_cover)
    return strip_member(basis, "front", service, design, root, bars)


def _slab(
    basis: DesignBasis, g: Geometry, steel: Steel, member: str, cases: Actions, demands: SlabDemands
) -> Member:
    moments, shears = cases
    worst = moments[abs(moments).argmax()]
    layer = "bottom" if worst > 0 or (np.isnan(worst) and member == "toe") else "top"
    bars, demand = steel.slab_bars(member, layer), demands[member, layer]
    service = Actions(abs(worst), abs(shears).max())
    design = Actions(demand.design_moment, demand.design_shear)
    return strip_member(basis, layer, service, design, slab_strip(basis, g, member, bars), bars)


def _slab_cuts(basis: DesignBasis, g: Geometry, diagrams: dict[str, SlabDiagrams]) -> Iterator[Cut]:
    for member, diagram in diagrams.items():
        toward_stem = 1.0 if member == "toe" else -1.0
        tip = 0.0 if member == "toe" else 1000 * g.base_width
        for from_tip, moments in zip(
            diagram.from_tip[:, 0], diagram.design.moment[:, :, 0].T, strict=True
        ):
            if 1000 * from_tip < basis.base_cover + base.UNREINFORCED_TIP:
                continue
            x, top = tip + toward_stem * 1000 * from_tip, 1000 * g.slab_thickness(member, from_tip)
            faces = {"bottom": (top, 0.0, moments.max()), "top": (0.0, top, -moments.min())}
            for layer, (compression, tension, moment) in faces.items():
                root = base.MAIN_MEMBER[layer] == member and np.isclose(
                    from_tip, g.projection(member)
                )
                if root or moment > 0:
                    support = (toward_stem, 0.0) if root else None
                    ends = ((x, compression), (x, tension))
                    ribbed = bool(g.ribs and g.ribs.slab == member)
                    yield Cut(member, *ends, max(moment, 0.0), support, ribbed)


def _key_cuts(basis: DesignBasis, g: Geometry) -> Iterator[Cut]:
    if g.key_depth:
        front = 1000 * g.key_offset
        moment = worst_key_actions(basis, g, basis.cases.strength).moment
        yield Cut("key", (front + 1000 * g.key_width, 0.0), (front, 0.0), moment)
