"""One ship and one boat, typed in each of the ways in which people lay out their offsets."""

import numpy as np
import pytest

from hullworkbench import InputError, read_offsets

XS, ZS = np.linspace(0, 40, 11), [0, 0.5, 1, 1.5, 2, 3, 4]
BREADTHS = np.outer(4 * (1 - (XS / 20 - 1) ** 4), 1 - (1 - np.minimum(ZS, 2.8) / 2.8) ** 3).round(3)
SHIP = np.array(
    [(x, y, z) for x, row in zip(XS, BREADTHS, strict=True) for y, z in zip(row, ZS, strict=True)]
)
#: In inches.
STATIONS = [0, 24, 48, 72, 96, 120, 144]
HEIGHTS = {
    "Sheer": [30, 27, 24.5, 23, 22.5, 23, 24],
    "Chine": [12, 8.5, 6, 4.5, 4.25, 5, 7],
    "Keel": [8, 2, 0.5, 0, 0, 1.5, 4.5],
}
WIDTHS = {"Sheer": [1, 14, 24, 29, 30, 28, 24], "Chine": [1, 9, 18, 23, 24.5, 23, 20]}
BOAT = np.concatenate(
    [np.column_stack([STATIONS, WIDTHS.get(name, [0] * 7), z]) for name, z in HEIGHTS.items()]
)


def table(*rows, separator=","):
    return "".join(separator.join(map(str, row)) + "\n" for row in rows)


def body(labels, scale=1, after=()):
    return [
        [*label, *(row * scale).round(3), *after]
        for label, row in zip(labels, BREADTHS, strict=True)
    ]


def blocks(title):
    return "".join(
        title.format(i=i, x=x) + table(*zip(BREADTHS[i], ZS, strict=True), separator=" ")
        for i, x in enumerate(XS)
    )


def printed(stations):
    """Numbered in halves, and with gaps for zeros."""
    names = [f"{i // 2 or '' if i else 0}{'½' * (i % 2)}" for i in stations]
    rows = [["Station", *(f"{z} m WL" for z in ZS)]]
    rows += [
        [name, *(y or "" for y in BREADTHS[i])] for name, i in zip(names, stations, strict=True)
    ]
    return "A ship with stations 8 m apart\n" + "".join(
        "".join(f"{c:>10}" for c in row) + "\n" for row in rows
    )


def boat(spell):
    groups = {"Heights": HEIGHTS, "Half-breadths": WIDTHS}
    return [
        [group, name, *map(spell, values)]
        for group in groups
        for name, values in groups[group].items()
    ]


def eighths(inches, mark="-"):
    return mark.join(str(int(part)) for part in (inches // 12, inches % 12, inches * 8 % 8))


def feet_and_inches(inches):
    quarters = f" {int(inches * 4 % 4)}/4" if inches % 1 else ""
    return f"{int(inches // 12)}' {int(inches % 12)}{quarters}\""


BY_X, BY_NUMBER = [[x] for x in XS], [[i] for i in range(11)]
SHIPS = {
    "names before positions": table(
        ["x (m)", *(f"WL{i} ({z} m)" for i, z in enumerate(ZS))], *body(BY_X)
    ),
    "numbered both ways": table(
        ["Stations 4 m apart"],
        ["Waterline spacing = 0.5 m"],
        ["Station", *(f"WL{2 * z:g}" for z in ZS)],
        *body(BY_NUMBER),
    ),
    "buttocks beside it": table(
        ["x", *ZS, "Butt 1", "Butt 2", "Butt 3", "Butt 4"], *body(BY_X, after=[1, 2, 3, 4])
    ),
    "a row of units": table(["x", *(f"{z} m" for z in ZS)], ["m", *["mm"] * 7], *body(BY_X, 1000)),
    "an unused waterline": table(["x", *ZS, 5], *body(BY_X, after=[""])),
    "full breadths": table(["Full breadths in m"], ["x / z", *ZS], *body(BY_X, 2)),
    "ruled": table(["x", *ZS], ["---"] * 8, *body(BY_X), separator=" | "),
    "stations across, with names": table(
        ["Waterline", "Height (m)", *(f"St {i}" for i in range(11))],
        ["", "x (m)", *XS],
        *([f"WL {i}", z, *BREADTHS[:, i]] for i, z in enumerate(ZS)),
    ),
    "titled blocks": blocks("\nStation {i}  x = {x} m\ny z\n"),
    "bare blocks": blocks("{x}\n"),
    "numbered blocks": "Station spacing 4 m\n" + blocks("Station {i}\n"),
    "blocks side by side": table(
        [text for x in XS for text in (f"x = {x}", "")],
        ["z", "y"] * 11,
        *([value for y in BREADTHS[:, i] for value in (z, y)] for i, z in enumerate(ZS)),
    ),
    "printed, over two pages": printed(range(6))
    + "\n            - 312 -\n\n"
    + printed(range(6, 11)),
    "printed, stations across": "Lpp = 40 m\n\n(m)   "
    + "0 (AP)"
    + "".join(f"{i:>8}" for i in range(1, 10))
    + " 10 (FP)\n"
    + "".join(
        f"{z:<4}" + "".join(f"{y or '':>8}" for y in BREADTHS[:, i]) + "\n"
        for i, z in enumerate(ZS)
    ),
    "products beside each waterline": table(
        ["x (m)", "SM", *(text for z in ZS for text in (f"{z} m WL", ""))],
        ["", "", *["1/2 ord", "product"] * 7],
        *(
            [x, 2 + i % 2 * 2, *np.outer(row, [1, 2 + i % 2 * 2]).ravel().round(3)]
            for i, (x, row) in enumerate(zip(XS, BREADTHS, strict=True))
        ),
    ),
    "under its particulars": table(
        ["LBP 40 m", "", "Breadth 8 m", "", "Depth 4 m"],
        ["x", "Half breadths"],
        ["", *(f"T={z}" for z in ZS)],
        *body(BY_X),
    ),
    "from a data frame": table(
        ["", "x", *(f"z={z}" for z in ZS)], *([i, *row] for i, row in enumerate(body(BY_X)))
    ).replace(",0.0,0.0,0.0", ",0.0,NaN,NaN"),
    "numbered points, with remarks": table(
        ["Station", "Point", "X", "Y", "Z", "Remarks"],
        *(
            [
                i // 7 if i % 7 == 0 else "",
                i % 7 + 1,
                *point,
                {0: "keel", 6: "sheer"}.get(i % 7, ""),
            ]
            for i, point in enumerate(SHIP)
        ),
    ),
    "frames": table(
        ["Frame spacing: 500 mm"],
        ["Frame", *(f"{z} m" for z in ZS)],
        *body([[f"#{8 * i}"] for i in range(11)]),
    ),
    "a note under it": table(
        ["Lpp = 40 m"],
        ["Waterline", *range(11)],
        *([f"{z} m", *BREADTHS[:, i]] for i, z in enumerate(ZS)),
        ["Station 0 is at the aft perpendicular."],
    ),
    "in German": table(
        ["Halbe Breiten in m"],
        ["Lpp = 40 m"],
        ["Spant", *(f"WL {z} m" for z in ZS)],
        *body(BY_NUMBER),
        separator=";",
    ).replace(".", ","),
    "bracketed points": "".join(f"({x}, {y}, {z})\n" for x, y, z in SHIP),
}
BOATS = {
    **{
        f"eighths with '{mark}'": table(
            ["Station spacing 2 ft"],
            ["", "Station", *range(7)],
            *boat(lambda v, mark=mark: eighths(v, mark)),
        )
        for mark in "-. "
    },
    "feet and inches": table(
        ["", "Distance", *map(feet_and_inches, STATIONS)], *boat(feet_and_inches), separator="\t"
    ),
    "ruled, with fractions": table(
        ["Offsets in inches"],
        ["", "", "Distance", *STATIONS],
        *(["", *row] for row in boat(lambda v: f"{int(v)} {int(v * 4 % 4)}/4" if v % 1 else v)),
        separator=" | ",
    ),
    "each line over its two columns": table(
        ["Inches."],
        ["x", "Keel", "Chine", "", "Sheer", ""],
        ["", "Height", *["Half-breadth", "Height"] * 2],
        *zip(
            STATIONS,
            HEIGHTS["Keel"],
            *(side[name] for name in ("Chine", "Sheer") for side in (WIDTHS, HEIGHTS)),
            strict=True,
        ),
    ),
    "stations down": table(
        ["# Lofted in May"],
        [*(f"{name} {group}" for group, name, *_ in boat(float)[::-1]), "x (in)"],
        *zip(*(row[2:] for row in boat(float)[::-1]), STATIONS, strict=True),
    ),
}
FAULTS = {
    "a missing column": (table("xy", *SHIP[:, :2]), "only two columns"),
    "a missing column, with no headings": (table(*SHIP[:, :2]), "only two columns"),
    "heights before half breadths": (
        table(*SHIP[:, [0, 2, 1]]),
        "second column looks like heights",
    ),
    "a block with no place": (
        blocks("{x}\n").replace("\n8.0\n", "\nnext\n"),
        "row 18.*where this station lies",
    ),
    "a word in a block": (blocks("{x}\n").replace("1.053", "abc"), "row 11, column A.*abc"),
    "numbered blocks": (blocks("Station {i}\n"), "--length"),
    "feet or inches": (BOATS["eighths with '-'"].replace("2-0-0", "2"), "feet or in inches"),
}


@pytest.fixture
def read(tmp_path):
    def from_text(text):
        (tmp_path / "table.txt").write_text(text)
        return read_offsets(tmp_path / "table.txt")

    return from_text


def in_order(points):
    return points[np.lexsort(points.round(3).T)]


@pytest.mark.parametrize("layout", SHIPS)
def test_a_ship_reads_the_same_in_every_layout(read, layout):
    assert in_order(read(SHIPS[layout]).points) == pytest.approx(in_order(SHIP * 1000))


@pytest.mark.parametrize("layout", BOATS)
def test_a_boat_reads_the_same_in_every_layout(read, layout):
    assert in_order(read(BOATS[layout]).points) == pytest.approx(in_order(BOAT * 25.4))


@pytest.mark.parametrize("fault", FAULTS)
def test_what_is_missing_or_ambiguous_is_named(read, fault):
    text, words = FAULTS[fault]
    with pytest.raises(InputError, match=words):
        read(text)


def test_waterlines_that_may_be_numbers_are_reported(read):
    offsets = read(table(["x (m)", *(f"WL{i}" for i in range(7))], *body(BY_X)))
    assert any("taken as heights, 1 m apart" in note for note in offsets.notes)


@pytest.mark.parametrize(
    ("figures", "may_be_numbers"),
    [((0, 1, 2, 4, 6, 8, 10), False), ((0, 0.5, 1, 2, 3, 4, 5), True)],
)
def test_waterlines_in_a_stated_unit_are_doubted_only_if_they_count(read, figures, may_be_numbers):
    heading = ["x", *(f"WL {figure}" for figure in figures)]
    offsets = read(table(["Offsets in metres"], heading, *body(BY_X)))
    assert offsets.points[:, 2].max() == 1000 * figures[-1]
    assert any("only numbered" in note for note in offsets.notes) == may_be_numbers
