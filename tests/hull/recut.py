"""Offsets cut from a known surface, and how far that surface lies from their fit."""

import numpy as np
from scipy.spatial import cKDTree

from hullworkbench.hull.lines.plan import half_breadth
from hullworkbench.hull.offsets import Offsets
from hullworkbench.nurbs.arrays import norm, unit
from hullworkbench.nurbs.mesh import area_vectors
from hullworkbench.nurbs.polyline import arc_lengths, resample, simplify
from hullworkbench.nurbs.projection import project
from hullworkbench.nurbs.slicing import chain, clip_below, slices


def shell_of(corners):
    """The triangles of one side, without the deck, and the segments of their centreline."""
    if corners[..., 1].max() < -corners[..., 1].min() / 2:
        corners = corners * [1, -1, 1]
    heights = corners[..., 2].mean(axis=1)
    is_high = heights > heights.min() + 0.85 * np.ptp(heights)
    corners = corners[~(is_high & (np.abs(unit(area_vectors(corners))[:, 2]) > 0.98))]
    side, centreline = clip_below(corners * [1, -1, 1], 1, -2e-6 * np.ptp(corners[..., 0]))
    return side * [1, -1, 1], centreline


def cut_offsets(side, centreline, first, last, crowding, count=41):
    """Stations of 30 points from one share of the length to another, and the profile.

    A `crowding` of 0 spaces the stations evenly, and one of 1 by the cosine.
    """
    length = np.ptp(side[..., 0])
    profile = []
    for line in chain(centreline, length * 2e-3):
        kept = line[simplify(line, length * 1e-5)]
        lengths = arc_lengths(kept)
        profile.append(resample(kept, np.union1d(lengths, np.arange(0, lengths[-1], length / 100))))
    even = np.linspace(0, 1, count)
    shares = first + (last - first) * (even + crowding * ((1 - np.cos(np.pi * even)) / 2 - even))
    stations = []
    for cut in slices(side, 0, side[..., 0].min() + length * shares):
        lines = [
            line for line in chain(cut, length * 1e-3) if arc_lengths(line)[-1] > length * 5e-4
        ]
        lines = [line if line[0, 2] < line[-1, 2] else line[::-1] for line in lines]
        girth = sum(arc_lengths(line)[-1] for line in lines)
        for line in sorted(lines, key=lambda line: line[0, 2]):
            own = arc_lengths(line)[-1]
            points = resample(line, np.linspace(0, own, max(round(30 * own / girth), 5)))
            points[points[:, 1] < length * 3e-6, 1], points[:, 0] = 0, lines[0][0, 0]
            stations.append(points)
    return Offsets(np.concatenate(stations), np.concatenate(profile)[:, ::2])


def points_between_stations(side, offsets, count):
    """Spread evenly by area, from the first station to the last."""
    areas = norm(area_vectors(side))
    points = np.random.default_rng(0).choice(side, count, p=areas / areas.sum()).mean(axis=1)
    xs = offsets.points[:, 0]
    return points[(points[:, 0] > xs.min()) & (points[:, 0] < xs.max())]


def distances_to(surface, points):
    uv = surface.nodes(6).reshape(-1, 2)
    return project(surface, points, uv[cKDTree(surface.points(uv)).query(points)[1]])[1]


def cut_table(side, centreline, first, last, waterlines=(0, 0.5, *range(1, 12))):
    """An ordinary table of 27 stations by numbered waterlines, to the millimetre, and a profile."""
    low, size = side.min(axis=(0, 1)), np.ptp(side, axis=(0, 1))
    numbers = np.union1d(np.arange(21), [0.5, 1.5, 2.5, 17.5, 18.5, 19.5])
    xs = (low[0] + size[0] * (first + (last - first) * numbers / 20)).round()
    cuts = slices(side, 0, xs)
    # The baseline is the keel amidships, though a dome or a flaw may reach lower.
    base = cuts[len(cuts) // 2][..., 2].min()
    zs = (low[2] + size[2] * np.array(waterlines) / waterlines[-1]).round()
    zs[np.abs(zs - base).argmin()] = round(base)
    points, near = [], size[0] * 5e-6
    for x, cut in zip(xs, cuts, strict=True):
        lines, top = list(cut), cut[..., 2].max()
        deck = cut[..., 1][cut[..., 2] > top - near].max()
        flat = cut[..., 1][cut[..., 2] < base + 10 * near].max(initial=0)
        for z in zs[zs < top - 0.01 * size[2]]:
            points.append((x, half_breadth(lines, z, near) if z != round(base) else flat, z))
        points.append((x, deck, top))
    profile = cut_offsets(side, centreline, first, last, 0).profile
    return Offsets(np.round(points), profile.round(), rounding=0.5)
