"""Each fault is put into a sound cage, and must be found."""

from dataclasses import replace

import numpy as np
import pytest
import shapely
from walls import BOOK_BARS, SIZED, WIDE_CRACKS, designed

from retwall_cad.structures.wall.verification import verify
from retwall_cad.verification.nearness import segment_distances


@pytest.fixture(scope="module")
def wall():
    result = designed(SIZED | {"length": 15}, bars=BOOK_BARS, materials=WIDE_CRACKS)
    assert result.ok
    return result


def group(wall, role, member="stem"):
    return next(g for g in wall.model.bars if g.member == member and role in g.role)


def faults(wall, *changed):
    by_set = {each.mark: each for each in changed}
    model = replace(wall.model, bars=tuple(by_set.get(g.mark, g) for g in wall.model.bars))
    return {c.id for c in verify(model, wall.wall.cuts, wall.wall.basis.code) if not c.ok}


def bent(bars, move):
    runs = (replace(run, path=tuple(move(*point) for point in run.path)) for run in bars.runs)
    return replace(bars, runs=tuple(runs))


def test_cover_to_a_face(wall):
    assert faults(wall, bent(group(wall, "bottom", "toe"), lambda x, y, z: (x, y, z - 1))) == {
        "bars.cover"
    }


def test_cover_to_an_end(wall):
    assert "bars.cover" in faults(
        wall, bent(group(wall, "along", "key"), lambda x, y, z: (x, y - 30, z))
    )


def test_a_bar_outside_the_concrete(wall):
    assert "bars.cover" in faults(
        wall, bent(group(wall, "closer"), lambda x, y, z: (x + 900, y, z))
    )


def test_a_bar_along_the_wall_through_the_uprights(wall):
    assert "bars.clash" in faults(
        wall, bent(group(wall, "horizontal"), lambda x, y, z: (x + 3, y, z))
    )


def test_a_chair_through_the_mat(wall):
    assert faults(wall, bent(group(wall, "chair", "base"), lambda x, y, z: (x, y, z + 8))) == {
        "bars.clash"
    }


@pytest.mark.parametrize(("aside", "fault"), [(0, "bars.clash"), (30, "bars.clear_spacing")])
def test_a_set_in_or_too_near_anothers_lane(wall, aside, fault):
    long, short = group(wall, "earth face, starter"), group(wall, "curtailed")
    offset = 1 if group(wall, "full height").runs[0].path[0][1] < long.runs[0].path[0][1] else -1
    shift = (
        long.runs[0].path[0][1]
        - short.runs[0].path[0][1]
        + 2 * short.runs[0].step[1] / 2
        + offset * aside
    )
    assert fault in faults(wall, bent(short, lambda x, y, z: (x, y + shift, z)))


def test_a_cut_off_too_low(wall):
    lower = bent(group(wall, "curtailed"), lambda x, y, z: (x, y, min(z, 450 + 850)))
    assert faults(wall, lower) == {"bars.capacity.stem"}


def test_missing_heel_bars(wall):
    bars = group(wall, "top", "heel")
    fewer = replace(bars, runs=(replace(bars.runs[0], count=bars.runs[0].count // 2),))
    assert faults(wall, fewer) == {"bars.capacity.heel"}


def test_a_short_foot(wall):
    short = bent(group(wall, "earth face, starter"), lambda x, y, z: (max(x, 1200), y, z))
    assert "bars.anchorage.stem" in faults(wall, short)


def test_a_toe_bar_that_stops_under_the_stem(wall):
    short = bent(group(wall, "bottom", "toe"), lambda x, y, z: (min(x, 1300), y, z))
    assert "bars.anchorage.toe" in faults(wall, short)


def test_a_short_lap_at_the_joint(wall):
    short = bent(group(wall, "earth face, starter"), lambda x, y, z: (x, y, min(z, 450 + 900)))
    assert faults(wall, short) == {"bars.lap"}


def test_a_short_lap_along_the_wall(wall):
    ends = group(wall, "along the wall, end", "key")
    start = max(run.path[0][1] for run in ends.runs)
    assert faults(wall, bent(ends, lambda x, y, z: (x, y + 100 * (y == start), z))) == {"bars.lap"}


def test_laps_side_by_side(wall):
    def same_way_round(bars, first):
        def run(each):
            (x, start, z), (_, end, _) = each.path
            turned = (start < 100) != first
            ys = (15_000 - end, 15_000 - start) if turned else (start, end)
            return replace(each, path=tuple((x, y, z) for y in ys))

        return replace(bars, runs=tuple(map(run, bars.runs)))

    long, short = group(wall, "along the wall", "key"), group(wall, "along the wall, end", "key")
    assert faults(wall, same_way_round(long, True), same_way_round(short, False)) == {
        "bars.stagger"
    }


def test_a_bar_longer_than_stock(wall):
    longer = bent(
        group(wall, "along", "key"), lambda x, y, z: (x, y + 100 * (12_000 < y < 13_000), z)
    )
    assert faults(wall, longer) == {"bars.stock"}


def test_bends_too_tight_or_too_big_for_their_legs(wall):
    assert "bars.bend_radius" in faults(wall, replace(group(wall, "closer"), bend_radius=16))
    assert "bars.bends" in faults(wall, replace(group(wall, "closer"), bend_radius=60))


def test_segment_distances_agree_with_shapely_in_a_tilted_plane():
    rng = np.random.default_rng(1)
    ends = rng.integers(-4, 5, (3000, 4, 2)).astype(float)
    ends = ends[np.any(ends[:, 0] != ends[:, 1], axis=1) & np.any(ends[:, 2] != ends[:, 3], axis=1)]
    flat = shapely.distance(shapely.linestrings(ends[:, :2]), shapely.linestrings(ends[:, 2:]))
    axes = np.linalg.qr(rng.normal(size=(3, 3)))[0]
    a, b, c, d = (ends @ axes[:2]).transpose(1, 0, 2)
    assert segment_distances(a, b - a, c + 2 * axes[2], d - c) == pytest.approx(np.hypot(flat, 2))
