"""An office's own title block or whole sheet, read from a DXF into primitives."""

from collections.abc import Iterable, Iterator, Sequence
from pathlib import Path
from typing import Any

from ezdxf import path as paths
from ezdxf.disassemble import recursive_decompose
from ezdxf.document import Drawing
from ezdxf.filemanagement import readfile
from ezdxf.lldxf.const import DXFError
from ezdxf.lldxf.encoding import decode_dxf_unicode

from retwall_cad.drafting.lettering import PARAGRAPH_PITCH
from retwall_cad.drafting.office import OfficeBlock, OfficeFrame, outline
from retwall_cad.drafting.panels import TITLE_FIELDS
from retwall_cad.drafting.primitives import Box, Line, Primitive, Text, moved
from retwall_cad.drafting.templates import TemplateError, template
from retwall_cad.export.office_frame import clear_box, drawing_space, paper_for

# In mm, by the code of a drawing's unit: inches, feet, mm, cm and m.
_UNITS = {1: 25.4, 2: 304.8, 4: 1.0, 5: 10.0, 6: 1000.0}
# In mm: how closely curves are followed, and the widths that a title block may have.
FLATNESS, WIDTHS = 0.05, (30, 1300)
DEEPEST_BLOCKS = 20
_CURVES = ("LINE", "LWPOLYLINE", "POLYLINE", "ARC", "CIRCLE", "ELLIPSE", "SPLINE", "SOLID")
_ALIGNS: dict[str, Any] = {"CENTER": "centre", "MIDDLE": "centre", "RIGHT": "right"}
_ATTRIBUTES = ("ATTDEF", "ATTRIB")


def _shown(
    entities: Iterable[Any], document: Drawing, inherited: Sequence[str] = ()
) -> Iterator[Any]:
    """With blocks opened. What a block has on layer 0 takes the layer of its insert."""
    for entity in entities:
        name = entity.dxf.layer if entity.dxf.layer != "0" or not inherited else inherited[-1]
        layer = document.layers.get(name) if name in document.layers else None
        if entity.dxf.get("invisible") or (layer and layer.is_frozen()):
            continue
        if entity.dxftype() == "INSERT":
            if len(inherited) < DEEPEST_BLOCKS:
                parts = [*entity.attribs, *entity.virtual_entities()]
                yield from _shown(parts, document, (*inherited, name))
        elif not (layer and (layer.is_off() or not layer.dxf.plot)):
            hidden = entity.dxftype() in _ATTRIBUTES and entity.is_invisible
            if not hidden and entity.dxftype() != "VIEWPORT":
                yield from recursive_decompose([entity])


def _field(entity: Any) -> str:
    """The placeholder that an attribute's tag names, if it names one."""
    tag = entity.dxf.tag.lower().replace("-", "_") if entity.dxftype() in _ATTRIBUTES else ""
    return f"{{{tag}}}" if tag in TITLE_FIELDS else ""


def _texts(entity: Any, unit: float) -> Iterator[Text]:
    if entity.dxftype() == "MTEXT":
        lines, height, at = entity.plain_text(split=True), entity.dxf.char_height, entity.dxf.insert
        row, column = divmod(entity.dxf.attachment_point - 1, 3)
        align, turned = ("LEFT", "CENTER", "RIGHT")[column], entity.get_rotation()
        drop = height - row / 2 * height * (1 + PARAGRAPH_PITCH * (len(lines) - 1))
    else:
        lines = [_field(entity) or entity.plain_text()]
        place, at, _ = entity.get_placement()
        height = entity.dxf.height
        turned = entity.dxf.rotation
        align = place.name.rpartition("_")[2]
        drop = height * (1 if place.name.startswith("TOP") else place.name.startswith("MIDDLE") / 2)
    upright = round(turned) % 360 == 90
    for number, line in enumerate(lines):
        line = decode_dxf_unicode(line)
        down = drop + number * PARAGRAPH_PITCH * height
        x, y = (at.x + down, at.y) if upright else (at.x, at.y - down)
        yield Text(
            line, (unit * x, unit * y), unit * height, _ALIGNS.get(align, "left"), upright=upright
        )


def _primitives(entities: Sequence[Any], unit: float) -> list[Primitive]:
    items: list[Primitive] = []
    for entity in entities:
        if (kind := entity.dxftype()) in ("TEXT", "MTEXT", *_ATTRIBUTES):
            items += _texts(entity, unit)
        else:
            for curve in paths.from_hatch(entity) if kind == "HATCH" else [paths.make_path(entity)]:
                points = tuple((unit * p.x, unit * p.y) for p in curve.flattening(FLATNESS / unit))
                if len(points) > 1:
                    items.append(Line(points, "titles"))
    return items


def _whole_sheet(file: Path, entities: Sequence[Any], drawn: Box, stated: float) -> OfficeBlock:
    """Many files state no unit, or the wrong one. Then the unit is that which suits a paper."""
    left, bottom, right, top = drawn
    papers = {
        unit: paper_for(unit * (right - left), unit * (top - bottom)) for unit in _UNITS.values()
    }
    fitting = sorted((unit != stated, paper, unit) for unit, paper in papers.items() if paper)
    if not fitting:
        size = f"{right - left:g} by {top - bottom:g}"
        raise TemplateError(file, f"has a frame {size}, which suits no size in sheet.yaml")
    _, (_, size), unit = fitting[0]
    width, height = template("sheet.yaml")["sizes"][size]
    left, bottom, right, top = outline(items := _primitives(entities, unit))
    if min(left, bottom) <= 0 or right > width or top > height:
        shift = (width - left - right) / 2, (height - bottom - top) / 2
        items = [moved(item, *shift) for item in items]
    if not (space := drawing_space(items)):
        raise TemplateError(file, "has a frame that is not closed")
    return OfficeBlock(items, OfficeFrame(size, *clear_box(space)))


def read_block(file: Path) -> tuple[OfficeBlock, list[str]]:
    """And what the user should know of it."""
    try:
        document = readfile(file)
        names = document.layouts.names_in_taborder()
        # A sheet is often drawn in a layout.
        spaces = (list(_shown(each, document)) for each in map(document.layouts.get, names))
        entities = next(filter(None, spaces), [])
    except (OSError, DXFError, ValueError, StopIteration) as error:
        raise TemplateError(file, f"cannot be read as a DXF: {error}") from None
    drawn = [
        e for e in entities if e.dxftype() in (*_CURVES, *_ATTRIBUTES, "HATCH", "TEXT", "MTEXT")
    ]
    cautions = []
    if skipped := {each.dxftype() for each in entities} - {each.dxftype() for each in drawn}:
        cautions.append(f"its {', '.join(sorted(skipped))} entities were left out")
    if tags := {e.dxf.tag for e in drawn if e.dxftype() in _ATTRIBUTES and not _field(e)}:
        known = ", ".join(TITLE_FIELDS)
        cautions.append(
            f"{', '.join(sorted(tags))} kept the default text; the tags filled in are {known}"
        )
    if not (items := _primitives(drawn, 1.0)):
        raise TemplateError(file, "holds no lines or text that can be seen")
    stated, (left, _, right, _) = _UNITS.get(document.units, 1.0), outline(items)
    if drawing_space(items):
        return _whole_sheet(file, drawn, outline(items), stated), cautions
    likely = (
        unit for unit in (stated, 1.0, 25.4) if WIDTHS[0] <= unit * (right - left) <= WIDTHS[1]
    )
    return OfficeBlock(_primitives(drawn, next(likely, 1.0))), cautions
