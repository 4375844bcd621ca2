"""The sheet as the real LibreCAD draws it."""

import os
import re
import subprocess
from dataclasses import replace

import numpy as np
import pytest
from walls import make_sheets, sample

from retwall_cad.drafting import primitives as p
from retwall_cad.export.dxf import dxf_bytes

DOTS_PER_MM = 6


class Print:
    """Ink on the printed sheet, looked up by the sheet's own millimetres."""

    def __init__(self, program, sheet, folder):
        # The paper's own edge may be cropped, so places are found from the frame.
        (folder / "sheet.dxf").write_bytes(dxf_bytes(replace(sheet, items=sheet.items[1:])))
        *self.origin, right, top = p.bounds(sheet.items[1:2])
        command = [
            program("librecad"),
            "dxf2pdf",
            "-m",
            "-c",
            "-s",
            str(1 / sheet.scale),
        ]
        environment = os.environ | {"QT_QPA_PLATFORM": "offscreen", "HOME": str(folder)}
        subprocess.run([*command, folder / "sheet.dxf"], env=environment, check=True, timeout=120)
        command = [
            program("pdftoppm"),
            "-gray",
            "-r",
            str(25.4 * DOTS_PER_MM),
            folder / "sheet.pdf",
        ]
        picture = subprocess.run(command, check=True, capture_output=True).stdout
        header = re.match(rb"P5\s(\d+)\s(\d+)\s255\s", picture)
        grey = np.frombuffer(picture, np.uint8, offset=header.end())
        ink = grey.reshape(int(header[2]), int(header[1]))[::-1] < 200
        rows, columns = np.flatnonzero(ink.any(axis=1)), np.flatnonzero(ink.any(axis=0))
        self.ink = ink[rows[0] : rows[-1] + 1, columns[0] : columns[-1] + 1]
        self.dots = (
            (len(self.ink[0]) - 1) / (right - self.origin[0]),
            (len(self.ink) - 1) / (top - self.origin[1]),
        )

    def inked(self, left, bottom, right, top):
        xs, ys = (
            [max(round((v - start) * dots), 0) for v in pair]
            for pair, dots, start in zip(
                ((left, right), (bottom, top)), self.dots, self.origin, strict=True
            )
        )
        return self.ink[ys[0] : ys[1] + 1, xs[0] : xs[1] + 1].any()

    def near(self, x, y):
        return self.inked(x - 0.4, y - 0.4, x + 0.4, y + 0.4)


def is_printed(printed, item):
    """A figure that was moved aside goes back to the middle, if it fits there in LibreCAD."""
    text = item.label if isinstance(item, p.Dimension) else item
    places = [text]
    if text is not item and item.displaced:
        shift = np.mean(item.points[:2], axis=0) - text.at
        places.append(p.moved(text, *((0, shift[1]) if text.upright else (shift[0], 0))))
    return any(printed.inked(*each.box) for each in places)


@pytest.mark.parametrize(
    ("name", "number"),
    [
        ("four-lines", 0),
        ("counterfort", 1),
        ("tall-with-surcharge", 0),
        ("buttress", 0),
        ("gravity-masonry", 0),
        ("aci-us-units", 0),
        ("footing", 0),
    ],
)
def test_the_sheet_opens_whole(program, tmp_path, name, number):
    sheet = make_sheets(sample(name))[number]
    printed = Print(program, sheet, tmp_path)
    assert printed.dots == pytest.approx((DOTS_PER_MM, DOTS_PER_MM), rel=0.01)
    lettered = (each for each in sheet.items if isinstance(each, p.Text | p.Dimension))
    assert [each for each in lettered if not is_printed(printed, each)] == []
    for item in (each for each in sheet.items[1:] if each.layer != "repeat_bars"):
        if isinstance(item, p.Line | p.Leader) and item.layer not in ("hidden", "far_bars"):
            assert printed.near(*np.mean(item.points[:2], axis=0)), item
        elif isinstance(item, p.Circle):
            assert printed.near(item.at[0] + item.radius * (not item.filled), item.at[1]), item
        elif isinstance(item, p.Dimension):
            assert printed.near(*item.points[2]), item


def test_lettering_stays_within_the_space_kept_for_it(program, tmp_path, four_lines):
    sheet = make_sheets(four_lines)[0]
    words = [item for item in sheet.items if isinstance(item, p.Text)]
    only_text = replace(sheet, items=(*sheet.items[:2], *words))
    printed = Print(program, only_text, tmp_path)
    for text in words:
        left, bottom, right, top = text.box
        (x0, x1), (y0, y1) = np.round(
            (
                np.array([[left - 0.8, right + 0.8], [bottom - 0.8, top + 0.8]])
                - np.array(printed.origin)[:, None]
            )
            * np.array(printed.dots)[:, None]
        ).astype(int)
        printed.ink[y0:y1, x0:x1] = False
    assert not printed.inked(21, 11, sheet.width - 11, sheet.height - 11)
