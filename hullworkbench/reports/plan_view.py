"""A block and its part from above, as a PNG. Drawn as pixels, which is far quicker than a plot."""

from io import BytesIO

import numpy as np
from PIL import Image, ImageDraw
from scipy import ndimage

from ..nurbs.arrays import Floats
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
    shown = shown[np.argsort(mesh.points[shown, 2])]
    x, y = pixels(mesh.points[shown]).astype(int).T
    owner = np.full((height, width), -1)
    owner[y, x] = shown
    gaps, (rows, columns) = ndimage.distance_transform_edt(owner < 0, return_indices=True)
    first, second = mesh.triangles[:: len(mesh.triangles) // 20_000 + 1, :2].T
    sides = mesh.points[second] - mesh.points[first]
    is_part = gaps <= max(0.75 * scale * np.percentile(np.hypot(*sides[:, :2].T), 99), 1)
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
