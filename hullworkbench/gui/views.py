"""How the workbench's objects look. Saved documents name these classes, so none may move."""

import zipfile
from importlib import import_module
from typing import Any
from xml.etree import ElementTree

import FreeCAD
import FreeCADGui
import numpy as np
from pivy import coin

from ..objects.colour_map import colouring_of
from ..objects.feature import Document, Object
from .text import icon
from .zebra import draw_stripes

ICONS = {
    "Hull": "FitHull",
    "SectionCurve": "FitSection",
    "Lines": "LinesPlan",
    "ColourMap": "ShowDeviation",
    "CutModel": "MakeJobs",
    "Zebra": "Continuity",
    "Projection": "Project",
    "EditedFace": "EditByCurve",
    "Regions": "Curvature",
}
#: The links whose objects nest under an object in the tree.
INPUTS = {
    "Hull": ("Sources",),
    "SectionCurve": ("Source",),
    "Network": ("Curves", "Knuckles"),
    "Gauge": ("Top", "Inner", "Outer"),
    "Sole": ("Upper", "Lower"),
    "Mould": ("Sole",),
    "EditedFace": ("Source", "OldCurve", "NewCurve"),
}
#: The objects that have zebra stripes among their display modes.
STRIPED = ("Hull", "Network", "Zebra", "EditedFace")
_marks: list[tuple[Any, Any]] = []
_opening: set[str] = set()


class FeatureView:
    def attach(self, view: Any) -> None:
        self.item = view.Object

    def getIcon(self) -> str:
        return icon(ICONS.get(self.item.Proxy.NAME, self.item.Proxy.NAME))

    def claimChildren(self) -> list[Object]:
        links = [getattr(self.item, name) for name in INPUTS.get(self.item.Proxy.NAME, ())]
        children = [
            child
            for link in links
            for child in (link if isinstance(link, list) else [link])
            if child
        ]
        return list(
            dict.fromkeys(child[0] if isinstance(child, tuple) else child for child in children)
        )

    def dumps(self) -> None:
        return None

    def loads(self, state: None) -> None:
        return None


class StripedView(FeatureView):
    def attach(self, view: Any) -> None:
        super().attach(view)
        self.stripes = coin.SoSeparator()
        view.addDisplayMode(self.stripes, "Zebra")

    def getDisplayModes(self, view: Any) -> list[str]:
        return ["Zebra"]

    def onChanged(self, view: Any, name: str) -> None:
        if name == "DisplayMode":
            self.updateData(view.Object, "Shape")

    def updateData(self, item: Object, name: str) -> None:
        if name == "Shape" and hasattr(self, "stripes") and item.ViewObject.DisplayMode == "Zebra":
            draw_stripes(self.stripes, item.Shape)


class ColourMapView(FeatureView):
    def attach(self, view: Any) -> None:
        super().attach(view)
        self.root = coin.SoSeparator()
        view.addDisplayMode(self.root, "Colours")
        self._draw()

    def getDisplayModes(self, view: Any) -> list[str]:
        return ["Colours"]

    def getDefaultDisplayMode(self) -> str:
        return "Colours"

    def updateData(self, item: Object, name: str) -> None:
        if name in ("Title", "Low", "High", "Values", "Indices") and hasattr(self, "root"):
            self._draw()

    def _draw(self) -> None:
        item = self.item
        self.root.removeAllChildren()
        if not hasattr(item, "Indices") or not len(item.Values) == len(item.Points) > 0:
            return
        colouring = colouring_of(item)
        points, material = coin.SoCoordinate3(), coin.SoMaterial()
        points.point.setValues(0, len(item.Points), np.array(item.Points).tolist())
        material.diffuseColor.setValues(0, len(item.Values), colouring.colours.tolist())
        binding = node(coin.SoMaterialBinding, value=coin.SoMaterialBinding.PER_VERTEX_INDEXED)
        hints = node(
            coin.SoShapeHints, vertexOrdering=coin.SoShapeHints.COUNTERCLOCKWISE, creaseAngle=0.5
        )
        shape = {1: coin.SoPointSet, 2: coin.SoIndexedLineSet, 3: coin.SoIndexedFaceSet}[
            item.Corners
        ]()
        light = node(
            coin.SoLightModel,
            model=coin.SoLightModel.PHONG if item.Corners == 3 else coin.SoLightModel.BASE_COLOR,
        )
        if item.Corners > 1:
            cells = np.insert(
                np.reshape(item.Indices, (-1, item.Corners)), item.Corners, -1, axis=1
            )
            shape.coordIndex.setValues(0, cells.size, cells.ravel().tolist())
        for child in (
            points,
            material,
            binding,
            hints,
            light,
            node(coin.SoDrawStyle, pointSize=7, lineWidth=4),
            shape,
        ):
            self.root.addChild(child)
        values = np.linspace(colouring.high, colouring.low, 5)
        names = list(colouring.names[::-1]) or [f"{value:.3g}" for value in values]
        self.root.addChild(legend(colouring.title, names, colouring.ramp(len(names))[::-1]))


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


def attach(item: Object) -> None:
    view, kind = item.ViewObject, item.Proxy.NAME
    if hasattr(item, "ToolController"):
        import_module(f"{__package__}.operations").attach(item)
    elif not isinstance(view.Proxy, FeatureView):
        is_shown = item.Visibility
        view.Proxy = (
            ColourMapView
            if kind == "ColourMap"
            else StripedView
            if kind in STRIPED
            else FeatureView
        )()
        if kind == "Zebra":
            view.DisplayMode = "Zebra"
        if hasattr(view, "Deviation"):
            # FreeCAD's usual facets show as dents on a long, smooth shape.
            view.Deviation, view.AngularDeflection = 0.05, 10
        view.Visibility = is_shown
        if item.Document.Restoring:
            _show_when_open(item.Document)


def _show_when_open(document: Document) -> None:
    """FreeCAD hides everything in a document that was saved without the window."""
    from PySide import QtCore

    name = document.Name

    def show() -> None:
        _opening.discard(name)
        if name in FreeCAD.listDocuments():
            for shown, is_shown in _stored_visibility(document.FileName).items():
                if item := document.getObject(shown):
                    item.ViewObject.Visibility = is_shown
            fit_view(document)

    if name not in _opening:
        _opening.add(name)
        QtCore.QTimer.singleShot(0, show)


def _stored_visibility(path: str) -> dict[str, bool]:
    with zipfile.ZipFile(path) as archive:
        root = ElementTree.fromstring(archive.read("Document.xml"))
    return {
        item.attrib["name"]: flag.get("value") == "true"
        for item in root.iterfind("ObjectData/Object")
        for flag in item.iterfind("Properties/Property[@name='Visibility']/Bool")
    }


def fit_view(document: Document) -> None:
    for view in FreeCADGui.getDocument(document.Name).mdiViewsOfType("Gui::View3DInventor"):
        # A job's axes are sized by the view, so it takes a few goes from a ship down to a model.
        for _ in range(4):
            view.fitAll()
            view.redraw()
            FreeCADGui.updateGui()


def mark_place(document: Document, place: tuple[float, ...]) -> None:
    """A red dot in the 3D view. It is no part of the document."""
    for view in FreeCADGui.getDocument(document.Name).mdiViewsOfType("Gui::View3DInventor"):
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
