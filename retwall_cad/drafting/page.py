"""One sheet as it is filled: its frame, title block, panels and views."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import Any

from retwall_cad.core.measures import SI, Measures
from retwall_cad.drafting import panels, style
from retwall_cad.drafting.layout import GAP
from retwall_cad.drafting.office import OfficeBlock
from retwall_cad.drafting.primitives import Box, Dimension, Primitive, bounds, moved, rectangle
from retwall_cad.drafting.table import WIDTH
from retwall_cad.drafting.templates import template
from retwall_cad.results.result import Result

Items = list[Primitive]

PANEL_GAP = 2.0
# A frame that leaves less than this beside a strip has its title block across its foot instead.
NARROWEST_SPACE = 420.0


@dataclass(frozen=True)
class Sheet:
    size: str
    width: float
    height: float
    scale: float
    items: tuple[Primitive, ...]
    layers: dict[str, Any]
    text_style: dict[str, str]
    units: Measures = SI
    # Whether a print keeps the layers' colours.
    in_colour: bool = True


def placed(items: Items, left: float, top: float) -> Iterator[Primitive]:
    box = bounds(items)
    return (moved(item, left - box[0], top - box[3]) for item in items)


def height(items: Items) -> float:
    box = bounds(items)
    return box[3] - box[1]


class Page:
    """A large one has a strip down its right side. Panels stand on the title block at the strip's
    foot, and a table hangs from its head. `block` is an office's own title block."""

    def __init__(self, result: Result, block: OfficeBlock | None, subject: str, size: str) -> None:
        settings = template("sheet.yaml")
        self._result, self._subject, self._block = result, subject, block
        self._own_frame = block.frame if block else None
        self.size = self._own_frame.size if self._own_frame else size
        self._width, self._height = settings["sizes"][self.size]
        margins = settings["margins"]
        left, bottom = margins["left"], margins["bottom"]
        right, top = self._width - margins["right"], self._height - margins["top"]
        self._frame = self._own_frame.inside if self._own_frame else (left, bottom, right, top)
        left, bottom, right, top = self._frame
        self.has_strip = right - left - WIDTH >= NARROWEST_SPACE
        self._panel_width = WIDTH if self.has_strip else right - left
        self._scales: list[float] = []
        self._drawn: list[tuple[Primitive, float | None]] = []
        self.table: Items = []
        self._panels = (
            [] if result.ok else [panels.stamp(result, self._panel_width, self.has_strip)]
        )
        if self.has_strip and not block:
            self._panels.insert(0, panels.revisions(result.spec.project))
        self._title_height = (
            self._own_frame.corner if self._own_frame else height(self._title(1, 1))
        )
        self._taken = sum(
            each + PANEL_GAP for each in (self._title_height, *map(height, self._panels))
        )
        self.space = (left + GAP, bottom + GAP, right - WIDTH - GAP, top - GAP)
        if not self.has_strip:
            self.space = (left + GAP / 2, bottom + self._taken + 1, right - GAP / 2, top - GAP / 2)

    def _title(self, number: int, count: int) -> Items:
        values = panels.title_values(
            self._result, self._subject, self.size, self._scales, (number, count)
        )
        if self._block:
            space = math.inf if self._own_frame else self._panel_width
            return panels.office_block(self._block.items, values, space)
        name = "title_block.yaml" if self.has_strip else "title_block_wide.yaml"
        return panels.title_block(values, self._panel_width, name)

    @property
    def spare(self) -> float:
        """The height left in the strip."""
        table = height(self.table) + PANEL_GAP if self.table else 0
        return float(
            self._frame[3] - self._frame[1] - self._taken - table if self.has_strip else 0.0
        )

    @property
    def gap_in_strip(self) -> Box:
        """Between the table and the panels; it has no size if there is none."""
        right, bottom = self._frame[2], self._frame[1] + self._taken + GAP / 2
        if self.spare <= GAP:
            return right, bottom, right, bottom
        return right - WIDTH + PANEL_GAP, bottom, right - GAP / 2, bottom + self.spare - GAP

    def takes(self, panel: Items) -> bool:
        if fits := height(panel) + PANEL_GAP <= self.spare:
            self._panels.append(panel)
            self._taken += height(panel) + PANEL_GAP
        return fits

    def draw(self, items: Iterator[Primitive], scale: float | None) -> None:
        """The first view drawn sets the file's scale."""
        self._scales += [scale] if scale else []
        self._drawn += [(item, scale) for item in items]

    def sheet(self, number: int, count: int) -> Sheet:
        (left, bottom, right, top), scale = self._frame, (*self._scales, 1.0)[0]
        items: Items = [rectangle(0, 0, self._width, self._height, "table")]
        title = self._title(number, count)
        items += title if self._own_frame else [rectangle(left, bottom, right, top, "frame")]
        # A file has one scale, so dimensions at another spell out their lengths.
        items += [
            replace(item, literal=True) if isinstance(item, Dimension) and its != scale else item
            for item, its in self._drawn
        ]
        items += placed(self.table, right - WIDTH, top) if self.table else ()
        if self._own_frame:
            bottom += self._title_height + (PANEL_GAP if self._title_height else 0.0)
        for panel in self._panels if self._own_frame else (title, *self._panels):
            left, _, its_right, _ = bounds(panel)
            items += placed(panel, right - (its_right - left), bottom + height(panel))
            bottom += height(panel) + PANEL_GAP
        text_style = template("sheet.yaml")["text_style"]
        return Sheet(
            self.size,
            self._width,
            self._height,
            scale,
            tuple(items),
            style.layers(),
            text_style,
            style.units(),
            self._result.spec.drawing.colour,
        )
