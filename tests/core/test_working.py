import math

import numpy as np
import pytest

from retwall_cad.core import Check, Limit, Mode, Subject, checked, excess, formula, recording, total
from retwall_cad.core.origin import origin_of
from retwall_cad.core.trace import line_of


@formula("r", "m", "1.1")
def ratio(a, b):
    return a / b


def line(value):
    return line_of(origin_of(value))


def test_a_formula_records_only_inside_a_scope():
    with recording():
        inside = line(ratio(6, b=3))
    assert (inside.symbol, inside.arguments, inside.value) == ("r", {"a": 6, "b": 3}, 2)
    assert line(ratio(1, 2)) is None


@pytest.mark.parametrize(
    ("demand", "capacity"),
    [(math.nan, 1), (1, math.nan), (ratio(1, 0), 5), (1, 0), (1, -2), (1.001, 1)],
)
def test_undefined_or_exceeded_fails_both_as_a_check_and_in_the_search(demand, capacity):
    assert not Check(Subject(Mode.SLIDING), "", demand, capacity, "", "").ok
    assert (
        excess(
            [Limit(Subject(Mode.SLIDING), "", np.array([demand]), np.array([capacity]), "", "")]
        )[0]
        > 0
    )


def test_the_worst_case_of_an_id_is_kept_with_its_own_working():
    limits = (Limit(Subject(Mode.SLIDING), f"case {a}", ratio(a, 4), 1, "", "") for a in (1, 3, 2))
    (worst,) = checked(limits)
    assert (worst.title, line_of(worst.origins[0]).arguments) == ("case 3", {"a": 3, "b": 4})


def test_a_figure_is_traced_through_sums_and_arrays_to_its_own_steps():
    with recording():
        ratio(5.0, 7.0)
        many = ratio(np.array([1.0, 2.0, 4.0]), 3.0)
        last = line(total("s", "m", "both", [many, ratio(1.0, 9.0), 0.0]).max())
    lines = [*last.sources.values(), last]
    assert [list(each.arguments.values()) for each in lines] == [[4, 3], [1, 9], [4 / 3, 1 / 9]]


def test_a_figure_is_not_traced_to_a_step_that_only_happens_to_equal_it():
    with recording():
        own, twin = ratio(1.0, 7.0), ratio(2.0, 14.0)
        assert own == twin
        assert line(ratio(own, 2.0)).sources["a"].arguments == {"a": 1, "b": 7}
        assert line(ratio(1 / 7, 2.0)).sources == {}


def test_recorded_numbers_are_plain_floats_to_numpy():
    with recording():
        pair = ratio(1.0, 2.0), ratio(0.0, 2.0)
    assert np.array(pair).dtype == float
    assert np.any(pair) and not np.all(pair)
