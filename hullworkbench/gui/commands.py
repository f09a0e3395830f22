"""The commands, in the order of the work. This loads at FreeCAD's start, so it stays light."""

from contextlib import suppress
from dataclasses import dataclass
from importlib import import_module
from typing import Any

import FreeCAD
import FreeCADGui
from PySide import QtCore, QtWidgets

from ..optional import missing_packages_sentence
from ..progress import Stopped
from . import needs
from .progress_dialog import showing_progress
from .text import icon, tr


@dataclass(frozen=True)
class Command:
    name: str
    #: The module under `panels` whose class of this name is the command's panel.
    module: str
    title: str
    #: It says what to select, which is also why the command is greyed out.
    tip: str
    #: It is greyed out until the document has an object that passes this test.
    need: needs.Need | None = None

    def GetResources(self) -> dict[str, str]:
        return {"Pixmap": icon(self.name), "MenuText": self.title, "ToolTip": self.tip}

    def IsActive(self) -> bool:
        if FreeCADGui.Control.activeDialog():
            return False
        document = FreeCAD.ActiveDocument
        return not self.need or any(map(self.need, document.Objects if document else ()))

    def Activated(self) -> None:
        if has_its_packages():
            self.open()

    def open(self, item: Any = None) -> None:
        """Its panel, for a new object or to edit this one."""
        # The first command loads scipy, which from a cold disk takes seconds.
        with suppress(Stopped):
            with showing_progress(self.title):
                module = import_module(f"{__package__}.panels.{self.module}")
            panel = getattr(module, self.name)(self.title, self.tip, icon(self.name), item)
            FreeCADGui.Control.showDialog(panel)


class Refresh(Command):
    def open(self, item: Any = None) -> None:
        import_module(f"{__package__}.refreshing").refresh_results(self.title, item)


class Start(Command):
    def open(self, item: Any = None) -> None:
        import_module(f"{__package__}.start").start_panel().show()


def has_its_packages() -> bool:
    """If not, the user is told what to install."""
    if sentence := missing_packages_sentence():
        box = QtWidgets.QMessageBox(FreeCADGui.getMainWindow(), text=sentence)
        box.setWindowTitle("Hull Workbench")
        box.setTextFormat(QtCore.Qt.PlainText)
        box.setTextInteractionFlags(QtCore.Qt.TextSelectableByMouse)
        box.open()
    return not sentence


def command_groups() -> dict[str, list[Command]]:
    return {
        tr("Start"): [
            Start(
                "OpenExample",
                "",
                tr("Start"),
                tr("Open a finished example of each trade, or a file. Nothing need be selected."),
            ),
        ],
        tr("Make a hull"): [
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
                needs.is_model,
            ),
        ],
        tr("Fair it"): [
            Command(
                "ShowDeviation",
                "hulls",
                tr("Deviation map"),
                tr("Colour each offset by its distance from the surface. Select a fitted hull."),
                needs.is_hull,
            ),
            Command(
                "Combs",
                "hull_outputs",
                tr("Curvature combs"),
                tr("How the lines bend, and where they change side. Select any hull shape."),
                needs.has_faces,
            ),
            Command(
                "MoveOffsets",
                "moving",
                tr("Move offsets"),
                tr("Drag offsets in the 3D view, or change their cells. Select a fitted hull."),
                needs.is_hull,
            ),
            Command(
                "FitSection",
                "hulls",
                tr("Section curves"),
                tr(
                    "Fit curves of few poles. "
                    "Select polylines or curves, or a hull for all its stations."
                ),
                needs.is_hull_or_curve,
            ),
            Command(
                "CompareMethods",
                "hulls",
                tr("Compare methods"),
                tr("Tabulate and plot the fitting methods. Select a fitted hull."),
                needs.is_hull,
            ),
        ],
        tr("Draw and float it"): [
            Command(
                "LinesPlan",
                "lines",
                tr("Lines plan"),
                tr("Stations, waterlines and buttocks. Select any hull shape."),
                needs.has_faces,
            ),
            Command(
                "Hydrostatics",
                "hull_outputs",
                tr("Hydrostatics"),
                tr("Volume, centres and coefficients. Select any hull shape."),
                needs.is_model,
            ),
            Command(
                "Stability",
                "hull_outputs",
                tr("Stability"),
                tr(
                    "Righting levers and their criteria. "
                    "Select any hull shape, and a spreadsheet of weights if you have one."
                ),
                needs.is_model,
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
                "Project",
                "editing",
                tr("Project"),
                tr("Project onto faces. Select points or curves, and the faces."),
                needs.has_faces,
            ),
            Command(
                "EditByCurve",
                "editing",
                tr("Edit by a curve"),
                tr("Change a face locally. Select its shape, and then take each curve in turn."),
                needs.has_faces,
            ),
            Command(
                "Continuity",
                "surfaces",
                tr("Check continuity"),
                tr("The gap and angle at every seam, and zebra stripes. Select any shell."),
                needs.has_faces,
            ),
            Command(
                "Skin",
                "surfaces",
                tr("Skin"),
                tr("A solid of a given thickness on a surface. Select a shell or a hull."),
                needs.has_faces,
            ),
        ],
        tr("Plates"): [
            Command(
                "Curvature",
                "surfaces",
                tr("Curvature"),
                tr("Convex, saddle and developable regions. Select any faces."),
                needs.has_faces,
            ),
            Command(
                "Plates",
                "surfaces",
                tr("Shell plates"),
                tr("Divide, class and develop plates. Select a hull, and any curves of seams."),
                needs.has_faces,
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
                needs.is_curve,
            ),
            Command(
                "Mould",
                "shoes",
                tr("Mould"),
                tr("A mould of two halves. Select a sole or a solid."),
                needs.has_faces,
            ),
            Command(
                "DraftMap",
                "shoes",
                tr("Draft map"),
                tr("Show draft and undercuts. Select a mould."),
                needs.is_mould,
            ),
            Command(
                "Grade",
                "shoes",
                tr("Size run"),
                tr("Every size from the model's. Select a gauge curve, a sole or its mould."),
                needs.is_of_a_shoe,
            ),
        ],
        tr("Cutting"): [
            Command(
                "MakeJobs",
                "cutting",
                tr("Cutting jobs"),
                tr("Make CAM jobs for a model. Select a solid or a surface."),
                needs.is_model,
            ),
            Command(
                "VerifyJobs",
                "cutting",
                tr("Verify and write programs"),
                tr(
                    "Post jobs, simulate them and write their programs. "
                    "Select jobs, or nothing for all."
                ),
                needs.is_job,
            ),
        ],
        tr("Results"): [
            Refresh(
                "Refresh",
                "",
                tr("Refresh results"),
                tr("Work out again whatever is out of date. Nothing need be selected."),
                needs.is_out_of_date,
            ),
        ],
    }


def command_named(name: str) -> Command:
    return next(one for group in command_groups().values() for one in group if one.name == name)
