"""The cheapest thickness, and size of beam, each with the plan that suits its weight."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

import numpy as np

from retwall_cad.codes import mechanics
from retwall_cad.core import either, excess
from retwall_cad.core.rounding import GRID, round_up
from retwall_cad.inputs.spec import PRICED
from retwall_cad.structures.footing.analysis.envelope import Envelope
from retwall_cad.structures.footing.analysis.steel import FootingSteel, reinforce
from retwall_cad.structures.footing.analysis.transverse import choose_transverse
from retwall_cad.structures.footing.basis import FootingBasis
from retwall_cad.structures.footing.geometry import Shape
from retwall_cad.structures.footing.inputs.keys import DEEPEST, Beam
from retwall_cad.structures.footing.inputs.rules import BEAM_LEDGE, LEAST_LEDGE, LEAST_UPSTAND
from retwall_cad.structures.footing.sizing.plan import sized_in_plan

THINNEST = 0.3
# Greater depths are tried in double steps.
FINE_STEPS_TO = 1.2
# The search ends after this many steps with no gain: once one passes, and while none does.
PATIENCE = 3, 6
# Estimates of cost within this ratio are too close to choose between.
CLOSE = 1.015
# A beam is widened by this at a time.
WIDER = 0.2
# A slab whose one-way shear needs more steel than this, in per cent, is not tried.
MOST_FOR_SHEAR = 2.0


class Trial(NamedTuple):
    excess: float
    cost: float
    envelope: Envelope
    steel: FootingSteel | None

    @property
    def rank(self) -> tuple[float, float, float]:
        """Depth cannot mend the bearing, so the concrete's own checks come first."""
        ground = excess(
            limit for case in self.envelope.cases(False) for limit in case.ground_limits()
        )
        return float(np.ceil(100 * self.excess)), float(np.ceil(20 * ground)), self.cost


def _cost(basis: FootingBasis, shape: Shape, mass: float) -> float:
    spec, found = basis.spec, shape.measured(basis.spec.footing.founding_depth) | {"steel": mass}
    return float(sum(getattr(spec.objective, name) * found[name] for name in PRICED))


def _steps(
    basis: FootingBasis, given: float | None, least: float, most: float = DEEPEST
) -> list[float]:
    step = basis.even(GRID)
    found = np.arange(round_up(least, step), most + 1e-9, step).round(9).tolist()
    found = [each for number, each in enumerate(found) if each <= FINE_STEPS_TO or number % 2 == 0]
    return [given] if given else found or [most]


def _scan(
    values: Sequence[float],
    attempt: Callable[[float, bool], Trial | None],
    patience: tuple[int, int] = PATIENCE,
) -> Trial:
    """`attempt` may pass over a hopeless value, unless it is told that it is the last."""
    best, fruitless = None, 0
    for value in values:
        if trial := attempt(value, value == values[-1]):
            best, fruitless = (
                (trial, 0) if not best or trial.rank < best.rank else (best, fruitless + 1)
            )
            if fruitless >= patience[bool(best.excess)]:
                break
    assert best is not None
    return best


def _hopeless(envelope: Envelope) -> bool:
    code, shape = envelope.basis.code, envelope.shape
    thickness, breadths = 1000 * shape.depth, shape.spine_at(envelope.ys)
    depth = thickness - envelope.basis.cover
    moment = code.moment_capacity(code.maximum_steel(depth, thickness), depth) * breadths
    shear = (
        code.footing_shear(mechanics.steel_at_percent(MOST_FOR_SHEAR, depth), depth, thickness)
        * breadths
    )
    if shape.beam_width:
        shear = code.beam_shear_limit(1000 * shape.beam_width, depth)
    return any(
        (each.moment.value > moment).any()
        or (either(envelope.sections(depth), each.shear.value, 0.0) > shear).any()
        for each in envelope.faces.values()
    )


def _whole(
    basis: FootingBasis, closest: float, thickness: float, beam: tuple[float, float], last: bool
) -> Trial | None:
    envelope = Envelope(basis, sized_in_plan(basis, thickness, beam))
    if not last and _hopeless(envelope):
        return None
    steel = reinforce(envelope, closest)
    return Trial(steel.excess, _cost(basis, envelope.shape, steel.mass), envelope, steel)


def _thicknesses(basis: FootingBasis, most: float = DEEPEST) -> list[float]:
    thinnest = max(THINNEST, (2 * basis.cover + 200) / 1000)
    return _steps(basis, basis.spec.footing.thickness, thinnest, most)


def _with_a_beam(
    basis: FootingBasis, closest: float, width: float, given_depth: float | None
) -> Trial:
    thicknesses = _thicknesses(basis, (given_depth or DEEPEST) - LEAST_UPSTAND)

    def slab(thickness: float, depth: float) -> Trial:
        beam = width, max(depth, thickness + LEAST_UPSTAND)
        envelope = Envelope(basis, sized_in_plan(basis, thickness, beam))
        transverse = choose_transverse(envelope, closest, slab_alone=True)
        return Trial(
            transverse.excess, _cost(basis, envelope.shape, transverse.mass), envelope, None
        )

    def with_depth(depth: float, last: bool) -> Trial | None:
        # A deeper beam weighs more, and its wider slab may need to be thicker.
        usable = [each for each in thicknesses if least <= each <= depth - LEAST_UPSTAND + 1e-9]
        thickness = next((each for each in usable[:3] if not slab(each, depth).excess), least)
        return _whole(basis, closest, thickness, (width, depth), last)

    least = _scan(thicknesses, lambda t, _: slab(t, given_depth or 0)).envelope.shape.thickness
    return _scan(_steps(basis, given_depth, least + LEAST_UPSTAND), with_depth)


def cheapest_footing(basis: FootingBasis, closest: float, widening: float = 0.0) -> Trial:
    """Or the one that comes nearest. Bars are no closer than `closest`, in mm."""
    footing = basis.spec.footing
    if footing.beam == "none":
        return _scan(_thicknesses(basis), lambda t, last: _whole(basis, closest, t, (0, 0), last))
    beam = footing.beam if isinstance(footing.beam, Beam) else Beam()
    narrowest = max(column.size.width for column in basis.columns)
    narrowest += 2 * max(BEAM_LEDGE, basis.cover / 1000) + widening
    widths = (
        [beam.width]
        if beam.width
        else [float(round_up(narrowest + n * WIDER, basis.even(GRID))) for n in range(6)]
    )
    # A slab of given width must still project from the beam.
    most = min(filter(None, (footing.width, footing.far_width)), default=99) - 2 * LEAST_LEDGE
    widths = [each for each in widths if each <= most + 1e-9] or [beam.width or most]
    return _scan(widths, lambda width, _: _with_a_beam(basis, closest, width, beam.depth), (1, 2))


def close_and_thinner(best: Trial, closest: float) -> Trial | None:
    """The slab a step thinner, if it passes and only its schedule can tell which is cheaper."""
    basis, shape = best.envelope.basis, best.envelope.shape
    thinner = [each for each in _thicknesses(basis) if each < shape.thickness - 1e-9]
    if shape.beam_width or not thinner:
        return None
    trial = _whole(basis, closest, thinner[-1], (0, 0), last=False)
    return trial if trial and not trial.excess and trial.cost <= CLOSE * best.cost else None
