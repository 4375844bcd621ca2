"""A user's sitting: make a wall, edit it, undo, save, reopen, edit, export and delete."""

import facts
import FreeCAD
import FreeCADGui
import screen
from PySide import QtGui

OK, CANCEL = QtGui.QDialogButtonBox.Ok, QtGui.QDialogButtonBox.Cancel


def set_height(text, then="Every check passes"):
    screen.widget("wall.retained_height").setText(text)
    screen.wait_for_label(then)


def checks():
    (tree,) = [
        t for t in screen.WINDOW.findChildren(QtGui.QTreeWidget) if t.headerItem().text(0) == "Used"
    ]
    rows = map(tree.topLevelItem, range(tree.topLevelItemCount()))
    return {row.text(1): row.text(0) for row in rows}


def work():
    found = {}
    FreeCADGui.activateWorkbench("RetainingWallWorkbench")
    toolbar = screen.WINDOW.findChild(QtGui.QToolBar, "Retaining Wall")
    found["buttons"] = [action.text() for action in toolbar.actions() if not action.icon().isNull()]

    found["documents"] = [len(FreeCAD.listDocuments())]
    FreeCADGui.runCommand("Retwall_New")
    screen.wait_for_label("Every check passes")
    found["documents"].append(len(FreeCAD.listDocuments()))
    screen.press(CANCEL)

    screen.answering(facts.FOLDER / "wall.yaml", lambda: FreeCADGui.runCommand("Retwall_Open"))
    screen.wait_for_label("Every check passes")
    found["fields"] = [each.objectName() for each in screen.WINDOW.findChildren(QtGui.QWidget)]
    found["checks"] = checks()
    screen.press(OK)
    document = FreeCAD.ActiveDocument
    found["made"] = facts.measure(document)
    found["red"] = screen.coloured_share(FreeCADGui.ActiveDocument.ActiveView, "view")

    FreeCADGui.runCommand("Retwall_Edit")
    screen.wait_for_label("Every check passes")
    screen.picture("panel")
    set_height("4000", then="did you mean")
    screen.press(OK)
    screen.picture("fault")
    found["fault"] = {"labels": screen.labels(), "checks": checks(), "steps": document.UndoNames}
    set_height("2500 mm")
    screen.answering(facts.FOLDER / "saved.yaml", screen.widget("Save file...").click)
    screen.press(OK)
    found["edited"] = facts.measure(document) | {"steps": document.UndoNames}

    FreeCADGui.runCommand("Std_Undo")
    found["undone"] = facts.measure(document)
    FreeCADGui.runCommand("Std_Redo")
    found["redone"] = facts.measure(document)
    FreeCADGui.runCommand("Std_Undo")
    document.recompute()
    document.saveAs(str(facts.FOLDER / "saved.FCStd"))
    FreeCAD.closeDocument(document.Name)

    document = FreeCAD.openDocument(str(facts.FOLDER / "saved.FCStd"))
    found["reopened"] = facts.measure(document)
    for name in ("RetainingWall", "Member"):
        FreeCADGui.ActiveDocument.toggleTreeItem(document.getObject(name), 2)
    FreeCADGui.Selection.addSelection(document.RetainingWall)
    screen.picture("model")
    FreeCADGui.Selection.clearSelection()
    document.Schedule.ViewObject.doubleClicked()
    screen.picture("schedule")
    document.Page.ViewObject.doubleClicked()
    screen.wait()
    FreeCADGui.SendMsgToActiveView("ViewFit")
    screen.picture("page")
    found["pages"] = [screen.page_on_screen()]

    FreeCADGui.Selection.addSelection(facts.of_type(document, "Rebar")[0])
    macro = FreeCAD.getUserMacroDir(True) + "RetainingWall.FCMacro"
    FreeCADGui.doCommand(f"import runpy; runpy.run_path({macro!r}, run_name='__main__')")
    set_height("3")
    screen.press(CANCEL)
    found["cancelled"] = facts.measure(document)
    document.RetainingWall.ViewObject.doubleClicked()
    screen.answering(facts.FOLDER / "saved.yaml", screen.widget("Load file...").click)
    screen.press(OK)
    found["edited_again"] = facts.measure(document)

    for command in ("Std_Undo", "Std_Redo"):
        found["pages"].append(screen.page_on_screen())
        FreeCADGui.runCommand(command)
    found["pages"].append(screen.page_on_screen())

    (facts.FOLDER / "exported").mkdir()
    found["export"] = screen.answering(
        facts.FOLDER / "exported", lambda: FreeCADGui.runCommand("Retwall_Export")
    )

    FreeCADGui.Selection.clearSelection()
    FreeCADGui.Selection.addSelection(document.RetainingWall)
    screen.answering("", lambda: FreeCADGui.runCommand("Std_Delete"))
    screen.wait()
    windows = screen.WINDOW.findChild(QtGui.QMdiArea).subWindowList()
    found["left"] = [each.Name for each in document.Objects]
    found["left"] += [w.windowTitle() for w in windows if w.windowTitle().startswith("Drawing")]

    FreeCADGui.runCommand("Retwall_New")
    screen.wait_for_label("Every check passes")
    screen.widget("wall.heel").setText("0.3")
    screen.widget("wall.toe").setText("0.5")
    screen.wait_for_label("NOT FOR CONSTRUCTION")
    screen.picture("failing")

    screen.answering(facts.FOLDER / "layers.yaml", screen.widget("Load file...").click)
    screen.widget("group").setCurrentText("Backfill")
    table = screen.widget("backfill.layers")
    table.item(0, 0).setText("1500")
    screen.wait_for_label("Row 1, thickness: 1500 m is out of range")
    screen.picture("table-fault")
    table.item(0, 0).setText("1500 mm")
    screen.wait_for_label("Every check passes")
    screen.picture("table")
    screen.press(OK)
    found["layered"] = facts.measure(document)
    return found


screen.run(work)
