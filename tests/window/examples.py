"""Each picture of the start panel opens a finished example, which follows a change."""

import FreeCAD
from driver import FOLDER, accept, edit, example, nested_under, press, pressing_stop, settle

from hullworkbench.gui.notice import notice
from hullworkbench.gui.start import start_panel, trades


def opened(name):
    for other in FreeCAD.listDocuments():
        FreeCAD.closeDocument(other)
    document = example(name)
    assert document and all(
        not {"Touched", "Invalid"} & {*item.State} for item in document.Objects
    ), name
    assert not any(getattr(item, "OutOfDate", False) for item in document.Objects), name
    assert notice().isVisible() and notice().advice.text() and notice().report.text()
    assert not start_panel().isVisible()
    return document


def scenario():
    assert start_panel().isVisible()
    assert [trade.name for trade in trades()] == list(start_panel().buttons)
    with pressing_stop():
        assert example("plates") is None
    assert start_panel().isVisible()

    ship = opened("ship")
    (offsets,), (table,) = (ship.getObjectsByLabel(name) for name in ("Offsets", "Hydrostatics"))
    assert nested_under(ship.Hull) == {offsets.Label}
    volume = table.get("D2")
    offsets.set("K8", str(offsets.get("K8") + 0.05))
    ship.recompute()
    assert 0.01 < table.get("D2") - volume < 2

    boat = opened("boat")
    assert not boat.Plating.Warnings
    boat.saveAs(str(FOLDER / "boat.FCStd"))
    FreeCAD.closeDocument(boat.Name)
    boat = FreeCAD.openDocument(str(FOLDER / "boat.FCStd"))
    settle()
    edit(boat.Design, beam=1700)
    press("Ok")
    assert "Plating" in notice().advice.text()
    notice().refresh.click()
    assert (boat.Plating.OutOfDate, boat.Plating.Label, boat.Plating.Warnings) == (
        False,
        "Plating",
        [],
    )
    assert "written" in notice().advice.text()

    network = opened("network")
    edit(network.Design, beam=3300)
    press("Ok")
    assert abs(network.Network.Shape.optimalBoundingBox().YLength - 3300) < 10

    assert len(opened("plates").Plates.Group) > 100

    shoe = opened("shoe")
    volume = shoe.Mould.Shape.Volume
    edit(shoe.Sole, thickness="18, 13, 12")
    press("Ok")
    assert shoe.Mould.isValid() and shoe.Mould.Shape.Volume > 1.01 * volume

    opened("cutting")
    accept("VerifyJobs", folder=FOLDER / "programs")
    settle()
    assert (FOLDER / "programs/starboard/2-finishing.nc").stat().st_size > 5000
    assert "programs" in notice().report.text().splitlines()[0]
