"""The force of the ground on the key, for the key, the slabs and overturning alike."""

from collections.abc import Iterator

import numpy as np

from retwall_cad.core import Num, anywhere, either, labelled, set_in
from retwall_cad.members.actions import Actions, moment_of
from retwall_cad.structures.wall.basis import DesignBasis, for_the_batch
from retwall_cad.structures.wall.geometry import Geometry
from retwall_cad.structures.wall.loads.statics import Statics, statics
from retwall_cad.structures.wall.site.load_cases import LoadCase
from retwall_cad.structures.wall.stability import textbook_key


def _on_the_key(
    basis: DesignBasis, g: Geometry, loading: LoadCase, forces: Statics, greatest: bool
) -> Actions:
    """The trapped soil moves with the wall, so the base does not slide on it and has no friction to
    count on. The key then takes the whole thrust, evenly over its depth."""
    if basis.spec.assume.key_method == "textbook":
        force, lever = textbook_key.key_force(basis, g, loading, forces, greatest)
    else:
        force = either(g.key_depth > 0, np.maximum(forces.horizontal, 0), 0.0)
        lever = g.key_depth / 2
    return Actions(labelled("moment of the force on the key", moment_of(force, lever)), force)


@for_the_batch
def key_actions(basis: DesignBasis, g: Geometry, loading: LoadCase) -> Actions:
    """At its root."""
    with set_in(loading.in_words):
        return _on_the_key(basis, g, loading, statics(basis, g, loading), greatest=True)


def key_couple(basis: DesignBasis, g: Geometry, loading: LoadCase, forces: Statics) -> Num:
    """The key is pushed below the base, and that tips the wall."""
    if not anywhere(g.key_depth):
        return 0.0
    return _on_the_key(basis, g, loading, forces, greatest=False).moment


@for_the_batch
def _idle_and_pushing(basis: DesignBasis, g: Geometry, loading: LoadCase) -> list[Statics]:
    forces = statics(basis, g, loading)
    couple = key_couple(basis, g, loading, forces)
    return [forces, forces.turned_by(couple)] if anywhere(couple) else [forces]


def with_the_key(
    basis: DesignBasis, g: Geometry, loading: LoadCase
) -> Iterator[tuple[Statics, str]]:
    """The forces with any key idle, and then pushing; each with words to add to the case's name."""
    return zip(_idle_and_pushing(basis, g, loading), ("", ", key pushing"), strict=False)
