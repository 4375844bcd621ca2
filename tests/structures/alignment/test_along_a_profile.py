"""Panels, steps and sections; and that every file shows the same whole wall."""

import csv
import itertools
import random
from collections import Counter

import ifcopenshell
import ifcopenshell.geom
import ifcopenshell.util.shape
import ifcopenshell.validate
import numpy as np
import pytest
from reading_back import bvbs_records, packed, pdf_text, stored
from sheet_faults import sheet_faults
from walls import ROOT, design_of, make_sheets, on_site, sample

import retwall_cad
from retwall_cad.drafting.primitives import Text
from retwall_cad.export import DEFAULT_FORMATS
from retwall_cad.structures.alignment.sizing import groupings

pytestmark = pytest.mark.xdist_group("profile")


def along(folder, rows, wall=None, alignment=None, **groups):
    path = folder / "levels.csv"
    path.write_text("\n".join(["chainage,top,ground", *(",".join(map(str, row)) for row in rows)]))
    file = on_site(wall or {}, alignment={"profile": str(path), **(alignment or {})}, **groups)
    return design_of(file)


def each_bar(data):
    for bar in data["bars"]:
        for run in bar["sets"]:
            yield bar, np.array(run["path"]) + np.arange(run["count"])[:, None, None] * run["step"]


def assert_it_follows(data, rows, depth, step=0.3, highest=1.0):
    chainages, tops, grounds = np.transpose(rows)
    panels = data["panels"]
    joints = [panels[0]["from"], *(panel["to"] for panel in panels)]
    assert [panel["from"] for panel in panels] == joints[:-1]
    assert (joints[0], joints[-1]) == pytest.approx((chainages[0], chainages[-1]))
    for panel in panels:
        at = np.linspace(panel["from"], panel["to"], 201)
        top = np.interp(at, at[[0, -1]], panel["top_levels"])
        assert (np.interp(at, chainages, grounds) - panel["base_level"]).min() >= depth - 1e-5
        assert -1e-5 <= (top - np.interp(at, chainages, tops)).min() < 0.03
        assert (
            top.max() - panel["base_level"]
            <= data["sections"][panel["section"]]["geometry"]["height"] + 1e-5
        )
    rises = np.diff([panel["base_level"] for panel in panels])
    assert np.abs(rises).max(initial=0) <= highest + 1e-6
    assert rises / step == pytest.approx(np.round(rises / step), abs=1e-4)


def assert_bars_fit_their_panels(data):
    """Inside the cover at the top and at the joints; and the upright ones reach the top."""
    origin, marks = data["panels"][0]["from"], [bar["mark"] for bar in data["bars"]]
    joints = 1000 * (np.array([panel["to"] for panel in data["panels"]]) - origin)
    held, gaps = Counter(), {}
    for bar, paths in each_bar(data):
        number = np.searchsorted(joints, paths[0, 0, 1])
        panel, ys = data["panels"][number], paths[..., 1] / 1000 + origin
        assert panel["from"] + 0.049 < ys.min() and ys.max() < panel["to"] - 0.049
        under = (
            1000 * np.interp(ys, (panel["from"], panel["to"]), panel["top_levels"]) - paths[..., 2]
        )
        assert under.min() >= 50
        assert paths[..., 2].min() >= 1000 * panel["base_level"] + 50 or bar["member"] == "key"
        held[number, bar["mark"]] += len(paths)
        if bar["member"] == "stem" and "earth face" in bar["role"]:
            gaps.setdefault(number, []).extend(zip(ys[:, 0], under.min(axis=1), strict=True))
    assert len(set(marks)) == len(marks)
    assert held == {(i, m): n for i, p in enumerate(data["panels"]) for m, n in p["bars"].items()}
    for number, found in gaps.items():
        panel = data["panels"][number]
        reaching = sorted([panel["from"], panel["to"], *(y for y, gap in found if gap < 200)])
        assert np.diff(reaching).max() <= 0.46


def volume(prism):
    def area(outline):
        x, z = np.transpose(outline)
        return abs(x @ np.roll(z, 1) - z @ np.roll(x, 1)) / 2

    first, last = np.array(prism["outline"]), np.array(prism.get("end_outline", prism["outline"]))
    mean = (area(first) + 4 * area((first + last) / 2) + area(last)) / 6
    return mean * (prism["to"] - prism["from"]) / 1e9


def test_the_sample_follows_its_profile():
    data = sample("along-a-road").to_dict()
    rows = retwall_cad.load(ROOT / "samples" / "along-a-road.yaml").stations
    assert_it_follows(data, rows, depth=1)
    assert_bars_fit_their_panels(data)
    assert (len(data["panels"]), rows[-1][0] - rows[0][0]) == (30, 300)
    assert sum(map(volume, data["concrete"])) == pytest.approx(data["quantities"]["concrete"])


@pytest.mark.parametrize("seed", range(6))
def test_random_profiles(tmp_path, seed):
    rng = random.Random(seed)
    chainages = np.cumsum([rng.uniform(-30, 2000), *(rng.uniform(3, 14) for _ in range(5))])
    grounds = np.cumsum([rng.uniform(-5, 500), *(rng.uniform(-0.9, 0.9) for _ in range(5))])
    tops = grounds + np.maximum(np.cumsum([2, *(rng.uniform(-1, 1.2) for _ in range(5))]), 0)
    rows = np.round([chainages, tops, grounds], 3).T
    kind = ("cantilever", "cantilever", "gravity", "cantilever", "semigravity", "cantilever")[seed]
    wall = {"type": kind, "founding_depth": 0.8, "batter": ("front", "back", "both")[seed % 3]}
    parts = {"sections": 2, "panel_length": rng.choice([4, 7.5, 15]), "step": 0.25}
    code = {3: ("EC2", "C30/37", "B500B"), 5: ("ACI318", "4000 psi", "Grade 60")}.get(seed)
    more = {"code": code[0], "materials": {"concrete": code[1], "steel": code[2]}} if code else {}
    result = along(tmp_path, rows, wall, parts, **more)
    data = result.to_dict()
    assert result.ok, result.failing_ids
    assert len(data["sections"]) <= 2
    assert_it_follows(data, rows, depth=0.8, step=0.25)
    if kind != "semigravity":
        assert_bars_fit_their_panels(data)
    assert sum(map(volume, data["concrete"])) == pytest.approx(data["quantities"]["concrete"])
    assert [fault for sheet in make_sheets(result) for fault in sheet_faults(sheet)] == []


def test_a_level_profile_is_one_wall_several_times(tmp_path):
    data = along(tmp_path, [(0, 54, 50), (30, 54, 50)], {"founding_depth": 1}).to_dict()
    one = design_of(on_site({"retained_height": 4, "founding_depth": 1}))
    assert [panel["base_level"] for panel in data["panels"]] == [49] * 3
    assert data["sections"]["S1"]["geometry"] == one.to_dict()["geometry"]
    for name in ("concrete", "formwork", "excavation"):
        assert data["quantities"][name] == pytest.approx(3 * one.quantities[name])
    # A top that may be cut down has no closers.
    kept = [bar for bar in one.to_dict()["bars"] if "closer" not in bar["role"]]
    assert [(b["count"], b["legs"]) for b in data["bars"]] == [
        (3 * b["count"], b["legs"]) for b in kept
    ]


def test_the_grouping_is_the_cheapest_for_each_number_of_sections():
    rng = np.random.default_rng(1)
    heights, lengths = np.arange(2.0, 9.0), rng.integers(1, 60, 7)
    rates = np.cumsum(rng.uniform(1, 9, 7))
    for count, found in enumerate(groupings(heights, lengths, rates, 4), 1):
        choices = (np.array([*c, 6]) for c in itertools.combinations(range(6), count - 1))
        costs = [lengths @ rates[c[np.searchsorted(c, range(7))]] for c in choices]
        assert (len(found.heights), found.cost) == (count, pytest.approx(min(costs)))


def test_a_section_that_fails_stamps_every_sheet(tmp_path):
    rows = [(0, 51.5, 50), (10, 51.5, 50), (20, 53.5, 50)]
    result = along(tmp_path, rows, limits={"toe": 0.5, "heel": 1.0})
    sections = result.to_dict()["sections"]
    assert (result.ok, sections["S1"]["ok"], sections["S2"]["ok"]) == (False, True, False)
    for sheet in make_sheets(result):
        assert any(getattr(item, "text", "") == "NOT FOR CONSTRUCTION" for item in sheet.items)


def test_every_file_shows_the_whole_wall(program, tmp_path):
    result = along(
        tmp_path, [(990, 52, 50), (1003, 53.1, 49.6), (1016, 53.4, 49.2)], None, {"sections": 2}
    )
    data, folder = result.to_dict(), tmp_path / "out"
    retwall_cad.write(result, folder, only=[*DEFAULT_FORMATS, "ifc"])
    counts = {bar["mark"]: bar["count"] for bar in data["bars"]}
    with (folder / "schedule.csv").open() as file:
        assert {r["mark"]: int(r["count"]) for r in csv.DictReader(file) if r["mark"]} == counts
    assert {h["p"]: int(h["n"]) for _, h, _ in bvbs_records(folder / "schedule.abs")} == counts
    book, by_panel = stored(folder / "schedule.xlsx"), Counter()
    for row in (each for each in book["Bars by panel"] if each[1] in counts):
        by_panel[row[1]] += row[2]
    assert by_panel == counts == {r[1]: r[5] for r in book["Schedule"] if r[1] in counts}

    sheets = [
        packed(" ".join(i.text for i in s.items if isinstance(i, Text)))
        for s in make_sheets(result)
    ]
    report = packed(pdf_text(program, folder / "report.pdf"))
    listed = packed(" ".join(str(cell) for row in book["Setting out"] for cell in row))
    for panel in data["panels"]:
        levels = (f"{level:.3f}" for level in (panel["base_level"], *panel["top_levels"]))
        row = panel["section"] + "".join(levels)
        own = next(each for each in sheets if f"STANDARDSECTION{panel['section']}" in each)
        assert all(row in text for text in (sheets[0], own, report, listed))
    assert "0+990TO1+016" in sheets[0] and f"{data['quantities']['steel']:.1f}" in sheets[-1]
    for bar in (each for each in data["bars"] if each["range"]):
        letter, length = bar["mark"].removeprefix(bar["range"]), f"{bar['cut_length']:.0f}"
        assert (
            f"{letter}:{bar['count']}×{length}" in sheets[-1]
            or f"{bar['count']}eachof" in sheets[-1]
        )

    model, log = ifcopenshell.open(folder / "model.ifc"), ifcopenshell.validate.json_logger()
    ifcopenshell.validate.validate(model, log)
    assert log.statements == []
    bars = model.by_type("IfcReinforcingBar")
    assert {bar.Tag: len(bar.Representation.Representations[0].Items) for bar in bars} == counts
    parts = (*model.by_type("IfcWall"), *model.by_type("IfcFooting"))
    shapes = [ifcopenshell.geom.create_shape(ifcopenshell.geom.settings(), each) for each in parts]
    solid = sum(ifcopenshell.util.shape.get_volume(shape.geometry) for shape in shapes)
    assert solid == pytest.approx(data["quantities"]["concrete"], rel=1e-5)
