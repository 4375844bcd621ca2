"""The sheets of one wall: the largest scale, and the arrangement, at which everything fits."""

import math
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import replace
from functools import cache, partial

from retwall_cad.drafting import panels
from retwall_cad.drafting.layout import Block, Part, Row, Slot, Stack, flowed
from retwall_cad.drafting.office import OfficeBlock
from retwall_cad.drafting.page import Items, Page
from retwall_cad.drafting.paging import (
    SMALLEST_ON_ONE,
    Beside,
    Choice,
    Loose,
    blocks_of,
    filled,
    first_that_fits,
    flow,
)
from retwall_cad.drafting.primitives import Box
from retwall_cad.drafting.schedule_table import schedule_table
from retwall_cad.drafting.table import WIDTH
from retwall_cad.structures.wall.model import Model
from retwall_cad.structures.wall.result import WallResult
from retwall_cad.structures.wall.views.joint_bars import bars_in_base
from retwall_cad.structures.wall.views.note_values import wall_note_values
from retwall_cad.structures.wall.views.views import Views, enlarged_details

# When views flow, one along the wall gets at least this share of the space's width.
LONG_SHARE = 0.75


def _arrangements(blocks: dict[str, Block], extras: list[Block]) -> Iterator[Part]:
    cross, long, stem, top, bottom = (blocks[n] for n in ("cross", "long", "stem", "top", "bottom"))
    yield Row(Stack(cross, *extras), Stack(long, stem, top, bottom))
    yield Stack(Row(cross, long), Row(stem, *extras), top, bottom)
    yield Stack(Row(cross, Stack(long, stem)), top, bottom, *extras)
    yield Stack(Row(cross, long), Row(top, bottom), Row(stem, *extras))
    yield Stack(Row(cross, Stack(long, stem)), Row(top, bottom), *extras)
    yield Row(Stack(cross, stem, *extras), Stack(long, top, bottom))
    yield Row(Stack(cross, bottom), Stack(long, stem, top, *extras))


def _best_slots(parts: Iterator[Part], space: Box, views: Views) -> list[Slot] | None:
    """Of the arrangements that fit, the one whose shortest view of the length is longest."""
    left, bottom, right, top = space
    fitting = [
        list(part.place(left, top, right - left, top - bottom))
        for part in parts
        if part.least <= right - left and part.height <= top - bottom
    ]

    def shortest(slots: list[Slot]) -> int:
        return round(min(slot.width for slot in slots if slot.name in views.long))

    return max(fitting, key=shortest, default=None)


def wall_panels(model: Model, values: Mapping[str, str | None], width: float) -> dict[str, Items]:
    found = {"notes": panels.notes("notes.txt", values, width)}
    return found | ({"joint": bars_in_base(model, WIDTH)} if model.bars else {})


class WallLayout:
    def __init__(self, wall: WallResult, new_page: Callable[[str], Page], beside: Beside) -> None:
        self._wall, self._new_page = wall, new_page
        self._beside = Beside(beside.table, cache(beside.panels), cache(beside.details))
        self._measure: Callable[[float, float], Views] = cache(partial(Views, wall))
        _, lowest, self._breadth, highest = wall.model.section.bounds
        self._tallness = highest - lowest

    def _on_one_sheet(self, size: str, scale: float, long_scale: float) -> list[Page] | None:
        """Panels go in the strip if there is space, and otherwise among the views. The details
        follow on a sheet of their own."""
        page, beside = self._new_page(size), self._beside
        # No arrangement is lower than a section over a plan.
        lowest = (self._tallness + self._breadth) / long_scale
        if not page.has_strip or lowest > page.space[3] - page.space[1]:
            return None
        page.table = beside.table.part(0, math.inf)[0]
        if page.spare < 0:
            return None
        loose: Loose = {n: (p, None) for n, p in beside.panels(WIDTH).items() if not page.takes(p)}
        views = self._measure(scale, long_scale)
        if not (
            slots := _best_slots(_arrangements(views.blocks, blocks_of(loose)), page.space, views)
        ):
            return None
        enlarged = beside.details(page.space)
        if (further := flowed(blocks_of(enlarged), page.space)) is None:
            return None
        rest = (filled(self._new_page(size), held, views.draw, enlarged) for held in further)
        return [filled(page, slots, views.draw, loose), *rest]

    def _flowing(
        self, size: str, scale: float, long_scale: float, thrifty: bool
    ) -> list[Page] | None:
        """To be `thrifty`, large sheets must have two views each."""
        first = self._new_page(size)
        left, bottom, right, top = space = first.space
        if max(self._tallness / (top - bottom), self._breadth / (right - left)) > 0.9 * scale:
            return None
        views, wanted = self._measure(scale, long_scale), LONG_SHARE * (right - left)
        blocks = [
            replace(each, least=max(each.least, min(each.most, wanted)))
            for each in views.blocks.values()
        ]
        if thrifty and first.has_strip and len(flowed(blocks, space) or ()) > -(-len(blocks) // 2):
            return None
        return flow(partial(self._new_page, size), blocks, views.draw, self._beside)

    def attempts(self, choices: Sequence[Choice]) -> Iterator[list[Page] | None]:
        model, large = self._wall.model, [each for each in choices if each[1] <= SMALLEST_ON_ONE]
        if self._wall.reinforced and not (model.ribs and model.bars):
            yield from (self._on_one_sheet(*each) for each in large)
        yield from (self._flowing(*each, thrifty=True) for each in large)
        yield from (self._flowing(*each, thrifty=False) for each in choices)


def pages(wall: WallResult, block: OfficeBlock | None) -> list[Page]:
    subject = f"DETAILS AND {'SCHEDULE' if wall.reinforced else 'QUANTITIES'}"
    beside = Beside(
        schedule_table(wall),
        partial(wall_panels, wall.model, wall_note_values(wall)),
        partial(enlarged_details, wall),
    )
    layout = WallLayout(wall, partial(Page, wall, block, subject), beside)
    return first_that_fits(wall.spec.drawing, layout.attempts)
