"""What the site and the office allow, and what the search saves."""

import pytest
from walls import advice, check, designed, failing, on_site

import retwall_cad

WALL = {"retained_height": 4}


def sizes(result):
    return result.to_dict()["geometry"]


@pytest.mark.parametrize(("member", "most"), [("toe", 0.4), ("heel", 1.0), ("toe", 0.17)])
def test_a_projection_keeps_within_its_limit_at_a_price(four_lines, member, most):
    result = designed(WALL, limits={member: most})
    assert result.ok
    assert sizes(result)[member] <= most < sizes(four_lines)[member]
    assert result.quantities["cost"] > four_lines.quantities["cost"]


def test_limits_that_no_wall_can_meet_are_kept_and_the_wall_fails():
    result = designed(WALL, limits={"toe": 0.3, "heel": 0.3})
    assert "overturning" in failing(result)
    assert (sizes(result)["toe"], sizes(result)["heel"]) == (0.3, 0.3)
    assert any("limits.heel" in line for line in advice(result))


@pytest.mark.parametrize("kind", ["cantilever", "counterfort", "semigravity", "propped"])
def test_only_the_allowed_bars_are_used(kind):
    result = designed(WALL | {"type": kind, "length": 6}, limits={"bar_sizes": "10, 16"})
    assert result.ok
    assert {bar["diameter"] for bar in result.to_dict()["bars"]} <= {10, 16}


@pytest.mark.parametrize("kind", ["cantilever", "gravity"])
def test_a_target_holds_every_check_of_strength_and_stability(kind):
    result = designed(WALL | {"type": kind}, limits={"utilisation": 0.8})
    kinds = {"overturning", "sliding", "bearing", "flexure", "shear", "compression"}
    held = [each for each in result.checks if kinds & set(each.id.split("."))]
    assert result.ok and len(held) >= 4
    assert 0.7 < max(each.utilisation for each in held) <= 0.8 + 1e-9


def test_a_given_wall_that_misses_the_target_fails_that_alone(four_lines):
    names = ("toe", "heel", "base_thickness", "stem_top", "stem_bottom", "key", "founding_depth")
    given = WALL | {name: sizes(four_lines)[name] or "none" for name in names}
    result = designed(given, limits={"utilisation": 0.7})
    assert failing(result) == {"target"}
    assert check(result, "target").capacity == 0.7


def test_least_carbon_is_least_cost_at_the_carbon_rates(four_lines):
    rates = {"concrete": 100, "steel": 4, "formwork": 2, "excavation": 1}
    green = designed(WALL, limits={"minimise": "carbon"}, carbon=rates)
    q = green.quantities
    priced = designed(WALL, rates=rates | {"fixing": 0})
    assert sizes(green) == sizes(priced)
    assert green.model.bars == priced.model.bars
    assert green.model.bars != four_lines.model.bars
    assert q["carbon"] == pytest.approx(sum(rate * q[name] for name, rate in rates.items()))
    assert q["carbon"] < sum(rate * four_lines.quantities[name] for name, rate in rates.items())


def test_the_customary_wall_passes_and_costs_what_the_saving_says(four_lines):
    data = four_lines.to_dict()
    usual, height = data["customary"], data["geometry"]["height"]
    saving = usual.pop("saving")
    assert usual["base_thickness"] == usual["stem_bottom"] >= height / 12
    width = usual["toe"] + usual["stem_bottom"] + usual["heel"]
    assert usual["toe"] == pytest.approx(width / 3, abs=0.05)
    built = designed(WALL | usual)
    assert built.ok
    scheduled = 1 - four_lines.quantities["cost"] / built.quantities["cost"]
    assert 0 < saving == pytest.approx(scheduled, abs=0.01)


@pytest.mark.parametrize(
    ("wall", "groups", "words"),
    [
        (WALL | {"toe": 1}, {"limits": {"toe": 0.5}}, "limits.toe"),
        (WALL, {"limits": {"bar_sizes": "10 13"}}, "13"),
        (WALL, {"limits": {"bar_sizes": "10 12"}, "bars": {"stem": {"diameter": 16}}}, "bar_sizes"),
    ],
)
def test_limits_that_contradict_the_file_are_refused(wall, groups, words):
    with pytest.raises(retwall_cad.InputError, match=words):
        retwall_cad.load(on_site(wall, **groups))
