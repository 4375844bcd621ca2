"""The task panel. Nothing reaches the document until it is accepted."""

from concurrent.futures import Future, ThreadPoolExecutor
from typing import Any

import FreeCAD
import FreeCADGui
from PySide import QtCore, QtGui

from retwall_freecad import commands, engine, icon, wall
from retwall_freecad.form import Form, page_of
from retwall_freecad.preview import Preview
from retwall_freecad.properties import Values

# Milliseconds: the pause in typing that starts a design, and how often to look for its end.
PAUSE, POLL = 300, 50
WIDTH = 460


class WallPanel:
    def __init__(self, edited: Any, values: Values | None) -> None:
        self._wall, self._document = edited, edited.Document if edited else FreeCAD.ActiveDocument
        self._worker = ThreadPoolExecutor(max_workers=1)
        self._pending: Future[engine.Result] | None = None
        self.form = QtGui.QWidget()
        self.form.setWindowTitle(commands.TITLE)
        self.form.setWindowIcon(QtGui.QIcon(icon("wall")))
        self._timer = QtCore.QTimer(self.form)
        self._timer.setSingleShot(True)
        self._timer.timeout.connect(self._refresh)
        self.preview, self.fields = Preview(), Form(engine.FIELDS, self._changed)
        buttons = QtGui.QHBoxLayout()
        for text, action in (("Load file...", self._load), ("Save file...", self._save)):
            button = QtGui.QPushButton(text)
            button.setObjectName(text)
            button.clicked.connect(action)
            buttons.addWidget(button)
        layout = QtGui.QVBoxLayout(self.form)
        layout.addWidget(self.preview)
        layout.addWidget(self.fields)
        layout.addLayout(buttons)
        examples = {
            field["path"]: field["example"].split(" ")[0]
            for field in engine.FIELDS
            if field["kind"] == "quantity"
        }
        self.fields.values = values or (
            wall.inputs(edited)
            if edited
            else {path: text for path, text in examples.items() if text}
        )

    def make_room(self) -> None:
        """At its default width the dock would hide the checks' names."""
        dock = self.form
        while dock is not None and not isinstance(dock, QtGui.QDockWidget):
            dock = dock.parentWidget()
        if dock is not None and dock.width() < WIDTH:
            FreeCADGui.getMainWindow().resizeDocks([dock], [WIDTH], QtCore.Qt.Horizontal)

    def _changed(self) -> None:
        if self._pending:
            self._pending.cancel()
        self._pending = None
        self.preview.clear("Designing...")
        self._hint({})
        self._timer.start(PAUSE)

    def _valid_values(self, turn_to_fault: bool = False) -> Values | None:
        try:
            values = engine.tidied(self.fields.values)
        except engine.InputError as error:
            self.fields.show_faults(error.faults)
            self.preview.clear("The input needs mending.")
            if turn_to_fault:
                self.fields.turn_to(page_of(error.faults[0].key.partition("[")[0]))
            return None
        self.fields.show_faults([])
        return values

    def _refresh(self) -> None:
        if self._pending is None:
            if (values := self._valid_values()) is None:
                return
            self._pending = self._worker.submit(engine.result, values)
        if not self._pending.done():
            self._timer.start(POLL)
        elif error := self._pending.exception():
            self.preview.clear(f"The design stopped on a fault in the program: {error!r}")
        else:
            data = self._pending.result().to_dict()
            self.preview.show_result(data)
            self._hint(data.get("geometry", {}))

    def _hint(self, geometry: dict[str, Any]) -> None:
        """An empty size shows what was chosen for it."""
        for path, each in self.fields.inputs.items():
            size: Any = {"footing" if "columns" in geometry else "wall": geometry}
            for name in path.split("."):
                size = size.get(name) if isinstance(size, dict) else None
            each.hint(f"{size:g}" if isinstance(size, float) else "")

    def _load(self) -> None:
        if values := commands.ask_wall_file():
            self.fields.values = values

    def _save(self) -> None:
        if (values := self._valid_values(turn_to_fault=True)) is None:
            return
        path, _ = QtGui.QFileDialog.getSaveFileName(
            self.form, commands.TITLE, "wall.yaml", commands.WALL_FILES
        )
        try:
            if path and (backup := engine.save_file(values, path)):
                commands.tell(f"Kept the file that was there as {backup}", warning=False)
        except OSError as error:
            commands.tell(f"Cannot write {path}: {error.strerror}")

    def accept(self) -> bool:
        if (values := self._valid_values(turn_to_fault=True)) is None:
            return False
        QtGui.QApplication.setOverrideCursor(QtCore.Qt.WaitCursor)
        try:
            if self._document not in FreeCAD.listDocuments().values():
                self._wall, self._document = None, FreeCAD.newDocument()
            wall.apply(self._document, self._wall, values)
        except Exception as error:
            self.preview.clear(f"FreeCAD could not build the wall: {error}")
            return False
        finally:
            QtGui.QApplication.restoreOverrideCursor()
        if self._wall is None:
            for view in FreeCADGui.getDocument(self._document.Name).mdiViewsOfType(
                "Gui::View3DInventor"
            ):
                view.viewIsometric()
                view.fitAll()
        return self.reject()

    def reject(self) -> bool:
        self._timer.stop()
        self._worker.shutdown(wait=False, cancel_futures=True)
        FreeCADGui.Control.closeDialog()
        return True
