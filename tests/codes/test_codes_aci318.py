"""The rules of ACI 318-19, ASCE 7 and the IBC, all as recalled, worked in psi and inches."""

import math

import pytest
from codes_values_case import IN, IN2, IN2_FT, KIP, LB, LB_FT, LBIN_FT, PSI, near

from retwall_cad.codes import CODES, CONVENTIONS, Factors, GradeError, Practice
from retwall_cad.codes.protocol import Punched
from retwall_cad.core.measures import SI, US

ENTRY = CODES["ACI318"]
BAR = ENTRY.sizes


def aci(psi=3600, grade=60, units=US, **practice):
    return ENTRY.build(f"{psi} psi", f"Grade {grade}", Practice(units=units, **practice))


# The root of 3600 is 60.
CODE, DEFAULT_FORMATS, GRADE_80 = aci(), aci(4000), aci(grade=80)


def test_members_take_the_combinations_of_asce_7():
    def factors(dead, live, quake=0, wind=None):
        return Factors(dead, 1.6, live, quake, resisting=0.9, wind=wind)

    assert CODE.strength_combinations == (factors(1.2, 1.6), factors(0.9, 1.6), factors(1.4, 0))
    assert CODE.earthquake_combinations == (factors(1.2, 1, quake=1), factors(0.9, 0, quake=1))
    assert CODE.wind_combinations == (factors(1.2, 1, wind=1), factors(0.9, 0, wind=1))
    assert (CODE.helping_weight, CODE.earthquake_stress, CODE.service_quake) == (0.9, 1, 0.7)


@pytest.mark.parametrize(("seismic", "factor"), [(False, 1.5), (True, 1.1)])
def test_stability_has_the_factors_of_safety_of_the_ibc(seismic, factor):
    (rule,) = CODE.sliding_rules(seismic)
    assert (rule.resistance, rule.partial) == (1, False)
    assert rule.actions == Factors(1, factor, factor, 0.7 * factor)
    assert CODE.overturning_rules(seismic, earth_is_dead=True) == (rule,)


def test_a_section_has_the_strength_that_concreteproperties_gives():
    moment = 0.9 * 416_232 * LBIN_FT
    assert DEFAULT_FORMATS.moment_capacity(0.6 * IN2_FT, 12 * IN) == near(moment)
    assert DEFAULT_FORMATS.steel_required(moment, 12 * IN) == near(0.6 * IN2_FT)
    tee = DEFAULT_FORMATS.beam_moment_capacity(5 * IN2, 40 * IN, 16 * IN, 60 * IN, 8 * IN)
    assert tee == near(0.9 * 11_777_617 * LB * 0.0254)


def test_a_section_stays_tension_controlled():
    # At a depth of 10 in the block is 3.160 in deep, and carries 128,940 lb.
    most = 0.9 * 128_940 * (10 - 1.58) * LBIN_FT
    assert DEFAULT_FORMATS.maximum_steel(10 * IN, 13 * IN) == near(2.149 * IN2_FT)
    assert DEFAULT_FORMATS.moment_capacity(5 * IN2_FT, 10 * IN) == near(most)
    assert math.isnan(DEFAULT_FORMATS.steel_required(1.01 * most, 10 * IN))


def test_a_rib_counts_no_more_steel_than_its_flange_balances():
    found = DEFAULT_FORMATS.beam_moment_capacity(30 * IN2, 40 * IN, 8 * IN, 100 * IN, 4 * IN)
    assert found == near(0.9 * 3400 * 400 * 38 * LB * 0.0254)


def test_the_size_effect_counts_in_a_wall_and_not_in_a_footing():
    section, plain = (3.84 * IN2_FT, 40 * IN, 44 * IN), 0.75 * 8 * 0.2 * 60 * 480 * LB_FT
    assert CODE.shear_capacity(*section) == near(0.6325 * plain)
    assert CODE.footing_shear(*section) == near(plain)


def test_steel_in_shear_works_at_no_more_than_60_ksi():
    assert GRADE_80.shear_friction(0.5 * IN2_FT, 10 * IN) == near(0.75 * 42_000 * LB_FT)
    assert GRADE_80.links_for_shear(150 * KIP, 0, 15 * IN, 40 * IN) == near(0.64 * IN2_FT)
    assert GRADE_80.minimum_links(15 * IN) == near(0.15 * IN2_FT)


@pytest.mark.parametrize(("edges", "alpha_s"), [(0, 40), (1, 30), (2, 20)])
def test_a_long_perimeter_is_weaker_at_an_edge(edges, alpha_s):
    at = Punched(4 * IN, 8 * IN, 256 * IN, 1, edges, 0, 0)
    assert CODE.punching_strength(at) == near(0.75 * (2 + alpha_s / 32) * 60 * PSI)


def test_a_column_bears_and_is_dowelled_as_in_16_3():
    assert DEFAULT_FORMATS.column_stresses() == near((0.65 * 3400 * PSI, 39_000 * PSI))
    assert CODE.least_starters(1000, 400 * IN2) == near(2 * IN2)
    assert CODE.compression_length(IN) == near(20 * IN)
    assert CODE.starter_lap(IN) == near(65 * IN)


def test_thrust_is_limited_as_in_22_4_2():
    assert DEFAULT_FORMATS.axial_capacity(10 * IN) == near(0.65 * 0.8 * 3400 * 120 * LB_FT)
    assert DEFAULT_FORMATS.least_eccentricity(200 * IN, 12 * IN) == near(0.96 * IN)
    assert DEFAULT_FORMATS.steel_for_pull(27_000 * LB_FT) == near(0.5 * IN2_FT)


@pytest.mark.parametrize(("share", "moment"), [(0.2, 125), (0.28, 138.89), (0.29, math.inf)])
def test_sway_may_add_no_more_than_two_fifths(share, moment):
    critical = 9.8696 * 0.2 * 3_420_000 * 1728 / 240**2 * LB_FT
    thrust = share * 0.75 * critical
    assert CODE.moment_with_sway(100, thrust, 25, 240 * IN, 12 * IN, 1) == near(moment)


def test_a_rib_follows_chapter_9():
    assert CODE.flange_width(240 * IN, 16 * IN, 6 * IN, 150 * IN) == near(76 * IN)
    assert CODE.minimum_beam_steel(15 * IN, 40 * IN) == near(2 * IN2)
    assert CODE.minimum_beam_steel(15 * IN, 40 * IN, 0.9 * IN2) == near(1.2 * IN2)
    assert CODE.beam_shear_limit(15 * IN, 40 * IN) == near(270 * KIP)
    assert CODE.minimum_side_steel(15 * IN) == near(0.216 * IN2_FT)
    assert CODE.longest_unbraced_beam(12 * IN, 80 * IN) == near(300 * IN)


def test_plain_concrete_and_footings_follow_chapters_13_and_14():
    assert (CODE.cracking_stress(), CODE.plain_shear()) == near((180 * PSI, 48 * PSI))
    assert CODE.plain_compression() == near(0.6 * 2160 * 0.9023 * PSI)
    assert CODE.plain_spread(15 * PSI) == near(0.5)
    assert (CODE.least_plain_footing, CODE.plain_allowance) == near((8 * IN, 2 * IN))
    assert (CODE.least_footing_depth, CODE.shear_offset) == near((6 * IN, 0))
    assert math.isnan(CODE.masonry_shear(0.5))


def test_bars_are_spaced_for_their_stress():
    # From concreteproperties, they are at 45,081 psi. Their cover is 2.5 in.
    rule = DEFAULT_FORMATS.crack_rule(3e5 * LBIN_FT, 0.6 * IN2_FT, 12 * IN, 15 * IN, IN, 6 * IN)
    assert rule[1:3] == near((6 * IN, (15 * 40_000 / 45_081 - 6.25) * IN))
    assert DEFAULT_FORMATS.crack_rule(0, 1000, 300, 380, 25, 150).capacity == near(18 * IN)


@pytest.mark.parametrize(
    ("role", "grade_40", "grade_60", "depths"),
    [
        ("main", 0.0018, 0.0018, 3),
        ("distribution", 0.0018, 0.0018, 5),
        ("wall_vertical", 0.0015, 0.0012, 3),
        ("wall_horizontal", 0.0025, 0.002, 3),
    ],
)
def test_least_steel_and_widest_spacing_depend_on_the_role(role, grade_40, grade_60, depths):
    assert aci(grade=40).minimum_steel(role, 12 * IN) == near(144 * grade_40 * IN2_FT)
    assert CODE.minimum_steel(role, 12 * IN) == near(144 * grade_60 * IN2_FT)
    assert CODE.maximum_spacing(role, 3 * IN) == near(3 * depths * IN)
    assert CODE.maximum_spacing(role, 12 * IN) == near(18 * IN)


def test_bars_are_kept_apart():
    assert [CODE.clear_spacing(BAR[name]) for name in ("#5", "#11")] == near([IN, 1.41 * IN])
    assert aci(units=SI).clear_spacing(16) == near(26.667)
    assert CODE.clear_between_laps(BAR["#5"]) == near(IN)
    # Just over 6 in between centres, less the two bars of a lap.
    assert 4 * IN < GRADE_80.clear_between_laps(IN) < 4.05 * IN
    assert CODE.single_grid_thickness() == near(10 * IN)


@pytest.mark.parametrize(
    ("bar", "place", "inches", "metric"),
    [("#5", "stem", 1.5, 40), ("#6", "stem", 2, 50), ("#5", "base", 3, 75), ("#5", "key", 3, 75)],
)
def test_cover_follows_table_20_5_1_3_1(bar, place, inches, metric):
    assert CODE.minimum_cover(BAR[bar], place) == near(inches * IN)
    assert aci(units=Practice().units).minimum_cover(BAR[bar], place) == metric


def test_development_follows_table_25_4_2_3():
    assert CODE.development_length(BAR["#6"]) == near(30 * IN)
    assert CODE.development_length(BAR["#7"]) == near(43.75 * IN)
    assert CODE.development_length(IN, top_cast=True) == near(65 * IN)
    assert GRADE_80.development_length(IN) == near(76.67 * IN)
    assert CODE.least_anchorage(IN) == near(12 * IN)
    assert CODE.is_top_cast(12.1 * IN, 50, IN)
    assert not CODE.is_top_cast(11.9 * IN, 50, IN)


def test_hooks_closer_than_six_diameters_are_longer():
    assert CODE.hook_embedment(IN, 6 * IN) == near(15.27 * IN)
    assert CODE.hook_embedment(IN, 5.9 * IN) == near(1.6 * 15.27 * IN)


def test_laps_are_of_class_b():
    assert CODE.lap_length(IN, False, 2 * IN) == near(65 * IN)
    assert CODE.lap_length(IN, True, 1.9 * IN, top_cast=True) == near(1.5 * 1.3 * 65 * IN)
    assert CODE.lap_stagger == 0


def test_bends_stay_standard_hooks_under_another_convention():
    code = aci(bending=CONVENTIONS["BS8666"])
    assert (code.bend_radius(IN / 2), code.bend_tail(IN / 2)) == near((1.5 * IN, 6 * IN))
    assert code.link_hook * BAR["#3"] == near(3 * IN)
    assert DEFAULT_FORMATS.bend_bearing(1, IN, 3 * IN, 6 * IN, 3 * IN)[1:3] == near(
        (3.927 * IN, 3 * IN)
    )


def test_the_concrete_has_its_strength_stiffness_and_creep():
    assert (DEFAULT_FORMATS.cube_strength, DEFAULT_FORMATS.yield_strength) == near(
        (5000 * PSI, 60_000 * PSI)
    )
    assert (CODE.concrete_modulus(), CODE.creep) == near((3_420_000 * PSI, 2))
    assert DEFAULT_FORMATS.strut_strength() == near(1020 * PSI)
    assert ENTRY.build("28 MPa", "Grade 60", Practice()).cube_strength == near(35)


def test_the_choices_made_where_the_code_is_silent_hold():
    assert (CODE.earthquake_eccentricity, CODE.design_eccentricity) == near((0.3333, 0.5))
    assert DEFAULT_FORMATS.slab_axial_limit(10 * IN) == near(160 * 120 * LB_FT)
    assert ENTRY.defaults["stability.bearing"] == 3
    assert ENTRY.defaults["materials.concrete_unit_weight"] == near(150 * LB / 0.3048**3)


@pytest.mark.parametrize(
    ("names", "psi"),
    [
        ("F0 S0 W0 W1 C0 C1", 2500),
        ("F1", 3500),
        ("S1 W2", 4000),
        ("F2 S2", 4500),
        # S3 by its second option.
        ("F3 S3 C2", 5000),
    ],
)
def test_exposure_follows_table_19_3_2_1(names, psi):
    for name in names.split():
        found = ENTRY.exposures.worst(name)
        assert (found.grade, found.crack_width) == (f"{psi} psi", None)
        assert found.cover == near(50 if name == "C2" else 1.5 * IN)


def test_bars_have_the_diameters_of_astm_a615():
    metric = (9.5, 12.7, 15.9, 19.1, 22.2, 25.4, 28.7, 32.3, 35.8)
    assert list(BAR.values()) == near(metric, 0.003)
    assert [CODE.bar_name(size) for size in CODE.diameters] == [f"#{n}" for n in range(3, 12)]


@pytest.mark.parametrize(
    ("reader", "text", "grade"),
    [
        (ENTRY.concrete_grade, "2500", "2500 psi"),
        (ENTRY.concrete_grade, "f'c = 4.5 ksi", "4500 psi"),
        (ENTRY.concrete_grade, "10,000 psi", "10000 psi"),
        (ENTRY.concrete_grade, "17 mpa", "17 MPa"),
        (ENTRY.steel_grade, "gr. 40", "Grade 40"),
        (ENTRY.steel_grade, "60 ksi", "Grade 60"),
        (ENTRY.steel_grade, "Grade 80", "Grade 80"),
        (ENTRY.steel_grade, "Grade 280", "Grade 40"),
        (ENTRY.steel_grade, "420", "Grade 60"),
    ],
)
def test_a_grade_is_read_however_it_is_spelt(reader, text, grade):
    assert reader(text) == grade


@pytest.mark.parametrize(
    ("reader", "text"),
    [
        (ENTRY.concrete_grade, "2455 psi"),
        (ENTRY.concrete_grade, "10001 psi"),
        (ENTRY.concrete_grade, "M25"),
        (ENTRY.steel_grade, "Grade 75"),
        (ENTRY.steel_grade, "Fe415"),
    ],
)
def test_other_grades_are_refused(reader, text):
    with pytest.raises(GradeError):
        reader(text)
