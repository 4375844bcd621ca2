"""Whole runs of `retwall design --only fcstd`, in alternation with FreeCAD merely loading Arch.

python benchmarks/freecad_time.py samples/four-lines.yaml [more files]
"""

import sys
from pathlib import Path

from timing import design, medians

from retwall_cad.export.freecad_program import find_freecad

if __name__ == "__main__":
    runs = {Path(file).name: design(file, "--only", "fcstd") for file in sys.argv[1:]}
    found = medians(runs | {"": [*find_freecad(), "-c", "import ArchRebar, ArchStructure"]})
    print("| Wall | Seconds | × FreeCAD loading Arch | Peak MB |\n|---|---|---|---|")
    for name in runs:
        seconds, memory, _ = found[name]
        print(f"| `{name}` | {seconds:.1f} | {seconds / found[''].seconds:.1f} | {memory:.0f} |")
