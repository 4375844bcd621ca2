"""The worst of all load cases at close stations along a footing."""

import math
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from retwall_cad.core import Num, either, is_recording
from retwall_cad.structures.footing.analysis.statics import Loaded
from retwall_cad.structures.footing.basis import FootingBasis, faces
from retwall_cad.structures.footing.geometry import Shape

# In m: the most between stations, and how far inside the cover an end needs no bars.
PITCH, TIP = 0.025, 0.1
SENSES = {"bottom": 1, "top": -1}


class Worst(NamedTuple):
    """At each station: the figure, and the case and the place that it comes from."""

    value: Num
    case: Num
    place: Num


class OnFace(NamedTuple):
    """With this face in tension. `moment` has the code's shift; `plain` has none, and is given
    under the columns too."""

    moment: Worst
    service: Worst
    shear: Worst
    plain: Num


class Envelope:
    """A moment that puts the bottom in tension is taken at a column's faces."""

    def __init__(self, basis: FootingBasis, shape: Shape) -> None:
        self.basis, self.shape = basis, shape
        self._cases = {
            factored: [Loaded(basis, shape, case) for case in cases]
            for factored, cases in ((True, basis.strength), (False, basis.service))
        }
        edges = np.array([face for column in basis.columns for face in faces(column)])
        stretches = pairwise([0.0, *edges, shape.length])
        spread = [np.linspace(a, b, math.ceil((b - a) / PITCH) + 1) for a, b in stretches]
        self.ys = ys = np.unique(np.concatenate(spread).round(9))
        self._from_face = abs(ys[:, None] - edges).min(axis=1)
        self.clear = (np.searchsorted(edges, ys) % 2 == 0) | (self._from_face < 1e-9)
        self._from_end = np.minimum(ys, shape.length - ys)
        self._inner_faces = edges[1], edges[-2]
        self.moments, self.service = (
            np.array([c.moment(ys) for c in self.cases(f)]) for f in (True, False)
        )
        self.shears = np.array([each.shear(ys) for each in self.cases()])
        self.needs_bars = self._from_end >= basis.cover / 1000 + TIP
        # Columns close together have their shear taken midway.
        self._midway = np.isin(
            range(len(ys)), [abs(ys - at).argmin() for at in (edges[1:-1:2] + edges[2::2]) / 2]
        )
        self.faces = {face: self._on_face(sense) for face, sense in SENSES.items()}

    def cases(self, factored: bool = True) -> list[Loaded]:
        return self._cases[factored]

    def case(self, number: int, factored: bool = True) -> Loaded:
        """Worked out again, if it is to show in the working."""
        found = self._cases[factored][number]
        return Loaded(self.basis, self.shape, found.case) if is_recording() else found

    def _worst(self, figures: Num, under_columns: bool = False) -> Worst:
        counts = self.needs_bars & (self.clear | under_columns)
        counted = either(counts, np.maximum(figures, 0), 0.0)
        return Worst(counted.max(axis=0), counted.argmax(axis=0), self.ys)

    def _on_face(self, sense: int) -> OnFace:
        moments, ys = sense * self.moments, self.ys
        moment = self._worst(moments, sense < 0)
        if shift := self.basis.code.shift * (self.shape.depth - self.basis.cover / 1000):
            source = (either(abs(ys[:, None] - ys) <= shift, moment.value, 0.0)).argmax(axis=1)
            # Bars are anchored from half the depth in, or from the inner face of an end column.
            first, last = self._inner_faces
            anchored = (self._from_end >= self.shape.depth / 2) | ((first <= ys) & (ys <= last))
            source = np.where(anchored & (moment.value[source] > 0), source, range(len(ys)))
            moment = Worst(
                either(self.needs_bars, moment.value[source], 0.0), moment.case[source], ys[source]
            )
        shear = self._worst(either(moments >= 0, abs(self.shears), 0.0))
        return OnFace(
            moment, self._worst(sense * self.service, sense < 0), shear, moments.max(axis=0)
        )

    def sections(self, depth: float) -> Num:
        """Where shear is checked: from the last station within `depth` mm of a column's face."""
        return self.clear & ((self._from_face > depth / 1000 - PITCH) | self._midway)

    def worked(self, face: str, what: str, at: Num) -> Num:
        """The `moment`, `service` moment or `shear` at some stations, or with its working at
        one."""
        worst: Worst = getattr(self.faces[face], what)
        if np.ndim(at) or not worst.value[at]:
            return worst.value[at]
        case, y = self.case(worst.case[at], what != "service"), worst.place[at]
        return abs(case.shear(y) if what == "shear" else case.moment(y))

    def where(self, face: str, what: str, at: Num) -> str:
        if np.ndim(at):
            return ""
        worst: Worst = getattr(self.faces[face], what)
        case = self._cases[what != "service"][int(worst.case[at])].case
        words = f" at {self.basis.code.units.worded(1000 * self.ys[at])}"
        if worst.place[at] != self.ys[at]:
            words += f", shifted from {self.basis.code.units.worded(1000 * worst.place[at])}"
        return words + case.words
