"""An example from its input to G-code: the cargo ship, or a sole's mould."""

from dataclasses import dataclass, replace
from pathlib import Path

from ..examples import SHIP, SHIP_PROFILE, SOLE
from ..jobs import kinds
from ..jobs.cutting import verify
from ..jobs.job import FOLDER, Job, NoOptions, Result
from ..jobs.options import option
from ..kernel import kernel
from ..kernel.files import save_shape
from ..nurbs.meshing import mesh_patches
from ..nurbs.patch import extent
from ..reports.figures import save_views
from ..reports.output import filling
from ..toolpath.settings import CutSettings
from ..toolpath.tools import Tool
from ..units import is_imperial

SHIP_MODEL = CutSettings(scale=1 / 100, stepover=2.0)
MOULD = CutSettings(setup="as-is", tool=Tool(6, 3), rough_tool=Tool(10), stepover=1.0)


@dataclass(frozen=True, kw_only=True)
class Options:
    shoe: bool = option(kinds.FLAG, "", "Make the example sole's mould instead", False)


JOB = Job(
    "demo",
    "fit the example cargo ship and make programs for a 1:100 model",
    NoOptions,
    Options,
    None,
    FOLDER,
    "Default: demo",
    needs_output=False,
)


def run(files: NoOptions, options: Options, output: Path | None) -> tuple[Result, list[Path]]:
    from ..objects.cam.export import DOCUMENT, SHEET, export_jobs
    from ..objects.cam.jobs import add_jobs
    from ..objects.examples import add_ship, add_sole_mould
    from ..objects.feature import new_document

    folder = output or Path("demo")
    name, build, settings, inputs, views = (
        ("mould", add_sole_mould, MOULD, SOLE, ["Over the table"])
        if options.shoe
        else (
            "hull",
            add_ship,
            SHIP_MODEL,
            (SHIP, SHIP_PROFILE),
            ["Quarter", "From -y", "From below"],
        )
    )
    with new_document("Demo") as document:
        item = build(document)
        lines, warnings = item.Proxy.result.summary(), item.Warnings
        handover = export_jobs(add_jobs(item, replace(settings, inches=is_imperial())), folder)
        with filling(folder) as draft:
            save_shape(item.Shape, draft / f"{name}.step")
            patches = kernel().read_patches(item.Shape)
            mesh = mesh_patches(patches, extent(patches) * 1e-4, extent(patches) / 150)
            save_views(draft / f"{name}.png", f"The example {name}", mesh, views)
            for path in inputs:
                (draft / path.name).write_bytes(path.read_bytes())
    names = (*(path.name for path in inputs), f"{name}.step", f"{name}.png", DOCUMENT, SHEET)
    written = [folder / name for name in names] + handover.paths
    figures = verify.result_of(handover).figures
    return Result(lines + handover.summary(), figures, warnings + handover.warnings), written
