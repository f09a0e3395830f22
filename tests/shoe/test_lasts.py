"""Lasts whose feather edge is known."""

import ezdxf
import numpy as np
import Part
import pytest
from example_last import Last, write_stl
from measuring import distances
from scipy.spatial import ConvexHull
from scipy.spatial.transform import Rotation

from hullworkbench import InputError, fit_gauge, gauge_shape
from hullworkbench.examples import LAST
from hullworkbench.nurbs.arrays import norm
from hullworkbench.nurbs.mesh import area_vectors
from hullworkbench.nurbs.polyline import arc_lengths, distance_to_polyline
from hullworkbench.objects.feature import add_model
from hullworkbench.objects.shoes import GaugeFeature, SoleFeature
from hullworkbench.readers.meshes import read_mesh
from hullworkbench.shoe.lasts.reading import read_last

SHARES = (1 - np.cos(np.linspace(0, np.pi, 400))) / 2


def feather(last):
    return np.vstack([last.edge(SHARES, 1), last.edge(SHARES[::-1], -1)])


@pytest.mark.parametrize(("seed", "noise", "unit"), [(0, 0, 1), (1, 0.1, 1000), (2, 0, 10)])
def test_the_feather_edge_of_a_last_that_lies_any_way(seed, noise, unit):
    random = np.random.default_rng(seed)
    last = Last(*random.uniform([200, 72, 0, 5, 0], [300, 95, 70, 16, 4]))
    points, corners = np.unique(
        last.corners(100, 12).reshape(-1, 3).round(5), axis=0, return_inverse=True
    )
    corners = (points + random.normal(0, noise, points.shape))[corners.ravel()].reshape(-1, 3, 3)
    turn = Rotation.random(random_state=seed).as_matrix()
    shoe = read_last((corners @ turn + 70) / unit, "last", has_unit=False)
    (edge,) = gauge_shape(fit_gauge(shoe)).Edges
    assert edge.isClosed()
    assert distance_to_polyline(np.array(edge.discretize(500)), feather(last) @ turn + 70).max() < 1


def test_the_example_its_measures_and_its_pattern(command, tmp_path):
    last, pattern = Last(), tmp_path / "bottom.dxf"
    assert read_mesh(LAST) == pytest.approx(last.corners(), abs=1e-4)
    report = command("gauge", "--last", LAST, "--pattern", pattern, "-o", tmp_path / "gauge.FCStd")
    fine = last.corners(400, 30).reshape(-1, 3)
    tape = ConvexHull(fine[np.abs(fine[:, 0] - 0.7 * last.length) < 0.5, 1:]).area
    assert report["length_mm"] == pytest.approx(260)
    assert report["ball_width_mm"] == pytest.approx(np.ptp(feather(last)[:, 1]), abs=0.7)
    assert report["ball_girth_mm"] == pytest.approx(tape, rel=0.03)
    flat = np.array(ezdxf.readfile(pattern).modelspace()[0].get_points("xy"))
    girth = arc_lengths(np.vstack([flat, flat[:1]]))[-1]
    assert girth == pytest.approx(arc_lengths(feather(last))[-1], rel=0.005)


def test_what_is_no_last_or_has_no_size_is_refused():
    points, triangles = Part.makeSphere(100).tessellate(1)
    with pytest.raises(InputError, match="shape of a last"):
        read_last(np.array(points)[np.array(triangles)], "ball")
    corners = Last().corners()
    with pytest.raises(InputError, match="no bottom"):
        read_last(corners[area_vectors(corners)[:, 2] > -0.8 * norm(area_vectors(corners))], "open")
    with pytest.raises(InputError, match="--length"):
        read_last(Last().corners() / 25.4, "inches", has_unit=False)


@pytest.mark.slow
def test_a_live_sole_lies_on_the_bottom_of_its_last(document):
    last, turn = Last(dome=4), Rotation.from_euler("xyz", [70, 20, 130], degrees=True).as_matrix()
    gauge = GaugeFeature.add(
        document, Last=add_model(document, last.corners(100, 12) @ turn, "Last")
    )
    sole = SoleFeature.add(document, Upper=gauge, Thickness=[12.0])
    bottom = last.edge(np.linspace(0.1, 0.9, 5)[:, None], np.array([-0.6, 0, 0.6])).reshape(-1, 3)
    assert distances(sole.Shape.Shells[0], bottom @ turn).max() < 0.25
    assert distances(sole.Shape.Shells[0], [sole.Proxy.result.thinnest[1]]).max() < 0.05


@pytest.mark.parametrize(("name", "length"), [("last_scan", 245.05), ("last_heeled", 215)])
def test_real_lasts(data, command, tmp_path, name, length):
    corners = read_mesh(data / f"meshes/{name}.stl")
    path = write_stl(tmp_path / "last.stl", corners[..., [1, 2, 0]])
    report = command("gauge", "--last", path, "--length", length, "-o", tmp_path / "gauge.step")
    assert report["feather_deviation_mm"] < 1
    box = Part.read(str(tmp_path / "gauge.step")).optimalBoundingBox()
    assert 0.95 * length < box.ZLength < length
    command(
        "sole", "--last", path, "--length", length, "--thickness", 12, "-o", tmp_path / "s.step"
    )
    assert Part.read(str(tmp_path / "s.step")).Solids[0].isValid()
