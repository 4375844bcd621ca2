"""Reads the placed bars back and checks them, with geometry of its own.

It takes the model, the design moments and the code's rules, and nothing that the detailer
worked out.
"""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from itertools import chain

from retwall_cad.codes import Code
from retwall_cad.core import Check, Limit, Mode, Subject, as_placed, checked
from retwall_cad.core.demands import Corner, Cut, Demand, Pull, Slice
from retwall_cad.structures.wall.model import Model
from retwall_cad.structures.wall.verification.corner import corner_limits
from retwall_cad.structures.wall.verification.cover import fit_limits
from retwall_cad.structures.wall.verification.ribs import slice_limits
from retwall_cad.structures.wall.verification.strength import (
    InSection,
    crossings_of,
    face_of,
    strength_limits,
    transverse_bars,
)
from retwall_cad.verification.laps import lap_limits
from retwall_cad.verification.nearness import nearness_limits
from retwall_cad.verification.placed_bars import CHORD_SHORTFALL, PlacedBar, placed_bars


def _strength_limits(
    model: Model, placed: list[PlacedBar], cuts: Sequence[Demand], code: Code
) -> Iterator[Limit]:
    yield from strength_limits(model, placed, [c for c in cuts if isinstance(c, Cut)], code)
    yield from slice_limits(placed, [c for c in cuts if isinstance(c, Slice | Pull)], code)
    for corner in (c for c in cuts if isinstance(c, Corner)):
        yield from corner_limits(model, placed, corner, code)


def verify(
    model: Model, cuts: Sequence[Demand], code: Code, placed: list[PlacedBar] | None = None
) -> list[Check]:
    placed = placed_bars(model) if placed is None else placed

    def limits() -> Iterator[Limit]:
        if model.set_out.stem_material != "reinforced":
            return
        if not model.bars:
            yield Limit(as_placed(Mode.PLACED), "Bars can be placed in this wall", 1, 0, "", "")
            return
        yield from fit_limits(model, placed, code)
        yield from nearness_limits(placed, code)
        yield from lap_limits(placed, code)
        yield from _strength_limits(model, placed, cuts, code)

    return checked(limits())


def _past_the_root(bars: InSection, cut: Cut) -> float | None:
    """The least of the member's own bars on that face, or else of those that run right across."""
    held = [c for c in crossings_of(bars, cut) if c.rebar.group.runs[0].face == face_of(cut)]
    held = [c for c in held if c.rebar.group.member == cut.member] or held
    lengths = (c.after if c.facing > 0 else c.before for c in held)
    return min((float(each) + CHORD_SHORTFALL for each in lengths), default=None)


def _with_placed_anchorage(
    checks: Sequence[Check], placed: list[PlacedBar], roots: Mapping[Subject, Cut]
) -> Iterator[Check]:
    """The design knows only the space that a bar has. Each check of it gets the bar's own length
    past its root, as placed. A slab no longer than its cover has no bar there to check."""
    bars = transverse_bars(placed)
    for check in checks:
        if not bars.rebars or check.subject not in roots:
            yield check
        elif (length := _past_the_root(bars, roots[check.subject])) is not None:
            yield replace(check, capacity=length, origins=(check.origins[0], None))


def verified(
    designed: Sequence[Check],
    roots: Mapping[Subject, Cut],
    model: Model,
    cuts: Sequence[Demand],
    code: Code,
) -> tuple[Check, ...]:
    """The checks of the design, and then those of the bars as placed."""
    placed = placed_bars(model)
    return *_with_placed_anchorage(designed, placed, roots), *verify(model, cuts, code, placed)


def fitting(model: Model, code: Code) -> list[Check]:
    """Of the stem's bars, once they have been cut down to its top."""
    placed = placed_bars(replace(model, bars=tuple(g for g in model.bars if g.member == "stem")))
    return (
        checked(chain(fit_limits(model, placed, code), nearness_limits(placed, code)))
        if placed
        else []
    )


def capacities(
    model: Model, cuts: Sequence[Demand], code: Code
) -> dict[str, list[tuple[float, float, float]]]:
    """Level, moment and least capacity up the stem's earth face, its `front`, and a `rib`."""
    upright = [
        each for each in cuts if not isinstance(each, Corner) and each.member in ("stem", "rib")
    ]
    found: dict[str, dict[float, tuple[float, float, float]]] = {}
    for limit in _strength_limits(model, placed_bars(model), upright, code) if model.bars else ():
        if limit.series:
            name, level = limit.series
            row = level, float(limit.demand), float(limit.capacity)
            series = found.setdefault(name, {})
            series[level] = min(series.get(level, row), row)
    return {name: sorted(series.values()) for name, series in found.items()}
