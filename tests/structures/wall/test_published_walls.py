"""Worked examples. docs/validation.md gives their sources and where they misprint."""

import pytest
from walls import SIZED, check, designed

KEYS = (
    *(
        f"statics.stability.{name}"
        for name in (
            "vertical",
            "horizontal",
            "restoring_moment",
            "overturning_moment",
            "eccentricity",
            "toe_pressure",
            "heel_pressure",
        )
    ),
    "members.stem.shear",
    "members.stem.moment",
    "members.toe.moment",
    "members.heel.moment",
)


def level_3_5m():
    sizes = {"toe": 0.75, "heel": 1.35, "base_thickness": 0.4, "stem_top": 0.2, "stem_bottom": 0.4}
    return designed({"height": 4.75, "founding_depth": 1.25, "key": "none", **sizes})


def level_4m():
    return designed(SIZED | {"key": "none"})


def surcharge_12m():
    sizes = {"toe": 2, "heel": 4, "base_thickness": 1.6, "stem_top": 0.7, "stem_bottom": 2.0}
    return designed(
        {"height": 12, "founding_depth": 1.6, "batter": "back", "key": "none", **sizes},
        backfill={"unit_weight": 20, "friction_angle": 35, "coefficient": 0.27},
        foundation={"allowable_bearing": 280},
        loads={"surcharge": 20},
        materials={"concrete": "M30", "steel": "Fe500", "concrete_unit_weight": 24},
        stability={"overturning": 2.0, "sliding": 1.5},
        assume={"passive": "none", "surcharge_on_heel": "never"},
    )


def water_table_5m():
    sizes = {"toe": 1, "heel": 1.55, "base_thickness": 0.5, "stem_top": 0.45, "stem_bottom": 0.45}
    return designed(
        {"height": 5, "founding_depth": 1, "key": "none", **sizes},
        backfill={"unit_weight": 19.2, "friction_angle": 32, "submerged_friction_angle": 25},
        water={"behind": 3, "unit_weight": 10},
        assume={"uplift": False},
    )


def fhwa_sloping_fill():
    feet = {"height": 20.3, "founding_depth": 4, "toe": 2.3, "heel": 8.5, "base_thickness": 2.3}
    return designed(
        feet | {"stem_top": 1.6, "stem_bottom": 2.3, "key": "none"},
        code="ACI318",
        units="US",
        backfill={"unit_weight": 115, "slope": 10},
        foundation={"allowable_bearing": 6600, "base_friction": 0.543},
        materials={"concrete": "4000 psi", "steel": "Grade 60"},
    )


def jrc_t_wall(**groups):
    sizes = {"toe": 0.95, "heel": 2.25, "base_thickness": 0.8, "stem_top": 0.7, "stem_bottom": 0.7}
    soil = {"unit_weight": 19, "friction_angle": 32.5}
    usual = {
        "code": "EC2",
        "backfill": soil | {"slope": 20},
        "foundation": soil | {"base_friction": 0.577, "allowable_bearing": None},
        "loads": {"surcharge": 5},
        "materials": {"concrete": "C30/37", "steel": "B500B"},
        "assume": {"passive": "none", "surcharge_on_heel": "never"},
    }
    return designed(
        {"height": 6.8, "founding_depth": 0.8, "key": "none", **sizes}, **usual | groups
    )


@pytest.mark.parametrize(
    ("wall", "figures"),
    [
        (water_table_5m, "222.04 120.36 416.24 175.2 0.4145 135.37 12.66 93.68 121.83 54.62 78.21"),
        (fhwa_sloping_fill, "434.47 137.25 1039.08 303.99 0.3045 158.6 59.02 93.59 171.15"),
        (jrc_t_wall, "530.51 201.96 1342.21 529.48 0.418 223.51 48.55 127.43 265.15"),
        (level_3_5m, "163.33 67.69 256.61 107.17 0.3351 117.87 12.79 56.77 82.31 27.38 51.57"),
        (level_4m, "204.87 81.12 394.87 140.61 0.2589 103.65 32.93 67.69 107.17 42.27 62.03"),
        (
            surcharge_12m,
            "1611.36 453.6 7621.96 1944 0.4763 273.37 129.47 348.19 1304.41 445.96 743.58",
        ),
    ],
)
def test_statics_match(wall, figures):
    data = wall().to_dict()
    for key, expected in zip(KEYS, figures.split(), strict=False):
        group, part, name = key.split(".")
        assert data[group][part][name] == pytest.approx(float(expected), rel=0.001), key


def test_level_3_5m_slides_at_the_printed_ratio():
    result = level_3_5m()
    assert 1.4 / check(result, "sliding").utilisation == pytest.approx(1.09, abs=0.005)
    assert [each.id for each in result.checks if not each.ok] == ["sliding"]


def test_level_4m_has_the_printed_design_moment():
    assert level_4m().to_dict()["members"]["stem"]["design_moment"] == pytest.approx(161, abs=0.5)


def test_surcharge_12m_has_the_printed_factors_of_safety():
    result = surcharge_12m()
    assert 2.0 / check(result, "overturning").utilisation == pytest.approx(3.92, abs=0.005)
    assert 1.5 / check(result, "sliding").utilisation == pytest.approx(1.78, abs=0.005)
    assert result.ok
