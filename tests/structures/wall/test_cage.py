"""A cage that is easy to fix: its spacings, marks and cut-offs, and the price of the work."""

import pytest
from walls import SIZED, designed, failing, sample

ALL_GIVEN = {"stem": {"diameter": 16, "spacing": 125}}


def marks(result):
    return {bar["range"] or bar["mark"] for bar in result.to_dict()["bars"]}


def closest(result):
    return min(run["spacing"] for bar in result.to_dict()["bars"] for run in bar["sets"])


def test_fixing_is_priced_by_the_bar_and_by_the_bend():
    free, priced = (designed(SIZED, bars=ALL_GIVEN, rates={"fixing": rate}) for rate in (0, 30))
    for result, rate in ((free, 0), (priced, 30)):
        data = result.to_dict()
        q = data["quantities"]
        assert q["fixing"] == sum(b["count"] * (1 + len(b["inside_angles"])) for b in data["bars"])
        rest = 8000 * q["concrete"] + 80 * q["steel"] + 600 * q["formwork"] + 300 * q["excavation"]
        assert q["cost"] == pytest.approx(rest + rate * q["fixing"])
        assert sum(line.amount for line in result.bill) == pytest.approx(q["cost"])


def test_dearer_fixing_gives_fewer_bars():
    cheap, dear = (designed(SIZED, rates={"fixing": rate}) for rate in (0, 300))
    assert dear.quantities["fixing"] < cheap.quantities["fixing"]


@pytest.mark.parametrize(
    ("name", "least"), [("four-lines", 125), ("buttress", 125), ("aci-us-units", 152.4)]
)
def test_bars_are_far_enough_apart_to_fix(name, least):
    assert closest(sample(name)) >= least


def test_a_least_spacing_that_is_given_is_kept():
    result = designed(SIZED, limits={"least_spacing": 200})
    assert result.ok and closest(result) >= 200


def test_bars_come_closer_only_where_nothing_else_works():
    """The foot needs about 1030 mm²/m. Ø12 gives 905 at 125, and 1131 at 100."""
    wall, given = SIZED | {"stem_bottom": 0.55, "toe": 0.9}, {"bars": {"stem": {"diameter": 12}}}
    result = designed(wall, **given)
    assert result.ok and result.to_dict()["members"]["stem"]["bars"]["spacing"] == 100
    assert failing(designed(wall, **given, limits={"least_spacing": 125}))


@pytest.mark.parametrize(
    ("name", "most"), [("four-lines", 15), ("counterfort", 29), ("counterfort-given-ribs", 29)]
)
def test_there_are_few_marks(name, most):
    assert len(marks(sample(name))) <= most


def test_identical_bars_of_a_member_share_a_mark(four_lines):
    (shared,) = (
        bar
        for bar in four_lines.to_dict()["bars"]
        if bar["member"] == "base" and bar["shape"] == "straight"
    )
    assert shared["role"] == "bottom and top, along the wall"
    assert {run["role"] for run in shared["sets"]} == {
        "bottom, along the wall",
        "top, along the wall",
    }


@pytest.mark.parametrize("name", ["four-lines", "tall-with-surcharge", "eurocode", "aci-us-units"])
def test_no_bar_stops_beside_a_lap(name):
    sets = [run for bar in sample(name).to_dict()["bars"] for run in bar["sets"]]
    tops = {run["role"]: max(z for _, _, z in run["path"]) for run in sets}
    laps = max(top for role, top in tops.items() if role.endswith("starter"))
    assert tops["earth face, curtailed"] > laps + 250


@pytest.mark.parametrize("name", ["four-lines", "aci-us-units"])
def test_no_horizontal_bar_passes_through_a_weep_hole(name):
    model = sample(name).model
    rows = [group for group in model.bars if group.member == "stem" and group.longitudinal]
    gaps = [
        abs(run.bar(i)[0][2] - level) - group.diameter / 2
        for group in rows
        for run in group.runs
        for i in range(run.count)
        for _, level in model.set_out.weep_holes
    ]
    assert min(gaps) > model.set_out.weep_diameter / 2


def test_an_inner_link_has_a_through_bar_in_each_corner():
    bars = sample("footing-with-beam").model.bars
    link = next(group for group in bars if group.role == "inner link")
    leg = max(x for x, _, _ in link.runs[0].path)
    for role in ("top, along", "bottom, along"):
        (held,) = [group for group in bars if (group.member, group.role) == ("beam", role)]
        xs = [run.bar(i)[0][0] for run in held.runs for i in range(run.count)]
        ends = [y for _, y, _ in held.runs[0].path]
        places = [run.bar(i)[0][1] for run in link.runs for i in range(run.count)]
        assert min(ends) <= min(places) and max(places) <= max(ends)
        for side in (-1, 1):
            assert any(0 < leg - side * x < link.bend_radius + held.diameter for x in xs)
