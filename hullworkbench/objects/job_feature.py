"""An object that runs a job. Its options are its properties."""

import re
from contextlib import suppress
from typing import Any, ClassVar

from ..errors import HullWorkbenchError
from ..jobs.job import NoOptions, Result
from ..jobs.options import Option, options_of, respelt
from .feature import Document, Feature, Object, Property, dress, one_step, set_values

#: FreeCAD's editor mode for a property that is read-only and hidden.
_IDLE = 3
_WITHOUT_A_SHELL = {
    "--up": "a turn in its Placement",
    "--weights": "a spreadsheet, selected with the hull",
    "--units": "Scale, in the Mesh workbench",
}


class JobFeature(Feature):
    OPTIONS: ClassVar[tuple[type, ...]] = (NoOptions,)
    #: The property that shows each figure of the result.
    FIGURES: ClassVar[dict[str, str]] = {}
    #: Where a new object starts from other values than the options' defaults.
    STARTS: ClassVar[dict[str, Any]] = {}
    #: What the job last returned. It is not saved.
    report: Result

    def compute(self, item: Object) -> Result:
        raise NotImplementedError

    def idle(self, item: Object) -> dict[str, object]:
        """Whether each of its own properties has no effect, as the others stand."""
        return {}

    @classmethod
    def options(cls) -> list[Option]:
        return [option for declared in cls.OPTIONS for option in options_of(declared)]

    @classmethod
    def properties(cls) -> tuple[Property, ...]:
        made = []
        for option in cls.options():
            starts = option.store(cls.STARTS.get(option.name, option.default))
            for name, kind, start in zip(
                option.properties, option.kind.holders, starts, strict=True
            ):
                is_choice = kind == "Enumeration"
                choices = sorted(option.kind.choices, key=lambda choice: choice != start)
                made.append(Property(name, kind, option.help, choices if is_choice else start))
        return (*cls.PROPERTIES, *made)

    @classmethod
    def add(
        cls, document: Document, *options: Any, result: Result | None = None, **values: Any
    ) -> Object:
        """A new object with these options and other properties. `result` saves computing it."""
        with one_step(document, cls.NAME):
            item = cls.unbuilt(document, None, **{**cls.stored(*options), **values})
            if result is None:
                cls.rebuild(item)
            else:
                item.Proxy.result = item.Proxy.show(item, result)
                item.purgeTouched()
                dress(item)
            return item

    @classmethod
    def stored(cls, *options: Any) -> dict[str, Any]:
        """The values of the properties that hold these options."""
        return {
            name: held
            for option in cls.options()
            for given in options
            if hasattr(given, option.name)
            for name, held in zip(
                option.properties, option.store(getattr(given, option.name)), strict=True
            )
        }

    def build(self, item: Object) -> Any:
        return self.show(item, self.compute(item))

    def show(self, item: Object, result: Result) -> Any:
        if result.shape and hasattr(item, "Shape"):
            item.Shape = result.shape()
        set_values(item, **{name: result.figures[key] for name, key in self.FIGURES.items()})
        if hasattr(item, "Warnings"):
            item.Warnings = [self.in_own_words(warning) for warning in result.warnings]
        self.report = result
        self._hide_idle(item)
        return result.detail

    def execute(self, item: Object) -> None:
        try:
            super().execute(item)
        except HullWorkbenchError as error:
            raise type(error)(self.in_own_words(str(error)), error.place) from None

    def in_own_words(self, message: str) -> str:
        return in_a_document(
            message, {option.flag: option.properties[0] for option in self.options()}
        )

    def onChanged(self, item: Object, name: str) -> None:
        if not item.Document.Restoring and item.getGroupOfProperty(name) == self.NAME:
            self._hide_idle(item)

    def onDocumentRestored(self, item: Object) -> None:
        super().onDocumentRestored(item)
        self._hide_idle(item)

    def _hide_idle(self, item: Object) -> None:
        # While an object is being made or undone, it may lack properties or hold unusable values.
        with suppress(AttributeError, HullWorkbenchError):
            idle = {}
            for declared in self.OPTIONS:
                values = options_in(item, declared)
                for option in options_of(declared):
                    idle.update(dict.fromkeys(option.properties, not option.applies(values)))
            for name, is_idle in {**idle, **self.idle(item)}.items():
                item.setEditorMode(name, _IDLE * bool(is_idle))


def in_a_document(message: str, names: dict[str, str]) -> str:
    """With these names for flags, and what stands for those that only a shell has."""
    message = re.sub(r"(?<!-)--up [xyz]\b", "--up", message) if "--up" not in names else message
    # Any other is an option of an object that this one is built on, named as its property is.
    others = {
        flag: f"\u201c{flag[2:].replace('-', ' ').title()}\u201d"
        for flag in re.findall(r"--[a-z][a-z-]*", message)
    }
    return respelt(message, {**others, **_WITHOUT_A_SHELL, **names})


def held_in(item: Object, option: Option) -> tuple[Any, ...]:
    values = (getattr(value := getattr(item, name), "Value", value) for name in option.properties)
    holders = zip(option.kind.holders, values, strict=True)
    return tuple(tuple(value) if holder == "Vector" else value for holder, value in holders)


def options_in(item: Object, declared: type) -> Any:
    return declared(**{o.name: o.load(held_in(item, o)) for o in options_of(declared)})
