"""A hull fitted to offsets."""

from contextlib import suppress
from dataclasses import replace
from typing import Any, ClassVar

import numpy as np

from ..errors import HullWorkbenchError, InputError
from ..hull.fit import checked_options
from ..hull.offsets import Offsets
from ..hull.sectioning.drawn import offsets_from_curves, profile_from_curves
from ..jobs.hulls import compare, deviation, hull
from ..jobs.hulls.offsets import TableOptions
from ..jobs.job import Result
from ..jobs.options import built, options_of
from ..kernel.part import read_curves
from ..kernel.part.build import vectors
from ..kernel.part.documents import global_placement
from ..kernel.part.files import require_current
from ..nurbs.deviation import Deviation
from ..readers.offsets.account import Account
from ..readers.offsets.reader import read_sheets, with_profile
from ..readers.offsets.reading import Reading
from .feature import (
    DEVIATIONS,
    HIDDEN,
    MAX_DEVIATION,
    RESULT,
    RMS_DEVIATION,
    WARNINGS,
    Document,
    Object,
    Property,
    placed_shape,
)
from .job_feature import JobFeature, options_in
from .results import ResultFeature
from .spreadsheets import is_spreadsheet, read_spreadsheet
from .tints import tint_cells

HULL = Property("Source", "LinkGlobal", "A fitted hull")


class HullFeature(JobFeature):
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
        Property("SuspectOffsets", "VectorList", "Those that look like typos", flags=RESULT),
        WARNINGS,
    )
    OPTIONS = (TableOptions, hull.Options)
    FIGURES: ClassVar = {**DEVIATIONS, "Poles": "poles", "Reading": "reading"}

    def compute(self, item: Object) -> Result:
        options = options_in(item, hull.Options)
        options = replace(options, developable=options.developable and options.method == "fair")
        return hull.run(offsets_of(item), options, self.result)

    def onDocumentRestored(self, item: Object) -> None:
        is_first_schema = item.SchemaVersion == 1
        super().onDocumentRestored(item)
        if is_first_schema and not item.Tolerance.Value:
            # Zero stood for a default that was tighter then, and the hull is to stay as it was.
            with suppress(HullWorkbenchError):
                item.Tolerance = offsets_of(item).default_tolerance
                item.purgeTouched()

    def show(self, item: Object, result: Result) -> Any:
        fitted = super().show(item, result)
        item.FittedPoints = vectors(fitted.deviation.points)
        item.Deviations = fitted.deviation.distances.tolist()
        item.SuspectOffsets = vectors(fitted.suspects.points)
        for table in filter(is_spreadsheet, item.Sources):
            tint_cells(table, fitted.suspects.cells)
        return fitted

    def idle(self, item: Object) -> dict[str, object]:
        """A file is read once, so the properties of a reading are for a spreadsheet alone."""
        is_unread = not any(map(is_spreadsheet, item.Sources))
        reading = {
            name: is_unread for option in options_of(TableOptions) for name in option.properties
        }
        return {**reading, "Points": item.Sources, "Ends": item.Sources}


class DeviationFeature(ResultFeature):
    NAME = "Deviations"
    PROPERTIES = (HULL,)

    def compute(self, item: Object) -> Result:
        fitted = _hull_under(item)
        return deviation.run(deviation_of(fitted), deviation_of(fitted, both_sides=True))


class ComparisonFeature(ResultFeature):
    NAME, TABLE = "Methods", "Comparison"
    IS_SLOW = True
    PROPERTIES = (HULL,)

    def compute(self, item: Object) -> Result:
        fitted = _hull_under(item)
        return compare.run(offsets_of(fitted), options_in(fitted, hull.Typos))


def _hull_under(item: Object) -> Object:
    if not is_hull(item.Source):
        raise InputError(f"{item.Label} needs a fitted hull. Link one.")
    require_current(item.Source)
    return item.Source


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
    developable: bool = False,
    **properties: Any,
) -> Object:
    """A hull on offsets, which it keeps, or on a spreadsheet or curves, which it follows.

    The options are those of `fit_hull`; any others are the object's properties.
    """
    # Checked here, since a property would take zero for "not given".
    checked_options(tolerance, method, degree, poles, weights)
    options = hull.Options(
        tolerance=tolerance,
        method=method,
        keep_typos=keep_typos,
        degree=degree,
        poles=poles,
        weights=weights,
        developable=developable,
    )
    inputs: dict[str, Any] = {"Sources": offsets}
    if isinstance(offsets, Offsets):
        options, inputs = hull.as_fitted(offsets, options), kept(offsets)
    return HullFeature.add(document, options, **inputs, **properties)


def kept(offsets: Offsets) -> dict[str, Any]:
    """The properties with which a hull keeps offsets that were read from a file."""
    return {
        "Points": vectors(offsets.points),
        "Profile": vectors(np.insert(offsets.profile, 1, 0, axis=1)),
        "Knuckles": vectors(offsets.knuckles),
        "LineNames": list(offsets.line_names),
        "Ends": vectors(offsets.ends),
        "EndNames": list(offsets.end_names),
        "Reading": offsets.reading,
        "Rounding": offsets.rounding,
        "TableName": offsets.source,
        "TableNotes": list(offsets.notes),
        "Cells": list(offsets.cells),
        "CellUnits": offsets.cell_units.tolist(),
    }


def is_hull(item: Object) -> bool:
    return isinstance(getattr(item, "Proxy", None), HullFeature)


def deviation_of(item: Object, both_sides: bool = False) -> Deviation:
    sides, place = (1, -1) if both_sides else (1,), global_placement(item).multVec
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


def read_table(spreadsheet: Object, options: TableOptions, account: Account) -> Offsets:
    sheets = {"": read_spreadsheet(spreadsheet)}
    return read_sheets(spreadsheet.Label, sheets, built(Reading, options), account)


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
    offsets = read_table(tables[0], options_in(item, TableOptions), Account())
    if curves:
        return with_profile(offsets, profile_from_curves(curves, drawn[0].Label), drawn[0].Label)
    return offsets
