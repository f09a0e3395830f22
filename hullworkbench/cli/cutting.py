"""The commands that make and check programs."""

from argparse import Namespace
from dataclasses import fields
from pathlib import Path
from typing import Any

from ..errors import InputError
from ..formats.figures import PICTURES, save_views
from ..formats.output import replacing, require_suffix
from ..formats.setup_sheet import Handover
from ..formats.text import require_file
from ..kernel import require_freecad
from ..kernel.files import load_shape
from ..parallel import forking
from ..toolpath.settings import SETUPS, STEPS, CutSettings
from ..toolpath.tools import Tool
from ..toolpath.verify import Holder
from ..units import parse_scale
from .arguments import (
    Commands,
    Parser,
    Report,
    add_command,
    add_output,
    checked,
    given,
    in_millimetres,
    list_in_metres,
    number,
    several,
)
from .documents import is_document


def add_commands(commands: Commands) -> None:
    parser = add_command(commands, "cut", _cut, "make checked G-code for a model of a shape")
    option, tool = parser.add_argument, checked(Tool.parse)
    option("shape", type=Path, metavar="SHAPE")
    option("--scale", type=checked(parse_scale), metavar="1:40", help="default: 1:1")
    option("--setup", choices=list(SETUPS), help="default: halves")
    option("--only", choices=STEPS)
    option("--tool", type=tool, metavar="ball:12", help="the finishing ball")
    option(
        "--stepover",
        type=in_millimetres,
        metavar="D",
        help="default: what leaves a scallop of 0.1 mm",
    )
    option("--scallop", type=in_millimetres, metavar="D", help="instead of the stepover")
    option(
        "--tolerance",
        type=in_millimetres,
        metavar="D",
        help="the deepest gouge allowed; default: 0.01",
    )
    option(
        "--undersize", type=in_millimetres, metavar="D", help="the thickness of paint or laminate"
    )
    option(
        "--rough-tool",
        type=tool,
        metavar="flat:12",
        help="flat:D or bull:D:R; default: flat, as wide as the ball",
    )
    option(
        "--stepdown", type=in_millimetres, metavar="D", help="default: the roughing tool's radius"
    )
    option("--allowance", type=in_millimetres, metavar="D", help="left by roughing; default: 0.5")
    option(
        "--travel",
        type=several(3, in_millimetres),
        metavar="X,Y,Z",
        help="the machine's; a larger model is split",
    )
    option(
        "--stock-thickness",
        type=in_millimetres,
        metavar="D",
        help="a thicker model is cut in layers",
    )
    option(
        "--mark-stations",
        type=list_in_metres,
        metavar="X,...",
        help="scribe these, given on the full-size shape",
    )
    option("--mark-waterlines", type=list_in_metres, metavar="Z,...", help="scribe these too")
    option("--mark-tool", type=tool, metavar="ball:2")
    option("--mark-depth", type=in_millimetres, metavar="D", help="default: 0.3")
    option("--feed", type=number, metavar="MM/MIN", help="default: 2400")
    option("--plunge-feed", type=number, metavar="MM/MIN", help="default: 800")
    option("--spindle", type=number, metavar="RPM", help="default: 12000")
    option("--post", metavar="linuxcnc", help="one of FreeCAD's post-processors")
    option("--inches", action="store_true", help="write the programs in inches")
    _add_holder(parser)
    option("-o", "--output", type=Path, required=True, metavar="FOLDER")

    parser = add_command(
        commands, "verify", _verify, "post and simulate the CAM jobs of a document"
    )
    parser.add_argument("document", type=Path, metavar="DOCUMENT", help="a .FCStd file")
    _add_holder(parser)
    add_output(parser, "a picture of the material left, one for each job", required=False)


def _add_holder(parser: Parser) -> None:
    parser.add_argument(
        "--holder",
        dest="diameter",
        type=in_millimetres,
        metavar="D",
        help="its diameter; default: 40",
    )
    parser.add_argument(
        "--tool-length", type=in_millimetres, metavar="D", help="how far the tools stand out of it"
    )


def _holder(arguments: Namespace) -> Holder:
    return Holder(**given(arguments, "diameter", "tool_length"))


def _cut(arguments: Namespace) -> Report:
    settings = CutSettings(**given(arguments, *(option.name for option in fields(CutSettings))))
    holder = _holder(arguments)
    from ..objects.cam.export import DOCUMENT, SHEET, export_jobs
    from ..objects.cam.jobs import add_jobs
    from ..objects.feature import add_shape, new_document

    shape = load_shape(arguments.shape)
    with new_document("Jobs") as document, forking():
        jobs = add_jobs(add_shape(document, shape, arguments.shape.stem), settings)
        handover = export_jobs(jobs, arguments.output, holder)
    written = [*handover.paths, arguments.output / DOCUMENT, arguments.output / SHEET]
    return Report(handover.summary(), cut_figures(handover), handover.warnings, written)


def _verify(arguments: Namespace) -> Report:
    path, output = arguments.document, arguments.output
    if not is_document(path):
        raise InputError(
            f"{path.name} is not a FreeCAD document. Give the .FCStd file that holds the jobs."
        )
    if output:
        require_suffix(output, PICTURES)
    require_file(path)
    require_freecad("Checking a job")
    from ..kernel.part.files import opened_document
    from ..objects.cam.export import check_jobs
    from ..objects.cam.jobs import is_job

    with opened_document(path) as document, forking():
        jobs = [item for item in document.Objects if is_job(item)]
        if not jobs:
            raise InputError(f"{path.name} has no CAM job.")
        handover = check_jobs(jobs, _holder(arguments))
    written = []
    for job in handover.jobs if output else []:
        written.append(output.with_stem(f"{output.stem}-{job.folder}") if len(jobs) > 1 else output)
        with replacing(written[-1]) as draft:
            save_views(
                draft,
                job.name,
                job.samples.mesh,
                ["From above", "Over the table"],
                job.material_left,
            )
    figures = {
        **cut_figures(handover),
        "rapids_through_stock": sum(len(job.verdict.crashes) for job in handover.jobs),
    }
    return Report(
        handover.summary(),
        figures,
        handover.warnings,
        written,
        failure=" ".join(handover.faults[:2]),
    )


def cut_figures(handover: Handover) -> dict[str, Any]:
    return {
        "programs": [str(path) for path in handover.paths],
        "max_gouge_mm": handover.max_gouge,
        "unreached_area_mm2": handover.unreached_area,
        "machining_minutes": handover.minutes,
    }
