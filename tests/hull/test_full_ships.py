"""Where the offsets of a full ship are straight or convex, so is its solid."""

import re

import numpy as np
import pytest
from full_ships import FullShip, cut, hollow, pram

from hullworkbench import Offsets, fit_hull, hull_shape
from hullworkbench.hull.stations.convexity import without_s_bends
from hullworkbench.nurbs.interpolation import points_between
from hullworkbench.nurbs.polyline import signed_area


@pytest.mark.parametrize(
    ("seed", "rises", "baseline", "share"),
    [(17, True, "zero", 0.55), (11, False, "zero", 0.175), (6, False, "given", 0.975)],
)
def test_convex_offsets_give_convex_sections(seed, rises, baseline, share):
    ship = FullShip(seed, rises)
    hull = fit_hull(ship.table(baseline))
    shape = hull_shape(hull)
    assert shape.isValid()
    assert hollow(cut(shape, share * ship.length)) < hull.tolerance


def test_a_level_floor_rises_into_the_stern_with_no_hollow():
    hull = fit_hull(pram())
    shape = hull_shape(hull)
    assert max(hollow(cut(shape, x)) for x in (12_500, 22_500, 32_500, 37_500)) < hull.tolerance


def test_a_round_bow_reaches_its_stem_just_past_the_last_station():
    x, z = np.meshgrid([0, 5, 10, 15, 20, 24, 27, 28.5, 29.5], np.arange(6.0), indexing="ij")
    y = np.sqrt(1 - np.maximum(x / 15 - 1, 0) ** 2) * np.sqrt(25 - (5 - z) ** 2)
    points, stem = np.stack([x, y, z], axis=-1).reshape(-1, 3), [(30, 0), (30, 2.5), (30, 5)]
    hull = fit_hull(Offsets(1000 * points, 1000.0 * np.array(stem)))
    assert hull_shape(hull).optimalBoundingBox().XMax == pytest.approx(30_000, abs=hull.tolerance)


def test_the_profile_gives_the_keel_below_the_lowest_waterline():
    ship = FullShip(102)
    hull = fit_hull(ship.table("missing"))
    section = cut(hull_shape(hull), ship.length / 2)
    around = section[np.argsort(np.arctan2(section[:, 1] - ship.depth / 2, section[:, 0]))]
    true = 2 * signed_area(np.vstack([ship.section(ship.length / 2), [0, ship.depth]]))
    assert section[:, 1].min() == pytest.approx(0, abs=0.01)
    assert signed_area(around) == pytest.approx(true, rel=0.01)


@pytest.mark.parametrize("rises", [False, True])
@pytest.mark.parametrize("baseline", ["given", "zero"])
def test_the_guides_of_a_convex_station_are_convex(rises, baseline):
    for seed in range(12):
        ship = FullShip(seed, rises)
        points = ship.table(baseline).points
        for x in np.unique(points[:, 0])[[2, 5, 10, -4]]:
            station = np.unique(np.vstack([[x, 0, 0], points[points[:, 0] == x]])[:, ::-1], axis=0)
            counts, sharp = np.full(len(station) - 1, 8), np.zeros(len(station), bool)
            guides = points_between(station[:, ::-1], counts, sharp)
            line = without_s_bends(guides, 8 * np.arange(len(station)), sharp)[:, 1:]
            # The offsets themselves are rounded to the millimetre.
            assert hollow(np.vstack([line, line * [-1, 1]])) < 1.5


@pytest.mark.parametrize("seed", [6, 24])
def test_waterlines_run_into_a_sharp_stem_with_no_false_bulb(seed):
    ship = FullShip(seed, rises=seed == 24)
    x = 0.99 * ship.length
    y, z = cut(hull_shape(fit_hull(ship.table())), x).T
    true = np.interp(z, *ship.section(x).T[::-1])
    assert np.abs(np.abs(y) - true)[(z > ship.depth / 4) & (z < 0.99 * ship.depth)].max() < 60


def test_a_hollow_that_is_left_is_stated_with_its_place():
    ship = FullShip(12, rises=True)
    hull = fit_hull(ship.table())
    (warning,) = [text for text in hull.warnings if "hollow" in text]
    depth, x = map(float, re.findall(r"(?:of|x =) ([\d.]+)", warning))
    assert hollow(cut(hull_shape(hull), 1000 * x)) == pytest.approx(depth, rel=0.15)
    assert not any("hollow" in text for text in fit_hull(FullShip(1).table()).warnings)
