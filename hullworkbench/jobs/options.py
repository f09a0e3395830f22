"""Declaring an option once, for every front end."""

import re
from collections.abc import Callable
from dataclasses import dataclass, field, fields, replace
from typing import Any, TypeVar

from ..units import Unit

Built = TypeVar("Built")


@dataclass(frozen=True)
class Kind:
    """How a value is typed in a shell, and how it is held in fields and properties."""

    #: None for a flag that takes no value.
    parse: Callable[[str], Any] | None
    metavar: str | None
    #: The type of each FreeCAD property that holds a part of it, without `App::Property`.
    holders: tuple[str, ...]
    store: Callable[[Any], tuple[Any, ...]] = lambda value: (value,)
    load: Callable[..., Any] = lambda held: held
    #: For an enumeration: each name that it holds, and what the window calls that.
    choices: dict[str, str] = field(default_factory=dict)
    #: The words that the shell takes for it.
    words: tuple[str, ...] = ()
    #: The unit in which a bare number is typed. Its holder is always metric.
    unit: Unit | None = None
    #: For a file.
    patterns: str = ""


@dataclass(frozen=True)
class Option:
    kind: Kind
    label: str
    help: str
    #: Its flag, where that is not its name. One in capitals is given by its position.
    flag: str = ""
    #: Its properties, where they are not its name.
    properties: tuple[str, ...] = ()
    #: Whether most users need it. The window folds the others away.
    is_basic: bool = False
    is_required: bool = False
    #: Whether it has any effect, given the other options.
    applies: Callable[[Any], object] = lambda options: True
    name: str = ""
    default: Any = None

    def store(self, value: Any) -> tuple[Any, ...]:
        """Where there is no value, a holder is zero, empty or at its first choice."""
        if value is not None:
            return self.kind.store(value)
        empty = {"String": "", "File": "", "FloatList": [], "Bool": False, "Vector": (0, 0, 0)}
        empty["Enumeration"] = next(iter(self.kind.choices), "")
        return tuple(empty.get(holder, 0) for holder in self.kind.holders)

    def load(self, held: tuple[Any, ...]) -> Any:
        is_unset = self.default is None and held == self.store(None)
        return None if is_unset else self.kind.load(*held)


def option(kind: Kind, label: str, help: str, default: Any = None, **details: Any) -> Any:
    """A field of a dataclass of options. The details are those of `Option`."""
    return field(default=default, metadata={"option": Option(kind, label, help, **details)})


def same_as(declared: type, name: str) -> Any:
    """A field for an option that another job declares."""
    own = next(part for part in fields(declared) if part.name == name)
    return field(default=own.default, metadata=own.metadata)


def options_of(declared: type) -> list[Option]:
    options = [(part, part.metadata["option"]) for part in fields(declared)]
    return [
        replace(
            own,
            name=part.name,
            default=part.default,
            flag=own.flag or f"--{part.name.replace('_', '-')}",
            properties=own.properties or (part.name.title().replace("_", ""),),
        )
        for part, own in options
    ]


def given(options: Any, *names: str) -> dict[str, Any]:
    """Those of these options that have a value."""
    return {name: value for name in names if (value := getattr(options, name, None)) is not None}


def built(kind: Callable[..., Built], options: Any, **others: Any) -> Built:
    """A dataclass, from the options that share the names of its fields."""
    return kind(**{**given(options, *(part.name for part in fields(kind))), **others})  # type: ignore[arg-type]


def respelt(message: str, names: dict[str, str]) -> str:
    """Messages refer to an option by its flag. This puts a front end's own name in its place."""
    return re.sub(r"(?<![\w'-])--[a-z][a-z-]*", lambda flag: names.get(flag[0], flag[0]), message)
