"""Reads a report's lines as an engineer with a calculator would."""

import math
import re

import pytest

KEYS = {name: getattr(math, name) for name in ("sin", "cos", "tan", "atan", "atan2", "exp", "pi")}
KEYS |= {"sqrt": math.sqrt, "log": math.log, "min": min, "max": max, "abs": abs}
SIGNS = {"−": "-", "×": "*", "^": "**", "√": "sqrt", "π": "pi", "°": "*(pi/180)"}

# The same, or between m and mm or ft and in.
CHANGES_OF_UNIT = (1, 1000, 0.001, 12, 1 / 12)

# NIST SP 811.
IN_SI = {"ft": 0.3048, "in": 25.4, "in²": 645.16, "in²/ft": 2116.667, "psf": 0.04788026}
IN_SI |= {
    "psi": 0.006894757,
    "kip": 4.448222,
    "kip/ft": 14.59390,
    "kip-ft": 1.355818,
    "kip-ft/ft": 4.448222,
}


def calculated(text):
    for sign, typed in SIGNS.items():
        text = text.replace(sign, typed)
    assert set(re.findall(r"[A-Za-z]\w*", text)) <= set(KEYS), text
    return eval(text, {"__builtins__": {}}, KEYS)


def each_chapter(report):
    return [chapter for part in report.get("parts", [report]) for chapter in part["chapters"]]


def each_check(report):
    return [check for chapter in each_chapter(report) for check in chapter["checks"]]


def each_line(report):
    return [
        line
        for chapter in each_chapter(report)
        for held in (chapter, *chapter["checks"])
        for line in held["lines"]
    ]


def assert_it_uses_what_it_cites(line, values):
    """The result of each line that it cites is among its figures, to the digits printed there."""
    figures = [float(each) for each in re.findall(r"\d+\.?\d*", line["numbers"])]
    for number in re.findall(r"\d+", line["cites"]):
        copies = [abs(values[int(number)]) * change for change in CHANGES_OF_UNIT]
        found = (math.isclose(each, copy, rel_tol=1e-3) for each in figures for copy in copies)
        assert not copies[0] or any(found), (number, line)


def assert_it_adds_up(report, data):
    """Each line gives its printed value, and each check ends on the figures in result.json."""
    pairs = zip(report["parts"], data.get("sections", {"": data}).values(), strict=True)
    return sum(_lines_that_add_up(*pair) for pair in pairs)


def _lines_that_add_up(report, data):
    values, listed = {}, {check["id"]: check for check in data["checks"]}
    assert sorted(check["id"] for check in each_check(report)) == sorted(listed)
    for line in each_line(report):
        assert line["number"] == len(values) + 1
        if "none" in line["value"] + line["numbers"]:
            assert not data["ok"]
            values[line["number"]] = 0
            continue
        value = calculated(line["value"])
        assert_it_uses_what_it_cites(line, values)
        assert calculated(line["numbers"]) == pytest.approx(value, rel=1.1e-3, abs=1e-9), line
        values[line["number"]] = value
    for check in each_check(report):
        for side in ("demand", "capacity"):
            if (true := listed[check["id"]][side]) is not None:
                printed = calculated(check[side]["value"])
                assert printed * IN_SI.get(check["unit"], 1) == pytest.approx(
                    true, rel=6e-4, abs=1e-6
                ), check["id"]
                assert not check[side]["line"] or abs(values[check[side]["line"]]) == abs(printed)
        assert check["ok"] == (check["used"] != "none" and float(check["used"]) <= 1)
    return len(values)
