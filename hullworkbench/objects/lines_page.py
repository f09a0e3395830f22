"""The lines plan as a TechDraw page that follows the hull.

The lines are part of the page's template. TechDraw's versions and preferences each scale a symbol
in their own way, and it projects a view later, in a thread. A template is always drawn at once and
at its true size, so the lines and the scale that the title block states cannot come apart.
"""

from dataclasses import dataclass
from datetime import date
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

import FreeCAD

from ..errors import InputError
from ..jobs import kinds
from ..jobs.job import Result
from ..jobs.options import option
from ..kernel.part.files import require_current
from ..reports.dxf import write_dxf
from ..reports.layers import Layer
from ..reports.lines_sheet import draw_empty_sheet, draw_sheet, scale_name
from ..reports.output import replacing
from ..reports.page_template import template_svg
from ..reports.title_block import OWN_FIELDS, SHEETS
from ..translation import tr
from ..units import is_imperial, parse_scale
from .feature import RESULT, Document, Object, Property, dress
from .job_feature import options_in
from .results import ResultFeature, adopt, outputs_of
from .unit_system import in_units_of


@dataclass(frozen=True, kw_only=True)
class PageOptions:
    sheet: str = option(kinds.choice(list(SHEETS)), "Sheet", "The size of the paper", "A1")
    scale: str | None = option(
        kinds.TEXT, "Scale", "Such as 1:50. By default, the largest round scale that fits"
    )


class LinesPageFeature(ResultFeature):
    NAME = "LinesPage"
    PROPERTIES = (
        Property("Lines", "LinkGlobal", "The lines that it draws"),
        Property("DrawnScale", "String", "Of the profile and the half-breadth plan", flags=RESULT),
        Property("BodyPlanScale", "String", "Of the body plan", flags=RESULT),
    )
    OPTIONS = (PageOptions,)

    def compute(self, item: Object) -> Result:
        if not hasattr(getattr(item.Lines, "Proxy", None), "current_lines"):
            raise InputError("The lines that this page draws are missing. Link others.")
        require_current(item.Lines)
        options = options_in(item, PageOptions)
        ratio = 1 / parse_scale(options.scale) if options.scale else None
        with in_units_of(item.Document):
            lines = item.Lines.Proxy.current_lines(item.Lines)
            drawn = draw_sheet(lines, options.sheet, ratio, _hull_name(item), str(date.today()))
        said = (
            f"The page is {options.sheet}, at {scale_name(drawn.ratio)}, "
            f"with the body plan at {scale_name(drawn.body_ratio)}."
        )
        return Result([said], detail=drawn)

    def show(self, item: Object, result: Result) -> Any:
        drawn = super().show(item, result)
        item.DrawnScale, item.BodyPlanScale = scale_name(drawn.ratio), scale_name(drawn.body_ratio)
        # The user may have deleted it, and nothing can be added in the midst of a recompute.
        if not page_of(item) and not item.Document.Recomputing:
            # First, since getting its view would show its page.
            dress(item)
            adopt(item, [_new_page(item.Document)])
        _put_on_page(item, drawn.layers)
        return drawn

    def onChanged(self, item: Object, name: str) -> None:
        super().onChanged(item, name)
        if name == "OutOfDate" and item.OutOfDate and _is_edited(item.Document):
            _put_on_page(item, draw_empty_sheet(item.Sheet, _hull_name(item)))


def add_page(lines: Object, sheet: str | None = None, scale: str | None = None) -> Object:
    """The object that keeps a page of these lines. `page_of` gives TechDraw's page itself."""
    options = PageOptions(sheet=sheet or usual_sheet(lines.Document), scale=scale)
    return LinesPageFeature.add(lines.Document, options, Lines=lines, Label=tr("Lines page"))


def usual_sheet(document: Document) -> str:
    with in_units_of(document):
        return "ANSI D" if is_imperial() else "A1"


def is_lines_page(item: Object) -> bool:
    return isinstance(getattr(item, "Proxy", None), LinesPageFeature)


def page_of(item: Object) -> Object | None:
    return next((own for own in outputs_of(item) if own.isDerivedFrom("TechDraw::DrawPage")), None)


def remove_page(item: Object) -> None:
    for own in (*outputs_of(item), item):
        own.Document.removeObject(own.Name)


def save_page_as_dxf(item: Object, path: Path) -> None:
    """TechDraw's own DXF leaves templates out. This is the whole sheet, in millimetres of paper."""
    typed = page.Template.EditableTexts if (page := page_of(item)) and page.Template else {}
    layers = item.Proxy.compute(item).detail.layers
    layers["Title block"].labels = [
        label.starting(typed[label.field], label.left, label.at[1], label.height)
        if label.field in typed
        else label
        for label in layers["Title block"].labels
    ]
    with replacing(path) as draft:
        write_dxf(draft, layers)


def _hull_name(item: Object) -> str:
    return getattr(getattr(item.Lines, "Hull", None), "Label", "")


def _is_edited(document: Document) -> bool:
    """Opening and undoing change properties too, but bring the page's own state with them."""
    return not (document.Restoring or document.Transacting)


def _new_page(document: Document) -> Object:
    page = document.addObject("TechDraw::DrawPage", "Page")
    # Its tab would cover the 3D view.
    page.Visibility = False
    page.Label = tr("Lines plan")
    page.Template = document.addObject("TechDraw::DrawSVGTemplate", "Template")
    return page


def _put_on_page(item: Object, layers: dict[str, Layer]) -> None:
    if not (page := page_of(item)) or not (template := page.Template):
        return
    width, height = SHEETS[item.Sheet]
    with TemporaryDirectory() as folder:
        path = Path(folder, f"{template.Name}.svg")
        path.write_text(template_svg(layers, width, height), "utf-8")
        template.PageResult = str(path)
    template.Width, template.Height, template.Orientation = width, height, "Landscape"
    _repaint(page)


def _repaint(page: Object) -> None:
    """TechDraw lays a page out again only for another template, and then clears its fields."""
    template = page.Template
    typed = {**OWN_FIELDS, **template.EditableTexts}
    template.touch("Template")
    template.EditableTexts = typed
    template.purgeTouched()
    page.purgeTouched()


class _Watcher:
    def slotChangedObject(self, changed: Object, name: str) -> None:
        """FreeCAD recomputes nothing for a new label, nor for another system of units."""
        if name == "Label" and _is_edited(changed.Document):
            for item in filter(is_lines_page, changed.InListRecursive):
                if getattr(item.Lines, "Hull", None) == changed:
                    item.touch()

    def slotChangedDocument(self, document: Document, name: str) -> None:
        if name == "UnitSystem" and _is_edited(document):
            for item in filter(is_lines_page, document.Objects):
                item.touch()

    def slotUndoDocument(self, document: Document) -> None:
        for item in filter(is_lines_page, document.Objects):
            if (page := page_of(item)) and page.Template:
                _repaint(page)

    slotRedoDocument = slotAbortTransaction = slotUndoDocument


FreeCAD.addDocumentObserver(_Watcher())
