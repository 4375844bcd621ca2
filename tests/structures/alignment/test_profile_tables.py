"""A profile, as surveyors save it."""

import openpyxl
import pytest
from walls import content, design_of, on_site

import retwall_cad
from retwall_cad.api import summary

MEANT = ((1250, 103.5, 100.25), (1262.5, 104, 100), (1280, 104.125, 101))
PLAIN = "chainage,top,ground\n1250,103.5,100.25\n1262.5,104,100\n1280,104.125,101\n"
COMMAS = PLAIN.replace(",", ";").replace(".", ",")
US_SITE = {
    "units": "US",
    "backfill": {"unit_weight": 120},
    "foundation": {"allowable_bearing": 4000},
}


def headed(header, more=""):
    """`more` is added to each row."""
    return "\n".join([header, *(row + more for row in PLAIN.split()[1:])])


def stations(path, data=None, columns=None, **groups):
    if data is not None:
        path.write_bytes(data if isinstance(data, bytes) else data.encode())
    return retwall_cad.load(
        on_site({}, alignment={"profile": str(path), "columns": columns}, **groups)
    ).stations


@pytest.mark.parametrize(
    "data",
    [
        PLAIN,
        COMMAS,
        COMMAS.replace("1250", "1.250,0").replace("1280", "1 280"),
        PLAIN.replace(",", "\t"),
        COMMAS.replace(";", "\t"),
        PLAIN.replace("\n", "\r"),
        PLAIN.replace("103.5", "1.035E+02"),
        PLAIN.replace("\n", "\r\n\r\n,,\r\n"),
        "Wall 3, left side\nSurveyed 2024\n\n" + PLAIN + "end of survey\n",
        PLAIN.upper().encode("utf-16"),
        PLAIN.encode("utf-8-sig"),
        ("Stützwand Süd\n" + COMMAS).encode("cp1252"),
        "Ch.,T.O.W.,OGL\n1+250,103.5,100.25\n1+262.5,104,100\n1+280,104.125,101\n",
        "chainage,top,ground\n1280,104.125,101\n1262.5,104,100\n1250,103.5,100.25\n",
        "No,Top of ground,Top of wall,Station"
        " (km)\n1,100.25,103.5,1.25\n2,100,104,1.2625\n3,101,104.125,1.28\n",
        PLAIN.replace("ground\n", "ground\nm,m,m\n").replace("104,", '"104 m",'),
        PLAIN.replace("1262.5,104,100\n", "1262.5,104,100\n" * 2),
        PLAIN.replace("1262.5", "chainage,top,ground\n1262.5"),
        headed("Chainage,FRL,OGL"),
        headed("STA,TW,BW"),
        headed("Station,Design Elev,Existing Elev"),
        headed("Ch,Formation level (m),Toe level (m)"),
        headed("chainage_m,TopOfWall,G.L. (mAOD)"),
        headed("Chainage,Top of wall,Toe level,Ground behind wall", ",103"),
        headed("Chainage,Top,Ground,Ground water level,Top of footing", ",98,99"),
        headed("Chainage,Top,Ground in front,OGL,FRL", ",102,103"),
        headed("Chainage,Top,Ground,Ground\n,of wall,in front,behind", ",103"),
        headed(",,,Behind wall\nChainage,Top,Ground,Ground", ",103"),
        PLAIN.replace("\n12", "\nK1+2"),
        "Ch,Top (cm),Ground (mm)\n1250,10350,100250\n1262.5,10400,100000\n1280,10412.5,101000",
    ],
)
def test_the_same_table_saved_in_other_ways(tmp_path, data):
    assert stations(tmp_path / "levels.csv", data) == MEANT


def test_a_workbook_with_a_title_and_text_chainages(tmp_path):
    book = openpyxl.Workbook()
    book.active.append(["Notes"])
    sheet = book.create_sheet("Levels")
    for row in (
        ["Wall 3"],
        [],
        [None, "Chainage", "Top", "Ground"],
        [None, "1+250", "103.5", 100.25],
    ):
        sheet.append(row)
    for row in MEANT[1:]:
        sheet.append([None, *row])
    book.save(tmp_path / "levels.xlsx")
    assert stations(tmp_path / "levels.xlsx") == MEANT


def test_us_stations_are_hundreds_of_feet(tmp_path):
    path = tmp_path / "levels.csv"
    path.write_text("Station,Top,Ground\n12+50,110,100\n13+00,112,100\n")
    assert stations(path, **US_SITE) == ((381, 33.528, 30.48), (396.24, 34.1376, 30.48))


@pytest.mark.parametrize(
    "data", [headed("Station,Top,Ground\nm,m,m"), "Levels are in metres\n" + PLAIN]
)
def test_a_stated_unit_outranks_the_jobs(tmp_path, data):
    assert stations(tmp_path / "levels.csv", data, **US_SITE) == MEANT


def test_a_road_programs_report_in_feet(tmp_path):
    report = (
        "Station Elevation Report\nStation Range: Start: 12+50.00, End: 13+00.00\n"
        "PVI,Station,Elevation Existing,Elevation Design,Elevation Difference\n"
        "0,12+50.00,100.00',110.00',-10.00'\n1,13+00.00,100.00',112.00',-12.00'\n"
    )
    assert stations(tmp_path / "a.csv", report) == ((381, 33.528, 30.48), (396.24, 34.1376, 30.48))
    survey = "Sta (usft),Top (usft),Ground (US survey feet)\n0,10,0\n39+37,10,0"
    assert stations(tmp_path / "b.csv", survey)[-1][0] == 1200


def test_columns_settle_a_doubt(tmp_path):
    path, data = tmp_path / "levels.csv", headed("Peg,OGL (m),FRL (m),Top of wall", ",105")
    named = {"chainage": "peg", "top": "OGL", "ground": "FRL (m)"}
    assert stations(path, data, named) == MEANT
    with pytest.raises(retwall_cad.InputError, match=r"no 'NGL', which alignment\.columns\.top"):
        stations(path, data, named | {"top": "NGL"})


def test_the_summary_and_the_report_say_what_was_read(tmp_path):
    (path := tmp_path / "levels.csv").write_text("Ch,FRL,OGL\n0,101.5,100\n8,101.2,100")
    result = design_of(on_site({"type": "gravity"}, alignment={"profile": str(path)}))
    said = 'chainage from "Ch", in m; top from "FRL", in m; ground from "OGL", in m'
    for text in (" ".join(summary(result).split()), str(content(result))):
        assert said in text and "1200 to 1500" in text


def workbook(path, *rows):
    book = openpyxl.Workbook()
    for row in (("Chainage", "Top", "Ground"), *rows):
        book.active.append(row)
    book.active["XFD1048576"].number_format = "0.00"
    book.save(path)
    return path


def test_a_formatted_cell_far_away_is_passed_over(tmp_path):
    assert stations(workbook(tmp_path / "levels.xlsx", *MEANT)) == MEANT


@pytest.mark.parametrize(
    ("row", "words"),
    [(["=A4+10", "=B4", "=C4"], "no saved value"), (["#N/A"] * 3, "the error #N/A")],
)
def test_a_workbooks_row_with_no_values_is_refused(tmp_path, row, words):
    with pytest.raises(retwall_cad.InputError, match=rf"levels\.xlsx:5: .*{words}"):
        stations(workbook(tmp_path / "levels.xlsx", *MEANT, row))


@pytest.mark.parametrize(
    ("data", "row", "words"),
    [
        (PLAIN.replace("104,100", "104,"), 3, "ground is empty"),
        (PLAIN.replace("104,", "1o4,"), 3, "not a number"),
        (PLAIN.replace("104,", "nan,"), 3, "not a number"),
        (PLAIN.replace("1262.5", "1262,5"), 3, "decimal"),
        (COMMAS.replace("104,125", "104.125"), 4, "both decimal points and commas"),
        ('chainage,top,ground\n"1,250",104,100\n"1,280",104,101\n', 2, "ambiguous"),
        (PLAIN.replace("1262.5", "1+26"), 3, "3 digits"),
        (PLAIN.replace("1262.5", "1290"), 4, "out of order"),
        (PLAIN.replace("1262.5", "1250"), 3, "repeats a chainage"),
        (PLAIN.replace("top,ground", "ground,top"), 2, "swapped"),
        (PLAIN.replace("ground", "ground,FGL"), 1, "could each be the ground"),
        (PLAIN.replace("ground", "level"), 1, "alignment.columns.ground"),
        (PLAIN.replace("chainage", "peg"), None, "no header"),
        (headed("Chainage,Top,Ground behind wall"), 1, "is clearly the ground in front"),
        (headed("Chainage,Top,Ground water level"), 1, "is clearly the ground in front"),
        (headed("Chainage,Top,Ground uphill"), 1, "is 'Ground uphill' the ground in front"),
        (headed("Chainage,Top,OGL,Toe level", ",99"), 1, "'OGL' and 'Toe level' could each"),
        (headed("Chainage,Top,OGL,FRL", ",99"), 1, "'Top' and 'FRL' could each"),
        (headed("Chainage,Top (ft),Ground"), 1, "'Ground' has no unit"),
        (headed("Chainage,Top (ft),Ground (ft)"), 1, "'Chainage' has no unit"),
        (PLAIN.replace("104,100", "104',100'"), 1, "has no unit"),
        (PLAIN + "#N/A,#N/A,#N/A\n", 5, "the error #N/A"),
        (PLAIN.replace("\n", "\n#REF!,#REF!,#REF!\n", 1), 2, "the error #REF!"),
        ("chainage,top,ground\n0,3,0\n", None, "from 2"),
        (PLAIN.replace("104,", "140,"), None, "too high"),
        (b"\xd0\xcf\x11\xe0\xa1\xb1", None, "save it as XLSX"),
        (b"PK\x03\x04 cut short", None, "cannot be read"),
        (b"", None, "no header"),
        (None, None, "cannot be read"),
    ],
)
def test_what_is_unclear_is_refused_with_its_row(tmp_path, data, row, words):
    with pytest.raises(retwall_cad.InputError, match=words) as refused:
        stations(tmp_path / "levels.csv", data)
    assert row is None or f"levels.csv:{row}: " in str(refused.value)


def test_the_profile_is_found_from_the_wall_file(tmp_path, monkeypatch):
    (tmp_path / "job").mkdir()
    (tmp_path / "job" / "levels.csv").write_text(PLAIN)
    site = "backfill: {unit_weight: 18, friction_angle: 30}\n"
    site += "foundation: {allowable_bearing: 200, base_friction: 0.5}\n"
    (tmp_path / "job" / "wall.yaml").write_text(site + "alignment: {profile: levels.csv}")
    monkeypatch.chdir(tmp_path)
    assert retwall_cad.load("job/wall.yaml").stations == MEANT


@pytest.mark.parametrize(
    ("wall", "more", "key"),
    [
        ({"retained_height": 4}, {}, "wall.retained_height"),
        ({"type": "counterfort"}, {}, "wall.type"),
        ({}, {"sections": 2.5}, "alignment.sections"),
        ({}, {"step": 0.5, "highest_step": 0.3}, "alignment.highest_step"),
        ({"height": 4}, {"profile": None, "panel_length": 8}, "alignment.panel_length"),
    ],
)
def test_keys_that_do_not_go_with_a_profile(tmp_path, wall, more, key):
    (path := tmp_path / "levels.csv").write_text(PLAIN)
    with pytest.raises(retwall_cad.InputError) as refused:
        retwall_cad.load(on_site(wall, alignment={"profile": str(path)} | more))
    assert [fault.key for fault in refused.value.faults] == [key]
