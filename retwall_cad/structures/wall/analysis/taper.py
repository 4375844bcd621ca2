"""A toe or heel that tapers, and so is checked at every station with its own depth there."""

from collections.abc import Callable, Iterator
from typing import NamedTuple

import numpy as np

from retwall_cad.core import Limit, Num, anywhere, either, formula, unrecorded
from retwall_cad.core import units as u
from retwall_cad.members.actions import SlabDiagrams
from retwall_cad.members.strip import Face, Spaced, Strip, strip
from retwall_cad.structures.wall.basis import DesignBasis
from retwall_cad.structures.wall.geometry import Geometry

# The most of a section's depth that lies between its top and the middle of the stress block.
TO_THE_BLOCK = 0.2


@formula("Vu", "kN/m", "IS 456 40.1.1")
def shear_with_the_taper(V: u.kN_m, M: u.kNm_m, tan_beta: Num, d: u.mm) -> Num:
    """Where the moment grows as the slab thins."""
    return V + 1000 * M * tan_beta / d


class Along(NamedTuple):
    """What puts one face in tension, as [station, wall] or for one wall."""

    from_tip: Num
    moment: Num
    shear: Num
    service_moment: Num

    def of_wall(self, wall: int) -> "Along":
        return Along(*(each[:, wall] for each in self))


def least_depth(basis: DesignBasis, thickness: Num) -> Num:
    """In mm, with the largest bars, of a slab that many m thick."""
    return np.maximum(1000 * thickness - basis.base_cover - max(basis.code.diameters) / 2, 1.0)


def slab_strip(
    basis: DesignBasis, g: Geometry, member: str, bars: Spaced, from_tip: Num = np.inf
) -> Strip:
    """At the stem's face, unless it is nearer the tip."""
    if not anywhere(g.fall(member)):
        return strip(bars, 1000 * g.base_thickness, basis.base_cover)
    thickness = 1000 * g.slab_thickness(member, np.minimum(from_tip, g.projection(member)))
    return strip(bars, thickness, basis.base_cover, 1 / np.hypot(1, g.slope(member)))


def as_at_the_root(basis: DesignBasis, g: Geometry, member: str, from_tip: Num) -> Num:
    """What a moment there is multiplied by, to pull no less on the bars if it were at the root."""
    depth = least_depth(basis, g.slab_thickness(member, from_tip))
    return (least_depth(basis, g.base_thickness) - TO_THE_BLOCK * depth) / (
        (1 - TO_THE_BLOCK) * depth
    )


def design_shears(basis: DesignBasis, g: Geometry, member: str, diagram: SlabDiagrams) -> Num:
    """As [case, station, wall]. The taper counts where it adds to the shear, but never helps."""
    moments, shears = diagram.design
    if not anywhere(g.fall(member)):
        return abs(shears)
    depth = least_depth(basis, g.slab_thickness(member, diagram.from_tip))
    raised = shear_with_the_taper(abs(shears), abs(moments), g.slope(member), depth)
    return either(moments * shears < 0, raised, abs(shears))


def limits_along(
    basis: DesignBasis, g: Geometry, face: Face, member: str, bars: Spaced, along: Along
) -> Iterator[Limit]:
    """Bending, shear and cracking, each at its worst station."""
    checks: tuple[Callable[[Num, Strip], Limit], ...] = face.flexure, face.shear, face.crack_width
    # Any options for the bars come between the stations and the walls.
    each_station = np.s_[:, None] if np.ndim(bars.diameter) else np.s_[:]
    with unrecorded():
        sections = slab_strip(basis, g, member, bars, along.from_tip[each_station])
    for check, actions in zip(checks, along[1:], strict=True):
        with unrecorded():
            every = check(actions[each_station], sections)
            used = np.nan_to_num(every.demand / np.maximum(every.capacity, 1e-30), nan=np.inf)
        if np.ndim(bars.diameter):
            yield every._replace(demand=used.max(axis=0), capacity=1.0)
            continue
        from_tip = along.from_tip[(worst := used.argmax())]
        limit = check(actions[worst], slab_strip(basis, g, member, bars, from_tip))
        place = f", {basis.units.worded(1000 * from_tip)} from the tip"
        at_the_stem = from_tip > g.projection(member) - 1e-6
        yield limit if at_the_stem else limit._replace(title=limit.title + place)
