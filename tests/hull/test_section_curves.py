"""Curves of few poles with set end tangents, and hulls built on them."""

import numpy as np
import Part
import pytest
from FreeCAD import Vector
from measuring import distances

from hullworkbench import InputError, add_hull, fit_section, read_offsets
from hullworkbench.examples import SHIP
from hullworkbench.kernel.part import make_edge
from hullworkbench.kernel.part.build import vectors
from hullworkbench.objects.feature import add_shape
from hullworkbench.objects.section_curve import SectionCurveFeature

S = np.linspace(0, 1, 15)


def station(x, half_beam, fullness=1.0):
    y, z = np.sin(S * np.pi / 2), 1 - np.cos(S * np.pi / 2).round(12)
    return np.column_stack([S * 0 + x, half_beam * y**fullness, 3000 * z ** (1 / fullness)])


#: The points, and the angles at their ends.
SECTIONS = {
    "round": (station(0, 4000), 0, 90),
    "full": (station(500, 4000, 0.5), 0, 90),
    "flared": (np.column_stack([S * 0, 900 * S + 2500 * S**4, 5000 * S]), 80, 25),
    "bulb": (np.column_stack([S * 0, 900 * np.sin(5 * S**0.6) + 2500 * S**2, 6000 * S]), 5, 50),
    "waterline": (np.column_stack([40_000 * S, 4000 * np.sin(np.pi * S), S * 0 + 2000]), 17, -17),
}


def end_angles(edge, axes=(1, 2)):
    tangents = (np.array(edge.tangentAt(at))[list(axes)] for at in edge.ParameterRange)
    return [np.degrees(np.arctan2(second, first)) for first, second in tangents]


@pytest.mark.parametrize("poles", [4, 7])
@pytest.mark.parametrize("name", SECTIONS)
def test_tangents_hold_and_exact_is_never_the_worse(name, poles):
    points, start, end = SECTIONS[name]
    rms = {}
    for method in ("exact", "genetic"):
        section = fit_section(points, poles=poles, start_angle=start, end_angle=end, method=method)
        edge = make_edge(section.curve)
        assert edge.Curve.NbPoles == poles
        axes = np.flatnonzero(np.ptp(points, axis=0))
        assert end_angles(edge, axes) == pytest.approx([start, end], abs=1e-6)
        misses = distances(edge, points)
        assert misses[[0, -1]].max() < 1e-6
        rms[method] = np.sqrt(np.mean(misses**2))
        assert section.deviation.rms == pytest.approx(rms[method], abs=0.01)
    assert rms["exact"] <= rms["genetic"]


@pytest.mark.parametrize("poles", [6, 12])
def test_exact_is_never_the_worse_on_points_that_it_can_pass_through(poles):
    points = SECTIONS["round"][0][[0, 4, 9, 14]]
    exact, genetic = (fit_section(points, poles=poles, method=m) for m in ("exact", "genetic"))
    assert exact.deviation.rms <= genetic.deviation.rms + 1e-4


@pytest.mark.parametrize(("x", "poles"), [(5000, 5), (50_000, 5), (90_000, 4)])
def test_a_curve_does_not_loop_between_its_points(x, poles):
    points = read_offsets(SHIP).points
    points = points[(points[:, 0] == x) & (points[:, 1] > 0)]
    edge = make_edge(fit_section(points, poles=poles).curve)
    assert edge.Length < 1.05 * Part.makePolygon(vectors(points)).Length


def test_a_seed_repeats_the_genetic_search():
    first, again, other = (
        fit_section(SECTIONS["bulb"][0], method="genetic", seed=seed).curve.poles
        for seed in (1, 1, 2)
    )
    assert np.array_equal(first, again)
    assert not np.array_equal(first, other)


@pytest.mark.parametrize(
    ("points", "options", "words"),
    [
        (station(0, 4000)[:2], {}, "three or more"),
        (np.empty((0, 3)), {}, "three or more"),
        (station(0, 4000), {"poles": 3}, "pole count"),
        (station(0, 4000), {"method": "best"}, "no method"),
        (station(0, 4000), {"start_angle": np.nan}, "angle"),
        (station(0, 4000) + np.outer(S, [900, 0, 0]), {}, "same x, y or z"),
    ],
)
def test_bad_input_is_named(points, options, words):
    with pytest.raises(InputError, match=words):
        fit_section(points, **options)


def test_the_object_follows_its_source_and_its_angles(document):
    drawn = add_shape(document, Part.makePolygon(vectors(station(0, 4000)[::-1])), "Drawn")
    item = SectionCurveFeature.add_to(
        document, Source=drawn, HoldStartAngle=True, HoldEndAngle=True
    )
    assert end_angles(item.Shape.Edges[0]) == pytest.approx([0, 90], abs=1e-6)
    item.EndAngle = 85
    drawn.Placement.Base = Vector(700, 0, 0)
    document.recompute()
    assert end_angles(item.Shape.Edges[0]) == pytest.approx([0, 85], abs=1e-6)
    assert item.Shape.BoundBox.XMin == pytest.approx(700)


def test_a_hull_follows_the_curves_it_is_built_on(document):
    curves = [
        SectionCurveFeature.add_to(
            document,
            Points=vectors(station(x, 4000 - (x / 300) ** 2)),
            HoldStartAngle=True,
            HoldEndAngle=True,
        )
        for x in range(-15_000, 15_001, 5000)
    ]
    hull = add_hull(document, curves)
    curves[3].Points = vectors(station(0, 4100))
    document.recompute()
    assert hull.isValid() and hull.Shape.isValid()
    on_curve = curves[3].Shape.discretize(9)
    assert on_curve[-1].y == pytest.approx(4100)
    assert distances(hull.Shape.Shells[0], on_curve).max() <= 30_000 / 20_000
