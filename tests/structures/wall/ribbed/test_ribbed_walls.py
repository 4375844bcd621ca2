"""Counterfort and buttress walls. The published wall is that of docs/validation.md."""

import csv
import io
from dataclasses import replace

import numpy as np
import pytest
import yaml
from walls import ROOT, check, designed, failing, make_sheets

import retwall_cad
from retwall_cad.drafting.primitives import Text
from retwall_cad.export.csv_file import csv_bytes
from retwall_cad.structures.wall.geometry import Ribs
from retwall_cad.structures.wall.ribbed.analysis.beam import beam
from retwall_cad.structures.wall.ribbed.analysis.loads import slab_pressures
from retwall_cad.structures.wall.ribbed.analysis.restraint import slab_loads
from retwall_cad.structures.wall.verification import verify

PUBLISHED = {"type": "counterfort", "height": 6.8, "founding_depth": 1.3, "length": 12.3}
PUBLISHED |= {"toe": 0.8, "heel": 2.9, "base_thickness": 0.3, "stem_top": 0.3, "stem_bottom": 0.3}
PUBLISHED |= {"key": "none", "ribs": {"spacing": 3, "thickness": 0.3}}
SOUND = PUBLISHED | {"base_thickness": 0.55, "heel": 3.1, "key": "auto"}
BUTTRESS = SOUND | {"type": "buttress", "toe": 2.2, "heel": 3.0, "base_thickness": 0.7}
BUTTRESS |= {"ribs": {"spacing": 3, "thickness": 0.5}}


def close(value):
    return pytest.approx(value, rel=0.002)


@pytest.fixture(scope="module")
def published():
    return designed(PUBLISHED, foundation={"allowable_bearing": 180}, assume={"rib_weight": False})


@pytest.fixture(scope="module")
def sound():
    result = designed(SOUND)
    assert result.ok
    return result


@pytest.fixture(scope="module")
def buttress():
    result = designed(BUTTRESS)
    assert result.ok
    return result


def test_the_published_statics(published):
    data = published.to_dict()
    figures = [418.05, 138.72, 971.53, 314.43, 0.4282, 171.64, 37.39]
    assert list(data["statics"]["stability"].values()) == close(figures)
    assert data["members"]["toe"]["moment"] == close(49.66)


@pytest.mark.parametrize(
    ("member", "key", "expected"),
    [
        ("stem", "pressure", 39),
        ("stem", "moment", 29.25),
        ("heel", "pressure", 87.1),
        ("heel", "moment", 65.3),
        ("rib", "moment", 823.9),
        ("rib", "effective_depth", 2650),
        ("rib", "steel_for_moment", 1339),
        ("rib", "steel_required", 1627),
        ("stem_ties", "force", 105.3),
        ("stem_ties", "steel_required", 437),
        ("heel_ties", "force", 235),
        ("heel_ties", "steel_required", 977),
    ],
)
def test_the_published_members(published, member, key, expected):
    assert published.to_dict()["members"][member][key] == close(expected)


def test_the_published_stem_steel_at_its_depth_of_260(published):
    moment = published.to_dict()["members"]["stem"]["design_moment"]
    assert published.wall.basis.code.steel_required(moment, 260) == close(487)


def test_the_published_wall_fails_where_its_source_does_not_look(published):
    # 1.5 x 87.1 x 1.35 kN on under 240 mm is 0.74 MPa, over the 0.62 that 1 % of steel gives.
    assert check(published, "heel.shear").demand == close(1.5 * 87.1 * 1.35)
    assert {"sliding", "heel.shear", "heel.end_bay.shear"} <= failing(published)


def test_end_bays_have_the_moments_of_four_equal_spans(published):
    # From the usual table: 0.107 and 0.077, and 1.143 on the second support. The half rib that
    # overhangs eases them by under 1 %.
    members, unit = published.to_dict()["members"], 39 * 9
    assert members["stem"]["end_bay"]["moment"] == pytest.approx(0.107 * unit, rel=0.01)
    assert members["stem_span"]["end_bay"]["moment"] == pytest.approx(0.0772 * unit, rel=0.01)
    assert members["rib"]["end_bay"]["moment"] == pytest.approx(1.143 * 823.9, rel=0.01)
    assert (members["stem"]["tension_face"], members["stem_span"]["tension_face"]) == (
        "earth",
        "front",
    )


def test_a_long_overhang_governs():
    assert beam(Ribs("heel", 3, 0.3, 9)).worst.support == close(1.5**2 / 2 / 9)


def test_one_bay_is_simply_supported():
    assert beam(Ribs("heel", 3, 0.2, 3.2)).worst.span == close(1 / 8 - 0.1**2 / 2 / 9)


@pytest.mark.parametrize(
    ("wall", "displaced", "arm"), [(SOUND, 18, 1.1 + 3.1 / 3), (BUTTRESS, 0, 2.2 * 2 / 3)]
)
def test_ribs_weigh_what_they_add(wall, displaced, arm):
    wall = wall | {"key": "none"}
    heavy, light = (
        designed(wall, assume={"rib_weight": each}).to_dict()["statics"]["stability"]
        for each in (True, False)
    )
    thickness = wall["ribs"]["thickness"]
    count = 5 if thickness == 0.3 else 4
    area = wall["heel" if displaced else "toe"] * (6.8 - wall["base_thickness"]) / 2
    weight = (25 - displaced) * area * thickness * count / 12.3
    assert heavy["vertical"] - light["vertical"] == close(weight)
    assert heavy["restoring_moment"] - light["restoring_moment"] == close(weight * arm)


def foot_moment_of_a_plate(width, height, pressure, cells=14):
    """By finite differences: fixed on all four edges, under pressure falling to 0 at the top."""
    rows, step = round(cells * height / width), width / cells

    def operators(count):
        second = np.eye(count, k=1) + np.eye(count, k=-1) - 2 * np.eye(count)
        fourth = second @ second
        fourth[[0, -1], [0, -1]] += 2
        return np.eye(count), second, fourth

    (ix, x2, x4), (iz, z2, z4) = operators(cells - 1), operators(rows - 1)
    stiffness = np.kron(iz, x4) + 2 * np.kron(z2, x2) + np.kron(z4, ix)
    load = np.repeat(pressure * (1 - np.arange(1, rows) / rows), cells - 1)
    return 2 * np.linalg.solve(stiffness, load)[: cells - 1].max() * step**2


def test_the_restraint_at_the_foot_covers_that_of_a_plate():
    assert foot_moment_of_a_plate(1, 1, 1, 30) == pytest.approx(0.0334, rel=0.03)  # Timoshenko
    members = designed(SOUND | {"toe": 0}).to_dict()["members"]
    plate = foot_moment_of_a_plate(2.7, 6.25, 37.5)
    assert plate < members["stem_foot"]["moment"] < 3 * plate


def test_the_joint_can_hold_the_toe(sound):
    members = sound.to_dict()["members"]
    holding = (
        members["stem_foot"]["design_moment"] + check(sound, "heel.root.bottom.flexure").demand
    )
    assert holding >= members["toe"]["design_moment"]


def test_the_ribs_hold_what_the_heel_takes_of_a_long_toes_moment():
    result = designed(SOUND | {"toe": 2.5, "base_thickness": 0.8})
    basis, g = result.wall.basis, result.wall.geometry
    whole, own = (find(basis, g, basis.cases.strength) for find in (slab_loads, slab_pressures))
    couple = ((whole.pull - own.pull) * own.at).sum() * own.at[1]
    members = result.to_dict()["members"]
    holding = couple + members["stem_foot"]["design_moment"]
    assert (
        members["toe"]["design_moment"] * 0.99 <= holding <= members["toe"]["design_moment"] * 1.05
    )


def test_a_buttress_is_shaken_by_its_own_weight_too():
    walls = (designed(BUTTRESS | {"toe": toe}, seismic={"kh": 0.2}) for toe in (2.0, 2.6))
    # The moment at the foot is the toe's, so the shear is what shows it.
    shears = [each.to_dict()["members"]["rib"]["design_shear"] for each in walls]
    assert shears[1] - shears[0] == close(1.5 * 0.2 * 25 * 0.5 * 0.6 * 6.1 / 2)


def test_steel_is_reduced_in_bands_and_rib_bars_are_curtailed(sound):
    members = sound.to_dict()["members"]
    areas = [band["diameter"] ** 2 / band["spacing"] for band in members["stem"]["bands"]]
    assert len(areas) > 1 and areas == sorted(areas, reverse=True) and areas[-1] < areas[0]
    assert members["rib"]["cutoffs"]


def test_a_buttress_has_its_bars_in_the_stem_and_its_toe_spans(buttress):
    data = buttress.to_dict()
    members, statics = data["members"], data["statics"]["stability"]
    assert members["rib"]["moment"] == close(3 * 6.1**3)
    basis, g = buttress.wall.basis, buttress.wall.geometry
    at_the_tip = slab_pressures(basis, g, basis.cases.service).push[-1]
    assert members["toe"]["pressure"] >= at_the_tip == close(statics["toe_pressure"] - 25 * 0.7)
    assert members["toe"]["moment"] >= members["toe"]["pressure"] * 9 / 12 - 1e-5
    faces = [members[name]["tension_face"] for name in ("rib", "stem", "toe", "toe_span", "heel")]
    assert faces == ["upright", "earth", "bottom", "top", "top"]
    assert members["stem_ties"]["force"] == 0
    upright = next(bar for bar in data["bars"] if bar["role"] == "upright, full height")
    assert 2200 + 100 < upright["sets"][0]["path"][0][0] < 2500


def test_a_slender_buttress_fails():
    assert "rib.slenderness" in failing(
        designed(BUTTRESS | {"ribs": {"spacing": 3, "thickness": 0.3}})
    )


def test_water_in_front_gives_a_counterfort_bars_on_its_other_edge():
    result = designed(SOUND, water={"front": 6.5}, assume={"uplift": False})
    assert check(result, "rib.upright.flexure").demand > 0
    assert any(group.role.startswith("upright") for group in result.model.bars)


def test_bars_given_are_held_at_the_worst_band():
    bars = {"stem": {"diameter": 16, "spacing": 175}, "heel": {"diameter": 25, "spacing": 150}}
    members = designed(SOUND, bars=bars).to_dict()["members"]
    assert {name: members[name]["bars"] for name in bars} == bars


def test_ties_are_scheduled_at_each_length_and_shown_as_a_range(sound):
    data = sound.to_dict()
    first = next(bar for bar in data["bars"] if bar["role"] == "tie to the stem")
    ties = [bar for bar in data["bars"] if bar["range"] == first["range"]]
    levels, legs = (
        np.array(each)
        for each in zip(*((t["sets"][0]["path"][2][2], t["legs"][1]) for t in ties), strict=True)
    )
    assert len(ties) > 5 and {tie["count"] for tie in ties} == {5}
    assert legs - legs[0] == pytest.approx((levels[0] - levels) * 3.1 / 6.25, abs=5)
    rows = {row["mark"]: row for row in csv.DictReader(io.StringIO(csv_bytes(sound).decode()))}
    assert [int(rows[tie["mark"]]["cut_length_mm"]) for tie in ties] == [
        t["cut_length"] for t in ties
    ]
    texts = {i.text for sheet in make_sheets(sound) for i in sheet.items if isinstance(i, Text)}
    assert f"{legs[0]} to {legs[-1]}" in texts
    assert not texts & {tie["mark"] for tie in ties}
    assert {"SECTION D-D THROUGH A RIB", "PLAN C-C THROUGH THE STEM AND RIBS"} <= texts


def test_every_sheet_gets_a_file(sound, tmp_path):
    names = [path.name for path in retwall_cad.write(sound, tmp_path, only="dxf")]
    assert len(names) == len(make_sheets(sound)) > 1
    assert names[:2] == ["drawing.dxf", "drawing-2.dxf"]


def test_open_ribs_are_sized_and_can_be_given_back():
    file = {"type": "counterfort", "retained_height": 6, "length": 14}
    chosen = designed(file).to_dict()
    sizes = {
        name: chosen["geometry"][name]
        for name in ("toe", "heel", "base_thickness", "stem_bottom", "founding_depth")
    }
    ribs = {name: chosen["geometry"]["ribs"][name] for name in ("spacing", "thickness")}
    again = designed(file | sizes | {"ribs": ribs}).to_dict()
    assert chosen["ok"] and 1.5 <= ribs["spacing"] <= 4.5
    assert again["geometry"] == chosen["geometry"]


def faults(result, role, change):
    bars = tuple(change(g) if role in f"{g.member}: {g.role}" else g for g in result.model.bars)
    assert bars != result.model.bars
    model = replace(result.model, bars=tuple(filter(None, bars)))
    return {c.id for c in verify(model, result.wall.cuts, result.wall.basis.code) if not c.ok}


def moved(move):
    def change(group):
        runs = (replace(run, path=tuple(move(*point) for point in run.path)) for run in group.runs)
        return replace(group, runs=tuple(runs))

    return change


@pytest.mark.parametrize(
    ("role", "change", "fault"),
    [
        ("sloping, full", lambda g: None, "bars.capacity.rib"),
        (
            "sloping, full",
            moved(lambda x, y, z: (max(x, 3880) if z < 300 else x, y, z)),
            "bars.anchorage.rib",
        ),
        ("sloping, full", moved(lambda x, y, z: (x, y + 30, z)), "bars.clash"),
        ("tie to the stem", moved(lambda x, y, z: (x, y + 3, z)), "bars.cover"),
        ("tie to the stem", lambda g: replace(g, diameter=6.0), "bars.ties.stem"),
        ("tie to the heel", moved(lambda x, y, z: (x, y, max(z, 500))), "bars.ties.heel"),
        ("stem: horizontal", lambda g: replace(g, diameter=6.0), "bars.capacity.stem.span"),
        ("heel: bottom, along", lambda g: replace(g, diameter=6.0), "bars.capacity.heel.span"),
    ],
)
def test_the_verifier_finds_a_fault_put_into_the_ribs(sound, role, change, fault):
    assert fault in faults(sound, role, change)


def test_the_verifier_misses_no_extra_bars():
    file = yaml.safe_load((ROOT / "samples" / "counterfort-given-ribs.yaml").read_text())
    # So that it is strength, and not cracking, that needs them.
    file["materials"] |= {"crack_width": 0.4}
    result = retwall_cad.design(retwall_cad.load(file))
    assert "bars.capacity.heel.span" in faults(result, "extra", lambda g: None)
