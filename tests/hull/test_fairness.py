"""How fair fitted hulls are, on ships and boats whose true shapes have a formula."""

from dataclasses import replace

import numpy as np
import Part
import pytest
from FreeCAD import Vector
from scipy.interpolate import make_interp_spline
from ships import Ship
from test_hull import wigley

from hullworkbench import Offsets, fit_hull, hull_shape, read_offsets
from hullworkbench.hull.lines.combs import combs_of
from hullworkbench.hull.lines.fairness import fairness_of
from hullworkbench.hull.lines.plan import take_lines
from hullworkbench.hull.sheet import finish
from hullworkbench.jobs.shapes import body_of
from hullworkbench.kernel.part import read_patches
from hullworkbench.nurbs.batten import Batten
from hullworkbench.nurbs.interpolation import points_between
from hullworkbench.nurbs.patch import Patch
from hullworkbench.nurbs.projection import nearest
from hullworkbench.nurbs.surface import Surface
from hullworkbench.reports.lines_plan import draw_lines


def inflections(y, step, least):
    """Along each row of half breadths."""
    bends = np.diff(y, 2) / step**2 / (1 + ((y[:, 2:] - y[:, :-2]) / (2 * step)) ** 2) ** 1.5
    return sum(np.count_nonzero(np.diff(row[np.abs(row) > least] > 0)) for row in bends)


def excess(ship, hull):
    """The inflections of the solid beyond those of the formula, on waterlines and on sections."""
    length, depth = ship.length, ship.depth
    x, z = length * np.linspace(0.06, 0.94, 177), depth * np.linspace(0.03, 0.85, 11)
    waterlines = inflections(ship.half_breadth(x, z[:, None]), x[1] - x[0], 1 / (5 * length))
    x, z = length * np.linspace(0.075, 0.925, 18), depth * np.linspace(0.02, 0.88, 87)
    sections = inflections(ship.half_breadth(x[:, None], z), z[1] - z[0], 1 / length)
    found = fairness_of(read_patches(hull_shape(hull)))
    return len(found.on_waterlines) - waterlines, len(found.on_sections) - sections


def rippled(waves, height):
    """A wall 100 m long with this many half waves along it."""
    x = np.linspace(0, 100_000, 200)
    line = make_interp_spline(
        x, np.column_stack([x, 5000 + height * np.sin(waves * np.pi * x / x[-1])])
    )
    poles = np.stack([np.insert(line.c, 2, z, axis=1) for z in (0, 8000)], axis=1)
    return [Patch(Surface((line.t, np.array([0.0, 0, 1, 1])), poles))]


def parabolic(noise=0.0, seed=0):
    """10 by 2 by 0.6 m."""
    points = wigley(21, 7).points * [0.1, 0.2, 600 / 6250]
    errors = np.random.default_rng(seed).uniform(-noise, noise, len(points))
    points[:, 1] += errors * (points[:, 1] > 0)
    return Offsets(points.round(), rounding=0.5)


@pytest.mark.parametrize(("height", "count"), [(100, 7), (20, 0)], ids=["waves", "too gentle"])
def test_the_measure_counts_the_waves_of_a_rippled_wall(height, count):
    found = fairness_of(rippled(8, height))
    assert (len(found.on_waterlines), len(found.on_sections)) == (11 * count, 0)
    assert np.abs((found.on_waterlines[:, 0] + 6250) % 12_500 - 6250).max(initial=0) <= 500


@pytest.mark.parametrize("seed", [11, 12])
@pytest.mark.parametrize("form", ["table", "stations"])
def test_a_ship_has_few_more_inflections_than_its_formula(seed, form):
    ship = Ship(seed)
    waterlines, sections = excess(ship, fit_hull(getattr(ship, form)()))
    assert waterlines <= 11 and sections <= 9


def test_it_would_not_without_taking_the_waves_out(monkeypatch):
    monkeypatch.setattr(finish, "without_waves", lambda surface, *_: surface)
    assert excess(Ship(11), fit_hull(Ship(11).table()))[1] > 9


def test_a_profile_is_cut_off_where_the_table_stops():
    ship = Ship(11)
    table = ship.table()
    low = table.only(np.flatnonzero(table.points[:, 2] < 0.75 * ship.depth))
    hull, top = fit_hull(low), low.points[:, 2].max()
    assert hull.size[::2] == pytest.approx([ship.stem(top), top], abs=hull.tolerance)
    assert any("profile is left out above" in warning for warning in hull.warnings)


def test_a_long_bottom_is_not_made_hollow_by_its_bilge():
    station = np.array([(0, 0), (302, 89), (352, 160), (372, 230), (382, 300.0)])
    steps = np.diff(points_between(station, np.full(4, 10), np.zeros(5, bool))[:11], axis=0)
    assert (np.diff(np.arctan2(steps[:, 1], steps[:, 0])) > 0).all()


def test_a_parallel_body_is_a_prism():
    ship = Ship(12)
    offsets = ship.table()
    xs, counts = np.unique(
        offsets.points[offsets.points[:, 1] == ship.half_beam, 0], return_counts=True
    )
    first, last = xs[counts == counts.max()][[1, -2]]
    shell = hull_shape(fit_hull(offsets)).Shells[0]
    (wire,) = shell.slice(Vector(1, 0, 0), first)
    bilge = [p for p in wire.discretize(80) if p.y > ship.half_beam / 2 and p.z < ship.radius]
    assert last > first and len(bilge) > 3
    # The slice is itself a little off the solid, and must be as much so all along.
    xs = first, 0.3 * first + 0.7 * last, last
    gaps = [[shell.distToShape(Part.Vertex(x, p.y, p.z))[0] for x in xs] for p in bilge]
    assert np.ptp(gaps, axis=1).max() < 1e-5


@pytest.mark.parametrize("tolerance", [5, None], ids=["given", "by default"])
def test_noise_is_faired_out_within_the_tolerance(tolerance):
    hull = fit_hull(parabolic(4), tolerance=tolerance)
    assert 4 < hull.tolerance < 9 and hull.deviation.max <= hull.tolerance
    assert not len(hull.fairness.on_waterlines) and not len(hull.fairness.on_sections)
    truth = parabolic().points
    left, noise = (
        nearest(h.surface, truth)[1] for h in (hull, fit_hull(parabolic(4), tolerance=0.5))
    )
    assert np.linalg.norm(left) < 0.7 * np.linalg.norm(noise)
    assert ("scatter" in " ".join(hull.summary())) == (tolerance is None)


def test_the_default_follows_the_precision_of_a_clean_table():
    exact = Ship(11).table()
    assert fit_hull(exact).tolerance == pytest.approx(exact.length / 20_000)
    rounded = replace(
        exact, points=exact.points.round(-1) / 4, profile=exact.profile / 4, rounding=5
    )
    hull = fit_hull(
        replace(rounded, points=rounded.points * [1, 0, 1] + rounded.points.round(-1) * [0, 1, 0])
    )
    assert hull.tolerance == 7.5 and hull.deviation.rms > 1
    assert "precision of 10 mm" in " ".join(hull.summary())


def test_the_summary_has_the_size_of_the_solid_and_the_offset_moved_most():
    ship = Ship(12)
    offsets = ship.table()
    hull = fit_hull(offsets)
    box = hull_shape(hull).optimalBoundingBox()
    assert hull.size == pytest.approx([box.XLength, box.YLength, box.ZLength], abs=1)
    assert (
        f"{hull.deviation.max:.2g} mm at x = {hull.deviation.worst[0] / 1000:g} m"
        in hull.summary()[-1]
    )


def test_a_refit_bends_the_hull_to_one_changed_offset():
    offsets = wigley(21, 9)
    first, points = fit_hull(offsets), offsets.points.copy()
    points[9 * 7 + 4, 1] += 40
    again = fit_hull(replace(offsets, points=points), previous=first)
    assert np.array_equal(again.surface.knots[0], first.surface.knots[0])
    shell = hull_shape(again).Shells[0]
    assert shell.distToShape(Part.Vertex(*points[9 * 7 + 4]))[0] <= again.tolerance
    assert (
        nearest(again.surface, np.abs(points * [0, 1, 0]) + points * [1, 0, 1])[1].max()
        <= again.tolerance
    )
    points[:, 1] *= 1.1
    assert fit_hull(replace(offsets, points=points), previous=again).size[1] == pytest.approx(
        11_000, abs=5
    )


def test_combs_have_the_curvature_of_the_formula_and_mark_each_inflection():
    (comb,) = combs_of(rippled(8, 100), [[], [], [4000]])
    k = 8 * np.pi / 100_000
    assert comb.curvatures[:, 1] == pytest.approx(
        -100 * k**2 * np.sin(k * comb.points[:, 0]), abs=1e-7
    )
    assert np.sort(comb.inflections[:, 0]) == pytest.approx(12_500 * np.arange(1, 8), abs=900)


def test_the_lines_plan_draws_combs_on_every_kind_of_line():
    body = body_of(hull_shape(fit_hull(wigley(11, 5))))
    lines = take_lines(body, [-20_000], [3000], [2000], combs=True)
    assert sorted(comb.axis for comb in lines.combs) == [0, 1, 2]
    assert not any(len(comb.inflections) for comb in lines.combs if comb.axis != 1)
    assert len(draw_lines(lines, "Wigley")["Curvature combs"].lines) == 6


def test_a_batten_stays_convex_and_straight_where_its_values_are():
    x = np.arange(9) * 2000.0
    values = np.array([900, 200, 0, 0, 0, 10, 32, 79, 3009.0])
    line, at = Batten(x).through(values, np.zeros(9, bool)), np.linspace(0, 16_000, 400)
    assert line(x) == pytest.approx(values, abs=0.01)
    assert line(at, 2).min() > -1e-4 * line(at, 2).max()
    assert not line(at[(at > 4000) & (at < 8000)]).any()


@pytest.mark.parametrize(
    ("name", "tolerance", "beam"), [("convex_ship", None, 16_000), ("lifted_offsets", 5, 2000)]
)
def test_the_cases_have_no_inflection(data, name, tolerance, beam):
    offsets = read_offsets(data.parent / "cases" / "fairness" / f"{name}.csv")
    hull = fit_hull(offsets, tolerance=tolerance)
    assert not len(hull.fairness.on_waterlines)
    assert hull.size[1] == pytest.approx(beam, abs=5)
