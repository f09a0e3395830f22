"""Running one command: its arguments, its report and its exit status."""

import json
import os
import sys
import time
import traceback
from argparse import Namespace

from .. import __version__
from ..errors import HullWorkbenchError, InputError
from ..progress import listening
from . import cutting, demo, editing, grading, hulls, networks, plates, shoes
from .arguments import Parser, Report
from .terminal import ProgressLine, hushed

MISSED_TOLERANCE, BAD_INPUT, DEFECT, INTERRUPTED = 1, 2, 3, 130


def build_parser() -> Parser:
    parser = Parser(
        prog="hullworkbench",
        description="Free-form surfaces for shipyards, model shops and footwear.",
    )
    parser.add_argument("--version", action="version", version=__version__)
    commands = parser.add_subparsers(title="commands", metavar="COMMAND", required=True)
    for module in (hulls, networks, plates, shoes, grading, editing, cutting, demo):
        module.add_commands(commands)
    return parser


def main(argv: list[str] | None = None) -> int:
    try:
        arguments = build_parser().parse_args(argv)
        started = time.perf_counter()
        with hushed() as terminal, ProgressLine(terminal) as progress, listening(progress.show):
            report = arguments.run(arguments)
    except HullWorkbenchError as error:
        return _fail(str(error), BAD_INPUT if isinstance(error, InputError) else MISSED_TOLERANCE)
    except KeyboardInterrupt:
        return _fail("Stopped. Earlier output is as it was.", INTERRUPTED)
    except Exception as error:
        if os.environ.get("HULLWORKBENCH_DEBUG"):
            traceback.print_exc()
        return _fail(
            f"Hull Workbench failed on this input, which is a defect in it ({error!r}). "
            "Earlier output is as it was.",
            DEFECT,
        )
    try:
        _print(report, arguments, time.perf_counter() - started)
        sys.stdout.flush()
    except BrokenPipeError:
        # The reader, such as `head`, has had enough. Python would flush again as it exits.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
    return _fail(report.failure, MISSED_TOLERANCE) if report.failure else 0


def _print(report: Report, arguments: Namespace, elapsed: float) -> None:
    if arguments.json:
        seconds = elapsed if report.seconds is None else report.seconds
        print(json.dumps({**report.figures, "warnings": list(report.warnings), "seconds": seconds}))
        return
    lines = [*report.lines, *(f"Warning: {warning}" for warning in report.warnings)]
    lines += [f"Wrote {path}" for path in report.written]
    encoding = sys.stdout.encoding or "utf-8"
    print("\n".join(lines).encode(encoding, "replace").decode(encoding))


def _fail(message: str, status: int) -> int:
    print(message, file=sys.stderr)
    return status
