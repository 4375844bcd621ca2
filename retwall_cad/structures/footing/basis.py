"""A footing's input with every default settled, and its load cases."""

import itertools
from dataclasses import dataclass
from typing import NamedTuple

from retwall_cad.codes import Code
from retwall_cad.core import Num, formula, labelled
from retwall_cad.core import units as u
from retwall_cad.core.rounding import round_up
from retwall_cad.inputs.materials import make_code
from retwall_cad.structures.footing.inputs.keys import Column, FootingSpec

# Headings in the report.
LONGITUDINAL, TRANSVERSE = "Longitudinal bars", "Transverse bars"
AT_COLUMNS = "At the columns"


@formula("P", "kN")
def column_load(f: Num, P: u.kN) -> Num:
    return f * P


@formula("P", "kN")
def load_in_parts(fD: Num, D: u.kN, fL: Num, L: u.kN) -> Num:
    return fD * D + fL * L


class Case(NamedTuple):
    """Factors on dead and live load, and whether each column has its live load."""

    dead: float
    live: float
    loaded: tuple[bool, ...]

    @property
    def words(self) -> str:
        """To end a title."""
        off = [f"C{number}" for number, on in enumerate(self.loaded, 1) if not on]
        return f", no live load on {', '.join(off)}" if off else ""


@dataclass(frozen=True)
class FootingBasis:
    spec: FootingSpec
    code: Code
    cover: float
    # The first has every load.
    service: tuple[Case, ...]
    strength: tuple[Case, ...]
    # Whether to choose the fewest starters, which leave the top bars most space.
    few_starters: bool = False

    @property
    def columns(self) -> tuple[Column, ...]:
        return self.spec.footing.columns

    @property
    def target(self) -> float:
        return self.spec.limits.utilisation

    def even(self, size: float) -> float:
        return self.code.units.even(size)

    def loads(self, case: Case) -> list[Num]:
        return [
            labelled(
                f"load on C{number}",
                column_load(max(case.dead, case.live), column.load)
                if column.live is None
                else load_in_parts(
                    case.dead, column.load - column.live, case.live if on else 0.0, column.live
                ),
            )
            for number, (column, on) in enumerate(zip(self.columns, case.loaded, strict=True), 1)
        ]


def faces(column: Column) -> tuple[float, float]:
    return round(column.at - column.size.length / 2, 9), round(
        column.at + column.size.length / 2, 9
    )


def footing_basis(spec: FootingSpec) -> FootingBasis:
    code, materials = make_code(spec), spec.materials
    least = float(round_up(code.minimum_cover(0, "base"), code.units.fine))
    patterns = list(
        itertools.product(*((True, False)[: 1 + bool(c.live)] for c in spec.footing.columns))
    )
    factors = dict.fromkeys(
        (each.weight, each.on_top[1] if each.on_top else each.live)
        for each in code.strength_combinations
        # A column's dead load helps only against the live load on another.
        if each.weight >= 1 or len(patterns) > 1
    )
    return FootingBasis(
        spec,
        code,
        materials.base_cover or max(materials.cover, least),
        tuple(Case(1.0, 1.0, each) for each in patterns),
        tuple(
            Case(*pair, each)
            for pair in factors
            for each in (patterns if pair[1] else patterns[:1])
        ),
    )
