"""Where the offsets of a full ship are straight or convex, so is its solid."""

import numpy as np
import pytest
from full_ships import FullShip, cut, hollow

from hullworkbench import fit_hull, hull_shape
from hullworkbench.hull.stations.convexity import without_s_bends
from hullworkbench.nurbs.interpolation import points_between
from hullworkbench.nurbs.polyline import signed_area


@pytest.mark.parametrize(
    ("seed", "rises", "baseline"),
    [(17, True, "zero"), (11, False, "zero"), (6, False, "given"), (103, False, "missing")],
)
def test_convex_offsets_give_convex_sections(seed, rises, baseline):
    ship = FullShip(seed, rises)
    hull = fit_hull(ship.table(baseline))
    shape = hull_shape(hull)
    assert shape.isValid()
    for share in (0.175, 0.55, 0.8375, 0.975):
        assert hollow(cut(shape, share * ship.length)) < hull.tolerance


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
    for seed in range(25):
        ship = FullShip(seed, rises)
        points = ship.table(baseline).points
        for x in np.unique(points[:, 0])[[2, 5, 10, -4]]:
            station = np.unique(np.vstack([[x, 0, 0], points[points[:, 0] == x]])[:, ::-1], axis=0)
            counts, sharp = np.full(len(station) - 1, 8), np.zeros(len(station), bool)
            guides = points_between(station[:, ::-1], counts, sharp)
            line = without_s_bends(guides, 8 * np.arange(len(station)), sharp)[:, 1:]
            # The offsets themselves are rounded to the millimetre.
            assert hollow(np.vstack([line, line * [-1, 1]])) < 1.5
