"""The part of a hull whose sections must be convex, because those of its offsets are."""

from dataclasses import dataclass, replace

import numpy as np

from ...nurbs.arrays import Floats, Mask, cross, norm, unit
from ...nurbs.displacement import Rows, Samples
from ...nurbs.surface import Surface
from ...units import MM, position
from ..stations.convexity import hollows
from ..stations.pieces import Trust
from .expansion import Chart
from .net import Net

#: As a share of the tolerance: a station that is no hollower counts as straight.
STRAIGHT = 0.25
LEVELS = 200
#: The least upward part of a floor's inward normal.
FLOOR = 0.8
#: The points along the length and round the girth at which a finished hull is measured.
MEASURED = (360, 100)


@dataclass(frozen=True, eq=False)
class ConvexPart:
    xs: Floats
    #: By station, and by even steps of v.
    is_convex: Mask

    @classmethod
    def of(cls, net: Net, uv: Floats, tolerance: float) -> "ConvexPart":
        xs, station = np.unique(
            [net.points[s, 0].mean().round(3) for s in net.sections], return_inverse=True
        )
        found, levels = np.zeros((len(xs), LEVELS), bool), (np.arange(LEVELS) + 0.5) / LEVELS
        for section, index in zip(net.sections, station, strict=True):
            is_given = net.trust[section] == Trust.OFFSET
            is_given[[0, -1]] = True
            nodes = section[is_given]
            is_taut = np.pad(hollows(net.points[nodes, 1:]) <= STRAIGHT * tolerance, 1, "edge")
            # The side of bending changes somewhere next to a hollow, so that place is left out.
            is_sure = is_taut[:-2] & is_taut[1:-1] & is_taut[2:]
            v = np.maximum.accumulate(uv[nodes, 1])
            found[index] = (np.interp(levels, v, is_sure) == 1) & ((station == index).sum() == 1)
        return cls(xs, found)

    def holds(self, x: Floats, v: Floats) -> Mask:
        """Whether the stations on both sides are convex at that v."""
        after = np.searchsorted(self.xs, x)
        level = np.minimum(v * LEVELS, LEVELS - 1).astype(int)
        padded = np.pad(self.is_convex, ((1, 1), (0, 0)), "edge")
        return padded[after, level] & padded[after + 1, level]


def above_the_keel(surface: Surface, samples: Samples) -> Rows:
    """The height of each sample of the floor over the keel at its x. Zero on the sides."""
    keel = surface.grid_frames(np.linspace(0, surface.knots[0][-1], 1000), np.zeros(1))[0][:, 0]
    (x, _, z), up = np.moveaxis(samples.points, -1, 0), samples.normals[..., 2]
    is_floor = (up > FLOOR) & (x > keel[0, 0]) & (x < keel[-1, 0])
    heights = z - np.interp(x, np.maximum.accumulate(keel[:, 0]), keel[:, 2])
    return replace(samples.heights.times(up * is_floor), start=heights * is_floor)


def hollow_depths(grid: Floats, is_convex: Mask) -> Floats:
    """How deep each point of a grid over u and v lies in a hollow of its section.

    Only the points that should be convex count. The grid's lines are not sections, so it is cut.
    """
    xs = np.maximum.accumulate(grid[..., 0]).T
    cuts = xs[len(xs) // 2, ::3]
    values = np.dstack([grid[..., 1:], is_convex]).transpose(1, 2, 0)
    sections = np.array(
        [
            [np.interp(cuts, x, own, 0, 0) for own in line]
            for x, line in zip(xs, values, strict=True)
        ]
    ).transpose(2, 0, 1)
    depths = np.zeros(sections.shape[:2])
    for section, found in zip(sections, depths, strict=True):
        if (counts := section[:, 2] == 1).sum() > 2:
            found[counts] = hollows(section[counts, :2])
    lines = [np.interp(x, cuts, own) for x, own in zip(xs, depths.T, strict=True)]
    return np.transpose(lines) * is_convex


def hollows_left(
    surface: Surface, chart: Chart, convex: ConvexPart, tolerance: float
) -> tuple[str, ...]:
    """A warning, if the fairing has left a hollow that the offsets do not have."""
    u, v = ((np.arange(n) + 0.5) / n * size for n, size in zip(MEASURED, chart.size, strict=True))
    grid, du, dv = surface.grid_frames(u, v)
    uv = np.stack(np.meshgrid(u, v, indexing="ij"), axis=-1)
    is_hull = chart.holds(uv.reshape(-1, 2)).reshape(MEASURED)
    depths = hollow_depths(grid, convex.holds(grid[..., 0], uv[..., 1]) & is_hull)
    # A section cuts a blunt end at a slant, which makes its hollows look deeper than they are.
    depths *= norm(unit(cross(du, dv))[..., 1:])
    if depths.max() <= tolerance:
        return ()
    return (
        f"The hull has a hollow of {MM(depths.max()):.3g} near "
        f"{position(grid.reshape(-1, 3)[depths.argmax()])}, though the stations on both sides are "
        "convex. A station there would take it out.",
    )
