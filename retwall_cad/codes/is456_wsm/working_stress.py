"""Annex B behind the code protocol. Stability and detailing are those of the main code."""

from collections.abc import Iterator

import numpy as np

from retwall_cad.codes import mechanics
from retwall_cad.codes.entry import Practice
from retwall_cad.codes.factors import Factors
from retwall_cad.codes.is456.limit_state import CLAUSES, LimitState
from retwall_cad.codes.is456_wsm import formulas
from retwall_cad.core import Num, either, unrecorded


class WorkingStress(LimitState):
    title = "IS 456:2000, working stress method"
    clauses = CLAUSES | {
        "flexure": "B-1.3, B-2",
        "shear": "22.6.2, B-5",
        "maximum_steel": "26.5.1.1",
        "axial": "B-2.1",
        "axial_bending": "25.4, 39.7.1, B-4.2",
        "beam_shear": "B-5.1.1, B-5.2.3",
        "links": "26.5.1.6, B-5.4",
        "ties": "26.5.1.3, B-2.2",
        "footing_shear": "34.2.4.1(a), B-5",
        "compression_length": "34.4.2, Table 21",
    }
    strength_combinations: tuple[Factors, ...] = (Factors(1.0, 1.0, 1.0, 0),)
    # Stresses may be a third higher (B-2.3), which comes to the same.
    earthquake_combinations: tuple[Factors, ...] = (Factors(0.75, 0.75, 0.75, 0.75),)
    wind_combinations: tuple[Factors, ...] = (Factors(0.75, 0.75, 0.75, 0),)
    factors_loads = False
    _greatest_shear = formulas.MAXIMUM_SHEAR_STRESS
    _punching, _in_bends = 0.16, 1.0

    def __init__(self, concrete: str, steel: str, practice: Practice) -> None:
        super().__init__(concrete, steel, practice)
        self._cbc, self._st = self.plain_compression(), formulas.STEEL_TENSION[self._fy]

    def assumptions(self, reinforced: bool) -> Iterator[str]:
        yield from super().assumptions(reinforced)
        if reinforced:
            m, k, j, r = self.balanced_section()
            stresses = (self.units.text(each, "MPa") for each in (self._cbc, self._st))
            yield "Permissible stresses are {} in the concrete and {} in the bars.".format(
                *stresses
            )
            yield (
                f"A balanced section has m {m:.2f}, k {k:.3f}, j {j:.3f}"
                f" and R {self.units.text(r, 'MPa', '.3g')}."
            )

    def balanced_section(self) -> tuple[float, float, float, float]:
        m = formulas.modular_ratio(self._cbc)
        k = formulas.balanced_axis(m, self._cbc, self._st)
        return m, k, 1 - k / 3, self._cbc * k * (1 - k / 3) / 2

    def steel_required(self, moment: Num, depth: Num) -> Num:
        with unrecorded():
            m, lever, moment = formulas.modular_ratio(self._cbc), 0.9 * depth, moment + 1e-12
            for _ in range(5):
                area = 1e6 * moment / (self._st * lever)
                lever = depth - mechanics.cracked_neutral_axis(m, area, depth) / 3
            possible = moment < formulas.moment_by_the_concrete(self._cbc, depth, 0.9 * depth)
            moment = either(possible, moment, np.nan)
            axis = formulas.axis_at_full_compression(self._cbc, moment, depth)
            return np.maximum(area, formulas.steel_for_axis(m, axis, depth))

    def moment_capacity(self, area: Num, depth: Num) -> Num:
        m = formulas.modular_ratio(self._cbc)
        axis = mechanics.cracked_neutral_axis(m, np.maximum(area, 1e-9), depth)
        return formulas.moment_of_resistance(
            formulas.moment_by_the_steel(self._st, area, depth, axis),
            formulas.moment_by_the_concrete(self._cbc, depth, axis),
        )

    def _shear_stress(self, percent: Num) -> Num:
        return formulas.shear_stress(self._fck, percent)

    def column_stresses(self) -> tuple[Num, Num]:
        return mechanics.stress_allowed(0.25, self._fck), formulas.STEEL_COMPRESSION

    def slab_axial_limit(self, thickness: Num) -> Num:
        # The limit is on the factored load.
        return mechanics.force_at_stress(0.04 / 1.5, self._fck, thickness)

    def axial_capacity(self, depth: Num) -> Num:
        return mechanics.force_at_stress(1, formulas.DIRECT_COMPRESSION[min(self._fck, 50)], depth)

    def steel_for_pull(self, force: Num) -> Num:
        return formulas.steel_for_pull(force, self._st)

    def _steel_within(self, flange_depth: Num, depth: Num) -> Num:
        axis = np.minimum(flange_depth, 0.9 * depth)
        return formulas.steel_for_axis(formulas.modular_ratio(self._cbc), axis, depth)

    def links_for_shear(self, shear: Num, area: Num, web: Num, depth: Num) -> Num:
        percent = mechanics.steel_percent(mechanics.steel_per_metre(area, web), depth)
        stress = self._shear_stress(percent)
        return formulas.links_for_shear(shear, stress, web, depth, formulas.LINK_TENSION)

    def cracking_stress(self) -> Num:
        return super().cracking_stress() / 1.5

    def strut_strength(self) -> Num:
        return mechanics.stress_allowed(1 / 1.5, super().strut_strength())

    def _bar_stress(self) -> Num:
        return self._st

    def maximum_steel(self, depth: Num, thickness: Num) -> Num:
        return mechanics.steel_at_percent(4, thickness)

    def development_length(self, diameter: Num, top_cast: Num = False) -> Num:
        return formulas.development_length(diameter, self._st, formulas.BOND[min(self._fck, 50)])
