"""Marking the place of an error in the 3D view."""

from typing import Any

from pivy import coin

from ..objects.feature import Document
from .scene import node, views_of

_marks: list[tuple[Any, Any]] = []


def mark_place(document: Document, place: tuple[float, ...]) -> None:
    """A red dot in the 3D view. It is no part of the document."""
    for view in views_of(document):
        mark, point = coin.SoAnnotation(), coin.SoCoordinate3()
        point.point.setValue(*[*place, 0.0][:3])
        for child in (
            node(coin.SoBaseColor, rgb=(1, 0, 0)),
            node(coin.SoLightModel, model=coin.SoLightModel.BASE_COLOR),
            node(coin.SoDrawStyle, pointSize=16),
            point,
            coin.SoPointSet(),
        ):
            mark.addChild(child)
        scene = view.getSceneGraph()
        scene.ref()
        scene.addChild(mark)
        _marks.append((scene, mark))


def remove_marks() -> None:
    while _marks:
        scene, mark = _marks.pop()
        scene.removeChild(mark)
        scene.unref()
