import json
import os
import subprocess
import sys
from pathlib import Path

import pytest
import yaml
from reading_back import pdf_text, stored
from walls import FOUR_LINES, ROOT, SIZED, on_site

from retwall_cad.apps.cli import main
from retwall_cad.export import DEFAULT_FORMATS

FILES = {"drawing.dxf", "drawing.pdf", "report.pdf", "result.json"}
FILES |= {"schedule.csv", "schedule.xlsx", "schedule.abs"}


def visible(folder):
    return {path.name for path in folder.iterdir() if path.name != ".retwall.json"}


@pytest.fixture
def wall_file(tmp_path):
    def make(wall=SIZED, **groups):
        path = tmp_path / "wall.yaml"
        path.write_text(yaml.safe_dump(on_site(wall, **groups)))
        return str(path)

    return make


def test_the_same_input_gives_the_same_bytes_in_any_process(tmp_path):
    for seed in ("1", "2"):
        command = [sys.executable, "-m", "retwall_cad", "design", FOUR_LINES, "-o", tmp_path / seed]
        subprocess.run(command, check=True, env=os.environ | {"PYTHONHASHSEED": seed}, cwd=ROOT)
    assert visible(tmp_path / "1") == FILES
    for name in FILES:
        assert (tmp_path / "1" / name).read_bytes() == (tmp_path / "2" / name).read_bytes(), name


def test_design_writes_beside_the_file_and_sums_up(wall_file, tmp_path, capsys):
    assert main(["design", wall_file()]) == 0
    assert visible(tmp_path / "wall") == FILES
    printed = capsys.readouterr().out
    for words in (
        "3000 x 450",
        "Main bars",
        "sliding",
        "concrete 30",
        "Not checked",
        "drawing.dxf",
    ):
        assert words in printed


def test_check_prints_result_json_and_writes_nothing(wall_file, tmp_path, capsys):
    assert main(["check", wall_file(), "--json"]) == 0
    printed = capsys.readouterr().out
    assert visible(tmp_path) == {"wall.yaml"}
    main(["design", wall_file(), "--only", "json"])
    assert visible(tmp_path / "wall") == {"result.json"}
    assert printed == (tmp_path / "wall" / "result.json").read_text()


def test_a_failing_wall_exits_1_and_is_stamped_everywhere(program, wall_file, tmp_path, capsys):
    assert main(["design", wall_file(SIZED | {"key": "none"})]) == 1
    # 113.6 against 92.19 kN/m, rounded up.
    assert "sliding (1.24)" in capsys.readouterr().out
    folder, stamp = tmp_path / "wall", "NOT FOR CONSTRUCTION"
    for name in ("drawing.dxf", "schedule.csv", "schedule.abs"):
        assert stamp.encode() in (folder / name).read_bytes()
    for name in ("drawing.pdf", "report.pdf"):
        assert all(stamp in page for page in pdf_text(program, folder / name).split("\f")[:-1])
    assert all(rows[4][1] == stamp for rows in stored(folder / "schedule.xlsx").values())
    assert json.loads((tmp_path / "wall" / "result.json").read_text())["ok"] is False


def test_no_wall_fitting_exits_1(wall_file, capsys):
    assert main(["check", wall_file({"retained_height": 4, "toe": 0.3, "heel": 0.5})]) == 1
    assert "no wall was found" in capsys.readouterr().out


def test_refused_input_exits_2_and_writes_nothing(wall_file, tmp_path, capsys):
    assert main(["design", wall_file(SIZED | {"base_thickness": 450})]) == 2
    assert main(["check", str(tmp_path / "absent.yaml"), "--json"]) == 2
    printed = capsys.readouterr()
    assert printed.out == ""
    assert "wall.base_thickness" in printed.err and "absent.yaml: cannot be read" in printed.err
    assert visible(tmp_path) == {"wall.yaml"}


@pytest.mark.parametrize("arguments", [[], ["design", "x", "--only", "dwg"], ["new", "sheetpile"]])
def test_bad_arguments_exit_2(arguments):
    with pytest.raises(SystemExit) as caught:
        main(arguments)
    assert caught.value.code == 2


def test_an_output_that_cannot_be_written_is_reported(wall_file, capsys):
    assert main(["design", wall_file(), "-o", wall_file(), "--only", "json"]) == 2
    assert "cannot write" in capsys.readouterr().err


def test_new_makes_a_wall_that_passes_and_overwrites_nothing(tmp_path):
    path = tmp_path / "new.yaml"
    assert main(["new", "cantilever", "-o", str(path)]) == 0
    assert main(["check", str(path)]) == 0
    path.write_text("mine")
    assert main(["new", "-o", str(path)]) == 2
    assert path.read_text() == "mine"


def test_files_left_from_another_design_are_moved_to_the_backups(wall_file, capsys):
    main(["design", wall_file(), "--only", "csv,json"])
    main(["design", wall_file(), "--only", "json"])
    assert "earlier" not in capsys.readouterr().out
    main(["design", wall_file(SIZED | {"heel": 1.6}), "--only", "json"])
    assert "schedule.backup-1.csv" in capsys.readouterr().out
    folder = Path(wall_file()).with_suffix("")
    assert {each.name for each in folder.glob("[!.]*")} == {"result.json", "schedule.backup-1.csv"}


def test_wildcards_are_expanded_without_a_shell(wall_file, capsys):
    first = Path(wall_file())
    (first.parent / "second [b].yaml").write_bytes(first.read_bytes())
    assert main(["design", str(first.parent / "*.yaml"), "--only", "csv"]) == 0
    assert len(list(first.parent.glob("*/schedule.csv"))) == 2
    assert main(["check", str(first.parent / "sec?nd [b].yaml")]) == 0
    assert main(["check", str(first.parent / "*.yaml")]) == 2
    assert main(["design", str(first.parent / "*.yml")]) == 2
    assert "*.yml: cannot be read" in capsys.readouterr().err


@pytest.mark.parametrize(
    ("package", "lost"),
    [
        ("typst", {"drawing.pdf", "report.pdf"}),
        ("openpyxl", {"schedule.xlsx"}),
        ("ifcopenshell", set()),
    ],
)
def test_without_an_optional_package_the_rest_is_written(wall_file, tmp_path, package, lost):
    script = (
        f"import sys; sys.modules[{package!r}] = None; from"
        f" retwall_cad.__main__ import run; sys.exit(run())"
    )
    formats = ",".join([*DEFAULT_FORMATS, *["ifc"] * (not lost)])
    command = [sys.executable, "-c", script, "design", wall_file(), "--only", formats]
    ran = subprocess.run(command, capture_output=True, text=True, cwd=ROOT)
    assert (ran.returncode, visible(tmp_path / "wall")) == (0, FILES - lost)
    assert f"pip install {package}" in ran.stderr


def test_several_files_go_on_past_a_bad_one(tmp_path):
    text = FOUR_LINES.read_text().replace("4 m", "2 m")
    files = {
        "a": text,
        "bad": "wall: {height: tall}",
        "weak": text.replace("2 m", "2 m, toe: 0.1, heel: 0.1"),
    }
    for name, held in files.items():
        (tmp_path / f"{name}.yaml").write_text(held)
    command = [sys.executable, "-m", "retwall_cad", "design", "--only", "json", "-o", "out"]
    names = ["bad.yaml", "a.yaml", "gone.yaml", "weak.yaml"]
    ran = subprocess.run([*command, *names], cwd=tmp_path, capture_output=True, text=True)
    assert ran.returncode == 2 and "Traceback" not in ran.stderr
    assert "bad.yaml:1" in ran.stderr and "[files: 4 of 4]" in ran.stderr
    verdicts = [line.split() for line in ran.stdout.splitlines()[-4:]]
    assert verdicts == [
        *map(list, zip(("REFUSED", "passes", "REFUSED", "FAILS"), names, strict=True))
    ]
    assert sorted(each.name for each in (tmp_path / "out").iterdir()) == ["a", "weak"]
    assert main(["design", str(tmp_path / "a.yaml"), "--only", "json"]) == 0
    assert (tmp_path / "a/result.json").read_bytes() == (
        tmp_path / "out/a/result.json"
    ).read_bytes()


def test_two_files_are_never_written_to_one_folder(tmp_path, capsys):
    for name in ("a.yaml", "A.yml"):
        (tmp_path / name).write_text(FOUR_LINES.read_text())
    assert main(["design", str(tmp_path / "a.yaml"), str(tmp_path / "A.yml")]) == 2
    assert "would both be written" in capsys.readouterr().err
    assert not (tmp_path / "a").exists()
