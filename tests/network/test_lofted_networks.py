"""Stacks of sections whose surface is known: foils, tubes and cones."""

import re
from itertools import pairwise

import numpy as np
import Part
import pytest
from drawn import along, line
from FreeCAD import Vector
from measuring import angle_between, face_points, largest_angle, through_file

from hullworkbench import InputError, fit_network, network_shape
from hullworkbench.nurbs.curve import Curve

TURN = 2 * np.pi


def wing(t, z, blunt=0.0, twist=0.0, taper=0.4):
    """t runs from -1 at the tail over the nose to 1. The section's area is 2 / 25 of its chord²."""
    chord, angle = 400 * (1 - taper * z / 1000), twist * z / 1000
    x, y = chord * (t**2 - 0.3), chord * (0.15 * t * (1 - t**2) + blunt * t**3)
    return [x * np.cos(angle) - y * np.sin(angle), x * np.sin(angle) + y * np.cos(angle), z]


def wing_curves(levels, guides, cuts=(-1, 1), **form):
    pieces = list(pairwise(cuts))
    sections = [along(lambda t, z=z: wing(t, z, **form), *ends) for z in levels for ends in pieces]
    return sections + [along(lambda z, t=t: wing(t, z, **form), 0, 1000, 60) for t in guides]


def shuffled(curves, seed=1):
    random = np.random.default_rng(seed)
    return [
        curves[i].reversed() if random.random() < 0.5 else curves[i]
        for i in random.permutation(len(curves))
    ]


def off_wing(points, twist=0.0, **form):
    t = np.linspace(-1, 1, 4001)
    misses = []
    for point in points:
        x, y, _ = wing(t, point[2], twist=twist, **form)
        misses.append(np.hypot(x - point[0], y - point[1]).min())
    return max(misses)


WINGS = {
    "sharp": ((0, 400, 1000), (-1, 0), {}),
    "guides that coincide": ((0, 400, 1000), (-1, 0, 1), {}),
    "one guide": ((0, 1000), (0,), {}),
    "no guides": ((0, 300, 1000), (), {}),
    "many guides": ((0, 500, 1000), (-1, -0.8, -0.4, 0, 0.4, 0.8), {}),
    "in halves": ((0, 500, 1000), (-1, 0), {"cuts": (-1, 0, 1)}),
    "blunt": ((0, 500, 1000), (-1, 0, 1), {"blunt": 0.005}),
    "barely blunt": ((0, 500, 1000), (-1, 0, 1), {"blunt": 0.0001}),
    "blunt with no guides": ((0, 500, 1000), (), {"blunt": 0.005}),
    "a full turn": (np.linspace(0, 1000, 5), (-1, 0), {"twist": TURN}),
    "to a point": ((0, 500), (-1, 0), {"taper": 1.0}),
}


@pytest.mark.parametrize("name", WINGS)
def test_a_wing_is_surfaced_however_it_is_drawn(name, tmp_path):
    levels, guides, form = WINGS[name]
    network = fit_network(shuffled(wing_curves(levels, guides, **form)), cap=True)
    solid = through_file(network_shape(network), tmp_path).Solids[0]
    assert solid.isValid()
    form = {key: value for key, value in form.items() if key != "cuts"}
    sides = Part.Compound(sorted(solid.Faces, key=lambda face: face.Area)[-2:])
    assert off_wing(face_points(sides), **form) < 0.2
    taper, area = form.get("taper", 0.4), 0.08 + 0.8 * form.get("blunt", 0)
    volume = area * 400**2 * 1000 * (1 - taper + taper**2 / 3)
    assert solid.Volume == pytest.approx(volume, rel=3e-3)


def circle(radius, z, start=0.0, stop=TURN):
    return along(lambda t: [radius * np.cos(t), radius * np.sin(t), z], start, start + stop, 80)


@pytest.mark.parametrize(
    ("curves", "slope"),
    [
        ([circle(500, z, z) for z in (0, 700, 2000)], 0),
        ([circle(500, 0), circle(500, 2000, 2), line((0, 500, 0), (0, 500, 2000))], 0),
        ([circle(500, 0), circle(250, 1000, 1), line((0, 0, 2000), (0, 0, 2000))], 0.25),
        ([circle(500, 0), *(line((x, 0, 0), (0, 0, 2000)) for x in (500, -500))], 0.25),
        (
            [circle(500 - z / 8, z, 0, np.pi) for z in (0, 2000)]
            + [line((x, 0, 0), (x / 2, 0, 2000)) for x in (500, -500)],
            0.125,
        ),
    ],
)
def test_tubes_and_cones_are_round_and_not_twisted(curves, slope, tmp_path):
    shell = through_file(network_shape(fit_network(shuffled(curves))), tmp_path)
    x, y, z = face_points(shell).T
    assert np.hypot(x, y) == pytest.approx(500 - slope * z, abs=0.05)
    assert largest_angle(shell) <= 0.001


def test_one_meridian_shapes_a_body_of_revolution():
    rings = [circle(300 * np.sin(a), -1000 * np.cos(a)) for a in np.linspace(0, np.pi, 5)[1:-1]]
    meridian = along(lambda a: [300 * np.sin(a), 0, -1000 * np.cos(a)], 0, np.pi, 80)
    points = face_points(network_shape(fit_network([*rings, meridian])), 15)
    assert np.linalg.norm(points / [300, 300, 1000], axis=1) == pytest.approx(1, abs=3e-4)


def test_sections_may_be_polylines():
    knots = np.pad(np.linspace(0, 1, 41), 1, "edge")
    sections = [
        Curve(knots, np.array([wing(t, z) for t in np.linspace(-1, 1, 41)])) for z in (0, 1000)
    ]
    guides = [line(wing(t, 0), wing(t, 1000)) for t in (0, 1)]
    solid = network_shape(fit_network(sections + guides, cap=True))
    assert solid.Volume == pytest.approx(0.08 * 400**2 * 1000 * (0.6 + 0.16 / 3), rel=0.01)


def test_open_sections_need_only_a_keel():
    arcs = [circle(500, z, 0, np.pi / 2) for z in (0, 400, 1000, 1500)]
    x, y, _ = face_points(network_shape(fit_network([*arcs, line((500, 0, 0), (500, 0, 1500))]))).T
    assert np.hypot(x, y) == pytest.approx(500, abs=0.05)


def test_a_square_goes_over_into_a_circle():
    corners = [(400, 0, 0), (0, 400, 0), (-400, 0, 0), (0, -400, 0)]
    square = [line(corners[i - 1], corners[i]) for i in range(4)]
    solid = network_shape(fit_network([*square, circle(400, 900, 0.3)], cap=True))
    assert len(solid.Faces) == 6
    assert 2 * 400**2 * 900 < solid.Volume < np.pi * 400**2 * 900
    assert solid.CenterOfMass.x == pytest.approx(0, abs=0.5)


def test_sections_round_a_bend_are_taken_in_order():
    def torus(t, bend):
        reach = 1000 + 200 * np.cos(t)
        return [reach * np.cos(bend), reach * np.sin(bend), 200 * np.sin(t)]

    rings = [along(lambda t, b=b: torus(t + 5 * b, b), 0, TURN, 60) for b in np.linspace(0, 3, 11)]
    x, y, z = face_points(network_shape(fit_network(shuffled(rings))), 15).T
    assert np.hypot(np.hypot(x, y) - 1000, z) == pytest.approx(200, abs=0.5)


def test_one_outline_round_the_tip_closes_a_fin():
    def fin(t, angle):
        return [np.cos(angle) * value for value in wing(t, 0)[:2]] + [1000 * np.sin(angle)]

    outline = along(lambda a: fin(0 if a > np.pi / 2 else 1, min(a, np.pi - a)), 0, np.pi, 201)
    sections = [along(lambda t, a=a: fin(t, a), -1, 1) for a in (0, np.pi / 5)]
    network = fit_network([*sections, outline], cap=True, tolerance=0.2)
    assert "through 2 sections" in " ".join(network.summary())
    solid = network_shape(network)
    assert solid.Volume == pytest.approx(0.08 * 400**2 * 1000 * 2 / 3, rel=0.005)


def test_a_parallel_body_stays_straight_between_stations_alone():
    def station(t, x):
        return [x, (500 - max(x - 2000, 0) ** 2 / 1e4) * np.sin(t), 500 - 500 * np.cos(t)]

    stations = [along(lambda t, x=x: station(t, x), 0, np.pi / 2) for x in range(0, 4001, 1000)]
    solid = network_shape(fit_network(stations, mirror=True))
    assert solid.Volume == pytest.approx(np.pi / 2 * 500 * (2e6 - 8e5 / 3), rel=0.003)
    x, y, z = face_points(network_shape(fit_network(stations)), 21).T
    assert np.hypot(y, z - 500)[x < 2000] == pytest.approx(500, abs=0.05)


def test_an_end_that_is_not_flat_is_capped():
    wavy = along(lambda t: [300 * np.cos(t), 300 * np.sin(t), 30 * np.cos(2 * t)], 0, TURN, 80)
    solid = network_shape(fit_network([wavy, circle(300, 1000)], cap=True))
    assert solid.Volume == pytest.approx(np.pi * 300**2 * 1000, rel=0.03)


def test_a_fillet_leaves_a_plate_and_reaches_a_pipe_tangentially(tmp_path):
    plate = Part.makePlane(2000, 2000, Vector(-1000, -1000, 0))
    pipe = Part.makeCylinder(200, 500, Vector(0, 0, 100)).Faces[0]
    network = fit_network(
        [circle(300, 0), circle(200, 100)], tangent_to=Part.Compound([plate, pipe])
    )
    fillet = through_file(network_shape(network), tmp_path)
    for face, radius, z in ((plate, 300, 0), (pipe, 200, 100)):
        rim = [(radius * np.cos(t), radius * np.sin(t), z) for t in np.arange(0.1, 6)]
        assert angle_between(fillet, face, rim) <= 0.001
    x, y, z = face_points(fillet).T
    assert np.hypot(np.hypot(x, y) - 300, z - 100) == pytest.approx(100, abs=5)


def test_guides_that_miss_are_refused_with_a_tolerance_that_works():
    curves = wing_curves((0, 500, 1000), (-1, 0), taper=0)
    curves[-1] = Curve(curves[-1].knots, curves[-1].poles - [3, 0, 0])
    with pytest.raises(InputError, match=r" 3 mm") as caught:
        fit_network(curves)
    assert caught.value.place[:2] == pytest.approx((-121.5, 0), abs=1.6)
    tolerance = float(re.search(r"--tolerance ([\d.]+)", str(caught.value))[1])
    assert tolerance < 4
    assert fit_network(curves, tolerance=tolerance).cells == 4


def test_curves_that_are_no_row_of_sections_are_refused():
    beside = Curve(circle(100, 0).knots, circle(100, 0).poles + np.array([500, 0, 0]))
    with pytest.raises(InputError, match="does not follow its neighbour"):
        fit_network([circle(100, 0), beside, circle(100, 400)])
