"""The report as a checker meets it: its order, its length, its lines and what they cite."""

import re
import subprocess
from functools import cache

import pytest
import yaml
from calculator import assert_it_adds_up, each_chapter, each_line
from reading_back import packed, pdf_text
from walls import ROOT, content, design_of, sample

import retwall_cad

pytestmark = pytest.mark.xdist_group("report")
PROJECT = {"name": "Mill Lane", "revision": "C"}


@cache
def four_lines_in(detail):
    file = yaml.safe_load((ROOT / "samples" / "four-lines.yaml").read_text("utf-8"))
    return design_of(file | {"report": {"detail": detail}, "project": PROJECT})


def pages(program, result, folder):
    retwall_cad.write(result, folder, "report")
    return pdf_text(program, folder / "report.pdf").split("\f")[:-1]


def test_a_plain_cantilever_takes_twelve_pages_in_a_hand_calculations_order(program, tmp_path):
    found = pages(program, four_lines_in("usual"), tmp_path)
    assert len(found) <= 12
    for number, page in enumerate(map(packed, found), 1):
        assert "MillLane" in page and "RevisionC" in page and f"Page{number}of" in page
    command = [program("pdftohtml"), "-xml", "-i", "-stdout", tmp_path / "report.pdf"]
    printed = subprocess.run(command, check=True, capture_output=True, text=True).stdout
    bookmarks = re.findall(r"<item page=.*?>[\d ]*(.+?)</item>", printed)
    order = "Design data, Sizes, Earth pressure, Stability, Stem, Toe, Heel, Joint, Curtailment"
    order += ", Serviceability, Detailing, Quantities, Appendix: every check"
    assert ", ".join(bookmarks) == order


def test_a_summary_is_two_pages(program, tmp_path):
    first, second = pages(program, four_lines_in("summary"), tmp_path)
    assert "plain factor of safety" in first and "Not checked" in second


def test_a_full_report_works_every_check_and_lists_every_case():
    result = four_lines_in("full")
    report = content(result)
    assert_it_adds_up(report, result.to_dict())
    chapters = {chapter["heading"]: chapter for chapter in each_chapter(report)}
    assert all(check["worked"] for each in chapters.values() for check in each["checks"])
    actions = chapters["Heel"]["tables"][-1]
    assert len(actions["rows"]) == len(result.wall.basis.cases.strength) > 1


def test_level_dry_fill_is_worked_as_the_textbooks_do(four_lines):
    coefficient, thrust, _ = each_chapter(content(four_lines))[0]["lines"]
    assert coefficient["numbers"] == "(1 − sin(30°)) / (1 + sin(30°))"
    assert (thrust["numbers"], thrust["value"]) == ("0.3333 × 18 × 4.5^2 / 2", "60.75")


@pytest.mark.parametrize("name", ["layered-fill-and-water", "gravity-concrete", "earthquake"])
def test_each_line_follows_from_those_it_cites_and_has_no_idle_terms(name):
    result = sample(name)
    report = content(result)
    assert_it_adds_up(report, result.to_dict())
    for line in each_line(report):
        assert not re.search(r"(^|[ (])0 [×+]|[×+−] 0($|[ )])", line["numbers"]), line
        assert not re.search(r'(?<!_)(?<!op\()"[a-z]{4,}"', line["symbols"]), line


def test_the_first_page_does_not_name_a_slip_that_was_not_checked():
    (part,) = content(result := sample("sloping-fill"))["parts"]
    assert any(each.startswith("deep-seated slip") for each in result.not_checked)
    assert "Deep-seated slip" not in [line["what"] for line in part["headlines"]]
