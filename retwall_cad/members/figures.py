"""What is reported of each member."""

import math
from dataclasses import asdict, dataclass, field
from typing import Any

import numpy as np

from retwall_cad.codes import Notation
from retwall_cad.members.actions import Actions
from retwall_cad.members.strip import Basis, Spaced, Strip


@dataclass(frozen=True)
class Member:
    """At the member's worst section, per metre, but for `design_shear` at its critical section.
    What a member does not have is NaN or None."""

    tension_face: str | None
    moment: float = math.nan
    shear: float = math.nan
    design_moment: float = math.nan
    design_shear: float = math.nan
    effective_depth: float = math.nan
    steel_required: float = math.nan
    steel_provided: float = math.nan
    bars: dict[str, float] | None = None
    # Figures that only this kind of member has.
    further: dict[str, Any] = field(default_factory=dict)
    # Whether the figures are for the whole of a beam, and not for a metre of a slab.
    whole: bool = False


def described(member: Member) -> dict[str, Any]:
    """As result.json has it, in kNm, kN, mm and mm²."""
    figures = asdict(member)
    del figures["whole"]
    further: dict[str, Any] = figures.pop("further")
    return figures | further


def bar_words(code: Notation, bars: dict[str, float] | None) -> str:
    """As a drawing calls them out, in the code's names and the job's units."""
    if not bars:
        return ""
    size = code.bar_name(bars["diameter"])
    return (
        f"{bars['count']:g}-{size}"
        if "count" in bars
        else f"{size} @ {code.units.small(bars['spacing'])}"
    )


def strip_member(
    basis: Basis, face: str, service: Actions, design: Actions, root: Strip, bars: Spaced
) -> Member:
    """The figures of a strip at its worst section, per metre, in kNm, kN and mm."""
    required = np.maximum(
        basis.code.steel_required(design.moment, root.depth),
        basis.code.minimum_steel("main", root.thickness, root.depth),
    )
    figures = (*service, *design, root.depth, required, bars.area)
    moment, shear, design_moment, design_shear, depth, needed, given = map(float, figures)
    return Member(
        face, moment, shear, design_moment, design_shear, depth, needed, given, dict(vars(bars))
    )
