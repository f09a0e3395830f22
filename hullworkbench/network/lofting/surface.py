"""The blend as B-spline faces, which part only where the curves have corners."""

from dataclasses import dataclass, replace

import numpy as np

from ...nurbs.arrays import Floats, Mask, cross, dot, norm, subdivide, unit
from ...nurbs.curve import Curve
from ...nurbs.deviation import Deviation
from ...nurbs.fitting import basis
from ...nurbs.projection import project
from ...nurbs.surface import Surface
from ...progress import report
from ..locating import Locator, normals_at
from ..splines import Fitter
from ..tangency import JOINT_LEAN, on_host, require_tangent
from .blending import Blend
from .matching import Matched

MOST_ROUNDS = 12
#: More spans than this in one direction would only follow noise.
MOST_SPANS = 500
#: The share of the tolerance that the B-spline may differ from the blend by.
FIT_SHARE = 0.1
#: The direction that a side runs in, and the end of the other direction at which it lies.
Border = tuple[int, int]


@dataclass(frozen=True, eq=False)
class Loft:
    blend: Blend
    surface: Surface
    #: The borders that lie on other faces, and the largest angle to those, in radians, and where.
    joints: list[Border]
    joint_angle: tuple[float, Floats]

    @property
    def borders(self) -> list[Border]:
        return _borders(self.blend)

    def faces(self) -> list[Surface]:
        """A closed surface is cut in two at least, as a face that meets itself is easily lost."""
        surface, matched = self.surface, self.blend.matched
        if matched.stack.goes_round and not matched.is_crease[1:-1].any():
            breaks = np.unique(surface.knots[0])
            choices = matched.marks[1:-1] if len(matched.marks) > 2 else breaks
            cut = breaks[np.abs(breaks - choices[np.abs(choices - 0.5).argmin()]).argmin()]
            surface = surface.with_knots(0, np.full(3 - np.sum(surface.knots[0] == cut), cut))
        return surface.smooth_pieces()

    def edges(self, border: Border) -> list[Curve]:
        """Of the faces along a border, in a row, with the faces on their left."""
        axis, end = border
        found = [
            Curve(face.knots[axis], np.take(face.poles, -end, 1 - axis))
            for face in self.faces()
            if face.knots[1 - axis][-end] == end
        ]
        return found if axis == end else [edge.reversed() for edge in found[::-1]]

    def deviation(self) -> Deviation:
        """Of points of the given curves, other than those that the surface was fitted to."""
        blend, matched = self.blend, self.blend.matched
        u, v = (
            subdivide(breaks, np.full(len(breaks) - 1, 7))
            for breaks in map(np.unique, self.surface.knots)
        )
        points = [*matched.points(u), *blend.guides(v)]
        starts = [np.column_stack([u, np.full(len(u), level)]) for level in blend.levels]
        starts += [
            np.column_stack([np.full(len(v), mark), v])
            for mark in matched.marks[matched.guide_marks]
        ]
        given = np.concatenate(points)
        return Deviation(given, project(self.surface, given, np.concatenate(starts), steps=4)[1])

    def fold(self) -> Floats | None:
        """A place where the surface turns back on itself."""
        for face in self.faces():
            u, v = (subdivide(b, np.full(len(b) - 1, 8)) for b in map(np.unique, face.knots))
            points, du, dv = face.grid_frames((u[1:] + u[:-1]) / 2, (v[1:] + v[:-1]) / 2)
            normals = unit(cross(du, dv))
            for axis in (0, 1):
                turns = norm(np.diff(normals, axis=axis))
                if turns.max() > 1.9:
                    return points[np.unravel_index(turns.argmax(), turns.shape)]
        return None

    def seam_angle(self) -> tuple[float, Floats]:
        """In radians, and where: across the smooth seams between its faces, and at its joints."""
        matched, found = self.blend.matched, [self.joint_angle]
        faces, at = self.faces(), np.linspace(0.001, 0.999, 41)
        for one in faces:
            for other in faces:
                seam = one.knots[0][-1]
                is_crease = matched.is_crease[np.abs(matched.marks - seam) < 1e-9].any()
                is_beside = other.knots[0][0] == seam % 1 and other.knots[1][0] == one.knots[1][0]
                if is_beside and not is_crease:
                    v = np.interp(at, [0, 1], one.domain[:, 1])
                    here, there = (np.column_stack([np.full(41, u), v]) for u in (seam, seam % 1))
                    sines = norm(cross(normals_at(one, here), normals_at(other, there)))
                    found.append((float(sines.max()), one.points(here[sines.argmax()])))
        return max(found, key=lambda pair: pair[0])

    def with_border(self, border: Border, poles: Floats, row: int = 0) -> "Loft":
        """With other poles on a border, or in a row beside it."""
        changed = self.surface.poles.copy()
        np.moveaxis(changed, 1 - border[0], 0)[-1 - row if border[1] else row] = poles
        return replace(self, surface=replace(self.surface, poles=changed))

    def poles(self, border: Border, row: int = 0) -> Floats:
        return np.take(self.surface.poles, -1 - row if border[1] else row, 1 - border[0])


def fit_loft(matched: Matched, tolerance: float, host: Locator | None) -> Loft:
    blend = Blend(matched, tolerance)
    marks, creases = (matched.marks, blend.levels), (matched.is_crease, blend.is_crease)
    repeated = [np.repeat(m[1:-1][c[1:-1]], 2) for m, c in zip(marks, creases, strict=True)]
    # The blend's curvature may jump at a section.
    repeated[1] = np.append(repeated[1], blend.levels[1:-1][~blend.is_crease[1:-1]])
    breaks = [subdivide(marks[0], np.ceil(8 * np.diff(marks[0])).astype(int)), blend.levels]
    joints = _joints(blend, host, tolerance) if host else []
    for done in range(MOST_ROUNDS):
        report("Fitting the curves", 0.2 + 0.7 * done / MOST_ROUNDS)
        fitters = [
            Fitter(breaks[axis], repeated[axis], marks[axis], matched.is_periodic and axis == 0)
            for axis in (0, 1)
        ]
        points = blend.grid(fitters[0].at, fitters[1].at)
        if matched.stack.is_closed:
            points[0] = points[-1] = (points[0] + points[-1]) / 2
        missed = [
            fitter.misses(points.swapaxes(0, axis)) > FIT_SHARE * tolerance
            for axis, fitter in enumerate(fitters)
        ]
        poles = fitters[1].poles(fitters[0].poles(points).swapaxes(0, 1)).swapaxes(0, 1)
        surface = Surface((fitters[0].knots, fitters[1].knots), poles)
        worst = 0.0, points[0, 0]
        if host:
            # Twice, since two borders that meet disturb each other at their corner.
            for border in joints * 2:
                surface = _tangent(surface, border, fitters, marks[1 - border[0]], host)
            for border in joints:
                leans, places = _leans(surface, border, fitters[border[0]].at, host)
                missed[border[0]] |= leans > JOINT_LEAN
                if leans.max() > worst[0]:
                    worst = float(leans.max()), places[leans.argmax()]
        finer = [_finer(fitter, own) for fitter, own in zip(fitters, missed, strict=True)]
        if list(map(len, finer)) == list(map(len, breaks)):
            break
        breaks = finer
    return Loft(blend, surface, joints, worst)


def _finer(fitter: Fitter, is_missed: Mask) -> Floats:
    return fitter.halved(is_missed, 2e-5) if len(fitter.breaks) < MOST_SPANS else fitter.breaks


def _borders(blend: Blend) -> list[Border]:
    ends = [(0, end) for end in (0, 1) if not blend.stack.sections[-end].is_tip]
    return ends + [(1, 0), (1, 1)] * (not blend.stack.is_closed)


def _along(border: Border, at: Floats) -> Floats:
    return np.insert(at[:, None], 1 - border[0], border[1], axis=1)


def _joints(blend: Blend, host: Locator, tolerance: float) -> list[Border]:
    def points(border: Border, at: Floats, inset: float = 0.0) -> Floats:
        across = np.array([abs(border[1] - inset)])
        return blend.grid(*[at, across][:: -1 if border[0] else 1]).reshape(-1, 3)

    borders, at = _borders(blend), np.linspace(0, 1, 41)
    is_joint = on_host(host, [points(border, at) for border in borders], tolerance)
    joints = [border for border, lies_on in zip(borders, is_joint, strict=True) if lies_on]
    for border in joints:
        ends = blend.levels if border[0] else blend.matched.marks[blend.matched.guide_marks]
        if len(ends):
            here = points(border, ends)
            require_tangent(here, points(border, ends, 1e-4) - here, host(here).normals)
    return joints


def _tangent(
    surface: Surface, border: Border, fitters: list[Fitter], marks: Floats, host: Locator
) -> Surface:
    """With a border on the host and leaving in its plane. The change ends at the next curve."""
    axis, end = border
    along, across = fitters[axis], fitters[1 - axis]
    points, *slopes = surface.frames(_along(border, along.at))
    feet, ahead, leaving = host(points), unit(slopes[axis]), slopes[1 - axis]
    aside = unit(cross(feet.normals, ahead))
    # The faces' normals may point either way, but the border leaves to one side throughout.
    aside *= np.cumprod(np.append(1, np.sign(dot(aside[1:], aside[:-1]) + 1e-30)))[:, None]
    aside *= np.sign(dot(aside, leaving).sum() + 1e-30)
    wanted = dot(leaving, ahead)[:, None] * cross(aside, feet.normals)
    wanted *= np.sign(dot(cross(aside, feet.normals), ahead))[:, None]
    wanted += norm(cross(leaving, ahead))[:, None] * aside
    shares = np.minimum(np.abs(across.at - end) / abs(marks[-2 if end else 1] - end), 1)
    moving, turning = (
        across.poles(weight * (1 - shares) ** 2) for weight in (1 + 2 * shares, shares)
    )
    slope = basis(across.knots, 3, np.array([float(end)]), 1)[0]
    turning /= slope @ turning
    moving -= (slope @ moving) * turning
    change = along.poles(feet.points - points)[:, None] * moving[:, None]
    change += along.poles(wanted - leaving)[:, None] * turning[:, None]
    return replace(surface, poles=surface.poles + change.swapaxes(0, axis))


def _leans(surface: Surface, border: Border, at: Floats, host: Locator) -> tuple[Floats, Floats]:
    uv = _along(border, at.clip(1e-6, 1 - 1e-6))
    points = surface.points(uv)
    return norm(cross(normals_at(surface, uv), host(points).normals)), points
