"""Every formula of a code or of the soil has a value from outside this project."""

import importlib
import inspect
import pkgutil

import pytest
from codes_values import VALUES as OF_CODES
from soil_values import VALUES as OF_SOIL

from retwall_cad import codes, members, soil
from retwall_cad.core import recording
from retwall_cad.core.measures import US
from retwall_cad.core.origin import origin_of
from retwall_cad.core.trace import line_of
from retwall_cad.report.expression import Expressions, evaluated


def defined_in(package):
    for found in pkgutil.walk_packages(package.__path__, f"{package.__name__}."):
        for each in vars(importlib.import_module(found.name)).values():
            if getattr(each, "__module__", None) == found.name:
                yield each


@pytest.mark.parametrize(("package", "values"), [(codes, OF_CODES), (soil, OF_SOIL)])
def test_no_formula_lacks_a_value(package, values):
    formulas = [each for each in defined_in(package) if hasattr(each, "described")]
    assert formulas
    assert [f"{f.__module__}.{f.__name__}" for f in formulas if not values.get(f)] == []


@pytest.mark.parametrize("package", [codes, soil, members])
def test_every_public_function_is_described(package):
    functions = [each for each in defined_in(package) if inspect.isfunction(each)]
    assert [f.__name__ for f in functions if f.__name__[0] != "_" and not f.__doc__] == []


@pytest.mark.parametrize(("values", "off"), [(OF_CODES, 1), (OF_SOIL, 1.001)])
def test_every_formula_gives_the_same_in_us_units(values, off):
    for formula, cases in values.items():
        for case in cases if hasattr(formula, "described") else ():
            # Some of the soil's published points are at the edge of a square root.
            first, *rest = case.arguments
            with recording():
                line = line_of(origin_of(formula(off * first, *rest)))
            if line:
                expected = US.value(line.value, line.formula.unit)
                found = evaluated(Expressions(US).of(line))
                assert found == pytest.approx(expected, rel=1e-5, abs=1e-9), formula.__name__
