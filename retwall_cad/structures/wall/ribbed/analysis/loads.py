"""Pressure on the stem and on the ribs' slab, in kPa, at distances in m from where they meet."""

from collections.abc import Callable
from typing import NamedTuple, cast

import numpy as np

from retwall_cad.core import Num, either, is_recording
from retwall_cad.members.actions import Actions
from retwall_cad.structures.wall.analysis.base import shear_section
from retwall_cad.structures.wall.analysis.slab_actions import SLAB_DIVISIONS, slab_actions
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
_AtLevels = Callable[[DesignBasis, Geometry, tuple[LoadCase, ...], Num, str], Actions]


class Pressures(NamedTuple):
    """The most each way over the load cases; neither is negative."""

    at: Num
    pull: Num
    push: Num


def ribs_of(g: Geometry) -> Ribs:
    assert g.ribs is not None
    return g.ribs


def for_each_level(actions: _AtLevels) -> _AtLevels:
    """Each choice of bars for one wall asks for the same again."""

    def recall(
        basis: DesignBasis, g: Geometry, loadings: tuple[LoadCase, ...], level: Num, face: str
    ) -> Actions:
        if is_recording():
            return actions(basis, g, loadings, level, face)
        key = actions, basis, loadings, face, np.shape(level), np.asarray(level, float).tobytes()
        if (found := g.answers.get(key)) is None:
            found = g.answers[key] = actions(basis, g, loadings, level, face)
        return cast(Actions, found)

    return recall


def free_top(g: Geometry) -> float:
    """The depth of stem that stands as a cantilever, above where the ribs are deep enough."""
    return float(min(max(ribs_of(g).clear / 2, 1.0), g.stem_height / 2))


def _stations(length: float) -> Num:
    return np.linspace(0, length, int(np.ceil(length / STATIONS_APART - 1e-9)) + 1)


def _envelope(at: Num, pulls: list[Num]) -> Pressures:
    return Pressures(
        at, np.maximum(np.max(pulls, axis=0), 0), np.maximum(-np.min(pulls, axis=0), 0)
    )


def in_each_case(
    basis: DesignBasis, g: Geometry, loadings: tuple[LoadCase, ...], member: str, from_tip: Num
) -> Actions:
    """Of a slab as a cantilever, as [case, station]."""
    cases = [case for each in loadings for case in slab_actions(basis, g, each, member, from_tip)]
    return Actions(*(np.stack(each) for each in zip(*cases, strict=True)))


def slab_stations(basis: DesignBasis, g: Geometry) -> Num:
    """From the tip of the ribs' slab: those at which the bars across it are checked."""
    length = g.rib_foot
    stations = [length * i / SLAB_DIVISIONS for i in range(1, SLAB_DIVISIONS + 1)]
    return np.array([*stations, max(length - shear_section(basis, g), 0)])


@remembered
def ribbed_slab(
    basis: DesignBasis, g: Geometry, loadings: tuple[LoadCase, ...]
) -> tuple[Actions, Pressures]:
    """Its actions as a cantilever, at the `slab_stations`; and the pressures on it. The thrust's
    vertical part is spread over half a bay from the heel's end."""
    slab, at, stations = ribs_of(g).slab, _stations(g.rib_foot), slab_stations(basis, g)
    from_tip = np.maximum(g.rib_foot - at, SLIVER)
    spread, count = min(ribs_of(g).clear / 2, g.rib_foot), len(stations)
    every, cases, pulls = np.concatenate([stations, from_tip - SLIVER, from_tip]), [], []
    for loading in loadings:
        drag = statics(basis, g, loading).drag if slab == "heel" else 0.0
        for moment, shear in slab_actions(basis, g, loading, slab, every):
            cases.append((moment[:count], shear[:count]))
            outer, inner = shear[count:].reshape(2, -1)
            pulls.append((outer - inner) / SLIVER + (from_tip <= spread) * (drag / spread))
    return Actions(*np.moveaxis(np.array(cases), 1, 0)), _envelope(at, pulls)


def slab_pressures(basis: DesignBasis, g: Geometry, loadings: tuple[LoadCase, ...]) -> Pressures:
    return ribbed_slab(basis, g, loadings)[1]


def at_the_root(
    basis: DesignBasis, g: Geometry, loadings: tuple[LoadCase, ...], member: str
) -> Actions:
    """Of a slab as a cantilever, in each case."""
    if member != ribs_of(g).slab:
        return in_each_case(basis, g, loadings, member, g.projection(member))
    return Actions(*(each[:, SLAB_DIVISIONS - 1] for each in ribbed_slab(basis, g, loadings)[0]))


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
