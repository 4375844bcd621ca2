"""Combined footings against two published ones, closed forms and structuralcodes."""

import math
from dataclasses import replace

import numpy as np
import pytest
from calculator import assert_it_adds_up
from soundness import assert_sound
from structuralcodes.codes import ec2_2004 as peer
from walls import (
    RECTANGLE,
    TRAPEZOID,
    WIDE_CRACKS,
    advice,
    check,
    columns,
    content,
    design_of,
    failing,
    footing,
    footing_file,
    on_site,
    random_footing,
)

import retwall_cad
from retwall_cad.api import load_flat
from retwall_cad.inputs.writer import flatten
from retwall_cad.structures.footing.analysis.design import analyse_footing
from retwall_cad.structures.footing.verification import verify_footing

GIVEN = RECTANGLE | {"length": 6.425, "width": 2.0, "thickness": 0.68, "self_weight": 10}


def test_the_published_rectangular_footing():
    result = footing(**RECTANGLE, self_weight=10)
    data = result.to_dict()
    g, members = data["geometry"], data["members"]
    assert result.ok and g["length"] == 6.425
    # Widths go up in steps of 25 mm.
    assert 0 <= g["area"] - 11.73 < 0.025 * 6.425
    assert data["statics"]["net_line_loads"] == pytest.approx([249.0, 249.0], rel=1e-3)
    assert members["span1"]["moment"] == pytest.approx(482.8, rel=1e-3)
    assert members["column2"]["face_moments"][1] == pytest.approx(186.9, rel=1e-3)
    assert members["column2"]["face_shears"][0] == pytest.approx(545.5, rel=1e-3)
    assert footing(**GIVEN).ok


def test_the_published_trapezoidal_footing():
    sized = footing(**TRAPEZOID, self_weight=10)
    assert sized.ok
    assert sized.to_dict()["geometry"]["widths"] == pytest.approx([1.50, 3.19], abs=0.04)
    data = footing(**TRAPEZOID, self_weight=10, width=1.502, far_width=3.191).to_dict()
    assert data["statics"]["net_line_loads"] == pytest.approx([204.8, 435.2], rel=2e-3)
    assert data["members"]["span1"]["moment"] == pytest.approx(565, rel=2e-3)


def test_given_sizes_have_the_true_linear_pressure():
    result = footing(**RECTANGLE, length=6, width=2.5, thickness=0.7)
    mean, off = 1600 / 15, 3.2125 - 3
    expected = [mean * (1 + side * 6 * off / 6) + 25 * 0.7 for side in (-1, 1)]
    assert result.to_dict()["statics"]["pressures"] == pytest.approx(expected)
    assert check(result, "bearing").demand == pytest.approx(expected[1])


def test_a_footing_that_lifts_has_a_triangle_of_pressure_and_fails():
    result = footing(**RECTANGLE, length=12, width=2, thickness=0.6)
    weight = 25 * 0.6 * 24
    resultant = (1600 * 3.2125 + weight * 6) / (1600 + weight)
    peak = 2 * (1600 + weight) / (3 * resultant * 2)
    assert result.to_dict()["statics"]["pressures"] == pytest.approx([peak, 0], abs=1e-4)
    assert "eccentricity" in failing(result)


def test_a_second_boundary_is_kept_and_a_trapezoid_then_centres_the_load():
    keys = {"columns": columns(0.3, 4.3), "far_boundary": 4.8}
    for shape, most in (("rectangular", 0.41), ("trapezoidal", 0.01)):
        data = footing(**keys, shape=shape).to_dict()
        assert data["ok"] and data["geometry"]["length"] <= 4.8
        assert most - 0.02 <= abs(data["statics"]["eccentricity"]) <= most


def test_live_load_is_taken_off_each_column_in_turn():
    keys = {"length": 6.425, "width": 2.5, "thickness": 0.7, "self_weight": 0}
    result = footing(columns=columns(0.4, 4.9, live=300), **keys)
    worst = 1300 / (6.425 * 2.5) * (1 + 6 * (300 * 0.4 + 1000 * 4.9 - 1300 * 3.2125) / 1300 / 6.425)
    assert check(result, "bearing").demand == pytest.approx(worst)
    assert "no live load on C1" in check(result, "bearing").title


def depths(result, band):
    members = result.to_dict()["members"]
    return members["column2"]["effective_depth"], members[band]["effective_depth"]


@pytest.mark.parametrize(
    ("code", "factor", "strength"),
    [
        ("IS456", 1.5, 0.25 * 20**0.5),
        ("IS456-WSM", 1.0, 0.16 * 20**0.5),
        ("ACI318", 1.6, 0.75 * 4 * 4000**0.5 * 0.00689476),
    ],
)
def test_punching_and_one_way_shear(code, factor, strength):
    result = footing(**GIVEN, code=code)
    d, pressure = np.mean(depths(result, "band2")) / 1000, factor * 1600 / (2 * 6.425)
    inner, side = check(result, "c2.punching"), 0.6 + d
    stress = (factor * 1000 - pressure * side**2) / (4 * side * d) / 1000
    assert (inner.demand, inner.capacity) == pytest.approx((stress, strength), rel=2e-3)
    # Three sides, run out to the boundary; its eccentricity can only add to the stress.
    edge, d = check(result, "c1.punching"), np.mean(depths(result, "band1")) / 1000
    along, across = 0.6 + d / 2, 0.4 + d
    force, length = factor * 600 - pressure * along * across, 2 * along + across
    centroid = (along**2 + across * along) / length
    moment = abs(
        factor * 600 * (0.4 - centroid) - pressure * along * across * (along / 2 - centroid)
    )
    inertia = (
        2 * (along**3 / 12 + along * (centroid - along / 2) ** 2) + across * (along - centroid) ** 2
    )
    share = 1 - 1 / (1 + 2 / 3 * math.sqrt(along / across))
    stress = (force / length + share * moment * centroid / inertia) / d / 1000
    assert "cut short" in edge.title and edge.demand == pytest.approx(stress, rel=2e-3)
    span = result.to_dict()["members"]["span1"]
    shear = factor * (545.5 - 249.03 * span["effective_depth"] / 1000)
    # Stations are 25 mm apart, and the one nearer the column is taken.
    assert 0 <= span["design_shear"] - shear <= factor * 249.03 * 0.026


def test_punching_to_ec2_has_the_strength_that_structuralcodes_gives():
    result = footing(columns=columns(2, 6.5), length=9.625, width=3.4, thickness=0.55, code="EC2")
    members, found = result.to_dict()["members"], check(result, "c2.punching")
    d, out = np.mean(depths(result, "band2")), float(found.title.split(", ")[1].split()[0])
    along = members["column2"]["steel_provided"] / 3.4
    area = math.sqrt(along * members["band2"]["steel_provided"])
    strength = peer.VRdc(30, d, area, 1000, 0, 1e6, 20) / 1000 / d * 2 * d / out
    inside = 0.36 + 4 * 0.6 * out / 1000 + math.pi * (out / 1000) ** 2
    force = 1.5 * (1000 - 1600 / (3.4 * 9.625) * inside)
    stress = 1000 * force / ((2400 + 2 * math.pi * out) * d)
    assert (found.demand, found.capacity) == pytest.approx((stress, strength), rel=0.01)


def test_a_band_takes_its_columns_load_across():
    band = footing(**GIVEN).to_dict()["members"]["band2"]
    assert band["moment"] * (band["to"] - band["from"]) == pytest.approx(1000 / 2 * 0.7**2 / 2)
    assert band["from"] < 4.6 - 0.4 and band["to"] > 5.2 + 0.4


def test_a_beams_links_carry_what_its_concrete_cannot():
    result = footing(**RECTANGLE, beam={"width": 0.8, "depth": 0.8}, self_weight=10)
    data, span = result.to_dict(), result.to_dict()["members"]["span1"]
    assert result.ok and span["moment"] == pytest.approx(482.8, rel=1e-3)
    assert data["members"]["slab"]["moment"] == pytest.approx(
        249.03 / data["geometry"]["width"] * ((data["geometry"]["width"] - 0.8) / 2) ** 2 / 2,
        rel=1e-3,
    )
    d = span["effective_depth"]
    legs = sum(
        2 * math.pi * bar["diameter"] ** 2 / 4
        for bar in data["bars"]
        if bar["member"] == "beam" and bar["shape"] == "link"
        for run in bar["sets"]
        for number in range(run["count"])
        if 4600 - 2 * d < run["path"][0][1] + number * run["step"][1] < 4600
    )
    # Table 19 gives M20 no more than 0.62 MPa up to 1 % of steel.
    assert span["steel_provided"] < 0.01 * 800 * d
    assert 0.87 * 415 * legs / 2 + 0.62 * 800 * d > 1000 * span["design_shear"]


def test_starters_follow_the_column_and_must_take_its_load():
    asked = columns(0.4, 4.9, bars=8, diameter=16)
    data = footing(columns=asked).to_dict()
    starters = [bar for bar in data["bars"] if bar["role"].endswith("starters")]
    assert [(bar["count"], bar["diameter"]) for bar in starters] == [(8, 16), (8, 16)]
    # Ld of Fe415 in M20 is 47 diameters.
    above = starters[0]["sets"][0]["path"][-1][2] - 1000 * data["geometry"]["thickness"]
    assert 47 * 16 <= above < 47 * 16 + 50
    small = footing(columns=[asked[0], asked[1] | {"size": [0.25, 0.25], "bars": 4}])
    capacity = (0.45 * 20 * 250**2 + 0.67 * 415 * math.pi * 16**2) / 1000
    assert check(small, "c2.transfer").capacity == pytest.approx(capacity)
    assert "c2.transfer" in failing(small)


def test_a_slab_too_thin_fails_and_says_what_would_help():
    result = footing(**RECTANGLE, thickness=0.35)
    assert {"top.shear", "c1.punching"} <= set(failing(result))
    assert any("footing.thickness" in line for line in advice(result))
    assert_sound(result)


def test_no_other_thickness_is_cheaper():
    best = footing(**RECTANGLE)
    others = (footing(**RECTANGLE, thickness=each / 100) for each in range(50, 85, 5))
    assert best.quantities["cost"] <= 1.01 * min(
        each.quantities["cost"] for each in others if each.ok
    )


@pytest.fixture(scope="module")
def lapped():
    three = [*columns(1, 7), {"at": 13, "size": [0.4, 0.4], "load": 600}]
    result = footing(columns=three)
    assert result.ok and max(item.cut_length for item in result.schedule.items) <= 12000
    return result


@pytest.mark.parametrize(
    ("role", "move", "fault"),
    [
        ("bottom, along", lambda x, y, z: (x, y, z - 3), "bars.clash"),
        ("top, along", lambda x, y, z: (x, y, z + 2), "bars.cover"),
        ("top, along, length 1", lambda x, y, z: (x, y - 200 * (y > 1000), z), "bars.lap"),
        ("top, along", None, "bars.capacity.top"),
        ("bottom, ", lambda x, y, z: (0.3 * x, y, z), "bars.capacity.across"),
        ("C1 starters", lambda x, y, z: (x, y, z - 100 * (z > 500)), "bars.lap"),
        ("C2 starters", lambda x, y, z: (x + 20, y, z), "bars.cover"),
    ],
)
def test_the_verifier_finds_a_bar_out_of_place(lapped, role, move, fault):
    def changed(group):
        runs = (replace(r, path=tuple(move(*point) for point in r.path)) for r in group.runs)
        return replace(
            group,
            runs=tuple(runs) if move else group.runs[:1],
            diameter=group.diameter if move else 8,
        )

    bars = tuple(
        changed(each) if each.role.startswith(role) else each for each in lapped.model.bars
    )
    checks = verify_footing(replace(lapped.model, bars=bars), lapped.footing.slices, lapped.code)
    assert fault in {each.id for each in checks if not each.ok}


@pytest.mark.parametrize(
    ("file", "key", "words"),
    [
        (footing_file(columns=columns(0.4, 4.9)[:1]), "footing.columns", "two or more"),
        (footing_file(columns=columns(0.1, 4.9)), "footing.columns", "crosses the boundary"),
        (footing_file(columns=columns(4.9, 0.4)), "footing.columns", "out of order"),
        (footing_file(columns=columns(0.4, 0.8)), "footing.columns", "overlap"),
        (footing_file(**RECTANGLE, length=5), "footing.columns", "past the footing's end"),
        (footing_file(**RECTANGLE, width=0.7), "footing.width", "too narrow"),
        (footing_file(**RECTANGLE, far_width=2), "footing.far_width", "trapezoidal"),
        (footing_file(columns=columns(0.4, 4.9, live=600)), "footing.columns", "no dead load"),
        (
            on_site({"retained_height": 3}) | {"footing": RECTANGLE},
            "wall.retained_height",
            "for a wall",
        ),
        ({"footing": RECTANGLE}, "foundation.allowable_bearing", "missing"),
    ],
)
def test_what_cannot_be_a_footing_is_refused(file, key, words):
    with pytest.raises(retwall_cad.InputError) as caught:
        retwall_cad.load(file)
    assert any(fault.key == key and words in fault.message for fault in caught.value.faults)


@pytest.mark.parametrize("seed", [*range(8), 11, 14, 15, 17])
def test_random_footings(seed):
    result = design_of(random_footing(seed))
    data = assert_sound(result)
    assert result.ok
    assert_it_adds_up(content(result), data)
    # The ground's pressure balances the loads and the weight of the solids.
    g, ys = data["geometry"], np.linspace(0, data["geometry"]["length"], 2001)
    upward = np.interp(ys, ys[[0, -1]], data["statics"]["pressures"]) * np.interp(
        ys, ys[[0, -1]], g["widths"]
    )
    weight = result.spec.materials.concrete_unit_weight * data["quantities"]["concrete"]
    assert upward.mean() * g["length"] == pytest.approx(
        sum(c["load"] for c in g["columns"]) + weight, rel=1e-3
    )


def square(at, side, load, **more):
    return {"at": at, "size": [side, side], "load": load} | more


def test_an_edge_column_to_ec2_has_the_factor_for_its_own_eccentricity():
    keys = {"length": 6.4, "width": 3.6, "thickness": 0.8, "self_weight": 0}
    result = footing(columns=[square(0.2, 0.4, 900), square(5, 0.5, 1500)], code="EC2", **keys)
    found, members = check(result, "c1.punching"), result.to_dict()["members"]
    d = np.mean([members[name]["effective_depth"] for name in ("column1", "band1")]) / 1000
    out = float(found.title.split(", ")[1].split()[0]) / 1000
    # Half of the perimeter, in small steps: a side, a corner, and half the inner face.
    turn, share = np.linspace(0, math.pi / 2, 500), np.linspace(0, 1, 500)
    x = np.r_[0.2 + out + 0 * share, 0.2 + out * np.cos(turn), 0.2 * (1 - share)]
    y = np.r_[0.4 * share, 0.4 + out * np.sin(turn), 0.4 + out + 0 * share]
    steps, ys, strips = (
        np.hypot(np.diff(x), np.diff(y)),
        (y[1:] + y[:-1]) / 2,
        np.diff(y) * (x[1:] + x[:-1]),
    )
    centroid, pressure = steps @ ys / steps.sum(), 2400 / (6.4 * 3.6)
    force = 1.5 * (900 - pressure * strips.sum())
    moment = 1.5 * abs(900 * (0.2 - centroid) - pressure * strips @ (ys - centroid))
    factor = 1 + 0.6 * moment / force * steps.sum() / (steps @ abs(ys - centroid))
    assert factor > 2
    assert found.demand == pytest.approx(factor * force / (2 * steps.sum() * d) / 1000, rel=0.01)


def test_ec2s_starters_are_a_tenth_of_the_load():
    asked = [square(at, 0.4, 1900, bars=4, diameter=12) for at in (1.5, 5.5)]
    found = check(
        footing(columns=asked, code="EC2", bearing=250, thickness=0.8), "c1.minimum_steel"
    )
    assert found.demand == pytest.approx(0.1 * 1.5 * 1900e3 / (500 / 1.15)) and not found.ok


def test_ec2s_shear_counts_only_bars_anchored_a_depth_further_on():
    result = footing(columns=[square(at, 0.4, 1000) for at in (0.2, 5)], code="EC2", bearing=250)
    found, data = check(result, "top.shear"), result.to_dict()
    d, width = data["members"]["span1"]["effective_depth"], 1000 * data["geometry"]["width"]
    at = float(found.title.split(" at ")[1].split()[0])
    area = 0
    for bar in (each for each in data["bars"] if each["role"] in ("top, along", "top, extra")):
        path = np.array(bar["sets"][0]["path"])
        legs = (abs(path[i, 2] - path[:, 2].max()) for i in (0, -1))
        beyond = min(map(sum, zip((at - path[0, 1], path[-1, 1] - at), legs, strict=True))) - d
        # C30/37 with poor bond.
        needed = bar["diameter"] / 4 * 500 / 1.15 / (2.25 * 0.7 * 2.03 / 1.5)
        area += bar["count"] * math.pi * bar["diameter"] ** 2 / 4 * np.clip(beyond / needed, 0, 1)
    assert found.ok and found.capacity <= 1.005 * peer.VRdc(30, d, area, width, 0, 1e6, 20) / 1000


def test_a_heavy_column_has_only_its_own_band_where_two_run_together():
    result = footing(columns=[square(2.5, 0.5, 3000), square(4.4, 0.5, 600)], thickness=1.1)
    band, width = result.to_dict()["members"]["band1"], result.to_dict()["geometry"]["width"]
    assert band["to"] > 4.65
    own = 3000 / width * ((width - 0.5) / 2) ** 2 / 2 / (0.5 + 1.5 * band["effective_depth"] / 1000)
    assert band["moment"] >= own


def test_the_top_bars_take_the_moment_under_a_light_column():
    light = {"at": 2.3, "size": [2, 0.3], "load": 100}
    asked = [square(0.3, 0.4, 1000), light, square(4.3, 0.4, 1000)]
    result = footing(columns=asked, bearing=250, length=4.6, thickness=0.9)
    peak = 1000 * 2 + 50 * 0.5 - 2100 / 4.6 * 2.3**2 / 2
    assert check(result, "top.flexure").demand == pytest.approx(1.5 * peak, rel=1e-3)


def test_a_wide_beam_is_checked_across_and_in_punching():
    asked, beam = [square(at, 0.4, 1800) for at in (1.3, 3.9)], {"width": 1.6, "depth": 0.8}
    result = footing(columns=asked, bearing=350, beam=beam, length=5.2)
    band = 0.4 + 1.5 * result.to_dict()["members"]["column1"]["effective_depth"] / 1000
    assert check(result, "slab.column.flexure").demand >= 1.5 * 1800 * 1.2 / 4 / band
    assert check(result, "c1.punching").demand > 0
    assert check(result, "beam.shear").demand == pytest.approx(1.5 * 3600 / 5.2 * 1.1, rel=1e-3)


@pytest.mark.parametrize(
    ("typed", "meant"),
    [("1 x 0.5", (1, 0.5)), ("0.45", (0.45, 0.45)), ("20 x 10 in", (0.508, 0.254))],
)
def test_a_size_typed_in_freecad_is_in_metres_whatever_the_units(typed, meant):
    flat = flatten(retwall_cad.load(footing_file(**RECTANGLE))) | {"units": "US"}
    flat["footing.columns"] = flat["footing.columns"].replace("0.6 m x 0.6 m", typed)
    size = load_flat(flat).footing.columns[1].size
    assert (size.length, size.width) == pytest.approx(meant)


@pytest.mark.parametrize("width", [2.01, 2.015, 2.02, 2.024])
def test_long_bars_clear_the_bends_of_bars_across_that_are_cut_short(width):
    file = footing_file(**RECTANGLE, width=width, thickness=0.75) | {
        "limits": {"bar_sizes": "16 25"}
    }
    assert failing(design_of(file)) == set()


def test_every_zone_of_a_beams_inner_links_is_called_out():
    file = footing_file(
        columns=[*columns(1, 6), square(11, 0.4, 600)], beam={"width": 0.9, "depth": 0.7}
    )
    result = design_of(file | {"materials": file["materials"] | WIDE_CRACKS})
    assert_sound(result)
    assert sum(group.role == "inner link" for group in result.model.bars) > 2


def test_starters_that_shut_the_top_bars_out_of_too_wide_a_strip_fail():
    design = footing(**GIVEN).footing
    top = design.steel.top
    shut = replace(design.steel, top=replace(top, space=replace(top.space, taken=((-150, 150),))))
    (found,) = (
        each for each in analyse_footing(design.envelope, shut).checks if each.id == "top.gap"
    )
    assert (found.demand, found.capacity) == (300 + top.largest, 300)


def test_fewer_starters_are_used_where_the_top_bars_have_no_space():
    result = design_of(random_footing(265))
    assert result.ok and result.footing.basis.few_starters
