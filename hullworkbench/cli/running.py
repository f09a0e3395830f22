"""The steps of a command in a shell: read its files, run its job, and write what was asked for."""

import time
from argparse import Namespace
from pathlib import Path
from typing import Any, NamedTuple

from ..errors import InputError
from ..jobs.job import Job, Result
from ..jobs.options import built, options_of
from ..kernel import has_freecad, kernel
from ..kernel.files import SHAPE_OUTPUTS, save_shape
from ..reports.output import require_suffix
from . import demo, documents


class Outcome(NamedTuple):
    result: Result
    written: list[Path]
    #: The time of the computation alone, without reading and writing.
    seconds: float


#: The jobs whose steps need a FreeCAD document.
_IN_DOCUMENTS = {"cut": documents.cut, "verify": documents.verify, "demo": demo.run}


def run(job: Job, arguments: Namespace) -> Outcome:
    files: Any = built(job.files, arguments)
    options: Any = built(job.options, arguments)
    output, title = arguments.output, _title(files)
    if output and job.outputs:
        require_suffix(output, job.outputs)
    if job.run is None:
        started = time.perf_counter()
        return Outcome(
            *_IN_DOCUMENTS[job.name](files, options, output), time.perf_counter() - started
        )
    if job.name == "grade" and files.programs and not options.moulds:
        raise InputError("Programs (--programs) are for moulds. Give --moulds too.")
    inputs, notes = files.read()
    if set(job.outputs) & set(SHAPE_OUTPUTS):
        kernel()  # Loading it is no part of the computation.
    started = time.perf_counter()
    result = job.run(*inputs, options)
    seconds, written = time.perf_counter() - started, []
    if output:
        with job.writing(result, output) as place:
            paths = _write(job, files, inputs, options, result, place, title)
        written = [output / path.relative_to(place) for path in paths]
    if hasattr(files, "write"):
        written += files.write(result, title)
    result.warnings = [*notes, *result.warnings]
    return Outcome(result, written, seconds)


def _title(files: Any) -> str:
    named = [option.name for option in options_of(type(files)) if option.flag.isupper()]
    return str(getattr(files, named[-1]).name) if named else ""


def _write(
    job: Job,
    files: Any,
    inputs: tuple[Any, ...],
    options: Any,
    result: Result,
    path: Path,
    title: str,
) -> list[Path]:
    suffix = path.suffix.lower() if job.outputs else ""
    if suffix == ".fcstd":
        documents.save(job, inputs, options, result, path, Path(title).stem, files)
    elif suffix in SHAPE_OUTPUTS and result.shape:
        save_shape(result.shape(), path)
    elif result.write:
        paths = list(result.write(path, title) or [path])
        if job.name == "grade" and files.programs:
            paths += documents.cut_moulds(result, files, path)
        if job.name == "plates" and has_freecad():
            paths.append(path / "plates.FCStd")
            documents.save(job, inputs, options, result, paths[-1], Path(title).stem)
        return paths
    return [path]
