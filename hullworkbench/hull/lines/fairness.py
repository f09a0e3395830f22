"""How fair a hull is: how often its waterlines and sections change their side of bending."""

from dataclasses import dataclass

import numpy as np

from ...nurbs.arrays import Floats, Ints, expand
from ...nurbs.meshing import lay_grid
from ...nurbs.patch import Patch, extent
from ...nurbs.slicing import slices

#: As shares of the depth and of the length: where the lines are cut, and where each is sampled.
WATERLINES, ALONG_WATERLINE = np.linspace(0.03, 0.85, 11), np.linspace(0.06, 0.94, 177)
SECTIONS, ALONG_SECTION = np.linspace(0.075, 0.925, 18), np.linspace(0.02, 0.88, 87)
#: In lengths: a bend of larger radius is passed over, on a waterline and on a section.
GENTLEST = (5.0, 1.0)


@dataclass(frozen=True, eq=False)
class Fairness:
    """The points (x, y, z) at which a line changes its side of bending."""

    on_waterlines: Floats
    on_sections: Floats

    def __str__(self) -> str:
        return (
            f"Inflections: {len(self.on_waterlines)} on {len(WATERLINES)} waterlines, "
            f"and {len(self.on_sections)} on {len(SECTIONS)} sections."
        )


def fairness_of(patches: list[Patch], box: Floats | None = None) -> Fairness:
    """Of any hull's faces. Two hulls are cut alike if they are given the same `box`.

    That is the lowest (x, y, z) and the highest.
    """
    sides = _Sides(patches)
    low, high = sides.box if box is None else box
    size = high - low
    found = []
    for axis, levels, places, gentlest in (
        (2, WATERLINES, ALONG_WATERLINE, GENTLEST[0]),
        (0, SECTIONS, ALONG_SECTION, GENTLEST[1]),
    ):
        along = 2 - axis
        levels, places = low[axis] + size[axis] * levels, low[along] + size[along] * places
        y = sides.half_breadths(axis, levels, places)
        step = places[1] - places[0]
        bends = np.diff(y, 2) / step**2 / (1 + ((y[:, 2:] - y[:, :-2]) / (2 * step)) ** 2) ** 1.5
        line, place = _changes_of_side(bends, 1 / (gentlest * size[0]))
        points = np.column_stack([levels[line], y[line, place + 1], places[place + 1]])
        found.append(points[:, ::-1] if axis == 2 else points)
    return Fairness(*found)


def _changes_of_side(bends: Floats, least: float) -> tuple[Ints, Ints]:
    """The line and the place of each. A line that leaves the hull starts afresh."""
    line, place = np.nonzero(np.abs(np.nan_to_num(bends)) > least)
    stretch = np.cumsum(np.isnan(bends), axis=1)[line, place]
    changes = (np.diff(bends[line, place] > 0)) & (np.diff(line) == 0) & (np.diff(stretch) == 0)
    return line[1:][changes], (place[1:] + place[:-1])[changes] // 2


class _Sides:
    """A coarse mesh finds where to look; the figures come from the surfaces themselves."""

    def __init__(self, patches: list[Patch]) -> None:
        self._patches = [piece for patch in patches for piece in patch.smooth_pieces()]
        self._length = extent(self._patches)
        corners = []
        for index, patch in enumerate(self._patches):
            mesh = lay_grid(patch, 5e-5 * self._length).mesh()
            rows = np.column_stack([mesh.points, mesh.uv, np.full(len(mesh.uv), index)])
            corners.append(rows[mesh.triangles])
        self._corners = np.concatenate(corners)
        points = self._corners[..., :3].reshape(-1, 3)
        self.box = np.array([points.min(axis=0), points.max(axis=0)])

    def half_breadths(self, axis: int, levels: Floats, places: Floats) -> Floats:
        """The widest that the hull is at each place on each line, or NaN where it is not."""
        along = 2 - axis
        cuts = slices(self._corners, axis, levels)
        segments = np.concatenate(cuts)
        first, stop = np.searchsorted(places, np.sort(segments[..., along]).T)
        segment, rank = expand(stop - first)
        line = np.repeat(np.arange(len(levels)), [len(cut) for cut in cuts])[segment]
        place = first[segment] + rank
        start, end = segments[segment].swapaxes(0, 1)
        share = (places[place] - start[:, along]) / (end - start)[:, along]
        rows = start + share[:, None] * (end - start)
        owners = rows[:, 5].round().astype(int)
        for index in np.unique(owners):
            rows[owners == index, 1] = self._on_surface(self._patches[index], rows[owners == index])
        found = np.zeros((len(levels), len(places)))
        np.maximum.at(found, (line, place), np.abs(rows[:, 1]))
        return np.where(found > 1e-5 * self._length, found, np.nan)

    def _on_surface(self, patch: Patch, rows: Floats) -> Floats:
        """Newton's method for the y at each x and z. A level face keeps that of the mesh."""
        uv = rows[:, 3:5]
        for _ in range(6):
            points, du, dv = patch.surface.frames(np.clip(uv, *patch.surface.domain))
            miss = (rows[:, :3] - points)[:, ::2]
            area = du[:, 0] * dv[:, 2] - du[:, 2] * dv[:, 0]
            step = (
                np.column_stack(
                    [
                        miss[:, 0] * dv[:, 2] - miss[:, 1] * dv[:, 0],
                        du[:, 0] * miss[:, 1] - du[:, 2] * miss[:, 0],
                    ]
                )
                / np.where(np.abs(area) > 1e-12, area, np.inf)[:, None]
            )
            uv = np.clip(uv, *patch.surface.domain) + step
        # Just past a seam, the face is carried on along its tangent.
        y = points[:, 1] + du[:, 1] * step[:, 0] + dv[:, 1] * step[:, 1]
        return np.where(np.abs(miss).max(axis=1) < 2e-4 * self._length, y, rows[:, 1])
