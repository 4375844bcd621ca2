"""The notes, the title block and the stamp, filled in from a result."""

import dataclasses
import re
from collections.abc import Iterator, Mapping, Sequence
from itertools import count

from retwall_cad.drafting.lettering import LINE_PITCH, PARAGRAPH_PITCH, TEXT, unnarrowed_width, wrap
from retwall_cad.drafting.office import outline
from retwall_cad.drafting.primitives import Line, Primitive, Text, rectangle
from retwall_cad.drafting.table import WIDTH, Column, Row, joined, row
from retwall_cad.drafting.templates import filled, placeholders, template, template_text
from retwall_cad.inputs.spec import Project
from retwall_cad.results.result import STAMP, Result

PAD, NOTE_INDENT, DATA_NAMES = 2.0, 7.0, 38.0
REVISIONS = (
    Column("REV", 18, "left"),
    Column("DATE", 34, "left"),
    Column("DESCRIPTION", WIDTH - 132, "left"),
    Column("BY", 40, "left"),
    Column("CHECKED", 40, "left"),
)
TITLE_FIELDS = (*vars(Project()), "title", "page", "sheet", "scale")
# Smaller sizes of lettering that a long name may take; the last is the least of ISO 3098.
SMALLER = (3.5, TEXT, 1.8)


def _lines(name: str, values: Mapping[str, str | None]) -> list[str]:
    """Those of the template `name` whose placeholders all have values."""
    lines = [line for line in template_text(name).splitlines() if line.strip() and line[0] != "#"]
    return [
        filled(line, values, name).strip()
        for line in lines
        if all(values[each] is not None for each in placeholders(line, values, name))
    ]


def _is_heading(line: str) -> bool:
    return line.startswith("[") and line.endswith("]")


def notes(name: str, values: Mapping[str, str | None], width: float) -> list[Primitive]:
    """From the template `name`. A heading with no note under it is left out."""
    lines, numbers = _lines(name, values), count(1)
    items: list[Primitive] = [Text("NOTES", (PAD, -6), 4.0, layer="titles")]
    y, pitch = -12.0, PARAGRAPH_PITCH * TEXT
    for line, following in zip(lines, [*lines[1:], "[]"], strict=True):
        if not _is_heading(line):
            items.append(Text(f"{next(numbers)}.", (PAD, y), paragraph=name))
            for part in wrap(line, width - 2 * PAD - NOTE_INDENT, measure=unnarrowed_width):
                items.append(Text(part, (PAD + NOTE_INDENT, y), paragraph=name))
                y -= pitch
        elif not _is_heading(following):
            items.append(Text(line[1:-1].upper(), (PAD, y), layer="titles", paragraph=name))
            y -= pitch
    return [*items, rectangle(0, y + 1, width, 0, "table")]


def design_data(name: str, values: Mapping[str, str | None], width: float) -> list[Primitive]:
    columns = Column("", DATA_NAMES, "left"), Column("", width - DATA_NAMES, "left")
    pairs = (line.partition(":")[::2] for line in _lines(name, values))
    cells = ((what, words.strip()[:1].upper() + words.strip()[1:]) for what, words in pairs)
    heading: Row = [Text("DESIGN DATA", (PAD, -6), 4.0, layer="titles")], -8.5
    items, bottom = joined(heading, *(row(columns, each) for each in cells))
    ruled = Line(((0, heading[1]), (width, heading[1])), "table")
    return [*items, ruled, rectangle(0, bottom, width, 0, "table")]


def revisions(project: Project) -> list[Primitive]:
    """It reads up from its headings, and has lines left for later issues."""
    given = project.revision, project.date, "", project.designed_by, project.checked_by
    this = given if project.revision else ("",) * len(given)
    rows = [row(REVISIONS, cells, 6.5) for cells in (("",) * len(given), this)]
    items, bottom = joined(*rows, row(REVISIONS, [each.heading for each in REVISIONS]))
    return [*items, rectangle(0, bottom, WIDTH, 0, "table")]


def _fitted(
    text: str, left: float, top: float, width: float, height: float, size: float
) -> Iterator[Text]:
    for trial in (size, *SMALLER):
        lines = wrap(text, width, trial)
        if trial <= size and len(lines) * 1.5 * trial <= height + 0.5:
            break
    first = top - (height - (len(lines) - 1) * 1.5 * trial + trial) / 2
    for number, line in enumerate(filter(None, lines)):
        yield Text(
            line,
            (left, first - number * 1.5 * trial),
            trial,
            layer="titles" if trial > TEXT else "text",
        )


def title_values(
    result: Result, subject: str, sheet: str, scales: Sequence[float], page: tuple[int, int]
) -> dict[str, str]:
    scale = ", ".join(map(result.code.units.scale, dict.fromkeys(scales)))
    title = re.sub(r"(?<=\d) M\b", " m", result.title.upper())
    return dataclasses.asdict(result.spec.project) | {
        "title": f"{title}: {subject}",
        "page": f"{page[0]} OF {page[1]}",
        "sheet": sheet,
        "scale": "AS SHOWN" if len(set(scales)) > 1 else scale or "NOT TO SCALE",
    }


def office_block(
    block: Sequence[Primitive], values: dict[str, str], width: float
) -> list[Primitive]:
    """At its own size, or shrunk to `width`."""
    left, _, right, _ = outline(block)
    share = min(width / max(right - left, 1e-9), 1)
    items: list[Primitive] = []
    for item in block:
        if isinstance(item, Line):
            items.append(Line(tuple((share * x, share * y) for x, y in item.points), item.layer))
        elif isinstance(item, Text) and (text := filled(item.text, values, "title_block.dxf")):
            at, height = (share * item.at[0], share * item.at[1]), share * item.height
            items.append(dataclasses.replace(item, text=text, at=at, height=height))
    return items


def title_block(values: dict[str, str], width: float, name: str) -> list[Primitive]:
    items: list[Primitive] = []
    top = 0.0
    for cells in template(name):
        left, bottom = 0.0, top - cells["height"]
        for cell in cells["cells"]:
            space = cell["share"] * width
            items.append(Text(cell["caption"], (left + PAD, top - 4)))
            text = filled(cell["text"], values, name)
            items += _fitted(
                text, left + PAD, top - 5, space - 2 * PAD, cells["height"] - 5.5, cell["size"]
            )
            if left > 0:
                items.append(Line(((left, top), (left, bottom)), "table"))
            left += space
        items.append(Line(((0, bottom), (width, bottom)), "table"))
        top = bottom
    return [*items, rectangle(0, top, width, 0, "frame")]


def stamp(result: Result, width: float, large: bool) -> list[Primitive]:
    size = 10.0 if large else 5.0
    items: list[Primitive] = [Text(STAMP, (width / 2, -1.4 * size), size, "centre", "stamp")]
    y = -1.4 * size - 6
    for line in wrap(f"This {result.noun} fails: {result.failing_ids}.", width - 4 * PAD):
        items.append(Text(line, (width / 2, y), align="centre"))
        y -= LINE_PITCH
    return [*items, rectangle(0, y + 1, width, 0, "stamp")]
