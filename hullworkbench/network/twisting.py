"""How the tangent plane turns about each stroke between its vertices.

The turn is counted from a frame that does not twist, as a surface's own frame does not along a
line of curvature. So the planes are exact on a sphere, a cone or any body of revolution. The
strokes through a vertex must also twist there as one surface can. That ties the whole network
together.
"""

import numpy as np
from scipy.interpolate import BSpline, CubicHermiteSpline, PchipInterpolator

from ..nurbs.arrays import Floats, cross, dot, subdivide, unit

#: In radians.
LARGEST_SWING = 0.6


class Twist:
    """Along one stroke, which has these normals at these places."""

    def __init__(self, curve: BSpline, places: Floats, normals: Floats) -> None:
        breaks = np.unique(curve.t)
        self.at = subdivide(breaks, np.full(len(breaks) - 1, 3))
        self.places, self.normals = places, normals
        slopes = curve(self.at, 1)
        self.tangents = tangents = unit(slopes)
        self._rough = rough = unit(cross(tangents, np.eye(3)[np.abs(tangents).argmin(axis=1)]))
        self._beside = beside = cross(tangents, rough)
        middles = unit(tangents[1:] + tangents[:-1])
        carried = rough[:-1] - 2 * dot(rough[:-1], middles)[:, None] * middles
        steps = np.arctan2(dot(carried, beside[1:]), dot(carried, rough[1:]))
        self._untwisted = np.append(0, np.cumsum(steps))
        known = np.abs(self.at - places[:, None]).argmin(axis=1)
        self.headings = tangents[known]
        ways = cross(normals, self.headings)
        turns = np.arctan2(dot(ways, beside[known]), dot(ways, rough[known]))
        self._turns = np.unwrap(turns - self._untwisted[known])
        #: At each place: how it bends towards the normal, how fast it twists, and over what length.
        self.bends = dot(curve(places, 2), normals) / dot(slopes[known], slopes[known])
        self.rates, self.reaches = np.zeros(len(places)), np.full(len(places), breaks[-1])
        if len(places) > 1:
            self.rates = PchipInterpolator(places, self._turns)(places, 1)
            gaps = np.diff(places)
            self.reaches = np.maximum(np.append(gaps, 0), np.append(0, gaps))

    def across(self) -> Floats:
        """The direction across the stroke, at each of `at`."""
        turns = self._turns
        if len(self.places) > 1:
            spline = CubicHermiteSpline(self.places, turns, self.rates)
            turns = spline(self.at.clip(self.places[0], self.places[-1]))
        angles = (self._untwisted + turns)[:, None]
        return np.cos(angles) * self._rough + np.sin(angles) * self._beside


def reconcile(twists: list[Twist], points: list[Floats]) -> None:
    """Set the rates at each vertex to those of the one surface that suits its strokes best."""
    normals, headings, bends, rates, reaches = (
        np.concatenate([getattr(twist, name) for twist in twists])
        for name in ("normals", "headings", "bends", "rates", "reaches")
    )
    # The two sides of a knuckle share a point, but not a normal.
    keys = np.hstack([np.concatenate(points), normals])
    firsts, owners = np.unique(keys, axis=0, return_index=True, return_inverse=True)[1:]
    owners = owners.ravel()
    first = headings[firsts][owners]
    angles = 2 * np.arctan2(dot(cross(first, headings), normals), dot(first, headings))
    # Euler's formulae, in the mean curvature and two terms for how it differs by direction.
    bending = np.column_stack([np.ones(len(angles)), np.cos(angles), np.sin(angles)])
    twisting = np.column_stack([np.zeros(len(angles)), -np.sin(angles), np.cos(angles)])
    system, load = np.zeros((len(firsts), 3, 3)) + 1e-9 * np.eye(3), np.zeros((len(firsts), 3))
    for rows, values in ((bending, bends), (twisting, rates)):
        np.add.at(system, owners, rows[:, :, None] * rows[:, None])
        np.add.at(load, owners, rows * values[:, None])
    shared = dot(twisting, np.linalg.solve(system, load[..., None])[owners, :, 0])
    # A change that would swing the plane far along an edge comes from a wrinkle at its vertex.
    change = shared - rates
    shared = rates + change / (1 + (change * reaches / LARGEST_SWING) ** 2)
    stops = np.cumsum([len(twist.places) for twist in twists])
    for twist, own in zip(twists, np.split(shared, stops[:-1]), strict=True):
        twist.rates = own
