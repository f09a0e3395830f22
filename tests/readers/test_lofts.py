"""Tables that mix waterlines, buttocks, diagonals and named lines, all cut from one known boat."""

import numpy as np
import pytest

from hullworkbench import InputError, read_offsets

#: In inches. The sections are y = plan * sqrt((z - keel) / (sheer - keel)).
XS = np.arange(9) * 24.0
PLAN = 30 * (1 - 0.7 * (XS / 96 - 1) ** 2)
KEEL, SHEER = 2 + 3 * (XS / 96 - 1) ** 2, 30 + 4 * (XS / 96 - 1) ** 2
DESIGN = 12


def breadth(z):
    return PLAN * np.sqrt(np.clip((z - KEEL) / (SHEER - KEEL), 0, None))


def buttock(y):
    return np.where(y < PLAN, KEEL + (SHEER - KEEL) * (y / PLAN) ** 2, np.nan)


def diagonal(height, degrees):
    out, down = np.cos(np.radians(degrees)), np.sin(np.radians(degrees))
    runs = np.linspace(0, 45, 45_001)[:, None]
    return runs[np.argmax(runs * out >= breadth(height - runs * down), axis=0), 0]


def row(name, values, cell="{},"):
    return cell.format(name) + "".join(
        cell.format("" if np.isnan(value) else f"{value:.2f}") for value in values
    )


def loft(*parts):
    return "\n".join(part if isinstance(part, str) else row(*part) for part in parts)


TOP = ["Offsets in inches; stations 24 in. apart", "Station," + ",".join(map(str, range(9)))]
HEIGHTS = ["Heights above base", ("Sheer", SHEER), ("Keel", KEEL)]
WIDTHS = ["Half-breadths", ("Sheer", PLAN)]
LEVELS = [(f'WL {z}"', breadth(z)) for z in (6, 12, 18, 24)]
ABOUT_DESIGN = [
    ("WL 12 above", breadth(24)), ("WL 6 above", breadth(18)),
    ("LWL", breadth(12)), ("WL 6 below", breadth(6)),
]  # fmt: skip
#: Each with the number of points that it holds.
LOFTS = {
    "buttocks by their place": (
        loft(
            *TOP,
            *HEIGHTS,
            ('Buttock 8"', buttock(8)),
            ('Buttock 16"', buttock(16)),
            *WIDTHS,
            *LEVELS,
        ),
        70,
    ),
    "buttocks as a yard heads them": (
        loft(*TOP, *HEIGHTS, ("8 B.L.", buttock(8)), ("16 B.L.", buttock(16)), *WIDTHS, *LEVELS),
        70,
    ),
    "numbered buttocks": (
        loft(
            *TOP,
            *HEIGHTS,
            ("Butt I", buttock(8)),
            ("Butt II", buttock(16)),
            *WIDTHS,
            *LEVELS,
            "",
            "Buttocks are spaced 8 in",
        ),
        70,
    ),
    "a diagonal by its angle": (
        loft(
            *TOP,
            *HEIGHTS,
            *WIDTHS,
            *LEVELS,
            "Diagonals",
            ("A", diagonal(26, 30)),
            "",
            "Diagonal A starts 26 in above the base and falls at 30 degrees",
        ),
        63,
    ),
    "a diagonal by its ends": (
        loft(
            *TOP,
            *HEIGHTS,
            *WIDTHS,
            *LEVELS,
            ("Diagonal 1", diagonal(24, 45)),
            "",
            "Diagonal 1: from 24 in up on the centreline to 24 in out on the base",
        ),
        63,
    ),
    "waterlines from the design waterline": (
        loft("The LWL is 12 in above the base", *TOP, *HEIGHTS, *WIDTHS, *ABOUT_DESIGN),
        54,
    ),
    "signed waterlines": (
        loft(
            "DWL is 12 above base",
            *TOP,
            *HEIGHTS,
            *WIDTHS,
            *((f"DWL {z - 12:+}" if z != 12 else "DWL", breadth(z)) for z in (24, 18, 12, 6)),
        ),
        54,
    ),
    "waterlines by their letters alone": (
        loft(
            'All dimensions inches; forms 24" on centre',
            "LWL is 12 above base. Waterlines 6 apart; buttocks 8 apart",
            TOP[1],
            *HEIGHTS,
            *WIDTHS,
            *zip(("2A", "1A", "LWL", "1B"), map(breadth, (24, 18, 12, 6)), strict=True),
        ),
        54,
    ),
    "lettered waterlines": (
        loft(
            "Waterlines 6 in apart; DWL = 12 in",
            *TOP,
            *HEIGHTS,
            *WIDTHS,
            ("WL 2A", breadth(24)),
            ("WL 1A", breadth(18)),
            ("DWL", breadth(12)),
            ("WL 1B", breadth(6)),
        ),
        54,
    ),
    "heights each way from the design waterline": (
        loft(
            "Draft 12 in",
            *TOP,
            ("Sheer above LWL", SHEER - DESIGN),
            ("Keel below LWL", DESIGN - KEEL),
            *WIDTHS,
            *ABOUT_DESIGN,
        ),
        54,
    ),
    "the design waterline among others": (
        loft("Draft 12 in", *TOP, *HEIGHTS, *WIDTHS, LEVELS[0], ("DWL", breadth(12)), *LEVELS[2:]),
        54,
    ),
    "a transom placed by a remark": (
        loft(
            TOP[0],
            TOP[1].replace(",8", ",Transom"),
            *HEIGHTS,
            *WIDTHS,
            *LEVELS,
            "",
            "The transom is 24 in aft of station 7.",
        ),
        54,
    ),
    "a transom one spacing on": (
        loft(TOP[0], TOP[1].replace(",8", ",Transom"), *HEIGHTS, *WIDTHS, *LEVELS),
        54,
    ),
    "aligned columns with gaps": (
        "\n".join(
            [
                TOP[0],
                "",
                f"{'Station':14}" + "".join(f"{i:>8}" for i in range(9)),
                "Heights",
                *(
                    f"{n:14}" + row("", v, "{:>8}")[8:]
                    for n, v in [*HEIGHTS[1:], ("Buttock 16 in", buttock(16))]
                ),
                "Half breadths",
                *(f"{n:14}" + row("", v, "{:>8}")[8:] for n, v in [WIDTHS[1], *LEVELS]),
            ]
        ),
        61,
    ),
}


@pytest.fixture
def read(tmp_path):
    def from_text(text, **options):
        (tmp_path / "loft.csv").write_text(text)
        return read_offsets(tmp_path / "loft.csv", **options)

    return from_text


@pytest.mark.parametrize("name", LOFTS)
def test_every_offset_lies_on_the_boat(read, name):
    text, count = LOFTS[name]
    x, y, z = read(text).points.T / 25.4
    z += DESIGN * (z.min() < 0)
    plan, keel, sheer = (np.interp(x, XS, line) for line in (PLAN, KEEL, SHEER))
    assert np.unique(x) == pytest.approx(XS)
    assert z == pytest.approx(keel + (sheer - keel) * (y / plan) ** 2, abs=0.03)
    assert len(x) == count


@pytest.mark.parametrize(
    ("name", "remark", "line"),
    [
        ("numbered buttocks", "Buttocks are", "Butt I"),
        ("a diagonal by its angle", "Diagonal A st", "A"),
    ],
)
@pytest.mark.parametrize("fault", ["unsaid", "wrong"])
def test_a_line_that_is_not_placed_right_is_left_out_by_name(read, name, remark, line, fault):
    table, _, rest = LOFTS[name][0].partition(remark)
    wrong = remark + rest.replace("8 in", "3 in").replace("26 in", "16 in")
    offsets = read(table + wrong * (fault == "wrong"))
    assert len(offsets.points) == 54
    assert any(f"'{line}'" in note and "left out" in note for note in offsets.notes)


def test_a_transom_that_the_lines_do_not_reach_in_one_spacing_is_asked_for(read):
    parts = [
        part if isinstance(part, str) else (part[0], [*part[1][:-1], part[1][-2:].mean()])
        for part in (*HEIGHTS, *WIDTHS, *LEVELS)
    ]
    with pytest.raises(InputError, match="'Transom' does not say where"):
        read(loft(TOP[0], TOP[1].replace(",8", ",Transom"), *parts))


def test_two_waterlines_at_one_height_are_refused(read):
    with pytest.raises(InputError, match="same height"):
        read(loft("Draft 12 in", *TOP, *HEIGHTS, *WIDTHS, *LEVELS, ("DWL", breadth(15))))


def test_two_datums_need_their_distance(read):
    text = LOFTS["waterlines from the design waterline"][0].partition("\n")[2]
    with pytest.raises(InputError, match="--draft"):
        read(text)
    assert np.isclose(read(text, draft=304.8).points[:, 2], 24 * 25.4).sum() == 9


ZS = np.arange(1, 5)
STERN, STEM = 4 - ZS, 35 + ZS


def ship(z):
    return np.clip(3 * np.sqrt(z) * (1 - ((np.arange(0, 41, 5) - 19.5) / (15.5 + z)) ** 2), 0, None)


GRID = ["x (m)," + ",".join(map(str, range(0, 41, 5))), *((f"WL {z} m", ship(z)) for z in ZS)]
ENDS = {
    "columns": loft(
        GRID[0] + ",Stern x,Stem x",
        *((n, [*v, a, f]) for (n, v), a, f in zip(GRID[1:], STERN, STEM, strict=True)),
    ),
    "a block": loft(
        *GRID, "", "Waterline,Aft end,Fore end", *((f"WL {z} m", [4 - z, 35 + z]) for z in ZS)
    ),
    "from the perpendiculars": loft(
        *GRID,
        "",
        "Waterline,Stern forward of AP,Stem aft of FP",
        *((f"WL {z} m", [4 - z, 5 - z]) for z in ZS),
    ),
    "lists": loft(
        *GRID,
        "",
        "Stern profile,,Stem profile",
        "x,z,x,z",
        *(f"{4 - z},{z},{35 + z},{z}" for z in ZS),
    ),
}


@pytest.mark.parametrize("layout", ENDS)
def test_the_ends_of_each_waterline_become_the_profile(read, layout):
    offsets = read(ENDS[layout])
    expected = sorted(zip([*STERN, *STEM], [*ZS, *ZS], strict=True))
    assert np.array(sorted(map(tuple, offsets.profile / 1000))) == pytest.approx(np.array(expected))
    assert len(offsets.points) == 36
