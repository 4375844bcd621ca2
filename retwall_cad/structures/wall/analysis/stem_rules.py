"""The two ways that a stem's upright bars are designed, behind one protocol."""

from collections.abc import Iterator, Sequence
from typing import Protocol

from retwall_cad.core import Limit, Num
from retwall_cad.core.demands import Cut
from retwall_cad.members.bar_choice import Options
from retwall_cad.members.figures import Member
from retwall_cad.structures.wall.analysis.nominal import StemCage
from retwall_cad.structures.wall.analysis.stem_foot import Foot
from retwall_cad.structures.wall.basis import DesignBasis
from retwall_cad.structures.wall.geometry import Geometry


class StemRules(Protocol):
    def choose(
        self, basis: DesignBasis, g: Geometry, options: Options, modules: Sequence[float]
    ) -> list[tuple[StemCage, float, float]]:
        """For each module: the lightest bars, their mass in kg/m, and their excess."""

    def least_mass(
        self, basis: DesignBasis, g: Geometry, options: Options, modules: Sequence[float]
    ) -> Num:
        """No more than `choose` gives, as [module, stem]; infinite where it could not pass."""

    def limits(self, basis: DesignBasis, g: Geometry, cage: StemCage) -> Iterator[Limit]: ...

    def feet(self, basis: DesignBasis, g: Geometry, cage: StemCage) -> dict[str, Foot]:
        """By face, of the bars that bring a moment into the base."""

    def members(
        self, basis: DesignBasis, g: Geometry, cage: StemCage
    ) -> Iterator[tuple[str, Member]]: ...

    def cuts(self, basis: DesignBasis, g: Geometry, cage: StemCage) -> Iterator[Cut]: ...
