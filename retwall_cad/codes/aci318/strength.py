"""ACI 318-19 behind the code protocol."""

from collections.abc import Collection, Iterator

import numpy as np

from retwall_cad.codes import mechanics
from retwall_cad.codes.aci318 import formulas, materials
from retwall_cad.codes.bending import CONVENTIONS
from retwall_cad.codes.common import BORROWED, CUSTOMARY, UNCRACKED, Common
from retwall_cad.codes.entry import Practice
from retwall_cad.codes.factors import Factors, StabilityRule, factor_of_safety
from retwall_cad.codes.protocol import MemberType, Place, Punched, Rule, SteelRole
from retwall_cad.core import Num, either
from retwall_cad.core.measures import INCH, PSI, US

CLAUSES = {
    "flexure": "21.2.2, 22.3",
    "shear": "13.2.7.2, 13.3.6.3, 22.5.5.1",
    "key_shear": "16.5, 22.5.5.1, 22.9.4",
    "crack_width": "7.7.2.2, 24.3.2",
    "minimum_steel": "7.6.1.1, 24.4.3.2",
    "wall_steel": "11.6.1",
    "maximum_steel": "7.3.3.1",
    "spacing": "7.7.2.3",
    "grids": "11.7.2.3",
    "clear_spacing": "25.2.1, 25.4.2.2",
    "cover": "20.5.1.3.1",
    "anchorage": "25.4.2",
    "hook": "25.4.3",
    "lap": "25.5.2.1",
    "cutoff_extension": "7.7.3.3, 9.7.3.3",
    "cutoff_shear": "7.7.3.5, 9.7.3.5",
    "bearing": "13.3.1.1",
    "bearing_capacity": "=Vesic, Meyerhof",
    "design_eccentricity": "13.2.6.3",
    "axial": "22.4.2",
    "axial_bending": "6.6.4, 11.5.2",
    "support_anchorage": "7.7.3.8.3",
    "beam_steel": "9.6.1",
    "beam_shear": "22.5.1.2",
    "links": "9.6.3.4, 22.5.8.5",
    "ties": "11.6.1, 22.4.3",
    "lateral": "9.2.3.1",
    "plain_compression": "14.5.3, 14.5.4",
    "plain_shear": "14.5.5.1",
    "plain_footing": "14.5.1.7, 14.5.2.1",
    "cracking": "14.5.4.1",
    "bends": "25.3.1",
    "footing_shear": "13.2.6.2, 13.2.7.2, 22.5.5.1",
    "punching": "8.4.4.2, 13.2.6.2, 22.6.5.2",
    "transfer": "16.3.4.1, 22.8.3.2",
    "compression_length": "25.4.9, 25.4.10",
    "link_spacing": "9.7.6.2.2, or closer",
    "bend_bearing": "23.10",
    "exposure": "19.3.2.1, 20.5.1",
    "joint_strut": "23.4.3",
    "footing_thickness": "13.3.1.2, 14.3.2.1",
    **BORROWED,
    **dict.fromkeys(("diameter", "slenderness", "mass_steel", "earthquake"), CUSTOMARY),
}
# The wall figures hold up to #5, the largest used for them.
MINIMUM_PERCENT = {"wall_vertical": 0.12, "wall_horizontal": 0.2}
SLAB_PERCENT = 0.18
STRONGEST_LINKS = 60_000 * PSI
# Table 20.5.1.3.1 in inches, and as its metric edition has it: against the ground, and on formed
# faces for large and for small bars.
COVERS = {"US": (3 * INCH, 2 * INCH, 1.5 * INCH), "SI": (75.0, 50.0, 40.0)}
_NAMES = {size: name for name, size in materials.SIZES.items()}


class Strength(Common):
    title, citation, clauses = "ACI 318-19", "ACI 318", CLAUSES
    blinding = "LEAN CONCRETE"
    diameters = tuple(materials.SIZES.values())
    default_bending = CONVENTIONS["ACI318"]
    # ASCE 7 2.3.1 and 2.3.6, with the soil over the base as dead load.
    strength_combinations: tuple[Factors, ...] = (
        Factors(1.2, 1.6, 1.6, 0, resisting=0.9),
        Factors(0.9, 1.6, 1.6, 0, resisting=0.9),
        Factors(1.4, 1.6, 0, 0, resisting=0.9),
    )
    earthquake_combinations: tuple[Factors, ...] = (
        Factors(1.2, 1.6, 1.0, 1.0, resisting=0.9),
        Factors(0.9, 1.6, 0, 1.0, resisting=0.9),
    )
    wind_combinations: tuple[Factors, ...] = (
        Factors(1.2, 1.6, 1.0, 0, resisting=0.9, wind=1.0),
        Factors(0.9, 1.6, 0, 0, resisting=0.9, wind=1.0),
    )
    service_quake = 0.7  # IBC 1807.2.3, ASCE 7 2.4.5
    creep = 2.0  # Customary. 24.2.4.1.1 allows an analysis in place of its multiplier.
    least_plain_footing, least_footing_depth = 8 * INCH, 6 * INCH
    earthquake_eccentricity = 1 / 3
    design_eccentricity: float | None = 1 / 2
    earthquake_stress, helping_weight = 1.0, 0.9
    link_hook = 8.0  # 25.3.2 asks for 6 diameters and 3 in, which is 8 of a #3.
    lap_stagger = 0.0  # Class B laps may all be at one section.
    shear_offset = 0.0  # 13.3.6.3
    plain_is_factored, plain_allowance = True, 2 * INCH

    def __init__(self, concrete: str, steel: str, practice: Practice) -> None:
        super().__init__(concrete, steel, practice)
        self._fc, self._fy = materials.strength(concrete), 1000 * int(steel.split()[1]) * PSI
        self.cube_strength, self.yield_strength = 1.25 * self._fc, self._fy

    def bar_name(self, diameter: float) -> str:
        return _NAMES[diameter]

    def assumptions(self, reinforced: bool) -> Iterator[str]:
        yield "The concrete is of normal weight."
        if reinforced:
            yield "Bars are uncoated, and their areas are those of their nominal diameters."
            yield "The size effect on shear is counted in the base too."
            yield "Level bars over 12 in of fresh concrete, and all along the stem, are top-cast."
            yield UNCRACKED

    def not_checked(self, members: Collection[MemberType], largest_lapped: float) -> Iterator[str]:
        if MemberType.MASS_CONCRETE in members:
            yield "that plain concrete is allowed in the seismic design category"
        if MemberType.UNDER_COLUMNS in members:
            yield "the least steel against punching (8.6.1.2), and skin reinforcement"
        if MemberType.RIB in members:
            yield "skin reinforcement along the ribs' main bars"

    def overturning_rules(self, seismic: bool, earth_is_dead: bool) -> tuple[StabilityRule, ...]:
        return self.sliding_rules(seismic)

    def sliding_rules(self, seismic: bool) -> tuple[StabilityRule, ...]:
        factor = 1.1 if seismic else 1.5
        clause = f"IBC 1807.2.3, factor of safety {factor}"
        return (factor_of_safety(factor, clause, self.service_quake),)

    def _most_steel(self, depth: Num) -> Num:
        ratio = formulas.block_ratio(self._fc)
        return formulas.tension_controlled_steel(ratio, self._fc, self._fy, depth)

    def steel_required(self, moment: Num, depth: Num) -> Num:
        moment = either(moment <= self.moment_capacity(np.inf, depth), moment, np.nan)
        return formulas.steel_for_moment(self._fc, self._fy, moment, depth)

    def moment_capacity(self, area: Num, depth: Num) -> Num:
        area = np.minimum(area, self._most_steel(depth))
        block = formulas.depth_of_block(area, self._fy, self._fc)
        return formulas.flexural_strength(area, self._fy, depth, block)

    def shear_capacity(self, area: Num, depth: Num, thickness: Num, span: Num = None) -> Num:
        ratio = formulas.steel_ratio(area, depth)
        return formulas.shear_strength(formulas.size_effect(depth), ratio, self._fc, depth)

    def shear_friction(self, area: Num, depth: Num) -> Num | None:
        return formulas.shear_friction(area, min(self._fy, STRONGEST_LINKS), self._fc, depth)

    def footing_shear(self, area: Num, depth: Num, thickness: Num) -> Num:
        return formulas.shear_strength(1.0, formulas.steel_ratio(area, depth), self._fc, depth)

    def punching_strength(self, at: Punched) -> Num:
        place = 40 - 10 * at.edges
        return formulas.punching_strength(at.slenderness, place, at.depth, at.length, self._fc)

    def column_stresses(self) -> tuple[Num, Num]:
        concrete = mechanics.stress_allowed(0.65 * 0.85, self._fc)
        return concrete, mechanics.stress_allowed(0.65, self._fy)

    def compression_length(self, diameter: Num) -> Num:
        return formulas.length_in_compression(self._fy, self._fc, diameter)

    def starter_lap(self, diameter: Num) -> Num:
        """A class B lap, which is longer than that of 25.5.5.1."""
        return self.lap_length(diameter, False, np.inf)

    def footing_assumptions(self) -> Iterator[str]:
        yield (
            "The concrete is of normal weight, and the size effect on shear is left out (13.2.6.2)."
        )
        yield "Bars are uncoated, and their areas are those of their nominal diameters."
        yield UNCRACKED

    def slab_axial_limit(self, thickness: Num) -> Num:
        return mechanics.force_at_stress(0.04, self._fc, thickness)

    def axial_capacity(self, depth: Num) -> Num:
        return mechanics.force_at_stress(0.65 * 0.8 * 0.85, self._fc, depth)

    def least_eccentricity(self, height: Num, thickness: Num) -> Num:
        return formulas.least_eccentricity(thickness)

    def moment_with_sway(
        self, moment: Num, axial: Num, least: Num, height: Num, thickness: Num, share: Num
    ) -> Num:
        critical = formulas.buckling_load(self.concrete_modulus(), thickness, height)
        magnified = formulas.magnified_moment(moment, axial, least, critical)
        # Sway may add no more than 40 % (6.2.5.3).
        return either(axial <= 0.75 * critical * (1 - 1 / 1.4), magnified, np.inf)

    def steel_for_pull(self, force: Num) -> Num:
        return formulas.steel_for_pull(force, self._fy)

    def _steel_within(self, flange_depth: Num, depth: Num) -> Num:
        return self.steel_for_pull(mechanics.force_at_stress(0.9 * 0.85, self._fc, flange_depth))

    def flange_width(self, height: Num, web: Num, flange_depth: Num, share: Num) -> Num:
        return formulas.flange_width(web, flange_depth, height, share)

    def minimum_beam_steel(self, web: Num, depth: Num, needed: Num = None) -> Num:
        least = formulas.least_beam_steel(self._fc, self._fy, web, depth)
        return least if needed is None else formulas.a_third_more(least, needed)

    def beam_shear_limit(self, web: Num, depth: Num) -> Num:
        return formulas.greatest_beam_shear(self._fc, web, depth)

    def links_for_shear(self, shear: Num, area: Num, web: Num, depth: Num) -> Num:
        return formulas.links_for_shear(shear, self._fc, web, depth, min(self._fy, STRONGEST_LINKS))

    def minimum_links(self, web: Num) -> Num:
        return formulas.least_links(self._fc, web, min(self._fy, STRONGEST_LINKS))

    def minimum_side_steel(self, web: Num) -> Num:
        return self.minimum_steel("wall_vertical", web)

    def longest_unbraced_beam(self, web: Num, depth: Num) -> Num:
        # A cantilever is half of a length between braces.
        return 50 * web / 2

    def plain_compression(self) -> Num:
        return formulas.plain_compression(self._fc)

    def plain_shear(self) -> Num:
        return formulas.plain_strength(4 / 3, self._fc)

    def plain_spread(self, pressure: Num) -> Num:
        return mechanics.spread_in_bending(pressure, self.cracking_stress(), 1)

    def cracking_stress(self) -> Num:
        return formulas.plain_strength(5, self._fc)

    def crack_rule(
        self, moment: Num, area: Num, depth: Num, thickness: Num, diameter: Num, spacing: Num
    ) -> Rule:
        ratio = formulas.modular_ratio(self.concrete_modulus())
        axis = mechanics.cracked_neutral_axis(ratio, area, depth)
        stress = np.maximum(mechanics.service_steel_stress(moment, area, depth, axis), PSI)
        widest = formulas.spacing_for_cracks(stress, thickness - depth - diameter / 2)
        return Rule("spacing for crack control", spacing, widest, "mm")

    def minimum_steel(self, role: SteelRole, thickness: Num, depth: Num = None) -> Num:
        percent = MINIMUM_PERCENT.get(role, SLAB_PERCENT)
        if role in MINIMUM_PERCENT and self._fy < STRONGEST_LINKS:
            percent *= 1.25
        return mechanics.steel_at_percent(percent, thickness)

    def maximum_steel(self, depth: Num, thickness: Num) -> Num:
        return self._most_steel(depth)

    def maximum_spacing(self, role: SteelRole, depth: Num) -> Num:
        # The code's limits are on the thickness, which is more.
        return np.minimum((5 if role == "distribution" else 3) * depth, 18 * INCH)

    def single_grid_thickness(self) -> float:
        return 10 * INCH

    def clear_spacing(self, diameter: Num) -> Num:
        # Four thirds of the aggregate, which is 20 mm or 3/4 in.
        return np.maximum(diameter, 4 / 3 * 20 if self.units.name == "SI" else INCH)

    def clear_between_laps(self, diameter: Num) -> Num:
        # Grade 80 bars closer than 6 in would need ties round them (25.4.2.2).
        unconfined = either(self._fy > STRONGEST_LINKS + 1, 6 * INCH + 1 - 2 * diameter, 0.0)
        return np.maximum(self.clear_spacing(diameter), unconfined)

    def minimum_cover(self, diameter: Num, place: Place) -> Num:
        cast, large, small = COVERS[self.units.name]
        formed = either(diameter > materials.SIZES["#5"], large, small)
        return formed if place == "stem" else cast

    def is_top_cast(self, below: Num, above: Num, diameter: Num) -> Num:
        return below > 12 * INCH

    def development_length(self, diameter: Num, top_cast: Num = False) -> Num:
        grade = 1.15 if self._fy > STRONGEST_LINKS + 1 else 1.0
        divisor = either(diameter > materials.SIZES["#6"], 20.0, 25.0)
        cast = either(top_cast, 1.3, 1.0)
        return formulas.development_length(self._fy, cast, grade, divisor, self._fc, diameter)

    def least_anchorage(self, diameter: Num, top_cast: Num = False) -> Num:
        return 12 * US.size("mm")

    def hook_embedment(self, diameter: Num, spacing: Num) -> Num | None:
        crowding = either(spacing >= 6 * diameter - 1e-6, 1.0, 1.6)
        strength = formulas.hook_concrete_factor(self._fc)
        return formulas.hooked_length(self._fy, crowding, strength, self._fc, diameter)

    def lap_length(
        self, diameter: Num, staggered: bool, clear_between: Num, top_cast: Num = False
    ) -> Num:
        crowding = either(clear_between < 2 * diameter, 1.5, 1.0)
        return formulas.class_b_lap(self.development_length(diameter, top_cast), crowding)

    def bend_radius(self, diameter: Num) -> Num:
        # Another convention's bends would not be standard hooks.
        return np.maximum(self.bending.radius(diameter), self.default_bending.radius(diameter))

    def bend_tail(self, diameter: Num, tie: bool = False) -> Num:
        return self.default_bending.straight_end(diameter, tie)

    def bend_bearing(
        self, share: Num, diameter: Num, radius: Num, spacing: Num, side_cover: Num
    ) -> Rule:
        force = mechanics.force_in_bar(share, self._fy, diameter)
        needed = formulas.radius_of_curved_bar(force, spacing, self._fc, diameter, side_cover)
        return Rule("radius for bearing inside the bend", needed, radius, "mm")

    def strut_strength(self) -> Num:
        return formulas.strut_strength(self._fc)

    def concrete_modulus(self) -> Num:
        return formulas.concrete_modulus(self._fc)
