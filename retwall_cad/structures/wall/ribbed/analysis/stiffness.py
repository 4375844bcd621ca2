"""The deflection of the rib that carries most, on its web alone."""

import numpy as np

from retwall_cad.codes import mechanics
from retwall_cad.core import unrecorded
from retwall_cad.members.curvature import cracked_curvature
from retwall_cad.members.strip import Strip
from retwall_cad.structures.wall.analysis.deflection import (
    Deflection,
    deflection,
    slice_levels,
    sustained,
)
from retwall_cad.structures.wall.loads.free_stem import envelope, free_actions
from retwall_cad.structures.wall.ribbed.analysis import rib
from retwall_cad.structures.wall.ribbed.analysis.beam import beam
from retwall_cad.structures.wall.ribbed.analysis.cage import EdgeBars, Frame
from retwall_cad.structures.wall.ribbed.analysis.loads import ribs_of


def rib_deflection(frame: Frame, bars: EdgeBars) -> Deflection:
    """With its main `bars`."""
    basis, g, levels = frame.basis, frame.g, slice_levels(frame.g)
    ribs, depths = ribs_of(g), g.stem_height - levels / 1000
    stopped = sum(levels >= (bundle.top or np.inf) for bundle in bars.bundles)
    with unrecorded():
        on_stem = envelope(free_actions, basis, g, sustained(basis), depths, "earth").moment
        moment = rib.moment_on_rib(beam(ribs).worst.reaction, ribs.spacing, on_stem)
        sections = [rib.section(frame, bars, levels, n) for n in range(len(bars.bundles))]
        area = np.choose(stopped, [each.area for each in sections])
        depth = np.choose(stopped, [each.depth for each in sections])
        # At its top the rib is no more than the stem.
        depth = np.maximum(depth, frame.stem.thickness(levels) / 2)
        web = Strip(depth + bars.inset, depth, mechanics.steel_per_metre(area, frame.web), 0, 0)
        curvature = cracked_curvature(
            basis.code, mechanics.moment_per_metre(moment, frame.web), web
        )
    return deflection(g, curvature / frame.sin_slope)
