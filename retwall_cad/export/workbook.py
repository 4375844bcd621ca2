"""Writing a workbook through openpyxl: text that stays text, and formulas with their values."""

import io
import re
import zipfile
from collections.abc import Sequence
from datetime import datetime
from functools import cache
from itertools import zip_longest
from typing import Any, NamedTuple

import numpy as np
import PIL.Image
import PIL.ImageDraw
from openpyxl import Workbook
from openpyxl.drawing.image import Image
from openpyxl.styles import Alignment, Border, Font, PatternFill, Side
from openpyxl.utils import get_column_letter
from openpyxl.writer.excel import ExcelWriter

from retwall_cad.core.model import Point

_RULE = Side("thin", color="FF999999")
_BORDER = Border(_RULE, _RULE, _RULE, _RULE)
_FONTS = {bold: Font("Arial", 10, bold=bold) for bold in (False, True)}
_WORDS = Alignment("left", "center", wrap_text=True, indent=1)
_FIGURES = Alignment("right", "center", wrap_text=True)
# Round a sketch, in pixels.
_MARGIN = 7
_FIXED = datetime(2000, 1, 1)


class Live(NamedTuple):
    """A formula, and what it comes to, for readers that do not calculate."""

    formula: str
    value: float


class Column(NamedTuple):
    heading: str
    width: float
    format: str = "General"


Value = str | float | Live | None


class Page:
    """Filled a row at a time."""

    def __init__(self, book: Workbook, title: str, widths: Sequence[float]) -> None:
        self.sheet, self.row = book.create_sheet(title), 0
        self.values: dict[str, float] = {}
        self._columns: Sequence[Column] = ()
        for number, width in enumerate(widths, 1):
            self.sheet.column_dimensions[get_column_letter(number)].width = width
        self.sheet.sheet_view.showGridLines = False
        self.sheet.page_setup.orientation, self.sheet.page_setup.fitToHeight = "landscape", 0
        self.sheet.page_setup.paperSize = self.sheet.PAPERSIZE_A4
        self.sheet.page_setup.fitToPage = True

    def _put(self, column: int, value: Value) -> Any:
        cell = self.sheet.cell(self.row, column)
        if isinstance(value, Live):
            cell.value, self.values[cell.coordinate] = f"={value.formula}", float(value.value)
        elif isinstance(value, str):
            # The format would read _x0041_ as a letter's code.
            cell.value = re.sub(r"_(?=x[0-9A-Fa-f]{4}_)", "_x005F_", value)
            cell.data_type = "s"
            cell.quotePrefix = value.startswith(tuple("=+-@"))
        elif value is not None:
            cell.value = float(value)
        return cell

    def line(
        self, *values: Value, size: int = 10, bold: bool = False, colour: str = "FF000000"
    ) -> None:
        self.row += 1
        for column, value in enumerate(values, 1):
            self._put(column, value).font = Font("Arial", size, bold=bold, color=colour)

    def headings(self, columns: Sequence[Column]) -> None:
        self._columns = columns
        self.cells([column.heading for column in columns], bold=True)
        self.sheet.row_dimensions[self.row].height = 40
        for cell in self.sheet[self.row][: len(columns)]:
            cell.fill = PatternFill("solid", fgColor="FFE8E8E8")
            cell.alignment = Alignment("center", "center", wrap_text=True)

    def cells(self, values: Sequence[Value], bold: bool = False) -> None:
        """A row of the table under the last headings."""
        self.row += 1
        for number, (column, value) in enumerate(zip_longest(self._columns, values), 1):
            cell = self._put(number, value)
            cell.font, cell.border, cell.number_format = _FONTS[bold], _BORDER, column.format
            cell.alignment = _WORDS if isinstance(value, str) else _FIGURES

    def sketch(self, column: int, points: Sequence[Point], width: int, height: int) -> None:
        """In the last row, with its size in screen pixels."""
        picture = Image(io.BytesIO(_line_png(tuple(points), 2 * width, 2 * height)))
        picture.width, picture.height = width, height
        self.sheet.add_image(picture, f"{get_column_letter(column)}{self.row}")
        self.sheet.row_dimensions[self.row].height = 0.75 * height + 3


@cache
def _line_png(points: tuple[Point, ...], width: int, height: int) -> bytes:
    """As large as fits, with a dot at its start; and clear, so that the cell's borders show."""
    path, size = np.array(points) * (1, -1), np.array([width, height])
    span = np.maximum(np.ptp(path, axis=0), 1e-9)
    path = size / 2 + (path - path.min(axis=0) - span / 2) * ((size - 2 * _MARGIN) / span).min()
    image, stream = PIL.Image.new("LA", (width, height)), io.BytesIO()
    pen, (x, y) = PIL.ImageDraw.Draw(image), path[0]
    pen.line([tuple(each) for each in path], (0, 255), 3, "curve")
    pen.ellipse((x - 4, y - 4, x + 4, y + 4), (0, 255))
    image.save(stream, "png")
    return stream.getvalue()


def new_workbook() -> Workbook:
    book = Workbook()
    book.remove(book.worksheets[0])
    book.properties.created = book.properties.modified = _FIXED
    book.properties.creator = "retwall_cad"
    return book


def _with_values(xml: bytes, values: dict[str, float]) -> bytes:
    """openpyxl cannot save a formula's value, and a viewer that does not calculate shows 0."""
    return re.sub(
        rb'(<c r="(\w+)"[^>]*><f>[^<]*</f>)<v ?(?:/>|></v>)',
        lambda cell: cell[1] + b"<v>%.15g</v>" % values[cell[2].decode()],
        xml,
    )


def workbook_bytes(book: Workbook, pages: Sequence[Page]) -> bytes:
    first, final = io.BytesIO(), io.BytesIO()
    ExcelWriter(book, zipfile.ZipFile(first, "w")).save()
    values = {f"xl/worksheets/sheet{n}.xml": page.values for n, page in enumerate(pages, 1)}
    with zipfile.ZipFile(first) as source, zipfile.ZipFile(final, "w") as archive:
        for name in source.namelist():
            data = (
                _with_values(source.read(name), values[name])
                if name in values
                else source.read(name)
            )
            # With no date, so that one input always gives the same bytes.
            archive.writestr(zipfile.ZipInfo(name), data, zipfile.ZIP_DEFLATED)
    return final.getvalue()
