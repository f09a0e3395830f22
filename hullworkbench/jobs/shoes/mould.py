"""A mould for a sole, or for any solid."""

from dataclasses import dataclass, replace
from pathlib import Path

from ...errors import InputError
from ...kernel import kernel
from ...kernel.files import SHAPE_OUTPUTS, Shape
from ...reports.figures import PICTURES, save_views
from ...reports.output import replacing
from ...shoe.moulds.draft import Draft
from ...shoe.sole import Sole
from ...units import MM, MM3, require_positive
from .. import kinds
from ..job import FacesFile, Inputs, Job, Map, Result
from ..options import option
from . import sole
from .halves import Cavity, make_halves

_SHOWN = {
    "open": "Both, side by side",
    "closed": "Both, closed",
    "lower": "Lower",
    "upper": "Upper",
}


@dataclass(frozen=True, kw_only=True)
class Files(sole.Options, sole.Files):
    shape: Path | None = option(
        kinds.file("*.step *.stp *.iges *.igs *.brep"), "Solid", "Any solid, instead of a sole"
    )

    def read(self) -> Inputs:
        if self.shape:
            if self.top or self.last or self.thickness:
                raise InputError("Give either a solid (--shape), or what makes a sole.")
            return FacesFile(shape=self.shape, up=self.up).read()
        (basis,), notes = super().read()
        made = self.made(basis)
        return Inputs((made,), [*notes, *made.notes])


@dataclass(frozen=True, kw_only=True)
class Making:
    shrinkage: float = option(
        kinds.PER_CENT, "Shrinkage (%)", "Of the moulded material, in per cent", 0.0, is_basic=True
    )
    wall: float = option(
        kinds.MILLIMETRES, "Wall", "Round and under the cavity", 15.0, is_basic=True
    )
    dowel: float = option(kinds.MILLIMETRES, "Dowel diameter", "Zero gives none", 8.0)
    gate: float = option(kinds.MILLIMETRES, "Gate width", "Zero gives none", 8.0)
    vent: float = option(kinds.MILLIMETRES, "Vent depth", "Zero gives none", 0.05)


@dataclass(frozen=True, kw_only=True)
class Options(Making):
    halves: bool = option(
        kinds.FLAG, "Two halves", "Also for a plain sole, which else gets an open block", False,
        is_basic=True,
    )  # fmt: skip
    show: str = option(
        kinds.choice(_SHOWN), "Halves to give", "A half by itself has its cavity up", "open",
        is_basic=True,
    )  # fmt: skip


def run(part: Sole | Shape, options: Options) -> Result:
    allowance = f"Its cavity allows for {options.shrinkage:g} % of shrinkage."
    part = replace(part, frame=None) if isinstance(part, Sole) and part.frame is not None else part
    lines, error = (part.summary(), part.error) if isinstance(part, Sole) else ([], 0.0)
    cavity = Cavity(part, options.shrinkage, options.wall)

    def write(path: Path, title: str) -> None:
        save_draft(cavity.draft, path, title)

    if isinstance(part, Sole) and part.is_slab and not options.halves and options.show == "open":
        skin, notes = part.mould(options.shrinkage, options.wall)
        advice = "It is one open block; cut it as it lies. For a closed mould, give --halves."
        return Result(
            [*lines, f"{allowance} {advice}"],
            {"max_deviation_mm": error},
            notes,
            detail=part,
            shape=lambda: kernel().make_solid(skin),
            write=write,
        )
    for name in ("dowel", "gate", "vent"):
        if getattr(options, name):
            require_positive(f"The {name}", getattr(options, name))
    made = make_halves(cavity, options.dowel, options.gate, options.vent)
    (hollow, volume), draft = made.volumes, made.draft

    def shape() -> Shape:
        if options.show in ("lower", "upper"):
            return made.lower if options.show == "lower" else made.turned_over()
        upper = made.upper if options.show == "closed" else made.turned_over()
        return kernel().make_compound([made.lower, upper])

    said = [
        f"A mould of two halves, {MM(*made.box[1] - made.box[0]):.1f} when closed.",
        f"{allowance} It holds {MM3(hollow):.0f}, within {100 * abs(hollow / volume - 1):.3f} % of "
        "the part at that size.",
    ]
    figures = {
        "max_deviation_mm": error,
        "cavity_volume_mm3": hollow,
        "undercut_area_mm2": draft.undercut_area,
    }
    lines = [*said, *made.lines, draft.summary(), *lines]
    return Result(lines, figures, draft.warnings, detail=made, shape=shape, write=write)


def map_draft(part: Sole | Shape, options: Options) -> Result:
    draft = Cavity(part, options.shrinkage, options.wall).draft
    shown = Map(draft.mesh.points, draft.colouring, draft.mesh.triangles)
    return Result(
        [draft.summary()],
        warnings=draft.warnings,
        maps=lambda: [shown],
        write=lambda path, title: save_draft(draft, path, title),
    )


def save_draft(draft: Draft, path: Path, title: str) -> None:
    with replacing(path) as place:
        views = ["From above", "From -y", "From below"]
        save_views(place, title or draft.summary(), draft.mesh, views, draft.colouring)


JOB = Job(
    "mould", "make a mould for a sole, or for any solid", Files, Options, run,
    (*SHAPE_OUTPUTS, *PICTURES), "The mould, or a picture of the part's draft",
)  # fmt: skip
