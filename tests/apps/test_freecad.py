"""The add-on in the real FreeCAD. The scripts in freecad/ run there and report what they find."""

import json
import os
import shlex
import shutil
import subprocess
import sys
from xml.etree import ElementTree

import numpy as np
import pytest
import yaml
from walls import (
    FOUR_LINES,
    RELEASES,
    ROOT,
    TRAPEZOID,
    design_of,
    designed,
    footing,
    footing_file,
    make_sheets,
    on_site,
)

import retwall_cad
from retwall_cad.api import all_keys
from retwall_cad.apps.cli import main
from retwall_cad.export.csv_file import schedule_rows
from retwall_cad.export.freecad_data import fields

SCRIPTS = ROOT / "tests" / "apps" / "freecad"
# As root, FreeCAD's Start page stops it from opening.
SETTINGS = """<FCParameters><FCParamGroup Name="Root"><FCParamGroup Name="BaseApp">
<FCParamGroup Name="Preferences"><FCParamGroup Name="General">
<FCText Name="AutoloadModule">PartWorkbench</FCText>
</FCParamGroup></FCParamGroup></FCParamGroup></FCParamGroup></FCParameters>"""

# One worker takes them all, so that each FreeCAD run happens once.
pytestmark = pytest.mark.xdist_group("freecad")


class User:
    """Someone with a home folder of their own, and so a FreeCAD of their own."""

    def __init__(self, program, home):
        self.program, self.home = program, home
        program("freecadcmd")
        theirs = ("XDG_", "FREECAD_", "PYTHONPATH", "QT_", "RETWALL_", "VIRTUAL_ENV")
        self.environment = {k: v for k, v in os.environ.items() if not k.startswith(theirs)}
        self.environment["HOME"] = str(home)

    def retwall(self, *arguments):
        command = [sys.executable, "-m", "retwall_cad", *arguments]
        return subprocess.run(
            command, env=self.environment, cwd=ROOT, capture_output=True, text=True
        )

    def run(self, script, folder):
        command = [self.program("freecadcmd")]
        if script.startswith("gui"):
            (self.home / "user.cfg").write_text(SETTINGS)
            screen = [self.program("xvfb-run"), "-a", "-s", "-screen 0 1700x1100x24"]
            command = [*screen, self.program("freecad"), "-u", self.home / "user.cfg"]
        environment = self.environment | {"RETWALL_TEST_FOLDER": str(folder)}
        (folder / "facts.json").unlink(missing_ok=True)
        command += ["-P", SCRIPTS, SCRIPTS / f"{script}.py"]
        ran = subprocess.run(command, env=environment, capture_output=True, text=True, timeout=300)
        (folder / f"{script}.log").write_text(ran.stdout + ran.stderr)
        assert (folder / "facts.json").exists(), ran.stderr
        found = json.loads((folder / "facts.json").read_text())
        assert "error" not in found, found["error"]
        return found | {"printed": ran.stdout + ran.stderr}


@pytest.fixture(scope="module")
def stranger(program, tmp_path_factory):
    return User(program, tmp_path_factory.mktemp("stranger"))


@pytest.fixture(scope="module")
def user(program, tmp_path_factory):
    user = User(program, tmp_path_factory.mktemp("user"))
    installed = user.retwall("freecad", "install")
    if installed.returncode == 1:
        # FreeCAD has another Python than ours, so do as the message says.
        mend = shlex.split(installed.stdout.splitlines()[-1])
        subprocess.run([sys.executable, "-m", *mend], check=True)
        installed = user.retwall("freecad", "install")
    assert installed.returncode == 0, installed.stdout + installed.stderr
    return user


@pytest.fixture(scope="module")
def folder(stranger, tmp_path_factory):
    """The four-line wall's files, from a FreeCAD that has no add-on installed."""
    folder = tmp_path_factory.mktemp("wall")
    shutil.copy(FOUR_LINES, folder / "wall.yaml")
    shutil.copy(ROOT / "samples" / "layered-fill-and-water.yaml", folder / "layers.yaml")
    ran = stranger.retwall("design", FOUR_LINES, "-o", folder, "--only", "fcstd,dxf")
    assert ran.returncode == 0, ran.stderr
    return folder


@pytest.fixture(scope="module")
def headless(user, folder):
    return user.run("headless_model", folder)


@pytest.fixture(scope="module")
def session(user, folder):
    return user.run("gui_session", folder)


def assert_shows(found, result):
    """Concrete, bars, schedule and sheet are all of this wall, and nothing else is there."""
    data = result.to_dict()
    assert {m: v["count"] for m, v in found["marks"].items()} == {
        b["mark"]: b["count"] for b in data["bars"]
    }
    mass = sum(mark["mass"] for mark in found["marks"].values())
    assert mass == pytest.approx(data["quantities"]["steel"], rel=0.015)
    for bar in data["bars"]:
        mark = found["marks"][bar["mark"]]
        assert mark["group"] == bar["member"].title()
        assert mark["radius"] == (
            pytest.approx(bar["bend_radius"]) if bar["inside_angles"] else None
        )
    assert found["concrete"] == pytest.approx(data["quantities"]["concrete"])
    rows = [row + [""] * (18 - len(row)) for row in schedule_rows(result)]
    shown = [[round(c, 6) if isinstance(c, float) else c for c in row] for row in found["schedule"]]
    assert shown == (rows + [[""] * 18] * (119 - len(rows))) * bool(data["bars"])
    assert found["pages"] == len(make_sheets(result))
    assert f"{data['geometry']['retained_height']:.2f} m RETAINED" in found["sheet"]
    assert found["paper"] in (841, 1189)
    assert found["orphans"] == []


def test_the_model_is_the_schedule(headless, four_lines):
    assert_shows(headless["opened"], four_lines)
    assert headless["opened"]["verdict"] == "Every check passes"


def test_every_bar_is_where_it_was_placed_and_inside_the_concrete(headless, four_lines):
    assert headless["strays"] == 0
    for group in (item.group for item in four_lines.schedule.items):
        placed = [run.bar(i)[0] for run in group.runs for i in range(run.count)]
        assert np.array(headless["starts"][group.mark]) == pytest.approx(np.array(placed), abs=0.01)


def test_everything_follows_the_height(headless):
    assert_shows(headless["lower"], designed({"retained_height": 2}))
    assert headless["lower"]["objects"] < headless["opened"]["objects"]
    assert headless["lower"]["unsettled"] == []


def test_an_undone_edit_survives_a_recompute(headless, four_lines):
    assert_shows(headless["undone"], four_lines)
    assert_shows(headless["redone"], designed({"retained_height": 2}))


def test_a_bad_property_is_an_error_and_changes_no_part(headless):
    refused = headless["refused"]
    assert "RetainedHeight: 40 m is out of range" in refused["message"]
    assert refused["unsettled"] == ["RetainingWall"]
    assert refused["marks"] == headless["lower"]["marks"]


def test_other_properties_in_other_units_then_moving_and_mending(headless):
    wall = {"retained_height": 3, "toe": 0, "batter": "both", "key": {"depth": 0.4}, "length": 13}
    soil = {"backfill": {"unit_weight": 19}, "foundation": {"allowable_bearing": 250}}
    result = designed(wall, project={"name": "=1+2 <b>"}, **soil)
    top = 1000 * result.to_dict()["geometry"]["height"]
    for step, raised in (("l_wall", 0), ("moved", 5000), ("mended", 5000)):
        assert_shows(headless[step], result)
        assert (headless[step]["strays"], headless[step]["unsettled"]) == (0, []), step
        assert headless[step]["top"] == pytest.approx(top + raised), step


def test_a_document_that_lacks_a_key_gains_it_and_is_otherwise_unchanged(headless):
    assert headless["earlier"]["carbon"] == 2 and headless["earlier"]["rate"] == [80, False]
    assert headless["earlier"]["unsettled"] == []
    assert headless["earlier"]["schedule"] == headless["mended"]["schedule"]


def test_a_wall_changes_its_kind(headless):
    wall = {"retained_height": 3, "batter": "both", "length": 5}
    site = {"backfill": {"unit_weight": 19}, "foundation": {"allowable_bearing": 250}}
    for kind, more in (("counterfort", {"ribs": {"spacing": 2.8}}), ("gravity", {})):
        result = designed(wall | more | {"type": kind}, project={"name": "=1+2 <b>"}, **site)
        assert_shows(headless[kind], result)
        assert (headless[kind].get("strays", 0), headless[kind]["unsettled"]) == (0, [])


def test_the_model_file_is_the_same_every_time(user, folder, tmp_path):
    assert user.retwall("design", FOUR_LINES, "-o", tmp_path, "--only", "fcstd").returncode == 0
    assert (tmp_path / "model.FCStd").read_bytes() == (folder / "model.FCStd").read_bytes()


def test_the_dxf_imports(stranger, folder, four_lines):
    found = stranger.run("headless_dxf", folder)
    assert found["size"] == pytest.approx([841 * 20, 594 * 20])
    width = 1000 * four_lines.to_dict()["geometry"]["base_width"]
    assert pytest.approx(width) in found["lengths"]
    assert "BAR BENDING SCHEDULE" in found["texts"]


def test_the_workbench_and_the_panel(session, four_lines):
    assert session["buttons"] == ["New wall", "Open wall file", "Edit", "Export"]
    assert {field["path"] for field in fields(all_keys()) if field["kind"] != "group"} <= set(
        session["fields"]
    )
    assert session["checks"] == {check.id: check.used for check in four_lines.checks}
    assert_shows(session["made"], four_lines)
    assert session["red"] > 0.02
    assert "Traceback" not in session["printed"] and "exception" not in session["printed"]


def test_bad_input_shows_at_its_field_and_changes_nothing(session):
    fault = session["fault"]
    assert any("did you mean '4000 mm'" in text for text in fault["labels"])
    assert (fault["checks"], fault["steps"]) == ({}, ["New wall"])


def test_an_edit_is_one_step_to_undo(session, four_lines):
    lower = designed({"retained_height": 2.5})
    assert session["edited"]["steps"] == ["Edit wall", "New wall"]
    for step, result in (("edited", lower), ("undone", four_lines), ("redone", lower)):
        assert_shows(session[step], result)


def test_new_wall_makes_a_document_if_none_is_open(session):
    assert session["documents"] == [0, 1]


def test_an_open_page_follows_edits_and_undo(session):
    first, edited, undone, redone = session["pages"]
    assert first == undone != edited == redone


def test_saved_and_reopened_it_still_edits(session, four_lines):
    assert_shows(session["reopened"], four_lines)
    assert_shows(session["cancelled"], four_lines)
    assert_shows(session["edited_again"], designed({"retained_height": 2.5}))
    assert session["left"] == []


def test_a_list_is_edited_as_a_table(session, folder):
    wall = yaml.safe_load((folder / "layers.yaml").read_text())
    wall["backfill"]["layers"][0]["thickness"] = 1.5
    assert_shows(session["layered"], retwall_cad.design(retwall_cad.load(wall)))


def test_the_saved_file_and_the_export_are_the_command_lines(session, folder, tmp_path):
    assert any("drawing.dxf" in message for message in session["export"])
    assert retwall_cad.load(folder / "saved.yaml").wall.retained_height == 2.5
    assert main(["design", str(folder / "saved.yaml"), "-o", str(tmp_path)]) == 0
    for name in ("drawing.dxf", "schedule.csv", "result.json"):
        assert (folder / "exported" / name).read_bytes() == (tmp_path / name).read_bytes(), name


def test_without_the_add_on_it_still_shows(session, stranger, folder, four_lines):
    found = stranger.run("gui_without_addon", folder)
    assert not found["addon"]
    for name in ("saved", "model"):
        assert_shows(found[name], four_lines)
        assert found[name]["red"] > 0.02, name


def test_install_leaves_an_addon_manager_copy_alone(program, tmp_path):
    user = User(program, tmp_path)
    theirs = tmp_path / ".local/share/FreeCAD/Mod/retwall_cad"
    theirs.mkdir(parents=True)
    refused = user.retwall("freecad", "install")
    assert (refused.returncode, list(theirs.iterdir())) == (2, [])
    assert "Addon Manager" in refused.stderr


def test_a_clone_works_as_an_add_on_and_names_missing_libraries(program, tmp_path):
    user = User(program, tmp_path)
    clone = tmp_path / ".local/share/FreeCAD/Mod/retwall_cad"
    clone.parent.mkdir(parents=True)
    clone.symlink_to(ROOT)
    found = user.run("headless_clone", tmp_path)
    assert (found["classname"], found["version"]) == (
        "RetainingWallWorkbench",
        retwall_cad.__version__,
    )
    assert "shapely: blocked for this test" in found["message"]
    assert "pip install --python-version" in found["message"]


@pytest.mark.parametrize("setting", [{"PATH": ""}, {"RETWALL_FREECADCMD": "no-such-program"}])
def test_without_freecad_the_command_says_where_it_looked(setting, monkeypatch, tmp_path, capsys):
    monkeypatch.delenv("RETWALL_FREECADCMD", raising=False)
    for name, value in setting.items():
        monkeypatch.setenv(name, value)
    assert main(["design", str(FOUR_LINES), "-o", str(tmp_path), "--only", "fcstd"]) == 2
    assert "RETWALL_FREECADCMD" in capsys.readouterr().err


def test_package_xml_lists_the_same_libraries_as_the_package():
    package = ElementTree.parse(ROOT / "package.xml").getroot()
    listed = {each.text for each in package.iterfind(".//{*}depend")}
    line = next(
        x
        for x in (ROOT / "pyproject.toml").read_text().splitlines()
        if x.startswith("dependencies")
    )
    # The Addon Manager will not install typst or the font.
    required = [
        each
        for each in json.loads(line.partition("=")[2])
        if "typst" not in each and "font" not in each
    ]
    assert listed == {each.partition(">")[0] for each in required}
    assert (ROOT / "requirements.txt").read_text().splitlines()[1:] == required
    assert (ROOT / package.find("{*}icon").text).exists()


def test_a_footing_is_whole_and_follows_its_properties(user, tmp_path):
    project = {"name": "=1 \\ 'b' \"é\"", "drawing_number": "=<<a>>", "revision": "1/2"}
    file = footing_file(**TRAPEZOID) | {"project": project}
    (tmp_path / "footing.yaml").write_text(yaml.safe_dump(file))
    ran = user.retwall("design", tmp_path / "footing.yaml", "-o", tmp_path, "--only", "fcstd")
    assert ran.returncode == 0, ran.stderr
    found = user.run("headless_footing", tmp_path)
    for step, keys in (("opened", {}), ("changed", {"thickness": 0.8})):
        data, model = footing(**TRAPEZOID, **keys).to_dict(), found[step]
        assert model["concrete"] == pytest.approx(data["quantities"]["concrete"])
        counts = {mark: each["count"] for mark, each in model["marks"].items()}
        assert counts == {bar["mark"]: bar["count"] for bar in data["bars"]}
        assert {*counts, *project.values()} <= {c for row in model["schedule"] for c in row}
        steel = sum(each["mass"] for each in model["marks"].values())
        assert steel == pytest.approx(data["quantities"]["steel"], rel=0.015)
        assert (model["strays"], model["orphans"], model["unsettled"]) == (0, [], [])


def test_a_wall_along_a_profile_is_whole_and_follows_its_table(user, tmp_path):
    tables = {"levels": "0,11.5,10\n6,12.2,9.6", "later": "0,11.5,10\n3,11.2,10"}
    results = {}
    for name, rows in tables.items():
        (path := tmp_path / f"{name}.csv").write_text(f"chainage,top,ground\n{rows}")
        file = on_site({}, alignment={"profile": str(path), "panel_length": 3, "sections": 1})
        (tmp_path / f"{name}.yaml").write_text(yaml.safe_dump(file))
        results[name] = retwall_cad.design(retwall_cad.load(file))
    ran = user.retwall("design", tmp_path / "levels.yaml", "-o", tmp_path, "--only", "fcstd")
    assert ran.returncode == 0, ran.stderr
    found = user.run("headless_profile", tmp_path)
    for step, name in (("opened", "levels"), ("changed", "later"), ("gone", "later")):
        data = results[name].to_dict()
        assert found[step] == {
            "concrete": pytest.approx(data["quantities"]["concrete"]),
            "top": pytest.approx(max(z for p in data["panels"] for z in p["top_levels"])),
            "bars": [sum(panel["bars"].values()) for panel in data["panels"]],
            "steel": pytest.approx(data["quantities"]["steel"], rel=0.015),
            "strays": 0,
            "pages": len(make_sheets(results[name])),
            "valid": True,
        }, step


@pytest.mark.parametrize("release", RELEASES, ids=lambda folder: folder.name)
def test_a_released_document_opens_and_recomputes(user, release, tmp_path):
    shutil.copy(release / "garden-wall.FCStd", tmp_path)
    found = user.run("headless_released", tmp_path)
    assert found["opened"]["marks"] and found["opened"]["orphans"] == []
    assert found["recomputed"]["unsettled"] == []
    assert_shows(found["recomputed"], design_of(release / "garden-wall.yaml"))
