"""Which circles to try: one that is given, or all that pass under a set of points."""

from typing import NamedTuple

import numpy as np

from retwall_cad.core import Num, anywhere
from retwall_cad.soil.slip import Circles, Section, factors_of_safety

FIRST_GRID = (16, 16, 9)
# Each round tries a finer grid round the worst few circles so far.
ROUNDS, STARTS, NEIGHBOURS = 6, 4, 5
FLATTEST = np.radians(2)


class Slip(NamedTuple):
    bishop: float
    fellenius: float
    x: float
    z: float
    radius: float


class BadCircle(ValueError):
    pass


def circles_through(section: Section, under: Num, left: Num, right: Num, sag: Num) -> Circles:
    """Trial circles for Bishop's method, in m. Leaving the ground at `left` and `right`. At a
    `sag` of 0 a circle just clears the points `under` and the ground's corners; at 1 its upper
    end is upright."""
    start, end = left + 1j * section.ground(left), right + 1j * section.ground(right)
    chord = end - start
    x, z = np.concatenate([under, section.surface]).T
    point = (x + 1j * z)[:, None]
    # Half the arc's angle is what the chord does not subtend at a point on it.
    below = ((point - start) / chord).imag < 0
    subtended = abs(np.angle((end - point) * np.conj(start - point)))
    between = (left < x[:, None]) & (x[:, None] < right)
    least = np.where(between & below, np.pi - subtended, FLATTEST).max(axis=0)
    most = np.pi / 2 - abs(np.angle(chord))
    half = np.where(least <= most, least + sag * (most - least), np.nan)
    centre = (start + end) / 2 + 1j * chord / (2 * np.tan(half))
    return Circles(centre.real, centre.imag, abs(chord) / (2 * np.sin(half)), left, right)


def worst_circle(
    section: Section,
    under: Num,
    lefts: tuple[float, float],
    rights: tuple[float, float],
    kh: float = 0,
    kv: float = 0,
) -> Slip:
    """The critical circle, in m. By Bishop's factor, among circles that leave the ground within
    `lefts` and `rights`."""
    low, high = np.transpose([lefts, rights, (0, 1)])

    def mesh(axes: list[Num]) -> Num:
        return np.stack(np.meshgrid(*axes), axis=-1).reshape(-1, 3)

    trials = mesh([np.linspace(0, 1, count) for count in FIRST_GRID])
    around = mesh([np.linspace(-1, 1, NEIGHBOURS) / (count - 1) for count in FIRST_GRID])
    for _ in range(ROUNDS + 1):
        left, right, sag = (low + trials * (high - low)).T
        with np.errstate(invalid="ignore", divide="ignore"):
            circles = np.array(circles_through(section, under, left, right, sag))
        real = np.isfinite(circles).all(axis=0) & (right > left)
        trials, circles = trials[real], circles[:, real]
        if not len(trials):
            raise BadCircle("no circle passes under the wall within the range searched")
        bishop, fellenius = factors_of_safety(section, Circles(*circles), kh, kv)
        order = np.argsort(bishop, kind="stable")[:STARTS]
        worst = Slip(bishop[order[0]], fellenius[order[0]], *circles[:3, order[0]])
        trials = np.unique(np.clip(trials[order][:, None] + around, 0, 1).reshape(-1, 3), axis=0)
        around = around / 2
    return worst


def given_circle(
    section: Section, under: Num, x: float, z: float, radius: float, kh: float = 0, kv: float = 0
) -> Slip:
    """Bishop's and Fellenius's factors for one circle, given in m."""
    xs = np.linspace(x - radius, x + radius, 20_001)
    arc = z - np.sqrt(np.maximum(radius**2 - (xs - x) ** 2, 0))
    buried = np.flatnonzero(arc < section.ground(xs))
    if len(buried) < 2 or buried[0] == 0 or buried[-1] == len(xs) - 1:
        raise BadCircle("it must cut the ground twice, below its centre")
    if len(buried) != buried[-1] - buried[0] + 1:
        raise BadCircle("it leaves the ground and enters it again")
    if anywhere(np.hypot(under[:, 0] - x, under[:, 1] - z) > radius + 1e-3):
        raise BadCircle("it must pass under the whole wall, not through it")
    circle = Circles(x, z, radius, xs[buried[0]], xs[buried[-1]])
    bishop, fellenius = factors_of_safety(section, circle, kh, kv)
    return Slip(bishop[0], fellenius[0], x, z, radius)
