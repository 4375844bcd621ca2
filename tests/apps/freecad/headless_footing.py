"""Opens a footing, then changes its thickness."""

import facts
import FreeCAD


def measure(document):
    (slab,) = (each.Shape for each in facts.of_type(document, "Structure"))
    bars = [each.Shape for each in facts.of_type(document, "Rebar") if "starters" not in each.Label]
    corners = (vertex.Point for shape in bars for vertex in shape.Solids[-1].Vertexes)
    return facts.measure(document, 160) | {
        "strays": sum(not slab.isInside(p, 0, True) for p in corners)
    }


def work():
    document = FreeCAD.openDocument(str(facts.FOLDER / "model.FCStd"))
    opened = measure(document)
    document.RetainingWall.FootingThickness = "0.8 m"
    document.recompute()
    return {"opened": opened, "changed": measure(document)}


facts.report(work)
