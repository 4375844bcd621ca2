"""Runs inside FreeCAD's window: finding widgets, answering dialogs and waiting."""

import hashlib
import os
import time

import facts
import FreeCADGui
from PySide import QtCore, QtGui

WINDOW = FreeCADGui.getMainWindow()


def wait(until=None, seconds=0.5):
    end = time.monotonic() + (60 if until else seconds)
    while time.monotonic() < end and not (until and until()):
        QtGui.QApplication.processEvents()
        QtGui.QApplication.sendPostedEvents(None, QtCore.QEvent.DeferredDelete)
        time.sleep(0.01)
    assert until is None or until(), "waited in vain"


def widget(name):
    return WINDOW.findChildren(QtGui.QWidget, name)[-1]


def labels():
    return [each.text() for each in WINDOW.findChildren(QtGui.QLabel) if each.isVisible()]


def wait_for_label(words):
    wait(lambda: any(words in text for text in labels()))


def press(standard_button):
    boxes = [box for box in WINDOW.findChildren(QtGui.QDialogButtonBox) if box.isVisible()]
    boxes[-1].button(standard_button).click()
    wait(seconds=0.2)


def answering(path, action):
    """Runs `action`, giving `path` to the file dialog that it opens. Returns its messages."""
    said = []

    def answer():
        dialog = QtGui.QApplication.activeModalWidget()
        if isinstance(dialog, QtGui.QFileDialog):
            dialog.findChild(QtGui.QLineEdit, "fileNameEdit").setText(str(path))
            dialog.accept()
        elif isinstance(dialog, QtGui.QMessageBox):
            said.append(dialog.text())
            dialog.accept()

    timer = QtCore.QTimer()
    timer.timeout.connect(answer)
    timer.start(100)
    action()
    timer.stop()
    return said


def picture(name):
    wait()
    QtGui.QApplication.primaryScreen().grabWindow(WINDOW.winId()).save(
        str(facts.FOLDER / f"{name}.png")
    )


def page_on_screen():
    """A digest of the drawing as its open window shows it."""
    area = WINDOW.findChild(QtGui.QMdiArea)
    (page,) = [each for each in area.subWindowList() if each.windowTitle().startswith("Drawing")]
    area.setActiveSubWindow(page)
    wait()
    FreeCADGui.SendMsgToActiveView("ViewFit")
    wait()
    image = page.grab().toImage()
    return hashlib.sha256(bytes(image.constBits())).hexdigest()


def coloured_share(view, name):
    """How much of the 3D view is the red of bars."""
    path = str(facts.FOLDER / f"{name}.png")
    view.saveImage(path, 300, 200, "White")
    image = QtGui.QImage(path)
    colours = (image.pixelColor(x, y) for x in range(300) for y in range(200))
    return sum(colour.red() > colour.blue() + 25 for colour in colours) / 60_000


def run(work):
    def then_leave():
        WINDOW.findChild(QtGui.QDockWidget, "Python console").hide()
        wait()
        WINDOW.showNormal()
        WINDOW.setGeometry(0, 0, 1500, 1000)
        facts.report(work)
        os._exit(0)

    QtCore.QTimer.singleShot(200, then_leave)
