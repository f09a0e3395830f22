"""Gregory patch networks, on curves whose surface is known."""

from itertools import pairwise

import numpy as np
import pytest
from drawn import along, grid, hill, line, on_hill
from measuring import angle_between, distances, largest_angle, seam_angles, through_file

from hullworkbench import (
    InputError,
    ToleranceError,
    design_hull,
    fit_network,
    load_shape,
    network_shape,
)
from hullworkbench.examples import SHIP, SHIP_PROFILE
from hullworkbench.jobs.hulls import lines
from hullworkbench.kernel.part import read_curves
from hullworkbench.nurbs.curve import Curve

SQUARE = [(0, 0), (1000, 0), (1000, 1000), (0, 1000), (0, 0)]


def fan(*rim):
    """Cells round the middle of the hill. Every corner of the rim marked True has a spoke."""
    corners = [corner for corner, _ in rim]
    spokes = [on_hill((500, 500), corner)[0] for corner, has_spoke in rim if has_spoke]
    return on_hill(*corners, corners[0]) + spokes


def polygon(count):
    angles = np.linspace(0, 2 * np.pi, count + 1)
    return np.column_stack([500 + 500 * np.cos(angles), 500 + 500 * np.sin(angles)])


def ring(x, y, radius):
    return along(lambda t: hill(x + radius * np.cos(t), y + radius * np.sin(t)), 0, 2 * np.pi, 80)


ARMS = [(1000, 560), (430, 1000), (0, 600), (380, 0)]
BETWEEN = [(950, 980), (0, 1000), (20, 30), (1000, 0)]


def arrangement(*quads):
    return fan(*[p for i in range(4) for p in [(ARMS[i], True)] + [(BETWEEN[i], False)] * quads[i]])


CASES = {
    "one cell": (on_hill(*SQUARE), 1),
    "grid": (grid(3, 4), 12),
    "four quads": (arrangement(1, 1, 1, 1), 4),
    "three quads and a triangle": (arrangement(1, 1, 1, 0), 4),
    "two of each": (arrangement(1, 0, 1, 0), 4),
    "three at a vertex": (fan(*[(p, i % 2 == 0) for i, p in enumerate(polygon(6)[:-1])]), 3),
    "seven at a vertex": (fan(*[(p, True) for p in polygon(7)[:-1]]), 7),
    "five sides": (on_hill(*polygon(5)), 1),
    "nine sides": (on_hill(*polygon(9)), 1),
    "two sides": ([ring(500, 500, 500), *on_hill((0, 500), (1000, 500))], 2),
    "one closed curve": ([ring(500, 500, 500)], 1),
    "rings and spokes": (
        [
            ring(500, 500, 500),
            ring(500, 500, 200),
            *on_hill((0, 500), (1000, 500)),
            *on_hill((500, 0), (500, 1000)),
        ],
        8,
    ),
    "T-junctions": (
        grid(2, 1)
        + on_hill((0, 300), (500, 300))
        + on_hill((500, 640), (1000, 640))
        + on_hill((200, 300), (200, 1000)),
        5,
    ),
    "thin cells": (grid(2, 2) + on_hill((0, 503), (1000, 502)) + on_hill((504, 0), (501, 1000)), 9),
    "tangent curves": ([*grid(2, 2), along(lambda t: hill(1000 * t, 500 + 350 * t * t))], 6),
    "reflex corner": (
        on_hill((0, 0), (1000, 0), (1000, 500), (500, 500), (500, 1000), (0, 1000), (0, 0)),
        1,
    ),
    "kinked inner curve": (on_hill(*SQUARE) + on_hill((0, 300), (500, 600), (1000, 300)), 2),
    "a curve from a corner": (
        on_hill((0, 0), (1000, 0), (400, 1000), (0, 0)) + on_hill((400, 1000), (500, 0)),
        2,
    ),
}


@pytest.mark.parametrize("name", CASES)
def test_cells_of_any_kind_give_a_smooth_shell_on_the_curves(name, tmp_path):
    curves, cells = CASES[name]
    network = fit_network(curves)
    assert network.cells == cells
    shell = through_file(network_shape(network), tmp_path)
    assert shell.isValid()
    assert len(shell.Shells) == 1
    assert largest_angle(shell) <= 0.001
    on_curves = [
        c.points(np.interp(t, [0, 1], c.knots[[0, -1]])) for c in curves for t in (0.13, 0.58)
    ]
    assert distances(shell, on_curves).max() <= network.tolerance
    if cells >= 3:  # Fewer do not say what the hill does inside them.
        nodes = np.concatenate([s.points(s.nodes(1)).reshape(-1, 3) for s in network.skin.surfaces])
        assert np.abs(nodes[:, 2] - hill(*nodes[:, :2].T)[2]).max() < 6


THESIS = ["four quads", "three quads and a triangle", "two of each"]


@pytest.mark.parametrize("triangles", ["quartic", "collapsed"])
@pytest.mark.parametrize("name", THESIS)
def test_exact_patches_round_a_vertex_are_tangent_to_rounding(name, triangles):
    patches = fit_network(CASES[name][0], triangles=triangles).patches[0].patches
    at, normals = np.tile(np.linspace(0.05, 0.95, 19), (len(patches), 1)), {}
    for axis, end in np.ndindex(2, 2):
        ribbons, rows = patches.ribbons(axis, at), patches.rows[:, 2 * axis + end]
        points, slopes = ribbons[:, end], ribbons[:, 2 + end]
        # The patch itself has that edge, and leaves it by that ribbon.
        step = np.array([end - 1e-6, end + 1e-6])
        near = np.moveaxis(patches.grid(*[at, step][:: -1 if axis else 1]), 2 - axis, 0)
        assert near.mean(axis=0) == pytest.approx(points, abs=1e-6)
        assert (near[1] - near[0]) / 2e-6 == pytest.approx(slopes, abs=0.02)
        crossed = np.cross(patches.table.frames(rows, at).ahead, slopes)
        for own, normal in zip(points, crossed, strict=True):
            order = slice(None, None, 1 if tuple(own[0]) < tuple(own[-1]) else -1)
            normal = normal / np.linalg.norm(normal, axis=1)[:, None]
            normals.setdefault(tuple(own[9].round(5)), []).append(normal[order])
    seams = [both for both in normals.values() if len(both) == 2]
    assert len(seams) == 4
    for one, other in seams:
        assert np.degrees(np.linalg.norm(np.cross(one, other), axis=1)).max() < 1e-9


def nodes_of(network):
    surfaces = network.skin.surfaces[: len(network.patches)]
    return np.concatenate([s.points(s.nodes(2)).reshape(-1, 3) for s in surfaces])


@pytest.mark.parametrize("name", THESIS[1:])
def test_either_triangle_follows_the_hill_on_the_networks_of_the_thesis(name, tmp_path):
    for triangles in ("quartic", "collapsed"):
        network = fit_network(CASES[name][0], triangles=triangles)
        assert largest_angle(through_file(network_shape(network), tmp_path)) <= 0.001
        x, y, z = nodes_of(network).T
        assert np.abs(z - hill(x, y)[2]).max() < 3


def test_the_default_triangle_is_the_closer_one_on_wide_cells():
    radii = np.array([1500.0, 1000, 700])
    curves = [ellipse(radii, axis) for axis in range(3)]
    misses = [
        np.abs(np.linalg.norm(nodes_of(fit_network(curves, **options)) / radii, axis=1) - 1).max()
        for options in ({}, {"triangles": "collapsed"})
    ]
    assert misses[0] < misses[1]


def ellipse(radii, axis, stop=2 * np.pi):
    return along(lambda t: radii * np.roll([np.cos(t), np.sin(t), 0], axis), 0, stop, 100)


@pytest.mark.parametrize(
    ("radii", "stop", "limit"),
    [((1000, 1000, 1000), 2, 1), ((1000, 1000, 1000), 0.5, 1), ((1500, 1000, 700), 2, 6)],
)
def test_wide_cells_are_as_round_as_their_curves(radii, stop, limit, tmp_path):
    radii = np.array(radii, float)
    network = fit_network([ellipse(radii, axis, stop * np.pi) for axis in range(3)])
    nodes = nodes_of(network)
    misses = (np.linalg.norm(nodes / radii, axis=1) - 1) / np.linalg.norm(nodes / radii**2, axis=1)
    assert np.abs(misses).max() < limit
    assert largest_angle(through_file(network_shape(network), tmp_path)) <= 0.001


@pytest.mark.parametrize("method", ["patches", "loft"])
def test_a_shell_is_tangent_to_the_faces_at_its_border(method, tmp_path):
    host = network_shape(fit_network(grid(1, 1)))
    curves = on_hill((1000, 0), (1600, 0), (1600, 1000), (1000, 1000), (1000, 0))

    def crease(**options):
        made = network_shape(fit_network(curves, method=method, tolerance=0.1, **options))
        return angle_between(
            through_file(made, tmp_path), host, [hill(1000, y) for y in range(5, 1000, 90)]
        )

    assert crease() > 0.1
    assert crease(tangent_to=host) <= 0.001


def test_faces_that_cannot_be_joined_smoothly_are_refused_with_the_cause():
    host = network_shape(fit_network(grid(1, 1)))
    far = on_hill((1020, 0), (1600, 0), (1600, 1000), (1020, 1000), (1020, 0))
    with pytest.raises(InputError, match=r"nearest is 20\.\d mm"):
        fit_network(far, tangent_to=host)
    corners = [hill(1000, 0), (1500, 0, 400), (1500, 1000, 400), hill(1000, 1000)]
    steep = [line(a, b) for a, b in pairwise(corners)] + on_hill((1000, 0), (1000, 1000))
    with pytest.raises(InputError, match="meets the faces at"):
        fit_network(steep, tangent_to=host, tolerance=0.1)


def test_order_and_direction_make_no_difference():
    curves = CASES["T-junctions"][0] + CASES["tangent curves"][0][-1:]
    turned = [Curve(c.knots[-1] - c.knots[::-1], c.poles[::-1]) for c in curves[::-1]]
    for one, other in zip(
        *(fit_network(given).skin.surfaces for given in (curves, turned)), strict=True
    ):
        assert one.poles == pytest.approx(other.poles, abs=1e-4)


def test_untidy_curves_give_the_same_cells():
    random, curves = np.random.default_rng(3), []
    for at in (0, 300, 650, 1000):
        for ends in ([(at, -12), (at, 410), (at, 999)], [(0.8, at), (1015, at)]):
            curves += [
                Curve(c.knots, c.poles + random.uniform(-0.015, 0.015, 3)) for c in on_hill(*ends)
            ]
    network = fit_network(curves + curves[3:5] + on_hill((300, 100), (300, 800)))
    assert network.cells == 9
    assert "overshoot" in network.warnings[0]


def test_a_flat_cell_stays_flat_beside_a_curved_one():
    def bilge(x, y):
        return [x, y, max(y - 500, 0) ** 3 / 1e6 * (1 + x / 1000)]

    curves = [c for x in (0, 500, 1000) for c in on_hill((x, 0), (x, 500), (x, 1000), height=bilge)]
    curves += [on_hill((0, y), (1000, y), height=bilge)[0] for y in (0, 500, 1000)]
    network = fit_network(curves)
    flat = [s for s in network.skin.surfaces if s.poles[..., 1].max() < 501]
    assert len(flat) == 2
    assert max(np.abs(s.poles[..., 2]).max() for s in flat) < 1e-7
    assert largest_angle(network_shape(network)) <= 0.001


@pytest.mark.parametrize(("slope", "is_marked"), [(0.1, True), (0.6, False)])
def test_a_knuckle_stays_sharp(slope, is_marked):
    def roof(x, y):
        return [x, y, 40 * np.sin(x / 400) - slope * abs(y - 500)]

    curves = [c for x in (0, 500, 1000) for c in on_hill((x, 0), (x, 500), (x, 1000), height=roof)]
    curves += [on_hill((0, y), (1000, y), height=roof)[0] for y in (0, 500, 1000)]
    network = fit_network(curves, knuckles=[curves[-2]] * is_marked)
    assert bool(network.warnings) != is_marked
    for middle, angle in seam_angles(network_shape(network)):
        wanted = np.degrees(2 * np.arctan(slope)) if abs(middle[1] - 500) < 1 else 0
        assert angle == pytest.approx(wanted, abs=0.5 if wanted else 0.001)


def test_the_edges_of_a_box_give_the_box():
    corners = [(x, y, z) for x in (0, 30) for y in (0, 20) for z in (0, 10)]
    edges = [
        line(a, b)
        for a in corners
        for b in corners
        if a < b and np.count_nonzero(np.subtract(a, b)) == 1
    ]
    assert network_shape(fit_network(edges)).Volume == pytest.approx(6000)


def test_half_a_round_body_is_mirrored_into_a_smooth_solid():
    def body(x, angle):
        radius = 200 - (x - 500) ** 2 / 2500
        return [x, radius * np.sin(angle), -radius * np.cos(angle)]

    curves = [along(lambda a, x=x: body(x, a), 0, np.pi / 2) for x in (0, 250, 500, 750, 1000)]
    curves += [along(lambda x, a=a: body(x, a), 0, 1000) for a in np.radians([0, 45, 90])]
    solid = network_shape(fit_network(curves, mirror=True))
    x = np.linspace(0, 1000, 2001)
    assert solid.Volume == pytest.approx(
        1000 * np.mean(np.pi / 2 * (200 - (x - 500) ** 2 / 2500) ** 2), rel=2e-3
    )
    keel = [
        angle for middle, angle in seam_angles(solid) if abs(middle[1]) < 1e-3 and middle[2] < -110
    ]
    assert len(keel) == 4
    assert max(keel) <= 0.001


def lifted(curve, height):
    return Curve(
        curve.knots,
        curve.poles + [0, 0, 1] * np.sin(np.linspace(0, np.pi, len(curve.poles)))[:, None] * height,
    )


@pytest.mark.parametrize(
    ("curves", "message", "place"),
    [
        ([*grid(2, 2), line((0, 0, 500), (300, 0, 500))], "meets no other", (0, 0, 500)),
        (grid(2, 2) + on_hill((250, 0), (250, 980)), "short of the next", hill(250, 980)),
        (grid(2, 2) + on_hill((250, 0), (250, 750)), "runs loose", hill(250, 750)),
        (
            [*grid(2, 1), lifted(on_hill((0, 500), (1000, 500))[0], 20)],
            "miss each other by 19.9 mm",
            hill(500, 500),
        ),
    ],
)
def test_a_network_that_cannot_be_surfaced_is_refused_with_the_place(curves, message, place):
    with pytest.raises(InputError, match=message) as caught:
        fit_network(curves)
    assert caught.value.place == pytest.approx(place, abs=25)


def test_curves_that_miss_by_more_than_the_tolerance_allows_are_named():
    curves = [*grid(2, 1), lifted(on_hill((0, 500), (1000, 500))[0], 0.3)]
    with pytest.raises(ToleranceError, match=r"by 0.298 mm .* --tolerance 0.18mm"):
        fit_network(curves)
    assert fit_network(curves, tolerance=0.18).cells == 4


def test_lines_with_a_flat_bottomed_transom_mirror_into_a_solid(command, tmp_path):
    hull, lines, solid = (tmp_path / f"{name}.step" for name in ("hull", "lines", "solid"))
    command("hull", SHIP, "--profile", SHIP_PROFILE, "-o", hull)
    command("lines", hull, "--buttocks", 4.5, "-o", lines)
    command("network", lines, "--mirror", "-o", solid)
    made = load_shape(solid)
    assert made.Solids[0].isValid()
    assert made.Volume == pytest.approx(load_shape(hull).Volume, rel=0.002)


@pytest.mark.parametrize("kind", ["round-bilge", "hard-chine"])
def test_half_the_lines_of_a_boat_with_a_transom_are_mirrored_into_its_solid(kind):
    boat = design_hull(length=10e3, beam=3100, depth=1600, draft=550, block=0.42, kind=kind)
    levels = lines.Options(
        stations=tuple(range(1000, 10_000, 1000)), waterlines=(300, 650, 1000), buttocks=(600,)
    )
    curves = read_curves(lines.run(boat, levels).shape())
    solid = network_shape(fit_network(curves, mirror=True))
    assert solid.isValid()
    assert solid.Volume == pytest.approx(boat.Volume, rel=2e-3)
