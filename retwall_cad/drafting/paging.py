"""Views, panels and a table, shared among a number of sheets."""

import math
from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import combinations, groupby, product
from typing import NamedTuple

from retwall_cad.drafting import style
from retwall_cad.drafting.layout import GAP, Block, Slot, packed
from retwall_cad.drafting.page import PANEL_GAP, Items, Page, placed
from retwall_cad.drafting.primitives import Box, bounds, moved
from retwall_cad.drafting.table import WIDTH, Table
from retwall_cad.drafting.templates import TemplateError, office_file
from retwall_cad.inputs.spec import Drawing

# A size of sheet; the scale of the sections, and of the views along the length.
Choice = tuple[str, float, float]
# A part of a table shorter than this is not worth starting.
SHORTEST_TABLE = 120.0
# One more sheet is better than a section on a smaller scale than this.
SMALLEST_SECTION = 50
MOST_SHEETS = 24
# How many ways of sharing views between one sheet and the rest are tried.
SHARINGS = 6
# Views that would take more of the paper than this are not worth trying.
FULLEST = 0.93


class View(NamedTuple):
    block: Block
    # For the width and height of its slot: what is drawn, and the box to centre it by.
    draw: Callable[[float, float], tuple[Items, Box]]
    scale: float | None


def fixed(name: str, items: Items, scale: float | None) -> View:
    left, bottom, right, top = box = bounds(items)
    return View(Block(name, right - left, top - bottom), lambda *_: (items, box), scale)


def _area(box: Box) -> float:
    return (box[2] - box[0] + GAP) * (box[3] - box[1] + GAP)


def _blocks(views: Iterable[View]) -> list[Block]:
    return [view.block for view in views]


def _total(views: Iterable[View]) -> float:
    return sum(view.block.area for view in views)


class Sheets:
    """A number of sheets, with the panels and the table put in their strips. What the strips
    cannot hold goes among the views."""

    def __init__(
        self,
        new_page: Callable[[], Page],
        count: int,
        panels: Callable[[float], dict[str, Items]],
        table: Table,
    ) -> None:
        self._pages = pages = [new_page() for _ in range(count)]
        left, bottom, right, top = pages[0].space
        self._loose = [
            fixed(name, panel, None)
            for name, panel in panels(
                WIDTH if pages[0].has_strip else (right - left) / 2 - GAP
            ).items()
            if not any(page.takes(panel) for page in pages)
        ]
        # The table is parted only where no strip has space for all of it.
        whole = [page for page in pages if page.spare >= table.height + PANEL_GAP]
        row: int | None = 0
        for page in whole[-1:] or pages:
            if row is not None and (whole or page.spare >= SHORTEST_TABLE):
                page.table, row = table.part(row, page.spare - PANEL_GAP)
        while row is not None:
            name, (part, row) = f"table {row}", table.part(row, top - bottom)
            self._loose.append(fixed(name, part, None))

    @property
    def space(self) -> Box:
        return self._pages[0].space

    @property
    def has_strip(self) -> bool:
        return self._pages[0].has_strip

    @property
    def area(self) -> float:
        """That is left for views."""
        boxes = (box for page in self._pages for box in (page.space, page.gap_in_strip))
        return sum(map(_area, boxes)) - _total(self._loose)

    def filled(self, main: Sequence[View], small: Sequence[View]) -> list[Page] | None:
        """The `main` views keep their order. None if they do not all fit."""
        if _total((*main, *small)) > FULLEST * self.area:
            return None
        views, in_strips = {v.block.name: v for v in (*main, *small, *self._loose)}, []
        for page in self._pages:
            in_strips.append(slots := _fullest(small, page.gap_in_strip))
            small = [view for view in small if all(s.name != view.block.name for s in slots)]
        shared = self._shared(main, [*small, *self._loose], len(self._pages), {})
        if shared is None:
            return None
        for page, slots, more in zip(self._pages, shared, in_strips, strict=True):
            order = list(views)
            for slot in sorted((*slots, *more), key=lambda each: order.index(each.name)):
                _draw(page, views[slot.name], slot)
        return self._pages

    def _shared(
        self,
        main: Sequence[View],
        small: Sequence[View],
        count: int,
        known: dict[tuple[int, int, int], list[list[Slot]] | None],
    ) -> list[list[Slot]] | None:
        """Each sheet takes about an even share, so that the last is as full as the first."""
        if count == 1:
            slots = packed(_blocks((*main, *small)), self.space)
            return [slots] if slots else None
        if (key := (len(main), len(small), count)) in known:
            return known[key]
        known[key] = None
        whole, sheet = _total((*main, *small)), _area(self.space)
        ends = [i for i in range(1, len(main) + 1) if i == len(main) or not main[i].block.beside]
        shares = {
            (i, j): area
            for i, j in product(ends or [0], range(len(small) + 1))
            if whole - (count - 1) * sheet <= (area := _total((*main[:i], *small[:j]))) <= sheet
        }
        for i, j in sorted(shares, key=lambda each: abs(shares[each] - whole / count))[:SHARINGS]:
            slots = packed(_blocks((*main[:i], *small[:j])), self.space)
            if slots and (rest := self._shared(main[i:], small[j:], count - 1, known)):
                known[key] = [slots, *rest]
                break
        return known[key]


def _fullest(views: Sequence[View], space: Box) -> list[Slot]:
    """As much of the views as fits."""
    narrow = [view for view in views if view.block.width <= space[2] - space[0]]
    sets = (held for count in range(1, 5) for held in combinations(narrow, count))
    tried = (packed(_blocks(held), space) for held in sorted(sets, key=_total, reverse=True))
    return next(filter(None, tried), [])


def _draw(page: Page, view: View, slot: Slot) -> None:
    items, (left, bottom, right, top) = view.draw(slot.width, slot.height)
    dx = slot.left + (slot.width - left - right) / 2
    dy = slot.top - (slot.height + bottom + top) / 2
    page.draw((moved(item, dx, dy) for item in items), view.scale)


def table_alone(new_page: Callable[[], Page], table: Table) -> list[Page]:
    """In columns from the left, the strip being the last; all about equally long."""
    first = new_page()
    left, bottom, right, top = first.space
    count = max(int((right - left + PANEL_GAP) // (WIDTH + PANEL_GAP)), 1)
    pitch, strip = (right - left) / count, first.spare - PANEL_GAP

    def columns(longest: float) -> list[Items]:
        lengths = [top - bottom] * count + [strip] * (strip >= SHORTEST_TABLE)
        parts: list[Items] = []
        row: int | None = 0
        while row is not None:
            part, row = table.part(row, min(lengths[len(parts) % len(lengths)], longest))
            parts.append(part)
        return parts

    each = count + (strip >= SHORTEST_TABLE)
    most = math.ceil(len(columns(math.inf)) / each) * each
    even = max(table.height / most, SHORTEST_TABLE)
    parts = next(p for n in range(40) if len(p := columns(even * 1.08**n)) <= most)
    pages = []
    for start in range(0, len(parts), each):
        pages.append(page := new_page())
        for number, part in enumerate(parts[start : start + each]):
            if number == count:
                page.table = part
            else:
                page.draw(placed(part, left + (number + 0.5) * pitch - WIDTH / 2, top), None)
    return pages


def first_that_fits(
    asked: Drawing,
    attempts: Callable[[str, list[tuple[float, float]]], Iterator[list[Page] | None]],
) -> list[Page]:
    """`attempts` takes a size of sheet and pairs of scales. What does not fit the size or the
    scale asked for is drawn as if they had been left open."""
    settings = style.sheet_settings()
    sizes = settings["automatic"] if asked.size == "auto" else [(asked.size, math.inf)]
    choices: list[Choice] = []
    if scale := asked.scale:
        along = [scale, *(b for a, b in settings["scales"] if a == scale)]
        choices = [(size, scale, each) for size, _ in sizes for each in along]
    automatic = (
        [(size, a, b) for size, smallest in each for a, b in settings["scales"] if a <= smallest]
        for each in (sizes, settings["automatic"])
    )
    for held in (choices, *automatic):
        for size, same in groupby(held, lambda each: each[0]):
            if pages := next(filter(None, attempts(size, [each[1:] for each in same])), None):
                return pages
    raise TemplateError(office_file("sheet.yaml") or "sheet.yaml", "it fits none of its sheets")
