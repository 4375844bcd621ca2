"""Whole runs of `retwall check` on random ordinary sites, in ratio to samples/four-lines.yaml.

python benchmarks/ordinary_sites.py [COUNT [FIRST_SEED]]
"""

import json
import random
import statistics
import sys
import tempfile
import time
from collections import defaultdict
from pathlib import Path
from typing import Any, NamedTuple

from timing import Taken, compiled, once

import retwall_cad
from retwall_cad.drafting import style
from retwall_cad.structures.wall.result import WallResult
from retwall_cad.structures.wall.views.cross_section import cross_section

FOUR_LINES = Path(__file__).parent.parent / "samples" / "four-lines.yaml"
# It is run again after so many sites, in case the machine's load changes.
BETWEEN_YARDSTICKS = 10


class Kind(NamedTuple):
    # In m.
    lowest: float
    highest: float
    frequency: int
    row: str


PLAIN, RIBBED = "Cantilever, gravity, semigravity, propped", "Counterfort, buttress, `auto`"
NO_FIT = "No wall fits"
KINDS = {
    "cantilever": Kind(1.5, 8, 12, PLAIN),
    "gravity": Kind(1, 3.5, 2, PLAIN),
    "semigravity": Kind(2, 4.5, 1, PLAIN),
    "propped": Kind(2.5, 4.5, 2, PLAIN),
    "counterfort": Kind(6, 10, 3, RIBBED),
    "buttress": Kind(5, 8, 1, RIBBED),
    "auto": Kind(2, 8, 1, RIBBED),
}


def site(seed: int) -> dict[str, Any]:
    dice = random.Random(seed)
    (name,) = dice.choices([*KINDS], [each.frequency for each in KINDS.values()])
    retained = round(dice.uniform(KINDS[name].lowest, KINDS[name].highest), 1)
    depth = round(max(0.6, retained * dice.uniform(0.15, 0.25)), 1)
    weight, kh = dice.randint(18, 20), dice.choice([0.06, 0.1, 0.15])
    found: dict[str, Any] = {
        "wall": {"type": name, "retained_height": retained, "founding_depth": depth},
        "backfill": {"unit_weight": weight, "friction_angle": dice.randint(30, 36)},
        "foundation": {
            "allowable_bearing": 100 + 25 * round(retained * dice.uniform(1, 1.8)),
            "base_friction": dice.randint(9, 11) / 20,
        },
        "loads": {"surcharge": dice.choice([0, 10, 12, 20])},
    }
    ground = {"friction_angle": dice.randint(31, 36), "cohesion": 5 * dice.randint(0, 2)}
    strip = {"pressure": 20 * dice.randint(1, 2), "distance": dice.randint(1, 2), "width": 2}
    parapet = {"dead": {"vertical": 8}, "live": {"horizontal": 1.5, "moment": 1.6}}
    water = {"behind": round(retained * dice.uniform(0.2, 0.5), 1)}
    # What a site may have besides, and how often.
    extras: list[tuple[float, dict[str, dict[str, Any]]]] = [
        (0.5, {"foundation": ground | {"unit_weight": 19}}),
        (0.25, {"backfill": {"slope": 5 * dice.randint(1, 3)}}),
        (0.25, {"water": water, "backfill": {"saturated_unit_weight": weight + 2}}),
        (0.3, {"seismic": {"kh": kh, "kv": kh / 2}}),
        (0.2, {"loads": {"strips": [strip]}}),
        (0.0 if "gravity" in name else 0.2, {"loads": {"top": parapet}}),
    ]
    for chance, groups in extras:
        if dice.random() < chance:
            found |= {group: found.get(group, {}) | keys for group, keys in groups.items()}
    return found | {"code": dice.choice(["IS456", "IS456", "ACI318", "EC2"])}


def checked(file: Path) -> Taken:
    return once([sys.executable, "-m", "retwall_cad", "check", str(file)], may_fail=True)


def given_sizes() -> float:
    """In this process: the seconds to read, check and detail a wall, and draw its cross-section."""
    start = time.perf_counter()
    result = retwall_cad.design(retwall_cad.load(FOUR_LINES.with_name("given-sizes.yaml")))
    assert isinstance(result, WallResult)
    with style.notation(result.code):
        cross_section(result.model, 25)
    return time.perf_counter() - start


def main(folder: Path, count: int = 100, first: int = 0) -> None:
    compiled()
    yardsticks: list[float] = []
    rows: dict[str, dict[int, Taken]] = defaultdict(dict)
    for seed in range(first, first + count):
        if (seed - first) % BETWEEN_YARDSTICKS == 0:
            yardsticks.append(checked(FOUR_LINES).seconds)
        (file := folder / "site.yaml").write_text(json.dumps(wall := site(seed)))
        taken = checked(file)
        rows[NO_FIT if taken.fails else KINDS[wall["wall"]["type"]].row][seed] = taken
        print(seed, wall["wall"]["type"], *taken, file=sys.stderr)
    yardstick = statistics.median(yardsticks)
    given = statistics.median(given_sizes() for _ in range(5)) / yardstick
    print(f"four-lines.yaml takes {yardstick:.2f} s, and given sizes {given:.2f} of that.\n")
    print("| Sites | Count | Median | Slowest | Its seed | Peak MB |\n|---|---|---|---|---|---|")
    for row in (each for each in (PLAIN, RIBBED, NO_FIT) if each in rows):
        ratios = {seed: each.seconds / yardstick for seed, each in rows[row].items()}
        slowest = max(ratios, key=ratios.__getitem__)
        print(
            f"| {row} | {len(ratios)} | {statistics.median(ratios.values()):.2f}"
            f" | {ratios[slowest]:.2f} | {slowest}"
            f" | {max(each.megabytes for each in rows[row].values()):.0f} |"
        )


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as name:
        main(Path(name), *map(int, sys.argv[1:]))
