"""The moulds that a boat is planked over, and her transom: each less the skin's thickness."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from ..nurbs.arrays import Floats, dot, norm, unit
from ..nurbs.slicing import join_ends
from .joints import Joint
from .marks import sections
from .piece import MIRROR
from .plate import Plate, geometry


def station_mould(shell: list[Plate], x: float) -> Any:
    """In y and z, up to the sheer. A half hull gives both sides."""
    shapely, thickness = geometry(), shell[0].options.thickness
    lines = [line for plate in shell for line in sections(plate, 0, x)]
    if not lines:
        return shapely.Polygon()
    gap, y = 3 * shell[0].piece.faces.gap, np.concatenate(lines)[:, 1]
    if min(abs(y.min()), abs(y.max())) < gap:
        lines += [line * [*MIRROR, *MIRROR, 1, 1] for line in lines]
    loops = [loop for loop in join_ends([line[:, 1:3] for line in lines], gap) if len(loop) > 2]
    whole = shapely.union_all(
        [shapely.make_valid(shapely.Polygon(loop)).buffer(0) for loop in loops]
    )
    # Where the skin runs in towards the ends, a station cuts it aslant and finds it thicker.
    skins = [(line[:, 1:3], thickness / np.maximum(norm(line[:, 4:6]), 0.2)) for line in lines]
    return _less(whole, skins)


def transom_inside(transom: Plate, joints: list[Joint], shell: list[Plate]) -> Any:
    """Its outer face, where it fits between the panels."""
    skins = []
    for joint in joints:
        for own, other in (joint.sides, joint.sides[::-1]):
            if own.plate is transom and other.plate in shell:
                near = norm(other.plate.flat_points - other.line[:, None]).argmin(axis=1)
                cosines = dot(other.plate.mesh.normals[near], unit(transom.facing))
                sines = np.sqrt(np.maximum(1 - cosines**2, 0.04))
                skins.append((own.line, transom.options.thickness / sines))
    return _less(transom.shape, skins)


def _less(shape: Any, skins: Sequence[tuple[Floats, Floats]]) -> Any:
    """Without what lies within a depth of some lines, which have one for each point."""
    shapely, bands = geometry(), []
    for line, depths in skins:
        steps = shapely.linestrings(np.stack([line[:-1], line[1:]], axis=1))
        bands += list(shapely.buffer(steps, (depths[1:] + depths[:-1]) / 2, quad_segs=16))
    rest = shape.difference(shapely.union_all(bands))
    least = max((float(depths.max()) for _, depths in skins), default=0) ** 2
    return shapely.union_all([own for own in shapely.get_parts(rest) if own.area > least]).simplify(
        0.02
    )
