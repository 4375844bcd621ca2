"""Layers, strata, and the parts of a pressure diagram."""

import numpy as np
import pytest
from soil_values import beside_a_line, beside_a_point, beside_a_strip, summed

from retwall_cad.soil.diagram import Band, Capped, LineLoad, PointLoad, Share, StripLoad, thrust
from retwall_cad.soil.strata import (
    Soil,
    effective_stress,
    layer_at,
    short_term,
    strata,
    weakened,
    weaker_angle,
    weaker_coefficient,
    weight_moments,
)

SAND, CLAY = Soil(2, 18, 20, 32, 30, 0), Soil(3, 17, 19, 24, 22, 5, 60)
COLUMN = list(strata([SAND, CLAY], 1.5, 10))


def near(expected):
    return pytest.approx(expected, rel=0.001)


def test_water_parts_a_layer_and_the_last_goes_on_down():
    wet = list(strata([SAND, CLAY], 1.5, 10))
    assert wet == [(0, 1.5, 18, 18, 32, 0), (1.5, 2, 20, 10, 30, 0), (2, np.inf, 19, 9, 22, 5)]
    dry = [each[:4] for each in strata([SAND, CLAY, SAND], np.inf, 10)]
    assert dry == [(0, 2, 18, 18), (2, 5, 17, 17), (5, np.inf, 18, 18)]


@pytest.mark.parametrize(("depth", "stress"), [(0, 0), (1, 18), (1.8, 30), (6, 68)])
def test_effective_stress_adds_up_the_buoyant_weights(depth, stress):
    assert effective_stress(COLUMN, depth) == near(stress)


@pytest.mark.parametrize("height", [4.0, np.array([4.0])])
def test_the_weights_moments_are_its_integrals(height):
    def weight(t):
        return np.select([t < 1.5 / 4, t < 2 / 4], [18, 20], 19)

    expected = [summed(lambda t, n=n: weight(t) * t**n, 0, 1)[0] for n in range(3)]
    assert np.ravel(weight_moments(COLUMN, height)) == near(expected)


def test_strata_below_the_height_weigh_nothing():
    assert weight_moments(COLUMN, 1.0) == near([18, 9, 6])


@pytest.mark.parametrize(("depth", "layer"), [(0, SAND), (1.99, SAND), (2, CLAY), (50, CLAY)])
def test_a_boundary_belongs_to_the_layer_below(depth, layer):
    assert layer_at([SAND, CLAY], depth) is layer


def test_only_a_clay_loses_its_friction_in_the_short_term():
    assert short_term(CLAY) == Soil(3, 17, 19, 0, 0, 60, 60)
    assert short_term(SAND) == SAND


def test_a_partial_factor_divides_the_tangent_of_friction():
    assert [weaker_angle(45, factor) for factor in (1, 1.25, 2)] == near([45, 38.66, 26.565])


@pytest.mark.parametrize(
    ("k", "factor", "expected"),
    # A K of 1/4 has a tangent of 3/4, and a tangent of 5/12 has a K of 4/9.
    [(0.25, 1.8, 4 / 9), (0.25, 2, 0.4802), (0.25, 1, 0.25), (1.2, 1.25, 1.2)],
)
def test_a_given_coefficient_is_weakened_through_its_friction_angle(k, factor, expected):
    assert weaker_coefficient(k, factor) == near(expected)


def test_drained_and_undrained_strengths_have_their_own_factors():
    drained = weakened(Soil(1, 18, 20, 45, 36.87, 10), 1.25, 1.6, 1.4)
    found = drained.friction_angle, drained.submerged_friction_angle, drained.cohesion
    assert found == near((38.66, 30.96, 6.25))
    assert weakened(Soil(1, 18, 20, 0, 0, 70), 1.25, 1.6, 1.4).cohesion == near(50)


@pytest.mark.parametrize(("depth", "reached"), [(0.5, 1), (2.5, 2.5), (6, 4)])
def test_a_band_pushes_only_above_the_depth_asked_for(depth, reached):
    force, moment = summed(lambda z: 7 + 5 * (z - 1), 1, reached, about=depth)
    assert tuple(Band(1, 3, 7, 5).down_to(depth)) == near((force, moment, 0, 0))
    tilted = Band(1, 3, 7, 5, 0.25).down_to(depth)
    assert tuple(tilted) == near((force, moment, force / 4, moment / 4))


@pytest.mark.parametrize(
    ("load", "pressure"),
    [
        (LineLoad(-1, 30, 2.5), beside_a_line(30, 2.5)),
        (PointLoad(-1, 80, 2.5), beside_a_point(80, 2.5, 4)),
        (StripLoad(-1, 20, 1.5, 4.5), beside_a_strip(20, 1.5, 4.5)),
    ],
)
def test_a_load_on_the_ground_pushes_from_its_own_level_down(load, pressure):
    assert tuple(load.down_to(3)) == near((*summed(pressure, 0, 4), 0, 0))
    assert tuple(load.down_to(-2)) == near((0, 0, 0, 0))


def test_force_and_moment_are_capped_separately():
    # 30 kN acting 2 m up, under a cap of 36 kN acting 1 m up.
    assert Capped([Band(0, 2, 15, 0)], [Band(0, 3, 0, 8)]).down_to(3)[:2] == near((30, 36))


def test_parts_add_up_and_a_share_scales_them_all():
    parts = [Band(0, 2, 15, 0, 0.5), Band(0, 3, 0, 8)]
    assert tuple(thrust(parts, 3)) == near((66, 96, 15, 30))
    assert tuple(Share(parts, 1 / 3).down_to(3)) == near((22, 32, 5, 10))
    assert thrust([], 3) == (0, 0, 0, 0)
