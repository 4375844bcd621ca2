"""IS 456:2000 behind the code protocol."""

from collections.abc import Collection, Iterator

import numpy as np

from retwall_cad.codes import mechanics
from retwall_cad.codes.bending import CONVENTIONS
from retwall_cad.codes.common import BORROWED, Common
from retwall_cad.codes.entry import Practice
from retwall_cad.codes.factors import Factors, StabilityRule
from retwall_cad.codes.is456 import formulas, materials
from retwall_cad.codes.protocol import MemberType, Place, Punched, Rule, SteelRole
from retwall_cad.core import Num, either

CLAUSES = {
    "flexure": "38.1, G-1.1",
    "shear": "22.6.2, 40.2",
    "crack_width": "35.3.2, Annex F",
    "minimum_steel": "26.5.2.1",
    "wall_steel": "32.5",
    "maximum_steel": "26.5.1.1, G-1.1(d)",
    "spacing": "26.3.3",
    "diameter": "26.5.2.2",
    "grids": "32.5.1",
    "clear_spacing": "26.3.2",
    "cover": "26.4",
    "anchorage": "26.2.1",
    "lap": "26.2.5.1",
    "cutoff_extension": "26.2.3.1",
    "cutoff_shear": "26.2.3.2",
    "bearing": "34.1",
    "bearing_capacity": "=IS 6403 5.1.2",
    "axial": "38.1",
    "axial_bending": "25.4, 39.5, 39.7.1",
    "slenderness": "32.2.3, 32.3.2; 50 for a slab is customary",
    "support_anchorage": "26.2.3.3",
    "beam_steel": "26.5.1.1",
    "beam_shear": "40.1.1, 40.2.3",
    "links": "26.5.1.6, 40.4",
    "ties": "26.5.1.3, 38.1",
    "lateral": "23.3",
    "plain_compression": "Table 21",
    "plain_shear": "Table 23",
    "plain_footing": "34.1.3",
    "cracking": "6.2.2",
    "mass_steel": "34.5.2, for the amount alone",
    "earthquake": "=customary, with IS 1893",
    "bends": "26.2.2.1",
    "footing_shear": "34.2.4.1(a), 40.2",
    "punching": "31.6, 34.2.4.1(b)",
    "transfer": "34.4",
    "compression_length": "26.2.1.1, 34.4.2",
    "link_spacing": "26.5.1.5, or closer",
    "bend_bearing": "26.2.2.5",
    "exposure": "Tables 3, 5 and 16, 35.3.2",
    "joint_strut": "=EN 1992-1-1 6.5.2, Annex J",
    "footing_thickness": "34.1.2",
    **BORROWED,
}
# Deformed bars. The wall figures hold up to 16 mm, and larger bars give far more than any.
MINIMUM_PERCENT = {
    "main": 0.12,
    "distribution": 0.12,
    "wall_vertical": 0.12,
    "wall_horizontal": 0.2,
}
STRONGEST_LINKS = 415
# 26.2.5 asks for a longer lap at peak stress or where over half the bars are lapped, and gives
# no figure. This one is the project's choice.
UNSTAGGERED_LAP = 1.3
# For a lap that is crowded or at the top of a pour, and for one that is both (26.2.5.1(c)).
WEAK_LAP, DOUBLY_WEAK_LAP = 1.4, 2.0


class LimitState(Common):
    title, citation, clauses = "IS 456:2000", "IS 456", CLAUSES
    blinding = "PLAIN M10"
    diameters: tuple[float, ...] = materials.DIAMETERS
    default_bending = CONVENTIONS["IS2502"]
    # Table 18, with earth pressure as dead load. Weights that help are taken at 0.9 too.
    strength_combinations: tuple[Factors, ...] = (
        Factors(1.5, 1.5, 1.5, 0),
        Factors(0.9, 1.5, 1.5, 0),
    )
    earthquake_combinations: tuple[Factors, ...] = (
        Factors(1.2, 1.2, 1.2, 1.2),
        Factors(1.5, 1.5, 0, 1.5),
        Factors(0.9, 1.5, 0, 1.5),
    )
    wind_combinations: tuple[Factors, ...] = (
        Factors(1.2, 1.2, 1.2, 0, wind=1.2),
        Factors(1.5, 1.5, 0, 0, wind=1.5),
        Factors(0.9, 1.5, 0, 0, wind=1.5),
    )
    earthquake_eccentricity = 3 / 8
    design_eccentricity: float | None = None
    earthquake_stress = 4 / 3  # B-2.3
    helping_weight = 0.9
    plain_is_factored = False
    link_hook = 8.0  # 26.2.2.4
    _greatest_shear = materials.MAXIMUM_SHEAR_STRESS
    creep = 1.6  # 6.2.5.1, loaded at 28 days
    least_plain_footing = 150.0  # 34.1.2
    _punching, _in_bends = 0.25, 1.5

    def __init__(self, concrete: str, steel: str, practice: Practice) -> None:
        super().__init__(concrete, steel, practice)
        self._fck, self._fy = int(concrete[1:]), int(steel[2:5])
        self.cube_strength, self.yield_strength = float(self._fck), float(self._fy)
        self._axis_limit = materials.NEUTRAL_AXIS_LIMIT[self._fy]
        self._crack_limit = practice.crack_width or 0.2  # in contact with soil (35.3.2)

    def bar_name(self, diameter: float) -> str:
        return f"Ø{diameter:g}"

    def assumptions(self, reinforced: bool) -> Iterator[str]:
        if reinforced:
            yield f"Cracks may be {self._crack_limit:g} mm wide under sustained service loads."

    def not_checked(self, members: Collection[MemberType], largest_lapped: float) -> Iterator[str]:
        if self._fck > 55:
            yield "that the code's rules hold above M55 (Table 2, note 2)"

    # Clause 20.3 makes an earthquake an imposed load, so the same rules hold in one.
    def overturning_rules(self, seismic: bool, earth_is_dead: bool) -> tuple[StabilityRule, ...]:
        actions = Factors(earth=1.2 if earth_is_dead else 1.4, live=1.4, quake=1.4)
        clause = "IS 456 20.1, 20.3" if seismic else "IS 456 20.1"
        return (StabilityRule(0.9, actions, clause, dead_only=True),)

    def sliding_rules(self, seismic: bool) -> tuple[StabilityRule, ...]:
        actions = Factors(earth=1.4, live=1.4, quake=1.4)
        clause = "IS 456 20.2, 20.3" if seismic else "IS 456 20.2"
        return (StabilityRule(0.9, actions, clause, dead_only=True),)

    def steel_required(self, moment: Num, depth: Num) -> Num:
        limit = formulas.limiting_moment(self._fck, self._axis_limit, depth)
        moment = either(moment <= limit, moment, np.nan)
        return formulas.steel_for_moment(self._fck, self._fy, moment, depth)

    def moment_capacity(self, area: Num, depth: Num) -> Num:
        limit = formulas.limiting_moment(self._fck, self._axis_limit, depth)
        yielding = np.minimum(area, self._limiting_steel(depth))
        return np.minimum(
            formulas.moment_of_resistance(self._fck, self._fy, yielding, depth), limit
        )

    def _shear_stress(self, percent: Num) -> Num:
        return formulas.shear_stress(self._fck, percent)

    def shear_capacity(self, area: Num, depth: Num, thickness: Num, span: Num = None) -> Num:
        stress = self._shear_stress(mechanics.steel_percent(area, depth))
        factor = formulas.thin_slab_factor(thickness)
        if span is not None:
            factor = np.maximum(factor, formulas.short_span_factor(depth, span))
        ceiling = self._greatest_shear[min(self._fck, 40)]
        return formulas.shear_resistance(factor, stress, ceiling, depth)

    def punching_strength(self, at: Punched) -> Num:
        return formulas.punching_strength(1 / at.slenderness, self._punching, self._fck)

    def column_stresses(self) -> tuple[Num, Num]:
        return mechanics.stress_allowed(0.45, self._fck), mechanics.stress_allowed(0.67, self._fy)

    def compression_length(self, diameter: Num) -> Num:
        return formulas.length_in_compression(self.development_length(diameter))

    def starter_lap(self, diameter: Num) -> Num:
        """The plain lap in tension, which is longer than that in compression."""
        return self.lap_length(diameter, True, np.inf)

    def footing_assumptions(self) -> Iterator[str]:
        return self.assumptions(reinforced=True)

    def slab_axial_limit(self, thickness: Num) -> Num:
        return formulas.slab_axial_limit(self._fck, thickness)

    def axial_capacity(self, depth: Num) -> Num:
        return formulas.compression_block(self._fck, depth)

    def least_eccentricity(self, height: Num, thickness: Num) -> Num:
        return formulas.least_eccentricity(height, thickness)

    def moment_with_sway(
        self, moment: Num, axial: Num, least: Num, height: Num, thickness: Num, share: Num
    ) -> Num:
        added = either(
            height >= 12 * thickness, formulas.slender_eccentricity(height, thickness), 0.0
        )
        return mechanics.moment_with_sway(moment, axial, least, added * share)

    def steel_for_pull(self, force: Num) -> Num:
        return formulas.steel_for_pull(force, self._fy)

    def flange_width(self, height: Num, web: Num, flange_depth: Num, share: Num) -> Num:
        # A cantilever is half of a span between points of no moment.
        return formulas.flange_width(2 * height, web, flange_depth, share)

    def _steel_within(self, flange_depth: Num, depth: Num) -> Num:
        return self.steel_for_pull(self.axial_capacity(flange_depth))

    def minimum_beam_steel(self, web: Num, depth: Num, needed: Num = None) -> Num:
        return formulas.least_beam_steel(web, depth, self._fy)

    def beam_shear_limit(self, web: Num, depth: Num) -> Num:
        ceiling = self._greatest_shear[min(self._fck, 40)]
        return formulas.greatest_beam_shear(ceiling, web, depth)

    def links_for_shear(self, shear: Num, area: Num, web: Num, depth: Num) -> Num:
        stress = self._shear_stress(
            mechanics.steel_percent(mechanics.steel_per_metre(area, web), depth)
        )
        return formulas.links_for_shear(shear, stress, web, depth, min(self._fy, STRONGEST_LINKS))

    def minimum_links(self, web: Num) -> Num:
        return formulas.least_links(web, min(self._fy, STRONGEST_LINKS))

    def minimum_side_steel(self, web: Num) -> Num:
        return mechanics.steel_at_percent(0.1, web)

    def longest_unbraced_beam(self, web: Num, depth: Num) -> Num:
        return formulas.longest_cantilever(web, depth)

    def plain_compression(self) -> Num:
        return materials.PLAIN_COMPRESSION[min(self._fck, 50)]

    def plain_shear(self) -> Num:
        return materials.PLAIN_SHEAR[min(self._fck, 30)]

    def masonry_shear(self, compression: Num) -> Num:
        return formulas.masonry_shear(compression)

    def plain_spread(self, pressure: Num) -> Num:
        return formulas.plain_spread(pressure, self._fck)

    def cracking_stress(self) -> Num:
        return formulas.flexural_strength(self._fck) / 1.5

    def splitting_stress(self) -> Num:
        # The code gives only a mean strength in bending, which is about twice a safe direct one.
        return mechanics.stress_allowed(0.5, self.cracking_stress())

    def crack_rule(
        self, moment: Num, area: Num, depth: Num, thickness: Num, diameter: Num, spacing: Num
    ) -> Rule:
        axis = mechanics.cracked_neutral_axis(
            formulas.modular_ratio(self.concrete_modulus()), area, depth
        )
        stress = mechanics.service_steel_stress(moment, area, depth, axis)
        strain = formulas.mean_surface_strain(stress, area, thickness, depth, axis)
        distance = formulas.distance_to_bar(spacing, thickness, depth, diameter)
        cover = thickness - depth - diameter / 2
        width = formulas.surface_crack_width(distance, strain, cover, thickness, axis)
        return Rule("crack width", width, self._crack_limit, "mm")

    def minimum_steel(self, role: SteelRole, thickness: Num, depth: Num = None) -> Num:
        return mechanics.steel_at_percent(MINIMUM_PERCENT[role], thickness)

    def maximum_steel(self, depth: Num, thickness: Num) -> Num:
        return np.minimum(mechanics.steel_at_percent(4, thickness), self._limiting_steel(depth))

    def maximum_spacing(self, role: SteelRole, depth: Num) -> Num:
        return np.minimum((5 if role == "distribution" else 3) * depth, 300)

    def minimum_cover(self, diameter: Num, place: Place) -> Num:
        # 30 mm is Table 16 for moderate exposure, the mildest that a face against soil can have.
        return np.maximum(diameter, 30 if place == "stem" else 50)

    def is_top_cast(self, below: Num, above: Num, diameter: Num) -> Num:
        # It lengthens laps, and not development.
        return above < 2 * diameter

    def development_length(self, diameter: Num, top_cast: Num = False) -> Num:
        bond = materials.BOND_STRESS[min(self._fck, 40)]
        return formulas.development_length(diameter, self._fy, bond)

    def lap_length(
        self, diameter: Num, staggered: bool, clear_between: Num, top_cast: Num = False
    ) -> Num:
        crowded = clear_between < np.maximum(75, 6 * diameter)
        factor = either(np.logical_or(crowded, top_cast), WEAK_LAP, 1.0)
        factor = either(np.logical_and(crowded, top_cast), DOUBLY_WEAK_LAP, factor)
        factor = factor * (1.0 if staggered else UNSTAGGERED_LAP)
        return formulas.lap_length(factor, self.development_length(diameter), diameter)

    def _bar_stress(self) -> Num:
        return mechanics.stress_allowed(0.87, self._fy)

    def bend_bearing(
        self, share: Num, diameter: Num, radius: Num, spacing: Num, side_cover: Num
    ) -> Rule:
        force = mechanics.force_in_bar(share, self._bar_stress(), diameter)
        sizes = diameter, spacing, side_cover
        most = formulas.bearing_allowed_in_bend(self._in_bends, self._fck, *sizes)
        stress = formulas.bearing_in_bend(force, radius, diameter)
        return Rule("bearing inside the bend", stress, most, "MPa")

    def strut_strength(self) -> Num:
        return formulas.strut_strength(self._fck)

    def concrete_modulus(self) -> Num:
        return formulas.concrete_modulus(self._fck)

    def _limiting_steel(self, depth: Num) -> Num:
        return formulas.limiting_steel(self._fck, self._fy, self._axis_limit, depth)
