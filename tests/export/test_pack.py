"""Every file of one design, read back by another program and compared with result.json."""

import json
import math
import re
import subprocess
from collections import Counter

import ifcopenshell
import ifcopenshell.geom
import ifcopenshell.util.element
import ifcopenshell.util.shape
import ifcopenshell.validate
import numpy as np
import pytest
import shapely
from calculator import assert_it_adds_up, each_check, each_line
from reading_back import bvbs_records, packed, pdf_text, recalculated, stored
from walls import SIZED, TRAPEZOID, content, designed, footing, make_sheets, sample

import retwall_cad
from retwall_cad.drafting.primitives import Text
from retwall_cad.export import DEFAULT_FORMATS
from retwall_cad.export.pdf import drawing_pdf

POINT = 25.4 / 72


class Pack:
    def __init__(self, name, folder):
        self.result, self.folder = (
            footing(**TRAPEZOID, beam="auto") if name == "footing" else sample(name),
            folder,
        )
        retwall_cad.write(self.result, folder, only=[*DEFAULT_FORMATS, "ifc"])
        self.data = json.loads((folder / "result.json").read_text())
        self.bars = {bar["mark"]: bar for bar in self.data["bars"]}
        self.mass = self.data["quantities"]["steel"]


@pytest.fixture(
    scope="module",
    params=[
        pytest.param(name, marks=pytest.mark.xdist_group(name))
        for name in ("four-lines", "counterfort-given-ribs", "footing")
    ],
)
def pack(request, tmp_path_factory):
    return Pack(request.param, tmp_path_factory.mktemp("pack"))


def report_text(program, pack, *options):
    return packed(pdf_text(program, pack.folder / "report.pdf", "-raw", *options))


def test_every_line_printed_in_the_report_gives_its_result(program, pack):
    report, text = content(pack.result), report_text(program, pack)
    assert assert_it_adds_up(report, pack.data) > 80
    for line in each_line(report):
        assert packed(f"={line['value']}{line['unit']}") in text
    for check in each_check(report):
        assert packed(check["title"]) in text


def test_the_first_page_has_the_verdict_and_the_appendix_every_utilisation(program, pack):
    first, text = report_text(program, pack, "-l", "1"), report_text(program, pack)
    assert f"All{len(pack.data['checks'])}checkspass" in first and "Bearingpressure" in first
    for check in pack.data["checks"]:
        assert "." not in check["id"] or check["id"] not in first
        shown = re.findall(re.escape(check["id"]) + r"([-−]?\d\.\d\d)", text)
        assert any(-1e-5 <= float(each) - check["utilisation"] <= 0.01 for each in shown), check


def test_the_report_has_its_figures_quantities_and_what_was_not_checked(program, pack):
    text = report_text(program, pack)
    figures = ["pressure behind the wall", "The free body", "Pressure on the stem", "Moment up"]
    if "widths" in pack.data["geometry"]:
        figures = ["pressure on the ground", "Design shear", "Design moment"]
    for words in (*figures, *pack.data["assumptions"], *(w[1:] for w in pack.data["not_checked"])):
        assert packed(words) in text
    masses = re.findall(r"BarsFe\d+,Ø(?:8|\d\d)([\d.]+)kg", text)
    assert sum(map(float, masses)) == pytest.approx(pack.mass, rel=1e-3)


def test_the_pdf_sheets_are_vector_true_to_size_and_searchable(program, pack):
    path, sheets = pack.folder / "drawing.pdf", make_sheets(pack.result)
    pictures = subprocess.run(
        [program("pdfimages"), "-list", path], capture_output=True, check=True
    )
    assert len(pictures.stdout.splitlines()) == 2
    pages = pdf_text(program, path, "-bbox").split("<page ")[1:]
    assert len(pages) == len(sheets) == len(list(pack.folder.glob("drawing*.dxf")))
    texts = pdf_text(program, path).split("\f")
    for page, text, sheet in zip(pages, texts, sheets, strict=False):
        size = [POINT * float(each) for each in re.findall(r'"([\d.]+)"', page)[:2]]
        assert size == pytest.approx([sheet.width, sheet.height], abs=0.01)
        words = [item for item in sheet.items if isinstance(item, Text)]
        assert [each.text for each in words if packed(each.text) not in packed(text)] == []
        # Each word is where the sheet put it, so the scale is true from corner to corner.
        boxes = POINT * np.array(
            re.findall(r'xMin="(.+?)" yMin="(.+?)" xMax="(.+?)" yMax="(.+?)"', page), float
        )
        middles = shapely.multipoints(
            [0, sheet.height] + [1, -1] * (boxes[:, :2] + boxes[:, 2:]) / 2
        )
        assert max(shapely.box(*each.box).distance(middles) for each in words) < 1
    whole = packed("".join(texts))
    assert f"{pack.mass:.1f}" in whole
    counts = Counter()
    for bar in pack.data["bars"]:
        counts[bar["range"] or bar["mark"], bar["diameter"]] += bar["count"]
    for (mark, size), count in counts.items():
        called = {int(n) for n in re.findall(rf"(?m)^{mark}\s+(\d+)-Ø{size:g}\b", "\n".join(texts))}
        assert called and max(called) <= count, mark


def test_a_large_set_is_bound_true_to_size_and_searchable(program, four_lines, tmp_path):
    details = make_sheets(four_lines)[0]
    (path := tmp_path / "set.pdf").write_bytes(drawing_pdf(four_lines, [details] * 13))
    assert pdf_text(program, path).count("1 OF 1") == 13
    sizes = re.findall(
        r'<page width="([\d.]+)" height="([\d.]+)"', pdf_text(program, path, "-bbox")
    )
    assert np.array(sizes, float) * 25.4 / 72 == pytest.approx(
        np.array([[details.width, details.height]] * 13), abs=0.01
    )


def test_the_workbook_recalculates_to_the_result(program, pack):
    path = pack.folder / "schedule.xlsx"
    book = recalculated(program, path)
    for name, rows in stored(path).items():
        for saved, fresh in zip(rows, book[name], strict=True):
            assert saved[: len(fresh)] == pytest.approx(fresh[: len(saved)])
    rows = {row[1]: row for row in book["Schedule"] if row[1] in pack.bars}
    assert list(rows) == list(pack.bars)
    for mark, bar in pack.bars.items():
        row = rows[mark]
        assert (row[2], row[5], row[6]) == (bar["diameter"], bar["count"], bar["cut_length"])
        assert [leg for leg in row[9:15] if leg] == bar["legs"]
        assert row[18] == pytest.approx(bar["mass"])
    totals = {name: next((r for r in rows if r[0] == "Total"), None) for name, rows in book.items()}
    assert totals["Schedule"][5] == sum(bar["count"] for bar in pack.bars.values())
    assert totals["Schedule"][18] == pytest.approx(pack.mass)
    assert totals["Quantities"][4] == pytest.approx(pack.data["quantities"]["cost"])
    cut = Counter()
    for row in book["Cutting plan"]:
        pieces = re.findall(r"(\d+) × (\S+) \((\d+)\)", row[7] or "")
        assert sum(int(count) * int(length) for count, _, length in pieces) <= 12000
        for count, mark, length in pieces:
            cut[mark, row[0], int(length)] += row[1] * int(count)
    assert cut == {(m, b["diameter"], b["cut_length"]): b["count"] for m, b in pack.bars.items()}


def test_the_workbooks_totals_follow_an_edit(program, four_lines, tmp_path):
    (path,), data = retwall_cad.write(four_lines, tmp_path, only="xlsx"), four_lines.to_dict()
    bar = data["bars"][0]
    row = 1 + [cells[1] for cells in stored(path)["Schedule"]].index(bar["mark"])
    book = recalculated(program, path, {("Schedule", f"E{row}"): 2 * bar["count"]})
    cost = next(cells[4] for cells in book["Quantities"] if cells[0] == "Total")
    rate = next(cells[3] for cells in book["Quantities"] if cells[2] == "kg")
    assert cost == pytest.approx(data["quantities"]["cost"] + rate * bar["mass"])


def bent(geometry, radius, diameter):
    """The centreline's corners, as a machine would bend outside legs and angles."""
    legs, angles = ([value for name, value in geometry if name == each] for each in "lw")
    turns = np.radians([0, *angles])
    # Past a right angle, a leg is measured to the bend's tangent.
    half = np.tan(np.abs(turns) / 2)
    outside = (radius + diameter) * np.minimum(half, 1) - (radius + diameter / 2) * half
    steps = (legs - outside[:-1] - outside[1:]) * np.exp(1j * np.cumsum(turns[:-1]))
    return np.cumsum([0, *steps])


def test_bars_bent_from_the_bvbs_file_are_the_bars_placed(pack):
    records = list(bvbs_records(pack.folder / "schedule.abs"))
    assert [header["p"] for _, header, _ in records] == list(pack.bars)
    for kind, header, geometry in records:
        bar = pack.bars[header["p"]]
        given = [float(header[name]) for name in "nds"]
        assert given == [bar["count"], bar["diameter"], 2 * bar["bend_radius"]]
        if kind == "BF2D":
            assert int(header["l"]) == sum(size for name, size in geometry if name == "l")
            flat = bent(geometry, bar["bend_radius"], bar["diameter"])
            corners = np.column_stack([flat.real, flat.imag])
        else:
            corners = np.cumsum([[0] * 3, *np.reshape([v for _, v in geometry], (-1, 3))], axis=0)
            assert int(header["l"]) == round(np.linalg.norm(np.diff(corners, axis=0), axis=1).sum())
        made, placed = (
            np.linalg.norm(path[:, None] - path, axis=2)
            for path in (corners, np.array(bar["sets"][0]["path"]))
        )
        # Legs are to 5 mm and angles to a degree. A link's ends lie side by side.
        slack = 8 + 0.009 * placed + bar["diameter"] * (bar["shape"] == "link")
        assert (np.abs(made - placed) <= slack).all(), header["p"]
    mass = sum(float(header["e"]) * int(header["n"]) for _, header, _ in records)
    assert mass == pytest.approx(pack.mass, rel=5e-4)


def test_the_ifc_is_valid_and_holds_every_bar(pack):
    model, log = ifcopenshell.open(pack.folder / "model.ifc"), ifcopenshell.validate.json_logger()
    ifcopenshell.validate.validate(model, log, express_rules=len(pack.bars) < 30)
    assert (model.schema, log.statements) == ("IFC4", [])
    bars = {bar.Tag: bar for bar in model.by_type("IfcReinforcingBar")}
    assert list(bars) == list(pack.bars)
    for mark, bar in pack.bars.items():
        (measured,) = ifcopenshell.util.element.get_psets(bars[mark]).values()
        (shape,) = bars[mark].Representation.Representations
        assert len(shape.Items) == measured["Count"] == bar["count"]
        assert measured["Weight"] == pytest.approx(bar["mass"])
        its_type = ifcopenshell.util.element.get_type(bars[mark])
        assert (its_type.NominalDiameter, its_type.BarLength) == (
            bar["diameter"],
            bar["cut_length"],
        )
        assert ifcopenshell.util.element.get_material(bars[mark]).Category == "steel"
    parts = [*model.by_type("IfcWall"), *model.by_type("IfcFooting")]
    held = [ifcopenshell.util.element.get_psets(part) for part in parts]
    volumes = [values.get("GrossVolume", 0) for each in held for values in each.values()]
    assert sum(volumes) == pytest.approx(pack.data["quantities"]["concrete"])
    assert all(each["Pset_ConcreteElementGeneral"]["StrengthClass"] for each in held)


def test_ifc_identifiers_outlive_a_revision(tmp_path):
    def identifiers(heel, **project):
        (path,) = retwall_cad.write(
            designed(SIZED | {"heel": heel}, project=project), tmp_path, "ifc"
        )
        rooted = ifcopenshell.open(path).by_type("IfcRoot")
        assert len({each.GlobalId for each in rooted}) == len(rooted)
        return {each.GlobalId: each.Name for each in rooted}

    first = identifiers(2.0, name="Depot", revision="A", date="May")
    assert identifiers(2.0, name="Depot", revision="B", date="June") == first
    assert {"Stem", "Base", "01"} <= {first.get(each) for each in identifiers(2.2, name="Depot")}
    assert not identifiers(2.0, name="Quay").keys() & first.keys()


def test_the_ifcs_solids_are_the_concrete_and_the_steel(pack):
    model, settings = ifcopenshell.open(pack.folder / "model.ifc"), ifcopenshell.geom.settings()

    def solid(element):
        shape = ifcopenshell.geom.create_shape(settings, element)
        corners = 1000 * ifcopenshell.util.shape.get_vertices(shape.geometry)
        return ifcopenshell.util.shape.get_volume(shape.geometry), corners

    parts = [solid(each) for kind in ("IfcFooting", "IfcWall") for each in model.by_type(kind)]
    assert sum(v for v, _ in parts) == pytest.approx(pack.data["quantities"]["concrete"])
    g, corners = pack.data["geometry"], np.concatenate([corners for _, corners in parts])
    footed = "widths" in g
    x, z = (g["far_width"] / 2, g["beam"]["depth"]) if footed else (g["base_width"], g["height"])
    assert corners.max(axis=0) / 1000 == pytest.approx([x, g["length"], z])
    # One mark of each shape, since meshing a bar is slow.
    fewest = {b["shape"]: b for b in sorted(pack.data["bars"], key=lambda b: -b["count"])}
    for element in model.by_type("IfcReinforcingBar"):
        if (bar := pack.bars[element.Tag]) in fewest.values():
            volume, corners = solid(element)
            # The mesh is a polygon inside the bar, and a cut length is rounded up.
            assert 0.9 < 7850 * volume / bar["mass"] <= 1.001
            ends = [
                np.add(run["path"], np.multiply(run["step"], number))
                for run in bar["sets"]
                for number in (0, run["count"] - 1)
            ]
            reach = bar["diameter"] / 2 + bar["bend_radius"] * math.sqrt(2)
            for side in (np.min, np.max):
                placed = side(np.concatenate(ends), axis=0)
                assert side(corners, axis=0) == pytest.approx(placed, abs=reach)
