"""A standard section's stem and bars, cut down to one panel's top. In mm, from its underside."""

import math
from collections.abc import Iterator
from dataclasses import replace
from itertools import groupby

from retwall_cad.codes import BarRules
from retwall_cad.core.model import IN_A_LIFT, BarGroup, Path, Prism, Run, Use
from retwall_cad.core.rounding import round_up
from retwall_cad.detailing.rows import pieces, staggered_lap
from retwall_cad.detailing.shapes import LENGTH_STEP, whole_steps
from retwall_cad.members.strip import END_SETBACK, TOUCH
from retwall_cad.structures.wall.bars.stem_bars import face_line
from retwall_cad.structures.wall.model import Model

# A starter that comes this near to the top needs no bar lapped to it.
NEARLY_THERE = 100.0
# Level bars that meet the top are cut in these steps, to keep their lengths few.
ROW_STEP, SHORTEST_ROW = 250.0, 600.0
UNDER_THE_RAKER = 40.0


def _highest(group: BarGroup) -> float:
    return max(z for _, _, z in group.runs[0].path)


class Trimmer:
    def __init__(self, model: Model, code: BarRules, tops: tuple[float, float]) -> None:
        self._model, self._code, self._tops = model, code, tops
        self._slope, self._cover = (tops[1] - tops[0]) / model.length, model.set_out.cover["stem"]
        self._stem = [group for group in model.bars if group.member == "stem"]
        rows = [group for group in self._stem if group.longitudinal]
        reached = [g for g in rows if min(run.path[0][2] for run in g.runs) < max(tops)] or rows
        self._raker = reached[-1].diameter if reached else 0.0
        self._beside = self._raker + TOUCH if model.length > code.stock_length else 0.0

    def _under(self, y: float, depth: float) -> float:
        """The level that is `depth` inside the cover, square to the top."""
        return self._tops[0] + self._slope * y - (self._cover + depth) * math.hypot(1, self._slope)

    def trimmed(self) -> Model:
        """Bars that now differ in length still share their mark."""
        model = self._model
        if min(self._tops) >= model.stem.outline[2][1] - 0.01:
            return model
        bars = [group for group in model.bars if group.member != "stem"]
        below: dict[str, float] = {}
        for group in self._stem:
            if group.longitudinal:
                runs = [cut for run in group.runs for cut in self._rows(run)]
            else:
                runs = [
                    cut
                    for run in group.runs
                    for cut in self._uprights(run, group, below.get(group.line))
                ]
                below[group.line] = _highest(group)
            if runs:
                bars.append(replace(group, runs=tuple(runs)))
        concrete = [
            self._cut(prism) if prism.member == "stem" else prism for prism in model.concrete
        ]
        return replace(model, concrete=tuple(concrete), bars=(*bars, *self._rakers()))

    def _cut(self, stem: Prism) -> Prism:
        front, back = (face_line(stem, face, 1e-9) for face in ("front", "earth"))
        first, last = ((*stem.outline[:2], back.at(z), front.at(z)) for z in self._tops)
        return replace(stem, outline=first, end_outline=last if self._slope else ())

    def _shortened(self, path: Path, size: float, lower_top: float | None) -> Path | None:
        end, next_ = (0, 1) if path[0][2] > path[-1][2] else (-1, -2)
        limit = self._under(path[0][1], END_SETBACK + abs(self._slope) * size / 2)
        if lower_top is not None and lower_top >= limit - NEARLY_THERE:
            return None
        if (over := path[end][2] - limit) <= 0.01:
            return path
        leg = math.dist(path[end], path[next_])
        taken = over * leg / (path[end][2] - path[next_][2])
        share = float(round_up(taken, self._code.units.even(LENGTH_STEP))) / leg
        x, y, z = (a + share * (b - a) for a, b in zip(path[end], path[next_], strict=True))
        return ((x, y, z), *path[1:]) if end == 0 else (*path[:-1], (x, y, z))

    def _uprights(self, run: Run, group: BarGroup, lower_top: float | None) -> Iterator[Run]:
        cut = (self._shortened(bar, group.diameter, lower_top) for bar in run.bars)
        for _, alike in groupby(cut, lambda path: path and round(path[0][2] + path[-1][2], 2)):
            first, *rest = alike
            if first:
                yield replace(run, path=first, count=len(rest) + 1)

    def _rows(self, run: Run) -> Iterator[Run]:
        (_, start, _), (_, end, _) = run.path
        depth = END_SETBACK + 2 * self._raker + self._beside + UNDER_THE_RAKER
        first, last = self._under(start, depth), self._under(end, depth)
        whole = [bar for bar in run.bars if bar[0][2] <= min(first, last)]
        if whole:
            yield replace(run, path=whole[0], count=len(whole))
        step = self._code.units.even(ROW_STEP)
        for (x, _, z), _ in (
            bar for bar in run.bars if min(first, last) < bar[0][2] < max(first, last)
        ):
            length = (max(first, last) - z) / abs(self._slope) // step * step
            if length >= SHORTEST_ROW:
                y = start if first > last else end - length
                yield replace(run, path=((x, y, z), (x, y + length, z)), count=1)

    def _rakers(self) -> Iterator[BarGroup]:
        """One along the top of each face whose upright bars reach it."""
        code, size, model = self._code, self._raker, self._model
        stretch = math.hypot(1, self._slope)
        reach = max(self._under(y, NEARLY_THERE) for y in (0, model.length))
        whole = whole_steps(code, (model.length - 2 * (self._cover + END_SETBACK)) * stretch - size)
        lap = staggered_lap(code, size or 1, *IN_A_LIFT)
        for face in ("earth", "front"):
            uprights = [g for g in self._stem if g.runs[0].face == face and not g.longitudinal]
            if not size or max(map(_highest, uprights), default=0) < reach:
                continue
            line = face_line(model.stem, face, self._cover + uprights[0].diameter + size / 2)
            y, runs = (model.length - whole / stretch) / 2, []
            for number, length in enumerate(pieces(code, whole, lap)):
                depth = END_SETBACK + size + self._beside * (number % 2)
                ends = [(line.at(self._under(at, depth)), at) for at in (y, y + length / stretch)]
                path = [(x, at, z) for (x, z), at in ends]
                # A battered face makes it a little longer than it was meant to be.
                share = length / math.dist(*path)
                x, at, z = (a + share * (b - a) for a, b in zip(*path, strict=True))
                runs.append(Run((path[0], (x, at, z)), 1, (0.0, 0.0, 0.0), face))
                y += (length - lap) / stretch
            radius = float(code.bend_radius(size))
            yield BarGroup(
                "along the top",
                "stem",
                "along the top",
                size,
                0.0,
                radius,
                tuple(runs),
                "raker",
                Use.TRIMMER,
            )
