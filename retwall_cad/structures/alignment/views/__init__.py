"""The sheets of a wall along a profile: its elevation, each standard section, and the schedule."""

from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import partial

from retwall_cad.core.model import Use
from retwall_cad.drafting import panels, style
from retwall_cad.drafting.layout import flowed
from retwall_cad.drafting.office import OfficeBlock
from retwall_cad.drafting.page import Page
from retwall_cad.drafting.paging import (
    Beside,
    Choice,
    Loose,
    blocks_of,
    first_that_fits,
    fixed,
    flow,
    table_alone,
)
from retwall_cad.drafting.primitives import Box
from retwall_cad.drafting.schedule_table import schedule_table
from retwall_cad.drafting.table import listing_table
from retwall_cad.structures.alignment.result import LINES, LongWall
from retwall_cad.structures.alignment.views.elevation import Strip, parted
from retwall_cad.structures.wall.views import WallLayout, wall_panels
from retwall_cad.structures.wall.views.note_values import wall_note_values
from retwall_cad.structures.wall.views.views import enlarged_details

# From a subject and a size of sheet.
NewPage = Callable[[str, str], Page]

WEEP_HOLES_UNDER_THE_TOP = 750.0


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
    beside = Beside(table, partial(wall_panels, section.model, values), lambda _: {})
    return WallLayout(section, partial(new_page, f"STANDARD SECTION {name}"), beside)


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


def _typical_details(wall: LongWall, space: Box) -> Loose:
    """Each from the tallest section that has it."""
    found: Loose = {}
    for name, section in reversed(wall.sections.items()):
        if not found or ("key" not in found and section.model.prism("key")):
            caption = f"DRAWN FOR {name}" + (
                "; TYPICAL OF THE OTHERS" if len(wall.sections) > 1 else ""
            )
            found = enlarged_details(section, space, caption) | found
    return found


def _elevation(wall: LongWall, new_page: Callable[[], Page]) -> list[Page] | None:
    """At the largest scale that keeps it to one sheet, or else at the smallest that can be read."""
    space, chosen = new_page().space, None
    for scale in style.sheet_settings()["elevation_scales"]:
        if held := parted(wall.stretches, scale, space[2] - space[0]):
            strips: Loose = {
                str(n): (Strip(wall, s, scale).drawn(), scale) for n, s in enumerate(held)
            }
            # All as wide as the widest, so that they start under each other, and in order.
            blocks = blocks_of(strips)
            widest = max(each.least for each in blocks)
            blocks = [replace(b, least=widest, most=widest, last=True) for b in blocks]
            if slots := flowed(blocks, space):
                chosen = blocks, fixed(strips)
                if len(slots) == 1:
                    break
    notes = partial(panels.notes, "profile_notes.txt", _note_values(wall))
    beside = Beside(
        listing_table(wall.setting_out),
        lambda width: {"notes": notes(width)},
        partial(_typical_details, wall),
    )
    return chosen and flow(new_page, *chosen, beside)


def pages(wall: LongWall, block: OfficeBlock | None) -> list[Page]:
    """All are of one size, which the tallest section sets."""
    new_page, asked = partial(Page, wall, block), wall.spec.drawing
    if asked.size == "auto":
        # A set is bound together, so it keeps to the default size for as long as it can.
        asked = replace(asked, size=style.sheet_settings()["automatic"][0][0])
    *lower, tallest = (_section_layout(wall, name, new_page) for name in wall.sections)

    def attempts(choices: list[Choice]) -> Iterator[list[Page] | None]:
        for last in filter(None, tallest.attempts(choices)):
            size = last[0].size
            if first := _elevation(wall, partial(new_page, "GENERAL ARRANGEMENT", size)):
                alike = replace(asked, size=size)
                middle = [page for each in lower for page in first_that_fits(alike, each.attempts)]
                yield [*first, *middle, *last]

    found = first_that_fits(asked, attempts)
    subject = "BAR BENDING SCHEDULE" if wall.reinforced else "QUANTITIES"
    return found + table_alone(partial(new_page, subject, found[0].size), schedule_table(wall))
