"""What the commands share: kinds of argument, and the report."""

import argparse
import math
import re
import time
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from functools import partial
from pathlib import Path
from typing import Any, NoReturn, TypeVar

from ..errors import InputError
from ..units import parse_amount, parse_length, parse_lengths, parse_positions

Value = TypeVar("Value")
Commands = Any


@dataclass
class Report:
    lines: Sequence[str]
    #: The keys of `--json`.
    figures: dict[str, Any]
    warnings: Sequence[str] = ()
    written: Sequence[Path] = ()
    #: The time of the computation alone, without reading and writing.
    seconds: float | None = None
    #: Why the result misses its tolerance, if it does.
    failure: str = ""


@dataclass
class Stopwatch:
    started: float = field(default_factory=time.perf_counter)

    def read(self) -> float:
        return time.perf_counter() - self.started


class Parser(argparse.ArgumentParser):
    def __init__(self, **options: Any) -> None:
        super().__init__(**{"allow_abbrev": False, **options})
        # argparse would take `-8m` and `-5,5` for options.
        self._negative_number_matcher = re.compile(r"-\.?\d")

    def error(self, message: str) -> NoReturn:
        message = re.sub(r"^argument (\S+):", r"\1:", message).rstrip(".")
        raise InputError(f"{message[0].upper()}{message[1:]}. See '{self.prog} --help'.")


def add_command(
    commands: Commands, name: str, run: Callable[[argparse.Namespace], Report], purpose: str
) -> Parser:
    parser: Parser = commands.add_parser(
        name, help=purpose, description=f"{purpose[0].upper()}{purpose[1:]}."
    )
    parser.add_argument(
        "--json", action="store_true", help="print one JSON object instead of the report"
    )
    parser.set_defaults(run=run)
    return parser


def add_output(parser: Parser, kinds: str, required: bool = True) -> None:
    parser.add_argument("-o", "--output", type=Path, required=required, metavar="OUT", help=kinds)


def checked(parse: Callable[[str], Value]) -> Callable[[str], Value]:
    """Let argparse put the option's name before our own sentence."""

    def convert(text: str) -> Value:
        try:
            return parse(text)
        except InputError as error:
            raise argparse.ArgumentTypeError(str(error)) from None

    return convert


def several(count: int, parse: Callable[[str], Value]) -> Callable[[str], tuple[Value, ...]]:
    def convert(text: str) -> tuple[Value, ...]:
        parts = re.split(r"[,x]", text)
        if len(parts) != count:
            raise argparse.ArgumentTypeError(
                f"'{text}' should be {count} values with commas between them"
            )
        return tuple(map(parse, parts))

    return convert


def number(text: str) -> float:
    if not math.isfinite(value := checked(parse_amount)(text)):
        raise argparse.ArgumentTypeError(f"'{text}' is not a number")
    return value


def per_cent(text: str) -> float:
    return number(text.strip().removesuffix("%"))


def given(arguments: argparse.Namespace, *names: str) -> dict[str, Any]:
    """The options that were set, so that defaults stand in one place: the function called."""
    return {
        name: getattr(arguments, name) for name in names if getattr(arguments, name) is not None
    }


in_metres = checked(partial(parse_length, default_unit="m"))
in_millimetres = checked(partial(parse_length, default_unit="mm"))
list_in_millimetres = checked(partial(parse_lengths, default_unit="mm"))
list_in_metres = checked(parse_positions)
