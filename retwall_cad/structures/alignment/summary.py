"""The summary of a wall along a profile."""

from collections.abc import Iterator

from retwall_cad.core import Check
from retwall_cad.results.summary import entry, governing, heading, quantities, verdict
from retwall_cad.structures.alignment.result import LongWall


def _governing(wall: LongWall) -> list[Check]:
    """Each from the section that uses it most."""
    named = [(name, check) for name, each in wall.sections.items() for check in each.checks]
    worst = {c.id: c for _, c in sorted(named, key=lambda each: each[1].utilisation)}
    order = dict.fromkeys(check.id for _, check in named)
    shown = governing(worst[each] for each in order)
    first = [next(name for name, each in reversed(named) if each is check) for check in shown]
    others = [(name, c) for name, c in named if not c.ok and c is not worst[c.id]]
    return [check.within(name) for name, check in (*zip(first, shown, strict=True), *others)]


def lines(wall: LongWall) -> Iterator[str]:
    yield heading(wall, f"{wall.spec.wall.type.capitalize()} wall")
    yield from (entry(*each) for each in wall.extent)
    listing = wall.standard_sections
    rows = [[str(cell) for cell in row] for row in (listing.headings, *listing.rows)]
    widths = [max(map(len, column)) + 2 for column in zip(*rows, strict=True)]
    yield from ("".join(map(str.rjust, row, widths)) for row in rows)
    yield from quantities(wall)
    yield from verdict(wall, _governing(wall), "part of this wall fails")
