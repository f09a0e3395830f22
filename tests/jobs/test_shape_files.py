"""Which shape a command reads from a file, and which way up."""

import Mesh
import numpy as np
import Part
import pytest
from FreeCAD import Placement, Rotation, Vector

from hullworkbench import InputError, load_shape, save_shape
from hullworkbench.jobs.job import FacesFile, ModelFile, ShapeFile
from hullworkbench.objects.feature import add_shape, save_document


@pytest.fixture
def saved(document, tmp_path):
    def save():
        document.recompute()
        save_document(document, tmp_path / "model.FCStd")
        return tmp_path / "model.FCStd"

    return save


def cube(document, size, label, is_visible=True):
    item = add_shape(document, Part.makeBox(size, size, size), label)
    item.Visibility = is_visible
    return item


def test_a_mesh_is_read_in_its_unit_and_turned_as_a_shape_is(tmp_path):
    for name in ("box.stl", "box.step"):
        save_shape(Part.makeBox(20, 2, 4), tmp_path / name)
    (corners,), notes = ModelFile(shape=tmp_path / "box.stl").read()
    assert np.ptp(corners, axis=(0, 1)).tolist() == [20, 2, 4] and "--units" in notes[0]
    (corners,), notes = ShapeFile(shape=tmp_path / "box.stl", units="m", up="y").read()
    assert corners.min(axis=(0, 1)).tolist() == [0, -4000, 0] and not notes
    (shape,), notes = ShapeFile(shape=tmp_path / "box.step", units="m", up="y").read()
    box = shape.BoundBox
    assert (box.YMin, box.YMax, box.ZMax) == pytest.approx((-4, 0, 2)) and "not used" in notes[0]
    with pytest.raises(InputError, match="is a mesh, and this command needs true faces"):
        FacesFile(shape=tmp_path / "box.stl").read()


def test_the_visible_solid_is_read_and_the_other_can_be_named(document, saved):
    cube(document, 1, "Hull", False), cube(document, 2, "Ship")
    (shape,), (note,) = ModelFile(shape=saved()).read()
    assert shape.Volume == pytest.approx(8) and "Ship is read, and not Hull" in note
    assert load_shape(saved(), "Hull").Volume == pytest.approx(1)
    cube(document, 3, "Tender")
    with pytest.raises(InputError, match=r"several solids \(Ship, Tender\).*--object"):
        load_shape(saved())


def test_a_mesh_in_a_document_is_not_passed_over_in_silence(document, saved):
    document.addObject("Mesh::Feature", "Scan").Mesh = Mesh.createBox(1, 1, 1)
    with pytest.raises(InputError, match="export Scan as STL"):
        load_shape(saved())
    cube(document, 1, "Block")
    assert "export Scan as STL" in ModelFile(shape=saved()).read().notes[0]


def test_a_link_is_read_at_its_own_size_and_place(document, saved):
    link, group = document.addObject("App::Link"), document.addObject("App::Part")
    link.LinkedObject, link.Scale = cube(document, 1, "Box", False), 2
    group.addObject(link)
    group.Placement = Placement(Vector(0, 0, 5), Rotation())
    shape = load_shape(saved())
    assert (shape.Volume, shape.BoundBox.ZMin) == pytest.approx((8, 5))


def test_a_fusion_is_read_and_not_its_parts_nor_a_sketch_on_it(document, saved):
    fusion, keel = document.addObject("Part::Fuse"), cube(document, 1, "Keel")
    keel.Placement.Base = Vector(0, 0, -1)
    fusion.Base, fusion.Tool = cube(document, 2, "Hull"), keel
    document.recompute()
    sketch = document.addObject("Sketcher::SketchObject")
    sketch.AttachmentSupport, sketch.MapMode = (fusion, "Face1"), "FlatFace"
    sketch.addGeometry(Part.Circle(Vector(), Vector(0, 0, 1), 0.2))
    (shape,), notes = ModelFile(shape=saved()).read()
    assert shape.Volume == pytest.approx(9) and not notes
