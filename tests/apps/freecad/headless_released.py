"""Opens a document that an earlier release saved, and recomputes it."""

import facts
import FreeCAD


def work():
    document = FreeCAD.openDocument(str(facts.FOLDER / "garden-wall.FCStd"))
    opened = facts.measure(document)
    document.RetainingWall.touch()
    document.recompute()
    return {"opened": opened, "recomputed": facts.measure(document)}


facts.report(work)
