"""Closing a shell into a solid: with caps on its open ends, or with lids and a mirror image."""

from dataclasses import replace
from itertools import pairwise

import numpy as np

from ..errors import InputError
from ..nurbs.arrays import Floats, cross, norm
from ..nurbs.curve import Curve
from ..nurbs.polyline import arc_lengths
from ..nurbs.skin import Skin, loop_to_centreplane, ruled_to_centreplane
from ..nurbs.surface import Surface
from ..units import place
from .cells import area_vector

#: Poles this close to a plane are in it.
EXACT = 1e-6


def close_half(surfaces: list[Surface], free: list[Curve]) -> Skin:
    """`free` has the shell's free edges, each running with the shell on its left."""
    left = [edge for edge in free if np.abs(edge.poles[:, 1]).max() > EXACT]
    flats, ruled = [], []
    while left:
        chain = _in_one_plane(left)
        left = [edge for edge in left if not any(edge is taken for taken in chain)]
        if np.ptp(np.concatenate([edge.poles[:, ::2] for edge in chain]), axis=0).max() < EXACT:
            continue  # It runs straight across, so it is the edge of the next lid.
        if _is_straight_from_the_side(chain):
            flats.append(loop_to_centreplane(chain))
        else:
            ruled += [ruled_to_centreplane(edge) for edge in chain]
    return Skin(surfaces + ruled, flats).with_mirror_image()


def _in_one_plane(edges: list[Curve]) -> list[Curve]:
    """The first edge, and those before and after it that make one flat lid with it."""
    chain = [edges[0]]
    for end in (-1, 0):
        while abs(chain[end].poles[end, 1]) > EXACT:
            joint = chain[end].poles[end]
            meeting = [
                e
                for e in edges
                if np.abs(e.poles[-1 - end] - joint).max() < 10 * EXACT and e not in chain
            ]
            if not meeting or not _is_straight_from_the_side(chain + meeting[:1]):
                break
            chain.insert(len(chain) if end else 0, meeting[0])
    return chain


def _is_straight_from_the_side(edges: list[Curve]) -> bool:
    poles = np.concatenate([edge.poles[:, ::2] for edge in edges])
    poles = poles - poles.mean(axis=0)
    return bool(np.abs(poles @ np.linalg.svd(poles, full_matrices=False)[2][1]).max() < EXACT / 20)


def plane_of(points: Floats, tolerance: float) -> tuple[Floats, float] | None:
    """A normal and a distance from the origin, if the points are that close to one plane."""
    normal = np.linalg.eigh(np.cov(points.T))[1][:, 0]
    heights = points @ normal
    return (normal, float(heights.mean())) if np.ptp(heights) <= tolerance else None


def rings_of(edges: list[Curve]) -> list[list[Curve]]:
    rings, left = [], list(edges)
    while left:
        ring = [left.pop(0)]
        while following := int(
            norm(np.array([e.poles[0] for e in ring[:1] + left]) - ring[-1].poles[-1]).argmin()
        ):
            ring.append(left.pop(following - 1))
        rings.append(ring)
    return rings


def capped(surfaces: list[Surface], rings: list[list[Curve]]) -> Skin:
    """With a flat face on each ring that lies in a plane, and straight lines across others."""
    flats, across = [], []
    for ring in rings:
        poles = np.concatenate([edge.poles for edge in ring])
        if not plane_of(poles, EXACT / 10):
            across += _ruled_cap(ring)
        elif norm(area_vector(poles)) > EXACT * np.ptp(poles, axis=0).max():
            flats.append(ring)
    return Skin(surfaces + across, flats)


def _ruled_cap(ring: list[Curve]) -> list[Surface]:
    """From one half of the ring to the other, which part at its two furthest corners."""
    if len(ring) == 1:
        ring = [
            ring[0].between(*ends)
            for ends in pairwise(np.linspace(ring[0].knots[0], ring[0].knots[-1], 3))
        ]
    corners = np.array([edge.poles[0] for edge in ring])
    first, last = sorted(divmod(int(norm(corners[:, None] - corners).argmax()), len(ring)))
    halves = ring[first:last], [edge.reversed() for edge in (ring[last:] + ring[:first])[::-1]]
    stops = []
    for half in halves:
        lengths = np.cumsum([0, *(arc_lengths(edge.poles)[-1] for edge in half)])
        stops.append(lengths / lengths[-1])
    marks = np.union1d(*stops)
    faces = []
    for low, high in pairwise(marks[np.diff(marks, prepend=-1) > 1e-9]):
        pair = []
        for half, own in zip(halves, stops, strict=True):
            index = int(np.searchsorted(own, (low + high) / 2)) - 1
            ends = np.interp([low, high], own[index : index + 2], half[index].knots[[0, -1]])
            pair.append(half[index].between(*ends))
        faces.append(ruled_between(*pair))
    facing = area_vector(np.concatenate([edge.poles for edge in ring]))
    for face in faces:
        points, du, dv = face.grid_frames(np.linspace(0.02, 0.98, 25), np.array([0.1, 0.9]))
        if (backwards := cross(du, dv) @ facing < 0).any():
            raise InputError(
                f"The open end at {place(points[backwards][0])} is too far from flat for a cap. "
                "Draw curves across it, or leave out --cap.",
                points[backwards][0],
            )
    return faces


def ruled_between(one: Curve, other: Curve) -> Surface:
    """Straight lines between any two curves, by the shares of their parameters."""
    degree = max(one.degree, other.degree)
    pair = [
        replace(curve, knots=((curve.knots - curve.knots[0]) / np.ptp(curve.knots)).round(11))
        for curve in (one.elevated(degree), other.elevated(degree))
    ]
    values = np.union1d(pair[0].knots, pair[1].knots)
    counts = np.array([(curve.knots == values[:, None]).sum(axis=1) for curve in pair])
    pair = [
        curve.with_knots(np.repeat(values, counts.max(axis=0) - own))
        for curve, own in zip(pair, counts, strict=True)
    ]
    weights = [np.ones(len(c.poles)) if c.weights is None else c.weights for c in pair]
    return Surface(
        (pair[0].knots, np.array([0.0, 0.0, 1.0, 1.0])),
        np.stack([curve.poles for curve in pair], axis=1),
        None if one.weights is other.weights is None else np.column_stack(weights),
    )
