"""Every command with `--imperial`: no metric unit is left in what it says or writes."""

import json
import re
import shlex
import subprocess
import sys
from pathlib import Path
from xml.etree import ElementTree

import ezdxf
import numpy as np
import pytest

from hullworkbench.cli.main import JOBS
from hullworkbench.examples import SHIP, SHIP_PROFILE

METRIC = re.compile(
    r"(?<![\w'./-])(?:[mc]?m[23²³]?|kg|t|tm|1/m2?|[Tt]onnes?|(?:milli|centi)?metres?)(?![\w'-])"
    r"|\d[mc]?m\b"
)
SOLE = "--top {e}/sole_top.svg --side {e}/sole_inner.csv"
#: In order, since some read what others have written.
COMMANDS = (
    f"offsets {SHIP} --profile {SHIP_PROFILE} -o offsets.csv",
    "offsets offsets.csv -o offsets.svg",
    "hull offsets.csv -o hull.step",
    "compare skiff.csv -o compare.svg",
    "design --length 40 --beam 12 --depth 6 --draft 3 --block 0.55 -o design.step",
    "vary design.step --length 42 --draft 3 -o longer.step",
    "hydrostatics hull.step --draft 10,20 --bonjean -o hydrostatics.svg",
    "hydrostatics design.step --mass 40000lb --cg 19,0,3 --bonjean -o hydrostatics.csv",
    "stability hull.step --mass 6000LT --cg 160,0,20 --cross-curves 4000LT,6000LT -o gz.svg",
    "stability design.step --mass 40000lb --cg 19,0,3 --cross-curves 30000lb -o gz.csv",
    "lines hull.step -o lines.svg",
    "lines design.step -o lines.dxf",
    "lines hull.step -o lines.csv",
    "lines design.step --stations 5:35:10 --waterlines 2,4 --buttocks 3 -o curves.step",
    "network curves.step -o shell.step",
    "continuity shell.step -o seams.csv",
    "foil --naca 0018 --root 3 --tip 2.4 --span 4.5 -o rudder.step",
    "skin rudder.step --thickness 1/8 -o skin.step",
    "curvature design.step -o curvature.csv",
    "curvature design.step --map gaussian -o curvature.svg",
    "plates design.step --largest 20,6 --thickness 1/4 -o plates",
    "hull skiff.csv -o skiff.step",
    "plates skiff.step --material plywood --thickness 1/4 --no-deck --paper a0 -o panels",
    "gauge --last {e}/last.stl --pattern bottom.dxf -o gauge.step",
    f"sole {SOLE} --thickness 1/2 --draft 3 -o sole.step",
    f"mould {SOLE} --thickness 1/2 --draft 3 -o mould.step",
    f"grade {SOLE} --size 42 --sizes 41,43 -o sizes",
    "grade --side {e}/sole_inner.csv --size 42 --sizes 43 -o profiles",
    "project over.csv sheet.step -o projected.step",
    "edit sheet.step --old old.step --new new.step --reach 2 -o edited.step",
    "cut design.step --scale 1:120 --tool ball:1/4 --stepover 0.1 --feed 60 -o model",
    "verify model/jobs.FCStd -o left.svg",
    "demo -o demo",
)
SKIFF = """x (ft),Keel height,Chine half breadth,Chine height,Sheer half breadth,Sheer height
0,0.2,1.6,0.4,1.9,1.6
3,0,1.8,0.25,2.2,1.5
6,0,1.7,0.25,2.15,1.55
9,0.05,1.1,0.45,1.6,1.7
11,0.2,0.4,0.7,0.8,1.85
"""


def write_inputs(folder):
    import FreeCAD
    import Part

    (folder / "skiff.csv").write_text(SKIFF)
    Part.makePlane(254, 254).toNurbs().exportStep(str(folder / "sheet.step"))
    (folder / "over.csv").write_text("x (in),y (in),z (in)\n2,5,1\n4,6,1\n6,6,1\n8,5,1\n")
    for name, rise in (("old", 0), ("new", 5)):
        curve = Part.BezierCurve()
        curve.setPoles([FreeCAD.Vector(50 + 30 * i, 127, rise * (1 < i < 4)) for i in range(6)])
        curve.toShape().exportStep(str(folder / f"{name}.step"))


def run(line, folder, *more):
    words = shlex.split(line.format(e=SHIP.parent))
    process = subprocess.run(
        [sys.executable, "-m", "hullworkbench", *words, *more],
        capture_output=True,
        text=True,
        cwd=folder,
    )
    assert process.returncode == 0, f"{line}: {process.stderr}"
    return process.stdout


@pytest.fixture(scope="module")
def swept(tmp_path_factory):
    write_inputs(folder := tmp_path_factory.mktemp("imperial"))
    return folder, {line: run(line, folder, "--imperial") for line in COMMANDS}


def words_in(path: Path) -> str:
    if path.suffix == ".svg":
        root = ElementTree.parse(path).getroot()
        texts = [own.text or "" for own in root.iterfind(".//{*}text")]
        return "\n".join([root.get("width"), *texts])
    if path.suffix == ".dxf":
        drawing = ezdxf.readfile(path)
        assert (drawing.header["$INSUNITS"], drawing.header["$MEASUREMENT"]) == (1, 0), path
        return "\n".join(text.dxf.text for text in drawing.modelspace().query("TEXT"))
    return re.sub(r"base64,[^']*|<style>.*</style>", "", path.read_text("utf-8-sig"))


def test_every_command_is_run():
    assert {line.split()[0] for line in COMMANDS} == {job.name for job in JOBS}


def test_no_report_names_a_metric_unit(swept):
    # One says in which unit a metric file is read.
    said = [row for report in list(swept[1].values())[1:] for row in report.splitlines()]
    assert [row for row in said if METRIC.search(row) and "is read in" not in row] == []
    assert all(re.search(r"\b(ft|in)\b|profiles|Points", report) for report in swept[1].values())


def test_no_file_names_a_metric_unit(swept):
    copies = (SHIP.name, SHIP_PROFILE.name)
    paths = [
        path
        for path in swept[0].rglob("*")
        if path.suffix in (".csv", ".svg", ".dxf", ".html") and path.name not in copies
    ]
    assert len(paths) > 50
    assert {path.name: found[0] for path in paths if (found := METRIC.search(words_in(path)))} == {}


def test_programs_are_in_inches_at_the_feed_that_was_typed(swept):
    programs = [path.read_text() for path in swept[0].rglob("*.nc")]
    assert programs
    assert all(re.search(r"\bG20\b", text) and not re.search(r"\bG21\b", text) for text in programs)
    finishing = sorted((swept[0] / "model").rglob("*.nc"))[-1].read_text()
    assert max(map(float, re.findall(r"\bF([\d.]+)", finishing))) == pytest.approx(60)


def test_the_table_of_offsets_reads_back_as_the_same_hull(swept):
    run("hull lines.csv -o again.step", swept[0])
    first, again = (
        json.loads(run(f"hydrostatics {name}.step --draft 6 --json", swept[0]))
        for name in ("hull", "again")
    )
    for key in ("volume_m3", "waterline_length_m", "waterline_beam_m", "kb_m"):
        assert again[key] == pytest.approx(first[key], rel=2e-3)


def test_plywood_is_nested_on_eight_feet_by_four(swept):
    sheet = ezdxf.readfile(swept[0] / "panels/sheets/sheet-001.dxf").modelspace()
    (frame,) = sheet.query('LWPOLYLINE[layer=="SHEET"]')
    assert np.ptp(frame.get_points("xy"), axis=0) == pytest.approx([96, 48])


def test_shoe_patterns_are_as_large_as_the_table_of_sizes_says(swept):
    folder = swept[0] / "sizes"
    length = float((folder / "sizes.csv").read_text("utf-8-sig").splitlines()[1].split(",")[1])
    (line,) = ezdxf.readfile(folder / "size-41-outline.dxf").modelspace()
    assert 9 < length < 12
    assert np.ptp(line.get_points("x")) == pytest.approx(length, abs=1e-3)
    root = ElementTree.parse(folder / "size-41-outline.svg").getroot()
    inches, drawn = float(root.get("width").removesuffix("in")), root.get("viewBox").split()[2]
    assert inches == pytest.approx(length + 20 / 25.4, abs=1e-3)
    assert float(drawn) / inches == pytest.approx(25.4, rel=1e-5)


def test_json_keeps_the_units_of_its_keys(swept):
    for line in (
        "curvature design.step",
        "compare skiff.csv",
        f"grade {SOLE} --size 42 --sizes 43 -o one",
    ):
        metric, imperial = (
            {**json.loads(run(line, swept[0], "--json", *flag)), "seconds": 0, "warnings": []}
            for flag in ((), ("--imperial",))
        )
        assert imperial == metric
