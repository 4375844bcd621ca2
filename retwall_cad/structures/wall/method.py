"""How a kind of wall is designed. Each kind's folder has a `method` module with its own."""

import importlib
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from typing import NamedTuple, cast

from retwall_cad.core import Limit
from retwall_cad.drafting.fold import Fold
from retwall_cad.drafting.primitives import Box, Primitive
from retwall_cad.report.chart import Figure
from retwall_cad.report.tables import Table
from retwall_cad.schedule import Item
from retwall_cad.structures.wall.analysis.design import WallDesign
from retwall_cad.structures.wall.analysis.finalists import MARGIN, Finalists
from retwall_cad.structures.wall.analysis.spacings import Spacings
from retwall_cad.structures.wall.analysis.steel import Sized, Steel
from retwall_cad.structures.wall.basis import Behaviour, DesignBasis, make_basis
from retwall_cad.structures.wall.geometry import Geometry
from retwall_cad.structures.wall.inputs.keys import WallSpec
from retwall_cad.structures.wall.inputs.kinds import WallKind
from retwall_cad.structures.wall.model import Model

# The cost of a cheap stable wall under a ceiling, like a given one if any; and that wall.
Rough = Callable[[DesignBasis, float, Geometry | None], tuple[float, Geometry] | None]


class Detail(NamedTuple):
    """An enlarged view: what it shows of the wall, in mm, and how to draw it at a scale."""

    window: Callable[[Model], Box]
    draw: Callable[[Model, float], list[Primitive]]
    # Whether it shows nothing that the cross-section does not.
    enlarges: bool = False


class Section(NamedTuple):
    """How to draw it at a scale; and how to draw any bars that are pulled out beside it."""

    draw: Callable[[Model, float], list[Primitive]]
    bars: Callable[[Model, Sequence[Item], float], list[Primitive]] | None


class ViewSet(NamedTuple):
    """By name, in the order that they are laid out."""

    sections: dict[str, Section]
    longitudinal: dict[str, Callable[[Model, Fold], list[Primitive]]]
    details: dict[str, Detail]


@dataclass(frozen=True)
class Method:
    behaviour: Behaviour
    # Adds to the finalists. If there are then still none, it gives the wall that comes nearest.
    search: Callable[[DesignBasis, Spacings, Finalists], Sized | None]
    # Adds any neighbours of a wall that the search may have passed over.
    try_neighbours: Callable[[DesignBasis, Spacings, Finalists, Geometry], None]
    price: Callable[[DesignBasis, Sized], float]
    cheapest_rough: Rough
    analyse: Callable[[DesignBasis, Sized], WallDesign]
    # The checks below the stem, which change when its top is cut off.
    base_limits: Callable[[DesignBasis, Geometry, Steel | None], Iterator[Limit]]
    detail: Callable[[WallDesign], Model]
    # Between like walls, the schedule's cost over the estimate varies by less than this.
    margin: float = MARGIN
    # Puts back the bars that the kind adds, to a wall that was sized in another process.
    completed: Callable[[DesignBasis, Spacings, Sized], Sized] = lambda _, __, sized: sized
    # For a kind whose search is too slow to repeat: a wall with other bars, if any pass.
    respaced: Callable[[DesignBasis, Spacings, Geometry], Sized | None] = lambda *_: None
    customary: Callable[[DesignBasis, Spacings], Sized | None] = lambda *_: None
    # Given the views that any wall has.
    views: Callable[[Model, ViewSet], ViewSet] = lambda _, common: common
    # In place of the figure of the shear in the stem.
    figures: Callable[[WallDesign], Iterator[Figure]] | None = None
    tables: Callable[[WallDesign], Iterable[Table]] = lambda _: ()


def method_of(kind: WallKind) -> Method:
    return cast(Method, importlib.import_module(f"{__package__}.{kind.folder}.method").METHOD)


def wall_basis(spec: WallSpec) -> DesignBasis:
    return make_basis(spec, method_of(spec.wall.kind).behaviour)
