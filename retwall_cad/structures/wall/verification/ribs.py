"""The bars present in the ribs, in the bands between them, and in the ties that join the two."""

from collections.abc import Iterator, Sequence

import numpy as np

from retwall_cad.codes import BeamRules
from retwall_cad.core import Limit, Mode, as_placed, unrecorded
from retwall_cad.core.demands import Pull, Slice
from retwall_cad.verification.placed_bars import PlacedBar
from retwall_cad.verification.slices import chords_of, crossings, section_limits


def slice_limits(
    rebars: Sequence[PlacedBar], demands: Sequence[Slice | Pull], code: BeamRules
) -> Iterator[Limit]:
    if not demands:
        return
    middles = {
        each.compression[1] for each in demands if isinstance(each, Slice) and each.member == "rib"
    }
    middles |= {each.corner[1] + each.edges[1][1] / 2 for each in demands if isinstance(each, Pull)}
    in_ribs = [rebar for rebar in rebars if rebar.group.member == "rib"]
    main = chords_of([s for s in in_ribs if not s.group.tie], code, sorted(middles))
    ties = chords_of([s for s in in_ribs if s.group.tie], code, sorted(middles))
    longitudinal = chords_of([s for s in rebars if s.group.longitudinal], code, None)
    for each in demands:
        if isinstance(each, Slice):
            yield from section_limits(each, main if each.member == "rib" else longitudinal, code)
            continue
        given = crossings(ties, np.array(each.corner), np.array(each.edges)).area.sum()
        x, _, z = each.corner
        title = (
            f"Ties present to the {each.member}, from x ="
            f" {code.units.length(x)}, z = {code.units.worded(z)}"
        )
        with unrecorded():
            # The code's line is for a metre, and this is for the whole band.
            needed = code.steel_for_pull(each.force)
        yield Limit(
            as_placed(Mode.TIES, each.member), title, needed, given, "mm²", code.clause("ties")
        )
