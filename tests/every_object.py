"""A small document with every kind of object. Run with a path, this saves it as a fixture."""

import re
import sys
import zipfile
from pathlib import Path

import numpy as np

from hullworkbench.kernel import require_freecad

require_freecad("The document")

import FreeCAD  # noqa: E402
import Part  # noqa: E402
from FreeCAD import Vector  # noqa: E402

from hullworkbench import CutSettings, Offsets, Tool, add_hull, add_jobs  # noqa: E402
from hullworkbench.objects import analysis, designing, editing, examples  # noqa: E402
from hullworkbench.objects.cam.cutting import VerificationFeature  # noqa: E402
from hullworkbench.objects.feature import add_shape, as_links, save_document  # noqa: E402
from hullworkbench.objects.hull import ComparisonFeature, DeviationFeature  # noqa: E402
from hullworkbench.objects.lines_page import add_page  # noqa: E402
from hullworkbench.objects.lines_plan import LinesFeature  # noqa: E402
from hullworkbench.objects.network import FoilFeature, NetworkFeature, SkinFeature  # noqa: E402
from hullworkbench.objects.section_curve import SectionCurveFeature  # noqa: E402
from hullworkbench.objects.shoes import DraftMapFeature, SizeRunFeature  # noqa: E402


def add_every_object(document):
    def add(shape):
        return add_shape(document, shape, "Input")

    hull = examples.add_ship(document)
    levels = {"Stations": [5e4], "Waterlines": [4e3], "Buttocks": [4e3]}
    add_page(LinesFeature.add_to(document, None, Hull=hull, **levels))
    station = [Vector(0, 1000 * (step / 8) ** 0.5, 125 * step) for step in range(9)]
    SectionCurveFeature.add_to(document, None, Points=station)
    axes = Vector(1, 0, 0), Vector(0, 1, 0), Vector(0, 0, 1)
    rings = as_links([add(Part.makeCircle(50, Vector(), axis)) for axis in axes])
    ball = NetworkFeature.add(document, Curves=rings)
    fin = FoilFeature.add(document, Naca="0015", Root=300, Tip=200, Span=400, Sweep=10)
    SkinFeature.add(document, Source=fin, Thickness=1.5, OpenTop=True)
    analysis.ContinuityFeature.add(document, Source=ball)
    analysis.ZebraFeature.add_to(document, None, Source=ball)
    analysis.RegionsFeature.add(document, Source=add(Part.makeTorus(80, 20)))
    barge = add(Part.makeBox(4000, 1000, 500, Vector(0, -500, 0)))
    analysis.HydrostaticsFeature.add(document, Source=barge, Drafts=[200.0])
    analysis.StabilityFeature.add(
        document, Source=barge, Mass=1.0, GravityX=2000, GravityZ=300, Heels=[0.0, 20.0]
    )
    boat = designing.DesignFeature.add(
        document, Kind="hard-chine", Length=6000, Beam=2000, Depth=1000, Draft=300, Block=0.4
    )
    designing.VariationFeature.add(document, Source=boat, Beam=2200)
    side = add(Part.makeCylinder(900, 2000, Vector(), Vector(1, 0, 0), 60).Faces[0])
    analysis.PlatingFeature.add(document, Source=side, Butts=[1000.0])
    analysis.CombsFeature.add(
        document, Source=hull, Stations=[9e4], Waterlines=[4e3], Buttocks=[4e3]
    )
    DeviationFeature.add(document, Source=hull)
    ComparisonFeature.add(document, Source=add_hull(document, small_boat()))
    mould = examples.add_sole_mould(document)
    sole = DraftMapFeature.add(document, Source=mould).Source.Sole
    SizeRunFeature.add(document, Source=sole.Upper, Size=38, Sizes=[37.0, 39.0])

    plate, arch = add(Part.makePlane(200, 100)), Part.BezierCurve()
    arch.setPoles([Vector(50 + 25 * step, 50, 4 * (step == 2)) for step in range(5)])
    new = as_links([add(arch.toShape())])
    image = editing.ProjectionFeature.add_to(document, None, Sources=new, Faces=as_links([plate]))
    editing.EditedFaceFeature.add_to(
        document, None, Source=plate, OldCurve=as_links([image]), NewCurve=new, Reach=30
    )
    # The foot of the bore is a corner for the smaller ball.
    block = add(Part.makeCone(30, 20, 16).cut(Part.makeCylinder(6, 9, FreeCAD.Vector(0, 9, 9))))
    jobs = add_jobs(
        block,
        CutSettings(
            setup="as-is",
            tool=Tool(6, 3),
            stepover=3,
            stock_thickness=16,
            mark_stations=(0.0,),
            rest_tool=Tool(4, 2),
        ),
    )
    VerificationFeature.add(document, Jobs=jobs[:1])


def small_boat():
    return Offsets(
        np.array(
            [
                (1000.0 * x, 1000 * (1.1 - (x / 5 - 1) ** 2) * (1.05 - (1 - z / 4) ** 2), 250.0 * z)
                for x in range(0, 11, 2)
                for z in range(5)
            ]
        )
    )


if __name__ == "__main__":
    made = FreeCAD.newDocument("Everything")
    add_every_object(made)
    save_document(made, target := Path(sys.argv[1]))
    # FreeCAD 1.0 stores where its tools' shapes are installed, but finds them by name too.
    with zipfile.ZipFile(target) as saved:
        members = {name: saved.read(name) for name in saved.namelist()}
    members["Document.xml"] = re.sub(rb'"[^"]*/Tools/Shape/', b'"', members["Document.xml"])
    with zipfile.ZipFile(target, "w", zipfile.ZIP_DEFLATED) as fixture:
        for name, data in members.items():
            fixture.writestr(name, data)
