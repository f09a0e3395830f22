"""Reading tables of offsets: how they are written makes no difference, and faults are named."""

import re

import numpy as np
import pytest

from hullworkbench import InputError, fit_hull, read_offsets
from hullworkbench.examples import SHIP, SHIP_PROFILE

GRID = SHIP.read_text()
STATIONS, WATERLINES = np.linspace(0, 40, 9), np.linspace(0, 2.5, 6)
POINTS = [
    (x, round(3 * (1 - (x / 20 - 1) ** 2) * (1 - (1 - z / 2.5) ** 2), 3), z)
    for x in STATIONS
    for z in WATERLINES
]


def as_list(points):
    return "x,y,z\n" + "".join(f"{x:g},{y:g},{z:g}\n" for x, y, z in points)


def with_cell(text, row, column, value):
    rows = [line.split(",") for line in text.splitlines()]
    rows[row - 1][ord(column) - ord("A")] = value
    return "\n".join(map(",".join, rows))


def numbered(text):
    *titles, body = text.split("\n", 3)
    heading = "Station," + titles[2].split(",", 1)[1]
    rows = [f"{i},{line.split(',', 1)[1]}" for i, line in enumerate(body.splitlines()[:21])]
    return "\n".join([heading, *rows])


def flat_station():
    section = [(0, 3), (2, 3), (5, 3)]
    return as_list((x, y, z) for x in range(0, 31, 5) for y, z in section)


def in_order(points):
    return points[np.lexsort(points.T)]


@pytest.fixture
def read(tmp_path):
    def from_text(text, encoding="utf-8", **options):
        (tmp_path / "table.csv").write_bytes(text.encode(encoding))
        return read_offsets(tmp_path / "table.csv", **options)

    return from_text


def test_a_grid_is_read_in_millimetres():
    offsets = read_offsets(SHIP, profile=SHIP_PROFILE)
    assert np.isclose(offsets.points, [7500, 1922, 4000]).all(axis=1).any()
    assert offsets.length == pytest.approx(100_000)
    assert offsets.default_tolerance == pytest.approx(5)


def test_a_list_of_points_is_read_in_the_unit_given(read):
    assert read(as_list(POINTS)).points == pytest.approx(np.array(POINTS) * 1000)
    assert read(as_list(POINTS), units="ft").points == pytest.approx(np.array(POINTS) * 304.8)


def test_coarse_rounding_widens_the_default_tolerance(read):
    coarse = read(as_list((x, round(y, 2), z) for x, y, z in POINTS))
    assert coarse.default_tolerance == pytest.approx(5)


SPELLINGS = {
    "semicolons": lambda text: text.replace(";", "").replace(",", ";"),
    "tabs": lambda text: text.replace(",", "\t"),
    "decimal commas": lambda text: text.replace(";", "").replace(",", ";").replace(".", ","),
    "quoted decimal commas": lambda text: re.sub(r"(\d+)\.(\d+)", r'"\1,\2"', text),
    "windows line ends": lambda text: text.replace("\n", "\r\n"),
    "blank rows": lambda text: text.replace("\n", "\n\n"),
    "titles": lambda text: "Yard no. 12\nDrawn in 1987\n\n" + text,
}


@pytest.mark.parametrize("text", [GRID, as_list(POINTS)], ids=["grid", "points"])
class TestSpelling:
    @pytest.mark.parametrize("spelling", SPELLINGS)
    def test_separators_and_titles_make_no_difference(self, read, text, spelling):
        assert read(SPELLINGS[spelling](text)).points == pytest.approx(read(text).points)

    @pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
    def test_encodings_make_no_difference(self, read, text, encoding):
        assert read("Aufmaß für Ærø\n" + text, encoding).points == pytest.approx(read(text).points)


def test_spaces_separate_too(read):
    assert read(as_list(POINTS).replace(",", "   ")).points == pytest.approx(np.array(POINTS) * 1e3)


def test_stations_may_run_across_the_page(read):
    rows = [line.split(",") for line in GRID.splitlines()[2:]]
    rows[0][0] = "z (m) \\ x (m)"
    turned = read("\n".join(map(",".join, zip(*rows, strict=True))))
    assert in_order(turned.points) == pytest.approx(in_order(read(GRID).points))


ORDERS = {
    "backwards and deck first": POINTS[::-1],
    "stations shuffled": sorted(POINTS, key=lambda point: point[0] * 7 % 45),
    "repeated points": [point for point in POINTS for _ in range(2)],
    "the other side": [(x, -y, z) for x, y, z in POINTS],
    "both sides": POINTS + [(x, -y, z) for x, y, z in POINTS],
}


@pytest.mark.parametrize("order", ORDERS)
def test_order_and_side_make_no_difference_to_the_hull(read, order):
    usual, other = (fit_hull(read(as_list(points))) for points in (POINTS, ORDERS[order]))
    assert other.surface.poles == pytest.approx(usual.surface.poles, abs=0.01)


FAULTS = {
    "empty": ("", "is empty"),
    "word in a grid": (with_cell(GRID, 8, "E", "abc"), "row 8, column E.*abc"),
    "word in a list": (with_cell(as_list(POINTS), 10, "B", "abc"), "row 10, column B.*abc"),
    "NaN in a grid": (with_cell(GRID, 8, "E", "NaN"), "row 8, column E.*NaN"),
    "NaN in a list": (with_cell(as_list(POINTS), 10, "B", "nan"), "row 10, column B.*nan"),
    "NaN as the first waterline": (with_cell(GRID, 3, "B", "NaN"), "row 3, column B.*NaN"),
    "no first waterline": (with_cell(GRID, 3, "B", ""), "row 3, column B"),
    "infinity": (with_cell(as_list(POINTS), 10, "C", "inf"), "row 10, column C.*inf"),
    "single station": (as_list(POINTS[12:18]), "one station"),
    "numbered stations": (numbered(GRID), "--length"),
    "flat station": (flat_station(), "one height only"),
}


@pytest.mark.parametrize("fault", FAULTS)
def test_a_fault_is_named_with_its_place(read, fault):
    text, words = FAULTS[fault]
    with pytest.raises(InputError, match=f"table.csv.*{words}"):
        fit_hull(read(text))


def test_a_column_with_a_name_but_no_height_is_reported(read):
    assert any("'Keel'" in note for note in read(with_cell(GRID, 3, "B", "Keel")).notes)


def test_numbered_stations_take_the_length_given(read):
    offsets = read(numbered(GRID), length=80_000)
    assert np.unique(offsets.points[:, 0]) == pytest.approx(np.linspace(0, 80_000, 21))


def test_fractions_need_dimensions(data):
    with pytest.raises(InputError, match="--beam"):
        read_offsets(data / "offsets" / "series60_cb70_fractions.csv")


@pytest.mark.parametrize("fault", ["word in a grid", "flat station"])
def test_bad_input_leaves_earlier_output_alone(command, tmp_path, fault):
    table, output = tmp_path / "table.csv", tmp_path / "hull.step"
    table.write_text(FAULTS[fault][0])
    output.write_text("earlier")
    assert re.search(FAULTS[fault][1], command("hull", table, "-o", output, status=2))
    assert output.read_text() == "earlier"
    assert set(tmp_path.iterdir()) == {table, output}


def test_a_typo_is_reported_and_left_out(read):
    hull = fit_hull(read(with_cell(GRID, 8, "I", "5.255")))
    (warning,) = (warning for warning in hull.warnings if "typo" in warning)
    likely = re.search(r"row 8, column I .* 5\.255 where about ([\d.]+)", warning)[1]
    assert float(likely) == pytest.approx(3.255, abs=0.2)
    assert not np.isclose(hull.deviation.points, [10_000, 5255, 4000]).all(axis=1).any()


def test_a_typo_is_fitted_when_asked(read):
    hull = fit_hull(read(with_cell(as_list(POINTS), 29, "B", "2.02")), keep_typos=True)
    assert np.isclose(hull.deviation.points, [20_000, 2020, 1500]).all(axis=1).any()
    assert hull.deviation.max <= hull.tolerance
