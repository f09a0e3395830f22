"""Fitting hulls and their sections, and judging the fit."""

import dataclasses

from ...errors import InputError
from ...formats import hull_reports
from ...formats.figures import PICTURES
from ...formats.offsets.account import Account
from ...formats.offsets.reading import CHOICES, Reading
from ...hull import section_curve
from ...hull.comparison import compare_methods
from ...hull.fit import METHODS
from ...hull.layout import station_lines
from ...kernel.offsets import read_file
from ...kernel.part.build import vectors
from ...objects.colour_map import add_colour_map
from ...objects.hull import (
    add_hull,
    deviation_of,
    is_hull,
    offsets_of,
    read_table,
    reading_properties,
)
from ...objects.section_curve import SectionCurveFeature
from ...objects.spreadsheets import add_spreadsheet, is_spreadsheet
from ...progress import report
from ...units import MILLIMETRES, parse_positions
from .. import fields
from ..fields import Field
from ..panel import Outcome, Panel, Values, given, is_curve, pair
from ..reading_view import reading_view
from ..text import tr

TABLES = (
    "*.csv *.txt *.xlsx *.xls *.ods *.fods *.dat *.fix *.prf *.mgf *.gf *.out *.asc *.json *.dxf "
    "*.igs "
    "*.iges *.step *.stp *.stl *.obj"
)


class FitHull(Panel):
    BASIC = ("offsets", "profile", "units", "tolerance")

    def __init__(self, title: str, tip: str, icon: str) -> None:
        super().__init__(title, tip, icon)
        self.reading_view = reading_view()
        self.follow(["offsets", "profile", "axis_units", *_READING], self.show_reading)

    def _close(self) -> bool:
        self.reading_view.hide()
        return super()._close()

    def make_fields(self) -> dict[str, Field]:
        automatic = tr("Zero follows the offsets")
        found, spacing = tr("As found"), tr("From one number to the next")
        return {
            "offsets": fields.file_to_open(tr("Offsets"), TABLES),
            "profile": fields.file_to_open(tr("Profile (optional)"), TABLES),
            "units": fields.choice(
                tr("Unit"), [None, *MILLIMETRES], [tr("As stated, or m"), *MILLIMETRES]
            ),
            "tolerance": fields.length(tr("Tolerance"), tip=automatic),
            "sheet": fields.text(tr("Sheet"), hint=tr("For a workbook with several tables")),
            "cell_range": fields.text(tr("Range"), hint="B3:H14"),
            "axis_units": fields.text(tr("Units of x, y and z"), hint="m,mm,mm"),
            "stations_run": fields.choice(
                tr("Stations run"), [None, "down", "across"], [found, tr("Down"), tr("Across")]
            ),
            "stations": fields.text(tr("Stations"), parse_positions, hint="0:10:1"),
            "station_spacing": fields.length(tr("Station spacing"), tip=spacing),
            "waterlines": fields.text(tr("Waterlines"), parse_positions, hint="0,0.5,1"),
            "waterline_spacing": fields.length(tr("Waterline spacing"), tip=spacing),
            "heights": fields.choice(
                tr("Heights"), [None, "up", "down"], [found, tr("Up"), tr("Down")]
            ),
            "breadths": fields.choice(
                tr("Breadths"), [None, "half", "full"], [found, tr("Half"), tr("Full")]
            ),
            "length": fields.length(tr("Length"), tip=tr("For numbered stations")),
            "beam": fields.length(tr("Beam"), tip=tr("For a table of fractions")),
            "draft": fields.length(tr("Draft"), tip=tr("For a table of fractions")),
            "up": fields.choice(
                tr("Up, in a model"), [None, *CHOICES["up"]], [found, *CHOICES["up"]]
            ),
            "object_name": fields.text(tr("Object in a document")),
            "keep_typos": fields.check(tr("Keep offsets that look like typos")),
            "method": fields.choice(tr("Method"), METHODS),
            "degree": fields.number(tr("Degree"), 3),
            "pole_counts": fields.number(tr("Poles along the length"), 0, tip=automatic),
            "girth": fields.number(tr("Poles round the girth"), 0, tip=automatic),
            "weights": fields.number(tr("Weight at the ends"), 0, 3, tip=automatic),
            "bilge": fields.number(tr("Weight at the bilge"), 0, 3, tip=automatic),
        }

    def show_reading(self, values: Values) -> Outcome:
        account, offsets = Account(), None
        tables = [chosen.Object for chosen in self.selection if is_spreadsheet(chosen.Object)]
        try:
            if values["offsets"]:
                offsets = read_file(values["offsets"], _reading(values), values["profile"], account)
            elif tables:
                offsets = read_table(tables[0], _reading(values), account)
        finally:
            self.reading_view.show_reading(account, offsets)
        return Outcome([offsets.reading], offsets.notes) if offsets else Outcome([])

    def run(self, values: Values) -> Outcome:
        options = given(values, "tolerance", "method", "keep_typos", "degree")
        options.update(
            poles=pair(values, "pole_counts", "girth"), weights=pair(values, "weights", "bilge")
        )
        if values["offsets"]:
            offsets = read_file(values["offsets"], _reading(values), values["profile"], Account())
            item = add_hull(self.document, offsets, **options)
        else:
            if values["profile"]:
                raise InputError(
                    tr("Select the profile's curves too, or choose a file of offsets.")
                )
            sources = self.selected(
                lambda item: is_spreadsheet(item) or is_curve(item),
                tr("Choose a file of offsets, or select a spreadsheet or the curves of stations."),
            )
            table = reading_properties(_reading(values))
            item = add_hull(self.document, sources, **options, **table)
        return Outcome([*filter(None, [item.Reading]), *item.Proxy.result.summary()], item.Warnings)


_READING = [part.name for part in dataclasses.fields(Reading)]


def _reading(values: Values) -> Reading:
    return Reading(**given({**values, "units": values["axis_units"] or values["units"]}, *_READING))


class FitSection(Panel):
    def make_fields(self) -> dict[str, Field]:
        return {
            "pole_count": fields.number(tr("Poles"), 6),
            "method": fields.choice(tr("Method"), section_curve.METHODS),
            "hold_start": fields.check(tr("Set the direction at the start")),
            "start": fields.length(tr("Start angle"), 0, keep_zero=True, unit="deg"),
            "hold_end": fields.check(tr("Set the direction at the end")),
            "end": fields.length(tr("End angle"), 90, keep_zero=True, unit="deg"),
        }

    def run(self, values: Values) -> Outcome:
        inputs = []
        for item in self.selected(
            lambda item: is_curve(item) or is_hull(item),
            tr("Select polylines or curves, or a fitted hull."),
        ):
            if is_hull(item):
                inputs += [{"Points": vectors(line)} for line in station_lines(offsets_of(item))]
            else:
                inputs.append({"Source": item})
        curves = []
        for done, source in enumerate(inputs):
            report("Fitting the sections", done / len(inputs))
            curves.append(
                SectionCurveFeature.add_to(
                    self.document,
                    None,
                    Poles=values["pole_count"] or 0,
                    Method=values["method"],
                    HoldStartAngle=values["hold_start"],
                    StartAngle=values["start"],
                    HoldEndAngle=values["hold_end"],
                    EndAngle=values["end"],
                    **source,
                )
            )
        worst = max(curve.MaxDeviation.Value for curve in curves)
        return Outcome(
            [
                tr("{count} curves, within {worst:.3g} mm of their points.").format(
                    count=len(curves), worst=worst
                )
            ]
        )


class ShowDeviation(Panel):
    def make_fields(self) -> dict[str, Field]:
        return {"picture": fields.file_to_save(tr("Picture (optional)"), PICTURES)}

    def run(self, values: Values) -> Outcome:
        item = self.selected(is_hull, tr("Select a fitted hull."))[0]
        deviation, path = deviation_of(item), values["picture"]
        shown = deviation_of(item, both_sides=True)
        add_colour_map(self.document, shown.points, hull_reports.deviation_colouring(shown))
        line = tr("The greatest deviation is {worst:.3g} mm.").format(worst=deviation.max)
        return Outcome(
            [line],
            save=path and (lambda: hull_reports.save_deviation_map(deviation, path, item.Label)),
        )


class CompareMethods(Panel):
    def make_fields(self) -> dict[str, Field]:
        return {"file": fields.file_to_save(tr("File (optional)"), hull_reports.OUTPUTS)}

    def run(self, values: Values) -> Outcome:
        item, path = self.selected(is_hull, tr("Select a fitted hull."))[0], values["file"]
        trials = compare_methods(offsets_of(item), keep_typos=item.KeepTypos)
        add_spreadsheet(self.document, tr("Comparison"), hull_reports.comparison_rows(trials))
        line = tr("{method}: within {worst:.3g} mm, bending {bending:.3g}.")
        lines = [
            line.format(method=t.method, worst=t.max_deviation, bending=t.bending)
            for t in trials
            if t.study == "method"
        ]
        return Outcome(
            lines, save=path and (lambda: hull_reports.save_comparison(trials, path, item.Label))
        )
