"""Water, clay, wall friction, earthquakes, founding depth and settlement, worked by hand."""

import math

import numpy as np
import pytest
from test_statics import BARE, MO, MR, H, V, close
from walls import check, content, design_of, designed, failing

from retwall_cad.api import summary
from retwall_cad.soil import coefficients
from retwall_cad.soil.settlement import settlement

SIZES = ("toe", "heel", "base_thickness", "stem_top", "stem_bottom", "founding_depth", "batter")


def as_built(result):
    g = result.to_dict()["geometry"]
    return {name: g[name] for name in ("type", "retained_height", *SIZES)} | {
        "key": g["key"] or "none"
    }


def warned(result, words):
    return any(words in each for each in result.to_dict()["warnings"])


def test_water_in_front_does_not_prop_dry_fill():
    wall = {"retained_height": 4, "founding_depth": 1}
    narrow = wall | {"toe": 0.45, "heel": 0.4, "base_thickness": 0.3, "key": "none"}
    narrow |= {"stem_top": 0.2, "stem_bottom": 0.2}
    restoring = 25 * (1.05 * 0.3 * 0.525 + 0.2 * 4.7 * 0.55) + 18 * 0.4 * 4.7 * 0.85
    assert check(designed(narrow, water={"front": 4}), "overturning").utilisation == close(
        1.4 * 125 / (0.9 * restoring)
    )
    result = designed(wall, water={"front": 4})
    assert result.ok and warned(result, "higher in front")
    for water in ({}, {"front": 4, "behind": 4}):
        assert designed(as_built(result), water=water).ok


def test_a_pair_of_levels_falls_together():
    result = designed(BARE, water={"behind": 3, "front": 2, "unit_weight": 10})
    alone = designed(BARE, water={"behind": 1, "unit_weight": 10})
    assert check(result, "bearing").demand >= check(alone, "bearing").demand - 1e-9
    assert warned(result, "no more than 1 m of water")


def test_warnings_stand_under_the_verdict():
    result = designed({"retained_height": 2, "founding_depth": 1}, water={"front": 1})
    first = result.to_dict()["warnings"][0]
    assert first in " ".join(summary(result).partition("checks pass.")[2].split())
    assert content(result)["warnings"] == result.to_dict()["warnings"]
    assert designed(BARE, materials={"concrete": "M25"}).to_dict()["warnings"] == []


ON_CLAY = {
    "code": "EC2",
    "wall": {"retained_height": 3, "founding_depth": 1},
    "backfill": {"unit_weight": 19, "friction_angle": 35},
    "loads": {"surcharge": 10},
    "eurocode": {"alpha_cc": 0.85},
}
UNDRAINED = {"unit_weight": 20, "friction_angle": 0, "cohesion": 75, "adhesion": 56}
DRAINED = {"unit_weight": 20, "friction_angle": 24, "base_friction": 0.445}
SHORT_TERM_WALL = {"toe": 0.45, "heel": 1.95, "base_thickness": 0.3, "stem_bottom": 0.3}


def on_clay(ground, **wall):
    return design_of(ON_CLAY | {"foundation": ground, "wall": ON_CLAY["wall"] | wall})


def test_clay_with_one_strength_warns_of_the_other():
    undrained = on_clay(UNDRAINED | {"base_friction": 0}, **SHORT_TERM_WALL)
    assert undrained.ok and warned(undrained, "long term")
    assert warned(on_clay(DRAINED, **SHORT_TERM_WALL), "undrained_strength")
    alone = {"unit_weight": 20, "undrained_strength": 75, "adhesion": 56, "base_friction": 0}
    assert on_clay(alone, **SHORT_TERM_WALL).checks == undrained.checks


def test_clay_with_both_strengths_is_checked_for_both():
    both = DRAINED | {"undrained_strength": 75, "adhesion": 56}
    result = on_clay(both, **SHORT_TERM_WALL, key="none")
    used = [check(result, name).utilisation for name in ("bearing", "sliding")]
    assert used == pytest.approx((1.99, 1.09), abs=0.01)
    assert result.to_dict()["warnings"] == []
    assert on_clay(both).ok


def test_soft_clay_fails_in_the_short_term_though_it_is_strong_drained():
    clay = {"unit_weight": 18, "friction_angle": 33, "undrained_strength": 30}
    result = designed(BARE, foundation=clay | {"base_friction": 0.65})
    assert check(result, "sliding").capacity == close(0.9 * 30 * 2 * (MR - MO) / V)
    assert "undrained" in check(result, "bearing_capacity").title
    assert {"sliding", "bearing_capacity"} <= failing(result)


COULOMB = {"pressure": "coulomb", "wall_friction": 20}


def test_behind_a_long_heel_the_soil_is_in_rankines_state():
    wall = {"retained_height": 5, "founding_depth": 1, "toe": 0, "heel": 2.5, "key": "none"}
    wall |= {"base_thickness": 0.55, "stem_top": 0.2, "stem_bottom": 0.4}
    site = {"foundation": {"allowable_bearing": 300}, "loads": {"surcharge": 10}}
    result = designed(wall, backfill=COULOMB, **site)
    used = [check(result, name).utilisation for name in ("sliding", "eccentricity", "bearing")]
    assert used == pytest.approx((1.22, 1.75, 1.20), abs=0.01)
    assert result.to_dict()["members"]["stem"]["shear"] == close((9 * 5.45 + 10) * 5.45 / 3)


@pytest.mark.parametrize("heel", [0, 0.5, 1.0])
def test_wall_friction_fades_no_slower_than_two_zones_allow(heel):
    """Above the slip plane from the heel's end the thrust is Coulomb's, and below it Rankine's."""
    found = designed(BARE | {"toe": 3, "heel": heel}, backfill=COULOMB).to_dict()["statics"]
    coulomb, upper = 0.2973 * math.cos(math.radians(20)), 5.2 - heel * math.sqrt(3)
    two_zones = 9 * (coulomb * upper**2 + (5.2**2 - upper**2) / 3)
    assert 0.999 * two_zones <= found["stability"]["horizontal"] <= 1.02 * two_zones


def test_coulombs_plane_under_a_very_long_heel_gives_rankines_thrust():
    wall = BARE | {"type": "semigravity", "stem_bottom": 1.8, "heel": 7}
    found = designed(wall, backfill={"pressure": "coulomb", "wall_friction": 30}).to_dict()
    assert found["statics"]["stability"]["horizontal"] == close(H)


def test_a_wall_that_cannot_yield_takes_woods_pressure():
    wall = {"type": "propped", "retained_height": 3, "founding_depth": 0.5, "prop": {"floor": True}}
    wall |= {"base_thickness": 0.3, "stem_top": 0.2, "stem_bottom": 0.2}
    result = design_of(
        {
            "code": "EC2",
            "wall": wall,
            "backfill": {"unit_weight": 19, "friction_angle": 32},
            "foundation": {"allowable_bearing": 200, "base_friction": 0.5},
            "seismic": {"kh": 0.25},
        }
    )
    # The stem is pinned at both ends, and in an earthquake tan 32 is divided by 1.25.
    at_rest = (1 - math.sin(math.atan(math.tan(math.radians(32)) / 1.25))) * 19 * 3.2**2 / 2
    wood, inertia = 0.25 * 19 * 3.2**2, 0.25 * 25 * 0.2 * 3.2
    assert wood == pytest.approx(48.6, abs=0.05)
    assert result.to_dict()["reactions"]["prop"]["design_force"] == close(
        at_rest / 3 + (wood + inertia) / 2
    )


def test_a_free_wall_at_rest_takes_woods_pressure_too():
    result = designed(BARE, backfill={"pressure": "at_rest"}, seismic={"kh": 0.1})
    thrust = (0.5 / 2 + 0.1) * 18 * 5.2**2 + 0.1 * V
    assert check(result, "sliding.earthquake").demand == close(1.4 * thrust)


def test_is_456_keeps_clause_20_in_an_earthquake():
    """20.3 makes it an imposed load."""
    wall = {"retained_height": 5, "founding_depth": 1.2}
    site = {
        "backfill": {"unit_weight": 19, "friction_angle": 32},
        "seismic": {"kh": 0.18, "kv": 0.12},
    }
    site["foundation"] = {"allowable_bearing": 250}
    sizes = {"toe": 2.85, "heel": 4, "base_thickness": 0.7, "stem_bottom": 0.6, "key": "none"}
    by_code = check(designed(wall | sizes, **site), "sliding.earthquake")
    site["seismic"]["sliding"] = 1.2
    recalled = check(designed(wall | sizes, **site), "sliding.earthquake")
    assert by_code.utilisation / recalled.utilisation == pytest.approx(1.296, abs=0.001)
    assert by_code.clause == "IS 456 20.2, 20.3"


def test_a_strip_pushes_no_harder_than_its_pressure_everywhere():
    wall = BARE | {"height": 5, "founding_depth": 1}

    def pushes(**loads):
        data = designed(wall, loads=loads).to_dict()
        return data["statics"]["stability"]["horizontal"], data["members"]["stem"]["moment"]

    strip, everywhere = {"pressure": 20, "distance": 1, "width": 7}, pushes(surcharge=20)
    assert pushes(strips=[strip])[0] == close(75 + 33.33)
    side_by_side = [strip | {"distance": at, "width": 1} for at in range(7)]
    for strips in ([strip], side_by_side):
        assert np.all(np.array(pushes(strips=strips)) <= np.array(everywhere) + 1e-6)
    # A narrow one keeps Boussinesq's thrust, doubled.
    narrow = 2 * 20 / math.pi * 5 * (math.atan2(4 - 1.55, 5) - math.atan2(3 - 1.55, 5))
    assert pushes(strips=[strip | {"distance": 3, "width": 1}])[0] == close(75 + narrow)


def test_slabs_are_designed_when_a_factored_resultant_leaves_the_base():
    wall = {"retained_height": 4, "founding_depth": 1.2, "toe": 2.2, "heel": 1.6}
    wall |= {"base_thickness": 0.7, "stem_top": 0.2, "stem_bottom": 0.6}
    result = design_of(
        {
            "wall": wall | {"key": {"depth": 0.5, "width": 0.6, "offset": 2.2}},
            "backfill": {"unit_weight": 19, "friction_angle": 35},
            "foundation": {"allowable_bearing": 400, "base_friction": 0.6},
            "seismic": {"kh": 0.27, "kv": 0.18},
        }
    )
    assert failing(result) == {"sliding.earthquake"} and result.to_dict()["bars"]
    assert warned(result, "earthquake upward, no live load; 0.9 x weights + 1.5 x earth + 1.5 x")
    weight = 25 * (4.4 * 0.7 + 0.4 * 4.5 + 0.3) + 19 * 1.6 * 4.5
    on_the_tip = (0.9 - 1.5 * 0.18) * (weight * 2.2 - 17.5 * 2.2**2 / 2)
    assert check(result, "toe.flexure").demand >= 0.99 * on_the_tip


def test_an_open_depth_follows_the_pressure_applied_and_not_the_grounds_worth():
    results = [
        designed({"retained_height": 2}, foundation={"allowable_bearing": bearing})
        for bearing in (150, 600, 850, 2000)
    ]
    assert all(each.ok and each.quantities == results[0].quantities for each in results)
    tall = designed({"retained_height": 6, "toe": 0.5}, foundation={"allowable_bearing": 900})
    data = tall.to_dict()
    pressure = max(data["statics"]["stability"][f"{end}_pressure"] for end in ("toe", "heel"))
    needed = pressure / 18 * coefficients.rankine_level(math.degrees(math.atan(0.5))) ** 2
    assert tall.ok and needed <= data["geometry"]["founding_depth"] <= needed + 0.1


def test_the_textbooks_depth_is_for_the_allowable_pressure():
    result = designed({"retained_height": 2}, assume={"founding_rule": "allowable"})
    assert result.to_dict()["geometry"]["founding_depth"] == 1.25


def test_a_depth_is_found_with_no_allowable_pressure():
    result = design_of(
        {
            "code": "EC2",
            "wall": {"type": "gravity", "retained_height": 3.2},
            "backfill": {"unit_weight": 20, "friction_angle": 35},
            "loads": {"surcharge": 5},
            "foundation": {
                "unit_weight": 19,
                "friction_angle": 30,
                "base_friction": 0.48,
                "slope": 15,
            },
        }
    )
    assert result.ok and result.to_dict()["geometry"]["founding_depth"] <= 1


def test_frost_sets_an_open_depth_and_fails_a_given_one():
    frost = {"frost_depth": 1.37}
    assert as_built(designed({"retained_height": 2}, foundation=frost))["founding_depth"] == 1.4
    assert "frost_depth" in failing(designed(BARE, foundation=frost))


def test_an_open_depth_leaves_room_for_the_water_and_the_soil_on_the_toe():
    def depth(**groups):
        return as_built(designed({"retained_height": 1.5}, **groups))["founding_depth"]

    assert depth(water={"behind": 2.6}) >= 1.1
    assert depth(assume={"toe_soil": 0.8}) >= 1.1


def test_a_wall_that_slips_is_sized_again():
    ground = {"unit_weight": 19, "friction_angle": 28, "cohesion": 5, "slope": 15}
    site = {"foundation": ground | {"allowable_bearing": None}, "loads": {"surcharge": 20}}
    wall = {"retained_height": 4, "founding_depth": 1.2}
    regardless = designed(wall, stability={"slip": 1}, **site)
    needed = round(regardless.to_dict()["global_stability"]["bishop"] + 0.06, 2)
    result = designed(wall, stability={"slip": needed}, **site)
    assert result.ok and check(result, "slip").utilisation > 0.97
    assert result.quantities["cost"] < 1.15 * regardless.quantities["cost"]


def test_a_counterfort_wall_that_just_slips_gets_a_longer_heel():
    wall = {"type": "counterfort", "retained_height": 8.8, "founding_depth": 1.2, "toe": 1.45}
    wall |= {"base_thickness": 0.6, "stem_bottom": 0.45, "stem_top": 0.25}
    ground = {"unit_weight": 19, "friction_angle": 28, "cohesion": 10, "base_friction": 0.42}
    result = design_of(
        {
            "wall": wall | {"ribs": {"spacing": 2.65, "thickness": 0.45}},
            "backfill": {"unit_weight": 20, "friction_angle": 30},
            "loads": {"surcharge": 20},
            "foundation": ground | {"slope": 15},
        }
    )
    assert result.ok and 6.7 < result.to_dict()["geometry"]["heel"] <= 7.3


def rigid_punch(width, length):
    """Settlement under a unit load, and rotation under a unit moment, for E / (1 - nu^2) of 1.
    Boussinesq's flexibility is summed over patches of uniform pressure, finer toward the edges."""
    xs, ys = (
        side / 2 * np.cos(np.linspace(np.pi, 0, n)) for side, n in ((width, 21), (length, 41))
    )
    x0, y0 = (each.ravel() for each in np.meshgrid(xs[:-1], ys[:-1]))
    x1, y1 = (each.ravel() for each in np.meshgrid(xs[1:], ys[1:]))
    x, y, area = (x0 + x1) / 2, (y0 + y1) / 2, (x1 - x0) * (y1 - y0)

    def corner(a, b):
        a, b = a - x[:, None], b - y[:, None]
        return a * np.arcsinh(b / abs(a)) + b * np.arcsinh(a / abs(b))

    flexibility = (corner(x1, y1) - corner(x0, y1) - corner(x1, y0) + corner(x0, y0)) / np.pi
    level, tilted = np.linalg.solve(flexibility, np.column_stack([1 + 0 * x, x])).T
    return 1 / (level @ area), 1 / (tilted @ (area * x))


def test_settlement_and_tilt_are_those_of_a_rigid_punch():
    sinks, turns = rigid_punch(3, 30)
    found = settlement(200, 0.25, 3, 30, 20_000 * (1 - 0.3**2))
    assert (found.mean, found.tilt) == pytest.approx(
        (1000 * 6000 * sinks / 20_000, 1500 * turns / 20_000), rel=0.04
    )


def test_settlement_is_checked_and_sized_for_when_the_modulus_is_given():
    result = designed(BARE, foundation={"modulus": "12 MPa"})
    sinks, turns = (30 * V * each * 0.91 / 12_000 for each in rigid_punch(3, 30))
    tilt = turns * 0.2589
    assert check(result, "settlement").demand == pytest.approx(
        1000 * (sinks + 1.5 * tilt), rel=0.04
    )
    assert result.to_dict()["settlement"]["tilt"] == pytest.approx(tilt, rel=0.04)
    assert "settlement" in failing(result) and "settlement" not in result.to_dict()["not_checked"]
    wall, soft = {"retained_height": 3, "founding_depth": 1}, {"modulus": "12 MPa"}
    free = designed(wall, foundation=soft, limits={"settlement": 100})
    limit = 0.95 * check(free, "settlement").demand
    assert designed(wall, foundation=soft, limits={"settlement": limit}).ok


FIVE_METRES = {"height": 5, "founding_depth": 1.2, "toe": 2, "heel": 1.3, "base_thickness": 0.5}
FIVE_METRES |= {"stem_top": 0.4, "stem_bottom": 0.4, "key": "none"}


def test_a_wall_slides_on_a_weaker_layer_just_under_it():
    def sliding(thickness):
        layers = [{"thickness": thickness, "unit_weight": 19, "friction_angle": 38}]
        layers.append({"unit_weight": 18, "friction_angle": 25})
        ground = {"base_friction": 0.65, "layers": layers}
        more = {"loads": {"surcharge": 12}, "assume": {"passive": "full"}}
        return check(designed(FIVE_METRES, foundation=ground, **more), "sliding").utilisation

    assert sliding(1.201) == pytest.approx(sliding(1.2), rel=0.01)
    assert sliding(1.25) > 1


def test_is_456_takes_nine_tenths_of_the_weight_and_all_of_the_uplift():
    result = designed(FIVE_METRES, water={"behind": 2})
    weight, uplift = 25 * (3.7 * 0.5 + 0.4 * 4.5) + 18 * 1.3 * 4.5, 9.81 * 2 * 3.7 / 2
    assert check(result, "sliding").capacity == pytest.approx(0.5 * (0.9 * weight - uplift))


def test_under_is_456_no_part_of_a_live_load_restores():
    bare, loaded = (
        designed(FIVE_METRES, backfill={"slope": 20}, loads={"surcharge": each}) for each in (0, 20)
    )
    for name in ("sliding", "overturning"):
        assert check(loaded, name).capacity == pytest.approx(check(bare, name).capacity)


def test_falling_ground_of_unknown_strength_is_not_passed_in_silence():
    steep, gentle = (designed(FIVE_METRES, foundation={"slope": each}) for each in (30, 10))
    assert not check(steep, "slip.front_slope").ok and check(gentle, "slip.front_slope").ok
    assert any("falls away" in words for words in gentle.warnings)


def test_a_reported_passive_pressure_beyond_the_grounds_strength_is_a_warning():
    ground = {"unit_weight": 18, "friction_angle": 30, "passive_pressure": 108}
    result = designed(FIVE_METRES, foundation=ground, assume={"passive": "full"})
    assert any("2.0 times" in words for words in result.warnings)
