"""Projecting onto faces, and editing a face by a curve."""

import numpy as np
import Part
import pytest
from drawn import along, line
from FreeCAD import Vector
from measuring import distances, through_file

from hullworkbench import InputError, ToleranceError, fit_hull, hull_shape, read_offsets
from hullworkbench.examples import SHIP
from hullworkbench.jobs.surfaces import edit, project
from hullworkbench.kernel.part import read_curves

NO_POINTS = np.empty((0, 3))


def project_onto(shape, curves, points, direction=None, tolerance=None):
    options = project.Options(direction=direction, tolerance=tolerance)
    result = project.run(shape, curves, points, options)
    return result.shape(), result.lines, result.warnings


def edit_face(shape, old, new, region, tolerance=None):
    border, reach = (region, None) if isinstance(region, list) else ([], region)
    result = edit.run(shape, old, new, border, edit.Options(reach=reach, tolerance=tolerance))
    return result.shape(), result.detail


def test_points_land_on_a_sphere_along_a_direction_or_at_the_nearest():
    sphere, points = Part.makeSphere(50), np.array([[30, 0, 90], [0, -14, -60], [70, 0, 0.0]])
    shape, _, notes = project_onto(sphere, [], points, np.array([0, 0, -1.0]))
    assert np.array([v.Point for v in shape.Vertexes]) == pytest.approx(
        np.array([[30, 0, 40], [0, -14, -48]]), abs=1e-6
    )
    assert "1 points miss" in notes[0]
    shape = project_onto(sphere, [], points)[0]
    assert np.array([v.Point for v in shape.Vertexes]) == pytest.approx(
        50 * points / np.linalg.norm(points, axis=1)[:, None], abs=1e-4
    )


def test_a_curve_is_broken_where_it_passes_over_a_hole():
    plate = Part.makePlane(100, 100).cut(Part.makeCylinder(20, 10, Vector(50, 50, -5)))
    shape = project_onto(
        plate, [line((-20, 62, 9), (120, 62, 30))], NO_POINTS, np.array([0, 0, 1.0]), 0.001
    )[0]
    assert sorted(v.X for v in shape.Vertexes) == pytest.approx([0, 34, 66, 100], abs=0.002)
    assert (
        pytest.approx(70, abs=0.001)
        == project_onto(plate, [], np.array([[50, 55, 3.0]]))[0].Vertexes[0].Y
    )
    with pytest.raises(InputError, match="Nothing lands"):
        project_onto(plate, [line((0, 0, 5), (9, 0, 5))], NO_POINTS, np.array([1.0, 0, 0]))


def test_a_line_over_a_cylinder_gives_an_ellipse():
    cylinder = Part.makeCylinder(40, 200, Vector(), Vector(1, 0, 0)).Faces[0]
    shape = project_onto(
        cylinder, [line((20, -30, 90), (180, 30, 90))], NO_POINTS, np.array([0, 0, -1.0]), 0.001
    )[0]
    x, y, z = np.concatenate([edge.discretize(200) for edge in shape.Edges]).T
    assert np.hypot(y, z) == pytest.approx(40, abs=0.001)
    assert y == pytest.approx(60 * (x - 100) / 160, abs=0.001)
    assert (x.min(), x.max(), z.min() > 0) == pytest.approx((20, 180, True))


def on_cylinder(t, lift=0.0):
    radius = 100 + lift * np.sin(np.pi * t) ** 2
    return [radius * np.cos(0.6 + 0.4 * t), radius * np.sin(0.6 + 0.4 * t), 70 + 60 * t]


BORDER = along(
    lambda t: [
        100 * np.cos(0.8 + 0.5 * np.cos(t)),
        100 * np.sin(0.8 + 0.5 * np.cos(t)),
        100 + 60 * np.sin(t),
    ],
    0,
    2 * np.pi,
)


@pytest.mark.parametrize("region", [25.0, [BORDER]])
def test_a_face_follows_the_new_curve_and_is_the_same_outside(region, tmp_path):
    face = Part.makeCylinder(100, 200, Vector(), Vector(0, 0, 1), 100).Faces[0]
    new = along(lambda t: on_cylinder(t, 4))
    edited, deviation = edit_face(face, [along(on_cylinder)], [new], region, 0.002)
    edited = through_file(edited, tmp_path).Faces[0]
    assert edited.isValid()
    assert (
        distances(edited, new.points(np.linspace(0, 1, 30))).max() <= deviation.max + 1e-4 <= 0.0021
    )
    assert edited.Surface.Continuity in ("C1", "C2", "CN")
    u0, u1, v0, v1 = edited.ParameterRange
    points = np.array(
        [edited.valueAt(u, v) for u in np.linspace(u0, u1, 70) for v in np.linspace(v0, v1, 70)]
    )
    if region == 25:
        old = np.array([on_cylinder(t) for t in np.linspace(0, 1, 200)])
        outside = np.linalg.norm(points[:, None] - old, axis=2).min(axis=1) > 25
    else:
        outside = (
            np.hypot(
                (np.arctan2(points[:, 1], points[:, 0]) - 0.8) / 0.5, (points[:, 2] - 100) / 60
            )
            > 1
        )
    assert np.hypot(*points[outside, :2].T) == pytest.approx(100, abs=1e-8)


def test_an_edited_hull_is_still_a_solid():
    hull = hull_shape(fit_hull(read_offsets(SHIP)))
    image = project_onto(
        hull,
        [line((70_000, 20_000, 3000), (85_000, 20_000, 3000))],
        NO_POINTS,
        np.array([0, 1.0, 0]),
    )[0]
    (old,) = read_curves(image)
    new = along(
        lambda t: old.points(t * old.knots[-1]) + np.array([0, 150 * np.sin(np.pi * t) ** 2, 0])
    )
    edited, _ = edit_face(hull, [old], [new], 1800.0, 2.0)
    assert edited.ShapeType == "Solid"
    assert edited.isValid()
    assert distances(edited.Shells[0], new.points(np.array([0.2, 0.5, 0.8]))).max() <= 2


def test_a_change_outside_the_region_is_refused():
    face = Part.makeCylinder(100, 200, Vector(), Vector(0, 0, 1), 100).Faces[0]
    small = along(
        lambda t: [
            100 * np.cos(0.8 + 0.1 * np.cos(t)),
            100 * np.sin(0.8 + 0.1 * np.cos(t)),
            100 + 10 * np.sin(t),
        ],
        0,
        2 * np.pi,
    )
    with pytest.raises(ToleranceError, match="region must reach"):
        edit_face(face, [along(on_cylinder)], [along(lambda t: on_cylinder(t, 4))], [small], 0.01)


def test_a_trimmed_face_keeps_its_hole():
    plate = Part.makePlane(200, 100).cut(Part.makeCylinder(15, 10, Vector(160, 50, -5)))
    new = along(lambda t: [30 + 70 * t, 50, 5 * np.sin(np.pi * t) ** 2])
    edited, _ = edit_face(plate, [line((30, 50, 0), (100, 50, 0))], [new], 20.0)
    assert edited.isValid()
    assert distances(edited, [(65, 50, 5), (160, 50, 0)]) == pytest.approx([0, 15], abs=0.004)


def test_bezier_edges_and_faces_are_read():
    arch, sheet = Part.BezierCurve(), Part.BezierSurface()
    arch.setPoles([Vector(0.2, 0.2, 5), Vector(0.5, 0.8, 5), Vector(0.8, 0.2, 5)])
    for i, j in np.ndindex(2, 2):
        sheet.setPole(i + 1, j + 1, Vector(i, j, i * j))
    curves = read_curves(arch.toShape(0, 0.5))
    image = project_onto(sheet.toShape(), curves, NO_POINTS, np.array([0, 0, 1.0]))[0]
    ends = sorted(tuple(vertex.Point) for vertex in image.Vertexes)
    assert np.array(ends) == pytest.approx(np.array([[0.2, 0.2, 0.04], [0.5, 0.5, 0.25]]), abs=1e-4)
