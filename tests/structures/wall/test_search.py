import dataclasses
import itertools

import numpy as np
import pytest
from walls import GRADES, KINDS, SIZED, advice, designed, failing, on_site, random_wall

import retwall_cad
from retwall_cad.core import excess
from retwall_cad.structures.wall.analysis.spacings import spacings
from retwall_cad.structures.wall.cantilever.sizing import cheapest
from retwall_cad.structures.wall.method import method_of, wall_basis
from retwall_cad.structures.wall.sizing.grid import grids
from retwall_cad.structures.wall.sizing.reinforcing import Reinforcer
from retwall_cad.structures.wall.sizing.size_wall import size_wall
from retwall_cad.structures.wall.stability.checks import stability_limits

SIZES = ("toe", "heel", "base_thickness", "stem_top", "stem_bottom")


def brute_force(basis):
    """Every stable wall on the grid gets its bars, with no bound to prune by."""
    grid, reinforcer = grids(basis)[0], Reinforcer(basis, spacings(basis.spec))
    toe, heel = grid.plans()
    costs = []
    for thickness, foot in itertools.product(grid.base_thickness, grid.stem_bottom):
        top = foot if grid.parallel else grid.stem_top[0]
        walls = grid.wall(thickness, top, np.full(len(toe), foot), toe, heel)
        walls = grid.with_keys(walls)
        walls = walls.take(excess(stability_limits(basis, walls)) == 0)
        if len(walls.toe) and (best := reinforcer.best(walls)).excess == 0:
            costs.append(best.cost)
    return min(costs)


@pytest.mark.parametrize(
    "wall",
    [
        on_site({"retained_height": 1.8}),
        on_site({"retained_height": 4, "toe": 0.9}, loads={"surcharge": 15}),
        on_site(
            {"retained_height": 5, "stem_bottom": 0.55, "base_thickness": 0.5, "batter": "back"}
        ),
        on_site({"retained_height": 3, "toe": 0}, rates={"steel": 300}),
        on_site({"retained_height": 3, "heel": 1.2}, rates={"steel": 0}),
        random_wall(6),
        on_site({"type": "propped", "retained_height": 2.5, "toe": 0.5, "prop": {"foot": "fixed"}}),
        on_site({"type": "semigravity", "retained_height": 2, "base_thickness": 0.3, "toe": 0.4}),
        on_site({"retained_height": 3, "toe": 0.9}, water={"behind": 2}, backfill={"slope": 10}),
        on_site(
            {"retained_height": 2, "stem_bottom": 0.3, "base_thickness": 0.35},
            seismic={"kh": 0.15},
            loads={"top": {"live": {"horizontal": 4}}},
        ),
    ],
)
def test_pruning_never_loses_the_cheapest_wall(wall):
    basis = wall_basis(retwall_cad.load(wall))
    assert cheapest(Reinforcer(basis, spacings(basis.spec))).cost == pytest.approx(
        brute_force(basis)
    )


# For each kind: the sizes that are held, and the projection that is left open.
SMALL_GRIDS = {
    "cantilever": ({"heel": 1.7, "stem_bottom": 0.35}, "toe"),
    "gravity": ({"heel": 0.2, "stem_bottom": 2.2, "stem_top": 0.5}, "toe"),
    "semigravity": ({"heel": 0.8, "stem_bottom": 1.1, "stem_top": 0.35}, "toe"),
    "propped": (
        {"heel": 0.4, "stem_bottom": 0.3, "prop": {"foot": "pinned", "floor": True}},
        "toe",
    ),
    "counterfort": ({"heel": 1.9, "stem_bottom": 0.25, "stem_top": 0.25}, "toe"),
    "buttress": ({"toe": 2.0, "stem_bottom": 0.25, "stem_top": 0.25}, "heel"),
}


@pytest.mark.parametrize("code", ["IS456", *GRADES])
@pytest.mark.parametrize("kind", KINDS)
def test_each_kind_and_code_finds_the_cheapest_of_a_small_grid(kind, code):
    """The thickness and one projection are open. Each pair is then given in turn, and so sized
    with no search at all."""
    held, free = SMALL_GRIDS[kind]
    wall = held | {"type": kind, "height": 3.6, "founding_depth": 1, "length": 6, "key": "none"}
    if kind in ("counterfort", "buttress"):
        wall["ribs"] = {"spacing": 3.3, "thickness": 0.35}
    concrete, steel = (each[0] for each in GRADES.get(code, (["M25"], ["Fe500"])))
    site = {"materials": {"concrete": concrete, "steel": steel}, "limits": {free: 0.5}}
    site["foundation"] = {"base_friction": 0.75, "allowable_bearing": 250}
    spec = retwall_cad.load(on_site(wall, code=code, **site))
    method = method_of(spec.wall.kind)
    found, costs = size_wall(wall_basis(spec), spacings(spec), method), []
    thicknesses = grids(wall_basis(spec))[0].base_thickness[:4]
    shortest = 3 if kind == "gravity" else 6
    for thickness, length in itertools.product(thicknesses, np.arange(shortest, 11) / 20):
        given = dataclasses.replace(spec.wall, base_thickness=thickness, **{free: length})
        basis = wall_basis(dataclasses.replace(spec, wall=given))
        sized = size_wall(basis, spacings(spec), method)
        # Only a wall that would win needs its checks.
        if sized.cost < found.cost + 1e-6 and all(
            c.ok for c in method.analyse(basis, sized).checks
        ):
            costs.append(sized.cost)
    assert found.cost == pytest.approx(min(costs))


def test_no_neighbour_on_the_grid_is_cheaper_as_scheduled(four_lines):
    data = four_lines.to_dict()
    sizes = {name: data["geometry"][name] for name in ("retained_height", "founding_depth", *SIZES)}
    passing = 0
    for name, step in itertools.product(SIZES, (-0.05, 0.05)):
        other = designed(sizes | {name: round(sizes[name] + step, 2)})
        # Neither may be thinner than it is.
        if other.ok and (name, step) not in (("stem_top", -0.05), ("base_thickness", -0.05)):
            passing += 1
            assert other.quantities["cost"] > 0.995 * data["quantities"]["cost"], (name, step)
    assert passing >= 4


def test_sizes_are_on_the_grid_and_practical(four_lines):
    geometry = four_lines.to_dict()["geometry"]
    assert all(round(1000 * geometry[name]) % 50 == 0 for name in SIZES)
    assert geometry["stem_top"] >= 0.2
    # With no key, a block of fill needs 0.52 of its height, and a toe adds to that.
    assert 0.52 <= geometry["base_width"] / geometry["height"] <= 0.8


def test_given_sizes_and_bars_are_held():
    bars = {
        "stem": {"diameter": 20, "spacing": 130},
        "toe": {"diameter": 16},
        "heel": {"spacing": 175},
    }
    data = designed({"retained_height": 4, "toe": 0.83, "stem_top": 0.23}, bars=bars).to_dict()
    assert data["ok"]
    assert (data["geometry"]["toe"], data["geometry"]["stem_top"]) == (0.83, 0.23)
    for member, given in bars.items():
        assert given.items() <= data["members"][member]["bars"].items()


def test_a_key_is_added_only_where_sliding_needs_it():
    assert designed(SIZED).to_dict()["geometry"]["key"] == {
        "depth": 0.3,
        "width": 0.45,
        "offset": 1.0,
    }
    assert designed(SIZED, foundation={"base_friction": 0.7}).to_dict()["geometry"]["key"] is None


def test_a_chosen_key_is_no_deeper_than_it_must_be():
    slippery = {"base_friction": 0.46}
    key = designed(SIZED, foundation=slippery).to_dict()["geometry"]["key"]
    shallower = key | {"depth": round(key["depth"] - 0.05, 2)}
    assert key["depth"] > 0.3
    assert failing(designed(SIZED | {"key": shallower}, foundation=slippery)) == {"sliding"}


def test_dearer_steel_buys_less_of_it():
    usual, dear = (
        designed({"retained_height": 4, "founding_depth": 1.25}, rates={"steel": rate}).quantities
        for rate in (80, 800)
    )
    assert dear["steel"] < usual["steel"] and dear["concrete"] > usual["concrete"]


def test_when_nothing_fits_the_blocking_check_and_a_mend_are_named():
    result = designed(
        {"retained_height": 4, "heel": 0.3, "key": "none"}, foundation={"base_friction": 0.3}
    )
    (line,) = advice(result)
    assert failing(result) == {"sliding"}
    assert line.startswith("sliding") and "wall.key: auto" in line and "wall.heel" in line
