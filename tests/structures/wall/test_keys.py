"""A key's planes and forces, against sums by hand and the wedges in wedges.py."""

import math

import pytest
from test_statics import BARE, MO, MR, H, V, close, toe_moment
from walls import SIZED, check, design_of, designed
from wedges import factors_on_planes

from retwall_cad.core.measures import US

# IS 456 20.2.
NEEDED = 1.4 / 0.9
SAND = {"unit_weight": 18, "friction_angle": 30}


def site(wall, friction, fill=30, bearing=250, surcharge=0, **backfill):
    return {
        "wall": wall,
        "backfill": {"unit_weight": 18, "friction_angle": fill, **backfill},
        "foundation": {"allowable_bearing": bearing, "base_friction": friction},
        "loads": {"surcharge": surcharge},
    }


def sized(file, toe, heel, base, foot, depth):
    key = {"depth": depth, "width": foot, "offset": toe}
    sizes = {"toe": toe, "heel": heel, "base_thickness": base, "stem_bottom": foot, "key": key}
    return file | {"wall": file["wall"] | sizes | {"stem_top": 0.2}}


def with_angle(file, angle):
    return file | {"foundation": file["foundation"] | {"friction_angle": angle}}


LONG_TOE = site({"retained_height": 5, "founding_depth": 1}, 0.55, bearing=120, surcharge=10)
NO_HEEL = site({"retained_height": 4, "founding_depth": 1.2, "heel": 0}, 0.55, 32, 200, 10)
UNDER_A_SLOPE = site({"retained_height": 5, "founding_depth": 0.6}, 0.55, slope=20)
ON_CLAY = site({"retained_height": 4, "founding_depth": 1}, 0.3, 36, 120, 10)
IN_FEET = {
    "code": "ACI318",
    "units": "US",
    "wall": {"retained_height": 12, "founding_depth": 2, "length": 30},
    "backfill": {"unit_weight": 120, "friction_angle": 30, "equivalent_fluid": 40},
    "foundation": {"allowable_bearing": 2500, "base_friction": 0.35},
}


@pytest.mark.parametrize(
    ("file", "factor", "plane"),
    [
        (with_angle(sized(LONG_TOE, 1.55, 1.5, 0.4, 0.55, 0.35), 30), 1.3, "level plane"),
        (with_angle(sized(NO_HEEL, 4.25, 0, 0.45, 0.5, 0.35), 32), 1.05, "up to the toe"),
        # (228 tan 30 + 22) / 148. With friction on the back of the trapped soil too, it is 1.07.
        (with_angle(sized(UNDER_A_SLOPE, 1.45, 0.85, 0.4, 0.45, 0.6), 30), 1.035, "level plane"),
    ],
)
def test_walls_that_the_textbook_wedge_passes_slide_on_their_planes(file, factor, plane):
    result = design_of(file)
    sliding = check(result, "sliding")
    assert NEEDED / sliding.utilisation == pytest.approx(factor, rel=0.025)
    assert NEEDED / sliding.utilisation == close(min(factors_on_planes(file, result.to_dict())))
    assert plane in sliding.title and not sliding.ok

    by_the_book = design_of(file | {"assume": {"key_method": "textbook"}})
    assert check(by_the_book, "sliding").ok
    warning = by_the_book.to_dict()["warnings"][0]
    assert f"is {NEEDED / sliding.utilisation:.2f}" in warning and "WOULD FAIL" in warning


@pytest.mark.parametrize("file", [LONG_TOE, NO_HEEL, UNDER_A_SLOPE, ON_CLAY])
def test_those_sites_get_walls_that_hold(file):
    data = design_of(file).to_dict()
    statics, friction = data["statics"]["stability"], file["foundation"]["base_friction"]
    factors = [friction * statics["vertical"] / statics["horizontal"]]
    assert data["ok"]
    assert min(factors_on_planes(file, data) if data["geometry"]["key"] else factors) >= NEEDED


def test_the_ground_is_no_stronger_than_its_base_friction_shows():
    wall = sized(ON_CLAY, 1.05, 1.2, 0.35, 0.35, 0.3)
    result = design_of(wall)
    assert check(result, "sliding").utilisation == close(
        NEEDED / min(factors_on_planes(wall, result.to_dict()))
    )
    assert check(result, "sliding").utilisation > 1.43
    assert "16.7 degrees" in result.to_dict()["warnings"][0]


def test_passive_pressure_is_as_the_soil_report_gives_it():
    sizes = {"toe": 2.5, "heel": 4.5, "base_thickness": 1, "stem_top": 1, "stem_bottom": 1}
    sizes["key"] = {"depth": "16 in", "width": 1, "offset": 2.5}

    def sliding(fluid):
        ground = IN_FEET["foundation"] | {"passive_pressure": f"{fluid} pcf"}
        file = IN_FEET | {"wall": IN_FEET["wall"] | sizes, "foundation": ground}
        return check(design_of(file | {"assume": {"disturbed_depth": 1}}), "sliding")

    strong, usual = sliding(360), sliding(250)
    # From a foot below the ground to the tip is 28 in.
    assert US.value(strong.capacity - usual.capacity, "kN/m") == close(0.110 * (28 / 12) ** 2 / 2)
    assert 1.5 / strong.utilisation < 1.36 and 1.5 / usual.utilisation < 1.22
    assert design_of(IN_FEET).ok


def test_a_reported_passive_pressure_is_halved_by_buoyancy():
    full = {"passive": "full", "disturbed_depth": 0, "uplift": False}
    ground = {"passive_pressure": 40, "unit_weight": 20, "base_friction": 0}
    water = {"behind": 1.2, "front": 1.2, "unit_weight": 10}
    result = designed(BARE, foundation=ground, assume=full, water=water, stability={"sliding": 1})
    assert check(result, "sliding").capacity == close(20 * 1.2**2 / 2)


def test_concrete_slides_behind_a_key_that_stands_at_the_toe():
    """The soil is far stronger than the base's friction, but none of it need shear."""
    wall = SIZED | {"key": {"depth": 0.4, "width": 0.4, "offset": 0}}
    result = designed(wall, foundation={"friction_angle": 38, "base_friction": 0.3})
    passive = math.tan(math.radians(64)) ** 2 * 9 * 1.3**2
    assert check(result, "sliding").capacity == close(0.9 * (0.3 * (V + 4) + passive))
    assert "base behind" in check(result, "sliding").title


def test_water_pushes_on_the_trapped_soil_and_buoys_it():
    wall = SIZED | {"key": {"depth": 0.5, "width": 0.4, "offset": 1.0}}
    result = designed(
        wall,
        foundation=SAND | {"base_friction": 0.6},
        water={"behind": 1, "unit_weight": 10},
        assume={"uplift": False},
    )
    thrust = H + (10 - 10 / 3) / 2 + (93.6 - 10 + 8 * 0.25) * 0.5 / 3 + 10 * 0.5
    vertical = V + (25 - 18) * 0.2 + 8 * 0.5 * 3
    passive = 3 * (9 * 0.81 + 18 * 0.9 * 0.5 + 8 * 0.25 / 2)
    sliding = check(result, "sliding")
    assert (sliding.demand, sliding.capacity) == close(
        (1.4 * thrust, 0.9 * (vertical / math.sqrt(3) + passive))
    )


def test_an_earthquake_shakes_the_trapped_soil():
    wall = SIZED | {"key": {"depth": 0.5, "width": 0.4, "offset": 1.0}}
    result = designed(wall, foundation=SAND | {"base_friction": 0.6}, seismic={"kh": 0.1})
    # Mononobe-Okabe at 30 degrees and kh 0.1, with no wall friction: 0.397, and 2.821 in passive.
    vertical = V + (25 - 18) * 0.2 + 18 * 0.5 * 3
    sliding = check(result, "sliding.earthquake")
    assert (sliding.demand, sliding.capacity) == pytest.approx(
        (
            1.4 * (0.397 * 9 * 5.7**2 + 0.1 * vertical),
            0.9 * (vertical / math.sqrt(3) + 2.821 * 9 * 1.4**2),
        ),
        rel=0.002,
    )


def test_a_key_in_undrained_clay_holds_by_cohesion():
    wall = SIZED | {"key": {"depth": 0.5, "width": 0.4, "offset": 1.0}}
    result = designed(wall, foundation={"undrained_strength": 40, "adhesion": 40})
    width = 2 * (MR + 5 * 1.2 - MO) / (V + 5)
    assert check(result, "sliding").capacity == close(0.9 * (40 * width + 9 * 1.4**2))


def test_the_key_the_slabs_and_overturning_take_the_whole_thrust_on_the_key():
    result = designed(SIZED | {"key": {"depth": 0.6, "width": 0.45, "offset": 1.0}})
    key, couple = result.to_dict()["members"]["key"], 0.3 * H
    assert (key["shear"], key["moment"], key["design_moment"]) == close((H, couple, 1.5 * couple))
    assert check(result, "overturning").demand == close(1.4 * (MO + couple))
    vertical = V + 6.75
    e = 1.5 - (MR + 6.75 * 1.225 - MO - couple) / vertical
    assert check(result, "bearing").demand == close(vertical / 3 * (1 + 2 * e))
    assert check(result, "toe.flexure").demand == close(
        toe_moment(vertical, MR + 6.75 * 1.225, MO + couple)
    )


def test_the_search_moves_the_key_to_where_it_earns_most():
    """With a long toe and no heel, the plane up to the toe is too flat to help."""
    wall = {"retained_height": 2.5, "founding_depth": 1, "heel": 0, "toe": 2.6}
    wall |= {"base_thickness": 0.45, "stem_bottom": 0.35}
    free, under_the_stem = (
        designed(wall | {"key": key}, foundation={"base_friction": 0.55}).to_dict()
        for key in ("auto", {"offset": 2.6})
    )
    assert free["ok"] and free["geometry"]["key"]["offset"] == 0
    assert free["geometry"]["key"]["depth"] < under_the_stem["geometry"]["key"]["depth"]
