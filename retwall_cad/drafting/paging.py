"""Views, panels and a table, flowed over as many sheets as they need."""

from collections.abc import Callable, Collection, Iterable, Iterator, Mapping, Sequence
from typing import NamedTuple

from retwall_cad.drafting import style
from retwall_cad.drafting.layout import Block, Slot, flowed
from retwall_cad.drafting.page import PANEL_GAP, Items, Page, placed
from retwall_cad.drafting.primitives import Box, Primitive, bounds
from retwall_cad.drafting.table import WIDTH, Table
from retwall_cad.drafting.templates import TemplateError, office_file
from retwall_cad.inputs.spec import Drawing

# Things of a fixed size, each with its scale if it has one.
Loose = dict[str, tuple[Items, float | None]]
# A view in its slot, and its scale.
Draw = Callable[[Slot], tuple[Iterator[Primitive], float | None]]
# A size of sheet; the scale of the sections, and of the views along the length.
Choice = tuple[str, float, float]

# A part of a table shorter than this is not worth starting.
SHORTEST_TABLE = 120.0
# On a smaller scale than this, one sheet is no longer worth keeping to.
SMALLEST_ON_ONE = 50


class Beside(NamedTuple):
    """What goes with the main views: `panels` for a width, and `details` for a sheet's space."""

    table: Table
    panels: Callable[[float], dict[str, Items]]
    details: Callable[[Box], Loose]


def blocks_of(loose: Loose, last: Collection[str] = ()) -> list[Block]:
    boxes = {name: bounds(items) for name, (items, _) in loose.items()}
    return [
        Block(name, right - left, right - left, top - bottom, last=name in last)
        for name, (left, bottom, right, top) in boxes.items()
    ]


def fixed(loose: Mapping[str, tuple[Items, float | None]]) -> Draw:
    return lambda slot: (placed(loose[slot.name][0], slot.left, slot.top), loose[slot.name][1])


def filled(page: Page, slots: Sequence[Slot], draw: Draw, loose: Loose) -> Page:
    for slot in sorted(slots, key=lambda each: each.name in loose):
        page.draw(*(fixed(loose) if slot.name in loose else draw)(slot))
    return page


def flow(
    new_page: Callable[[], Page], blocks: Sequence[Block], draw: Draw, beside: Beside
) -> list[Page] | None:
    """Views in rows from sheet to sheet, with the panels and then the table in the strips."""
    first, table = new_page(), beside.table
    left, bottom, right, top = space = first.space
    if not (slots := flowed(blocks, space)):
        return None
    pages, loose = [first, *(new_page() for _ in slots[1:])], dict(beside.details(space))
    for name, panel in beside.panels(WIDTH if first.has_strip else right - left).items():
        loose |= {} if any(page.takes(panel) for page in pages) else {name: (panel, None)}
    row: int | None = 0
    # The table is parted only where no strip has space for all of it.
    whole = [page for page in pages if page.spare >= table.height + PANEL_GAP]
    for page in whole or pages:
        if row is not None and (whole or page.spare >= SHORTEST_TABLE):
            page.table, row = table.part(row, page.spare - PANEL_GAP)
    others = set(loose)
    while row is not None:
        name, (part, row) = f"table {row}", table.part(row, top - bottom)
        loose[name] = part, None
    if not (slots := flowed([*blocks, *blocks_of(loose, loose.keys() - others)], space)):
        return None
    pages += [new_page() for _ in slots[len(pages) :]]
    return [filled(page, held, draw, loose) for page, held in zip(pages, slots, strict=True)]


def table_alone(new_page: Callable[[], Page], table: Table) -> list[Page]:
    """In columns from the left, the strip being the last."""
    pages: list[Page] = []
    row: int | None = 0
    while row is not None:
        pages.append(page := new_page())
        left, bottom, right, top = page.space
        count = max(int((right - left + PANEL_GAP) // (WIDTH + PANEL_GAP)), 1)
        pitch = (right - left) / count
        for number in range(count):
            if row is not None:
                part, row = table.part(row, top - bottom)
                page.draw(placed(part, left + (number + 0.5) * pitch - WIDTH / 2, top), None)
        if row is not None and page.spare >= SHORTEST_TABLE:
            page.table, row = table.part(row, page.spare - PANEL_GAP)
    return pages


def first_that_fits(
    asked: Drawing, attempts: Callable[[list[Choice]], Iterable[list[Page] | None]]
) -> list[Page]:
    """What does not fit the size or the scale asked for is drawn as if they had been left open."""
    settings = style.sheet_settings()
    sizes = settings["automatic"] if asked.size == "auto" else [(asked.size, float("inf"))]
    given = [(size, asked.scale, asked.scale) for size, _ in sizes if asked.scale]
    automatic = (
        [(size, a, b) for size, smallest in each for a, b in settings["scales"] if b <= smallest]
        for each in (sizes, settings["automatic"])
    )
    for choices in (given, *automatic):
        if pages := next(filter(None, attempts(choices)), None):
            return pages
    raise TemplateError(office_file("sheet.yaml") or "sheet.yaml", "it fits none of its sheets")
