"""The kinds that `type: auto` tries. A propped wall is never one, since it needs a floor."""

import dataclasses
from collections.abc import Iterator
from contextlib import suppress

from retwall_cad.inputs.errors import InputError
from retwall_cad.inputs.keys import keys_of
from retwall_cad.inputs.reader import read
from retwall_cad.inputs.spec import Masonry
from retwall_cad.inputs.writer import as_input, flatten
from retwall_cad.structures.wall.inputs import FORM
from retwall_cad.structures.wall.inputs.keys import Ribs, WallSpec
from retwall_cad.structures.wall.inputs.kinds import KINDS


def as_kind(spec: WallSpec, kind: str) -> WallSpec:
    """Without the keys that belong to other kinds. Raises InputError if the rest do not suit."""
    ribs = spec.wall.ribs if KINDS[kind].ribs_on else Ribs()
    masonry = spec.materials.masonry if KINDS[kind].plain else Masonry()
    steps = spec.wall.step_height if KINDS[kind].plain else None
    wall = dataclasses.replace(spec.wall, type=kind, ribs=ribs, step_height=steps)
    materials = dataclasses.replace(spec.materials, masonry=masonry)
    flat = flatten(dataclasses.replace(spec, wall=wall, materials=materials))
    found = read(as_input(flat, keys_of(WallSpec)), [FORM])
    assert isinstance(found, WallSpec)
    return found


def applicable_kinds(spec: WallSpec) -> Iterator[WallSpec]:
    wall = spec.wall
    retained = wall.retained_height or (wall.height or 0) - (wall.founding_depth or 0)
    # The massive kinds are listed first, as the simplest to build.
    for name, kind in sorted(KINDS.items(), key=lambda each: not each[1].massive):
        if kind.tried and kind.tried[0] <= retained <= kind.tried[1]:
            with suppress(InputError):
                yield as_kind(spec, name)
