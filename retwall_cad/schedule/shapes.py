"""A bar's shape in its own plane, and its shape code."""

import math
from itertools import pairwise

import numpy as np

from retwall_cad.schedule.items import Item

# By the senses of the right-angle bends, with the first taken as positive.
_BS_8666 = {(): "00", (1,): "11", (1, 1): "21", (1, -1): "23", (1, 1, 1): "31", (1, 1, 1, 1): "41"}
CHAIR, ANY_OTHER = "98", "99"


def leg_headings(item: Item) -> list[float]:
    """Of each leg of a flat bar, in radians. A link's ends pass each other, and that is ignored."""
    path = np.array(item.group.runs[0].path)
    if item.group.tie:
        flat = path[:, sorted(np.argsort(np.ptp(path, axis=0), kind="stable")[1:])]
    else:
        # Any other lies in an upright plane.
        way = max(np.diff(path[:, :2], axis=0).round(6), key=lambda leg: math.hypot(*leg))
        way = way * (1 if tuple(way) > (0, 0) else -1) / (math.hypot(*way) or 1)
        flat = np.column_stack([path[:, :2] @ way, path[:, 2]])
    return [math.atan2(up, distance) for distance, up in np.diff(flat, axis=0)]


def signed_turns(item: Item) -> list[int]:
    """In degrees, with the first bend positive."""
    turns = [
        math.remainder(after - before, math.tau) for before, after in pairwise(leg_headings(item))
    ]
    return [
        (180 - angle) * (1 if turn * turns[0] > 0 else -1)
        for turn, angle in zip(turns, item.angles, strict=True)
    ]


def shape_code(item: Item, convention: str) -> str:
    """IS 2502 names its shapes, and does not number them."""
    if convention != "BS8666":
        return item.shape
    if not item.group.structural:
        return CHAIR
    if set(item.angles) - {90}:
        return ANY_OTHER
    return _BS_8666.get(tuple(turn // 90 for turn in signed_turns(item)), ANY_OTHER)


def lettered_legs(item: Item, convention: str) -> tuple[float, ...]:
    """A, B and so on: in order along the bar, but for a BS 8666 chair's seat, height and feet."""
    if shape_code(item, convention) == CHAIR:
        foot, height, seat, _, other_foot = item.legs
        return seat, height, foot, other_foot
    return item.legs
