"""The rules of EN 1992-1-1 and EN 1997-1: as recalled, unless a library is named."""

import math

import pytest
from codes_values_case import near

from retwall_cad.codes import CODES, CONVENTIONS, Factors, GradeError, Practice, SoilFactors
from retwall_cad.codes.protocol import Punched, Unbalanced

ENTRY = CODES["EC2"]
RECOMMENDED = {
    **{"approach": "DA1", "overdig": None},
    **{"gamma_g": 1.35, "gamma_g_favourable": 1.0, "gamma_q": 1.5, "gamma_q_a2": 1.3},
    **{"gamma_phi": 1.25, "gamma_cohesion": 1.25, "gamma_undrained": 1.4},
    **{"gamma_r_bearing": 1.4, "gamma_r_sliding": 1.1, "gamma_r_passive": 1.4, "gamma_r_slip": 1.1},
    **{"equ_destabilising": 1.1, "equ_stabilising": 0.9, "equ_q": 1.5},
    **{"gamma_c": 1.5, "gamma_s": 1.15, "alpha_cc": 1.0, "alpha_ct": 1.0, "alpha_plain": 0.8},
    **{"c_rdc": 0.18, "v_min": 0.035, "k3": 3.4, "k4": 0.425},
    **{"wall_vertical": 0.2, "wall_horizontal": 0.1},
    **{"cover_durability": None, "cover_allowance": 10},
    **{"cover_on_blinding": 40, "cover_on_soil": 75},
}


def eurocode(concrete="C30/37", steel="B500B", bending=None, **national):
    return ENTRY.build(concrete, steel, Practice(bending, national=RECOMMENDED | national))


CODE = eurocode()
# From structuralcodes, fctd is 1.35169 MPa. This is lb,rqd for a 20 mm bar in good bond.
BASIC = 5 * 434.783 / (2.25 * 1.35169)
M2 = SoilFactors(1.25, 1.25, 1.4)
A1_HEAVY, A1_LIGHT = Factors(1.35, 1.35, 1.5, 0), Factors(1, 1.35, 1.5, 0)
A2 = Factors(1, 1, 1.3, 0, M2)
# Set A1 on what comes from the structure, and A2 on what comes through the ground.
MIXED_HEAVY, MIXED_LIGHT = (Factors(each, 1, 1.3, 0, M2, (1.35, 1.5)) for each in (1.35, 1))


def factors_of(*rules):
    assert all(rule.partial for rule in rules)
    return [(rule.resistance, rule.actions) for rule in rules]


@pytest.mark.parametrize(
    ("approach", "members", "sliding", "on_bearing", "on_sliding", "on_passive"),
    [
        ("DA1", (A1_HEAVY, A1_LIGHT, A2), (A1_LIGHT, A2), 1, 1, 1),
        ("DA2", (A1_HEAVY, A1_LIGHT), (A1_LIGHT,), 1.4, 1.1, 1.4),
        ("DA3", (MIXED_HEAVY, MIXED_LIGHT), (MIXED_LIGHT,), 1, 1, 1),
    ],
)
def test_each_approach_has_the_sets_of_annex_a(
    approach, members, sliding, on_bearing, on_sliding, on_passive
):
    code = eurocode(approach=approach)
    assert code.strength_combinations == code.wind_combinations == members
    assert factors_of(*code.bearing_rules(False)) == [(1 / on_bearing, each) for each in members]
    assert factors_of(*code.sliding_rules(False)) == [(1 / on_sliding, each) for each in sliding]
    assert {rule.passive for rule in code.sliding_rules(False)} == {1 / on_passive}
    equilibrium = Factors(0.9, 1.1, 1.5, 0, M2, resisting=0.9)
    assert factors_of(*code.overturning_rules(False, True)) == [(1, equilibrium)]


@pytest.mark.parametrize(
    ("approach", "factor", "actions"),
    [("DA1", 1, A2), ("DA2", 1.485, Factors(1, 1, 1.5 / 1.35, 0)), ("DA3", 1, MIXED_LIGHT)],
)
def test_each_approach_has_its_rule_for_slip(approach, factor, actions):
    assert factors_of(eurocode(approach=approach).slip_rule(False)) == [(near(1 / factor), actions)]


def test_an_earthquake_has_factors_on_the_soil_alone():
    code, seismic = eurocode(approach="DA2"), Factors(1, 1, 1, 1, M2)
    rules = code.overturning_rules(True, True) + code.sliding_rules(True) + code.bearing_rules(True)
    assert factors_of(*rules, code.slip_rule(True)) == [(1, seismic)] * 4
    assert code.earthquake_combinations == (seismic,)
    assert (code.earthquake_stress, code.earthquake_raises_bearing) == (1, False)


def test_the_ground_has_the_limits_of_en_1997():
    assert [CODE.overdig(3), CODE.overdig(8), eurocode(overdig=0).overdig(8)] == near([0.3, 0.5, 0])
    assert (CODE.design_eccentricity, CODE.earthquake_eccentricity) == near((0.3333, 0.3333))
    assert (CODE.adhesion_limit, CODE.helping_weight) == (0.4, 1)


def test_a_section_has_the_strength_that_concreteproperties_gives():
    assert CODE.moment_capacity(1500, 300) == near(185.02)
    assert CODE.steel_required(185.02, 300) == near(1500)
    assert CODE.moment_capacity_under(300, 1500, 300, 350) == near(225.49)
    assert CODE.beam_moment_capacity(3000, 1000, 400, 1500, 200) == near(1276.0)


def test_the_neutral_axis_and_the_steel_are_limited():
    # 2160 kN of compression, on a lever of 246 mm.
    assert CODE.moment_capacity(20_000, 300) == near(531.36)
    assert math.isnan(CODE.steel_required(535, 300))
    assert CODE.maximum_steel(300, 350) == near(2_160_000 / 434.783)
    assert eurocode("C50/60", "B400B").maximum_steel(300, 250) == near(10_000)


def test_shear_is_as_structuralcodes_gives():
    assert CODE.shear_capacity(1500, 300, 350) == near(161.275)
    assert CODE.footing_shear(300, 300, 350) == near(140.8)
    assert CODE.shear_capacity(1500, 300, 350, span=300) == near(2 * 161.275)
    assert CODE.beam_shear_limit(400, 1000) == near(1520.64)
    assert CODE.links_for_shear(500, 3000, 400, 1000) == near(638.889)


def test_a_rib_needs_links_once_its_concrete_is_not_enough():
    # From structuralcodes, VRd,c is 196.1 kN.
    assert CODE.links_for_shear(195, 3000, 400, 1000) == 0
    assert CODE.links_for_shear(197, 3000, 400, 1000) == near(638.889 * 197 / 500)


def test_a_rib_has_its_least_steel_and_its_flange():
    assert CODE.minimum_beam_steel(400, 1000) == near(0.26 * 2.89647 * 800)
    assert eurocode("C25/30").minimum_links(400) == near(320)
    assert CODE.minimum_side_steel(400) == near(2 * 400)
    assert CODE.flange_width(6000, 400, 200, 3400) == near(2200)
    assert CODE.longest_unbraced_beam(400, 691.2) == near(16_667)


def test_punching_is_checked_from_the_column_out_to_two_depths():
    assert CODE.punching_offsets == near([0.125 * step for step in range(17)])
    assert CODE.punching_strength(Punched(0, 500, 1600, 1, 0, 900, 2500)) == near(4.224)
    # From structuralcodes, 1500 mm²/m at 500 mm carries 203.739 kN/m.
    assert CODE.punching_strength(Punched(250, 500, 3170, 1, 0, 900, 2500)) == near(4 * 0.40748)


@pytest.mark.parametrize(
    ("along", "k"),
    [(100, 0.45), (200, 0.45), (300, 0.525), (400, 0.6), (800, 0.7), (1200, 0.8), (2000, 0.8)],
)
def test_a_moment_adds_to_the_punching_stress_as_in_table_6_1(along, k):
    at = Unbalanced(300, (2000, 2000), (along, 400), 1000, 600, 700, 0)
    assert CODE.punching_factor(at) == near(1 + k / 2)


@pytest.mark.parametrize(("edges", "least"), [(0, 1), (1, 1.4), (2, 1)])
def test_a_column_at_an_edge_has_the_least_factor_of_figure_6_21n(edges, least):
    assert (
        CODE.punching_factor(Unbalanced(0, (900, 900), (400, 400), 450, 300, 350, edges)) == least
    )


def test_a_column_bears_and_is_dowelled():
    assert CODE.column_stresses() == near((20, 400))
    assert eurocode(steel="B400B", alpha_cc=0.85).column_stresses() == near((17, 347.83))
    assert CODE.least_starters(2000, 160_000) == near(460)
    assert (CODE.compression_length(20), CODE.starter_lap(20)) == near((BASIC, 1.5 * BASIC))


def test_a_slender_wall_has_the_nominal_curvature_of_5_8_8():
    # The depth is taken as three quarters of the thickness, and Kφ as 1.5.
    added = 6000 / 400 + 1.5 * 0.0021739 / (0.45 * 300) * 6000**2 / 10
    assert CODE.moment_with_sway(50, 1000, 20, 6000, 400, 0.5) == near(50 + added / 2)
    assert CODE.least_eccentricity(6000, 900) == near(30)
    assert CODE.axial_capacity(300) == near(4800)


def test_plain_concrete_follows_section_12():
    # From structuralcodes, fctd,pl is 1.08135 MPa.
    assert (CODE.plain_compression(), CODE.cracking_stress()) == near((16, 1.08135))
    assert (CODE.plain_shear(), CODE.splitting_stress()) == near((1.08135 / 1.5, 1.08135))
    assert CODE.plain_spread(1.08135 / 3) == near(1 / 0.85)


@pytest.mark.parametrize(
    ("section", "width"),
    [
        ((100, 1340, 300, 350, 16, 150), 0.29895),
        ((100, 1340, 300, 350, 16, 250), 0.29895),
        ((100, 1340, 300, 350, 16, 251), 0.33133),
        # Here (7.14) would give 0.207 mm, less than for close bars.
        ((15, 363, 160, 220, 12, 312), 0.44877),
    ],
)
def test_a_crack_is_as_wide_as_structuralcodes_gives(section, width):
    assert CODE.crack_rule(*section)[1:3] == near((width, 0.3))


@pytest.mark.parametrize(
    ("role", "area", "depths", "widest"),
    [
        ("main", 376.5, 2, 250),
        ("distribution", 376.5, 3, 400),
        ("wall_vertical", 600, 3, 400),
        ("wall_horizontal", 2 * 300, 3, 400),
    ],
)
def test_least_steel_and_widest_spacing_depend_on_the_role(role, area, depths, widest):
    assert CODE.minimum_steel(role, 300, 250) == near(area)
    assert [CODE.maximum_spacing(role, depth) for depth in (100, 300)] == [100 * depths, widest]


def test_steel_across_the_main_bars_is_a_share_of_them():
    assert [CODE.secondary_share(role) for role in ("distribution", "wall_horizontal")] == [
        0.2,
        0.25,
    ]


def test_cover_and_clear_spacing_follow_4_4_1_and_8_7_2():
    assert [CODE.minimum_cover(16, place) for place in ("stem", "base", "key")] == [35, 40, 75]
    assert CODE.minimum_cover(32, "stem") == 42
    assert eurocode(cover_durability=45).minimum_cover(16, "base") == 55
    assert [CODE.clear_between_laps(size) for size in (10, 20)] == [25, 40]


@pytest.mark.parametrize(
    ("below", "above", "poor"),
    [(230, 50, False), (231, 50, True), (280, 300, True), (281, 300, False), (600, 299, True)],
)
def test_bond_is_poor_in_the_zones_of_figure_8_2(below, above, poor):
    assert CODE.is_top_cast(below, above, 20) == poor


def test_anchorage_and_laps_follow_8_4_and_8_7():
    assert CODE.development_length(20) == near(BASIC)
    assert CODE.development_length(20, top_cast=True) == near(BASIC / 0.7)
    assert CODE.least_anchorage(20) == near(0.3 * BASIC)
    assert CODE.lap_length(20, True, 100) == near(1.414 * BASIC)
    assert CODE.lap_length(20, False, 100, top_cast=True) == near(1.5 * BASIC / 0.7)
    assert CODE.cutoff_extension(300, 20) == near(300 + BASIC)
    assert (CODE.cutoff_shear_share(500, 500), CODE.shift, CODE.link_hook) == (1, 1, 10)


def test_laps_from_20_mm_are_flagged():
    assert not list(CODE.not_checked((), 16))
    assert list(CODE.not_checked((), 20))


def test_bends_follow_8_3_under_any_convention():
    assert eurocode(bending=CONVENTIONS["IS2502"]).bend_tail(20) == 100
    assert eurocode(bending=CONVENTIONS["ACI318"]).bend_radius(20) == 70
    mandrel = 434.783 * 314.16 * (1 / 50 + 1 / 40) / 20
    assert CODE.bend_bearing(1, 20, 70, 100, 90)[1:3] == near((mandrel, 140))


def test_the_concrete_has_its_strength_stiffness_and_creep():
    assert (CODE.cube_strength, CODE.yield_strength, CODE.creep) == (37, 500, 2)
    assert (CODE.concrete_modulus(), CODE.strut_strength()) == near((32_837, 10.56))


def test_the_choices_made_where_the_code_is_silent_hold():
    assert CODE.slab_axial_limit(300) == near(0.04 * 30 * 300)


@pytest.mark.parametrize(
    ("names", "grade", "plain", "cover", "crack"),
    [
        ("X0", "C20/25", "C12/15", 10, 0.4),
        ("XC1", "C20/25", "C12/15", 15, 0.4),
        ("XC2", "C25/30", "C12/15", 25, 0.3),
        ("XC3", "C30/37", "C12/15", 25, 0.3),
        ("XC4", "C30/37", "C12/15", 30, 0.3),
        ("XD1 XS1", "C30/37", "C12/15", 35, 0.3),
        ("XD2", "C30/37", "C12/15", 40, 0.3),
        ("XS2", "C35/45", "C12/15", 40, 0.3),
        ("XD3 XS3", "C35/45", "C12/15", 45, 0.3),
        ("XF2", "C25/30", "C25/30", 25, 0.3),
        # XF4 is from EN 206.
        ("XF1 XF3 XF4 XA1 XA2", "C30/37", "C30/37", 25, 0.3),
        ("XA3", "C35/45", "C35/45", 25, 0.3),
    ],
)
def test_exposure_follows_tables_e_1n_4_4n_and_7_1n(names, grade, plain, cover, crack):
    for name in names.split():
        assert ENTRY.exposures.worst(name) == (grade, plain, cover, crack)


def test_grades_and_bars_are_those_of_the_code():
    # C28/35 and C32/40 are from BS 8500.
    grades = "C12/15 C16/20 C20/25 C25/30 C28/35 C30/37 C32/40 C35/45 C40/50 C45/55 C50/60"
    for grade in grades.split():
        assert ENTRY.plain_grade(grade[:3]) == grade
    assert ENTRY.concrete_grade("c 20 / 25") == "C20/25"
    assert [ENTRY.steel_grade(text) for text in ("b 400 a", "B600C")] == ["B400A", "B600C"]
    assert list(ENTRY.sizes.values()) == list(CODE.diameters) == [8, 10, 12, 16, 20, 25, 32]
    assert (CODE.bar_name(12), eurocode(steel="B450C").bar_name(12)) == ("H12", "Ø12")


@pytest.mark.parametrize(
    ("reader", "text"),
    [
        (ENTRY.concrete_grade, "C16/20"),
        (ENTRY.concrete_grade, "C30/35"),
        (ENTRY.concrete_grade, "C55"),
        (ENTRY.plain_grade, "M20"),
        (ENTRY.steel_grade, "B399B"),
        (ENTRY.steel_grade, "B601B"),
        (ENTRY.steel_grade, "B500"),
    ],
)
def test_other_grades_are_refused(reader, text):
    with pytest.raises(GradeError):
        reader(text)
