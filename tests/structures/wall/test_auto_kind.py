import pytest
from walls import designed

from retwall_cad.api import summary
from retwall_cad.apps.cli import main


def tried(result):
    return {each["type"]: each for each in result.to_dict()["alternatives"]}


def test_each_kind_costs_what_it_would_alone_and_the_cheapest_is_chosen():
    result = designed({"type": "auto", "retained_height": 2})
    alone = {kind: designed({"type": kind, "retained_height": 2}) for kind in tried(result)}
    costs = {kind: each.quantities["cost"] for kind, each in alone.items()}
    assert list(costs) == ["gravity", "semigravity", "cantilever"]
    assert {k: each["quantities"]["cost"] for k, each in tried(result).items()} == pytest.approx(
        costs
    )
    assert result.to_dict()["geometry"] == alone[min(costs, key=costs.get)].to_dict()["geometry"]
    table = summary(result).splitlines()[1:4]
    assert all(f"{cost:.0f}" in line for cost, line in zip(costs.values(), table, strict=True))


def test_cheap_masonry_wins_and_does_not_leak_into_other_kinds():
    masonry = {"masonry": {"unit_weight": 22, "compression": 700}}
    wall = {"type": "auto", "retained_height": 1.5}
    kinds = tried(result := designed(wall, materials=masonry, rates={"masonry": 1000}))
    assert result.to_dict()["geometry"]["type"] == "gravity"
    assert kinds["cantilever"] == tried(designed(wall))["cantilever"]


def test_a_cheaper_kind_that_fails_is_not_chosen():
    sizes = {"stem_top": 0.25, "stem_bottom": 0.25, "toe": 0.5, "heel": 1.2, "base_thickness": 0.3}
    kinds = tried(result := designed({"type": "auto", "retained_height": 2} | sizes))
    assert kinds["gravity"]["quantities"]["cost"] < result.quantities["cost"]
    assert (kinds["gravity"]["ok"], result.ok, result.kind) == (False, True, "cantilever")


def test_a_kind_that_the_file_rules_out_is_not_tried():
    wall = {"type": "auto", "retained_height": 5.5, "toe": 0, "ribs": {"spacing": 2.5}}
    kinds = tried(designed(wall, foundation={"allowable_bearing": 350}))
    assert list(kinds) == ["cantilever", "counterfort"]
    assert kinds["counterfort"]["geometry"]["ribs"]["spacing"] == 2.5


@pytest.mark.parametrize("kind", ["gravity", "semigravity", "propped", "buttress"])
def test_each_kinds_starter_file_passes(kind, tmp_path, capsys):
    assert main(["new", kind, "-o", str(tmp_path / "wall.yaml")]) == 0
    assert main(["check", str(tmp_path / "wall.yaml")]) == 0
    assert f"{kind.capitalize()} wall" in capsys.readouterr().out
