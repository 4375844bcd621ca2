"""A stem under thrust and moment."""

import numpy as np
import pytest
from walls import SIZED, check, designed, failing

from retwall_cad.codes import CODES, Practice

THICK = SIZED | {"stem_top": 0.4, "stem_bottom": 0.4, "toe": 1.4}


def by_strain_compatibility(axial, area, depth, thickness, fck=25, fy=500):
    """In fibres, on the curves of IS 456 Figs. 21 and 23, with the concrete at its last strain."""
    z = (np.arange(2000) + 0.5) * thickness / 2000
    design = fy / 1.15 * np.array([0, 0.8, 0.85, 0.9, 0.95, 0.975, 1])
    strains = design / 2e5 + [0, 0, 0.0001, 0.0003, 0.0007, 0.001, 0.002]
    low, high = 1.0, thickness
    for _ in range(50):
        axis = (low + high) / 2
        share = np.clip(0.0035 * (1 - z / axis) / 0.002, 0, 1)
        concrete = 0.446 * fck * (2 * share - share**2) * 1000 * thickness / 2000
        strain = 0.0035 * (depth / axis - 1)
        steel = area * np.sign(strain) * np.interp(abs(strain), strains, design)
        low, high = (axis, high) if concrete.sum() - steel < 1000 * axial else (low, axis)
    return (concrete @ (thickness / 2 - z) + steel * (depth - thickness / 2)) / 1e6


@pytest.mark.parametrize("area", [400, 1200, 2500])
@pytest.mark.parametrize("axial", [0, 150, 400, 1200, 2500])
def test_capacity_against_strain_compatibility(axial, area):
    capacity = (
        CODES["IS456"]
        .build("M25", "Fe500", Practice())
        .moment_capacity_under(axial, area, 340, 400)
    )
    exact = by_strain_compatibility(axial, area, 340, 400)
    assert capacity <= exact * 1.015
    if 1000 * axial + 435 * area < 0.36 * 25 * 1000 * 0.46 * 340:
        assert capacity == pytest.approx(exact, rel=0.015)


def test_slenderness_adds_to_the_moment():
    result = designed(THICK, loads={"top": {"dead": {"vertical": 150}, "live": {"vertical": 100}}})
    force = 1.5 * (250 + 25 * 0.4 * 4.75)
    added = force * 0.4 / 2000 * (2 * 4.75 / 0.4) ** 2
    assert check(result, "stem.axial_bending").demand == pytest.approx(
        1.5 * 107.17 + added, rel=1e-3
    )
    assert check(result, "stem.slenderness").demand == pytest.approx(23.75)
    assert check(result, "stem.slenderness").capacity == 30
    assert result.to_dict()["members"]["stem"]["design_axial"] == pytest.approx(force)


def test_the_load_is_never_relied_on():
    plain, loaded = (
        check(designed(THICK, loads={"top": {"dead": {"vertical": load}}}), "stem.flexure")
        for load in (0, 200)
    )
    assert loaded.demand == plain.demand and loaded.ok


def test_a_thin_stem_fails_under_a_heavy_load():
    thin = THICK | {"stem_top": 0.2, "stem_bottom": 0.25}
    result = designed(thin, loads={"top": {"dead": {"vertical": 500}, "live": {"vertical": 300}}})
    assert {"stem.axial", "stem.slenderness", "stem.axial_bending"} <= failing(result)


def test_an_abutment_can_be_checked_before_its_deck_is_on():
    bare = designed(THICK | {"key": "none"})
    for before_fill in (True, False):
        top = {"dead": {"vertical": 100}, "before_fill": before_fill}
        sliding = check(designed(THICK | {"key": "none"}, loads={"top": top}), "sliding")
        expected = check(bare, "sliding").capacity + 0.9 * 0.5 * 100 * before_fill
        assert sliding.capacity == pytest.approx(expected)


def test_a_wall_loaded_first_is_checked_with_no_fill_to_balance_it():
    wall = THICK | {"heel": 0, "key": "none"}
    result = designed(wall, loads={"top": {"dead": {"vertical": 150}}})
    weights = (25 * 1.8 * 0.45, 0.9), (25 * 0.4 * 4.75 + 150, 0.2)
    total = sum(weight for weight, _ in weights)
    from_the_back = sum(weight * arm for weight, arm in weights) / total
    assert check(result, "bearing.unfilled").demand == pytest.approx(
        2 * total / (3 * from_the_back)
    )
    assert "bearing.unfilled" in failing(result)
