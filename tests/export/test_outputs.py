import os
from dataclasses import replace
from pathlib import Path
from xml.etree import ElementTree

import ezdxf
import pytest
from calculator import assert_it_adds_up
from sheet_faults import sheet_faults
from walls import ROOT, SIZED, content, designed, make_sheets, sample

import retwall_cad
from retwall_cad.export.folder import save
from retwall_cad.export.svg import indexed_colour


@pytest.fixture(scope="module")
def drawing(four_lines, tmp_path_factory):
    (path,) = retwall_cad.write(four_lines, tmp_path_factory.mktemp("out"), only="dxf")
    return ezdxf.readfile(path)


def test_the_dxf_is_sound_and_in_millimetres(drawing):
    auditor = drawing.audit()
    assert not auditor.errors and not auditor.fixes
    assert (drawing.header["$INSUNITS"], drawing.header["$MEASUREMENT"]) == (4, 1)
    scale = drawing.header["$DIMSCALE"]
    assert tuple(drawing.header["$EXTMAX"])[:2] == (841 * scale, 594 * scale)
    assert {entity.dxftype() for entity in drawing.paperspace("A1")} == {"VIEWPORT"}


def test_the_layout_plots_as_it_opens(drawing):
    layout = drawing.paperspace("A1")
    setup = layout.dxf_layout.dxf
    assert (setup.paper_width, setup.paper_height) == (841, 594)
    assert setup.paper_size == "ISO_full_bleed_A1_(841.00_x_594.00_MM)"
    assert (setup.scale_numerator, setup.scale_denominator) == (1, 1)
    assert setup.current_style_sheet == "monochrome.ctb"
    assert drawing.header["$PSLTSCALE"] == setup.layout_flags == 0
    assert not any(drawing.layers.get(each.dxf.layer).dxf.plot for each in layout.viewports())
    viewport = layout.viewports()[-1].dxf
    assert viewport.view_height / viewport.height == drawing.header["$DIMSCALE"]


def test_the_notes_are_one_text_to_edit(drawing):
    (notes,) = drawing.modelspace().query("MTEXT")
    lines = [line.strip() for line in notes.plain_text(split=True)]
    assert lines[0] == "GENERAL" and lines[1].startswith("1.") and len(lines) > 10


def test_a_dimensions_points_lie_in_line_with_it(drawing):
    dimensions = drawing.modelspace().query("DIMENSION")
    assert len(dimensions) > 20
    for each in dimensions:
        straight = each.dxf.defpoint2.distance(each.dxf.defpoint3)
        assert straight == pytest.approx(each.get_measurement()) == round(straight)


def test_colours_are_ezdxfs():
    # From 109 on, its darkest pale shades break their own run, as with 88 for 38.
    for index in (
        each for each in range(1, 256) if each < 109 or each % 10 not in (7, 9) or each > 249
    ):
        assert indexed_colour(index) == pytest.approx(tuple(ezdxf.colors.aci2rgb(index)), abs=1)


def test_everything_is_on_a_named_layer_with_a_lineweight(drawing):
    for name in {entity.dxf.layer for entity in drawing.modelspace()}:
        layer = drawing.layers.get(name)
        assert name.startswith("RW-") and layer.dxf.lineweight > 0
        assert layer.dxf.linetype in drawing.linetypes


def test_text_is_at_least_2_5_mm_on_paper(drawing):
    texts = drawing.modelspace().query("TEXT")
    assert min(text.dxf.height for text in texts) == 2.5 * drawing.header["$DIMSCALE"]
    assert all(text.dxf.style in drawing.styles for text in texts)


def test_dimensions_measure_the_designed_wall(drawing, four_lines):
    data, shown = four_lines.to_dict(), set()
    for dimension in drawing.modelspace().query("DIMENSION"):
        (text,) = drawing.blocks[dimension.dxf.geometry].query("MTEXT")
        value = float(text.text.split()[0])
        if dimension.dxf.text.startswith("<>"):
            assert value == pytest.approx(dimension.get_measurement(), abs=1e-6)
        shown.add(value)
    sizes = [size for size in data["geometry"].values() if isinstance(size, float)]
    sizes += (data["geometry"]["key"] or {}).values()
    assert {round(1000 * size) for size in sizes} <= shown
    assert {cut["level"] for cut in data["members"]["stem"]["cutoffs"]} <= shown


def test_the_sheet_has_every_view_and_the_schedules_figures(drawing, four_lines):
    texts = [text.dxf.text for text in drawing.modelspace().query("TEXT")]
    for title in (
        "CROSS-SECTION",
        "LONGITUDINAL",
        "THROUGH THE STEM",
        "TOP BARS",
        "BOTTOM BARS",
        "NOTES",
    ):
        assert any(title in text for text in texts), title
    data = four_lines.to_dict()
    for bar in data["bars"]:
        assert {str(bar["cut_length"]), f"{bar['mass']:.1f}", *map(str, bar["legs"])} <= set(texts)
    assert f"{data['quantities']['steel']:.1f}" in texts
    assert f"CONCRETE {data['quantities']['concrete']:.2f} m³" in texts


def test_the_longest_texts_fit_the_title_block(four_lines):
    lengths = {"name": 120, "client": 80, "drawing_number": 40, "revision": 12, "date": 24}
    lengths |= {"designed_by": 40, "checked_by": 40}
    spec = four_lines.wall.basis.spec
    project = replace(spec.project, **{name: "W" * length for name, length in lengths.items()})
    wall = replace(
        four_lines.wall, basis=replace(four_lines.wall.basis, spec=replace(spec, project=project))
    )
    assert sheet_faults(make_sheets(replace(four_lines, wall=wall))[0]) == []


@pytest.mark.parametrize("name", sorted(path.stem for path in (ROOT / "samples").glob("*.yaml")))
def test_every_sample_passes_with_clean_sheets_and_a_report_that_adds_up(name):
    result = sample(name)
    assert result.ok
    assert_it_adds_up(content(result), result.to_dict())
    assert [fault for sheet in make_sheets(result) for fault in sheet_faults(sheet)] == []


@pytest.mark.parametrize(
    "wall",
    [
        {"height": 0.6, "founding_depth": 0.3, "length": 0.5},
        {"retained_height": 0.7, "founding_depth": 0},
        {"retained_height": 3, "length": 200},
        SIZED | {"toe": 0.05, "heel": 0.05},
        SIZED | {"base_thickness": 0.15, "stem_top": 0.1, "stem_bottom": 0.1},
        SIZED
        | {
            "height": 15,
            "toe": 10,
            "heel": 10,
            "stem_bottom": 3,
            "base_thickness": 3,
            "length": 200,
            "key": {"depth": 3},
        },
    ],
)
def test_walls_at_the_limits_get_a_clean_sheet(wall):
    result = designed(wall)
    assert [fault for sheet in make_sheets(result) for fault in sheet_faults(sheet)] == []
    assert_it_adds_up(content(result), result.to_dict())


def test_an_edited_file_is_kept_each_time(tmp_path):
    for number, edit in enumerate((b"first edit", b"second edit"), 1):
        assert not save({"a.dxf": b"one"}, tmp_path, "").backups
        (tmp_path / "a.dxf").write_bytes(edit)
        (backup,) = save({"a.dxf": b"two"}, tmp_path, "").backups
        assert (backup.name, backup.read_bytes()) == (f"a.backup-{number}.dxf", edit)
    assert (tmp_path / "a.dxf").read_bytes() == b"two"
    assert (tmp_path / "a.backup-1.dxf").read_bytes() == b"first edit"


@pytest.mark.parametrize("record", [None, b"{broken", b"[1]", b'{"a.dxf": 3}'])
def test_a_file_of_unknown_origin_is_kept(tmp_path, record):
    (tmp_path / "a.dxf").write_bytes(b"theirs")
    if record:
        (tmp_path / ".retwall.json").write_bytes(record)
    assert save({"a.dxf": b"ours"}, tmp_path, "").backups[0].read_bytes() == b"theirs"


def test_a_full_disk_leaves_the_folder_as_it_was(tmp_path, monkeypatch):
    save({"a": b"old", "b": b"old"}, tmp_path, "")
    before, space = {path: path.read_bytes() for path in tmp_path.iterdir()}, iter([True, False])

    def sync(_):
        if not next(space):
            raise OSError(28, "No space left on device")

    monkeypatch.setattr(os, "fsync", sync)
    with pytest.raises(OSError, match="No space"):
        save({"a": b"new", "b": b"new"}, tmp_path, "")
    assert {path: Path.read_bytes(path) for path in tmp_path.iterdir()} == before


def test_the_svg_is_true_to_size_and_holds_all_the_text(tmp_path):
    result = designed(SIZED)
    (path,) = retwall_cad.write(result, tmp_path, only="svg")
    svg, sheet = ElementTree.parse(path).getroot(), make_sheets(result)[0]
    assert (svg.get("width"), svg.get("height")) == (f"{sheet.width}mm", f"{sheet.height}mm")
    texts = [text.text for text in svg.iterfind(".//{*}text")]
    assert {"1550 HEEL", "BAR BENDING SCHEDULE"} <= set(texts)
