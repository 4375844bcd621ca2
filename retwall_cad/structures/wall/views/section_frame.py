"""The cross-section's landmarks on paper, and the labels gathered round it."""

import math
from collections.abc import Iterator
from functools import partial

import numpy as np
from shapely import affinity

from retwall_cad.core.intervals import Interval
from retwall_cad.core.model import Point, Use
from retwall_cad.drafting.labels import LEFT, RIGHT, SLOT, Label, column
from retwall_cad.drafting.primitives import Primitive, bounds
from retwall_cad.structures.wall.model import Model

# Where the views are cut: along the wall, and above the construction joint.
SECTION_FROM_END = 250.0
CUT_ABOVE_JOINT = 250.0
COLUMN_GAP = 11.0
RISE = 5.0
# On paper: what the labels of a key's bars need beside it.
KEY_LABELS = 72.0


def section_position(model: Model) -> float:
    """Near the wall's start, or a third of the way across the first bay between ribs."""
    ribs = model.ribs
    return (2 * ribs[0].end + ribs[1].start) / 3 if ribs else SECTION_FROM_END


def cut_level(model: Model) -> float:
    """Of the plan through the stem. With ribs it is at a tie, so that the tie fits the bars cut."""
    wanted = model.stem.outline[0][1] + CUT_ABOVE_JOINT
    links = [g.runs[0].path for g in model.bars if g.use is Use.LINK]
    return min((path[2][2] for path in links), key=lambda z: abs(z - wanted), default=wanted)


class SectionFrame:
    def __init__(self, model: Model, scale: float, through_rib: bool = False) -> None:
        self.model, self.scale, self._through_rib = model, scale, through_rib
        self._filter = 0.0 if through_rib else model.set_out.filter_thickness / scale
        self.section = affinity.scale(model.section, 1 / scale, 1 / scale, origin=(0, 0))
        foot_front, foot_back, top_back, top_front = map(self.paper, model.stem_corners)
        (self.front, self.joint), self.back = foot_front, foot_back[0]
        (self.top_back, self.top), self.top_front = top_back, top_front[0]
        key = model.prism("key")
        self.key = [self.paper(corner) for corner in key.outline] if key else []
        base = model.prism("base")
        self._top_of_base = np.transpose([*map(self.paper, base.outline[:1:-1])]) if base else ()
        self.width = self.section.bounds[2]
        self.ground = model.set_out.surroundings.front_ground / scale
        self.rib = [self.paper(corner) for rib in model.ribs[:1] for corner in rib.outline]
        self.rib_side = RIGHT if self.rib and self.rib[0][0] else LEFT
        self._blocked: dict[int, list[Interval]] = {LEFT: [(self.top, self.top)], RIGHT: []}
        if through_rib:
            self._blocked[RIGHT].append((self.top, self.top))
        self._by_the_key: list[Label] = []
        self._movable: list[tuple[Label, Label]] = []
        # By side, and whether above the base.
        self._labels: dict[tuple[int, bool], list[Label]] = {
            (side, above): [] for side in (LEFT, RIGHT) for above in (True, False)
        }

    def paper(self, point: Point) -> Point:
        return point[0] / self.scale, point[1] / self.scale

    def top_of_base(self, x: float) -> float:
        return float(np.interp(x, *self._top_of_base))

    def edge(self, side: int, z: float) -> float:
        """Where a level meets the concrete."""
        if z > self.joint:
            return self.face(side, z)[0]
        tip, root = (0.0, self.front) if side == LEFT else (self.width, self.back)
        return (
            float(np.interp(z, (self.top_of_base(tip), self.joint), (tip, root)))
            if z > self.top_of_base(tip)
            else tip
        )

    def face(self, side: int, z: float) -> Point:
        """The stem's face at a level."""
        x, _ = self.model.face_at("front" if side == LEFT else "earth", z * self.scale)
        return x / self.scale, z

    def label(
        self,
        anchor: Point,
        lines: tuple[str, ...],
        side: int,
        above: bool = True,
        mark: str = "",
        arrow: bool = True,
    ) -> None:
        self._labels[side, above].append(
            Label(anchor, lines, mark, RISE if above else -RISE, arrow)
        )

    @property
    def key_side(self) -> int:
        """Where its labels go: under the toe if they fit there, and else behind it."""
        return LEFT if self._beside_the_key(LEFT) and not self._beside_the_key(RIGHT) else RIGHT

    def _beside_the_key(self, side: int) -> bool:
        """Whether labels fit between it and the next line down to a dimension."""
        if self.rib and side == self.rib_side == RIGHT:
            # The leaders to the heel's bands pass there.
            return False
        edge = self.key[side == RIGHT][0]
        beyond = (side * (x - edge) for x in (0.0, self.front, self.back, self.width))
        return min((each for each in beyond if each > 0.01), default=0) > KEY_LABELS

    def label_the_key(self, anchor: Point, lines: tuple[str, ...], mark: str) -> None:
        held = (
            self._by_the_key if self._beside_the_key(self.key_side) else self._labels[RIGHT, False]
        )
        held.append(Label(anchor, lines, mark, -RISE))

    def block(self, side: int, bottom: float, top: float) -> None:
        """Keep labels off these levels."""
        self._blocked[side].append((bottom, top))

    def column_x(self, side: int, z: float = math.inf) -> float:
        """Labels stand off the stem, and off a rib's slope at their level."""
        x = self.front - COLUMN_GAP - 2 if side == LEFT else self.back + self._filter + COLUMN_GAP
        if not self.rib or side != self.rib_side:
            return x
        tip, apex = self.rib[side == RIGHT][0], self.rib[2][0]
        share = min(max((z - SLOT / 2 - self.joint) / (self.top - self.joint), 0), 1)
        return side * max(side * x, side * (tip + share * (apex - tip)) + COLUMN_GAP)

    def _beyond(self, side: int, least: float, z: float) -> float:
        return side * max(side * self.column_x(side, z), least)

    def label_either_side(self, anchor: Point, other: Point, lines: tuple[str, ...]) -> None:
        """Behind the wall; or in front, to the `other` anchor, if there is no space behind."""
        self.label(anchor, lines, RIGHT)
        self._movable.append((self._labels[RIGHT, True][-1], Label(other, lines, "", RISE)))

    def _beside_the_stem(self, side: int) -> list[Primitive]:
        low = self.joint if self._through_rib else max(self.joint, self.ground)
        labels, ribbed = self._labels[side, True], self.rib and side == self.rib_side
        # Labels that follow a slope still stand beyond all that they name near the ground.
        anchors = [each.anchor for each in labels if not ribbed or each.anchor[1] <= low]
        least = max((side * x + 4 for x, _ in anchors), default=-math.inf)
        at = partial(self._beyond, side, least)
        return list(column(labels, at, side, (self.joint + 2, self.top), self._blocked[side]))

    def columns(self) -> Iterator[Primitive]:
        behind = self._beside_the_stem(RIGHT)
        # A leader to a label above the fill would cross the loads.
        if behind and self.model.set_out.surroundings.loads and bounds(behind)[3] > self.top:
            for old, new in self._movable:
                self._labels[RIGHT, True].remove(old)
                self._labels[LEFT, True].append(new)
            behind = self._beside_the_stem(RIGHT)
        yield from (*self._beside_the_stem(LEFT), *behind)
        clear = self.model.set_out.blinding / self.scale + 1
        under_key = [(self.key[0][1],) * 2] if self.key else []
        yield from column(
            self._labels[LEFT, False],
            -8 - clear,
            LEFT,
            (-1e9, -clear),
            under_key + self._blocked[LEFT],
        )
        if self._by_the_key:
            side = self.key_side
            x = self.key[side == RIGHT][0] + side * 8
            yield from column(self._by_the_key, x, side, (-1e9, -clear), under_key)
        # Level with the bottom bars, a leader would run along them.
        x, limits = self.width + 8 + clear, (-1e9, self.joint - 1)
        yield from column(self._labels[RIGHT, False], x, RIGHT, limits, [(-4, 0)])
