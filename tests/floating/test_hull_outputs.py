"""Hydrostatics, the lines plan, the comparison of methods and the deviation map."""

import csv
from xml.etree import ElementTree

import ezdxf
import FreeCAD
import numpy as np
import Part
import pytest
from FreeCAD import Vector
from measuring import distances
from PIL import Image
from scipy.integrate import dblquad
from test_hull import B, L, T, wigley

import hullworkbench
from hullworkbench import InputError, fit_hull, hull_shape, hydrostatics, load_shape, read_offsets
from hullworkbench.examples import SHIP, SHIP_PROFILE
from hullworkbench.hull.lines.plan import take_lines
from hullworkbench.hull.stations.sorting import sort_into_stations
from hullworkbench.jobs.shapes import body_of
from hullworkbench.reports.lines_plan import save_lines


@pytest.fixture(scope="module")
def wigley_file(tmp_path_factory):
    path = tmp_path_factory.mktemp("wigley") / "wigley.step"
    hullworkbench.save_shape(hull_shape(fit_hull(wigley())), path)
    return path


@pytest.fixture(scope="module")
def ship():
    return hull_shape(fit_hull(read_offsets(SHIP, profile=SHIP_PROFILE)))


@pytest.fixture(scope="module")
def lines(ship):
    return take_lines(body_of(ship))


def rows_of(path):
    return list(csv.reader(path.read_text(encoding="utf-8-sig").splitlines()))


def test_hydrostatics_match_the_wigley_hulls_closed_forms(wigley_file):
    def stretch(z, x):
        along, up = 2 * x / L, 1 - z / T
        return np.hypot(1, np.hypot(2 * B / L * along * (1 - up**2), B / T * up * (1 - along**2)))

    found, volume = hydrostatics(load_shape(wigley_file), draft=T), 4 / 9 * L * B * T
    expected = {
        "volume": volume,
        "displacement": 1.025 * volume / 1e9,
        "kb": 5 / 8 * T,
        "wetted_area": 2 * dblquad(stretch, -L / 2, L / 2, 0, T)[0],
        "waterplane_area": 2 / 3 * L * B,
        "km_transverse": 5 / 8 * T + 3 / 35 * B**2 / T,
        "km_longitudinal": 5 / 8 * T + 3 / 40 * L**2 / T,
        "block_coefficient": 4 / 9,
        "prismatic_coefficient": 2 / 3,
        "midship_coefficient": 2 / 3,
        "waterplane_coefficient": 2 / 3,
    }
    assert {name: getattr(found, name) for name in expected} == pytest.approx(expected, rel=5e-4)
    assert (found.lcb, found.lcf) == pytest.approx((0, 0), abs=5e-5 * L)


def test_the_sectional_area_curve_of_an_open_half_hull():
    surface = Part.BSplineSurface()
    surface.increaseDegree(2, 2)
    for i, j in np.ndindex(3, 3):
        surface.setPole(i + 1, j + 1, Vector((i - 1) * L / 2, B * (i == 1 and j > 0), j * T / 2))
    x, areas = hydrostatics(surface.toShape(), draft=T).sectional_areas.T
    midship = 2 / 3 * B * T
    assert areas == pytest.approx(midship * (1 - (2 * x / L) ** 2), abs=5e-4 * midship)


def test_hydrostatics_of_an_imported_hull(data):
    found = hydrostatics(load_shape(data / "surfaces" / "dtc.igs"), draft=14_500)
    assert found.volume / 1e9 == pytest.approx(173_467, rel=0.001)


@pytest.mark.parametrize("draft", [0, -1000, 2 * T, np.nan])
def test_a_draft_off_the_hull_is_refused(wigley_file, draft):
    with pytest.raises(InputError, match="draft"):
        hydrostatics(load_shape(wigley_file), draft=draft)


def test_a_range_of_drafts_goes_to_a_table(command, wigley_file, tmp_path):
    command("hydrostatics", wigley_file, "--draft", "2:6:2", "-o", tmp_path / "table.csv")
    volumes = next(row for row in rows_of(tmp_path / "table.csv") if row[0].startswith("Volume"))
    shares = np.array([2000, 4000, 6000]) / T
    expected = 2 / 3 * L * B * T * (shares**2 - shares**3 / 3) / 1e9
    assert [*map(float, volumes[-3:])] == pytest.approx(expected, rel=5e-4)


def test_hydrostatics_go_to_a_plot_and_a_spreadsheet(command, wigley_file, tmp_path):
    for name in ("curves.svg", "table.FCStd"):
        command("hydrostatics", wigley_file, "--draft", "3,6.25", "-o", tmp_path / name)
    assert "Displacement" in (tmp_path / "curves.svg").read_text()
    document = FreeCAD.openDocument(str(tmp_path / "table.FCStd"))
    (sheet,) = document.Objects
    values = [sheet.get(cell) for cell in sheet.getNonEmptyCells()]
    FreeCAD.closeDocument(document.Name)
    assert pytest.approx(4 / 9 * L * B * T / 1e9, rel=5e-4) in values


def test_the_lines_lie_on_the_hull(ship, lines):
    assert lines.heading == 1
    points = [line[len(line) // 2] for line in lines.every_line[::3]]
    assert distances(ship.Shells[0], points).max() <= lines.error


def test_the_plan_is_drawn_as_svg_and_pdf(lines, tmp_path):
    for name in ("plan.svg", "plan.pdf"):
        save_lines(lines, tmp_path / name, "Ship")
    assert ElementTree.parse(tmp_path / "plan.svg").getroot().tag.endswith("svg")
    drawn = (tmp_path / "plan.svg").read_text()
    assert all(words in drawn for words in ("BODY PLAN", "PROFILE", "HALF-BREADTH PLAN", "WL 4"))
    assert (tmp_path / "plan.pdf").read_bytes().startswith(b"%PDF")


def test_the_plan_is_drawn_as_dxf_in_layers(lines, tmp_path):
    save_lines(lines, tmp_path / "plan.dxf", "Ship")
    drawing = ezdxf.readfile(tmp_path / "plan.dxf")
    assert not drawing.audit().has_errors
    layers = drawing.modelspace().groupby("layer")
    assert set(layers) == {"Grid", "Text", "Stations", "Waterlines", "Buttocks", "Outline"}
    assert len(layers["Stations"]) >= len(lines.stations) - 1


def test_the_faired_table_reads_back_in(ship, lines, tmp_path):
    save_lines(lines, tmp_path / "faired.csv", "Ship")
    offsets = read_offsets(tmp_path / "faired.csv")
    wide = offsets.points[offsets.points[:, 1] > 0]
    assert distances(ship.Shells[0], wide[::11]).max() < 2
    again, first = (hydrostatics(hull, draft=6000) for hull in (fit_hull(offsets), ship))
    assert again.volume == pytest.approx(first.volume, rel=0.002)


def test_a_table_with_a_forecastle_keeps_its_zeros_for_padding():
    """Most stations end below the upper waterlines, which makes them waterlines no less."""
    points = [(x, 5 * (z > 0), z) for x in range(10) for z in range(4 if x < 7 else 9)]
    assert sort_into_stations(np.array(points) * 1000.0, 1).waterlines is not None


def test_offsets_are_given_at_any_stations(command, wigley_file, tmp_path):
    places = ["--stations", "0,12.5,33", "--waterlines", "1,4"]
    command("lines", wigley_file, *places, "-o", tmp_path / "faired.csv")
    x, *found = np.array([row[:3] for row in rows_of(tmp_path / "faired.csv")[2:5]], float).T
    assert x.tolist() == [0, 12.5, 33]
    for z, breadths in zip((1, 4), found, strict=True):
        expected = 5 * (1 - (x / 50) ** 2) * (1 - (1 - z / 6.25) ** 2)
        assert breadths == pytest.approx(expected, abs=0.005)


def test_the_hull_command_writes_a_solid_and_a_deviation_map(command, tmp_path):
    step, picture = tmp_path / "ship.step", tmp_path / "map.png"
    command("hull", SHIP, "--profile", SHIP_PROFILE, "-o", step, "--deviation-map", picture)
    solid = load_shape(step)
    assert solid.isValid() and len(solid.Solids) == 1
    with Image.open(picture) as image:
        assert np.ptp(np.asarray(image.convert("RGB")), axis=2).max() > 100


def test_the_comparison_covers_method_degree_poles_and_weight(command, tmp_path):
    table = tmp_path / "wigley.csv"
    np.savetxt(table, wigley(15, 9).points / 1000, "%.5f", ",", header="x,y,z", comments="")
    report = command("compare", table, "-o", tmp_path / "plots.svg")
    trials = [list(trial.values()) for trial in report["trials"]]
    assert {trial[0] for trial in trials} == {"method", "degree", "poles", "weight"}
    assert {trial[1] for trial in trials} == {"fair", "interpolate", "least-squares", "direct"}
    assert np.isfinite([trial[-3:] for trial in trials]).all()
    rms = [trial[-2] for trial in trials if trial[:2] == ["poles", "direct"]]
    assert rms == sorted(rms, reverse=True)
    assert "least-squares" in (tmp_path / "plots.svg").read_text()
