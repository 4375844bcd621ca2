"""Which walls of a batch pass, without checking again any that has failed."""

from collections.abc import Callable, Iterable
from typing import TypeAlias

import numpy as np

from retwall_cad.core import Limit, Num, excess
from retwall_cad.structures.wall.geometry import Geometry

Stage: TypeAlias = Callable[[Geometry], Iterable[Limit]]


def passing(g: Geometry, stages: list[Stage]) -> Num:
    """Their indices. A stage that fails most of what reaches it is moved to the front of `stages`,
    since it is likely to do the same for the next batch."""
    walls = np.arange(len(g.toe))
    for stage in list(stages):
        if not len(walls):
            break
        kept = np.broadcast_to(excess(stage(g)) == 0, walls.shape)
        if not kept.all():
            walls, g = walls[kept], g.take(kept)
        if kept.mean() < 0.5:
            stages.remove(stage)
            stages.insert(0, stage)
    return walls
