import math

import numpy as np
import pytest

from retwall_cad.core import Check, Limit, Mode, Subject, checked, excess, formula, recording, total
from retwall_cad.core.trace import Tracer


@formula("r", "m", "1.1")
def ratio(a, b):
    return a / b


def test_a_formula_records_only_inside_a_scope():
    ratio(1, 2)
    with recording() as steps:
        ratio(6, b=3)
    ratio(1, 2)
    assert [(s.formula.symbol, s.arguments, s.value) for s in steps] == [("r", {"a": 6, "b": 3}, 2)]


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
    line = Tracer(worst.history).source(worst.demand, worst.reached, "m")
    assert (worst.title, line.arguments) == ("case 3", {"a": 3, "b": 4})


def test_a_figure_is_traced_through_sums_and_arrays_to_its_own_steps():
    with recording() as steps:
        ratio(5.0, 7.0)
        many = ratio(np.array([1.0, 2.0, 4.0]), 3.0)
        worst = total("s", "m", "both", [many, ratio(1.0, 9.0), 0.0]).max()
    last = Tracer(steps).source(worst, len(steps), "m")
    lines = [*last.sources, last]
    assert [list(line.arguments.values()) for line in lines] == [[4, 3], [1, 9], [4 / 3, 1 / 9]]


def test_a_round_figure_is_not_traced_to_a_step_that_only_happens_to_equal_it():
    with recording() as steps:
        ratio(600.0, 2.0)
    assert Tracer(steps).source(300.0, 1, "mm", "D") is None
