"""A box barge of 100 by 20 by 10 feet, whose every figure is known in feet and pounds."""

import ezdxf
import numpy as np
import Part
import pytest

from hullworkbench.cli.main import main
from hullworkbench.readers.splitting import split_lines
from hullworkbench.readers.weights import weights_in
from hullworkbench.units import shown_units

#: At a draft of 5 feet, in water of 64 lb/ft3.
POUNDS = 100 * 20 * 5 * 64
GM = 2.5 + 20**2 / (12 * 5) - 6


@pytest.fixture
def run(tmp_path):
    box = Part.makeBox(100 * 304.8, 20 * 304.8, 10 * 304.8)
    box.translate((0, -10 * 304.8, 0))
    box.exportStep(str(barge := tmp_path / "barge.step"))

    def command(name, *options, output):
        assert main([name, str(barge), *options, "-o", str(tmp_path / output), "--imperial"]) == 0
        return tmp_path / output

    return command


def table(path):
    rows = [line.split(",") for line in path.read_text("utf-8-sig").splitlines()]
    return {row[0]: row[1:] for row in rows}


def test_hydrostatics(run, capfd):
    rows = table(run("hydrostatics", "--draft", "5", "--density", "64", output="out.csv"))
    known = {
        "Draft (ft)": 5,
        "Volume (ft3)": 10_000,
        "Displacement (LT)": POUNDS / 2240,
        "Wetted area (ft2)": 2000 + 240 * 5,
        "KM transverse (ft)": GM + 6,
        "Mass per inch (LT)": 2000 / 12 * 64 / 2240,
        "Moment to trim 1 in (ft LT)": POUNDS / 2240 * (100**2 / 60) / (12 * 100),
    }
    assert {name: float(rows[name][0]) for name in known} == pytest.approx(known, rel=1e-6)
    assert (
        "At a draft of 5 ft, the hull displaces 10000 ft³, or 285.714 LT." in capfd.readouterr().out
    )


def test_levers_and_criteria(run):
    loading = "--mass", f"{POUNDS}lb", "--cg", "50',0,72in", "--density", "64"
    slack = "--free-surface", f"{POUNDS / 2240 / 2}"
    rows = table(run("stability", *loading, *slack, "--heel", "10", output="out.csv"))
    heel = np.radians(10)
    wall_sided = np.sin(heel) * (GM - 0.5 + 20**2 / 60 * np.tan(heel) ** 2 / 2)
    assert float(rows["10"][0]) == pytest.approx(wall_sided, abs=1e-4)
    assert [*map(float, rows["GM (ft)"][:2])] == pytest.approx([0.4922, GM - 0.5], abs=1.1e-4)
    # The Code's 0.055 metre-radians are the Coast Guard's 10.3 foot-degrees.
    assert float(rows["Area to 30° (ft deg)"][0]) == pytest.approx(10.34, abs=0.005)


@pytest.mark.parametrize("masses", [("--mass", "300"), ("--cross-curves", "200LT,300,400LT")])
def test_a_mass_needs_its_unit_in_a_shell(masses, capfd):
    assert main(["stability", "barge.step", *masses, "--imperial"]) == 2
    assert "Write 300lb or 300LT" in capfd.readouterr().err


def test_the_lines_plan_is_true_to_size_with_round_stations(run):
    drawing = ezdxf.readfile(run("lines", output="out.dxf"))
    grid = [np.array(own.get_points("xy")) for own in drawing.query('LWPOLYLINE[layer=="Grid"]')]
    assert drawing.units == ezdxf.units.IN
    assert max(np.ptp(line[:, 0]) for line in grid) == pytest.approx(1200)
    labels = {text.dxf.text for text in drawing.query("TEXT")}
    assert {"50'", "55'", "WL 3'", "B 4'"} <= labels


def test_plates_are_true_to_size(run):
    folder = run("plates", "--largest", "120,24", "--thickness", "1/2", output="plates")
    rows = table(folder / "plates.csv")
    plates = {
        path.stem: dict(zip(rows["Plate"], rows[path.stem], strict=True))
        for path in folder.glob("*.dxf")
    }
    area = sum(float(plate["Area (ft2)"]) for plate in plates.values())
    assert area == pytest.approx(2 * (2000 + 1000 + 200))
    # Half-inch steel weighs 20.4 pounds a square foot.
    weight = sum(float(plate["Weight (lb)"]) for plate in plates.values())
    assert weight / area == pytest.approx(20.4, abs=0.03)
    drawn = 0.0
    for name, plate in plates.items():
        drawing = ezdxf.readfile(folder / f"{name}.dxf")
        (outline,) = drawing.query('LWPOLYLINE[layer=="OUTLINE"]')
        size = np.ptp(outline.get_points("xy"), axis=0)
        assert drawing.units == ezdxf.units.IN
        assert size == pytest.approx(
            [float(plate[f"{n} (in)"]) for n in ("Length", "Width")], abs=1e-3
        )
        drawn += size.prod() / 144
    assert drawn == pytest.approx(area)


def test_weights_that_state_no_unit_get_a_warning():
    def notes(headings):
        return weights_in(split_lines("w.csv", [headings, "Hull,2240,10,2"]))[1]

    assert len(notes("Item,Weight,LCG,VCG")) == 1
    with shown_units(imperial=True):
        assert "Weight in t, LCG in m, VCG in m" in notes("Item,Weight,LCG,VCG")[1]
        (said,) = notes("Item,Weight (lb),LCG (ft),VCG (ft)")
    assert "2240 lb at x = 10 ft" in said
