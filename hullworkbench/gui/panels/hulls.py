"""Fitting hulls and their sections, and judging the fit."""

from ...errors import InputError
from ...formats import hull_reports
from ...formats.figures import PICTURES
from ...hull import section_curve
from ...hull.comparison import compare_methods
from ...hull.fit import METHODS
from ...hull.layout import station_lines
from ...kernel.offsets import read_offsets
from ...kernel.part.build import vectors
from ...objects.colour_map import add_colour_map
from ...objects.hull import add_hull, deviation_of, is_hull, offsets_of
from ...objects.section_curve import SectionCurveFeature
from ...objects.spreadsheets import add_spreadsheet, is_spreadsheet
from ...progress import report
from ...units import MILLIMETRES
from .. import fields
from ..fields import Field
from ..panel import Outcome, Panel, Values, given, is_curve, pair
from ..text import tr

TABLES = (
    "*.csv *.txt *.xlsx *.dat *.fix *.prf *.mgf *.gf *.out *.asc *.dxf *.igs *.iges *.step *.stp"
)


class FitHull(Panel):
    BASIC = ("offsets", "profile", "units", "tolerance")

    def make_fields(self) -> dict[str, Field]:
        automatic = tr("Zero follows the offsets")
        return {
            "offsets": fields.file_to_open(tr("Offsets"), TABLES),
            "profile": fields.file_to_open(tr("Profile (optional)"), TABLES),
            "units": fields.choice(
                tr("Unit"), [None, *MILLIMETRES], [tr("As stated, or m"), *MILLIMETRES]
            ),
            "tolerance": fields.length(tr("Tolerance"), tip=automatic),
            "length": fields.length(tr("Length"), tip=tr("For numbered stations")),
            "beam": fields.length(tr("Beam"), tip=tr("For a table of fractions")),
            "draft": fields.length(tr("Draft"), tip=tr("For a table of fractions")),
            "sheet": fields.text(tr("Sheet"), hint=tr("For a workbook with several tables")),
            "keep_typos": fields.check(tr("Keep offsets that look like typos")),
            "method": fields.choice(tr("Method"), METHODS),
            "degree": fields.number(tr("Degree"), 3),
            "pole_counts": fields.number(tr("Poles along the length"), 0, tip=automatic),
            "girth": fields.number(tr("Poles round the girth"), 0, tip=automatic),
            "weights": fields.number(tr("Weight at the ends"), 0, 3, tip=automatic),
            "bilge": fields.number(tr("Weight at the bilge"), 0, 3, tip=automatic),
        }

    def run(self, values: Values) -> Outcome:
        options = given(values, "tolerance", "method", "keep_typos", "degree")
        options.update(
            poles=pair(values, "pole_counts", "girth"), weights=pair(values, "weights", "bilge")
        )
        if values["offsets"]:
            read = given(values, "profile", "units", "length", "beam", "draft", "sheet")
            item = add_hull(self.document, read_offsets(values["offsets"], **read), **options)
        else:
            if values["profile"]:
                raise InputError(
                    tr("Select the profile's curves too, or choose a file of offsets.")
                )
            sources = self.selected(
                lambda item: is_spreadsheet(item) or is_curve(item),
                tr("Choose a file of offsets, or select a spreadsheet or the curves of stations."),
            )
            table = {
                f"Table{name.title()}": values[name]
                for name in ("units", "length", "beam", "draft")
            }
            item = add_hull(self.document, sources, **options, **table)
        return Outcome(item.Proxy.result.summary(), item.Warnings)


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
