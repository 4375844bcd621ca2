"""Moments and shears in a strip 1 m wide."""

from dataclasses import dataclass
from typing import NamedTuple

from retwall_cad.core import Num, formula
from retwall_cad.core import units as u


@formula("Pd", "kN/m", inline=True)
def factored_force(f: Num, P: u.kN_m) -> Num:
    """A force times its factor, in kN/m (statics)."""
    return f * P


@formula("Md", "kNm/m", inline=True)
def factored_moment(f: Num, M: u.kNm_m) -> Num:
    """A moment times its factor, in kNm/m (statics)."""
    return f * M


@formula("M", "kNm/m", inline=True)
def moment_of(P: u.kN_m, arm: u.m) -> Num:
    """Moment of a force, in kNm/m (statics)."""
    return P * arm


class Actions(NamedTuple):
    """A positive moment puts the earth face of a stem in tension, or the bottom of a slab."""

    moment: Num
    shear: Num


@dataclass(frozen=True)
class SlabDiagrams:
    """Actions as [load case, station, wall], at stations `from_tip` [station, wall]."""

    from_tip: Num
    service: Actions
    design: Actions
