"""Our tables, through FreeCAD's own CSV import."""

import re
from pathlib import Path

import numpy as np
import pytest

from hullworkbench import read_offsets
from hullworkbench.examples import EXAMPLES, SHIP
from hullworkbench.jobs.hulls.offsets import TableOptions
from hullworkbench.objects.hull import HullFeature, offsets_of, read_table
from hullworkbench.objects.lines_plan import LinesFeature
from hullworkbench.objects.moving import move_offsets
from hullworkbench.objects.spreadsheets import read_spreadsheet
from hullworkbench.readers.offsets.account import Account
from hullworkbench.readers.splitting import split_lines

MANUAL = (Path(__file__).parents[2] / "docs/offsets.md").read_text("utf-8")
#: FreeCAD's default is a tab, and a user who knows that chooses a comma.
either_delimiter = pytest.mark.parametrize("delimiter", ["\t", ","], ids=["tab", "comma"])


def imported(document, path, delimiter="\t"):
    table = document.addObject("Spreadsheet::Sheet", "Table")
    assert table.importFile(str(path), delimiter, '"', "\\")
    table.recompute()
    return table


def assert_reads_alike(document, path, delimiter):
    offsets = read_table(imported(document, path, delimiter), TableOptions(), Account())
    assert offsets.points == pytest.approx(read_offsets(path).points)


@either_delimiter
@pytest.mark.parametrize("path", sorted(EXAMPLES.glob("*.csv")), ids=lambda path: path.stem)
def test_an_example_keeps_every_number(document, path, delimiter):
    sheet = read_spreadsheet(imported(document, path, delimiter))
    expected = split_lines(path.name, path.read_text("utf-8").splitlines())
    np.testing.assert_array_equal(sheet.values, expected.values)


@either_delimiter
@pytest.mark.parametrize("rank", [0, 1])
def test_the_manuals_samples_give_the_same_offsets(document, tmp_path, rank, delimiter):
    sample = re.findall(r"```text\n(.*?)```", MANUAL, re.DOTALL)[rank]
    (tmp_path / "sample.csv").write_text(sample)
    assert_reads_alike(document, tmp_path / "sample.csv", delimiter)


def test_a_hull_is_made_and_changed_on_an_import_and_its_faired_table_imports(document, tmp_path):
    hull = HullFeature.add(document, Sources=[imported(document, SHIP)])
    points = read_offsets(SHIP).points
    assert offsets_of(hull).points == pytest.approx(points)
    LinesFeature.add_to(document, None, Hull=hull).Proxy.report.write(tmp_path / "faired.csv", "")
    for delimiter in "\t,":
        assert_reads_alike(document, tmp_path / "faired.csv", delimiter)
    points[12, 1] += 20
    move_offsets(hull, {12: tuple(points[12, 1:])})
    assert offsets_of(hull).points == pytest.approx(points)
