"""How the faces of a shell meet, found from their edges alone."""

from dataclasses import dataclass, field
from functools import cached_property

import numpy as np
from scipy import sparse
from scipy.sparse.csgraph import connected_components
from scipy.spatial import cKDTree

from ...errors import InputError
from ...nurbs.arrays import Floats, cross, dot, norm, subdivide, unit
from ...nurbs.curve import Curve
from ...nurbs.mesh import area_vectors
from ...nurbs.meshing import lay_grid
from ...nurbs.patch import Patch, extent
from ...nurbs.polyline import arc_lengths, signed_area
from ...nurbs.projection import nearest, project
from ...units import place
from ..closing import plane_of
from ..locating import normals_at

#: The sides of a whole face, anticlockwise: the axis that each runs along, and the end it lies at.
SIDES = ((0, 0), (1, 1), (0, 1), (1, 0))


@dataclass(eq=False)
class Edge:
    curve: Curve
    ends: tuple[int, int]
    uses: list["Use"] = field(default_factory=list)

    @cached_property
    def at(self) -> Floats:
        """Parameters at which its place on each face is known."""
        breaks = np.unique(self.curve.knots)
        fine = subdivide(breaks, np.full(len(breaks) - 1, 2))
        steps = np.diff(fine) / np.ptp(fine)
        return subdivide(fine, np.ceil(24 * steps).astype(int))

    @cached_property
    def lengths(self) -> Floats:
        return arc_lengths(self.curve.points(self.at))


@dataclass(eq=False)
class Use:
    edge: Edge
    face: "Face"
    #: Where the edge's `at` lie on the face.
    uv: Floats
    #: Whether the edge runs anticlockwise round the face, in its parameters.
    is_forward: bool = True

    def uv_at(self, at: Floats) -> Floats:
        return np.column_stack([np.interp(at, self.edge.at, values) for values in self.uv.T])


@dataclass(eq=False)
class Face:
    patch: Patch
    #: The four sides of a whole face, or else its loops with the outer first. Each runs in order.
    chains: list[list[Use]] = field(default_factory=list)
    #: +1 if the cross product of its derivatives points outwards, and else -1.
    outwards: int = 1

    @cached_property
    def plane(self) -> tuple[Floats, float] | None:
        return plane_of(self.patch.surface.poles.reshape(-1, 3), 1e-7)

    @cached_property
    def speeds(self) -> Floats:
        """The usual length of its derivatives."""
        surface = self.patch.surface
        lengths = [norm(np.diff(surface.poles, axis=axis)).sum(axis=axis).mean() for axis in (0, 1)]
        return np.array(lengths) / np.ptp(surface.domain, axis=0)

    @cached_property
    def precision(self) -> float:
        return 1e-8 * extent([self.patch])

    @cached_property
    def triangles(self) -> Floats:
        return lay_grid(self.patch, extent([self.patch]) * 2e-3).mesh().corners

    @property
    def area(self) -> Floats:
        """As a vector that points outwards."""
        return self.outwards * self.patch.outwards * area_vectors(self.triangles).sum(axis=0)

    def feet(self, points: Floats, start: Floats) -> tuple[Floats, Floats, Floats]:
        """Parameters, heights and normals on the face, which goes on flat beyond its borders."""
        surface = self.patch.surface
        uv = project(surface, points, start, steps=10, precision=self.precision)[0]
        # At a pole, the least move would take the parameters anywhere.
        before, after = surface.points(start.clip(*surface.domain)), surface.points(uv)
        stays = norm(after - before) < 1e-4 * norm(points - before)
        uv[stays] = start[stays].clip(*surface.domain)
        feet, du, dv = surface.frames(uv)
        normals, rest = self.outwards * normals_at(surface, uv, (du, dv)), points - feet
        low, high = surface.domain
        areas = dot(cross(du, dv), normals)
        steps = np.column_stack([dot(cross(rest, dv), normals), dot(cross(du, rest), normals)])
        is_sound = np.abs(areas) > 1e-3 * norm(du) * norm(dv) + 1e-30
        steps *= (is_sound / np.where(is_sound, areas, 1))[:, None]
        # A slip that is only rounding is no step beyond the border.
        steps *= ((uv <= low) | (uv >= high)) & (norm(cross(rest, normals)) > 1e-4 * norm(rest))[
            :, None
        ]
        # Where a face's own lines crowd or run together, they are no guide to what lies beyond.
        most = 3 * norm(cross(rest, normals))[:, None] / self.speeds
        return uv + steps.clip(-most, most), dot(rest, normals), normals

    def normals(self, uv: Floats) -> Floats:
        return self.moved(uv, 0.0)[1]

    def moved(self, uv: Floats, distance: float) -> tuple[Floats, Floats, Floats]:
        """Points at a distance over the face, its normals, and how far each is past its border."""
        surface = self.patch.surface
        inside = uv.clip(*surface.domain)
        points, du, dv = surface.frames(inside)
        beyond = (uv - inside)[..., :1] * du + (uv - inside)[..., 1:] * dv
        normals = self.outwards * normals_at(surface, inside, (du, dv))
        return points + beyond + distance * normals, normals, norm(beyond)


@dataclass(frozen=True, eq=False)
class Shell:
    faces: list[Face]
    edges: list[Edge]
    vertices: Floats


def read_shell(given: list[tuple[Patch, list[Curve]]]) -> Shell:
    """From each face with its edges. Outwards is the side to which the whole bulges."""
    curves = [curve for _, own in given for curve in own]
    size = extent([patch for patch, _ in given])
    ends = np.array([curve.poles[[0, -1]] for curve in curves]).reshape(-1, 3)
    labels = _clusters(ends, 1e-7 * size)
    vertices = ends[np.unique(labels, return_index=True)[1]]
    middles = np.array([curve.points(np.array(curve.knots[[0, -1]].mean())) for curve in curves])
    edges: dict[tuple[int, ...], Edge] = {}
    keys = iter(zip(labels.reshape(-1, 2).tolist(), _clusters(middles, 1e-7 * size), strict=True))
    faces = []
    for patch, own in given:
        face, uses = Face(patch), []
        for curve, (pair, middle) in zip(own, keys, strict=False):
            edge = edges.setdefault((*sorted(pair), middle), Edge(curve, (pair[0], pair[1])))
            uses.append(Use(edge, face, np.empty(0)))
        face.chains = _loops(uses) if patch.loops else _sides(uses, size)
        for use in (use for chain in face.chains for use in chain):
            use.edge.uses.append(use)
        faces.append(face)
    _orient(faces)
    return Shell(faces, [edge for edge in edges.values() if edge.uses], vertices)


def _clusters(points: Floats, gap: float) -> np.ndarray:
    a, b = cKDTree(points).query_pairs(gap, output_type="ndarray").T
    links = sparse.coo_array((np.ones(len(a)), (a, b)), (len(points),) * 2)
    return connected_components(links, directed=False)[1]


def _sides(uses: list[Use], size: float) -> list[list[Use]]:
    """An edge may be on two sides, as the seam of a tube is."""
    face = uses[0].face
    surface, chains = face.patch.surface, []
    for axis, end in SIDES:
        breaks = np.unique(surface.knots[axis])
        along = subdivide(breaks, np.full(len(breaks) - 1, max(3, 60 // len(breaks))))
        nodes = np.insert(along[:, None], 1 - axis, surface.domain[end, 1 - axis], axis=1)
        line, chain = surface.points(nodes), []
        tree, step = cKDTree(line), norm(np.diff(line, axis=0)).max()
        for edge in (use.edge for use in uses):
            points = edge.curve.points(edge.at)
            gaps, seeds = tree.query(points)
            if gaps.max() > step + 1e-5 * size or step < 1e-9 * size:
                continue
            seeds[[0, -1]] = seeds[[1, -2]]  # The two ends of a closed side lie together.
            uv, gaps = project(surface, points, nodes[seeds], (nodes[0], nodes[-1]), 20, 1e-9)
            if gaps.max() < min(1e-5 * size, edge.lengths[-1] / 20):
                is_rising = uv[-1, axis] > uv[0, axis]
                chain.append((gaps.max(), Use(edge, face, uv, is_rising == (axis == end))))
        # The far side of a sliver is near this one too, but not as near.
        least = min((gap for gap, _ in chain), default=0)
        kept = [use for gap, use in chain if gap < max(100 * least, 1e-7 * size)]
        if not kept and step > 1e-7 * size:
            raise _unreadable(line[0])
        chains.append(sorted(kept, key=lambda use: use.uv[:, axis].mean(), reverse=axis != end))
    return chains


def _loops(uses: list[Use]) -> list[list[Use]]:
    surface, loops = uses[0].face.patch.surface, []
    for use in uses:
        use.uv = nearest(surface, use.edge.curve.points(use.edge.at))[0]
    while uses:
        loop = [uses.pop(0)]
        while (head := loop[-1].edge.ends[loop[-1].is_forward]) != loop[0].edge.ends[0]:
            if not (following := [use for use in uses if head in use.edge.ends]):
                raise _unreadable(loop[-1].edge.curve.poles[0])
            loop.append(following[0])
            uses.remove(following[0])
            loop[-1].is_forward = loop[-1].edge.ends[0] == head
        loops.append(loop)
    areas = [
        signed_area(np.concatenate([use.uv[:: 1 if use.is_forward else -1] for use in loop]))
        for loop in loops
    ]
    ordered = sorted(zip(areas, loops, strict=True), key=lambda pair: -abs(pair[0]))
    for index, (area, loop) in enumerate(ordered):
        if (area > 0) != (index == 0):
            loop.reverse()
            for use in loop:
                use.is_forward = not use.is_forward
    return [loop for _, loop in ordered]


def _unreadable(point: Floats) -> InputError:
    return InputError(
        f"The edges of the face at {place(point)} do not close round it, or it is trimmed and "
        "meets itself. Sew the shape, or split that face in two.",
        point,
    )


def _orient(faces: list[Face]) -> None:
    done, pending = {faces[0]}, [faces[0]]
    while pending:
        for use in (use for chain in pending.pop().chains for use in chain):
            if len(use.edge.uses) > 2:
                point = use.edge.curve.poles[0]
                raise InputError(
                    f"More than two faces meet along the edge from {place(point)}. "
                    "Give one shell at a time.",
                    point,
                )
            for other in (other for other in use.edge.uses if other.face not in done):
                agrees = other.is_forward != use.is_forward
                other.face.outwards = use.face.outwards * (1 if agrees else -1)
                done.add(other.face)
                pending.append(other.face)
    for face in (face for face in faces if face not in done):
        point = face.triangles[0, 0]
        raise InputError(
            f"The face at {place(point)} shares no edge with the first. "
            "Sew the faces into one shell, or give one body at a time.",
            point,
        )
    corners = np.concatenate([face.triangles for face in faces])
    areas = np.concatenate(
        [face.outwards * face.patch.outwards * area_vectors(face.triangles) for face in faces]
    )
    middles = corners.mean(axis=1)
    bulge = dot(areas, middles - np.average(middles, axis=0, weights=norm(areas))).sum()
    is_flat = abs(bulge) < 1e-6 * norm(areas).sum() ** 1.5
    if (unit(areas.sum(axis=0)) @ [1e-6, 1e-3, 1] if is_flat else bulge) < 0:
        for face in faces:
            face.outwards *= -1
