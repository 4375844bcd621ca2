"""The rows of a CSV file or a workbook, as they are written."""

import csv
import io
import re
import warnings
import zipfile
from collections.abc import Iterator, Sequence
from typing import Any, NamedTuple

from retwall_cad.inputs.tree import Unreadable, decoded

MOST_ROWS, MOST_UNPACKED = 20_000, 100_000_000
DELIMITERS = ";\t,|"
# Stands for a formula that was saved without its value.
UNCALCULATED = "#UNCALCULATED!"
_EMPTY_CELL = re.compile(rb'<c r="[^<>]*/>')
_EMPTY_ROW = re.compile(rb'<row r="[^<>]*(/>|(?<!/)></row>)')

Cell = str | float
Row = tuple[int, Sequence[Cell]]


class Rows(NamedTuple):
    """Those that hold anything, each with its number. A workbook has no `delimiter`."""

    rows: list[Row]
    delimiter: str = ""


def _filled(row: Sequence[Cell]) -> bool:
    return any(str(cell).strip() for cell in row)


def csv_rows(data: bytes) -> Iterator[Rows]:
    """As each delimiter would part them."""
    text = decoded(data)
    for delimiter in DELIMITERS:
        reader = csv.reader(io.StringIO(text), delimiter=delimiter, skipinitialspace=True)
        try:
            yield Rows([(reader.line_num, row) for row in reader if _filled(row)], delimiter)
        except csv.Error as error:
            raise Unreadable(reader.line_num, f"is not CSV: {error}") from None


def _without_empty_cells(data: bytes) -> io.BytesIO:
    """Formatting a whole column saves a million of them, and openpyxl would build each."""
    source, packed = zipfile.ZipFile(io.BytesIO(data)), io.BytesIO()
    if sum(each.file_size for each in source.infolist()) > MOST_UNPACKED:
        raise Unreadable(None, "is too large once unpacked")
    with zipfile.ZipFile(packed, "w") as archive:
        for name in source.namelist():
            part = source.read(name)
            # A cell or row with no address takes its place from the one before.
            if "worksheets/" in name and not re.search(rb"<(c|row)(?! r=)[ >]", part):
                part = _EMPTY_ROW.sub(b"", _EMPTY_CELL.sub(b"", part))
            archive.writestr(name, part)
    return packed


def _cell(saved: Any, typed: Any) -> Cell:
    if saved.value is None:
        # A formula that came to empty text is marked as text.
        return UNCALCULATED if typed.data_type == "f" and saved.data_type == "n" else ""
    return float(saved.value) if type(saved.value) in (int, float) else str(saved.value)


def _sheet_rows(values: Any, formulas: Any) -> Iterator[Row]:
    for sheet in (values, formulas):
        sheet.reset_dimensions()
    for number, cells in enumerate(zip(values.rows, formulas.rows, strict=True), 1):
        if cells[0] and _filled(row := [*map(_cell, *cells)]):
            yield number, row


def workbook_rows(data: bytes) -> list[Rows]:
    """Of each sheet."""
    try:
        import openpyxl
    except ImportError:
        raise Unreadable(None, "needs openpyxl; install it, or save the table as CSV") from None
    try:
        packed = _without_empty_cells(data)
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")
            values, formulas = (
                openpyxl.load_workbook(packed, read_only=True, data_only=saved).worksheets
                for saved in (True, False)
            )
            return [Rows([*_sheet_rows(*each)]) for each in zip(values, formulas, strict=True)]
    except Unreadable:
        raise
    except Exception:
        # openpyxl passes on whatever its parsers raise.
        raise Unreadable(
            None, "cannot be read as a workbook; save it again as XLSX or CSV"
        ) from None
