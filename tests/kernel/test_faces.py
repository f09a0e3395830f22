"""Faces read as arrays cover what the kernel's own faces do."""

import numpy as np
import Part
import pytest
from FreeCAD import Vector
from measuring import distances

from hullworkbench.kernel.part import read_patches
from hullworkbench.nurbs.meshing import mesh_patches

SOLIDS = [
    lambda: Part.makeSphere(10),
    lambda: Part.makeTorus(10, 4),
    lambda: Part.makeCone(10, 0, 18),
    lambda: Part.makeCylinder(7, 20),
    lambda: Part.makeBox(15, 15, 15),
]


def two_solids(seed):
    random = np.random.default_rng(seed)
    solids = []
    for _ in range(2):
        solids.append(SOLIDS[random.integers(5)]())
        solids[-1].rotate(Vector(), Vector(*random.normal(size=3)), random.uniform(0, 180))
        solids[-1].translate(Vector(*random.normal(size=3) * 4))
    return solids[0].fuse(solids[1]) if seed % 2 else solids[0].cut(solids[1])


# With these seeds, trims run along a torus's seam or close by a sphere's pole.
@pytest.mark.parametrize("seed", [34, 38, 187, 202])
def test_trimmed_spheres_and_tori_are_read_whole(seed):
    for face in two_solids(seed).Faces:
        if not isinstance(face.Surface, Part.Plane):
            pieces = [piece for patch in read_patches(face) for piece in patch.smooth_pieces()]
            assert mesh_patches(pieces, 0.01).point_areas.sum() == pytest.approx(
                face.Area, rel=0.01
            )


def test_a_thin_strip_between_two_trims_is_meshed_whole():
    corners = [(0, 0), (10, 9), (10, 9.02), (0.07, 0.083), (0.07, 10), (0, 10), (0, 0)]
    face = Part.Face(Part.makePolygon([Vector(x, y) for x, y in corners]))
    assert mesh_patches(read_patches(face), 0.01, 2).point_areas.sum() == pytest.approx(face.Area)


def test_a_mesh_keeps_within_a_trim_that_crosses_from_piece_to_piece():
    hole = Part.makeCylinder(8, 60, Vector(25, 25, -10), Vector(0.2, 0.1, 1))
    block = Part.makeBox(50, 50, 20).cut(hole)
    (wall,) = (face for face in block.Faces if isinstance(face.Surface, Part.Cylinder))
    points = mesh_patches(read_patches(wall)[0].smooth_pieces(), 0.3).points
    assert [points[:, 2].min(), points[:, 2].max()] == pytest.approx([0, 20], abs=1e-4)
    assert distances(wall, points[::50]).max() < 1e-4
