"""Zebra stripes: the mirror image of a striped room, on a fine mesh with the true normals."""

from typing import Any

import numpy as np
from pivy import coin

from ..kernel.part import read_patches
from ..nurbs.meshing import mesh_patches
from ..nurbs.patch import extent

STRIPES = 16


def draw_stripes(root: Any, shape: Any) -> None:
    root.removeAllChildren()
    if not shape.Faces:
        return
    shape = shape.copy(False)
    # The view moves the whole node by the object's placement.
    shape.Placement = type(shape.Placement)()
    patches = read_patches(shape)
    mesh = mesh_patches(patches, extent(patches) * 1e-5)
    points, normals, faces = coin.SoCoordinate3(), coin.SoNormal(), coin.SoIndexedFaceSet()
    points.point.setValues(0, len(mesh.points), mesh.points.tolist())
    normals.vector.setValues(0, len(mesh.points), mesh.normals.tolist())
    indices = np.insert(mesh.triangles, 3, -1, axis=1).ravel().tolist()
    faces.coordIndex.setValues(0, len(indices), indices)
    binding, texture, white = coin.SoNormalBinding(), coin.SoTexture2(), coin.SoMaterial()
    binding.value = coin.SoNormalBinding.PER_VERTEX_INDEXED
    white.emissiveColor = (0.7, 0.7, 0.7)
    pixels = np.tile(np.repeat([20, 255], 16), STRIPES).astype(np.uint8)
    texture.image.setValue(coin.SbVec2s(1, len(pixels)), 1, pixels.tobytes())
    for child in (
        white,
        texture,
        coin.SoTextureCoordinateEnvironment(),
        points,
        normals,
        binding,
        faces,
    ):
        root.addChild(child)
