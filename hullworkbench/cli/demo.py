"""The main job on the example ship: from its table of offsets to G-code."""

from argparse import Namespace
from pathlib import Path

from ..examples import EXAMPLES
from ..formats.figures import save_views
from ..formats.output import filling
from ..kernel import kernel
from ..kernel.files import read_offsets, save_shape
from ..nurbs.meshing import mesh_patches
from ..toolpath.settings import CutSettings
from .arguments import Commands, Report, add_command
from .cutting import cut_figures

SETTINGS = CutSettings(scale=1 / 100, stepover=2.0)


def add_commands(commands: Commands) -> None:
    parser = add_command(
        commands, "demo", _demo, "fit the example cargo ship and make programs for a 1:100 model"
    )
    parser.add_argument("-o", "--output", type=Path, default=Path("demo"), metavar="FOLDER")


def _demo(arguments: Namespace) -> Report:
    from ..objects.cam.export import DOCUMENT, SHEET, export_jobs
    from ..objects.cam.jobs import add_jobs
    from ..objects.feature import new_document
    from ..objects.hull import add_hull

    folder, table = arguments.output, EXAMPLES / "cargo_ship.csv"
    with new_document("Demo") as document:
        item = add_hull(document, read_offsets(table, profile=EXAMPLES / "cargo_ship_profile.csv"))
        hull = item.Proxy.result
        handover = export_jobs(add_jobs(item, SETTINGS), folder)
        with filling(folder) as draft:
            save_shape(item.Shape, draft / "hull.step")
            mesh = mesh_patches(kernel().read_patches(item.Shape), 10.0, 1000.0)
            save_views(
                draft / "hull.png",
                "The example cargo ship",
                mesh,
                ["Quarter", "From -y", "From below"],
            )
            (draft / table.name).write_bytes(table.read_bytes())
    written = [folder / name for name in (table.name, "hull.step", "hull.png", DOCUMENT, SHEET)]
    figures = {"max_deviation_mm": hull.deviation.max, **cut_figures(handover)}
    warnings = [*hull.warnings, *handover.warnings]
    return Report(hull.summary() + handover.summary(), figures, warnings, written + handover.paths)
