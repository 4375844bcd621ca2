"""Each formula of the design codes against its values from outside."""

import pytest
from codes_values import VALUES
from codes_values_case import near


@pytest.mark.parametrize(
    ("formula", "case"), [(formula, case) for formula, cases in VALUES.items() for case in cases]
)
def test_a_formula_gives_the_value_from_outside(formula, case):
    assert formula(*case.arguments) == near(case.expected, case.tolerance), case.source
