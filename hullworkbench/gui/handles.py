"""Points in the 3D view that the mouse can drag within their stations."""

from collections.abc import Callable
from contextlib import suppress
from typing import Any

import FreeCAD
import FreeCADGui
import numpy as np
from pivy import coin
from PySide import QtCore, QtWidgets

from ..nurbs.arrays import Floats
from .scene import node

#: In pixels.
_REACH = 10


class Handles(QtCore.QObject):
    def __init__(
        self,
        view: Any,
        placement: FreeCAD.Placement,
        is_level: Callable[[int], bool],
        picked: Callable[[int], None],
        dropped: Callable[[int, Floats], None],
    ) -> None:
        """A point that `is_level` moves only across the hull."""
        super().__init__()
        self._view, self._matrix = view, np.reshape(placement.toMatrix().A, (4, 4))
        self._is_level, self._picked, self._dropped = is_level, picked, dropped
        self.points: Floats = np.empty((0, 3))
        #: The point that is held, the side that it is held on, and where it was taken.
        self._held: tuple[int, int, Floats] | None = None
        self._all, self._chosen, self._root = (
            coin.SoCoordinate3(),
            coin.SoCoordinate3(),
            coin.SoAnnotation(),
        )
        self._root.addChild(node(coin.SoLightModel, model=coin.SoLightModel.BASE_COLOR))
        self._root.addChild(node(coin.SoPickStyle, style=coin.SoPickStyle.UNPICKABLE))
        for places, colour, size in (
            (self._all, (0.1, 0.3, 0.9), 5),
            (self._chosen, (1, 0, 0), 11),
        ):
            places.point.setNum(0)
            for child in (
                node(coin.SoBaseColor, rgb=colour),
                node(coin.SoDrawStyle, pointSize=size),
                places,
                coin.SoPointSet(),
            ):
                self._root.addChild(child)
        self._scene = view.getSceneGraph()
        self._scene.ref()
        self._scene.addChild(self._root)
        # Each is held, because PySide drops its hold on a widget's children with its wrapper.
        self._area = FreeCADGui.getMainWindow().findChild(QtWidgets.QMdiArea)
        self._page = self._area.currentSubWindow()
        self._viewer = self._page.findChild(QtWidgets.QGraphicsView)
        self._viewport = self._viewer.viewport()
        self._viewport.installEventFilter(self)

    def show(self, points: Floats) -> None:
        self.points = points.copy()
        _set(self._all, self._in_space(self._both_sides()))

    def choose(self, index: int, side: int = 1) -> None:
        _set(self._chosen, self._in_space(self.points[[index]] * [1, side, 1]))

    def remove(self) -> None:
        # The view is gone if its document has been closed.
        with suppress(RuntimeError):
            self._viewport.removeEventFilter(self)
        self._scene.removeChild(self._root)
        self._scene.unref()

    def on_screen(self, points: Floats) -> Floats:
        """In pixels from the lower left corner."""
        viewport = self._view.getViewer().getSoRenderManager().getViewportRegion()
        size = np.array(viewport.getViewportSizePixels().getValue())
        volume = self._view.getCameraNode().getViewVolume(size[0] / size[1])
        if size[0] < size[1]:
            volume.scale(size[1] / size[0])
        matrix = np.array(volume.getMatrix().getValue())
        clipped = np.insert(self._in_space(points), 3, 1, axis=1) @ matrix
        return (clipped[:, :2] / clipped[:, 3:] + 1) / 2 * size

    def _both_sides(self) -> Floats:
        return np.vstack([self.points, self.points * [1, -1, 1]])

    def _in_space(self, points: Floats) -> Floats:
        return points @ self._matrix[:3, :3].T + self._matrix[:3, 3]

    def eventFilter(self, widget: QtWidgets.QWidget, event: QtCore.QEvent) -> bool:
        """Before FreeCAD's navigation, which would take a drag for the start of a selection box."""
        kinds = QtCore.QEvent
        if event.type() not in (kinds.MouseButtonPress, kinds.MouseMove, kinds.MouseButtonRelease):
            return False
        at = event.position() if hasattr(event, "position") else event.localPos()
        mouse = np.array([at.x(), widget.height() - 1 - at.y()]) * widget.devicePixelRatioF()
        is_left = event.button() == QtCore.Qt.LeftButton
        if is_left and event.type() == kinds.MouseButtonPress:
            self._take(mouse)
        if not self._held:
            return False
        index, side, _ = self._held
        if (moved := self._moved_to(mouse)).size:
            _set(self._chosen, self._in_space(moved[None] * [1, side, 1]))
        if is_left and event.type() == kinds.MouseButtonRelease:
            self._held = None
            if moved.size:
                self._dropped(index, moved)
        return True

    def _take(self, mouse: Floats) -> None:
        gaps = np.hypot(*(self.on_screen(self._both_sides()) - mouse).T)
        if len(gaps) and gaps.min() <= _REACH:
            is_other, index = divmod(int(gaps.argmin()), len(self.points))
            self._held = index, -1 if is_other else 1, mouse
            self._picked(index)
            self.choose(*self._held[:2])

    def _moved_to(self, mouse: Floats) -> Floats:
        """Where the held point comes nearest to the mouse. Nothing, for a mere click."""
        assert self._held
        index, side, start = self._held
        if np.hypot(*(mouse - start)) < 3:
            return np.empty(0)
        point, step = self.points[index], 1e-3 * np.ptp(self.points[:, 0])
        ways = np.eye(3)[1 : 2 if self._is_level(index) else 3]
        pixels = self.on_screen(np.vstack([point, point + step * ways]) * [1, side, 1])
        # An axis that points at the eye would turn a pixel into metres, so it is left alone.
        slopes, scale = (
            (pixels[1:] - pixels[0]).T,
            np.ptp(self.on_screen(point + step * np.eye(3)), axis=0).max(),
        )
        slopes *= np.hypot(*slopes) > 0.15 * scale
        moved = point + step * np.linalg.lstsq(slopes, mouse - start, rcond=0.1)[0] @ ways
        return np.array([moved[0], max(moved[1], 0.0), moved[2]])


def _set(places: Any, points: Floats) -> None:
    places.point.setNum(len(points))
    places.point.setValues(0, len(points), points.tolist())
