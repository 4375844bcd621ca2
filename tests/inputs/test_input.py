import pytest
import yaml
from walls import FOUR_LINES, ROOT, on_site, random_wall

import retwall_cad
from retwall_cad import InputError, load
from retwall_cad.api import all_keys, load_flat
from retwall_cad.inputs.starter import starter_file
from retwall_cad.inputs.writer import as_input, flatten, wall_file
from retwall_cad.structures import forms

TEXT = FOUR_LINES.read_text()
NAMED = TEXT.replace("30}", "30°}") + "project: {name: Café}\n"


@pytest.fixture
def read(tmp_path):
    def read(content):
        path = tmp_path / "wall.yaml"
        path.write_bytes(content if isinstance(content, bytes) else content.encode())
        return load(path)

    return read


@pytest.fixture
def faults(read):
    def faults(content):
        with pytest.raises(InputError) as caught:
            read(content)
        return caught.value.faults

    return faults


@pytest.mark.parametrize("newline", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize(
    "encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "cp1252"]
)
def test_encodings_and_line_ends(read, encoding, newline):
    expected = load(on_site({"retained_height": 4}) | {"project": {"name": "Café"}})
    assert read(NAMED.replace("\n", newline).encode(encoding)) == expected


@pytest.mark.parametrize(
    ("old", "new"),
    [
        ("M20", "M 20"),
        ("M20", "m-20"),
        ("Fe415", "fe-415"),
        ("Fe415", "FE 415"),
        ("4 m", "4000mm"),
        ("4 m", "400 CM"),
        ("4 m", "4e3 mm"),
        ("4 m", "4\u00a0m"),
        ("4 m", "'4.0'"),
        ("weight: 18", "weight: 18 kN/m³"),
        ("weight: 18", "weight: 18kn/m^3"),
        ("30", "30°"),
        ("30", "030"),
        ("30", "30 degrees"),
        ("200", "2e2"),
        ("200", "0.2 N/mm²"),
        ("0.5", ".5"),
        ("retained_height", "Retained Height"),
        ("backfill", "BACKFILL"),
        ("wall: ", "wall:\t"),
        ("4 m", "4 m, toe: , heel: auto, stem_top: ~, key: AUTO, type: Cantilever"),
        ("30}", "30, slope: 0, cohesion: 0 kPa, layers: []}\nwater: {behind: 0}\nformat: 1"),
    ],
)
def test_other_spellings_read_the_same(read, old, new):
    assert read(TEXT.replace(old, new)) == load(FOUR_LINES)


def test_other_units():
    spec = load(
        on_site(
            {"retained_height": "14'-6\""},
            backfill={"unit_weight": "110 pcf", "friction_angle": "33°40′"},
            foundation={"allowable_bearing": "20 t/m2"},
            loads={"surcharge": "400 psf"},
            materials={"cover": "2 in"},
        )
    )
    found = (spec.wall.retained_height, spec.backfill.unit_weight, spec.backfill.friction_angle)
    assert found == pytest.approx((4.4196, 17.2796, 33.6667), rel=1e-5)
    found = (spec.foundation.allowable_bearing, spec.loads.surcharge, spec.materials.cover)
    assert found == pytest.approx((196.133, 19.1521, 50.8), rel=1e-5)


def test_yaml_does_not_retype_text(read):
    spec = read(
        TEXT.replace("4 m", "4 m, key: no")
        + "project: {name: no, revision: 030, drawing_number: 1e3, client: 1:2, date: 2026-01-02}\n"
        + "assume: {uplift: no}"
    )
    project = spec.project
    assert (project.name, project.revision, project.drawing_number) == ("no", "030", "1e3")
    assert (project.client, project.date) == ("1:2", "2026-01-02")
    assert (spec.wall.key, spec.assume.uplift) == ("none", False)


def test_an_alias_is_followed(read):
    spec = read(TEXT + "bars: {toe: &same {diameter: 16}, heel: *same}")
    assert spec.bars.heel.diameter == 16


@pytest.mark.parametrize(
    ("old", "new", "line", "key", "mend"),
    [
        ("4 m", "4 m, base_thickness: 450", 1, "wall.base_thickness", "did you mean '450 mm'"),
        ("Fe415", "Fe415, cover: 0.05", 4, "materials.cover", "did you mean '0.05 m'"),
        ("18", "1800", 2, "backfill.unit_weight", "'1800 kg/m3'"),
        ("18", "110", 2, "backfill.unit_weight", "'110 pcf'"),
        ("200", "20", 3, "foundation.allowable_bearing", "'20 t/m2'"),
        ("30", "0.52", 2, "backfill.friction_angle", "'0.52 rad'"),
        ("30", "90", 2, "backfill.friction_angle", "5 to 50"),
        ("30", ".nan", 2, "backfill.friction_angle", "not a number"),
        ("30", "NaN", 2, "backfill.friction_angle", "not a number"),
        ("30", "1e999", 2, "backfill.friction_angle", "not a number"),
        ("30", "no", 2, "backfill.friction_angle", "not a number"),
        ("30", "0x1E", 2, "backfill.friction_angle", "not a number"),
        ("30", "[30]", 2, "backfill.friction_angle", "not a list"),
        ("0.5", "1:2", 3, "foundation.base_friction", "not a number"),
        ("4 m", "-4", 1, "wall.retained_height", "0.3 to 15"),
        ("4 m", "4 kPa", 1, "wall.retained_height", "not a unit of length"),
        ("4 m", "'4,5'", 1, "wall.retained_height", "with a point"),
        ("4 m", "4,5", 1, "wall.5", "decimal comma"),
        ("4 m", "14.6", 1, "wall.retained_height", "limit of 15 m"),
        ("4 m", "4, length: 500", 1, "wall.length", "0.5 to 200"),
        ("4 m", "4, height: 5, founding_depth: 2", 1, "wall.height", "two of the three"),
        ("4 m", "4, height: 3", 1, "wall.height", "less than retained_height"),
        (
            "retained_height: 4 m",
            "height: 0.6, base_thickness: 0.55",
            1,
            "wall.height",
            "give founding_depth",
        ),
        ("4 m", "4, toe: 0, heel: 0", 1, "wall.heel", "both 0"),
        ("4 m", "4, stem_top: 0.5, stem_bottom: 0.2", 1, "wall.stem_top", "swapped"),
        ("4 m", "4, toe: 1, heel: 1, key: {offset: 3}", 1, "wall.key", "past a base"),
        ("4 m", "4, key: maybe", 1, "wall.key", "auto or none"),
        ("friction_angle", "frction_angle", 2, "backfill.frction_angle", "'friction_angle'"),
        ("4 m", "4, surcharge: 10", 1, "wall.surcharge", "belongs under loads"),
        ("friction_angle: 30", "friction_angle:30", 2, "backfill.friction_angle:30", "space"),
        ("4 m", "4, Retained_Height: 5", 1, "wall.retained_height", "twice"),
        ("Fe415}", "Fe415}\nwall: {toe: 1}", 5, "wall", "twice (first on line 1)"),
        ("unit_weight: 18, ", "", 2, "backfill.unit_weight", "is missing"),
        ("friction_angle: 30", "cohesion: 3", 2, "backfill.friction_angle", "is missing"),
        (
            "200, base_friction: 0.5}",
            "1500, base_friction: 0.5}\nassume: {founding_rule: allowable}",
            4,
            "assume.founding_rule",
            "depth of 9.3 m",
        ),
        ("4 m", "4, step_height: 0.6", 1, "wall.step_height", "masonry"),
        (
            "0.5}",
            "0.5, undrained_strength: 50, cohesion: 5}",
            3,
            "foundation.cohesion",
            "no drained",
        ),
        (
            "0.5}",
            "0, undrained_strength: 50, friction_angle: 24}",
            3,
            "foundation.base_friction",
            "long term",
        ),
        ("M20", "M15", 4, "materials.concrete", "at least M20"),
        ("Fe415", "Fe250", 4, "materials.steel", "Fe415"),
        ("Fe415}", "Fe415}\nbars: {stem: {diameter: 14}}", 5, "bars.stem.diameter", "12, 16"),
        ("Fe415}", "Fe415}\nassume: {toe_soil: 2}", 5, "assume.toe_soil", "over the toe"),
        ("Fe415}", "Fe415}\nproject:\n  name: Plot #12", 6, "project.name", "quotes"),
        ("Fe415}", "Fe415}\nformat: 2", 5, "format", "write 1"),
        ("4 m", "4, ribs: {spacing: 3}", 1, "wall.ribs", "type: counterfort"),
        ("4 m", "4, prop: {foot: fixed}", 1, "wall.prop.foot", "type: propped"),
        ("4 m", "4, type: auto, prop: {depth: 1}", 1, "wall.prop.depth", "type: propped"),
        ("4 m", "4, type: propped, prop: {depth: 4.6}", 1, "wall.prop.depth", "above the base"),
        ("4 m", "4, type: counterfort, heel: 0", 1, "wall.heel", "too short for a counterfort"),
        ("4 m", "4, type: buttress, toe: 0.4", 1, "wall.toe", "too short for a buttress"),
        ("4 m", "4, type: buttress, length: 1.5", 1, "wall.length", "two ribs"),
        (
            "4 m",
            "4, type: buttress, length: 4, ribs: {spacing: 4}",
            1,
            "wall.ribs.spacing",
            "two ribs",
        ),
        (
            "4 m",
            "4, type: buttress, ribs: {spacing: 1, thickness: 0.5}",
            1,
            "wall.ribs.spacing",
            "between",
        ),
        ("4 m", "4, type: gravity, key: {depth: 0.3}", 1, "wall.key", "semigravity"),
        (
            "Fe415}",
            "Fe415, masonry: {unit_weight: 22, compression: 700}}",
            4,
            "materials.masonry",
            "type: gravity",
        ),
        ("Fe415}", "Fe415}\nwater: {behind: 6}", 5, "water.behind", "above the top"),
        ("30}", "30, slope: 1:2}", 2, "backfill.slope", "1V:2H"),
        ("30}", "30, slope: 1V:1.5H}", 2, "backfill.slope", "steeper than the fill's"),
        ("30}", "30, slope: 25}\nseismic: {kh: 0.15}", 3, "seismic.kh", "no Mononobe-Okabe"),
        ("30}", "30}\nseismic: {kh: 0.3}\nwater: {behind: 2}", 3, "seismic.kh", "under water"),
        (
            "30}",
            "30, saturated_unit_weight: 9}\nwater: {behind: 2}",
            2,
            "backfill.saturated_unit_weight",
            "float",
        ),
        ("30}", "30, slope_height: 2}", 2, "backfill.slope_height", "no slope"),
        ("30}", "30, pressure: coulomb}", 2, "backfill.wall_friction", "is missing"),
        ("30}", "30, wall_friction: 20}", 2, "backfill.wall_friction", "coulomb"),
        (
            "30}",
            "30, pressure: coulomb, wall_friction: 35}",
            2,
            "backfill.wall_friction",
            "more than",
        ),
        ("30}", "30, pressure: at_rest, coefficient: 0.5}", 2, "backfill.coefficient", "keep one"),
        (
            "friction_angle: 30",
            "layers: [{unit_weight: 18, friction_angle: 30}]",
            2,
            "backfill.unit_weight",
            "each layer",
        ),
        (
            "unit_weight: 18, friction_angle: 30",
            "layers: [{unit_weight: 18}]",
            2,
            "backfill.layers[1].friction_angle",
            "is missing",
        ),
        (
            "unit_weight: 18, friction_angle: 30",
            "layers: [&a {unit_weight: 18, friction_angle: 30}, *a]",
            2,
            "backfill.layers",
            "thickness",
        ),
        ("unit_weight: 18, friction_angle: 30", "layers: 2", 2, "backfill.layers", "takes a list"),
        (
            "Fe415}",
            "Fe415}\nloads:\n  lines:\n  - {load: 5, distance: 500}",
            7,
            "loads.lines[1].distance",
            "'500 mm'",
        ),
        ("0.5}", "0.5, friction_angle: 30, slope: 35}", 3, "foundation.slope", "cannot stand"),
        ("0.5}", "0.5, cohesion: 20}", 3, "foundation.friction_angle", "even if it is 0"),
        (
            "allowable_bearing: 200, base_friction: 0.5}",
            "friction_angle: 30, base_friction: 0.5}\nassume: {founding_rule: allowable}",
            4,
            "assume.founding_rule",
            "allowable_bearing",
        ),
        ("allowable_bearing: 200, ", "", 3, "foundation.allowable_bearing", "is missing"),
        ("30}", "30", 2, "", "close each {"),
        ("Fe415}", "Fe415}\nloads:\n\tsurcharge: 5", 6, "", "tab"),
        ("Fe415}", "Fe415}\n---\nwall: {toe: 1}", 6, "", "one wall to a file"),
        ("4 m", "!!python/object:os.system x", 1, "", "no YAML tags"),
    ],
)
def test_a_fault_names_its_line_key_and_mend(faults, old, new, line, key, mend):
    (fault,) = faults(TEXT.replace(old, new))
    assert (fault.line, fault.key) == (line, key)
    assert mend in fault.message
    assert str(fault).startswith(f"{fault.source}:{line}: {key}")


def test_all_faults_come_at_once(faults):
    text = (
        TEXT.replace("4 m", "4000")
        .replace("18", "x")
        .replace("base_friction: 0.5", "")
        .replace("M20", "C30")
    )
    assert [fault.line for fault in faults(text)] == [1, 2, 3, 4]


@pytest.mark.parametrize(
    ("content", "mend"),
    [
        (TEXT + "#" * 70_000, "64 KiB"),
        ("a: " + "[" * 5000, "nested deeper"),
        ("a: &a [1]\nb: [" + "*a," * 21 + "]", "20 aliases"),
        ("a: &a [*a]", "names nothing"),
        ("a: [" + "1," * 3000 + "]", "2000 keys and values"),
        ("", "retwall new"),
        ("- 4", "retwall new"),
        (b"PK\x03\x04\x81\x8d", "save it as UTF-8"),
        (b"wall: \x01", "control character"),
    ],
    ids=range(9),
)
def test_limits_and_files_that_are_no_wall(faults, content, mend):
    (fault,) = faults(content)
    assert mend in fault.message


def test_a_mapping_meets_the_same_rules():
    with pytest.raises(InputError, match=r"wall\.retained_height: 'nan' is not a number"):
        load(on_site({"retained_height": float("nan")}))
    looped = {}
    looped["wall"] = looped
    with pytest.raises(InputError, match="nested deeper"):
        load(looped)


def test_the_starter_reads_and_its_shown_defaults_are_the_real_ones(read):
    text = starter_file(forms())
    assert read(text).wall.retained_height == 4
    opened = "\n".join(
        line.replace("# ", "", 1)
        if line.lstrip().startswith("# ") and "  # " in line.lstrip()
        else line
        for line in text.splitlines()
    )
    assert "\n  length: auto" in opened and "\n  disturbed_depth: 0.3 m" in opened
    assert read(opened) == read(text)


@pytest.mark.parametrize("seed", range(12))
def test_a_written_wall_file_reads_back_the_same(read, seed):
    texts = {
        "name": "No: 1 #2, {é} दीवार",
        "revision": "01",
        "client": "null",
        "date": "2026-01-02",
    }
    wall = random_wall(seed) | {"project": texts, "rates": {"concrete": 1e7, "steel": 0}}
    wall["assume"] |= {"uplift": False}
    assert read(wall_file(load(wall))) == load(wall)


@pytest.mark.parametrize("slope", ["26.56505", "26.56505°", "1V:2H", "2h:1v", "1 V in 2 H", "50%"])
def test_slopes(read, slope):
    assert read(TEXT.replace("30}", f"30, slope: {slope}}}")).backfill.slope == pytest.approx(
        26.56505
    )


@pytest.mark.parametrize(
    "sample", sorted((ROOT / "samples").glob("*.yaml")), ids=lambda path: path.stem
)
def test_every_sample_can_be_written_back(read, sample):
    spec = load(sample)
    assert read(wall_file(spec)) == load_flat(flatten(spec)) == spec


@pytest.mark.parametrize("group", ["{{{}, {}}}", "\n  {}\n  {}"])
def test_us_figures_as_a_soil_report_writes_them(tmp_path, group):
    (path := tmp_path / "wall.yaml").write_text(
        "wall: {retained_height: 14’-6½”}\n"
        "backfill: {unit_weight: 120 pcf, friction_angle: 30, equivalent_fluid: 40 psf/ft}\n"
        "foundation: " + group.format("allowable_bearing: 2,000 psf", "base_friction: 0.5"),
        "utf-8",
    )
    spec = retwall_cad.load(path)
    assert spec.wall.retained_height == pytest.approx(174.5 * 0.0254)
    assert spec.backfill.equivalent_fluid == pytest.approx(6.2835, rel=1e-4)
    assert spec.foundation.allowable_bearing == pytest.approx(95.76, rel=1e-4)


@pytest.mark.parametrize(
    ("name", "encoding", "doubtful"),
    [
        ("Подпорная стена", "cp1251", True),
        ("Mur oporowy Wrocław", "cp1250", True),
        ("挡土墙", "gbk", True),
        ("Stützwand Größe, École São João", "cp1252", False),
        ("Подпорная стена", "utf-16", False),
    ],
)
def test_a_doubtful_guess_at_the_encoding_is_a_warning(tmp_path, name, encoding, doubtful):
    wall = on_site({"type": "gravity", "retained_height": 1}, project={"name": name})
    (path := tmp_path / "wall.yaml").write_text(yaml.safe_dump(wall, allow_unicode=True), encoding)
    warnings = retwall_cad.design(retwall_cad.load(path)).to_dict()["warnings"]
    assert any("save it as UTF-8" in each for each in warnings) == doubtful


@pytest.mark.parametrize("name", ["four-lines", "aci-us-units", "eurocode", "footing"])
def test_the_values_in_an_earlier_freecad_document_are_still_read(name):
    """Such a document holds every key, at the default that it had then."""
    then = {"wall.batter": "front", "eurocode.cover_durability": "25", "rates.concrete": "8000"}
    then |= {"rates.steel": "80", "rates.formwork": "600", "rates.excavation": "300"}
    spec = retwall_cad.load(
        as_input(then | flatten(retwall_cad.load(ROOT / "samples" / f"{name}.yaml")), all_keys())
    )
    assert (spec.rates.currency, spec.rates.concrete) == ("INR", 8000)
