"""Pressure under a rigid strip on ground that takes no tension."""

from dataclasses import dataclass

import numpy as np
from numpy import minimum

from retwall_cad.core import Num, either, formula
from retwall_cad.core import units as u


@formula("e", "m")
def eccentricity(B: u.m, MR: u.kNm_m, MO: u.kNm_m, V: u.kN_m) -> Num:
    """Eccentricity of the resultant, in m (statics)."""
    return B / 2 - (MR - MO) / V


@formula("Bc", "m")
def contact_length(B: u.m, e: u.m) -> Num:
    """Length of base in contact, in m (statics)."""
    return minimum(B, 3 * (B / 2 - abs(e)))


@formula("p,max", "kPa")
def peak_pressure(V: u.kN_m, Bc: u.m, B: u.m, e: u.m) -> Num:
    """Greatest pressure under the base, in kPa (a rigid base)."""
    return V / Bc * (1 + minimum(6 * abs(e) / B, 1))


@formula("p,min", "kPa")
def least_pressure(V: u.kN_m, Bc: u.m, B: u.m, e: u.m) -> Num:
    """Least pressure under the base, in kPa (a rigid base)."""
    return V / Bc * (1 - minimum(6 * abs(e) / B, 1))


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
    length = contact_length(width, e)
    length = either((length > 0) & (vertical > 0), length, np.nan)
    peak = peak_pressure(vertical, length, width, e)
    least = least_pressure(vertical, length, width, e)
    toward_toe = e >= 0
    start = either(toward_toe, 0.0, width - length)
    return Contact(
        start, start + length, either(toward_toe, peak, least), either(toward_toe, least, peak)
    )
