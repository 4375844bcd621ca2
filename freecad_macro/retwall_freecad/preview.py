"""The section and the checks, as the panel shows them while values change."""

import math
from typing import Any

from PySide import QtCore, QtGui

from retwall_freecad.form import FAULT_STYLE, wrapped_label

MARGIN = 10
RED = "#d01010"


def _rounded_up(used: float | None) -> str:
    """As the report prints it."""
    return "none" if used is None else f"{math.ceil(100 * used - 1e-7) / 100:.2f}"


class Section(QtGui.QWidget):
    def __init__(self) -> None:
        super().__init__()
        self.data: dict[str, Any] | None = None
        self.setMinimumSize(130, 210)

    def paintEvent(self, _: Any) -> None:
        painter = QtGui.QPainter(self)
        painter.setRenderHint(QtGui.QPainter.Antialiasing)
        painter.fillRect(self.rect(), QtGui.QColor("white"))
        if self.data:
            self._draw(painter, self.data)
        painter.end()

    def _draw(self, painter: Any, data: dict[str, Any]) -> None:
        # A tapering footing is seen from its narrower end, with the other beyond it.
        outlines = [
            p[key] for p in data["concrete"] for key in ("end_outline", "outline") if key in p
        ]
        paths = [[(x, z) for x, _, z in run["path"]] for bar in data["bars"] for run in bar["sets"]]
        xs, zs = zip(*(point for line in (*outlines, *paths) for point in line), strict=True)
        width, height = max(xs) - min(xs), max(zs) - min(zs)
        scale = min((self.width() - 2 * MARGIN) / width, (self.height() - 2 * MARGIN) / height)

        def at(x: float, z: float) -> Any:
            dx, dz = x - min(xs) - width / 2, z - min(zs) - height / 2
            return QtCore.QPointF(self.width() / 2 + dx * scale, self.height() / 2 - dz * scale)

        painter.setPen(QtGui.QColor("#a06a28"))
        for line in data.get("ground", {}).values():
            painter.drawPolyline(QtGui.QPolygonF([at(x, z) for x, z in line]))
        painter.setPen(QtGui.QColor("#2060d0"))
        for level, side in zip(data.get("water", {}).values(), (-1, 1), strict=False):
            if level:
                painter.drawLine(
                    at(data["ground"]["behind"][0][0], level), at(side * 20 * width, level)
                )
        painter.setPen(QtGui.QColor("black"))
        painter.setBrush(QtGui.QColor("#e4e4e4"))
        for outline in outlines:
            painter.drawPolygon(QtGui.QPolygonF([at(x, z) for x, z in outline]))
        painter.setPen(QtGui.QColor(RED))
        for path in paths:
            painter.drawPolyline(QtGui.QPolygonF([at(x, z) for x, z in path]))


class Preview(QtGui.QWidget):
    def __init__(self) -> None:
        super().__init__()
        self.section, self.verdict, self.checks = Section(), wrapped_label(), QtGui.QTreeWidget()
        self.checks.setHeaderLabels(["Used", "Check"])
        self.checks.setRootIsDecorated(False)
        self.checks.setColumnWidth(0, 46)
        self.checks.setFixedHeight(self.section.minimumHeight())
        grid = QtGui.QGridLayout(self)
        grid.setContentsMargins(0, 0, 0, 0)
        grid.addWidget(self.section, 0, 0)
        grid.addWidget(self.checks, 0, 1)
        grid.addWidget(self.verdict, 1, 0, 1, 2)
        grid.setColumnStretch(0, 2)
        grid.setColumnStretch(1, 3)

    def clear(self, why: str) -> None:
        """Figures for other values must never stand beside the ones typed."""
        self.section.data = None
        self.section.update()
        self.checks.clear()
        self.verdict.setStyleSheet("")
        self.verdict.setText(why)

    def show_result(self, data: dict[str, Any]) -> None:
        concrete, steel = data["quantities"]["concrete"], data["quantities"]["steel"]
        passes = f"Every check passes. Concrete {concrete:.1f} m³, steel {steel:.0f} kg."
        verdict = [passes] if data["ok"] else ["NOT FOR CONSTRUCTION", *data["advice"]]
        self.clear("\n".join([*verdict, *(f"Warning: {each}" for each in data["warnings"])]))
        self.verdict.setStyleSheet("" if data["ok"] else FAULT_STYLE)
        self.verdict.setToolTip(f"Not checked: {'; '.join(data['not_checked'])}")
        # Of several sections, the last is the tallest.
        self.section.data = [data, *data.get("sections", {}).values()][-1]
        # Failures first; the rest keep the order of the calculation.
        for check in sorted(data["checks"], key=lambda check: check["ok"]):
            row = QtGui.QTreeWidgetItem([_rounded_up(check["utilisation"]), check["id"]])
            for column in (0, 1):
                row.setToolTip(column, f"{check['title']}\n{check['clause']}")
                if not check["ok"]:
                    row.setForeground(column, QtGui.QBrush(QtGui.QColor(RED)))
            self.checks.addTopLevelItem(row)
