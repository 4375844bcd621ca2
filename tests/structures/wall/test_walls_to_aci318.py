"""ACI 318 against published figures, concreteproperties, and sums worked in its own units."""

import math

import pytest
from sections import fibre_moment
from walls import SIZED, check, designed, failing

from retwall_cad.codes import CODES, Practice

INCH, KIP_FT, KIP, AREA = 25.4, 4.448222, 14.59390, 645.16 / 0.3048
ACI = {"concrete": "4000 psi", "steel": "Grade 60"}


def code(concrete="4000 psi", steel="Grade 60"):
    return CODES["ACI318"].build(concrete, steel, Practice())


@pytest.mark.parametrize(
    ("nominal", "depth", "concrete", "area"),
    [(147 / 12, 6, "4000 psi", 0.43), (476, 36.5, "5000 psi", 2.73)],
)
def test_the_sections_of_usace_em_1110_2_2104(nominal, depth, concrete, area):
    needed = code(concrete).steel_required(0.9 * nominal * KIP_FT, depth * INCH)
    assert needed / AREA == pytest.approx(area, abs=0.006)


@pytest.mark.parametrize(("psi", "beta"), [(3000, 0.85), (5000, 0.8), (9000, 0.65)])
def test_flexure_and_the_tension_controlled_limit_match_concreteproperties(psi, beta):
    aci, fc = code(f"{psi} psi"), psi * 0.00689476
    for area in (600, most := aci.maximum_steel(300, 360)):
        moment, axis = fibre_moment(area, 300, 360, (0.85 * fc, beta, 0.003), 413.685, 199_948)
        assert aci.moment_capacity(area, 300) == pytest.approx(0.9 * moment, rel=0.002)
    assert 0.003 * (300 - axis) / axis == pytest.approx(60 / 29000 + 0.003, rel=0.005)
    assert aci.moment_capacity(2 * most, 300) == aci.moment_capacity(most, 300)


@pytest.mark.parametrize(("depth", "area"), [(8, 0.31), (20, 0.79), (40, 1.56)])
def test_shear_has_the_size_effect_and_the_steel_ratio(depth, area):
    size = min(math.sqrt(2 / (1 + depth / 10)), 1)
    pounds = 0.75 * 8 * size * (area / 12 / depth) ** (1 / 3) * math.sqrt(4000) * 12 * depth
    capacity = code().shear_capacity(area * AREA, depth * INCH, (depth + 3) * INCH)
    assert capacity / KIP == pytest.approx(pounds / 1000, rel=1e-5)


@pytest.mark.parametrize(
    ("size", "straight", "top", "hooked"),
    [(0.375, 14.2, 18.5, 6), (0.75, 28.5, 37.0, 9.71), (1, 47.4, 61.7, 14.95)],
)
def test_development_laps_and_hooks(size, straight, top, hooked):
    """38 and 47.4 diameters are the familiar figures for 4000 psi and Grade 60."""
    aci, bar = code(), round(size * INCH, 4)
    assert aci.development_length(bar) / INCH == pytest.approx(straight, abs=0.06)
    assert aci.development_length(bar, True) / INCH == pytest.approx(top, abs=0.06)
    assert aci.lap_length(bar, False, 200) / INCH == pytest.approx(1.3 * straight, abs=0.1)
    assert aci.hook_embedment(bar, 300) / INCH == pytest.approx(hooked, abs=0.02)
    crowded = 1.6 * hooked if size > 0.5 else 6
    assert aci.hook_embedment(bar, 5 * bar) / INCH == pytest.approx(crowded, abs=0.03)
    assert (aci.bend_radius(bar), aci.bend_tail(bar)) == (3 * bar, 12 * bar)


def test_spacing_for_crack_control_is_10_in_at_40_ksi_and_2_in_of_cover():
    area, depth, n = 0.6, 12, 29e6 / (57000 * math.sqrt(4000))
    rho = n * area / 12 / depth
    lever = depth * (1 - (math.sqrt(2 * rho + rho**2) - rho) / 3)
    moment = 40 * area * lever / 12 * KIP_FT
    rule = code().crack_rule(moment, area * AREA, depth * INCH, 14.5 * INCH, INCH, 300)
    assert (rule.demand, rule.capacity / INCH) == pytest.approx((300, 10), rel=1e-5)


def sp17(**wall):
    sizes = {"height": 18, "founding_depth": 3, "toe": 2.5, "heel": 5.5, "key": "none"}
    sizes |= dict.fromkeys(("base_thickness", "stem_top", "stem_bottom"), "15 in")
    return designed(
        sizes | wall,
        code="ACI318",
        units="US",
        backfill={"unit_weight": 110, "friction_angle": 35},
        foundation={"allowable_bearing": 3000},
        materials=ACI | {"concrete": "4500 psi"},
        assume={"passive": "none"},
    )


def test_the_wall_of_aci_sp_17():
    result = sp17()
    data = result.to_dict()
    names = ("vertical", "horizontal", "restoring_moment", "overturning_moment", "eccentricity")
    found = [
        data["statics"]["stability"][name] for name in (*names, "toe_pressure", "heel_pressure")
    ]
    found += [data["members"][name]["moment"] for name in ("stem", "toe", "heel")]
    figures = [219.04, 70.47, 372.34, 128.88, 0.2982, 126.99, 28.39, 103.85, 31.68, 69.23]
    assert found == pytest.approx(figures, rel=0.001)
    assert 1.5 / check(result, "overturning").utilisation == pytest.approx(2.89, abs=0.005)
    assert 1.5 / check(result, "sliding").utilisation == pytest.approx(1.55, abs=0.005)
    stem = data["members"]["stem"]
    assert (stem["design_moment"], stem["design_shear"]) == pytest.approx(
        (1.6 * 103.85, 1.6 * 61.03), rel=0.001
    )
    assert check(result, "toe.cover").demand == pytest.approx(3 * INCH)
    assert result.ok


def test_a_base_too_thin_for_the_dowels_hooks_fails():
    assert "stem.hook" in failing(sp17(base_thickness="10 in"))


def test_plain_concrete_is_checked_under_design_loads():
    sizes = {"height": 3.5, "founding_depth": 0.5, "toe": 0.3, "heel": 0.2, "base_thickness": 0.5}
    wall = sizes | {"type": "gravity", "stem_top": 1.5, "stem_bottom": 1.5}
    result = designed(wall, code="ACI318", materials=ACI | {"concrete_unit_weight": 24})
    root, weight, moment = 0.00689476 * math.sqrt(4000), 0.9 * 24 * 4.5, 1.6 * 27
    shear, tension = check(result, "stem.shear"), check(result, "stem.cracking")
    assert (shear.demand, shear.capacity) == pytest.approx((1.6 * 27 / 1.5, 800 * root))
    assert tension.demand == pytest.approx(6 * moment / 1.5**2 - weight / 1.5)
    assert tension.capacity == pytest.approx(3000 * root)


def test_water_in_front_resists_with_a_factor_of_0_9():
    dry, wet = (
        designed(SIZED, code="ACI318", materials=ACI, water=water).to_dict()["members"]["stem"]
        for water in ({}, {"behind": 3.45, "front": 3.45})
    )
    # Buoyancy takes a third of the water's pressure off the earth's.
    added = (1.6 * 2 / 3 - 0.9) * 9.81 * 3**3 / 6
    assert wet["design_moment"] - dry["design_moment"] == pytest.approx(added)


def test_grade_80_bars_stand_at_least_6_in_apart():
    result = designed(SIZED, code="ACI318", materials=ACI | {"steel": "Grade 80"})
    assert result.ok
    assert min(each["bars"]["spacing"] for each in result.to_dict()["members"].values()) > 6 * INCH
