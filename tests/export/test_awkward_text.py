"""What a user types stays text in every format."""

import csv
import json
import warnings
from xml.etree import ElementTree

import ezdxf
import ifcopenshell
import openpyxl
import pytest
from reading_back import bvbs_records, packed, pdf_text, recalculated
from walls import SIZED, designed, make_sheets

import retwall_cad
from retwall_cad.drafting.primitives import Text
from retwall_cad.export import FORMATS
from retwall_cad.export.pdf import unprintable

pytestmark = pytest.mark.xdist_group("awkward")

MARKUP = r"=1+2 %%c %<x>% \P \U+0041 {\fA;a} ^J <> #let $x$ *b* @c {name} _x0041_ &amp; ' \X2\ "
NAME = MARKUP + "दीवार"
PROJECT = {"name": NAME, "drawing_number": "@SUM(A1);=2", "revision": "01"}


@pytest.fixture(scope="module")
def written(tmp_path_factory):
    folder = tmp_path_factory.mktemp("awkward")
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always", UserWarning)
        formats = [name for name in FORMATS if name != "fcstd"]
        retwall_cad.write(designed(SIZED, project=PROJECT), folder, formats)
    return folder, "\n".join(str(each.message) for each in caught)


def test_in_the_dxf(written):
    parts = ezdxf.readfile(written[0] / "drawing.dxf").modelspace().query("TEXT")
    assert packed(NAME) in packed("".join(text.plain_text() for text in parts))
    assert not any(code in text.dxf.text for text in parts for code in ("%%", "\\P", "\\U", "%<"))
    assert "font cannot show" in written[1]


def test_in_the_csv_and_json(written):
    with (written[0] / "schedule.csv").open(encoding="utf-8-sig", newline="") as file:
        cells = {cell for row in csv.reader(file) for cell in row}
    assert {f"'{text}" for text in PROJECT.values()} <= cells
    assert not any(cell.startswith(tuple("=+-@")) for cell in cells)
    assert json.loads((written[0] / "result.json").read_bytes())["project"]["name"] == NAME


def test_in_the_svg(written):
    texts = ElementTree.parse(written[0] / "drawing.svg").iterfind(".//{*}text")
    assert packed(NAME) in packed("".join(text.text for text in texts))


@pytest.mark.parametrize("name", ["drawing.pdf", "report.pdf"])
def test_in_the_pdfs(program, written, name):
    assert packed(MARKUP) in packed(pdf_text(program, written[0] / name, "-nopgbrk"))
    assert ("a PDF cannot show" in written[1]) == bool(unprintable("दीवार"))


@pytest.mark.parametrize(
    "name", ["पहाड़ी सड़क की प्रतिधारक दीवार " * 3, "山区公路挡土墙工程第三标段" * 9]
)
def test_other_scripts_keep_to_their_cell_without_overprinting(program, tmp_path, name):
    result = designed(SIZED, project={"name": name})
    (path,) = retwall_cad.write(result, tmp_path, "pdf")
    sheet = make_sheets(result)[0]
    captions = {item.text: item.box for item in sheet.items if isinstance(item, Text)}
    top, bottom = (
        sheet.height - captions[each][side] for each, side in (("PROJECT", 1), ("CLIENT", 3))
    )
    page = ElementTree.fromstring(pdf_text(program, path, "-bbox", "-l", "1"))
    words = [word for word in page.iterfind(".//{*}word") if max(word.text or " ") > "\u0900"]
    assert sorted("".join(word.text for word in words)) == sorted(packed(name))
    for word in words:
        x0, y0, x1, y1 = (
            float(word.get(each)) * 25.4 / 72 for each in ("xMin", "yMin", "xMax", "yMax")
        )
        assert captions["PROJECT"][0] - 0.1 <= x0 and x1 <= sheet.width - 10
        assert top < (y0 + y1) / 2 < bottom


def test_a_letter_that_no_font_has_is_found():
    assert unprintable("α\U0010fffd") == "\U0010fffd"


def test_in_the_workbook(program, written):
    path = written[0] / "schedule.xlsx"
    for sheet in openpyxl.load_workbook(path):
        assert {sheet[cell].data_type for cell in ("B2", "B3", "B4")} == {"s"}
    for rows in recalculated(program, path).values():
        # openpyxl leaves the format's own escape in what it reads.
        assert [row[1].replace("_x005F_", "_") for row in rows[1:4]] == list(PROJECT.values())


def test_in_the_ifc(written):
    assert ifcopenshell.open(written[0] / "model.ifc").by_type("IfcProject")[0].Name == NAME


def test_bvbs_says_what_it_cannot_hold(written):
    _, header, _ = next(bvbs_records(written[0] / "schedule.abs"))
    assert header["j"].startswith(MARKUP.replace("@", "_"))
    assert header["r"] == "_SUM(A1);=2"
    assert "schedule.abs holds only ASCII, and no @" in written[1]
