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
from retwall_cad.structures.wall.analysis.spacings import Spacings
from retwall_cad.structures.wall.analysis.steel import Sized, Steel
from retwall_cad.structures.wall.basis import Behaviour, DesignBasis, make_basis
from retwall_cad.structures.wall.geometry import Geometry
from retwall_cad.structures.wall.inputs.keys import WallSpec
from retwall_cad.structures.wall.inputs.kinds import WallKind
from retwall_cad.structures.wall.model import Model

# The cost of the cheapest stable wall under a ceiling, with a batter or any; and that wall.
Rough = Callable[[DesignBasis, float, str], tuple[float, Geometry] | None]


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
    size: Callable[[DesignBasis, Spacings], Sized]
    cheapest_rough: Rough
    analyse: Callable[[DesignBasis, Sized], WallDesign]
    # The checks below the stem, which change when its top is cut off.
    base_limits: Callable[[DesignBasis, Geometry, Steel | None], Iterator[Limit]]
    detail: Callable[[WallDesign], Model]
    # Given the views that any wall has.
    views: Callable[[Model, ViewSet], ViewSet] = lambda _, common: common
    # In place of the figure of the shear in the stem.
    figures: Callable[[WallDesign], Iterator[Figure]] | None = None
    tables: Callable[[WallDesign], Iterable[Table]] = lambda _: ()


def method_of(kind: WallKind) -> Method:
    return cast(Method, importlib.import_module(f"{__package__}.{kind.folder}.method").METHOD)


def wall_basis(spec: WallSpec) -> DesignBasis:
    return make_basis(spec, method_of(spec.wall.kind).behaviour)
