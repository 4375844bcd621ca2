"""The shape of a closed link."""

from retwall_cad.codes import BarRules
from retwall_cad.core.intervals import Interval
from retwall_cad.core.model import Path
from retwall_cad.detailing.shapes import centre_radius
from retwall_cad.members.strip import END_SETBACK, TOUCH


def loop(code: BarRules, size: float, transverse: Interval, up: Interval) -> Path:
    """In its own plane, and out of it by enough for its ends to pass each other along its top."""
    (left, right), (bottom, top), out = transverse, up, size + TOUCH
    hook = centre_radius(code, size) + max(code.link_hook * size, float(code.bend_tail(size, True)))
    end = max(right - left - centre_radius(code, size) - END_SETBACK, min(hook, right - left))
    return (
        *((left + end, top, 0.0), (left, top, 0.0), (left, bottom, 0.0)),
        *((right, bottom, out), (right, top, out), (right - end, top, out)),
    )
