"""CAM's own simulator and dress-ups, on the workbench's operations."""

import FreeCAD
import FreeCADGui
import numpy as np
import Part
from driver import FOLDER, accept, settle


def scenario():
    document = FreeCAD.newDocument("Model")
    origin, up = FreeCAD.Vector(), FreeCAD.Vector(0, 0, 1)
    dome = Part.show(Part.makeSphere(15, origin, up, 0, 90, 360))
    accept("MakeJobs", dome, scale="1:1", setup="as-is", tool=6, stepover=1.5, tolerance=0.05)
    FreeCADGui.activateWorkbench("CAMWorkbench")
    simulate()

    FreeCADGui.Selection.clearSelection()
    FreeCADGui.Selection.addSelection(document.Finishing)
    FreeCADGui.runCommand("CAM_DressupRampEntry")
    settle()
    document.recompute()
    document.commitTransaction()
    dressed = document.Job.Operations.Group[1]
    assert dressed.Base == document.Finishing
    assert dressed.Path.Length != document.Finishing.Path.Length
    FreeCADGui.activateWorkbench("HullWorkbench")
    accept("VerifyJobs", document.Job, folder=FOLDER / "cut")
    assert [path.name for path in sorted(FOLDER.glob("cut/*/*.nc"))] == [
        "1-roughing.nc",
        "2-finishing.nc",
    ]


def simulate():
    from Path.Main.Gui.Simulator import PathSimulation

    simulation = PathSimulation()
    simulation.Activate()
    simulation.taskForm.form.sliderAccuracy.setValue(9)
    simulation.SimStop()
    simulation.SimFF()
    while simulation.timer.isActive():
        settle()
    points = np.array([point.Vector for point in simulation.cutMaterialIn.Mesh.Points])
    radii = np.linalg.norm(points[points[:, 2] > 1], axis=1)
    assert len(radii) > 1000
    # The simulator's grid and faceted ball make it rough; the scallop alone is up to 0.19 mm.
    assert np.percentile(abs(radii - 15), 90) < 0.3
    simulation.taskForm.reject()
