"""Results that follow their source: tables, colour maps and groups of shapes under one object."""

import hashlib
import re
from typing import Any, ClassVar

import FreeCAD
import numpy as np
import Part

from ..jobs.job import Result
from ..kernel.part.documents import global_placement
from ..kernel.part.files import out_of_order
from ..translation import tr
from .colour_map import ColourMapFeature, map_properties
from .feature import (
    HIDDEN,
    RESULT,
    WARNINGS,
    Document,
    Object,
    Property,
    add_missing,
    add_shape,
    require_known_version,
    set_values,
)
from .job_feature import JobFeature, held_in
from .spreadsheets import add_spreadsheet, fill_spreadsheet, is_spreadsheet

_RESULT_OF = Property("ResultOf", "LinkGlobal", "What this is a part of", flags=RESULT | HIDDEN)
_LIVE = (
    Property(
        "OutOfDate", "Bool", "Whether its source has changed since it was worked out", flags=RESULT
    ),
    Property("SourceSettings", "String", "Of what it was worked out from", flags=RESULT | HIDDEN),
    Property(
        "SourceMeasures", "FloatList", "Of what it was worked out from", flags=RESULT | HIDDEN
    ),
    WARNINGS,
)
_PART_NAME = Property("PartName", "String", "Its name in the result", flags=RESULT | HIDDEN)
_BANNER = "OUT OF DATE: "


class ResultFeature(JobFeature):
    TYPE = "App::FeaturePython"
    #: A slow one is marked when its source changes, and waits for the user to refresh it.
    IS_SLOW: ClassVar[bool] = False
    #: The labels of its spreadsheet and of its group of shapes.
    TABLE: ClassVar[str] = ""
    GROUP: ClassVar[str] = ""

    @classmethod
    def properties(cls) -> tuple[Property, ...]:
        return (*super().properties(), *_LIVE)

    def execute(self, item: Object) -> None:
        if self.IS_SLOW:
            require_known_version(item)
            mark(item, self._has_changed(item))
        else:
            super().execute(item)

    def show(self, item: Object, result: Result) -> Any:
        maps, parts = result.maps(), result.parts()
        detail = super().show(item, result)
        mark(item, False)
        outputs, document = outputs_of(item), item.Document
        # The user may have deleted one, and nothing can be added in the midst of a recompute.
        may_add = not document.Recomputing
        if parts:
            group = next((child for child in outputs if hasattr(child, "Group")), None)
            self._show_parts(item, group or _adopted(_add_group(document, self.GROUP), item), parts)
        shown = [
            child
            for child in outputs
            if isinstance(getattr(child, "Proxy", None), ColourMapFeature)
        ]
        for rank, own in enumerate(maps):
            label = own.label or own.colouring.title
            if rank < len(shown):
                shown[rank].Values = []
                set_values(shown[rank], **map_properties(own))
                shown[rank].Label = (
                    shown[rank].Label if shown[rank].Label.startswith(label) else label
                )
            elif may_add:
                _adopted(
                    ColourMapFeature.add_to(document, label, **map_properties(own)), item
                ).Visibility = rank == 0
        for child in shown[len(maps) :] if may_add else ():
            document.removeObject(child.Name)
        if rows := result.spreadsheet or result.table:
            if table := next(filter(is_spreadsheet, outputs), None):
                fill_spreadsheet(table, rows)
            elif may_add:
                _adopted(add_spreadsheet(document, tr(self.TABLE), rows), item)
        if self.IS_SLOW:
            item.SourceSettings, item.SourceMeasures = self._inputs(item)
        return detail

    def place(self, part: Object, name: str, rank: int, result: Result) -> None:
        """Label one of its shapes, and set it in its place."""
        part.Label = name

    def _show_parts(self, item: Object, group: Object, parts: dict[str, tuple[Any, str]]) -> None:
        """Plain Part objects, so that other programs get their names too."""
        known = {part.PartName: part for part in group.Group if hasattr(part, "PartName")}
        for name in known.keys() - parts.keys():
            item.Document.removeObject(known[name].Name)
        for rank, (name, (shape, remark)) in enumerate(parts.items()):
            if not (part := known.get(name)):
                group.addObject(
                    part := add_shape(item.Document, shape, name, self.GROUP.rstrip("s"))
                )
                add_missing(part, (_PART_NAME,), "Part", is_versioned=False)
                _adopted(part, item)
            part.PartName, part.Shape, part.Label2 = name, shape, remark
            self.place(part, name, rank, self.report)
            if name not in known:
                part.purgeTouched()
        group.purgeTouched()

    def _inputs(self, item: Object) -> tuple[str, list[float]]:
        """Settings and measures that tell a real change from a mere recompute."""
        sources = sorted(set(item.OutListRecursive), key=lambda source: source.Name)
        settings = repr([_settings_of(own) for own in (item, *sources)])
        measures = [measure for source in sources for measure in _measures_of(source)]
        return hashlib.sha256(settings.encode()).hexdigest(), measures

    def _has_changed(self, item: Object) -> bool:
        settings, measures = self._inputs(item)
        is_alike = settings == item.SourceSettings and len(measures) == len(item.SourceMeasures)
        # Saving a document rounds the last digits.
        return not (is_alike and np.allclose(measures, item.SourceMeasures, 1e-8, 1e-6))


def _settings_of(item: Object) -> list[str]:
    if isinstance(proxy := getattr(item, "Proxy", None), JobFeature):
        return [re.sub(r"(\.\d{8})\d+", r"\1", repr(held_in(item, o))) for o in proxy.options()]
    names = (
        "PostProcessor",
        "PostProcessorArgs",
        "HorizFeed",
        "VertFeed",
        "SpindleSpeed",
        "Active",
        "FinishDepth",
    )
    return [str(getattr(item, name)) for name in names if hasattr(item, name)]


def _measures_of(source: Object) -> list[float]:
    if hasattr(source, "ToolController"):
        return [source.Path.Size, round(source.Path.Length, 1)]
    if hasattr(source, "Group") or (shape := Part.getShape(source)).isNull():
        return []
    if parent := source.getParentGeoFeatureGroup():
        shape.Placement = global_placement(parent) * shape.Placement
    corners = np.reshape([vertex.Point for vertex in shape.Vertexes], (-1, 3))
    # Face by face, since the window cannot draw during one long call.
    area = sum(face.Area for face in shape.Faces)
    return [area, shape.Length, *corners.sum(axis=0), *(corners**2).sum(axis=0)]


def _add_group(document: Document, label: str) -> Object:
    group = document.addObject("App::DocumentObjectGroup", label)
    group.Label = tr(label)
    return group


def _adopted(output: Object, item: Object) -> Object:
    add_missing(output, (_RESULT_OF,), "Results", is_versioned=False)
    output.ResultOf = item
    output.purgeTouched()
    return output


def adopt(item: Object, outputs: list[Object]) -> None:
    for output in outputs:
        _adopted(output, item)


def is_result(item: Object) -> bool:
    return isinstance(getattr(item, "Proxy", None), ResultFeature)


def outputs_of(item: Object) -> list[Object]:
    """Its tables, maps and groups, in the order in which they were made."""
    own = {child for child in item.InList if getattr(child, "ResultOf", None) == item}
    return sorted(
        (child for child in own if not hasattr(child, "PartName")), key=lambda child: child.ID
    )


def refresh(item: Object) -> None:
    """Work a result out again, and then whatever is built on it."""
    item.Document.recompute()
    item.Proxy.rebuild(item)
    for dependant in item.InList:
        dependant.touch()
    item.Document.recompute()


def mark(item: Object, is_outdated: bool) -> None:
    """Say so in the tree, at the head of each table and in each legend, or take that back."""
    if item.OutOfDate != is_outdated:
        item.OutOfDate = is_outdated
        for shown in (item, *outputs_of(item)):
            _mark_output(shown, is_outdated)


def _mark_output(shown: Object, is_outdated: bool) -> None:
    suffix = f" ({tr('out of date')})"

    def marked(text: str) -> str:
        return text.replace(suffix, "").replace(" (out of date)", "") + suffix * is_outdated

    if shown.Label == marked(shown.Label):
        return
    was_touched = "Touched" in shown.State
    _relabel(shown, marked(shown.Label))
    if hasattr(shown, "Title"):
        shown.Title = marked(shown.Title)
    if is_spreadsheet(shown):
        heading = shown.getContents("A1").removeprefix("'").removeprefix(_BANNER)
        shown.set("A1", f"'{_BANNER * is_outdated}{heading}")
        shown.recompute()
    if not was_touched and shown.isValid():
        shown.purgeTouched()


def _relabel(item: Object, label: str) -> None:
    """FreeCAD 1.1 never frees the label that an object was opened with, and would add a number."""
    preferences = FreeCAD.ParamGet("User parameter:BaseApp/Preferences/Document")
    may_repeat = preferences.GetBool("DuplicateLabels")
    preferences.SetBool("DuplicateLabels", True)
    item.Label = label
    preferences.SetBool("DuplicateLabels", may_repeat)


class _Watcher:
    """FreeCAD skips what is built on a failed object, and leaves its old figures and paths."""

    def slotRecomputedDocument(self, document: Document) -> None:
        for item in document.Objects:
            if is_result(item) and not item.OutOfDate and out_of_order(item):
                mark(item, True)
            elif (
                hasattr(item, "ResultOf")
                and item.ResultOf is None
                and not hasattr(item, "PartName")
            ):
                _mark_output(item, True)
            elif hasattr(item, "Follows") and item.Path.Size and out_of_order(item):
                item.Path = type(item.Path)()


FreeCAD.addDocumentObserver(_Watcher())
