"""A sheet as DXF: all of it in model space, with the views at full size in mm or inches."""

import io
import itertools
import math
import re
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from typing import Any

import ezdxf
from ezdxf.document import Drawing
from ezdxf.enums import MTextEntityAlignment, TextEntityAlignment
from ezdxf.filemanagement import new

from retwall_cad.core.measures import SI
from retwall_cad.core.model import Point
from retwall_cad.drafting import primitives as p
from retwall_cad.drafting.dimensions import EXTENSION_GAP, TEXT_GAP, TICK
from retwall_cad.drafting.lettering import TEXT, cad_width, text_width
from retwall_cad.drafting.page import Sheet

DIMENSION_STYLE = "RETWALL"
VIEWPORT_LAYER = "RW-VIEWPORT"
PLOT_STYLE = "monochrome.ctb"
_ONE_TO_ONE = 16
# For each system: the code of the drawing's unit, and how its dimensions are written.
_UNITS = {"SI": 4, "US": 1}
_FORMATS = {
    "SI": {"dimdec": 0, "dimzin": 8, "dimlunit": 2},
    "US": {"dimdec": 2, "dimzin": 3, "dimlunit": 4, "dimfrac": 2},
}
_ALIGNMENTS = {
    "left": TextEntityAlignment.LEFT,
    "centre": TextEntityAlignment.CENTER,
    "right": TextEntityAlignment.RIGHT,
}
# Just after the first character of anything that a CAD program would take for a control code.
# No escape for these is read alike by LibreCAD and AutoCAD, so the text is parted there.
_CONTROL_CODE = re.compile(r"(?<=%)(?=[%<])|(?<=\\)(?=.)")
_MTEXT_CODE = re.compile(r"%[%<]|[\\{}^]")


def dxf_bytes(sheet: Sheet) -> bytes:
    with _fixed_metadata():
        document = new("R2013", units=_UNITS[sheet.units.name])
        _Writer(document, sheet).write()
        # ezdxf collects these through a set, whose order changes from run to run.
        for name in sorted(document.entitydb.dxf_types_in_use()):
            document.classes.add_class(name)
        stream = io.StringIO()
        document.write(stream)
    return stream.getvalue().encode("utf-8")


@contextmanager
def _fixed_metadata() -> Iterator[None]:
    """Constant dates and identifiers, so that one input always gives the same bytes."""
    options = ezdxf.options  # type: ignore[attr-defined]
    before = options.write_fixed_meta_data_for_testing
    options.write_fixed_meta_data_for_testing = True
    try:
        yield
    finally:
        options.write_fixed_meta_data_for_testing = before


def _paper_name(size: str) -> str:
    """As AutoCAD's PDF plotter names a paper that prints to its edges."""
    series, _, letter = size.rpartition("-")
    return f"{series or 'ISO'}_full_bleed_{letter}"


def _paragraph_of(item: p.Primitive) -> str:
    return item.paragraph if isinstance(item, p.Text) else ""


class _Writer:
    def __init__(self, document: Drawing, sheet: Sheet) -> None:
        self._document, self._sheet = document, sheet
        # From mm on paper to the drawing's unit.
        self._scale = sheet.scale / sheet.units.size("mm")
        self._space = document.modelspace()
        self._layers, self._style = sheet.layers, sheet.text_style

    def write(self) -> None:
        self._tables()
        for paragraph, items in itertools.groupby(self._sheet.items, _paragraph_of):
            if paragraph:
                self._paragraph([item for item in items if isinstance(item, p.Text)])
            else:
                for item in items:
                    self._draw(item)
        self._model_view()
        self._layout()

    def _on_layer(self, item: p.Primitive) -> dict[str, Any]:
        return {"layer": self._layers[item.layer]["name"]}

    def _draw(self, item: p.Primitive) -> None:
        attributes = self._on_layer(item)
        if isinstance(item, p.Line):
            self._line(item, attributes)
        elif isinstance(item, p.Solid):
            self._space.add_solid(self._points(item.points), dxfattribs=attributes)
        elif isinstance(item, p.Leader):
            attributes |= {"has_arrowhead": int(item.arrow), "has_hookline": 0}
            points = self._points(item.points)
            self._space.add_leader(points, DIMENSION_STYLE, dxfattribs=attributes)
        elif isinstance(item, p.Circle):
            self._circle(item, attributes)
        elif isinstance(item, p.Text):
            self._text(item, attributes)
        else:
            self._dimension(item, attributes)

    def _point(self, point: Point) -> Point:
        return round(float(point[0]) * self._scale, 3), round(float(point[1]) * self._scale, 3)

    def _points(self, points: tuple[Point, ...]) -> list[Point]:
        return [self._point(point) for point in points]

    def _tables(self) -> None:
        document, scale = self._document, self._scale
        if self._style["name"] in document.styles:
            document.styles.get(self._style["name"]).dxf.font = self._style["font"]
        else:
            document.styles.add(self._style["name"], font=self._style["font"])
        for layer in self._layers.values():
            if layer["name"] in document.layers:
                # An office may put several kinds of line on one layer; the first sets its look.
                continue
            linetype = "Continuous"
            if "dashes" in layer:
                # LibreCAD ignores the pattern, and has a fine one under this name.
                linetype = "DASHEDTINY"
                dash, gap = (length * scale for length in layer["dashes"])
                if linetype not in document.linetypes:
                    document.linetypes.add(linetype, [dash + gap, dash, -gap])
            weight = round(100 * layer["weight"])
            added = document.layers.add(
                layer["name"], color=layer["colour"], linetype=linetype, lineweight=weight
            )
            if not layer.get("shown", True):
                # LibreCAD hides only a layer that is frozen.
                added.off()
                added.freeze()
        # LibreCAD redraws dimensions from the header and AutoCAD from the style: set both alike.
        sizes = {"dimtxt": TEXT, "dimtsz": TICK, "dimasz": p.ARROW, "dimgap": TEXT_GAP}
        sizes |= {"dimexo": EXTENSION_GAP, "dimexe": EXTENSION_GAP}
        variables = {
            **{name: self._sheet.units.value(size, "mm") for name, size in sizes.items()},
            "dimscale": self._sheet.scale, "dimlfac": 1, "dimtxsty": self._style["name"],
            "dimtad": 1, "dimtih": 0, "dimtoh": 0, "dimtofl": 1, "dimtmove": 2, "dimdle": 0,
            "dimdsep": ord("."), "dimrnd": 0,
            "dimclrd": 0, "dimclre": 0, "dimclrt": 0, "dimlwd": -2, "dimlwe": -2,
        }  # fmt: skip
        variables |= _FORMATS[self._sheet.units.name]
        document.dimstyles.new(DIMENSION_STYLE, dict(variables))
        header = {f"${name.upper()}": value for name, value in variables.items()}
        header |= {"$DIMSTYLE": DIMENSION_STYLE, "$TEXTSTYLE": self._style["name"]}
        header |= {"$MEASUREMENT": int(self._sheet.units is SI), "$LWDISPLAY": 1}
        # Dashes are sized in the model, and the viewport must not scale them again.
        header["$PSLTSCALE"] = 0
        for name, value in header.items():
            document.header[name] = value

    def _line(self, item: p.Line, attributes: dict[str, Any]) -> None:
        points = self._points(item.points)
        if len(points) == 2:
            self._space.add_line(points[0], points[1], dxfattribs=attributes)
            return
        bulges = item.bulges or (0.0,) * len(points)
        vertices = [(x, y, round(bulge, 6)) for (x, y), bulge in zip(points, bulges, strict=True)]
        self._space.add_lwpolyline(vertices, format="xyb", close=item.closed, dxfattribs=attributes)

    def _circle(self, item: p.Circle, attributes: dict[str, Any]) -> None:
        radius = round(item.radius * self._scale, 3)
        if not item.filled:
            self._space.add_circle(self._point(item.at), radius, dxfattribs=attributes)
            return
        name = f"CUT-BAR-{2 * radius:g}".replace(".", "_")
        if name not in self._document.blocks:
            block = self._document.blocks.new(name)
            block.add_circle((0, 0), radius, dxfattribs=attributes)
            hatch = block.add_hatch(color=256, dxfattribs=attributes)
            hatch.paths.add_polyline_path([(-radius, 0, 1), (radius, 0, 1)])
        self._space.add_blockref(name, self._point(item.at), dxfattribs=attributes)

    def _text(self, item: p.Text, attributes: dict[str, Any]) -> None:
        attributes |= {"style": self._style["name"], "height": item.height * self._scale}
        narrowing = min(text_width(item.text) / max(cad_width(item.text), 1e-9), 1)
        attributes["width"] = math.floor(100 * narrowing) / 100 or 1
        # In DXF a caret is written with a space after it.
        parts = [part.replace("^", "^ ") for part in _CONTROL_CODE.split(item.text)]
        if len(parts) == 1:
            text = self._space.add_text(
                parts[0], rotation=90 if item.upright else 0, dxfattribs=attributes
            )
            text.set_placement(self._point(item.at), align=_ALIGNMENTS[item.align])
            return
        x, y = item.box[0], item.at[1]
        for part in parts:
            self._space.add_text(part, dxfattribs=attributes).set_placement(self._point((x, y)))
            x += narrowing * (cad_width(part.replace("^ ", "^"), item.height) + 0.3 * item.height)

    def _paragraph(self, texts: Sequence[p.Text]) -> None:
        """As one MTEXT. LibreCAD neither wraps nor tabs, so lines are broken and indented here."""
        if any(_MTEXT_CODE.search(text.text) for text in texts):
            for text in texts:
                self._draw(text)
            return
        left, height = min(text.box[0] for text in texts), texts[0].height
        space = cad_width("  ", height) - cad_width(" ", height)
        lines = []
        for _, pieces in itertools.groupby(texts, lambda text: text.at[1]):
            line = ""
            for piece in pieces:
                reached = cad_width(f"{line}I", height) - cad_width("I", height)
                indent = (piece.box[0] - left - reached) / space
                line += " " * math.ceil(indent) + piece.text
            lines.append(line)
        attributes = self._on_layer(texts[-1]) | {"style": self._style["name"]}
        attributes["char_height"] = height * self._scale
        self._space.add_mtext("\\P".join(lines), attributes).set_location(
            self._point((left, texts[0].at[1] + height)),
            attachment_point=MTextEntityAlignment.TOP_LEFT,
        )

    def _in_line(self, item: p.Dimension) -> tuple[Point, Point]:
        """The two points of a dimension, level with the one nearer its line.

        FreeCAD measures straight from one to the other. A plain line carries on to the farther.
        """
        *ends, through = item.points
        axis = int(item.label.upright)
        normal = 1 - axis
        near, far = sorted(ends, key=lambda end: abs(end[normal] - through[normal]))

        def point(distance: float, level: float) -> Point:
            return (level, distance) if axis else (distance, level)

        gap = math.copysign(EXTENSION_GAP, through[normal] - far[normal])
        if abs(far[normal] - near[normal]) > 1e-6:
            extension = (point(far[axis], end[normal] + gap) for end in (far, near))
            self._draw(p.Line(tuple(extension), item.layer))
        start, end = (self._point(point(each[axis], near[normal])) for each in ends)
        if self._sheet.units is SI:
            end = point(round(start[axis] + round(end[axis] - start[axis]), 3), end[normal])
        return start, end

    def _dimension(self, item: p.Dimension, attributes: dict[str, Any]) -> None:
        (start, end), through = self._in_line(item), self._point(item.points[2])
        label, axis = item.label, int(item.label.upright)
        x, y = label.at
        middle = list(self._point((x - label.height / 2, y) if axis else (x, y + label.height / 2)))
        number, space, name = label.text.partition(" ")
        # CAD programs do not all write a fraction alike.
        live = not (item.literal or set("¼½¾") & set(label.text))
        if self._sheet.units is SI and number != f"{abs(end[axis] - start[axis]):.0f}":
            # Half a millimetre may have been rounded the other way.
            live = False
        dimension = self._space.add_linear_dim(
            through,
            start,
            end,
            location=middle,
            text=label.text,
            angle=90 * axis,
            dimstyle=DIMENSION_STYLE,
            dxfattribs=attributes,
        )
        dimension.render()
        if live:
            dimension.dimension.dxf.text = f"<>{space}{name}"
        if item.displaced:
            # LibreCAD moves long text past the end by itself, starting from this point.
            middle[axis] = (start[axis] + end[axis]) / 2
            dimension.dimension.dxf.text_midpoint = middle

    def _model_view(self) -> None:
        width, height = self._point((self._sheet.width, self._sheet.height))
        header = self._document.header
        self._space.reset_extents((0, 0, 0), (width, height, 0))
        header["$EXTMIN"], header["$EXTMAX"] = (0, 0, 0), (width, height, 0)
        self._space.reset_limits((0, 0), (width, height))
        self._document.set_modelspace_vport(1.05 * height, (width / 2, height / 2))

    def _layout(self) -> None:
        """One viewport on the whole sheet, set up to plot as it opens."""
        sheet, document = self._sheet, self._document
        document.layouts.rename("Layout1", sheet.size)
        layout = document.paperspace(sheet.size)
        size = sheet.units.value(sheet.width, "mm"), sheet.units.value(sheet.height, "mm")
        layout.page_setup(
            size,
            margins=(0, 0, 0, 0),
            units="mm" if sheet.units is SI else "inch",
            scale=_ONE_TO_ONE,
            name=_paper_name(sheet.size),
        )
        layout.set_plot_style(PLOT_STYLE, show=False)
        layout.use_plot_styles()
        layout.print_lineweights()
        # Each layout has its own copy of $PSLTSCALE.
        layout.dxf_layout.dxf.layout_flags = 0
        if VIEWPORT_LAYER not in document.layers:
            document.layers.add(VIEWPORT_LAYER).dxf.plot = 0
        width, height = self._point((sheet.width, sheet.height))
        layout.add_viewport((size[0] / 2, size[1] / 2), size, (width / 2, height / 2), height)
        for viewport in layout.viewports():
            viewport.dxf.layer = VIEWPORT_LAYER
