"""Posted programs as LinuxCNC's interpreter runs them, measured with none of the workbench."""

import os
import re
import shutil
import subprocess
import tempfile
from dataclasses import dataclass
from pathlib import Path

import numpy as np
import Part
import pytest
from matplotlib.path import Path as Outline
from scipy.spatial import cKDTree

needs_rs274 = pytest.mark.skipif(not shutil.which("rs274"), reason="LinuxCNC's rs274 is missing")


@dataclass
class Run:
    """Millimetres and millimetres a minute, from the first place above the stock."""

    points: np.ndarray
    is_rapid: np.ndarray
    feeds: np.ndarray
    calls: list[str]

    @property
    def lengths(self):
        return np.linalg.norm(np.diff(self.points, axis=0, prepend=self.points[:1]), axis=1)

    def tips(self, spacing=0.25, lift=0.0):
        """Places along every move, rapids included."""
        counts = np.ceil(self.lengths[1:] / spacing).astype(int) + 1
        shares = np.concatenate([[0], *(i + np.arange(1, n + 1) / n for i, n in enumerate(counts))])
        index = np.arange(len(self.points))
        tips = np.column_stack([np.interp(shares, index, axis) for axis in self.points.T])
        return tips + np.array([0, 0, lift])


def interpreted(program):
    """The name and the words of each call that rs274 makes to its machine."""
    # rs274 keeps its tools in a file in the home folder, which two runs must not share.
    with tempfile.TemporaryDirectory() as home:
        Path(home, "tools.tbl").write_text("".join(f"T{n} P{n} Z0\n" for n in (1, 2, 3, 4)))
        process = subprocess.run(
            ["rs274", "-t", "tools.tbl", "-g", str(program)],
            cwd=home,
            env={**os.environ, "HOME": home},
            stdin=subprocess.DEVNULL,
            capture_output=True,
            text=True,
            timeout=60,
        )
    assert process.returncode == 0, process.stderr
    return re.findall(r"N[.\d ]{5} (\w+)\((.*)\)", process.stdout)


def run(program):
    unit, feed, rows, calls = 1.0, 0.0, [], []
    for name, words in interpreted(program):
        calls.append(name)
        if name == "USE_LENGTH_UNITS":
            unit = 25.4 if "INCHES" in words else 1.0
        elif name == "SET_FEED_RATE":
            feed = unit * float(words)
        elif name in ("STRAIGHT_TRAVERSE", "STRAIGHT_FEED"):
            place = [unit * float(word) for word in words.split(",")[:3]]
            rows.append([*place, name == "STRAIGHT_TRAVERSE", feed])
    assert "ARC_FEED" not in calls
    assert calls.index("START_SPINDLE_CLOCKWISE") < calls.index("STRAIGHT_FEED")
    assert "PROGRAM_END" in calls
    # The first move only lifts the tool, from wherever it was.
    table = np.array(rows)[1:]
    return Run(table[:, :3], table[:, 3] > 0, table[:, 4], calls)


def surface_points(shape, spacing):
    """Points and normals, about `spacing` apart, of faces that are planar or untrimmed."""
    points, normals = [], []
    for face in shape.Faces:
        left, right, front, back = face.ParameterRange
        coarse = np.array(
            [
                [face.valueAt(u, v) for v in np.linspace(front, back, 13)]
                for u in np.linspace(left, right, 13)
            ]
        )
        steps = []
        for axis, ends in enumerate([(left, right), (front, back)]):
            gaps = np.linalg.norm(np.diff(coarse, axis=axis), axis=2).max(axis=1 - axis)
            along = np.append(0, np.cumsum(gaps))
            places = np.linspace(0, along[-1], int(along[-1] / spacing) + 2)
            steps.append(np.interp(places, along, np.linspace(*ends, 13)))
        grid = [(u, v) for u in steps[0] for v in steps[1]]
        if isinstance(face.Surface, Part.Plane):
            # Part's own test of a point takes a hundred times as long.
            rim = face.OuterWire.discretize(Deflection=0.002)
            outline = Outline([face.Surface.parameter(point) for point in rim])
            grid = np.array(grid)[outline.contains_points(grid)].tolist()
        for place in grid:
            points.append(tuple(face.valueAt(*place)))
            try:
                normals.append(tuple(face.normalAt(*place)))
            except (Part.OCCError, RuntimeError):
                normals.append((0, 0, -1))
    return np.array(points), np.array(normals)


def nearest(points, to, limit=np.inf):
    tree = cKDTree(to, balanced_tree=False, compact_nodes=False)
    return tree.query(points, distance_upper_bound=limit)[0]


def clearance(points, tips, radius, corner=0.0):
    """The least distance from any point to the tool or its shank; negative inside them."""
    tree, least = cKDTree(points[:, :2]), np.inf
    for some in np.array_split(tips, len(tips) // 2000 + 1):
        pairs = cKDTree(some[:, :2]).sparse_distance_matrix(tree, radius + 1, output_type="ndarray")
        out = pairs["v"] - (radius - corner)
        down = some[pairs["i"], 2] + corner - points[pairs["j"], 2]
        outside = np.hypot(np.maximum(out, 0), np.maximum(down, 0))
        least = np.min(outside + np.minimum(np.maximum(out, down), 0) - corner, initial=least)
    return least


def from_box(points, low, high):
    return np.linalg.norm(np.maximum(np.maximum(low - points, points - high), 0), axis=1)


def from_dome(points, radius):
    """From the upper half of a ball at the origin."""
    out = np.maximum(np.hypot(points[:, 0], points[:, 1]) - radius, 0)
    above = np.linalg.norm(points, axis=1) - radius
    return np.where(points[:, 2] > 0, above, np.hypot(out, points[:, 2]))


class Block:
    """The heights of a block of stock, on a grid."""

    def __init__(self, bounds, cell=0.5):
        self.x = np.arange(bounds.XMin + cell / 2, bounds.XMax, cell)
        self.y = np.arange(bounds.YMin + cell / 2, bounds.YMax, cell)
        self.heights = np.full((len(self.x), len(self.y)), bounds.ZMax)

    def cut(self, moves, radius, corner=0.0, rim=0.01):
        """How deep each move goes into what the moves before it have left."""
        depths = np.zeros(len(moves.points))
        for index, (start, end) in enumerate(zip(moves.points, moves.points[1:], strict=False), 1):
            low, high = np.minimum(start, end) - radius, np.maximum(start, end) + radius
            rows = slice(*np.searchsorted(self.x, [low[0], high[0]]))
            columns = slice(*np.searchsorted(self.y, [low[1], high[1]]))
            x, y = self.x[rows, None] - start[0], self.y[columns] - start[1]
            dx, dy, dz = end - start
            squared = dx * dx + dy * dy
            share = np.clip((x * dx + y * dy) / squared, 0, 1) if squared else float(dz < 0)
            heights = self.heights[rows, columns]
            for at in (share, 1.0):
                out = np.hypot(x - at * dx, y - at * dy)
                bend = np.clip(out - (radius - corner), 0, corner)
                floor = start[2] + at * dz + corner - np.sqrt(corner**2 - bend**2)
                # The very rim is left out, where rounding decides whether a node is under it.
                is_under = out < radius - rim
                depths[index] = np.max(heights - floor, where=is_under, initial=depths[index])
                np.minimum(heights, floor, out=heights, where=out <= radius)
        return depths
