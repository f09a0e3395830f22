"""A sole as the faces of one solid."""

from dataclasses import dataclass, replace
from functools import cached_property
from itertools import pairwise
from typing import Any

import numpy as np

from ..errors import InputError
from ..nurbs.arrays import Floats, dot, norm, unit
from ..nurbs.curve import Curve
from ..nurbs.polyline import inside, signed_area
from ..nurbs.skin import Skin, Trimmed, moved, together
from ..nurbs.surface import Surface
from ..optional import require_package
from ..units import MM, place, require_positive
from .heights import PRECISION, across, heights, lifted, on
from .moulds.block import growth, half_block
from .tread import DEFLECTION, Tread, embossed
from .walls import Body, band_surface, bands_of

#: In millimetres: the least that may be left between the top and the underside.
THINNEST = 0.05
#: Round the sole. FreeCAD's volume of a face with hundreds of knots can be 2 % out.
PIECES = 12


@dataclass(frozen=True, eq=False)
class Sole:
    #: From the gauge curve round to the underside, each as its Bezier rings.
    bands: list[list[Curve]]
    deviation: float
    #: A last's bottom. Without one, the top is straight across.
    top: Surface | None = None
    tread: Tread | None = None
    #: Into the axes of its last, if that did not stand upright.
    frame: Floats | None = None

    @property
    def upper(self) -> Curve:
        return self.bands[0][0]

    @property
    def lower(self) -> Curve:
        return self.bands[-1][-1]

    @property
    def error(self) -> float:
        return self.deviation + PRECISION + 2 * DEFLECTION * bool(self.tread)

    @property
    def skin(self) -> Skin:
        whole = together(*self.parted)
        return whole if self.frame is None else moved(whole, self.frame)

    @property
    def is_slab(self) -> bool:
        """Whether an open block can mould it."""
        return len(self.bands) == 1 and not self.top and not self.tread

    @property
    def notes(self) -> list[str]:
        return [*self.tread.notes, *self._underside[2]] if self.tread else []

    @cached_property
    def widest(self) -> int:
        """The band at whose top the sole is widest, or one past the last."""
        rings = [band[0] for band in self.bands] + [self.lower]
        at = self.upper.parameters(0.01)
        areas = np.array([signed_area(ring.points(at)[:, :2]) for ring in rings])
        return int(np.argmax(areas > areas.max() * (1 - 1e-5)))

    @property
    def parting_line(self) -> Curve:
        return self.bands[self.widest][0] if self.bands[self.widest :] else self.lower

    @cached_property
    def parted(self) -> tuple[Skin, Skin]:
        """The faces above the parting line and those below it, as the sole stands upright."""
        walls = [
            [band_surface(list(rings)) for rings in zip(*map(self.pieces, band), strict=True)]
            for band in self.bands
        ]
        above, below = (
            [face for band in some for face in band]
            for some in (walls[: self.widest], walls[self.widest :])
        )
        top = Trimmed(self._top, [self.pieces(self.upper)])
        return Skin(above, [], [top]), together(Skin(below, []), self._underside[0])

    def pieces(self, ring: Curve) -> list[Curve]:
        """Parted at the outline's corners, and at least once, so that no face closes on itself."""
        breaks = np.unique(ring.knots)
        count = 2 if self.is_slab else PIECES
        cuts = np.minimum(np.arange(count + 1) * len(breaks) // count, len(breaks) - 1)
        stops = np.union1d(self.upper.corners(), breaks[cuts])
        return [ring.between(*ends) for ends in pairwise(stops.tolist())]

    @cached_property
    def thinnest(self) -> tuple[float, Floats]:
        """The least thickness, upright, and where it is."""
        loops = [ring.polyline(0.02)[:, :2] for ring in (self.upper, self.lower)]
        low, high = loops[0].min(axis=0), loops[0].max(axis=0)
        steps = (np.linspace(a, b, n) for a, b, n in zip(low, high, (200, 70), strict=True))
        grid = np.stack(np.meshgrid(*steps), axis=-1).reshape(-1, 2)
        grid = np.vstack([grid[inside(loops[:1], grid) & inside(loops[1:], grid)], loops[1]])
        grid = grid[((grid >= low) & (grid <= high)).all(axis=1)]
        left = heights(self._top, grid) - heights(self._floor, grid)
        if self.tread and self.tread.depth > 0:
            shapely = require_package("shapely", "A tread")
            left -= self.tread.depth * shapely.contains_xy(self._underside[1].buffer(1), grid)
        where = np.append(on(self._top, grid[left.argmin()]), 1)
        return float(left.min()), (where if self.frame is None else self.frame @ where)[:3]

    def summary(self) -> list[str]:
        at = self.upper.parameters(0.01)
        thickness = self.upper.points(at)[:, 2] - self.lower.points(at)[:, 2]
        least, where = self.thinnest
        size = f"A sole of {MM(*np.ptp(self.parting_line.points(at), axis=0)[:2]):.2f}"
        return [
            f"{size}, {MM(thickness.min()).figures('.2f')} to {MM(thickness.max()):.2f} thick."
            if self.is_slab
            else f"{size}. It is thinnest at {place(where)}, with {MM(least):.2f}.",
            f"Its faces are within {MM(self.error).up:.2g} of its curves.",
        ]

    def mould(self, shrinkage: float, wall: float) -> tuple[Skin, tuple[str, ...]]:
        """An open block, parted along the sole's top and grown by the shrinkage in per cent."""
        require_positive("The mould's wall", wall)
        if not self.is_slab:
            raise InputError("This sole needs a mould of two halves (--halves).")
        scale = growth(shrinkage)
        bands = [[replace(ring, poles=ring.poles * scale) for ring in self.bands[0]]]
        grown = Sole(bands, self.deviation)
        upper, lower, at = grown.upper, grown.lower, grown.upper.parameters(0.01)
        outwards = unit(upper.derivatives(at)[:, 1::-1]) * [1, -1]
        overhang = dot((lower.points(at) - upper.points(at))[:, :2], outwards).max()
        top = across(upper, wall + max(float(overhang), 0))
        floor = min(lower.points(at)[:, 2].min() - wall, top.poles[..., 2].min() - 1)
        cavity = together(*grown.parted)
        cavity = replace(cavity, trimmed=cavity.trimmed[1:])
        note = (
            f"The sole is up to {MM(overhang).up:.2g} wider below, so the cavity has an undercut."
        )
        block = half_block(top, float(floor), grown.pieces(upper))
        return together(block, cavity), (note,) * bool(overhang > 0.05)

    @cached_property
    def _top(self) -> Surface:
        return self.top or across(self.upper, 2.0)

    @cached_property
    def _floor(self) -> Surface:
        return across(self.lower, 2.0)

    @cached_property
    def _underside(self) -> tuple[Skin, Any, list[str]]:
        edge = self.pieces(self.lower)
        if self.tread:
            return embossed(self.tread, self._floor, edge)
        return Skin([], [], [Trimmed(self._floor, [edge])]), None, []


def make_sole(
    upper: Curve,
    *,
    lower: Curve | None = None,
    thickness: tuple[float, ...] = (),
    draft: float = 0.0,
) -> Sole:
    """Between two closed curves, or below one by thicknesses spread evenly from heel to toe.

    A positive `draft`, in degrees, makes the sole narrower below.
    """
    return shape_sole(upper, lower, Body(thickness=thickness, draft=draft))


def shape_sole(
    upper: Curve,
    lower: Curve | None,
    body: Body,
    top: Surface | None = None,
    tread: Tread | None = None,
    frame: Floats | None = None,
) -> Sole:
    if (lower is not None) + bool(body.thickness) + (body.underside is not None) != 1:
        raise InputError(
            "Give either the thickness (--thickness), or a closed side view or a lower gauge curve."
        )
    upper = _anticlockwise(lifted(upper, top) if top else upper.elevated(3))
    sole = Sole(*bands_of(upper, lower and _anticlockwise(lower), body), top, tread, frame)
    least, where = sole.thinnest
    if least < THINNEST and not sole.is_slab:
        raise InputError(
            f"The underside breaks through the top at {place(where)}, by {MM(-least):.2g}. Make "
            f"the sole thicker{', or the tread shallower' * bool(tread)}.",
            where,
        )
    return sole


def _anticlockwise(curve: Curve) -> Curve:
    if norm(curve.poles[0] - curve.poles[-1]) > 1e-6:
        raise InputError(
            f"The gauge curve is open at {place(curve.poles[0])}. Close it.", curve.poles[0]
        )
    return curve if signed_area(curve.polyline(0.1)[:, :2]) > 0 else curve.reversed()
