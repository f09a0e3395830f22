"""Where the butts and seams of a hull lie, and which pieces of its faces make one plate."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, field, replace

import numpy as np
from scipy.cluster.hierarchy import DisjointSet
from scipy.spatial import cKDTree

from ..errors import InputError
from ..nurbs.arrays import Floats, norm, unit
from ..nurbs.curve import Curve, drawn_lines
from ..nurbs.curve_fitting import fit_curve
from ..nurbs.mesh import Mesh
from ..nurbs.patch import Patch
from ..nurbs.polyline import arc_lengths, distance_to_polyline, evenly, resample
from ..nurbs.seams import WIDEST_GAP, Seam, find_seams
from ..nurbs.slicing import chain, slices
from ..nurbs.surface import Surface
from ..units import metres, require_positive

#: Faces that meet at a larger angle than this, in degrees, are not one plate.
KNUCKLE = 8
#: Plates are first laid out this much smaller than the largest size, since they grow when flat.
FILL = 0.9
MOST_PLATES = 5000


@dataclass(frozen=True, eq=False)
class Layout:
    """Planes at these x, z and y, curves on or near the hull, and the largest flat plate."""

    butts: tuple[float, ...] = ()
    seams: tuple[float, ...] = ()
    bottom_seams: tuple[float, ...] = ()
    curves: list[Curve] = field(default_factory=list)
    largest: tuple[float, float] | None = None

    def planes(self, axis: int) -> Floats:
        """The bottom seams stand for both sides, and the centreline is always a seam."""
        across = np.concatenate([[0], self.bottom_seams, np.negative(self.bottom_seams)])
        return np.unique((self.butts, across, self.seams)[axis])

    def completed(self, mesh: Mesh) -> "Layout":
        """Checked against the hull; if empty, with butts and seams for the largest size."""
        low, high = mesh.points.min(axis=0), mesh.points.max(axis=0)
        reach = np.abs([low[1], high[1]]).max()
        for name, values, least, most in (
            ("butt at x", self.butts, low[0], high[0]),
            ("seam at z", self.seams, low[2], high[2]),
            ("bottom seam at y", self.bottom_seams, -reach, reach),
        ):
            slack = 0.01 * (most - least)
            for value in (value for value in values if not least - slack <= value <= most + slack):
                raise InputError(
                    f"The {name} = {metres(value)} misses the shape, which reaches from "
                    f"{metres(least)} to {metres(most)}."
                )
        if self.largest is None:
            return self
        length, width = self.size_limit
        require_positive("The largest plate's size", width)
        if mesh.point_areas.sum() / length / width > MOST_PLATES:
            raise InputError(
                f"Plates of {metres(length)} by {metres(width)} would be more than {MOST_PLATES}. "
                "Check their size."
            )
        count = int(np.ceil((high[0] - low[0]) / (FILL * length)))
        layout = replace(
            self, butts=self.butts or tuple(np.linspace(low[0], high[0], count + 1)[1:-1])
        )
        sections = chain(
            slices(mesh.corners, 0, np.array([(low[0] + high[0]) / 2]))[0], width / 100
        )
        if self.seams or self.bottom_seams or self.curves or not sections:
            return layout
        girth = max(sections, key=lambda line: arc_lengths(line)[-1])
        # Folded onto one side, without a deck, and from the keel up.
        side = np.sign(girth[np.abs(girth[:, 1]).argmax(), 1])
        girth = girth[side * girth[:, 1] >= 0] * [1, side, 1]
        girth = girth[
            np.argsort(np.arctan2(girth[:, 1], girth[:, 2].max() - girth[:, 2] + 1e-6 * reach))
        ]
        girth = girth[
            (girth[:, 2] < girth[:, 2].max() - 1e-4 * reach)
            | (girth[:, 1] > 0.99 * girth[:, 1].max())
        ]
        total = arc_lengths(girth)[-1]
        at = np.linspace(0, total, int(np.ceil(total / (0.8 * FILL * width))) + 1)[1:-1]
        points, way = resample(girth, at), resample(girth, at + 1e-3 * total) - resample(girth, at)
        is_side = np.maximum.accumulate(np.abs(way[:, 2]) > 0.5 * np.abs(way[:, 1]))
        return replace(
            layout, seams=tuple(points[is_side, 2]), bottom_seams=tuple(points[~is_side, 1])
        )

    @property
    def size_limit(self) -> Floats:
        return np.sort(self.largest or (np.inf, np.inf))[::-1]


def fences(curves: list[Curve], mesh: Mesh, size: float) -> tuple[list[Surface], list[Floats]]:
    """A strip through the hull along each curve, and the curve's line on the hull.

    A curve that is drawn on the centreplane is a side view, and cuts right across.
    """
    strips, traces, tree = [], [], cKDTree(mesh.points)
    reach = 1.1 * np.abs(mesh.points[:, 1]).max()
    for line in drawn_lines(curves, size * 1e-6, size * 1e-4) if curves else []:
        if np.abs(line[:, 1]).max() < size * 1e-6:
            edge = fit_curve(line, size * 2e-6)
            sides = [edge.poles + np.array([0, way * reach, 0]) for way in (-1, 1)]
            traces.append(line[:, ::2])
        else:
            # A little beyond its ends, so that a curve drawn to an edge surely crosses it.
            beyond = line[[0, -1]] + size * 2e-3 * unit(line[[0, -1]] - line[[1, -2]])
            edge = fit_curve(np.vstack([beyond[0], line, beyond[1]]), size * 2e-6)
            gaps, nearest = tree.query(evenly(line, 50))
            if gaps.min() > size / 20:
                raise InputError(
                    f"The curve from x = {metres(line[0, 0])} lies far from the hull. Draw it on "
                    "the hull or the centreplane.",
                    line[0],
                )
            nearest = tree.query(edge.poles, 6)[1]
            normals = unit(mesh.normals[nearest].sum(axis=1)) * min(
                2 * gaps.max() + size / 400, size / 50
            )
            sides = [edge.poles - normals, edge.poles + normals]
            traces.append(line)
        strips.append(Surface((edge.knots, np.array([0.0, 0, 1, 1])), np.stack(sides, axis=1)))
    return strips, traces


def _seams_within_bays(
    pieces: list[Patch], origins: list[int], layout: Layout, size: float
) -> Iterator[Seam]:
    """Between pieces of different faces. Beside a thin piece, one across a butt can seem nearer."""
    bays = defaultdict(list)
    for index, piece in enumerate(pieces):
        border = piece.surface.points(np.concatenate(piece.border_parameters(size * 1e-4)))
        bay = [np.searchsorted(layout.planes(axis), border[:, axis].mean()) for axis in (0, 2)]
        bays[tuple(bay)].append(index)
    for own in bays.values():
        if len({origins[index] for index in own}) > 1:
            for seam in find_seams([pieces[index] for index in own], WIDEST_GAP * size):
                if seam.other >= 0 and origins[own[seam.patch]] != origins[own[seam.other]]:
                    yield replace(seam, patch=own[seam.patch], other=own[seam.other])


def group_pieces(
    pieces: list[Patch], origins: list[int], layout: Layout, traces: list[Floats], size: float
) -> list[list[int]]:
    """Pieces of different faces are one plate where they meet smoothly and no seam is wanted."""
    groups, near = DisjointSet(range(len(pieces))), size * 5e-5
    lowest_seam = min(layout.seams, default=np.inf)
    for seam in _seams_within_bays(pieces, origins, layout, size):
        if np.median(seam.angles) > KNUCKLE:
            continue
        points = seam.points
        planes = [layout.planes(axis) for axis in range(3)]
        if points[:, 2].min() > lowest_seam and np.ptp(points[:, 2]) > near:
            planes[1] = np.zeros(1)
        on_plane = any(
            (np.abs(points[:, axis, None] - planes[axis]).max(axis=0) < near).any()
            for axis in range(3)
        )
        on_curve = any(
            distance_to_polyline(points[:, :: 4 - trace.shape[1]], trace).max() < 4 * near
            for trace in traces
        )
        if not on_plane and not on_curve and norm(np.ptp(points, axis=0)) > 10 * near:
            groups.merge(seam.patch, seam.other)
    return sorted(sorted(group) for group in groups.subsets())
