"""Files beyond the stated limits are refused. Most of these would take hours to read in full."""

import io
import re
import zipfile
from pathlib import Path

import ezdxf
import numpy as np
import openpyxl
import pytest
from test_workbooks import ods_cell, saved

from hullworkbench import InputError, read_offsets
from hullworkbench.hull.sectioning import drawn, tracing
from hullworkbench.hull.sectioning.stations import cut_into_sections
from hullworkbench.jobs.hulls import models as modelled_hulls
from hullworkbench.kernel import files
from hullworkbench.kernel.files import load_drawing
from hullworkbench.readers import meshes, sheet, splitting, text, workbooks
from hullworkbench.readers.drawings import dxf_limits, svg, svg_paths
from hullworkbench.readers.offsets.finding import blocks
from hullworkbench.readers.offsets.station_files import ghs, read_station_file, stream
from hullworkbench.readers.size_table import read_sizes
from hullworkbench.readers.workbooks import formulas

LINE = '<path d="M0 0 L10 5"/>'
#: Each of these holds ten of the one before.
ENTITIES = '<!ENTITY e0 "ha">' + "".join(
    f'<!ENTITY e{level + 1} ">{f"&e{level};" * 10}">' for level in range(12)
)


def read_svg(folder, body, entities=""):
    (path := folder / "a.svg").write_text(
        f'<!DOCTYPE svg [{entities}]><svg xmlns="http://www.w3.org/2000/svg">{body}</svg>'
    )
    return load_drawing(path, "mm")


def read_dxf(folder, drawing):
    drawing.saveas(path := folder / "a.dxf")
    return load_drawing(path, "mm")


def read_workbook(folder, rows, before=""):
    openpyxl.Workbook().save(empty := io.BytesIO())
    space = "http://schemas.openxmlformats.org/spreadsheetml/2006/main"
    page = f'{before}<worksheet xmlns="{space}"><sheetData>{rows}</sheetData></worksheet>'
    path = folder / "a.xlsx"
    with zipfile.ZipFile(empty) as old, zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED) as new:
        for name in old.namelist():
            new.writestr(name, page if name.endswith("sheet1.xml") else old.read(name))
    assert path.stat().st_size < 500_000
    return read_offsets(path)


def test_the_manual_states_the_limits():
    page = (Path(__file__).parents[2] / "docs/formats.md").read_text("utf-8")
    stated = set(re.findall(r"\d[\d,]*\d", page.partition("## Size limits")[2]))
    readers = (
        text,
        sheet,
        splitting,
        blocks,
        workbooks,
        formulas,
        stream,
        ghs,
        meshes,
        svg,
        svg_paths,
        dxf_limits,
    )
    for module in (*readers, drawn, tracing, files, modelled_hulls):
        for name, limit in vars(module).items():
            if name.startswith(("MOST_", "LONGEST_", "LARGEST_")):
                assert f"{limit >> 20 if name.startswith('LARGEST') else limit:,}" in stated, name


@pytest.mark.parametrize("name", ["a.csv", "a.xlsx", "a.dxf", "a.step"])
def test_a_huge_file(name, tmp_path):
    with (tmp_path / name).open("wb") as file:
        file.truncate(text.LARGEST_FILE + 1)
    with pytest.raises(InputError, match="limit of 200 MB"):
        read_offsets(tmp_path / name)


@pytest.mark.parametrize(
    ("piece", "times", "complaint"),
    [
        ("1,2\n", 3_000_000, "2,000,000 lines"),
        ("1,", 600_000, "1,000,000 characters"),
        ("1,2,3,4,5,6,7,8\n", 700_000, "5,000,000 cells"),
    ],
)
def test_a_huge_table(piece, times, complaint, tmp_path):
    (path := tmp_path / "a.csv").write_text(piece * times)
    with pytest.raises(InputError, match=complaint):
        load_drawing(path, "mm")


def test_a_cell_of_endless_digits(tmp_path):
    (path := tmp_path / "a.csv").write_text(f"x,z\n0,1\n1,{'1' * 120_000}x\n2,3\n")
    with pytest.raises(InputError, match="row 3, column B"):
        load_drawing(path, "mm")


def test_too_many_sizes(tmp_path):
    (path := tmp_path / "a.csv").write_text(
        "size,length\n" + "".join(f"{size},{200 + size}\n" for size in range(61))
    )
    with pytest.raises(InputError, match="one to 60 sizes"):
        read_sizes(path, np.array([260, 90, 24, 12]))


def test_a_workbook_that_unpacks_hugely(tmp_path):
    with pytest.raises(InputError, match="limit of 50 MB"):
        read_workbook(tmp_path, "<row><c><v>1</v></c></row>" * 2_100_000)


@pytest.mark.parametrize(
    ("row", "times"),
    [
        ('<row r="2000000000"><c r="A2000000000"><v>1</v></c></row>', 1),
        ('<row><c r="XFD1"><v>1</v></c></row>', 100_000),
        ("<row>" + "<c/>" * 10_000 + "</row>", 600),
    ],
    ids=["far down", "far across", "empty cells"],
)
def test_a_small_workbook_of_very_many_cells(row, times, tmp_path):
    with pytest.raises(InputError, match="5,000,000 cells"):
        read_workbook(tmp_path, row * times)


def test_a_workbook_with_entities(tmp_path):
    with pytest.raises(InputError, match="entities"):
        read_workbook(tmp_path, "<row><c><v>&e12;</v></c></row>", f"<!DOCTYPE a [{ENTITIES}]>")


@pytest.mark.parametrize(
    ("entities", "uses"),
    [(ENTITIES, "&e12;"), (f'<!ENTITY long "{"a" * 100_000}">', "&long;" * 100_000)],
    ids=["nested", "repeated"],
)
def test_an_svg_whose_entities_expand(entities, uses, tmp_path):
    with pytest.raises(InputError, match="expand hugely"):
        read_svg(tmp_path, f"{LINE}<text>{uses}</text>", entities)


def test_an_svg_may_have_short_entities_as_illustrator_writes_them(tmp_path):
    drawing = read_svg(tmp_path, '<path style="&st0;" d="M0 0 L9 5"/>', '<!ENTITY st0 "fill:none">')
    assert len(drawing.curves) == 1


def test_an_svg_reads_no_other_file(tmp_path):
    (other := tmp_path / "other.xml").write_text(LINE)
    with pytest.raises(InputError, match="not a readable SVG"):
        read_svg(tmp_path, "&other;", f'<!ENTITY other SYSTEM "{other}">')


def test_clones_of_clones_are_counted(tmp_path):
    clones = (f'<use href="#g{level}"/>' * 10 for level in range(12))
    groups = "".join(f'<g id="g{level}">{uses}</g>' for level, uses in enumerate(clones, 1))
    with pytest.raises(InputError, match="20,000 curves"):
        read_svg(tmp_path, f'<g id="g0">{LINE}</g>{groups}')


@pytest.mark.parametrize(
    ("start", "piece", "times", "end", "complaint"),
    [
        ('<path d="M0 0', " l1 1", 200_000, '"/>', "20,000 curves"),
        ('<path d="M0 0', " m1 1", 2_000_000, '"/>', "5,000,000 characters"),
        (LINE, "<g/>", 600_000, "", "500,000 elements"),
        ("", "<g>", 5_000, "</g>" * 5_000, "not a readable SVG"),
    ],
    ids=["curves", "characters", "elements", "depth"],
)
def test_a_huge_svg(start, piece, times, end, complaint, tmp_path):
    with pytest.raises(InputError, match=complaint):
        read_svg(tmp_path, start + piece * times + end)


def drawing_with_a_block():
    drawing = ezdxf.new()
    drawing.blocks.new("B0").add_line((0, 0), (1, 0))
    return drawing


def test_blocks_within_blocks(tmp_path):
    drawing = drawing_with_a_block()
    for level in range(12):
        block = drawing.blocks.new(f"B{level + 1}")
        for step in range(10):
            block.add_blockref(f"B{level}", (0, step))
    reference = drawing.modelspace().add_blockref("B2", (0, 0))
    assert len(read_dxf(tmp_path, drawing).curves) == 100
    reference.dxf.name = "B12"
    with pytest.raises(InputError, match="200,000 entities"):
        read_dxf(tmp_path, drawing)


def test_a_block_in_rows_and_columns(tmp_path):
    drawing = drawing_with_a_block()
    reference = drawing.modelspace().add_blockref("B0", (0, 0)).grid((2, 3), (5, 5))
    starts = {tuple(curve.poles[0, :2]) for curve in read_dxf(tmp_path, drawing).curves}
    assert len(starts) == 6
    reference.grid((30_000, 30_000), (5, 5))
    with pytest.raises(InputError, match="200,000 entities"):
        read_dxf(tmp_path, drawing)


def test_a_block_within_itself(tmp_path):
    drawing = drawing_with_a_block()
    for space in (drawing.blocks["B0"], drawing.modelspace()):
        space.add_blockref("B0", (0, 1))
    with pytest.raises(InputError, match="'B0' holds itself"):
        read_dxf(tmp_path, drawing)


def test_a_dxf_of_very_many_entities(tmp_path):
    (path := tmp_path / "a.dxf").write_text("0\nSECTION\n2\nENTITIES\n" + "0\nLINE\n" * 3_000_000)
    with pytest.raises(InputError, match="200,000 entities"):
        load_drawing(path, "mm")


def test_a_spline_through_very_many_points(tmp_path):
    drawing = ezdxf.new()
    drawing.modelspace().add_spline([(x, x % 2) for x in range(5_000)])
    with pytest.raises(InputError, match="2,000 fit points"):
        read_dxf(tmp_path, drawing)


@pytest.mark.parametrize(("name", "limit"), [("a.dat", 50), ("a.xls", 50), ("a.igs", 100)])
def test_slow_formats_have_lower_limits(name, limit, tmp_path):
    with (tmp_path / name).open("wb") as file:
        file.truncate(160 * 2**20)
    with pytest.raises(InputError, match=f"limit of {limit} MB"):
        read_offsets(tmp_path / name)


@pytest.mark.parametrize(
    "head",
    ["9\n0.0 900000", "9 T 1.0", "0.0 900000 one", "A\n*\nS\n1\n0,900000", '{"table": ['],
    ids=["counted", "pdstrip", "blocks", "ghs", "json"],
)
def test_a_station_file_of_very_many_numbers(head):
    with pytest.raises(InputError, match="500,000 numbers"):
        read_station_file("a.txt", head.split("\n") + ["1.5 2.5"] * 900_000)


@pytest.mark.parametrize(
    ("row", "cell"),
    [
        ('table:number-rows-repeated="1000000000"', ""),
        ("", 'table:number-columns-repeated="1000000000"'),
        ('table:number-rows-repeated="9000"', 'table:number-columns-repeated="9000"'),
        ("", 'table:number-rows-spanned="900000" table:number-columns-spanned="9000"'),
    ],
    ids=["rows", "columns", "both", "merged"],
)
def test_an_ods_that_repeats_a_number(row, cell, tmp_path):
    rows = f"<table:table-row {row}>{ods_cell(1, cell)}</table:table-row>"
    with pytest.raises(InputError, match="5,000,000 cells"):
        workbooks.read_workbook(saved(tmp_path, rows, "ods"))


def test_a_formula_over_a_whole_sheet(tmp_path):
    read = workbooks.read_workbook(saved(tmp_path, [[1, 2, "=SUM(A2:XFD1048576)"]]))
    assert "not read: 1" in read["New"].notes[0]


def test_one_dxf_polyline_of_very_many_vertices(tmp_path):
    start = "0\nSECTION\n2\nENTITIES\n0\nLWPOLYLINE\n"
    (path := tmp_path / "a.dxf").write_text(start + "10\n1\n20\n2\n" * 1_300_000)
    with pytest.raises(InputError, match="5,000,000 lines"):
        load_drawing(path, "mm")


def test_a_mesh_of_very_many_triangles(tmp_path):
    with (tmp_path / "a.stl").open("wb") as file:
        file.write(bytes(80) + (2_000_001).to_bytes(4, "little"))
        file.truncate(84 + 50 * 2_000_001)
    (tmp_path / "a.obj").write_text("v 0 0 0\nf" + " 1" * 2_100_000)
    for name in ("a.stl", "a.obj"):
        with pytest.raises(InputError, match="2,000,000 triangles"):
            read_offsets(tmp_path / name)


def test_a_heap_of_triangles():
    heap = np.random.default_rng(0).uniform(-1, 1, (20_000, 3, 3)) * [5000, 1000, 500]
    with pytest.raises(InputError, match=r"a\.stl: a cut through the model is too intricate"):
        cut_into_sections(heap, "a.stl")
