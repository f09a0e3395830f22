"""The panel of a job: fields made from its options, and an object that it adds or edits."""

from collections.abc import Sequence
from dataclasses import replace
from functools import partial
from pathlib import Path
from types import SimpleNamespace
from typing import Any, ClassVar

from ..jobs.job import Job, Result
from ..jobs.options import Option, options_of
from ..kernel.files import SHAPE_OUTPUTS
from ..objects.feature import Object, set_values
from ..objects.job_feature import JobFeature, held_in
from ..objects.results import is_result, outputs_of
from ..reports.output import require_suffix
from . import fields
from .fields import Field
from .panel import Outcome, Panel, Values
from .views import colour_drawings, unfold_in_tree


class JobPanel(Panel):
    FEATURE: ClassVar[type[JobFeature]]
    #: The job whose files the panel offers to write.
    JOB: ClassVar[Job | None] = None
    #: The options that name files to read, which only a new object has.
    FILES: ClassVar[tuple[type, ...]] = ()
    #: What the fields start from, where that is not their default.
    SUGGESTED: ClassVar[dict[str, Any]] = {}
    #: The link to an object that the new one takes the place of in the view.
    HIDES: ClassVar[str] = ""
    #: The fields to fold away, where the job singles out no options as basic.
    FOLDED: ClassVar[tuple[str, ...]] = ()
    #: What reading the files assumed.
    notes: Sequence[str] = ()
    #: The title of its files.
    _subject = ""
    #: The name of the object that the last preview added.
    _added = ""

    def links(self, values: Values) -> dict[str, Any]:
        """The properties that tie a new object to its input."""
        raise NotImplementedError

    def added(self, item: Object, values: Values) -> None:
        if self.HIDES:
            self.hide(source := getattr(item, self.HIDES))
            # Curves and water that were drawn on the source would pass for a part of the result.
            for other in {*source.OutListRecursive, *source.InListRecursive} - {item}:
                if hasattr(other, "Shape") and item not in other.OutListRecursive:
                    self.hide(other)

    def accept(self) -> bool:
        is_closed = super().accept()
        if is_closed and (item := self.document.getObject(self._added)) and is_result(item):
            unfold_in_tree(item)
        return is_closed

    def _bring_back(self, item: Object) -> None:
        """A map that stands in for the object that is edited would hide the change."""
        users = [other for other in item.InList if other.Visibility]
        if hasattr(item, "Shape") and not item.Visibility and all(map(is_result, users)):
            item.Visibility = True
            for other in users:
                if any(hasattr(output, "Corners") for output in outputs_of(other)):
                    self.hide(other)

    def options(self) -> list[Option]:
        files = [option for declared in self.FILES for option in options_of(declared)]
        is_file_first = sorted(
            files * (self.item is None), key=lambda o: o.kind.holders != ("File",)
        )
        return list(
            {option.name: option for option in is_file_first + self.FEATURE.options()}.values()
        )

    def suggested(self) -> dict[str, Any]:
        return self.SUGGESTED

    def make_fields(self) -> dict[str, Field]:
        made = {option.name: fields.of_option(option) for option in self.options()}
        suggested = self.suggested()
        for option in self.options():
            if self.item and option.name in {own.name for own in self.FEATURE.options()}:
                made[option.name].write(held_in(self.item, option))
            elif option.name in suggested:
                made[option.name].write(option.store(suggested[option.name]))
        if self.JOB and not self.JOB.outputs:
            made["folder"] = fields.folder()
        elif self.JOB:
            made["file"] = fields.file_to_save(self._reports())
        if self.FOLDED:
            made = {n: replace(f, is_basic=n not in self.FOLDED) for n, f in made.items()}
        elif not any(option.is_basic for option in self.options()):
            made = {name: replace(field, is_basic=True) for name, field in made.items()}
        return made

    def remembered(self) -> list[str]:
        """How one file was read says nothing of the next."""
        of_files = {option.name for declared in self.FILES for option in options_of(declared)}
        return [name for name in super().remembered() if name not in of_files]

    def take_file(self, path: Path) -> None:
        """One that was dropped on the window, or imported."""
        self.fields[self.field_for(path)].write(path)

    def field_for(self, path: Path) -> str:
        return next(option.name for option in self.options() if option.kind.holders == ("File",))

    def flags(self) -> dict[str, str]:
        return {option.flag: option.name for option in self.options()}

    def run(self, values: Values) -> Outcome:
        if path := values.get("file"):
            require_suffix(path, self._reports())
        # Changing a source ends the preview's undo step, and so keeps its object.
        self.item = self.item or self.document.getObject(self._added)
        # Reading a file may settle some of the values.
        values, self.notes, before = dict(values), (), set(self.document.Objects)
        others = self.changes(values) if self.item else self.links(values)
        if item := self.item:
            set_values(item, **self.FEATURE.stored(SimpleNamespace(**values)), **others)
            self.FEATURE.rebuild(item)
            for dependant in item.InList:
                dependant.touch()
            self.document.recompute()
            self._bring_back(item)
        else:
            item = self.FEATURE.add(self.document, SimpleNamespace(**values), **others)
            self._added = item.Name
            colour_drawings(set(item.OutList) - before)
            self.added(item, values)
        waiting = [source for source in item.OutListRecursive if "Touched" in source.State]
        if waiting and (path or values.get("folder")):
            # No file is to come from a source that has yet to follow a change.
            self.document.recompute(waiting)
            self.FEATURE.rebuild(item)
        source = getattr(item, "Source", None) or getattr(item, "Hull", None) or item
        self._subject = source.Label
        return self.outcome(item.Proxy.report, values, self._subject)

    def redirected(self, outcome: Outcome, values: Values) -> Outcome:
        if path := values.get("file"):
            require_suffix(path, self._reports())
        # The result has these among its warnings already.
        self.notes = ()
        return self.outcome(outcome.result, values, self._subject)

    def changes(self, values: Values) -> dict[str, Any]:
        """Properties beside its options that editing an object sets."""
        return {}

    def outcome(self, result: Result, values: Values, title: str = "") -> Outcome:
        result.warnings = [*self.notes, *result.warnings]
        path = values.get("file") or values.get("folder")
        return Outcome(result, partial(self._write, result, path, title) if path else None)

    def _write(self, result: Result, path: Path, title: str) -> None:
        assert self.JOB and result.write
        with self.JOB.writing(result, path) as place:
            result.write(place, title)

    def _reports(self) -> tuple[str, ...]:
        """FreeCAD exports shapes itself."""
        return tuple(
            end for end in (self.JOB.outputs if self.JOB else ()) if end not in SHAPE_OUTPUTS
        )
