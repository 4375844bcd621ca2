"""What a drafter expects of a sheet: its packing, leaders, layers and print."""

import itertools
import math
import re

import ezdxf
import font_roboto
import numpy as np
import pytest
import shapely
from fontTools.ttLib import TTFont
from reading_back import pdf_fonts
from sheet_faults import largest_hole
from walls import SIZED, designed, make_sheets, sample

import retwall_cad
from retwall_cad.core.model import Prism
from retwall_cad.drafting.isometric import isometric
from retwall_cad.drafting.layout import GAP, Block, packed
from retwall_cad.drafting.lettering import text_width
from retwall_cad.drafting.primitives import Leader, Line, Text
from retwall_cad.drafting.style import notation

NAMES = [
    "four-lines",
    "garden-wall",
    "gravity-masonry",
    "basement",
    "buttress",
    "aci-us-units",
    "footing",
]


def words(result):
    return [i.text for sheet in make_sheets(result) for i in sheet.items if isinstance(i, Text)]


def test_blocks_that_just_fill_a_sheet_are_packed_and_one_more_is_not():
    sizes = (300, 200), (100, 100), (100, 100), (150, 100), (250, 100)
    blocks = [Block(str(n), width - GAP, height - GAP) for n, (width, height) in enumerate(sizes)]
    space = (0, 0, 400 - GAP, 300 - GAP)
    slots = packed(blocks, space)
    assert (slots[0].name, slots[0].left, slots[0].top) == ("0", 0, space[3])
    boxes = [shapely.box(s.left, s.top - s.height, s.left + s.width, s.top) for s in slots]
    assert all(a.distance(b) >= GAP - 1e-6 for a, b in itertools.combinations(boxes, 2))
    assert all(slot.width >= blocks[int(slot.name)].width - 1e-6 for slot in slots)
    assert packed([*blocks, Block("more", 1, 1)], space) is None


@pytest.mark.parametrize("name", NAMES)
def test_no_sheet_has_a_large_hole(name):
    assert max(map(largest_hole, make_sheets(sample(name)))) < 0.12


@pytest.mark.parametrize("name", NAMES[:-1])
def test_leaders_are_at_set_angles(name):
    leaders = [
        i for sheet in make_sheets(sample(name)) for i in sheet.items if isinstance(i, Leader)
    ]
    legs = np.concatenate([abs(np.diff(each.points, axis=0)) for each in leaders])
    assert set(np.degrees(np.arctan2(legs[:, 1], legs[:, 0])).round()) <= {0, 45, 60, 75}


def test_the_repeats_are_on_a_layer_that_is_off(four_lines, tmp_path):
    retwall_cad.write(four_lines, tmp_path, "dxf,svg")
    drawing = ezdxf.readfile(tmp_path / "drawing.dxf")
    assert drawing.layers.get("RW-BARS-REPEAT").is_off()
    assert len(drawing.modelspace().query("*[layer=='RW-BARS-REPEAT']")) > 200
    assert "RW-BARS-REPEAT" not in (tmp_path / "drawing.svg").read_text("utf-8")


@pytest.mark.parametrize("colour", [False, True])
def test_a_print_is_black_and_grey_unless_colour_is_asked_for(program, colour, tmp_path):
    retwall_cad.write(designed(SIZED, drawing={"colour": colour}), tmp_path, "svg,pdf")
    inks = set(re.findall(r'"(#[0-9a-f]{6})"', (tmp_path / "drawing.svg").read_text("utf-8")))
    assert (inks <= {"#000000", "#808080"}) != colour
    assert all("Roboto" in name for name in pdf_fonts(program, tmp_path / "drawing.pdf"))


@pytest.mark.parametrize("face", ["Roboto", "RobotoMedium"])
def test_text_is_measured_with_the_font_that_prints_it(face):
    font = TTFont(font_roboto.font_files[face])
    for letter in [*map(chr, range(32, 127)), *"°²³×Ø¼½¾"]:
        advance = font["hmtx"][font.getBestCmap()[ord(letter)]][0] / font["OS/2"].sCapHeight
        assert advance <= text_width(letter, 1) <= advance + 0.16, letter


def test_the_section_has_levels_where_they_are_given(four_lines):
    known = words(designed(SIZED | {"top_level": 104.25}))
    assert {"TOP 104.250", "GROUND 100.250", "UNDERSIDE 99.050"} <= set(known)
    assert not any("UNDERSIDE" in each for each in words(four_lines))


def test_a_box_has_three_hidden_edges_and_nine_that_show(four_lines):
    box = Prism("base", ((0, 0), (900, 0), (900, 600), (0, 600)), 0, 1200)
    with notation(four_lines.code):
        items, _ = isometric([box], (), 1200).draw(150, 150)
    edges = [each for each in items if isinstance(each, Line) and each.layer != "titles"]
    hidden = [each.points for each in edges if each.layer == "hidden"]
    assert (len(hidden), len(edges)) == (3, 12)
    lengths = sorted(math.dist(*each) for each in hidden)
    assert np.divide(lengths, lengths[0]) == pytest.approx([1, 1.5, 2])
