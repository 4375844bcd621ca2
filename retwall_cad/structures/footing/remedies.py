"""Changes to a footing's file that might mend a failing check, the likeliest first."""

from collections.abc import Iterator

from retwall_cad.core import Check, Mode
from retwall_cad.results.remedies import Remedy, left_open, of_any_structure, stronger_concrete
from retwall_cad.structures.footing.inputs.keys import FootingSpec


def remedies(spec: FootingSpec, check: Check) -> Iterator[Remedy]:
    yield from of_any_structure(spec, check, "base_cover")
    widths = left_open("footing.width", "footing.far_width")
    plan = widths | left_open("footing.length")
    if check.mode in (Mode.BEARING, Mode.ECCENTRICITY):
        yield from (widths, plan, plan | {"footing.shape": "trapezoidal"})
        return
    yield from (
        left_open("footing.thickness"),
        left_open("footing.beam.width", "footing.beam.depth"),
    )
    yield from stronger_concrete(spec)
    yield plan
