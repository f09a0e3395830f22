"""The cutting operations in CAM's own tree and task panel."""

from types import SimpleNamespace
from typing import Any

import FreeCAD
from Path.Base.Gui import IconViewProvider
from Path.Main.Gui import Job as JobGui
from Path.Op.Gui import Base, Selection
from Path.Tool.Gui import Controller as ControllerGui
from PathScripts import PathUtils
from PySide import QtWidgets

from ..objects.cam.compat import offer_dress_ups
from ..objects.cam.operations import is_operation
from ..objects.feature import Object
from . import fields
from .text import icon, tr

offer_dress_ups(is_operation)


class OperationPage(Base.TaskPanelPage):
    """Beside CAM's pages for depths and heights: the tool, and the operation's own values."""

    def getForm(self) -> QtWidgets.QWidget:
        form = QtWidgets.QWidget()
        rows = QtWidgets.QFormLayout(form)
        self._controllers = PathUtils.findParentJob(self.obj).Tools.Group
        names = [controller.Label for controller in self._controllers]
        self.inputs = {
            "ToolController": fields.choice(tr("Tool controller"), self._controllers, names)
        }
        labels = {
            "Allowance": tr("Allowance"),
            "StepOver": tr("Stepover"),
            "Tolerance": tr("Tolerance"),
            "MarkDepth": tr("Depth of marks"),
            "Undersize": tr("Undersize"),
            "FinishDepth": tr("Finishing depth"),
            "Direction": tr("Direction of passes"),
        }
        for spec in self.obj.Proxy.PROPERTIES:
            if spec.name in labels:
                tip = FreeCAD.Qt.translate("App::Property", spec.tip)
                self.inputs[spec.name] = fields.length(
                    labels[spec.name], "deg" if spec.kind == "Angle" else "mm"
                )
                self.inputs[spec.name].widget.setToolTip(tip)
        for field in self.inputs.values():
            rows.addRow(field.label, field.widget)
        return form

    def getFields(self, item: Object) -> None:
        for name, field in self.inputs.items():
            if getattr(getattr(item, name), "Value", getattr(item, name)) != field.read():
                setattr(item, name, field.read())

    def setFields(self, item: Object) -> None:
        for name, field in self.inputs.items():
            field.write(getattr(item, name))

    def getSignalsForUpdate(self, item: Object) -> list[Any]:
        widgets = [field.widget for field in self.inputs.values()]
        return [widgets[0].currentIndexChanged, *(widget.editingFinished for widget in widgets[1:])]


class OperationView(Base.ViewProvider):
    def getSelectionFactory(self) -> Any:
        return Selection.select("Surface")

    def getIcon(self) -> str:
        return icon("MakeJobs") if self.Object.Active else str(super().getIcon())


def attach(item: Object) -> None:
    job = PathUtils.findParentJob(item)
    if job:
        _attach_to_job(job)
    if not isinstance(item.ViewObject.Proxy, OperationView):
        resources = SimpleNamespace(
            pixmap="CAM_3DSurface", name=item.Proxy.NAME, opPageClass=OperationPage
        )
        item.ViewObject.Proxy = OperationView(item.ViewObject, resources)
        item.ViewObject.Proxy.setDeleteObjectsOnReject(False)


def _attach_to_job(job: Object) -> None:
    """CAM gives a job its display only when its own command makes one."""
    if isinstance(job.ViewObject.Proxy, JobGui.ViewProvider):
        return
    # These come first, because the job's display calls on theirs at once.
    for part in (job.Stock, *job.Model.Group):
        if not isinstance(part.ViewObject.Proxy, IconViewProvider.ViewProvider):
            IconViewProvider.Attach(
                part.ViewObject, "Stock" if part == job.Stock else "BaseGeometry"
            )
    job.Stock.ViewObject.Transparency, job.Stock.ViewObject.DisplayMode = 90, "Wireframe"
    for clone in job.Model.Group:
        clone.ViewObject.Transparency, clone.Visibility = 0, True
    job.ViewObject.Proxy = JobGui.ViewProvider(job.ViewObject)
    job.ViewObject.Proxy.deleteOnReject = False
    if not job.ViewObject.hasExtension("Gui::ViewProviderGroupExtensionPython"):
        job.ViewObject.addExtension("Gui::ViewProviderGroupExtensionPython")
    for controller in job.Tools.Group:
        if not isinstance(controller.ViewObject.Proxy, ControllerGui.ViewProvider):
            ControllerGui.ViewProvider(controller.ViewObject)
