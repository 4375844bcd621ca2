"""The load cases that can govern a thin stem. The search leaves out the rest; the checks do not."""

from dataclasses import replace

import numpy as np

from retwall_cad.core import Num
from retwall_cad.structures.wall.basis import DesignBasis, remembered
from retwall_cad.structures.wall.geometry import Geometry
from retwall_cad.structures.wall.loads.forces import top_actions
from retwall_cad.structures.wall.loads.free_stem import on_the_stem
from retwall_cad.structures.wall.site.load_cases import LoadCase
from retwall_cad.structures.wall.sizing.grid import grids

SECTIONS = 48


def _extreme_stems(basis: DesignBasis) -> Geometry:
    """The tallest and shortest, each at its thinnest and thickest, and with either face sloping."""
    grid = grids(basis)[0]
    buried = grid.base_thickness[: grid.buried]
    ends = buried[[0, -1]], grid.stem_bottom[[0, -1]], np.array(["front", "back"])
    thickness, foot, batter = (each.ravel() for each in np.meshgrid(*ends))
    top = foot if grid.parallel else np.minimum(grid.stem_top[0], foot)
    return replace(grid.wall(thickness, top, foot, 0.0, 0.0), batter=batter)


def _effects(basis: DesignBasis, g: Geometry, case: LoadCase) -> Num:
    """All that the stem's rules take the greatest of."""
    depths = np.linspace(0, 1, SECTIONS + 1)[1:, None] * g.stem_height
    moment, shear = basis.behaviour.stem_case(basis, g, case, depths)
    on_faces = (
        each
        for sign in (1, -1)
        for each in (np.maximum(sign * moment, 0), (sign * moment >= 0) * abs(shear))
    )
    return np.append([*on_faces], [top_actions(basis, case).vertical, case.weight_factor])


def _governing(
    basis: DesignBasis, g: Geometry, cases: tuple[LoadCase, ...]
) -> tuple[LoadCase, ...]:
    """A case is dropped if one other is as bad everywhere."""
    cases = tuple(on_the_stem(cases))
    if len(cases) < 2:
        return cases
    effects = np.array([_effects(basis, g, each) for each in cases])
    # The thrust on the stem is the greatest of any case, whatever bends it.
    kept = set(effects[:, -2:].argmax(axis=0).tolist())
    bending = effects[:, :-2]
    for case in np.argsort(-bending.sum(axis=1), kind="stable").tolist():
        if not any((bending[each] >= bending[case]).all() for each in kept):
            kept.add(case)
    return tuple(cases[each] for each in sorted(kept))


@remembered
def with_stem_cases(basis: DesignBasis) -> DesignBasis:
    wall, cases = basis.spec.wall, basis.cases
    if wall.kind.ribs_on or (wall.stem_bottom and wall.base_thickness):
        return basis
    strength = _governing(basis, _extreme_stems(basis), cases.strength)
    return replace(basis, cases=replace(cases, strength=strength))
