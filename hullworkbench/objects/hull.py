"""A hull fitted to offsets."""

from dataclasses import replace
from typing import Any

import numpy as np

from ..errors import InputError
from ..formats.offsets.account import Account
from ..formats.offsets.reader import read_sheets, with_profile
from ..formats.offsets.reading import CHOICES, Reading
from ..hull.drawn import offsets_from_curves, profile_from_curves
from ..hull.fit import METHODS, Hull, checked_options, fit_hull
from ..hull.offsets import Offsets
from ..kernel.part import read_curves
from ..kernel.part.build import vectors
from ..kernel.shapes import hull_shape
from ..nurbs.deviation import Deviation
from ..units import MILLIMETRES
from .feature import (
    HIDDEN,
    MAX_DEVIATION,
    RESULT,
    RMS_DEVIATION,
    WARNINGS,
    Document,
    Feature,
    Object,
    Property,
    one_step,
    placed_shape,
)
from .spreadsheets import is_spreadsheet, read_spreadsheet

UNSTATED, AS_FOUND = "As stated, or m", "As found"
#: The property that holds each part of a spreadsheet's reading.
_READING = {
    "cell_range": "TableRange",
    "stations_run": "TableStationsRun",
    "stations": "TableStations",
    "waterlines": "TableWaterlines",
    "station_spacing": "TableStationSpacing",
    "waterline_spacing": "TableWaterlineSpacing",
    "units": "TableUnits",
    "heights": "TableHeights",
    "breadths": "TableBreadths",
    "length": "TableLength",
    "beam": "TableBeam",
    "draft": "TableDraft",
}


class HullFeature(Feature):
    NAME = "Hull"
    PROPERTIES = (
        Property(
            "Sources",
            "LinkListGlobal",
            "A spreadsheet, or curves of stations. If set, they replace Points",
        ),
        Property("Points", "VectorList", "The offsets"),
        Property("Profile", "VectorList", "Points of the stem, keel and stern"),
        Property("Knuckles", "VectorList", "Offsets that lie on a chine or knuckle"),
        Property("LineNames", "StringList", "The line on which each point lies", flags=HIDDEN),
        Property("Ends", "VectorList", "Where lines end on a stem, a post or a raked transom"),
        Property("EndNames", "StringList", "The line of each of those", flags=HIDDEN),
        Property(
            "Tolerance",
            "Length",
            "How close the fair method keeps to every offset. "
            "Zero means length / 20,000, or the table's rounding",
        ),
        Property("Method", "Enumeration", "How the surface is fitted", list(METHODS)),
        Property("KeepTypos", "Bool", "Fit offsets that look like typos too"),
        Property("Degree", "Integer", "For all methods but fair", 3),
        Property(
            "PolesAlongLength", "Integer", "For all methods but fair. Zero follows the offsets"
        ),
        Property(
            "PolesRoundGirth", "Integer", "For all methods but fair. Zero follows the offsets"
        ),
        Property(
            "EndWeight", "Float", "For the direct method. Zero, with BilgeWeight, optimises both"
        ),
        Property(
            "BilgeWeight", "Float", "For the direct method. Zero, with EndWeight, optimises both"
        ),
        Property(
            "TableUnits",
            "Enumeration",
            "The unit of a spreadsheet that states none",
            [UNSTATED, *MILLIMETRES],
        ),
        Property(
            "TableLength",
            "Length",
            "For a spreadsheet of numbered stations: the length between perpendiculars",
        ),
        Property("TableBeam", "Length", "For a spreadsheet of fractions"),
        Property("TableDraft", "Length", "For a spreadsheet of fractions"),
        Property("TableRange", "String", "The cells of a spreadsheet to read, such as B3:H14"),
        Property(
            "TableAxisUnits",
            "String",
            "Units of x, y and z that overrule a spreadsheet's, such as m,mm,mm",
        ),
        Property(
            "TableStationsRun",
            "Enumeration",
            "Which way the stations run on a spreadsheet",
            [AS_FOUND, *CHOICES["stations_run"]],
        ),
        Property("TableStations", "FloatList", "The x of each station, in millimetres"),
        Property("TableStationSpacing", "Length", "From one station's number to the next"),
        Property("TableWaterlines", "FloatList", "The z of each waterline, in millimetres"),
        Property("TableWaterlineSpacing", "Length", "From one waterline's number to the next"),
        Property(
            "TableHeights",
            "Enumeration",
            "Which way a spreadsheet measures its heights",
            [AS_FOUND, *CHOICES["heights"]],
        ),
        Property(
            "TableBreadths",
            "Enumeration",
            "Whether a spreadsheet gives half or full breadths",
            [AS_FOUND, *CHOICES["breadths"]],
        ),
        Property("Reading", "String", "How the offsets were read", flags=RESULT),
        Property("Rounding", "Length", "Half a unit of the table's last digit", flags=HIDDEN),
        Property("TableName", "String", "The file that Points came from", "The offsets", HIDDEN),
        Property("TableNotes", "StringList", "What reading that file assumed", flags=HIDDEN),
        Property("Cells", "StringList", "Where each half breadth is written in it", flags=HIDDEN),
        Property("CellUnits", "FloatList", "The millimetres per unit of each", flags=HIDDEN),
        MAX_DEVIATION,
        RMS_DEVIATION,
        Property("Poles", "Integer", "The poles of one side", flags=RESULT),
        Property(
            "FittedPoints", "VectorList", "The offsets that were fitted", flags=RESULT | HIDDEN
        ),
        Property(
            "Deviations",
            "FloatList",
            "The distance of each from the surface",
            flags=RESULT | HIDDEN,
        ),
        WARNINGS,
    )

    def build(self, item: Object) -> Hull:
        poles = item.PolesAlongLength, item.PolesRoundGirth
        weights = item.EndWeight or 1.0, item.BilgeWeight or 1.0
        offsets = offsets_of(item)
        hull = fit_hull(
            offsets,
            tolerance=item.Tolerance.Value or None,
            method=item.Method,
            keep_typos=item.KeepTypos,
            degree=item.Degree,
            poles=poles if any(poles) else None,
            weights=weights if item.EndWeight or item.BilgeWeight else None,
        )
        item.Shape = hull_shape(hull)
        item.MaxDeviation, item.RmsDeviation = hull.deviation.max, hull.deviation.rms
        item.FittedPoints, item.Deviations = (
            vectors(hull.deviation.points),
            hull.deviation.distances.tolist(),
        )
        item.Reading = offsets.reading
        item.Poles, item.Warnings = hull.poles, list(hull.warnings)
        return hull


def add_hull(
    document: Document,
    offsets: Offsets | list[Object],
    *,
    tolerance: float | None = None,
    method: str = "fair",
    keep_typos: bool = False,
    degree: int = 3,
    poles: tuple[int, int] | None = None,
    weights: tuple[float, float] | None = None,
    **properties: object,
) -> Object:
    """A hull on offsets, which it keeps, or on a spreadsheet or curves, which it follows.

    The options are those of `fit_hull`; any others are the object's properties.
    """
    # Checked here, since a property would take zero for "not given".
    checked_options(tolerance, method, degree, poles, weights)
    properties.update(Tolerance=tolerance, Method=method, KeepTypos=keep_typos, Degree=degree)
    properties.update(zip(("PolesAlongLength", "PolesRoundGirth"), poles or (), strict=False))
    properties.update(zip(("EndWeight", "BilgeWeight"), weights or (), strict=False))
    with one_step(document, "Hull"):
        if not isinstance(offsets, Offsets):
            return HullFeature.add_to(document, None, Sources=offsets, **properties)
        return HullFeature.add_to(
            document,
            None,
            Points=vectors(offsets.points),
            Profile=vectors(np.insert(offsets.profile, 1, 0, axis=1)),
            Knuckles=vectors(offsets.knuckles),
            LineNames=list(offsets.line_names),
            Ends=vectors(offsets.ends),
            EndNames=list(offsets.end_names),
            Reading=offsets.reading,
            Rounding=offsets.rounding,
            TableName=offsets.source,
            TableNotes=list(offsets.notes),
            Cells=list(offsets.cells),
            CellUnits=offsets.cell_units.tolist(),
            **properties,
        )


def is_hull(item: Object) -> bool:
    return isinstance(getattr(item, "Proxy", None), HullFeature)


def deviation_of(item: Object, both_sides: bool = False) -> Deviation:
    sides, place = (1, -1) if both_sides else (1,), item.getGlobalPlacement().multVec
    points = vectors((x, side * y, z) for side in sides for x, y, z in item.FittedPoints)
    return Deviation(np.array([*map(place, points)]), np.tile(item.Deviations, len(sides)))


def offsets_of(item: Object) -> Offsets:
    profile, knuckles = (np.reshape(points, (-1, 3)) for points in (item.Profile, item.Knuckles))
    if item.Sources:
        offsets = _from_sources(item)
        if len(profile):
            offsets = with_profile(offsets, profile[:, ::2], item.Label)
        return replace(offsets, knuckles=np.vstack([offsets.knuckles, knuckles]))
    # Once points are added or removed, the places in the file no longer line up with them.
    is_as_read = len(item.Cells) == len(item.CellUnits) == len(item.Points)
    return Offsets(
        np.reshape(item.Points, (-1, 3)),
        profile[:, ::2],
        knuckles,
        rounding=item.Rounding.Value,
        source=item.TableName,
        notes=tuple(item.TableNotes),
        cells=tuple(item.Cells) if is_as_read else (),
        cell_units=np.array(item.CellUnits),
        line_names=tuple(item.LineNames) if len(item.LineNames) == len(item.Points) else (),
        ends=np.reshape(item.Ends, (-1, 3)),
        end_names=tuple(item.EndNames) if len(item.EndNames) == len(item.Ends) else (),
        reading=item.Reading,
    )


def read_table(spreadsheet: Object, reading: Reading, account: Account) -> Offsets:
    return read_sheets(spreadsheet.Label, {"": read_spreadsheet(spreadsheet)}, reading, account)


def reading_properties(reading: Reading) -> dict[str, Any]:
    """The properties with which a hull reads its spreadsheet so."""
    properties = {name: getattr(reading, part) for part, name in _READING.items()}
    if "," in (reading.units or ""):
        properties["TableAxisUnits"] = properties.pop("TableUnits")
    return properties


def _reading_of(item: Object) -> Reading:
    parts: dict[str, Any] = {}
    for part, name in _READING.items():
        value = getattr(value := getattr(item, name), "Value", value)
        if value and value not in (UNSTATED, AS_FOUND):
            parts[part] = tuple(value) if isinstance(value, list) else value
    parts["units"] = item.TableAxisUnits or parts.get("units")
    return Reading(**parts)


def _from_sources(item: Object) -> Offsets:
    tables = [source for source in item.Sources if is_spreadsheet(source)]
    drawn = [source for source in item.Sources if not is_spreadsheet(source)]
    curves = [curve for source in drawn for curve in read_curves(placed_shape(source))]
    if not tables:
        return offsets_from_curves(curves, "The selected curves")
    if len(tables) > 1:
        raise InputError(
            f"{tables[0].Label} and {tables[1].Label} are both spreadsheets. Select one."
        )
    offsets = read_table(tables[0], _reading_of(item), Account())
    if curves:
        return with_profile(offsets, profile_from_curves(curves, drawn[0].Label), drawn[0].Label)
    return offsets
