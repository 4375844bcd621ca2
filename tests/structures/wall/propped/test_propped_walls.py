"""Propped walls against closed-form beams. The stem is 4 m high, and K0 is 0.5."""

import math

import pytest
from walls import check, designed, failing

WALL = {"type": "propped", "height": 4.5, "founding_depth": 0.8, "base_thickness": 0.5}
WALL |= {"toe": 1.0, "heel": 2.2, "stem_top": 0.35, "stem_bottom": 0.35}
H, P = 4, 0.5 * 18 * 4


def close(value):
    return pytest.approx(value, rel=0.001, abs=1e-6)


def propped(wall=None, prop=None, **groups):
    result = designed(WALL | (wall or {}) | {"prop": prop}, **groups)
    data = result.to_dict()
    return result, data["reactions"], data["members"]


def test_pinned_under_a_triangle():
    result, held, members = propped()
    assert result.ok
    assert (held["prop"]["force"], held["prop"]["design_force"]) == close((P * H / 6, P * H / 4))
    assert (members["stem"]["moment"], members["stem"]["shear"]) == close((0, P * H / 3))
    assert members["stem_span"]["moment"] == close(P * H**2 / (9 * math.sqrt(3)))
    assert members["stem_span"]["level"] == pytest.approx(1000 * H * (1 - 3**-0.5), abs=5)
    assert check(result, "stem.front.flexure").demand == close(1.5 * members["stem_span"]["moment"])


def test_fixed_under_a_triangle():
    _, held, members = propped(prop={"foot": "fixed"})
    assert held["prop"]["force"] == close(P * H / 10)
    assert (members["stem"]["moment"], members["stem"]["shear"]) == close(
        (P * H**2 / 15, 0.4 * P * H)
    )
    assert members["stem_span"]["moment"] == close(P * H**2 / (15 * math.sqrt(5)))


def test_fixed_under_a_surcharge_too():
    _, held, members = propped(prop={"foot": "fixed"}, loads={"surcharge": 20})
    assert held["prop"]["force"] == close(P * H / 10 + 3 / 8 * 10 * H)
    assert members["stem"]["moment"] == close(P * H**2 / 15 + 10 * H**2 / 8)


@pytest.mark.parametrize("depth", [0.73, 1.5])
def test_a_prop_below_the_top_carries_the_wall_and_soil_above_it(depth):
    span, above = H - depth, 9 * depth
    over = 9 * depth**3 / 6
    _, held, members = propped(prop={"depth": depth})
    assert held["prop"]["force"] == close(P * H**2 / 6 / span)
    assert members["stem_prop"]["moment"] == close(over)
    # Fixed: a uniform and a triangular load on the span, and half the overhang's moment.
    _, held, members = propped(prop={"depth": depth, "foot": "fixed"})
    assert members["stem"]["moment"] == close(
        above * span**2 / 8 + (P - above) * span**2 / 15 - over / 2
    )
    on_span = 3 / 8 * above * span + (P - above) * span / 10
    assert held["prop"]["force"] == close(above * depth / 2 + on_span + 1.5 * over / span)


def test_a_thicker_foot_draws_moment():
    # With EI growing as the cube of (1 + z/H), from the integrals of z^4 and z^2 over that.
    _, held, _ = propped({"stem_top": 0.25, "stem_bottom": 0.5}, {"foot": "fixed"})
    fourth, second = 6 * math.log(2) - 33 / 8, math.log(2) - 5 / 8
    assert held["prop"]["force"] == close(P * H / 6 * fourth / second)


def test_the_base_takes_what_the_prop_leaves():
    result, _, _ = propped()
    statics = result.to_dict()["statics"]["stability"]
    assert statics["horizontal"] == close(9 * 4.5**2 / 2 - 24)
    assert statics["overturning_moment"] == close(9 * 4.5**3 / 6 - 24 * 4.5)


def test_a_floor_takes_the_sliding_force():
    result, held, _ = propped(prop={"floor": True})
    assert held["floor"]["force"] == close(9 * 4.5**2 / 2 - 24)
    assert result.to_dict()["statics"]["stability"]["horizontal"] == close(0)
    assert "sliding" not in {each.id for each in result.checks}


def test_water_under_a_floor_lifts_all_the_base():
    result, _, _ = propped(prop={"floor": True}, water={"behind": 2})
    assert check(result, "flotation").demand == close(1.2 * 9.81 * 2 * 3.55)


def test_a_low_prop_kicks_the_foot_toward_the_fill():
    result, held, _ = propped({"key": "none", "heel": 1.2}, {"depth": 3.4})
    assert check(result, "sliding").demand == close(1.4 * (held["prop"]["force"] - 9 * 4.5**2 / 2))
    assert "sliding" in failing(result)


def test_the_pressure_is_at_rest_unless_another_is_asked_for():
    _, held, _ = propped(backfill={"pressure": "rankine"})
    assert held["prop"]["force"] == close(6 * H**2 / 6)


def test_the_unpropped_stage_is_a_cantilever_under_active_pressure():
    result, held, members = propped(prop={"unpropped": True})
    cantilever = designed(WALL | {"type": "cantilever"})
    assert members["stem"]["moment"] == close(6 * H**3 / 6)
    assert held["prop"]["force"] == close(P * H / 6)
    assert check(result, "overturning.unpropped").demand == close(
        check(cantilever, "overturning").demand
    )
    assert not any(each.id.endswith("unpropped") for each in propped()[0].checks)


def test_a_basement_has_upright_faces_and_no_weep_holes():
    result = designed({"type": "propped", "retained_height": 3.5})
    assert result.ok and result.wall.geometry.stem_top == result.wall.geometry.stem_bottom
    assert result.model.set_out.weep_holes == ()


def test_a_push_above_the_prop_is_not_trusted_to_relieve_the_span():
    alone, together = (
        propped(prop={"depth": 1.2}, loads={"surcharge": 20, "top": {"live": live}})[0]
        for live in ({}, {"horizontal": 15, "moment": 15})
    )
    for name in ("stem.front.flexure", "sliding"):
        assert check(together, name).demand >= check(alone, name).demand


def test_a_top_loaded_first_is_there_before_the_prop_is():
    top = {"dead": {"vertical": 100, "moment": 20}}
    _, _, members = propped(prop={"unpropped": True}, loads={"top": top})
    assert members["stem"]["moment"] == close(6 * H**3 / 6 + 20)


def test_a_floor_cannot_pull():
    result, held, _ = propped(prop={"depth": 3.4, "floor": True})
    assert held["floor"]["design_force"] == 0
    assert check(result, "sliding").demand == close(1.4 * (held["prop"]["force"] - 9 * 4.5**2 / 2))
