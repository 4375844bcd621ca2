"""The sheets of a wall along a profile: its elevation, each standard section, and the schedule."""

from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import cache, partial
from itertools import product

from retwall_cad.core.model import Use
from retwall_cad.drafting import panels, style
from retwall_cad.drafting.office import OfficeBlock
from retwall_cad.drafting.page import Page
from retwall_cad.drafting.paging import (
    MOST_SHEETS,
    SMALLEST_SECTION,
    Sheets,
    View,
    first_that_fits,
    fixed,
    table_alone,
)
from retwall_cad.drafting.paging import Choice as Choice
from retwall_cad.drafting.primitives import Box as Box
from retwall_cad.drafting.schedule_table import schedule_table
from retwall_cad.drafting.table import listing_table
from retwall_cad.structures.alignment.result import LINES, LongWall
from retwall_cad.structures.alignment.views.elevation import Strip, parted
from retwall_cad.structures.wall.views import DETAIL_SIDES, WallLayout
from retwall_cad.structures.wall.views import wall_panels as wall_panels
from retwall_cad.structures.wall.views.note_values import wall_note_values
from retwall_cad.structures.wall.views.views import Views

# From a subject and a size of sheet.
NewPage = Callable[[str, str], Page]

WEEP_HOLES_UNDER_THE_TOP = 750.0
# No sheet is deep enough for more strips of the elevation.
MOST_STRIPS = 6


def _section_layout(wall: LongWall, name: str, new_page: NewPage) -> WallLayout:
    section, whole = wall.sections[name], wall.setting_out
    own = [
        row for row, each in zip(whole.rows, wall.stretches, strict=True) if each.section == name
    ]
    table = listing_table(whole._replace(title=f"Panels of section {name}", rows=own))
    counted = zip(wall.stretches, wall.bars_by_panel, strict=True)
    marks = {mark for stretch, held in counted if stretch.section == name for mark in held}
    rakers = [
        g.range or g.mark for g in wall.model.bars if g.use is Use.TRIMMER and g.mark in marks
    ]
    values = wall_note_values(section) | {
        "section": name,
        "counted": "the panel as drawn",
        "top_bars": " or ".join(dict.fromkeys(rakers)) or None,
    }
    subject = f"STANDARD SECTION {name}"
    return WallLayout(section, partial(new_page, subject), values, table, details=False)


def _note_values(wall: LongWall) -> dict[str, str | None]:
    units, bases = style.units(), {each.panel.base for each in wall.stretches}
    return {
        "long": units.unit("m"),
        "lengths": units.lengths_are,
        "line": LINES[wall.tallest.wall.geometry.batter],
        "depth": units.worded(1000 * wall.tallest.wall.geometry.founding_depth),
        "blinding": wall.model.set_out.blinding_mix,
        "steps": "" if len(bases) > 1 else None,
        "bars": "" if wall.model.bars else None,
        "weep_top": units.worded(units.even(WEEP_HOLES_UNDER_THE_TOP)),
    }


def _typical_details(wall: LongWall, side: float) -> list[View]:
    """Each from the tallest section that has it."""
    found: dict[str, View] = {}
    for name, section in reversed(wall.sections.items()):
        if not found or ("key" not in found and section.model.prism("key")):
            caption = f"DRAWN FOR {name}"
            caption += "; TYPICAL OF THE OTHERS" if len(wall.sections) > 1 else ""
            found = {
                v.block.name: v for v in Views(section).details(side, SMALLEST_SECTION, caption)
            } | found
    return list(found.values())


def _elevation(wall: LongWall, new_page: Callable[[], Page]) -> list[Page] | None:
    """On as few sheets as it takes, at the largest scale that keeps it to those."""
    left, _, right, _ = new_page().space
    notes = cache(partial(panels.notes, "profile_notes.txt", _note_values(wall)))
    details, table = cache(partial(_typical_details, wall)), listing_table(wall.setting_out)
    strips = {
        scale: held
        for scale in style.sheet_settings()["elevation_scales"]
        if (held := parted(wall.stretches, scale, right - left))
    }

    @cache
    def drawn(scale: float) -> list[View]:
        views = (
            fixed(str(n), Strip(wall, s, scale).drawn(), scale) for n, s in enumerate(strips[scale])
        )
        # Each takes the whole width, so that they follow each other down the sheet.
        return [view._replace(block=replace(view.block, width=right - left)) for view in views]

    fewest = min(map(len, strips.values()), default=0)
    for count in range(max(fewest // MOST_STRIPS, 1), 2 * fewest + MOST_SHEETS if strips else 0):
        sheets = Sheets(new_page, count, lambda width: {"notes": notes(width)}, table)
        for scale, side in product(strips, DETAIL_SIDES):
            few = len(strips[scale]) <= MOST_STRIPS * count
            if few and (found := sheets.filled(drawn(scale), details(side))):
                return found
    return None


def pages(wall: LongWall, block: OfficeBlock | None) -> list[Page]:
    """All are of one size, which the tallest section sets."""
    new_page, asked = partial(Page, wall, block), wall.spec.drawing
    *lower, tallest = (_section_layout(wall, name, new_page) for name in wall.sections)

    def attempts(size: str, scales: list[tuple[float, float]]) -> Iterator[list[Page] | None]:
        for last in filter(None, tallest.attempts(size, scales)):
            if first := _elevation(wall, partial(new_page, "GENERAL ARRANGEMENT", size)):
                alike = replace(asked, size=size)
                middle = [page for each in lower for page in first_that_fits(alike, each.attempts)]
                yield [*first, *middle, *last]
            return

    found = first_that_fits(asked, attempts)
    subject = "BAR BENDING SCHEDULE" if wall.reinforced else "QUANTITIES"
    return found + table_alone(partial(new_page, subject, found[0].size), schedule_table(wall))
