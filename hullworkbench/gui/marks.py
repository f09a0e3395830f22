"""Marking the places of errors and typos in the 3D view."""

from collections.abc import Sequence
from typing import Any

from pivy import coin

from ..objects.feature import Document
from .scene import node, views_of

_marks: list[tuple[Any, Any]] = []


def dots(places: Sequence[Sequence[float]], word: str = "") -> Any:
    """Red, and seen through whatever lies before them."""
    marks = coin.SoAnnotation()
    for child in (
        node(coin.SoPickStyle, style=coin.SoPickStyle.UNPICKABLE),
        node(coin.SoLightModel, model=coin.SoLightModel.BASE_COLOR),
        node(coin.SoBaseColor, rgb=(1, 0.1, 0.1)),
        node(coin.SoDrawStyle, pointSize=14),
        node(coin.SoFont, name="Sans:Bold", size=18),
    ):
        marks.addChild(child)
    for place in places:
        marks.addChild(mark := coin.SoSeparator())
        mark.addChild(node(coin.SoTranslation, translation=tuple([*place, 0.0][:3])))
        mark.addChild(coin.SoCoordinate3())
        mark.addChild(coin.SoPointSet())
        mark.addChild(node(coin.SoText2, string=f"  {word}"))
    return marks


def mark_place(document: Document, place: tuple[float, ...]) -> None:
    """A dot that is no part of the document."""
    for view in views_of(document):
        mark = dots([place])
        scene = view.getSceneGraph()
        scene.ref()
        scene.addChild(mark)
        _marks.append((scene, mark))


def remove_marks() -> None:
    while _marks:
        scene, mark = _marks.pop()
        scene.removeChild(mark)
        scene.unref()
