"""Curvature regions against closed forms."""

import numpy as np
import Part
import pytest
from FreeCAD import Matrix, Vector
from measuring import through_file
from scipy.integrate import dblquad

from hullworkbench import InputError, curvature_regions, load_shape
from hullworkbench.curvature.maps import curvature_map
from hullworkbench.jobs.shapes import region_lines_shape

PI, BIG, SMALL = np.pi, 1000.0, 300.0


def areas(regions):
    return np.array([regions.convex.sum(), regions.saddle.sum(), regions.developable.sum()])


def spline(poles):
    surface, poles = Part.BSplineSurface(), [[Vector(*pole) for pole in row] for row in poles]
    sizes = len(poles), len(poles[0])
    surface.buildFromPolesMultsKnots(
        poles,
        [sizes[0]] * 2,
        [sizes[1]] * 2,
        [0, 1],
        [0, 1],
        False,
        False,
        sizes[0] - 1,
        sizes[1] - 1,
    )
    return surface


def torus_band(start, stop):
    """The area between two angles round the tube, counted from its outer equator."""
    return 2 * PI * SMALL * (BIG * (stop - start) + SMALL * (np.sin(stop) - np.sin(start)))


def closed_forms():
    outer, inner = torus_band(-PI / 2, PI / 2), torus_band(PI / 2, 3 * PI / 2)
    part = Part.Toroid()
    part.MajorRadius, part.MinorRadius = BIG, SMALL
    saddle = dblquad(lambda x, y: np.sqrt(1 + (x * x + y * y) / 1e6), -500, 500, -500, 500)[0]
    twisted = spline([[(x, y, x * y / 1000) for y in (-500, 500)] for x in (-500, 500)])
    box = Part.makeBox(3000, 3000, 3000, Vector(400, -1500, -1500))
    return {
        "torus": (Part.makeTorus(BIG, SMALL), [outer, inner, 0]),
        "part of a torus": (
            part.toShape(0.3, 1.3, 0.5, 2.5),
            np.array([torus_band(0.5, PI / 2), torus_band(PI / 2, 2.5), 0]) / (2 * PI),
        ),
        "sphere": (Part.makeSphere(BIG), [4 * PI * BIG**2, 0, 0]),
        "cone": (Part.makeCone(BIG, 0, BIG), [0, 0, PI * BIG**2 * (1 + np.sqrt(2))]),
        "hyperbolic paraboloid": (twisted.toShape(), [0, saddle, 0]),
        "trimmed sphere": (
            Part.makeSphere(BIG).cut(box),
            [2 * PI * BIG * 1400, 0, PI * (BIG**2 - 400**2)],
        ),
    }


@pytest.mark.parametrize("name", closed_forms())
def test_closed_forms(name):
    shape, wanted = closed_forms()[name]
    regions = curvature_regions(shape, flat_radius=np.inf)
    miss = np.abs(areas(regions) - wanted).max()
    assert miss <= 1e-6 * sum(wanted)
    assert miss <= regions.bounds.sum() <= 1e-5 * sum(wanted)


def test_the_band_and_the_lines_on_a_torus():
    limit, level = 2000.0**-2, 1.5e-6
    angle = {k: np.arccos(k * SMALL * BIG / (1 - k * SMALL**2)) for k in (limit, -limit, level)}
    regions = curvature_regions(Part.makeTorus(BIG, SMALL), flat_radius=2000.0, levels=(level,))
    wanted = [
        torus_band(-angle[limit], angle[limit]),
        torus_band(angle[-limit], 2 * PI - angle[-limit]),
    ]
    assert areas(regions)[:2] == pytest.approx(wanted, rel=1e-6)
    radii = BIG + SMALL * np.cos(list(angle.values()))
    lines = region_lines_shape(regions)
    assert lines.Length == pytest.approx(4 * PI * radii.sum(), rel=1e-3)
    points = np.concatenate([edge.discretize(20) for edge in lines.Edges])
    assert np.abs(np.hypot(points[:, :1], points[:, 1:2]) - radii).min(axis=1).max() < 0.5


@pytest.mark.parametrize("suffix", [".step", ".iges"])
def test_rounded_nurbs_of_planes_cylinders_and_cones_are_developable(suffix, tmp_path):
    shapes = Part.Compound(
        [Part.makeBox(900, 700, 500), Part.makeCylinder(400, 2000), Part.makeCone(700, 200, 900)]
    ).toNurbs()
    shapes.rotate(Vector(3000, -20_000, 77), Vector(1, 2, 3), 37)
    assert areas(curvature_regions(through_file(shapes, tmp_path, suffix), flat_radius=np.inf))[
        :2
    ].tolist() == [0, 0]


def test_the_answer_is_the_surfaces_own():
    heights = np.random.default_rng(4).normal(0, 150, (4, 5))
    surface = spline([[(400 * i, 300 * j, heights[i, j]) for j in range(5)] for i in range(4)])
    knotted, raised, moved = surface.copy(), surface.copy(), surface.toShape()
    knotted.insertUKnots([0.2, 0.7], [1, 2])
    raised.increaseDegree(5, 6)
    matrix = Matrix()
    matrix.rotateY(0.7)
    matrix.move(Vector(5e4, -300, 800))
    moved.transformShape(matrix, True)
    halves = Part.Compound(
        [surface.toShape(0, 0.37, 0, 1), surface.toShape(0.37, 1, 0, 1).reversed()]
    )
    first, *others = (
        curvature_regions(s, flat_radius=5000.0)
        for s in (surface.toShape(), knotted.toShape(), raised.toShape(), moved, halves)
    )
    assert areas(first).min() > 0.01 * areas(first).sum()
    for other in others:
        assert np.abs(areas(other) - areas(first)).max() <= min(
            first.bounds.sum() + other.bounds.sum(), 1e-6 * areas(first).sum()
        )


def test_a_small_island_is_found():
    surface = spline(
        [
            [(x, y, x * y / 20_000) for y in np.linspace(-5000, 5000, 4)]
            for x in np.linspace(-5000, 5000, 4)
        ]
    )
    knots = [0.6 + 0.001 * step for step in range(5)]
    surface.insertUKnots(knots, [1] * 5)
    surface.insertVKnots(knots, [1] * 5)
    surface.setPole(5, 5, surface.getPole(5, 5) + Vector(0, 0, 0.01))
    regions = curvature_regions(surface.toShape(), flat_radius=np.inf)
    assert 0 < regions.convex.sum() < 40**2
    assert regions.boundaries


@pytest.mark.parametrize("name", ["series60", "dtmb5415", "ship160", "kcs", "dtc"])
def test_real_hulls_are_measured_within_the_bound(data, name):
    shape = load_shape(data / f"surfaces/{name}.igs")
    regions = curvature_regions(shape)
    assert regions.bounds.sum() <= 1e-4 * areas(regions).sum()
    assert areas(regions).sum() == pytest.approx(shape.Area, rel=1.5e-3)
    if name == "ship160":
        surface, (u0, u1, v0, v1) = shape.Faces[0].Surface, shape.Faces[0].ParameterRange
        at = [
            (u0 + s * (u1 - u0), v0 + t * (v1 - v0))
            for s in (np.arange(150) + 0.5) / 150
            for t in (np.arange(150) + 0.5) / 150
        ]
        gaussian = np.array([surface.curvature(*uv, "Gauss") for uv in at])
        weights = np.array(
            [surface.getDN(*uv, 1, 0).cross(surface.getDN(*uv, 0, 1)).Length for uv in at]
        )
        sampled = [weights @ (gaussian > 4e-12), weights @ (gaussian < -4e-12)] / weights.sum()
        assert areas(regions)[:2] / areas(regions).sum() == pytest.approx(sampled, abs=0.003)


def test_a_tiny_sharp_feature_does_not_wash_out_the_colours():
    shape = Part.Compound([Part.makeSphere(1000), Part.makeSphere(5, Vector(2000, 0, 0))])
    _, colouring = curvature_map(curvature_regions(shape).patches, "mean", np.inf)
    assert colouring.high == pytest.approx(1.0)
    assert np.median(colouring.values) > 0


def test_the_command(command, tmp_path):
    Part.makeTorus(BIG, SMALL).exportStep(str(tmp_path / "torus.step"))
    report = command(
        "curvature", tmp_path / "torus.step", "--flat-radius", "inf", "-o", tmp_path / "torus.png"
    )
    assert report["convex_m2"] == pytest.approx(torus_band(-PI / 2, PI / 2) / 1e6, rel=1e-6)
    assert (tmp_path / "torus.png").read_bytes().startswith(b"\x89PNG")
    with pytest.raises(InputError, match="flat radius"):
        curvature_regions(Part.makeSphere(1), flat_radius=0)
