"""Small parts of the 3D view."""

from typing import Any

import FreeCADGui
import numpy as np
from pivy import coin

from ..objects.feature import Document


def node(kind: Any, **fields: Any) -> Any:
    made = kind()
    for name, value in fields.items():
        getattr(made, name).setValue(value)
    return made


def legend(title: str, names: list[str], colours: Any) -> Any:
    """Words in their colours, fixed in the upper left corner of the view."""
    overlay = coin.SoType.fromName("SoSkipBoundingGroup").createInstance()
    overlay.mode = 1
    page = coin.SoSeparator()
    camera = node(
        coin.SoOrthographicCamera, viewportMapping=coin.SoCamera.LEAVE_ALONE, nearDistance=0
    )
    for child in (
        camera,
        node(coin.SoDepthBuffer, test=False),
        node(coin.SoPickStyle, style=coin.SoPickStyle.UNPICKABLE),
        coin.SoMaterialBinding(),
        node(coin.SoFont, name="Sans:Bold", size=16),
        node(coin.SoTranslation, translation=(-0.97, 0.97, 0)),
    ):
        page.addChild(child)
    for name, colour in zip([title, *names], [(0.5, 0.5, 0.5), *colours], strict=True):
        page.addChild(node(coin.SoTranslation, translation=(0, -0.065, 0)))
        page.addChild(node(coin.SoBaseColor, rgb=tuple(map(float, colour))))
        page.addChild(node(coin.SoText2, string=name))
    overlay.addChild(page)
    return overlay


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


def fit_view(document: Document) -> None:
    for view in views_of(document):
        # An animated fit takes a second each time.
        is_animated = view.isAnimationEnabled()
        view.setAnimationEnabled(False)
        # A job's axes are sized by the view, so it takes a few goes from a ship down to a model.
        for _ in range(4):
            before = view.getCamera()
            view.fitAll()
            if view.getCamera() == before:
                break
            view.redraw()
            FreeCADGui.updateGui()
        view.setAnimationEnabled(is_animated)
