"""From a shape to programs, with CAM's own panel between."""

import FreeCAD
import FreeCADGui
import Part
from driver import (
    FOLDER,
    leaving_nothing,
    look,
    press,
    refusal,
    run,
    screenshot,
    settle,
    start,
    stop,
)


def scenario():
    document = FreeCAD.newDocument("Model")
    look(0.3, -1, 0.8)
    cone = Part.show(Part.makeCone(40, 25, 16))
    assert "diameter is 0" in refusal("MakeJobs", cone, tool=0)
    cut = {"scale": "1:1", "setup": "as-is", "tool": 8, "stepover": 2, "folder": FOLDER / "cut"}
    stop("MakeJobs", cone, during="Roughing", **cut)
    with leaving_nothing():
        # Naming a folder after a preview does not make the jobs again.
        panel = start("MakeJobs", cone, **{**cut, "folder": ""})
        press("Apply")
        made = document.Finishing.ID
        panel.fields["folder"].write(cut["folder"])
        press("Apply")
        assert made == document.Finishing.ID
        press("Cancel")
    bystander = Part.show(Part.makeCircle(9000))
    run("MakeJobs", cone, **cut)
    assert not bystander.Visibility
    assert (FOLDER / "cut/as-is/2-finishing.nc").stat().st_size > 5000

    panel = start("VerifyJobs", folder=cut["folder"])
    assert "replaced" in panel.form.replacing.text()
    press("Cancel")

    FreeCADGui.ActiveDocument.setEdit(document.Finishing)
    settle()
    page = document.Finishing.ViewObject.Proxy.panel.featurePages[-1]
    points = len(document.Finishing.Path.Commands)
    page.inputs["StepOver"].write(4)
    page.inputs["StepOver"].widget.editingFinished.emit()
    screenshot("operation")
    press("Ok")
    assert document.Finishing.StepOver.Value == 4
    assert len(document.Finishing.Path.Commands) < 0.7 * points
    stop("VerifyJobs", document.Job)
    _, left = run("VerifyJobs", document.Job, picture="verify")
    assert left.Corners == 3

    document.saveAs(str(FOLDER / "model.FCStd"))
    FreeCAD.closeDocument(document.Name)
    document = FreeCAD.openDocument(str(FOLDER / "model.FCStd"))
    settle()
    assert type(document.Finishing.ViewObject.Proxy).__name__ == "OperationView"

    document = FreeCAD.newDocument("Lying")
    lying = Part.show(Part.makeBox(20, 10, 14))
    top = [(lying, ("Face4",))]
    run("MakeJobs", lying, scale="1:1", setup="as-is", tool=6, rest_tool=3, up=top, faces=top)
    assert tuple(document.CutModel.BlockSize) == (20, 14, 12)
    assert document.CutModel.Faces == [4]
