"""Splitting a model that is larger than the machine or the stock, and placing its dowels."""

from dataclasses import dataclass
from itertools import pairwise, product

import numpy as np
from scipy import ndimage

from ..errors import InputError
from ..nurbs.arrays import Floats, Ints, Mask, norm
from ..nurbs.slicing import clip_below
from ..units import require_positive
from .envelope import Envelope
from .part import Workpiece
from .tools import Box, Tool

#: Far enough that no model reaches it, and still a number that a document can hold.
UNBOUNDED = 1e7
MOST_PIECES = 200


@dataclass(frozen=True, eq=False)
class Piece:
    """What one job cuts, in the coordinates of the whole model as it lies."""

    name: str
    window: Box
    #: Points (x, y) of holes that go through this piece.
    dowels: Floats


def stock_for(corners: Floats, window: Box, margin: Floats) -> Box | None:
    """The block that holds the part within the window. Where that cuts it, there is no margin."""
    for axis in (0, 1):
        corners = clip_below(corners, axis, window.high[axis])[0]
    for axis in (0, 1, 2):
        corners = -clip_below(-corners, axis, -window.low[axis] - 1e-6)[0]
    if not len(corners):
        return None
    low, high = corners.min(axis=(0, 1)), corners.max(axis=(0, 1))
    low[2] = window.low[2] if window.low[2] > -UNBOUNDED else low[2]
    low, high = low - margin * [1, 1, 0], high + margin
    return Box(np.maximum(low, window.low), np.minimum(high, window.high))


def split(part: Workpiece, whole: Box, largest: Floats, dowel: Tool, flipped: bool) -> list[Piece]:
    """Equal segments and full layers, none larger than `largest`. `flipped` mirrors the dowels."""
    counts = np.maximum(np.ceil(whole.size / largest - 1e-9), 1).astype(int)
    if counts.prod() > MOST_PIECES:
        raise InputError(
            f"The model would fall into {counts.prod()} pieces. Check the scale, travel and stock."
        )
    steps = np.append(whole.size[:2] / counts[:2], min(largest[2], whole.size[2]))
    cuts = [
        [-UNBOUNDED, *(low + step * np.arange(1, count)), UNBOUNDED]
        for low, step, count in zip(whole.low, steps, counts, strict=True)
    ]
    if counts.prod() == 1:
        return [Piece("", Box(*np.array(cuts).T), np.empty((0, 2)))]
    nodes, tops = _top_view(part, whole, dowel.radius / 2, flipped)
    pieces, corners = [], part.outline
    for number, plan in enumerate(product(pairwise(cuts[0]), pairwise(cuts[1])), 1):
        windows = [Box(*np.array([*plan, layer]).T) for layer in pairwise(cuts[2])]
        windows = [window for window in windows if stock_for(corners, window, np.zeros(3))]
        solid = [tops > max(window.low[2], whole.low[2]) + 0.5 for window in windows]
        holes = [
            _dowels(nodes, window.covers(nodes) & is_solid, dowel)
            for window, is_solid in zip(windows, solid, strict=True)
        ]
        for layer in reversed(range(len(holes) - 1)):
            holes[layer] = _merged(holes[layer], holes[layer + 1], 1.5 * dowel.diameter)
        for layer, window in enumerate(windows):
            words = [f"segment-{number}"] * int(counts[:2].prod() > 1) + [
                f"layer-{layer + 1}"
            ] * int(counts[2] > 1)
            keys = _keys(nodes, solid[layer], window, dowel)
            # A layer is located on the one below by its own holes, and locates the one above.
            every = np.unique(np.concatenate([*holes[layer : layer + 2], keys]), axis=0)
            pieces.append(Piece("-".join(words), window, every))
    return pieces


def _top_view(part: Workpiece, whole: Box, cell: float, flipped: bool) -> tuple[Floats, Floats]:
    x, y = (np.linspace(whole.low[i], whole.high[i], int(whole.size[i] / cell) + 2) for i in (0, 1))
    nodes = np.stack(np.meshgrid(x, y[::-1] if flipped else y, indexing="ij"), axis=-1)
    tops = Envelope(part, cell, cell / 20, whole).heights(nodes.reshape(-1, 2)) - cell
    return nodes, tops.reshape(nodes.shape[:2])


def _dowels(nodes: Floats, is_solid: Mask, dowel: Tool) -> Floats:
    """Two places far apart along the piece, each in the middle of its width."""
    wall = _walls(nodes, is_solid)
    rows = _far_apart((wall > 1.5 * dowel.diameter).any(axis=1), nodes, dowel)
    return nodes[rows, wall[rows].argmax(axis=1)]


def _keys(nodes: Floats, is_solid: Mask, window: Box, dowel: Tool) -> Floats:
    """Holes on the joints with other segments, half in each, as three axes cannot drill an end."""
    wall, keys = _walls(nodes, is_solid), [np.empty((0, 2))]
    for axis, joint in product((0, 1), (window.low, window.high)):
        if abs(joint[axis]) == UNBOUNDED:
            continue
        rows = np.moveaxis(nodes, axis, 0)
        nearest = np.abs(rows[:, 0, axis] - joint[axis]).argmin()
        places, other = rows[nearest].copy(), 1 - axis
        places[:, axis] = joint[axis]
        room = np.minimum(
            places[:, other] - window.low[other], window.high[other] - places[:, other]
        )
        room = np.minimum(room, np.moveaxis(wall, axis, 0)[nearest])
        keys.append(places[_far_apart(room > dowel.diameter, nodes, dowel)])
    return np.concatenate(keys)


def _walls(nodes: Floats, is_solid: Mask) -> Floats:
    """How far each node is from the outside."""
    steps = np.abs(nodes[1, 1] - nodes[0, 0])
    return ndimage.distance_transform_edt(np.pad(is_solid, 1), steps)[1:-1, 1:-1]


def _far_apart(is_roomy: Mask, nodes: Floats, dowel: Tool) -> Ints:
    """Two of a row of nodes, or one if they would be too close to hold two dowels."""
    roomy = np.flatnonzero(is_roomy)
    if not len(roomy):
        return roomy
    two = roomy[[len(roomy) // 5, -1 - len(roomy) // 5]]
    is_spread = np.ptp(two) * np.abs(nodes[1, 1] - nodes[0, 0]).min() > 2 * dowel.diameter
    return two if is_spread else roomy[[len(roomy) // 2]]


def _merged(holes: Floats, above: Floats, gap: float) -> Floats:
    """A hole that would break into one for the layer above becomes that hole."""
    merged = holes.copy()
    for hole in above:
        merged[norm(holes - hole) < gap] = hole
    return merged


def drill(places: Floats, top: float, bottom: float, peck: float) -> list[Floats]:
    """Plunges that back out after each peck, to clear the chips."""
    require_positive("The step-down", peck)
    depths = np.linspace(top, bottom, int(np.ceil((top - bottom) / peck)) + 1)[1:]
    heights = np.column_stack([np.full(len(depths), top), depths]).ravel()
    return [np.column_stack([np.tile(place[:2], (len(heights), 1)), heights]) for place in places]
