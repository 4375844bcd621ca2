"""Packing blocks on a sheet, as a guillotine would cut them from it.

For every subset of the blocks, a table gives the least height that it needs at each width. So an
arrangement is found whenever there is one, and the spare paper is then shared out evenly.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cache
from typing import NamedTuple

import numpy as np

from retwall_cad.core import Num
from retwall_cad.drafting.primitives import Box

GAP = 9.0
# Sizes are counted in cells of about this many mm.
CELL = 5.0
# The work trebles with each block.
MOST_BLOCKS = 11
# How much it counts against a cut that it takes a block out of its order.
OUT_OF_ORDER = 0.05


class Slot(NamedTuple):
    name: str
    left: float
    top: float
    width: float
    height: float


@dataclass(frozen=True)
class Block:
    name: str
    width: float
    height: float
    # The most that it can make use of, if it stretches.
    widest: float = 0.0
    tallest: float = 0.0
    # Whether it must stand just to the right of the block before it.
    beside: bool = False

    @property
    def area(self) -> float:
        return (self.width + GAP) * (self.height + GAP)


@cache
def _splits(count: int) -> list[tuple[Num, Num]]:
    """For each size of subset from two up: those subsets as bit masks, and [subset, way] each part
    of them that holds their first block."""
    masks = np.arange(1 << count)
    bits = masks[:, None] >> np.arange(count) & 1
    found = []
    for size in range(2, count + 1):
        held = masks[bits.sum(axis=1) == size]
        members = 1 << np.nonzero(bits[held])[1].reshape(-1, size)
        found.append((held, members @ bits[1 : (1 << size) - 1 : 2, :size].T))
    return found


def _inverse(needed: Num, most: int) -> Num:
    """From the least of one side at each length of the other, the same the other way round."""
    found = (needed[:, None, :] > np.arange(most + 1)[:, None]).sum(axis=2, dtype=np.int16)
    return np.where(found < needed.shape[1], found, 2 * needed.shape[1])


class _Packing:
    def __init__(self, blocks: Sequence[Block], space: Box) -> None:
        self._blocks, self._origin = blocks, (space[0], space[3])
        extent = np.array([space[2] - space[0], space[3] - space[1]]) + GAP
        self.cells = tuple(int(each) for each in np.ceil(extent / CELL))
        self._cell = extent / self.cells
        sizes = np.array([(block.width, block.height) for block in blocks]) + GAP
        sizes = np.ceil(sizes / self._cell - 1e-6)
        # By axis: [subset, the cells that it has the other way] the cells that it needs this way.
        self._needs = [np.zeros((1 << len(blocks), n + 1), np.int16) for n in self.cells[::-1]]
        for axis, needs in enumerate(self._needs):
            enough = np.arange(needs.shape[1]) >= sizes[:, 1 - axis, None]
            never = 2 * max(self.cells)
            needs[1 << np.arange(len(blocks))] = np.where(enough, sizes[:, axis, None], never)
        for held, firsts in _splits(len(blocks)):
            rest = held[:, None] ^ firsts
            cut = [(needs[firsts] + needs[rest]).min(axis=1) for needs in self._needs]
            for axis, needs in enumerate(self._needs):
                needs[held] = np.minimum(cut[axis], _inverse(cut[1 - axis], self.cells[1 - axis]))
        wanted = [
            (max(b.width, (b.width + b.widest) / 2) + GAP) * (max(b.height, b.tallest * 0.8) + GAP)
            for b in blocks
        ]
        self._bits = np.arange(1 << len(blocks))[:, None] >> np.arange(len(blocks)) & 1
        self._areas = self._bits @ wanted
        most = np.array([(block.widest, block.tallest) for block in blocks]) / self._cell
        self._stretched = (self._bits[:, :, None] * most).max(axis=1).T

    @property
    def fits(self) -> bool:
        return bool(self._needs[0][-1, -1] <= self.cells[0])

    def _lopsided(self, parts: Num, axis: int, along: Num, across: int) -> Num:
        """How much more of those slots is left blank one way than the other. It counts less where
        several blocks can still share it out."""
        taken = self._needs[axis][parts, across], self._needs[1 - axis][parts, along]
        shares = [
            np.minimum(np.maximum(cells, self._stretched[way][parts]) / size, 1)
            for way, cells, size in zip((axis, 1 - axis), taken, (along, across), strict=True)
        ]
        return np.where(self._bits[parts].sum(axis=1) == 1, 1.0, 0.4) * abs(shares[0] - shares[1])

    def _best_cut(self, held: int, size: Sequence[int]) -> tuple[int, int, int]:
        """The axis, the first part and its cells: the cut that leaves both parts as full, with the
        least paper to spare in any one direction."""
        subsets, parts = _splits(len(self._blocks))[held.bit_count() - 2]
        firsts = parts[np.searchsorted(subsets, held)]
        rest, options = held ^ firsts, []
        for axis, needs in enumerate(self._needs):
            least, after = (needs[each, size[1 - axis]] for each in (firsts, rest))
            fair = size[axis] * self._areas[firsts] / self._areas[held]
            cells = np.clip(np.clip(np.round(fair), least, size[axis] - after), 1, size[axis] - 1)
            score = abs(np.log(cells / fair * (size[axis] - fair) / (size[axis] - cells)))
            for part, own in ((firsts, cells), (rest, size[axis] - cells)):
                score += self._lopsided(part, axis, own.astype(int), size[1 - axis])
            score += OUT_OF_ORDER * (firsts > (rest & -rest))
            score[least + after > size[axis]] = np.inf
            best = score.argmin()
            options.append((score[best], axis, int(firsts[best]), int(cells[best])))
        return min(options)[1:]

    def slots(self, held: int, at: Sequence[int], size: Sequence[int]) -> Iterator[Slot]:
        if held.bit_count() == 1:
            (left, top), (width, height) = at * self._cell, size * self._cell - GAP
            name = self._blocks[held.bit_length() - 1].name
            yield Slot(name, self._origin[0] + left, self._origin[1] - top, width, height)
            return
        axis, first, cells = self._best_cut(held, size)
        step, own = [0, 0], list(size)
        step[axis] = own[axis] = cells
        yield from self.slots(first, at, own)
        yield from self.slots(
            held ^ first, np.add(at, step).tolist(), np.subtract(size, step).tolist()
        )


def _parted(slot: Slot, first: Block, second: Block) -> tuple[Slot, Slot]:
    """Of two blocks that stand together."""
    spare = (slot.width - first.width - GAP - second.width) / 3
    left = slot._replace(left=slot.left + spare / 2, width=first.width + spare)
    return left, Slot(
        second.name, left.left + left.width + GAP, slot.top, second.width + spare, slot.height
    )


def packed(blocks: Sequence[Block], space: Box) -> list[Slot] | None:
    """The first is at the top left, and the rest follow as far as they can. None if they do not
    fit."""
    width, height = space[2] - space[0], space[3] - space[1]
    joined: list[Block] = []
    pairs = {}
    for block in blocks:
        if block.beside:
            first = joined.pop()
            pairs[first.name] = first, block
            wide, high = first.width + GAP + block.width, max(first.height, block.height)
            block = replace(first, width=wide, height=high)
        joined.append(block)
    too_large = any(each.width > width + 1e-6 or each.height > height + 1e-6 for each in joined)
    too_much = sum(each.area for each in joined) > (width + GAP) * (height + GAP)
    if not 0 < len(joined) <= MOST_BLOCKS or too_large or too_much:
        return None
    if not (packing := _Packing(joined, space)).fits:
        return None
    slots = packing.slots((1 << len(joined)) - 1, (0, 0), packing.cells)
    return [
        each
        for slot in slots
        for each in (_parted(slot, *pairs[slot.name]) if slot.name in pairs else [slot])
    ]
