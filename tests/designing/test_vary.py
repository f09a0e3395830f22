"""Varied hulls meet their targets, and remain the hulls that they were."""

import re

import numpy as np
import Part
import pytest
from bodies import box, measured, triangles
from FreeCAD import Placement, Rotation, Vector
from measuring import distances

from hullworkbench import InputError, design_hull, load_shape, save_shape, vary_hull
from hullworkbench.jobs.designing import vary
from hullworkbench.kernel.deforming import deformed
from hullworkbench.kernel.part import make_face
from hullworkbench.nurbs.curve import Curve
from hullworkbench.nurbs.skin import ruled

L, B, T = 40e3, 6e3, 2.5e3


def wigley_side():
    surface = Part.BSplineSurface()
    surface.increaseDegree(2, 2)
    for i, j in np.ndindex(3, 3):
        surface.setPole(i + 1, j + 1, Vector((i - 1) * L / 2, B * (i == 1 and j > 0), j * T / 2))
    return surface.toShape()


@pytest.fixture(scope="module")
def ship():
    return design_hull(length=100e3, beam=16e3, depth=9e3, draft=6e3, block=0.7, lcb=49.5e3)


def test_new_sizes_are_exact_and_the_rest_stays(ship):
    size, *before = measured(ship, 6e3)
    solid = vary_hull(ship, length=110e3, beam=18e3)
    found, block, centre = measured(solid, 6e3)
    assert solid.isValid() and found == pytest.approx([110e3, 18e3, size[2]], rel=1e-5)
    assert (block, centre / 1.1) == pytest.approx(before, rel=2e-4)


@pytest.mark.parametrize(
    ("block", "lcb"),
    [
        (0.66, None),
        *(pytest.param(*own, marks=pytest.mark.slow) for own in ((0.75, 51e3), (None, 48e3))),
    ],
)
def test_a_variation_meets_its_targets_and_is_as_fair_as_its_parent(ship, block, lcb, tmp_path):
    result = vary.run(ship, vary.Options(beam=17e3, draft=6e3, block=block, lcb=lcb))
    save_shape(result.shape(), tmp_path / "varied.step")
    solid = load_shape(tmp_path / "varied.step")
    assert solid.ShapeType == "Solid" and solid.isValid() and solid.getTolerance(1) < 0.02
    size, found, centre = measured(solid, 6e3)
    assert size == pytest.approx([100e3, 17e3, 9e3], rel=1e-4)
    assert found == pytest.approx(block or 0.7, abs=1e-3)
    assert centre == pytest.approx(lcb or 49.5e3, abs=50)
    assert "0 on 11 waterlines, and 0 on 18 sections. The parent has 0 and 0" in result.lines[-1]


def test_an_open_side_becomes_a_solid_whose_sections_have_only_slid():
    result = vary.run(wigley_side(), vary.Options(draft=T * 0.999, block=0.48))
    solid = result.shape()
    assert solid.isValid() and "mirrored" in result.warnings[0]
    assert measured(solid, T * 0.999)[1:] == pytest.approx((0.48, 0), abs=1e-3 * L / 2)
    assert result.figures["block_coefficient"] == pytest.approx(0.48, abs=1e-3)
    for x in (-12e3, 0, 5e3):
        _, y, z = np.array(solid.slice(Vector(1, 0, 0), x)[0].discretize(60)).T
        y, z = np.abs(y[z < T - 1]), z[z < T - 1]
        parabola = B / 2 * (1 - (1 - z / T) ** 2)
        scale = y @ parabola / (parabola @ parabola)
        assert y == pytest.approx(scale * parabola, abs=0.05)
        assert scale == pytest.approx(1, abs=1e-5) if x == 0 else scale > 1 - (2 * x / L) ** 2


@pytest.mark.slow
def test_the_range_in_a_refusal_can_be_had(ship):
    with pytest.raises(InputError, match="out of reach") as refusal:
        vary_hull(ship, draft=6e3, block=0.9)
    highest = float(re.search(r"--block can be from [\d.]+ to (0\.\d+)", str(refusal.value))[1])
    solid = vary_hull(ship, draft=6e3, block=highest)
    assert measured(solid, 6e3)[1] == pytest.approx(highest, abs=1e-3)
    with pytest.raises(InputError, match=r"only 1\.000"):
        vary_hull(box(), draft=1e3, block=0.9)
    with pytest.raises(InputError, match="--draft"):
        vary_hull(ship, block=0.7)


def test_a_mesh_is_fitted_first_and_says_so():
    result = vary.run(triangles(box()), vary.Options(length=22e3))
    assert result.shape().Volume == pytest.approx(22 * 4 * 2e9, rel=1e-4)
    assert "a hull is first fitted to it" in result.warnings[0]


def tip():
    """A wedge whose flat sides are splines that end in a point."""
    low, high = ([[0, y, z], [9e3, y, 0]] for y, z in ((0, 0), (0, 1688)))
    side = ruled(*(Curve.line(*np.array(ends, float)) for ends in (low, high)))
    return make_face(side.elevated(3)).extrude(Vector(0, 2e3, 0))


def solids():
    along = Vector(1, 0, 0)
    tube = Part.makeCylinder(900, 9e3, Vector(), along)
    placed = box(9e3, 1e3, 1e3)
    placed.Placement = Placement(Vector(100, 200, 0), Rotation(Vector(0, 1, 1), 10))
    ring = Part.Face(Part.Wire(Part.Ellipse(Vector(4e3, 0, 0), 4e3, 1e3).toShape()))
    return {
        "periodic": tube,
        "with poles": Part.makeSphere(3e3, Vector(4e3, 0, 0)),
        "placed": placed,
        "with placed faces": ring.extrude(Vector(0, 0, 800)),
        "fused": tube.fuse(box(2e3, 300, 2e3, (3e3, -100, -2e3))),
        "with a tip": tip(),
        "twin": Part.Compound([tube, tube.translated(Vector(0, 3e3, 0))]),
    }


@pytest.mark.parametrize("name", list(solids()))
def test_any_solid_is_bent_onto_its_true_image(name):
    def mapping(points):
        return points * [1, 1.5, 1] + 300 * np.sin(points[:, :1] / 3e3) * [1, 0, 0]

    shape = solids()[name]
    bent = deformed(shape, mapping, 1e-3)
    assert bent.isValid() and len(bent.Solids) == len(shape.Solids)
    assert len(bent.Faces) == len(shape.Faces)
    points = np.array(shape.copy().tessellate(20)[0])
    points = points[np.random.default_rng(0).choice(len(points), 6)]
    assert distances(Part.Compound(bent.Shells), mapping(points)).max() < 2e-3
