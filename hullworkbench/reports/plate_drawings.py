"""A plate's drawing for the shop, and the folder of all of them."""

from pathlib import Path

import numpy as np

from ..nurbs.arrays import Floats, norm, runs, unit
from ..nurbs.colouring import Colouring
from ..nurbs.mesh import Mesh
from ..nurbs.polyline import inside, offset_loop, simplify
from ..plates.plate import PROCESSES, Plate
from ..plates.plating import Plating
from ..progress import report
from .dxf import write_dxf
from .figures import save_views, views_for
from .layers import Label, Layer
from .output import file_name
from .tables import write_csv

ROLL_LINES = 7
#: The wood that a template has behind its curve.
TEMPLATE_BACK = 150.0


def write_plating(plating: Plating, folder: Path) -> None:
    for done, plate in enumerate(plating.plates):
        report("Drawing the plates", done / len(plating.plates))
        write_dxf(folder / f"{file_name(plate.name)}.dxf", draw_plate(plate))
    write_csv(folder / "plates.csv", plating.rows())
    mesh, colouring = class_map(plating)
    edges = [
        line for plate in plating.plates for patch in plate.patches for line in patch.borders(5.0)
    ]
    save_views(folder / "plates.png", "Plates", mesh, views_for(mesh), colouring, edges)


def class_map(plating: Plating) -> tuple[Mesh, Colouring]:
    kinds = ("saddle", "flat", "single curvature", "mixed", "convex")
    values = [
        np.full(len(plate.mesh.points), kinds.index(plate.kind), float) for plate in plating.plates
    ]
    mesh = Mesh.joined([plate.mesh for plate in plating.plates])
    return mesh, Colouring("Plate class", np.concatenate(values), 0, len(kinds) - 1, kinds)


def draw_plate(plate: Plate) -> dict[str, Layer]:
    """Seen from the inside, which is the side that is marked."""
    outline, margin = plate.outline, plate.options.margin
    length, width = np.ptp(outline[0], axis=0)
    text = max(length, 2 * width) / 70
    regions = [] if plate.kind == "flat" else plate.regions.boundaries
    layers = {
        "OUTLINE": Layer("black", lines=outline),
        "MARGIN": Layer("grey", lines=[offset_loop(outline[0], margin)] if margin else []),
        "ROLL_LINES": Layer("green", lines=_roll_lines(plate)),
        "FRAMES": Layer("blue"),
        "REGIONS": Layer("red", lines=plate.flat_lines(regions)),
        "TEMPLATES": Layer("magenta"),
    }
    below = -margin - 4 * text
    for x, sections in plate.frames.items():
        name = f"x = {x / 1000:g} m"
        for section, mark in zip(sections, plate.flat_lines(sections), strict=True):
            layers["FRAMES"].lines.append(mark[simplify(mark, 0.02)])
            layers["FRAMES"].labels.append(Label(name, mark.mean(axis=0), text * 0.7))
            if plate.kind != "flat":
                template = _template(section[:, 1:], plate.facing[1:])
                template = template - [template[:, 0].min(), template[:, 1].max() - below]
                below = template[:, 1].min() - 2 * text
                layers["TEMPLATES"].lines.append(template)
                at = np.array([template[:, 0].mean(), template[:, 1].max() - TEMPLATE_BACK / 2])
                layers["TEMPLATES"].labels.append(
                    Label(f"{name}, lower end on the left", at, min(text * 0.7, 40))
                )
    flat = plate.flat_points - plate.flat_points.mean(axis=0)
    slope_x, slope_z = np.linalg.lstsq(flat, plate.mesh.points - plate.middle, rcond=None)[0].T[::2]
    captions = (
        plate.name,
        f"Marked side: INSIDE. {plate.options.thickness:g} mm, {plate.kind}; "
        f"forming: {PROCESSES[plate.kind]}."
        + (f" Least radius {plate.least_radius:.0f} mm." if plate.least_radius else ""),
        f"Stretch {plate.development.stretch:.3%}, shrink {plate.development.shrink:.3%}. "
        f"The hull's x {_towards(slope_x)}; its z {_towards(slope_z)}.",
    )
    labels = [
        Label(words, np.array([length / 2, width + margin + (6 - 2 * row) * text]), text)
        for row, words in enumerate(captions)
    ]
    return {**layers, "TEXT": Layer("black", labels=labels)}


def _towards(slope: Floats) -> str:
    if norm(slope) < 0.02:
        return "is the same all over"
    axis = int(np.abs(slope).argmax())
    ways = ("to the left", "to the right"), ("downwards", "upwards")
    return f"grows {ways[axis][int(slope[axis] > 0)]}"


def _roll_lines(plate: Plate) -> list[Floats]:
    """Straight lines along the axis of the rolls, spread across it."""
    if plate.roll_angle is None:
        return []
    rim = plate.outline[0]
    middle = (rim.min(axis=0) + rim.max(axis=0)) / 2
    across = np.array([-np.sin(np.radians(plate.roll_angle)), np.cos(np.radians(plate.roll_angle))])
    reach = (rim - middle) @ across
    starts = middle + np.linspace(reach.min(), reach.max(), ROLL_LINES + 2)[1:-1, None] * across
    lines = []
    for start, axis in zip(starts, plate.roll_axes(starts), strict=True):
        points = start + np.linspace(-1, 1, 4001)[:, None] * axis * norm(plate.size)
        lines += [
            points[[first, stop - 1]]
            for first, stop in runs(inside(plate.outline, points))
            if stop - first > 20
        ]
    return lines


def _template(section: Floats, outwards: Floats) -> Floats:
    """A board that stands on the inside of the plate, with its curve downwards."""
    section = section[simplify(section, 0.02)]
    is_lower_first = (section[0, 1], abs(section[0, 0])) < (
        section[-1, 1] + 1e-6,
        abs(section[-1, 0]),
    )
    section = section if is_lower_first else section[::-1]
    along = unit(section[-1] - section[0])
    up = np.array([-along[1], along[0]])
    curve = section @ np.column_stack([along, -up if up @ outwards > 0 else up])
    top = curve[:, 1].max() + TEMPLATE_BACK
    return np.vstack([curve, [curve[-1, 0], top], [curve[0, 0], top], curve[:1]])
