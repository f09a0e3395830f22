"""Dividing a shape's faces into plates."""

from dataclasses import replace

import numpy as np

from ...errors import InputError
from ...kernel import kernel
from ...kernel.files import Shape
from ...nurbs.orientation import lies_about_centreplane, outwards
from ...nurbs.patch import extent
from ...plates.dividing import Divider
from ...plates.layout import Layout, round_levels
from ...plates.marks import crossing
from ...plates.materials import PlateOptions
from ...plates.piece import MIRROR
from ...plates.plate import Plate
from ...plates.plating import Plating, doubts_about, is_deck, name_plates
from ...plates.shell import between_knuckles, mesh_shell
from ...progress import report
from ...units import MM, M, metres


def make_plates(
    shape: Shape, layout: Layout, options: PlateOptions, inside_out: bool = False
) -> Plating:
    is_closed, (_, width) = kernel().is_closed(shape), layout.size_limit
    patches = outwards(kernel().read_patches(shape), is_closed)
    if inside_out:
        patches = [replace(patch, outwards=-patch.outwards) for patch in patches]
    size = extent(patches)
    if (room := width - 2 * options.margin) <= 0:
        raise InputError(
            f"The largest plate is {metres(width)} wide, which is too little for its margins. "
            "Check --largest and --margin."
        )
    # A model's plates may all be narrower than a ship's narrowest.
    options = replace(options, narrowest=min(options.narrowest, room / 4))
    whole, notes = mesh_shell(patches, max(width / 3, size / 400))
    bounds = np.array([whole.mesh.points.min(axis=0), whole.mesh.points.max(axis=0)])
    # A lone plate in the bottom has no waterlines worth marking.
    if not options.waterlines and np.ptp(bounds[:, 2]) > 300:
        options = replace(options, waterlines=round_levels(bounds[0, 2], bounds[1, 2], 5))
    if options.is_plywood and not options.frames:
        options = replace(options, frames=round_levels(bounds[0, 0], bounds[1, 0], 8))
    divider = Divider(whole, layout, options)
    # Plywood cannot be flanged, so a strip beyond a knuckle stays a panel.
    sheets = between_knuckles(whole, options.knuckle, options.narrowest * (not options.is_plywood))
    sheets = [sheet for sheet in sheets if not (options.no_deck and is_deck(sheet, bounds))]
    if not sheets:
        raise InputError("The shape is all deck, so --no-deck leaves nothing to plate.")
    plates = name_plates(divider.plates(sheets), divider.butts, options.prefix)
    notes += divider.notes + doubts_about(plates, layout.size_limit) + _overruns(plates, layout)
    if 10 * size < width < np.inf:
        notes.append(
            "The largest plate is {} by {}, far more than the whole shape. ".format(
                *map(metres, layout.size_limit)
            )
            + f"If you meant {MM.plural}, write {MM.name} after each number."
        )
    if not layout.largest and not options.is_plywood and max(p.size[0] for p in plates) > 25_000:
        notes.append(
            f"Some plates are over {M(25_000):.0f} long. Give --largest to lay out real ones."
        )
    return Plating(
        plates, options, tuple(notes), is_closed and lies_about_centreplane(whole.mesh.points)
    )


def _overruns(plates: list[Plate], layout: Layout) -> list[str]:
    names = [
        plate.name
        for plate in plates
        if crossing(plate, 0, layout.butts) or crossing(plate, 2, layout.seams)
    ]
    words = "These plates run on past a butt or a seam, to take in a strip under --narrowest"
    return [f"{words}: {', '.join(names)}."] if names else []


def plate_shapes(plating: Plating) -> list[Shape]:
    """Each plate's share of the hull's own faces."""
    shapes = {}
    for done, plate in enumerate(plating.plates):
        if plate.original:
            continue
        report(f"Making the plates' faces: {plate.name}", done / len(plating.plates))
        faces = [kernel().make_trimmed_face(patch) for patch in plate.patches]
        shapes[plate] = faces[0] if len(faces) == 1 else kernel().make_compound(faces)
    return [
        kernel().turned(shapes[plate.original], np.diag(MIRROR))
        if plate.original
        else shapes[plate]
        for plate in plating.plates
    ]
