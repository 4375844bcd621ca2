"""A table as wide as a sheet's strip. Its top left corner is the origin."""

from collections.abc import Sequence
from itertools import accumulate
from typing import Literal, NamedTuple

from retwall_cad.drafting.lettering import LINE_PITCH, TEXT, text_width, wrap
from retwall_cad.drafting.primitives import Line, Primitive, Text, moved, rectangle
from retwall_cad.results.result import Listing

PAD, TITLE, WIDTH = 2.0, 10.0, 224.0

# What is drawn, and the level of its bottom.
Row = tuple[list[Primitive], float]


class Column(NamedTuple):
    heading: str
    width: float
    align: Literal["left", "centre", "right"]


FULL_WIDTH = (Column("", WIDTH, "left"),)


def row(columns: Sequence[Column], cells: Sequence[str], least: float = 0) -> Row:
    wrapped = [wrap(cell, c.width - 2 * PAD) for cell, c in zip(cells, columns, strict=True)]
    height = max(max(map(len, wrapped)) * LINE_PITCH + 2.5, least)
    edges = [0, *accumulate(column.width for column in columns)]
    items: list[Primitive] = [Line(((0, -height), (edges[-1], -height)), "table")]
    items += [Line(((x, 0), (x, -height)), "table") for x in edges[1:-1]]
    for left, column, lines in zip(edges, columns, wrapped, strict=False):
        x = (
            left
            + {"left": PAD, "centre": column.width / 2, "right": column.width - PAD}[column.align]
        )
        first = -height / 2 + (len(lines) - 1) * LINE_PITCH / 2 - TEXT / 2
        items += [
            Text(line, (x, first - i * LINE_PITCH), align=column.align)
            for i, line in enumerate(lines)
            if line
        ]
    return items, -height


def joined(*rows: Row) -> Row:
    """As one, which is never parted between sheets. Each starts at level 0."""
    items: list[Primitive] = []
    top = 0.0
    for drawn, bottom in rows:
        items += [moved(item, 0, top) for item in drawn]
        top += bottom
    return items, top


def ruled(plain: Row) -> Row:
    return [*plain[0], _rule(plain[1])], plain[1]


def _rule(level: float) -> Line:
    return Line(((0, level), (WIDTH, level)), "titles")


class Table:
    """Its rows may be parted between sheets, and its `foot` never stands alone."""

    def __init__(
        self, title: str, columns: Sequence[Column], rows: Sequence[Row], foot: Sequence[Row]
    ) -> None:
        centred = [column._replace(align="centre") for column in columns]
        headings = [column.heading for column in columns]
        self._heading, self._head = ruled(row(centred, headings)) if columns else ([], 0.0)
        self._title, self._rows = title, [*rows[:-1], joined(*rows[-1:], *foot)]

    @property
    def height(self) -> float:
        return TITLE - self._head - sum(bottom for _, bottom in self._rows)

    def part(self, first: int, space: float) -> tuple[list[Primitive], int | None]:
        """The rows from `first` that fit in `space`, and the next row if there is one."""
        title = self._title + (", CONTINUED" if first else "")
        items: list[Primitive] = [
            Text(title, (WIDTH / 2, -7), 4.0, "centre", "titles"),
            _rule(-TITLE),
        ]
        items += [moved(item, 0, -TITLE) for item in self._heading]
        top, following = self._head - TITLE, None
        for number, (drawn, bottom) in list(enumerate(self._rows))[first:]:
            if -(top + bottom) > space and number > first:
                following = number
                break
            items += [moved(item, 0, top) for item in drawn]
            top += bottom
        return [*items, rectangle(0, top, WIDTH, 0, "frame")], following


def listing_table(listing: Listing) -> Table:
    headings = [heading.upper() for heading in listing.headings]
    cells = [[str(cell) for cell in each] for each in listing.rows]
    needed = [
        2 * PAD + max(map(text_width, (*heading.split(), *held)))
        for heading, *held in zip(headings, *cells, strict=True)
    ]
    spare = (WIDTH - sum(needed)) / len(needed)
    columns = [Column(h, w + spare, "centre") for h, w in zip(headings, needed, strict=True)]
    rows = [row(columns, each) for each in cells]
    return Table(listing.title.upper(), columns, rows, [row(FULL_WIDTH, [listing.note])])
