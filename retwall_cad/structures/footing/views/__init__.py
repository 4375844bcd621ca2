"""The sheets of a footing: on one if the scale allows, and otherwise on as few as it takes."""

from collections.abc import Iterator, Sequence
from functools import cache, partial
from itertools import pairwise

from retwall_cad.core import Mode
from retwall_cad.core.model import Use
from retwall_cad.drafting import panels, style
from retwall_cad.drafting.isometric import isometric
from retwall_cad.drafting.office import OfficeBlock
from retwall_cad.drafting.page import Items, Page
from retwall_cad.drafting.paging import (
    MOST_SHEETS,
    SMALLEST_SECTION,
    Sheets,
    View,
    first_that_fits,
    fixed,
)
from retwall_cad.drafting.paging import Choice as Choice
from retwall_cad.drafting.schedule_table import schedule_table
from retwall_cad.schedule import Item
from retwall_cad.structures.footing.model import FootingModel
from retwall_cad.structures.footing.result import FootingResult
from retwall_cad.structures.footing.views.cross_section import CrossSection
from retwall_cad.structures.footing.views.long_section import LongSection, main_bars
from retwall_cad.structures.footing.views.plan import Plan
from retwall_cad.structures.footing.views.sets import bar_sets, span

# In mm: how far past the first column the isometric goes.
IN_ISOMETRIC = 900.0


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
        "no_depth": None if depth else "",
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


def _long_views(model: FootingModel, schedule: Sequence[Item], scale: float) -> list[View]:
    found = {"long": LongSection(model, scale).drawn()}
    found |= {"bars": main_bars(model, schedule, scale)} if model.bars else {}
    found |= {face: Plan(model, face, scale).drawn() for face in ("top", "bottom")}
    return [fixed(name, items, scale) for name, items in found.items()]


def _cross_sections(model: FootingModel, scale: float) -> list[View]:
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
    return [fixed(title, CrossSection(model, y, scale).drawn(title), scale) for title, y in ordered]


def pages(result: FootingResult, block: OfficeBlock | None) -> list[Page]:
    model, values, table = result.model, _note_values(result), schedule_table(result)
    long = cache(partial(_long_views, model, result.schedule.items))
    transverse = cache(partial(_cross_sections, model))
    step = style.units().even(100)
    shown = min((model.columns[0].end + IN_ISOMETRIC) // step * step, model.length)
    cage = isometric((*model.concrete, *model.columns), model.bars, shown)

    @cache
    def beside(width: float) -> dict[str, Items]:
        return {
            "notes": panels.notes("footing_notes.txt", values, width),
            "data": panels.design_data("footing_data.txt", values, width),
        }

    def attempts(size: str, scales: list[tuple[float, float]]) -> Iterator[list[Page] | None]:
        new_page = partial(Page, result, block, "DETAILS AND SCHEDULE", size)
        # Its long views matter most, and may be on the scale of its sections.
        pairs = sorted({*scales, *((b, b) for _, b in scales)}, key=lambda pair: pair[::-1])
        smallest = max(SMALLEST_SECTION, pairs[0][1])
        for count in range(1, MOST_SHEETS + 1):
            sheets = Sheets(new_page, count, beside, table)
            width = sheets.space[2] - sheets.space[0]
            for scale, long_scale in pairs:
                fits = max(model.length / long_scale, 2 * max(model.halves) / scale) < width
                if fits and long_scale <= 2 * scale and (count > 2 or long_scale <= smallest):
                    yield sheets.filled(long(long_scale), [*transverse(scale), cage])

    return first_that_fits(result.spec.drawing, attempts)
