"""A footing's bars as its views take them: one set to a callout."""

from dataclasses import dataclass
from enum import Enum, auto
from functools import cached_property

from retwall_cad.core.model import BarGroup, Path, Point, Use
from retwall_cad.drafting import style
from retwall_cad.drafting.bars import by_set, each_bar, letters
from retwall_cad.drafting.labels import Label
from retwall_cad.structures.footing.model import FootingModel


class Way(Enum):
    """How a set of bars lies, in the order that a plan draws them."""

    STARTER = auto()
    CHAIR = auto()
    LONGITUDINAL = auto()
    TRANSVERSE = auto()
    # A beam's, and a column's.
    LINK = auto()
    TIE = auto()


def span(path: Path, axis: int) -> tuple[float, float]:
    return min(point[axis] for point in path), max(point[axis] for point in path)


def middle(path: Path, axis: int) -> float:
    return sum(span(path, axis)) / 2


@dataclass(frozen=True)
class Set:
    """One mark, or one range."""

    groups: list[BarGroup]

    @property
    def group(self) -> BarGroup:
        return self.groups[0]

    @property
    def mark(self) -> str:
        return self.group.range or self.group.mark

    @property
    def face(self) -> str:
        return self.group.runs[0].face

    @cached_property
    def way(self) -> Way:
        group, path = self.group, self.group.runs[0].path
        if group.member == "column":
            return Way.TIE if group.tie else Way.STARTER
        if group.tie or not group.structural:
            return Way.LINK if group.tie else Way.CHAIR
        return Way.LONGITUDINAL if path[0][1] != path[-1][1] else Way.TRANSVERSE

    @cached_property
    def bars(self) -> list[Path]:
        """In order across the way that they run."""
        axis = 0 if self.way == Way.LONGITUDINAL else 1
        return sorted(
            (bar for each in self.groups for bar in each_bar(each)),
            key=lambda bar: middle(bar, axis),
        )

    @property
    def longest(self) -> Path:
        return self.group.runs[0].path

    @property
    def stops_short(self) -> bool:
        return self.group.extra or self.group.piece > 0

    @property
    def beside_the_beam(self) -> bool:
        return self.way == Way.LONGITUDINAL and self.group.use is Use.DISTRIBUTION

    def label(self, anchor: Point, arrow: bool = True) -> Label:
        group, size = self.group, style.size(self.group.diameter)
        amount = f"{len(self.bars)}-{size}"
        if group.spacing and len(self.bars) > 1:
            amount = style.worded(
                "spaced", count=len(self.bars), size=size, spacing=style.small(group.spacing)
            )
        words = group.role.upper() + ("S" if self.way in (Way.LINK, Way.TIE, Way.CHAIR) else "")
        words += ", HALF EACH SIDE" if self.beside_the_beam else ""
        words += f", {letters(self.groups)}" if group.range else ""
        return Label(anchor, (amount, words), self.mark, arrow=arrow)


def bar_sets(model: FootingModel) -> list[Set]:
    return [Set(each) for each in by_set(model.bars)]
