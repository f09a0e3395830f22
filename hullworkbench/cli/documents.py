"""FreeCAD documents as the input and output of commands."""

from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import Any

from ..errors import InputError
from ..jobs.cutting import cut as cutting
from ..jobs.cutting import verify as verifying
from ..jobs.job import Job, Result, is_mesh
from ..jobs.options import built, given, options_of
from ..jobs.shapes import curves_shape
from ..jobs.shoes.grade import file_stem
from ..kernel import require_freecad
from ..parallel import forking
from ..readers.text import require_file
from ..reports.handover import Handover
from ..toolpath.cutting import Holder
from ..toolpath.settings import CutSettings
from ..units import is_imperial


def save(
    job: Job,
    inputs: tuple[Any, ...],
    options: Any,
    result: Result,
    path: Path,
    label: str,
    files: Any = None,
) -> None:
    """The result as the window would have made it, or as a plain shape where it has no object."""
    require_freecad(f"Writing {path.name}")
    from ..jobs.floating.loading import with_weights
    from ..jobs.hulls.hull import as_fitted
    from ..objects import analysis, designing, hull, lines_plan, network, shoes
    from ..objects.feature import add_model, add_shape, as_links, new_document, save_document
    from ..objects.spreadsheets import add_spreadsheet

    on_a_shape = {
        "continuity": analysis.ContinuityFeature,
        "curvature": analysis.RegionsFeature,
        "plates": analysis.PlatingFeature,
        "lines": lines_plan.LinesFeature,
    }
    with new_document("Result") as document:

        def curves(some: list[Any], name: str) -> list[Any]:
            return as_links([add_shape(document, curves_shape(some), name)] if some else [])

        if job.name == "hull":
            hull.HullFeature.add(
                document, as_fitted(inputs[0], options), result=result, **hull.kept(inputs[0])
            )
        elif job.name == "network":
            links = {
                "Knuckles": curves(inputs[1], "Knuckles"),
                "Curves": curves(inputs[0], "Curves"),
            }
            if inputs[2] is not None:
                links["TangentTo"] = as_links([add_shape(document, inputs[2], "Faces")])
            network.NetworkFeature.add(document, options, result=result, **links)
        elif job.name == "foil":
            network.FoilFeature.add(document, options, result=result, **network.kept(inputs[0]))
        elif job.name == "skin":
            source = add_shape(document, inputs[0], label)
            network.SkinFeature.add(document, options, result=result, Source=source)
            source.Visibility = False
        elif job.name == "hydrostatics":
            add_spreadsheet(document, "Hydrostatics", result.spreadsheet or [])
        elif job.name == "stability":
            source = add_model(document, inputs[0], label)
            analysis.StabilityFeature.add(
                document, with_weights(options, inputs[1]), result=result, Source=source
            )
        elif job.name == "design":
            designing.DesignFeature.add(document, options, result=result)
        elif job.name == "vary":
            source = add_model(document, inputs[0], label)
            designing.VariationFeature.add(document, options, result=result, Source=source)
            source.Visibility = False
        elif job.name == "gauge" and files.last:
            last = add_model(document, files.last_model(), files.last.stem)
            shoes.GaugeFeature.add(document, files, options, result=result, Last=last)
        elif job.name == "gauge":
            shoes.add_gauge(document, inputs[0], options)
        elif job.name in on_a_shape:
            source = add_shape(document, inputs[0], label)
            links = {"Hull" if job.name == "lines" else "Source": source}
            links |= {"Curves": curves(inputs[1], "Curves")} if inputs[1:] else {}
            on_a_shape[job.name].add(document, options, result=result, **links)
            source.Visibility = job.name not in ("curvature", "plates")
        elif result.shape:
            labels = {"project": "Projection", "edit": "Edited"}
            add_shape(document, result.shape(), labels.get(job.name, job.name.title()))
        save_document(document, path)


def cut(files: Any, options: Any, folder: Path) -> tuple[Result, list[Path]]:
    # A bad option is named before FreeCAD and the shape are loaded.
    built(CutSettings, options), built(Holder, options)
    require_freecad("Making cutting jobs")
    from ..objects.cam.cutting import make_jobs
    from ..objects.cam.meshes import add_mesh
    from ..objects.feature import add_shape, new_document

    options = replace(options, inches=options.inches or is_imperial())
    (model, curves), notes = files.read()
    with new_document("Jobs") as document, forking():
        source = (add_mesh if is_mesh(model) else add_shape)(document, model, files.shape.stem)
        boundary = add_shape(document, curves_shape(curves), "Boundary") if curves else None
        _, result = make_jobs(source, options, boundary, faces=files.faces)
        assert result.write
        written = list(result.write(folder, "") or ())
    result.warnings = [*notes, *result.warnings]
    return result, written


def cut_moulds(run: Result, files: Any, folder: Path) -> list[Path]:
    """A folder of checked programs for each half of each mould of a size run."""
    require_freecad("Making cutting jobs")
    from ..objects.cam.cutting import make_jobs
    from ..objects.feature import add_shape, new_document

    asked = given(files, "tool", "rough_tool", "stepover", "post", "feed", "spindle")
    options = cutting.Options(setup="as-is", inches=is_imperial(), **asked)
    written: list[Path] = []
    for name, half in (pair for member in run.detail for pair in member.halves.items()):
        with new_document("Jobs") as document, forking():
            _, result = make_jobs(add_shape(document, half, file_stem(name)), options, None)
            assert result.write
            written += result.write(folder / f"{file_stem(name)}-programs", "") or ()
        run.warnings = [*run.warnings, *(f"Size {name}: {text}" for text in result.warnings)]
        run.failure = run.failure or (result.failure and f"Size {name}: {result.failure}")
    return written


def verify(files: Any, options: Any, picture: Path | None) -> tuple[Result, list[Path]]:
    is_document = files.document.suffix.lower() == ".fcstd"
    check = partial(_check_document, files) if is_document else files.check_program
    result = verifying.result_of(check(built(Holder, options)))
    return result, list(result.write(picture, "") or ()) if picture and result.write else []


def _check_document(files: Any, holder: Holder) -> Handover:
    path = files.document
    for option in options_of(type(files))[1:]:
        if getattr(files, option.name) is not None:
            raise InputError(f"{path.name} holds its own settings, so leave out {option.flag}.")
    require_file(path)
    require_freecad("Checking a job")
    from ..kernel.part.files import opened_document
    from ..objects.cam.checking import check_jobs
    from ..objects.cam.jobs import is_job

    with opened_document(path) as document, forking():
        if not (jobs := list(filter(is_job, document.Objects))):
            raise InputError(f"{path.name} has no CAM job.")
        return check_jobs(jobs, holder)
