"""A folder holds one design, whatever stops a run."""

import errno
import signal
import sys
from pathlib import Path

import pytest

from retwall_cad.api import outputs
from retwall_cad.export import export
from retwall_cad.export.folder import save

FIRST = dict.fromkeys(("drawing.dxf", "drawing-2.dxf", "report.pdf", "schedule.csv"), b"first")
SECOND = dict.fromkeys(("drawing.dxf", "model.ifc", "report.pdf", "schedule.csv"), b"second")


def held(folder):
    return {path.name: path.read_bytes() for path in folder.iterdir()}


@pytest.mark.parametrize("locked", [*FIRST, ".retwall.json"])
def test_a_file_open_elsewhere_is_named_and_nothing_changes(tmp_path, monkeypatch, locked):
    save(FIRST, tmp_path, "first")
    (tmp_path / "schedule.csv").write_bytes(b"edited")
    before, replace = held(tmp_path), Path.replace

    def as_windows_does(source, target):
        if locked in (source.name, target.name):
            raise PermissionError(errno.EACCES, "Access is denied")
        return replace(source, target)

    monkeypatch.setattr(Path, "replace", as_windows_does)
    with pytest.raises(OSError, match="No file was changed") as refused:
        save(SECOND, tmp_path, "second")
    assert Path(refused.value.filename).name == locked
    assert held(tmp_path) == before


def test_a_folder_in_a_files_place_changes_nothing(tmp_path):
    save(FIRST, tmp_path, "first")
    (tmp_path / "model.ifc").mkdir()
    with pytest.raises(OSError, match=r"model\.ifc"):
        save(SECOND, tmp_path, "second")
    assert {(tmp_path / name).read_bytes() for name in FIRST} == {b"first"}


@pytest.mark.parametrize(
    ("design", "record"), [("second", True), ("second", False), ("first", True)]
)
def test_a_sheet_that_is_not_written_again_goes_to_the_backups(tmp_path, design, record):
    save(FIRST, tmp_path, "first")
    (tmp_path / "notes.txt").write_bytes(b"mine")
    if not record:
        (tmp_path / ".retwall.json").unlink()
    saved = save(SECOND, tmp_path, design)
    assert saved.outdated == (tmp_path / "drawing-2.backup-1.dxf",)
    assert held(tmp_path)["drawing-2.backup-1.dxf"] == b"first"
    assert "drawing-2.dxf" not in held(tmp_path) and held(tmp_path)["notes.txt"] == b"mine"


def test_without_typst_the_way_to_get_the_pdfs_is_said_once(four_lines, tmp_path, monkeypatch):
    monkeypatch.setitem(sys.modules, "typst", None)
    monkeypatch.delitem(sys.modules, "retwall_cad.export.pdf", raising=False)
    saved = export(
        outputs(four_lines), tmp_path, ["csv", "pdf", "report"], "pip install --target there"
    )
    assert saved.files == (tmp_path / "schedule.csv",)
    assert saved.cautions == (
        "no pdf or report was written, for want of typst; run: pip install --target there typst",
    )


@pytest.fixture
def interruptible():
    """A job in the background is started with Ctrl-C ignored."""
    before = signal.signal(signal.SIGINT, signal.default_int_handler)
    yield
    signal.signal(signal.SIGINT, before)


@pytest.mark.usefixtures("interruptible")
@pytest.mark.parametrize("after", range(1, 6))
def test_ctrl_c_at_any_step_leaves_the_folder_as_it_was(tmp_path, monkeypatch, after):
    save(FIRST, tmp_path / "old", "first")
    (tmp_path / "old" / "schedule.csv").write_bytes(b"edited")
    before, replace, replaced = held(tmp_path / "old"), Path.replace, []

    def pressed_just_after(source, target):
        replaced.append(replace(source, target))
        if len(replaced) == after:
            signal.raise_signal(signal.SIGINT)
        return replaced[-1]

    monkeypatch.setattr(Path, "replace", pressed_just_after)
    for folder in (tmp_path / "old", tmp_path / "new" / "deeper"):
        replaced.clear()
        with pytest.raises(KeyboardInterrupt):
            save(SECOND, folder, "second")
    assert held(tmp_path / "old") == before and not (tmp_path / "new").exists()
