"""The surface between the sections, as a function of u round them and v along the guides.

Sections are blended in a frame that the guides carry, so that they turn and shrink with them
instead of cutting the corner. What the other guides then miss is spread across, as in Gordon's sum.
"""

from itertools import combinations, pairwise

import numpy as np
from scipy.interpolate import CubicHermiteSpline, CubicSpline

from ...nurbs.arrays import Floats, Mask, cross, dot, norm, runs, unit
from ..graph import SMOOTH_JOINT
from .matching import Matched, rising, stretches

PROBES = np.linspace(0, 1, 61)


class Blend:
    def __init__(self, matched: Matched, tolerance: float) -> None:
        self.matched, self.stack = matched, matched.stack
        rows = matched.points(PROBES)
        steps = np.diff(rows, axis=0)
        lengths = [[line.length for line in guide] for guide in self.stack.guides]
        bays = np.mean(lengths, axis=0) if lengths else norm(steps).mean(axis=1)
        #: The v of each section.
        self.levels = np.append(0, np.cumsum(bays)[:-1] / bays.sum())
        self.levels = np.append(self.levels, 1)
        self.is_crease = np.array([section.line.is_knuckle for section in self.stack.sections])
        for guide in self.stack.guides:
            for level, (one, other) in enumerate(pairwise(guide), 1):
                self.is_crease[level] |= one.tangents[-1] @ other.tangents[0] < SMOOTH_JOINT
        self._is_parallel = _parallel_bays(steps, tolerance)
        self._is_true = np.array([not section.is_tip for section in self.stack.sections])
        self._middles = rows[:, :-1].mean(axis=1)
        self._anchors = self._widest_pair()

    def grid(self, u: Floats, v: Floats) -> Floats:
        """Shaped (u, v, 3)."""
        if not self.stack.guides:
            return self._between(self.matched.points(u), v).swapaxes(0, 1)
        at = np.append(u, self.matched.marks[self.matched.guide_marks])
        places = np.append(v, self.levels)
        points = self._carried(self.matched.points(at), places)
        misses = self.guides(places) - points[len(u) :]
        # Where a guide passes a section by, the surface goes halfway between them.
        gaps = self._between(misses[:, len(v) :].swapaxes(0, 1), v).swapaxes(0, 1)
        spread = np.tensordot(self._shares_of_guides(u), misses[:, : len(v)] - gaps / 2, 1)
        return points[: len(u), : len(v)] + spread

    def _between(self, values: Floats, v: Floats, is_known: Mask | None = None) -> Floats:
        """A spline through a value for each section. Past the known ones, it stays."""
        known = np.arange(len(self.levels))[slice(None) if is_known is None else is_known]
        levels, values = self.levels[known], values[known]
        result = np.empty((len(v), *values.shape[1:]))
        result[:] = values[0]
        v = v.clip(levels[0], levels[-1])
        for first, last in stretches(self.is_crease[known]) if len(known) > 1 else []:
            own, rows = (v >= levels[first]) & (v <= levels[last]), slice(first, last + 1)
            is_parallel = self._is_parallel[known[first:last]]
            result[own] = _batten(levels[rows], values[rows], is_parallel)(v[own])
        return result

    def guides(self, v: Floats) -> Floats:
        """Shaped (guide, v, 3)."""
        points = np.empty((len(self.stack.guides), len(v), 3))
        bays = np.searchsorted(self.levels[1:-1], v)
        for row, guide in zip(points, self.stack.guides, strict=True):
            starts = np.cumsum([0, *(line.length for line in guide)])
            along = rising(self.levels, starts, self.is_crease, v)
            for bay, line in enumerate(guide):
                row[bays == bay] = line.smoothly_at(along[bays == bay] - starts[bay])
        return points

    def _widest_pair(self) -> tuple[int, ...]:
        """Two guides that span every section, or else just one."""
        crossings = self.guides(self.levels)[:, self._is_true]
        sizes = [section.spread[0] for section in self.stack.true_sections]
        spans = {
            (one, other): (norm(crossings[one] - crossings[other]) / sizes).min()
            for one, other in combinations(range(len(crossings)), 2)
        }
        widest = max(spans, key=lambda pair: round(spans[pair], 3), default=None)
        return widest if widest and spans[widest] > 0.3 else (0,)

    def _carried(self, rows: Floats, v: Floats) -> Floats:
        origins, axes, scales = self._frames(self.levels)
        local = np.einsum("kij,kuj->kui", axes, rows - origins[:, None])
        local /= np.maximum(scales, 1e-30)[:, None, None]
        origins, axes, scales = self._frames(v)
        blended = self._between(local, v, self._is_true) * scales[:, None, None]
        return np.einsum("vij,vui->uvj", axes, blended) + origins

    def _frames(self, v: Floats) -> tuple[Floats, Floats, Floats]:
        """At each v an origin on a guide, three axes as rows, and the length of the chord."""
        guides, crossings = self.guides(v), self.guides(self.levels)
        one = self._anchors[0]
        if len(self._anchors) == 2:
            other = self._anchors[1]
            chords, known = guides[other] - guides[one], crossings[other] - crossings[one]
        else:
            known = (self._middles - crossings[0]) * self._is_true[:, None]
            lengths = norm(known[self._is_true])
            if lengths.min() < 0.05 * lengths.max() + 1e-9 or not self.stack.goes_round:
                return guides[0], np.tile(np.eye(3), (len(v), 1, 1)), self._taper(v)
            chords = self._spokes(guides[0], known, v)
        scales = norm(chords)
        if not self._is_true.all():
            # At a tip the chord has no direction of its own.
            chords = chords + 1e-4 * norm(known).max() * self._between(
                unit(known), v, self._is_true
            )
        first = unit(chords)
        second = unit(cross(self._between(self._onwards(), v, self._is_true), first))
        axes = np.stack([first, second, cross(first, second)], axis=1)
        return guides[one], axes, scales

    def _spokes(self, guide: Floats, known: Floats, v: Floats) -> Floats:
        """From a lone guide to the middle. About a straight axis, the guide sets the radius."""
        axis, spokes = unit(self._middles[-1] - self._middles[0]), self._middles[0] - guide
        aside = norm(cross(self._middles - self._middles[0], axis))
        if max(aside.max(), np.abs(known @ axis).max()) < 1e-3 * norm(known).max():
            return spokes - np.outer(spokes @ axis, axis)
        ways = unit(self._between(unit(known), v, self._is_true))
        return ways * self._between(norm(known), v)[:, None]

    def _taper(self, v: Floats) -> Floats:
        return self._between(np.array([section.line.length for section in self.stack.sections]), v)

    def _onwards(self) -> Floats:
        """Square to each section if they all have a plane, and else along the stack."""
        ways = unit(np.gradient(self._middles, self.levels, axis=0))
        normals = np.array([section.normal for section in self.stack.sections])
        facings = dot(normals, ways)
        if np.abs(facings[self._is_true]).min() > 0.3:
            return normals * np.sign(facings)[:, None]
        return ways

    def _shares_of_guides(self, u: Floats) -> Floats:
        """How much of each guide's miss goes to each u."""
        matched = self.matched
        places = matched.marks[matched.guide_marks]
        order = np.argsort(places)
        x, y = places[order], np.eye(len(places))[order]
        is_crease = matched.is_crease[matched.guide_marks[order]]
        if self.stack.is_closed:
            x, y, is_crease = np.append(x, 1), np.vstack([y, y[0]]), np.append(is_crease, True)
        shares, u = np.ones((len(u), len(places))), u.clip(x[0], x[-1])
        for first, last in stretches(is_crease) if len(x) > 1 else []:
            own, rows = (u >= x[first]) & (u <= x[last]), slice(first, last + 1)
            wraps = matched.is_periodic and last - first == len(x) - 1
            spline = CubicSpline(x[rows], y[rows], bc_type="periodic" if wraps else "natural")
            shares[own] = spline(u[own])
        return shares


def _parallel_bays(steps: Floats, tolerance: float) -> Mask:
    """Where three or more like sections stand in a straight row, as in a parallel middle body."""
    shifts = steps.mean(axis=1)
    is_shift = norm(steps - shifts[:, None]).max(axis=1) < tolerance
    goes_on = norm(cross(shifts[1:], unit(shifts[:-1]))) < tolerance
    pairs = is_shift[1:] & is_shift[:-1] & goes_on
    return np.append(pairs, False) | np.append(False, pairs)


def _batten(x: Floats, y: Floats, is_straight: Mask) -> CubicHermiteSpline:
    """A cubic spline that keeps the straight bays straight, and leaves them tangentially."""
    slopes = np.zeros_like(y)
    for first, last in runs(is_straight):
        slopes[first : last + 1] = (y[last] - y[first]) / (x[last] - x[first])
    for first, last in runs(~is_straight):
        rows = slice(first, last + 1)
        if last - first == 1 and (first == 0) != (last == len(x) - 1):
            free, held = (first, last) if first == 0 else (last, first)
            slopes[free] = 2 * (y[last] - y[first]) / (x[last] - x[first]) - slopes[held]
            continue
        ends = [(1, slopes[end]) if 0 < end < len(x) - 1 else "not-a-knot" for end in (first, last)]
        slopes[rows] = CubicSpline(x[rows], y[rows], bc_type=ends)(x[rows], 1)
    return CubicHermiteSpline(x, y, slopes)
