"""What a table says of its keel, stem and stern is kept to, or the report says where it is not."""

import numpy as np
import pytest

from hullworkbench import Offsets, fit_hull
from hullworkbench.nurbs.projection import nearest

ZS = np.array([0, 80, 160, 320, 480, 640, 800.0])
XS = np.arange(500, 4501, 500.0)
SIDING = 30


def stem(z):
    return 4600 + z / 2


def transom(z):
    return 240 - 0.3 * z


def boat(x, z):
    fore, aft = ((x - 2200) / (stem(z) - 2200)).clip(0, 1), (1 - x / 2200).clip(0, 1)
    y = SIDING + 800 * (1 - (1 - z / 800) ** 3) * (1 - fore**2) * (1 - 0.35 * aft**2)
    return np.stack(np.broadcast_arrays(x, y, z), axis=-1).reshape(-1, 3).round()


def test_every_offset_on_a_plank_keel_is_met():
    points, ends = boat(XS[:, None], ZS), np.vstack([boat(transom(ZS), ZS), boat(stem(ZS), ZS)])
    hull = fit_hull(Offsets(points, ends=ends, rounding=0.5))
    assert len(hull.deviation.points) == len(points) + len(ends)
    assert nearest(hull.surface, points)[1].max() <= hull.tolerance


def test_offsets_on_a_keel_below_the_rabbet_are_named_as_left_out():
    points = np.vstack([[[x, SIDING, -100] for x in XS], boat(XS[:, None], ZS)])
    ends = np.vstack([boat(transom(ZS), ZS), boat(stem(ZS), ZS)])
    hull = fit_hull(Offsets(points, ends=ends, rounding=0.5), tolerance=3)
    (warning,) = (text for text in hull.warnings if "only the siding" in text)
    assert "z = -0.1 m (100 mm off)" in warning
    assert "and 3 more" in warning


def noisy_ship(profile):
    xs = np.array([0, 4, 8, 16, 24, 32, 40, 48, 56, 64, 72, 76, 80, 83, 86]) * 1000.0
    x, z = np.meshgrid(xs, [0, 250, 500, *range(1000, 7001, 1000)], indexing="ij")
    way = np.maximum((x - 40_000) / (40_000 + z * 6 / 7), 1 - x / 40_000).clip(0, 1)
    y = 6000 * np.sqrt(1 - (1 - z / 7000) ** 3) * (1 - way**2)
    y += (y > 50) * np.random.default_rng(1).normal(0, 10, y.shape)
    points = np.stack([x, y, z], axis=-1).reshape(-1, 3).round()
    return Offsets(points, np.array([[0, 7], [0, 0], *profile]) * 1000.0, rounding=0.5)


@pytest.mark.parametrize("middle", [[], [[83, 3.5]]])
def test_a_straight_stem_holds_between_its_few_points(middle):
    hull = fit_hull(noisy_ship([[80, 0], *middle, [86, 7]]))
    x, _, z = hull.surface.points(hull.surface.nodes(4))[-1].T
    assert np.ptp(z) == pytest.approx(7000, abs=1)
    # The noise of the offsets just above the forefoot may pull it by a few centimetres.
    assert np.abs(x - 80_000 - z * 6 / 7).max() < 40
    assert not any("profile" in text or "estimated" in text for text in hull.warnings)


def test_a_straight_stem_that_the_offsets_contradict_is_warned_of():
    hull = fit_hull(noisy_ship([[78, 0], [86, 7]]))
    assert any("mm off the profile at x = " in text for text in hull.warnings)


def test_a_wide_stern_that_is_given_by_its_x_alone_is_warned_of():
    profile = np.column_stack([np.append(transom(ZS), stem(ZS)), np.tile(ZS, 2)])
    hull = fit_hull(Offsets(boat(XS[:, None], ZS), profile, rounding=0.5))
    (warning,) = (text for text in hull.warnings if "bulges" in text)
    assert "at x = 0." in warning or "at x = -0." in warning
    assert "give its half breadths" in warning


@pytest.mark.parametrize("seed", range(3))
def test_noise_cuts_no_notch_in_a_plumb_stem(seed):
    x, z = np.meshgrid(np.linspace(0, 30_000, 21), np.linspace(0, 3000, 9), indexing="ij")
    y = 2500 * (1 - (x / 15_000 - 1) ** 2) * (1 - (1 - z / 3000) ** 2)
    y += np.random.default_rng(seed).normal(0, 4, y.shape) * (y > 0)
    hull = fit_hull(Offsets(np.stack([x, y, z], axis=-1).reshape(-1, 3).round(), rounding=0.5))
    stems = np.stack([x, 0 * y, z], axis=-1)[[0, -1]].reshape(-1, 3)
    assert nearest(hull.surface, stems)[1].max() <= hull.tolerance
