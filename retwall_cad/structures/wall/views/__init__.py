"""The sheets of one wall: as few as will do, and then the largest scales at which all fits."""

import math
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import replace
from functools import cache, partial
from itertools import product
from typing import NamedTuple

from retwall_cad.drafting import panels, style
from retwall_cad.drafting.layout import GAP
from retwall_cad.drafting.office import OfficeBlock
from retwall_cad.drafting.page import Items, Page
from retwall_cad.drafting.paging import MOST_SHEETS, SMALLEST_SECTION, Sheets, first_that_fits
from retwall_cad.drafting.schedule_table import schedule_table
from retwall_cad.drafting.table import Table
from retwall_cad.structures.wall.result import WallResult
from retwall_cad.structures.wall.views.note_values import wall_note_values
from retwall_cad.structures.wall.views.views import Views

# On paper: the most that a detail may show, from generous to tight.
DETAIL_SIDES = (150.0, 110.0, 70.0, 50.0)
# And the least that labels, dimensions and a title add to a section, and to a view along the wall.
ROUND_A_SECTION, ROUND_A_LONG_VIEW = (70.0, 50.0), (60.0, 25.0)
# A wall with ribs has one sheet only if its sections are on this scale or a larger one.
RIBS_ON_ONE = 25


class Option(NamedTuple):
    section: float
    longitudinal: float
    # Whether the views along the wall must show all of it.
    whole: bool
    detail_side: float

    @property
    def loss(self) -> float:
        """The section's scale counts most, and then seeing the whole length."""
        longer = math.log(self.longitudinal)
        # A view that is broken shows more of the wall on a smaller scale.
        length = 0.2 * longer if self.whole else 1.5 - 0.1 * longer
        length += 1.0 if self.longitudinal > SMALLEST_SECTION else 0.0
        return math.log(self.section) + length - 0.1 * math.log(self.detail_side)


def wall_panels(values: Mapping[str, str | None], width: float) -> dict[str, Items]:
    return {
        "notes": panels.notes("notes.txt", values, width),
        "data": panels.design_data("design_data.txt", values, width),
    }


class WallLayout:
    def __init__(
        self,
        wall: WallResult,
        new_page: Callable[[str], Page],
        values: Mapping[str, str | None],
        table: Table,
        details: bool = True,
    ) -> None:
        self._model, self._views, self._new_page = wall.model, Views(wall), new_page
        self._panels, self._table = cache(partial(wall_panels, values)), table
        self._sides = DETAIL_SIDES if details else DETAIL_SIDES[:1]
        self._has_details = details
        _, lowest, self._breadth, highest = wall.model.section.bounds
        self._tallness = highest - lowest

    def _may_fit(self, option: Option, sheets: Sheets) -> bool:
        """Judged by the concrete alone, to save drawing views that are far too large."""
        left, bottom, right, top = sheets.space
        wide = self._breadth / option.section + ROUND_A_SECTION[0]
        high = self._tallness / option.section + ROUND_A_SECTION[1]
        shown = self._model.length / option.longitudinal if option.whole else 0.0
        long = shown + ROUND_A_LONG_VIEW[0]
        deep = (self._tallness + self._breadth * bool(self._model.bars)) / option.longitudinal
        area = wide * high * len(self._views.set.sections) + long * (deep + ROUND_A_LONG_VIEW[1])
        return max(wide, long) <= right - left and high <= top - bottom and area <= sheets.area

    def _filled(self, option: Option, sheets: Sheets) -> list[Page] | None:
        views, main = self._views, []
        # The bars pulled out are on the next scale down, and so are about as high as the section.
        smaller = (a for a, _ in style.sheet_settings()["scales"] if a > option.section)
        for_bars = min(*smaller, option.longitudinal, max(option.section, SMALLEST_SECTION))
        if option.detail_side == DETAIL_SIDES[-1] and option.section >= SMALLEST_SECTION:
            for_bars = 2 * option.section
        for name in views.set.sections:
            main.append(section := views.section(name, option.section))
            for bars in views.bars(name, for_bars):
                both = section.block.width + GAP + bars.block.width
                beside = both <= sheets.space[2] - sheets.space[0]
                main.append(bars._replace(block=replace(bars.block, beside=beside)))
        for view in views.longitudinal(option.longitudinal):
            whole = replace(view.block, width=max(view.block.widest, view.block.width))
            main.append(view._replace(block=whole) if option.whole else view)
        details = views.details(option.detail_side, option.section) if self._has_details else []
        return sheets.filled(main, [*details, views.isometric])

    def attempts(
        self, size: str, scales: Sequence[tuple[float, float]]
    ) -> Iterator[list[Page] | None]:
        every = (
            Option(*pair, *rest) for pair in scales for rest in product((True, False), self._sides)
        )
        options = sorted(every, key=lambda option: option.loss)
        new_page = partial(self._new_page, size)
        smallest = max(SMALLEST_SECTION, min(a for a, _ in scales))
        for count in range(1, MOST_SHEETS + 1):
            sheets = Sheets(new_page, count, self._panels, self._table)
            ribbed = self._model.ribs and self._model.bars and count == 1 and len(scales) > 1
            limit = RIBS_ON_ONE if ribbed else smallest if count <= 2 else math.inf
            for option in options:
                if option.section <= limit and self._may_fit(option, sheets):
                    yield self._filled(option, sheets)


def pages(wall: WallResult, block: OfficeBlock | None) -> list[Page]:
    subject = f"DETAILS AND {'SCHEDULE' if wall.reinforced else 'QUANTITIES'}"
    new_page = partial(Page, wall, block, subject)
    layout = WallLayout(wall, new_page, wall_note_values(wall), schedule_table(wall))
    return first_that_fits(wall.spec.drawing, layout.attempts)
