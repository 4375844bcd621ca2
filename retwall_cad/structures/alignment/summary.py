"""The summary of a wall along a profile."""

from collections.abc import Iterator

from retwall_cad.results.summary import entry, heading, quantities, verdict
from retwall_cad.structures.alignment.result import LongWall


def lines(wall: LongWall) -> Iterator[str]:
    yield heading(wall, f"{wall.spec.wall.type.capitalize()} wall")
    yield from (entry(*each) for each in wall.extent)
    listing = wall.standard_sections
    rows = [[str(cell) for cell in row] for row in (listing.headings, *listing.rows)]
    widths = [max(map(len, column)) + 2 for column in zip(*rows, strict=True)]
    yield from ("".join(map(str.rjust, row, widths)) for row in rows)
    yield from quantities(wall)
    yield from verdict(wall, "part of this wall fails")
