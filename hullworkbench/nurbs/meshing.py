"""Choosing grids on patches so that their triangles keep within a deflection."""

from collections import defaultdict

import numpy as np

from .arrays import Floats, cross, dot, norm, subdivide, unit
from .grid import Grid
from .mesh import Mesh
from .patch import Patch

#: Beside a point with no normal, refinement would never end.
MOST_ROUNDS = 4
MOST_PARTS = 8
#: A tile of fewer nodes than this is not worth splitting.
SMALLEST_TILE = 2500
DEEPEST_SPLIT = 16
#: No step on a patch need be shorter than this times the root of offset times deflection.
FINEST_STEP = 0.4


def mesh_patches(patches: list[Patch], deflection: float, longest: float = np.inf) -> Mesh:
    return Mesh.joined([lay_grid(patch, deflection, longest).mesh() for patch in patches])


def lay_grid(patch: Patch, deflection: float, longest: float = np.inf) -> Grid:
    """One grid over the patch, with no step much longer than `longest`."""
    lines = _first_lines(patch)
    for _ in range(MOST_ROUNDS):
        needs = _needs(_halved(patch, lines, 0.0, deflection), longest)
        lines, is_final = _cut(lines, needs)
        if is_final:
            break
    return Grid.on(patch, lines, 0.0, deflection)


def lay_tiles(patch: Patch, deflection: float, offset: float) -> list[Grid]:
    """Grids on the offset surface, each only as fine as its own part needs.

    The parts that face downwards are not held to the deflection, and a patch that only faces
    downwards has none.
    """
    tiles, pending = [], [(_first_lines(patch), 0, 0)]
    while pending:
        lines, rounds, splits = pending.pop()
        grid = _halved(patch, lines, offset, deflection)
        if rounds + splits == 0 and grid.normals[..., 2].max() <= -1e-3:
            break
        needs = _needs(grid, np.inf)
        halves = _halves(lines, needs) if splits < DEEPEST_SPLIT else []
        pending += [(half, rounds, splits + 1) for half in halves]
        if not halves:
            lines, is_final = _cut(lines, needs)
            is_large = len(lines[0]) * len(lines[1]) > SMALLEST_TILE
            if is_final or rounds + 1 == MOST_ROUNDS or (is_large and splits == DEEPEST_SPLIT):
                tiles.append(Grid.on(patch, lines, offset, deflection))
            else:
                pending.append((lines, rounds + 1, splits))
    return tiles


def tight_steps(tile: Grid) -> Floats:
    """Where the patch bends too sharply for its offset's triangles to follow, as on a foil's nose.

    Each row is the start and end of a step along the bend. Tubes on them cover the offset there.
    """
    is_tight = np.zeros(tile.points.shape[:2], bool)
    for axis in (0, 1):
        normals, marks = np.moveaxis(tile.normals, axis, 0), np.moveaxis(is_tight, axis, 0)
        swings = tile.offset * (1 - dot(normals[1:], normals[:-1])) / 4 > tile.deflection
        swings &= np.maximum(normals[1:, :, 2], normals[:-1, :, 2]) > 0
        marks[1:] |= swings
        marks[:-1] |= swings
    rows, columns = np.nonzero(is_tight)
    is_tight[rows, columns] = tile.patch.contains(np.column_stack([tile.u[rows], tile.v[columns]]))
    points = tile.points - tile.offset * tile.normals
    steps = [np.tile(points[is_tight], 2)]
    for axis in (0, 1):
        lines, marks = np.moveaxis(points, axis, 0), np.moveaxis(is_tight, axis, 0)
        both = marks[1:] & marks[:-1]
        steps.append(np.hstack([lines[:-1][both], lines[1:][both]]))
    return np.concatenate(steps)


def stitches(tiles: list[Grid]) -> list[Mesh]:
    """Slivers from each tile's sides to its neighbours' nodes, so that no crack is left."""
    sides: dict[tuple[int, float], list[Floats]] = defaultdict(list)
    for tile in tiles:
        for axis, (across, along) in enumerate(((tile.u, tile.v), (tile.v, tile.u))):
            sides[axis, across[0]].append(along)
            sides[axis, across[-1]].append(along)
    meshes = []
    for (axis, value), lines in sides.items():
        if value in tiles[0].patch.surface.domain[:, axis]:
            continue
        merged = np.unique(np.concatenate(lines))
        uv = np.insert(merged[:, None], axis, value, axis=1)
        fans = []
        for line in lines:
            own = np.searchsorted(merged, line)
            steps = np.arange(own[0], own[-1])
            first = own[np.searchsorted(own, steps, "right") - 1]
            fans.append(np.column_stack([first, steps, steps + 1])[first != steps])
        triangles = np.concatenate(fans)
        triangles = triangles[tiles[0].patch.contains(uv)[triangles].all(axis=1)]
        meshes.append(Mesh(*tiles[0].at(uv), uv, triangles))
    return meshes


def _first_lines(patch: Patch) -> list[Floats]:
    lines = []
    for knots, degree in zip(patch.surface.knots, patch.surface.degrees, strict=True):
        breaks = np.unique(knots)
        parts = degree if len(breaks) < 20 else min(degree, 2)
        lines.append(subdivide(breaks, np.full(len(breaks) - 1, parts)))
    return lines


def _halved(patch: Patch, lines: list[Floats], offset: float, deflection: float) -> Grid:
    halves = [subdivide(line, np.full(len(line) - 1, 2)) for line in lines]
    return Grid.on(patch, halves, offset, deflection)


def _needs(grid: Grid, longest: float) -> Floats:
    """Into how many parts each cell should be cut, along u and v, as its `_halved` grid shows."""
    offset, deflection = grid.offset, grid.deflection
    points, middle, normal = grid.points, grid.points[1::2, 1::2], grid.normals[1::2, 1::2]
    matters = np.ones(middle.shape[:2], bool)
    if offset:
        rises = grid.normals[::2, ::2, 2] > -1e-3
        matters = rises[:-1, :-1] | rises[1:, :-1] | rises[:-1, 1:] | rises[1:, 1:]
        matters |= normal[..., 2] > -1e-3
    # A side that falls short of its edge shows in a volume, but a ball hardly feels it.
    sideways = max(np.sqrt(offset * deflection) / 2, deflection)
    sags, needs = [], []
    for axis in (0, 1):
        rows = np.moveaxis(points, axis, 0)
        chord = rows[2::2] - rows[:-1:2]
        bow = rows[:-1:2] + chord / 2 - rows[1::2]
        need = norm(chord[:, 1::2]) / longest
        for end in (0, -1):
            aside = norm(cross(bow[:, end], unit(chord[:, end])))
            need[:, end] = np.maximum(need[:, end], np.sqrt(aside / sideways))
        needs.append(np.moveaxis(need, 0, axis))
        sags.append(np.abs(dot(np.moveaxis(bow[:, 1::2], 0, axis), normal)))
    warp = points[:-1:2, :-1:2] + points[2::2, 2::2] - points[2::2, :-1:2] - points[:-1:2, 2::2]
    parts = np.maximum(np.maximum(needs, np.sqrt(2.5 * np.array(sags) / deflection)), 1)
    # What the two sags and the twist come to together settles the rest.
    total = (sags / parts**2).sum(axis=0) + np.abs(dot(warp, normal)) / 4 / parts.prod(axis=0)
    parts *= np.sqrt(np.maximum(total / deflection, 1))
    if offset:
        # Where the normal swings wildly, `tight_steps` stand in for any finer grid.
        on_patch = points[::2, ::2] - offset * grid.normals[::2, ::2]
        along_u, along_v = (
            norm(on_patch[1:] - on_patch[:-1]),
            norm(on_patch[:, 1:] - on_patch[:, :-1]),
        )
        sizes = [np.maximum(along_u[:, 1:], along_u[:, :-1]), np.maximum(along_v[1:], along_v[:-1])]
        parts = np.clip(np.array(sizes) / (FINEST_STEP * np.sqrt(offset * deflection)), 1, parts)
    return np.where(matters, parts, 1)


def _counts(needs: Floats) -> list[Floats]:
    return [np.ceil(needs[axis].max(axis=1 - axis) - 0.05) for axis in (0, 1)]


def _cut(lines: list[Floats], needs: Floats) -> tuple[list[Floats], bool]:
    """The finer lines, and whether the cells were already small enough for that to be sure."""
    most = 4 * MOST_PARTS if needs[0].size < 10 else MOST_PARTS
    counts = [np.minimum(count, most).astype(int) for count in _counts(needs)]
    finer = [subdivide(line, count) for line, count in zip(lines, counts, strict=True)]
    return finer, max(count.max() for count in counts) <= 3


def _halves(lines: list[Floats], needs: Floats) -> list[list[Floats]]:
    """Two tiles, if a few cells would make the whole grid much finer than the rest need."""

    def nodes(of: Floats) -> float:
        along_u, along_v = _counts(of)
        return float(along_u.sum() * along_v.sum())

    whole = nodes(needs)
    if whole < SMALLEST_TILE or whole < 1.6 * np.ceil(needs - 0.05).prod(axis=0).sum():
        return []
    middles = {axis: (len(lines[axis]) - 1) // 2 for axis in (0, 1) if len(lines[axis]) > 2}
    axis = min(
        middles, key=lambda axis: sum(map(nodes, np.split(needs, [middles[axis]], axis + 1)))
    )
    halves = lines[axis][: middles[axis] + 1], lines[axis][middles[axis] :]
    return [[half, lines[1]] if axis == 0 else [lines[0], half] for half in halves]
