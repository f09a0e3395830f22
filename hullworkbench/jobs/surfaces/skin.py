"""Giving a shell or a hull a thickness."""

from dataclasses import dataclass
from decimal import ROUND_CEILING, Context

from ...errors import InputError
from ...kernel import kernel
from ...kernel.files import SHAPE_OUTPUTS, Shape
from ...network.thickening.wall import make_wall
from ...units import MM, is_imperial, place, require_positive
from .. import kinds
from ..job import FacesFile, Job, Result
from ..options import option

SIDES = {"inside": "Inside", "outside": "Outside"}


@dataclass(frozen=True, kw_only=True)
class Options:
    thickness: float = option(
        kinds.MILLIMETRES, "Thickness", "Of the skin, square to the faces", is_required=True
    )
    side: str = option(
        kinds.choice(SIDES), "Side",
        "Where the skin lies. The outside of an open shell is the side to which it bulges",
        "inside",
    )  # fmt: skip
    open_top: bool = option(
        kinds.FLAG, "Leave the deck off", "Leave off the faces on top, as for an open boat", False
    )
    tolerance: float | None = option(
        kinds.MILLIMETRES, "Tolerance", "How far the thickness may be off. By default, 2 % of it"
    )


def run(shape: Shape, options: Options) -> Result:
    require_positive("The thickness", options.thickness)
    if options.side not in SIDES:
        raise InputError(f"--side is inside or outside, not '{options.side}'.")
    kernel().read_patches(shape)  # It refuses a shape with no faces.
    faces = kernel().faces_of(shape)
    given = [(kernel().read_patches(face)[0], kernel().read_curves(face)) for face in faces]
    height = options.thickness * (1 if options.side == "outside" else -1)
    wall = make_wall(given, height, options.tolerance, options.open_top)
    solid = kernel().make_walled([faces[index] for index in wall.kept], wall.skin, wall.is_hollow)
    # On its way to a corner that exceeds the tolerance, the error passes through all below it.
    error = wall.tolerance if wall.corners else wall.error.max
    lines = [
        f"A solid skin of {MM(options.thickness):g}, {options.side} {len(wall.kept)} "
        f"face{'s' * (len(wall.kept) > 1)}.",
        f"Its thickness is within {_rounded_up(error)} of that, at worst at "
        f"{place(wall.error.worst)}{', but for its corners' * bool(wall.corners)}; "
        f"the tolerance is {MM(wall.tolerance).up:.3g}.",
    ]
    if wall.is_hollow:
        lines.append("It is closed all round its hollow.")
    figures = {
        "thickness_mm": options.thickness,
        "max_deviation_mm": error,
        "corner_deviation_mm": 0.0,
    }
    warnings = []
    if corners := wall.corners:
        figures["corner_deviation_mm"] = corners.max
        warnings.append(
            f"Beside sharp corners, where the faces' skins do not meet in one point, the thickness "
            f"is off by up to {_rounded_up(corners.max)}, at {place(corners.worst)}. "
            "A --tolerance that you give holds there too."
        )
    return Result(lines, figures, warnings, detail=wall, shape=lambda: solid)


def _rounded_up(error: float) -> str:
    """A bound that is rounded down no longer holds."""
    rounded = Context(2, ROUND_CEILING).create_decimal(f"{error:.9g}")
    return f"{MM(error).up:.2g}" if is_imperial() else f"{float(rounded):g} mm"


def make_skin(
    shape: Shape,
    *,
    thickness: float,
    side: str = "inside",
    open_top: bool = False,
    tolerance: float | None = None,
) -> tuple[Shape, float]:
    """A solid of this thickness on a shell or a solid, and how far its thickness is off."""
    result = run(
        shape, Options(thickness=thickness, side=side, open_top=open_top, tolerance=tolerance)
    )
    assert result.shape
    return result.shape(), max(
        result.figures["max_deviation_mm"], result.figures["corner_deviation_mm"]
    )


JOB = Job(
    "skin", "give a shell or a hull a thickness, as a solid", FacesFile, Options, run, SHAPE_OUTPUTS
)
