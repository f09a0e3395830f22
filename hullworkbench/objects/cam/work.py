"""What a job cuts, in its work coordinates: the part, its stock, and the area that is wanted."""

from dataclasses import replace

import numpy as np
import Part

from ...errors import InputError
from ...kernel.part import read_patches
from ...kernel.part.cutting import both_sides, mirrored
from ...nurbs.arrays import Floats
from ...nurbs.polyline import signed_area
from ...nurbs.slicing import join_ends
from ...toolpath.area import Area
from ...toolpath.part import Workpiece
from ...toolpath.tools import Box
from ...units import machine_place
from ..feature import Object, is_mesh_object, placed_model, placed_shape
from .blank import job_shape, laid, model_of, moved, upright, workpiece

#: Ends of a boundary's curves that are this close on the model count as joined, in millimetres.
GAP = 0.05


def part_of(job: Object) -> Workpiece:
    model = model_of(job)
    if is_mesh_object(source := getattr(model, "Source", None)):
        corners, matrix = laid(placed_model(source), model.Setup, model.Scale, tuple(model.Up))
        part = workpiece(moved(corners, to_work(job) @ np.linalg.inv(matrix)))
    else:
        part = workpiece(job_shape(job))
    if corners := getattr(model, "Tabs", None):
        tabs = np.concatenate([Box(*pair).triangles() for pair in np.reshape(corners, (-1, 2, 3))])
        return replace(part, tabs=moved(tabs, _clone_motion(job)))
    return part


def _clone_motion(job: Object) -> Floats:
    """CAM lets its user move the model within a job."""
    motion = job.Model.Group[0].Placement * model_of(job).Placement.inverse()
    return np.reshape(motion.toMatrix().A, (4, 4))


def to_work(job: Object) -> Floats:
    """From the coordinates of the shape that the job was made for."""
    model = model_of(job)
    matrix = getattr(model, "ToWork", model.Placement.toMatrix())
    return _clone_motion(job) @ np.reshape(matrix.A, (4, 4))


def stock_box(job: Object) -> Box:
    bounds = job.Stock.Shape.BoundBox
    return Box(
        np.array([bounds.XMin, bounds.YMin, bounds.ZMin]),
        np.array([bounds.XMax, bounds.YMax, bounds.ZMax]),
    )


def block_of(job: Object) -> Box:
    """The stock without its board."""
    box, board = stock_box(job), float(getattr(model_of(job), "Board", 0))
    return Box(box.low + np.array([0, 0, board]), box.high)


def area_of(job: Object) -> Area:
    model = model_of(job)
    if not hasattr(model, "ToWork"):
        return Area()  # A job that was made in CAM itself.
    return Area(
        _faces(model, to_work(job)) if model.Faces else None,
        _loops(model.Boundary, to_work(job), model.Scale) if model.Boundary else [],
        is_framed=model.Frame.Value > 0,
    )


def _faces(model: Object, matrix: Floats) -> Workpiece:
    shape, turn = upright(placed_shape(model.Source), tuple(model.Up))
    faces = shape.Faces
    for number in model.Faces:
        if not 0 < number <= len(faces):
            raise InputError(
                f"{model.Source.Label} has no face {number} (--faces): it has {len(faces)}."
            )
    chosen = Part.Compound([faces[number - 1] for number in model.Faces])
    if model.Setup in ("port", "starboard", "keel-up") and both_sides(shape) is not shape:
        chosen = Part.Compound([chosen, mirrored(chosen)])
    return Workpiece(read_patches(moved(chosen, matrix @ np.linalg.inv(turn))), False)


def _loops(boundary: Object, matrix: Floats, scale: float) -> list[Floats]:
    edges = [edge for edge in placed_shape(boundary).Edges if not edge.Degenerated]
    lines = [moved(np.array(edge.discretize(Deflection=0.01 / scale)), matrix) for edge in edges]
    loops = [line[:, :2] for line in join_ends(lines, GAP)]
    if not loops:
        raise InputError(f"The boundary {boundary.Label} has no curves.")
    for loop in loops:
        place = machine_place(loop[0])
        if np.linalg.norm(loop[0] - loop[-1]) > GAP:
            raise InputError(f"The boundary {boundary.Label} is open at {place}. Close it.")
        if abs(signed_area(loop)) < GAP:
            raise InputError(
                f"Seen from above the machine, the boundary {boundary.Label} encloses nothing at "
                f"{place}. Draw it in the plane that lies on the table."
            )
    return loops
