"""What must hold between any result, its schedule and its sheets."""

import csv
import io
import json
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


def assert_callouts_agree(data, sheets):
    """A range is called out once, with the number of all its lengths."""
    texts = [item.text for sheet in sheets for item in sheet.items if isinstance(item, Text)]
    called = {
        (mark, int(match[1]), match[2])
        for mark, text in pairwise(texts)
        if (match := re.match(r"(\d+)-([ØH#]\d+)\b", text))
    }
    counts = Counter()
    for bar in data["bars"]:
        counts[bar["range"] or bar["mark"], bar["size"]] += bar["count"]
    assert called == {(mark, count, size) for (mark, size), count in counts.items()}
    assert texts.count("NOT FOR CONSTRUCTION") == len(sheets) * (not data["ok"])


def assert_sound(result):
    data, sheets = json.loads(json_text(result)), make_sheets(result)
    if all(check.ok for check in result.checks if not check.id.startswith("bars.")):
        assert [check.title for check in result.checks if not check.ok] == []
    assert_schedule_is_the_placed_bars(data, csv_bytes(result).decode())
    assert_callouts_agree(data, sheets)
    assert [fault for sheet in sheets for fault in sheet_faults(sheet)] == []
    return data
