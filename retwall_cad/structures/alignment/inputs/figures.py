"""A chainage or a level, as it is written in a cell."""

import re
from collections.abc import Sequence

from retwall_cad.inputs.errors import BadValue, quoted
from retwall_cad.inputs.tables import UNCALCULATED, Cell
from retwall_cad.inputs.tree import Unreadable
from retwall_cad.structures.alignment.inputs.headings import UNITS, respelt

FEET = ("ft", "usft")
_MARKS = str.maketrans({"−": "-", "’": "'", "′": "'"})
_WITH_UNIT = re.compile(rf"(.*\d)\s*({'|'.join(UNITS)}|')")
_ERROR = re.compile(r"\s*(#[A-Z/0_]+[!?]?|Err:\d+|#{3,})\s*")
_PLUS = re.compile(r"(-?)(\d+)\s*\+\s*((\d+)(\.\d+)?)")


def is_error(cell: Cell) -> bool:
    return isinstance(cell, str) and bool(_ERROR.fullmatch(cell))


def has_figure(cell: Cell) -> bool:
    return is_error(cell) or bool(re.search(r"\d", str(cell)))


def has_decimal_commas(cells: Sequence[tuple[int, str]], delimiter: str) -> bool:
    """1,250 could be either, so the rest of the table has to say which."""
    commas = [(n, text) for n, text in cells if re.search(r"\d,\d+\D*$", text)]
    points = [(n, text) for n, text in cells if re.search(r"\d\.\d+\D*$", text)]
    unsure = r"[-+]?[1-9]\d{0,2}(,\d{3})+\D*"
    sure = [each for each in commas if not re.fullmatch(unsure, each[1])]
    if commas and points and (sure or delimiter == ";"):
        number, text = min(sure or commas, points, key=len)[0]
        raise Unreadable(
            number, f"{quoted(text)} is ambiguous: the table has both decimal points and commas"
        )
    if commas and not (sure or points or delimiter == ";"):
        number, text = commas[0]
        raise Unreadable(
            number, f"{quoted(text)} is ambiguous; write decimals with a point, and no commas"
        )
    return bool(commas and not points)


def _parted(cell: str) -> tuple[str, str]:
    """Its figure and its unit."""
    text = respelt(cell.strip().translate(_MARKS)).lstrip("'")
    text = re.sub(r"^(chainage|ch|sta|rl|el)[.:]?\s*", "", text)
    if text.startswith("k"):
        text = re.sub(r"^km?[.:]?\s*", "", text)
        return text.removesuffix("m").strip(), "m" if "+" in text else "km"
    match = _WITH_UNIT.fullmatch(text)
    return (match[1], match[2].replace("'", "ft")) if match else (text, "")


def own_unit(cell: Cell) -> str:
    return _parted(cell)[1] if isinstance(cell, str) else ""


def digits_after_plus(cell: Cell) -> int:
    match = _PLUS.fullmatch(_parted(str(cell))[0].replace(",", "."))
    return len(match[4]) if match else 0


def _station(cell: str, match: re.Match[str], unit: str) -> float:
    """Kilometres and metres, or stations of 100 ft."""
    digits, size, example = (2, UNITS[unit], "12+50") if unit in FEET else (3, 1.0, "1+250")
    if len(match[4]) != digits:
        other = "m" if unit in FEET else "ft"
        raise BadValue(
            f"{quoted(cell)} is ambiguous; write {digits} digits after the +, as in {example},"
            f" or put ({other}) in each heading if that is the unit"
        )
    return (-1 if match[1] else 1) * (int(match[2]) * 10.0**digits + float(match[3])) * size


def metres(cell: Cell, unit: str, commas: bool, chainage: bool) -> float:
    """`unit` is its column's, and `commas` says that they mark decimals."""
    if isinstance(cell, float):
        return cell * UNITS[unit]
    if cell == UNCALCULATED:
        raise BadValue("is a formula with no saved value; open the workbook, and save it again")
    if is_error(cell):
        raise BadValue(f"is the error {cell.strip()}; mend it, or remove the row")
    text, own = _parted(cell)
    if not text:
        raise BadValue("is empty")
    thousands, point = (r"[. ]", ",") if commas else ("[, ]", ".")
    text = re.sub(rf"(?<=\d){thousands}(?=\d{{3}}(?!\d))", "", text).replace(point, ".")
    # A foot mark does not say which foot.
    unit = unit if own == "ft" and unit in FEET else own or unit
    if chainage and (match := _PLUS.fullmatch(text)):
        return _station(cell, match, unit)
    if not re.fullmatch(r"[-+]?(\d{1,9}\.?\d*|\.\d+)(e[-+]?0?\d)?", text):
        raise BadValue(f"{quoted(cell)} is not a number")
    return float(text) * UNITS[unit]
