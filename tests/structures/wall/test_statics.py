"""Expected values are published, or worked by hand from the level-4m wall: V 204.87 kN,
H 81.12 kN, MR 394.87 kNm and MO 140.61 kNm on a 3 m base."""

import json
import math

import pytest
from walls import SIZED, advice, check, designed, failing

from retwall_cad.export.json_file import json_text
from retwall_cad.soil.contact import contact
from retwall_cad.soil.founding import founding_depth

V, H, MR, MO = 204.87, 81.12, 394.87, 140.61
BARE = SIZED | {"key": "none"}
BY_THE_BOOK = {"key_method": "textbook"}
# Kp is 3.
SAND = {"friction_angle": 30}


def close(value):
    return pytest.approx(value, rel=0.001)


def toe_moment(vertical, restoring, overturning):
    """The 1 m toe's, with the weights at 0.9 and the earth at 1.5, which lifts the heel."""
    touching = 3 * (0.9 * restoring - 1.5 * overturning) / (0.9 * vertical)
    assert 1 < touching < 3
    at_tip = 2 * 0.9 * vertical / touching
    return (2 * at_tip + at_tip * (1 - 1 / touching)) / 6 - 0.9 * 11.25 / 2


def test_rankines_founding_depth():
    assert founding_depth(200, 18, 1 / 3) == pytest.approx(1.23, abs=0.005)


def test_the_published_key_wedge():
    result = designed(
        SIZED | {"founding_depth": 1.0, "key": {"depth": 0.61, "width": 0.4, "offset": 1.2}},
        foundation={"unit_weight": 19.2, "friction_angle": 25},
        assume=BY_THE_BOOK,
    )
    friction = math.tan(math.radians(25)) * (V + 25 * 0.61 * 0.4)
    assert check(result, "sliding").capacity / 0.9 - friction == close(71.1)


@pytest.mark.parametrize(
    ("e", "expected"), [(0.75, (0, 2.25, 80, 0)), (-0.75, (0.75, 3, 0, 80)), (0.25, (0, 3, 45, 15))]
)
def test_contact_is_a_triangle_outside_the_middle_third(e, expected):
    found = contact(90, e, 3)
    assert (found.start, found.end, found.start_pressure, found.end_pressure) == pytest.approx(
        expected
    )


def test_clause_20():
    result = designed(BARE)
    assert (check(result, "overturning").demand, check(result, "overturning").capacity) == close(
        (1.4 * MO, 0.9 * MR)
    )
    assert (check(result, "sliding").demand, check(result, "sliding").capacity) == close(
        (1.4 * H, 0.45 * V)
    )


def test_earth_as_dead_load_leaves_the_live_factor_alone():
    result = designed(BARE, assume={"earth_pressure": "dead"}, loads={"surcharge": 12})
    assert check(result, "overturning").demand == close(1.2 * MO + 1.4 * 4 * 5.2**2 / 2)


@pytest.mark.parametrize(
    ("setting", "stability", "bearing"), [("bearing", 0, 1), ("never", 0, 0), ("always", 1, 1)]
)
def test_live_surcharge_on_the_heel(setting, stability, bearing):
    result = designed(BARE, loads={"surcharge": 12}, assume={"surcharge_on_heel": setting})
    statics, weight = result.to_dict()["statics"], 12 * 1.55
    assert statics["stability"]["vertical"] == close(V + stability * weight)
    assert statics["bearing"]["vertical"] == close(V + bearing * weight)
    assert statics["stability"]["horizontal"] == close(H + 4 * 5.2)
    assert check(result, "sliding").capacity == close(0.45 * (V + stability * weight))
    assert check(result, "bearing").demand == close(
        max(s["toe_pressure"] for s in statics.values())
    )


def test_dead_surcharge_always_weighs_and_pushes():
    statics = designed(BARE, loads={"dead_surcharge": 12}).to_dict()["statics"]["stability"]
    assert statics["restoring_moment"] == close(MR + 12 * 1.55 * (3 - 1.55 / 2))
    assert statics["overturning_moment"] == close(MO + 4 * 5.2**2 / 2)


def test_bearing_at_the_heel_is_worst_with_no_surcharge_pushing():
    wall = SIZED | {"toe": 4, "heel": 2, "key": "none"}
    loaded = designed(wall, loads={"surcharge": 10}, assume={"surcharge_on_heel": "never"})
    assert check(loaded, "bearing").demand == close(
        designed(wall).to_dict()["statics"]["stability"]["heel_pressure"]
    )


def test_soil_over_the_toe():
    data = designed(BARE, assume={"toe_soil": 0.5}).to_dict()
    on_batter = 18 * 0.5 * (0.25 * 0.5 / 4.75) / 2
    assert data["statics"]["stability"]["vertical"] == pytest.approx(V + 9 + on_batter, abs=0.01)


def test_full_passive_resistance():
    result = designed(BARE, foundation=SAND, assume={"passive": "full", "disturbed_depth": 0})
    assert check(result, "sliding").capacity == close(0.9 * (0.5 * V + 3 * 18 * 1.2**2 / 2))


def test_a_key_gets_no_passive_pressure_where_none_is_to_count():
    wall = SIZED | {"key": {"depth": 0.4, "width": 0.4, "offset": 2.6}}
    planes, by_the_book = (
        check(designed(wall, assume={"passive": "none", "key_method": method}), "sliding")
        for method in ("planes", "textbook")
    )
    assert by_the_book.capacity == close(0.45 * (V + 4))
    assert planes.capacity == close(0.45 * (V + 4 + 18 * 0.4 * 2.6))


def test_the_textbooks_key_is_designed_for_its_wedge():
    wall = SIZED | {"key": {"depth": 0.3, "width": 0.45, "offset": 0.5}}
    result = designed(wall, foundation=SAND, assume=BY_THE_BOOK)
    top, bottom = 0.9, 0.9 + 0.3 + 0.5 * 3**-0.5
    force = 27 * (bottom**2 - top**2)
    key = result.to_dict()["members"]["key"]
    assert (key["shear"], key["design_shear"]) == close((force, 1.5 * force))
    assert 0.15 * force < key["moment"] < 0.2 * force


def test_a_stub_key_earns_only_a_shallow_wedge():
    key = {"depth": 0.1, "width": 0.45, "offset": 2.55}
    result = designed(
        SIZED | {"key": key}, foundation=SAND | {"base_friction": 0.2}, assume=BY_THE_BOOK
    )
    assert check(result, "sliding").capacity == close(
        0.9 * (0.2 * (V + 1.125) + 27 * (1.2**2 - 0.9**2))
    )
    assert "sliding" in failing(result)


def test_thrust_that_friction_cannot_hold_tips_the_wall_about_its_key():
    wall = SIZED | {"key": {"depth": 0.9, "width": 0.45, "offset": 1.0}}
    result, bottom = (
        designed(wall, foundation=SAND | {"base_friction": 0.2}, assume=BY_THE_BOOK),
        1.8 + 3**-0.5,
    )
    vertical, restoring = V + 10.125, MR + 10.125 * 1.225
    couple = (H - 0.2 * vertical) * 0.9 * (0.9 + 2 * bottom) / (3 * (0.9 + bottom))
    e = 1.5 - (restoring - MO - couple) / vertical
    toe = vertical / 3 * (1 + 2 * e)
    assert (check(result, "eccentricity").demand, check(result, "bearing").demand) == close(
        (e, toe)
    )
    assert check(result, "overturning").demand == close(1.4 * (MO + couple))
    factored = 1.5 * H - 0.2 * 0.9 * vertical
    couple *= factored / 1.5 / (H - 0.2 * vertical)
    assert check(result, "toe.flexure").demand == close(
        toe_moment(vertical, restoring, MO + couple)
    )
    assert result.to_dict()["statics"]["stability"]["overturning_moment"] == close(MO)


def test_a_key_under_the_heel_puts_its_underside_in_tension():
    result = designed(SIZED | {"key": {"depth": 0.6, "width": 0.4, "offset": 2.6}})
    # The whole thrust on the key, at half its depth or lower, against little else near the tip.
    assert check(result, "heel.bottom.flexure").demand > 1.5 * H * (0.3 + 0.225) - 15
    assert result.ok


def test_shear_is_taken_at_d_in_stem_and_toe_and_at_the_face_of_the_heel():
    members = designed(BARE, bars={"stem": {"diameter": 16, "spacing": 150}}).to_dict()["members"]
    assert members["stem"]["design_shear"] == close(1.5 * 3 * (4.75 - 0.392) ** 2)
    length = 1.0 - 0.384
    mean = 103.65 - (103.65 - 32.93) * length / 2 / 3
    assert members["toe"]["design_shear"] == close(1.5 * (mean - 11.25) * length)
    # With the weights at 0.9, little of the heel is left on the ground.
    touching = 3 * (0.9 * MR - 1.5 * MO) / (0.9 * V)
    lift = 0.9 * V * (1 - 1.45 / touching) ** 2
    assert members["heel"]["design_shear"] == close(0.9 * 1.55 * (18 * 4.75 + 11.25) - lift)


def test_with_no_toe_the_stem_is_sheared_at_its_foot():
    stem = designed(BARE | {"toe": 0, "heel": 3}).to_dict()["members"]["stem"]
    assert stem["design_shear"] == close(1.5 * 67.69)


def test_a_lifted_heel_hangs_from_the_stem():
    result = designed(BARE | {"toe": 0.9, "heel": 0.7})
    data = result.to_dict()
    statics = data["statics"]["stability"]
    assert 3 * (2.05 / 2 - statics["eccentricity"]) < 1.35
    assert statics["heel_pressure"] == 0
    assert data["members"]["heel"]["moment"] == close((18 * 4.75 + 11.25) * 0.7**2 / 2)
    assert "eccentricity" in failing(result)


def test_a_wall_that_topples_still_reports_its_statics():
    result = designed(BARE | {"toe": 0.2, "heel": 0.3})
    data = json.loads(json_text(result))
    assert data["statics"]["stability"]["overturning_moment"] == close(MO)
    assert data["statics"]["stability"]["toe_pressure"] is None
    assert {"overturning", "bearing", "toe.flexure", "heel.flexure", "bars.placed"} <= failing(
        result
    )
    assert data["bars"] == []


@pytest.mark.parametrize(
    ("wall", "groups", "fails"),
    [
        ({}, {"bars": {"stem": {"diameter": 12, "spacing": 150}}}, "stem.flexure"),
        ({}, {"bars": {"stem": {"diameter": 25, "spacing": 350}}}, "stem.spacing"),
        ({}, {"bars": {"stem": {"diameter": 32, "spacing": 300}}}, "stem.diameter"),
        ({}, {"bars": {"stem": {"diameter": 25, "spacing": 70}}}, "stem.clear_spacing"),
        ({}, {"bars": {"stem": {"diameter": 25, "spacing": 100}}}, "stem.maximum_steel"),
        ({}, {"bars": {"stem": {"diameter": 20, "spacing": 250}}}, "stem.crack_width"),
        ({}, {"bars": {"toe": {"diameter": 10, "spacing": 150}}}, "toe.minimum_steel"),
        ({}, {"bars": {"heel": {"diameter": 12, "spacing": 200}}}, "heel.flexure"),
        (
            {"base_thickness": 0.25},
            {"bars": {"heel": {"diameter": 10, "spacing": 300}}},
            "heel.shear",
        ),
        ({"stem_bottom": 0.2}, {}, "stem.flexure"),
        ({"stem_top": 0.1}, {}, "stem.room"),
        (
            {"toe": 0, "heel": 3, "base_thickness": 0.3, "stem_bottom": 0.3},
            {"bars": {"stem": {"diameter": 25}}},
            "stem.anchorage",
        ),
        ({"key": {"depth": 1.2, "width": 0.2}}, {}, "key.flexure"),
        ({}, {"materials": {"cover": 20}}, "stem.cover"),
        ({}, {"materials": {"base_cover": 40}}, "toe.cover"),
        ({}, {"foundation": {"allowable_bearing": 90}}, "bearing"),
    ],
)
def test_each_check_can_fail(wall, groups, fails):
    result = designed(SIZED | wall, **groups)
    assert fails in failing(result)
    assert any(fails in line for line in advice(result))
