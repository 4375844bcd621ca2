"""IS 456 Annex B against its published constants and concreteproperties."""

import pytest
from sections import elastic_stresses
from walls import SIZED, designed

from retwall_cad.codes import CODES, Practice

WSM = CODES["IS456-WSM"].build("M20", "Fe415", Practice())


def test_the_constants_of_m20_and_fe415():
    assert WSM.balanced_section() == pytest.approx((13.33, 0.289, 0.904, 0.913), abs=0.004)
    balanced = 0.913 * 1000 * 400**2 / 1e6
    area = 1e6 * balanced / (230 * 0.904 * 400)
    assert WSM.steel_required(balanced, 400) == pytest.approx(area, rel=0.002)
    assert WSM.development_length(16) / 16 == pytest.approx(45, abs=0.1)


@pytest.mark.parametrize(("area", "governs"), [(600, "steel"), (1400, "steel"), (4000, "concrete")])
def test_one_material_reaches_its_stress_and_the_other_stays_under(area, governs):
    moment = WSM.moment_capacity(area, 400)
    concrete, steel = elastic_stresses(moment, area, 400, 460, 280 / 21)
    used = {"concrete": concrete / 7, "steel": steel / 230}
    assert max(used, key=used.get) == governs
    assert used[governs] == pytest.approx(1, abs=0.003)
    assert WSM.steel_required(moment, 400) == pytest.approx(area, rel=1e-4)


@pytest.mark.parametrize(
    ("percent", "stress"), [(0.15, 0.18), (0.5, 0.30), (1.0, 0.39), (2.0, 0.49)]
)
def test_shear_is_table_23(percent, stress):
    assert WSM.shear_capacity(percent * 4000, 400, 460) == pytest.approx(400 * stress)


def test_members_take_unfactored_loads():
    stem = designed(SIZED, code="IS456-WSM").to_dict()["members"]["stem"]
    assert stem["design_moment"] == stem["moment"] == pytest.approx(107.17, abs=0.01)
