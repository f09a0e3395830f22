"""The shell's flags, from the options of the jobs."""

import argparse
import re
from collections.abc import Callable
from pathlib import Path
from typing import Any, NoReturn

from ..errors import InputError
from ..jobs.job import Job
from ..jobs.options import Kind, Option, options_of
from ..units import SHIP_MASS, is_imperial

IMPERIAL = "--imperial"


class Parser(argparse.ArgumentParser):
    def __init__(self, **options: Any) -> None:
        super().__init__(**{"allow_abbrev": False, **options})
        # argparse would take `-8m`, `-5,5` and `-y` for options.
        self._negative_number_matcher = re.compile(r"-\.?\d|-[xyz]$")

    def error(self, message: str) -> NoReturn:
        message = re.sub(r"^argument (\S+):", r"\1:", message).rstrip(".")
        raise InputError(f"{message[0].upper()}{message[1:]}. See '{self.prog} --help'.")


def add_command(commands: Any, job: Job) -> None:
    purpose = job.purpose
    parser = commands.add_parser(
        job.name, help=purpose, description=f"{purpose[0].upper()}{purpose[1:]}."
    )
    parser.set_defaults(job=job)
    for option in options_for(job):
        _add_option(parser, option)
    endings = ", ".join(job.outputs).replace("fcstd", "FCStd")
    parser.add_argument(
        "-o",
        "--output",
        type=Path,
        required=job.needs_output,
        metavar="OUT" if endings else "FOLDER",
        help=": ".join(filter(None, [job.output_help, endings])),
    )
    parser.add_argument(
        IMPERIAL,
        action="store_true",
        help="Work in feet, inches and pounds: a bare M is in feet, and a bare MM in inches",
    )
    parser.add_argument(
        "--json", action="store_true", help="Print one JSON object instead of the report"
    )


def options_for(job: Job) -> list[Option]:
    """What most users need comes first."""
    options = options_of(job.files) + options_of(job.options)
    return sorted(
        options,
        key=lambda option: (option.flag[0] == "-", option.flag[0] == "-" and not option.is_basic),
    )


def described(option: Option) -> str:
    """Its help, with the default as it would be typed."""
    held = option.store(option.default)[0]
    if (
        option.default in (None, False, (), "") and option.default != 0.0
    ) or option.default is False:
        return option.help
    if isinstance(option.default, tuple) and not any(option.default):
        held = ",".join("0" * len(option.default))
    elif not isinstance(option.default, (str, int, float)):
        held = option.kind.metavar
    if isinstance(held, str):
        return f"{option.help}. Default: {option.default if option.kind.words else held}"
    return f"{option.help}. Default: {held / (1000 if option.kind.metavar == 'M' else 1):g}"


def _add_option(parser: Parser, option: Option) -> None:
    kind, text = option.kind, described(option).replace("%", "%%")
    if kind.parse is None:
        parser.add_argument(option.flag, dest=option.name, action="store_true", help=text)
    elif option.flag.isupper():
        parser.add_argument(option.name, type=kind.parse, metavar=option.flag, help=text)
    else:
        parser.add_argument(
            option.flag,
            dest=option.name,
            type=_checked(kind),
            choices=kind.words or None,
            default=option.default,
            required=option.is_required,
            metavar=kind.metavar,
            help=text,
        )


def _checked(kind: Kind) -> Callable[[str], Any]:
    """Let argparse put the option's name before our own sentence."""

    def convert(text: str) -> Any:
        assert kind.parse
        try:
            if kind.unit == SHIP_MASS and is_imperial():
                _require_units_of_mass(text)
            return kind.parse(text)
        except InputError as error:
            raise argparse.ArgumentTypeError(str(error)) from None

    return convert


def _require_units_of_mass(text: str) -> None:
    """A field shows its unit. In a shell, pounds are as likely to be meant as tons."""
    if bare := re.search(r"([\d.]+) *(?:[,;:]|$)", text):
        raise InputError(f"The mass {bare[1]} needs its unit. Write {bare[1]}lb or {bare[1]}LT.")
