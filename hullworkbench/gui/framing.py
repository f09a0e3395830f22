"""Turning and fitting the 3D view, so that a result opens in plain sight."""

from itertools import product
from typing import Any

import FreeCAD
import FreeCADGui
import numpy as np
from pivy import coin
from PySide import QtCore, QtWidgets

from ..nurbs.arrays import Floats
from ..objects.feature import Document
from .scene import views_of

#: From the model towards the eye.
Direction = tuple[float, float, float]
FROM_THE_BOW: Direction = (0.9, -1, -0.22)
FROM_ABOVE: Direction = (0.55, -1, 0.75)
_MARGIN = 1.12
#: By document, how we last turned its view.
_turns: dict[str, Any] = {}
#: And where we last left its camera.
_fits: dict[str, list[float]] = {}


def bring_model_forward(document: Document) -> None:
    """A spreadsheet's tab hides the 3D view, and with it a task panel that floats on the view."""
    shown = FreeCADGui.getDocument(document.Name)
    if (views := views_of(document)) and not hasattr(shown.ActiveView, "getCameraNode"):
        FreeCADGui.getMainWindow().setActiveWindow(views[0])


def is_turned_by_user(document: Document) -> bool:
    ours = _turns.get(document.Name, FreeCAD.Rotation())
    return any(not view.getCameraOrientation().isSame(ours, 1e-4) for view in views_of(document))


def fit_again(document: Document) -> None:
    """A panel or a report has come or gone. A view that the user has moved is left alone."""
    if document in FreeCAD.listDocuments().values() and not is_turned_by_user(document):
        stances = [_stance(view) for view in views_of(document)]
        if stances and np.allclose(stances[-1], _fits.get(document.Name, np.nan), 1e-4):
            fit_view(document)


def _stance(view: Any) -> list[float]:
    camera = view.getCameraNode()
    height = camera.height.getValue() if hasattr(camera, "height") else 0
    return [*camera.position.getValue().getValue(), height]


def size_in_view(document: Document) -> float:
    corners = _corners(document)
    return float(np.linalg.norm(np.ptp(corners, axis=0))) if len(corners) else 0


def fit_view(document: Document, towards: Direction | None = None) -> None:
    for view in views_of(document):
        # An animated fit takes a second each time.
        is_animated = view.isAnimationEnabled()
        view.setAnimationEnabled(False)
        if towards:
            axes = FreeCAD.Vector(), FreeCAD.Vector(0, 0, 1), FreeCAD.Vector(*towards)
            _turns[document.Name] = FreeCAD.Rotation(*axes, "ZYX")
            view.setCameraOrientation(_turns[document.Name].Q)
        # A job's axes are sized by the view, so it takes a few goes from a ship down to a model.
        for _ in range(4):
            before = view.getCamera()
            view.fitAll()
            if view.getCamera() == before:
                break
            view.redraw()
            FreeCADGui.updateGui()
        if view.getCameraType() == "Orthographic" and len(corners := _corners(document)):
            _fill(view, corners)
        view.setAnimationEnabled(is_animated)
        _fits[document.Name] = _stance(view)


def _fill(view: Any, corners: Floats) -> None:
    """FreeCAD fits a ball round the model, which leaves a long hull small and under the panel."""
    camera, turn = view.getCameraNode(), view.getCameraOrientation()
    axes = np.array([turn * FreeCAD.Vector(*axis) for axis in np.eye(3)[:2]])
    eye = np.array(camera.position.getValue().getValue())
    seen = (corners - eye) @ axes.T
    (width, height), covered = view.getSize(), _share_under_panel()
    per_pixel = _MARGIN * np.max(np.ptp(seen, axis=0) / [width * (1 - covered), height])
    if per_pixel > 0:
        middle = (seen.min(axis=0) + seen.max(axis=0) + [per_pixel * width * covered, 0]) / 2
        camera.position.setValue(*(eye + middle @ axes))
        camera.height.setValue(per_pixel * min(width, height))


def _share_under_panel() -> float:
    window = FreeCADGui.getMainWindow()
    area, tasks = window.centralWidget(), window.findChild(QtWidgets.QDockWidget, "Tasks")
    if not (FreeCADGui.Control.activeDialog() and tasks and tasks.isVisible()):
        return 0
    left = tasks.mapToGlobal(QtCore.QPoint()).x() - area.mapToGlobal(QtCore.QPoint()).x()
    return share if 0 < (share := 1 - left / max(area.width(), 1)) < 0.6 else 0


def _corners(document: Document) -> Floats:
    """Of the box round each thing that is drawn."""
    action = coin.SoGetBoundingBoxAction(coin.SbViewportRegion())
    corners: list[tuple[float, ...]] = []
    for item in document.Objects:
        if item.ViewObject and item.Visibility and not item.getParentGeoFeatureGroup():
            action.apply(item.ViewObject.RootNode)
            if not (box := action.getBoundingBox()).isEmpty():
                ends = zip(box.getMin().getValue(), box.getMax().getValue(), strict=True)
                corners += product(*ends)
    return np.reshape(corners, (-1, 3))
