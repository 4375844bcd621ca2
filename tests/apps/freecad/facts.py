"""Runs inside FreeCAD: measuring a document, and handing the measurements to the test."""

import json
import os
import traceback
from pathlib import Path

import FreeCAD

FOLDER = Path(os.environ["RETWALL_TEST_FOLDER"])


def of_type(document, name):
    return [o for o in document.Objects if getattr(getattr(o, "Proxy", None), "Type", "") == name]


def cells(sheet, rows):
    def cell(address):
        return sheet.get(address) if sheet.getContents(address) else ""

    return [
        [cell(f"{column}{row}") for column in "ABCDEFGHIJKLMNOPQR"] for row in range(1, rows + 1)
    ]


def measure(document, rows=119):
    (wall,) = document.findObjects(Name="RetainingWall")
    sheets = document.findObjects("Spreadsheet::Sheet")
    page, *_ = pages = document.findObjects("TechDraw::DrawPage")
    marks = {}
    for rebar in of_type(document, "Rebar"):
        mark = marks.setdefault(rebar.Mark, {"count": 0, "mass": 0, "radius": None})
        solids = rebar.Shape.Solids
        mark["count"] += len(solids)
        mark["mass"] += len(solids) * solids[0].Volume * 7850e-9
        bends = [f.Surface for f in solids[0].Faces if hasattr(f.Surface, "MajorRadius")]
        if bends:
            mark["radius"] = bends[0].MajorRadius - bends[0].MinorRadius
        mark["group"] = rebar.getParentGroup().Label
    concrete = [each.Shape for each in of_type(document, "Structure")]
    reached = {wall, *wall.OutListRecursive}
    return {
        "marks": marks,
        "concrete": sum(shape.Volume for shape in concrete) / 1e9,
        "top": max(shape.BoundBox.ZMax for shape in concrete),
        "schedule": [row for sheet in sheets for row in cells(sheet, rows)],
        "pages": len(pages),
        "sheet": Path(page.Template.PageResult).read_text("utf-8"),
        "paper": page.Template.Width.Value,
        "verdict": wall.Verdict,
        "objects": len(document.Objects),
        "orphans": [each.Name for each in document.Objects if each not in reached],
        "unsettled": [
            each.Name for each in document.Objects if {"Invalid", "Touched"} & {*each.State}
        ],
    }


def report(work):
    try:
        found = work()
    except BaseException:
        found = {"error": traceback.format_exc()}
    (FOLDER / "facts.json").write_text(json.dumps(found))
    for name in FreeCAD.listDocuments():
        FreeCAD.closeDocument(name)
