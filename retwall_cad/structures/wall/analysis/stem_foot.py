"""How the bars of one face of the stem turn in the base, toward the other face. In mm."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from retwall_cad.core import Limit, Mode, Num, anywhere, either, unrecorded
from retwall_cad.members.bends import StressedBend, bend_size, chosen_radius, length_round_bends
from retwall_cad.members.strip import END_SETBACK, Face, Spaced
from retwall_cad.structures.wall.analysis import joint
from retwall_cad.structures.wall.analysis.joint import BOTTOM_MAT, FRONT_GRID, SLABS, Diagonal
from retwall_cad.structures.wall.basis import DesignBasis
from retwall_cad.structures.wall.geometry import Geometry


@dataclass(frozen=True)
class Foot:
    """Of `bars` on one `side`, with the design `moment` at the joint and the `share` of their
    strength that it takes. Nothing here depends on the lengths that the slabs are given."""

    basis: DesignBasis
    g: Geometry
    side: str
    bars: Spaced
    moment: Num
    share: Num

    @cached_property
    def looped(self) -> Num:
        return self.side == "earth" and joint.is_looped(self.basis, self.g, self.moment)

    @property
    def down(self) -> Num:
        return 1000 * self.g.base_thickness - self.basis.base_cover - BOTTOM_MAT

    def _forward(self, slab: Num) -> Num:
        """A loop turns up inside the stem, and any other bar at the tip of the `slab`."""
        width = 1000 * self.g.stem_bottom - 2 * self.basis.end_cover
        return width + either(self.looped, -FRONT_GRID, 1000 * slab)

    @property
    def _bend(self) -> StressedBend:
        # Round a closing corner the bar goes on as the slab's own, and loses none of its force.
        bonded = either(joint.closes(self.basis, self.g, self.side), 0.0, self.down)
        return StressedBend(self.basis.code, self.bars, self.basis.end_cover, self.share, bonded)

    def _strut(self, centre_radius: Num) -> Limit:
        return joint.strut_limit(self.basis, self.g, self.side, self.moment, centre_radius)

    @cached_property
    def radius(self) -> Num:
        code, size = self.basis.code, self.bars.diameter
        with unrecorded():
            strut = self._strut(1.0)
        needed = np.fmax(self._bend.radius_needed(), strut.demand / strut.capacity - size / 2)
        forward = self._forward(joint.shortest_slab(self.basis, SLABS[self.side][1]))
        fits = either(self.looped, forward / 2, forward - code.bend_tail(size) - END_SETBACK)
        return chosen_radius(code, size, needed, np.minimum(self.down, fits))

    def limits(self, face: Face, needed: Num) -> Iterator[Limit]:
        """With the length `needed` below the joint."""
        basis, size = self.basis, self.bars.diameter
        clamp = SLABS[self.side][1]
        forward = self._forward(
            np.maximum(self.g.projection(clamp), joint.shortest_slab(basis, clamp))
        )
        up = (
            self.down
            - basis.base_cover
            - 1000 * self.g.fall(clamp)
            + either(self.looped, needed, 0.0)
        )
        available = length_round_bends(basis.code, size, self.radius, (self.down, forward, up))
        yield face.limit(Mode.ANCHORAGE, "anchorage in the base", needed, available, "mm")
        yield from face.hook(self.bars, self.down)
        yield self._bend.limit(face, self.radius)
        yield self._strut(self.radius + size / 2)
        yield from joint.slope_limits(basis, self.g, self.side, self.moment)
        if anywhere(self.looped):
            loop = either(self.looped, 2 * bend_size(basis.code, size, self.radius), 0.0)
            what = "space for the loop of the stem's bars"
            yield Face(basis, "joint", "Joint").limit(Mode.LOOP, what, loop, forward, "mm", "bends")

    def diagonal(self) -> Diagonal | None:
        if not self.looped:
            return None
        return joint.choose_diagonal(self.basis, self.g, self.moment, self.bars.spacing)

    def corner_limits(self) -> Iterator[Limit]:
        """Those that do not depend on the slabs' lengths."""
        if diagonal := self.diagonal():
            yield from joint.corner_limits(self.basis, self.g, self.moment, diagonal)

    def must_be_clamped(self) -> bool:
        share = joint.cracking_share(self.basis, self.g, self.side, self.moment)
        return bool(not self.looped and share > 1)

    def unclamped_limits(self) -> Iterator[Limit]:
        if not self.looped and joint.opens(self.basis, self.g, self.side):
            yield joint.tension_limit(self.basis, self.g, self.side, self.moment)

    def corner_mass(self) -> float:
        """In kg/m: of the diagonal bars, and of about what two loops add to the main bars."""
        if not (diagonal := self.diagonal()):
            return 0.0
        loops = self.bars.mass(1000 * (self.g.stem_bottom + self.g.base_thickness))
        return float(diagonal.bars.mass(joint.diagonal_length(self.basis, diagonal)) + loops)
