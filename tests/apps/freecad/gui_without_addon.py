import importlib.util

import facts
import FreeCAD
import FreeCADGui
import screen


def work():
    found = {"addon": importlib.util.find_spec("retwall_freecad") is not None}
    for name in ("saved", "model"):
        document = FreeCAD.openDocument(str(facts.FOLDER / f"{name}.FCStd"))
        screen.wait()
        (view,) = FreeCADGui.getDocument(document.Name).mdiViewsOfType("Gui::View3DInventor")
        found[name] = facts.measure(document) | {"red": screen.coloured_share(view, f"{name}-view")}
    return found


screen.run(work)
