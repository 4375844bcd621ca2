"""A beam's main bars and its links. Forces are for the whole beam."""

import numpy as np
from numpy import pi

from retwall_cad.codes import BeamRules
from retwall_cad.core import Num, either, formula
from retwall_cad.core import units as u
from retwall_cad.members.strip import widest

# Past this share of the greatest shear, links must be twice as close.
HEAVY = 0.6


@formula("As", "mm²")
def area_of_the_bars(n: Num, dia: u.mm) -> Num:
    """Area of a number of bars, in mm² (geometry)."""
    return n * pi * dia**2 / 4


@formula("V", "kN")
def shear_of_width(v: u.kN_m, bw: u.mm) -> Num:
    """Shear resistance of a whole width, in kN (by definition)."""
    return v * bw / 1000


@formula("Ld,needed", "mm")
def length_to_develop_in_beam(Ld: u.mm, Mu: u.kNm, Mu_R: u.kNm) -> Num:
    """Anchorage needed for the stress in the bars, in mm (uniform bond)."""
    return Ld * Mu / Mu_R


@formula("Asv", "mm²/m")
def link_area(n: Num, dia: u.mm, s: u.mm) -> Num:
    """Area of the legs of links, in mm²/m (geometry)."""
    return n * pi * dia**2 / 4 * 1000 / s


def widest_links(code: BeamRules, web: float, depth: float, shear: Num) -> Num:
    """The greatest spacing in mm: half the depth, or a quarter under a heavy `shear` in kN
    (after ACI 318 9.7.6.2.2)."""
    heavy = shear > HEAVY * code.beam_shear_limit(web, depth)
    return np.minimum(depth / either(heavy, 4, 2), widest(code.units))
