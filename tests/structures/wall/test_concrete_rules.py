"""The joint, bends, bond, exposure, deflection, combinations and advice, worked by hand."""

import math
import re
from dataclasses import replace
from functools import cache

import numpy as np
import pytest
import shapely
from soundness import assert_sound
from walls import SIZED, advice, check, design_of, designed, failing, sample

import retwall_cad
from retwall_cad.core import bends
from retwall_cad.export.bvbs import bvbs_bytes
from retwall_cad.structures.wall.verification import verify

SOIL = {"backfill": {"unit_weight": 18, "friction_angle": 30}}
GROUND = {"foundation": {"allowable_bearing": 300, "base_friction": 0.55}}
CODES = ("IS456", "IS456-WSM", "ACI318", "EC2")
# A stem 4 m high and of one thickness, under Ka = 1/3.
PLAIN = {"height": 4.5, "founding_depth": 1, "toe": 1, "heel": 2, "base_thickness": 0.5}
PLAIN |= {"stem_top": 0.4, "stem_bottom": 0.4, "key": "none"}
MOMENT = 6 * 4**3 / 6


def wall(sizes=None, **groups):
    return design_of(SOIL | GROUND | {"wall": PLAIN | (sizes or {})} | groups)


def bars_of(result, words):
    return [group for group in result.model.bars if words in group.role]


def stem_feet(result):
    return [group for group in bars_of(result, "earth face") if len(group.runs[0].path) > 2]


@cache
def opening_corner(code):
    file = {"code": code, "wall": {"retained_height": 5, "founding_depth": 1, "toe": 0}}
    return design_of(SOIL | GROUND | file | {"loads": {"surcharge": 12}})


@pytest.mark.parametrize("code", CODES)
def test_an_opening_corner_has_loops_and_diagonal_bars(code):
    result = opening_corner(code)
    assert result.ok, result.failing_ids
    assert_sound(result)
    g, (diagonal,) = result.wall.geometry, bars_of(result, "diagonal")
    (x0, _, z0), (x1, _, z1) = diagonal.runs[0].path[1:3]
    assert x1 - x0 == pytest.approx(z0 - z1)
    corner = shapely.Point(1000 * g.stem_bottom, 1000 * g.base_thickness)
    assert corner.distance(shapely.LineString([(x0, z0), (x1, z1)])) < 100
    given = math.pi * diagonal.diameter**2 / 4 * diagonal.count / g.length
    assert given >= 0.5 * result.wall.members["stem"].steel_required
    for group in stem_feet(result):
        assert math.degrees(sum(bends.turns(group.runs[0].path))) > 175
        assert group.runs[0].path[-1][2] > 1000 * g.base_thickness
    (heel,) = bars_of(result, "top, full width")
    x, _, z = heel.runs[0].path[-1]
    assert x > 1000 * g.stem_bottom and z < 120


def test_the_verifier_misses_a_lost_diagonal_or_loop():
    result = opening_corner("IS456")

    def faults(bars):
        found = verify(replace(result.model, bars=tuple(bars)), result.wall.cuts, result.code)
        return {each.id for each in found if not each.ok}

    assert faults(g for g in result.model.bars if "diagonal" not in g.role) == {"bars.diagonal"}
    foot = stem_feet(result)[0]
    open_ = replace(foot, runs=tuple(replace(run, path=run.path[:-1]) for run in foot.runs))
    assert "bars.loop" in faults(open_ if g is foot else g for g in result.model.bars)


def test_diagonal_tension_and_the_strut_by_hand():
    result = wall(
        {"toe": 0.3, "heel": 2.6, "base_thickness": 0.3, "height": 3.3, "stem_bottom": 0.5}
    )
    stem, base, moment = 0.9 * 440, 0.9 * 240, 1.5 * 3**3 * 1000
    ties = math.hypot(moment / stem, moment / base)
    assert check(result, "joint.tension").demand == pytest.approx(
        1.5 * ties / math.hypot(stem, base)
    )
    radius, slope = stem_feet(result)[0].centre_radius, math.atan2(base, stem)
    across = math.sqrt(2) * radius * math.sin(slope + math.pi / 4)
    force = moment / stem / math.sin(slope)
    assert check(result, "joint.strut").demand == pytest.approx(force / across)


def test_an_open_toe_is_made_long_enough_to_clamp_a_joint_that_would_crack():
    sizes = {"toe": None, "heel": 3.5, "base_thickness": 0.35, "height": 4.85}
    result = wall(sizes, materials={"concrete": "M30"})
    assert 0.7 * math.sqrt(30) / 1.5 / 2 < 1.5 * 1.5 * 4.5**3 * 1000 / (0.81 * 340 * 290)
    assert result.ok and result.wall.geometry.toe >= 0.4 and not bars_of(result, "diagonal")


def force_at_the_bend(result, stress, bond_length):
    """In N, in one of the stem's bars."""
    group, bending = stem_feet(result)[0], check(result, "stem.flexure")
    straight = 500 - group.runs[0].path[1][2] - group.centre_radius
    share = bending.utilisation - straight / bond_length
    return share * stress * math.pi * group.diameter**2 / 4, group


def test_a_tight_convention_gets_the_radius_that_is_456_needs():
    bars = {"stem": {"diameter": 16, "spacing": 200}}
    result = wall(bars=bars, schedule={"convention": "BS8666"})
    force, group = force_at_the_bend(result, 0.87 * 500, 16 * 0.87 * 500 / (4 * 1.6 * 1.4))
    allowed = 1.5 * 25 / (1 + 2 * 16 / (50 + 16))
    assert force / (32 * 16) > allowed >= force / (group.bend_radius * 16)
    assert check(result, "stem.bend_bearing").capacity == pytest.approx(allowed)
    item = next(each for each in result.to_dict()["bars"] if each["mark"] == group.mark)
    assert item["bend_radius"] == group.bend_radius
    assert f"@s{2 * group.bend_radius:.0f}@".encode() in bvbs_bytes(result)


def test_the_eurocode_mandrel():
    bars, sizes = (
        {"stem": {"diameter": 16, "spacing": 200}},
        {"stem_top": 0.28, "stem_bottom": 0.28},
    )
    result = wall(sizes, code="EC2", bars=bars)
    bond = 2.25 * 0.7 * 0.3 * 30 ** (2 / 3) / 1.5
    force, group = force_at_the_bend(result, 500 / 1.15, 4 * 500 / 1.15 / bond)
    assert 2 * group.bend_radius >= force * (1 / 58 + 1 / 32) / 20 > 0
    assert 2 * stem_feet(sample("eurocode"))[0].bend_radius > 64


def test_a_bend_with_no_room_fails_and_the_verifier_sees_a_tight_one():
    thin = {"base_thickness": 0.25, "height": 4.25, "stem_bottom": 0.25, "stem_top": 0.25}
    assert "stem.bend_bearing" in failing(
        wall(thin, bars={"stem": {"diameter": 25, "spacing": 300}})
    )
    result = sample("eurocode")
    tight = [replace(g, bend_radius=min(g.bend_radius, 2 * g.diameter)) for g in result.model.bars]
    found = verify(replace(result.model, bars=tuple(tight)), result.wall.cuts, result.code)
    assert not next(each for each in found if each.id == "bars.bend_bearing").ok


def test_a_stub_of_heel_does_not_ease_the_bend_of_a_closing_corner():
    none, stub = (wall({"heel": heel, "toe": 3.5, "key": "auto"}) for heel in (0, 0.05))
    for name in ("stem.bend_bearing", "bars.bend_bearing"):
        assert check(stub, name).demand == pytest.approx(check(none, name).demand, rel=0.1)


def test_a_strut_too_flat_fails():
    sizes = {"height": 6, "base_thickness": 0.4, "stem_bottom": 1.2, "heel": 1.6, "toe": 1.2}
    slope = check(wall(sizes, code="EC2"), "joint.slope")
    assert not slope.ok and slope.capacity == pytest.approx(math.degrees(math.atan(340 / 1140)))


def test_bs_8666_end_projections():
    least = {8: 115, 10: 120, 12: 125, 16: 130, 20: 190, 25: 240, 32: 305}
    for item in sample("eurocode").schedule.items:
        assert min(item.legs[0], item.legs[-1]) >= least[item.group.diameter]


def test_anchorage_is_the_length_of_the_placed_bar():
    result = sample("four-lines")
    joint, lengths = 1000 * result.wall.geometry.base_thickness, []
    for group in stem_feet(result):
        path = group.runs[0].path
        lengths.append(bends.true_length(path, group.centre_radius) - (path[0][2] - joint))
    assert check(result, "stem.anchorage").capacity == pytest.approx(min(lengths), abs=1)


def test_aci_top_bars_need_twelve_inches_under_them():
    sizes = {"height": 9, "founding_depth": 1, "toe": 1, "heel": 4, "base_thickness": 1}
    file = {"code": "ACI318", "units": "US", "backfill": {"unit_weight": 125, "friction_angle": 32}}
    file["foundation"] = {"allowable_bearing": 4000, "base_friction": 0.4}
    file["wall"] = sizes | {"stem_top": 1, "stem_bottom": 1, "key": "none"}
    file["bars"] = {"heel": {"diameter": "#4"}}
    inches = 60_000 / (25 * math.sqrt(4000)) * 0.5
    thin = design_of(file)
    assert thin.ok and check(thin, "heel.anchorage").demand == pytest.approx(25.4 * inches)
    file["wall"]["base_thickness"] = 1.5
    assert check(design_of(file), "heel.anchorage").demand == pytest.approx(1.3 * 25.4 * inches)


def lap_of(result, role):
    line = bars_of(result, role)[0].line
    runs = [run for group in result.model.bars if group.line == line for run in group.runs]
    spans = {(run.path[0][1], run.path[1][1]) for run in runs}
    return min(end - start for a, end in spans for start, b in spans if a < start < end < b)


def test_only_the_top_bars_along_the_base_have_the_longer_lap():
    result = wall({"length": 20}, code="EC2")
    size = bars_of(result, "bottom, along")[0].diameter
    good = math.sqrt(2) * size / 4 * 500 / 1.15 / (2.25 * 0.7 * 0.3 * 30 ** (2 / 3) / 1.5)
    assert good <= lap_of(result, "bottom, along") < good + 50
    assert good / 0.7 <= lap_of(result, "top, along") < good / 0.7 + 50


def test_bars_between_ribs_have_the_full_lap_and_ties_go_round_upright_bars():
    result = sample("counterfort")
    size, fck = bars_of(result, "horizontal")[0].diameter, int(result.code.concrete[1:])
    developed = size * 0.87 * result.code.yield_strength / (6.4 * {20: 1.2, 25: 1.4, 30: 1.5}[fck])
    assert lap_of(result, "horizontal") >= 1.3 * developed
    uprights = [run.path for group in bars_of(result, "upright") for run in group.runs]
    rows = [
        run for group in bars_of(result, "horizontal") for run in group.runs if run.face == "front"
    ]
    tie = bars_of(result, "tie to the stem")[0].runs[0].path
    loop = shapely.MultiPoint([point[:2] for point in tie]).convex_hull
    for (x0, y, z0), (x1, _, z1), *_ in uprights:
        assert loop.contains(shapely.Point(np.interp(tie[0][2], (z1, z0), (x1, x0)), y))
    assert len(uprights) >= 2 and loop.bounds[0] < min(run.path[0][0] for run in rows)


IN_WATER = {
    "wall": {"retained_height": 4, "founding_depth": 1.2, "base_thickness": 0.5, "toe": 0.6},
    "backfill": SOIL["backfill"] | {"saturated_unit_weight": 20},
    "water": {"behind": 3, "front": 3},
    "foundation": {"allowable_bearing": 200, "base_friction": 0.5},
}
POOR = {"concrete": "M20", "cover": 30, "crack_width": 0.4}


def test_values_below_an_inferred_exposure_are_a_warning_and_below_a_given_one_fail():
    inferred = design_of(IN_WATER | {"materials": POOR})
    (words,) = (each for each in inferred.warnings if "exposure" in each)
    assert inferred.ok and all(each in words for each in ("severe", "M30", "45 mm", "0.1 mm"))
    assert any("exposure is taken as severe" in each for each in inferred.to_dict()["assumptions"])
    for name, value in POOR.items():
        given = wall(materials={"exposure": "severe", name: value})
        assert failing(given) == {"exposure"}


@pytest.mark.parametrize(
    ("code", "exposure", "grade", "cover", "crack"),
    [
        ("IS456", "Very Severe", "M35", 50, 0.1),
        ("IS456", "extreme", "M40", 75, 0.1),
        ("IS456", "mild", "M25", 50, 0.3),
        ("EC2", "xf1, XD3", "C35/45", 55, 0.3),
        ("ACI318", ["F1", "C2"], "5000 psi", 50, None),
    ],
)
def test_materials_left_out_meet_the_exposure(code, exposure, grade, cover, crack):
    result = wall(code=code, materials={"exposure": exposure})
    assert (result.code.concrete, result.spec.materials.cover) == (grade, cover)
    assert check(result, "exposure").ok
    assert crack is None or check(result, "stem.crack_width").capacity == crack


def test_another_codes_class_is_refused_with_this_codes():
    with pytest.raises(retwall_cad.InputError, match="mild, moderate, severe"):
        wall(materials={"exposure": "XC4"})


def test_crack_width_takes_the_long_term_stiffening():
    result = wall(bars={"stem": {"diameter": 16, "spacing": 200}})
    area, d, m = 1005.3, 342, 8
    x = m * area / 1000 * (math.sqrt(1 + 2000 * d / (m * area)) - 1)
    strain = MOMENT * 1e6 / (area * (d - x / 3)) / 2e5 * (400 - x) / (d - x)
    strain -= 0.55 * 1000 * (400 - x) ** 2 / (3 * 2e5 * area * (d - x))
    reach = math.hypot(100, 58) - 8
    width = 3 * reach * strain / (1 + 2 * (reach - 50) / (400 - x))
    assert check(result, "stem.crack_width").demand == pytest.approx(width, rel=1e-3)


def test_deflection_by_virtual_work():
    result = wall(bars={"stem": {"diameter": 16, "spacing": 200}})
    area, d, modulus = 1005.3, 342, 25_000 / 2.6
    m = 2e5 / modulus
    x = m * area / 1000 * (math.sqrt(1 + 2000 * d / (m * area)) - 1)
    cracked = modulus * (1000 * x**3 / 3 + m * area * (d - x) ** 2)
    depth = np.linspace(0, 4000, 4001)
    moment, helped = 1e-3 * depth**3, 0.55 * 1000 * (400 - x) ** 3 / (3 * (d - x))
    curvature = np.maximum((moment - helped) / cracked, moment / (modulus * 1000 * 400**3 / 12))
    stem = result.to_dict()["members"]["stem"]
    assert stem["deflection"] == pytest.approx((curvature * depth).sum(), rel=0.005)
    assert stem["deflection"] < MOMENT * 1e6 * 4000**2 / 5 / cracked
    assert check(result, "stem.deflection").capacity == 32
    assert stem["deflection_from_tilt"] is None


def test_a_propped_stem_stays_put_at_its_prop():
    sizes = {"type": "propped", "stem_top": 0.6, "stem_bottom": 0.6}
    stem = wall(sizes).to_dict()["members"]["stem"]
    uncracked = 0.00652 * 36 * 4000**4 / (25_000 / 2.6 * 1000 * 600**3 / 12)
    assert (stem["deflection"], stem["greatest_deflection"]) == pytest.approx(
        (0, uncracked), rel=0.01
    )


def test_a_strict_limit_on_deflection_thickens_the_stem_and_the_tilt_is_reported():
    assert failing(wall(limits={"deflection": 2000})) == {"stem.deflection"}
    ground = GROUND["foundation"] | {"modulus": "40 MPa"}
    result = wall({"stem_bottom": None}, limits={"deflection": 2000}, foundation=ground)
    data = result.to_dict()
    assert result.ok and data["members"]["stem"]["deflection"] <= 2
    moved = 4500 * data["settlement"]["tilt"]
    assert data["members"]["stem"]["deflection_from_tilt"] == pytest.approx(moved, abs=0.01)


@pytest.mark.parametrize("name", ["counterfort-given-ribs", "semigravity", "basement"])
def test_every_reinforced_kind_has_the_checks(name):
    ids = {each.id for each in sample(name).checks}
    assert {"stem.deflection", "joint.strut", "bars.bend_bearing", "toe.bend_bearing"} <= ids


def toe_moment(sizes, weights, earth, wind):
    """The stem is of one thickness, under 10 kN/m, and 8 kN/m and 20 kNm/m of wind."""
    toe, stem, heel, base, height = sizes
    width = toe + stem + heel
    loads = [
        (25 * width * base, width / 2),
        (25 * stem * (height - base) + 10, toe + stem / 2),
        (18 * heel * (height - base), width - heel / 2),
    ]
    vertical = weights * sum(load for load, _ in loads)
    moment = weights * sum(load * arm for load, arm in loads) - earth * height**3
    touching = 3 * (moment - wind * (8 * height + 20)) / vertical
    assert touching < width
    x = np.linspace(0, min(toe, touching), 20_001)
    up = (2 * vertical / touching * (1 - x / touching) * (toe - x)).mean() * x[-1]
    return up - weights * 25 * base * toe**2 / 2


def test_wind_is_combined_with_the_weights_at_their_least():
    top = {"dead": {"vertical": 10}, "wind": {"horizontal": 8, "moment": 20}}
    sizes = {"height": 1.8, "founding_depth": 0.8, "base_thickness": 0.3, "heel": 0.95, "toe": 1.1}
    result = wall(sizes | {"stem_top": 0.3, "stem_bottom": 0.3}, loads={"top": top})
    expected = toe_moment((1.1, 0.3, 0.95, 0.3, 1.8), 0.9, 1.5, 1.5)
    assert check(result, "toe.flexure").demand == pytest.approx(expected, rel=1e-3)
    # The other way, the earth helps and is taken at 0.9.
    assert check(result, "stem.front.flexure").demand >= 1.5 * 32 - 0.9 * 1.5**3 - 1e-6
    assert check(result, "overturning").demand == pytest.approx(1.4 * (1.8**3 + 8 * 1.8 + 20))
    assert result.failing_ids == "eccentricity"
    assert_sound(result)


@pytest.mark.parametrize(("code", "wind"), [("IS456", 1.5), ("ACI318", 1.0), ("EC2", 1.5)])
def test_each_codes_factor_on_wind(code, wind):
    light, heavy = (wall(code=code, loads={"top": {"wind": {"moment": m}}}) for m in (40, 50))
    more = check(heavy, "stem.flexure").demand - check(light, "stem.flexure").demand
    assert more == pytest.approx(10 * wind)


def test_aci_stability_takes_seven_tenths_of_an_earthquake():
    materials = {"concrete_unit_weight": 25}
    result = wall(code="ACI318", seismic={"kh": 0.15}, materials=materials)
    theta, phi = math.atan(0.15), math.radians(30)
    root = math.sqrt(math.sin(phi) * math.sin(phi - theta) / math.cos(theta))
    seismic = math.cos(phi - theta) ** 2 / (math.cos(theta) ** 2 * (1 + root) ** 2)
    quake = (seismic - 1 / 3) * 9 * 4.5**2 + 0.15 * (25 * (3.4 * 0.5 + 0.4 * 4) + 18 * 2 * 4)
    assert check(result, "sliding.earthquake").demand == pytest.approx(
        1.1 * (3 * 4.5**2 + 0.7 * quake)
    )


def test_aci_least_footings():
    file = {"code": "ACI318", "units": "US", "backfill": {"unit_weight": 120, "friction_angle": 32}}
    file["foundation"] = {"allowable_bearing": 2000, "base_friction": 0.45}
    low = {"retained_height": 2, "founding_depth": 1.5}
    plain = design_of(file | {"wall": low | {"type": "gravity", "base_thickness": "6 in"}})
    assert check(plain, "base.thickness").utilisation == pytest.approx(8 / 6)
    assert advice(plain)[0].endswith("passes with wall.base_thickness: 8 in.")
    assert "base.thickness" in failing(design_of(file | {"wall": low | {"base_thickness": "9 in"}}))


def test_advice_has_been_tried():
    sizes = {"retained_height": 1.5, "founding_depth": 0.6, "stem_top": 0.3, "stem_bottom": 0.3}
    file = SOIL | {"foundation": {"allowable_bearing": 150, "base_friction": 0.5}, "wall": sizes}
    file["bars"] = {"stem": {"diameter": 10, "spacing": 250}}
    (line,) = advice(design_of(file))
    assert line.startswith("stem.minimum_steel (1.15): passes with")
    assert "wall.stem_bottom: 250 mm and wall.stem_top: 250 mm" in line
    for suggestion in line.removesuffix(".").split("; or with"):
        changed = {**file, "wall": dict(sizes), "bars": {"stem": dict(file["bars"]["stem"])}}
        for group, name, value in re.findall(r"(wall|bars\.stem)\.(\w+): (\d+ mm)", suggestion):
            (changed["wall"] if group == "wall" else changed["bars"]["stem"])[name] = value
        assert design_of(changed).ok


def test_advice_says_so_when_nothing_tried_passes():
    result = designed(SIZED | {"key": "none"}, foundation={"slope": 40})
    assert any("slip.front_slope" in line and "still fails with" in line for line in advice(result))


def test_what_is_not_checked_names_its_key():
    keys = [
        re.search(r"\(give ([a-z_.]+)\)$", each)[1] for each in sample("four-lines").not_checked
    ]
    assert {"foundation.friction_angle", "foundation.modulus", "seismic.kh"} <= set(keys)
