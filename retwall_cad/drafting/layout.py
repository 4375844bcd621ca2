"""Fitting blocks into rows and stacks, where some blocks can stretch sideways."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from retwall_cad.drafting.primitives import Box

GAP = 7.0


class Slot(NamedTuple):
    name: str
    left: float
    top: float
    width: float


@dataclass(frozen=True)
class Block:
    name: str
    least: float
    most: float
    height: float
    # Whether, when blocks flow, it may go only at the very end of all before it.
    last: bool = False

    def place(self, left: float, top: float, width: float, height: float) -> Iterator[Slot]:
        used = min(width, self.most)
        yield Slot(self.name, left + (width - used) / 2, top, used)


class Row:
    def __init__(self, *parts: "Part") -> None:
        self.parts = parts
        gaps = GAP * (len(parts) - 1)
        self.least: float = sum(part.least for part in parts) + gaps
        self.most: float = sum(part.most for part in parts) + gaps
        self.height: float = max(part.height for part in parts)

    def place(self, left: float, top: float, width: float, height: float) -> Iterator[Slot]:
        stretch = min((width - self.least) / max(self.most - self.least, 1e-9), 1)
        spare = max(width - self.most, 0) / len(self.parts)
        for part in self.parts:
            space = part.least + stretch * (part.most - part.least) + spare
            yield from part.place(left, top, space, height)
            left += space + GAP


class Stack:
    def __init__(self, *parts: "Part") -> None:
        self.parts = parts
        self.least: float = max(part.least for part in parts)
        self.most: float = max(part.most for part in parts)
        self.height: float = sum(part.height for part in parts) + GAP * (len(parts) - 1)

    def place(self, left: float, top: float, width: float, height: float) -> Iterator[Slot]:
        spare = (height - self.height) / len(self.parts)
        for part in self.parts:
            yield from part.place(left, top, width, part.height + spare)
            top -= part.height + spare + GAP


Part = Block | Row | Stack


def flowed(blocks: Sequence[Block], space: Box) -> list[list[Slot]] | None:
    """The slots on each sheet, with each block in the first row that has space for it. None if one
    of them fits no sheet."""
    left, bottom, right, top = space
    width, height = right - left, top - bottom
    sheets: list[list[list[Block]]] = []

    def stacked(rows: list[list[Block]]) -> Stack:
        return Stack(*(Row(*row) for row in rows))

    def ways(block: Block) -> Iterator[tuple[int, list[list[Block]]]]:
        for number, rows in list(enumerate([*sheets, []]))[-2 if block.last else 0 :]:
            for i in range(len(rows))[-1 if block.last else 0 :]:
                yield number, [*rows[:i], [*rows[i], block], *rows[i + 1 :]]
            yield number, [*rows, [block]]

    for block in blocks:
        fitting = (
            way
            for way in ways(block)
            if (s := stacked(way[1])).least <= width and s.height <= height
        )
        if not (found := next(fitting, None)):
            return None
        sheets[found[0] : found[0] + 1] = [found[1]]
    return [list(stacked(rows).place(left, top, width, height)) for rows in sheets]
