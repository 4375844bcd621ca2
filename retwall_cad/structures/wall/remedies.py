"""Changes to a wall file that might mend a failing check, the likeliest first."""

import math
from collections.abc import Iterator

from retwall_cad.core import Check, Mode
from retwall_cad.core.check import PLACED
from retwall_cad.core.modes import STABILITY
from retwall_cad.core.rounding import round_up
from retwall_cad.results.remedies import (
    Remedy,
    left_open,
    of_any_structure,
    stronger_concrete,
    uncapitalised,
)
from retwall_cad.structures.wall.inputs.keys import SIZES, WallSpec
from retwall_cad.structures.wall.stability.checks import FLOTATION
from retwall_cad.structures.wall.stability.slip import FRONT_SLOPE

_KEY = ("wall.key", "wall.key.depth", "wall.key.width", "wall.key.offset")
_TIPS = ("wall.toe_tip", "wall.heel_tip")
_NEED_DEPTH = {Mode.SLIDING, Mode.SLIP, Mode.BEARING, Mode.BEARING_CAPACITY, Mode.FOUNDING_DEPTH}
_ON_THE_GROUND = {*STABILITY, *_NEED_DEPTH} - {Mode.TARGET}
_IN_THE_BASE = {Mode.ANCHORAGE, Mode.HOOK, Mode.BEND_BEARING, Mode.STRUT, Mode.LOOP, Mode.CLEARANCE}


def _bars(member: str) -> Remedy:
    return left_open(f"bars.{member}.diameter", f"bars.{member}.spacing")


def _all_open() -> Remedy:
    sizes = left_open(*(f"wall.{size}" for size in SIZES), *_KEY, *_TIPS)
    return sizes | _bars("stem") | _bars("heel") | _bars("toe")


def reason(check: Check) -> str:
    """What the figures of a check of the whole wall do not tell."""
    if check.mode is Mode.FLOTATION and check.utilisation >= FLOTATION:
        return "the wall floats"
    if check.mode is not Mode.SLIP:
        return ""
    on_a_circle = check.subject.case != FRONT_SLOPE.case and math.isfinite(check.capacity)
    return "the wall and its ground slide together" if on_a_circle else uncapitalised(check.title)


def _on_the_ground(spec: WallSpec, check: Check, mode: Mode, depth: float) -> Iterator[Remedy]:
    wall, allowable = spec.wall, spec.foundation.allowable_bearing
    if mode in (Mode.SLIDING, Mode.SLIP):
        yield left_open(*_KEY)
    yield from (
        left_open(f"wall.{slab}", f"wall.{slab}_tip", f"limits.{slab}") for slab in ("heel", "toe")
    )
    yield _all_open() | left_open("limits.heel", "limits.toe")
    if mode is Mode.SLIDING and spec.assume.passive == "none":
        yield {"assume.passive": "key"}
    if mode is Mode.SLIDING and wall.kind.propped:
        yield {"wall.prop.floor": "true"}
    if mode is Mode.SLIDING and wall.kind.plain:
        yield {"wall.type": "semigravity"}
    if check.mode is Mode.BEARING and allowable and math.isfinite(check.demand):
        needed = check.utilisation * allowable
        yield {"foundation.allowable_bearing": float(round_up(needed, 10))}
    if mode in _NEED_DEPTH:
        step = 0.6096 if spec.units == "US" else 0.6
        for steps in (1, 2):
            yield {"wall.founding_depth": depth + steps * step}


def _in_a_member(spec: WallSpec, member: str, mode: Mode) -> Iterator[Remedy]:
    stem, base = left_open("wall.stem_bottom"), left_open("wall.base_thickness", *_TIPS)
    whole_stem = stem | left_open("wall.stem_top")
    if member in ("stem", "joint"):
        yield from (base, _bars("stem")) if mode in _IN_THE_BASE else (_bars("stem"),)
        yield from (stem, whole_stem, whole_stem | base)
    elif member in ("toe", "heel", "base"):
        yield from (_bars(member), left_open(*_TIPS), base, left_open(f"wall.{member}"))
    elif member == "key":
        yield from (left_open("wall.key.width"), left_open("wall.key.offset"), base)
    elif member == PLACED:
        yield from (_bars("stem") | _bars("heel") | _bars("toe"), base, whole_stem)
    yield from (left_open("wall.ribs.thickness"), left_open("wall.ribs.spacing"))
    yield from (base, whole_stem) if member == "rib" else ()
    yield left_open("limits.bar_sizes")
    yield from stronger_concrete(spec)
    yield _all_open()


def remedies(spec: WallSpec, check: Check, depth: float) -> Iterator[Remedy]:
    """For a wall founded `depth` deep."""
    subject = check.governing or check.subject
    cover = "cover" if subject.member == "stem" else "base_cover"
    yield from (direct := list(of_any_structure(spec, check, cover)))
    if direct and check.mode is not Mode.TARGET:
        return
    if subject.mode is Mode.FROST_DEPTH:
        yield {"wall.founding_depth": check.demand}
    elif subject.mode in _ON_THE_GROUND or math.isnan(check.demand):
        yield from _on_the_ground(spec, check, subject.mode, depth)
    else:
        yield from _in_a_member(spec, subject.member, subject.mode)
