"""The pictures of the manual and of the start panel. The other scenarios test; this one shows."""

import FreeCAD
import FreeCADGui
from driver import FOLDER, WINDOW, accept, edit, example, look, press, screenshot, settle, start
from PySide import QtCore, QtGui

from hullworkbench.examples import LAST, SHIP, SHIP_PROFILE, TREAD
from hullworkbench.gui.start import PICTURE_SIZE, PICTURES, start_panel, trades

#: Those of the README's picture, in two rows.
SHOWN_FIRST = "ship", "plates", "shoe", "cutting"
LARGE = 640, 300


def scenario():
    front = QtGui.QImage(2 * LARGE[0], 2 * LARGE[1], QtGui.QImage.Format_RGB32)
    painter = QtGui.QPainter(front)
    for name in [trade.name for trade in trades()]:
        close_all()
        document = example(name)
        model = picture_of_the_model()
        # Twice the size, for fine screens.
        fitted(model, 2 * PICTURE_SIZE[0], 2 * PICTURE_SIZE[1]).save(str(PICTURES / f"{name}.png"))
        start_panel().buttons[name].setIcon(
            QtGui.QIcon(QtGui.QPixmap(str(PICTURES / f"{name}.png")))
        )
        if name in SHOWN_FIRST:
            row, column = divmod(SHOWN_FIRST.index(name), 2)
            painter.drawImage(column * LARGE[0], row * LARGE[1], fitted(model, *LARGE))
        if name == "network":
            edit(document.Network)
            preview("network")
    painter.end()
    front.save(str(FOLDER / "front.png"))

    close_all()
    example("ship")
    FreeCADGui.runCommand("Hull_OpenExample")
    settle(0.5)
    screenshot("window")

    close_all()
    panel = start("FitHull", offsets=SHIP, profile=SHIP_PROFILE)
    preview("offsets", "Ok")
    hull = panel.document.Hull
    start("Curvature", hull)
    preview("curvature")
    start("MakeJobs", hull, scale="1:400", tool=6, stepover=2)
    preview("cutting")

    close_all()
    FreeCAD.newDocument("Design")
    (hull, *_) = accept("Design", bulb=True)
    accept("Stability", hull, mass=7000, cg=(50e3, 0, 5.8e3))
    look(1, 0.55, 0.3)
    screenshot("stability")

    close_all()
    FreeCAD.newDocument("Shoe")
    gauge = accept("Gauge", last=LAST)[-1]
    sizes = {"rim_height": 6, "edge_radius": 2, "heel_length": 60}
    start("Sole", gauge, thickness="14,9,8", tread=TREAD, **sizes)
    preview("sole")


def close_all():
    for name in FreeCAD.listDocuments():
        FreeCAD.closeDocument(name)


def preview(picture, then="Cancel"):
    press("Apply")
    for _ in range(10):
        settle()
    WINDOW.grab().save(str(FOLDER / f"{picture}.png"))
    press(then)


def picture_of_the_model():
    """On white, with no legend, and cropped to the model."""
    for item in FreeCAD.ActiveDocument.Objects:
        if hasattr(item, "Corners") and (root := item.ViewObject.Proxy.root).getNumChildren():
            root.removeChild(root.getNumChildren() - 1)
    path = FOLDER / "home/model.png"
    FreeCADGui.ActiveDocument.ActiveView.saveImage(str(path), 1500, 700, "White")
    image = QtGui.QImage(str(path))
    ink = image.createMaskFromColor(QtGui.QColor("white").rgb(), QtCore.Qt.MaskInColor)
    return image.copy(QtGui.QRegion(QtGui.QBitmap.fromImage(ink)).boundingRect())


def fitted(model, width, height):
    smooth = QtCore.Qt.KeepAspectRatio, QtCore.Qt.SmoothTransformation
    model = model.scaled(int(0.94 * width), int(0.94 * height), *smooth)
    page = QtGui.QImage(width, height, QtGui.QImage.Format_RGB32)
    page.fill(QtGui.QColor("white"))
    painter = QtGui.QPainter(page)
    painter.drawImage((width - model.width()) // 2, (height - model.height()) // 2, model)
    painter.end()
    return page
