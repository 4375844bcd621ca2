"""What must hold over seeded sites of the kind that users bring."""

import copy
import random

import pytest
from walls import check, design_of, ordinary_site
from wedges import factors_on_planes

# A wall is found for every other seed. This is a gravity wall held to a shallow depth, under an
# endless slope, water and an earthquake: a wider base gains thrust as fast as weight.
NO_WALL = {0}


@pytest.mark.parametrize("batch", range(4))
def test_an_ordinary_site_gets_a_wall(batch, subtests):
    for seed in range(6 * batch, 6 * batch + 6):
        with subtests.test(seed=seed):
            assert design_of(ordinary_site(seed)).ok == (seed not in NO_WALL)


def changed(file, group, name, by):
    file = copy.deepcopy(file)
    if name in file[group]:
        file[group][name] = round(max(file[group][name] + by, 0), 2)
    return file


@pytest.mark.parametrize("seed", range(8))
def test_a_better_site_never_gets_a_dearer_wall(seed):
    file = ordinary_site(seed, "gravity" if seed % 4 == 3 else "cantilever", plain=True)
    file["wall"]["retained_height"] = min(file["wall"]["retained_height"], 4.5)
    cost = design_of(file).quantities["cost"]
    for change in (
        ("foundation", "allowable_bearing", 300),
        ("foundation", "base_friction", 0.05),
        ("foundation", "friction_angle", 2),
        ("backfill", "friction_angle", 2),
        ("loads", "surcharge", -5),
    ):
        if (better := changed(file, *change)) != file:
            result = design_of(better)
            assert result.ok and result.quantities["cost"] <= 1.02 * cost, change


def keyed_site(seed):
    """A limit on the heel makes most of these need a key."""
    rng = random.Random(f"keyed {seed}")
    height = round(rng.uniform(1.5, 4.5), 1)
    ground = {"allowable_bearing": 300, "base_friction": rng.choice([0.45, 0.5, 0.55, 0.6])}
    if seed % 2:
        ground |= {"friction_angle": rng.randint(33, 38), "unit_weight": 19}
    return {
        "wall": {"retained_height": height, "founding_depth": rng.choice([0.8, 1, 1.2])},
        "backfill": {
            "unit_weight": rng.choice([17, 19]),
            "friction_angle": rng.randint(31, 36),
            "slope": rng.choice([0, 0, 10]),
        },
        "foundation": ground,
        "loads": {"surcharge": rng.choice([0, 10])},
        "limits": {"heel": round(max(height * rng.uniform(0.1, 0.35), 0.3), 1)},
    }


@pytest.mark.parametrize("seed", range(10))
def test_a_keyed_wall_that_passes_holds_on_both_planes(seed):
    file = keyed_site(seed)
    data = design_of(file).to_dict()
    assert data["ok"] and data["geometry"]["key"]
    assert min(factors_on_planes(file, data)) >= 1.4 / 0.9 - 1e-6


@pytest.mark.parametrize("seed", range(6))
def test_the_fill_never_changes_what_the_ground_resists(seed):
    """With no heel, no fill stands on the base, so all the resistance is the ground's own."""
    file = keyed_site(seed)
    file["backfill"]["slope"] = 0
    file["wall"] |= {"toe": 2, "heel": 0, "base_thickness": 0.5, "stem_bottom": 0.5}
    file["wall"]["key"] = {"depth": 0.5, "offset": 0.5} if seed % 3 else "none"
    file["assume"] = {"passive": "full", "key_method": "textbook" if seed > 3 else "planes"}
    found = []
    for weight, angle in ((17, 30), (17, 40), (21, 30)):
        fill = {"unit_weight": weight, "friction_angle": angle, "coefficient": 5 / weight}
        found.append(check(design_of(file | {"backfill": fill}), "sliding").capacity)
    assert found == pytest.approx([found[0]] * 3)
