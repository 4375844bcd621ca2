"""Sheet sizes, enlarged details, and an office's own templates."""

from collections import Counter
from dataclasses import replace

import ezdxf
import pytest
import yaml
from reading_back import packed, pdf_text
from sheet_faults import sheet_faults
from walls import RELEASES, ROOT, SIZED, design_of, make_sheets, on_site, sample

import retwall_cad
from retwall_cad.apps.cli import main
from retwall_cad.drafting.primitives import Text
from retwall_cad.inputs.spec import Drawing

INCH = 25.4
# ISO 216, ANSI Y14.1 and the architectural series.
SIZES = {"A0": (1189, 841), "A1": (841, 594), "A2": (594, 420), "A3": (420, 297)}
SIZES |= {
    name: (INCH * width, INCH * height)
    for name, (width, height) in {
        **{"ANSI-B": (17, 11), "ANSI-C": (22, 17), "ANSI-D": (34, 22), "ANSI-E": (44, 34)},
        **{"ARCH-B": (18, 12), "ARCH-C": (24, 18), "ARCH-D": (36, 24), "ARCH-E": (48, 36)},
        "ARCH-E1": (42, 30),
    }.items()
}


def redrawn(result, **drawing):
    basis = result.wall.basis
    basis = replace(basis, spec=replace(basis.spec, drawing=Drawing(**drawing)))
    return replace(result, wall=replace(result.wall, basis=basis))


def words(sheets):
    return [item.text for sheet in sheets for item in sheet.items if isinstance(item, Text)]


@pytest.mark.parametrize("name", ["four-lines", "tall-with-surcharge"])
def test_every_size_holds_every_view_and_the_whole_schedule(name):
    result = sample(name)
    titles = ["CROSS-SECTION", "LONGITUDINAL", "THROUGH THE STEM", "PLAN OF THE BASE", "MAIN BARS"]
    titles += ["STEM'S FOOT", "WEEP HOLE", "MOVEMENT JOINT", "ISOMETRIC", "DESIGN DATA", "NOTES"]
    for size, paper in SIZES.items():
        if (name, size) == ("tall-with-surcharge", "ANSI-B"):
            # Too small for it, as the docs say.
            continue
        sheets = make_sheets(redrawn(result, size=size))
        texts = words(sheets)
        for number, sheet in enumerate(sheets, 1):
            assert (sheet.width, sheet.height) == pytest.approx(paper)
            assert sheet_faults(sheet) == [], size
            assert f"{number} OF {len(sheets)}" in words([sheet])
        assert [title for title in titles if not any(title in text for text in texts)] == []
        rows = Counter()
        for bar in result.to_dict()["bars"]:
            rows[bar["range"] or bar["mark"]] += bar["mass"]
        assert {f"{mass:.1f}" for mass in rows.values()} <= set(texts)


def test_a_scale_is_held_or_the_user_is_told(four_lines, tmp_path):
    assert make_sheets(redrawn(four_lines, scale=40))[0].scale == 40
    with pytest.warns(UserWarning, match="does not fit the sheet and scale asked for"):
        retwall_cad.write(redrawn(four_lines, size="A3", scale=5), tmp_path, only="dxf")


@pytest.fixture
def office(tmp_path):
    """Designs a wall with the templates given, and returns the exit status."""
    (tmp_path / "office").mkdir()

    def design(files, only="dxf"):
        for name, text in files.items():
            (tmp_path / "office" / name).write_text(text, "utf-8")
        wall = on_site(SIZED, drawing={"templates": "office"}, project={"name": "Hill Road"})
        (tmp_path / "wall.yaml").write_text(yaml.safe_dump(wall))
        return main(["design", str(tmp_path / "wall.yaml"), "--only", only])

    return design


def test_an_office_sets_its_title_block_layers_callouts_and_notes(program, office, tmp_path):
    block = ezdxf.new(units=4)
    space = block.modelspace()
    space.add_lwpolyline([(0, 0), (170, 0), (170, 47), (0, 47)], close=True)
    space.add_text("OUR FIRM", height=5).set_placement((5, 35))
    space.add_mtext(r"Job: \{name\}\PSheet \{page\}", {"char_height": 3, "insert": (5, 28)})
    space.add_attdef("SCALE", (5, 5), dxfattribs={"height": 3})
    block.saveas(tmp_path / "office" / "title_block.dxf")
    files = {
        "layers.yaml": "bars: {name: S-REBAR, colour: 3}",
        "callouts.yaml": "size: T{diameter}\nspaced: '{count}{size}-{spacing}'\nbubble: box",
        "notes.txt": "Use {concrete} only.",
    }
    assert office(files, "dxf,pdf") == 0
    drawing = ezdxf.readfile(tmp_path / "wall" / "drawing.dxf")
    texts = [text.plain_text() for text in drawing.modelspace().query("TEXT MTEXT")]
    assert {"OUR FIRM", "Job: Hill Road", "Sheet 1 OF 1", "AS SHOWN", "1.   Use M20 only."} <= set(
        texts
    )
    assert "CLIENT" not in texts and any("T16-" in text for text in texts)
    assert drawing.layers.get("S-REBAR").color == 3 and "RW-BARS" not in drawing.layers
    assert drawing.modelspace().query("*[layer=='S-REBAR']")
    assert "Job: Hill Road" in pdf_text(program, tmp_path / "wall" / "drawing.pdf")


@pytest.mark.parametrize(
    ("name", "text", "told"),
    [
        ("title_block.dxf", "not a drawing", "cannot be read as a DXF"),
        ("layers.yaml", "rebar: {name: A}", "rebar is unknown"),
        ("layers.yaml", "bars: {name: A/B}", "bars.name cannot"),
        ("layers.yaml", "bars: [", "is not YAML"),
        ("callouts.yaml", "size: T{dia}", "{dia} is unknown"),
        ("notes.txt", "Use {cement}.", "{cement} is unknown"),
        ("sheet.yaml", "margins: {left: wide}", "margins.left should be written like"),
        ("report.typ", "#broken(", "unclosed"),
    ],
)
def test_a_faulty_template_is_named_and_nothing_is_written(
    office, tmp_path, capsys, name, text, told
):
    assert office({name: text}, "dxf,json,report") == 2
    error = capsys.readouterr().err
    assert name in error and told in error
    assert not (tmp_path / "wall").exists()


@pytest.mark.parametrize("release", RELEASES, ids=lambda folder: folder.name)
@pytest.mark.parametrize("name", ["garden-wall", "footing"])
def test_templates_copied_from_a_release_still_work(program, release, name, tmp_path):
    file = yaml.safe_load((ROOT / "samples" / f"{name}.yaml").read_text("utf-8"))
    file["drawing"] = {"templates": str(release / "templates")}
    retwall_cad.write(design_of(file), tmp_path, "pdf,report")
    assert "Donotscale" in packed(pdf_text(program, tmp_path / "drawing.pdf"))
    assert "checks pass" in pdf_text(program, tmp_path / "report.pdf")
