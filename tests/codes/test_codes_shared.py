"""Bending conventions, factors and exposure, which all codes share."""

import pytest
from codes_values_case import IN, near

from retwall_cad.codes import CODES, CONVENTIONS, Factors, Practice, factor_of_safety
from retwall_cad.codes.exposure import ExposureError


@pytest.mark.parametrize(
    ("diameter", "radius", "projection"),
    [
        (8, 16, 115),
        (10, 20, 120),
        (12, 24, 125),
        (16, 32, 130),
        (20, 70, 190),
        (25, 87.5, 240),
        (32, 112, 305),
    ],
)
def test_bends_follow_table_2_of_bs_8666(diameter, radius, projection):
    # Second-hand. The table rounds its projections to 5 mm, and so may fall short of 5 diameters.
    bending = CONVENTIONS["BS8666"]
    assert bending.radius(diameter) == radius
    for tie in (False, True):
        straight = max(projection - radius - diameter, 5 * diameter)
        assert bending.straight_end(diameter, tie) == near(straight)


@pytest.mark.parametrize(
    ("name", "diameter", "radius", "tail", "tie_tail"),
    [
        # IS 2502, second-hand.
        ("IS2502", 25, 4, 4, 4),
        ("IS2502", 28, 6, 4, 4),
        # Tables 25.3.1 and 25.3.2, recalled. A #3 tie ends in 3 in.
        ("ACI318", 0.375 * IN, 3, 12, 8),
        ("ACI318", IN, 3, 12, None),
        ("ACI318", 1.128 * IN, 4, 12, None),
        ("BS8666", 18, 3.5, None, None),
    ],
)
def test_larger_bars_have_wider_bends(name, diameter, radius, tail, tie_tail):
    bending = CONVENTIONS[name]
    assert bending.radius(diameter) == near(radius * diameter)
    assert not tail or bending.straight_end(diameter, False) == near(tail * diameter)
    assert not tie_tail or bending.straight_end(diameter, True) == near(tie_tail * diameter)


def test_a_job_may_choose_its_bends_and_bars():
    build = CODES["IS456"].build
    usual = build("M20", "Fe415", Practice())
    assert (usual.bend_radius(12), usual.bend_tail(12), usual.stock_length) == (48, 48, 12_000)
    assert usual.clause("bends") == "IS 456 26.2.2.1, IS 2502"
    chosen = build("M20", "Fe415", Practice(CONVENTIONS["BS8666"], diameters=(12, 16)))
    assert (chosen.bend_radius(12), chosen.diameters) == (24, (12, 16))
    assert chosen.all_diameters == usual.diameters


def test_a_clause_names_the_standard_that_it_is_from():
    code = CODES["ACI318"].build("4000 psi", "Grade 60", Practice())
    found = [code.clause(topic) for topic in ("bends", "bearing_capacity", "diameter")]
    assert found == ["ACI 318 25.3.1", "Vesic, Meyerhof", "customary"]


def test_nothing_is_factored_unless_it_is_said():
    assert Factors() == Factors(1, 1, 1, 1, (1, 1, 1))


def test_a_factor_of_safety_is_on_what_pushes_and_not_on_weight():
    rule = factor_of_safety(2)
    assert (rule.resistance, rule.actions) == (1, Factors(1, 2, 2, 2))
    assert rule.clause == "factor of safety 2"


@pytest.mark.parametrize(
    ("code", "text", "worst"),
    [
        ("IS456", "Very_Severe", ("M35", "M20", 50, 0.1)),
        ("ACI318", "F2, c2 + S1", ("5000 psi", "5000 psi", 50, None)),
        ("EC2", "XC1/XD2 XA3", ("C35/45", "C35/45", 40, 0.3)),
    ],
)
def test_the_worst_of_several_exposures_counts(code, text, worst):
    assert CODES[code].exposures.worst(text) == worst


@pytest.mark.parametrize(("code", "text"), [("IS456", "XC2"), ("EC2", "XC2 XC9"), ("ACI318", " ")])
def test_an_unknown_exposure_is_refused(code, text):
    with pytest.raises(ExposureError):
        CODES[code].exposures.worst(text)
