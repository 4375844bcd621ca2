"""Opens the command line's model, measures every bar, then edits the wall by its properties."""

import facts
import FreeCAD
import Part


def outside_concrete(document):
    """How many bars are not wholly inside it."""
    first, *others = (each.Shape for each in facts.of_type(document, "Structure"))
    concrete = first.fuse(others).removeSplitter()
    strays = 0
    for rebar in facts.of_type(document, "Rebar"):
        # A set is even and the concrete a prism, so its end bars stand for the rest.
        for solid in (rebar.Shape.Solids[0], rebar.Shape.Solids[-1]):
            strays += solid.cut(concrete).Volume > 1e-6
        strays += sum(
            not concrete.isInside(s.Vertexes[0].Point, 0, True) for s in rebar.Shape.Solids
        )
    return strays


def starts(document):
    """Where each bar begins, by mark."""
    found = {}
    for rebar in facts.of_type(document, "Rebar"):
        start = rebar.Base.Points[0]
        for solid, placement in zip(rebar.Shape.Solids, rebar.PlacementList, strict=True):
            point = placement.multVec(start)
            assert solid.BoundBox.isInside(point) or solid.distToShape(Part.Vertex(point))[0] < 1e-3
            found.setdefault(rebar.Mark, []).append(list(point))
    return found


def work():
    document = FreeCAD.openDocument(str(facts.FOLDER / "model.FCStd"))
    wall, found = document.RetainingWall, {}
    found["opened"] = facts.measure(document)
    found["strays"], found["starts"] = outside_concrete(document), starts(document)

    document.UndoMode = 1
    document.openTransaction("Lower")
    wall.RetainedHeight = "2 m"
    document.recompute()
    document.commitTransaction()
    found["lower"] = facts.measure(document)

    document.undo()
    document.recompute()
    found["undone"] = facts.measure(document)
    document.redo()
    document.recompute()
    found["redone"] = facts.measure(document)

    wall.RetainedHeight = "40 m"
    document.recompute()
    found["refused"] = facts.measure(document) | {"message": wall.getStatusString()}

    wall.RetainedHeight, wall.Toe, wall.Batter, wall.KeyDepth = "3 m", 0, "both", "400 mm"
    wall.Length, wall.BackfillUnitWeight, wall.FoundationAllowableBearing = "13 m", 19, "0.25 MPa"
    wall.ProjectName = "=1+2 <b>"
    document.recompute()
    found["l_wall"] = facts.measure(document) | {"strays": outside_concrete(document)}

    wall.Placement.Base = (0, 0, 5000)
    document.recompute()
    found["moved"] = facts.measure(document) | {"strays": outside_concrete(document)}

    document.removeObject(facts.of_type(document, "Rebar")[0].Name)
    wall.touch()
    document.recompute()
    found["mended"] = facts.measure(document) | {"strays": outside_concrete(document)}

    # As a document from a release that had one key fewer.
    wall.removeProperty("CarbonSteel")
    # And whose rates were always rupees, with no switch to leave them open.
    wall.RatesSteel = 80
    wall.removeProperty("ChooseRatesSteel")
    wall.removeProperty("RatesCurrency")
    document.saveAs(str(facts.FOLDER / "earlier.FCStd"))
    FreeCAD.closeDocument(document.Name)
    document = FreeCAD.openDocument(str(facts.FOLDER / "earlier.FCStd"))
    found["earlier"] = facts.measure(document) | {"carbon": document.RetainingWall.CarbonSteel}
    found["earlier"]["rate"] = (
        document.RetainingWall.RatesSteel,
        document.RetainingWall.ChooseRatesSteel,
    )

    wall = document.RetainingWall
    wall.Type, wall.ChooseToe, wall.Key, wall.Length = "counterfort", True, "auto", "5 m"
    wall.RibsSpacing, wall.Placement.Base = "2.8 m", (0, 0, 0)
    document.recompute()
    found["counterfort"] = facts.measure(document) | {"strays": outside_concrete(document)}
    wall.Type, wall.RibsSpacing = "gravity", 0
    document.recompute()
    found["gravity"] = facts.measure(document)
    return found


facts.report(work)
