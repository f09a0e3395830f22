"""Cutting the shell at its butts and seams, and on until each plate fits and can be formed."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np
from scipy.spatial import cKDTree

from ..nurbs.arrays import Floats, cross, dot, norm, unit
from ..nurbs.orientation import lies_about_centreplane
from ..nurbs.projection import project
from ..progress import report
from ..units import position
from .layout import FILL, DrawnSeam, Layout, drawn_seams, yard_butts, yard_seams
from .materials import PlateOptions
from .piece import MIRROR, Piece, cut_by_planes
from .plate import Plate

X, Y, Z = np.eye(3)
#: A piece whose mean normal is shorter than this bends through more than half a turn.
MOST_BENT = 0.6
#: The angle from a dome's crown to the edge of its cap, which then shrinks by about 3.5 %.
CAP = np.radians(26)
#: The petals that a hemisphere needs, to shrink as little.
PETALS = 12
#: A strake that would taper to less than this share of the largest width is left to its neighbour.
LEAST_STRAKE = 0.12


class Divider:
    def __init__(self, whole: Piece, layout: Layout, options: PlateOptions) -> None:
        layout.check(whole.mesh)
        self._options, self._is_hull = options, lies_about_centreplane(whole.mesh.points)
        self._curves = drawn_seams(layout.curves, whole.mesh)
        self._unused = set(self._curves)
        # Plywood is scarfed to size instead.
        self._layout = layout = replace(layout, largest=None) if options.is_plywood else layout
        self._room = layout.size_limit - 2 * options.margin
        is_given = layout.has_seams or layout.butts
        self._divides_for_strain = not options.is_plywood and bool(layout.largest or not is_given)
        self.butts = layout.butts
        if layout.largest and not layout.butts:
            self.butts = yard_butts(whole.mesh, self._room[0])
        self._bent = 0

    def plates(self, sheets: list[Piece]) -> list[Plate]:
        halves = [half for sheet in sheets for half in self._halves(sheet)]
        is_even = all(curve.is_side_view for curve in self._curves)
        twins = _twins(halves) if is_even else {}
        halves = [half for half in halves if half not in twins.values()]
        pieces = []
        for done, half in enumerate(halves):
            report("Dividing the hull", done / len(halves))
            pieces += [(piece, half in twins) for piece in self._laid_out(half)]
        plates: list[Plate] = []
        for done, (piece, has_twin) in enumerate(pieces):
            where = f"{done + 1} / {len(pieces)}, {position(piece.middle)}"
            report(f"Developing the plates: {where}", done / len(pieces))
            for plate in self._formable(piece, self._divides_for_strain):
                # Whatever the two sides share is worked out before it is copied.
                _ = plate.kind, plate.least_radius, plate.roll_angle
                plates += [plate, plate.mirrored()] if has_twin else [plate]
        return plates

    @property
    def notes(self) -> list[str]:
        notes = [
            f"The curve from {position(curve.start)} divides no plate. Draw it on to an edge, a "
            "butt or a seam at both ends."
            for curve in self._curves
            if curve in self._unused
        ]
        if self._bent and not self._layout.largest:
            notes.append(
                f"{self._bent} plates bent through more than half a turn, and have a further seam."
            )
        return notes

    def _halves(self, sheet: Piece) -> list[Piece]:
        """The centreline is a seam, but for what can be made in one piece across it."""
        y, layout = sheet.mesh.points[:, 1], self._layout
        if min(-y.min(), y.max()) < sheet.faces.deflection:
            return [sheet]
        has_keel = sheet.faces.is_flange[sheet.owners].any()
        if not has_keel and 0 not in layout.bottom_seams:
            is_small = np.ptp(y) <= self._room[1]
            if _is_dome(sheet) or (is_small and norm(sheet.facing) > 0.9):
                return [sheet]
            if not layout.largest and not _is_too_bent(sheet):
                is_cut = layout.has_seams or layout.butts
                if self._options.is_plywood or (
                    not is_cut and Plate(sheet, self._options).can_be_formed
                ):
                    return [sheet]
        return cut_by_planes(sheet, Y, np.zeros(1), 0.0)

    def _laid_out(self, sheet: Piece) -> list[Piece]:
        layout, narrowest = self._layout, self._options.narrowest
        seams, bottom_seams, least = layout.planes(2), layout.planes(1), narrowest
        butts, spans = np.array(self.butts), np.ptp(sheet.mesh.points, axis=0)
        is_along = abs(sheet.facing[0]) < 0.7 and not _is_dome(sheet)
        if layout.largest and not layout.butts and (not is_along or spans[0] < self._room[0] / 2):
            butts = butts[:0]
        if layout.largest and not layout.has_seams and is_along and self._is_hull:
            seams, bottom_seams = yard_seams(sheet.mesh, self._room[1], 2 * sheet.faces.gap)
            least = max(narrowest, LEAST_STRAKE * self._room[1])
        pieces = []
        for bay in cut_by_planes(
            sheet, X, butts, narrowest if layout.butts else max(least, narrowest)
        ):
            for strake in cut_by_planes(bay, Z, seams, least):
                # Bottom seams belong to the bottom and the deck, not to the sides.
                is_low = strake.middle[2] < seams.min(initial=np.inf)
                is_level = np.abs(strake.mesh.normals[:, 2]).min() > 0.9
                pieces += (
                    cut_by_planes(strake, Y, bottom_seams, least)
                    if is_low or is_level
                    else [strake]
                )
        return [part for piece in pieces for part in self._along_curves(piece, self._curves)]

    def _along_curves(self, piece: Piece, curves: list[DrawnSeam]) -> list[Piece]:
        """A curve that ends on another can cut only after that one has."""
        for curve in curves:
            if len(parts := piece.split(curve.height, self._options.narrowest, curve.reaches)) > 1:
                self._unused.discard(curve)
                rest = [other for other in curves if other is not curve]
                return [own for part in parts for own in self._along_curves(part, rest)]
        return [piece]

    def _formable(self, piece: Piece, for_strain: bool) -> Iterator[Plate]:
        narrowest, parts = self._options.narrowest, [piece]
        is_too_bent = _is_too_bent(piece)
        if (is_too_bent or for_strain) and _is_dome(piece):
            parts = _cap_and_petals(piece, narrowest)
        if is_too_bent and len(parts) == 1:
            normals = piece.mesh.normals - piece.facing
            across = np.linalg.eigh((normals.T * piece.point_areas) @ normals)[1][:, -1]
            parts = cut_by_planes(piece, across, np.array([piece.middle @ across]), narrowest / 2)
        if len(parts) > 1:
            self._bent += is_too_bent
            for_strain = not self._options.is_plywood
        else:
            plate = Plate(piece, self._options)
            parts = self._smaller(plate, for_strain)
            if len(parts) == 1:
                yield plate
                return
        for part in parts:
            yield from self._formable(part, for_strain)

    def _smaller(self, plate: Plate, for_strain: bool) -> list[Piece]:
        """Its parts, if it is too large or too strained and a cut leaves no sliver."""
        size, narrowest = plate.size - 2 * self._options.margin, self._options.narrowest
        counts = np.ceil(size / (FILL * self._room)).clip(1).astype(int)
        # A flat shape that is unsound says nothing of the size, and must not be chased for ever.
        is_large = plate.is_sound or np.ptp(plate.mesh.points, axis=0).max() > self._room[1]
        if is_large and (plate.size > self._layout.size_limit + 1e-6).any():
            # A plate that is too wide only because it is curved like a sabre is cut shorter.
            is_sabre = (
                plate.shape.area / size[0] < 0.6 * min(size[1], self._room[1])
                and size[0] > 2 * size[1]
            )
            axis = 0 if size[0] > self._room[0] or is_sabre else 1
            if size[1] > 1.5 * self._room[1]:
                # Into strakes that run along the hull, whichever side of it is the longer.
                axis = int(abs(_direction(plate, 1)[0]) < abs(_direction(plate, 0)[0]) + 0.1)
                counts[axis] = np.ceil(size[axis] / (FILL[1] * self._room[1]))
            cuts = [(axis, max(counts[axis], 2), narrowest), (1 - axis, 2, narrowest), (axis, 2, 0)]
        elif for_strain and not plate.can_be_formed:
            # Strain goes with the square of the width, but a long plate has it in one place.
            axis = 0 if size[0] > 2.5 * size[1] else 1
            least = max(narrowest, 20 * plate.piece.faces.deflection, self._options.thickness)
            cuts = [(axis, 2, least), (1 - axis, 2, least)]
        else:
            cuts = []
        for axis, count, least in cuts:
            normal = _direction(plate, axis)
            heights = plate.mesh.points @ normal
            levels = np.linspace(heights.min(), heights.max(), count + 1)[1:-1]
            if len(parts := cut_by_planes(plate.piece, normal, levels, least)) > 1:
                return parts
        return [plate.piece]


def _direction(plate: Plate, axis: int) -> Floats:
    """The normal of planes that cut across the flat plate's length, or across its width."""
    weights = np.sqrt(plate.piece.point_areas)[:, None]
    rows = np.column_stack([plate.flat_points, np.ones(len(weights))])
    ways = np.linalg.lstsq(weights * rows, weights * plate.mesh.points, rcond=None)[0]
    return unit(cross(ways[1 - axis], plate.facing))


def _is_too_bent(piece: Piece) -> bool:
    is_body = ~piece.faces.is_flange[piece.owners]
    faces_away = piece.point_areas @ (is_body & (piece.mesh.normals @ unit(piece.facing) < -0.3))
    return bool(norm(piece.facing) < MOST_BENT or faces_away > 0.005 * piece.area)


def _is_dome(piece: Piece) -> bool:
    """Whether it is deep, and about as round in every direction."""
    if not 0.3 < norm(piece.facing) < np.cos(CAP * 0.6) ** 2:
        return False
    axis, weights = unit(piece.facing), piece.point_areas / piece.area
    across = np.eye(3) - np.outer(axis, axis)
    points, normals = (piece.mesh.points - piece.middle) @ across, piece.mesh.normals @ across
    spreads = np.linalg.eigvalsh((points.T * weights) @ points)
    is_radial = abs(weights @ dot(unit(points), unit(normals))) > 0.95
    has_crown = (piece.mesh.normals @ axis).max() > 0.99
    return bool(spreads[1] > 0.4 * spreads[2] and is_radial and has_crown)


def _cap_and_petals(dome: Piece, narrowest: float) -> list[Piece]:
    axis, mesh = unit(dome.facing), dome.mesh
    angles = np.arccos((mesh.normals @ axis).clip(-1, 1))
    edge = min(CAP, 0.6 * angles.max())
    level = np.median(mesh.points[np.argsort(np.abs(angles - edge))[:50]] @ axis)
    crown = mesh.points[angles.argmin()]
    cap, *rest = sorted(
        cut_by_planes(dome, axis, np.array([level]), narrowest / 2),
        key=lambda part: -unit(part.facing) @ axis - norm(part.facing),
    )
    first = unit(cross(axis, Z if abs(axis[2]) < 0.9 else X))
    count = int(np.ceil(PETALS / 2 * np.sin(min(angles.max(), np.pi / 2)) - 0.01))
    for angle in np.pi * np.arange(count) / count:
        normal = np.cos(angle) * first + np.sin(angle) * cross(axis, first)
        levels = np.array([crown @ normal])
        rest = [part for ring in rest for part in cut_by_planes(ring, normal, levels, narrowest)]
    return [cap, *rest]


def _twins(pieces: list[Piece]) -> dict[Piece, Piece]:
    """For each piece at +y that has one, its mirror image."""
    twins: dict[Piece, Piece] = {}
    others = [piece for piece in pieces if piece.middle[1] < -piece.faces.deflection]
    for piece in (piece for piece in pieces if piece.middle[1] > piece.faces.deflection):
        for other in others:
            is_alike = abs(other.area / piece.area - 1) < 1e-4
            is_alike &= bool(norm(other.middle * MIRROR - piece.middle) < piece.faces.gap)
            if is_alike and _mirrors(piece, other) and _mirrors(other, piece):
                twins[piece] = other
                others.remove(other)
                break
    return twins


def _mirrors(piece: Piece, other: Piece) -> bool:
    """Whether every point of one, mirrored, lies on the true faces of the other."""
    near, points = piece.faces.deflection / 2, piece.mesh.points * MIRROR
    tree = cKDTree(other.mesh.points)
    points = points[tree.query(points, distance_upper_bound=near)[0] > near]
    # The nearest point of the mesh can belong to the face next to the right one.
    for rank in range(1, min(7, tree.n)):
        if not len(points):
            break
        starts, gaps = tree.query(points, [rank])[1][:, 0], np.empty(len(points))
        for patch, own in other.faces.each(other.owners[starts]):
            gaps[own] = project(
                patch.surface, points[own], other.mesh.uv[starts[own]], precision=near / 10
            )[1]
        if (gaps > near).sum() > len(piece.owners) / 10:
            return False
        points = points[gaps > near]
    return not len(points)
