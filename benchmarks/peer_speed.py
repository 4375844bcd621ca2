"""Whole runs of `retwall design`, in alternation with slipsurface-wall 0.1.0 on its starter wall.

python -m venv peer && peer/bin/pip install slipsurface-wall==0.1.0
python benchmarks/peer_speed.py peer/bin/slipsurface-wall
"""

import math
import subprocess
import sys
import tempfile
from pathlib import Path

import yaml
from timing import design, medians

WALL = Path(__file__).with_name("like-the-peer.yaml")


def along_a_road(folder: Path, length: int) -> Path:
    """On the same site, in panels of 10 m. It is 3 to 7 m high, and repeats every 100 m."""
    rows = (
        f"{at},{105 + at / 100:.3f},{101.4 + at / 100 + 1.8 * math.cos(at * math.tau / 100):.3f}\n"
        for at in range(0, length + 1, 5)
    )
    (folder / f"{length}.csv").write_text("chainage,top,ground\n" + "".join(rows))
    site = yaml.safe_load(WALL.read_text())
    del site["wall"]["height"]
    file = folder / f"{length}.yaml"
    file.write_text(
        yaml.safe_dump(site | {"alignment": {"profile": f"{length}.csv", "panel_length": 10}})
    )
    return file


def main(peer: str, folder: Path) -> None:
    subprocess.run([peer, "example"], cwd=folder, check=True, capture_output=True)
    run = [peer, "run", str(folder / "project.lwall"), "--dxf", "wall.dxf"]
    # Each with the run that it is compared with.
    runs = {
        "Peer, DXF": (run, ""),
        "Peer, DXF and report": ([*run, "-o", "report.pdf"], ""),
        "`--only dxf`": (design(WALL, "--only", "dxf"), "Peer, DXF"),
        "The usual files": (design(WALL), "Peer, DXF and report"),
        "100 m, 10 panels": (design(along_a_road(folder, 100)), "The usual files"),
        "1 km, 100 panels": (design(along_a_road(folder, 1000)), "The usual files"),
    }
    found = medians({name: command for name, (command, _) in runs.items()})
    print("| Run | Seconds | Peak MB | Ratio | To |\n|---|---|---|---|---|")
    for name, (_, other) in runs.items():
        seconds, memory, _ = found[name]
        ratio = f"{seconds / found[other].seconds:.2f}" if other else ""
        print(f"| {name} | {seconds:.2f} | {memory:.0f} | {ratio} | {other} |")


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as name:
        main(str(Path(sys.argv[1]).resolve()), Path(name))
