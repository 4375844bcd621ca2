"""The objects a wall owns. Each has a key, and is reused for as long as that key is wanted."""

import math
import re
import tempfile
from bisect import bisect
from collections.abc import Callable
from pathlib import Path
from typing import Any

import ArchRebar
import ArchStructure
import FreeCAD
from draftobjects.wire import Wire

from retwall_freecad import looks, observer, solids
from retwall_freecad.observer import KEY, SCHEDULE_AREA

READ_ONLY, HIDDEN = 1, 2
IFC_TYPES = {"stem": "Wall", "rib": "Wall"} | dict.fromkeys(
    ("base", "key", "footing", "beam"), "Footing"
)
COLUMN_WIDTHS = {"B": 150, "C": 230}


def complete(wall: Any) -> bool:
    return bool(len(wall.Parts) == wall.PartCount > 0)


def place(wall: Any) -> None:
    for part in wall.Parts:
        if getattr(part, KEY).startswith(("concrete", "bar")) and part.Placement != wall.Placement:
            part.Placement = wall.Placement
    # Moving a solid needs no recompute, and one would rebuild every bar.
    for part in wall.Parts:
        part.purgeTouched()


def update(wall: Any, content: dict[str, Any]) -> None:
    builder = _Builder(wall)
    try:
        builder.build(content)
    finally:
        # Even after a failure, every part stays the wall's to reuse or remove.
        wall.Parts = builder.owned


class _Builder:
    def __init__(self, wall: Any) -> None:
        self._wall, self._document = wall, wall.Document
        self._spare = {getattr(part, KEY): part for part in wall.Parts}
        self._used: list[Any] = []

    @property
    def owned(self) -> list[Any]:
        return [*self._used, *self._spare.values()]

    def build(self, content: dict[str, Any]) -> None:
        wall = self._wall
        wall.PartCount = 0
        # A mark may pass to another member, and no object can be in two groups.
        for group in (part for key, part in self._spare.items() if key.startswith("group")):
            _fill(group, [])
        members = self.by_panel(content) if content["panels"] else self.by_member(content)
        groups = [self.group(member, held) for member, held in members.items()]
        schedule = [self.schedule(content["schedule"])] if content["schedule"] else []
        pages = [self.page(number, svg) for number, svg in enumerate(content["sheets"], 1)]
        _fill(wall, [*groups, *schedule, *pages])
        unwanted, self._spare = list(self._spare.values()), {}
        observer.remove(self._document, unwanted)
        wall.PartCount = len(self._used)

    def by_member(self, content: dict[str, Any]) -> dict[str, list[Any]]:
        members: dict[str, list[Any]] = {}
        hosts = {}
        for number, prism in enumerate(content["concrete"]):
            hosts[prism["member"]] = self.concrete(number, prism)
            members.setdefault(prism["member"], []).append(hosts[prism["member"]])
        for bar in content["bars"]:
            host = hosts.get(bar["member"], hosts.get("base") or hosts["footing"])
            members.setdefault(bar["member"], []).extend(self.rebars(bar, host))
        return members

    def by_panel(self, content: dict[str, Any]) -> dict[str, list[Any]]:
        """Each panel's bars are one shape, since a rebar for each set would take minutes."""
        names, starts = zip(*content["panels"], strict=True)
        members: dict[str, list[Any]] = {name: [] for name in names}
        sets: dict[str, list[Any]] = {name: [] for name in names if content["bars"]}
        for number, prism in enumerate(content["concrete"]):
            name = names[bisect(starts, prism["from"] + 1) - 1]
            members[name].append(self.concrete(number, prism))
        for bar in content["bars"]:
            for run in bar["sets"]:
                sets[names[bisect(starts, run["path"][0][1]) - 1]].append((bar, run))
        cages = solids.Cages()
        for name, held in sets.items():
            cage = self._part(f"bars {name}", "Part::Feature", "Bars", f"Bars of {name}")
            cage.Shape = cages.compound(held)
            members[name].append(cage)
        return members

    def _part(
        self, key: str, kind: str, name: str, label: str, proxy: Callable[[Any], Any] | None = None
    ) -> Any:
        # Arch's own makeRebar would recompute the document, which is already under way.
        part = self._spare.pop(key, None)
        if part is None:
            part = self._document.addObject(kind, name)
            part.addProperty("App::PropertyString", KEY, "Base")
            part.setEditorMode(KEY, HIDDEN)
            setattr(part, KEY, key)
            if proxy:
                proxy(part)
            looks.dress(part)
        if not part.Label.startswith(label):
            part.Label = label
        self._used.append(part)
        return part

    def _wire(self, key: str, label: str, points: list[list[float]], closed: bool) -> Any:
        wire = self._part(f"wire {key}", "Part::Part2DObjectPython", "Wire", label, Wire)
        _hold(
            wire,
            Points=[FreeCAD.Vector(*point) for point in points],
            Closed=closed,
            MakeFace=closed,
        )
        return wire

    def concrete(self, number: int, prism: dict[str, Any]) -> Any:
        name, points = prism["member"].title(), [[x, prism["from"], z] for x, z in prism["outline"]]
        if "end_outline" in prism:
            outline = self._part(f"solid {number}", "Part::Feature", "Solid", f"{name} solid")
            outline.Shape = solids.lofted(prism)
        else:
            outline = self._wire(f"concrete {number}", f"{name} outline", points, closed=True)
        structure = self._part(
            f"concrete {number}",
            "Part::FeaturePython",
            "Structure",
            f"{name} {prism['material']}",
            ArchStructure._Structure,
        )
        structure.IfcType = IFC_TYPES.get(prism["member"], "Building Element Proxy")
        along = {"Normal": FreeCAD.Vector(0, 1, 0), "Height": prism["to"] - prism["from"]}
        _hold(structure, Base=outline, Placement=FreeCAD.Placement(), **along)
        return structure

    def rebars(self, bar: dict[str, Any], host: Any) -> list[Any]:
        """An Arch rebar is one evenly spaced set, so a mark may take several."""
        found = []
        for number, run in enumerate(bar["sets"], 1):
            key, size = f"{bar['mark']} {number}", bar["diameter"]
            # FreeCAD would renumber a label that ended in a digit, to tell two walls' apart.
            label = f"{bar['mark']} {bar['role']} (set {number})"
            path = self._wire(key, f"{label} path", run["path"], closed=False)
            rebar = self._part(
                f"bar {key}", "Part::FeaturePython", "Rebar", label, ArchRebar._Rebar
            )
            pitch = math.hypot(*run["step"])
            _hold(
                rebar,
                Base=path,
                Host=host,
                Mark=bar["mark"],
                Diameter=size,
                # Arch rounds the centreline, in diameters.
                Rounding=bar["bend_radius"] / size + 0.5 if len(run["path"]) > 2 else 0.0,
                Amount=run["count"],
                Direction=FreeCAD.Vector(*run["step"]) / pitch
                if pitch
                else FreeCAD.Vector(0, 1, 0),
                Distance=pitch * (run["count"] - 1),
                OffsetStart=0,
                OffsetEnd=0,
            )
            found.append(rebar)
        return found

    def group(self, member: str, held: list[Any]) -> Any:
        group = self._part(f"group {member}", "App::DocumentObjectGroup", "Member", member.title())
        _fill(group, held)
        return group

    def schedule(self, rows: list[list[Any]]) -> Any:
        sheet = self._part("schedule", "Spreadsheet::Sheet", "Schedule", "Bar bending schedule")
        # clearAll would also remove the key that marks it as ours.
        sheet.clear(SCHEDULE_AREA)
        cells = ((column, cell) for row in rows for column, cell in enumerate(row))
        decimal = {column for column, cell in cells if isinstance(cell, float) and cell % 1}
        for number, row in enumerate(rows, 1):
            for column, cell in enumerate(row):
                if column in decimal and not isinstance(cell, str) and not cell % 1:
                    # FreeCAD 0.20 holds a whole number as another kind, and cannot undo the change.
                    sheet.set(f"{chr(65 + column)}{number}", repr(cell + 1e-9))
                elif cell != "":
                    sheet.set(f"{chr(65 + column)}{number}", _typed(cell))
        sheet.setStyle(f"A1:{chr(64 + len(rows[0]))}1", "bold")
        for letter, width in COLUMN_WIDTHS.items():
            sheet.setColumnWidth(letter, width)
        sheet.recompute()
        return sheet

    def page(self, number: int, svg: str) -> Any:
        """The sheet is the page's template, which every version shows true to size."""
        key, label = (f" {number}", f" ({number})") if number > 1 else ("", "")
        template = self._part(
            f"template{key}", "TechDraw::DrawSVGTemplate", "Template", f"Sheet{label}"
        )
        page = self._part(f"page{key}", "TechDraw::DrawPage", "Page", f"Drawing{label}")
        with tempfile.TemporaryDirectory() as folder:
            path = Path(folder) / f"{template.Name}.svg"
            path.write_text(svg, "utf-8")
            template.Template = str(path)
            template.recompute()
            # The document has its own copy now, and must not look for this one again.
            template.Template = ""
        # A page that is kept updated opens over the model with the document. This one has no views.
        page.Template, page.KeepUpdated = template, False
        return page


def _typed(cell: str | float) -> str:
    """An apostrophe would not do for all text: FreeCAD 0.20 drops it on saving, and then reads the
    mark 01g as one gram."""
    if not isinstance(cell, str):
        return repr(cell)
    if cell[0].isalpha() or cell.isdigit():
        return f"'{cell}"
    # No quoted text can hold a ">", so that is made from its code.
    escaped = re.sub(r"""([\\'"])""", r"\\\1", cell).replace(">", ">> + <<%c>> % 62 + <<")
    return f"=<<{escaped}>> + <<>>"


def _fill(group: Any, held: list[Any]) -> None:
    """Whatever the user has put in the group stays, and so does a part they have moved out."""
    ours = [part for part in held if part.getParentGroup() in (None, group)]
    group.Group = [*ours, *(each for each in group.Group if not hasattr(each, KEY))]


def _hold(part: Any, **values: Any) -> None:
    """Set and recompute. The values are read-only, since an edit would not reach the schedule."""
    for name, value in values.items():
        setattr(part, name, value)
        part.setEditorMode(name, READ_ONLY)
    if not part.recompute() or part.Shape.isNull():
        raise RuntimeError(f"FreeCAD could not build {part.Label}")
