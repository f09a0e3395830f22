"""From the first surface that is near enough to the offsets, to a fair and closed hull."""

from dataclasses import dataclass, replace

import numpy as np
from scipy.spatial import cKDTree

from ...errors import ToleranceError
from ...nurbs.arrays import Floats, norm
from ...nurbs.deviation import Deviation
from ...nurbs.fitting import design_matrix
from ...nurbs.projection import project
from ...nurbs.surface import Surface
from ..fitted import Fitted
from ..stations.pieces import Trust
from .convex import ConvexPart, hollows_left
from .expansion import Chart
from .flats import find_flats, parallel_bodies
from .folds import find_folds
from .freedom import Freedom, prismatic
from .net import Net
from .restraints import pole_bounds
from .skin import close_hull, faces_of
from .waves import without_waves

#: In girths: how far round a fault the first fit is kept, attempt by attempt.
HELD_RADII = (0.0, 0.02, 0.06, 0.0)
#: In girths: an offset that is moved further needs a new first fit.
LARGEST_MOVE = 0.01
#: In gaps between stations, and between usual waterlines.
GUIDES_DROPPED = 2


@dataclass(frozen=True, eq=False)
class FirstFit:
    net: Net
    chart: Chart
    surface: Surface
    #: The parameters of the net's points on the surface.
    uv: Floats
    #: From here on, the net's points are guides between the stations.
    first_guide: int
    #: Half breadths count from this.
    siding: float
    tolerance: float

    def following(self, before: Floats, after: Floats) -> Fitted | None:
        """The hull once a few offsets have moved, if bending it a little is enough."""
        before, after = (
            np.abs(p * [0, 1, 0]) + p * [1, 0, 1] - [0, self.siding, 0] for p in (before, after)
        )
        gaps, nodes = cKDTree(self.net.points).query(before)
        moves = norm(after - self.surface.points(self.uv[nodes]))
        is_inner = (nodes >= len(self.net.borders)) & (after[:, 1] > 0) & (gaps < 1e-6)
        is_small = (moves < LARGEST_MOVE * self.net.girth) & (after[:, 0] == before[:, 0])
        if not (is_inner & is_small).all():
            return None
        points, uv, surface = self.net.points.copy(), self.uv.copy(), self.surface
        points[nodes] = after
        uv[nodes] = project(surface, after, uv[nodes], (*(b[nodes] for b in self.chart.bounds()),))[
            0
        ]
        for node in nodes[moves > self.tolerance]:
            surface = _with_room_for(surface, node, self.net, uv)
        # The guides beside a moved offset were drawn through its old place.
        stations = np.sort([uv[section, 0].mean() for section in self.net.sections])
        reach = GUIDES_DROPPED * np.array([np.diff(stations).max(), 0.08])
        is_beside = (np.abs(uv[:, None] - uv[nodes]) < reach).all(axis=2).any(axis=1)
        kept = ~is_beside | (np.arange(len(uv)) < self.first_guide)
        net = replace(self.net, points=points[kept], trust=self.net.trust[kept])
        chart = replace(self.chart, uv=self.chart.uv[kept])
        return replace(self, net=net, chart=chart, surface=surface, uv=uv[kept]).finished_at_once()

    def finished_at_once(self) -> Fitted | None:
        try:
            return self.finished(HELD_RADII[:1])
        except ToleranceError:
            return None

    def finished(self, radii: tuple[float, ...] = HELD_RADII) -> Fitted:
        net, chart, tolerance = self.net, self.chart, self.tolerance
        is_offset = net.trust == Trust.OFFSET
        offsets, uv = net.points[is_offset], self.uv[is_offset]
        flats, parallel = find_flats(net, tolerance), parallel_bodies(net, chart, tolerance)
        design = design_matrix(self.surface, self.uv)
        bounds = pole_bounds(net, chart, self.surface, tolerance, flats, design)
        freedom = Freedom.of(self.surface, chart, bounds, parallel)
        rows = np.column_stack([net.points, self.uv])
        aims = rows[is_offset & (net.points[:, 1] > 0)], rows[self.first_guide :]
        convex = ConvexPart.of(net, self.uv, tolerance)
        for radius in radii:
            surface = without_waves(
                self.surface, chart, freedom, convex, *aims, tolerance, net.girth
            )
            surface = prismatic(surface, parallel)
            distances = project(surface, offsets, uv, precision=tolerance / 1000)[1]
            # The moves were worked out as if they were small, which they may not be everywhere.
            faults = np.vstack(
                [find_folds(faces_of(surface, chart), tolerance), uv[distances > tolerance]]
            )
            if not len(faults):
                break
            freedom = freedom.holding(self.surface, faults, radius)
        else:
            surface, distances = self.surface, project(self.surface, offsets, uv)[1]
        out = np.array([0, self.siding, 0])
        surface = replace(surface, poles=surface.poles + out)
        skin = close_hull(surface, chart, self.siding > 0)
        deviation = Deviation(offsets + out, distances)
        return Fitted(
            surface,
            skin,
            deviation,
            flaws=hollows_left(surface, chart, convex, tolerance),
            is_intricate=len(chart.sides) > 4,
            refit=self.following,
        ).within(tolerance)


def _with_room_for(surface: Surface, node: int, net: Net, uv: Floats) -> Surface:
    """With knots at an offset and its neighbours on the station, so that it can move alone."""
    section = next(nodes for nodes in net.sections if node in nodes)
    offsets = section[net.trust[section] == Trust.OFFSET]
    place = int(np.flatnonzero(offsets == node)[0])
    v = uv[offsets[max(place - 2, 0) : place + 3], 1]
    is_far = np.abs(v[:, None] - surface.knots[1]).min(axis=1) > np.ptp(v) / 10
    return surface.with_knots(1, np.unique(v[is_far]))
