"""Lines that are marked on a flat plate: frames, waterlines, the rolls' axes and the regions."""

import numpy as np

from ..nurbs.arrays import Floats, cross, dot, norm, unit
from ..nurbs.curvature import fundamental_forms
from ..nurbs.slicing import chain, clip_below
from .plate import Plate, geometry

ROLL_LINES = 7


def sections(plate: Plate, axis: int, level: float) -> list[Floats]:
    """Where a plane meets it. Each row is a point of the hull, its normal, and its flat place."""
    mesh = plate.mesh
    values = np.column_stack(
        [mesh.points, mesh.normals, plate.flat_points, dot(mesh.points, mesh.normals)]
    )
    lines = []
    for line in _contours(plate, values, axis, level):
        points, normals = line[:, :3], line[:, 3:6]
        # From the triangles up to the surface, as in Phong's tessellation, but within the plane.
        within = normals * (np.arange(3) != axis)
        lift = (line[:, 8] - dot(points, normals)) / 2 / np.maximum(dot(within, within), 0.05)
        lines.append(np.hstack([points + lift[:, None] * within, unit(normals), line[:, 6:8]]))
    return lines


def crossing(plate: Plate, axis: int, levels: tuple[float, ...]) -> list[float]:
    """Those levels that pass through it, and not merely along its edge or its face."""
    at, near = plate.mesh.points[:, axis], 3 * plate.piece.faces.deflection
    if abs(plate.facing[axis]) > 0.9995:
        return []
    return sorted({level for level in levels if at.min() + near < level < at.max() - near})


def region_borders(plate: Plate) -> list[Floats]:
    if not plate.is_doubly_curved:
        return []
    limit = plate.options.flat_radius**-2
    values = np.column_stack([plate.flat_points, 0 * plate.gaussian, plate.gaussian])
    return [line[:, :2] for level in {limit, -limit} for line in _contours(plate, values, 3, level)]


def _contours(plate: Plate, values: Floats, column: int, level: float) -> list[Floats]:
    is_below = (values[:, column] < level)[plate.mesh.triangles]
    hit = plate.mesh.triangles[is_below.any(axis=1) & ~is_below.all(axis=1)]
    return chain(clip_below(values[hit], column, level)[1], 3 * plate.piece.faces.gap)


def roll_lines(plate: Plate) -> list[Floats]:
    """The rulings of a developable plate; on any other, the axis of the nearest cylinder."""
    if plate.roll_angle is None:
        return []
    shapely, turn = geometry(), np.radians(plate.roll_angle)
    axis, across = np.array([[np.cos(turn), np.sin(turn)], [-np.sin(turn), np.cos(turn)]])
    middle = np.array(plate.shape.centroid.coords[0])
    reach = (plate.outline[0] - middle) @ across
    starts = middle + np.linspace(reach.min(), reach.max(), ROLL_LINES + 2)[1:-1, None] * across
    ways = np.tile(axis, (len(starts), 1))
    if not plate.is_doubly_curved:
        starts, ways = _rulings(plate, starts)
    ends = starts[:, None] + np.array([[-1], [1]]) * norm(plate.size) * ways[:, None]
    kept: list[object] = []
    lines = []
    for line in shapely.intersection(shapely.linestrings(ends), plate.shape):
        # Rulings cannot cross. Where a plate is all but flat, its ripples can make them seem to.
        if line.length > 0 and not any(line.intersects(other) for other in kept):
            kept.append(line)
            lines += [np.array(own.coords) for own in shapely.get_parts(line) if own.length > 0]
    return lines


def _rulings(plate: Plate, near: Floats) -> tuple[Floats, Floats]:
    """At the bent points nearest to these, the direction in which the true face is straight."""
    bending = np.abs(plate.largest) * plate.is_body
    bending[plate.piece.edges.outer] /= 1e3
    bent = np.flatnonzero(bending >= min(1 / plate.options.flat_radius, bending.max()))
    seeds = np.unique(bent[norm(plate.flat_points[bent] - near[:, None]).argmin(axis=1)])
    seeds = seeds[np.argsort(-bending[seeds])]
    ways: Floats = np.empty((len(seeds), 3))
    for patch, own in plate.piece.faces.each(plate.piece.owners[seeds]):
        _, (uu, uv, vv), (du, dv) = fundamental_forms(patch.surface, plate.mesh.uv[seeds[own]])
        # Either row of the second form, which has rank one, is at right angles to the ruling.
        one, other = vv[:, None] * du - uv[:, None] * dv, uv[:, None] * du - uu[:, None] * dv
        ways[own] = np.where((norm(one) > norm(other))[:, None], one, other)
    ways = unit(cross(plate.mesh.normals[seeds], cross(ways, plate.mesh.normals[seeds])))
    flat = plate.development.carried(plate.mid_points[seeds], ways[None])[0]
    return plate.flat_points[seeds], unit(flat)
