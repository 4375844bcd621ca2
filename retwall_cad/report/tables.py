"""The report's tables, each a title, headings and rows of text."""

import json
import math
import re
from collections.abc import Iterable, Iterator, Mapping, Sequence
from pathlib import Path
from typing import Any

from retwall_cad.codes import Notation
from retwall_cad.core.figures import figure
from retwall_cad.core.measures import SI, Measures
from retwall_cad.inputs.fields import Items, Kind, Pair, Quantity, walk
from retwall_cad.inputs.keys import keys_of
from retwall_cad.inputs.writer import flatten
from retwall_cad.members.figures import Member, bar_words
from retwall_cad.results.result import Result

Table = dict[str, Any]
Cell = str | float | None
# A heading, with the SI unit of its figures if they have one.
Column = str | tuple[str, str]

UNLISTED = ("format", "project.", "drawing.", "report.")


def table(
    units: Measures,
    title: str,
    columns: Sequence[Column],
    rows: Iterable[Sequence[Cell]],
    note: str = "",
) -> Table:
    """Figures come in SI."""

    def text(cell: Cell, unit: str) -> str:
        if isinstance(cell, str):
            return cell
        return "" if cell is None or math.isnan(cell) else figure(units.value(cell, unit))

    named = [(each, "") if isinstance(each, str) else each for each in columns]
    headings = [f"{name}, {units.unit(unit)}" if unit else name for name, unit in named]
    held = list(rows)
    numeric = [any(not isinstance(row[i], str) for row in held) for i in range(len(headings))]
    cells = [[text(cell, unit) for cell, (_, unit) in zip(row, named, strict=True)] for row in held]
    return {"title": title, "headings": headings, "rows": cells, "numeric": numeric, "note": note}


def _as_given(kind: Kind, text: str, units: Measures) -> str:
    if isinstance(kind, Pair):
        return " × ".join(
            _as_given(kind.each, str(side), units) for side in vars(kind.read(text)).values()
        )
    if not isinstance(kind, Quantity):
        return text
    unit, size = kind.dimension.bare(units.name)
    return f"{float(text) / size:.6g} {unit}".strip()


def inputs(result: Result) -> Table:
    units = result.code.units

    def rows() -> Iterator[Sequence[Cell]]:
        for path, text in flatten(result.asked).items():
            item = keys_of(type(result.asked)).entries[path]
            if isinstance(item.kind, Items):
                keys = dict(walk(item.kind.holder))
                for number, row in enumerate(json.loads(text), 1):
                    words = (f"{k} {_as_given(keys[k].kind, v, units)}" for k, v in row.items())
                    yield f"{path}[{number}]", ", ".join(words), item.help
            elif not path.startswith(UNLISTED):
                shown = Path(text).name if item.is_path else text
                yield path, _as_given(item.kind, shown, units), item.help

    note = "Any other key has its default."
    return table(units, "As given", ("Key", "Value", "Meaning"), rows(), note)


def _member_row(code: Notation, name: str, m: Member) -> Sequence[Cell]:
    each = "" if m.whole else "/m"
    figures = (
        *((m.moment, "kNm" + each), (m.further.get("force", m.shear), "kN" + each)),
        (m.design_moment, "kNm" + each),
        (m.further.get("design_force", m.design_shear), "kN" + each),
        (m.effective_depth, "mm"),
        *((m.steel_required, "mm²" + each), (m.steel_provided, "mm²" + each)),
    )
    shown, extra = (code.units.value(*pair) for pair in figures), m.whole and m.further.get("extra")
    return (
        re.sub(r"_|(?<=[a-z])(?=\d)", " ", name).capitalize(),
        m.tension_face or "",
        *shown,
        bar_words(code, m.bars) + (f" + {code.bar_name(extra)}" if extra else ""),
    )


def members(code: Notation, found: Mapping[str, Member], note: str) -> Table:
    headings = ("Member", "In tension", "M", "V", "Mu", "Vu", "d", "As needed", "As given", "Bars")
    rows = (_member_row(code, name, each) for name, each in found.items())
    note += " M and V are unfactored. Vu is at the critical section for shear, and V may not be."
    note += " As needed is the area whose resistance just meets the demand, or the least steel."
    return table(code.units, "At their worst sections", headings, rows, note)


def quantities(result: Result, saving: str) -> Table:
    rows = [(b.name, b.quantity, b.unit, b.rate, b.amount) for b in result.bill]
    rows.append(("Total", math.nan, "", math.nan, result.quantities["cost"]))
    carbon = result.code.units.text(result.quantities["carbon"], "kg", ".0f")
    note = f"Costs are in {result.pricing}. Embodied carbon is about {carbon} of CO2e."
    note = f"{note} {saving}".strip()
    money = (f"{name}, {result.spec.rates.currency}" for name in ("Rate", "Amount"))
    return table(SI, "The bill", ("Item", "Quantity", "Unit", *money), rows, note)
