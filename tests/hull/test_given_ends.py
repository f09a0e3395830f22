"""What a table says of its keel, stem and stern is kept to, or the report says where it is not."""

import numpy as np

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
