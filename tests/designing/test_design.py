"""Designed hulls are measured on their exported solids, by FreeCAD's own sections."""

import re

import numpy as np
import pytest
from bodies import measured
from FreeCAD import Vector

from hullworkbench import InputError, design_hull, hydrostatics, load_shape, save_shape
from hullworkbench.designing.design import forms_of
from hullworkbench.designing.form import Dimensions
from hullworkbench.hull.lines.fairness import fairness_of
from hullworkbench.kernel.part import read_patches
from hullworkbench.nurbs.body import Body
from hullworkbench.nurbs.patch import Patch

SHIP = {"length": 120e3, "beam": 20e3, "depth": 11e3, "draft": 7.5e3}
BOAT = {"length": 9e3, "beam": 2.8e3, "depth": 1.4e3, "draft": 500}
#: The kind, its bulb, its sizes, and the block coefficients that it is meant for.
KINDS = [
    ("cargo", False, SHIP, (0.58, 0.84)),
    ("cargo", True, SHIP, (0.6, 0.84)),
    ("round-bilge", False, BOAT, (0.38, 0.58)),
    ("hard-chine", False, BOAT, (0.36, 0.6)),
]


@pytest.mark.parametrize(("kind", "bulb", "sizes", "blocks"), KINDS)
def test_a_design_meets_its_targets(kind, bulb, sizes, blocks, tmp_path):
    random = np.random.default_rng([0, len(kind), bulb])
    sizes = {name: size * random.uniform(0.85, 1.15) for name, size in sizes.items()}
    middle = 0.5 if kind == "cargo" else 0.46
    block, lcb = random.uniform(*blocks), sizes["length"] * (middle + random.uniform(-0.01, 0.01))
    save_shape(design_hull(**sizes, block=block, lcb=lcb, kind=kind, bulb=bulb), tmp_path / "a.stp")
    solid = load_shape(tmp_path / "a.stp")
    assert solid.ShapeType == "Solid" and solid.isValid()
    size, found, centre = measured(solid, sizes["draft"])
    assert size == pytest.approx([sizes[name] for name in ("length", "beam", "depth")], rel=2e-4)
    assert found == pytest.approx(block, abs=1e-3)
    assert centre == pytest.approx(lcb, abs=5e-4 * sizes["length"])


@pytest.mark.parametrize(("kind", "bulb", "sizes", "blocks"), KINDS)
def test_a_design_is_fairer_than_a_real_ship(kind, bulb, sizes, blocks):
    """The fairest real hull among the figures has 8 + 6. A bulb needs a hollow behind it."""
    forms = forms_of(kind, Dimensions(**sizes), {}, bulb)
    for fullness in ((0.3, 0.3), (0.4, 0.7), (0.9, 0.7)):
        found = fairness_of([*map(Patch, forms(np.array(fullness)).surfaces)])
        assert len(found.on_waterlines) <= (8 if bulb else 3)
        assert len(found.on_sections) <= (8 if bulb else 4)


def test_the_panels_of_a_chine_boat_are_developable():
    solid = design_hull(**BOAT, block=0.42, kind="hard-chine")
    places = np.random.default_rng(0).uniform(0.02, 0.98, (40, 2))
    panels = [face.Surface for face in solid.Faces if hasattr(face.Surface, "getPoles")]
    assert len(panels) == 4
    assert max(abs(own.curvature(*uv, "Gauss")) for own in panels for uv in places) < 1e-16


@pytest.mark.parametrize("block", [0.36, 0.42, 0.6])
def test_the_transom_of_a_chine_boat_is_one_flat_board(block):
    solid = design_hull(**BOAT, block=block, kind="hard-chine")
    aft = np.array([vertex.Point for vertex in solid.Vertexes if 0.1 * BOAT["length"] > vertex.X])
    assert len(aft) >= 5
    assert np.linalg.svd(aft - aft.mean(axis=0))[1][2] < 1e-6


def test_a_bulb_stands_out_ahead_of_the_waterline():
    for bulb in (False, True):
        solid = design_hull(**SHIP, block=0.7, bulb=bulb)
        ahead = [
            max(vertex.X for wire in solid.slice(Vector(0, 0, 1), z) for vertex in wire.Vertexes)
            for z in (3.5e3, 7.5e3)
        ]
        assert (ahead[0] > ahead[1] + 2000) == bulb


def test_a_target_out_of_reach_is_refused_with_a_range_that_can_be_had():
    with pytest.raises(InputError, match="out of reach") as refusal:
        design_hull(**BOAT, block=0.9, kind="hard-chine")
    for block in map(float, re.findall(r"0\.\d{3}", str(refusal.value))):
        solid = design_hull(**BOAT, block=block, kind="hard-chine")
        assert hydrostatics(solid, draft=500).block_coefficient == pytest.approx(block, abs=1e-3)
    with pytest.raises(InputError, match=r"--lcb can be from [\d.]+ to"):
        design_hull(**SHIP, block=0.7, lcb=80e3)


@pytest.mark.parametrize(
    ("changes", "cause"),
    [
        ({"draft": 12e3}, "no freeboard"),
        ({"beam": 0}, "--beam"),
        ({"length": 120}, "too short"),
        ({"block": np.nan}, "must be numbers"),
        ({"kind": "yacht"}, "no kind"),
        ({"kind": "hard-chine", "bulb": True}, "Only a cargo ship"),
    ],
)
def test_impossible_dimensions_are_refused(changes, cause):
    with pytest.raises(InputError, match=cause):
        design_hull(**{**SHIP, "block": 0.7, **changes})


def test_the_bow_of_a_full_ship_is_told_by_its_forefoot():
    tanker = design_hull(length=250e3, beam=44e3, depth=21e3, draft=15e3, block=0.84, lcb=131e3)
    assert Body.of(read_patches(tanker), True).heading == 1
