"""Profiles in LandXML. Levels on curves are from their closed forms."""

import math

import numpy as np
import pytest
from walls import on_site

import retwall_cad

METRES = '<Metric linearUnit="meter" areaUnit="squareMeter"/>'
GROUND = (
    '<ProfSurf name="EG" state="existing"><PntList2D>-10 97 50 98 210 97</PntList2D></ProfSurf>'
)
CURVE = '<ParaCurve length="100">100 103</ParaCurve>'
ROAD = f'<ProfAlign name="Road 1"><PVI>0 100</PVI>{CURVE}<PVI>200 101</PVI></ProfAlign>'


def landxml(profiles=GROUND + ROAD, units=METRES, head="", beside=""):
    return (
        f'<?xml version="1.0"?>{head}<LandXML xmlns="http://www.landxml.org/schema/LandXML-1.2">'
        f'<Units>{units}</Units><Alignments><Alignment name="Wall 3">{beside}'
        f"<Profile>{profiles}</Profile></Alignment></Alignments></LandXML>"
    )


def load(folder, text, encoding="utf-8", **columns):
    (folder / "road.xml").write_text(text, encoding)
    alignment = {"profile": str(folder / "road.xml"), "columns": columns}
    return retwall_cad.load(on_site({}, alignment=alignment))


def top_at(spec, chainages):
    return np.interp(chainages, *np.transpose(spec.stations)[:2])


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
def test_a_parabola_is_followed_to_two_millimetres(tmp_path, encoding):
    spec, x = load(tmp_path, landxml(), encoding), np.arange(0, 101.0)
    assert top_at(spec, 50 + x) == pytest.approx(101.5 + 0.03 * x - 0.05 * x**2 / 200, abs=0.002)
    assert spec.stations[0] == pytest.approx((0, 100, 97 + 1 / 6))
    assert (50, 101.5, 98) in spec.stations and spec.stations[-1][:2] == (200, 101)
    assert [each[1:] for each in spec.sources] == [("Wall 3", "m"), ("Road 1", "m"), ("EG", "m")]


def test_an_unsymmetrical_parabola_and_a_circle(tmp_path):
    curve = '<UnsymParaCurve lengthIn="40" lengthOut="80">100 103</UnsymParaCurve>'
    spec, offset = load(tmp_path, landxml().replace(CURVE, curve)), 0.05 * 40 * 80 / 240
    levels = [101.8, 102.4 - offset / 4, 103 - offset, 102.2 - offset / 4, 101.4]
    assert top_at(spec, [60, 80, 100, 140, 180]) == pytest.approx(levels, abs=0.002)
    curve = '<CircCurve length="60" radius="1000">100 103</CircCurve>'
    spec = load(tmp_path, landxml().replace(CURVE, curve).replace("200 101", "200 100"))
    centre, x = 103 - 1000 * math.hypot(1, 0.03), np.arange(-29.0, 30)
    assert top_at(spec, 100 + x) == pytest.approx(centre + np.sqrt(1000**2 - x**2), abs=0.002)


@pytest.mark.parametrize(("unit", "size"), [("foot", 0.3048), ("USSurveyFoot", 1200 / 3937)])
def test_the_files_own_units(tmp_path, unit, size):
    spec = load(tmp_path, landxml(units=f'<Imperial linearUnit="{unit}"/>'))
    assert spec.stations[-1][:2] == pytest.approx((200 * size, 101 * size), abs=1e-8)


def test_ground_exported_as_a_designed_profile_is_known_by_its_name(tmp_path):
    ground = '<ProfAlign name="Existing Ground"><PVI>0 97</PVI><PVI>200 96</PVI></ProfAlign>'
    assert load(tmp_path, landxml(ground + ROAD)).stations[-1] == (200, 101, 96)


def test_one_of_two_grounds_is_taken_only_by_name(tmp_path):
    text = landxml(GROUND + GROUND.replace("EG", "Surface2").replace("98", "96") + ROAD)
    with pytest.raises(retwall_cad.InputError, match="'EG' and 'Surface2' could each be"):
        load(tmp_path, text)
    assert (50, 101.5, 96) in load(tmp_path, text, ground="surface2").stations


@pytest.mark.parametrize(
    ("text", "words"),
    [
        (landxml(head='<!DOCTYPE LandXML [<!ENTITY a "100">]>'), "DTD"),
        (landxml(head='<!DOCTYPE LandXML SYSTEM "land.dtd">'), "DTD"),
        (landxml().replace("0 100<", "0 &a;<"), "not well-formed"),
        (landxml()[:-30], "not well-formed"),
        ("<html></html>", "not LandXML"),
        (landxml(units=""), "does not state its units"),
        (landxml(units='<Imperial linearUnit="mile"/>'), "'mile'"),
        (landxml(ROAD), "no clear ground"),
        (landxml().replace('"EG"', '"Ground water"'), "no clear ground"),
        (landxml().replace('"EG" state="existing"', '"FG" state="proposed"'), "each be the top"),
        (landxml().replace("210 97", "150 97"), "whole length"),
        (
            landxml().replace(" 50 98 ", " 50 98</PntList2D><PntList2D>70 98 "),
            "gap from chainage 50",
        ),
        (landxml().replace('"100"', '"260"'), "overlap"),
        (landxml().replace("50 98", "50 nan"), "numbers"),
        (landxml().replace("50 98", "50 103"), "below the ground at chainage"),
        (landxml(beside='<StaEquation staAhead="500" staInternal="90"/>'), "station equations"),
    ],
)
def test_what_cannot_be_read_for_certain_is_refused(tmp_path, text, words):
    with pytest.raises(retwall_cad.InputError, match=words):
        load(tmp_path, text)
