import math

import numpy as np
import pytest
import shapely
from walls import SIZED, check, designed

from retwall_cad.soil.slip import Column, Section
from retwall_cad.soil.slip_search import given_circle, worst_circle

NO_POINTS = np.empty((0, 2))


def slope(surface, weight, angle, cohesion):
    """One dry soil."""
    surface, xs = np.array(surface, dtype=float), np.linspace(surface[0][0], surface[-1][0], 2001)
    z = np.interp((xs[1:] + xs[:-1]) / 2, *surface.T)
    load, moment = (np.append(0, (weight * each * np.diff(xs)).cumsum()) for each in (z, z**2 / 2))
    column = Column.of([(-100, 100, weight, angle, cohesion)])
    return Section(surface, (column, column), 0, xs, load, load, moment, None, 9.81)


ACADS_1A = slope([(20, 25), (30, 25), (50, 35), (70, 35)], 20, 19.6, 3)


def test_acads_1a():
    assert worst_circle(ACADS_1A, NO_POINTS, (20, 45), (40, 70)).bishop == pytest.approx(
        0.987, rel=0.01
    )


@pytest.mark.parametrize("kh", [0, 0.2])
def test_with_no_friction_both_methods_give_the_closed_form(kh):
    """A circular segment under a plane slope."""
    beta, radius, half = math.radians(20), 10, math.radians(50)
    section = slope([(-30, -30 * math.tan(beta)), (30, 30 * math.tan(beta))], 18, 0, 25)
    away = radius * math.cos(half)
    found = given_circle(
        section, NO_POINTS, -away * math.sin(beta), away * math.cos(beta), radius, kh
    )
    area_moment = 2 / 3 * (radius * math.sin(half)) ** 3
    expected = (
        25 * 2 * half * radius**2 / (18 * area_moment * (math.sin(beta) + kh * math.cos(beta)))
    )
    assert (found.bishop, found.fellenius) == pytest.approx((expected, expected), rel=0.005)


def test_dry_sand_tends_to_the_infinite_slope():
    found = worst_circle(slope([(0, 0), (40, 20)], 18, 35, 0), NO_POINTS, (5, 15), (25, 35))
    assert found.bishop == pytest.approx(math.tan(math.radians(35)) / 0.5, rel=0.005)


def by_hand(data, circle, kh, surcharge):
    """Bishop on 2000 slices of the drawn wall, weighed point by point."""
    concrete = shapely.union_all(
        [shapely.Polygon(np.array(p["outline"]) / 1000) for p in data["concrete"]]
    )
    xc, zc, radius = circle.values()
    xs = np.linspace(xc - radius, xc + radius, 2001)
    x, b = (xs[1:] + xs[:-1]) / 2, xs[1] - xs[0]
    base, ground = zc - np.sqrt(radius**2 - (x - xc) ** 2), np.where(x > 1.25, 5.2, 1.2)
    x, base, ground = (each[base < ground] for each in (x, base, ground))
    z = base[:, None] + (5.2 - base[:, None]) * (np.arange(600) + 0.5) / 600
    natural = np.where(z > -1, 19, 17)
    soil = np.where(
        (x[:, None] > 1.45) & (z > 0), 18, natural * (z < np.where(x > 1.45, 5.2, 1.2)[:, None])
    )
    cell = (
        np.where(shapely.contains_xy(concrete, x[:, None], z), 25, soil)
        * b
        * (5.2 - base[:, None])
        / 600
    )
    weight = cell.sum(axis=1) + surcharge * b * (x > 1.45)
    in_fill, in_clay = (x > 1.45) & (base > 0), base < -1
    tan = np.tan(np.radians(np.where(in_fill, 30, np.where(in_clay, 10, 34))))
    pore = 9.81 * np.maximum(np.interp(x, (0, 3), (0.5, 2)) - base, 0)
    sin = (x - xc) / radius
    driving = weight @ sin + kh * (cell * (zc - z)).sum() / radius
    factor = 1.0
    for _ in range(50):
        m = np.sqrt(1 - sin**2) + sin * tan / factor
        factor = ((20 * in_clay * b + (weight - pore * b) * tan) / m).sum() / driving
    return factor


GROUND = {
    "foundation": {
        "layers": [
            {"thickness": 2.2, "unit_weight": 19, "friction_angle": 34},
            {"unit_weight": 17, "friction_angle": 10, "cohesion": 20},
        ]
    },
    "water": {"behind": 2, "front": 0.5},
    "loads": {"surcharge": 10},
    "seismic": {"kh": 0.1},
}


@pytest.mark.parametrize("given", [{}, {"circle": {"x": 0.5, "z": 7, "radius": 10}}])
def test_a_wall_on_layers_with_water_and_an_earthquake(given):
    data = designed(SIZED, stability=given, **GROUND).to_dict()
    still = data["global_stability"]
    for found, kh in ((still, 0), (still["earthquake"], 0.1)):
        assert found["bishop"] == pytest.approx(by_hand(data, found["circle"], kh, 10), rel=0.02)
        assert found["fellenius"] < found["bishop"]
        assert found["circle"] == given.get("circle", found["circle"])


def test_no_circle_tried_by_hand_is_worse_than_the_searchs():
    data = designed(SIZED | {"key": "none"}, **GROUND).to_dict()
    circles = [
        {"x": x, "z": z, "radius": math.hypot(3 - x, z) + deeper}
        for x in (-1, 0.3, 1.5)
        for z in (5.5, 7, 9)
        for deeper in (0.05, 1, 3)
    ]
    assert data["global_stability"]["bishop"] < 1.02 * min(by_hand(data, c, 0, 10) for c in circles)


def test_flooding_both_sides_is_the_same_as_buoyant_weights():
    def factor(weight, concrete, **groups):
        soil = {"unit_weight": weight, "friction_angle": 30}
        circle = {"circle": {"x": 0.5, "z": 7, "radius": 9}}
        wall = SIZED | {"stem_top": 0.45, "key": "none"}
        result = designed(
            wall,
            backfill=soil,
            foundation=soil,
            stability=circle,
            materials={"concrete_unit_weight": concrete},
            **groups,
        )
        return result.to_dict()["global_stability"]["bishop"]

    # With no cohesion only the ratio of the weights matters: 10 : 15 under water is 16 : 24.
    flooded = factor(20, 25, water={"behind": 5.2, "front": 5.2, "unit_weight": 10})
    assert flooded == pytest.approx(factor(16, 24), rel=0.02)


@pytest.mark.parametrize(
    ("circle", "why"), [((1, 6, 5.5), "under the whole wall"), ((1, 3, 6), "below its centre")]
)
def test_a_circle_that_cannot_be_used_fails_with_its_cause(circle, why):
    given = {"circle": dict(zip(("x", "z", "radius"), circle, strict=True))}
    result = designed(SIZED, foundation={"friction_angle": 32}, stability=given)
    assert not check(result, "slip").ok and why in check(result, "slip").title
    assert result.to_dict()["global_stability"] is None


def bishop(**groups):
    groups["foundation"] = {"friction_angle": 32} | groups.get("foundation", {})
    return designed(SIZED | {"key": "none"}, **groups).to_dict()["global_stability"]["bishop"]


def test_a_water_table_under_falling_ground_is_no_lake():
    dry, damp = (
        bishop(foundation={"slope": 18}, water={"behind": 1, "front": z}) for z in (0, 0.01)
    )
    assert damp == pytest.approx(dry, rel=0.005)


def test_live_load_on_the_top_counts_as_dead_load_does():
    clay = {"friction_angle": 0, "cohesion": 40}
    dead, live = (
        bishop(foundation=clay, loads={"top": {kind: {"vertical": 150}}})
        for kind in ("dead", "live")
    )
    assert live == pytest.approx(dead) and live < 0.95 * bishop(foundation=clay)
