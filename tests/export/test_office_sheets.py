"""An office's title block or whole sheet, as its drafters keep it."""

import ezdxf
import pytest
from walls import SIZED, designed, make_sheets

from retwall_cad.drafting.primitives import Line, Text, bounds
from retwall_cad.drafting.templates import TemplateError
from retwall_cad.export.office_block import read_block


def box(space, left, bottom, right, top, unit=1.0, **attributes):
    corners = [(left, bottom), (right, bottom), (right, top), (left, top)]
    space.add_lwpolyline(
        [(x / unit, y / unit) for x, y in corners], close=True, dxfattribs=attributes
    )


def read(document, folder):
    document.saveas(folder / "title_block.dxf")
    return read_block(folder / "title_block.dxf")


def words(items):
    return {item.text for item in items if isinstance(item, Text)}


@pytest.fixture(scope="module")
def wall():
    return designed(SIZED | {"heel": 2}, project={"name": "Hill Road"})


def test_what_is_off_frozen_or_invisible_stays_hidden(tmp_path):
    document = ezdxf.new(units=4)
    document.layers.add("OFF").off()
    document.layers.add("FROZEN").freeze()
    document.layers.add("GUIDES").dxf.plot = 0
    document.layers.add("ON")
    space, stamp = document.modelspace(), document.blocks.new("STAMP")
    box(space, 0, 0, 170, 47)
    for layer in ("0", "OFF", "FROZEN", "GUIDES"):
        space.add_text(f"on {layer}", dxfattribs={"layer": layer})
    stamp.add_text("DRAFT")
    stamp.add_text("PRELIMINARY", dxfattribs={"layer": "ON"})
    space.add_blockref("STAMP", (5, 5), {"layer": "FROZEN"})
    space.add_attdef("NAME", (5, 5), dxfattribs={"flags": 1})
    assert words(read(document, tmp_path)[0].items) == {"on 0"}
    # A layer that is only off hides just what a block has on layer 0.
    space.add_blockref("STAMP", (5, 5), {"layer": "OFF"})
    assert words(read(document, tmp_path)[0].items) == {"on 0", "PRELIMINARY"}


def test_an_unknown_attribute_keeps_its_default_and_escapes_are_decoded(tmp_path):
    document = ezdxf.new("R2000", units=4)
    space = document.modelspace()
    box(space, 0, 0, 170, 47)
    space.add_attdef("APPROVED", (5, 5), "not yet")
    space.add_attdef("CLIENT", (5, 15), "someone")
    space.add_text(r"\U+0141\U+00F3d\U+017A")
    block, (remark,) = read(document, tmp_path)
    assert words(block.items) == {"not yet", "{client}", "Łódź"}
    assert remark.startswith("APPROVED kept the default text")


def whole_sheet(code, unit, in_layout=False, title=(641, 10, 831, 70)):
    document = ezdxf.new(units=code)
    space = document.paperspace() if in_layout else document.modelspace()
    box(space, 25, 10, 831, 584, unit)
    box(space, *title, unit)
    space.add_text("{name}", height=5 / unit).set_placement(((title[0] + 4) / unit, 20 / unit))
    return document


@pytest.mark.parametrize(
    ("code", "unit", "in_layout"),
    [
        (4, 1, False),
        (6, 1000, False),
        (1, 25.4, False),
        (5, 10, True),
        (0, 25.4, False),
        (6, 1, False),
    ],
)
def test_a_whole_sheet_is_read_at_true_size_in_any_unit(tmp_path, code, unit, in_layout):
    block, _ = read(whole_sheet(code, unit, in_layout), tmp_path)
    assert bounds(block.items) == pytest.approx((25, 10, 831, 584))
    assert block.frame.size == "A1"
    assert (*block.frame.inside, block.frame.corner) == pytest.approx(
        (25, 10, 831, 584, 60), abs=0.5
    )


@pytest.mark.parametrize("title", [(641, 10, 831, 70), (25, 10, 831, 45), (751, 10, 831, 584)])
def test_the_views_keep_within_an_offices_frame_and_off_its_title_block(tmp_path, wall, title):
    block, _ = read(whole_sheet(4, 1, title=title), tmp_path)
    for sheet in make_sheets(wall, block):
        ours = sheet.items[1 + len(block.items) :]
        assert sheet.size == "A1" and "Hill Road" in words(sheet.items)
        assert [item for item in block.items if isinstance(item, Line)] == list(sheet.items[1:3])
        for left, bottom, right, top in (bounds([item]) for item in ours):
            assert left >= 25 and bottom >= 10 and right <= 831 and top <= 584
            assert right <= title[0] or bottom >= title[3]


def test_a_frame_that_suits_no_paper_is_refused(tmp_path):
    document = ezdxf.new(units=4)
    box(document.modelspace(), 0, 0, 2100, 1500)
    with pytest.raises(TemplateError, match="2100 by 1500, which suits no size"):
        read(document, tmp_path)
