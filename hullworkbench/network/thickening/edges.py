"""Where the corners and edges go: to the places that are at the right height over all their faces."""

from collections import defaultdict
from dataclasses import dataclass

import numpy as np
from scipy.interpolate import PchipInterpolator

from ...errors import ToleranceError
from ...nurbs.arrays import Floats, dot, norm, unit
from ...nurbs.curve import Curve
from ...units import place
from ..splines import Fitter
from .topology import Edge, Face, Shell, Use

MOST_ROUNDS = 12
MOST_SPANS = 100
#: Faces that differ in direction by less than about this, in radians, are taken as tangent.
TANGENT = 2e-3
NOTHING = np.empty(0)


@dataclass(frozen=True, eq=False)
class MovedEdge:
    #: A cubic spline from 0 to 1.
    curve: Curve
    at: Floats
    #: Where its points at `at` lie over each of its faces.
    feet: dict[Use, Floats]


def move_edges(
    shell: Shell, heights: dict[Face, float], tolerance: float
) -> tuple[dict[Edge, MovedEdge], Floats]:
    """And the moved vertices. A face that is not in `heights` is left off, and stays where it is."""
    around = defaultdict(list)
    for edge in shell.edges:
        for use in edge.uses:
            for end in (0, -1):
                around[edge.ends[end]].append((use.face, use.uv[[end]]))
    vertices = shell.vertices.copy()
    for vertex, starts in around.items():
        distinct = list({id(face): (face, uv) for face, uv in starts}.values())
        vertices[vertex] = _settled(vertices[[vertex]], distinct, heights)[0][0]
        import os

        if os.environ.get("DBG"):
            m = [f.feet(vertices[[vertex]], uv)[1][0] - heights.get(f, 0) for f, uv in distinct]
            d = norm(vertices[vertex] - shell.vertices[vertex]) / max(map(abs, heights.values()))
            if d > 2 or np.abs(m).max() > tolerance:
                print(
                    "  V",
                    shell.vertices[vertex].round(1),
                    (vertices[vertex] - shell.vertices[vertex]).round(1),
                    np.round(m, 2),
                    [f.normals(uv)[0].round(2).tolist() for f, uv in distinct],
                )
    moved = {
        edge: _moved(edge, vertices[list(edge.ends)], heights, tolerance)
        for edge in shell.edges
        if any(use.face in heights for use in edge.uses)
    }
    return moved, vertices


def _settled(
    points: Floats,
    starts: list[tuple[Face, Floats]],
    heights: dict[Face, float],
    tangents: Floats | None = None,
) -> tuple[Floats, list[Floats]]:
    """By Newton's method, with the least move. Along an edge, that is square to its tangent."""
    feet, reach = [uv for _, uv in starts], max(map(abs, heights.values()))
    for _ in range(12):
        found = [face.feet(points, uv) for (face, _), uv in zip(starts, feet, strict=True)]
        feet = [uv for uv, _, _ in found]
        misses = np.column_stack(
            [heights.get(face, 0.0) - own[1] for (face, _), own in zip(starts, found, strict=True)]
        )
        normals = np.stack([own[2] for own in found], axis=1)
        if tangents is not None:
            normals = normals - dot(normals, tangents[:, None])[..., None] * tangents[:, None]
        system = normals.swapaxes(1, 2) @ normals + TANGENT**2 * np.eye(3)
        steps = np.linalg.solve(system, normals.swapaxes(1, 2) @ misses[..., None])[..., 0]
        points = points + steps * np.minimum(1, 10 * reach / (norm(steps) + 1e-30))[:, None]
        if np.abs(misses).max() < 1e-9 * reach or norm(steps).max() < 1e-7 * reach:
            break
    return points, feet


def _moved(edge: Edge, ends: Floats, heights: dict[Face, float], tolerance: float) -> MovedEdge:
    length = edge.lengths[-1]
    is_rising = np.diff(edge.lengths, prepend=-1) > 1e-12 * length
    parameter_at = PchipInterpolator(edge.lengths[is_rising], edge.at[is_rising])

    def frames(along: Floats) -> tuple[Floats, Floats, Floats]:
        at = parameter_at(along.clip(0, length)).clip(edge.at[0], edge.at[-1])
        beside = at + 1e-9 * (edge.at.mean() - at)
        tangents = unit(edge.curve.derivatives(beside))
        beyond = (along - along.clip(0, length))[:, None] * tangents
        return edge.curve.points(at) + beyond, tangents, at

    # At a sharp corner the edge becomes shorter or longer.
    reaches = np.array([0, length])
    for _ in range(8):
        points, tangents, _ = frames(reaches)
        reaches = reaches + dot(ends - points, tangents)
    if reaches[1] - reaches[0] < 1e-3 * length:
        point = frames(np.array([length / 2]))[0][0]
        raise ToleranceError(
            f"The edge at {place(point)} is only {length:.3g} mm long, and the skins of the faces "
            "at its ends would pass through each other. Give a smaller --thickness, or the other "
            "--side.",
            point,
        )
    breaks = np.linspace(0, 1, 3)
    for _ in range(MOST_ROUNDS):
        fitter = Fitter(breaks, NOTHING, np.array([0.0, 1.0]))
        points, tangents, at = frames(reaches[0] + fitter.at * np.ptp(reaches))
        starts = [(use.face, use.uv_at(at)) for use in edge.uses]
        points, feet = _settled(points, starts, heights, tangents)
        # A corner also answers to faces that this edge does not touch, so it may lie aside.
        points += np.column_stack([1 - fitter.at, fitter.at]) @ (ends - points[[0, -1]])
        points, feet = _settled(
            points, list(zip([u.face for u in edge.uses], feet, strict=True)), heights, tangents
        )
        points[[0, -1]] = ends
        finer = fitter.halved(fitter.misses(points) > tolerance, min(0.1, 3 * tolerance / length))
        if len(finer) == len(breaks) or len(breaks) > MOST_SPANS:
            break
        breaks = finer
    poles = fitter.poles(points)
    poles[[0, -1]] = ends
    return MovedEdge(Curve(fitter.knots, poles), fitter.at, dict(zip(edge.uses, feet, strict=True)))
