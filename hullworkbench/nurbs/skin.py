"""The faces of a shape as arrays, and lids that close one side of a hull."""

from dataclasses import dataclass, field, replace
from itertools import pairwise
from typing import TypeVar

import numpy as np

from .arrays import Floats
from .curve import Curve
from .surface import Surface

Geometry = TypeVar("Geometry", Curve, Surface)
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


def moved(skin: Skin, matrix: Floats) -> Skin:
    """By a matrix of four by four, which may turn it and scale it evenly."""

    def own(part: Geometry) -> Geometry:
        return replace(part, poles=part.poles @ matrix[:3, :3].T + matrix[:3, 3])

    def loops(some: list[list[Curve]]) -> list[list[Curve]]:
        return [[*map(own, loop)] for loop in some]

    trimmed = [Trimmed(own(face.surface), loops(face.loops)) for face in skin.trimmed]
    return Skin([*map(own, skin.surfaces)], loops(skin.flats), trimmed, skin.bodies)


def together(*skins: Skin) -> Skin:
    return Skin(
        [surface for skin in skins for surface in skin.surfaces],
        [loop for skin in skins for loop in skin.flats],
        [face for skin in skins for face in skin.trimmed],
    )
