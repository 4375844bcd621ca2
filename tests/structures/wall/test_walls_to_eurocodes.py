"""Eurocode 2 against structuralcodes and concreteproperties; Eurocode 7 against sums by hand."""

import math
from itertools import product

import pytest
from sections import elastic_stresses, fibre_moment
from structuralcodes.codes import ec2_2004 as peer
from test_published_walls import jrc_t_wall
from walls import SIZED, check, designed

import retwall_cad
from retwall_cad.codes import CODES, Practice
from retwall_cad.inputs.eurocode import Eurocode

GRADES = {"concrete": "C30/37", "steel": "B500B"}


def code(concrete="C30/37", **national):
    return CODES["EC2"].build(concrete, "B500B", Practice(national=vars(Eurocode(**national))))


@pytest.mark.parametrize(("area", "axial"), [(500, 0), (4000, 0), (1000, 600)])
def test_bending_with_and_without_thrust(area, axial):
    moment, _ = fibre_moment(area, 300, 360, (17, 0.8, 0.0035), 500 / 1.15, 200_000, axial)
    ours = code(alpha_cc=0.85).moment_capacity_under(axial, area, 300, 360)
    assert ours == pytest.approx(moment, rel=0.002)


def test_shear_with_and_without_links():
    for fck, depth, area in product((20, 35, 50), (150, 400, 1200), (300, 2000, 8000)):
        ours, fcd = code(CODES["EC2"].concrete_grade(f"C{fck}")), fck / 1.5
        expected = peer.VRdc(fck, depth, area, 1000, 0, 1000 * depth, fcd) / 1000
        assert ours.shear_capacity(area, depth, depth + 60) == pytest.approx(expected)
        strut = math.degrees(math.atan(0.5))
        most = peer.VRdmax(300, 0.9 * depth, fck, strut, 0, 300 * depth, fcd) / 1000
        assert ours.beam_shear_limit(300, depth) == pytest.approx(most)
        links = 1000 * peer.Asw_s_required(1000 * most, 0.9 * depth, strut, 500 / 1.15)
        assert ours.links_for_shear(most, area, 300, depth) == pytest.approx(links)


@pytest.mark.parametrize(
    ("moment", "size", "spacing"), [(130, 16, 100), (40, 12, 150), (200, 25, 200)]
)
def test_crack_width(moment, size, spacing):
    area, depth = math.pi * size**2 / 4 * 1000 / spacing, 400 - 50 - size / 2
    ratio = 200_000 / peer.Ecm(38)
    concrete, steel = elastic_stresses(moment, area, depth, 400, ratio)
    axis = depth * concrete / (concrete + steel / ratio)
    rho = area / (1000 * peer.hc_eff(400, depth, axis))
    strain = peer.eps_sm_eps_cm(steel, ratio, rho, 0.4, peer.fctm(30), 200_000)
    width = peer.wk(peer.sr_max_close(50, size, rho, 0.8, 0.5), strain)
    rule = code().crack_rule(moment, area, depth, 400, size, spacing)
    assert (rule.demand, rule.capacity) == pytest.approx((width, 0.3), rel=0.005)


def test_anchorage_laps_and_the_least_steel():
    """36 and 51 diameters, and 0.15 %, are the familiar figures for C30/37."""
    ours = code()
    lengths = (
        ours.development_length(20),
        ours.development_length(20, True),
        ours.lap_length(20, False, 99),
    )
    assert [length / 20 for length in lengths] == pytest.approx([36, 51, 54], abs=0.5)
    assert ours.minimum_steel("main", 460, 400) / 4000 == pytest.approx(0.151, abs=0.001)
    assert ours.cutoff_extension(400, 20) == pytest.approx(400 + lengths[0])


def tan(angle):
    return math.tan(math.radians(angle))


def by_hand(friction, earth, live, weight=1.0):
    """Force down, force across, and the moments that restore and overturn, of the JRC wall."""
    phi, slope = math.atan(tan(32.5) / friction), math.radians(20)
    root = math.sqrt(math.cos(slope) ** 2 - math.cos(phi) ** 2)
    k = math.cos(slope) ** 2 * (math.cos(slope) - root) / (math.cos(slope) + root)
    rise = 2.25 * tan(20)
    soil, surcharge = earth * k * 19 * (6.8 + rise) ** 2 / 2, live * k * 5 * (6.8 + rise)
    weights = [(78, 1.95), (105, 1.3), (19 * 2.25 * 6, 2.775), (19 * 2.25 * rise / 2, 3.15)]
    down = [*((weight * w, x) for w, x in weights), ((soil + surcharge) * tan(20), 3.9)]
    tipping = (6.8 + rise) * (soil / 3 + surcharge / 2)
    return sum(w for w, _ in down), soil + surcharge, sum(w * x for w, x in down), tipping


def bearing_by_hand(friction, earth, live, weight):
    down, across, restoring, tipping = by_hand(friction, earth, live, weight)
    width, slope, tilt = 2 * (restoring - tipping) / down, tan(32.5) / friction, 1 - across / down
    nq = math.exp(math.pi * slope) * math.tan(math.pi / 4 + math.atan(slope) / 2) ** 2
    return down / width / (19 * 0.8 * nq * tilt**2 + 19 * width * (nq - 1) * slope * tilt**3)


@pytest.mark.parametrize(
    ("approach", "sets", "on_sliding", "on_bearing"),
    [
        ("DA1", [(1, 1.35, 1.5, 1), (1, 1.35, 1.5, 1.35), (1.25, 1, 1.3, 1)], 1, 1),
        ("DA2", [(1, 1.35, 1.5, 1), (1, 1.35, 1.5, 1.35)], 1.1, 1.4),
        ("DA3", [(1.25, 1, 1.3, 1), (1.25, 1, 1.3, 1.35)], 1, 1),
    ],
)
def test_the_jrc_wall_by_each_approach(approach, sets, on_sliding, on_bearing):
    result = jrc_t_wall(eurocode={"approach": approach, "overdig": 0})
    sliding = max(by_hand(*each)[1] / by_hand(*each)[0] / 0.577 * each[0] for each in sets)
    assert check(result, "sliding").utilisation == pytest.approx(on_sliding * sliding)
    bearing = max(bearing_by_hand(*each) for each in sets)
    assert check(result, "bearing").utilisation == pytest.approx(on_bearing * bearing)
    tipping = check(result, "overturning")
    assert (tipping.capacity, tipping.demand) == pytest.approx(by_hand(1.25, 1.1, 1.5, 0.9)[2:])


def test_the_jrc_wall_has_the_printed_thrust_under_set_a1():
    assert check(jrc_t_wall(eurocode={"approach": "DA2"}), "sliding").demand == pytest.approx(
        274.6, abs=0.05
    )


def test_a_national_value_is_used():
    result = jrc_t_wall(eurocode={"approach": "DA2", "gamma_g": 1.2, "gamma_r_sliding": 1.3})
    down, across, *_ = by_hand(1, 1.2, 1.5)
    assert check(result, "sliding").utilisation == pytest.approx(1.3 * across / down / 0.577)


def test_undrained_bearing_is_annex_d_3():
    clay = {
        "friction_angle": 0,
        "cohesion": 140,
        "unit_weight": 18,
        "adhesion": 70,
        "allowable_bearing": None,
    }
    wall = SIZED | {"founding_depth": 0.45, "key": "none"}
    result = designed(
        wall,
        code="EC2",
        materials=GRADES,
        foundation=clay,
        eurocode={"approach": "DA3", "gamma_g": 1, "overdig": 0},
    )
    k = (1 - (sine := math.sin(math.atan(tan(30) / 1.25)))) / (1 + sine)
    width = 2 * (394.87 - 3 * k * 5.2**3) / 204.87
    tilt = (1 + math.sqrt(1 - 9 * k * 5.2**2 / (100 * width))) / 2
    assert check(result, "bearing").capacity == pytest.approx(
        (math.pi + 2) * 100 * tilt + 8.1, rel=1e-4
    )


def test_slip_takes_factored_soil_unless_a_factor_of_safety_is_given():
    circle = {"circle": {"x": 1, "z": 12, "radius": 13}}
    plain, partial = (
        check(jrc_t_wall(stability=circle | given, loads={}), "slip")
        for given in ({"slip": 1.4}, {})
    )
    assert (plain.demand, partial.demand) == (1.4, 1)
    assert partial.capacity == pytest.approx(plain.capacity / 1.25, rel=1e-3)


def test_a_slope_steeper_than_the_design_angle_is_refused():
    with pytest.raises(retwall_cad.InputError, match=r"backfill.slope.*tan φ divided by 1.25"):
        designed(SIZED, code="EC2", materials=GRADES, backfill={"slope": 27})


def test_unplanned_digging_takes_a_tenth_of_the_height_from_the_overburden():
    def capacity(depth, **given):
        sizes = SIZED | {"founding_depth": depth, "key": "none"}
        soil = {"friction_angle": 35, "allowable_bearing": None}
        result = designed(sizes, code="EC2", materials=GRADES, foundation=soil, eurocode=given)
        return check(result, "bearing").utilisation

    assert capacity(1.2) == capacity(1.2, overdig=0.4) > 1.15 * capacity(1.2, overdig=0)


def test_clay_grips_with_no_more_than_two_fifths_of_the_load():
    clay = {"friction_angle": 0, "cohesion": 200, "adhesion": 150, "base_friction": 0}
    result = designed(SIZED | {"key": "none"}, code="EC2", materials=GRADES, foundation=clay)
    assert check(result, "sliding").capacity == pytest.approx(0.4 * 204.87, rel=1e-4)


def test_a_given_factor_of_safety_is_said_to_replace_the_partial_factors():
    data = designed(SIZED, code="EC2", materials=GRADES, stability={"sliding": 1.5}).to_dict()
    assert any("replaces the code's rule for sliding" in line for line in data["assumptions"])
    assert "bearing capacity from the soil's strength" in data["not_checked"][0]
