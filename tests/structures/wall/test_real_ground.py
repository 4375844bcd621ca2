"""Water, loads and earthquakes on the level-4m wall, worked by hand from its dry statics."""

import math

import pytest
from test_statics import BARE, BY_THE_BOOK, MO, MR, SAND, H, V, close
from walls import SIZED, advice, check, designed, failing, make_sheets

from retwall_cad.soil import bearing, coefficients

WET = {"behind": 2, "front": 1, "unit_weight": 10}


def stability(wall=BARE, **groups):
    return designed(wall, **groups).to_dict()["statics"]["stability"]


def test_water_pushes_lifts_and_stands_on_the_toe():
    found, on_batter = stability(water=WET), 10 * 0.55 * (0.25 * 0.55 / 4.75) / 2
    assert found["horizontal"] == close(H + (10 - 10 / 3) * 2 - 5)
    assert found["vertical"] == close(V + 5.5 + on_batter - 15 * 3)
    assert found["overturning_moment"] == close(
        MO + (10 - 10 / 3) * 8 / 6 - 10 / 6 + 30 * 1.5 + 15 * 2
    )
    assert stability(water=WET, assume={"uplift": False})["vertical"] == close(V + 5.5 + on_batter)


def test_uplift_loads_the_slabs():
    data = designed(BARE, water={"behind": 1.5, "unit_weight": 10}).to_dict()
    toe, heel = (data["statics"]["stability"][f"{end}_pressure"] for end in ("toe", "heel"))
    assert heel > 0
    at_face = toe + (heel + 15 - toe) / 3
    assert data["members"]["toe"]["moment"] == close((2 * toe + at_face) / 6 - 11.25 / 2)


def test_submerged_ground_resists_less():
    wall = SIZED | {"key": {"depth": 0.5, "width": 0.4, "offset": 0}}
    result = designed(
        wall,
        foundation=SAND,
        water={"behind": 1, "unit_weight": 10},
        assume=BY_THE_BOOK | {"uplift": False},
    )
    passive = 3 * (18 * 0.9 * 0.5 + 8 * 0.25 / 2)
    assert check(result, "sliding").capacity == close(0.9 * (0.5 * (V + 5) + passive))


def test_a_wall_that_floats_says_so_and_gives_no_pressure():
    light = {"unit_weight": 11}
    result = designed(BARE | {"toe": 6, "heel": 0.3}, backfill=light, water={"behind": 5.2})
    data = result.to_dict()
    assert "flotation" in failing(result)
    assert (
        data["statics"]["stability"]["toe_pressure"]
        is data["statics"]["stability"]["eccentricity"]
        is None
    )
    assert any("the wall floats" in line for line in advice(result))


def test_layers_weigh_on_the_heel_and_the_batter():
    layers = [
        {"thickness": 2.375, "unit_weight": 16, "friction_angle": 30},
        {"unit_weight": 20, "friction_angle": 30},
    ]
    fill = {"unit_weight": None, "friction_angle": None, "layers": layers}
    on_batter = 0.25 * 4.75 / 2 * (0.75 * 16 + 0.25 * 20)
    assert stability(BARE | {"batter": "back"}, backfill=fill)["vertical"] == close(V + on_batter)


def test_the_vertical_thrust_can_be_left_out_and_otherwise_loads_the_heel():
    slope = {"backfill": {"slope": 15}}
    rise = 1.55 * math.tan(math.radians(15))
    data = designed(BARE, **slope).to_dict()
    found = data["statics"]["stability"]
    drag = found["horizontal"] * math.tan(math.radians(15))
    assert found["vertical"] == close(V + 9 * 1.55 * rise + drag)
    assert stability(**slope, assume={"vertical_thrust": False})["vertical"] == close(
        V + 9 * 1.55 * rise
    )
    toe, heel = found["toe_pressure"], found["heel_pressure"]
    up = (2 * heel + heel + (toe - heel) * 1.55 / 3) * 1.55**2 / 6
    down = (85.5 + 11.25) * 1.55**2 / 2 + 18 * rise * 1.55**2 / 3 + drag * 1.55
    assert data["members"]["heel"]["moment"] == close(down - up)


def test_falling_ground_in_front_resists_less():
    full = {"passive": "full", "disturbed_depth": 0}
    result = designed(BARE, foundation=SAND | {"slope": 20}, assume=full)
    # The least thrust of any plane wedge, with the ground falling at 20 degrees.
    planes = [math.radians(tenth / 10) for tenth in range(-190, 590)]
    k = min(
        math.tan(p + math.radians(30)) / (math.tan(p) + math.tan(math.radians(20))) for p in planes
    )
    assert check(result, "sliding").capacity == close(0.9 * (0.5 * V + k * 9 * 1.44))


def test_adhesion_acts_on_the_effective_width():
    result = designed(BARE, foundation={"adhesion": 20})
    assert check(result, "sliding").capacity == close(0.9 * (0.5 * V + 20 * (3 - 2 * 0.2589)))


def test_loads_on_the_top():
    top = {"dead": {"vertical": 10}, "live": {"vertical": 20, "horizontal": 4, "moment": 5}}
    result = designed(BARE, loads={"top": top})
    data = result.to_dict()
    assert data["statics"]["stability"]["restoring_moment"] == close(MR + 10 * 1.35)
    assert data["statics"]["bearing"]["vertical"] == close(V + 30)
    assert check(result, "overturning").demand == close(1.4 * (MO + 4 * 5.2 + 5))
    assert data["members"]["stem"]["moment"] == close(107.17 + 4 * 4.75 + 5 - 10 * 0.125)


def test_a_moment_on_the_top_is_checked_where_the_stem_is_thin():
    bars = {"stem": {"diameter": 20, "spacing": 125}}
    result = designed(
        SIZED | {"stem_bottom": 0.7}, loads={"top": {"live": {"moment": 45}}}, bars=bars
    )
    assert check(result, "stem.flexure").ok
    assert check(result, "stem.upper.flexure").demand == pytest.approx(1.5 * 45, rel=0.01)
    assert "stem.upper.flexure" in failing(result)


def test_a_reversed_moment_gets_bars_on_the_front_face_and_never_helps():
    result = designed(
        BARE | {"stem_top": 0.25, "heel": 2.3}, loads={"top": {"live": {"moment": -25}}}
    )
    assert result.ok
    assert check(result, "stem.front.flexure").demand == pytest.approx(1.5 * 25, rel=0.01)
    assert check(result, "stem.flexure").demand == close(1.5 * 107.17)
    assert check(result, "overturning").demand == close(1.4 * MO)


def test_a_strip_weighs_where_it_is_over_the_heel():
    strips = [{"pressure": 20, "distance": 1, "width": 3, "kind": "dead"}]
    assert stability(loads={"strips": strips})["restoring_moment"] == close(MR + 20 * 0.55 * 2.725)
    assert stability(loads={"strips": [strips[0] | {"kind": "live"}]})["vertical"] == close(V)


def test_an_earthquake_shakes_the_wall_and_the_soil_on_its_heel():
    result = designed(BARE, seismic={"kh": 0.1, "kv": 0.05})
    parts = [(33.75, 0.225), (23.75, 2.825), (14.844, 0.45 + 4.75 / 3), (132.525, 2.825)]
    theta = math.degrees(math.atan(0.1 / 0.95))
    added = (0.95 * coefficients.coulomb(30, 0, 0, theta) - 1 / 3) * 9 * 5.2**2
    sliding, overturning = (
        check(result, "sliding.earthquake"),
        check(result, "overturning.earthquake"),
    )
    assert (sliding.demand, sliding.capacity) == close(
        (1.4 * (H + added + 0.1 * V), 0.9 * 0.5 * 0.95 * V)
    )
    inertia = 0.1 * sum(weight * level for weight, level in parts)
    assert (overturning.demand, overturning.capacity) == close(
        (1.4 * (MO + 2.6 * added + inertia), 0.9 * 0.95 * MR)
    )
    assert check(result, "bearing.earthquake").capacity == 250
    assert result.to_dict()["statics"]["stability"]["horizontal"] == close(H)

    theta = math.degrees(math.atan(0.1 / 1.05))
    added = (1.05 * coefficients.coulomb(30, 0, 0, theta) - 1 / 3) * 9 * 4.75**2
    inertia = 0.1 * (23.75 * 4.75 / 2 + 14.844 * 4.75 / 3)
    assert check(result, "stem.flexure").demand == close(
        1.5 * (107.17 + added * 4.75 / 2 + inertia)
    )


@pytest.mark.parametrize(("phi", "factors"), [(0, (5.14, 1, 0)), (30, (30.14, 18.4, 22.4))])
def test_bearing_capacity_factors(phi, factors):
    def net(cohesion, overburden, weight):
        return bearing.net_capacity(phi, cohesion, overburden, weight, 2, 0, 0)

    assert (net(1, 0, 0), net(0, 1, 0) + 1, net(0, 0, 1)) == pytest.approx(factors, abs=0.01)


def test_bearing_capacity_on_the_effective_width_with_inclination_and_the_toe_buried():
    soil = {"allowable_bearing": None, "friction_angle": 30, "cohesion": 5}
    vertical = V + 18 * 0.75
    width = 2 * (MR + 18 * 0.75 * 0.5 - MO) / vertical
    alpha = math.degrees(math.atan(H / vertical))
    net = (5 * 30.14 + 21.6 * 17.4) * (1 - alpha / 90) ** 2
    net += 9 * width * 22.4 * (1 - alpha / 30) ** 2
    found = check(designed(BARE, foundation=soil), "bearing")
    assert (found.demand, found.capacity) == close((vertical / width, net / 2.5 + 21.6))
    assert (
        check(designed(BARE, foundation=soil | {"shear_failure": "local"}), "bearing").capacity
        < 0.5 * found.capacity
    )


def test_the_base_grips_no_better_than_the_soil():
    clay = {"friction_angle": 0, "cohesion": 40}
    assert check(designed(BARE, foundation=clay), "sliding").capacity == close(
        0.9 * 40 * (3 - 2 * 0.2589)
    )


def test_live_load_on_the_top_also_acts_with_none_on_the_fill():
    wall, top = BARE | {"toe": 5, "heel": 0}, {"live": {"vertical": 60}}
    alone = check(designed(wall, loads={"top": top}), "eccentricity").demand
    assert check(
        designed(wall, loads={"top": top, "surcharge": 5}), "eccentricity"
    ).demand == close(alone)


def test_dead_load_that_leans_back_is_never_relied_on():
    result = designed(BARE, loads={"top": {"dead": {"horizontal": -10}}})
    assert (check(result, "sliding").demand, check(result, "stem.flexure").demand) == close(
        (1.4 * H, 1.5 * 107.17)
    )
    assert result.to_dict()["statics"]["stability"]["horizontal"] == close(H - 10)


def test_soft_clay_under_sand_governs_bearing_and_slip_and_the_wall_says_so():
    sand = {"thickness": 2.2, "unit_weight": 19, "friction_angle": 36}
    clay = {"unit_weight": 16, "friction_angle": 0, "cohesion": 16}
    result = designed(BARE, foundation={"layers": [sand, clay]})
    data = result.to_dict()
    assert failing(result) == {"bearing_capacity", "slip", "sliding"}
    assert "weaker layer 1 m below" in check(result, "sliding").title
    assert "1.00 m below" in check(result, "bearing_capacity").title
    circle = data["global_stability"]["circle"]
    assert circle["z"] - circle["radius"] < -1
    assert any("slide together" in line for line in advice(result))
    assert "deep-seated slip" not in " ".join(data["not_checked"])


def test_without_the_foundations_strength_slip_is_listed_as_not_checked(four_lines):
    data = four_lines.to_dict()
    assert data["global_stability"] is None and "deep-seated slip" in data["not_checked"][0]


@pytest.mark.parametrize("allowable", [200, None])
def test_the_notes_give_the_heels_pressure_where_it_is_the_greater(allowable):
    wall = {"height": 3, "founding_depth": 1, "toe": 1.8, "heel": 0.4, "base_thickness": 0.4}
    wall |= {"stem_top": 0.3, "stem_bottom": 0.3, "key": "none"}
    base, stem, fill = 25 * 2.5 * 0.4, 25 * 0.3 * 2.6, 18 * 0.4 * 2.6
    about_middle = stem * 0.7 + fill * 1.05 - 18 * 3**3 / 18
    at_heel = (base + stem + fill) / 2.5 + 6 * about_middle / 2.5**2
    result = designed(wall, foundation={"allowable_bearing": allowable, "friction_angle": 38})
    words = " ".join(getattr(item, "text", "") for item in make_sheets(result)[0].items)
    assert f"{math.ceil(at_heel)} kPa at most" in words
