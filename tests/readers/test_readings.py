"""Each part of a reading is shown and can be overruled, and no number is dropped in silence."""

import numpy as np
import openpyxl
import pytest

from hullworkbench import InputError, read_offsets
from hullworkbench.examples import SHIP, SHIP_PROFILE

XS, ZS = np.linspace(0, 50, 11), np.linspace(0, 4, 6)
BREADTHS = np.outer(5 * (1 - (XS / 25 - 1) ** 2), 1 - (1 - ZS / 4) ** 2).round(4)
POINTS = np.array(
    [(x, y, z) for x, ys in zip(XS, BREADTHS, strict=True) for y, z in zip(ys, ZS, strict=True)]
)
LISTS = {"stations": XS * 1000, "waterlines": ZS * 1000}


def grid(corner="x (m) \\ z (m)", xs=XS, zs=ZS, breadths=BREADTHS):
    return [[corner, *zs], *([x, *row] for x, row in zip(xs, breadths, strict=True))]


def turned(rows):
    return [list(column) for column in zip(*rows, strict=True)]


@pytest.fixture
def write(tmp_path):
    def as_file(rows=None, **sheets):
        if rows is not None:
            (tmp_path / "table.csv").write_text("\n".join(",".join(map(str, row)) for row in rows))
            return tmp_path / "table.csv"
        book = openpyxl.Workbook()
        for title, own in sheets.items():
            page = book.create_sheet(title)
            page.sheet_state = "hidden" if title == "old" else "visible"
            for row in own:
                page.append(row)
        book.save(tmp_path / "table.xlsx")
        return tmp_path / "table.xlsx"

    return as_file


def is_the_ship(offsets):
    own, true = (
        points[np.lexsort(points.round(3).T)] for points in (offsets.points, POINTS * 1000)
    )
    return own.shape == true.shape and np.allclose(own, true)


NAMELESS = grid("?", "abcdefghijk", ["one", "two", "three", "four", "five", "six"])
#: The table, the option that the question names, and the answer.
QUESTIONS = {
    "no headings": (BREADTHS, "--stations", LISTS),
    "no headings, stations across": (BREADTHS.T, "--stations", LISTS),
    "no headings, even spacings": (
        BREADTHS,
        "--station-spacing",
        {"station_spacing": 5000, "waterline_spacing": 800},
    ),
    "headings that say nothing": (NAMELESS, "--stations", LISTS),
    "stations alone": ([row[:] for row in grid()[1:]], "--waterlines", {"waterlines": ZS * 1000}),
    "numbered stations": (grid("Station", range(11)), "--length", {"length": 50_000}),
    "unheaded numbers, and a stubby hull": (
        grid("", range(11)),
        "--length",
        {"station_spacing": 5000},
    ),
    "numbered waterlines": (
        grid("x (mm)", XS * 1000, [f"WL {i}" for i in range(6)], BREADTHS * 1000),
        "--waterline-spacing",
        {"waterline_spacing": 800},
    ),
    "heights down": (grid(zs=7 - ZS), "--heights down", {"heights": "down"}),
    "two tables": (
        [*grid(), [], *grid(breadths=BREADTHS * 0.9)],
        "A1:G12 and A14:G25.*--range",
        {"cell_range": "A1:G12"},
    ),
    "a range without its headings": (
        [*grid(breadths=BREADTHS / 2), [], *grid()],
        "--range",
        {"cell_range": "b15:$G$25"},
    ),
}


@pytest.mark.parametrize("case", QUESTIONS)
def test_what_a_table_does_not_say_is_asked_for(write, case):
    rows, option, answer = QUESTIONS[case]
    with pytest.raises(InputError, match=option):
        read_offsets(write(rows))
    assert is_the_ship(read_offsets(write(rows), **answer))


OVERRULED = {
    "units": (grid("x (ft) \\ z (in)"), {"units": "m,m,m"}),
    "full breadths": (grid(breadths=2 * BREADTHS), {"breadths": "full"}),
    "half breadths": ([["Full breadths"], *grid()], {"breadths": "half"}),
    "the way that stations run": (
        grid("", XS, [f"St {z:g}" for z in ZS]),
        {"stations_run": "down"},
    ),
    "positions": (grid(xs=XS * 2, zs=ZS * 2), LISTS),
}


@pytest.mark.parametrize("case", OVERRULED)
def test_an_option_wins_over_the_table(write, case):
    rows, options = OVERRULED[case]
    assert is_the_ship(read_offsets(write(rows), **options))


def test_one_unit_gives_way_to_a_stated_one_and_says_how_to_insist(write):
    offsets = read_offsets(write([["All in m"], *grid()]), units="ft")
    assert is_the_ship(offsets)
    assert "--units ft,ft,ft" in offsets.notes[0]


def test_a_hull_that_is_widest_at_its_keel_is_kept_when_the_user_insists(write):
    assert read_offsets(write(grid(zs=4 - ZS)), heights="up").points[:, 2].max() == 4000


def test_a_hull_of_fifty_millimetres_is_doubted(write):
    assert "50 mm long" in read_offsets(write(grid("x (mm) \\ z (mm)"))).notes[0]
    assert is_the_ship(read_offsets(write(grid("x (mm) \\ z (mm)")), units="m"))


def test_an_unlikely_hull_that_belies_its_stated_length_is_asked_about(write):
    table = write([["LBP = 50 m"], *grid(xs=XS / 10)])
    with pytest.raises(InputError, match=r"length of 50 m.*--stations-run"):
        read_offsets(table)
    assert read_offsets(table, units="m").length == 5000


def test_fractions_whose_widest_lies_between_stations_are_not_stretched(write):
    table = write([["Beam = 10 m"], *grid("Station", range(11), ZS / 4, BREADTHS / 5 * 0.98)])
    offsets = read_offsets(table, length=50_000, draft=4000)
    assert offsets.points[:, 1].max() == pytest.approx(4900)


def test_a_list_of_the_wrong_length_is_refused(write):
    with pytest.raises(InputError, match=r"11 stations.*10 positions"):
        read_offsets(write(grid()), stations=XS[1:] * 1000)


def test_numbers_that_are_not_used_are_named(write):
    products = grid(breadths=BREADTHS * np.resize([2, 4], 11)[:, None])
    hidden = grid(breadths=BREADTHS / 2)
    offsets = read_offsets(write(lines=[*grid(), [], *products], old=hidden, sums=[["Speed", 12]]))
    assert is_the_ship(offsets)
    assert "83 of its 250 numbers" in offsets.reading
    notes = " ".join(offsets.notes)
    assert all(name in notes for name in ("A14:G25", "hidden sheet 'old'", "sheet 'sums'"))


def test_columns_whose_headings_cannot_be_made_out_are_not_dropped(write):
    rows = turned(grid("Station", [*range(9), "nine or ten", ""]))
    with pytest.raises(InputError, match=r"--range|row 1"):
        read_offsets(write(rows), length=50_000)


def test_a_table_without_its_bottom_says_so(write):
    offsets = read_offsets(write(grid(zs=ZS[1:], breadths=BREADTHS[:, 1:])))
    assert "no offsets below z = 0.8 m" in offsets.notes[0]


def test_particulars_are_no_cause_for_a_warning(write):
    offsets = read_offsets(write([["Length", 50, "m"], ["Beam", "B", 10], [], *grid()]))
    assert offsets.notes == ()


def test_a_table_may_go_on_over_another_sheet(write):
    rows = grid()
    assert is_the_ship(read_offsets(write(aft=rows[:7], fore=[rows[0], *rows[6:]])))
    with pytest.raises(InputError, match=r"one and two.*--sheet"):
        read_offsets(write(one=rows, two=grid(breadths=BREADTHS / 2)))


def test_one_block_for_each_waterline_is_one_table(write):
    rows = []
    for z, breadths in zip(ZS, BREADTHS.T, strict=True):
        rows += [[f"Waterline {z:g} m"], ["x (m)", "Half breadth", "SM", "Product"]]
        rows += [
            [x, y, 2 + i % 2 * 2, y * (2 + i % 2 * 2)]
            for i, (x, y) in enumerate(zip(XS, breadths, strict=True))
        ] + [[]]
    assert is_the_ship(read_offsets(write(rows)))


def test_many_sections_of_one_length_are_all_read(write):
    section = [["y", "z"], *([round(z**0.5, 3), z] for z in np.linspace(0, 4, 8))]
    rows = [row for x in range(200) for row in ([f"x = {x / 4}"], *section)]
    assert len(read_offsets(write(rows)).points) == 1600


def test_the_command_shows_a_reading_and_writes_a_list_that_reads_back(command, tmp_path):
    report = command("offsets", SHIP, "--profile", SHIP_PROFILE, "-o", tmp_path / "clean.csv")
    assert (report["length_m"], report["beam_m"], report["depth_m"]) == (100, 16, 9)
    assert report["numbers_used"] == report["numbers"] == 363
    first, again = read_offsets(SHIP, profile=SHIP_PROFILE), read_offsets(tmp_path / "clean.csv")
    assert again.points == pytest.approx(first.points)
    assert again.profile == pytest.approx(first.profile)
    assert again.notes == ()


def test_a_boatbuilders_table_with_raked_ends(data):
    offsets = read_offsets(data / "offsets" / "lapstrake.csv")
    assert offsets.length / 25.4 == pytest.approx(29 * 12 + 9.25)
    assert 2 * offsets.points[:, 1].max() / 25.4 == pytest.approx(9 * 12 + 5)
    assert offsets.points[:, 1].min() / 25.4 == pytest.approx(0.75)
    assert offsets.ends[:, 1] / 25.4 == pytest.approx(0.75)
