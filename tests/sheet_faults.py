"""What a drafter would mark in red, found from a sheet's primitives."""

import numpy as np
import shapely

from retwall_cad.drafting import primitives as p

FRAME = 10


def _dimension_lines(dimension):
    start, end, through = dimension.points
    if dimension.label.upright:
        feet = [(through[0], start[1]), (through[0], end[1])]
    else:
        feet = [(start[0], through[1]), (end[0], through[1])]
    return shapely.LineString([start, *feet, end])


def _stroke(item):
    if isinstance(item, p.Circle):
        return shapely.Point(item.at).buffer(item.radius, quad_segs=4).exterior
    if isinstance(item, p.Dimension):
        return _dimension_lines(item)
    closed = isinstance(item, p.Solid) or getattr(item, "closed", False)
    return shapely.LineString([*item.points, *item.points[:1] * closed])


def sheet_faults(sheet):
    texts = [i.label if isinstance(i, p.Dimension) else i for i in sheet.items]
    texts = [text for text in texts if isinstance(text, p.Text)]
    boxes = [shapely.box(*text.box) for text in texts]
    tree = shapely.STRtree(boxes)
    faults = [f"small text {text.text!r}" for text in texts if text.height < 2.5]
    faults += [
        f"{texts[i].text!r} on {texts[j].text!r}"
        for i, j in tree.query(boxes, "intersects").T
        if i < j
    ]
    drawn = [
        item
        for item in sheet.items
        if not isinstance(item, p.Text) and sheet.layers[item.layer].get("shown", True)
    ]
    faults += [
        f"{texts[j].text!r} on a line of {drawn[i].layer}"
        for i, j in tree.query([_stroke(item) for item in drawn], "intersects").T
    ]
    leaders = np.array([_stroke(item) for item in drawn if isinstance(item, p.Leader)], object)
    faults += [
        f"leaders cross near {leaders[i].coords[-1]}"
        for i, j in shapely.STRtree(leaders).query(leaders, "crosses").T
        # Bars that lie behind each other share an arrow.
        if i < j and leaders[i].coords[0] != leaders[j].coords[0]
    ]
    left, bottom, right, top = p.bounds(sheet.items[1:])
    if min(left, bottom, sheet.width - right, sheet.height - top) < FRAME - 0.01:
        faults.append("something lies outside the frame")
    return faults


def largest_hole(sheet, cell=10):
    """The largest blank rectangle that is no mere strip, as a share of the paper."""
    shown = [item for item in sheet.items if sheet.layers[item.layer].get("shown", True)]
    ink = [shapely.box(*i.box) if isinstance(i, p.Text) else _stroke(i) for i in shown]
    x, y = np.meshgrid(np.arange(0, sheet.width, cell), np.arange(0, sheet.height, cell))
    blank = np.ones(x.shape, bool)
    blank.flat[
        shapely.STRtree(ink).query(shapely.box(x, y, x + cell, y + cell).ravel(), "intersects")[0]
    ] = False
    best = 0
    for top in range(len(blank)):
        for rows, free in enumerate(np.logical_and.accumulate(blank[top:]), 1):
            run = max(map(len, free.tobytes().split(b"\0")))
            best = max(best, rows * run if min(rows, run) * cell >= 60 else 0)
    return best / blank.size
