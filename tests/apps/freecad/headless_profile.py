"""Opens a wall along a profile, then changes the profile and takes it away."""

import facts
import FreeCAD


def measure(document):
    concrete = [each.Shape for each in facts.of_type(document, "Structure")]
    cages = [each.Shape for each in document.Objects if each.Label.startswith("Bars of")]
    whole = concrete[0].fuse(concrete[1:])
    solids = [solid for cage in cages for solid in cage.Solids]
    return {
        "concrete": sum(shape.Volume for shape in concrete) / 1e9,
        "top": max(shape.BoundBox.ZMax for shape in concrete) / 1000,
        "bars": [len(cage.Solids) for cage in cages],
        "steel": sum(solid.Volume for solid in solids) * 7850e-9,
        "strays": sum(
            not whole.isInside(v.Point, 0, True) for s in solids[::7] for v in s.Vertexes
        ),
        "pages": len(document.findObjects("TechDraw::DrawPage")),
        "valid": all(each.isValid() for each in document.Objects),
    }


def work():
    document, profile = (
        FreeCAD.openDocument(str(facts.FOLDER / "model.FCStd")),
        facts.FOLDER / "levels.csv",
    )
    found = {"opened": measure(document)}
    for step, change in (
        ("changed", (facts.FOLDER / "later.csv").replace),
        ("gone", type(profile).unlink),
    ):
        change(profile)
        document.RetainingWall.touch()
        document.recompute()
        found[step] = measure(document)
    return found


facts.report(work)
