"""The lines plan's page, without the window."""

from datetime import date
from pathlib import Path
from xml.etree import ElementTree

import ezdxf
import FreeCAD
import numpy as np
import Part
import pytest
from FreeCAD import Vector
from window.paper import lines_in_svg

from hullworkbench import InputError
from hullworkbench.objects.feature import add_shape, one_step
from hullworkbench.objects.lines_page import add_page, page_of, save_page_as_dxf
from hullworkbench.objects.lines_plan import LinesFeature
from hullworkbench.reports.title_block import BLOCK_HEIGHT, MARGIN, SHEETS

LENGTH, BEAM, DEPTH = 12_000, 3_000, 1_500


def barge(length=LENGTH):
    return Part.makeBox(length, BEAM, DEPTH, Vector(0, -BEAM / 2, 0))


@pytest.fixture
def lines(document):
    return LinesFeature.add_to(document, None, Hull=add_shape(document, barge(), "Barge"))


def svg_of(item):
    return Path(page_of(item).Template.PageResult).read_text("utf-8")


def words_on(item):
    return [span.text for span in ElementTree.fromstring(svg_of(item)).iterfind(".//{*}tspan")]


def width_on_paper(item, layer):
    return np.ptp(np.concatenate(lines_in_svg(svg_of(item))[1][layer])[:, 0])


def ratio_of(scale):
    return float(scale.removeprefix("1:"))


def test_every_sheet_holds_the_lines_true_to_its_stated_scales(lines):
    item = add_page(lines)
    for sheet, (width, height) in SHEETS.items():
        item.Sheet = sheet
        item.Document.recompute()
        assert (page_of(item).PageWidth, page_of(item).PageHeight) == (width, height)
        length = width_on_paper(item, "Waterlines")
        assert length == pytest.approx(LENGTH / ratio_of(item.DrawnScale), abs=0.05)
        assert length > width / 2
        beam = width_on_paper(item, "Stations")
        assert beam == pytest.approx(BEAM / ratio_of(item.BodyPlanScale), abs=0.01)
        stated = {"Barge", item.DrawnScale, item.BodyPlanScale, sheet, "metres", str(date.today())}
        assert stated <= set(words_on(item))
        grid = np.concatenate(lines_in_svg(svg_of(item))[1]["Grid"])
        assert (grid > MARGIN).all()
        assert (grid < [width - MARGIN, height - MARGIN - BLOCK_HEIGHT]).all()


def test_a_scale_that_does_not_fit_is_refused_with_one_that_does(lines):
    with pytest.raises(InputError, match=r"1:10, the lines do not fit on A3\. Choose 1:40 or"):
        add_page(lines, "A3", "1:10")
    assert len(lines.Document.Objects) == 2
    assert add_page(lines, "A3", "1:40").DrawnScale == "1:40"


def test_it_follows_the_hull_and_its_name_and_keeps_what_was_typed(lines, document, tmp_path):
    item = add_page(lines, "A2", "1:50")
    page_of(item).Template.setEditFieldContent("Drawn by", "Kim")
    with one_step(document, "Lengthen"):
        lines.Hull.Shape = barge(2 * LENGTH)
        document.recompute()
    assert width_on_paper(item, "Waterlines") == pytest.approx(480, abs=0.05)
    document.undo()
    assert width_on_paper(item, "Waterlines") == pytest.approx(240, abs=0.05)
    item.Proxy.rebuild(item)
    assert width_on_paper(item, "Waterlines") == pytest.approx(240, abs=0.05)
    document.recompute()
    lines.Hull.Label = name = '</tspan> & "바지"'
    document.recompute()
    assert name in words_on(item)
    assert [own.Name for own in document.Objects if own.State != ["Up-to-date"]] == []

    document.saveCopy(str(tmp_path / "barge.FCStd"))
    reopened = FreeCAD.openDocument(str(tmp_path / "barge.FCStd"))
    try:
        reopened.LinesPage.Scale = "1:100"
        reopened.recompute()
        assert width_on_paper(reopened.LinesPage, "Waterlines") == pytest.approx(120, abs=0.05)
        save_page_as_dxf(reopened.LinesPage, tmp_path / "page.dxf")
    finally:
        FreeCAD.closeDocument(reopened.Name)
    drawing = ezdxf.readfile(tmp_path / "page.dxf").modelspace()
    assert {"Kim", "1:100"} <= {text.dxf.text for text in drawing.query("TEXT")}
    waterlines = drawing.query("LWPOLYLINE[layer=='Waterlines']")
    assert np.ptp([x for line in waterlines for x, *_ in line]) == pytest.approx(120, abs=0.05)


@pytest.mark.parametrize("shape", [Part.Shape, lambda: barge(5 * LENGTH)], ids=["failed", "long"])
def test_lines_that_cannot_follow_leave_the_page(lines, document, shape):
    item = add_page(lines, "A2", "1:50")
    lines.Hull.Shape = shape()
    document.recompute()
    assert "OUT OF DATE" in words_on(item)
    assert "Waterlines" not in svg_of(item)
    lines.Hull.Shape = barge()
    document.recompute()
    assert "OUT OF DATE" not in words_on(item)
    assert page_of(item).Label == "Lines plan"


def test_an_imperial_document_gets_an_architects_scale(lines, document):
    item = add_page(lines)
    document.UnitSystem = 2
    document.recompute()
    assert {"1:16 (3/4\" = 1')", "feet and inches"} <= set(words_on(item))
    assert width_on_paper(item, "Waterlines") == pytest.approx(LENGTH / 16, abs=0.05)
    assert add_page(lines).Sheet == "ANSI D"
