"""Curvatures of a surface at given parameters."""

import numpy as np

from .arrays import Floats, dot, norm, unit
from .surface import Surface


def curvatures(surface: Surface, uv: Floats) -> tuple[Floats, Floats, Floats]:
    """Gaussian and mean curvature, and the area per unit of u and v.

    The mean is positive where the surface bends away from the cross product of its derivatives.
    """
    (e, f, g), (uu, uv_, vv), _ = fundamental_forms(surface, uv)
    area = np.maximum(e * g - f * f, 1e-300)
    return (uu * vv - uv_ * uv_) / area, (2 * f * uv_ - e * vv - g * uu) / (2 * area), np.sqrt(area)


def principal(gaussian: Floats, mean: Floats) -> tuple[Floats, Floats]:
    """The principal curvature that is greater in size, and the other."""
    spread = np.copysign(np.sqrt(np.maximum(mean**2 - gaussian, 0)), mean)
    return mean + spread, mean - spread


def fundamental_forms(surface: Surface, uv: Floats) -> tuple[Floats, Floats, Floats]:
    """The three terms of the first form, those of the second, and the two derivatives."""
    _, du, dv = surface.frames(uv)
    normal = unit(np.cross(du, dv))
    second = np.array([dot(term, normal) for term in surface.second_derivatives(uv)])
    return np.array([norm(du) ** 2, dot(du, dv), norm(dv) ** 2]), second, np.array([du, dv])
