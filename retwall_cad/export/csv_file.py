"""The schedule as rows of cells, and as CSV: a header, a row for each mark, then the totals."""

import csv
import io
import re

from retwall_cad.codes import BarRules
from retwall_cad.results.result import STAMP, Result
from retwall_cad.schedule import Item

Cell = str | float

LEGS = "abcdef"
PROJECT = "project "


def _size(code: BarRules, diameter: float) -> float:
    """As its name has it: 16 for Ø16 or H16, and 5 for #5."""
    return float(code.bar_name(diameter)[1:])


def _header(code: BarRules) -> list[Cell]:
    units, first = code.units, code.diameters[0]
    mm, m, kg = map(units.unit, ("mm", "m", "kg"))
    return [
        *(
            "mark",
            "member",
            "role",
            "diameter_mm" if _size(code, first) == first else "bar_number",
            f"spacing_{mm}",
            "count",
            "shape",
        ),
        *(f"{leg}_{mm}" for leg in LEGS),
        *("inside_angles_deg", f"bend_radius_{mm}", f"cut_length_{mm}"),
        *(f"total_length_{m}", f"mass_{kg}"),
    ]


def _sums(code: BarRules, length: float, mass: float) -> list[Cell]:
    value = code.units.value
    return [round(value(length, "m"), 3), round(value(mass, "kg"), 2)]


def _item_row(code: BarRules, item: Item) -> list[Cell]:
    group = item.group

    def short(*lengths: float) -> list[Cell]:
        return [round(code.units.value(each, "mm"), 4) for each in lengths]

    return [
        *(group.mark, group.member, group.role, _size(code, group.diameter), *short(group.spacing)),
        *(group.count, item.shape, *short(*item.legs)),
        *[""] * (len(LEGS) - len(item.legs)),
        " ".join(map(str, item.angles)),
        *(short(group.bend_radius) if item.angles else [""]),
        *short(item.cut_length),
        *_sums(code, item.total_length, item.mass),
    ]


def schedule_rows(result: Result) -> list[list[Cell]]:
    schedule = result.schedule
    project = result.spec.project
    code = result.code
    units = code.units
    rows = [_header(code), *(_item_row(code, item) for item in schedule.items), []]
    # A column keeps to text or to numbers: FreeCAD 0.20 cannot undo a cell's change of kind.
    between: list[Cell] = [""] * (len(rows[0]) - 6)
    for size, sums in schedule.by_size().items():
        rows.append(["", "total", "of one size", _size(code, size), *between, *_sums(code, *sums)])
    mass = round(units.value(schedule.mass, "kg"), 2)
    rows.append(["", "total", "of all sizes", "", *between, "", mass])
    volume = units.text(result.quantities["concrete"], "m³", ".3f")
    rows.append(["", "concrete", volume.replace("³", "3")])
    for name in ("name", "drawing_number", "revision"):
        if text := getattr(project, name):
            rows.append(["", PROJECT + name.replace("_", " "), text])
    return [*rows, ["", "status", "every check passes" if result.ok else STAMP]]


def _kept_as_text(text: str) -> str:
    """A leading apostrophe stops a spreadsheet from reading a formula, a number or a date."""
    return f"'{text}" if re.match(r"[=+\-@']|[\d.,:/%eE\s-]+$", text) else text


def csv_bytes(result: Result) -> bytes:
    stream, rows = io.StringIO(), schedule_rows(result)
    for row in rows:
        cells = [cell if isinstance(cell, str) else f"{cell:.12g}" for cell in row]
        cells += [""] * (len(rows[0]) - len(cells))
        if cells[1].startswith(PROJECT):
            # Quoted, a semicolon or tab in a name cannot start a cell where that is the separator.
            csv.writer(stream, quoting=csv.QUOTE_ALL).writerow(map(_kept_as_text, cells))
        else:
            csv.writer(stream).writerow(cells)
    # Excel needs the mark to read anything beyond ASCII; without that, other readers do better.
    return stream.getvalue().encode("ascii" if stream.getvalue().isascii() else "utf-8-sig")
