"""Programs from anywhere, with planted faults whose depth is known."""

import numpy as np
import Part
import pytest
from FreeCAD import Vector

from hullworkbench import InputError, Tool
from hullworkbench.jobs.cutting.program import Given, check_program, parse_tools
from hullworkbench.toolpath.contact import into_triangle, outside
from hullworkbench.toolpath.cutting import Holder
from hullworkbench.toolpath.tools import Box

BLOCK = Part.makeBox(60, 40, 20)
POCKET = BLOCK.cut(Part.makeBox(30, 20, 10, Vector(15, 10, 10)))
BORE = BLOCK.cut(Part.makeCylinder(10, 10, Vector(30, 20, 10)))
MESH = Box(np.zeros(3), np.array([60.0, 40, 20])).triangles()
RAMP = Part.Face(Part.makePolygon([(0, 0, 0), (20, 0, 0), (0, 0, 20), (0, 0, 0)])).extrude(
    Vector(0, 40, 0)
)


@pytest.fixture
def check(tmp_path):
    def run(moves, part, tool, stock=None, unit=None, holder=None, start="G21 F100|G0 Z50|"):
        (tmp_path / "a.nc").write_text((start + moves).replace("|", "\n"))
        given = Given(part, stock, parse_tools(tool), unit, 0.01, holder or Holder())
        return check_program(tmp_path / "a.nc", given)

    return run


@pytest.mark.parametrize("tool", [Tool(6, 3), Tool(6), Tool(6, 1)])
def test_the_depth_in_a_triangle_is_that_of_a_dense_search(tool):
    random = np.random.default_rng(1)
    corners = random.uniform(-5, 5, (3, 3, 60)) + random.uniform(-5, 5, (3, 1, 60))
    way = random.uniform(-4, 4, (3, 60))
    depths = into_triangle(tool, corners, way)[0]
    s, t, u = np.meshgrid(*[np.linspace(0, 1, 36)] * 3)
    weights = np.array([s * t, s * (1 - t), 1 - s]).reshape(3, -1)
    points = np.einsum("xcn,ck->xnk", corners, weights) - way[..., None] * u.ravel()
    dense = -outside(tool, points).min(axis=1)
    assert 10 < (dense > 0).sum() < 50
    assert (depths >= dense - 1e-3).all()
    # A rim's depth is taken square to the face, which is more than the face's within the rim.
    most = np.where(dense > tool.corner - 0.15, np.sqrt(2) * (dense + 0.15), dense + 0.15)
    assert (depths <= most).all()


@pytest.mark.parametrize("depth", [0, 0.02, 0.4])
@pytest.mark.parametrize(
    ("part", "tool", "moves"),
    [
        (BLOCK, "ball:6", lambda d: f"X-9 Y7|G1 Z{20 - d}|X70 Y31"),
        (MESH, "bull:6:1", lambda d: f"X-9 Y7|G1 Z{20 - d}|X70 Y31"),
        (MESH, "ball:6", lambda d: f"X{d - 3} Y-9|G1 Z2|Y70"),
        (POCKET, "flat:6", lambda d: f"X25 Y20|G1 Z10|X{18 - d} Y19.3|X25"),
        (POCKET, "ball:6", lambda d: f"X25 Y20|G1 Z10|X{18 - d} Y19.3|X25"),
        (BORE, "flat:6", lambda d: f"X{37 + d} Y20|G1 Z10|G3 I{-7 - d}"),
        (RAMP, "flat:6", lambda d: f"X13 Y-9|G1 Z{10 - d * 2**0.5}|Y50"),
        (Part.makeSphere(20), "flat:4", lambda d: f"X-30 Y1|G1 Z{20 - d}|X31"),
        (
            Part.makeSphere(20),
            "ball:4",
            lambda d: f"X{d - 22} Y0|G1 Z-2|G18 G3 X{22 - d} I{22 - d}",
        ),
    ],
)
def test_a_planted_gouge_is_measured(check, part, tool, moves, depth):
    handover = check(moves(depth), part, tool)
    assert handover.max_gouge == pytest.approx(depth, abs=0.002)
    assert bool(handover.faults) == bool(depth)


@pytest.mark.parametrize("part", [BLOCK, MESH])
def test_a_plunge_deeper_than_the_tool_is_wide_is_told_with_its_line(check, part):
    (fault,) = check("X30 Y20|G1 Z11|G0 Z50", part, "ball:4").faults
    assert "cuts 9.000 mm into the part at X30 Y20 Z11 (line 4)" in fault


def test_the_shank_counts_under_an_overhang(check):
    assert check("X-9 Y0|G1 Z-24|X9", Part.makeSphere(20), "ball:4").max_gouge > 1.9


def test_rapids_and_the_holder_meet_the_stock_that_is_left(check):
    stock, slot = Part.makeBox(60, 40, 30), "X-9 Y20|G1 Z22|X70|"
    assert not check(slot + "G0 X-9", BLOCK, "flat:6", stock).faults
    assert (
        "(line 7) runs through stock"
        in check(slot + "G0 Y24|X-9", BLOCK, "flat:6", stock).faults[0]
    )
    short = check(slot, BLOCK, "flat:6", stock, holder=Holder(30, 7))
    assert short.tool_length == pytest.approx(8, abs=0.05)
    assert "holder would touch" in short.faults[0]


def test_a_start_across_the_part_is_a_fault(check):
    assert (
        "only the machine knows"
        in check("G0 Z5|X-3 Y0|G1 Y9", BLOCK, "flat:6", start="G21|").faults[0]
    )


def test_each_tool_must_be_named(check):
    moves = "T1 M6|X-3 Y-9|G1 Z2|Y50|G0 Z50|T2 M6|X-1 Y-9|G1 Z2|Y50"
    with pytest.raises(InputError, match="cuts with T1 and T2"):
        check(moves, BLOCK, "flat:2")
    assert not check(moves, BLOCK, "1=flat:6,2=flat:2").faults
    assert "T2 cuts 0.500" in check(moves, BLOCK, "1=flat:6,2=flat:3").faults[0]


def test_inches_with_no_unit_are_not_taken_for_millimetres(check):
    moves = "G0 Z2|X1 Y1|G1 Z0.7 F9"
    with pytest.raises(InputError, match="--program-units"):
        check(moves, BLOCK, "ball:6", start="")
    found = check(moves, BLOCK, "ball:6", unit="in", start="")
    assert found.max_gouge == pytest.approx(20 - 0.7 * 25.4, abs=0.002)


@pytest.mark.parametrize(
    ("moves", "cause"), [("X1 Y1", "no cutting"), ("X300 Y0|G1 Z0", "nowhere")]
)
def test_a_program_that_never_meets_the_part_does_not_pass(check, moves, cause):
    with pytest.raises(InputError, match=cause):
        check(moves, BLOCK, "ball:6")


def test_the_shell_checks_a_program_and_draws_it(command, tmp_path):
    BLOCK.exportStep(str(tmp_path / "part.step"))
    (tmp_path / "a.tap").write_text("g20\ng0z2\ng0x1y1\ng1z.75f9\n")
    words = "verify", "a.tap", "--part", "part.step", "--tool", "ball:6", "-o", "a.png"
    assert "cuts 0.950 mm" in command(*words, cwd=tmp_path, status=1)
    assert (tmp_path / "a.png").read_bytes().startswith(b"\x89PNG")


@pytest.mark.parametrize("depth", [0, 0.1])
def test_a_drill_has_a_point(check, depth):
    hole = Part.makeCone(0, 2.5, 2.5, Vector(30, 20, 8)).fuse(
        Part.makeCylinder(2.5, 20, Vector(30, 20, 10.5))
    )
    found = check(f"G81 X30 Y20 R22 Z{8 - depth}", BLOCK.cut(hole), "drill:5:90")
    assert found.max_gouge == pytest.approx(depth / 2**0.5, abs=0.003)


def test_a_floor_that_a_flat_end_has_cleared_shows_nothing_left(check):
    rows = "".join(f"Y{y}|X{-4 if turn % 2 else 64}|" for turn, y in enumerate(range(0, 45, 5)))
    moves = "".join(
        f"G0 Z50|X-4 Y0|G1 Z{z}|{rows}".replace("Y0|G1", f"Y{z % 1}|G1") for z in (21, 20.3, 20)
    )
    job = check(moves.replace("Y10|", "Y12|", 2), BLOCK, "flat:6").jobs[0]
    assert job.verdict.left[job.samples.mesh.normals[:, 2] > 0.9].max() < 1e-6


def test_a_drill_cuts_only_with_its_point(check):
    stock = Part.makeBox(60, 40, 30)
    assert "sideways" in check("X9 Y9|G1 Z26|X30", BLOCK, "drill:5", stock).faults[0]
    assert check("X9 Y9|G1 Z19", BLOCK, "drill:5").max_gouge == pytest.approx(1, abs=0.002)


def test_a_slot_right_through_the_part_is_told_at_its_depth(check):
    assert check("X-9 Y9|G1 Z15|X70", MESH, "flat:6").max_gouge == pytest.approx(5, abs=0.002)
