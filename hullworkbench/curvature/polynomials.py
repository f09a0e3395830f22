"""Gaussian curvature as a quotient of polynomials, on each Bezier piece of a surface."""

from dataclasses import dataclass
from itertools import combinations

import numpy as np

from ..nurbs.arrays import Floats, Ints, Mask, cross, norm, subdivide
from ..nurbs.bernstein import basis_at, bezier_extraction, derivative, elevated, product
from ..nurbs.patch import Patch

#: The area per unit of parameter has a square root in it, so a polynomial this large stands in.
DENSITY_TERMS = 10
#: As shares of the largest coordinate: what arithmetic and what a file may have rounded off.
ARITHMETIC, FILE = 2e-15, 1e-9


@dataclass(frozen=True, eq=False)
class Pieces:
    #: The patch of each piece, and the least and greatest (u, v) of it there.
    owners: Ints
    boxes: Floats
    #: Shaped (pieces, 3 or 4, u, v); the fourth coordinate is the weight.
    poles: Floats
    #: In the Bernstein basis; its mean is the piece's area.
    density: Floats
    #: How far that area may be off.
    doubt: Floats

    def __getitem__(self, rows: slice | Ints) -> "Pieces":
        return Pieces(*(values[rows] for values in vars(self).values()))

    @classmethod
    def joined(cls, parts: list["Pieces"]) -> "Pieces":
        return cls(*map(np.concatenate, zip(*(vars(part).values() for part in parts), strict=True)))


def bezier_pieces(patch: Patch, owner: int, allowed_doubt: float) -> Pieces:
    surface = patch.surface
    for parts in (1, 2, 4, 8):
        breaks = [np.unique(knots) for knots in surface.knots]
        breaks = [subdivide(values, np.full(len(values) - 1, parts)) for values in breaks]
        density, doubt = _density(patch, breaks)
        if doubt.sum() <= allowed_doubt or len(doubt) > 2000:
            break
    poles = surface.poles - surface.poles.mean(axis=(0, 1))
    if surface.weights is not None:
        poles = np.dstack([poles * surface.weights[..., None], surface.weights])
    (first_u, along_u), (first_v, along_v) = (
        # A second derivative needs degree two.
        bezier_extraction(knots, degree, values, max(degree, 2))
        for knots, degree, values in zip(surface.knots, surface.degrees, breaks, strict=True)
    )
    rows = first_u[:, None, None, None] + np.arange(along_u.shape[2])[:, None]
    columns = first_v[:, None, None] + np.arange(along_v.shape[2])
    local = np.moveaxis(poles[rows, columns], -1, 2)
    pieces = along_u[:, None, None] @ local @ along_v.swapaxes(1, 2)[:, None]
    corners = np.stack(np.meshgrid(*breaks, indexing="ij"), axis=-1)
    boxes = np.stack([corners[:-1, :-1], corners[1:, 1:]], axis=2).reshape(-1, 2, 2)
    return Pieces(
        np.full(len(boxes), owner), boxes, pieces.reshape(-1, *pieces.shape[2:]), density, doubt
    )


def _density(patch: Patch, breaks: list[Floats]) -> tuple[Floats, Floats]:
    nodes, weights = np.polynomial.legendre.leggauss(DENSITY_TERMS)
    at = [
        (values[:-1, None] + np.diff(values)[:, None] * (1 + nodes) / 2).ravel()
        for values in breaks
    ]
    values = norm(cross(*patch.surface.grid_frames(*at)[1:]))
    values = values.reshape(len(breaks[0]) - 1, DENSITY_TERMS, -1, DENSITY_TERMS).swapaxes(1, 2)
    values = (values * np.outer(*map(np.diff, breaks))[..., None, None]).reshape(
        -1, *values.shape[2:]
    )
    # The highest Legendre terms say how much a polynomial of this size leaves out.
    to_legendre = np.polynomial.legendre.legvander(nodes, DENSITY_TERMS - 1).T * weights / 2
    terms = np.abs(to_legendre @ values @ to_legendre.T)
    to_bernstein = np.linalg.inv(basis_at(DENSITY_TERMS, (1 + nodes) / 2))
    return to_bernstein @ values @ to_bernstein.T, 4 * (
        terms[:, -2:].sum(axis=(1, 2)) + terms[:, :, -2:].sum(axis=(1, 2))
    )


def gaussian_quotient(poles: Floats, reach: Floats, size: float) -> tuple[Floats, Floats, Floats]:
    """K's numerator and denominator, and how much of the numerator may be mere rounding.

    With n = Su x Sv, K = ((n.Suu)(n.Svv) - (n.Suv)^2) / |n|^4. A rational piece has the plane
    through X, Xu and Xv of its weighted poles for n, and its weight^4 as a further factor.
    `reach` is each piece's largest coordinate, and `size` that of the whole shape.
    """
    du, dv = derivative(poles, 0), derivative(poles, 1)
    minors = {
        (i, j): product(du[:, i], dv[:, j]) - product(du[:, j], dv[:, i])
        for i, j in combinations(range(poles.shape[1]), 2)
    }
    if poles.shape[1] == 3:
        normal = np.stack([minors[1, 2], -minors[0, 2], minors[0, 1]], axis=1)
    else:
        normal = np.stack(
            [
                (-1) ** left
                * (
                    product(minors[j, k], poles[:, i])
                    - product(minors[i, k], poles[:, j])
                    + product(minors[i, j], poles[:, k])
                )
                for left, (i, j, k) in enumerate(((1, 2, 3), (0, 2, 3), (0, 1, 3), (0, 1, 2)))
            ],
            axis=1,
        )
    uu, uv, vv = (
        product(normal, second).sum(axis=1)
        for second in (derivative(du, 0), derivative(du, 1), derivative(dv, 1))
    )
    numerator: Floats = product(uu, vv) - product(uv, uv)
    square = product(normal[:, :3], normal[:, :3]).sum(axis=1)
    denominator = product(square, square)

    def largest(values: Floats) -> Floats:
        return np.abs(values).reshape(len(values), -1).max(axis=1)

    def noise(rounding: Floats) -> Floats:
        slip = 4 * max(poles.shape[2:]) ** 2 * rounding * np.sqrt(largest(square))
        return slip * (largest(uu) + 2 * largest(uv) + largest(vv) + slip) * heaviest

    heaviest: Floats = np.ones(len(poles))
    if poles.shape[1] == 4:
        weight = product(poles[:, 3], poles[:, 3])
        numerator, heaviest = product(numerator, product(weight, weight)), largest(poles[:, 3]) ** 5
    # A piece so small that a file's rounding would hide a real curvature gets no such credit.
    widths = np.ptp(poles[:, :3], axis=(2, 3)).max(axis=1)
    rounding = np.clip(widths**2 / (1e5 * size), ARITHMETIC * reach, FILE * reach)
    is_developable: Mask = largest(numerator) <= noise(rounding)
    numerator[is_developable] = 0
    return (
        elevated(numerator, denominator.shape),
        denominator,
        noise(ARITHMETIC * reach) * ~is_developable,
    )
