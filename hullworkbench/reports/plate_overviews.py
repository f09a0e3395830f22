"""All the plates at once: on the hull, and in the shell expansion."""

import numpy as np

from ..nurbs.arrays import Floats, cross, norm, unit
from ..nurbs.colouring import Colouring
from ..nurbs.mesh import Mesh
from ..nurbs.polyline import signed_area
from ..plates.expansion import expanded
from ..plates.plate import Plate
from ..plates.plating import Plating
from .layers import Label, Layer
from .plate_drawings import Drawing, thin

KINDS = {
    "saddle": "blue",
    "flat": "grey",
    "single curvature": "green",
    "mixed": "magenta",
    "convex": "red",
}


def class_map(plating: Plating) -> tuple[Mesh, Colouring]:
    kinds, meshes = tuple(KINDS), [plate.coarse_mesh for plate in plating.plates]
    values = np.repeat(
        [kinds.index(plate.kind) for plate in plating.plates], [len(m.points) for m in meshes]
    )
    return Mesh.joined(meshes), Colouring("Plate class", values * 1.0, 0, len(kinds) - 1, kinds)


def name_tags(plating: Plating) -> dict[str, Floats]:
    """For each name: its middle just outside the plate, and a letter's height along it and up."""
    tags = {}
    for plate in plating.plates:
        centre = np.array(plate.shape.centroid.coords[0])
        gaps, points = norm(plate.flat_points - centre), plate.mesh.points
        at, normal = points[gaps.argmin()], plate.mesh.normals[gaps.argmin()]
        height = min(plate.size[0] / len(plate.name) / 2, plate.size[1] / 4)
        up = np.array([0, 0, 1.0]) if abs(normal[2]) < 0.9 else np.array([0, normal[2], 0])
        along = unit(cross(up, normal))
        lift = ((points[gaps <= gaps.min() + 3 * height] - at) @ normal).max() + height / 8
        tags[plate.name] = np.array(
            [at + lift * normal, height * along, height * cross(normal, along)]
        )
    return tags


def shell_expansion(plating: Plating) -> Drawing:
    """The +y side upwards from the keel and the other downwards; the deck and the ends below."""
    parts, loops = plating.by_part, dict[Plate, Floats]()
    shell = parts["shell"]
    for side in (1, -1):
        own = [plate for plate in shell if (plate.middle[1] >= -1) == (side > 0)]
        if own:
            for plate, loop in zip(own, expanded(own, [p.coarse_mesh for p in own]), strict=True):
                is_astride = plate.mesh.points[:, 1].min() < -plate.width / 10 and side > 0
                sides = (
                    np.sign(np.append(plate.mesh.points[plate.rim, 1], 0)) if is_astride else side
                )
                loops[plate] = np.column_stack([loop[:, 0], sides * loop[:, 1]])
    length, titles = float(np.ptp(plating.bounds, axis=0).max()), []
    for title, axes in (("deck", [0, 1]), ("flat ends", [1, 2])):
        drawn = {p: np.vstack([p.mesh.points[p.rim], p.middle])[:, axes] for p in parts[title]}
        if drawn:
            floor = min((loop[:, 1].min() for loop in loops.values()), default=0) - length / 25
            shift = floor - max(loop[:, 1].max() for loop in drawn.values())
            for plate, loop in drawn.items():
                # An end is seen along the hull, at its own x.
                loops[plate] = loop + np.array([plate.middle[0] * (title != "deck"), shift])
            titles.append(
                Label(
                    title.capitalize(),
                    np.array([loops[plate][-1, 0], floor + length / 70]),
                    length / 120,
                )
            )
    layers = {kind.upper().replace(" ", "_"): Layer(colour, 0.4) for kind, colour in KINDS.items()}
    for plate, loop in loops.items():
        layer, span = layers[plate.kind.upper().replace(" ", "_")], np.ptp(loop, axis=0)
        height = max(
            min(span[0] / 14, abs(signed_area(loop[:-1])) / (4 * span[0] + 1), length / 100),
            length / 5000,
        )
        # Few sizes, since each costs a search for its font.
        height = 1.25 ** np.floor(np.log(height) / np.log(1.25))
        layer.lines.append(thin(loop[:-1], length / 20_000))
        layer.labels.append(Label(plate.name, loop[-1] + [0, 0.7 * height], height))
        layer.labels.append(Label(plate.kind, loop[-1] - [0, 0.7 * height], 0.7 * height))
    top = max(loop[:, 1].max() for loop in loops.values()) + length / 40
    words = "Shell expansion: x along, and girth from the keel, the +y side upwards"
    titles.append(Label(words, np.array([plating.bounds[:, 0].mean(), top]), length / 100))
    return {**layers, "TEXT": Layer(labels=titles)}
