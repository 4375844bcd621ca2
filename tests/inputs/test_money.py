"""Costs say their currency, and whether their rates are defaults."""

import pytest
from reading_back import stored
from walls import SITE, SIZED, content, design_of

import retwall_cad
from retwall_cad.api import load_flat, summary
from retwall_cad.inputs.writer import flatten

WALL = {
    "wall": SIZED | {"heel": 2.2},
    "backfill": SITE["backfill"],
    "foundation": SITE["foundation"],
}
POUNDS = {"currency": "£", "concrete": 150, "steel": 1.4, "formwork": 50, "excavation": 15}


@pytest.mark.parametrize(
    ("keys", "currency", "steel"),
    [
        ({}, "INR", 80),
        ({"code": "EC2"}, "EUR", 1.6),
        ({"code": "ACI318"}, "USD", 1.2 / 0.45359237),
        ({"code": "EC2", "rates": {"currency": "inr"}}, "INR", 80),
        # A file from before the key, with rates that can only be rupees.
        ({"code": "ACI318", "rates": {"concrete": 7500}}, "INR", 80),
        ({"code": "EC2", "rates": {"concrete": 190}}, "EUR", 1.6),
        ({"code": "EC2", "rates": {"currency": "EUR", "concrete": 1900}}, "EUR", 1.6),
        ({"rates": POUNDS}, "GBP", 1.4),
    ],
)
def test_the_currency_suits_the_code_and_is_saved(keys, currency, steel):
    spec = retwall_cad.load(WALL | keys)
    assert (spec.rates.currency, spec.rates.steel) == (currency, pytest.approx(steel))
    assert load_flat(flatten(spec)) == spec


@pytest.mark.parametrize(
    ("rates", "words"),
    [
        (POUNDS | {"formwork": None}, "GBP has no default rates; give rates.formwork"),
        ({"currency": "dollars"}, "not a currency's code"),
    ],
)
def test_rates_are_never_borrowed_from_another_currency(rates, words):
    with pytest.raises(retwall_cad.InputError, match=words):
        retwall_cad.load(WALL | {"rates": rates})


@pytest.mark.parametrize(
    ("rates", "words"),
    [
        ({}, "INR at default rates"),
        ({"concrete": 9000, "steel": 70}, "INR at default rates for formwork, excavation"),
        (POUNDS, "GBP"),
    ],
)
def test_every_cost_is_printed_with_its_currency(tmp_path, rates, words):
    result = design_of(WALL | {"rates": rates})
    assert result.to_dict()["quantities"]["currency"] == words[:3]
    assert f"cost {result.quantities['cost']:.0f} {words} " in " ".join(summary(result).split())
    assert f"Costs are in {words}." in str(content(result))
    (workbook,) = retwall_cad.write(result, tmp_path, "xlsx")
    assert f"Costs are in {words}." in str(stored(workbook)["Quantities"])
