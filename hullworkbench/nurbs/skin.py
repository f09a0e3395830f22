"""The faces of a shape as arrays, and lids that close one side of a hull."""

from dataclasses import dataclass, field, replace
from itertools import pairwise

import numpy as np

from .curve import Curve
from .surface import Surface

MIRROR = np.array([1.0, -1.0, 1.0])
ONTO_CENTREPLANE = np.array([1.0, 0.0, 1.0])


@dataclass(frozen=True, eq=False)
class Trimmed:
    surface: Surface
    #: Curves on the surface: the outer loop anticlockwise, and then any holes clockwise.
    loops: list[list[Curve]]


@dataclass(frozen=True, eq=False)
class Skin:
    """Faces that are to be sewn along their edges."""

    surfaces: list[Surface]
    #: Each flat face as the closed loop of its edges.
    flats: list[list[Curve]]
    trimmed: list[Trimmed] = field(default_factory=list)
    #: How many separate solids the faces enclose, as the two hulls of a catamaran.
    bodies: int = 1

    def with_mirror_image(self) -> "Skin":
        surfaces = [replace(surface, poles=surface.poles * MIRROR) for surface in self.surfaces]
        flats = [[replace(edge, poles=edge.poles * MIRROR) for edge in loop] for loop in self.flats]
        return Skin(self.surfaces + surfaces, self.flats + flats, bodies=self.bodies)


def loop_to_centreplane(edges: list[Curve]) -> list[Curve]:
    start, end = edges[0].poles[0], edges[-1].poles[-1]
    way_back = [end, end * ONTO_CENTREPLANE, start * ONTO_CENTREPLANE, start]
    return edges + [Curve.line(a, b) for a, b in pairwise(way_back) if np.abs(a - b).max() > 1e-6]


def ruled_to_centreplane(edge: Curve) -> Surface:
    return ruled(edge, replace(edge, poles=edge.poles * ONTO_CENTREPLANE))


def ruled(edge: Curve, other: Curve) -> Surface:
    """Straight lines between two curves with the same knots and weights."""
    weights = None if edge.weights is None else np.column_stack([edge.weights] * 2)
    return Surface(
        (edge.knots, np.array([0.0, 0.0, 1.0, 1.0])),
        np.stack([edge.poles, other.poles], axis=1),
        weights,
    )
