"""The rules of IS 456:2000, by both methods. Clauses were read in its text, unless recalled."""

import math

import pytest
from codes_values_case import near

from retwall_cad.codes import CODES, Factors, GradeError, Practice, StabilityRule
from retwall_cad.codes.protocol import Punched, Unbalanced

ENTRY = CODES["IS456"]


def limit_state(concrete="M20", steel="Fe415", **practice):
    return ENTRY.build(concrete, steel, Practice(**practice))


def working_stress(concrete="M20", steel="Fe415"):
    return CODES["IS456-WSM"].build(concrete, steel, Practice())


M20, M25, ELASTIC = limit_state(), limit_state("M25", "Fe500"), working_stress()
# By percentage of steel, in hundredths of a MPa for M20 to M40: Table 19, and then Table 23.
SHEAR = """
    0.15   28 29 29 29 30    18 19 20 20 20
    0.25   36 36 37 37 38    22 23 23 23 23
    0.50   48 49 50 50 51    30 31 31 31 32
    0.75   56 57 59 59 60    35 36 37 37 38
    1.00   62 64 66 67 68    39 40 41 42 42
    1.25   67 70 71 73 74    42 44 45 45 46
    1.50   72 74 76 78 79    45 46 48 49 49
    1.75   75 78 80 82 84    47 49 50 52 52
    2.00   79 82 84 86 88    49 51 53 54 55
    2.25   81 85 88 90 92    51 53 55 56 57
    2.50   82 88 91 93 95    51 55 57 58 60
    2.75   82 90 94 96 98    51 56 58 60 62
    3.00   82 92 96 99 101   51 57 60 62 63
"""


def test_concrete_carries_the_shear_of_tables_19_and_23():
    grades = ("M20", "M25", "M30", "M35", "M40")
    codes = [build(grade) for build in (limit_state, working_stress) for grade in grades]
    for row in SHEAR.strip().splitlines():
        percent, *stresses = map(float, row.split())
        found = [code.shear_capacity(10_000 * percent, 1000, 1100) / 10 for code in codes]
        assert found == near(stresses)


@pytest.mark.parametrize(
    ("grade", "greatest_shear", "bond"),
    [
        ("M20", 2.8, 1.2),
        ("M25", 3.1, 1.4),
        ("M30", 3.5, 1.5),
        ("M35", 3.7, 1.7),
        ("M40", 4.0, 1.9),
        ("M60", 4.0, 1.9),
    ],
)
def test_each_grade_has_the_shear_of_table_20_and_the_bond_of_26_2_1_1(grade, greatest_shear, bond):
    code = limit_state(grade)
    assert code.beam_shear_limit(400, 1000) == near(400 * greatest_shear)
    assert code.shear_capacity(2000, 400, 450, span=10) == near(200 * greatest_shear)
    assert code.development_length(20) == near(20 * 361.05 / (4 * 1.6 * bond))
    assert code.compression_length(20) == near(20 * 361.05 / (4 * 1.6 * 1.25 * bond))


@pytest.mark.parametrize(
    ("grade", "bending", "direct", "bond", "least_shear", "greatest_shear"),
    [
        ("M15", 5, 4, None, 0.18, None),
        ("M20", 7, 5, 0.8, 0.18, 1.8),
        ("M25", 8.5, 6, 0.9, 0.19, 1.9),
        ("M30", 10, 8, 1.0, 0.2, 2.2),
        ("M35", 11.5, 9, 1.1, 0.2, 2.3),
        ("M40", 13, 10, 1.2, 0.2, 2.5),
        ("M45", 14.5, 11, 1.3, 0.2, 2.5),
        ("M50", 16, 12, 1.4, 0.2, 2.5),
        ("M60", 16, 12, 1.4, 0.2, 2.5),
    ],
)
def test_each_grade_has_the_working_stresses_of_tables_21_23_and_24(
    grade, bending, direct, bond, least_shear, greatest_shear
):
    code = working_stress(grade)
    assert (code.plain_compression(), code.plain_shear()) == (bending, least_shear)
    assert code.axial_capacity(100) == near(100 * direct)
    if bond:
        assert code.development_length(20) == near(20 * 230 / (4 * 1.6 * bond))
        assert code.compression_length(20) == near(20 * 230 / (4 * 1.6 * 1.25 * bond))
        assert code.beam_shear_limit(400, 1000) == near(400 * greatest_shear)


def test_members_take_the_combinations_of_table_18():
    assert M20.strength_combinations == (Factors(1.5, 1.5, 1.5, 0), Factors(0.9, 1.5, 1.5, 0))
    assert M20.earthquake_combinations == (
        Factors(1.2, 1.2, 1.2, 1.2),
        Factors(1.5, 1.5, 0, 1.5),
        Factors(0.9, 1.5, 0, 1.5),
    )
    assert M20.wind_combinations == (
        Factors(1.2, 1.2, 1.2, 0, wind=1.2),
        Factors(1.5, 1.5, 0, 0, wind=1.5),
        Factors(0.9, 1.5, 0, 0, wind=1.5),
    )
    assert (M20.helping_weight, M20.service_quake, M20.factors_loads) == (0.9, 1, True)


def test_working_stresses_are_a_third_higher_in_wind_and_earthquake():
    assert ELASTIC.strength_combinations == (Factors(1, 1, 1, 0),)
    assert ELASTIC.earthquake_combinations == (Factors(3 / 4, 3 / 4, 3 / 4, 3 / 4),)
    assert ELASTIC.wind_combinations == (Factors(3 / 4, 3 / 4, 3 / 4, 0),)
    assert ELASTIC.earthquake_stress == near(1.333)
    assert not ELASTIC.factors_loads


@pytest.mark.parametrize(("seismic", "also"), [(False, ""), (True, ", 20.3")])
def test_stability_follows_clause_20(seismic, also):
    def rule(on_earth, clause):
        actions = Factors(1, on_earth, 1.4, 1.4)
        return (StabilityRule(0.9, actions, f"IS 456 {clause}{also}", dead_only=True),)

    assert M20.overturning_rules(seismic, earth_is_dead=True) == rule(1.2, "20.1")
    assert M20.overturning_rules(seismic, earth_is_dead=False) == rule(1.4, "20.1")
    assert M20.sliding_rules(seismic) == rule(1.4, "20.2")
    assert (M20.bearing_rules(seismic), M20.slip_rule(seismic), M20.overdig(5)) == ((), None, 0)


@pytest.mark.parametrize(("steel", "axis"), [("Fe415", 0.48), ("Fe500D", 0.46), ("Fe550", 0.44)])
def test_the_neutral_axis_is_no_deeper_than_38_1_allows(steel, axis):
    # For Fe550 it comes from the strains of 38.1(b) and (f).
    code, compression = limit_state(steel=steel), 0.36 * 20 * 400 * axis
    most = compression * 0.4 * (1 - 0.42 * axis)
    assert code.maximum_steel(400, 450) == near(1000 * compression / (0.87 * int(steel[2:5])))
    assert code.moment_capacity(20_000, 400) == near(most, 0.005)
    assert code.steel_required(0.99 * most, 400) > 0
    assert math.isnan(code.steel_required(1.01 * most, 400))


def test_a_textbook_stem_has_its_published_steel():
    assert M20.steel_required(161, 400) == near(1188)
    assert M20.moment_capacity(1188, 400) == near(161)


def test_steel_is_never_over_four_percent():
    assert limit_state("M60").maximum_steel(400, 280) == near(11_200)
    assert ELASTIC.maximum_steel(400, 450) == near(18_000)


def test_thin_slabs_and_short_spans_carry_more_shear():
    assert M20.shear_capacity(750, 150, 200) == near(1.2 * 0.48 * 150)
    assert M20.footing_shear(750, 150, 200) == near(1.2 * 0.48 * 150)
    assert M20.shear_capacity(750, 150, 200, span=150) == near(2 * 0.48 * 150)
    assert M20.shear_friction(750, 150) is None


@pytest.mark.parametrize(("slenderness", "ks"), [(1, 1), (2, 1), (2.5, 0.9), (4, 0.75)])
def test_an_oblong_column_punches_sooner(slenderness, ks):
    at = Punched(250, 500, 4000, slenderness, 0, 2000, 2000)
    assert M25.punching_strength(at) == near(ks * 0.25 * 5)
    assert working_stress("M25").punching_strength(at) == near(ks * 0.16 * 5)


def test_a_moment_adds_to_the_punching_stress():
    # Extents of 9 to 4 give half of the moment to shear.
    at = Unbalanced(100, (1800, 800), (1300, 300), 900, 590, 600, 0)
    assert M20.punching_factor(at) == near(1 + 0.5 * 100 * 900 / 600**2)
    assert (M20.punching_offsets, M20.punching_rounded) == ((0.5,), False)


def test_a_column_bears_and_is_dowelled_as_in_34_4():
    assert M20.column_stresses() == near((9, 0.67 * 415))
    assert ELASTIC.column_stresses() == near((5, 190))
    assert M20.least_starters(1000, 160_000) == near(800)
    assert M20.starter_lap(20) == near(940)


def test_a_wall_is_a_slab_up_to_the_load_of_32_3_2():
    assert M25.slab_axial_limit(300) == near(300)
    assert working_stress("M25").slab_axial_limit(300) == near(300 / 1.5)
    assert M25.axial_capacity(250) == near(0.36 * 25 * 250)
    assert M20.slenderness_limit(False) == 30


def test_sway_counts_from_a_slenderness_of_twelve():
    assert M20.least_eccentricity(5000, 450) == near(25)
    assert M20.moment_with_sway(50, 500, 20, 3590, 300, 1) == near(50)
    assert M20.moment_with_sway(50, 500, 20, 3600, 300, 1) == near(50 + 500 * 0.0216)
    assert M20.moment_with_sway(5, 500, 20, 6000, 300, 0.5) == near(10 + 500 * 0.03)


def test_a_thrust_raises_the_moment_of_resistance():
    # 661.05 kN of compression is 91.8 mm deep; moments are about the middle.
    moment = 661.05 * (0.225 - 0.42 * 0.0918) + 361.05 * 0.175
    assert M20.moment_capacity_under(300, 1000, 400, 450) == near(moment, 0.005)


def test_a_rib_is_a_tee_while_its_flange_holds_the_compression():
    assert M20.flange_width(4500, 300, 200, 4000) == near(3000)
    # G-1.1(b), recalled, on the flange's width.
    assert M20.beam_moment_capacity(3000, 1000, 400, 1500, 200) == near(1083.15 * (1 - 0.0415))
    # A 100 mm flange holds 1080 kN, whatever the steel.
    assert M20.beam_moment_capacity(9000, 1000, 200, 1500, 100) == near(1080 * 0.958, 0.005)
    assert M20.beam_moment_capacity(3000, 1000, 400, 500, 50) == near(1083.15 * (1 - 0.1556))


def test_a_rib_has_its_least_steel_and_its_links_work_at_415_mpa():
    assert M25.minimum_beam_steel(400, 1000) == near(680)
    assert M25.links_for_shear(496, 2000, 400, 1000) == near(300_000 / 361.05)
    assert M25.minimum_links(400) == near(160_000 / 361.05)
    assert M25.minimum_side_steel(400) == near(400)
    assert M25.longest_unbraced_beam(300, 2000) == near(4500)
    assert working_stress("M25", "Fe500").links_for_shear(354, 2000, 400, 1000) == near(1000)


def test_plain_concrete_follows_6_2_2_and_34_1():
    assert M25.cracking_stress() == near(3.5 / 1.5)
    assert working_stress("M25").cracking_stress() == near(3.5 / 1.5 / 1.5)
    assert M20.plain_spread(0.25) == near(1.35)
    assert M20.masonry_shear(0.6) == near(0.2)
    assert (M20.least_plain_footing, M20.least_footing_depth, M20.plain_allowance) == (150, 0, 0)


def test_a_crack_is_as_wide_as_annex_f_gives():
    # From concreteproperties: the axis is at 73.697 mm, and the bars are at 241.93 MPa.
    below_axis, to_bars = 350 - 73.697, 300 - 73.697
    strain = (241.93 - 0.55 * 1000 * below_axis / (3 * 1500)) / 200_000 * below_axis / to_bars
    rule = M25.crack_rule(100, 1500, 300, 350, 20, 240)
    assert rule.demand == near(3 * 120 * strain / (1 + 2 * (120 - 40) / below_axis))
    assert rule.capacity == 0.2
    assert limit_state(crack_width=0.1).crack_rule(100, 1500, 300, 350, 20, 240).capacity == 0.1


@pytest.mark.parametrize(
    ("role", "area", "spacing"),
    [
        ("main", 360, 150),
        ("distribution", 360, 250),
        ("wall_vertical", 360, 150),
        ("wall_horizontal", 600, 150),
    ],
)
def test_least_steel_and_widest_spacing_follow_26_and_32_5(role, area, spacing):
    assert M20.minimum_steel(role, 300, 250) == near(area)
    assert M20.maximum_spacing(role, 50) == spacing
    # The first printing has 450 mm for distribution bars; the third amendment, recalled, 300.
    assert M20.maximum_spacing(role, 400) == 300
    assert M20.secondary_share(role) == 0


def test_bars_are_sized_spaced_and_covered_as_in_clause_26():
    assert (M20.maximum_diameter(200), M20.single_grid_thickness()) == (25, 200)
    assert [M20.clear_spacing(16), M20.clear_spacing(32), M20.clear_between_laps(32)] == [
        25,
        32,
        32,
    ]
    assert [M20.minimum_cover(16, place) for place in ("stem", "base", "key")] == [30, 50, 50]
    assert M20.minimum_cover(32, "stem") == 32
    assert (M20.mass_steel, M20.link_hook, M20.lap_stagger) == (360, 8, 1.3)
    assert (M20.least_anchorage(20), M20.hook_embedment(20, 150)) == (0, None)


@pytest.mark.parametrize(
    ("diameter", "gap", "top_cast", "factor"),
    [
        (10, 75, False, 1),
        (10, 74, False, 1.4),
        (20, 120, False, 1),
        (20, 119, False, 1.4),
        (20, 120, True, 1.4),
        (20, 119, True, 2),
    ],
)
def test_crowded_and_top_cast_laps_are_longer(diameter, gap, top_cast, factor):
    assert M20.lap_length(diameter, True, gap, top_cast) == near(factor * 47 * diameter)


def test_a_bar_is_top_cast_under_less_than_two_diameters():
    assert M20.is_top_cast(400, 39, 20)
    assert not M20.is_top_cast(400, 40, 20)


def test_bars_stop_as_in_26_2_3():
    assert (M20.cutoff_extension(200, 20), M20.shift, M20.shear_offset) == (240, 0, 1)
    assert M20.cutoff_shear_share(1000, 500) == near(0.75)
    assert M20.cutoff_shear_share(999, 500) == near(0.6667)


def test_bearing_inside_a_bend_follows_26_2_2_5():
    assert M20.bend_bearing(0.5, 20, 80, 80, 200)[1:3] == near((361.05 * 157.08 / 1600, 30 / 1.5))
    assert ELASTIC.bend_bearing(1, 20, 80, 80, 200)[1:3] == near((230 * 314.16 / 1600, 20 / 1.5))


def test_the_concrete_has_its_strength_stiffness_and_creep():
    assert (M25.cube_strength, M25.yield_strength, M25.creep) == (25, 500, 1.6)
    assert M25.concrete_modulus() == near(25_000)
    assert M25.strut_strength() == near(6.164)
    assert working_stress("M25").strut_strength() == near(6.164 / 1.5)


def test_concrete_above_m55_is_flagged():
    assert not list(limit_state("M55").not_checked("cantilever", 20))
    assert list(limit_state("M60").not_checked("cantilever", 20))


def test_the_choices_made_where_the_code_is_silent_hold():
    assert M20.lap_length(20, False, 200) == near(1.3 * 940)
    assert M25.splitting_stress() == near(3.5 / 1.5 / 2)
    assert (M20.slenderness_limit(True), M20.earthquake_eccentricity) == (50, 0.375)


@pytest.mark.parametrize(("steel", "stress"), [("Fe415", 230), ("Fe500", 275), ("Fe550", 275)])
def test_bars_work_at_the_stresses_of_table_22(steel, stress):
    assert working_stress(steel=steel).steel_for_pull(stress) == near(1000)


def test_the_balanced_section_has_the_textbook_constants():
    assert ELASTIC.balanced_section() == near((13.33, 0.289, 0.904, 0.913))


@pytest.mark.parametrize(("area", "moment"), [(1000, 100 * 230 / 364.44), (3000, 100 * 7 / 6.4021)])
def test_the_steel_or_the_concrete_governs_a_working_moment(area, moment):
    # The stresses under 100 kNm/m are from concreteproperties.
    assert ELASTIC.moment_capacity(area, 300) == near(moment)
    assert ELASTIC.steel_required(moment, 300) == near(area, 0.005)


def test_a_working_section_has_its_axis_within_nine_tenths_of_its_depth():
    # That axis is at 270 mm: 945 kN of compression, on a lever of 210 mm.
    assert ELASTIC.steel_required(198, 300) > 0
    assert math.isnan(ELASTIC.steel_required(199, 300))
    assert ELASTIC.steel_required(0, 300) == pytest.approx(0, abs=1e-6)


def test_a_working_rib_is_a_tee_while_its_axis_is_in_the_flange():
    assert ELASTIC.beam_moment_capacity(2000, 300, 200, 2000, 400) == near(200 * 230 / 364.44)
    assert ELASTIC.beam_moment_capacity(9000, 300, 200, 2000, 120) == near(200 * 7 / 6.4021)


def test_exposure_follows_tables_5_and_16_and_35_3_2():
    assert ENTRY.exposures.classes == {
        "mild": ("M20", "M15", 20, 0.3),
        "moderate": ("M25", "M15", 30, 0.2),
        "severe": ("M30", "M20", 45, 0.1),
        "very severe": ("M35", "M20", 50, 0.1),
        "extreme": ("M40", "M25", 75, 0.1),
    }
    assert ENTRY.exposures.strength("M35") == 35


def test_grades_and_bars_are_those_of_the_code():
    for strength in range(20, 65, 5):
        assert ENTRY.concrete_grade(f" m-{strength}") == f"M{strength}"
    assert ENTRY.plain_grade("M 15") == "M15"
    assert [ENTRY.steel_grade(text) for text in ("fe 415", "FE-500 d")] == ["Fe415", "Fe500D"]
    assert list(ENTRY.sizes.values()) == list(M20.diameters) == [8, 10, 12, 16, 20, 25, 32]
    assert M20.bar_name(12) == "Ø12"


@pytest.mark.parametrize(
    ("reader", "text", "words"),
    [
        (ENTRY.concrete_grade, "M15", "at least M20"),
        (ENTRY.concrete_grade, "M22", "not an IS 456 concrete"),
        (ENTRY.concrete_grade, "C30/37", "not an IS 456 concrete"),
        (ENTRY.plain_grade, "M10", "at least M15"),
        (ENTRY.steel_grade, "Fe250", "mild steel"),
        (ENTRY.steel_grade, "Fe600", "not an IS 456 steel"),
    ],
)
def test_other_grades_are_refused(reader, text, words):
    with pytest.raises(GradeError, match=words):
        reader(text)
