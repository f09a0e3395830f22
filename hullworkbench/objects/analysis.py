"""What is shown of any shape: its seams, its zebra stripes, its curvature and its plates."""

from typing import Any

from ..curvature.maps import curvature_map
from ..curvature.plating import Plating
from ..curvature.regions import FLAT_RADIUS, Regions
from ..formats.plate_drawings import class_map
from ..kernel.part import is_closed
from ..kernel.shapes import curvature_regions, region_lines_shape
from ..nurbs.continuity import Continuity
from ..nurbs.orientation import outwards
from ..translation import tr
from .colour_map import add_colour_map
from .feature import RESULT, Document, Feature, Object, Property, placed_shape
from .spreadsheets import add_spreadsheet


class ZebraFeature(Feature):
    NAME = "Zebra"
    PROPERTIES = (Property("Source", "LinkGlobal", "The shape to show in stripes"),)

    def build(self, item: Object) -> None:
        item.Shape = placed_shape(item.Source).copy(False)


class RegionsFeature(Feature):
    """Its shape is the lines between the regions, and those at any further K."""

    NAME = "Regions"
    PROPERTIES = (
        Property("Source", "LinkGlobal", "Any faces"),
        Property(
            "FlatRadius",
            "Length",
            "Developable where |K| <= 1/R2. Zero gives the exact sign",
            FLAT_RADIUS,
        ),
        Property("Levels", "FloatList", "Further K at which to draw lines, in 1/m2"),
        Property("Convex", "Area", "Where K is above the band", flags=RESULT),
        Property("Saddle", "Area", "Where K is below it", flags=RESULT),
        Property("Developable", "Area", "Where K is within it", flags=RESULT),
        Property("ErrorBound", "Area", "None of the three is further off than this", flags=RESULT),
    )

    def build(self, item: Object) -> Regions:
        levels = tuple(level / 1e6 for level in item.Levels)
        regions = curvature_regions(
            placed_shape(item.Source),
            flat_radius=item.FlatRadius.Value or float("inf"),
            levels=levels,
        )
        item.Shape = region_lines_shape(regions)
        item.Convex, item.Saddle, item.Developable, item.ErrorBound = (
            1e6 * float(total) for total in regions.rows()[-1][1:]
        )
        return regions


def add_continuity(source: Object, continuity: Continuity) -> None:
    add_spreadsheet(source.Document, tr("Seams"), continuity.rows())
    add_colour_map(source.Document, *continuity.coloured_edges())


def add_curvature(
    source: Object, flat_radius: float, levels: tuple[float, ...], kind: str
) -> Regions:
    document, radius = source.Document, flat_radius if flat_radius < float("inf") else 0
    item = RegionsFeature.add_to(
        document, None, Source=source, FlatRadius=radius, Levels=[level * 1e6 for level in levels]
    )
    regions: Regions = item.Proxy.result
    mesh, colouring = curvature_map(
        outwards(regions.patches, is_closed(placed_shape(source))), kind, flat_radius
    )
    add_colour_map(document, mesh.points, colouring, mesh.triangles)
    add_spreadsheet(document, tr("Areas"), regions.rows())
    source.Visibility = False
    return regions


def add_plates(document: Document, plating: Plating, faces: list[Any]) -> None:
    """Plain Part objects, so that other programs get their names too."""
    group = document.addObject("App::DocumentObjectGroup", "Plates")
    group.Label = tr("Plates")
    for plate, shape in zip(plating.plates, faces, strict=True):
        item = group.newObject("Part::Feature", "Plate")
        item.Label, item.Label2, item.Shape = plate.name, plate.kind, shape
        if item.ViewObject:
            item.ViewObject.DisplayMode = "Wireframe"
    mesh, colouring = class_map(plating)
    add_colour_map(document, mesh.points, colouring, mesh.triangles)
    add_spreadsheet(document, tr("Plate table"), plating.rows())
