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
    volume: float
    #: The centre of that volume, in the shape's axes.
    buoyancy: Floats
    area: float
    #: The centre of that area, and its second moments about that, ahead and to port.
    flotation: Floats
    inertia: Floats

    @classmethod
    def of(cls, plane: Waterplane, moments: Floats) -> "Immersion":
        """From the integrals of the products of x, y, z and 1 over the wetted surface.

        They are in the water's axes, and the surface is seen from above.
        """
        volume, area = float(moments[2, 3]), float(-moments[3, 3])
        buoyancy = moments[2, :3] * [1, 1, 0.5] / (volume or 1)
        centre = -moments[3, :2] / (area or 1)
        inertia = -moments[:2, :2] - area * centre * centre[:, None]
        flotation = plane.point + centre @ plane.axes[:2]
        return cls(plane, volume, plane.placed(buoyancy), area, flotation, inertia)

    @property
    def metacentric_radii(self) -> Floats:
        """The longitudinal BM and the transverse."""
        return self.inertia.diagonal() / self.volume

    def nudged(self, volume: float, pitch: float) -> "Immersion":
        """With a little more volume and pitch, as if her sides were upright at the waterline."""
        axes, heel = self.plane.axes, self.plane.heel
        point = self.flotation + axes[2] * volume / self.area
        layer = volume * ((self.flotation + point) / 2 - self.buoyancy)
        wedge = -pitch * self.inertia[0] @ axes[:2]
        buoyancy = self.buoyancy + (layer + wedge) / (self.volume + volume)
        plane = Waterplane(point, heel, self.plane.pitch + pitch)
        return Immersion(plane, self.volume + volume, buoyancy, self.area, point, self.inertia)


class Floater:
    """An envelope that is quick to immerse: only clusters that the water cuts are looked into."""

    def __init__(self, envelope: Envelope) -> None:
        self.envelope, self._origin = envelope, envelope.middle
        columns = np.ascontiguousarray(envelope.corners.T) - self._origin[:, None, None]
        order = _neighbours_together(columns.mean(axis=1), envelope.high - envelope.low)
        columns = columns.take(np.pad(order, (0, -len(order) % CLUSTER), "edge"), axis=2)
        columns[..., len(order) :] = columns[:, :1, -1:]
        #: By coordinate, corner, cluster and triangle.
        self._clusters = columns.reshape(3, 3, -1, CLUSTER)
        low, high = self._clusters.min(axis=1).min(axis=2), self._clusters.max(axis=1).max(axis=2)
        self._middles, self._reaches = (low + high) / 2, (high - low) / 2
        batches = np.array_split(self._clusters, low.shape[1] // 100 + 1, axis=2)
        moments = np.concatenate([_from_each_side(batch) for batch in batches])
        self._moments = moments.reshape(len(moments), -1)
        self.volume = float(moments[:, 2, 2, 3].sum())
        #: Cracks between faces show as a volume that differs with the way it is summed.
        self.leakage = abs(float(moments[:, 1, 1, 3].sum()) - self.volume)

    def immersed(self, plane: Waterplane) -> Immersion:
        axes, shift = plane.axes, plane.axes @ (self._origin - plane.point)
        heights, reaches = axes[2] @ self._middles + shift[2], np.abs(axes[2]) @ self._reaches
        is_under = heights + reaches < 0
        motion = np.eye(4)
        motion[:3, :3], motion[:3, 3] = axes, shift
        whole = (axes[2] @ (is_under @ self._moments).reshape(3, 16)).reshape(4, 4)
        cut = self._clusters.take(np.flatnonzero(~is_under & (heights < reaches)), axis=2)
        local = (axes @ cut.reshape(3, -1) + shift[:, None]).reshape(3, 3, -1)
        return Immersion.of(plane, motion @ whole @ motion.T + _moments_below(local))

    def span(self, plane: Waterplane) -> tuple[float, float]:
        """Heights above the plane between which the whole shape lies."""
        up = plane.axes[2]
        heights = up @ self._middles + up @ (self._origin - plane.point)
        reaches = np.abs(up) @ self._reaches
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
    return _seen_from_above(np.ascontiguousarray(wet.T))


def _moments_below(columns: Floats) -> Floats:
    """A triangle that the water cuts is its wet tip, or the whole of it less its dry tip."""
    is_wet = columns[2] < 0
    count = is_wet.sum(axis=0)
    cut = np.flatnonzero((count == 1) | (count == 2))
    is_tip_wet = count[cut] == 1
    tip = (is_wet[1, cut] == is_tip_wet) + 2 * (is_wet[2, cut] == is_tip_wet)
    # A dry tip runs the other way round, which takes it away.
    corners = (tip + np.array([[0], [1], [2]]) * np.where(is_tip_wet, 1, 2)) % 3
    tips = columns.reshape(3, -1).take(corners * len(count) + cut, axis=1)
    sides = tips[:, 1:] - tips[:, :1]
    tips[:, 1:] = tips[:, :1] - sides * (tips[2, 0] / sides[2])
    return _seen_from_above(np.concatenate([columns.compress(count > 1, axis=2), tips], axis=2))


def _seen_from_above(columns: Floats) -> Floats:
    (x0, x1, x2), (y0, y1, y2) = columns[:2]
    nodes = _nodes(columns)
    weighted = nodes * ((x1 - x0) * (y2 - y0) - (y1 - y0) * (x2 - x0))
    return weighted.reshape(4, -1) @ nodes.reshape(4, -1).T / 24


def _from_each_side(clusters: Floats) -> Floats:
    """The moments of each cluster, seen along x, along y and along z."""
    (ax, ay, az), (bx, by, bz) = (clusters[:, corner] - clusters[:, 0] for corner in (1, 2))
    areas = np.stack([ay * bz - az * by, az * bx - ax * bz, ax * by - ay * bx], axis=1) / 24
    nodes = _nodes(clusters).transpose(2, 0, 1, 3).reshape(len(areas), 1, 4, -1)
    return (nodes * np.tile(areas, 4)[:, :, None]) @ nodes.swapaxes(2, 3)


def _nodes(columns: Floats) -> Floats:
    """Over a triangle, the mean of v v' is a twelfth of its sum at the corners and at their sum."""
    nodes = np.empty((4, 4, *columns.shape[2:]))
    nodes[:3, :3], nodes[3, :3] = columns, 1
    nodes[:, 3] = nodes[:, 0] + nodes[:, 1] + nodes[:, 2]
    return nodes


def _neighbours_together(centres: Floats, size: Floats) -> Ints:
    """Morton's order, in cells that are long, since the water lies nearly along the length."""
    x, y, z = np.clip(256 * (centres / size[:, None] + 0.5), 0, 255).astype(int)
    spread = np.sum([(np.arange(256) >> bit & 1) << 3 * bit for bit in range(8)], axis=0)
    return np.argsort(spread[x & 0xF0] | spread[y] << 1 | spread[z] << 2)
