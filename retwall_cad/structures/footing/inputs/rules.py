"""What a footing needs of its file."""

from collections.abc import Iterator, Mapping
from itertools import pairwise
from typing import Any

from retwall_cad.codes import CODES
from retwall_cad.inputs.fields import Conflicts
from retwall_cad.inputs.form import Given, metres
from retwall_cad.inputs.keys import keys_of, under
from retwall_cad.inputs.spec import Spec
from retwall_cad.structures.footing.inputs.keys import LONGEST, Column, FootingSpec

# The least that a slab and a beam project on each side of a column, and a beam above its slab.
LEAST_LEDGE, BEAM_LEDGE, LEAST_UPSTAND = 0.15, 0.05, 0.1
CLOSEST_COLUMNS = 0.02


def is_footing(given: Given) -> bool:
    if given.changed("footing") or any(under(path, "footing") for path in given.refused):
        return True
    others = set(given.keys.groups) - set(keys_of(FootingSpec).groups)
    return "footing" in given.values and not given.changed(*others)


def conflicts(given: Given) -> Conflicts:
    values, absent = given.values, given.absent
    for path in given.changed("materials.masonry"):
        yield path, "is for a wall, and this file has a footing; remove one of them"
    if absent("foundation.allowable_bearing"):
        yield (
            "foundation.allowable_bearing",
            "is missing; give it, as in 'allowable_bearing: 150 kPa'",
        )
    if "footing.far_width" in values and values.get("footing.shape") != "trapezoidal":
        yield "footing.far_width", "counts only with 'shape: trapezoidal'"
    if (
        values.get("footing.beam.depth", 9)
        < values.get("footing.thickness", 0.3) + LEAST_UPSTAND - 1e-9
    ):
        yield (
            "footing.beam.depth",
            f"must be {metres(values, LEAST_UPSTAND)} more than the slab's thickness",
        )
    if values.get("footing.length", 0) > values.get("footing.far_boundary", LONGEST):
        yield "footing.length", "goes past footing.far_boundary"
    if len(columns := values.get("footing.columns", ())) >= 2:
        faults = [*_places(values, columns), *_loads_and_bars(values, columns)]
        yield from (("footing.columns", fault) for fault in faults)
        yield from _widths(values, columns)
    elif columns or absent("footing.columns"):
        yield (
            "footing.columns",
            "needs two or more, each as in {at: 0.4, size: [0.4, 0.4], load: 600}",
        )


def _places(values: Mapping[str, Any], columns: tuple[Column, ...]) -> Iterator[str]:
    end = values.get("footing.length") or values.get("footing.far_boundary", LONGEST)
    for number, column in enumerate(columns, 1):
        if column.at < column.size.length / 2 - 1e-9:
            yield f"column {number} crosses the boundary; `at` is to its centre"
        if column.at + column.size.length / 2 > end + 1e-9:
            yield f"column {number} goes past the footing's end at {metres(values, end)}"
    for number, (first, second) in enumerate(pairwise(columns), 1):
        if second.at < first.at:
            yield f"column {number + 1} is out of order; list them from the boundary"
        elif (
            second.at - first.at
            < (first.size.length + second.size.length) / 2 + CLOSEST_COLUMNS - 1e-9
        ):
            yield f"columns {number} and {number + 1} touch or overlap"


def _loads_and_bars(values: Mapping[str, Any], columns: tuple[Column, ...]) -> Iterator[str]:
    sizes = CODES[values.get("code", Spec.code)].sizes
    for number, column in enumerate(columns, 1):
        if (column.live or 0) >= column.load:
            yield f"column {number} has no dead load; `live` is a part of `load`"
        if (column.bars or 0) % 2:
            yield f"column {number} needs an even number of bars"
        if column.diameter and all(abs(column.diameter - size) > 1e-3 for size in sizes.values()):
            yield f"column {number} has no such bar size; write one of {', '.join(sizes)}"


def _widths(values: Mapping[str, Any], columns: tuple[Column, ...]) -> Conflicts:
    widest = max(column.size.width for column in columns)
    if (beam := values.get("footing.beam.width", 9)) < widest + 2 * BEAM_LEDGE - 1e-9:
        yield (
            "footing.beam.width",
            f"must be {metres(values, widest + 2 * BEAM_LEDGE)} or more, to pass the columns",
        )
    beamed = values.get("footing.beam", "none") != "none"
    for path, column in (("footing.width", columns[0]), ("footing.far_width", columns[-1])):
        own = column.size.width if values.get("footing.shape") == "trapezoidal" else widest
        middle = (
            (beam if "footing.beam.width" in values else widest + 4 * BEAM_LEDGE) if beamed else own
        )
        if values.get(path, 99) < (least := middle + 2 * LEAST_LEDGE) - 1e-9:
            yield (
                path,
                f"is too narrow for the {'beam' if beamed else 'columns'}; give"
                f" {metres(values, least)} or more",
            )
