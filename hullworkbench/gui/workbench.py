"""The workbench and its commands. This loads at FreeCAD's start, so it imports nothing heavy."""

from dataclasses import dataclass
from importlib import import_module
from typing import Any

import FreeCAD
import FreeCADGui

from .. import hooks
from .text import TRANSLATIONS, icon, tr


@dataclass(frozen=True)
class Command:
    name: str
    #: The module under `panels` whose class of this name is the command's panel.
    module: str
    title: str
    tip: str

    def GetResources(self) -> dict[str, str]:
        return {"Pixmap": icon(self.name), "MenuText": self.title, "ToolTip": self.tip}

    def IsActive(self) -> bool:
        return not FreeCADGui.Control.activeDialog()

    def Activated(self) -> None:
        self.open()

    def open(self, item: Any = None) -> None:
        """Its panel, for a new object or to edit this one."""
        panel = getattr(import_module(f"{__package__}.panels.{self.module}"), self.name)
        FreeCADGui.Control.showDialog(panel(self.title, self.tip, icon(self.name), item))


class Refresh(Command):
    def IsActive(self) -> bool:
        document = FreeCAD.ActiveDocument
        objects = document.Objects if document and super().IsActive() else ()
        return any(getattr(item, "OutOfDate", False) for item in objects)

    def open(self, item: Any = None) -> None:
        import_module(f"{__package__}.refreshing").refresh_results(self.title, item)


def command_groups() -> dict[str, list[Command]]:
    return {
        tr("Hull"): [
            Command(
                "FitHull",
                "hulls",
                tr("Hull from offsets"),
                tr(
                    "Fit a closed hull. "
                    "Choose a file, or first select a spreadsheet or the curves of stations."
                ),
            ),
            Command(
                "MoveOffsets",
                "moving",
                tr("Move offsets"),
                tr("Drag offsets in the 3D view, or change their cells. Select a fitted hull."),
            ),
            Command(
                "FitSection",
                "hulls",
                tr("Section curves"),
                tr(
                    "Fit curves of few poles. "
                    "Select polylines or curves, or a hull for all its stations."
                ),
            ),
            Command(
                "ShowDeviation",
                "hulls",
                tr("Deviation map"),
                tr("Colour each offset by its distance from the surface. Select a fitted hull."),
            ),
            Command(
                "CompareMethods",
                "hulls",
                tr("Compare methods"),
                tr("Tabulate and plot the fitting methods. Select a fitted hull."),
            ),
            Command(
                "Design",
                "designing",
                tr("Design a hull"),
                tr("A ship or a boat from its main dimensions. Nothing need be selected."),
            ),
            Command(
                "Vary",
                "designing",
                tr("Vary a hull"),
                tr("New dimensions, fullness and centre of buoyancy. Select any hull shape."),
            ),
            Command(
                "Hydrostatics",
                "hull_outputs",
                tr("Hydrostatics"),
                tr("Volume, centres and coefficients. Select any hull shape."),
            ),
            Command(
                "Stability",
                "hull_outputs",
                tr("Stability"),
                tr(
                    "Righting levers and their criteria. "
                    "Select any hull shape, and a spreadsheet of weights if you have one."
                ),
            ),
            Command(
                "LinesPlan",
                "lines",
                tr("Lines plan"),
                tr("Stations, waterlines and buttocks. Select any hull shape."),
            ),
            Command(
                "Combs",
                "hull_outputs",
                tr("Curvature combs"),
                tr("How the lines bend, and where they change side. Select any hull shape."),
            ),
        ],
        tr("Surfaces"): [
            Command(
                "Network",
                "surfaces",
                tr("Surface a network"),
                tr("One smooth shell on a network of curves. Select edges, wires or sketches."),
            ),
            Command(
                "Foil",
                "surfaces",
                tr("Foil"),
                tr("A rudder or a fin keel from a section. Nothing need be selected."),
            ),
            Command(
                "Skin",
                "surfaces",
                tr("Skin"),
                tr("A solid of a given thickness on a surface. Select a shell or a hull."),
            ),
            Command(
                "Continuity",
                "surfaces",
                tr("Check continuity"),
                tr("The gap and angle at every seam, and zebra stripes. Select any shell."),
            ),
            Command(
                "Curvature",
                "surfaces",
                tr("Curvature"),
                tr("Convex, saddle and developable regions. Select any faces."),
            ),
            Command(
                "Plates",
                "surfaces",
                tr("Shell plates"),
                tr("Divide, class and develop plates. Select a hull, and any curves of seams."),
            ),
        ],
        tr("Footwear"): [
            Command(
                "Gauge",
                "shoes",
                tr("Gauge curve"),
                tr(
                    "A sole's edge in space. Choose files, select a last, or first select the "
                    "outline and then up to two profiles."
                ),
            ),
            Command(
                "Sole",
                "shoes",
                tr("Sole"),
                tr("A solid sole. Select a gauge curve, and then any lower one."),
            ),
            Command(
                "Mould",
                "shoes",
                tr("Mould"),
                tr("A mould of two halves. Select a sole or a solid."),
            ),
            Command(
                "DraftMap",
                "shoes",
                tr("Draft map"),
                tr("Show draft and undercuts. Select a mould."),
            ),
            Command(
                "Grade",
                "shoes",
                tr("Size run"),
                tr("Every size from the model's. Select a gauge curve, a sole or its mould."),
            ),
            Command(
                "Project",
                "editing",
                tr("Project"),
                tr("Project onto faces. Select points or curves, and the faces."),
            ),
            Command(
                "EditByCurve",
                "editing",
                tr("Edit by a curve"),
                tr("Change a face locally. Select its shape, and then take each curve in turn."),
            ),
        ],
        tr("Cutting"): [
            Command(
                "MakeJobs",
                "cutting",
                tr("Cutting jobs"),
                tr("Make CAM jobs for a model. Select a solid or a surface."),
            ),
            Command(
                "VerifyJobs",
                "cutting",
                tr("Verify and write programs"),
                tr(
                    "Post jobs, simulate them and write their programs. "
                    "Select jobs, or nothing for all."
                ),
            ),
        ],
        tr("Results"): [
            Refresh(
                "Refresh",
                "",
                tr("Refresh results"),
                tr("Work out again whatever is out of date. Nothing need be selected."),
            ),
        ],
        tr("Examples"): [
            Command(
                "OpenExample",
                "examples",
                tr("Open an example"),
                tr("Add one of the examples to the document. Nothing need be selected."),
            ),
        ],
    }


def command_named(name: str) -> Command:
    return next(one for group in command_groups().values() for one in group if one.name == name)


class HullWorkbench(FreeCADGui.Workbench):
    MenuText = "Hull"
    Icon = icon("Workbench")

    def __init__(self) -> None:
        self.ToolTip = tr("Free-form surfaces for shipyards, model shops and footwear")

    def Initialize(self) -> None:
        for group, commands in command_groups().items():
            names = [f"Hull_{command.name}" for command in commands]
            for name, command in zip(names, commands, strict=True):
                FreeCADGui.addCommand(name, command)
            self.appendToolbar(group, names)
            self.appendMenu([tr("Hull"), group], names)

    def GetClassName(self) -> str:
        return "Gui::PythonWorkbench"


def register() -> None:
    hooks.dress = lambda item: import_module(f"{__package__}.views").attach(item)
    hooks.watch = lambda title: import_module(f"{__package__}.progress_dialog").showing_progress(
        title
    )
    if "HullWorkbench" not in FreeCADGui.listWorkbenches():
        # Now, since a document can show our text before the workbench has been chosen.
        FreeCADGui.addLanguagePath(str(TRANSLATIONS))
        FreeCADGui.updateLocale()
        FreeCADGui.addWorkbench(HullWorkbench())
