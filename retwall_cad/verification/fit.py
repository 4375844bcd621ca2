"""Each bar on its own: inside its cover, possible to bend, and within stock."""

from collections.abc import Iterator

from retwall_cad.codes import BarRules
from retwall_cad.core import Limit, Mode, as_placed
from retwall_cad.verification.placed_bars import PlacedBar

# Lengths are compared to a tenth of a millimetre.
DIGITS = 1


def bar_limits(rebar: PlacedBar, needed: float, cover: float, code: BarRules) -> Iterator[Limit]:
    """Given the `cover` that it has."""
    group = rebar.group
    name = f"mark {group.mark}"
    yield Limit(
        as_placed(Mode.COVER), f"Cover as placed, {name}", needed, cover, "mm", code.clause("cover")
    )
    length = round(rebar.stations[-1], DIGITS)
    yield Limit(as_placed(Mode.STOCK), f"Within stock, {name}", length, code.stock_length, "mm", "")
    if len(rebar.leg_lengths) > 1:
        taken, lengths = rebar.leg_lengths.T.copy()
        taken[[0, -1]] += code.bend_tail(rebar.diameter, group.tie or not group.structural)
        leg, clause = (taken / lengths).argmax(), code.clause("bends")
        available = round(taken[leg], DIGITS), round(lengths[leg] + 0.05, DIGITS)
        yield Limit(
            as_placed(Mode.BENDS), f"Leg long enough to bend, {name}", *available, "mm", clause
        )
        radii = code.bend_radius(rebar.diameter), group.bend_radius
        yield Limit(as_placed(Mode.BEND_RADIUS), f"Bend radius, {name}", *radii, "mm", clause)
