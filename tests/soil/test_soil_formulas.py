"""Each of the soil's formulas against its values from outside."""

import pytest
from soil_values import VALUES


@pytest.mark.parametrize(
    ("formula", "case"), [(formula, case) for formula, cases in VALUES.items() for case in cases]
)
def test_a_formula_gives_its_outside_value(formula, case):
    found = formula(*case.arguments)
    assert found == pytest.approx(case.expected, rel=case.tolerance), case.source
