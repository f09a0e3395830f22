"""Reading programs: as LinuxCNC's interpreter runs them, or not at all."""

import numpy as np
import pytest
from machine import interpreted, needs_rs274

from hullworkbench import InputError
from hullworkbench.nurbs.polyline import distance_to_polyline
from hullworkbench.readers.programs import read_program

PLANES = {17: (0, 1, 2), 18: (2, 0, 1), 19: (1, 2, 0)}
START = "G21 G90|G0 Z20|G0 X0 Y0|G1 Z5 F100|"


def read(text, **options):
    return read_program("a.nc", text.replace("|", "\r\n"), **options)


def generated(seed):
    """Moves of every kind, written in every manner."""
    random = np.random.default_rng(seed)
    at, lines = np.array([1.0, 2, 30]), ["G21 G90 G17", "G0 Z30", "G0 X1 Y2", "F300"]
    for _ in range(40):
        unit, is_step = random.choice([1, 25.4]), random.random() < 0.3
        lines.append(f"G{20 if unit > 1 else 21} G{91 if is_step else 90}")
        kind, to = random.choice(["line", "centre", "radius", "drill"]), random.uniform(-40, 40, 3)

        def words(letters, values, unit=unit):
            return " ".join(f"{a}{v / unit:.7f}" for a, v in zip(letters, values, strict=True))

        if kind == "line":
            to = np.where(given := random.random(3) < 0.7, to, at)
            line = f"G0{random.integers(2)} " + words(
                np.array(list("XYZ"))[given], (to - is_step * at)[given]
            )
        elif kind == "drill":
            retreat, back = at[2] + random.uniform(-5, 5), random.choice([98, 99])
            heights = (retreat - at[2], -6) if is_step else (retreat, retreat - 6)
            cycle = random.choice(["G81", "G82 P0.1", "G85"])
            line = f"G17 G{back} {cycle} {words('XYRZ', [*(to - is_step * at)[:2], *heights])}"
            line += f"\n{words('X', [3 + to[0] * (not is_step)])}\nG80"
            to = np.array([to[0] + 3, to[1], max(at[2], retreat) if back == 98 else retreat])
            # Controllers differ on where an incremental cycle's second hole starts from.
            if is_step:
                line, to[0] = line.split("\n")[0] + "\nG80", to[0] - 3
        else:
            plane, way = random.choice(list(PLANES)), random.choice([2, 3])
            first, second, _ = PLANES[plane]
            radius, (start, end) = random.uniform(2, 20), random.uniform(0, 2 * np.pi, 2)
            arm = radius * np.array([np.cos(start), np.sin(start)])
            to[[first, second]] = at[[first, second]] - arm
            to[[first, second]] += radius * np.array([np.cos(end), np.sin(end)])
            centre = words(["IJK"[first], "IJK"[second]], -arm) + " P2" * (random.random() < 0.2)
            size = words("R", [radius * random.choice([-1, 1])])
            line = f"G{plane} G{way} {words('XYZ', to - is_step * at)} "
            line += centre if kind == "centre" else size
        manner = random.choice([str, str.lower, lambda text: text.replace(" ", "")])
        lines.append(f"(Z-99) {manner(line)} (X5) ; Y7" if random.random() < 0.3 else manner(line))
        at = to
    return "\n".join([*lines, "M2", ""])


def as_linuxcnc_runs(path):
    unit, axes, points, is_rapid = 1.0, PLANES[17], [], []
    for name, words in interpreted(path):
        if name == "USE_LENGTH_UNITS":
            unit = 25.4 if "INCHES" in words else 1.0
        elif name == "SELECT_PLANE":
            axes = PLANES[{"XY": 17, "XZ": 18, "YZ": 19}[words[-2:]]]
        elif name.startswith("STRAIGHT_"):
            points.append(unit * np.array(words.split(",")[:3], float))
            is_rapid.append(name == "STRAIGHT_TRAVERSE")
        elif name == "ARC_FEED":
            a, b, i, j, turns, c = np.array(words.split(",")[:6], float)
            start, centre = points[-1][list(axes)], unit * complex(i, j)
            arm, way = complex(*start[:2]) - centre, np.sign(turns)
            sweep = way * np.angle((unit * complex(a, b) - centre) / arm) % (2 * np.pi)
            shares = np.linspace(0, 1, 600)[1:]
            plan = centre + arm * np.exp(1j * way * shares * (sweep + 2 * np.pi * (abs(turns) - 1)))
            arc = np.empty((599, 3))
            arc[:, axes] = np.column_stack(
                [plan.real, plan.imag, start[2] + shares * (unit * c - start[2])]
            )
            points += list(arc)
            is_rapid += [False] * 599
    return np.array(points[1:]), np.array(is_rapid[1:])


@needs_rs274
@pytest.mark.parametrize("seed", range(6))
def test_generated_programs_go_where_linuxcnc_takes_them(tmp_path, seed):
    (tmp_path / "a.nc").write_text(text := generated(seed))
    theirs, is_rapid = as_linuxcnc_runs(tmp_path / "a.nc")
    ours = read(text).moves
    # rs274 prints inches to four places.
    assert distance_to_polyline(ours.points[::23], theirs).max() < 0.01
    assert distance_to_polyline(theirs[::23], ours.points).max() < 0.01
    lengths = np.linalg.norm(np.diff(theirs, axis=0, prepend=theirs[:1]), axis=1)
    for kind in (True, False):
        own = ours.lengths[ours.is_rapid == kind].sum()
        assert own == pytest.approx(lengths[is_rapid == kind].sum(), rel=5e-4)


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        ("G1 Z[5-8]", "expressions"),
        ("#1=-3", "parameters"),
        ("G1 X1 A90", "rotary"),
        ("G41 D1 X5", "radius"),
        ("G92 Z9", "shifts the origin"),
        ("G55", "another origin"),
        ("M98 P100", "subprogram"),
        ("o100 sub", "not G-code"),
        ("/G1 Z-3", "switch"),
        ("G1 X1 (a (b) Z-3)", "comment"),
        ("G1 X1 X2", "twice"),
        ("G0 G1 X1", "two kinds"),
        ("G1 X1e-3", "E is not understood"),
        ("G1 X1,5", "not G-code"),
        ("G1 X1 I4", "I is not understood"),
        ("G2 X10 I4", "from its centre"),
        ("G2 X10 R4", "no arc"),
        ("G80 X3", "no G0 or G1"),
        ("G81 X1 Z-3", "needs G17, R and Z"),
        ("G53 Z-300", "only the machine knows"),
        ("G84 Z-3 R2", "cannot be simulated"),
        ("G1 Z" + "9" * 400, "not G-code"),
    ],
)
def test_what_is_not_understood_is_refused_with_its_line(line, cause):
    with pytest.raises(InputError, match=f"a.nc, line 5: .*{cause}"):
        read(START + line)


def test_a_move_between_two_comments_is_read():
    assert read(START + "(a) G1 Z-3 (b)").moves.points[-1].tolist() == [0, 0, -3]


def test_a_move_after_the_end_is_refused():
    with pytest.raises(InputError, match=r"line 6: .*end"):
        read(START + "M30|G1 Z-3")


def test_a_pecked_hole_goes_to_its_depth_and_a_dwell_goes_nowhere():
    track = read(START + "G4 X2.|G98 G83 X4 R2 Z-9 Q1|Y3|G80")
    fed = track.moves.points[~track.moves.is_rapid]
    assert fed.tolist() == [[0, 0, 5], [4, 0, -9], [4, 3, -9]]
    assert track.moves.points[-1].tolist() == [4, 3, 5]


def test_a_move_that_only_the_machine_knows_is_told_with_its_height():
    def heights(text):
        return {int(what.split()[3]): height for what, height in read(text).hazards}

    assert heights("G0 Z-2|G0 X1 Y1|G1 X5 F9")[2] == -2
    assert heights(START + "G28 G91 Z0|G28 X0 Y0|G90") == {2: 20, 3: 20}
    assert heights(START + "G28")[5] == 5


def test_slips_with_the_spindle_and_the_tools_length_are_told():
    assert read(START).doubts == ["line 4: the tool cuts before the spindle is started"]
    assert "backwards" in read("M4|" + START).doubts[0]
    track = read("M3|" + START + "T2 M6|G43 H1|G1 Z-1")
    assert track.doubts == ["line 8: T2 cuts with the length H1"]
    assert track.hazards[-1] == ("In a.nc, line 8 cuts with the spindle stopped", -1)


def test_the_usual_headers_of_other_systems_are_read():
    assert read("G00 G70 G187 P3 E.01|G05.1 Q1|G0 A0.|" + START[4:]).is_in_inches
    assert read("CN, 90|&PWSafeZ = 0.2|C6|MS,1,1|JZ,1|J2,0,0|MZ,0|C7|END").doubts == []


def test_a_program_with_no_unit_is_in_the_machines():
    track = read("G0 X1 Y0 Z1|G1 X2 F10", inches=True)
    assert not track.states_unit
    assert (track.moves.points[-1, 0], track.minutes) == pytest.approx((50.8, 0.1))


def test_opensbp_is_read():
    track = read(
        "'a|SA|IF %(25) = 1 THEN GOTO Wrong|MS,2,1|JZ,1|J2,1,0|M3,,,0|CG,,0,1,-1,0,T,-1|END"
    )
    assert track.is_in_inches
    assert np.hypot(*track.moves.points[:, :2].T) == pytest.approx(25.4)
    assert track.minutes == pytest.approx((1 + np.pi / 4) / 60, rel=1e-4)
    for line in ("MZ,&depth", "SR", "FP,other.sbp", "Z2", "GOTO again"):
        with pytest.raises(InputError, match="line 3"):
            read(f"JZ,1|J2,0,0|{line}")
