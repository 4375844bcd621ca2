"""A structure needs one folder, and one line in the registry."""

import csv

import ezdxf
import pytest
from reading_back import pdf_text

from retwall_cad import structures
from retwall_cad.apps.cli import main


def test_a_made_up_structure_gets_its_sheet_schedule_and_report(
    program, monkeypatch, tmp_path, capsys
):
    monkeypatch.setattr(
        structures, "REGISTRY", [*structures.REGISTRY, structures.Structure("plinth")]
    )
    (tmp_path / "plinth.yaml").write_text("plinth: {side: 2 m}")
    assert main(["design", str(tmp_path / "plinth.yaml")]) == 0
    assert "Plinth to IS 456" in capsys.readouterr().out
    out = tmp_path / "plinth"
    texts = {each.dxf.text for each in ezdxf.readfile(out / "drawing.dxf").query("TEXT")}
    assert {"SECTION THROUGH THE PLINTH", "BAR BENDING SCHEDULE"} <= texts
    row = next(csv.DictReader((out / "schedule.csv").read_text().splitlines()))
    assert (row["count"], row["cut_length_mm"]) == ("10", "1900")
    # A 12 mm bar weighs 0.888 kg/m.
    assert float(row["mass_kg"]) == pytest.approx(19 * 0.888, abs=0.01)
    assert "minimum steel" in pdf_text(program, out / "report.pdf").lower()
