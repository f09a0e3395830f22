"""Whatever is worked out from an object follows it, or says that it no longer does."""

from pathlib import Path

import FreeCAD
import Part
import pytest
from every_object import add_every_object, small_boat
from FreeCAD import Vector

from hullworkbench import InputError, add_hull, export_jobs, load_shape
from hullworkbench.objects.analysis import HydrostaticsFeature, PlatingFeature
from hullworkbench.objects.feature import add_shape, new_document, save_document
from hullworkbench.objects.job_feature import JobFeature
from hullworkbench.objects.results import is_result, outputs_of, refresh


@pytest.fixture(scope="module")
def everything():
    with new_document("Everything") as document:
        add_every_object(document)
        document.recompute()
        yield document


def shown_by(item):
    """All that the user sees of an object and of its tables, maps and parts."""
    seen = []
    for own in (item, *(child for child in item.InList if hasattr(child, "ResultOf"))):
        if hasattr(own, "getNonEmptyCells"):
            seen += [own.get(cell) for cell in own.getNonEmptyCells()]
        elif hasattr(own, "Template"):
            seen.append(Path(own.Template.PageResult).read_text("utf-8"))
        elif hasattr(own, "Values"):
            seen += [own.Values, own.Points]
        elif hasattr(own, "ToolController"):
            seen.append(own.Path.Length)
        elif hasattr(own, "Shape") and not hasattr(own, "Group"):
            seen += [round(own.Shape.Length, 6), round(own.Shape.Area, 6)]
    return seen


def test_every_result_changes_with_its_input_or_is_marked(everything):
    ours = [item for item in everything.Objects if hasattr(item, "SchemaVersion")]
    ours = [item for item in ours if not hasattr(item, "ResultOf") and item.Name != "Dowels"]
    before = {item: shown_by(item) for item in ours}
    assert not any(getattr(item, "OutOfDate", False) for item in ours)
    for item in everything.Objects:
        if item.TypeId == "Part::Feature" and not hasattr(item, "ResultOf"):
            item.Shape = item.Shape.scaled(0.98, Vector())
        elif getattr(item, "Points", None) and not hasattr(item, "ResultOf"):
            item.Points = [Vector(point.x, 0.98 * point.y, point.z) for point in item.Points]
    everything.Design.Depth *= 0.98
    everything.Foil.Span *= 0.98
    everything.recompute()
    assert [item.Name for item in everything.Objects if not item.isValid()] == []
    marked = [item for item in ours if getattr(item, "OutOfDate", False)]
    assert [
        item.Name for item in ours if shown_by(item) == before[item] and item not in marked
    ] == []
    assert {item.Name for item in marked} == {"Plating", "Methods", "Grading", "Verification"}
    for item in marked:
        assert all("out of date" in shown.Label for shown in (item, *outputs_of(item)))
        stale = shown_by(item)
        refresh(item)
        assert not item.OutOfDate
        assert before[item] != shown_by(item) != stale
        assert not any("out of date" in shown.Label for shown in (item, *outputs_of(item)))


def test_a_recompute_that_changes_nothing_marks_nothing(everything, tmp_path):
    save_document(everything, tmp_path / "all.FCStd")
    reopened = FreeCAD.openDocument(str(tmp_path / "all.FCStd"))
    try:
        for item in filter(is_result, reopened.Objects):
            item.touch()
        reopened.recompute()
        assert [item.Name for item in reopened.Objects if getattr(item, "OutOfDate", False)] == []
    finally:
        FreeCAD.closeDocument(reopened.Name)


def test_a_property_without_effect_cannot_be_edited(everything):
    def editable(item):
        names = (spec.name for spec in item.Proxy.properties())
        return {name for name in names if not item.getEditorMode(name)}

    hull = everything.Hull
    assert not {name for name in editable(hull) if name.startswith("Table")}
    assert "Degree" not in editable(hull)
    hull.Method = "direct"
    assert {"Degree", "EndWeight"} <= editable(hull)
    hull.Method = "fair"
    hull.purgeTouched()
    for item in everything.Objects:
        if isinstance(getattr(item, "Proxy", None), JobFeature) and hasattr(item, "Seed"):
            assert "Seed" not in editable(item)


def test_nothing_comes_of_a_source_that_has_failed(everything, tmp_path):
    model, job = everything.CutModel, everything.Job
    scale, model.Scale = model.Scale, -1
    everything.recompute()
    assert everything.Finishing.Path.Size == 0
    assert everything.Verification.OutOfDate
    with pytest.raises(InputError):
        export_jobs([job], tmp_path / "cut")
    assert not list(tmp_path.iterdir())
    model.Scale = scale
    everything.recompute()
    assert everything.Finishing.Path.Size > 100


def test_a_failed_hull_marks_its_figures_and_is_not_read_from_its_file(document, tmp_path):
    hull = add_hull(document, small_boat())
    floating = HydrostaticsFeature.add(document, Source=hull, Drafts=[500.0])
    (table,) = outputs_of(floating)
    table.set("F1", "=B2 * 2")
    points, hull.Points = hull.Points, hull.Points[:5]
    document.recompute()
    assert table.get("A1").startswith("OUT OF DATE")
    with pytest.raises(InputError, match="Hull has failed"):
        HydrostaticsFeature.add(document, Source=hull, Drafts=[300.0])
    save_document(document, tmp_path / "failed.FCStd")
    with pytest.raises(InputError, match="Hull has failed"):
        load_shape(tmp_path / "failed.FCStd")
    volume, hull.Points = table.get("B2"), [Vector(p.x, 2 * p.y, p.z) for p in points]
    document.recompute()
    assert not table.get("A1").startswith("OUT")
    assert table.get("F1") == pytest.approx(4 * volume, rel=0.01)


def test_a_plate_that_is_gone_leaves_the_document_and_the_folder(document, command, tmp_path):
    side = Part.makeCylinder(900, 3000, Vector(), Vector(1, 0, 0), 60).Faces[0]
    plating = PlatingFeature.add(
        document, Source=add_shape(document, side, "Side"), Butts=[1e3, 2e3]
    )
    plating.Butts = [1e3]
    document.recompute()
    assert plating.OutOfDate
    refresh(plating)
    assert len(document.Plates.Group) == 2

    side.exportStep(str(tmp_path / "side.step"))
    folder = tmp_path / "plates"
    command("plates", tmp_path / "side.step", "--butts", "0.6:2.4:0.6", "-o", folder)
    *_, gone, edited = sorted(folder.glob("*.dxf"))
    edited.write_text("my changes")
    (folder / "notes.txt").write_text("mine")
    (warning,) = command("plates", tmp_path / "side.step", "--butts", "1", "-o", folder)["warnings"]
    assert not gone.exists()
    assert edited.name in warning
    assert (edited.read_text(), (folder / "notes.txt").read_text()) == ("my changes", "mine")
