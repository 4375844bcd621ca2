"""Shape codes, BVBS records and the cutting plan."""

import random
from collections import Counter
from functools import cache
from itertools import product

import pytest
from walls import SIZED, designed

from retwall_cad.core.model import BarGroup, Run
from retwall_cad.export.bvbs import flat_geometry, record
from retwall_cad.schedule import make_schedule
from retwall_cad.schedule.cutting import cutting_plan
from retwall_cad.schedule.shapes import shape_code

HEADER = {"j": "TestPDF", "r": 417, "i": "a", "p": 1}
STEEL = {"d": 12, "g": "B500A", "s": 48, "v": ""}


def test_the_records_of_the_bvbs_guideline():
    """BVBS Guideline 3.1, examples 1 and 2."""
    first = HEADER | {"l": 1000, "n": 10, "e": 0.888} | STEEL
    assert record("BF2D", first, flat_geometry([400, 600], [90])) == (
        "BF2D@HjTestPDF@r417@ia@p1@l1000@n10@e0.888@d12@gB500A@s48@v@Gl400@w90@l600@w0@C72@"
    )
    second = HEADER | {"l": 1224, "n": 10, "e": 1.087} | STEEL
    assert record("BF2D", second, flat_geometry([100, 300, 424, 300, 100], [90, 45, -45, -90])) == (
        "BF2D@HjTestPDF@r417@ia@p1@l1224@n10@e1.087@d12@gB500A@s48@v@"
        "Gl100@w90@l300@w45@l424@w-45@l300@w-90@l100@w0@C82@"
    )


def bars(corners, count=1, mark="1", diameter=12):
    run = Run(tuple((x, 0, z) for x, z in corners), count, (0, 100, 0), "")
    return BarGroup(mark, "stem", "", diameter, 100, 2 * diameter, (run,), "")


@pytest.mark.parametrize(
    ("corners", "code", "bends"),
    [
        ([(0, 0), (900, 0)], "00", 0),
        ([(0, 300), (0, 0), (900, 0)], "11", 1),
        ([(0, 300), (0, 0), (900, 0), (900, 400)], "21", 2),
        ([(0, 300), (0, 0), (900, 0), (900, -400)], "23", 2),
        ([(0, 300), (0, 0), (900, 0), (900, 500), (600, 500)], "31", 3),
    ],
)
def test_bs_8666_codes_and_lengths(corners, code, bends):
    """Its Table 3 takes 0.5 r + d off the legs for each right angle."""
    (item,) = make_schedule([bars(corners)]).items
    assert shape_code(item, "BS8666") == code
    assert -8 <= item.cut_length - (sum(item.legs) - bends * (0.5 * 24 + 12)) < 25 + 8


@pytest.mark.parametrize(("convention", "radii"), [("IS2502", (4, 4)), ("BS8666", (2, 3.5))])
def test_the_convention_sets_the_radii_and_the_stock_the_longest_bar(convention, radii):
    result = designed(
        SIZED | {"length": 20},
        bars={"stem": {"diameter": 20}},
        schedule={"convention": convention, "stock_length": 9},
    )
    placed = result.to_dict()["bars"]
    assert result.ok
    assert {b["bend_radius"] / b["diameter"] for b in placed if b["diameter"] <= 16} == {radii[0]}
    # A stressed bend may need more than the least.
    assert min(b["bend_radius"] / b["diameter"] for b in placed if b["diameter"] == 20) == radii[1]
    assert 8000 < max(bar["cut_length"] for bar in placed) <= 9000


def fewest(lengths, counts, stock):
    """By trying every way to cut each bar."""

    @cache
    def needed(left):
        cuts = (cut for cut in product(*(range(n + 1) for n in left)) if any(cut))
        fitting = (cut for cut in cuts if sum(map(int.__mul__, cut, lengths)) <= stock)
        return min((1 + needed(tuple(map(int.__sub__, left, cut))) for cut in fitting), default=0)

    return needed(counts)


def test_the_cutting_plan_and_its_bound_lie_either_side_of_the_best():
    best_found = 0
    for rng in map(random.Random, range(100)):
        lengths = tuple(25 * n for n in rng.sample(range(40, 320), 4))
        counts = tuple(rng.randint(1, 4) for _ in lengths)
        wanted = [bars([(0, 0), (n, 0)], c, str(n)) for n, c in zip(lengths, counts, strict=True)]
        (plan,) = cutting_plan(make_schedule(wanted), 12000, 25)
        best, cut = fewest(lengths, counts, 12000), Counter()
        assert plan.least <= best <= plan.bars <= best + 1
        best_found += plan.bars == best
        for pattern in plan.patterns:
            assert 25 * pattern.used <= 12000
            cut.update({25 * length: pattern.times * count for _, length, count in pattern.pieces})
        assert cut == dict(zip(lengths, counts, strict=True))
        assert 25 * plan.offcut == 12000 * plan.bars - sum(map(int.__mul__, lengths, counts))
    assert best_found >= 90


def test_a_bar_longer_than_the_stock_is_named_and_not_planned():
    wanted = [bars([(0, 0), (12500, 0)], mark="long"), bars([(0, 0), (6000, 0)], 4)]
    (plan,) = cutting_plan(make_schedule(wanted), 12000, 25)
    assert (plan.too_long, plan.bars, plan.offcut) == (("long",), 2, 0)
