"""From a stack of sections to a shell, or to a solid with caps or a mirror image."""

import numpy as np

from ...errors import ToleranceError
from ...nurbs.arrays import Floats, unit
from ...nurbs.curve import Curve
from ...nurbs.skin import Skin, ruled
from ...units import place
from ..closing import capped, close_half, plane_of
from ..covering import Covering, Settings
from .matching import match
from .stack import Stack
from .surface import Loft, fit_loft

#: Sections that all leave the centreplane within this of square were meant to.
SQUARE = np.sin(np.radians(1))


def loft_stack(stack: Stack, settings: Settings) -> Covering:
    loft = fit_loft(match(stack), settings.tolerance, settings.host)
    if (point := loft.fold()) is not None:
        raise ToleranceError(
            f"The surface between the sections folds over at {place(point)}. "
            "Add a section or a guide there, or fair the curves.",
            point,
        )
    if settings.mirror:
        loft = _on_centreplane(loft, settings.tolerance)
    elif settings.cap:
        loft = _with_flat_ends(loft, settings.tolerance)
    faces, borders = loft.faces(), loft.borders
    if settings.mirror:
        skin = close_half(faces, [edge for border in borders for edge in loft.edges(border)])
    elif settings.cap:
        skin = _closed(loft)
    else:
        skin = Skin(faces, [])
    matched, count = loft.blend.matched, len(stack.guides)
    creases = matched.is_crease[(not stack.is_closed) : -1].sum() + loft.blend.is_crease[1:-1].sum()
    drawn = len(stack.true_sections)
    account = (
        f"It is lofted through {drawn} section{'s' * (drawn > 1)}"
        + (f" and {count} guide{'s' * (count > 1)}" if count else ", with no guides")
        + (f", and has {creases} sharp edge{'s' * int(creases > 1)}." if creases else ".")
    )
    strips = len(np.union1d([0, len(matched.marks) - 1], matched.guide_marks)) - 1
    return Covering(
        skin,
        faces=len(faces),
        cells=strips * (len(stack.sections) - 1),
        is_closed=settings.mirror or settings.cap or not borders,
        deviation=loft.deviation(),
        seam=loft.seam_angle(),
        joint=loft.joint_angle if loft.joints else None,
        account=account,
    )


def _on_centreplane(loft: Loft, tolerance: float) -> Loft:
    """Borders near it lie on it exactly, and those that are nearly flat from the side are flat."""
    for border in loft.borders:
        poles = loft.poles(border)
        if np.abs(poles[:, 1]).max() <= tolerance:
            loft = loft.with_border(border, poles * [1, 0, 1])
            steps = loft.poles(border, 1) - loft.poles(border)
            if np.abs(unit(steps)[:, ::2]).max() < SQUARE:
                loft = loft.with_border(border, loft.poles(border) + steps * [0, 1, 0], 1)
        elif plane := plane_of(np.vstack([poles, poles * [1, -1, 1]]), tolerance / 2):
            loft = loft.with_border(border, _flattened(poles, plane))
    return loft


def _with_flat_ends(loft: Loft, tolerance: float) -> Loft:
    for border in loft.borders:
        if border[0] == 0 and (plane := plane_of(loft.poles(border), tolerance / 2)):
            loft = loft.with_border(border, _flattened(loft.poles(border), plane))
    return loft


def _flattened(points: Floats, plane: tuple[Floats, float]) -> Floats:
    return points - np.outer(points @ plane[0] - plane[1], plane[0])


def _closed(loft: Loft) -> Skin:
    """Open sections are closed straight across, as a blunt trailing edge is."""
    surfaces = loft.faces()
    if not loft.blend.stack.is_closed:
        pairs = zip(loft.edges((1, 0))[::-1], loft.edges((1, 1)), strict=True)
        surfaces += [ruled(other, one.reversed()) for one, other in pairs]
    loops = []
    for edges in (loft.edges(border) for border in loft.borders if border[0] == 0):
        start, stop = edges[0].poles[0], edges[-1].poles[-1]
        loops.append(edges + [Curve.line(stop, start)] * bool(np.abs(stop - start).max() > 1e-6))
    return capped(surfaces, loops)
