"""Gauge curves, soles, moulds and size runs."""

from types import SimpleNamespace
from typing import Any, ClassVar

from ...errors import InputError
from ...jobs.options import built
from ...jobs.shoes import gauge, grade
from ...objects.feature import Object, as_links
from ...objects.shoes import (
    GaugeFeature,
    MouldFeature,
    SizeRunFeature,
    SoleFeature,
    drawings_of,
    is_gauge,
    is_sole,
    table_of_sizes,
)
from ..job_panel import JobPanel
from ..panel import Values, is_curve
from ..text import tr


class Gauge(JobPanel):
    FEATURE, FILES = GaugeFeature, (gauge.Files,)

    def links(self, values: Values) -> dict[str, Any]:
        if values["top"]:
            shoe = built(gauge.Files, SimpleNamespace(**{**values, "other_foot": False})).shoe()
            self.notes = shoe.notes
            # The curves that the document keeps are placed and smoothed already.
            values.update(length=None, smoothing=None, inner_side="plus-y")
            return drawings_of(self.document, shoe)
        what = tr("Choose the files, or select the outline and then one or two profiles.")
        if len(links := as_links(self.selected_edges(what))) not in (2, 3):
            raise InputError(what)
        return {name: [link] for name, link in zip(("Top", "Inner", "Outer"), links, strict=False)}


class Sole(JobPanel):
    FEATURE = SoleFeature
    SUGGESTED: ClassVar = {**SoleFeature.STARTS, "draft": 3}

    def links(self, values: Values) -> dict[str, Any]:
        what = tr("Select a gauge curve, or an upper and a lower one.")
        curves = self.selected(lambda item: is_gauge(item) or is_curve(item), what)[:2]
        curves.sort(key=lambda item: -item.Shape.Edges[0].CenterOfMass.z)
        return dict(zip(("Upper", "Lower"), curves, strict=False))

    def added(self, item: Object, values: Values) -> None:
        for drawing in item.Upper.OutList:
            self.hide(drawing)


class Mould(JobPanel):
    FEATURE = MouldFeature
    SUGGESTED: ClassVar = {"shrinkage": 1.5}
    HIDES = "Sole"

    def links(self, values: Values) -> dict[str, Any]:
        return {"Sole": self.selected(is_sole, tr("Select a sole."))[0]}


class Grade(JobPanel):
    FEATURE, JOB, FILES = SizeRunFeature, grade.JOB, (grade.Table,)
    SUGGESTED: ClassVar = {"size": 38, "sizes": tuple(range(36, 43))}

    def links(self, values: Values) -> dict[str, Any]:
        what = tr("Select a gauge curve or a sole.")
        source = self.selected(lambda item: is_gauge(item) or is_sole(item), what)[0]
        return {
            "Source": source,
            **(table_of_sizes(values["table"], source) if values["table"] else {}),
        }
