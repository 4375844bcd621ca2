"""The sheets of a footing: on one if the scale allows, and otherwise on as few as it takes."""

import math
from collections.abc import Callable, Iterator
from functools import cache, partial
from itertools import groupby, pairwise

from retwall_cad.core import Mode
from retwall_cad.core.model import Use
from retwall_cad.drafting import panels, style
from retwall_cad.drafting.office import OfficeBlock
from retwall_cad.drafting.page import Page
from retwall_cad.drafting.paging import (
    SMALLEST_ON_ONE,
    Beside,
    Choice,
    Loose,
    blocks_of,
    first_that_fits,
    fixed,
    flow,
)
from retwall_cad.drafting.schedule_table import schedule_table
from retwall_cad.structures.footing.model import FootingModel
from retwall_cad.structures.footing.result import FootingResult
from retwall_cad.structures.footing.views.cross_section import CrossSection
from retwall_cad.structures.footing.views.long_section import LongSection
from retwall_cad.structures.footing.views.plan import Plan
from retwall_cad.structures.footing.views.sets import bar_sets, span


def _laps(model: FootingModel) -> str | None:
    lapped = [each for each in bar_sets(model) if each.group.piece]
    found = (
        f"{style.length(span(a.longest, 1)[1] - span(b.longest, 1)[0])}"
        f" from mark {a.mark} to {b.mark}"
        for a, b in pairwise(lapped)
        if a.group.line == b.group.line and a.group.piece < b.group.piece
    )
    return ", ".join(found) or None


def _note_values(result: FootingResult) -> dict[str, str | None]:
    code, spec, model = result.code, result.spec, result.model
    units, depth = code.units, spec.footing.founding_depth
    bearing = next(check for check in result.checks if check.mode is Mode.BEARING)
    loads = (
        f"C{n} {units.text(each.load, 'kN', '.5g')}"
        for n, each in enumerate(spec.footing.columns, 1)
    )
    return {
        "code": code.title,
        "lengths": units.lengths_are,
        "concrete": code.concrete,
        "steel": code.steel,
        "aggregate": units.worded(20),
        "blinding": units.worded(units.even(model.blinding)),
        "blinding_mix": code.blinding,
        "cover": style.small(model.cover),
        "loads": ", ".join(loads),
        "allowable": units.text(bearing.capacity, "kPa"),
        "bearing": units.at_least(bearing.demand, "kPa"),
        "depth": units.worded(max(1000 * depth, model.depth)) if depth else None,
        "beam": "" if model.prism("beam") else None,
        "no_beam": None if model.prism("beam") else "",
        "bars": "" if model.bars else None,
        "ranges": "" if result.footing.shape.tapers and model.bars else None,
        "sizes_across": ""
        if len({g.diameter for g in model.bars if g.use in (Use.BAND, Use.TRANSVERSE)}) > 1
        else None,
        "laps": _laps(model),
        "not_checked": "; ".join(result.not_checked),
    }


def _long_views(model: FootingModel, scale: float) -> Loose:
    plans = {face: (Plan(model, face, scale).drawn(), scale) for face in ("top", "bottom")}
    return {"long": (LongSection(model, scale).drawn(), scale), **plans}


def _cross_sections(model: FootingModel, scale: float) -> Loose:
    """At each column, and in the middle of the longest span."""
    cuts = {f"SECTION AT C{n}": (c.start + c.end) / 2 for n, c in enumerate(model.columns, 1)}
    spans = enumerate(pairwise(model.columns), 1)
    number, (first, second) = max(spans, key=lambda each: each[1][1].start - each[1][0].end)
    step = style.units().even(25)
    if second.start - first.end > model.depth:
        cuts[f"SECTION BETWEEN C{number} AND C{number + 1}"] = (
            (first.end + second.start) / 2 // step * step
        )
    ordered = sorted(cuts.items(), key=lambda each: each[1])
    return {title: (CrossSection(model, y, scale).drawn(title), scale) for title, y in ordered}


def pages(result: FootingResult, block: OfficeBlock | None) -> list[Page]:
    model, notes = result.model, partial(panels.notes, "footing_notes.txt", _note_values(result))
    beside = Beside(
        schedule_table(result), cache(lambda width: {"notes": notes(width)}), lambda _: {}
    )
    long: Callable[[float], Loose] = cache(partial(_long_views, model))
    transverse: Callable[[float], Loose] = cache(partial(_cross_sections, model))

    @cache
    def laid_out(size: str, scale: float, long_scale: float) -> list[Page] | None:
        new_page = partial(Page, result, block, "DETAILS AND SCHEDULE", size)
        left, _, right, _ = new_page().space
        if max(model.length / long_scale, 2 * max(model.halves) / scale) > right - left:
            return None
        views = long(long_scale) | transverse(scale)
        return flow(new_page, blocks_of(views), fixed(views), beside)

    def attempts(choices: list[Choice]) -> Iterator[list[Page] | None]:
        large = (each for each in choices if each[1] <= SMALLEST_ON_ONE)
        sized = (list(held) for _, held in groupby(large, lambda each: each[0]))
        for most, held in (
            *((most, each) for each in sized for most in (1, 2)),
            (math.inf, choices),
        ):
            yield from (found for each in held if (found := laid_out(*each)) and len(found) <= most)

    return first_that_fits(result.spec.drawing, attempts)
