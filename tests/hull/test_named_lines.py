"""Boats of named lines: battens, ruled and developable panels, sidings and raked ends."""

import numpy as np
import pytest
from FreeCAD import Vector
from measuring import distances, seam_angles

from hullworkbench import InputError, Offsets, fit_hull, hull_shape, read_offsets
from hullworkbench.kernel.part import read_patches
from hullworkbench.nurbs.curvature import curvatures

NAMES = ("keel", "chine", "sheer")


def skiff(t, stem=15):
    """Keel, chine and sheer at shares of the length. Each is a parabola in both views."""
    x, plan = 5000 * t, 1 - (t - 0.4) ** 2 / 0.36
    lines = [
        [x, stem + 0 * t, 500 * (t - 0.44) ** 2],
        [x, stem + 600 * plan, 90 + 700 * (t - 0.3) ** 2],
        [x, stem + 780 * plan, 520 + 400 * (t - 0.35) ** 2],
    ]
    return np.transpose(lines, (2, 0, 1))


def named(stations, names=NAMES, **more):
    points = np.reshape(stations, (-1, 3))
    return Offsets(points.round(1), rounding=0.05, line_names=names * len(stations), **more)


def test_a_skiff_of_parabolas_has_its_true_panels():
    hull = fit_hull(named(skiff(np.linspace(0, 1, 11))))
    keel, chine, sheer = skiff(np.linspace(0.013, 0.987, 14)).swapaxes(0, 1)
    panels = np.vstack([keel, (keel + chine) / 2, chine, (chine + sheer) / 2, sheer])
    assert distances(hull_shape(hull).Shells[0], panels).max() < 0.5
    assert not hull.warnings


@pytest.mark.parametrize("others", [(), ("WL 1", "WL 2")], ids=["alone", "with waterlines"])
def test_a_named_chine_is_an_edge_however_blunt(others):
    rows = skiff(np.linspace(0, 0.9, 10), 0)
    rows[:, 1] = 0.48 * rows[:, 0] + 0.52 * rows[:, 2] + rows[:, 2] * [0, 0.05, 0]
    above = [rows[:, 1] + share * (rows[:, 2] - rows[:, 1]) for share in (0.3, 0.7)[: len(others)]]
    stations = np.stack([rows[:, 0], rows[:, 1], *above, rows[:, 2]], axis=1)
    shape = hull_shape(fit_hull(named(stations, ("keel", "chine", *others, "sheer"))))
    chines = [
        angle
        for middle, angle in seam_angles(shape)
        if 250 < middle[1] < 400 and 2000 < middle[0] < 2500
    ]
    assert len(chines) == 1 and 2 < chines[0] < 12


def test_lines_end_on_a_raked_stem_and_a_raked_transom():
    shares = np.linspace(0.1, 0.8, 8)
    aft, fore = (
        np.array([skiff(np.array(t))[0, line] for line, t in enumerate(([a], [b], [c]))])
        for a, b, c in ((0.05, 0.04, 0.0), (1, 1, 1))
    )
    fore[0] = skiff(np.array([0.9]))[0, 0]
    offsets = named(skiff(shares), ends=np.vstack([aft, fore]), end_names=NAMES * 2)
    hull = fit_hull(offsets)
    shape = hull_shape(hull)
    lines = skiff(np.linspace(0.06, 0.89, 12)).reshape(-1, 3)
    assert distances(shape.Shells[0], np.vstack([aft, fore, lines])).max() < 0.5
    transom = (aft[1] + aft[2]) / 2 * [1, 0.5, 1]
    assert distances(shape.Shells[0], [transom])[0] < 0.5 and not hull.warnings


def test_a_round_bilge_keeps_the_siding_of_its_keel_and_stems():
    x, z = np.meshgrid(np.linspace(-3600, 3600, 13), np.linspace(0, 900, 7), indexing="ij")

    def reach(z):
        return 4000 + 0.4 * z

    y = 25 + 1000 * (1 - (x / reach(z)) ** 2) * (1 - (1 - z / 900) ** 2)
    ends = [(way * reach(height), 25, height) for way in (-1, 1) for height in z[0]]
    hull = fit_hull(Offsets(np.stack([x, y, z], axis=-1).reshape(-1, 3), ends=np.array(ends)))
    shape = hull_shape(hull)
    planks = [(1000, 0, 0), (1000, 25, 0), (reach(500), 0, 500), (-reach(500), 25, 500)]
    assert distances(shape.Shells[0], planks).max() < 0.5
    assert not len(hull.fairness.on_waterlines)
    near_stem = np.linspace(3650, 4150, 6)
    true = 25 + 1000 * (1 - (near_stem / reach(450)) ** 2) * 0.75
    assert distances(shape.Shells[0], np.column_stack([near_stem, true, np.full(6, 450)])).max() < 3


def test_developable_panels_are_so_and_say_how_far_they_moved():
    offsets = named(skiff(np.linspace(0, 0.85, 11)))
    ruled, bent = (fit_hull(offsets, developable=choice) for choice in (False, True))

    def double_curvature(hull):
        faces = [patch.surface for patch in read_patches(hull_shape(hull))]
        sides = [face for face in faces if np.ptp(face.poles[..., 2], axis=1).min() > 300]
        return max(np.abs(curvatures(f, f.nodes(1).reshape(-1, 2))[0]).mean() for f in sides)

    assert double_curvature(bent) < double_curvature(ruled) / 10
    moved = float(bent.remarks[-1].split("up to ")[1].split()[0])
    bulges = bent.surface.points(bent.surface.nodes(1)[::4].reshape(-1, 2))
    assert distances(hull_shape(ruled).Shells[0], bulges).max() == pytest.approx(moved, rel=0.1)
    assert bent.deviation.max <= bent.tolerance
    # The side can be developed, but the bottom twists too much as it narrows.
    assert "degrees of twist are left" in bent.warnings[0]


def test_developable_panels_need_named_lines():
    stations = skiff(np.linspace(0, 0.9, 6))
    with pytest.raises(InputError, match="named lines only"):
        fit_hull(named(stations, ("keel", "WL 1", "sheer")), developable=True)


@pytest.mark.parametrize("name", ["flat_skiff", "flat_run_skiff"])
def test_a_flat_bottom_is_level_between_the_stations(data, name):
    shape = hull_shape(fit_hull(read_offsets(data.parent / "cases" / "fairness" / f"{name}.csv")))
    for x in (900, 2100, 3300):
        (wire,) = shape.slice(Vector(1, 0, 0), x)
        heights = np.array([vertex.Z for vertex in wire.Vertexes])
        assert len(np.unique(heights.round(3))) == 2


@pytest.mark.parametrize(
    ("name", "options", "size"),
    [
        ("cases/fairness/named_chine.csv", {}, (4000, 1500)),
        ("cases/fairness/keel_siding.csv", {"length": 8000}, (8000, 2040)),
        ("data/offsets/gokstad.csv", {"units": "mm"}, (1440, 309.8)),
        ("data/offsets/lapstrake.csv", {}, (9074, 2870)),
        ("data/offsets/gunnerus.json", {}, (36_250, 9600)),
    ],
)
def test_the_boats_are_solids_of_their_size(data, name, options, size):
    hull = fit_hull(read_offsets(data.parent / name, **options))
    assert hull_shape(hull).isValid()
    assert hull.size[:2] == pytest.approx(size, rel=2e-3)
    assert not any("lofted" in warning for warning in hull.warnings)


@pytest.mark.parametrize("has_bulb", [False, True])
def test_a_stem_head_that_the_hull_does_not_reach_is_named(tmp_path, has_bulb):
    levels, rows = (0, 1, 2, 3, 4), ["x (m),WL 0,WL 1,WL 2,WL 3,WL 4,Deck half breadth,Deck height"]
    for x in range(0, 41, 4):
        side = max(4 * (1 - (x / 20 - 1) ** 2 * (1 + 0.3 * has_bulb if x > 20 else 0.5)), 0)
        bulb = has_bulb * (x / 40) ** 12 * np.array([0, 0.5, 0.4, 0, 0])
        breadths = side * (1 - (1 - np.array(levels) / 4) ** 3) + bulb
        rows.append(",".join(f"{value:.3f}" for value in (x, *breadths, side, 5)))
    (tmp_path / "ship.csv").write_text("\n".join(rows))
    hull = fit_hull(read_offsets(tmp_path / "ship.csv"))
    gap = distances(hull_shape(hull).Shells[0], [(40_000, 0, 5000)])[0]
    is_named = any("The sheer ends at x = 40 m" in warning for warning in hull.warnings)
    assert is_named == (gap > 10 * hull.tolerance) == has_bulb
