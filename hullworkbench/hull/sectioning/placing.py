"""Turning a model upright, with x along its length and y = 0 on its centreplane."""

import numpy as np
from scipy.spatial import cKDTree

from ...errors import InputError
from ...nurbs.arrays import Floats, norm
from ...nurbs.mesh import area_vectors
from ...units import metres
from .distance import scattered

#: The new x, y and z as rows, by the axis that points up. Each is a rotation.
TURNS = {
    "z": ((1, 0, 0), (0, 1, 0), (0, 0, 1)),
    "-z": ((1, 0, 0), (0, -1, 0), (0, 0, -1)),
    "y": ((1, 0, 0), (0, 0, -1), (0, 1, 0)),
    "-y": ((1, 0, 0), (0, 0, 1), (0, -1, 0)),
    "x": ((0, 0, 1), (0, -1, 0), (1, 0, 0)),
    "-x": ((0, 0, 1), (0, 1, 0), (-1, 0, 0)),
}


def turned_up(points: Floats, up: str | None) -> Floats:
    if (axis := (up or "z").lower().lstrip("+")) not in TURNS:
        raise InputError(f"'{up}' is no axis. Choose {', '.join(TURNS)}.")
    return points @ np.transpose(TURNS[axis]).astype(float)


def placed(corners: Floats, up: str | None) -> tuple[Floats, bool, list[str]]:
    """The triangles in a ship's axes, whether they are one side only, and what was done to them."""
    notes = []
    if up is None and _lies_on_its_side(corners):
        up = "y"
        notes.append("The model is symmetric in z, so y is taken as up. If not, give --up.")
    elif up is None and _is_symmetric(corners, 2) and _is_symmetric(corners, 1):
        notes.append("The model is symmetric in y and in z. z is taken as up; if not, give --up.")
    corners = turned_up(corners, up)
    size = np.ptp(corners, axis=(0, 1))
    if size.min() <= 1e-4 * size.max():
        raise InputError("the model is flat, and no hull.")
    if size[2] > size[:2].max() and up is None:
        raise InputError("the model is taller than it is long. Say which axis is up (--up).")
    # A catamaran or a barge may be wider than long, but is then symmetric in y.
    if size[1] > size[0] and (size[1] > 2 * size[0] or not _is_symmetric(corners, 1)):
        corners = corners[..., [1, 0, 2]] * [1, -1, 1]
        notes.append("The model's length lies across, and is turned to run along x.")
    middle, side = _centreplane(corners)
    if side and up is None and _narrows_in_height(corners):
        raise InputError(
            "the model is one side of a hull that seems to lie on its side. Say which axis is up: "
            "--up y, or --up z if it is upright."
        )
    # A face may overshoot the centreplane a little.
    if abs(middle) > (0.01 if side else 1e-4) * np.ptp(corners[..., 1]):
        corners = corners - [0, middle, 0]
        notes.append(f"The model is moved {metres(abs(middle))} sideways, onto the centreplane.")
    return corners * [1, side or 1, 1], bool(side), notes


def _centreplane(corners: Floats) -> tuple[float, int]:
    """Its y, and the side of it on which the model lies: 1 or -1, or 0 for both."""
    low, high = float(corners[..., 1].min()), float(corners[..., 1].max())
    if _is_symmetric(corners, 1):
        return (low + high) / 2, 0
    if low < 0 < high and _is_symmetric(corners, 1, about=0.0):
        # Something stands out on one side.
        return 0.0, 0
    # Keel and stem lie on the centreplane, so there the model is as long and as high as anywhere.
    points, reaches = corners.reshape(-1, 3), {}
    size = np.ptp(points, axis=0)
    for y, side in ((low, 1), (high, -1)):
        along, _, up = np.ptp(points[np.abs(points[:, 1] - y) < 0.02 * size[1]], axis=0) / size
        is_at_zero = abs(y) < 0.02 * size[1]
        if along > 0.7 and (up > 0.6 or is_at_zero):
            reaches[y, side] = along + up + 2 * is_at_zero
    if not reaches:
        raise InputError(
            "the model is neither symmetric nor one side of a hull. Set it upright and straight, "
            "or say which axis is up (--up)."
        )
    return max(reaches, key=reaches.__getitem__)


def _narrows_in_height(corners: Floats) -> bool:
    """Whether its ends keep their y and one loses its z, as they do when y is up."""
    points = np.abs(scattered(corners, 5000)[0] - [corners[..., 0].min(), 0, 0])
    shares = points / points.max(axis=0)
    ends = np.array(
        [shares[np.abs(shares[:, 0] - x) < 0.06].max(axis=0, initial=0) for x in (0, 1)]
    )
    return bool(ends[:, 1].min() > 0.7 and ends[:, 2].min() < 0.6)


def _lies_on_its_side(corners: Floats) -> bool:
    """Whether z runs across, as it does in programs that have y up."""
    size = np.ptp(corners, axis=(0, 1))
    if size[2] > size[0]:
        return _is_symmetric(corners, 0) and not _is_symmetric(corners, 1)
    return _is_symmetric(corners, 2) and not _is_symmetric(corners, 1)


def _is_symmetric(corners: Floats, axis: int, about: float | None = None) -> bool:
    """Whether most of the area has a mirror image about a plane, or about its own middle."""
    points = scattered(corners, 20_000)[0]
    spacing = np.sqrt(norm(area_vectors(corners)).sum() / len(points))
    images = points[:1000].copy()
    middle = (corners[..., axis].min() + corners[..., axis].max()) / 2 if about is None else about
    images[:, axis] = 2 * middle - images[:, axis]
    return bool((cKDTree(points).query(images)[0] < 1.5 * spacing).mean() > 0.9)
