"""A ribbed wall's cost from the areas of steel that it needs, for many walls at once.

It only shows the search where to start, so it is rough: it chooses no bars, and checks no cracks.
"""

import numpy as np

from retwall_cad.core import Num, anywhere, everywhere
from retwall_cad.members.actions import Actions
from retwall_cad.members.strip import KG_PER_MM3
from retwall_cad.structures.wall.analysis import base_bounds
from retwall_cad.structures.wall.analysis.base import OTHER, shear_section
from retwall_cad.structures.wall.analysis.key import bar_length, worst_key_actions
from retwall_cad.structures.wall.basis import DesignBasis
from retwall_cad.structures.wall.geometry import Geometry
from retwall_cad.structures.wall.loads.free_stem import free_actions, on_the_stem
from retwall_cad.structures.wall.ribbed.analysis.beam import beam
from retwall_cad.structures.wall.ribbed.analysis.loads import in_each_case, ribs_of
from retwall_cad.structures.wall.ribbed.analysis.restraint import couple_pressure, stiffness_share
from retwall_cad.structures.wall.ribbed.sizing.ribs import rib_thicknesses
from retwall_cad.structures.wall.site.load_cases import LoadCase

# Each panel is cut into so many strips.
STRIPS = 5
# Bars give this much more than is needed, with their steps in size, their bands and their laps.
SPARE = 1.25
# In mm²/m: about the most that a face has space for, between ribs and in a cantilever.
# Shear is tried at these shares of it.
MOST_STEEL, MOST_MAIN = 3600.0, 6400.0
_SHARES = np.geomspace(0.05, 1, 6)
# In m: about what a main bar takes to anchor.
ANCHORAGE = 1.2
# Of the rib's height, on average, that its bars run; and in mm²/mm, the most that its web holds.
CURTAILED, IN_THE_WEB = 0.7, 10.0


def _area(
    basis: DesignBasis,
    moment: Num,
    shear: Num,
    thickness: Num,
    span: Num = None,
    most: Num = MOST_STEEL,
) -> Num:
    """In mm²/m, on one face of a slab `thickness` m thick; infinite if no bars would do."""
    code, moment = basis.code, np.nan_to_num(moment, nan=np.inf)
    depth = np.maximum(1000 * thickness - basis.least_cover - 40, 1) + np.zeros_like(moment)
    most = np.minimum(most, code.maximum_steel(depth, 1000 * thickness))
    trials = np.multiply.outer(_SHARES, np.broadcast_to(most, depth.shape))
    enough = basis.target * code.shear_capacity(trials, depth, 1000 * thickness, span) >= shear
    for_shear = np.where(enough, trials * (trials > trials[0]) / SPARE, np.inf).min(axis=0)
    bending = code.steel_required(np.minimum(moment, 1e9) / basis.target, depth)
    area = np.maximum(np.where(SPARE * bending <= most, bending, np.inf), for_shear)
    return SPARE * np.maximum(area, code.minimum_steel("main", 1000 * thickness, depth))


def _panel(
    basis: DesignBasis, g: Geometry, loads: tuple[Num, Num], length: Num, thickness: Num, leg: Num
) -> Num:
    """In mm² m for each metre of wall: its bars and ties, from the pull and push on each strip,
    from the free edge in. The ties at the joint have that `leg`."""
    ribs, shares, (pull, push) = ribs_of(g), beam(ribs_of(g)).worst, loads
    total: Num = 0.0
    for over, between in ((pull, push), (push, pull)):
        moment = np.maximum(shares.support * over, shares.span * between) * ribs.spacing**2
        total = total + _area(
            basis, moment, over * (shares.shear * ribs.spacing - ribs.thickness / 2), thickness
        )
    ties = basis.code.steel_for_pull(pull * (shares.reaction * ribs.spacing - ribs.thickness))
    ties = SPARE * np.maximum(ties, basis.code.minimum_side_steel(1000 * ribs.thickness))
    legs = leg * (np.arange(STRIPS)[:, None] + 0.5) / STRIPS + 2 * thickness
    return (total + ties * legs * ribs.count / ribs.length).mean(axis=0) * length


def _pull_and_push(pulls: Num) -> tuple[Num, Num]:
    """From the means as [case, strip, wall]: the most at either edge of each strip."""
    change = abs(np.gradient(pulls, axis=1)) / 2
    return np.maximum((pulls + change).max(axis=0), 0), np.maximum((change - pulls).max(axis=0), 0)


class Sketch:
    def __init__(self, basis: DesignBasis, like: Geometry) -> None:
        """It looks at only the load cases that are worst for a few `like` walls."""
        self._basis, self._slab, cases = basis, basis.spec.wall.kind.ribs_on, basis.cases.strength
        found = []
        for case in cases:
            stem, pulls, cantilever = self._actions(like, (case,))
            found.append(
                [
                    stem.moment[0, -1],
                    pulls.max(axis=(0, 1)),
                    -pulls.min(axis=(0, 1)),
                    cantilever.moment,
                ]
            )
        worst = np.nan_to_num(np.array(found), nan=-np.inf).argmax(axis=0)
        self._cases = tuple(cases[each] for each in np.unique(worst))

    def _actions(self, g: Geometry, cases: tuple[LoadCase, ...]) -> tuple[Actions, Num, Actions]:
        """Down the stem as [case, station, wall]; the pull on each strip of the ribs' slab; and the
        most at the other slab's root."""
        basis, other, same = self._basis, OTHER[self._slab], np.ones(len(g.toe))
        stations = np.linspace(0, 1, STRIPS + 1)[:, None] * same
        down = [
            free_actions(basis, g, each, stations * g.stem_height) for each in on_the_stem(cases)
        ]
        shears = in_each_case(basis, g, cases, self._slab, stations * g.rib_foot).shear
        shears[:, 0] = 0.0
        cantilever = Actions(0.0 * same, 0.0 * same)
        if everywhere(length := g.projection(other)):
            near = np.maximum(length - (other == "toe") * shear_section(basis, g), 0)
            moment, shear = in_each_case(basis, g, cases, other, np.array([length, near, near / 2]))
            cantilever = Actions(abs(moment[:, 0]).max(axis=0), abs(shear[:, 1:]).max(axis=(0, 1)))
        return (
            Actions(*np.moveaxis(np.array(down), 1, 0)),
            -np.diff(shears, axis=1) * STRIPS / g.rib_foot,
            cantilever,
        )

    def _rib(self, g: Geometry, stem: Actions) -> tuple[Num, Num]:
        """The area of its main bars in mm², and the least of its thicknesses that would do."""
        basis, code, ribs = self._basis, self._basis.code, ribs_of(g)
        moment, shear = (
            beam(ribs).worst.reaction * ribs.spacing * each[:, -1].max(axis=0) for each in stem
        )
        depth = (g.rib_foot + (self._slab == "toe") * g.stem_bottom) * g.sin_rib_slope
        area = SPARE * code.steel_for_pull(moment / (0.85 * depth)) / basis.target
        webs = 1000 * rib_thicknesses(basis)[:, None]
        fits = (area <= 2 * IN_THE_WEB * (webs - 100)) & (
            shear / 2 <= code.beam_shear_limit(webs, 1000 * depth)
        )
        if self._slab == "toe":
            fits &= 1000 * g.stem_height <= code.longest_unbraced_beam(webs, 1000 * depth)
        return area, np.where(fits, webs / 1000, np.inf).min(axis=0)

    def rib_thickness(self, g: Geometry) -> Num:
        return self._rib(g, self._actions(g, self._cases)[0])[1]

    def cost(self, g: Geometry) -> Num:
        """With each wall's ribs as thick as they need be. Infinite if a member cannot pass."""
        basis, ribs, h = self._basis, ribs_of(g), g.stem_height
        stem, pulls, cantilever = self._actions(g, self._cases)
        middles = (np.arange(STRIPS)[:, None] + 0.5) / STRIPS
        on_stem = np.diff(stem.shear, axis=1) * STRIPS / h * (1 if self._slab == "heel" else -1)
        thickness = g.stem_top + (g.stem_bottom - g.stem_top) * middles
        steel = _panel(basis, g, _pull_and_push(on_stem), h, thickness, g.rib_foot)
        share = stiffness_share(g.stem_bottom, g.base_thickness)
        left = (1 - share) * cantilever.moment
        steel += _area(basis, left / 2, 3 * left / g.rib_foot, g.base_thickness) * g.rib_foot / 2
        couple = couple_pressure(left, g.rib_foot) * middles
        on_slab = _pull_and_push(pulls + couple * (1 if self._slab == "heel" else -1))
        steel += _panel(basis, g, on_slab, g.rib_foot, g.base_thickness, h)
        steel += _area(basis, *cantilever, g.base_thickness, None, MOST_MAIN) * (
            g.projection(OTHER[self._slab]) + ANCHORAGE
        )
        steel += _area(basis, share * cantilever.moment, 0.0, g.stem_bottom) * (h + ANCHORAGE)
        steel += _area(basis, 0.0 * h * share, 0.0, g.stem_bottom) * h
        if anywhere(g.key_depth):
            key = worst_key_actions(basis, g, self._cases)
            in_key = _area(basis, *key, g.key_width, np.maximum(1000 * g.key_depth, 1))
            steel += np.where(g.key_depth > 0, in_key * bar_length(basis, g) / 1000, 0.0)
        area, web = self._rib(g, stem)
        steel += area * (CURTAILED * h / g.sin_rib_slope + ANCHORAGE) * ribs.count / ribs.length
        mass = 1000 * steel * KG_PER_MM3 + base_bounds.least_layers_mass(basis, g)
        mass += base_bounds.least_nominal_mass(basis, g) * (1 - g.rib_foot / g.base_width)
        thicker = np.where(
            web < np.inf, (np.minimum(web, 10) / ribs.thickness - 1) * g.rib_volume, 0.0
        )
        cost = basis.cost(g, 0.0) + basis.spec.objective.concrete * thicker + basis.steel_cost(mass)
        return np.where((web < np.inf) & np.isfinite(cost), cost, np.inf)
