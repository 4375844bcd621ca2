"""The bends at the feet of a rib's main bars. In mm."""

import math
from dataclasses import replace

from retwall_cad.core import unrecorded
from retwall_cad.members.bends import StressedBend, chosen_radius
from retwall_cad.members.strip import Spaced
from retwall_cad.structures.wall.ribbed.analysis import cage
from retwall_cad.structures.wall.ribbed.analysis.bands import pull_force
from retwall_cad.structures.wall.ribbed.analysis.beam import beam
from retwall_cad.structures.wall.ribbed.analysis.cage import EdgeBars, Frame
from retwall_cad.structures.wall.ribbed.analysis.loads import ribs_of


def bar_pitch(frame: Frame, bars: EdgeBars) -> float:
    """Of the outer layer."""
    outer = sum(len(bundle.places) for bundle in bars.bundles if not bundle.layer)
    return 2 * frame.outermost(bars.diameter) / (outer - 1)


def depth_to_feet(frame: Frame, bars: EdgeBars) -> float:
    """From the joint to the underside of the innermost layer's feet."""
    return float(-frame.foot_level(bars.diameter) - bars.inner_layer + bars.diameter / 2)


def lost_to_the_batter(frame: Frame, bars: EdgeBars) -> float:
    """A bar in a battered face turns more than a right angle, and cuts more of its corner."""
    if bars.edge != "upright":
        return 0.0
    rise = frame.stem.length
    turn = math.pi / 2 + math.atan(abs(frame.far_face(rise) - frame.far_face(0)) / rise)
    return (bars.radius + bars.diameter / 2) * (2 * math.tan(turn / 2) - turn - 2 + math.pi / 2)


def _bend(frame: Frame, bars: EdgeBars, share: float, to_outside: float) -> StressedBend:
    side_cover = frame.web / 2 - frame.outermost(bars.diameter) - bars.diameter / 2
    spaced = Spaced(bars.diameter, max(bar_pitch(frame, bars), bars.diameter))
    return StressedBend(frame.basis.code, spaced, side_cover, share, to_outside)


def upright_bend(frame: Frame, bars: EdgeBars, share: float) -> StressedBend:
    """With a `share` of their strength at the joint."""
    return _bend(frame, bars, share, depth_to_feet(frame, bars))


def with_radius(frame: Frame, bars: EdgeBars, share: float) -> EdgeBars:
    """Of upright bars. Their bend stays below the joint."""
    needed, fits = upright_bend(frame, bars, share).radius_needed(), depth_to_feet(frame, bars)
    return replace(bars, radius=float(chosen_radius(frame.basis.code, bars.diameter, needed, fits)))


def sloping_bend(frame: Frame, bars: EdgeBars) -> StressedBend:
    """The ties hang the slab from the rib, and these bars gain their force tie by tie. At their
    feet they hold only the slab beyond the last tie."""
    slab, band, strips = frame.slab, frame.slab_bands[-1], beam(ribs_of(frame.g))
    last_tie = max(cage.tie_zone(frame, bars, "slab")[1] - band.pitch * band.ties.every, 0)
    pressure = slab.design.pull[slab.within(last_tie, slab.length)].max()
    with unrecorded():
        pull = pull_force(strips, strips.worst, pressure) * (slab.length - last_tie) / 1000
        needed = frame.basis.code.steel_for_pull(pull / frame.sin_slope)
    share = needed / (bars.count * math.pi * bars.diameter**2 / 4)
    return _bend(frame, bars, min(share, 1.0), 0.0)
