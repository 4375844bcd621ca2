"""The panels' concrete and bars as one model, with one mark for each shape and length."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import count, pairwise
from typing import NamedTuple

from retwall_cad.core.model import BarGroup, Point3, Prism, Run
from retwall_cad.detailing.marks import suffixes
from retwall_cad.structures.wall.model import Model


class Placed(NamedTuple):
    """A panel's own model, and where its origin lies in the whole wall."""

    model: Model
    origin: Point3


def renumbered(model: Model, section: int) -> Model:
    """Marks from 101 in the first section, 201 in the second, and so on."""
    return replace(model, bars=tuple(replace(g, mark=f"{section}{g.mark}") for g in model.bars))


def _kind(group: BarGroup) -> tuple[object, ...]:
    return group.member, group.role, group.line, group.diameter, len(group.runs[0].path)


def _shifted(run: Run, origin: Point3) -> Run:
    dx, dy, dz = origin
    return replace(run, path=tuple((x + dx, y + dy, z + dz) for x, y, z in run.path))


def prisms(placed: Placed) -> Iterator[Prism]:
    dx, dy, dz = placed.origin
    for prism in placed.model.concrete:
        first, last = (
            tuple((x + dx, z + dz) for x, z in each) for each in (prism.outline, prism.end_outline)
        )
        yield replace(
            prism, outline=first, end_outline=last, start=prism.start + dy, end=prism.end + dy
        )


def bars(standard: Model, section: int, panels: Sequence[Placed]) -> Iterator[BarGroup]:
    """A bar keeps the number that it has on its section's sheet, with a letter for each length."""
    marks = {_kind(group): group.mark for group in standard.bars}
    further = (f"{section}{number:02}" for number in count(len(standard.bars) + 1))
    found: dict[str, tuple[BarGroup, dict[tuple[float, ...], list[Run]]]] = {}
    for model, origin in panels:
        for group in model.bars:
            if _kind(group) not in marks:
                marks[_kind(group)] = next(further)
            _, by_legs = found.setdefault(marks[_kind(group)], (group, {}))
            for run in group.runs:
                legs = tuple(round(math.dist(*leg) + 0.013, 1) for leg in pairwise(run.path))
                by_legs.setdefault(legs, []).append(_shifted(run, origin))
    for mark, (group, by_legs) in sorted(found.items()):
        varies = len(by_legs) > 1
        for legs, letter in zip(sorted(by_legs, key=sum, reverse=True), suffixes(), strict=False):
            runs = tuple(by_legs[legs])
            yield replace(
                group,
                mark=mark + (letter if varies else ""),
                range=mark if varies else "",
                runs=runs,
            )
