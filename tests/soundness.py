"""What must hold between any result, its schedule and its sheets."""

import csv
import io
import json
import math
import re
from collections import Counter
from itertools import pairwise

import numpy as np
import pytest
from sheet_faults import sheet_faults
from walls import make_sheets

from retwall_cad.drafting.primitives import Text
from retwall_cad.export.csv_file import csv_bytes
from retwall_cad.export.json_file import json_text


def true_length(corners, radius):
    legs = np.diff(corners, axis=0)
    lengths = np.linalg.norm(legs, axis=1)
    turns = np.arccos(
        np.clip((legs[1:] * legs[:-1]).sum(axis=1) / lengths[1:] / lengths[:-1], -1, 1)
    )
    return lengths.sum() - radius * (2 * np.tan(turns / 2) - turns).sum()


def assert_schedule_is_the_placed_bars(data, table):
    unit, short, weighed, kilos = (
        ("in", 25.4, "lb", 0.45359237) if data["units"] == "US" else ("mm", 1, "kg", 1)
    )
    rows = [row for row in csv.DictReader(io.StringIO(table)) if row["mark"]]
    assert [row["mark"] for row in rows] == [bar["mark"] for bar in data["bars"]]
    for row, bar in zip(rows, data["bars"], strict=True):
        count, size = sum(run["count"] for run in bar["sets"]), bar["diameter"]
        assert int(row["count"]) == bar["count"] == count > 0
        assert short * float(row[f"cut_length_{unit}"]) == pytest.approx(bar["cut_length"])
        for run in bar["sets"]:
            spare = bar["cut_length"] - true_length(run["path"], bar["bend_radius"] + size / 2)
            assert -0.01 < spare < max(25, short)
        mass = count * bar["cut_length"] / 1000 * size**2 / 162.2
        assert (bar["mass"], kilos * float(row[f"mass_{weighed}"])) == pytest.approx(
            (mass, mass), rel=0.001, abs=0.006
        )
    assert data["quantities"]["steel"] == pytest.approx(sum(bar["mass"] for bar in data["bars"]))


def assert_callouts_agree(data, groups, sheets):
    """Each set of a mark is called out with its own number; a range, with that of them all."""
    texts = [item.text for sheet in sheets for item in sheet.items if isinstance(item, Text)]
    called = {
        (mark, int(match[1]), match[2])
        for mark, text in pairwise(texts)
        if (match := re.match(r"(\d+)-([ØH#]\d+)\b", text))
    }
    sizes, sets = {bar["range"] or bar["mark"]: bar["size"] for bar in data["bars"]}, Counter()
    for number, group in enumerate(groups):
        sets[group.range or group.mark, None if group.range else number] += group.count
    assert called == {(mark, count, sizes[mark]) for (mark, _), count in sets.items()}
    for bar in data["bars"]:
        assert bar["count"] == sum(group.count for group in groups if group.mark == bar["mark"])
    assert texts.count("NOT FOR CONSTRUCTION") == len(sheets) * (not data["ok"])


def assert_a_fixers_cage(data, spec):
    step = 25.4 if data["units"] == "US" else 25
    own = [
        each.spacing
        for each in vars(getattr(spec, "bars", spec)).values()
        if getattr(each, "spacing", 0)
    ]
    # A rib's main bars have the ribs' own spacing.
    spaced = (bar for bar in data["bars"] if bar["member"] != "rib" or "tie" in bar["role"])
    for spacing in {run["spacing"] for bar in spaced for run in bar["sets"]}:
        assert any(abs(math.remainder(spacing, each)) < 1e-4 for each in (step, *own)), spacing
    shapes = Counter(
        (bar["member"], bar["size"], bar["cut_length"], *bar["legs"])
        for bar in data["bars"]
        if bar["shape"] == "straight" and not bar["range"]
    )
    assert max(shapes.values(), default=1) == 1


def assert_few_sheets(data, sheets):
    wall = data["geometry"]
    assert {sheet.size for sheet in sheets} <= {"A1", "ARCH-D"}
    if wall.get("retained_height", math.inf) <= 8 and data["ok"]:
        assert len(sheets) <= (2 if wall["ribs"] else 1)


def assert_sound(result):
    data, sheets = json.loads(json_text(result)), make_sheets(result)
    if all(check.ok for check in result.checks if not check.id.startswith("bars.")):
        assert [check.title for check in result.checks if not check.ok] == []
    assert_schedule_is_the_placed_bars(data, csv_bytes(result).decode())
    assert_callouts_agree(data, result.model.bars, sheets)
    assert_a_fixers_cage(data, result.spec)
    assert_few_sheets(data, sheets)
    assert [fault for sheet in sheets for fault in sheet_faults(sheet)] == []
    return data
