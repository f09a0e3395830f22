"""A block and its part from above, as a PNG. Drawn as pixels, which is far quicker than a plot."""

from io import BytesIO

import numpy as np
from PIL import Image, ImageDraw
from scipy import ndimage

from ..nurbs.arrays import Floats, Mask
from ..nurbs.colouring import Colouring
from ..nurbs.mesh import Mesh
from ..toolpath.tools import Box

PIXELS = 1400
RIM = 20


def plan_view(
    block: Box,
    mesh: Mesh,
    colouring: Colouring,
    marks: dict[str, Floats],
    holes: Floats,
    tabs: Floats,
) -> bytes:
    """`marks` has the points to show in each colour."""
    scale = PIXELS / max(block.size[0], 1.5 * block.size[1])
    width, height = (block.size[:2] * scale).astype(int) + 2 * RIM + 1

    def pixels(points: Floats) -> Floats:
        x, y = ((points[:, :2] - block.low[:2]) * scale + RIM).T
        return np.column_stack([x, height - 1 - y]).round()

    shown = np.flatnonzero(~np.isnan(colouring.values))
    first, second = mesh.triangles[:: len(mesh.triangles) // 20_000 + 1, :2].T
    sides = mesh.points[second] - mesh.points[first]
    spacing = float(np.percentile(np.hypot(*sides[:, :2].T), 99))
    shown = shown[_is_on_top(mesh.points[shown], max(spacing, 1 / scale))]
    shown = shown[np.argsort(mesh.points[shown, 2])]
    x, y = pixels(mesh.points[shown]).astype(int).T
    owner = np.full((height, width), -1)
    owner[y, x] = shown
    gaps, (rows, columns) = ndimage.distance_transform_edt(owner < 0, return_indices=True)
    is_part = gaps <= max(0.6 * scale * spacing, 1)
    shades = colouring.colours * (0.45 + 0.55 * np.abs(mesh.normals @ [-0.3, 0.4, 0.87]))[:, None]
    canvas = np.ones((height, width, 3))
    canvas[RIM:-RIM, RIM:-RIM] = [0.93, 0.87, 0.72]
    canvas[is_part] = shades[owner[rows, columns][is_part]]
    image = Image.fromarray((255 * canvas.clip(0, 1)).astype(np.uint8))
    pen = ImageDraw.Draw(image)
    for triangle in tabs:
        pen.polygon(pixels(triangle).ravel().tolist(), "saddlebrown")
    for colour, size, points in [
        *((colour, 1, at) for colour, at in marks.items()),
        ("white", 5, holes),
    ]:
        for x, y in np.unique(pixels(points), axis=0).tolist():
            pen.ellipse((x - size, y - size, x + size, y + size), colour)
    x, y = pixels(np.zeros((1, 2)))[0]
    pen.line((x - 15, y, x + 15, y), "red", 3)
    pen.line((x, y - 15, x, y + 15), "red", 3)
    buffer = BytesIO()
    image.save(buffer, "PNG", compress_level=1)
    return buffer.getvalue()


def _is_on_top(points: Floats, cell: float) -> Mask:
    """Points lie apart, so those of an underside would show between the others."""
    if not len(points):
        return np.zeros(0, bool)
    cells = tuple(((points[:, :2] - points[:, :2].min(axis=0)) // cell).astype(int).T)
    highest = np.full([axis.max() + 1 for axis in cells], -np.inf)
    np.maximum.at(highest, cells, points[:, 2])
    return points[:, 2] > ndimage.minimum_filter(highest, 3)[cells] - cell / 2
