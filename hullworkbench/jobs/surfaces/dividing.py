"""Dividing a shape's faces into plates."""

import numpy as np

from ...errors import InputError
from ...kernel import kernel
from ...kernel.files import Shape
from ...nurbs.orientation import lies_about_centreplane, outwards
from ...nurbs.patch import extent
from ...plates.dividing import Divider
from ...plates.layout import Layout
from ...plates.materials import PlateOptions
from ...plates.plating import Plating, doubts_about, is_deck, name_plates
from ...plates.shell import between_knuckles, mesh_shell
from ...progress import report
from ...units import metres


def make_plates(shape: Shape, layout: Layout, options: PlateOptions) -> Plating:
    is_closed, (_, width) = kernel().is_closed(shape), layout.size_limit
    patches = outwards(kernel().read_patches(shape), is_closed)
    size = extent(patches)
    if width - 2 * options.margin < max(2 * options.narrowest, 1e-9):
        raise InputError(
            f"The largest plate is {metres(width)} wide, which leaves too little beside its margins "
            "to divide it. Check --largest, or give a smaller --narrowest."
        )
    whole, notes = mesh_shell(patches, max(width / 3, size / 400))
    divider = Divider(whole, layout, options)
    # Plywood cannot be flanged, so a strip beyond a knuckle stays a panel.
    sheets = between_knuckles(whole, options.knuckle, options.narrowest * (not options.is_plywood))
    if options.no_deck:
        bounds = np.array([whole.mesh.points.min(axis=0), whole.mesh.points.max(axis=0)])
        if not (sheets := [sheet for sheet in sheets if not is_deck(sheet, bounds)]):
            raise InputError("The shape is all deck, so --no-deck leaves nothing to plate.")
    plates = name_plates(divider.plates(sheets), divider.butts, options.prefix)
    notes += divider.notes + doubts_about(plates, layout.size_limit)
    if 10 * size < width < np.inf:
        notes.append(
            "The largest plate is {} by {}, far more than the whole shape. ".format(
                *map(metres, layout.size_limit)
            )
            + "If you meant millimetres, write mm after each number."
        )
    if not layout.largest and not options.is_plywood and max(p.size[0] for p in plates) > 25_000:
        notes.append("Some plates are over 25 m long. Give --largest to lay out real ones.")
    return Plating(
        plates, options, tuple(notes), is_closed and lies_about_centreplane(whole.mesh.points)
    )


def plate_shapes(plating: Plating) -> list[Shape]:
    """Each plate's share of the hull's own faces."""
    shapes = []
    for done, plate in enumerate(plating.plates):
        report(f"Making the plates' faces: {plate.name}", done / len(plating.plates))
        faces = [kernel().make_trimmed_face(patch) for patch in plate.patches]
        shapes.append(faces[0] if len(faces) == 1 else kernel().make_compound(faces))
    return shapes
