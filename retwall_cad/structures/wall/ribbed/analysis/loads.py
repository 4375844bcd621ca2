"""Pressure on the stem and on the ribs' slab, in kPa, at distances in m from where they meet."""

from typing import NamedTuple

import numpy as np

from retwall_cad.core import Num, either
from retwall_cad.structures.wall.analysis.slab_actions import slab_actions
from retwall_cad.structures.wall.basis import DesignBasis, remembered
from retwall_cad.structures.wall.geometry import Geometry, Ribs
from retwall_cad.structures.wall.loads.forces import top_actions
from retwall_cad.structures.wall.loads.free_stem import free_actions, on_the_stem
from retwall_cad.structures.wall.loads.statics import statics
from retwall_cad.structures.wall.site.load_cases import LoadCase

# Close enough to find a line load over the heel.
STATIONS_APART = 0.1
# A pressure is the change in shear over this length.
SLIVER = 1e-4


class Pressures(NamedTuple):
    """The most each way over the load cases; neither is negative."""

    at: Num
    pull: Num
    push: Num


def ribs_of(g: Geometry) -> Ribs:
    assert g.ribs is not None
    return g.ribs


def free_top(g: Geometry) -> float:
    """The depth of stem that stands as a cantilever, above where the ribs are deep enough."""
    return float(min(max(ribs_of(g).clear / 2, 1.0), g.stem_height / 2))


def _stations(length: float) -> Num:
    return np.linspace(0, length, int(np.ceil(length / STATIONS_APART - 1e-9)) + 1)


def _envelope(at: Num, pulls: list[Num]) -> Pressures:
    return Pressures(
        at, np.maximum(np.max(pulls, axis=0), 0), np.maximum(-np.min(pulls, axis=0), 0)
    )


@remembered
def stem_pressures(basis: DesignBasis, g: Geometry, loadings: tuple[LoadCase, ...]) -> Pressures:
    """A force or moment on the top is spread as a straight line of pressure down the free top."""
    levels, top = _stations(g.stem_height), free_top(g)
    depths = np.maximum(g.stem_height - levels, SLIVER)
    pulls = []
    for loading in on_the_stem(loadings):
        upper, lower = free_actions(basis, g, loading, np.array([depths - SLIVER, depths])).shear
        _, force, moment = top_actions(basis, loading)
        spread = (
            4 * force + 6 * moment / top - (6 * force + 12 * moment / top) * depths / top
        ) / top
        toward_toe = (lower - upper) / SLIVER + either(depths <= top + 1e-9, spread, 0.0)
        pulls.append(toward_toe if ribs_of(g).side == "earth" else -toward_toe)
    return _envelope(levels, pulls)


@remembered
def slab_pressures(basis: DesignBasis, g: Geometry, loadings: tuple[LoadCase, ...]) -> Pressures:
    """The thrust's vertical part is spread over half a bay from the heel's end."""
    slab, at = ribs_of(g).slab, _stations(g.rib_foot)
    from_tip = np.maximum(g.rib_foot - at, SLIVER)
    spread = min(ribs_of(g).clear / 2, g.rib_foot)
    stations = np.array([from_tip - SLIVER, from_tip])
    pulls = []
    for loading in loadings:
        drag = either(
            from_tip <= spread,
            (statics(basis, g, loading).drag if slab == "heel" else 0.0) / spread,
            0.0,
        )
        for case in slab_actions(basis, g, loading, slab, stations):
            pulls.append((case.shear[0] - case.shear[1]) / SLIVER + drag)
    return _envelope(at, pulls)
