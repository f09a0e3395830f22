"""Hydrostatics and the lines plan."""

from ...errors import InputError
from ...formats import hull_reports, lines_plan
from ...formats.tables import as_text
from ...hull.hydrostatics import SEA_WATER, doubts_about, hydrostatics_of
from ...kernel.shapes import body_of
from ...objects.feature import placed_shape
from ...objects.lines_plan import HEADINGS, LinesFeature
from ...objects.spreadsheets import add_spreadsheet
from ...progress import report
from ...units import parse_positions
from .. import fields
from ..fields import Field
from ..panel import Outcome, Panel, Values, given, has_faces, pair
from ..text import tr


def positions(label: str) -> Field:
    return fields.text(label, parse_positions, hint=tr("in m: 2,4,6 or 2:10:0.5"))


class Hydrostatics(Panel):
    def make_fields(self) -> dict[str, Field]:
        ends = tr("With both at zero, the ends of the waterline")
        return {
            "draft": positions(tr("Drafts")),
            "baseline": fields.length(tr("Baseline z")),
            "perpendiculars": fields.length(tr("Aft perpendicular x"), tip=ends),
            "fore": fields.length(tr("Fore perpendicular x"), tip=ends),
            "density": fields.number(tr("Density (t/m³)"), SEA_WATER, 3),
            "file": fields.file_to_save(tr("File (optional)"), hull_reports.OUTPUTS),
        }

    def run(self, values: Values) -> Outcome:
        item, path = self.selected(has_faces, tr("Select a hull shape."))[0], values["file"]
        if not values["draft"]:
            raise InputError(tr("Give the draft."))
        body, ends = body_of(placed_shape(item)), pair(values, "perpendiculars", "fore")
        options = given(values, "baseline", "density")
        results = []
        for done, draft in enumerate(values["draft"]):
            report("Measuring each draft", done / len(values["draft"]))
            results.append(hydrostatics_of(body, draft, perpendiculars=ends, **options))
        add_spreadsheet(self.document, tr("Hydrostatics"), hull_reports.hydrostatic_table(results))
        lines = ["\n".join(as_text(hull_reports.hydrostatic_rows(results[-1:])))]
        return Outcome(
            lines,
            doubts_about(body, results, **given(values, "baseline")),
            path and (lambda: hull_reports.save_hydrostatics(results, path, item.Label)),
        )


class LinesPlan(Panel):
    def make_fields(self) -> dict[str, Field]:
        return {
            "stations": positions(tr("Stations x")),
            "waterlines": positions(tr("Waterlines z")),
            "buttocks": positions(tr("Buttocks y")),
            "bow": fields.choice(tr("Bow"), list(HEADINGS), [tr("The finer end"), "+x", "-x"]),
            "file": fields.file_to_save(tr("File (optional)"), lines_plan.OUTPUTS),
        }

    def run(self, values: Values) -> Outcome:
        item, path = self.selected(has_faces, tr("Select a hull shape."))[0], values["file"]
        levels = {
            name.title(): list(values[name] or ())
            for name in ("stations", "waterlines", "buttocks")
        }
        lines = LinesFeature.add_to(
            self.document, None, Hull=item, Bow=values["bow"], **levels
        ).Proxy.result
        return Outcome(
            lines.summary(), save=path and (lambda: lines_plan.save_lines(lines, path, item.Label))
        )
