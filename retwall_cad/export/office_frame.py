"""Whether an office's drawing is a whole sheet, and if so its paper and the space inside it."""

from collections.abc import Sequence

import shapely

from retwall_cad.drafting.layout import GAP
from retwall_cad.drafting.office import outline
from retwall_cad.drafting.primitives import Box, Line, Primitive
from retwall_cad.drafting.table import WIDTH
from retwall_cad.drafting.templates import template

# The space for drawing takes at least this share of a whole sheet, whose sides are in this ratio.
LEAST_SPACE, SHAPES = 0.55, (1.2, 1.7)
# In mm: by how much a frame may be smaller than its paper, and how exactly either is drawn.
WIDEST_MARGINS, SLACK = 60.0, 2.0


def drawing_space(items: Sequence[Primitive]) -> shapely.Polygon | None:
    """The largest cell that its lines make. None if it is a title block alone."""
    left, bottom, right, top = outline(items)
    lines = [shapely.LineString(item.points) for item in items if isinstance(item, Line)]
    if not lines or not SHAPES[0] * (top - bottom) < right - left < SHAPES[1] * (top - bottom):
        return None
    # Lines that a drafter left a hair apart still close a cell.
    ink = shapely.union_all(lines).buffer(
        (right - left) / 4000, cap_style="square", join_style="mitre"
    )
    cells = shapely.get_parts(shapely.box(left, bottom, right, top).difference(ink))
    space = max(cells, key=lambda cell: cell.area, default=None)
    return space if space and space.area > LEAST_SPACE * (right - left) * (top - bottom) else None


def paper_for(width: float, height: float) -> tuple[float, str] | None:
    """The margins that such a frame leaves on the paper that it suits best, and that paper."""
    margins = {
        name: (w - width, h - height) for name, (w, h) in template("sheet.yaml")["sizes"].items()
    }
    fitting = [
        (abs(sum(each)), name)
        for name, each in margins.items()
        if min(each) >= -SLACK and max(each) <= WIDEST_MARGINS
    ]
    return min(fitting, default=None)


def clear_box(space: shapely.Polygon) -> tuple[Box, float]:
    """A rectangle in the space that is clear but for its bottom right corner, and that corner's
    height."""
    left, bottom, right, top = space.bounds
    taken = shapely.box(*space.bounds).difference(space).buffer(-SLACK, join_style="mitre")
    corner = 0.0
    for part in shapely.get_parts(taken.buffer(SLACK, join_style="mitre")):
        if part.is_empty:
            continue
        x0, y0, x1, y1 = part.bounds
        if x0 >= space.bounds[2] - WIDTH - GAP / 2 and y0 <= bottom + SLACK:
            corner = max(corner, y1)
            continue
        cuts = (
            (max(left, x1), bottom, right, top),
            (left, max(bottom, y1), right, top),
            (left, bottom, min(right, x0), top),
            (left, bottom, right, min(top, y0)),
        )
        left, bottom, right, top = max(cuts, key=lambda b: (b[2] - b[0]) * (b[3] - b[1]))
    return (left, bottom, right, top), max(corner - bottom, 0.0)
