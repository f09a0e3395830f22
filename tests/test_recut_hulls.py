"""Hulls cut into offsets and fitted again: how true the fit is between its stations."""

import numpy as np
import pytest
from recut import cut_offsets, distances_to, points_between_stations, shell_of

from hullworkbench import fit_hull, hull_shape, load_shape
from hullworkbench.kernel.part import read_patches
from hullworkbench.nurbs.meshing import mesh_patches

#: In millionths of the length, over 95 %, 99 % and all of the area.
TARGETS = np.array([50, 200, 2000])
#: A station further aft on these would cut the raked transom, which they leave open.
LAST_STATIONS = {"dtmb5415": 0.988, "ship160": 0.988}


def misses(data, name):
    shape = load_shape(data / "surfaces" / f"{name}.igs")
    corners = mesh_patches(read_patches(shape), shape.BoundBox.XLength * 2e-6).corners
    side, centreline = shell_of(corners)
    offsets = cut_offsets(side, centreline, 0.004, LAST_STATIONS.get(name, 0.996), 0.5)
    hull = fit_hull(offsets)
    assert not any("typo" in warning for warning in hull.warnings)
    assert hull_shape(hull).isValid()
    distances = distances_to(hull.surface, points_between_stations(side, offsets, 30_000))
    return np.percentile(distances, [95, 99, 100]) / np.ptp(side[..., 0]) * 1e6


@pytest.mark.parametrize("name", ["series60", "dtmb5415", "ship160", "kcs", "dtc"])
def test_the_fit_is_true_between_its_stations(data, name):
    assert (misses(data, name) < TARGETS).all()
