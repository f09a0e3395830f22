"""Seeded damage to every kind of input gives a result or a sentence, never a crash.

FUZZ_ROUNDS sets how many damaged copies of each are read. What longer runs found is at the end.
"""

import io
import os
import random
import re
import zipfile

import ezdxf
import numpy as np
import openpyxl
import pytest
import test_station_files as stations
import test_workbooks as books
from modelled import box
from test_modelled_hulls import as_obj, as_text_stl

from hullworkbench import InputError, read_offsets
from hullworkbench.examples import SHIP, SOLE
from hullworkbench.kernel.files import load_drawing
from hullworkbench.readers.meshes import read_mesh
from hullworkbench.readers.offsets.station_files import read_station_file
from hullworkbench.readers.size_table import read_sizes
from hullworkbench.readers.text import read_lines
from hullworkbench.readers.workbooks import read_workbook

pytestmark = pytest.mark.filterwarnings("error::RuntimeWarning")
ROUNDS = int(os.environ.get("FUZZ_ROUNDS", 60))
WORDS = (
    *(b"nan", b"inf", b"1e308", b"-1e400", b"1e-320", b"9" * 40, b"0", b"-1", b"1,234"),
    *(b"", b"x", b"\0", b"\xff", b'"', b"\n"),
)
SVG = b"""<svg xmlns="http://www.w3.org/2000/svg" width="90mm" height="4in" viewBox="0 0 90 100">
<g transform="matrix(1 0 0 1 3 4) rotate(30 1 2) skewX(5) translate(2,3) scale(2)">
<path d="M1 1 a5 3 20 1 0 4 4 q1 2 3 4 t5 6 c1 2 3 4 5 6 s1 2 3 4 h5 v6 z"/>
<rect x="1" y="2" width="30" height="20" rx="3"/><circle cx="1" cy="2" r="3"/></g>
<ellipse cx="1" cy="2" rx="3" ry="4"/><line x1="0" y1="0" x2="3" y2="4"/>
<polygon points="0,0 5,0 5,5"/><polyline points="0,0 5,1 5,7"/></svg>"""
DFM = b"4\n0 0 24\n90 0 22\n180 0 2\n260 0 12\n0\n"
SIZES = b"size,length (mm),width,heel height,toe spring\n38,253.3,90,24,12\n39,260,91.5,,12\n"


def damaged(data, seed):
    chance = random.Random(seed)
    for _ in range(chance.choice([1, 1, 2, 3])):
        start = chance.randrange(len(data) or 1)
        numbers = [match.span() for match in re.finditer(rb"[-\d.]+", data)]
        if seed % 4 == 0 or not numbers:
            # Cut short, with a piece left out, or with a piece repeated.
            data = data[:start] + data[max(start + chance.choice([-30, 1, 9, 99, len(data)]), 0) :]
        else:
            start, stop = chance.choice(numbers)
            data = data[:start] + chance.choice(WORDS) + data[stop:]
    return data


def try_each(data, path, read, wrap=bytes):
    path.write_bytes(wrap(data))
    assert read(path)
    refusals = 0
    for seed in range(ROUNDS):
        path.write_bytes(wrap(damaged(data, seed)))
        try:
            assert all(np.isfinite(points).all() for points in read(path))
        except InputError as error:
            assert path.name in str(error)
            refusals += 1
        except BaseException as error:
            error.add_note(f"The seed is {seed}.")
            raise
    assert refusals


def points_of(path):
    drawing = load_drawing(path, "mm")
    along = [curve.points(np.linspace(*curve.knots[[0, -1]], 5)) for curve in drawing.curves]
    return along or [drawing.points]


def offsets_of(path):
    return [read_offsets(path).points]


def sizes_of(path):
    return [[*vars(size).values()][1:] for size in read_sizes(path, np.array([260, 90, 24, 12]))]


def test_offsets(tmp_path):
    try_each(SHIP.read_bytes(), tmp_path / "a.csv", offsets_of)


def test_sizes(tmp_path):
    try_each(SIZES, tmp_path / "a.csv", sizes_of)


@pytest.mark.parametrize(
    ("name", "data"),
    [("a.svg", SVG), ("a.csv", SOLE[1].read_bytes()), ("a.dfm", DFM)],
    ids=["svg", "csv", "dfm"],
)
def test_drawings(name, data, tmp_path):
    try_each(data, tmp_path / name, points_of)


def test_workbooks(tmp_path):
    book, saved = openpyxl.Workbook(), io.BytesIO()
    book.active.append(["x (m)", "y (m)", "z (m)"])
    for x, z in np.ndindex(4, 4):
        book.active.append([10 * x, 1 + z / 2, z])
    book.save(saved)
    archive, page = zipfile.ZipFile(saved), "xl/worksheets/sheet1.xml"

    def with_page(data):
        with zipfile.ZipFile(packed := io.BytesIO(), "w") as new:
            for name in archive.namelist():
                new.writestr(name, data if name == page else archive.read(name))
        return packed.getvalue()

    try_each(archive.read(page), tmp_path / "a.xlsx", offsets_of, with_page)
    try_each(saved.getvalue(), tmp_path / "a.xlsx", offsets_of)


@pytest.mark.parametrize("kind", ["xls", "ods", "fods"])
def test_other_workbooks(kind, tmp_path):
    path = books.saved(tmp_path, books.TABLE, kind, books.MERGED)
    try_each(
        path.read_bytes(),
        path,
        lambda p: [np.nan_to_num(s.values) for s in read_workbook(p).values()],
    )


@pytest.mark.parametrize(
    "text",
    [
        stations.ghs(stations.shape("S"), stations.TWINS, stations.part("HULL", "P", "S")),
        stations.vesseljs((stations.BREADTHS.T / 3).tolist()),
        stations.freeship(),
        stations.delftship(),
        stations.blocks(),
        stations.pdstrip(stations.SECTIONS, "T", "1"),
    ],
    ids=["ghs", "vesseljs", "freeship", "delftship", "blocks", "pdstrip"],
)
def test_station_files(text, tmp_path):
    def read(path):
        table = read_station_file(path.name, read_lines(path))
        return [table.points] if table else []

    try_each(text.encode(), tmp_path / "a.txt", read)


@pytest.mark.parametrize(("name", "write"), [("a.obj", as_obj), ("a.stl", as_text_stl)])
def test_meshes(name, write, tmp_path):
    try_each(write(box(0, [9, 2, 1])).encode(), tmp_path / name, lambda path: [read_mesh(path)])


def test_dxf(tmp_path):
    drawing, path = ezdxf.new("R2000"), tmp_path / "a.dxf"
    space = drawing.modelspace()
    space.add_lwpolyline([(0, 0, 0.5), (10, 0, 0), (10, 5, -1), (0, 5, 0)], "xyb")
    space.add_spline([(0, 0), (3, 4), (6, 1), (9, 5)])
    space.add_rational_spline([(0, 0), (3, 4), (6, 1), (9, 5), (9, 9)], [1, 2, 3, 2, 1])
    space.add_ellipse((1, 2), (5, 0), 0.5)
    space.add_arc((0, 0), 4, 10, 200)
    drawing.saveas(path)
    text = path.read_bytes()
    entities = text[text.index(b"ENTITIES") : text.index(b"ENDSEC", text.index(b"ENTITIES"))]
    try_each(b"0\nSECTION\n2\n" + entities + b"ENDSEC\n0\nEOF\n", path, points_of)


def test_a_gap_in_the_first_point_is_named(tmp_path):
    (path := tmp_path / "side.csv").write_text("x,z\n0,\n30,24\n60,22\n90,20\n")
    with pytest.raises(InputError, match="row 2, column B"):
        load_drawing(path, "mm")


@pytest.mark.parametrize("shape", ['d="M0 0 L1e400 5"', 'd="M0 0 L9 5" transform="scale(1e308)"'])
def test_an_svg_that_overflows(shape, tmp_path):
    (path := tmp_path / "a.svg").write_text(f"<svg><path {shape}/></svg>")
    with pytest.raises(InputError, match="huge or not a number"):
        load_drawing(path, "mm")


def test_a_spline_with_a_negative_weight(tmp_path):
    drawing = ezdxf.new()
    drawing.modelspace().add_rational_spline([(0, 0), (3, 4), (6, 1)], [1, -1, 1], degree=2)
    drawing.saveas(path := tmp_path / "a.dxf")
    with pytest.raises(InputError, match="not a readable DXF"):
        load_drawing(path, "mm")
