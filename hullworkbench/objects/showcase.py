"""A finished example of each trade, for the start panel. Each gives the object to report on."""

import csv
from pathlib import Path

from ..examples import LAST, SHIP, SHIP_PROFILE, TREAD
from ..jobs.cutting import cut
from ..jobs.hulls.reading import read_offsets
from ..jobs.shoes import sole
from ..readers.meshes import read_mesh
from ..toolpath.tools import Tool
from ..translation import tr
from .analysis import HydrostaticsFeature, PlatingFeature
from .designing import DesignFeature
from .examples import add_ship
from .feature import Document, Object, add_model, as_links
from .hull import add_hull, kept
from .lines_page import add_page
from .lines_plan import LinesFeature
from .network import NetworkFeature
from .results import outputs_of
from .shoes import GaugeFeature, MouldFeature, SoleFeature, kept_tread
from .spreadsheets import add_spreadsheet


def ship(document: Document) -> Object:
    profile = kept(read_offsets(SHIP, profile=SHIP_PROFILE))["Profile"]
    hull = add_hull(document, [_spreadsheet(document, SHIP)], Profile=profile)
    add_page(LinesFeature.add(document, Hull=hull))
    HydrostaticsFeature.add(document, Source=hull, Drafts=[2000.0, 4000.0, 6000.0])
    return hull


def boat(document: Document) -> Object:
    """A design's panels stay developable whatever is changed, which a table's would not."""
    sizes = {"Length": 4800, "Beam": 1600, "Depth": 650, "Draft": 180}
    hull = DesignFeature.add_to(document, None, Kind="hard-chine", Block=0.42, **sizes)
    panels = PlatingFeature.add(document, Source=hull, Material="plywood", NoDeck=True)
    for item in (hull, *outputs_of(hull)):
        item.Visibility = False
    return panels


def network(document: Document) -> Object:
    """The lines are taken from a design, so that they still meet when it is changed."""
    sizes = {"Length": 10e3, "Beam": 3.1e3, "Depth": 1.6e3, "Draft": 550}
    parent = DesignFeature.add_to(document, None, Kind="round-bilge", Block=0.42, **sizes)
    levels = {"Stations": [*range(1000, 10_000, 1000)], "Waterlines": [300, 650, 1000]}
    lines = LinesFeature.add_to(document, None, Hull=parent, Buttocks=[600], **levels)
    for item in (parent, *outputs_of(parent)):
        item.Visibility = False
    return NetworkFeature.add(document, Curves=as_links([lines]))


def plates(document: Document) -> Object:
    hull = add_ship(document)
    plating = PlatingFeature.add(document, Source=hull, LargestLength=12e3, LargestWidth=3e3)
    hull.Visibility = False
    return plating


def shoe(document: Document) -> Object:
    last = add_model(document, read_mesh(LAST), tr("Last"))
    gauge = GaugeFeature.add(document, Last=last)
    drawing = sole.TreadFile(tread=TREAD).tread_drawing()
    assert drawing
    tread = kept_tread(document, drawing)
    sizes = {"Thickness": [14.0, 9.0, 8.0], "Draft": 3, "RimHeight": 6, "EdgeRadius": 2}
    made = SoleFeature.add_to(document, None, Upper=gauge, Tread=tread, **sizes)
    mould = MouldFeature.add(document, Sole=made, Shrinkage=1.5, Halves=True, Show="lower")
    for item in (last, gauge, tread[0][0]):
        item.Visibility = False
    return mould


def cutting(document: Document) -> Object:
    from .cam.cutting import VerificationFeature, make_jobs

    hull = add_ship(document)
    options = cut.Options(scale=1 / 400, tool=Tool(6, 3), stepover=2.0)
    jobs, result = make_jobs(hull, options)
    verification = VerificationFeature.add(document, result=result, Jobs=jobs)
    for item in (hull, verification, *jobs[1:]):
        item.Visibility = False
    return verification


def _spreadsheet(document: Document, path: Path) -> Object:
    rows = csv.reader(path.read_text("utf-8-sig").splitlines())
    table = add_spreadsheet(document, tr("Offsets"), [[*map(_cell, row)] for row in rows])
    document.recompute()
    return table


def _cell(text: str) -> float | str:
    try:
        return float(text)
    except ValueError:
        return text
