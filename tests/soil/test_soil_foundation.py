"""The ground under a base: bearing capacity, contact, founding depth, settlement and sliding."""

import numpy as np
import pytest
from soil_values import block_push, punch, summed, tan

from retwall_cad.soil.bearing import gross_capacity, local_shear, net_capacity
from retwall_cad.soil.contact import contact
from retwall_cad.soil.founding import rankine_depth
from retwall_cad.soil.settlement import settlement
from retwall_cad.soil.sliding import on_a_level, up_a_slope
from retwall_cad.soil.strata import Soil


def near(expected, tolerance=0.002):
    return pytest.approx(expected, rel=tolerance)


def test_net_capacity_under_a_leaning_load_from_the_tabulated_factors():
    expected = (10 * 30.14 + 20 * 17.40) * 0.81 + 18 * 2 / 2 * 22.40 * 0.49
    assert net_capacity(30, 10, 20, 18, 2, 9, 0) == near(expected)


def test_the_net_capacity_of_clay_is_prandtls_whatever_its_weight():
    assert net_capacity(0, 40, 20, 18, 2, 0, 0) == near((np.pi + 2) * 40, 1e-4)


@pytest.mark.parametrize("push", [60, -60])
def test_drained_capacity_under_a_leaning_load_from_the_tabulated_factors(push):
    # Cohesion acts as an all-round pressure, and with it the load leans at 1 in 5.
    attraction = 10 / tan(30)
    expected = (20 + attraction) * 18.40 * 0.8**2 - attraction + 18 * 20.09 * 0.8**3
    assert gross_capacity(30, 10, 20, 18, 2, (push, 300 - 2 * attraction), 0) == near(expected)


def test_undrained_capacity_ends_where_the_base_slides():
    found = gross_capacity(0, 50, 20, 18, 2, (np.array([0, 100, 101]), 300), 0)
    assert found[:2] == near([277.1, 148.5])
    assert np.isnan(found[2])


def test_a_fall_takes_its_angle_out_of_prandtls_fan_in_weightless_clay():
    expected = 40 * (np.pi + 2 - 2 * np.radians(25))
    assert net_capacity(0, 40, 0, 0, 2, 0, 25) == near(expected)
    assert gross_capacity(0, 40, 0, 0, 2, (0, 100), 25) == near(expected)
    assert gross_capacity(0.001, 40, 0, 0, 2, (0, 100), 25) == near(expected)


def test_sand_beside_a_fall_of_one_in_four_keeps_nine_sixteenths():
    sand, fall = (30, 0, 20, 18, 2), 14.036
    assert net_capacity(*sand, 0, fall) == near((20 * 17.40 + 18 * 22.40) * 9 / 16)
    assert gross_capacity(*sand, (0, 100), fall) == near((20 * 18.40 + 18 * 20.09) * 9 / 16)


def test_local_shear_takes_two_thirds_of_the_strength():
    # IS 6403 rounds the share of friction to 0.67; recalled.
    assert local_shear(30, 15) == near((21.15, 10))


@pytest.mark.parametrize("e", [0.0, 0.2, -0.2, 0.5, 0.9, -0.9])
def test_the_contact_pressure_balances_the_load(e):
    found = contact(300, e, 3)
    assert summed(found.at, found.start, found.end, about=1.5) == pytest.approx(
        (300, 300 * e), abs=0.01
    )


@pytest.mark.parametrize(
    ("e", "ends", "peak"), [(0.3, [0, 3], 160), (0.9, [0, 1.8], 333.3), (-1.3, [2.4, 3], 1000)]
)
def test_the_base_lifts_on_the_side_away_from_the_load(e, ends, peak):
    found = contact(300, e, 3)
    assert found.clip(np.array([-1, 4])) == near(ends)
    assert found.peak == near(peak)


def test_there_is_contact_only_under_a_load_that_presses_within_the_base():
    assert np.isnan([contact(*load, 3).peak for load in ((300, 1.5), (300, -2), (-5, 0))]).all()
    assert contact(0.6, 0, 3).peak == near(0.2)


def test_cohesion_lessens_rankines_founding_depth():
    assert rankine_depth(400, Soil(1, 20, 21, 36.87, 30, 0)) == near(1.25)
    assert rankine_depth(400, Soil(1, 20, 21, 36.87, 30, 10)) == near(0.625)


@pytest.mark.parametrize(("length", "counted"), [(45, 45), (6, 30)])
def test_a_base_settles_as_a_punch_at_least_ten_widths_long(length, counted):
    vertical, rocking = punch(3, counted, 25_000, 0.3)
    mean, tilt = 200 * counted / vertical, 200 * counted * 0.4 / rocking
    expected = 1000 * (mean + 1.5 * tilt), 1000 * mean, tilt
    assert tuple(settlement(200, 0.4, 3, length, 25_000)) == near(expected)


def test_a_level_plane_holds_by_friction_and_adhesion():
    assert (on_a_level(0.5, 200, 0, 3), on_a_level(0.5, 200, 10, 3)) == near((100, 130))


@pytest.mark.parametrize("cohesion", [0, 15])
def test_a_block_is_pushed_up_a_plane_by_what_closes_its_force_polygon(cohesion):
    assert up_a_slope(28, cohesion, 17, 150, 2.5) == near(block_push(28, 17, 150, cohesion, 2.5))


def test_a_plane_steep_enough_to_lock_counts_as_eighty_degrees_with_its_friction():
    assert up_a_slope(30, 0, 70, 100, 1) == near(567.1)
