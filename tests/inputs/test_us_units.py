"""`units: US`, from the file to every output."""

import csv
import re

import ezdxf
import pytest
import yaml
from calculator import each_line
from reading_back import bvbs_records, recalculated
from walls import SIZED, content, designed, on_site, sample

import retwall_cad
from retwall_cad.api import load_flat
from retwall_cad.core.measures import US
from retwall_cad.inputs.writer import flatten, wall_file

POUND, YARD = 0.45359237, 0.9144
FEET = {
    "height": 17,
    "founding_depth": 4,
    "toe": 3.5,
    "heel": "5'-6\"",
    "length": 30,
    "key": "none",
}
FEET |= {"base_thickness": 1.5, "stem_top": "8 in", "stem_bottom": "1'-5 1/2\""}
METRES = {
    "height": 5.1816,
    "founding_depth": 1.2192,
    "toe": 1.0668,
    "heel": 1.6764,
    "length": 9.144,
}
METRES |= {"key": "none", "base_thickness": 0.4572, "stem_top": 0.2032, "stem_bottom": 0.4445}


@pytest.mark.parametrize("code", ["IS456", "ACI318", "EC2"])
def test_one_wall_typed_both_ways_has_the_same_statics(code):
    def wall(units, sizes, weight, pressure, line, level):
        return retwall_cad.design(
            retwall_cad.load({
                "wall": sizes,
                "backfill": {"layers": [{"unit_weight": weight, "friction_angle": 30}]},
                "water": {"behind": level},
                "foundation": {"allowable_bearing": 20 * pressure, "base_friction": 0.5},
                "loads": {"surcharge": pressure, "top": {"live": {"horizontal": line}}},
                "code": code,
                "units": units,
            })
        ).to_dict()  # fmt: skip

    us, si = (
        wall("US", FEET, 120, 250, 200, 3),
        wall("SI", METRES, 18.85050, 11.97006, 2.918781, 0.9144),
    )
    for name in ("stability", "bearing"):
        assert us["statics"][name] == pytest.approx(si["statics"][name], rel=1e-5)
    for name, member in si["members"].items():
        for figure in ("moment", "shear", "design_moment"):
            assert us["members"][name][figure] == pytest.approx(member[figure], rel=1e-5)


def test_sizes_spacings_and_cut_lengths_are_whole_inches():
    data = sample("aci-us-units").to_dict()
    g = data["geometry"]
    sizes = [1000 * v for v in (*g.values(), *(g["key"] or {}).values()) if isinstance(v, float)]
    sizes += [bar[name] for bar in data["bars"] for name in ("spacing", "cut_length")]
    assert [size for size in sizes if abs(size / 25.4 - round(size / 25.4)) > 1e-4] == []


@pytest.mark.parametrize(
    ("inches", "text"),
    [(0, '0"'), (8, '8"'), (12, "1'-0\""), (12.5, "1'-0½\""), (143.95, "12'-0\""), (0.75, '¾"')],
)
def test_feet_and_inches(inches, text):
    assert US.length(25.4 * inches) == text


def test_every_file_is_in_us_units(program, tmp_path):
    result = sample("aci-us-units")
    retwall_cad.write(result, tmp_path, "dxf,csv,xlsx,bvbs")
    data, drawing = result.to_dict(), ezdxf.readfile(tmp_path / "drawing.dxf")
    pounds, space = data["quantities"]["steel"] / POUND, drawing.modelspace()
    assert (drawing.header["$INSUNITS"], drawing.header["$DIMLUNIT"]) == (1, 4)
    assert drawing.header["$DIMSCALE"] in (12, 16, 24, 32, 48)
    measured = {round(each.get_measurement(), 2) for each in space.query("DIMENSION")}
    assert {14 * 12, 17.5 * 12} <= measured
    words = " ".join(
        text.dxf.text
        for text in ezdxf.readfile(tmp_path / "drawing.dxf").modelspace().query("TEXT")
    )
    assert re.search(r"\d+-#5 @ \d+\"", words) and "= 1'-0\"" in words and f"{pounds:.1f}" in words
    assert f"{data['quantities']['concrete'] / YARD**3:.2f} yd³" in words
    assert re.findall(r"\b(?:mm|m|kg|kPa|kN|MPa)\b", words) == []
    with (tmp_path / "schedule.csv").open() as file:
        rows = [row for row in csv.DictReader(file) if row["mark"]]
    assert [f"#{row['bar_number']}" for row in rows] == [bar["size"] for bar in data["bars"]]
    assert sum(float(row["mass_lb"]) for row in rows) == pytest.approx(pounds, abs=0.2)
    book = recalculated(program, tmp_path / "schedule.xlsx")
    steel, bill = (next(r for r in book[n] if r[0] == "Total") for n in ("Schedule", "Quantities"))
    assert (steel[18], bill[4]) == pytest.approx((pounds, data["quantities"]["cost"]))
    lengths = [int(header["l"]) for _, header, _ in bvbs_records(tmp_path / "schedule.abs")]
    flat = [
        (n, bar) for n, bar in zip(lengths, data["bars"], strict=True) if bar["role"] != "chair"
    ]
    assert all(length == sum(map(round, bar["legs"])) for length, bar in flat)


def test_the_report_is_in_us_units_with_the_codes_own_constants():
    report = content(sample("aci-us-units"))
    assert re.findall(r"\b(?:mm|kg|kPa|kNm?|MPa)\b", str(report)) == []
    lines = each_line(report)
    # A wrong unit on a formula's argument would leave an odd factor in it.
    constants = {float(n) for line in lines for n in re.findall(r"\d+\.?\d*", line["symbols"])}
    assert [each for each in constants if float(f"{each:.3g}") != each] == []


def test_a_us_wall_is_saved_in_its_own_units_and_read_back_the_same():
    spec = sample("aci-us-units").asked
    assert "retained_height: 14 ft" in wall_file(spec)
    assert retwall_cad.load(yaml.safe_load(wall_file(spec))) == spec
    assert load_flat(flatten(spec)) == spec


@pytest.mark.parametrize("size", ["#6", "No. 6", 0.75, "3/4 in", "19.05 mm"])
def test_a_bar_is_named_by_its_number_or_its_diameter(size):
    file = on_site(FEET, bars={"stem": {"diameter": size}}, code="ACI318", units="US") | {
        "materials": {}
    }
    file |= {
        "backfill": {"unit_weight": 120, "friction_angle": 30},
        "foundation": {"allowable_bearing": 4000, "base_friction": 0.5},
    }
    assert retwall_cad.load(file).bars.stem.diameter == 19.05


@pytest.mark.parametrize(
    ("groups", "told"),
    [
        ({"units": "US"}, r"unit_weight: 18 pcf is out of range \(31.83 to 178.2 pcf\).*18 kN/m3"),
        ({"code": "ACI318"}, "'M20' is not an ACI 318 concrete"),
        ({"code": "EC2"}, "'Fe415' is not a Eurocode steel"),
        ({"eurocode": {"approach": "DA2"}}, "counts only with 'code: EC2'"),
        ({"bars": {"stem": {"diameter": "#5"}}}, "is not a bar size"),
    ],
)
def test_values_of_another_practice_are_refused(groups, told):
    with pytest.raises(retwall_cad.InputError, match=told):
        designed(SIZED, **groups)


def test_a_bar_number_that_yaml_takes_for_a_comment_is_refused(tmp_path):
    (tmp_path / "wall.yaml").write_text("bars:\n  stem:\n    diameter: #5\n")
    with pytest.raises(retwall_cad.InputError, match="diameter: YAML drops"):
        retwall_cad.load(tmp_path / "wall.yaml")
