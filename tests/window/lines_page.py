"""The lines plan's page: as it is shown, exported, changed and undone."""

import FreeCAD
import FreeCADGui
import numpy as np
import TechDrawGui
from driver import FOLDER, WINDOW, edit, press, refusal, run, settle, start, take_errors
from FreeCAD import Vector
from paper import lengths_in_pdf, lines_in_svg
from PySide import QtCore, QtGui, QtWidgets

from hullworkbench.objects.examples import add_ship
from hullworkbench.objects.lines_page import page_of

PAGE = "TechDrawGui::MDIViewPage"


def tabs():
    return [own.widget().metaObject().className() for own in area().subWindowList()]


def area():
    return WINDOW.findChild(QtWidgets.QMdiArea)


def picture(name):
    FreeCADGui.SendMsgToActiveView("ViewFit")
    settle(0.5)
    WINDOW.grab().save(str(FOLDER / f"{name}.png"))


def shown():
    """The page's pixels, as its tab has them now."""
    (tab,) = [own for own in area().subWindowList() if own.widget().inherits(PAGE)]
    settle()
    scene = tab.findChild(QtWidgets.QGraphicsView).scene()
    image = QtGui.QImage(1000, 700, QtGui.QImage.Format_RGB32)
    image.fill(QtGui.QColor("white"))
    painter = QtGui.QPainter(image)
    painter.setRenderHint(QtGui.QPainter.Antialiasing)
    scene.render(painter, QtCore.QRectF(image.rect()), scene.itemsBoundingRect())
    painter.end()
    return np.frombuffer(bytes(image.constBits()), np.uint8).reshape(-1, 4).astype(int)


def is_alike(pixels, others):
    return (np.abs(pixels - others) > 30).mean() < 1e-3


def is_drawn():
    """Whether it has the green of buttocks, and not the red of the warning."""
    blue, green, red, _ = shown().T
    has_warning = ((red > 230) & (green < 40) & (blue < 40)).sum() > 100
    assert has_warning != (((green > red + 15) & (green > blue + 15) & (red > 60)).sum() > 600)
    return not has_warning


def exported_length(page, width):
    """The hull's length on paper, which TechDraw's SVG and PDF must agree on."""
    TechDrawGui.exportPageAsSvg(page, str(FOLDER / "page.svg"))
    TechDrawGui.exportPageAsPdf(page, str(FOLDER / "page.pdf"))
    paper, layers = lines_in_svg((FOLDER / "page.svg").read_text("utf-8"))
    length = max(np.ptp(line[:, 0]) for line in layers["Outline"] + layers["Grid"])
    pdf_paper, lengths = lengths_in_pdf((FOLDER / "page.pdf").read_bytes())
    nearest = min(lengths, key=lambda own: abs(own - length))
    assert abs(paper - width) < 0.01, paper
    # A PDF's paper is a whole number of points.
    assert abs(pdf_paper - width) < 0.36, pdf_paper
    assert abs(nearest / length - 1) < 5e-4, (nearest, length)
    return length


def scenario():

    document = FreeCAD.newDocument("Ship")
    hull = add_ship(document)
    hull.Label = "Anna & <Marie>"
    length = np.ptp([point.x for point in hull.Points])
    assert "do not fit on A3" in refusal("LinesPlan", hull, sheet="A3", scale="1:100")
    assert "not a scale" in refusal("LinesPlan", hull, scale="big")

    panel = start("LinesPlan", hull)
    press("Apply")
    assert "A1, at 1:150" in panel.report.text(), panel.report.text()
    assert PAGE not in tabs()
    assert panel.form.isVisible()
    picture("panel")
    press("Cancel")

    lines, keeper, page, template = run("LinesPlan", hull, page_file=FOLDER / "page.dxf")
    assert page == page_of(keeper)
    assert (FOLDER / "page.dxf").exists()
    document.undo()
    settle()
    assert PAGE not in tabs()
    document.redo()
    page.ViewObject.show()
    assert is_drawn()
    template.setEditFieldContent("Drawn by", "R & D")
    document.recompute()
    picture("page")
    assert abs(exported_length(page, 841) - length / 150) < 0.02

    before = shown()
    edit(keeper, sheet="A3", scale="1:400")
    press("Apply")
    press("Cancel")
    assert is_alike(shown(), before)
    edit(lines, sheet="A3", scale="1:400")
    press("Ok")
    assert area().currentSubWindow().widget().inherits(PAGE)
    assert FreeCADGui.activeWorkbench().name() == "HullWorkbench"
    picture("small")
    assert abs(exported_length(page, 420) - length / 400) < 0.02
    assert "R &amp; D" in (FOLDER / "page.svg").read_text("utf-8")
    document.undo()
    assert is_alike(shown(), before)
    assert abs(exported_length(page, 841) - length / 150) < 0.02

    document.openTransaction("Spoil")
    hull.Points = [Vector()] * 3
    document.recompute()
    document.commitTransaction()
    assert take_errors()
    assert not is_drawn()
    picture("failed")
    document.undo()
    assert is_drawn()
    document.redo()
    assert not is_drawn()
    document.undo()
    document.recompute()

    document.saveAs(str(FOLDER / "ship.FCStd"))
    # The weekly build can crash after a document closes with the tab of any page open.
    page.ViewObject.hide()
    settle()
    FreeCAD.closeDocument(document.Name)
    document = FreeCAD.openDocument(str(FOLDER / "ship.FCStd"))
    settle(0.5)
    page_of(document.LinesPage).ViewObject.show()
    assert is_drawn()
    assert document.Template.EditableTexts["Drawn by"] == "R & D"

    edit(document.Lines, page=False)
    press("Ok")
    assert PAGE not in tabs()
    assert not [item for item in document.Objects if item.TypeId.startswith("TechDraw")]
    document.undo()
    document.Page.ViewObject.show()
    assert is_drawn()
