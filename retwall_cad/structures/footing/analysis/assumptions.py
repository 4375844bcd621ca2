"""What was assumed of a footing, and what was not checked."""

from collections.abc import Iterator
from itertools import pairwise

from retwall_cad.codes.protocol import MemberType
from retwall_cad.members import durability
from retwall_cad.structures.footing.analysis.design import FootingDesign
from retwall_cad.structures.footing.basis import faces

# In overall depths.
SHORT_SPAN = 4


def assumptions(design: FootingDesign) -> Iterator[str]:
    basis, shape, code = design.basis, design.shape, design.basis.code
    footing, units = basis.spec.footing, code.units
    yield "The footing is rigid, so the ground's pressure varies in a straight line."
    yield "The columns stand on its centre line, and bring it no moment or horizontal force."
    if footing.self_weight is None:
        yield "Its own weight counts against the allowable bearing."
    else:
        weight = basis.spec.materials.concrete_unit_weight * shape.measured(None)["concrete"]
        true = weight / sum(column.load for column in basis.columns)
        yield (
            f"Its weight is taken as {footing.self_weight:g} % of the loads, as"
            f" given. It is {100 * true:.1f} %."
        )
    if footing.surcharge:
        yield f"Soil and floors on it weigh {units.text(footing.surcharge, 'kPa')}."
    else:
        yield "Soil and floors on it are left out, which suits an allowable bearing that is net."
    factors = dict.fromkeys(f"{case.dead:g} dead + {case.live:g} live" for case in basis.strength)
    yield f"Members are designed for {', and '.join(factors)}."
    if any(column.live is None for column in basis.columns):
        yield "A load with no live part given is always there, and takes the greater factor."
    if len(basis.service) > 1:
        yield "Each column's live load is taken on and off, in every pattern."
    yield (
        "The bottom's moments are taken at the columns' faces, and one-way shear"
        " an effective depth from them."
    )
    if shape.beam_width:
        yield (
            "The beam is designed as a rectangle, with no help from the slab. Its links"
            " are not counted against punching."
        )
    else:
        yield "A band reaching three quarters of a depth past a column takes all its load across."
    yield "A punching perimeter as wide as what the column stands on is left to one-way shear."
    yield "Extra bars stop where their face is in compression, or the code's rule on shear allows."
    yield "The columns are of the footing's concrete, and their bars lap the starters."
    yield from durability.assumptions(basis.spec)
    yield from code.footing_assumptions()


def not_checked(design: FootingDesign) -> Iterator[str]:
    steel, foundation = design.steel, design.basis.spec.foundation
    yield from ("settlement", "the footing's stiffness against the ground's")
    if foundation.friction_angle is not None or foundation.layers or foundation.cohesion:
        yield "bearing capacity from the soil's strength"
    yield from ("moments and horizontal forces from the columns", "earthquake", "water pressure")
    yield from ("the columns", "bearing inside standard bends")
    spans = (faces(b)[0] - faces(a)[1] for a, b in pairwise(design.basis.columns))
    if min(spans) < SHORT_SPAN * design.shape.depth:
        yield "the rules for deep beams, in a span that is short for its depth"
    if steel.links:
        yield "shear between the beam and the slab"
    lapped = 1000 * design.shape.length > design.basis.code.stock_length - 2000
    yield from design.basis.code.not_checked(
        [MemberType.UNDER_COLUMNS], max(steel.top.largest, steel.bottom.largest) if lapped else 0.0
    )
