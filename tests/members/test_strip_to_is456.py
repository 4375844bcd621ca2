"""Sections against published figures; docs/validation.md gives the sources."""

import math

import pytest

from retwall_cad.codes import CODES, Practice, mechanics
from retwall_cad.codes.is456 import formulas

TABLE_19 = """
pt   .15 .25 .50 .75 1.0 1.25 1.5 1.75 2.0 2.25 2.5 2.75 3.0
M20  .28 .36 .48 .56 .62 .67  .72 .75  .79 .81  .82 .82  .82
M25  .29 .36 .49 .57 .64 .70  .74 .78  .82 .85  .88 .90  .92
M30  .29 .37 .50 .59 .66 .71  .76 .80  .84 .88  .91 .94  .96
M35  .29 .37 .50 .59 .67 .73  .78 .82  .86 .90  .93 .96  .99
M40  .30 .38 .51 .60 .68 .74  .79 .84  .88 .92  .95 .98  1.01
M55  .30 .38 .51 .60 .68 .74  .79 .84  .88 .92  .95 .98  1.01
"""


def code(concrete="M20", steel="Fe415"):
    return CODES["IS456"].build(concrete, steel, Practice())


@pytest.mark.parametrize(
    ("moment", "depth", "grade", "area"),
    [
        (161, 400, "M20", 1188),
        (123.47, 350, "M20", 1041),
        (129.91, 444, "M25", 837),
        (91.79, 444, "M25", 585),
    ],
)
def test_flexure_both_ways(moment, depth, grade, area):
    assert code(grade).steel_required(moment, depth) == pytest.approx(area, abs=1.5)
    assert code(grade).moment_capacity(area, depth) == pytest.approx(moment, rel=0.002)


@pytest.mark.parametrize(("steel", "share"), [("Fe415", 0.138), ("Fe500", 0.133)])
def test_no_amount_of_steel_passes_the_limiting_moment(steel, share):
    limit = share * 20 * 400**2 / 1000
    assert code(steel=steel).moment_capacity(20_000, 400) == pytest.approx(limit, rel=0.005)
    assert math.isnan(code(steel=steel).steel_required(1.01 * limit, 400))


def test_table_19():
    (_, *percents), *rows = map(str.split, TABLE_19.strip().splitlines())
    for grade, *stresses in rows:
        for percent, stress in zip(percents, stresses, strict=True):
            capacity = code(grade).shear_capacity(float(percent) * 4000, 400, 450)
            assert capacity == pytest.approx(float(stress) * 400), (grade, percent)


def test_shear_between_and_beyond_the_table():
    assert code().shear_capacity(0.375 * 4000, 400, 450) == pytest.approx(0.42 * 400)
    assert code().shear_capacity(0.05 * 4000, 400, 450) == pytest.approx(0.28 * 400)


@pytest.mark.parametrize(
    ("thickness", "k"), [(125, 1.3), (150, 1.3), (200, 1.2), (275, 1.05), (300, 1)]
)
def test_thin_slabs_gain_in_shear(thickness, k):
    assert code().shear_capacity(500, 100, thickness) == pytest.approx(k * 48)


def test_short_spans_gain_in_shear_up_to_half_the_maximum_stress():
    assert code().shear_capacity(2000, 400, 450, span=400) == pytest.approx(2 * 0.48 * 400)
    assert code().shear_capacity(2000, 400, 450, span=50) == pytest.approx(2.8 / 2 * 400)
    assert code().shear_capacity(2000, 400, 450, span=2000) == pytest.approx(0.48 * 400)


@pytest.mark.parametrize(
    ("grade", "bond"), [("M20", 1.2), ("M25", 1.4), ("M30", 1.5), ("M35", 1.7), ("M50", 1.9)]
)
def test_development_length(grade, bond):
    assert code(grade).development_length(16) / 16 == pytest.approx(47 * 1.2 / bond, rel=0.001)


def test_laps():
    assert code().lap_length(16, True, 200) == pytest.approx(47 * 16, rel=0.001)
    assert code().lap_length(16, True, 95) == pytest.approx(1.4 * 47 * 16, rel=0.001)
    assert code().lap_length(16, False, 200) == pytest.approx(1.3 * 47 * 16, rel=0.001)
    assert code("M40").lap_length(16, True, 200) == 30 * 16


def test_crack_width_follows_a_published_sheet_step_by_step():
    area, moment, depth, thickness = 904.779, 42.7382, 294, 350
    axis = mechanics.cracked_neutral_axis(10.98, area, depth)
    stress = mechanics.service_steel_stress(moment, area, depth, axis)
    distance = formulas.distance_to_bar(125, thickness, depth, 12)
    # The sheet is for a short load: its concrete keeps 1 MPa between cracks, and ours 0.55.
    bare = stress / 200_000 * (thickness - axis) / (depth - axis)
    strain = formulas.mean_surface_strain(stress, area, thickness, depth, axis)
    short_term = bare - (bare - strain) / 0.55
    width = formulas.surface_crack_width(distance, short_term, 50, thickness, axis)
    assert (axis, stress, distance, width) == pytest.approx(
        (67.139, 173.905, 77.918, 0.08482), rel=0.001
    )
    whole = code("M25").crack_rule(moment, area, depth, thickness, 12, 125).demand
    assert whole == pytest.approx(0.08482 * strain / short_term, rel=0.1)


def test_minimum_steel():
    assert code().minimum_steel("main", 400) == pytest.approx(480)
    assert code().minimum_steel("wall_vertical", 400) == pytest.approx(480)
    assert code().minimum_steel("wall_horizontal", 400) == pytest.approx(800)


def test_curtailment_rules():
    assert (code().cutoff_extension(300, 16), code().cutoff_extension(150, 16)) == (300, 192)
    assert code().cutoff_shear_share(1000, 501) == pytest.approx(2 / 3)
    assert code().cutoff_shear_share(1000, 500) == 3 / 4


def test_bend_radii():
    assert (code().bend_radius(25), code().bend_radius(32)) == (100, 192)
