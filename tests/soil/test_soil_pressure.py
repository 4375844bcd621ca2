"""Active and passive pressure, against trial wedges and pressures summed down the face."""

import numpy as np
import pytest
from soil_values import cos, middles, sin, summed, tan, wedge_push

from retwall_cad.soil import wedge
from retwall_cad.soil.active import Method, Plane, Quake, _above_zero, wall_friction_share
from retwall_cad.soil.diagram import thrust
from retwall_cad.soil.passive import passive_bands
from retwall_cad.soil.strata import Stratum

# The friction angle at which Ka is 1/4.
DENSE = 36.8699
SAND = [Stratum(0, np.inf, 18, 18, 30, 0)]
SPLIT_SAND = [Stratum(*ends, 18, 18, 30, 0) for ends in ((0, 0.2), (0.2, 2), (2, np.inf))]
LAYERS = [
    Stratum(0, 2, 18, 18, 30, 0),
    *(Stratum(*ends, 20, 10, DENSE, 0) for ends in ((2, 3.5), (3.5, np.inf))),
]
SIZE = {"height": 5, "weight": 18}


def near(expected, tolerance=0.001):
    return pytest.approx(expected, rel=tolerance)


def method(theory="rankine", slope=0.0, bank=np.inf, delta=0.0, k=None, least=0.0):
    return Method(theory, slope, bank, delta, k, least)


def plane(*how, soil=SAND, rise=0.0, alpha=0.0, **more):
    """Behind a wall 5 m high."""
    return Plane(method(*how, **more), soil, 5, rise, alpha)


def flooded(depth):
    dry = [Stratum(0, depth, 20, 20, 30, 0)] if depth else []
    return [*dry, Stratum(depth, np.inf, 20, 10, 30, 0)]


def stress_in_layers(z):
    return np.interp(z, [0, 2, 12], [0, 36, 136])


def test_wall_friction_fades_along_the_tangent_to_the_share_above_the_slip_plane():
    # The slip plane rises at 2 in 1, and so misses a stem of 6 m from a heel of 3 m.
    heels = np.array([0, 0.75, 1.5, 4])
    found = wall_friction_share(heels, 6, DENSE)
    assert found == pytest.approx([1, 0.5, 0, 0], abs=1e-5)


def test_the_ground_rises_until_it_levels_off():
    bank = method(slope=26.565, bank=2)
    assert bank.rise(np.array([1, 10])) == near([0.5, 2])
    assert bank.run(2) == near(4)
    assert method().rise(3) == 0
    assert method(slope=0.5, bank=2).levels_off
    assert not method(bank=2).levels_off
    assert not method(slope=20).levels_off


def test_each_layer_presses_with_its_own_coefficient():
    def k(z):
        return np.where(z < 2, 1 / 3, 1 / 4)

    face = plane(soil=LAYERS)
    assert face.coefficients() == near([1 / 3, 1 / 4, 1 / 4])
    expected = summed(lambda z: 1.5 * k(z) * (10 + stress_in_layers(z)), 0, 5)
    assert tuple(thrust(face.soil(10, 1.5), 5)) == near((*expected, 0, 0))
    expected = summed(lambda z: 1.5 * k(z) * 10, 0, 5)
    assert tuple(thrust(face.surcharge(10, 1.5), 5)) == near((*expected, 0, 0))


@pytest.mark.parametrize(
    ("theory", "slope", "delta", "alpha", "rise"),
    [("rankine", 20, 20, 0, 0.8), ("coulomb", 15, 20, 0, 0.8), ("coulomb", 10, 20, 12, 0)],
)
def test_the_thrust_under_an_endless_slope_is_the_worst_wedges(theory, slope, delta, alpha, rise):
    face = plane(theory, slope, delta=delta, alpha=alpha, rise=rise)
    force = wedge_push(30, delta, slope, height=5 + rise, weight=18, alpha=alpha)
    expected = force, force * (5 + rise) / 3, force * tan(delta + alpha)
    assert thrust(face.soil(0, 1), 5)[:3] == near(expected)


def test_a_surcharge_on_a_slope_adds_what_it_adds_to_the_wedges():
    added = wedge_push(30, 20, 15, surcharge=12, **SIZE) - wedge_push(30, 20, 15, **SIZE)
    found = thrust(plane("coulomb", 15, delta=20).surcharge(12, 1), 5)
    assert found[:3] == near((added, added * 2.5, added * tan(20)))


def test_rankines_state_has_no_wall_friction():
    smooth = plane("coulomb", delta=20).in_rankine_state()
    assert smooth == plane()
    assert plane("at_rest").in_rankine_state() == plane("at_rest")


@pytest.mark.parametrize("alpha", [33, 50])
def test_a_rough_plane_flatter_than_the_slip_plane_carries_rankines_stresses(alpha):
    # Ka on the upright plane through its foot, and the weight of the soil above it.
    found = thrust(plane("coulomb", delta=30, alpha=alpha).soil(0, 1), 5)
    assert (found.force, found.vertical) == near((75, 225 * tan(alpha)))


@pytest.mark.parametrize(("delta", "alpha"), [(30, 22), (10, 35)])
def test_a_steeper_or_smoother_plane_keeps_the_walls_friction(delta, alpha):
    found = thrust(plane("coulomb", delta=delta, alpha=alpha).soil(0, 1), 5)
    assert found.force == near(wedge_push(30, delta, alpha=alpha, **SIZE))


@pytest.mark.parametrize(
    ("face", "k", "tilt"),
    [
        (plane("at_rest"), 0.5, 0),
        (plane("at_rest", 20), 0.5 + sin(20) / 2, tan(20)),
        (plane("at_rest", 20, 2), 0.5 + sin(20) / 2, 0),
        (plane("at_rest", soil=[Stratum(0, np.inf, 18, 18, 30, 10)]), 0.5, 0),
        (plane("rankine", 20, k=0.4, soil=[Stratum(0, np.inf, 18, 18, 30, 10)]), 0.4, 0),
    ],
)
def test_at_rest_or_with_a_given_coefficient_the_soil_is_a_fluid(face, k, tilt):
    assert thrust(face.soil(0, 1), 5)[:3] == near((225 * k, 375 * k, 225 * k * tilt))


@pytest.mark.parametrize(
    ("cohesion", "least", "surcharge"), [(8, 0, 0), (8, 2, 10), (4, 2, 40), (60, 2, 0), (8, 9, 5)]
)
def test_cohesion_gives_bells_pressure_but_no_less_than_the_least_fluids(
    cohesion, least, surcharge
):
    def pressure(z):
        stress = surcharge + 20 * z
        return 1.5 * np.maximum(stress / 4 - cohesion, min(least / 20, 1 / 4) * stress)

    clay = [Stratum(*ends, 20, 20, DENSE, cohesion) for ends in ((0, 1), (1, np.inf))]
    found = thrust(plane(soil=clay, least=least).soil(surcharge, 1.5), 5)
    assert found[:2] == near(summed(pressure, 0, 5))


@pytest.mark.parametrize(("bank", "kh"), [(0.1, 0), (0.4, 0), (5, 0), (0.3, 0.2), (0.1, 0.6)])
def test_the_trial_wedge_agrees_with_force_polygons(bank, kh):
    found = wedge.trial_wedge(34, 15, 20, bank, np.degrees(np.arctan(kh)))
    assert found * cos(15) == near(wedge_push(34, 15, 20, bank=bank, kh=kh))


def test_the_trial_wedge_is_static_unless_shaken_and_reaches_steep_and_flat_planes():
    assert wedge.trial_wedge(30, 0, 0, 0) == near(1 / 3)
    assert wedge.trial_wedge(60, 0, 0, 0) == near(tan(15) ** 2)
    assert wedge.trial_wedge(5, 0, 0, 0) == near(tan(42.5) ** 2)


@pytest.mark.parametrize(("rise", "depth"), [(0, 5), (0.5, 5), (0.5, 2.5), (0.5, 0.625)])
def test_under_a_bank_that_levels_off_each_depth_has_its_worst_wedge(rise, depth):
    found = thrust(plane("coulomb", 25, 1.5, 20, rise=rise).soil(0, 1), depth)
    force = wedge_push(30, 20, 25, height=depth + rise, weight=18, bank=1.5 - rise)
    assert (found.force, found.vertical) == near((force, force * tan(20)), 0.002)


def test_the_top_eighth_under_a_low_bank_has_its_worst_wedge():
    found = thrust(plane("coulomb", 25, 0.1, 20).soil(0, 1), 0.625).force
    assert found == near(wedge_push(30, 20, 25, height=0.625, weight=18, bank=0.1))


def test_under_a_bank_the_thrust_is_exact_at_every_eighth_and_its_moment_follows():
    bands = list(plane("coulomb", 25, 1.5, 20).soil(0, 1))
    assert [band.top for band in bands] == near(np.arange(8) * 5 / 8)
    # The moment about the foot is the integral of the force above each depth.
    forces = [wedge_push(30, 20, 25, height=z, weight=18, bank=1.5) for z in middles(0, 5, 20)]
    assert thrust(bands, 5).moment == near(5 * np.mean(forces), 0.005)


@pytest.mark.parametrize(("bank", "delta"), [(1.5, 8.531), (40, 25)])
def test_rankines_thrust_under_a_bank_leans_at_the_mean_slope_over_twice_the_height(bank, delta):
    found = thrust(plane("rankine", 25, bank).soil(0, 1), 5)
    force = wedge_push(30, delta, 25, bank=bank, **SIZE)
    assert (found.force, found.vertical) == near((force, force * tan(delta)), 0.002)


def test_a_bank_never_pushes_harder_than_a_higher_one():
    found = wedge.between(30, None, 25, 0.0, np.linspace(0, 4, 41), 0.0, 1.0)[0]
    assert found[[0, -1]] == near([1 / 3, wedge_push(30, 25, 25)])
    assert np.diff(found).min() > -1e-12


@pytest.mark.parametrize(("theory", "delta"), [("rankine", 25), ("coulomb", 15)])
def test_a_dry_bank_over_fill_flooded_to_the_top_has_the_wedges_thrust(theory, delta):
    soil = [Stratum(0, 1e-9, 20, 20, 30, 0), Stratum(1e-9, 2, 20, 10, 30, 0), flooded(2)[1]]
    found = thrust(plane(theory, 25, delta=delta, soil=soil).soil(0, 1.5), 5)
    force = 1.5 * wedge_push(30, delta, 25, height=5, weight=20, water=5)
    assert found[:3] == near((force, force * 5 / 3, force * tan(delta)))


@pytest.mark.parametrize(
    ("bank", "depth", "excess"),
    [(1e6, 2, 0.02), (40, 0, 0.005), (1.5, 0, 0.07), (1.5, 2, 0.04), (0.01, 0, 0.005)],
)
def test_part_flooded_or_under_a_low_bank_the_thrust_is_a_little_high(bank, depth, excess):
    # The method is approximate here: the wedges are the floor, and the excess is what is tolerated.
    found = thrust(plane("coulomb", 25, bank, 20, soil=flooded(depth)).soil(0, 1), 5).force
    force = wedge_push(30, 20, 25, height=5, weight=20, bank=bank, water=5 - depth)
    assert 0.999 < found / force < 1 + excess


@pytest.mark.parametrize(
    ("theory", "slope", "delta", "kv"),
    [("rankine", 0, 0, 0), ("rankine", 10, 10, 0.1), ("coulomb", 10, 20, -0.1)],
)
def test_an_earthquake_adds_what_it_adds_to_the_wedges(theory, slope, delta, kv):
    face, quake = plane(theory, slope, delta=delta, rise=0.5), Quake(0.2, kv)
    still = wedge_push(30, delta, slope)
    added = wedge_push(30, delta, slope, kh=0.2, kv=kv) - still
    assert face.at_foot(quake)[1:] == near((still, added))
    soil, load = 1.5 * added * 18 * 5.5**2 / 2, 1.5 * added * 12 * 5.5
    expected = soil + load, soil * 5.5 / 2 + load * 5.5 * 2 / 3, (soil + load) * tan(delta)
    assert thrust(face.seismic_increment(quake, 12, 5, 1.5), 5)[:3] == near(expected)
    assert thrust(face.seismic_increment(quake, 12, 5, 1.5, soil=False), 5).force == near(load)


def test_each_layer_is_shaken_with_its_pore_water():
    # The lower layer has twice as much mass as it has weight.
    upper, lower = wedge_push(30, kh=0.1) - 1 / 3, wedge_push(DENSE, kh=0.2) - 1 / 4
    face = plane(soil=LAYERS)
    force = summed(lambda z: np.where(z < 2, upper, lower) * (12 + stress_in_layers(z)), 0, 5)[0]
    assert thrust(face.seismic_increment(Quake(0.1, 0), 12, 5, 1), 5).force == near(force)
    assert face.at_foot(None) == (LAYERS[-1], near(1 / 4), 0)


def test_an_earthquake_of_nothing_adds_nothing():
    assert thrust(plane().seismic_increment(Quake(0, 0), 12, 5, 1), 5) == (0, 0, 0, 0)


def test_a_rigid_wall_takes_kh_times_the_whole_weight_at_its_foot():
    face = plane("at_rest", 5, soil=LAYERS, rise=0.5)
    force = 1.5 * 0.1 * (12 + 2.5 * 18 + 3 * 20) * 5.5
    found = face.rigid_seismic_increment(Quake(0.1, 0), 12, 5, 1.5).down_to(5)
    assert found[:2] == near((force, force * 5.5 / 2))


def test_under_a_steep_slope_a_rigid_wall_takes_a_yielding_walls_increment():
    added = wedge_push(30, 24, 24, kh=0.1, **SIZE) - wedge_push(30, 24, 24, **SIZE)
    assert added > 0.1 * 18 * 5**2
    found = plane("at_rest", 24).rigid_seismic_increment(Quake(0.1, 0), 0, 5, 1.5).down_to(5)
    assert found.force == near(1.5 * added)


@pytest.mark.parametrize(
    ("face", "own", "k"),
    [
        (plane(), 1 / 3, 1 / 3),
        (plane(soil=SPLIT_SAND, k=0.4, rise=0.1), 0.4, 0.4),
        (plane("at_rest"), 1 / 2, 1 / 3),
        (plane(k=0.4, rise=0.3), 0.4, 0.4),
        (plane(k=1.1), 1.1, 1),
    ],
)
def test_compaction_tops_the_pressure_up_to_ingolds_within_the_passive_limit(face, own, k):
    def added(z):
        stress = 18 * (z + face.rise)
        return 1.5 * np.maximum(np.minimum(stress / k, 23.94) - own * stress, 0)

    assert thrust(face.compaction(50, 1.5), 5)[:2] == near(summed(added, -face.rise, 5))


def test_compaction_tops_up_a_clay_that_stands_by_itself():
    face = plane(soil=[Stratum(0, np.inf, 18, 18, 30, 100)])
    expected = summed(lambda z: np.minimum(54 * z, 23.94), 0, 5)
    assert thrust(face.compaction(50, 1), 5)[:2] == near(expected)


@pytest.mark.parametrize(("start", "gradient"), [(-0.5, 0.5), (6, -3), (2, 0), (-2, 0)])
def test_compaction_never_pulls(start, gradient):
    expected = summed(lambda z: 1.5 * np.maximum(start + gradient * (z - 1), 0), 1, 5, about=6)
    assert _above_zero(1, 4, start, gradient, 1.5).down_to(6)[:2] == near(expected)


@pytest.mark.parametrize("disturbed", [0, 0.5, 3])
def test_passive_pressure_starts_below_the_disturbed_ground(disturbed):
    def pressure(z):
        stress = stress_in_layers(z) - stress_in_layers(disturbed)
        return np.where(z < 2, 3, 4) * stress

    found = thrust(passive_bands(LAYERS, disturbed, 0, None), 4)
    assert found[:2] == near(summed(pressure, disturbed, disturbed + 4))


@pytest.mark.parametrize(("fall", "kh", "kv"), [(15, 0, 0), (0, 0.2, 0.1), (10, 0.2, -0.1)])
def test_passive_resistance_is_the_weakest_wedges(fall, kh, kv):
    found = thrust(passive_bands(SAND, 0, fall, Quake(kh, kv) if kh else None), 5).force
    assert found == near(wedge_push(30, 0, -fall, kh=kh, kv=kv, passive=True, **SIZE))


def test_ground_that_cannot_stand_resists_nothing():
    assert thrust(passive_bands(SAND, 0, 20, Quake(0.2, 0)), 5).force == 0


@pytest.mark.parametrize(
    ("soil", "fluid", "fall", "factor", "gradient"),
    [
        (SAND, 45, 0, (), 45),
        (SAND, 12, 0, (), 12),
        (flooded(0), 50, 0, (), 25),
        # A Kp of 4 has a tangent of 3/4, and a tangent of 5/12 has a Kp of 9/4.
        (SAND, 72, 0, (1.8,), 18 * 9 / 4),
        (SAND, 72, 15, (), 18 * wedge_push(DENSE, 0, -15, passive=True)),
    ],
)
def test_a_reported_passive_pressure_is_lowered_as_rankines(soil, fluid, fall, factor, gradient):
    found = thrust(passive_bands(soil, 0, fall, None, fluid, *factor), 2)
    assert found.force == near(2 * gradient)
