"""Fitting hulls and their sections, and judging the fit."""

from dataclasses import replace
from pathlib import Path
from types import SimpleNamespace
from typing import Any, ClassVar

from ...errors import InputError
from ...hull.laying_down import station_lines
from ...jobs.hulls import compare, hull, offsets
from ...jobs.job import Result
from ...jobs.options import Option, built, options_of
from ...kernel.part.build import vectors
from ...objects.feature import Object
from ...objects.hull import (
    ComparisonFeature,
    DeviationFeature,
    HullFeature,
    is_hull,
    kept,
    offsets_of,
    read_table,
)
from ...objects.job_feature import options_in
from ...objects.section_curve import SectionCurveFeature
from ...objects.spreadsheets import is_spreadsheet
from ...progress import report
from ...readers.offsets.account import Account
from ...reports.figures import PICTURES
from ...units import MM
from ..framing import FROM_THE_BOW
from ..job_panel import JobPanel
from ..needs import is_curve
from ..panel import Outcome, Values
from ..reading_view import reading_view
from ..text import tr


class FitHull(JobPanel):
    FEATURE, VIEW = HullFeature, FROM_THE_BOW

    def __init__(self, title: str, tip: str, icon: str, item: Object | None = None) -> None:
        super().__init__(title, tip, icon, item)
        self.reading_view = reading_view()
        self.follow([option.name for option in options_of(offsets.Files)], self.show_reading)

    def options(self) -> list[Option]:
        """A hull that is edited may read its file again."""
        files = sorted(
            options_of(offsets.Files), key=lambda option: option.kind.holders != ("File",)
        )
        return files + options_of(hull.Options)

    def remembered(self) -> list[str]:
        """All of it belongs to one table."""
        return []

    def field_for(self, path: Path) -> str:
        is_profile = path.suffix.lower() == ".prf" or "profile" in path.stem.lower()
        return "profile" if is_profile else "offsets"

    def outcome(self, result: Result, values: Values, title: str = "") -> Outcome:
        self.reading_view.mark_suspects(result.detail.suspects.cells)
        return super().outcome(result, values, title)

    def show_reading(self, values: Values) -> Outcome:
        account, read, files = Account(), None, built(offsets.Files, SimpleNamespace(**values))
        sources = self.item.Sources if self.item else [chosen.Object for chosen in self.selection]
        try:
            if files.offsets:
                read = files.read_into(account)
            elif table := next(filter(is_spreadsheet, sources), None):
                read = read_table(table, files, account)
        finally:
            self.reading_view.show_reading(account, read)
        return Outcome(Result([read.reading], warnings=read.notes) if read else Result([]))

    def links(self, values: Values) -> dict[str, Any]:
        if values["offsets"] or values["profile"]:
            return self.changes(values)
        what = tr("Choose a file of offsets, or select a spreadsheet or the curves of stations.")
        return {"Sources": self.selected(lambda item: is_spreadsheet(item) or is_curve(item), what)}

    def changes(self, values: Values) -> dict[str, Any]:
        if values["offsets"]:
            read = built(offsets.Files, SimpleNamespace(**values)).read_into(Account())
            values["keep_typos"] = hull.as_fitted(
                read, built(hull.Options, SimpleNamespace(**values))
            ).keep_typos
            return {**kept(read), "Sources": []}
        if values["profile"]:
            raise InputError(tr("Select the profile's curves too, or choose a file of offsets."))
        was, now = (
            options_in(self.item, offsets.TableOptions),
            built(offsets.TableOptions, SimpleNamespace(**values)),
        )
        if was != now and not any(map(is_spreadsheet, getattr(self.item, "Sources", ()))):
            raise InputError(tr("To read the offsets in another way, choose their file again."))
        return {}

    def _close(self) -> bool:
        self.reading_view.hide()
        return super()._close()


class FitSection(JobPanel):
    FEATURE = SectionCurveFeature
    FOLDED = ("method", "seed", "hold_start_angle", "start_angle", "hold_end_angle", "end_angle")

    def run(self, values: Values) -> Outcome:
        if self.item:
            return super().run(values)
        inputs: list[dict[str, Any]] = []
        what = tr("Select polylines or curves, or a fitted hull.")
        for item in self.selected(lambda item: is_curve(item) or is_hull(item), what):
            lines = station_lines(offsets_of(item)) if is_hull(item) else ()
            inputs += [{"Points": vectors(line)} for line in lines] or [{"Source": item}]
        worst = 0.0
        for done, source in enumerate(inputs):
            report("Fitting the sections", done / len(inputs))
            curve = self.FEATURE.add(self.document, SimpleNamespace(**values), **source)
            worst = max(worst, curve.MaxDeviation.Value)
        line = tr("{count} curves, within {worst} of their points.")
        return Outcome(Result([line.format(count=len(inputs), worst=f"{MM(worst).up:.3g}")]))


class CompareMethods(JobPanel):
    FEATURE: ClassVar[Any] = ComparisonFeature
    JOB = compare.JOB

    def links(self, values: Values) -> dict[str, Any]:
        return {"Source": self.selected(is_hull, tr("Select a fitted hull."))[0]}


class ShowDeviation(CompareMethods):
    FEATURE = DeviationFeature
    JOB = replace(compare.JOB, outputs=PICTURES)
