"""Where lines cross, and where one ends on another."""

from dataclasses import dataclass

import numpy as np
from scipy import sparse
from scipy.sparse.csgraph import connected_components
from scipy.spatial import cKDTree

from ..nurbs.arrays import Floats, Ints, cross, dot, norm
from .lines import Line

#: Lines that pass each other at less than this sine are running side by side.
LEAST_CROSSING = 0.05
#: In tolerances: how far crossing lines may miss each other, and an end its line.
CROSSING_GAP, END_GAP = 10, 40


@dataclass(frozen=True, eq=False)
class Crossings:
    vertices: Floats
    #: For each line: the distances along it at which it meets vertices, and which those are.
    stops: list[list[tuple[float, int]]]


class Segments:
    def __init__(self, lines: list[Line]) -> None:
        self.starts = np.concatenate([line.points[:-1] for line in lines])
        self.steps = np.concatenate([np.diff(line.points, axis=0) for line in lines])
        self.offsets = np.concatenate([line.lengths[:-1] for line in lines])
        self.owners = np.repeat(np.arange(len(lines)), [len(line.points) - 1 for line in lines])
        self.lengths = norm(self.steps)
        self.tree = cKDTree(self.starts + self.steps / 2)

    def shares(self, segment: Ints, points: Floats) -> Floats:
        along = dot(points - self.starts[segment], self.steps[segment])
        return np.clip(along / np.maximum(self.lengths[segment] ** 2, 1e-300), 0, 1)

    def at(self, segment: Ints, shares: Floats) -> Floats:
        return self.starts[segment] + shares[:, None] * self.steps[segment]

    def distances_along(self, segment: Ints, shares: Floats) -> Floats:
        return self.offsets[segment] + shares * self.lengths[segment]


def find_crossings(lines: list[Line], tolerance: float) -> Crossings:
    segments = Segments(lines)
    # A row for each meeting: two lines, the distance along each, and a crossing's gap.
    rows = np.vstack([_through(segments, tolerance), _ends(lines, segments, tolerance)])
    rows = _without_near_misses(rows, tolerance)[:, :4]
    owners, along = rows[:, :2].astype(int).ravel(), rows[:, 2:].ravel()
    points = np.empty((len(owners), 3))
    order = np.argsort(owners, kind="stable")
    members = np.split(order, np.searchsorted(owners[order], np.arange(1, len(lines))))
    for line, own in zip(lines, members, strict=True):
        points[own] = line.at(along[own])
    pairs = points.reshape(-1, 2, 3)
    labels = np.repeat(_clusters(pairs.mean(axis=1), norm(pairs[:, 0] - pairs[:, 1]), tolerance), 2)
    # An end that falls short says nothing of where, along its way, the vertex lies.
    is_end = (along == 0) | (along == np.array([line.length for line in lines])[owners])
    falls_short = is_end & (norm(points - pairs[:, ::-1].reshape(-1, 3)) > 2 * tolerance)
    weights = np.where(is_end & np.isin(labels, labels[falls_short]), 1e-6, 1.0)
    weights[np.repeat((rows[:, 0] == rows[:, 1]) & (rows[:, 2] == rows[:, 3]), 2)] = 1e-9
    sums = np.column_stack([np.bincount(labels, weights * values) for values in points.T])
    vertices = sums / np.bincount(labels, weights)[:, None]
    stops = [
        _stops(line, along[own], labels[own], tolerance)
        for line, own in zip(lines, members, strict=True)
    ]
    return Crossings(vertices, stops)


def _through(segments: Segments, tolerance: float) -> Floats:
    """Closest points that lie inside both segments, which only a true crossing has."""
    reach = CROSSING_GAP * tolerance
    a, b = segments.tree.query_pairs(segments.lengths.max() + reach, output_type="ndarray").T
    apart = segments.owners[a] != segments.owners[b]
    a, b = a[apart], b[apart]
    normal, between = (
        cross(segments.steps[a], segments.steps[b]),
        segments.starts[b] - segments.starts[a],
    )
    area = np.maximum(dot(normal, normal), 1e-300)
    s, t = (dot(cross(between, segments.steps[other]), normal) / area for other in (b, a))
    # A little slack finds a crossing that falls just where two segments meet.
    # Outside a bend, that blind wedge widens with the gap.
    wedge = 0.1 * np.minimum(np.abs(dot(between, normal)) / np.sqrt(area), reach)
    is_inside = (np.abs(s - 0.5) - 0.55) * segments.lengths[a] <= wedge
    is_inside &= (np.abs(t - 0.5) - 0.55) * segments.lengths[b] <= wedge
    is_inside &= np.sqrt(area) > LEAST_CROSSING * segments.lengths[a] * segments.lengths[b]
    a, b, s, t = a[is_inside], b[is_inside], s[is_inside].clip(0, 1), t[is_inside].clip(0, 1)
    here, gaps = segments.at(a, s), norm(segments.at(a, s) - segments.at(b, t))
    rows = np.column_stack(
        [
            segments.owners[a],
            segments.owners[b],
            segments.distances_along(a, s),
            segments.distances_along(b, t),
        ]
    )
    kept: dict[tuple[int, int], list[int]] = {}
    for index in np.argsort(gaps, kind="stable")[: np.count_nonzero(gaps <= reach)].tolist():
        known = kept.setdefault((segments.owners[a[index]], segments.owners[b[index]]), [])
        if (
            not known
            or norm(here[known] - here[index]).min() > reach + 0.1 * segments.lengths[a[index]]
        ):
            known.append(index)
    chosen = np.array([index for known in kept.values() for index in known], int)
    return np.column_stack([rows[chosen], gaps[chosen]])


def _ends(lines: list[Line], segments: Segments, tolerance: float) -> Floats:
    """Each end with the lines that it touches; with none, with the nearest across a small gap."""
    rows = []
    for index, line in enumerate(lines):
        for end, point in ((0.0, line.points[0]), (line.length, line.points[-1])):
            near = np.array(
                segments.tree.query_ball_point(point, segments.lengths.max() + END_GAP * tolerance)
            )
            shares = segments.shares(near, point)
            gaps, along = (
                norm(segments.at(near, shares) - point),
                segments.distances_along(near, shares),
            )
            is_itself = (segments.owners[near] == index) & (
                np.abs(along - end) < 0.75 * line.length
            )
            gaps[is_itself | ((segments.owners[near] == index) & (gaps > line.length / 10))] = (
                np.inf
            )
            # A copy of the line touches its end too, but closes no gap.
            inside = line.at(abs(end - min(line.length / 2, END_GAP * tolerance)))
            is_beside = (
                norm(segments.at(near, segments.shares(near, inside)) - inside) <= 2 * tolerance
            )
            copies = [
                other
                for other in set(segments.owners[near[is_beside]].tolist()) - {index}
                if norm(lines[other].points[[0, -1]] - point).min() <= 2 * tolerance
            ]
            is_copy = np.isin(segments.owners[near], copies)
            least = gaps[~is_copy].min(initial=np.inf)
            reach = max(2 * tolerance, 1.5 * least if least <= END_GAP * tolerance else 0)
            order = np.argsort(gaps, kind="stable")[: np.count_nonzero(gaps <= reach)]
            for pick in order[np.unique(segments.owners[near[order]], return_index=True)[1]]:
                rows.append([index, segments.owners[near[pick]], end, along[pick], 0])
            rows.append([index, index, end, end, np.nan])
    return np.array(rows)


def _without_near_misses(rows: Floats, tolerance: float) -> Floats:
    """A line that passes close by where two others truly meet does not cross them there."""
    exact = rows[rows[:, 4] <= tolerance]
    owners, along = exact[:, :2].ravel(), exact[:, 2:4].ravel()
    kept = np.ones(len(rows), bool)
    for index in np.flatnonzero(rows[:, 4] > 2 * tolerance):
        one, other, *places, gap = rows[index]
        kept[index] = not any(
            (np.abs(along[owners == line] - place) < 2 * gap).any()
            for line, place in zip((one, other), places, strict=True)
        )
    return rows[kept]


def _clusters(places: Floats, gaps: Floats, tolerance: float) -> Ints:
    """Meetings are one vertex if they lie about as close together as their lines do."""
    a, b = cKDTree(places).query_pairs(2 * END_GAP * tolerance, output_type="ndarray").T
    close = norm(places[a] - places[b]) <= 2 * tolerance + 1.5 * np.maximum(gaps[a], gaps[b])
    links = sparse.coo_array((np.ones(close.sum()), (a[close], b[close])), (len(places),) * 2)
    return connected_components(links, directed=False)[1]


def _stops(line: Line, along: Floats, labels: Ints, tolerance: float) -> list[tuple[float, int]]:
    """One stop for each visit to a vertex: a closed line visits its first one twice."""
    visits: list[tuple[list[float], int]] = []
    for distance, label in sorted(zip(along.tolist(), labels.tolist(), strict=True)):
        if (
            visits
            and visits[-1][1] == label
            and distance - visits[-1][0][-1] < 4 * END_GAP * tolerance
        ):
            visits[-1][0].append(distance)
        else:
            visits.append(([distance], label))
    inner = [[d for d in distances if 0 < d < line.length] or distances for distances, _ in visits]
    return [
        (float(np.median(distances)), label)
        for distances, (_, label) in zip(inner, visits, strict=True)
    ]
