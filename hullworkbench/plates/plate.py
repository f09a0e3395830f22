"""One shell plate: its flat shape, its class, and how it is to be formed."""

from collections import defaultdict
from copy import copy
from dataclasses import replace
from functools import cached_property
from typing import Any

import numpy as np
from scipy.spatial import Delaunay

from ..nurbs.arrays import Floats, Ints, norm
from ..nurbs.curvature import curvatures, principal
from ..nurbs.mesh import Mesh
from ..nurbs.patch import Patch
from ..nurbs.polyline import signed_area, simplify
from ..optional import require_package
from .flanges import Bend, flange_strain, unfold
from .flattening import Development, develop
from .materials import PlateOptions
from .piece import MIRROR, Piece

PROCESSES = {
    "flat": "none",
    "single curvature": "rolling",
    "convex": "triangle heating",
    "saddle": "line heating",
    "mixed": "triangle and line heating",
}
#: Beyond this, a development says little about what forming will do.
MOST_STRAIN = 0.05
#: In millimetres.
DEEPEST_RIPPLE = 0.5
#: A plate with fewer points than this gets more inside its triangles, to be developed from.
FEWEST_POINTS = 200
#: A map is refined until it is this share of the mesh's deflection off, across the plate.
CLOSE_ENOUGH = 0.1


def geometry() -> Any:
    return require_package("shapely", "Developing plates")


def spread_over(count: int) -> Floats:
    """The weights of a triangle's corners at about `count` points that cover it evenly."""
    side = int(np.ceil(np.sqrt(count)))
    cells = np.argwhere(np.add.outer(*[np.arange(side)] * 2) < side)
    both = np.vstack([cells + 1 / 3, cells[cells.sum(axis=1) < side - 1] + 2 / 3]) / side
    return np.column_stack([both, 1 - both.sum(axis=1)])


class Plate:
    """Its flat side is seen from the inside, with its length along x and a corner at zero."""

    def __init__(self, piece: Piece, options: PlateOptions) -> None:
        self.piece, self.options, self.name = piece, options, ""
        #: The plate on the other side, if this one is only its mirror image.
        self.original: Plate | None = None
        self.mesh, self.middle, self.facing = piece.mesh, piece.middle, piece.facing
        is_flange = piece.faces.is_flange[piece.owners]
        #: The points that are not on a strip bent from it.
        self.is_body = ~is_flange | is_flange.all()
        self.gaussian, self._mean = self._curvatures()
        self.largest = principal(self.gaussian, self._mean)[0]
        self.mid_points = self.mesh.points + options.mid_offset * self.mesh.normals
        self.development = self._developed()
        self.flat_points = self.development(self.mid_points)
        self.bends: list[Bend] = []
        self.flange_strain = 0.0
        if not self.is_body.all():
            self._unfold()
        self.shape, self.is_sound = self._shape()

    def _curvatures(self) -> Floats:
        found = np.empty((2, len(self.mesh.uv)))
        for patch, own in self.piece.faces.each(self.piece.owners):
            low, high = patch.surface.domain
            uv = np.clip(self.mesh.uv[own], low + 1e-5 * (high - low), high - 1e-5 * (high - low))
            gaussian, mean, _ = curvatures(patch.surface, uv)
            found[:, own] = gaussian, patch.outwards * mean
        return np.nan_to_num(found).clip(-1, 1)

    def _developed(self) -> Development:
        piece, options, body = self.piece, self.options, self.is_body
        points, normals, areas = (
            self.mid_points[body],
            self.mesh.normals[body],
            piece.point_areas[body],
        )
        if len(points) < FEWEST_POINTS:
            own = body[self.mesh.triangles[:, 0]]
            triangles = self.mesh.triangles[own]
            weights = spread_over((FEWEST_POINTS - len(points)) // len(triangles) + 1)
            inner, facing = piece.faces.at(
                np.repeat(piece.owners[triangles[:, 0]], len(weights)),
                (weights @ self.mesh.uv[triangles]).reshape(-1, 2),
            )
            points = np.vstack([points, inner + options.mid_offset * facing])
            normals = np.vstack([normals, facing])
            areas = np.concatenate(
                [areas, np.repeat(piece.areas[own], len(weights)) / len(weights)]
            )
        # Double curvature on a minor share counts too, if it is far beyond cold forming.
        times = 1 if self._double_shares.max() >= options.minor_share else 10
        self._too_much = times * options.cold_strain / 100 if self._double_shares.any() else np.inf
        used = (areas > 0) & (norm(normals) > 0.5)
        return develop(
            points[used],
            normals[used],
            areas[used],
            enough=min(CLOSE_ENOUGH * piece.faces.deflection / np.sqrt(piece.area), 2e-5),
            heated_over=np.inf if options.is_plywood else self._too_much,
        )

    def _unfold(self) -> None:
        strips = ~self.is_body
        flat, bends = unfold(self.piece, strips, self.flat_points, self.options.mid_offset)
        shift = -flat.min(axis=0)
        self.flat_points, self.development = flat + shift, self.development.moved(np.eye(2), shift)
        self.bends = [bend._replace(line=bend.line + shift) for bend in bends]
        self.flange_strain = flange_strain(self.piece, strips, flat, bends) if bends else np.inf

    def _shape(self) -> tuple[Any, bool]:
        """The flat plate as one polygon, and whether its triangles fill just that."""
        shapely, piece = geometry(), self.piece
        if self.strain > 10 * MOST_STRAIN:
            # Such a map may cross itself thousands of times, and only its size is of any use.
            return shapely.multipoints(self.flat_points).convex_hull.buffer(0.01), False
        rings: dict[tuple[int, bool], list[Any]] = defaultdict(list)
        for loop in piece.loops:
            flat = self.flat_points[loop]
            ring = shapely.Polygon(flat)
            if not ring.is_valid:
                # Out and back along a face's seam. Coarser figures make the two ways coincide.
                parts = shapely.get_parts(shapely.make_valid(shapely.Polygon(flat.round(3))))
                ring = shapely.union_all(parts[shapely.area(parts) > 0])
            # From the inside, a plate's rim runs clockwise and a hole's the other way.
            rings[piece.owners[loop[0]], signed_area(flat) > 0].append(ring)
        shape = whole = shapely.union_all(
            [
                shapely.union_all(own).difference(shapely.union_all(rings.get((owner, True), [])))
                for (owner, is_hole), own in rings.items()
                if not is_hole
            ]
        )
        # Slits and steps of no width would each be grown into a long spike.
        if len(piece.meetings):
            whole = shapely.set_precision(shapely.set_precision(whole, 1e-3), 0)
            whole = whole.simplify(piece.faces.deflection / 20)
        # Growing and shrinking again closes the joints between faces, and a face's own seam.
        for gap in piece.faces.gap * np.array([0.6, 2]) if len(piece.meetings) else ():
            shape = whole.buffer(gap, join_style="mitre").buffer(-gap, join_style="mitre")
            if shape.geom_type == "Polygon" and not shape.interiors:
                break
        if shape.is_empty:
            return shapely.MultiPoint(self.flat_points).envelope.buffer(0.01), False
        shape = max(shapely.get_parts(shape), key=lambda part: part.area)
        sides = np.diff(self.flat_points[self.mesh.triangles], axis=1)
        area = np.abs(np.linalg.det(sides)).sum() / 2
        allowed = 0.005 * area + piece.faces.gap * shape.length * bool(len(piece.meetings)) / 2
        return shape.simplify(piece.faces.deflection / 20), abs(shape.area - area) < allowed

    def mirrored(self) -> "Plate":
        width = self.shape.bounds[1] + self.shape.bounds[3]
        twin = copy(self)
        for name in ("outline", "blank", "rim"):
            vars(twin).pop(name, None)

        def over(flat: Floats) -> Floats:
            return flat * [1, -1] + [0, width]

        twin.original, twin.piece = self, self.piece.mirrored()
        twin.mesh, twin.middle, twin.facing = (
            twin.piece.mesh,
            self.middle * MIRROR,
            self.facing * MIRROR,
        )
        twin.mid_points, twin.flat_points = self.mid_points * MIRROR, over(self.flat_points)
        twin.development = self.development.mirrored(width)
        twin.shape = geometry().transform(self.shape, over)
        twin.bends = [bend._replace(line=over(bend.line)) for bend in self.bends]
        return twin

    @cached_property
    def outline(self) -> list[Floats]:
        """Closed loops on the flat plate, the outer one first."""
        return [np.array(ring.coords) for ring in (self.shape.exterior, *self.shape.interiors)]

    @cached_property
    def blank(self) -> Any:
        """What is cut: the flat plate with its margin."""
        margin = self.options.margin
        return (
            self.shape.buffer(margin, join_style="mitre", mitre_limit=2) if margin else self.shape
        )

    @property
    def size(self) -> Floats:
        """Of the flat plate with its margin: length and width."""
        return np.ptp(np.reshape(self.blank.bounds, (2, 2)), axis=0)

    @property
    def width(self) -> float:
        """Of the flat plate without its margin."""
        return float(self.shape.bounds[3] - self.shape.bounds[1])

    @cached_property
    def rim(self) -> Ints:
        """The points of the mesh round the outer loop, with the first again at the end."""
        if self.original:
            return self.original.rim
        shapely, loops = geometry(), self.piece.loops
        if len(loops) == 1 and not len(self.piece.meetings):
            return loops[0]
        border, ring = np.unique(np.concatenate(loops)), self.shape.exterior
        points = shapely.points(self.flat_points[border])
        is_on = shapely.distance(ring, points) < self.piece.faces.deflection
        is_on |= is_on.sum() < 3
        rim = border[is_on][np.argsort(shapely.line_locate_point(ring, points[is_on]))]
        return np.append(rim, rim[0])

    @property
    def patches(self) -> list[Patch]:
        """Its share of each face. An outer loop comes first. A mirror image has its original's."""
        piece, patches = self.piece, []
        for owner in np.unique(piece.owners):
            patch = piece.faces.patches[owner]
            own = [self._thinned(loop) for loop in piece.loops if piece.owners[loop[0]] == owner]
            areas = [patch.outwards * signed_area(loop) for loop in own]
            holes = [loop for loop, area in zip(own, areas, strict=True) if area < 0]
            for loop in (loop for loop, area in zip(own, areas, strict=True) if area > 0):
                outer = replace(patch, loops=(loop,))
                inner = [hole for hole in holes if outer.contains(hole).mean() > 0.5]
                patches.append(replace(patch, loops=(loop, *inner)))
        return patches

    def _thinned(self, loop: Ints) -> Floats:
        """A loop's parameters, without those that lie in line with their neighbours."""
        uv = self.mesh.uv[loop]
        steps, lengths = np.abs(np.diff(uv, axis=0)), norm(np.diff(self.mesh.points[loop], axis=0))
        scales = lengths.sum() / np.maximum(steps.sum(axis=0), 1e-300)
        # In millimetres, roughly: a side along u takes about its share of the way round.
        shares = (steps * scales / np.maximum(norm(steps * scales), 1e-300)[:, None]).T @ lengths
        scales *= np.maximum(shares / lengths.sum(), 0.05)
        ring = geometry().linearrings(uv * scales).simplify(self.piece.faces.deflection / 2)
        return np.array(ring.coords)[:-1] / scales

    @cached_property
    def areas(self) -> Floats:
        """Convex, saddle and developable, with K taken as linear over each triangle."""
        corners, limit = self.gaussian[self.mesh.triangles], self.options.flat_radius**-2
        limit = max(limit, 1e-10 / self.piece.area)
        double = [self.piece.areas @ _positive_share(sign * corners - limit) for sign in (1, -1)]
        return np.array([*double, max(self.piece.area - sum(double), 0)])

    @property
    def _double_shares(self) -> Floats:
        return self.areas[:2] / self.piece.area

    @property
    def strain(self) -> float:
        return max(self.development.stretch, self.development.shrink)

    @property
    def can_be_formed(self) -> bool:
        return self.is_sound and self.strain <= MOST_STRAIN

    @property
    def weight(self) -> float:
        """In kilograms."""
        options = self.options
        growth = 1 + 2 * self._mean * options.mid_offset + self.gaussian * options.mid_offset**2
        area = self.piece.point_areas @ growth.clip(0.5, 2)
        return float(area * options.thickness * options.density / 1e6)

    @cached_property
    def kind(self) -> str:
        options, shares = self.options, self._double_shares
        if self.development.is_for_heating or self.strain >= self._too_much:
            return (
                "mixed"
                if shares.min() >= options.minor_share
                else ("convex", "saddle")[shares.argmax()]
            )
        if self._lies_in_a_plane():
            return "flat"
        is_bent = np.abs(self.largest) > max(1 / options.flat_radius, 1e-7 / self.size[0])
        is_rolled = self.piece.point_areas @ is_bent >= options.minor_share * self.piece.area
        return "single curvature" if is_rolled else "flat"

    @property
    def is_doubly_curved(self) -> bool:
        return self.kind not in ("flat", "single curvature")

    @property
    def process(self) -> str:
        if self.options.is_plywood and self.kind != "flat":
            return "bending" if self.kind == "single curvature" else "forcing: not developable"
        if self.bends:
            return "flanging" if self.kind == "flat" else f"{PROCESSES[self.kind]} and flanging"
        return PROCESSES[self.kind]

    def _lies_in_a_plane(self) -> bool:
        """A fit's ripples are curved, but less deep than the flat radius would bow the plate."""
        points = self.mesh.points[self.is_body]
        points = points - points.mean(axis=0)
        depth, width, _ = np.ptp(points @ np.linalg.eigh(points.T @ points)[1], axis=0)
        return bool(depth < min(width**2 / (8 * self.options.flat_radius), DEEPEST_RIPPLE))

    @cached_property
    def least_radius(self) -> float | None:
        """Of the moulded surface, leaving out the tightest hundredth of its area."""
        if self.kind == "flat":
            return None
        order = np.argsort(-np.abs(self.largest))
        covered = np.cumsum(self.piece.point_areas[order])
        tightest = order[np.searchsorted(covered, covered[-1] / 100)]
        return float(1 / max(abs(self.largest[tightest]), 1e-12))

    @cached_property
    def _roll_axis(self) -> Floats:
        """On the flat plate, the direction in which the normal changes least."""
        weights = np.sqrt(self.piece.point_areas * self.is_body)[:, None]
        plate = self.original or self
        rows = np.column_stack([plate.flat_points, np.ones(len(weights))])
        slopes = np.linalg.lstsq(weights * rows, weights * plate.mesh.normals, rcond=None)[0][:2]
        return np.linalg.svd(slopes)[0][:, 1]

    @property
    def roll_angle(self) -> float | None:
        """From the flat plate's length to the axis of the rolls, in degrees."""
        if self.kind == "flat":
            return None
        x, y = self._roll_axis * [1, -1 if self.original else 1]
        return float(np.round(np.degrees(np.arctan2(y, x)), 1) % 180)

    @cached_property
    def coarse_mesh(self) -> Mesh:
        """For the eye: far fewer triangles than it was measured on."""
        if self.original:
            return replace(self.piece, mesh=self.original.coarse_mesh).mirrored().mesh
        mesh, flat, step = self.mesh, self.flat_points, self.size / [10, 6]
        rims = [
            loop[simplify(mesh.points[loop], 3 * self.piece.faces.deflection)]
            for loop in self.piece.loops
        ]
        if self.kind != "flat":
            rims += [
                loop[np.unique(flat[loop] // step, axis=0, return_index=True)[1]]
                for loop in self.piece.loops
            ]
            rims.append(np.unique(flat // step @ [1, 100], return_index=True)[1])
        kept = np.unique(np.concatenate(rims))
        if len(kept) < 4 or not self.is_sound:
            return mesh
        triangles = Delaunay(flat[kept] / step, qhull_options="QJ").simplices[:, ::-1]
        triangles = triangles[
            geometry().contains_xy(self.shape, *flat[kept][triangles].mean(axis=1).T)
        ]
        return Mesh(mesh.points[kept], mesh.normals[kept], mesh.uv[kept], triangles)


def _positive_share(corners: Floats) -> Floats:
    """Of each triangle, for a function that is linear between its values at the corners."""
    low, middle, high = np.sort(corners, axis=1).T
    with np.errstate(all="ignore"):
        one = high**2 / ((high - low) * (high - middle))
        two = 1 - low**2 / ((high - low) * (middle - low))
    return np.select([high <= 0, low > 0, middle <= 0], [0, 1, one], two)
