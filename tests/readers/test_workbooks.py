"""The same cells, saved in each format of workbook."""

import re
import zipfile
from datetime import date

import numpy as np
import openpyxl
import pytest
import xlwt

from hullworkbench import InputError
from hullworkbench.readers.workbooks import read_workbook

SPACES = " ".join(
    f'xmlns:{name}="urn:oasis:names:tc:opendocument:xmlns:{name}:1.0"'
    for name in ("office", "style", "table", "text")
)
TABLE = [["Half breadths"], ["x", 0, 1, 2], [0, 1.25, 2.5], [10, 1.5, None, "#REF!"]]
#: First and last row, first and last column.
MERGED = [(0, 0, 0, 3), (2, 3, 2, 2)]


def save_xlsx(path, rows, merged):
    book = openpyxl.Workbook()
    book.active.title, book.active.sheet_state = "Old", "hidden"
    page = book.create_sheet("New")
    book.active = 1
    for row in rows:
        page.append(row)
    for top, bottom, left, right in merged:
        page.merge_cells(None, top + 1, left + 1, bottom + 1, right + 1)
    page.row_dimensions[3].hidden = page.column_dimensions["B"].hidden = True
    book.save(path)


def save_xls(path, rows, merged):
    book = xlwt.Workbook()
    book.add_sheet("Old").visibility = 1
    page = book.add_sheet("New", cell_overwrite_ok=True)
    for box in merged:
        page.merge(*box)
    for top, row in enumerate(rows):
        for left, cell in enumerate(row):
            if cell == "#REF!":
                page.row(top).set_cell_error(left, cell)
            elif cell is not None:
                style = "D-MMM-YY" if isinstance(cell, date) else "General"
                page.write(top, left, cell, xlwt.easyxf(num_format_str=style))
    page.row(2).hidden = page.col(1).hidden = True
    book.save(path)


def ods_cell(cell, more=""):
    if isinstance(cell, date):
        more += f' office:value-type="date" office:date-value="{cell}"'
    elif isinstance(cell, int | float):
        more += f' office:value-type="float" office:value="{cell}"'
    text = "" if cell is None else f"<text:p>{str(cell).replace(' ', '<text:s/>')}</text:p>"
    remark = "<office:annotation><text:p>7</text:p></office:annotation>"
    return f"<table:table-cell {more}>{remark}{text}</table:table-cell>"


def save_ods(path, rows, merged=()):
    spans = {
        (top, left): f'table:number-rows-spanned="{bottom - top + 1}" '
        f'table:number-columns-spanned="{right - left + 1}"'
        for top, bottom, left, right in merged
    }
    rest = '<table:table-cell table:number-columns-repeated="16000"/></table:table-row>'
    hidden = 'table:visibility="collapse"'
    if not isinstance(rows, str):
        rows = "".join(
            f"<table:table-row {hidden * (top == 2)}>"
            + "".join(ods_cell(cell, spans.get((top, left), "")) for left, cell in enumerate(row))
            + rest
            for top, row in enumerate(rows)
        )
    text = f"""<office:document {SPACES}>
    <style:style style:name="a"><style:table-properties table:display="false"/></style:style>
    <office:body><office:spreadsheet><table:table table:name="Old" table:style-name="a"/>
    <table:table table:name="New"><table:table-column/><table:table-column {hidden}/>{rows}
    <table:table-row table:number-rows-repeated="1048000">{rest}
    </table:table></office:spreadsheet></office:body></office:document>"""
    if path.suffix == ".fods":
        path.write_text(text)
    else:
        with zipfile.ZipFile(path, "w") as archive:
            archive.writestr("content.xml", text)


SAVERS = {"xlsx": save_xlsx, "xls": save_xls, "ods": save_ods, "fods": save_ods}


def saved(folder, rows, kind="xlsx", merged=()):
    SAVERS[kind](path := folder / f"a.{kind}", rows, merged)
    return path


@pytest.mark.parametrize("kind", SAVERS)
def test_merged_and_hidden_cells(kind, tmp_path):
    sheets = read_workbook(saved(tmp_path, TABLE, kind, MERGED))
    assert [(title, sheet.is_hidden) for title, sheet in sheets.items()] == [
        ("Old", True),
        ("New", False),
    ]
    assert sheets["New"].texts == [
        ["Half breadths", "", "", ""],
        ["x", "0", "1", "2"],
        ["0", "1.25", "2.5", ""],
        ["10", "1.5", "2.5", "#REF!"],
    ]
    assert sheets["New"].notes == (
        "Hidden rows are read like the others: 3.",
        "Hidden columns are read like the others: B.",
    )


@pytest.mark.parametrize("kind", SAVERS)
def test_a_date_is_refused_only_among_the_offsets(kind, tmp_path):
    rows = [["Drawn", date(2004, 3, 6)], [], ["Sheer", "3-6-4+", "13-0-1"]]
    assert read_workbook(saved(tmp_path, rows, kind))["New"].texts[2][1] == "3-6-4+"
    rows[2][1] = date(2004, 3, 6)
    with pytest.raises(InputError, match=r"row 3, column B: .* 2004-03-06.*3-6-4.* as text"):
        read_workbook(saved(tmp_path, rows, kind))


def test_a_workbook_is_known_by_its_content(tmp_path):
    renamed = saved(tmp_path, TABLE).rename(tmp_path / "a.xls")
    assert read_workbook(renamed)["New"].values[2, 1] == 1.25
    renamed.write_text("x\ty\n1.5\t2\n")
    assert read_workbook(renamed)["a"].values[1].tolist() == [1.5, 2]


FORMULAS = {
    "A1*2+$B$1/4": 7,
    "-A1^2": 9,
    "2^A1^2": 64,
    "ROUND(2.675,2)+ROUND(-2.5,0)": -0.32,
    "SQRT(SUM(A1:C1) + 2)": 3,
    "IF(A1>=B1,1,MAX(A1,B1,1E-3))": 4,
    "A9+1": 13,
    "(1-(A1/B1)^2)*New!B1+Z9": 1.75,
    "A1*'New'!B1": 12,
}


def test_formulas_without_values_are_calculated_as_excel_would(tmp_path):
    rows = [[3, 4, "text"], *([f"={text.replace('A9', 'A10')}"] for text in FORMULAS)]
    sheet = read_workbook(saved(tmp_path, rows))["New"]
    assert sheet.values[1:, 0] == pytest.approx(list(FORMULAS.values()))
    assert "calculated: 9" in sheet.notes[0]


def test_zeros_that_stand_in_for_values(tmp_path):
    path, other = saved(tmp_path, [[3, "=A1*2", "=B1+1"]]), tmp_path / "b.xlsx"
    with zipfile.ZipFile(path) as old, zipfile.ZipFile(other, "w") as new:
        for name in old.namelist():
            new.writestr(name, re.sub(rb"<v ?/>|<v></v>", b"<v>0</v>", old.read(name)))
    assert read_workbook(other)["New"].values[0].tolist() == [3, 6, 7]


@pytest.mark.parametrize("formula", ["VLOOKUP(1,A1:B1,2)", "A2", "1/0", "A1 B1", "5%", "C1+1"])
def test_other_formulas_are_named(formula, tmp_path):
    sheet = read_workbook(saved(tmp_path, [[3, 4, "text"], [f"={formula}"]]))["New"]
    assert np.isnan(sheet.values[1, 0])
    assert "not read: 1, the first in row 2, column A" in sheet.notes[0]
    with pytest.raises(InputError, match=r"row 2, column A: this formula and 19 more.*save it"):
        read_workbook(saved(tmp_path, [[3, 4, "text"], [f"={formula}"] * 20]))


def test_ods_repeats_and_formulas(tmp_path):
    cells = ods_cell(2, 'table:number-columns-repeated="2"')
    cells += ods_cell(None, 'table:formula="of:=SUM([.A1:.B1];[$New.A1])"')
    rows = f'<table:table-row table:number-rows-repeated="2">{cells}</table:table-row>'
    assert read_workbook(saved(tmp_path, rows, "ods"))["New"].values.tolist() == [[2, 2, 6]] * 2
