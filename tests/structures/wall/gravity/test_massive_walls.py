"""Gravity and semigravity walls, against statics worked by hand."""

import itertools
import math

import numpy as np
import pytest
import shapely
from soundness import assert_sound
from walls import check, design_of, designed, failing, make_sheets

import retwall_cad
from retwall_cad.drafting.primitives import Text

GRAVITY = {"type": "gravity", "height": 3.5, "founding_depth": 0.8, "base_thickness": 0.5}
GRAVITY |= {"toe": 0.3, "heel": 0.4, "stem_top": 0.4, "stem_bottom": 1.5}
SEMIGRAVITY = GRAVITY | {"type": "semigravity", "stem_bottom": 1.0, "toe": 0.6, "heel": 0.5}
MASONRY = {"masonry": {"unit_weight": 22, "compression": "0.75 MPa"}}


def close(value):
    return pytest.approx(value, rel=0.001)


def at_the_foot(foot, weight=25):
    """The stem's weight, and the moment about the middle of its foot, with an upright back."""
    parts = (weight * 0.4 * 3, foot - 0.2), (weight * (foot - 0.4) * 1.5, (foot - 0.4) * 2 / 3)
    return sum(w for w, _ in parts), 27 - sum(w * (x - foot / 2) for w, x in parts)


def test_stresses_at_the_foot():
    result = designed(GRAVITY)
    weight, moment = at_the_foot(1.5)
    stem = result.to_dict()["members"]["stem"]
    assert result.ok
    assert (stem["moment"], stem["shear"], stem["axial"]) == close((27, 27, weight))
    assert stem["earth_stress"] == close(weight / 1.5 - 6 * moment / 1.5**2)
    assert check(result, "stem.compression").demand == close(weight / 1.5 + 6 * moment / 1.5**2)
    assert (check(result, "stem.shear").demand, check(result, "stem.shear").capacity) == close(
        (18, 180)
    )
    assert check(result, "stem.compression").capacity == 7000


def test_a_rectangle_lifts_at_the_closed_form_thickness():
    least = 3 * math.sqrt(18 / 3 / 25)
    for thickness, lifts in ((least - 0.01, True), (least + 0.01, False)):
        result = designed(GRAVITY | {"stem_top": thickness, "stem_bottom": thickness})
        assert ("stem.tension" in failing(result)) == lifts


def test_tension_is_found_above_a_sound_foot():
    result = designed(GRAVITY | {"stem_bottom": 2.2}, loads={"top": {"live": {"horizontal": 2.5}}})
    assert result.to_dict()["members"]["stem"]["earth_stress"] > 0
    assert "stem.tension" in failing(result)


def test_water_lifts_each_bed():
    dry, wet = (designed(GRAVITY, water={"behind": level}).to_dict() for level in (0, 2.5))
    assert dry["members"]["stem"]["axial"] - wet["members"]["stem"]["axial"] == close(
        9.81 * 2 * 1.5 / 2
    )


def test_masonry_has_its_own_weight_stresses_and_quantities():
    result = designed(GRAVITY, materials=MASONRY)
    weight, _ = at_the_foot(1.5, 22)
    assert check(result, "stem.compression").capacity == 750
    assert check(result, "stem.shear").capacity == close(100 + weight / 1.5 / 6)
    quantities = result.quantities
    assert (quantities["masonry"], quantities["concrete"], quantities["steel"]) == close(
        (28.5, 11, 0)
    )


def test_a_plain_footing_is_as_deep_as_its_ledges_need():
    result = designed(GRAVITY | {"toe": 0.6})
    pressure = max(
        result.to_dict()["statics"]["stability"][f"{end}_pressure"] for end in ("toe", "heel")
    )
    assert check(result, "toe.spread").demand == close(600 * 0.9 * math.sqrt(pressure / 200 + 1))
    assert failing(result) == {"toe.spread"}


def test_coulomb_acts_on_the_leaning_back():
    """Ka is the published 0.4023, for a plane at 15 degrees from the top to the heel's end."""
    run = 6.5 * math.tan(math.radians(15))
    wall = GRAVITY | {"height": 6.5, "base_thickness": 0.8, "batter": "back", "stem_top": 0.6}
    wall |= {"stem_bottom": 0.6 + run * 5.7 / 6.5, "heel": run * 0.8 / 6.5, "toe": 0.5}
    fill = {
        "unit_weight": 18.5,
        "friction_angle": 32,
        "pressure": "coulomb",
        "wall_friction": 21.33,
    }
    statics = designed(wall, backfill=fill).to_dict()["statics"]["stability"]
    push, down = (0.4023 * 18.5 * 6.5**2 / 2 * f(math.radians(36.33)) for f in (math.cos, math.sin))
    width, corner = 1.1 + run, wall["heel"] * 0.8 / 2
    weights = [(25 * 0.5 * 0.8, 0.25), (25 * 0.6 * 6.5, 0.8), (25 * run * 6.5 / 2, 1.1 + run / 3)]
    # The heel's corner stands behind the plane, where the wedge has it as soil.
    weights += [((25 - 18.5) * corner, width - wall["heel"] / 3), (down, width - run / 3)]
    assert (statics["horizontal"], statics["overturning_moment"]) == close((push, push * 6.5 / 3))
    assert statics["vertical"] == close(sum(w for w, _ in weights))
    assert statics["restoring_moment"] == close(sum(w * x for w, x in weights))


def test_no_gravity_wall_nearby_is_cheaper():
    file = {"type": "gravity", "retained_height": 2.2, "founding_depth": 0.8}
    best = designed(file)
    file["batter"] = best.to_dict()["geometry"]["batter"]
    sizes = {
        n: best.to_dict()["geometry"][n] for n in ("toe", "heel", "base_thickness", "stem_bottom")
    }
    passing = 0
    for steps in itertools.product((-0.05, 0, 0.05), repeat=4):
        trial = dict(
            zip(sizes, np.round(np.add(list(sizes.values()), steps), 2).tolist(), strict=True)
        )
        if min(trial["toe"], trial["heel"], trial["base_thickness"] / 2) >= 0.15:
            other = designed(file | trial)
            passing += other.ok
            assert not other.ok or other.quantities["cost"] >= best.quantities["cost"] - 1e-6
    assert best.ok and passing > 3


def test_a_gravity_wall_has_quantities_and_no_schedule(tmp_path):
    result = designed(GRAVITY, materials={"concrete": "M15"})
    assert [path.name for path in retwall_cad.write(result, tmp_path, "dxf,csv,json")] == [
        "drawing.dxf",
        "result.json",
    ]
    items = [item for sheet in make_sheets(result) for item in sheet.items]
    words = " ".join(item.text for item in items if isinstance(item, Text))
    assert "QUANTITIES" in words and "CONCRETE 39.50 m³" in words
    assert "SCHEDULE" not in words and "bar" not in words.lower()


def test_a_semigravity_wall_has_light_bars_where_a_gravity_wall_would_lift():
    result, (weight, moment) = designed(SEMIGRAVITY), at_the_foot(1.0)
    assert result.ok
    assert "stem.tension" in failing(designed(SEMIGRAVITY | {"type": "gravity"}))
    assert check(result, "stem.standing").utilisation == close(moment / (weight / 2))
    stem = result.to_dict()["members"]["stem"]
    assert (stem["design_moment"], stem["design_axial"]) == close(
        (1.5 * 27 - 0.9 * (27 - moment), 0.9 * weight)
    )
    assert 360 <= stem["steel_provided"] < 0.0012 * 1e6 / 2
    assert {run.face for g in result.model.bars if g.member == "stem" for run in g.runs} == {
        "earth"
    }
    # The earth face lifts under 1.5 x thrust and 0.9 x weight from about 1.6 m down.
    assert 1400 + 500 < stem["bars_end"] < 3000


def test_a_semigravity_wall_must_stand_by_its_weight():
    assert "stem.standing" in failing(designed(SEMIGRAVITY | {"stem_bottom": 0.7}))


def test_a_load_over_a_leaning_back_still_weighs():
    wall, fill = GRAVITY | {"batter": "back"}, {"pressure": "coulomb", "wall_friction": 20}
    loaded, bare = (
        designed(wall, backfill=fill, loads={"lines": lines}).to_dict()["statics"]["stability"]
        for lines in ([{"load": 40, "distance": 0.3, "kind": "dead"}], None)
    )
    assert loaded["vertical"] - bare["vertical"] == close(40)


def test_an_open_batter_is_the_cheapest_of_the_three():
    file = {
        "code": "EC2",
        "wall": {"type": "gravity", "retained_height": 2.8, "founding_depth": 0.9},
        "backfill": {"unit_weight": 20, "friction_angle": 35, "saturated_unit_weight": 22},
        "loads": {"surcharge": 10},
        "foundation": {"allowable_bearing": 150, "base_friction": 0.45},
        "water": {"behind": 1.9, "front": 0.5},
        "materials": {"masonry": {"unit_weight": 22, "compression": "1 MPa", "shear": "0.15 MPa"}},
    }
    costs = {
        batter: design_of(file | {"wall": file["wall"] | {"batter": batter}}).quantities["cost"]
        for batter in ("front", "back", "both")
    }
    result = design_of(file)
    assert result.ok and result.to_dict()["geometry"]["batter"] == "back"
    assert result.quantities["cost"] == min(costs.values()) < 0.85 * costs["front"]


@pytest.mark.parametrize("batter", ["front", "back", "both"])
def test_a_stepped_stem_weighs_what_its_outline_holds(batter):
    wall = GRAVITY | {"batter": batter, "step_height": 0.7, "stem_bottom": 1.6}
    result = designed(wall, materials=MASONRY)
    data = assert_sound(result)
    stem, base = (shapely.Polygon(np.array(p["outline"]) / 1000) for p in data["concrete"])
    behind = shapely.box(stem.exterior.coords[0][0] + 0.2, 0.5, 2.3, 3.5).difference(stem)
    fill = max(shapely.get_parts(behind), key=lambda part: part.bounds[2])
    weights = [(w * part.area, part.centroid.x) for w, part in ((22, stem), (25, base), (18, fill))]
    statics = data["statics"]["stability"]
    assert stem.area == close(0.7 * (0.4 + 0.8 + 1.2) + 0.9 * 1.6)
    assert data["quantities"]["masonry"] == close(10 * stem.area)
    assert (statics["vertical"], statics["restoring_moment"]) == close(
        (sum(w for w, _ in weights), sum(w * x for w, x in weights))
    )


def test_each_lift_is_checked_where_it_stands_on_the_next():
    """The top lift is a rectangle 1.4 m high, which lifts below the closed form's thickness."""
    least = 1.4 * math.sqrt(18 / 3 / 22)
    for top, lifts in ((least - 0.005, True), (least + 0.005, False)):
        wall = GRAVITY | {"step_height": 1.4, "stem_top": top, "stem_bottom": 2.0, "batter": "back"}
        assert ("stem.tension" in failing(designed(wall, materials=MASONRY))) == lifts
