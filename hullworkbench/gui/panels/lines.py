"""The lines plan, and its page."""

from dataclasses import replace
from typing import Any, ClassVar

from PySide import QtWidgets

from ...errors import InputError
from ...jobs.hulls import lines
from ...objects.feature import Object
from ...objects.lines_page import (
    LinesPageFeature,
    add_page,
    is_lines_page,
    page_of,
    remove_page,
    save_page_as_dxf,
    usual_sheet,
)
from ...objects.lines_plan import LinesFeature
from ...objects.unit_system import in_units_of
from ...reports.lines_sheet import round_ratios, scale_name
from ...reports.output import require_suffix
from ...reports.title_block import SHEETS
from .. import fields
from ..choosing import has_faces
from ..fields import Field
from ..job_panel import JobPanel
from ..page_tabs import show_page
from ..panel import Outcome, Values
from ..text import tr


class LinesPlan(JobPanel):
    FEATURE, JOB = LinesFeature, lines.JOB
    SUGGESTED: ClassVar = LinesFeature.STARTS
    FOLDED, LASTING = ("bow", "both_sides", "combs"), ("sheet",)

    def __init__(self, title: str, tip: str, icon: str, item: Object | None = None) -> None:
        #: The object that keeps the page: the one that is edited, and then the preview's.
        self._page = item if item and is_lines_page(item) else _first_page(item)
        self._edited_page = self._page
        super().__init__(title, tip, icon, self._page.Lines if self._page else item)

    def links(self, values: Values) -> dict[str, Any]:
        return {"Hull": self.selected(has_faces, tr("Select a hull shape."))[0]}

    def make_fields(self) -> dict[str, Field]:
        keeper = self._edited_page
        page = fields.check(tr("Drawing page"), bool(keeper or not self.item))
        own = {
            "sheet": fields.choice(tr("Sheet"), list(SHEETS)),
            "scale": self._scale_field(),
            "page_file": replace(fields.file_to_save([".dxf"]), label=tr("Page as DXF (optional)")),
        }
        own["sheet"].write(keeper.Sheet if keeper else usual_sheet(self.document))
        own["scale"].write(keeper.Scale if keeper else "")
        own["page_file"] = replace(own["page_file"], is_basic=False)
        for field in (own["sheet"], own["scale"]):
            field.widget.setEnabled(page.read())
            page.widget.toggled.connect(field.widget.setEnabled)
        return {"page": page, **own, **super().make_fields()}

    def _scale_field(self) -> Field:
        box = QtWidgets.QComboBox(editable=True)
        with in_units_of(self.document):
            box.addItems([automatic := tr("Automatic"), *map(scale_name, round_ratios())])

        def read() -> str:
            return str(box.currentText()).replace(automatic, "").strip()

        return Field(
            tr("Scale"),
            box,
            read,
            lambda scale: box.setCurrentText(scale or automatic),
            held=read,
        )

    def added(self, item: Object, values: Values) -> None:
        self._lines = item

    def run(self, values: Values) -> Outcome:
        keeper, self._page = self._edited_page, None
        if keeper and values["page"]:
            # The old scale may not suit the new lines, and must not fail their recompute.
            keeper.Scale = ""
        elif keeper:
            remove_page(keeper)
        outcome = super().run(values)
        if not values["page"]:
            return self.redirected(outcome, values)
        if keeper:
            keeper.Sheet, keeper.Scale = values["sheet"], values["scale"]
            LinesPageFeature.rebuild(keeper)
        else:
            keeper = add_page(self.item or self._lines, values["sheet"], values["scale"])
        self._page = keeper
        said = [*outcome.result.lines, *keeper.Proxy.report.lines]
        return self.redirected(Outcome(replace(outcome.result, lines=said)), values)

    def redirected(self, outcome: Outcome, values: Values) -> Outcome:
        outcome, keeper = super().redirected(outcome, values), self._page
        if not (path := values["page_file"]):
            return outcome
        if not keeper:
            raise InputError(tr("There is no page to write. Tick Drawing page."))
        require_suffix(path, (".dxf",))

        def save() -> None:
            if outcome.save:
                outcome.save()
            save_page_as_dxf(keeper, path)

        return Outcome(outcome.result, save)

    def accept(self) -> bool:
        is_closed = super().accept()
        if is_closed and self._page and (page := page_of(self._page)):
            show_page(page)
        return is_closed


def _first_page(lines_object: Object | None) -> Object | None:
    return next(filter(is_lines_page, lines_object.InList if lines_object else ()), None)
