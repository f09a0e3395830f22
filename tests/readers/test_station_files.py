"""One known hull, written as each design program writes it."""

import json

import numpy as np
import pytest

from hullworkbench import InputError
from hullworkbench.readers.offsets.station_files import read_station_file

XS, ZS = np.linspace(0, 40, 5), np.linspace(0, 3, 4)
#: By station and waterline.
BREADTHS = np.round(np.outer(3 - ((XS - 15) / 20) ** 2, np.sqrt(ZS / 3)), 3)
POINTS = np.array(
    [[x, y, z] for x, row in zip(XS, BREADTHS, strict=True) for y, z in np.c_[row, ZS]]
)
SECTIONS = [(x, np.c_[row, ZS]) for x, row in zip(XS, BREADTHS, strict=True)]


def read(text):
    return read_station_file("a.txt", text.split("\n"))


def shape(title, sections=SECTIONS, scale=1, code=""):
    rows = ["*", title, str(len(sections))]
    for x, points in sections:
        rows += [f"{x * scale},{len(points)}", *(f"{y},{z}{code}" for y, z in points * scale)]
    return "\n".join([*rows, "0,0,0", ""])


def component(title, of, side=0, effectiveness=1, shift="0,0,0"):
    return f"**\n{title}\n{side}\n{effectiveness}\n{shift}\n{of}\n"


def part(title, *components, kind=1):
    return f"***\n{title}\nWATER\n{kind}\n1.025\n0,0,0\n{len(components)}\n" + "".join(
        f"{name}\n" for name in components
    )


def ghs(*records):
    return "Test\nP:M\n\\A remark\n" + "".join(records) + "****\n"


def vesseljs(table):
    grid = {"waterlines": (ZS / 3).tolist(), "stations": (XS / 40).tolist(), "table": table}
    hull = {"attributes": {"LOA": 40, "BOA": 6, "Depth": 3}, "halfBreadths": grid}
    return json.dumps({"structure": {"hull": hull}}, indent=1)


def freeship(heading="Station"):
    rows = []
    for x, points in SECTIONS:
        lines = [f"   {x:.4f} {y:.4f} {z:.4f}" + "    KNUCKLE" * int(z != 2) for y, z in points]
        rows += [f"{heading} {x:.3f}", "2 segments.", "SEGMENT 1", *lines[:1:-1]]
        rows += ["SEGMENT 2", *lines[:2]]
    return "\n".join([*rows, "Waterline 1.000", " 40.0 0.83 1.0", " 44.0 0.0 1.0"])


def delftship():
    head = ["3 // Number of waterlines", "5 // Number of stations", *"11110", "40.0", "6.0", "1.0"]
    rows = [f"{x} {y[1]} {y[2]} 0.0 2.5 {y[3]} 0.0" for x, y in zip(XS, BREADTHS, strict=True)]
    return "\n".join([*head, "1.0 2.0 3.0", "-1.0 -2.0 0.0", *rows, "41.0 42.0 0.0"])


def blocks(separator=",", name=",sec"):
    return "\n".join(
        f"{x:g},{len(points)}{name}\n" + "\n".join(f"{y:g},{z:g}" for y, z in points)
        for x, points in SECTIONS
    ).replace(",", separator)


def pdstrip(sections, symmetric="F", gaps=""):
    rows = [f"{len(sections)} {symmetric} 3.0"]
    for x, points in sections:
        rows += [f"{x} {len(points)} {len(gaps.split())} {gaps}"]
        rows += [" ".join(map(str, values)) for values in points.T]
    return "\n".join(rows)


def test_ghs_takes_the_hull_and_names_the_rest():
    table = read(
        ghs(
            shape("T", scale=2),
            component("HULL.C", "T"),
            part("FO1.C", "HULL.C", kind=4),
            shape("S"),
            shape("K", scale=0.5),
            component("SKEG.C", "K"),
            component("HULL.C", "S", shift="5,0,1"),
            component("WELL", "K", effectiveness=-1),
            part("HULL\\Moulded", "SKEG.C", "HULL.C", "WELL"),
            "*CRT\n1,Vent\n1,2,3\n",
        )
    )
    assert table.points == pytest.approx((POINTS + np.array([5, 0, 1])) * [-1, 1, 1])
    assert (table.units, table.kind) == (("ft",) * 3, "a GHS geometry file, part HULL")
    assert table.notes == (
        "The component SKEG.C, 12 % of the hull's volume, is left out.",
        "The component WELL, 12 % of the hull's volume, is not cut out.",
        "Only the part HULL is fitted, and not FO1.C.",
    )


LOOPS = [(x, np.vstack([p, p[:0:-1] * [-1, 1]])) for x, p in SECTIONS]
TWINS = component("P", "S", shift="0,-8,0") + component("S", "S", shift="0,8,0")


@pytest.mark.parametrize(
    "records",
    [
        shape("S") + TWINS + part("HULL", "P", "S"),
        shape("S") + TWINS + part("HULL.P", "P") + part("HULL.S", "S"),
        shape("S", [(x, p + np.array([8, 0])) for x, p in LOOPS]) + component("C", "S"),
        shape("S", LOOPS)
        + component("P", "S", -1, shift="0,-8,0")
        + component("S", "S", 1, shift="0,8,0")
        + part("HULL", "P", "S"),
    ],
    ids=["shifted halves", "two parts", "one mirrored", "two sides"],
)
def test_ghs_catamarans(records):
    table = read(ghs(records))
    expected = [[-x, y + 8, z] for x, points in LOOPS for y, z in points]
    assert table.points == pytest.approx(np.array(expected))
    assert not table.notes


def test_a_lone_ghs_hull_off_the_centreplane_gets_no_twin():
    table = read(ghs(shape("S", LOOPS), component("S", "S", 1, shift="0,8,0")))
    assert table.points[:, 1].max() == pytest.approx(-table.points[:, 1].min())
    assert "8 ft off the centreplane" in table.notes[0]


def test_ghs_bodies_that_continue_each_other():
    records = shape("A", SECTIONS[:3]) + shape("B", SECTIONS[2:])
    table = read(ghs(records, component("B", "B"), component("A", "A"), part("HULL", "A", "B")))
    assert table.points == pytest.approx(POINTS * [-1, 1, 1])
    assert not table.notes


def test_ghs_line_codes_mark_knuckles():
    assert len(read(ghs(shape("S", code=",0,0,CH"))).knuckles) == len(POINTS)
    assert not read(ghs(shape("S", code=",0,0,DK"))).knuckles


def test_vesseljs_nulls_end_the_deck_and_lift_the_keel():
    rows = (BREADTHS.T / 3).tolist()
    assert read(vesseljs(rows)).points == pytest.approx(POINTS)
    rows[3][0] = rows[0][4] = rows[1][4] = None
    expected = POINTS.copy()
    expected[17, 1] = 0
    table = read(vesseljs(rows))
    assert table.points == pytest.approx(np.delete(expected, 3, axis=0))
    assert table.cells[4] == "table[1][1]"


@pytest.mark.parametrize("heading", ["Station", "Spant"])
@pytest.mark.parametrize("mark", ".,")
def test_freeship_segments_knuckles_and_waterline_ends(heading, mark):
    table = read(freeship(heading).replace(".", mark).replace("segments,", "segments."))
    assert table.points == pytest.approx(POINTS)
    assert table.points[list(table.knuckles), 2].tolist() == [1] * 5
    assert table.profile.tolist() == [[44, 1]]


def test_curves_between_empty_lines_state_their_unit():
    curves = ["".join(f"{x} {y} {z}\n" for y, z in points) for x, points in SECTIONS]
    table = read("1\n" + "\n".join(curves) + "EOF\n")
    assert table.points == pytest.approx(POINTS)
    assert table.units == ("ft",) * 3


@pytest.mark.parametrize("mark", ".,")
def test_delftship_with_keel_deck_and_ends(mark):
    table = read(delftship().replace(".", mark))
    assert table.points == pytest.approx(np.where((POINTS == 3) & [0, 0, 1], 2.5, POINTS))
    assert table.profile.tolist() == [[-1, 1], [-2, 2], [41, 1], [42, 2]]


@pytest.mark.parametrize(
    "text",
    [blocks(), blocks(" ", ""), "Title\n5\n" + blocks("\t", ""), blocks(";").replace(".", ",")],
    ids=["named", "bare", "with a count of stations", "decimal commas"],
)
def test_counted_blocks(text):
    assert read(text).points == pytest.approx(POINTS)


def test_pdstrip_gap_between_two_hulls():
    one = [(x, np.vstack([p[:0:-1] * [-1, 1], p]) + np.array([8, 0])) for x, p in SECTIONS]
    both = [(x, np.vstack([p[::-1] * [-1, 1], p])) for x, p in one]
    halved = [(x, np.vstack([[0, 3], p])) for x, p in one]
    expected = np.array([[x, y + 8, z] for x, points in LOOPS for y, z in points])
    assert read(pdstrip(both, "F", "7")).points == pytest.approx(expected)
    assert read(pdstrip(halved, "T", "1")).points == pytest.approx(expected)
    three = [(x, np.vstack([SECTIONS[0][1], p])) for x, p in one]
    with pytest.raises(InputError, match="trimaran"):
        read(pdstrip(three, "T", "4"))


def test_pdstrip_gap_above_a_bulb():
    points = np.array([[0, 0], [1, 0.5], [0, 1], [0, 2], [1, 3]])
    assert read(pdstrip([(0, points)], "T", "3")).points[:, 1:].tolist() == points.tolist()


@pytest.mark.parametrize(
    ("text", "complaint"),
    [
        (ghs(shape("S")).replace("S\n5", "S\n4"), "line 27: there are more numbers"),
        (ghs(shape("S"), component("C", "X")), "line 38: no shape 'X'"),
        (ghs(shape("S"), component("C", "S"), part("T", "C", kind=4)), "only tanks"),
        (blocks().replace("10,4,sec", "10,5,sec"), "line 11: a half breadth and a height"),
        (vesseljs([[0.5]]), "a row for each of the 4 waterlines"),
        (vesseljs([[0.5]])[:-9], "not valid JSON"),
        ('{"name": 1}', "no Vessel.js"),
        (delftship().replace("5 //", "6 //"), "cut short"),
        (freeship().replace("10.0000 0.0000", "10.0000"), "line 15: '10.0000 0.0000"),
    ],
    ids=range(9),
)
def test_refusals_name_the_place(text, complaint):
    with pytest.raises(InputError, match=complaint):
        read(text)


@pytest.mark.parametrize(
    "text",
    ["x,y,z\n0,1,2\n0,2,3\n1,1,2\n1,2,3", "0 1\n1 2\n2 3\n3 4\n4 5", "Station 1\n0 0\n1 1\n2 3"],
)
def test_tables_are_left_to_their_own_reader(text):
    assert read(text) is None
