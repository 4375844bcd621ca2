import facts
import FreeCAD
import importDXF


def work():
    FreeCAD.ParamGet("User parameter:BaseApp/Preferences/Mod/Draft").SetBool("dxftext", True)
    document = FreeCAD.newDocument()
    importDXF.insert(str(facts.FOLDER / "drawing.dxf"), document.Name)
    box = FreeCAD.BoundBox()
    edges = [
        edge for each in document.Objects if hasattr(each, "Shape") for edge in each.Shape.Edges
    ]
    for edge in edges:
        box.add(edge.BoundBox)
    texts = [
        line
        for each in document.Objects
        for line in getattr(each, "LabelText", getattr(each, "Text", []))
    ]
    return {
        "size": [box.XLength, box.YLength],
        "lengths": [edge.Length for edge in edges],
        "texts": texts,
    }


facts.report(work)
