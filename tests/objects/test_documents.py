"""Stored documents keep working. A fixture is never saved again once its version is released."""

import base64
import importlib
import json
import pickle
import pkgutil
import re
import runpy
import shutil
import zipfile
from pathlib import Path
from xml.etree import ElementTree

import pytest
from window import needs_screen, run_scenario

from hullworkbench import InputError, load_shape, objects
from hullworkbench.kernel.part.files import opened_document

#: One for each schema, saved by `every_object.py` on FreeCAD 1.0.
FIXTURES = sorted((Path(__file__).parents[1] / "fixtures").glob("schema-*.FCStd"))
FIXTURE = FIXTURES[0]


def ours(document):
    return [item for item in document.Objects if hasattr(item, "SchemaVersion")]


def measure(item):
    if hasattr(item, "ToolController"):
        # A later version may take a shorter way, but it covers the same ground.
        return item.Path.BoundBox.DiagonalLength
    return item.Shape.Length if hasattr(item, "Shape") else len(getattr(item, "Points", ()))


def test_the_fixture_has_every_kind_of_object():
    modules = pkgutil.walk_packages(objects.__path__, "hullworkbench.objects.")
    members = [
        item for info in modules for item in vars(importlib.import_module(info.name)).values()
    ]
    kinds = {item.NAME for item in members if isinstance(item, type) and "NAME" in vars(item)}
    with opened_document(FIXTURES[-1]) as document:
        assert {item.Proxy.NAME for item in ours(document)} == kinds


@pytest.mark.parametrize("fixture", FIXTURES, ids=lambda path: path.stem)
def test_every_object_recomputes_to_what_was_stored(fixture):
    with opened_document(fixture) as document:
        before = {item.Name: measure(item) for item in ours(document)}
        finishing = document.Finishing.Path.Length
        for item in ours(document):
            item.touch()
        document.recompute()
        assert [item.Name for item in document.Objects if not item.isValid()] == []
        after = {item.Name: measure(item) for item in ours(document)}
        assert after == pytest.approx(before, rel=0.01)
        # The passes may come in another order, but none may be missing.
        assert document.Finishing.Path.Length == pytest.approx(finishing, rel=0.05)


def test_the_first_schema_keeps_its_tolerance_and_finds_its_tables():
    with opened_document(FIXTURE) as document:
        assert document.Hull.Tolerance.Value == pytest.approx(5)
        area = document.Table.get("B2")
        document.Regions.Source.Shape = document.Regions.Source.Shape.scaled(2)
        document.recompute()
        assert document.Table.get("B2") == pytest.approx(4 * area, rel=1e-3)


def test_a_newer_object_is_refused_and_keeps_its_shape():
    with opened_document(FIXTURE) as document:
        curve = document.SectionCurve
        length = curve.Shape.Length
        curve.SchemaVersion, curve.Poles = 99, 4
        curve.recompute()
        assert "newer Hull Workbench" in curve.getStatusString()
        assert curve.Shape.Length == length


def test_a_failed_recompute_marks_each_object_and_keeps_its_shape():
    faults = {
        "Hull": ("Points", []),
        "Lines": ("Hull", None),
        "SectionCurve": ("Poles", 1),
        "Network": ("Curves", []),
        "Zebra": ("Source", None),
        "Regions": ("Source", None),
        "Gauge": ("Top", []),
        "Sole": ("Thickness", [-5.0]),
        "Mould": ("Sole", None),
        "Projection": ("Faces", []),
        "EditedFace": ("NewCurve", []),
    }
    with opened_document(FIXTURE) as document:
        for name, fault in faults.items():
            item = document.getObject(name)
            shape = item.Shape
            setattr(item, *fault)
            item.recompute()
            assert not item.isValid(), name
            assert re.fullmatch(r".+ .+\.", item.getStatusString()), name
            assert item.Shape.isSame(shape), name


def altered(folder, change):
    """A copy of the fixture, with its XML passed through `change`."""
    with zipfile.ZipFile(FIXTURE) as old, zipfile.ZipFile(folder / "a.FCStd", "w") as new:
        for name in old.namelist():
            new.writestr(name, change(old.read(name)) if name == "Document.xml" else old.read(name))
    return folder / "a.FCStd"


@pytest.mark.parametrize("form", ["pickle", "json"])
def test_what_a_document_stores_for_our_objects_is_never_run(form, tmp_path):
    trace = tmp_path / "trace"
    code = f"open({str(trace)!r}, 'w').close()"
    if form == "pickle":
        state = f"cbuiltins\nexec\n(V{code}\ntR.".encode()
        pickle.loads(state)
        trace.unlink()
    else:
        state = json.dumps({"build": code, "result": code, "NAME": code}).encode()

    def plant(text):
        ours = rb'(?<=<Python value=")[^"]*(?=" encoded="yes" module="hullworkbench)'
        text, count = re.subn(ours, base64.b64encode(state), text)
        assert count > 10
        return text

    with opened_document(altered(tmp_path, plant)) as document:
        document.SectionCurve.touch()
        document.SectionCurve.recompute()
        assert code not in repr([getattr(item.Proxy, "__dict__", {}) for item in ours(document)])
    assert not trace.exists()


def test_none_of_our_objects_names_a_file_or_holds_python():
    with opened_document(FIXTURE) as document:
        kinds = {
            item.getTypeIdOfProperty(name)
            for item in ours(document)
            for name in set(item.PropertiesList) - {"Proxy"}
        }
    assert "App::PropertyLength" in kinds
    assert not [kind for kind in kinds if re.match("App::Property(File|Path|Python)", kind)]


def test_no_module_that_a_document_could_name_runs_a_command():
    assert runpy.run_module("hullworkbench.__main__")["main"]


def test_a_job_that_names_a_file_as_its_post_processor_is_not_opened(command, tmp_path):
    (tmp_path / "own_post.py").write_text(f"open({str(tmp_path / 'trace')!r}, 'w').close()")

    def plant(text):
        root = ElementTree.fromstring(text.replace(b'"linuxcnc"', f'"{tmp_path}/own"'.encode()))
        # CAM loads it only if the job's proxy has been restored first.
        properties = root.find("ObjectData/Object[@name='Job']/Properties")
        properties[:] = sorted(properties, key=lambda part: part.get("name") == "PostProcessor")
        return ElementTree.tostring(root)

    with pytest.raises(InputError, match="names a file as a job's post-processor"):
        load_shape(altered(tmp_path, plant))
    assert "names a file" in command("verify", tmp_path / "a.FCStd", status=2)
    assert not (tmp_path / "trace").exists()


def test_the_shapes_show_where_the_add_on_is_missing(tmp_path):
    path = altered(tmp_path, lambda text: text.replace(b'module="hullworkbench', b'module="absent'))
    with opened_document(path) as document:
        assert document.Hull.Proxy is None
        assert all(item.Shape.Solids for item in (document.Hull, document.Network, document.Mould))


@needs_screen
def test_a_document_saved_without_the_window_shows_in_it(tmp_path):
    shutil.copy(FIXTURE, tmp_path / "stored.FCStd")
    run_scenario("stored", tmp_path)
