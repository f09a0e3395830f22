"""Small parts of the 3D view."""

from typing import Any

import FreeCADGui
import numpy as np
from pivy import coin
from PySide import QtGui

from ..objects.feature import Document


def node(kind: Any, **fields: Any) -> Any:
    made = kind()
    for name, value in fields.items():
        getattr(made, name).setValue(value)
    return made


def legend(title: str, names: list[str], colours: Any) -> Any:
    """A card in the upper left corner of the view, which reads the same on any background."""
    image = _card(title, names, colours).convertToFormat(QtGui.QImage.Format_RGBA8888)
    pixels = np.frombuffer(image.constBits(), np.uint8)
    picture = node(coin.SoImage, vertAlignment=coin.SoImage.TOP)
    rows = pixels.reshape(image.height(), -1)[::-1]
    picture.image.setValue(coin.SbVec2s(image.width(), image.height()), 4, rows.tobytes())
    overlay = coin.SoType.fromName("SoSkipBoundingGroup").createInstance()
    overlay.mode = 1
    page = coin.SoAnnotation()
    for child in (
        node(coin.SoOrthographicCamera, viewportMapping=coin.SoCamera.LEAVE_ALONE, nearDistance=0),
        node(coin.SoDepthBuffer, test=False),
        node(coin.SoPickStyle, style=coin.SoPickStyle.UNPICKABLE),
        node(coin.SoTranslation, translation=(-0.98, 0.97, 0)),
        picture,
    ):
        page.addChild(child)
    overlay.addChild(page)
    return overlay


def _card(title: str, names: list[str], colours: Any) -> QtGui.QImage:
    ratio = FreeCADGui.getMainWindow().devicePixelRatioF()
    font = QtGui.QFont()
    font.setPixelSize(round(14 * ratio))
    row, metrics = round(20 * ratio), QtGui.QFontMetrics(font)
    widths = [metrics.horizontalAdvance(name) + row for name in names]
    widths.append(metrics.horizontalAdvance(title))
    image = QtGui.QImage(max(widths) + row, row * (len(names) + 2), QtGui.QImage.Format_RGB32)
    image.fill(QtGui.QColor("#f4f4f4"))
    painter = QtGui.QPainter(image)
    painter.setFont(font)
    painter.setPen(QtGui.QColor("black"))
    edge, side = row // 2, row * 3 // 4
    painter.drawText(edge, edge + side - 2, title)
    for rank, (name, colour) in enumerate(zip(names, colours, strict=True), 1):
        top = edge + rank * row
        painter.fillRect(edge, top, side, side, QtGui.QColor.fromRgbF(*map(float, colour)))
        painter.drawText(edge + row, top + side - 2, name)
    painter.end()
    return image


def tags(names: list[str], places: Any) -> Any:
    """Words that lie on the model. Each place is their middle, and their axes along and up."""
    group = coin.SoSeparator()
    for child in (
        coin.SoMaterialBinding(),
        node(coin.SoLightModel, model=coin.SoLightModel.BASE_COLOR),
        node(coin.SoBaseColor, rgb=(0.0, 0.0, 0.0)),
        node(coin.SoFont, size=1),
    ):
        group.addChild(child)
    for name, (middle, along, up) in zip(names, places, strict=False):
        out = np.cross(along, up) / max(np.linalg.norm(up), 1e-9)
        rows = np.column_stack([[along, up, out, middle - 0.35 * up], [0, 0, 0, 1]])
        tag = coin.SoSeparator()
        tag.addChild(node(coin.SoMatrixTransform, matrix=coin.SbMatrix(rows.tolist())))
        tag.addChild(node(coin.SoAsciiText, string=name, justification=coin.SoAsciiText.CENTER))
        group.addChild(tag)
    return group


def views_of(document: Document) -> list[Any]:
    return list(FreeCADGui.getDocument(document.Name).mdiViewsOfType("Gui::View3DInventor"))
