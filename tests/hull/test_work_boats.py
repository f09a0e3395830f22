"""Steps, skegs, tunnels and twin hulls, against volumes that are known."""

import numpy as np
import pytest
from measuring import distances, through_file
from test_hull import triangles, volume_below
from workboats import KINDS, WorkBoat

from hullworkbench import InputError, Offsets, fit_hull, hull_shape, hydrostatics, read_offsets
from hullworkbench.errors import ToleranceError
from hullworkbench.hull import laying_down as layout


@pytest.mark.parametrize("kind", KINDS)
def test_a_work_boat_is_a_solid_with_its_volume(kind):
    boat = WorkBoat(kind, 7)
    hull = fit_hull(boat.offsets)
    shape = hull_shape(hull)
    assert shape.isValid() and len(shape.Solids) == 1 + (kind == "catamaran")
    corners, level = triangles(shape), 0.75 * boat.depth
    # The end of a skeg lies somewhere between two stations.
    assert volume_below(corners, level)[0] == pytest.approx(
        boat.volume(level), rel=3e-3 if kind == "skeg" else 1e-3
    )
    assert corners[..., 2].max() == pytest.approx(boat.offsets.points[:, 2].max(), abs=1)
    worst = hull.deviation.worst
    assert min(distances(shell, [worst])[0] for shell in shape.Shells) <= hull.tolerance


def test_each_deck_is_level_up_to_its_step():
    boat = WorkBoat("steps", 1)
    x, _, z = triangles(hull_shape(fit_hull(boat.offsets))).reshape(-1, 3).T
    for storeys, share in enumerate(boat.breaks):
        aft = x < boat.length * boat.shares[boat.shares < share].max()
        assert z[aft].max() == pytest.approx(round(boat.depth + storeys * boat.storey), abs=0.01)


def test_a_catamaran_floats_on_both_hulls_after_export(tmp_path):
    boat = WorkBoat("catamaran", 1)
    shape = through_file(hull_shape(fit_hull(boat.offsets)), tmp_path)
    assert shape.isValid() and len(shape.Solids) == 2
    floating = hydrostatics(shape, draft=boat.depth / 2)
    assert floating.volume / 1e9 == pytest.approx(boat.volume(boat.depth / 2), rel=1e-3)


def test_a_fit_that_folds_is_lofted_instead(monkeypatch):
    def folds(*_):
        raise ToleranceError("the surface folds over")

    monkeypatch.setattr(layout, "fit_by_chart", folds)
    boat = WorkBoat("knuckle", 2)
    corners = triangles(hull_shape(fit_hull(boat.offsets)))
    assert volume_below(corners, boat.depth)[0] == pytest.approx(boat.volume(boat.depth), rel=2e-3)


def test_both_sides_of_a_tunnel_may_be_listed():
    offsets = WorkBoat("tunnel", 1).offsets
    stations = [offsets.points[offsets.points[:, 0] == x] for x in np.unique(offsets.points[:, 0])]
    both = np.concatenate([np.vstack([side[:0:-1] * [1, -1, 1], side]) for side in stations])
    one, other = fit_hull(offsets), fit_hull(Offsets(both, rounding=0.5))
    assert other.surface.poles == pytest.approx(one.surface.poles) and not other.warnings


@pytest.mark.parametrize(
    ("xs", "section", "volume"),
    [
        ((0, 6, 34, 40), lambda x: [(0, 3 * (x % 40 == 0)), (5, 3 * (x % 40 == 0)), (5, 4)], 1420),
        ((0, 6, 34, 40), lambda x: [(0, 4 * (x % 40 == 0)), (5, 4 * (x % 40 == 0)), (5, 4)], 1360),
        ((0, 5, 10, 15), lambda x: [(0, 0), (x / 5, 0), (x / 5, 2)], 90),
    ],
    ids=["rakes of one gap", "rakes up to the deck", "wedge"],
)
def test_flat_plates_stay_flat(xs, section, volume):
    offsets = Offsets(1000.0 * np.array([(x, y, z) for x in xs for y, z in section(x)]))
    assert hull_shape(fit_hull(offsets)).Volume / 1e9 == pytest.approx(volume)


def test_hulls_that_run_through_each_other_are_refused():
    loop = np.array([(2, 2), (2, 0), (3, 0), (3, 2)])
    bow_tie = np.array([(2, 2), (3, 0), (2, 0), (3.5, 2)])
    rows = [np.insert(bow_tie if x == 8 else loop, 0, x, axis=1) for x in range(0, 21, 4)]
    with pytest.raises(InputError, match="x = 8 m crosses itself"):
        fit_hull(Offsets(1000.0 * np.concatenate(rows)))


def test_the_grid_methods_refuse_a_tunnel():
    with pytest.raises(InputError, match="only the fair method"):
        fit_hull(WorkBoat("tunnel", 0).offsets, method="interpolate")


@pytest.mark.parametrize(
    ("name", "level", "volume", "within"),
    [
        ("stern_tunnel.csv", 1000, 232, 1e-5),
        ("stepped_deck.csv", 5000, 3404, 3e-3),
        ("box_skeg.csv", 5000, 3421, 3e-3),
        ("twin_fins.gf", 1e4, 96 * 0.3048**3, 1e-5),
    ],
)
def test_the_cases_have_their_volumes(data, name, level, volume, within):
    shape = hull_shape(fit_hull(read_offsets(data.parent / "cases" / "reading" / name)))
    assert volume_below(triangles(shape), level)[0] == pytest.approx(volume, rel=within)


def test_a_barge_with_thruster_ducts_has_the_volume_of_its_frames(data):
    offsets = read_offsets(data / "offsets" / "tunnel_frames.asc")
    hull = fit_hull(offsets)
    xs, areas = np.unique(offsets.points[:, 0]), []
    for x in xs:
        _, y, z = offsets.points[offsets.points[:, 0] == x].T
        areas.append((y[1:] + y[:-1]) @ np.diff(z))
    expected = np.diff(xs) @ np.convolve(areas, [0.5, 0.5], "valid")
    assert hull_shape(hull).Volume == pytest.approx(expected, rel=3e-3)
