"""What both kinds of surface need in order to leave existing faces tangentially."""

import numpy as np

from ..errors import InputError
from ..nurbs.arrays import Floats, dot, unit
from ..units import MM, place
from .locating import Locator

#: In radians: how far a border's planes may be from those of the faces that it joins.
JOINT_LEAN = np.radians(3e-4)
#: A curve that leaves the faces more steeply was not drawn to be tangent to them.
STEEPEST = np.radians(3)


def on_host(host: Locator, borders: list[Floats], tolerance: float) -> list[bool]:
    """Whether each border, given by points, lies on the faces. One of them must."""
    feet = [host(points) for points in borders]
    gaps = [
        float(found.distances.max()) if found.distances.max() > tolerance else 0.0 for found in feet
    ]
    if not gaps:
        raise InputError("The shell is closed, so it has no border to make tangent to the faces.")
    if min(gaps):
        nearest = int(np.argmin(gaps))
        point = borders[nearest][feet[nearest].distances.argmax()]
        raise InputError(
            f"No border of the network lies on the faces of --tangent-to. The nearest is "
            f"{MM(min(gaps)).up:.3g} from them at {place(point)}. Draw it on them, or allow that "
            "much with --tolerance.",
            point,
        )
    return [not gap for gap in gaps]


def require_tangent(points: Floats, ways: Floats, normals: Floats) -> None:
    """Of the curves that end on such a border."""
    angles = np.arcsin(np.abs(dot(unit(ways), normals)).clip(max=1))
    if angles.max(initial=0) > STEEPEST:
        point = points[angles.argmax()]
        raise InputError(
            f"The curve that ends at {place(point)} meets the faces at "
            f"{np.degrees(angles.max()):.3g} degrees, so no surface on it is tangent to them. "
            "Draw it tangent there, or leave out --tangent-to.",
            point,
        )
