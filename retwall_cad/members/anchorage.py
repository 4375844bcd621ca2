"""How much of a bar's strength it has near its end. In mm."""

import numpy as np

from retwall_cad.codes import BarRules
from retwall_cad.core import Num, either, unrecorded
from retwall_cad.core.rounding import round_up
from retwall_cad.members.bends import bend_loss, bend_size
from retwall_cad.members.strip import END_SETBACK


def end_leg(code: BarRules, diameter: Num, available: float, long: Num) -> Num:
    """In mm, by the code's least bend and tail. The shortest outside leg that can be bent, or
    the `long`est `available`; 0 if none fits."""
    step = code.units.even(25)
    short = round_up(bend_size(code, diameter) + code.bend_tail(diameter), step)
    longest = (available - END_SETBACK) // step * step
    return (either(short <= longest, np.where(long, longest, short), 0.0))[()]


def developed(
    code: BarRules,
    diameter: Num,
    spacing: Num,
    straight: Num,
    leg: Num,
    top_cast: bool,
    cracked: Num,
) -> Num:
    """By the code's development length; lengths are in mm. A share of the bar, at `straight`
    from its end or from the outside of its end `leg`. Only where the concrete alone would be
    `cracked` does it need the code's least anchorage."""
    with unrecorded():
        full = code.development_length(diameter, top_cast)
        embedded = straight + either(leg > 0, leg - bend_loss(code, diameter), 0.0)
        if (hooked := code.hook_embedment(diameter, spacing - 1)) is not None:
            embedded = np.where(straight >= hooked, embedded, np.minimum(straight, embedded))
        enough = (embedded >= code.least_anchorage(diameter, top_cast)) | ~cracked
        # A bar has no strength at a section within its bend.
        past_the_bend = straight >= either(leg > 0, bend_size(code, diameter) / 2, 0.0)
        return either(enough & past_the_bend, np.clip(embedded / full, 0, 1), 0.0)
