"""Read from result.json, as another program would."""

import math
from itertools import pairwise

import numpy as np
import pytest
from walls import BOOK_BARS, SIZED, WIDE_CRACKS, designed

from retwall_cad.codes import CODES, Practice
from retwall_cad.core import bends
from retwall_cad.detailing.rows import pieces

LD_16 = 47 * 16


def marks(result, role, member="stem"):
    assert result.ok
    found = (
        bar | {"sets": [each for each in bar["sets"] if role in each["role"]]}
        for bar in result.to_dict()["bars"]
    )
    return [bar for bar in found if bar["sets"] and bar["member"] == member]


def path(bar):
    return np.array(bar["sets"][0]["path"])


@pytest.fixture(scope="module")
def wall():
    return designed(SIZED, bars=BOOK_BARS, materials=WIDE_CRACKS)


@pytest.mark.parametrize(("inside", "taken"), [(2, 2.07), (4, 2.93)])
def test_a_right_angle_takes_the_published_amount_off_the_outside_legs(inside, taken):
    corners, radius = [(0, 500), (0, 0), (800, 0)], 10 * inside + 5
    assert bends.outside_legs(corners, radius, 10) == pytest.approx([505, 805])
    assert 1310 - bends.true_length(corners, radius) == pytest.approx(10 * taken, abs=0.05)


def test_main_bars_lie_on_the_earth_face_and_turn_toward_the_toe(wall):
    (starter,) = marks(wall, "earth face, starter")
    top, corner, end = path(starter)
    assert top[0] == corner[0] == 1450 - 50 - 8
    assert end[0] < 1000 and end[2] == corner[2] < 100
    assert 450 - corner[2] + corner[0] - end[0] > LD_16


def test_tall_bars_are_lapped_to_starters_at_the_joint(wall):
    (starter,), (upper,) = marks(wall, "earth face, starter"), marks(wall, "full height")
    assert path(upper)[:, 2].min() == 450
    assert path(starter)[:, 2].max() - 450 >= 1.3 * LD_16
    assert abs(path(starter)[0, 1] - path(upper)[0, 1]) == pytest.approx(16, abs=2)


def test_a_stem_that_can_stand_has_no_starters():
    assert not marks(
        designed(SIZED, bars=BOOK_BARS | {"standing_height": 5}, materials=WIDE_CRACKS), "starter"
    )


def test_the_cut_off_is_a_depth_past_the_point_found_by_hand(wall):
    def spare(level):
        depth, area = 392 - 250 * level / 4750, 1340.4 / 2
        capacity = 0.87 * 415 * area * depth * (1 - area * 415 / (20_000 * depth)) / 1e6
        return capacity - 1.5 * (4.75 - level / 1000) ** 3

    theoretical = next(level for level in range(4750) if spare(level) >= 0)
    least = theoretical + 392 - 250 * theoretical / 4750
    (short,) = marks(wall, "curtailed")
    assert least <= path(short)[:, 2].max() - 450 <= least + 100
    assert short["spacing"] == 300


def test_two_stages_drop_one_bar_in_three_each():
    result = designed({"retained_height": 6}, limits={"least_spacing": 100}, rates={"fixing": 0})
    counts = [marks(result, role)[0]["count"] for role in ("full height", "cut-off 2", "cut-off 1")]
    assert sum(counts) >= 100 and max(counts) - min(counts) <= 2
    assert counts[0] == max(counts)


def test_long_and_short_bars_stand_evenly(four_lines):
    feet = [bar for bar in marks(four_lines, "earth face") if path(bar)[:, 2].min() < 300]
    ys = [
        s["path"][0][1] + i * s["step"][1]
        for b in feet
        for s in b["sets"]
        for i in range(s["count"])
    ]
    assert np.ptp(np.diff(sorted(ys))) < 0.01


def test_the_outer_bars_along_the_base_lie_inside_the_bends(wall):
    (heel,), (along,) = marks(wall, "top", "heel"), marks(wall, "top, along", "base")
    last = max(s["path"][0][0] + (s["count"] - 1) * s["step"][0] for s in along["sets"])
    radius = heel["bend_radius"] + heel["diameter"] / 2
    centre = path(heel)[1, ::2] - radius
    assert last < centre[0] or math.dist((last, path(along)[0, 2]), centre) < radius


def test_main_bars_turn_toward_the_toe_even_over_a_deep_key():
    (starter,) = marks(
        designed(SIZED | {"key": {"depth": 0.6}}, bars=BOOK_BARS, materials=WIDE_CRACKS),
        "earth face, starter",
    )
    _, corner, end = path(starter)
    assert end[0] < 1000 and end[2] == corner[2] > 0


def test_every_family_of_bars_is_there(wall):
    bars = wall.to_dict()["bars"]
    families = {(b["member"], each["role"].split(",")[0]) for b in bars for each in b["sets"]}
    assert families >= {
        *(("stem", role) for role in ("earth face", "front face", "horizontal", "top closer")),
        *(("base", role) for role in ("top", "bottom", "chair")),
        *(("toe", "bottom"), ("heel", "top"), ("key", "U bar"), ("key", "along the wall")),
    }


@pytest.mark.parametrize(("given", "percent"), [({}, 0.2), ({"horizontal_steel": 0.12}, 0.12)])
def test_horizontal_steel(given, percent):
    bars = marks(designed(SIZED, bars=given), "horizontal")
    area = sum(bar["count"] * math.pi * bar["diameter"] ** 2 / 4 for bar in bars)
    assert percent <= 100 * area / (325 * 4750) <= 1.45 * percent


def test_a_thin_top_has_one_grid():
    result = designed(SIZED | {"stem_top": 0.15})
    assert marks(result, "horizontal, earth face") and not marks(result, "closer")
    front_top = max(path(bar)[:, 2].max() for bar in marks(result, "front face"))
    assert 150 < 450 - 300 * (front_top - 450) / 4750 <= 200


def test_a_bar_taller_than_stock_has_a_second_lap():
    sizes = {"toe": 3, "heel": 6, "base_thickness": 1.6, "stem_top": 0.4, "stem_bottom": 1.7}
    result = designed(
        {"height": 15, "founding_depth": 2, **sizes},
        foundation={"allowable_bearing": 500},
        materials={"concrete": "M35", "steel": "Fe500"},
    )
    assert len(marks(result, "upper lift")) == 2
    assert max(bar["cut_length"] for bar in result.to_dict()["bars"]) <= 12_000


@pytest.mark.parametrize("lap", [250, 400, 800, 1050])
def test_long_bars_fit_stock_and_stagger_at_every_length(lap):
    code = CODES["IS456"].build("M20", "Fe415", Practice())
    for length in range(12_025, 200_000, 175):
        lengths = pieces(code, length, lap)
        assert max(lengths) <= 12_000
        assert sum(lengths) - lap * (len(lengths) - 1) == length
        centres = sorted(
            end - lap * (number + 0.5)
            for order in (lengths, lengths[::-1])
            for number, end in enumerate(np.cumsum(order[:-1]))
        )
        assert min(b - a for a, b in pairwise(centres)) >= 1.3 * lap, length


def _points(bar):
    """Every bar's centreline, as points about 3 mm apart."""
    radius = bar["bend_radius"] + bar["diameter"] / 2
    for run in bar["sets"]:
        curve = np.array(bends.rounded(run["path"], radius))
        along = np.append(0, np.linalg.norm(np.diff(curve, axis=0), axis=1).cumsum())
        at = np.arange(0, along[-1], 3)
        first = np.column_stack([np.interp(at, along, curve[:, axis]) for axis in range(3)])
        yield from (first + i * np.array(run["step"]) for i in range(run["count"]))


@pytest.mark.parametrize(
    ("sizes", "bars"),
    [
        ({}, {}),
        ({"toe": 0, "batter": "both"}, {}),
        ({}, {"stem": {"spacing": 130}, "heel": {"spacing": 175}}),
    ],
)
def test_no_bar_passes_through_another_by_plain_sampling(sizes, bars):
    result = designed({"retained_height": 2.6, "length": 1.5, **sizes}, bars=bars)
    assert result.ok
    cage = [(points, b["diameter"] / 2) for b in result.to_dict()["bars"] for points in _points(b)]
    near_pairs = 0
    for i, (first, r1) in enumerate(cage):
        for second, r2 in cage[:i]:
            a = first[np.all((first > second.min(0) - 30) & (first < second.max(0) + 30), axis=1)]
            if len(a):
                b = second[np.all((second > a.min(0) - 30) & (second < a.max(0) + 30), axis=1)]
                nearest = np.linalg.norm(a[:, None] - b, axis=2).min(initial=99)
                near_pairs += nearest < r1 + r2 + 2
                assert nearest >= r1 + r2 - 0.3
    assert near_pairs > 100
