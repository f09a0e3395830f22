"""The share of a part that is to be cut: some of its faces, what lies in a boundary, or both."""

from collections.abc import Callable
from dataclasses import dataclass, field

import numpy as np
from scipy.spatial import cKDTree

from ..nurbs.arrays import Floats, Mask
from ..nurbs.polyline import inside
from .envelope import Envelope
from .part import Workpiece
from .tools import Box

#: A ball this close to a face counts as finishing it.
TOUCHING = 0.05
Wanted = Callable[[Floats], Mask]


@dataclass(frozen=True, eq=False)
class Area:
    faces: Workpiece | None = None
    #: Closed lines in plan, within which the tool's axis stays. One inside another is a hole.
    loops: list[Floats] = field(default_factory=list)
    #: Points of the part. If there are any, only what lies within `reach` of them is cut.
    spots: Floats | None = None
    reach: float = 0.0
    #: Whether stock stands round the region, so that no tool may leave it.
    is_framed: bool = False

    @property
    def is_whole(self) -> bool:
        return not (self.faces or self.loops or self.is_framed) and self.spots is None

    def encloses(self, points: Floats) -> Mask:
        return inside(self.loops, points[:, :2]) if self.loops else np.ones(len(points), bool)

    def for_ball(self, touching: float, radius: float, region: Box) -> Wanted:
        """Whether a ball with its centre at each point does work that is wanted.

        Its centre is `touching` from a face that it finishes.
        """
        faces = self.faces and Envelope(self.faces, touching + TOUCHING, TOUCHING / 4, region)
        tree = None if self.spots is None else cKDTree(self.spots)

        def is_wanted(centres: Floats) -> Mask:
            wanted = self.encloses(centres) & (region.beyond(centres) < radius + 1e-6)
            if self.is_framed:
                wanted &= region.covers(centres, -radius)
            if faces:
                wanted &= faces.heights(centres) >= centres[:, 2]
            if tree:
                wanted &= np.isfinite(
                    tree.query(centres, distance_upper_bound=radius + self.reach)[0]
                )
            return wanted

        return is_wanted

    def for_roughing(self, nodes: Floats, reach: float, region: Box) -> Mask:
        """Whether the axis of a roughing tool is wanted over each node."""
        wanted = self.encloses(nodes) & (region.covers(nodes) | (not self.is_framed))
        if self.faces:
            near = Envelope(self.faces, reach, reach / 100, region)
            wanted &= np.isfinite(near.heights(nodes))
        return wanted

    def floor(self) -> float:
        return float(self.faces.outline[..., 2].min()) if self.faces else -np.inf
