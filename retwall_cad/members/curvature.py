"""The curvature of a strip under a lasting moment."""

import numpy as np

from retwall_cad.codes import StripRules, mechanics
from retwall_cad.core import Num
from retwall_cad.members.strip import Strip

STEEL_MODULUS = 200_000.0
# In MPa, at the bars: what the concrete between cracks keeps in the long term (IS 456 Annex F).
TENSION_BETWEEN_CRACKS = 0.55


def _modulus(code: StripRules) -> Num:
    return mechanics.modulus_with_creep(code.concrete_modulus(), code.creep)


def uncracked_curvature(code: StripRules, moment: Num, thickness: Num) -> Num:
    """In 1/m, from kNm/m and mm, by elastic theory with creep."""
    return mechanics.uncracked_curvature(moment, _modulus(code), thickness)


def cracked_curvature(code: StripRules, moment: Num, s: Strip) -> Num:
    """In 1/m, from kNm/m, with the concrete's help between cracks (BS 8110-2 3.6). Never less
    than with no cracks."""
    modulus = _modulus(code)
    axis = mechanics.cracked_neutral_axis(STEEL_MODULUS / modulus, s.area, s.depth)
    helped = mechanics.moment_between_cracks(TENSION_BETWEEN_CRACKS, s.thickness, s.depth, axis)
    cracked = mechanics.cracked_curvature(moment, helped, modulus, s.depth, axis)
    return np.maximum(cracked, uncracked_curvature(code, moment, s.thickness))
