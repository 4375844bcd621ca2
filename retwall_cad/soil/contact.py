"""Pressure under a rigid strip on ground that takes no tension."""

from dataclasses import dataclass

import numpy as np

from retwall_cad.core import Num, either, formula
from retwall_cad.core import units as u


@formula("e", "m")
def eccentricity(B: u.m, MR: u.kNm_m, MO: u.kNm_m, V: u.kN_m) -> Num:
    """Eccentricity of the resultant, in m (statics)."""
    return B / 2 - (MR - MO) / V


@formula("Bc", "m")
def contact_length(B: u.m, e: u.m) -> Num:
    """Length of base in contact, in m, where part of it lifts (statics)."""
    return 3 * (B / 2 - abs(e))


@formula("p,max", "kPa")
def peak_pressure(V: u.kN_m, B: u.m, e: u.m) -> Num:
    """Greatest pressure under a base that is all in contact, in kPa (a rigid base)."""
    return V / B * (1 + 6 * abs(e) / B)


@formula("p,max", "kPa")
def peak_pressure_on_part(V: u.kN_m, Bc: u.m) -> Num:
    """Greatest pressure under a base that lifts, in kPa (a rigid base)."""
    return 2 * V / Bc


@formula("p,min", "kPa")
def least_pressure(V: u.kN_m, B: u.m, e: u.m) -> Num:
    """Least pressure under a base that is all in contact, in kPa (a rigid base)."""
    return V / B * (1 - 6 * abs(e) / B)


@formula("p", "kPa")
def pressure_between(p1: u.kPa, p2: u.kPa, x: u.m, L: u.m) -> Num:
    """Pressure at a point, in kPa (a rigid base)."""
    return p1 + (p2 - p1) * x / L


@dataclass(frozen=True)
class Contact:
    """Pressure varying linearly from `start` to `end`, and nothing outside them."""

    start: Num
    end: Num
    start_pressure: Num
    end_pressure: Num

    @property
    def peak(self) -> Num:
        return np.maximum(self.start_pressure, self.end_pressure)

    def at(self, x: Num) -> Num:
        length = np.maximum(self.end - self.start, 1e-12)
        return pressure_between(self.start_pressure, self.end_pressure, x - self.start, length)

    def clip(self, x: Num) -> Num:
        return np.minimum(np.maximum(x, self.start), self.end)


def contact(vertical: Num, e: Num, width: Num) -> Contact:
    """Pressures in kPa under a rigid base, from kN/m and m. Undefined (NaN) where the resultant
    falls outside the base, or does not press on it."""
    whole = abs(e) <= width / 6
    length = either(whole, width, contact_length(width, e))
    stands = (length > 0) & (vertical > 0)
    length = either(stands, length, np.nan)
    peak = either(
        whole & stands, peak_pressure(vertical, width, e), peak_pressure_on_part(vertical, length)
    )
    least = either(whole & stands, least_pressure(vertical, width, e), 0 * length)
    toward_toe = e >= 0
    start = either(toward_toe, 0.0, width - length)
    return Contact(
        start, start + length, either(toward_toe, peak, least), either(toward_toe, least, peak)
    )
