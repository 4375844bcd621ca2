"""Every formula of a code or of the soil has a value from outside this project."""

import importlib
import inspect
import pkgutil

import pytest
from codes_values import VALUES as OF_CODES
from soil_values import VALUES as OF_SOIL

from retwall_cad import codes, members, soil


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
