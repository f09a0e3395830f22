"""A stem keeps to its profile, and the report says what the offsets leave open and no more."""

from dataclasses import replace

import numpy as np
import pytest
from FreeCAD import Vector

from hullworkbench import Offsets, fit_hull, hull_shape

CLOSE = [0, 400, 800, 1500, *range(3000, 9001, 1500)]


def stem(z):
    return 96_500 + 0.35 * z


def sternpost(z):
    return 4500 - 0.5 * z


def ship(waterlines, stations=15, radius=1500):
    """With straight, raked ends that the profile gives on every waterline."""
    zs = np.array(waterlines, float)
    along = (1 - np.cos(np.linspace(0, np.pi, stations))) / 4 + np.linspace(0, 0.5, stations)
    x, z = np.meshgrid((along * stem(zs[-1])).round(), zs, indexing="ij")
    midship = 8000 - radius + np.sqrt(radius**2 - np.maximum(radius - z, 0) ** 2)
    way = np.maximum((x - 68_000) / (stem(z) - 68_000), (32_000 - x) / (32_000 - sternpost(z)))
    y = midship * (1 - way.clip(0, 1) ** (2.2 + z / 10_000))
    profile = np.column_stack([np.append(sternpost(zs[::-1]), stem(zs)), np.append(zs[::-1], zs)])
    return Offsets(np.stack([x, y, z], axis=-1).reshape(-1, 3).round(), profile, rounding=0.5)


def ends_at(shape, z):
    x = [p.x for wire in shape.slice(Vector(0, 0, 1), z) for p in wire.discretize(50)]
    x += [v.X for wire in shape.slice(Vector(0, 0, 1), z) for v in wire.Vertexes]
    return min(x), max(x)


@pytest.mark.parametrize("stations", [15, 21])
def test_straight_ends_stay_straight_and_are_not_called_estimates(stations):
    hull = fit_hull(ship(range(0, 9001, 1000), stations))
    shape = hull_shape(hull)
    assert shape.isValid() and not hull.warnings
    for z in (120, 250, 600, 1500):
        assert ends_at(shape, z) == pytest.approx((sternpost(z), stem(z)), abs=hull.tolerance)


def test_ends_without_a_profile_are_called_estimates():
    hull = fit_hull(replace(ship(CLOSE, 21), profile=np.empty((0, 2))))
    assert any("estimated" in warning for warning in hull.warnings)


@pytest.mark.parametrize("siding", [0, 30])
def test_a_station_with_blanks_under_it_ends_on_the_stem(siding):
    def bow(z):
        return 7000 - 900 * (1 - z / 1000) - 400 * (1 - z / 1000) ** 2

    zs = np.arange(9) * 125.0
    x, z = np.meshgrid(np.arange(12) * 550.0, zs, indexing="ij")
    way = np.maximum((x - 3000) / (bow(z) - 3000), (3000 - x) / 5000)
    y = siding + 1000 * (1 - (1 - z / 1000) ** 3) * (1 - way**2)
    points = np.stack([x, y, z], axis=-1)[x < bow(z)]
    ends = np.column_stack([bow(zs), np.full(len(zs), siding), zs])
    keel = np.zeros((1, 2))
    hull = fit_hull(Offsets(points.round(), keel, ends=ends.round(), rounding=0.5))
    shape = hull_shape(hull)
    assert shape.isValid() and not hull.warnings
    for height in (60, 180, 240, 260, 300):
        assert ends_at(shape, height)[1] == pytest.approx(bow(height), abs=3)


@pytest.mark.parametrize(
    ("waterlines", "has_flat", "advice"),
    [
        (range(0, 9001, 1800), True, "Add waterlines at about z = 0.45 m and 0.9 m."),
        (range(0, 9001, 1500), False, "the half breadths of the flat of bottom"),
        (CLOSE, True, None),
    ],
)
def test_a_bilge_with_no_offset_on_it_is_reported(waterlines, has_flat, advice):
    offsets = ship(waterlines)
    offsets.points[offsets.points[:, 2] == 0, 1] *= has_flat
    warnings = [warning for warning in fit_hull(offsets).warnings if "bilge" in warning]
    assert [advice in warning for warning in warnings] == [True] * bool(advice)
