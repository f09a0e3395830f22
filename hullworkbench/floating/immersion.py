"""What lies under a waterplane at any heel and trim, by the divergence theorem."""

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ..nurbs.arrays import Floats, Ints, norm
from ..nurbs.mesh import area_vectors
from ..nurbs.slicing import clip_below
from .closing.envelope import Envelope

#: Triangles are summed beforehand in clusters of this many neighbours.
CLUSTER = 24


@dataclass(frozen=True, eq=False)
class Waterplane:
    """In radians: a positive heel dips the side at -y, and a positive pitch the end at -x."""

    point: Floats
    heel: float = 0.0
    pitch: float = 0.0

    @cached_property
    def axes(self) -> Floats:
        """Ahead, to port and up as the water has them, each a row in the shape's axes."""
        sin, cos = math.sin(self.heel), math.cos(self.heel)
        rise, run = math.sin(self.pitch), math.cos(self.pitch)
        return np.array(
            [[run, -rise * sin, -rise * cos], [0, cos, -sin], [rise, run * sin, run * cos]]
        )

    def local(self, points: Floats) -> Floats:
        return ((points.reshape(-1, 3) - self.point) @ self.axes.T).reshape(points.shape)

    def placed(self, local: Floats) -> Floats:
        return (local.reshape(-1, 3) @ self.axes + self.point).reshape(local.shape)

    def z_at(self, x: float, y: float) -> float:
        up = self.axes[2]
        return float(self.point[2] - up[:2] @ ([x, y] - self.point[:2]) / up[2])


@dataclass(frozen=True, eq=False)
class Immersion:
    plane: Waterplane
    #: The integrals of the products of x, y, z and 1 over the wetted surface, seen from above.
    #: They are in the waterplane's axes.
    moments: Floats

    @property
    def volume(self) -> float:
        return float(self.moments[2, 3])

    @property
    def area(self) -> float:
        return float(-self.moments[3, 3])

    @property
    def buoyancy(self) -> Floats:
        """Its centre, in the shape's axes."""
        return self.plane.placed(self.moments[2, :3] * [1, 1, 0.5] / self.volume)

    @property
    def flotation(self) -> Floats:
        """The centre of the waterplane's area."""
        return self.plane.placed(self.moments[3, :3] * [1, 1, 0] / self.moments[3, 3])

    @property
    def metacentric_radii(self) -> Floats:
        """The longitudinal BM and the transverse."""
        inertia = self.moments[3, :2] ** 2 / self.moments[3, 3] - self.moments.diagonal()[:2]
        return inertia / self.volume


class Floater:
    """An envelope that is quick to immerse: only clusters that the water cuts are looked into."""

    def __init__(self, envelope: Envelope) -> None:
        self.envelope, self._origin = envelope, envelope.middle
        corners = envelope.corners - self._origin
        order = _neighbours_together(corners, envelope.high - envelope.low)
        corners = corners[np.pad(order, (0, -len(order) % CLUSTER), "edge")]
        corners[len(order) :] = corners[-1, 0]
        self._clusters = corners.reshape(-1, CLUSTER, 3, 3)
        columns = self._clusters.reshape(len(self._clusters), -1, 3).transpose(1, 0, 2).copy()
        low, high = columns.min(axis=0), columns.max(axis=0)
        self._middles, self._reaches = (low + high) / 2, (high - low) / 2
        batches = np.array_split(self._clusters, len(low) // 200 + 1)
        self._moments = np.concatenate([_moments(batch, slice(3)) for batch in batches])
        self._moments = self._moments.reshape(len(low), -1)
        self.volume = float(self._moments.sum(axis=0).reshape(3, 4, 4)[2, 2, 3])

    def immersed(self, plane: Waterplane) -> Immersion:
        axes, shift = plane.axes, plane.axes @ (self._origin - plane.point)
        heights, reaches = self._middles @ axes[2] + shift[2], self._reaches @ np.abs(axes[2])
        is_under = heights + reaches < 0
        motion = np.eye(4)
        motion[:3, :3], motion[:3, 3] = axes, shift
        whole = (axes[2] @ (is_under @ self._moments).reshape(3, 16)).reshape(4, 4)
        cut = self._clusters[~is_under & (heights < reaches)].reshape(-1, 3) @ axes.T + shift
        wet = clip_below(cut.reshape(-1, 3, 3), 2, 0.0)[0]
        return Immersion(plane, motion @ whole @ motion.T + moments_of(wet))

    def span(self, plane: Waterplane) -> tuple[float, float]:
        """Heights above the plane between which the whole shape lies."""
        heights = (self._middles + self._origin - plane.point) @ plane.axes[2]
        reaches = self._reaches @ np.abs(plane.axes[2])
        return float((heights - reaches).min()), float((heights + reaches).max())


def wetted(envelope: Envelope, plane: Waterplane) -> tuple[Floats, Floats, float]:
    """The triangles under water and the waterline, in the water's axes, and the volume's error."""
    slack = np.repeat(envelope.slack, 3).reshape(-1, 3, 1)
    # A deck at the very height of the water stays dry.
    wet, waterline = clip_below(
        np.concatenate([plane.local(envelope.corners), slack], axis=2), 2, -1e-9 * envelope.size
    )
    error = float(norm(area_vectors(wet[..., :3])) @ wet[:, 0, 3])
    return wet[..., :3], waterline[..., :3], error


def moments_of(wet: Floats) -> Floats:
    return _moments(wet[None], slice(2, 3))[0, 0]


def _moments(clusters: Floats, directions: slice) -> Floats:
    """Over a triangle, the mean of v v' is a twelfth of that sum over its corners and their sum."""
    count, size = clusters.shape[:2]
    nodes = np.ones((count, 4, size, 4))
    nodes[:, :3, :, :3] = clusters.swapaxes(1, 2)
    nodes[:, 3] = nodes[:, 0] + nodes[:, 1] + nodes[:, 2]
    rows = nodes.reshape(count, 4 * size, 4)
    areas = area_vectors(clusters.reshape(-1, 3, 3)).T[directions] / 12
    weights = np.tile(areas.reshape(len(areas), count, size), 4)
    return np.stack([(rows * own[..., None]).swapaxes(1, 2) @ rows for own in weights], axis=1)


def _neighbours_together(corners: Floats, size: Floats) -> Ints:
    """Morton's order, in cells that are long, since the water lies nearly along the length."""
    shares = (corners[:, 0] + corners[:, 1] + corners[:, 2]) / (3 * size) + 0.5
    x, y, z = np.clip(shares * [16, 256, 256], 0, [15, 255, 255]).astype(int).T
    spread = np.sum([(np.arange(256) >> bit & 1) << 3 * bit for bit in range(8)], axis=0)
    return np.argsort(spread[x << 4] | spread[y] << 1 | spread[z] << 2)
