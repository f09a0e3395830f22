"""Stored documents keep working. A fixture is never saved again once its version is released."""

import importlib
import pkgutil
import shutil
import zipfile
from pathlib import Path

import pytest
from window import needs_screen, run_scenario

from hullworkbench import objects
from hullworkbench.kernel.part.files import opened_document

#: Saved by `every_object.py` on FreeCAD 1.0.
FIXTURE = Path(__file__).parent / "fixtures/schema-1.FCStd"


def ours(document):
    return [item for item in document.Objects if hasattr(item, "SchemaVersion")]


def measure(item):
    if hasattr(item, "ToolController"):
        return item.Path.Length
    return item.Shape.Length if hasattr(item, "Shape") else len(item.Points)


def test_the_fixture_has_every_kind_of_object():
    modules = pkgutil.walk_packages(objects.__path__, "hullworkbench.objects.")
    members = [
        item for info in modules for item in vars(importlib.import_module(info.name)).values()
    ]
    kinds = {item.NAME for item in members if isinstance(item, type) and "NAME" in vars(item)}
    with opened_document(FIXTURE) as document:
        assert {item.Proxy.NAME for item in ours(document)} == kinds


def test_every_object_recomputes_to_what_was_stored():
    with opened_document(FIXTURE) as document:
        before = {item.Name: measure(item) for item in ours(document)}
        for item in ours(document):
            item.touch()
        document.recompute()
        assert [item.Name for item in document.Objects if not item.isValid()] == []
        after = {item.Name: measure(item) for item in ours(document)}
        assert after == pytest.approx(before, rel=0.01)


def test_a_newer_object_is_refused_and_keeps_its_shape():
    with opened_document(FIXTURE) as document:
        curve = document.SectionCurve
        length = curve.Shape.Length
        curve.SchemaVersion, curve.Poles = 99, 4
        curve.recompute()
        assert "newer Hull Workbench" in curve.getStatusString()
        assert curve.Shape.Length == length


def test_the_shapes_show_where_the_add_on_is_missing(tmp_path):
    with zipfile.ZipFile(FIXTURE) as old, zipfile.ZipFile(tmp_path / "a.FCStd", "w") as new:
        for name in old.namelist():
            new.writestr(name, old.read(name).replace(b'module="hullworkbench', b'module="absent'))
    with opened_document(tmp_path / "a.FCStd") as document:
        assert document.Hull.Proxy is None
        assert all(item.Shape.Solids for item in (document.Hull, document.Network, document.Mould))


@needs_screen
def test_a_document_saved_without_the_window_shows_in_it(tmp_path):
    shutil.copy(FIXTURE, tmp_path / "stored.FCStd")
    run_scenario("stored", tmp_path)
