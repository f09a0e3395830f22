"""Hulls cut into offsets and fitted again: how fair the fit is, and how true."""

from functools import cache

import numpy as np
import pytest
from recut import cut_offsets, cut_table, distances_to, points_between_stations, shell_of

from hullworkbench import fit_hull, hull_shape, load_shape
from hullworkbench.hull.lines.fairness import fairness_of
from hullworkbench.kernel.part import read_patches
from hullworkbench.nurbs.meshing import mesh_patches

#: In millionths of the length, over 95 %, 99 % and all of the area.
TARGETS = np.array([50, 200, 2000])
#: A station further aft on these would cut the raked transom, which they leave open.
LAST_STATIONS = {"dtmb5415": 0.988, "ship160": 0.988}


@cache
def true_hull(data, name):
    shape = load_shape(data / "surfaces" / f"{name}.igs")
    patches = read_patches(shape)
    side, centreline = shell_of(mesh_patches(patches, shape.BoundBox.XLength * 2e-6).corners)
    box = np.array([side.min(axis=(0, 1)), side.max(axis=(0, 1))])
    return side, centreline, box, fairness_of(patches, box)


def fair_fit(data, name, offsets):
    *_, box, true = true_hull(data, name)
    hull = fit_hull(offsets)
    shape = hull_shape(hull)
    assert shape.isValid() and not any("typo" in warning for warning in hull.warnings)
    found = fairness_of(read_patches(shape), box)
    assert len(found.on_waterlines) <= len(true.on_waterlines) + 11
    assert len(found.on_sections) <= len(true.on_sections) + 9
    return hull


@pytest.mark.parametrize("name", ["series60", "dtmb5415", "ship160", "kcs", "dtc"])
def test_the_fit_is_fair_and_true_between_its_stations(data, name):
    side, centreline, *_ = true_hull(data, name)
    ends = 0.004, LAST_STATIONS.get(name, 0.996)
    offsets = cut_offsets(side, centreline, *ends, 0.5)
    surface = fair_fit(data, name, offsets).surface
    distances = distances_to(surface, points_between_stations(side, offsets, 30_000))
    assert (np.percentile(distances, [95, 99, 100]) / np.ptp(side[..., 0]) * 1e6 < TARGETS).all()
    if name in ("dtmb5415", "kcs", "dtc"):
        fair_fit(data, name, cut_table(side, centreline, *ends))


@pytest.mark.slow
@pytest.mark.parametrize(
    ("name", "waterlines"),
    [
        ("dtmb5415", range(9)),
        ("dtmb5415", range(13)),
        ("dtmb5415", range(17)),
        # The last station grazes the bulb between two of these.
        ("kcs", (0, 0.5, 1, 1.5, *range(2, 11))),
    ],
)
def test_other_waterlines_give_as_fair_a_hull(data, name, waterlines):
    side, centreline, *_ = true_hull(data, name)
    ends = 0.004, LAST_STATIONS.get(name, 0.996)
    fair_fit(data, name, cut_table(side, centreline, *ends, waterlines))


@pytest.mark.slow
def test_the_sonar_dome_alone_needs_more_stations(data):
    side, centreline, (low, high), _ = true_hull(data, "dtmb5415")
    length = high[0] - low[0]
    for count in (41, 61):
        offsets = cut_offsets(side, centreline, 0.004, LAST_STATIONS["dtmb5415"], 0, count)
        points = points_between_stations(side, offsets, 12_000)
        is_dome = (points[:, 0] < low[0] + 0.2 * length) & (points[:, 2] < -100)
        distances = distances_to(fit_hull(offsets).surface, points[~is_dome | (count == 61)])
        assert (np.percentile(distances, [95, 99, 100]) / length * 1e6 < TARGETS).all()
