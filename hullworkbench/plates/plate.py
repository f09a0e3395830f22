"""One shell plate: its flat shape, its class, and how it is to be formed."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
from scipy.spatial import cKDTree

from ..curvature.maps import sampled_curvatures
from ..curvature.regions import FLAT_RADIUS, Regions, find_regions
from ..errors import InputError
from ..nurbs.arrays import Floats, norm, runs, subdivide, unit
from ..nurbs.curvature import principal
from ..nurbs.grid import offset_points
from ..nurbs.meshing import lay_grid
from ..nurbs.patch import Patch, extent
from ..nurbs.polyline import arc_lengths, simplify
from ..nurbs.slicing import join_ends
from ..units import require_positive
from .flattening import Development, develop

PROCESSES = {
    "flat": "none",
    "single curvature": "rolling",
    "convex": "triangle heating",
    "saddle": "line heating",
    "mixed": "triangle and line heating",
}
#: A plate whose mean normal is shorter than this bends through more than half a turn.
MOST_BENT = 0.6
#: In millimetres.
TEMPLATE_ERROR = 0.1
DEEPEST_RIPPLE = 0.5


@dataclass(frozen=True)
class PlateOptions:
    thickness: float = 10.0
    #: In tonnes per cubic metre.
    density: float = 7.85
    margin: float = 0.0
    flat_radius: float = FLAT_RADIUS
    #: A kind of curvature that covers less than this share of a plate does not count.
    minor_share: float = 0.1
    #: In per cent. A plate that needs less strain than this is pulled into shape with no heating.
    #: Mild steel yields at about four times as much.
    cold_strain: float = 0.03
    #: The x of the frames. With none, each plate gets three templates.
    frames: tuple[float, ...] = ()
    prefix: str = ""

    def __post_init__(self) -> None:
        require_positive("The density", self.density)
        for name in ("thickness", "margin"):
            if not 0 <= getattr(self, name) < np.inf:
                raise InputError(
                    f"The {name} is {getattr(self, name):g} mm, but cannot be negative."
                )
        if not 0 < self.minor_share < 0.5:
            raise InputError(
                f"The minor share is {self.minor_share:g}, but must be between 0 and 0.5."
            )
        if not 0 <= self.cold_strain <= 5:
            raise InputError(f"The cold strain is {self.cold_strain:g} %, but must be 0 to 5 %.")
        if not self.flat_radius > 0:
            raise InputError("The flat radius must be greater than zero.")

    def thresholds(self) -> str:
        return (
            f"Curvature counts where its radius is under {self.flat_radius / 1000:g} m (|K| over "
            f"1/R2 for double curvature), if that is so on {self.minor_share:.0%} of a plate. "
            f"A plate that needs under {self.cold_strain:g} % of strain is not heated."
        )


class Plate:
    """The plating lies outside the given surface, which is its moulded, inner face."""

    def __init__(self, patches: list[Patch], options: PlateOptions, seam_gap: float) -> None:
        self.patches, self.options, self.name = patches, options, ""
        self._gap, self._size = seam_gap, extent(patches)
        self.mesh, gaussian, mean = sampled_curvatures(patches, 30)
        self._largest = principal(gaussian, mean)[0]
        self._areas = self.mesh.point_areas
        self.middle = self._areas @ self.mesh.points / self._areas.sum()
        self.facing = self._areas @ self.mesh.normals / self._areas.sum()
        half = options.thickness / 2
        #: The mid-surface's area over the moulded one's.
        self._growth = float(
            self._areas
            @ (1 + 2 * mean * half + gaussian * half**2).clip(0.5, 2)
            / self._areas.sum()
        )
        self._mid = self.mesh.points + half * self.mesh.normals

    @property
    def is_too_bent(self) -> bool:
        return bool(norm(self.facing) < MOST_BENT)

    @cached_property
    def development(self) -> Development:
        used = self._areas > 0
        return develop(self._mid[used], self.mesh.normals[used], self._areas[used])

    @cached_property
    def flat_points(self) -> Floats:
        return self.development(self._mid)

    @cached_property
    def size(self) -> Floats:
        """Of the flat plate with its margin: length and width."""
        return np.ptp(np.concatenate(self.outline), axis=0) + 2 * self.options.margin

    @cached_property
    def regions(self) -> Regions:
        return find_regions(self.patches, self.options.flat_radius, rough=True)

    @cached_property
    def areas(self) -> Floats:
        """Convex, saddle and developable."""
        return np.sum([self.regions.convex, self.regions.saddle, self.regions.developable], axis=1)

    @property
    def strain(self) -> float:
        return max(self.development.stretch, self.development.shrink)

    @property
    def weight(self) -> float:
        """In kilograms."""
        return float(
            self.areas.sum() * self._growth * self.options.thickness * self.options.density / 1e6
        )

    @cached_property
    def kind(self) -> str:
        is_convex, is_saddle = self.areas[:2] >= self.options.minor_share * self.areas.sum()
        if (is_convex or is_saddle) and 100 * self.strain >= self.options.cold_strain:
            return "mixed" if is_convex and is_saddle else "convex" if is_convex else "saddle"
        if self._lies_in_a_plane():
            return "flat"
        is_bent = np.abs(self._largest) > max(1 / self.options.flat_radius, 1e-7 / self._size)
        return (
            "single curvature"
            if self._areas @ is_bent >= self.options.minor_share * self._areas.sum()
            else "flat"
        )

    def _lies_in_a_plane(self) -> bool:
        """A fit's ripples are curved, but less deep than the flat radius would bow the plate."""
        points = self.mesh.points[self._areas > 0] - self.middle
        depth, width, _ = np.ptp(points @ np.linalg.eigh(points.T @ points)[1], axis=0)
        return bool(depth < min(width**2 / (8 * self.options.flat_radius), DEEPEST_RIPPLE))

    @property
    def least_radius(self) -> float | None:
        """Of the moulded surface, leaving out the tightest hundredth of its area."""
        if self.kind == "flat":
            return None
        order = np.argsort(-np.abs(self._largest))
        tightest = order[np.searchsorted(np.cumsum(self._areas[order]), self._areas.sum() / 100)]
        return float(1 / max(abs(self._largest[tightest]), 1e-12))

    @cached_property
    def outline(self) -> list[Floats]:
        """Closed loops on the flat plate, the outer one first."""
        borders = []
        for index, patch in enumerate(self.patches):
            for uv in patch.border_parameters(self._size * 2e-7):
                uv = patch.evenly(uv, self._size / 400)
                borders.append((index, offset_points(patch, uv, self.options.thickness / 2)[0]))
        lines = []
        for index, line in borders:
            others = np.concatenate(
                [np.empty((0, 3)), *(points for i, points in borders if i != index)]
            )
            is_free = cKDTree(others).query(line)[0] > self._size / 700 + min(
                self._gap, self._size / 100
            )
            # Beside an inner seam's end, an outer edge is briefly near the other piece too.
            if is_free.mean() > 0.5:
                is_free |= np.convolve(is_free, np.ones(21), "full")[10:-10] > 0
            lines += [
                self.development(line[start:stop])
                for start, stop in runs(is_free)
                if stop - start > 1
            ]
        loops = join_ends(join_ends(lines, self._size * 1e-5), self._size / 20)
        loops = [
            np.vstack([loop, loop[:1]])
            for loop in sorted(loops, key=lambda loop: -arc_lengths(loop)[-1])
        ]
        return [
            loop[simplify(loop, self._size * 5e-7)]
            for loop in loops
            if arc_lengths(loop)[-1] > self._size / 50
        ]

    def roll_axes(self, points: Floats) -> Floats:
        """At points of the flat plate, the direction in which its normal changes least."""
        weights = (
            self._areas
            * np.exp(-0.5 * (norm(self.flat_points - points[:, None]) / (self.size[1] / 3)) ** 2)
            + 1e-12 * self._areas
        )
        axes = []
        for weight in np.sqrt(weights)[..., None]:
            rows = np.column_stack([self.flat_points, np.ones(len(weight))])
            slopes = np.linalg.lstsq(weight * rows, weight * self.mesh.normals, rcond=None)[0][:2]
            axes.append(np.linalg.svd(slopes)[0][:, 1])
        return np.array(axes)

    @cached_property
    def roll_angle(self) -> float | None:
        """From the flat plate's length to the axis of the rolls, in degrees."""
        if self.kind == "flat":
            return None
        x, y = self.roll_axes((self._areas @ self.flat_points / self._areas.sum())[None])[0]
        return float(np.round(np.degrees(np.arctan2(y, x)), 1) % 180)

    def flat_lines(self, lines: list[Floats]) -> list[Floats]:
        """Lines on the moulded surface, on the flat plate."""
        tree, half = cKDTree(self.mesh.points), self.options.thickness / 2
        lines = [
            subdivide(line, (norm(np.diff(line, axis=0)) * 30 // self._size + 1).astype(int))
            for line in lines
        ]
        return [
            self.development(
                line + half * unit(self.mesh.normals[tree.query(line, 3)[1]].sum(axis=1))
            )
            for line in lines
        ]

    @cached_property
    def frames(self) -> dict[float, list[Floats]]:
        """The moulded section at each frame that crosses the plate."""
        low, high = self.mesh.points[:, 0].min(), self.mesh.points[:, 0].max()
        xs = np.array(
            self.options.frames or np.round(low + (high - low) * np.array([0.1, 0.5, 0.9]))
        )
        xs = np.unique(xs[(xs > low + 0.5) & (xs < high - 0.5)])
        sections: list[list[Floats]] = [[] for _ in xs]
        for piece in (piece for patch in self.patches for piece in patch.smooth_pieces()):
            grid = lay_grid(piece, TEMPLATE_ERROR)
            for lines, contours in zip(
                sections, grid.contours(grid.points[..., 0], xs), strict=True
            ):
                for uv in (piece.evenly(contour, self._size / 1000) for contour in contours):
                    points = piece.surface.points(uv)
                    within = piece.contains(uv + 1e-6 * (uv.mean(axis=0) - uv))
                    lines += [
                        points[start:stop] for start, stop in runs(within) if stop - start > 1
                    ]
        sections = [
            [line[simplify(line, 0.02)] for line in join_ends(lines, self._size / 100)]
            for lines in sections
        ]
        return {float(x): lines for x, lines in zip(xs, sections, strict=True) if lines}
