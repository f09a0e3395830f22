"""The window in Korean, and the toolbars as they are drawn."""

import FreeCAD
import FreeCADGui
import numpy as np
import Part
from driver import WINDOW, accept, press, screenshot, settle, start
from FreeCAD import Vector
from PySide import QtCore, QtGui, QtWidgets

LANGUAGE = "Korean"
#: The toolbars' backgrounds in FreeCAD's light and dark themes.
BACKGROUNDS = "#f0f0f0", "#333333"


def scenario():
    actions = [
        action
        for bar in WINDOW.findChildren(QtWidgets.QToolBar)
        for action in bar.actions()
        if action.objectName().startswith("Hull_")
    ]
    assert len(actions) == len([c for c in FreeCADGui.listCommands() if c.startswith("Hull_")]) > 0
    for background in BACKGROUNDS:
        drawn = [greys_of(action.icon(), background) for action in actions]
        for action, greys in zip(actions, drawn, strict=True):
            stands_out = np.abs(greys - QtGui.qGray(QtGui.QColor(background).rgb())) > 50
            assert stands_out.mean() > 0.1, (action.objectName(), background, stands_out.mean())
            assert sum(np.abs(greys - other).mean() < 8 for other in drawn) == 1, action.text()

    assert "외판" in [action.text() for action in actions]
    FreeCAD.newDocument("Korean")
    plate = Part.show(Part.makePlane(200, 100))
    line = Part.show(Part.makeLine(Vector(50, 50, 9), Vector(150, 50, 9)))
    (image,) = accept("Project", line, plate)
    assert image.Label == "투영"
    FreeCADGui.Selection.addSelection(image)
    settle(0.5)
    assert any("점과 곡선" in tip for tip in property_tooltips()), property_tooltips()
    assert start("Plates", plate).fields["thickness"].label == "두께"
    screenshot("korean")
    press("Cancel")


def greys_of(icon, background):
    image = QtGui.QImage(24, 24, QtGui.QImage.Format_RGB32)
    image.fill(QtGui.QColor(background))
    painter = QtGui.QPainter(image)
    icon.paint(painter, image.rect())
    painter.end()
    return np.array([QtGui.qGray(image.pixel(x, y)) for x, y in np.ndindex(24, 24)])


def property_tooltips():
    model = WINDOW.findChild(QtWidgets.QTreeView, "propertyEditorData").model()
    groups = [model.index(row, 0) for row in range(model.rowCount())]
    return [
        model.index(row, 0, group).data(QtCore.Qt.ToolTipRole) or ""
        for group in groups
        for row in range(model.rowCount(group))
    ]
