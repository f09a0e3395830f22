"""How the workbench's objects look. Saved documents name these classes, so none may move."""

from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from importlib import import_module
from typing import Any

import FreeCADGui
import numpy as np
from pivy import coin

from ..objects.colour_map import colouring_of
from ..objects.feature import Object
from ..objects.job_feature import JobFeature
from ..objects.results import is_result, outputs_of
from ..objects.spreadsheets import is_spreadsheet
from . import page_tabs  # noqa: F401
from .commands import command_named
from .marks import dots
from .needs import is_curve
from .reopening import show_when_open
from .scene import legend, node, tags
from .text import icon, tr
from .zebra import draw_stripes

#: The command whose icon an object has and whose panel edits it, where that is not its name.
COMMANDS = {
    "Flotation": "Hydrostatics",
    "Deviations": "ShowDeviation",
    "Methods": "CompareMethods",
    "Plating": "Plates",
    "Grading": "Grade",
    "Verification": "VerifyJobs",
    "Hull": "FitHull",
    "SectionCurve": "FitSection",
    "Lines": "LinesPlan",
    "LinesPage": "LinesPlan",
    "ColourMap": "ShowDeviation",
    "CutModel": "MakeJobs",
    "Zebra": "Continuity",
    "Projection": "Project",
    "EditedFace": "EditByCurve",
    "Regions": "Curvature",
    "Variation": "Vary",
    "FormCurve": "FitSection",
}
#: The links whose objects nest under an object in the tree.
INPUTS = {
    "Hull": ("Sources",),
    "SectionCurve": ("Source",),
    "Network": ("Curves", "Knuckles"),
    "Skin": ("Source",),
    "Gauge": ("Top", "Inner", "Outer", "Underside", "Last"),
    "Sole": ("Upper", "Lower", "Tread"),
    "Mould": ("Sole",),
    "Variation": ("Source",),
    "Projection": ("Sources",),
    "EditedFace": ("Source", "OldCurve", "NewCurve"),
}
#: Of middle brightness, to show on a light background and on a dark one.
CURVE_COLOURS = {
    "Lines": (0.1, 0.42, 0.88),
    **dict.fromkeys(("FormCurve", "Gauge", "SectionCurve", "Projection"), (0.88, 0.3, 0.15)),
}


class FeatureView:
    def attach(self, view: Any) -> None:
        self.item = view.Object

    def getIcon(self) -> str:
        return icon(self._command)

    @property
    def _command(self) -> str:
        return COMMANDS.get(name := self.item.Proxy.NAME, name)

    @property
    def _has_outputs(self) -> bool:
        return is_result(self.item) or self.item.Proxy.NAME == "Design"

    def doubleClicked(self, view: Any) -> bool:
        item = getattr(self.item, "ResultOf", None) or self.item
        if not isinstance(item.Proxy, JobFeature) or FreeCADGui.Control.activeDialog():
            return False
        command_named(item.ViewObject.Proxy._command).open(item)
        return True

    def setupContextMenu(self, view: Any, menu: Any) -> None:
        if getattr(self.item, "OutOfDate", False):
            refresh = command_named("Refresh")
            menu.addAction(refresh.title).triggered.connect(lambda: refresh.open(self.item))

    def claimChildren(self) -> list[Object]:
        if self._has_outputs:
            return outputs_of(self.item)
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

    def onDelete(self, view: Any, parts: tuple[str, ...]) -> bool:
        """As with Part's own objects, the inputs that it stood for come back into sight."""
        if self._has_outputs:
            for output in {child for child in self.item.InList if hasattr(child, "ResultOf")}:
                self.item.Document.removeObject(output.Name)
            sources = self.item.OutList
        else:
            sources = self.claimChildren()
        for child in sources:
            child.Visibility = True
        return True

    def dumps(self) -> None:
        return None

    def loads(self, state: None) -> None:
        return None


class ResultView(FeatureView):
    """It draws nothing itself, but without a display mode the tree would grey it out."""

    def attach(self, view: Any) -> None:
        super().attach(view)
        view.addDisplayMode(coin.SoGroup(), "Result")

    def getDisplayModes(self, view: Any) -> list[str]:
        return ["Result"]

    def getDefaultDisplayMode(self) -> str:
        return "Result"

    def onChanged(self, view: Any, name: str) -> None:
        document = view.Object.Document
        if name == "Visibility" and not (document.Restoring or document.Transacting):
            drawn = [child for child in outputs_of(view.Object) if not is_spreadsheet(child)]
            # The maps of several jobs lie in one place, so only the first comes back.
            for child in drawn[:1] if view.Visibility and hasattr(view.Object, "Jobs") else drawn:
                child.Visibility = view.Visibility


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


class HullView(StripedView):
    """Offsets that look like typos are marked where they were written to be."""

    def updateData(self, item: Object, name: str) -> None:
        super().updateData(item, name)
        if name == "SuspectOffsets":
            self._mark(item.ViewObject)

    def onChanged(self, view: Any, name: str) -> None:
        super().onChanged(view, name)
        if name == "Visibility":
            self._mark(view)

    def _mark(self, view: Any) -> None:
        if not hasattr(self, "marks"):
            self.marks = coin.SoSeparator()
            view.RootNode.addChild(self.marks)
        self.marks.removeAllChildren()
        if view.Visibility and (points := getattr(view.Object, "SuspectOffsets", None)):
            self.marks.addChild(dots([tuple(point) for point in points], tr("Typo?")))


class DesignView(StripedView):
    def onChanged(self, view: Any, name: str) -> None:
        super().onChanged(view, name)
        document = view.Object.Document
        if name == "Visibility" and not (document.Restoring or document.Transacting):
            for curve in outputs_of(view.Object):
                curve.Visibility = view.Visibility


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
        places = [(point.x, point.y, point.z) for point in getattr(item, "Points", ())]
        if not hasattr(item, "Indices") or not len(item.Values) == len(places) > 0:
            return
        colouring = colouring_of(item)
        points, material = coin.SoCoordinate3(), coin.SoMaterial()
        points.point.setValues(0, len(places), places)
        material.diffuseColor.setValues(0, len(places), colouring.colours.tolist())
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
            node(coin.SoDrawStyle, pointSize=7, lineWidth=1 if item.Names else 4),
            shape,
        ):
            self.root.addChild(child)
        if getattr(item, "TagPlaces", None):
            self.root.addChild(tags(item.Tags, np.reshape(item.TagPlaces, (-1, 3, 3))))
        values = np.linspace(colouring.high, colouring.low, 5)
        names = list(colouring.names[::-1]) or [f"{value:.3g}" for value in values]
        self.root.addChild(legend(colouring.title, names, colouring.ramp(len(names))[::-1]))


VIEWS: dict[str, type[FeatureView]] = {
    "ColourMap": ColourMapView,
    "Design": DesignView,
    "Hull": HullView,
    **dict.fromkeys(("Network", "Foil", "Zebra", "EditedFace", "Variation"), StripedView),
}


def colour_drawings(items: Iterable[Object]) -> None:
    """FreeCAD's own colour for curves is lost on its dark background."""
    for item in filter(is_curve, items):
        item.ViewObject.LineColor = item.ViewObject.PointColor = CURVE_COLOURS["Lines"]


def unfold_in_tree(item: Object) -> None:
    expand = 2
    FreeCADGui.getDocument(item.Document.Name).toggleTreeItem(item, expand)


def attach(item: Object) -> None:
    if hasattr(item, "ToolController"):
        jobs = [parent for parent in item.InListRecursive if hasattr(parent, "Operations")]
        with _labels_set_aside([item, *jobs]):
            import_module(f"{__package__}.operations").attach(item)
    elif not isinstance(item.ViewObject.Proxy, FeatureView):
        with _labels_set_aside([item]):
            _attach_to_feature(item)


def _attach_to_feature(item: Object) -> None:
    view, kind, is_shown = item.ViewObject, item.Proxy.NAME, item.Visibility
    view.Proxy = VIEWS.get(kind, FeatureView if hasattr(item, "Shape") else ResultView)()
    if kind == "Zebra":
        view.DisplayMode = "Zebra"
    if kind == "Stability":
        view.ShapeColor, view.LineColor, view.Transparency = (0.2, 0.5, 0.85), (0.1, 0.2, 0.6), 55
    if kind == "Sole":
        view.ShapeColor = (0.9, 0.55, 0.2)
    if kind in CURVE_COLOURS:
        view.LineColor = view.PointColor = CURVE_COLOURS[kind]
        view.PointSize = 1 if kind == "Lines" else view.PointSize
    if hasattr(view, "Deviation"):
        # FreeCAD's usual facets show as dents on a long, smooth shape.
        view.Deviation, view.AngularDeflection = 0.05, 10
    view.Visibility = is_shown
    if item.Document.Restoring:
        show_when_open(item.Document)
    else:
        # The tree has been drawn while it was built, and asks for its children only on a change.
        was_touched = "Touched" in item.State
        item.touch()
        if not was_touched:
            item.purgeTouched()


@contextmanager
def _labels_set_aside(items: list[Object]) -> Iterator[None]:
    """FreeCAD 1.1 never frees the label that an object has when it gets its view.

    After one preview, the job `port` would be `port001`, and so would its folder of programs.
    """
    labels = {
        item: item.Label
        for item in items
        if not item.ViewObject.Proxy and not item.Document.Restoring
    }
    for item in labels:
        item.Label = "Unlabelled"
    try:
        yield
    finally:
        for item, label in labels.items():
            item.Label = label
