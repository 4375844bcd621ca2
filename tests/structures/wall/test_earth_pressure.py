"""Against published figures, closed forms, and integration done here."""

import math
import random

import numpy as np
import pytest
from walls import SIZED, designed, on_site

import retwall_cad
from retwall_cad.soil import coefficients, diagram, wedge
from retwall_cad.soil.diagram import Thrust, thrust
from retwall_cad.structures.wall.method import wall_basis

FOOT, KIP_PER_FOOT = 0.3048, 14.5939


def brief_for(**groups):
    wall = on_site(SIZED | {"height": 10, "heel": 0}, **groups)
    if "layers" in wall["backfill"]:
        wall["backfill"] = groups["backfill"]
    return wall_basis(retwall_cad.load(wall))


def on_plane(height, depth=None, case=0, **groups):
    """The thrust down to `depth` on a wall `height` high."""
    basis = brief_for(**groups)
    parts = basis.site.on_stem(height, 1.0, height, basis.cases.stability[case])
    return Thrust(*np.broadcast_arrays(*thrust(parts, height if depth is None else depth)))


def test_rankine_with_surcharge_and_passive():
    fill = {"unit_weight": "100 pcf", "friction_angle": 25}
    assert coefficients.rankine_level(25) == pytest.approx(0.406, abs=0.0005)
    assert on_plane(15 * FOOT, backfill=fill).force / KIP_PER_FOOT == pytest.approx(4.57, abs=0.005)
    loaded = on_plane(15 * FOOT, backfill=fill, loads={"surcharge": "400 psf"})
    assert loaded.force / KIP_PER_FOOT == pytest.approx(7.01, abs=0.01)
    assert coefficients.passive(25) == pytest.approx(2.46, abs=0.005)
    bands = brief_for(foundation=fill).site.passive(4 * FOOT, 0, None)
    assert thrust(bands, 4 * FOOT).force / KIP_PER_FOOT == pytest.approx(1.97, abs=0.005)


@pytest.mark.parametrize(("slope", "fluid"), [(0, 32), (10, 33), (20, 38), (30, 54)])
def test_rankine_on_a_slope(slope, fluid):
    found = on_plane(1, backfill={"unit_weight": 11, "friction_angle": "33°40'", "slope": slope})
    assert 20 * math.hypot(found.force, found.vertical) == pytest.approx(fluid, abs=0.6)
    assert math.degrees(math.atan2(found.vertical, found.force)) == pytest.approx(slope)


def test_coulomb_and_mononobe_okabe():
    assert coefficients.coulomb(32, 21.33, 0, alpha=15) == pytest.approx(0.4023, abs=0.0001)
    for delta, kh, expected in ((30, 0.206, 0.478), (15, 0.2, 0.452)):
        fill = {"pressure": "coulomb", "wall_friction": delta}
        seismic = on_plane(5, case=1, backfill=fill, seismic={"kh": kh})
        assert math.hypot(seismic.force, seismic.vertical) / (9 * 25) == pytest.approx(
            expected, abs=0.001
        )


def test_the_earthquakes_increment_acts_at_mid_height_and_the_surcharges_at_two_thirds():
    def increment(**loads):
        still, seismic = (on_plane(6, case=i, seismic={"kh": 0.15}, loads=loads) for i in (0, 1))
        return np.subtract(seismic, still)[:2]

    soil = increment()
    surcharge = increment(dead_surcharge=20) - soil
    assert (soil[1] / soil[0], surcharge[1] / surcharge[0]) == pytest.approx((3, 4))


def test_kv_is_taken_both_ways():
    forces = [on_plane(6, case=i, seismic={"kh": 0.2, "kv": 0.1}).force for i in (1, 2)]
    for force, gravity in zip(forces, (0.9, 1.1), strict=True):
        by_wedge = wedge.trial_wedge(30, 0, 0, 0, math.degrees(math.atan(0.2 / gravity)))[0]
        assert force == pytest.approx(gravity * by_wedge * 9 * 36, rel=1e-4)


def test_at_rest_a_given_k_and_an_equivalent_fluid():
    for fill in ({"pressure": "at_rest"}, {"coefficient": 0.5}, {"equivalent_fluid": 9}):
        assert on_plane(4, backfill=fill, loads={"surcharge": 10}).force == pytest.approx(72 + 20)


@pytest.mark.parametrize("seed", range(20))
def test_the_trial_wedge_gives_the_closed_forms(seed):
    rng = random.Random(seed)
    phi = rng.uniform(25, 42)
    delta, beta, theta = rng.uniform(0, phi), rng.uniform(0, phi / 2), rng.choice([0, 5, 10])
    endless, flat = wedge.trial_wedge(phi, [delta, delta], beta, [1e3, 0], theta)
    assert endless == pytest.approx(coefficients.coulomb(phi, delta, beta, theta), rel=1e-4)
    assert flat == pytest.approx(coefficients.coulomb(phi, delta, 0, theta), rel=1e-4)
    assert wedge.trial_wedge(phi, beta, beta, 1e3)[0] == pytest.approx(
        coefficients.rankine(phi, beta), rel=1e-4
    )


def test_a_slope_that_levels_off_against_wedges_drawn_here():
    fill = {"pressure": "coulomb", "wall_friction": 20, "slope": 25, "slope_height": 1}
    crest, worst = 1 / math.tan(math.radians(25)), 0
    for reach in np.linspace(crest, 12, 2000):
        plane = math.atan2(6, reach)
        weight = 18 * (reach * 6 - reach * 6 / 2 - crest / 2)
        friction, delta = math.radians(30), math.radians(20)
        worst = max(worst, weight * math.sin(plane - friction) / math.cos(plane - friction - delta))
    assert on_plane(5, backfill=fill).force == pytest.approx(worst * math.cos(delta), rel=0.001)


def test_a_slope_that_levels_off_lies_between_level_and_endless():
    heights = [{"slope_height": rise} for rise in (0.05, 0.5, 1, 2, 30)]
    forces = [on_plane(5, backfill={"slope": 20} | each).force for each in heights]
    assert np.all(np.diff(forces) > -1e-6) and forces[0] < forces[1] < forces[-1]
    assert forces[0] == pytest.approx(on_plane(5).force, rel=0.02)
    assert forces[-1] == pytest.approx(on_plane(5, backfill={"slope": 20}).force, rel=0.001)


def test_cohesion_leaves_a_crack_and_then_the_minimum_governs():
    crack = 2 * 10 / (18 * 3**-0.5)
    bare = {"backfill": {"cohesion": 10}, "assume": {"minimum_pressure": 0}}
    assert on_plane(6, depth=crack, **bare).force == pytest.approx(0, abs=1e-9)
    assert on_plane(6, **bare)[:2] == pytest.approx((3 * (6 - crack) ** 2, (6 - crack) ** 3))
    assert on_plane(6, backfill={"cohesion": 100}).force == pytest.approx(5 * 36 / 2)


def test_compaction_follows_ingold():
    locked, depths = math.sqrt(2 * 30 * 18 / math.pi), np.linspace(0, 6, 6001)
    pressure = np.maximum(np.minimum(54 * depths, locked), 6 * depths)
    assert on_plane(6, loads={"compaction": 30})[:2] == pytest.approx(
        integrated(pressure, depths), rel=1e-4
    )


def test_compaction_reaches_the_same_pressure_whatever_the_soils_own():
    locked, depths = math.sqrt(2 * 60 * 18 / math.pi), np.linspace(0, 5, 5001)
    k = coefficients.rankine_level(36)
    layers = [
        {"thickness": 0.2, "unit_weight": 18, "friction_angle": 20},
        {"unit_weight": 18, "friction_angle": 36},
    ]
    for fill in ({"layers": layers}, {"friction_angle": 36, "cohesion": 15}):
        found = on_plane(5, backfill=fill, loads={"compaction": 60})
        assert found[:2] == pytest.approx(
            integrated(np.minimum(18 * depths / k, locked), depths), rel=0.001
        )


@pytest.mark.parametrize("water", [1, 3, 4.5, 5.2])
@pytest.mark.parametrize(
    ("degrees", "theory", "tilt"), [(25, "coulomb", 20), (10, "coulomb", 20), (20, "rankine", 20)]
)
def test_a_dry_bank_over_submerged_fill_against_wedges_drawn_here(water, degrees, theory, tilt):
    slope, friction, delta = (math.radians(angle) for angle in (degrees, 30, tilt))
    planes = np.linspace(friction, math.pi / 2, 2000)[1:-1]
    dry = 18 * 5.2**2 / 2 / (np.tan(planes) - math.tan(slope))
    weights = dry - 9.81 * water**2 / 2 / np.tan(planes)
    soil = (weights * np.sin(planes - friction) / np.cos(planes - friction - delta)).max()
    by_wedge = soil * math.cos(delta) + 9.81 * water**2 / 2
    fill = {"pressure": theory, "slope": degrees}
    if theory == "coulomb":
        fill["wall_friction"] = tilt
    found = on_plane(5.2, backfill=fill, water={"behind": water})
    assert 0.9999 * by_wedge <= found.force <= 1.02 * by_wedge


@pytest.mark.parametrize("water", [2, 4, 5.2])
@pytest.mark.parametrize(("degrees", "rise"), [(10, 0.3), (20, 1), (28, 2), (28, 1)])
def test_a_bank_that_levels_off_over_submerged_fill(water, degrees, rise):
    friction, delta, slope = math.radians(30), math.radians(20), math.tan(math.radians(degrees))
    planes = np.linspace(friction, math.pi / 2, 2000)[1:-1]
    steeper = np.tan(planes) - slope
    to_level = (5.2 + rise) ** 2 / np.tan(planes) - rise**2 / slope
    area = np.where(steeper * rise >= slope * 5.2, 5.2**2 / steeper, to_level) / 2
    weights = 18 * area - 9.81 * water**2 / 2 / np.tan(planes)
    soil = (weights * np.sin(planes - friction) / np.cos(planes - friction - delta)).max()
    by_wedge = soil * math.cos(delta) + 9.81 * water**2 / 2
    fill = {"pressure": "coulomb", "wall_friction": 20, "slope": degrees, "slope_height": rise}
    found = on_plane(5.2, backfill=fill, water={"behind": water})
    assert 0.999 * by_wedge <= found.force <= 1.04 * by_wedge


def test_water_at_the_very_top_leaves_the_bank_dry():
    def horizontal(level):
        wall = designed(SIZED | {"key": "none"}, backfill={"slope": 20}, water={"behind": level})
        return wall.to_dict()["statics"]["stability"]["horizontal"]

    assert horizontal(5.2) == pytest.approx(horizontal(5.199), rel=0.001)


def integrated(pressure, depths):
    middles, steps = (depths[1:] + depths[:-1]) / 2, np.diff(depths)
    forces = (pressure[1:] + pressure[:-1]) / 2 * steps
    return forces.sum(), forces @ (depths[-1] - middles)


def test_local_loads_are_the_integrals_of_their_published_pressures():
    z = np.linspace(1e-6, 5, 20_001)
    subtended = np.arctan(4 / z) - np.arctan(1 / z)
    to_middle = np.arctan(1 / z) + subtended / 2
    for part, pressure in (
        (diagram.LineLoad(0, 10, 3), 1.273 * 10 * 9 * z / (9 + z**2) ** 2),
        (diagram.PointLoad(0, 10, 3), 1.77 * 10 * 9 * z**2 / (9 + z**2) ** 3),
        (
            diagram.StripLoad(0, 10, 1, 4),
            20 / np.pi * (subtended - np.sin(subtended) * np.cos(2 * to_middle)),
        ),
    ):
        assert part.down_to(5)[:2] == pytest.approx(integrated(pressure, z), rel=0.001)


def test_a_near_line_load_gives_terzaghis_resultant():
    loaded = on_plane(5, loads={"lines": [{"load": 100, "distance": 0.5}]})
    assert loaded.force - on_plane(5).force == pytest.approx(55, abs=0.2)


def random_ground(rng):
    def soil():
        angle, weight = rng.uniform(28, 40), rng.uniform(16, 20)
        wet = {
            "saturated_unit_weight": weight + 1,
            "submerged_friction_angle": angle - rng.uniform(0, 3),
        }
        cohesion = rng.choice([0, 0, 4, 15])
        return {
            "thickness": rng.uniform(0.5, 3),
            "unit_weight": weight,
            "friction_angle": angle,
            "cohesion": cohesion,
        } | wet

    fill = {"layers": [soil() for _ in range(rng.randint(1, 4))]}
    fill |= rng.choice([{}, {"pressure": "at_rest"}, {"pressure": "coulomb", "wall_friction": 15}])
    fill |= rng.choice([{}, {"slope": 10}, {"slope": 20, "slope_height": rng.uniform(0.3, 3)}])
    return {
        "backfill": fill,
        "water": {"behind": rng.choice([0, rng.uniform(0.5, 5)])},
        "loads": {"surcharge": rng.choice([0, 15]), "compaction": rng.choice([0, 0, 20])},
        "seismic": {"kh": rng.choice([0, 0.08])},
    }


@pytest.mark.parametrize("seed", range(60))
def test_splitting_a_layer_changes_nothing(seed):
    rng = random.Random(seed)
    whole = random_ground(rng)
    layers = list(whole["backfill"]["layers"])
    i, share = rng.randrange(len(layers)), rng.uniform(0.2, 0.8)
    layers[i : i + 1] = [
        layers[i] | {"thickness": part * layers[i]["thickness"]} for part in (share, 1 - share)
    ]
    split, depths = (
        whole | {"backfill": whole["backfill"] | {"layers": layers}},
        np.linspace(0, 7, 29),
    )
    for case in (0, -1):
        expected = np.array(on_plane(7, depths, case, **whole))
        assert np.array(on_plane(7, depths, case, **split)) == pytest.approx(
            expected, rel=1e-6, abs=1e-6
        )


@pytest.mark.parametrize("seed", range(60))
def test_thrust_rises_with_surcharge_and_with_water(seed):
    ground = random_ground(random.Random(seed))
    for name, key, values in (
        ("loads", "surcharge", (0, 5, 20, 60)),
        ("water", "behind", (0, 1, 3.3, 7)),
    ):
        found = [on_plane(7, **ground | {name: ground[name] | {key: value}}) for value in values]
        assert np.all(np.diff(np.array(found)[:, :2], axis=0) > 0), key
