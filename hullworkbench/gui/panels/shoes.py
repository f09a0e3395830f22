"""Gauge curves, soles, moulds and size runs."""

from dataclasses import asdict, replace
from functools import partial
from pathlib import Path
from types import SimpleNamespace
from typing import Any, ClassVar

from ...errors import InputError
from ...jobs.job import Result
from ...jobs.options import built
from ...jobs.shoes import gauge, grade, mould, sole
from ...objects.feature import Object, add_model, as_links, is_mesh_object
from ...objects.shoes import (
    DraftMapFeature,
    GaugeFeature,
    MouldFeature,
    SizeRunFeature,
    SoleFeature,
    drawings_of,
    is_gauge,
    is_mould,
    is_sole,
    kept_tread,
    table_of_sizes,
)
from ...reports.figures import PICTURES
from ...reports.shoe_drawings import DRAWINGS
from ...shoe.tread import require_tread
from ..choosing import has_faces
from ..fields import Field, file_to_save
from ..framing import FROM_ABOVE
from ..job_panel import JobPanel
from ..needs import is_curve
from ..panel import Outcome, Values
from ..text import tr


class Gauge(JobPanel):
    FEATURE, FILES, VIEW = GaugeFeature, (gauge.Files,), FROM_ABOVE

    def field_for(self, path: Path) -> str:
        if path.suffix.lower() in (".stl", ".obj"):
            return "last"
        named = [name for name in ("inner", "outer", "side", "top") if name in path.stem.lower()]
        return (*named, "side" if self.fields["top"].read() else "top")[0]

    def make_fields(self) -> dict[str, Field]:
        pattern = replace(file_to_save(DRAWINGS), label=tr("Bottom pattern"), is_basic=False)
        return {**super().make_fields(), "pattern": pattern}

    def flags(self) -> dict[str, str]:
        return {**super().flags(), "--pattern": "pattern"}

    def links(self, values: Values) -> dict[str, Any]:
        files = built(gauge.Files, SimpleNamespace(**{**values, "other_foot": False}))
        if files.last:
            return {"Last": add_model(self.document, files.last_model(), files.last.stem)}
        if files.top:
            shoe = files.shoe()
            self.notes = shoe.notes
            # The curves that the document keeps are chosen, placed and smoothed already.
            values.update(asdict(gauge.Placing(other_foot=values["other_foot"], as_drawn=True)))
            return drawings_of(self.document, shoe)
        for chosen in self.selection[:1]:
            has_edges = any(name.startswith("Edge") for name in chosen.SubElementNames)
            if is_mesh_object(chosen.Object) or (has_faces(chosen.Object) and not has_edges):
                return {"Last": chosen.Object}
        what = tr("Choose the files, select a last, or select the outline and then its profiles.")
        if len(links := as_links(self.selected_edges(what))) > 3:
            raise InputError(what)
        return {name: [link] for name, link in zip(("Top", "Inner", "Outer"), links, strict=False)}

    def outcome(self, result: Result, values: Values, title: str = "") -> Outcome:
        outcome, pattern = (
            super().outcome(result, values),
            gauge.PatternFile(pattern=values["pattern"]),
        )
        pattern.require_last(bool(result.detail.shoe.last))
        return Outcome(outcome.result, partial(pattern.write, result, title))


class Sole(JobPanel):
    FEATURE, FILES = SoleFeature, (sole.TreadFile,)
    SUGGESTED: ClassVar = {**SoleFeature.STARTS, "draft": 3}

    def make_fields(self) -> dict[str, Field]:
        made = super().make_fields()
        if any(getattr(chosen.Object, "Underside", None) for chosen in self.selection):
            made["thickness"].write(([],))
        return made

    def links(self, values: Values) -> dict[str, Any]:
        what = tr("Select a gauge curve, or an upper and a lower one.")
        curves = self.selected(lambda item: is_gauge(item) or is_curve(item), what)[:2]
        curves.sort(key=lambda item: -item.Shape.Edges[0].CenterOfMass.z)
        links = dict(zip(("Upper", "Lower"), curves, strict=False))
        if drawing := built(sole.TreadFile, SimpleNamespace(**values)).tread_drawing():
            require_tread(drawing, values["tread_length"])
            self.notes, links["Tread"] = drawing.notes, kept_tread(self.document, drawing)
        return links

    def added(self, item: Object, values: Values) -> None:
        for drawing in [*item.Upper.OutList, *(link[0] for link in item.Tread)]:
            self.hide(drawing)


class Mould(JobPanel):
    FEATURE = MouldFeature
    SUGGESTED: ClassVar = {"shrinkage": 1.5, "halves": True}
    LASTING = ("shrinkage", "wall", "dowel", "gate", "vent")
    HIDES = "Sole"

    def links(self, values: Values) -> dict[str, Any]:
        return {"Sole": self.selected(has_faces, tr("Select a sole, or any solid."))[0]}


class DraftMap(JobPanel):
    FEATURE, JOB = DraftMapFeature, replace(mould.JOB, outputs=PICTURES)
    HIDES = "Source"

    def links(self, values: Values) -> dict[str, Any]:
        return {"Source": self.selected(is_mould, tr("Select a mould."))[0]}


class Grade(JobPanel):
    FEATURE, JOB, FILES = SizeRunFeature, grade.JOB, (grade.Table,)
    SUGGESTED: ClassVar = {"size": 38, "sizes": tuple(range(36, 43))}
    FOLDED = ("table", "width_step", "heel_step", "toe_step", "wearer", "format")
    LASTING = ("system", "format")

    def links(self, values: Values) -> dict[str, Any]:
        what = tr("Select a gauge curve, a sole or its mould.")
        source = self.selected(
            lambda item: is_gauge(item) or is_sole(item) or is_mould(item), what
        )[0]
        return {
            "Source": source,
            **(table_of_sizes(values["table"], source) if values["table"] else {}),
        }
