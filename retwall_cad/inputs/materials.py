"""The grades and bars that a file names, and the design code with those chosen."""

import re
from collections.abc import Mapping
from typing import Any

from retwall_cad.codes import CODES, CONVENTIONS, Code, GradeError, Practice
from retwall_cad.core.measures import MEASURES
from retwall_cad.inputs.exposure import exposure
from retwall_cad.inputs.fields import Conflicts
from retwall_cad.inputs.form import Given
from retwall_cad.inputs.spec import Spec


def material_conflicts(given: Given, plain: bool) -> Conflicts:
    """Also respells the grades."""
    values, code = given.values, CODES[given.get("code")]
    concrete = code.plain_grade if plain else code.concrete_grade
    readers = {"materials.concrete": concrete, "materials.steel": code.steel_grade}
    for path, read in readers.items():
        try:
            if path in values:
                values[path] = read(values[path])
        except GradeError as error:
            yield path, str(error)
    if listed := values.get("limits.bar_sizes"):
        yield from _bar_sizes(values, listed, code.sizes)
    for unused, why in code.unused.items():
        yield from ((path, why) for path in given.changed(unused))
    for path in code.needed:
        if values.get(path.rpartition(".")[0]) and path not in values:
            yield path, "is missing; this code has no rule for it"


def allowed_sizes(listed: str, sizes: Mapping[str, float]) -> dict[str, float | None]:
    """Each name in the list, and its diameter if it has one. A name may lack its letter."""
    known = {name.lstrip("H#"): size for name, size in sizes.items()}
    names = re.findall(r"[^\s,;]+", listed)
    return {name: known.get(name.upper().lstrip("H#Ø")) for name in names}


def _bar_sizes(values: dict[str, Any], listed: str, sizes: Mapping[str, float]) -> Conflicts:
    path, found = "limits.bar_sizes", allowed_sizes(listed, sizes)
    if unknown := [name for name, size in found.items() if not size]:
        yield path, f"holds {unknown[0]!r}, which is not one of {', '.join(sizes)}"
        return
    small = [name for name, size in sizes.items() if 12 <= size <= 16]
    if not any(sizes[name] in found.values() for name in small):
        yield path, f"needs {' or '.join(small)}, for the lesser bars"


def make_code(spec: Spec) -> Code:
    materials, units = spec.materials, MEASURES[spec.units]
    step = units.even(25)
    stock = round(int(1000 * spec.schedule.stock_length / step + 1e-6) * float(step), 6)
    bending = CONVENTIONS[spec.schedule.convention]
    sizes = allowed_sizes(spec.limits.bar_sizes, CODES[spec.code].sizes).values()
    allowed = tuple(sorted({size for size in sizes if size}))
    cracks = materials.crack_width or exposure(type(spec), spec.get).crack_width
    practice = Practice(bending, stock, units, cracks, vars(spec.eurocode), allowed)
    return CODES[spec.code].build(materials.concrete, materials.steel, practice)
