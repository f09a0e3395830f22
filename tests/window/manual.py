"""The examples as the manual pictures them. The other scenarios test; this one only shows."""

import FreeCAD
from driver import accept, look, press, screenshot, start

from hullworkbench.examples import LAST, TREAD
from hullworkbench.objects import examples
from hullworkbench.objects.feature import add_model
from hullworkbench.objects.shoes import GaugeFeature
from hullworkbench.readers.meshes import read_mesh


def scenario():
    new_document("Ship", 0.9, -1, -0.35)
    (hull,) = accept("OpenExample")
    (lines,) = accept("LinesPlan", hull)
    screenshot("window", zoom=1.5)
    lines.Visibility = False
    preview("curvature", "Curvature", hull)
    look(0.3, -1, 0.8)
    preview("cutting", "MakeJobs", hull, scale="1:250", tool=8, stepover=2)

    new_document("Design", 1, 0.55, 0.3)
    (hull, *_) = accept("Design", bulb=True)
    accept("Stability", hull, mass=7000, cg=(50e3, 0, 5.8e3))
    screenshot("stability", zoom=1.6)

    new_document("Network", 0.7, 1, -0.35)
    preview("network", "OpenExample", example=examples.add_ship_network)

    document = new_document("Shoe", 0.5, -1, 0.6)
    last = add_model(document, read_mesh(LAST), "Last")
    gauge = GaugeFeature.add(document, Last=last)
    sizes = {"rim_height": 6, "edge_radius": 2, "heel_length": 60}
    preview("sole", "Sole", gauge, thickness="14,9,8", tread=TREAD, **sizes)


def new_document(name, *towards_the_eye):
    for other in FreeCAD.listDocuments():
        FreeCAD.closeDocument(other)
    document = FreeCAD.newDocument(name)
    look(*towards_the_eye)
    return document


def preview(picture, command, *selection, **values):
    panel = start(command, *selection, **values)
    press("Apply")
    assert panel.report.text(), panel.error.text()
    screenshot(picture)
    press("Cancel")
