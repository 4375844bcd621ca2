"""Circles a second on ACADS 1(a) at 50 slices, in alternation with pyslope's own search.

python -m venv pyslope-env && pyslope-env/bin/pip install pyslope==1.4.0
python benchmarks/slip_speed.py pyslope-env/bin/python
"""

import statistics
import subprocess
import sys
import time

import numpy as np

from retwall_cad.core import Num
from retwall_cad.soil import slip_search
from retwall_cad.soil.slip import Circles, Column, Section, factors_of_safety

RUNS = 5
PEER = """
import time
from pyslope import Material, Slope
slope = Slope(height=10, angle=None, length=20)
slope.set_materials(Material(unit_weight=20, friction_angle=19.6, cohesion=3, depth_to_bottom=40))
slope.update_analysis_options(slices=50, iterations=5000)
start = time.perf_counter()
slope.analyse_slope()
print(len(slope._search) / (time.perf_counter() - start), slope.get_min_FOS())
"""


def ours() -> tuple[float, float]:
    """The whole search is timed, with making its circles, and both methods are worked for each."""
    surface, xs = np.array([(20.0, 25), (30, 25), (50, 35), (70, 35)]), np.linspace(20, 70, 1001)
    load = np.append(0, (20 * np.interp((xs[1:] + xs[:-1]) / 2, *surface.T) * np.diff(xs)).cumsum())
    column = Column.of([(-100, 100, 20, 19.6, 3)])
    section = Section(surface, (column, column), 0, xs, load, load, load, None, 9.81)
    counts = []

    def counting(section: Section, circles: Circles, kh: float, kv: float) -> tuple[Num, Num]:
        counts.append(len(circles.x))
        return factors_of_safety(section, circles, kh, kv)

    vars(slip_search)["factors_of_safety"] = counting
    start = time.perf_counter()
    worst = slip_search.worst_circle(section, np.empty((0, 2)), (20, 45), (40, 70))
    return sum(counts) / (time.perf_counter() - start), worst.bishop


def theirs(python: str) -> tuple[float, float]:
    ran = subprocess.run([python, "-c", PEER], capture_output=True, text=True, check=True)
    speed, factor = map(float, ran.stdout.split())
    return speed, factor


if __name__ == "__main__":
    runs = [(*ours(), *theirs(sys.argv[1])) for _ in range(RUNS)]
    speed, factor, peer_speed, peer_factor = map(statistics.median, zip(*runs, strict=True))
    print("| Program | Circles a second | × pyslope | Bishop |\n|---|---|---|---|")
    print(f"| retwall_cad | {speed:,.0f} | {speed / peer_speed:.0f} | {factor:.3f} |")
    print(f"| pyslope | {peer_speed:,.0f} | 1 | {peer_factor:.3f} |")
