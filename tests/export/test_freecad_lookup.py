"""Finding FreeCAD, on made-up folder trees."""

import pytest

from retwall_cad.export.freecad_program import SETTING, default_places, find_freecad


def installed(root, system, *programs):
    for program in programs:
        (root / program).parent.mkdir(parents=True, exist_ok=True)
        (root / program).touch(0o755)
    return list(
        default_places(system, root, root / "home", {"PROGRAMFILES": str(root / "Programs")})
    )


@pytest.mark.parametrize(
    ("system", "program", "arguments"),
    [
        ("win32", "Programs/FreeCAD 0.21/bin/FreeCADCmd.exe", []),
        ("win32", "home/AppData/Local/Programs/FreeCAD 1.0/bin/freecadcmd.exe", []),
        ("darwin", "Applications/FreeCAD.app/Contents/Resources/bin/freecadcmd", []),
        ("darwin", "home/Applications/FreeCAD 0.20.app/Contents/MacOS/FreeCADCmd", []),
        ("linux", "snap/bin/freecad.cmd", []),
        (
            "linux",
            "home/Applications/FreeCAD_1.0.0-conda-Linux-x86_64-py311.AppImage",
            ["freecadcmd"],
        ),
    ],
)
def test_each_usual_place(tmp_path, system, program, arguments):
    assert installed(tmp_path, system) == []
    assert installed(tmp_path, system, program) == [[str(tmp_path / program), *arguments]]


def test_the_newest_comes_first(tmp_path):
    programs = [f"Programs/FreeCAD {each}/bin/FreeCADCmd.exe" for each in ("1.10", "1.2", "0.21")]
    assert installed(tmp_path, "win32", *programs) == [[str(tmp_path / each)] for each in programs]


@pytest.mark.parametrize("store", ["var/lib/flatpak", "home/.local/share/flatpak"])
def test_a_flatpak_is_run_through_flatpak(tmp_path, store):
    (command,) = installed(tmp_path, "linux", f"{store}/app/org.freecad.FreeCAD/current")
    assert command[:3] == ["flatpak", "run", "--command=FreeCADCmd"]
    assert command[-1] == "org.freecad.FreeCAD"


def test_the_setting_may_name_an_appimage(tmp_path, monkeypatch):
    (image := tmp_path / "mine.AppImage").touch(0o755)
    monkeypatch.setenv(SETTING, str(image))
    assert find_freecad() == [str(image), "freecadcmd"]
