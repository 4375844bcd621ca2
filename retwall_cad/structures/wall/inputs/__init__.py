"""A wall's keys, and the rules that they must keep together."""

from retwall_cad.inputs.fields import Conflicts
from retwall_cad.inputs.form import Form, Given
from retwall_cad.structures.wall.inputs.keys import WallSpec
from retwall_cad.structures.wall.inputs.kinds import KINDS
from retwall_cad.structures.wall.inputs.rules import conflicts


def _conflicts(given: Given) -> Conflicts:
    if given.absent("wall.height") and given.absent("wall.retained_height"):
        yield "wall.retained_height", "is missing; give it, or wall.height"
    yield from conflicts(given)


_STARTERS = {
    name: {"wall.type": name, "wall.retained_height": kind.typical} for name, kind in KINDS.items()
}
FORM = Form("retaining wall", WallSpec, lambda _: True, _conflicts, _STARTERS)
