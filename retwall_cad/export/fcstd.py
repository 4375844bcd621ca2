"""model.FCStd, built by the add-on in FreeCAD without a screen."""

import io
import re
import zipfile
from pathlib import Path
from xml.sax.saxutils import quoteattr

from retwall_cad.drafting.page import Sheet
from retwall_cad.export.freecad_data import content, fields
from retwall_cad.export.freecad_program import find_freecad, run_task, scratch_folder
from retwall_cad.inputs.keys import Keys
from retwall_cad.inputs.writer import flatten
from retwall_cad.results.result import Result

_STAMP = b"2000-01-01T00:00:00Z"


def fcstd_bytes(result: Result, sheets: list[Sheet], keys: Keys) -> bytes:
    find_freecad()
    job = {
        "fields": fields(keys),
        "values": flatten(result.asked),
        "content": content(result, sheets),
    }
    with scratch_folder() as folder:
        looks = run_task("build", job, Path(folder))
        with zipfile.ZipFile(Path(folder) / "model.FCStd") as built:
            files = {name: built.read(name) for name in built.namelist()}
    files["Document.xml"] = _repeatable(files["Document.xml"])
    files["GuiDocument.xml"] = _gui_document(looks, result).encode()
    stream = io.BytesIO()
    with zipfile.ZipFile(stream, "w") as archive:
        for name, data in files.items():
            archive.writestr(zipfile.ZipInfo(name), data, zipfile.ZIP_DEFLATED)
    return stream.getvalue()


def _repeatable(document: bytes) -> bytes:
    """Without the dates and random numbers that FreeCAD puts in every file."""
    document = re.sub(
        rb'(Date" type[^>]*>\s*<String value=")[^"]*', rb"\g<1>" + _STAMP, document, count=2
    )
    document = re.sub(
        rb'<Uuid value="[^"]*"',
        b'<Uuid value="5e7a11ca-d000-4000-8000-000000000001"',
        document,
        count=1,
    )
    numbers = iter(range(1, len(document)))
    return re.sub(
        rb'(<Object type=[^>]* id=")\d+', lambda m: m[1] + b"%d" % next(numbers), document
    )


def _gui_document(looks: list[dict[str, str]], result: Result) -> str:
    """Without a screen FreeCAD saves no appearance, and would open with everything hidden."""
    lines = ['<?xml version="1.0" encoding="utf-8"?>', '<Document SchemaVersion="1">']
    lines.append(f'<ViewProviderData Count="{len(looks)}">')
    for look in looks:
        name = quoteattr(look["name"])
        lines.append(f'<ViewProvider name={name} expanded="0">{look["xml"]}</ViewProvider>')
    xs, zs = zip(*(at for prism in result.model.concrete for at in prism.outline), strict=True)
    left, bottom, right, top = min(xs), min(zs), max(xs), max(zs)
    x, y, z = (left + right) / 2, result.model.length / 2, (bottom + top) / 2
    size = (right - left + result.model.length + top - bottom) * 0.8
    camera = (
        f"OrthographicCamera {{ position {x + size:.0f} {y - size:.0f} {z + size:.0f}"
        f" orientation 0.742906 0.307722 0.594473 1.217116 focalDistance {size * 3**0.5:.0f}"
        f" nearDistance 1 farDistance {4 * size:.0f} height {size:.0f} }}"
    )
    return "\n".join(
        [*lines, "</ViewProviderData>", f'<Camera settings="{camera}"/>', "</Document>"]
    )
