"""Running one command: its arguments, its report and its exit status."""

import json
import os
import sys
import traceback

from .. import __version__
from ..errors import HullWorkbenchError, InputError
from ..jobs.cutting import cut, verify
from ..jobs.designing import design, vary
from ..jobs.floating import hydrostatics, stability
from ..jobs.hulls import compare, hull, lines, offsets
from ..jobs.shoes import gauge, grade, mould, sole
from ..jobs.surfaces import continuity, curvature, edit, foil, network, plates, project, skin
from ..progress import listening
from ..reports.tables import as_text, with_powers
from ..units import shown_units
from . import demo
from .arguments import IMPERIAL, Parser, add_command
from .running import Outcome, run
from .terminal import ProgressLine, hushed

MISSED_TOLERANCE, BAD_INPUT, DEFECT, INTERRUPTED = 1, 2, 3, 130
_COMMANDS = (
    (hull, offsets, compare, design, vary, hydrostatics, stability, lines),
    (network, foil, skin, continuity, curvature, plates),
    (gauge, sole, mould, grade, project, edit),
    (cut, verify, demo),
)
JOBS = [module.JOB for trade in _COMMANDS for module in trade]


def build_parser() -> Parser:
    parser = Parser(
        prog="hullworkbench",
        description="Free-form surfaces for shipyards, model shops and footwear.",
    )
    parser.add_argument("--version", action="version", version=__version__)
    commands = parser.add_subparsers(title="commands", metavar="COMMAND", required=True)
    for job in JOBS:
        add_command(commands, job)
    return parser


def main(argv: list[str] | None = None) -> int:
    words = sys.argv[1:] if argv is None else argv
    # It decides what the other options' numbers mean, so it is looked for before they are read.
    with shown_units(imperial=IMPERIAL in words):
        return _run_command(words)


def _run_command(argv: list[str]) -> int:
    try:
        arguments = build_parser().parse_args(argv)
        with hushed() as terminal, ProgressLine(terminal) as progress, listening(progress.show):
            outcome = run(arguments.job, arguments)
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
        _print(outcome, arguments.json)
        sys.stdout.flush()
    except BrokenPipeError:
        # The reader, such as `head`, has had enough. Python would flush again as it exits.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
    failure = outcome.result.failure
    return _fail(failure, MISSED_TOLERANCE) if failure else 0


def _print(outcome: Outcome, as_json: bool) -> None:
    result, written, seconds = outcome
    if as_json:
        print(json.dumps({**result.figures, "warnings": list(result.warnings), "seconds": seconds}))
        return
    table = ["", *as_text(result.table), ""] if result.table else []
    said = [*result.lines, *table, *(f"Warning: {warning}" for warning in result.warnings)]
    text = "\n".join([*map(with_powers, said), *(f"Wrote {path}" for path in written)]).strip()
    encoding = sys.stdout.encoding or "utf-8"
    if not "²³".encode(encoding, "ignore"):
        text = text.replace("²", "2").replace("³", "3")
    print(text.encode(encoding, "replace").decode(encoding))


def _fail(message: str, status: int) -> int:
    print(message, file=sys.stderr)
    return status
