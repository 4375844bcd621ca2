"""The schedule for bending machines, as BVBS 3.1: one record for each mark."""

import math
import unicodedata
from collections.abc import Sequence
from itertools import pairwise

from retwall_cad.results.result import STAMP, Result
from retwall_cad.schedule import Item
from retwall_cad.schedule.shapes import signed_turns


def as_field(text: str) -> str:
    """The format is ASCII, and has no way to hold its own separator."""
    plain = "".join(c for c in unicodedata.normalize("NFKD", text) if not unicodedata.combining(c))
    return "".join(c if " " <= c <= "~" and c != "@" else "_" for c in plain)


def record(kind: str, header: dict[str, object], geometry: Sequence[str]) -> str:
    fields = "".join(f"{name}{value}@" for name, value in header.items())
    text = f"{kind}@H{fields}G{''.join(f'{each}@' for each in geometry)}C"
    return f"{text}{96 - sum(text.encode('ascii')) % 32}@"


def flat_geometry(legs: Sequence[int], turns: Sequence[int]) -> list[str]:
    """Outside legs, each with the angle that the bar turns after it."""
    return [f for leg, turn in zip(legs, (*turns, 0), strict=True) for f in (f"l{leg}", f"w{turn}")]


def _geometry(item: Item) -> tuple[str, list[str], int]:
    """With its length, which the guideline takes as the sum of the legs given."""
    if item.group.structural:
        legs = [*map(round, item.legs)]
        return "BF2D", flat_geometry(legs, signed_turns(item)), sum(legs)
    # A bar bent out of its plane is given by the steps along its centreline.
    steps = [
        [round(b - a) for a, b in zip(start, end, strict=True)]
        for start, end in pairwise(item.group.runs[0].path)
    ]
    fields = [f"{axis}{size}" for step in steps for axis, size in zip("xyz", step, strict=True)]
    return "BF3D", fields, round(sum(math.hypot(*step) for step in steps))


def header_texts(result: Result) -> dict[str, str]:
    project = result.spec.project
    # The format has no field for a warning.
    name = project.name if result.ok else f"{STAMP} {project.name}".strip()
    return {"j": name, "r": project.drawing_number, "i": project.revision}


def bvbs_bytes(result: Result) -> bytes:
    lines = []
    for item in result.schedule.items:
        group, (kind, geometry, length) = item.group, _geometry(item)
        header: dict[str, object] = {n: as_field(text) for n, text in header_texts(result).items()}
        header |= {"p": group.mark, "l": length, "n": group.count}
        header |= {"e": f"{item.mass / group.count:.3f}", "d": f"{group.diameter:g}"}
        header |= {"g": result.code.steel, "s": round(2 * group.bend_radius), "v": ""}
        lines.append(record(kind, header, geometry) + "\r\n")
    return "".join(lines).encode("ascii")
