"""A field for every key of the wall file, a page to each group."""

from collections.abc import Callable, Iterable
from typing import Any

from PySide import QtCore, QtGui

from retwall_freecad import properties
from retwall_freecad.properties import GIVEN, Field, Values
from retwall_freecad.table import Table

FAULT_STYLE = "color: #d01010"
GENERAL = "general"


def wrapped_label(text: str = "", style: str = "") -> Any:
    label = QtGui.QLabel(text)
    label.setTextFormat(QtCore.Qt.PlainText)
    label.setWordWrap(True)
    label.setStyleSheet(style)
    return label


def page_of(path: str) -> str:
    return path.partition(".")[0] if "." in path else GENERAL


def caption(path: str) -> str:
    words = path.partition(".")[2] or path
    return words.replace(".", " ").replace("_", " ").capitalize()


class Input:
    def __init__(self, field: Field, changed: Callable[[], None]) -> None:
        self.field, self.fault = field, wrapped_label(style=FAULT_STYLE)
        self.fault.hide()
        if field["kind"] == "flag":
            self.widget = QtGui.QCheckBox()
            self.widget.toggled.connect(lambda _: changed())
        elif field["kind"] == "list":
            self.widget = Table(field["columns"], changed)
        elif "options" in field:
            self.widget = QtGui.QComboBox()
            self.widget.addItems(properties.options_of(field))
            self.widget.currentIndexChanged.connect(lambda _: changed())
        else:
            # Plain text, read as the wall file is: FreeCAD's unit boxes cannot be left empty.
            self.widget = QtGui.QLineEdit()
            self.widget.textChanged.connect(lambda _: changed())
            self.hint("")
        self.widget.setObjectName(field["path"])
        self.widget.setToolTip(f"{field['help']}\n{field['takes']}")

    def hint(self, chosen: str) -> None:
        if isinstance(self.widget, QtGui.QLineEdit):
            empty = "required" if self.field["required"] else self.field["default"]
            self.widget.setPlaceholderText(f"auto: {chosen}" if chosen else empty)

    @property
    def text(self) -> str:
        if self.field["kind"] == "flag":
            return str(self.widget.isChecked()).lower()
        return str(self.widget.currentText() if "options" in self.field else self.widget.text())

    @text.setter
    def text(self, text: str) -> None:
        if self.field["kind"] == "flag":
            self.widget.setChecked(text == "true")
        elif "options" in self.field:
            self.widget.setCurrentText(text)
        else:
            self.widget.setText(text)


class Form(QtGui.QWidget):
    def __init__(self, fields: list[Field], changed: Callable[[], None]) -> None:
        super().__init__()
        self._fields, self._changed = fields, changed
        self.inputs = {f["path"]: Input(f, self._on_change) for f in fields if f["kind"] != "group"}
        about = {field["path"]: field["help"] for field in fields if field["kind"] == "group"}
        self._pages: dict[str, Any] = {}
        self._chooser, self.faults = QtGui.QComboBox(), wrapped_label(style=FAULT_STYLE)
        self._chooser.setObjectName("group")
        layout = QtGui.QVBoxLayout(self)
        layout.setContentsMargins(0, 0, 0, 0)
        layout.addWidget(self._chooser)
        for name in dict.fromkeys([*about, GENERAL]):
            if held := [each for path, each in self.inputs.items() if page_of(path) == name]:
                self._pages[name] = self._page(about.get(name, ""), held)
                self._chooser.addItem(name.capitalize())
                layout.addWidget(self._pages[name])
        layout.addWidget(self.faults)
        self._chooser.currentTextChanged.connect(lambda text: self.turn_to(text.lower()))
        self.turn_to("wall")

    @staticmethod
    def _page(about: str, held: list[Input]) -> Any:
        page = QtGui.QWidget()
        grid = QtGui.QGridLayout(page)
        grid.setContentsMargins(0, 0, 0, 0)
        grid.setVerticalSpacing(2)
        grid.addWidget(wrapped_label(about), 0, 0, 1, 3)
        for each in held:
            label, row = QtGui.QLabel(caption(each.field["path"])), grid.rowCount()
            label.setToolTip(each.widget.toolTip())
            grid.addWidget(label, row, 0)
            if each.field["kind"] == "list":
                grid.addWidget(each.widget, row + 1, 0, 1, 3)
            else:
                grid.addWidget(each.widget, row, 1)
                grid.addWidget(QtGui.QLabel(each.field.get("unit", "")), row, 2)
            grid.addWidget(each.fault, row + 2, 0, 1, 3)
        grid.setColumnStretch(1, 1)
        return page

    def turn_to(self, name: str) -> None:
        self._chooser.setCurrentText(name.capitalize())
        for other, page in self._pages.items():
            page.setVisible(other == name)

    def _on_change(self) -> None:
        for path, each in self.inputs.items():
            owner = self.inputs.get(path.rpartition(".")[0])
            each.widget.setEnabled(owner is None or owner.text == GIVEN)
        self._changed()

    @property
    def values(self) -> Values:
        return properties.meant(
            self._fields, {path: each.text for path, each in self.inputs.items()}
        )

    @values.setter
    def values(self, values: Values) -> None:
        for path, text in properties.shown(self._fields, values).items():
            self.inputs[path].text = text
        if (footing := bool(values.get("footing.columns"))) != self._pages["footing"].isVisibleTo(
            self
        ):
            self.turn_to("footing" if footing else "wall")
        self._on_change()

    def show_faults(self, faults: Iterable[Any]) -> None:
        """Each at its field; and under the form, where to find them all."""
        messages: dict[str, str] = {}
        for fault in faults:
            # A fault in a list's item, such as layers[2].thickness, shows under its table.
            path, _, item = fault.key.partition("[")
            where = f"Row {item.replace('].', ', ')}: " if item else ""
            messages[path] = f"{messages.get(path, '')}\n{where}{fault.message}".strip()
        for path, each in self.inputs.items():
            each.fault.setText(messages.get(path, ""))
            each.fault.setVisible(path in messages)
        lines = [
            f"Mend {page_of(path).capitalize()}: {caption(path)}"
            if path in self.inputs
            else f"{path}: {message}"
            for path, message in messages.items()
        ]
        self.faults.setText("\n".join(lines))
        self.faults.setVisible(bool(lines))
