"""Circular slip, against closed forms, slices worked here and a published slope."""

import numpy as np
import pytest
from soil_values import cos, middles, sin, tan

from retwall_cad.soil.slip import Circles, Column, Section, factors_of_safety
from retwall_cad.soil.slip_search import BadCircle, circles_through, given_circle, worst_circle

NO_POINTS = np.empty((0, 2))
# Bottom, top, unit weight, friction angle and cohesion.
FRONT = [(-30, -1, 20, 20, 12), (-1, 30, 17, 28, 6)]
BACK = [(-30, -1, 20, 20, 12), (-1, 1.5, 19, 25, 8), (1.5, 30, 16, 30, 5)]
BANK = [(-20, 1), (0, 1), (8, 5), (30, 5)]
DIVIDE = 3


def near(expected, tolerance=0.002):
    return pytest.approx(expected, rel=tolerance)


def weigh(layers, low, high):
    """The weight between two levels, and its moment about z = 0."""
    cut = [(w, np.clip(low, b, t), np.clip(high, b, t)) for b, t, w, *_ in layers]
    return np.array([(w * (t - b), w * (t * t - b * b) / 2) for w, b, t in cut]).sum(axis=0)


def section(surface, front, back=None, water=None, push=(), live=lambda x: 0):
    surface = np.array(surface, dtype=float)
    xs = np.linspace(surface[0, 0], surface[-1, 0], 501)
    x = middles(xs[0], xs[-1], 500)
    z = np.interp(x, *surface.T)
    mass, moment = np.where(x > DIVIDE, weigh(back or front, 0 * z, z), weigh(front, 0 * z, z))
    totals = (np.append(0, (e * np.diff(xs)).cumsum()) for e in (mass + live(x), mass, moment))
    first = Column.of(front)
    columns = first, Column.of(back) if back else first
    return Section(surface, columns, DIVIDE, xs, *totals, water, 10, *push)


def uniform(surface, phi, cohesion, **more):
    return section(surface, [(-100, 100, 20, phi, cohesion)], **more)


def test_a_column_is_weighed_from_the_level_of_nought():
    z = np.array([-3, -0.5, 1, 4])
    weight, moment, friction, cohesion = Column.of(BACK).at(z, True)
    assert weight == near([-59, -9.5, 19, 68.5])
    assert moment == near([89.5, 2.375, 9.5, 131.375])
    assert friction == near(tan([20, 25, 25, 30]))
    assert cohesion == near([12, 8, 8, 5])
    assert Column.of([(-1, 0.1, 20, 0, 0), (0.1, 2, 10, 0, 0)]).at(1.1, False)[0] == near(12)


def by_slices(kh, kv, water, push, level, live):
    """Both factors for the circle through (-4, 1) and (12, 5) about (2, 11), by 400 slices."""
    radius, width = np.hypot(6, 10), 16 / 400
    x = middles(-4, 12)
    alpha = np.arcsin((x - 2) / radius)
    base, length = 11 - radius * np.cos(alpha), width / np.cos(alpha)
    top = np.interp(x, *np.transpose(BANK))
    mass, moment = width * np.where(x > DIVIDE, weigh(BACK, base, top), weigh(FRONT, base, top))
    layer = [base < -1, x < DIVIDE, base < 1.5]
    mu, cohesion = tan(np.select(layer, [20, 28, 25], 30)), np.select(layer, [12, 6, 8], 5)
    weight = mass * (1 - kv) + live(x) * width
    driving = weight @ (x - 2) + kh * (11 * mass - moment).sum() + push * (11 - level)
    pore = 0
    if water is not None:
        pore = 10 * np.maximum(np.interp(x, *water.T) - base, 0)
        lake = max(water[0, 1] - 1, 0)
        driving -= 10 * lake**2 / 2 * (11 - 1 - lake / 3)
    normal = (weight - pore * width) * np.cos(alpha) - kh * mass * np.sin(alpha)
    fellenius = radius * (cohesion * length + np.maximum(normal, 0) * mu).sum() / driving
    bishop = 1
    for _ in range(15):
        # Each slice's vertical equilibrium gives the effective force on its base.
        carried = weight - pore * width - cohesion * length * np.sin(alpha) / bishop
        normal = carried / (np.cos(alpha) + mu * np.sin(alpha) / bishop)
        bishop = radius * (cohesion * length + normal * mu).sum() / driving
    return bishop, fellenius


@pytest.mark.parametrize(
    ("kh", "kv", "table", "push"),
    [(0, 0, None, 0), (0.2, 0.1, None, 40), (0, -0.1, (0, 3), 0), (0.1, 0, (3, 4), 0)],
)
def test_layers_water_loads_and_an_earthquake_against_slices_worked_here(kh, kv, table, push):
    water = table and np.transpose([(4, 9), table])

    def live(x):
        lake = np.interp(x, *water.T) - np.interp(x, *np.transpose(BANK)) if table else 0
        return 15 * (x > 8) + 10 * np.maximum(lake, 0)

    ground = section(BANK, FRONT, BACK, water, [(push, push * 4)], live)
    found = factors_of_safety(ground, Circles(2, 11, np.hypot(6, 10), -4, 12), kh, kv, 400)
    assert np.ravel(found) == near(by_slices(kh, kv, water, push, 4, live), 0.0005)


SLOPE = [(-30, 20 - 30 * tan(20)), (30, 20 + 30 * tan(20))]
CLAY = uniform(SLOPE, 0, 25)
# A radius of 10 m that cuts 100 degrees of arc from under that slope.
CENTRE = -10 * cos(50) * sin(20), 20 + 10 * cos(50) * cos(20)
SEGMENT = Circles(*CENTRE, 10, -10 * sin(50) * cos(20), 10 * sin(50) * cos(20))
HELD, FIRST_MOMENT = 25 * np.radians(100) * 10**2, 2 / 3 * (10 * sin(50)) ** 3


@pytest.mark.parametrize(("quake", "pull"), [((), sin(20)), ((0.2, 0.1), 0.9 * sin(20) + 0.18794)])
def test_a_segment_of_clay_has_the_closed_form(quake, pull):
    expected = HELD / (20 * FIRST_MOMENT * pull)
    assert np.ravel(factors_of_safety(CLAY, SEGMENT, *quake)) == near([expected] * 2)
    found = given_circle(CLAY, NO_POINTS, *CENTRE, 10, *quake)
    assert tuple(found) == near((expected, expected, *CENTRE, 10))


def test_many_circles_are_worked_as_each_would_be_alone():
    many = SEGMENT._replace(radius=np.full(300, 10))
    expected = HELD / (20 * FIRST_MOMENT * sin(20))
    assert factors_of_safety(CLAY, many)[0] == near(np.full(300, expected))


def test_a_circle_that_nothing_drives_cannot_fail():
    backward = uniform([(-30, 30), (30, 10)], 20, 10)
    assert given_circle(backward, NO_POINTS, 2, 26, 10)[:2] == (np.inf, np.inf)


def test_level_ground_has_no_push_unless_it_is_given_one():
    assert uniform([(-20, 0), (20, 0)], 0, 25).push == (0, 0)


def test_a_slight_push_on_level_clay_is_held_by_the_arc():
    level = uniform([(-20, 0), (20, 0)], 0, 25, push=[(0.5, 0)])
    found = factors_of_safety(level, Circles(0, 8, 10, -6, 6))
    assert np.ravel(found) == near([25 * np.radians(73.74) * 10**2 / (0.5 * 8)] * 2)


def test_soil_that_floats_has_only_its_cohesion():
    sand = uniform(SLOPE, 30, 25, water=np.array([(-7.19, 0), (-7.18, 200), (30, 200)]))
    bishop, fellenius = np.ravel(factors_of_safety(sand, SEGMENT))
    assert fellenius == near(HELD / (20 * FIRST_MOMENT * sin(20)))
    x = middles(SEGMENT.left, SEGMENT.right)
    alpha = np.arcsin((x - SEGMENT.x) / 10)
    m_alpha = np.cos(alpha) + np.sin(alpha) * tan(30) / bishop
    held = 25 * 10 * (SEGMENT.right - SEGMENT.left) * np.mean(1 / m_alpha)
    assert bishop == near(held / (20 * FIRST_MOMENT * sin(20)))


def test_m_alpha_is_held_to_a_fifth_where_the_circle_leaves_steeply():
    # Two slices at 60 degrees either way, of which the lower would have a negative m-alpha.
    level = uniform([(-30, 0), (30, 0)], 45, 0, push=[(20_000, 0)])
    width = 20 * sin(60)
    weight = 20 * width * (10 * cos(60) - 2)
    bishop = factors_of_safety(level, Circles(0, 2, 10, -width, width), slices=2)[0][0]
    held = weight * (1 / 0.2 + 1 / (cos(60) + sin(60) / bishop))
    assert bishop == near(held / (20_000 * 2 / 10))


@pytest.mark.parametrize(
    ("surface", "under", "circle", "why"),
    [
        (BANK, [], (2, 20, 5), "cut the ground twice"),
        (BANK, [], (4, 4, 8), "cut the ground twice"),
        ([(-20, 5), (0, 5), (8, 1), (30, 1)], [], (4, 4, 8), "cut the ground twice"),
        ([(-20, 1), (-1, 1), (0, -9), (1, 1), (20, 1)], [], (0, 5, 8), "enters it again"),
        (BANK, [(2, 0), (8, 2.995)], (2, 11, 10), "under the whole wall"),
    ],
)
def test_a_given_circle_is_refused_with_its_cause(surface, under, circle, why):
    with pytest.raises(BadCircle, match=why):
        given_circle(uniform(surface, 30, 5), np.reshape(under, (-1, 2)), *circle)


def test_a_given_circle_may_touch_the_wall():
    found = given_circle(uniform(BANK, 30, 5), np.array([(8, 2.9995)]), 2, 11, 10)
    assert found[2:] == (2, 11, 10)


def test_a_given_circle_may_leave_the_ground_just_below_its_centre():
    assert np.isfinite(given_circle(uniform(BANK, 30, 5), NO_POINTS, 4, 5.5, 8).bishop)


def test_trial_circles_run_from_touching_the_wall_to_upright_at_the_top():
    ends = np.full(3, -4.0), np.full(3, 12.0)
    # The last two points are above the chord, and beyond it.
    under = np.array([(2, -1), (4, 0.5), (4, 10), (20, -9)])
    x, z, radius, *_ = circles_through(uniform(BANK, 30, 5), under, *ends, np.array([0, 0.5, 1]))
    assert np.hypot(x + 4, z - 1) == near(radius)
    assert np.hypot(x - 12, z - 5) == near(radius)
    assert np.hypot(x[0] - 2, z[0] + 1) == near(radius[0])
    assert z[2] == near(5)
    angles = np.arcsin(np.hypot(8, 2) / radius)
    assert angles[1] == near((angles[0] + angles[2]) / 2)


def test_a_search_with_no_circle_under_the_wall_says_so():
    with pytest.raises(BadCircle, match="no circle"):
        worst_circle(uniform(BANK, 30, 5), np.array([(4, -50)]), (-6, -2), (9, 12))


def test_the_flattest_circle_in_sand_is_the_infinite_slope():
    sand = uniform(SLOPE, 35, 0)
    flattest = circles_through(sand, NO_POINTS, np.array([-15.0]), np.array([15.0]), 0)
    assert np.ravel(factors_of_safety(sand, flattest)) == near([tan(35) / tan(20)] * 2, 0.001)


def test_the_worst_circle_in_a_steep_clay_is_the_widest_and_deepest_allowed():
    # The factor falls until half the arc is 67 degrees, but its top is upright at 60.
    clay = uniform([(-30, 20 - 30 * tan(30)), (30, 20 + 30 * tan(30))], 0, 25)
    found = worst_circle(clay, NO_POINTS, (-6, -2), (3, 9), 0.1, 0.2)
    half_chord, pull = 7.5 / cos(30), 0.8 * sin(30) + 0.1 * cos(30)
    # Holding m-alpha to a fifth shortens the steepest part of the arc to five times its run.
    arc = np.radians(120) - np.arcsin(0.2) + 5 * (1 - np.sqrt(1 - 0.2**2))
    expected = 25 * arc * 10**2 / (20 * 2 / 3 * half_chord**3 * pull)
    assert found[2:] == near((-1, 20 + 9 * tan(30), 10))
    assert found.bishop == near(expected)


def test_the_search_finds_the_worst_circle_of_acads_1a():
    slope = uniform([(20, 25), (30, 25), (50, 35), (70, 35)], 19.6, 3)
    found = worst_circle(slope, NO_POINTS, (21, 34), (47, 69))
    # Published programs give 0.987 by Bishop's method, on a circle through the toe.
    assert found.bishop == near(0.987, 0.003)
    assert np.hypot(found.x - 30, found.z - 25) == near(found.radius, 0.001)
