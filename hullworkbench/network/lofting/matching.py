"""Which point of each section goes with which of the next: the guides that were not drawn."""

from dataclasses import dataclass, replace
from itertools import pairwise

import numpy as np
from scipy.interpolate import CubicSpline, PchipInterpolator
from scipy.optimize import linear_sum_assignment, minimize_scalar
from scipy.spatial.transform import Rotation

from ...errors import InputError
from ...nurbs.arrays import Floats, Ints, Mask, cross, dot, norm, unit
from ...units import place
from ..graph import LONE_KINK, SMOOTH_JOINT
from .stack import Section, Stack

#: A section with more kinks than this is a polyline that stands for a curve.
MOST_CORNERS = 12


@dataclass(frozen=True, eq=False)
class Matched:
    """Sections on one parameter u, from 0 to 1. Its marks are their ends, guides and corners."""

    stack: Stack
    marks: Floats
    #: How far along each section each mark lies. On a closed one, that may be past its end.
    lengths: Floats
    is_crease: Mask
    #: The mark of each guide.
    guide_marks: Ints
    #: The mark at the leading edge of a foil, or 0.
    nose: int

    @property
    def is_periodic(self) -> bool:
        return self.stack.is_closed and not self.is_crease[0]

    def points(self, u: Floats) -> Floats:
        """Shaped (section, u, 3)."""
        u, rows = self._slowed(u), []
        for section, lengths in zip(self.stack.sections, self.lengths, strict=True):
            along = rising(self.marks, lengths, self.is_crease, u, self.is_periodic)
            if section.is_closed and not section.is_tip:
                along = np.where(along > section.line.length, along - section.line.length, along)
            rows.append(section.line.smoothly_at(along))
        return np.array(rows)

    def _slowed(self, u: Floats) -> Floats:
        """Lingering at a foil's nose takes fewer knots, and lets a kernel integrate the faces."""
        if not 0 < self.nose < len(self.marks) - 1 or self.is_crease[self.nose]:
            return u
        before, nose, after = self.marks[self.nose - 1 : self.nose + 2]
        t = np.minimum((u - nose) / np.where(u < nose, before - nose, after - nose), 1)
        return u - 0.85 * (u - nose) * (1 - t) ** 3 * (1 + 3 * t)


def rising(
    marks: Floats, values: Floats, is_crease: Mask, at: Floats, is_periodic: bool = False
) -> Floats:
    """Between values that never fall, as smoothly as that allows, and afresh from each crease."""
    result = np.empty(len(at))
    for first, last in stretches(is_crease):
        x, y = marks[first : last + 1], values[first : last + 1]
        slope = (y[-1] - y[0]) / (x[-1] - x[0])
        rest = np.append((y - y[0] - slope * (x - x[0]))[:-1], 0)
        wraps = is_periodic and not is_crease.any()
        spline = CubicSpline(x, rest, bc_type="periodic" if wraps else "not-a-knot")
        own = (at >= x[0]) & (at <= x[-1])
        if (spline(np.linspace(x[0], x[-1], 20 * len(x)), 1) > -0.8 * slope).all():
            result[own] = y[0] + slope * (at[own] - x[0]) + spline(at[own])
        else:
            result[own] = PchipInterpolator(x, y)(at[own])
    return result


def stretches(is_crease: Mask) -> list[tuple[int, int]]:
    """The first and last mark of each smooth stretch."""
    return list(pairwise([0, *(np.flatnonzero(is_crease[1:-1]) + 1).tolist(), len(is_crease) - 1]))


def match(stack: Stack) -> Matched:
    stack = _running_alike(stack)
    sections = stack.true_sections
    corners = _corners(sections)
    starts = _starts(stack, corners)
    # From here on, a place on a section is a share of its length, counted from its start.
    guides = np.array(
        [_shares(s, s.stops, start) for s, start in zip(sections, starts, strict=True)]
    )
    if not stack.is_closed and len(stack.guides) > 1:
        # Where a blunt edge has run out into a sharp one, its two guides end one section.
        is_closed = np.array([section.is_closed for section in sections])
        last = guides[~is_closed].mean(axis=0).argmax()
        guides[is_closed & (guides[:, last] < 1e-6), last] = 1
    order = np.argsort(guides.mean(axis=0))
    _require_order(sections, guides[:, order], order)
    fixed = np.column_stack([np.zeros(len(sections)), guides[:, order], np.ones(len(sections))])
    kinks = [_shares(*row) for row in zip(sections, corners, starts, strict=True)]
    shares, nose = _with_noses(sections, starts, _with_corners(fixed, kinks))
    marks = shares.mean(axis=0)
    guide_marks = np.abs(marks - guides.mean(axis=0)[:, None]).argmin(axis=1)
    is_crease = np.zeros(len(marks), bool)
    is_crease[guide_marks] = [any(line.is_knuckle for line in guide) for guide in stack.guides]
    for section, row, own, start in zip(sections, shares, kinks, starts, strict=True):
        gentle = _shares(section, section.line.kinks(SMOOTH_JOINT, section.is_closed), start)
        is_crease |= (np.abs(row[:, None] - own) < 1e-6).any(axis=1)
        is_crease[guide_marks] |= (np.abs(row[guide_marks, None] - gentle) < 1e-6).any(axis=1)
    is_crease[-1] = is_crease[0] = is_crease[0] or not stack.is_closed
    lengths = np.zeros((len(stack.sections), len(marks)))
    lengths[[not section.is_tip for section in stack.sections]] = [
        start + row * section.line.length
        for section, row, start in zip(sections, shares, starts, strict=True)
    ]
    matched = Matched(stack, marks, lengths, is_crease, guide_marks, nose)
    if not stack.guides:
        _require_row(matched)
    return matched


def _shares(section: Section, lengths: Floats, start: float) -> Floats:
    shares = (lengths - start) / section.line.length
    return (shares + 1e-9) % 1 - 1e-9 if section.is_closed else shares


def _running_alike(stack: Stack) -> Stack:
    sections, before = [], None
    for section in stack.sections:
        if not section.is_tip:
            before = section = (
                section.reversed() if before and _runs_against(before, section) else section
            )
        sections.append(section)
    return replace(stack, sections=sections)


def _runs_against(one: Section, other: Section) -> bool:
    if len(one.stops) > 1 and not (one.is_closed or other.is_closed):
        return bool((one.stops[-1] - one.stops[0]) * (other.stops[-1] - other.stops[0]) < 0)
    if one.goes_round and other.goes_round:
        way = unit(other.middle - one.middle)
        facings = (one.normal @ way) * (other.normal @ way)
        return bool((facings if abs(facings) > 0.05 else one.normal @ other.normal) < 0)
    if len(one.stops):
        here, there = (section.stops[0] / section.line.length - 0.5 for section in (one, other))
        if min(abs(here), abs(there)) > 0.2:
            return bool(here * there < 0)
    return bool(np.sum((one.outline - one.middle) * (other.outline - other.outline[::-1])) < 0)


def _corners(sections: list[Section]) -> list[Floats]:
    """A gentle kink is a corner only where every section has it, as along a chine."""
    gentle, sharp = (
        [section.line.kinks(limit, section.is_closed) for section in sections]
        for limit in (SMOOTH_JOINT, LONE_KINK)
    )
    counts = {len(own) for own in gentle if len(own)}
    return gentle if len(counts) == 1 and max(counts) <= MOST_CORNERS else sharp


def _starts(stack: Stack, corners: list[Floats]) -> list[float]:
    """Where each closed section is opened: at a guide, or where that leaves no twist."""
    sections = stack.true_sections
    if stack.guides:
        # A sharp edge serves best as the seam, since nothing need be smooth across it.
        sharpness = sum(section.line.kink_at(section.stops) for section in sections)
        if stack.is_closed and np.max(sharpness) < 1e-3 and all(len(own) == 1 for own in corners):
            return [float(own[0]) for own in corners]
        guide = int(np.argmax(np.round(sharpness, 2))) if stack.is_closed else _outermost(sections)
        return [float(section.stops[guide]) * section.is_closed for section in sections]
    first = max(range(len(sections)), key=lambda i: (not sections[i].is_closed, len(corners[i])))
    starts = [0.0] * len(sections)
    if sections[first].is_closed and len(own := corners[first]):
        starts[first] = float(own[sections[first].line.kink_at(own).round(2).argmax()])
    for index in [*range(first + 1, len(sections)), *range(first - 1, -1, -1)]:
        known = index + (1 if index < first else -1)
        if sections[index].is_closed:
            is_at_corner = len(corners[index]) >= len(corners[known]) and (
                len(corners[known]) or not sections[known].is_closed
            )
            choices = corners[index] if is_at_corner else np.empty(0)
            starts[index] = _untwisted(sections[known], starts[known], sections[index], choices)
    return starts


def _outermost(sections: list[Section]) -> int:
    return int(next(section for section in sections if not section.is_closed).stops.argmin())


def _untwisted(known: Section, start: float, section: Section, choices: Floats) -> float:
    shares = np.arange(96) / 96

    def spokes(own: Section, first: float) -> Floats:
        return (
            own.line.smoothly_at((first + shares * own.line.length) % own.line.length) - own.middle
        )

    axis = cross(known.normal, section.normal)
    bend = np.arctan2(norm(axis), known.normal @ section.normal)
    carried = Rotation.from_rotvec(unit(axis) * bend).apply(spokes(known, start))

    def twist(first: float) -> float:
        return -float(np.sum(carried * spokes(section, first)))

    if len(choices):
        return float(min(choices, key=twist))
    length = section.line.length
    near = min(shares * length, key=twist)
    bounds = near - length / 96, near + length / 96
    return float(minimize_scalar(twist, bounds=bounds, options={"xatol": 1e-7 * length}).x % length)


def _with_corners(fixed: Floats, kinks: list[Floats]) -> Floats:
    """Between two guides, the corners of the section that has most are carried to the others."""
    columns = [fixed[:, :1]]
    for low, high in pairwise(fixed.T):
        if (high - low).max() < 1e-6:
            continue
        inner = [
            np.sort((own[(own > a + 1e-6) & (own < b - 1e-6)] - a) / (b - a))
            for own, a, b in zip(kinks, low, high, strict=True)
        ]
        most = max(inner, key=len)
        rows = []
        for own in inner:
            paired = np.sort(linear_sum_assignment((own[:, None] - most) ** 2)[1])
            rows.append([*np.interp(most, [0, *most[paired], 1], [0, *own, 1]), 1])
        columns.append(low[:, None] + np.array(rows) * (high - low)[:, None])
    shares = np.hstack(columns)
    shares[:, -1] = 1
    return shares


def _with_noses(sections: list[Section], starts: list[float], shares: Floats) -> tuple[Floats, int]:
    """The leading edges of foils go together, though no guide joins them."""
    if not all(section.goes_round and section.is_thin for section in sections):
        return shares, 0
    noses = []
    for section, start in zip(sections, starts, strict=True):
        line = section.line
        tail = line.at(start) if section.is_closed else line.points[[0, -1]].mean(axis=0)
        along = np.linspace(0, line.length, 4001)
        noses.append(_shares(section, along[norm(line.smoothly_at(along) - tail).argmax()], start))
    after = shares - np.array(noses)[:, None]
    if np.abs(after).min() < 0.05 or np.ptp(np.sign(after), axis=0).any():
        return shares, int(np.abs(after).mean(axis=0).argmin()) * bool(np.abs(after).min() < 0.02)
    return np.sort(np.column_stack([shares, noses]), axis=1), int((after[0] < 0).sum())


def _require_order(sections: list[Section], shares: Floats, guides: Ints) -> None:
    for row, column in np.argwhere(np.diff(shares, axis=1) < -1e-6):
        point = sections[row].line.at(sections[row].stops[guides[column]])
        raise InputError(
            f"The guide through {place(point)} has changed places with its neighbour. "
            "Every section must meet the guides in the same order.",
            point,
        )


def _require_row(matched: Matched) -> None:
    """Without guides, nothing else says that the curves are sections of one body."""
    sections = matched.stack.sections
    rows = matched.points(np.linspace(0, 1, 41))
    for index, steps in enumerate(np.diff(rows, axis=0)):
        pair = sections[index : index + 2]
        way = steps.mean(axis=0)
        across = [
            np.copysign(1, s.normal @ way) * s.normal for s in pair if s.spread[2] < s.spread[1] / 9
        ]
        onwards = unit(np.sum(across, axis=0)) if np.any(across) else unit(way)
        is_amid = pair[1].is_tip and index + 2 < len(sections)
        if (
            is_amid
            or dot(steps, onwards).min() < -1e-6 * norm(way)
            or way @ onwards < 1e-3 * norm(way)
        ):
            point = rows[index + 1, dot(steps, onwards).argmin()]
            raise InputError(
                f"The curve through {place(point)} meets no other, and does not follow its "
                "neighbour as one section follows another. Join it, or leave it out.",
                point,
            )
