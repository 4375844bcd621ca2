"""A rigid footing under one load case: the ground's pressure, and the shear and moment along it.

Moments that put the bottom in tension are positive, and so is a net upward force before a section.
"""

from collections.abc import Iterator
from functools import cached_property
from typing import NamedTuple

import numpy as np

from retwall_cad.core import Limit, Mode, Num, Subject, formula, labelled, total, unrecorded
from retwall_cad.core import units as u
from retwall_cad.soil.contact import pressure_between
from retwall_cad.structures.footing.basis import Case, FootingBasis, faces
from retwall_cad.structures.footing.geometry import Shape


@formula("q", "kPa")
def weight_on_the_ground(f: Num, gamma: u.kN_m3, D: u.m, qs: u.kPa) -> Num:
    return f * (gamma * D + qs)


@formula("q", "kPa")
def allowance_for_weight(f: Num, share: Num, P: u.kN, A: u.m2, qs: u.kPa) -> Num:
    return f * (share * P / A + qs)


@formula("w", "kN/m")
def weight_of_the_upstand(f: Num, gamma: u.kN_m3, bw: u.m, h: u.m) -> Num:
    return f * gamma * bw * h


@formula("W", "kN")
def weight_of_a_length(w: u.kN_m, y: u.m) -> Num:
    return w * y


@formula("M", "kNm")
def moment_of(P: u.kN, arm: u.m) -> Num:
    return P * arm


@formula("e", "m")
def resultant_past_the_centroid(M: u.kNm, P: u.kN, yc: u.m) -> Num:
    return M / P - yc


@formula("p", "kPa")
def net_pressure(P: u.kN, A: u.m2, e: u.m, y: u.m, yc: u.m, r: u.m) -> Num:
    return P / A * (1 + e * (y - yc) / r**2)


@formula("e", "m")
def eccentricity_with_the_weight(P: u.kN, e: u.m, q: u.kPa, A: u.m2) -> Num:
    return P * abs(e) / (P + q * A)


@formula("e,max", "m")
def edge_of_the_kern(r: u.m, c: u.m) -> Num:
    return r**2 / c


@formula("R", "kN")
def force_of_the_ground(y: u.m, p1: u.kPa, p2: u.kPa, B1: u.m, B2: u.m) -> Num:
    return y / 6 * (p1 * B1 + (p1 + p2) * (B1 + B2) + p2 * B2)


@formula("M", "kNm")
def moment_of_the_ground(y: u.m, p1: u.kPa, p2: u.kPa, B1: u.m, B2: u.m) -> Num:
    return y**2 / 12 * (2 * p1 * B1 + (p1 + p2) * (B1 + B2))


class Patch(NamedTuple):
    """Upward pressure that varies in a straight line."""

    start: float
    end: float
    first: Num
    last: Num

    def at(self, y: Num) -> Num:
        return pressure_between(self.first, self.last, y - self.start, self.end - self.start)

    def before(self, shape: Shape, y: Num) -> tuple[Num, Num, Num]:
        """The force of the part before `y`, its moment about its own end, and that end."""
        end = np.clip(y, self.start, self.end)
        part = end - self.start, self.first, self.at(end), *map(shape.width_at, (self.start, end))
        return force_of_the_ground(*part), moment_of_the_ground(*part), end


class Loaded:
    def __init__(self, basis: FootingBasis, shape: Shape, case: Case) -> None:
        self.case, self._basis, self._shape = case, basis, shape
        footing, gamma = basis.spec.footing, basis.spec.materials.concrete_unit_weight
        self.loads, self._area, length = basis.loads(case), shape.area, shape.length
        # The slab's weight bends nothing while it stands on the ground; a beam's does.
        self._upstand: Num = 0.0
        if footing.self_weight is None:
            self.weight = weight_on_the_ground(case.dead, gamma, shape.thickness, footing.surcharge)
            self._upstand = weight_of_the_upstand(case.dead, gamma, shape.beam_width, shape.upstand)
        else:
            whole, share = sum(each.load for each in basis.columns), footing.self_weight / 100
            self.weight = allowance_for_weight(
                case.dead, share, whole, self._area, footing.surcharge
            )
        forces = [*self.loads, weight_of_a_length(self._upstand, length)]
        places = [*(column.at for column in basis.columns), length / 2]
        self.load = total("P", "kN", "load", forces)
        moment = total("M", "kNm", "moment about the boundary", map(moment_of, forces, places))
        self._centroid, self._gyration = shape.centroid, shape.gyration
        self.eccentricity = resultant_past_the_centroid(moment, self.load, self._centroid)
        # At both ends, were the ground able to pull.
        self.net = tuple(
            labelled(
                f"net pressure at the {name} end",
                net_pressure(
                    self.load, self._area, self.eccentricity, y, self._centroid, self._gyration
                ),
            )
            for name, y in (("near", 0.0), ("far", length))
        )

    @cached_property
    def patches(self) -> tuple[Patch, ...]:
        """Net of the weight. Where one end lifts, the first is the ground's and has none of it."""
        length = self._shape.length
        if min(self.net) + self.weight >= 0:
            return (Patch(0.0, length, *self.net),)
        with unrecorded():
            return self._touching(), Patch(0.0, length, -self.weight, -self.weight)

    def _touching(self) -> Patch:
        shape, whole = self._shape, self.load + self.weight * self._area
        resultant = self._centroid + self.load * self.eccentricity / whole
        far = self.eccentricity > 0
        low, high = 0.0, shape.length
        for _ in range(50):
            lifts = (low + high) / 2
            unit = Patch(lifts, shape.length, 0.0, 1.0) if far else Patch(0.0, lifts, 1.0, 0.0)
            force, moment, end = unit.before(shape, shape.length)
            low, high = (lifts, high) if end - moment / force < resultant else (low, lifts)
        return unit._replace(first=unit.first * whole / force, last=unit.last * whole / force)

    def pressure(self, y: Num) -> Num:
        """Net of the weight."""
        if len(self.patches) == 1:
            return self.patches[0].at(y)
        return np.maximum(self.patches[0].at(y), 0) - self.weight

    def gross(self, y: Num) -> Num:
        return total("p", "kPa", "pressure on the ground", [self.pressure(y), self.weight])

    def _downward(self, y: Num) -> Iterator[tuple[Num, Num]]:
        """Forces before `y`, with their arms. A column's is spread over its length."""
        for column, load in zip(self._basis.columns, self.loads, strict=True):
            start, distance = faces(column)[0], column.size.length
            share = np.clip(np.round((y - start) / distance, 7), 0, 1)
            yield load * share, y - start - share * distance / 2
        yield weight_of_a_length(self._upstand, y), y / 2

    def shear(self, y: Num) -> Num:
        upward = [patch.before(self._shape, y)[0] for patch in self.patches]
        return total("V", "kN", "shear", [*upward, *(-force for force, _ in self._downward(y))])

    def moment(self, y: Num) -> Num:
        parts = []
        for force, moment, end in (patch.before(self._shape, y) for patch in self.patches):
            parts += [moment, moment_of(force, y - end)]
        parts += [-moment_of(*each) for each in self._downward(y)]
        return total("M", "kNm", "moment", parts)

    def ground_limits(self, linear: bool = False) -> Iterator[Limit]:
        """With `linear`, for arrays of trials, any lifting is ignored."""
        basis, length, words = self._basis, self._shape.length, self.case.words
        if linear or len(self.patches) == 1:
            peak = total("p", "kPa", "pressure on the ground", [np.maximum(*self.net), self.weight])
        else:
            peak = max(self.patches[0][2:])
        allowed, clause = basis.spec.foundation.allowable_bearing, basis.code.clause("bearing")
        yield Limit(
            Subject(Mode.BEARING),
            f"Bearing pressure{words}",
            peak,
            allowed,
            "kPa",
            clause,
            None,
            basis.target,
        )
        off = eccentricity_with_the_weight(self.load, self.eccentricity, self.weight, self._area)
        lighter_end = np.where(self.eccentricity > 0, self._centroid, length - self._centroid)[()]
        kern = edge_of_the_kern(self._gyration, lighter_end)
        yield Limit(
            Subject(Mode.ECCENTRICITY),
            f"Eccentricity{words}",
            off,
            kern,
            "m",
            "no tension under the base",
        )
