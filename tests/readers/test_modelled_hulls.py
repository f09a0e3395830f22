"""Hulls given as meshes, as loose faces and as drawings."""

import ezdxf
import numpy as np
import pytest
from ezdxf.render import MeshBuilder
from modelled import LENGTH, box, closed, grid_of, lid, side, triangles, whole
from scipy.spatial import cKDTree

from hullworkbench import InputError, fit_hull
from hullworkbench.hull.sectioning.stations import cut_into_sections
from hullworkbench.jobs.hulls.models import distance_from_model, read_model
from hullworkbench.jobs.shapes import hull_shape
from hullworkbench.kernel import kernel
from hullworkbench.kernel.files import load_curves, save_shape
from hullworkbench.nurbs.mesh import STL_FACET
from hullworkbench.nurbs.projection import nearest
from hullworkbench.nurbs.surface import Surface
from hullworkbench.readers.meshes import read_mesh

GOAL = 200e-6
GRID = grid_of((61, 41))
BARGE = box([0, -2000, 0], [20_000, 2000, 1500])


def as_binary_stl(corners):
    facets = np.zeros(len(corners), STL_FACET)
    facets["corners"] = corners
    return b"solid, but binary".ljust(80) + len(facets).to_bytes(4, "little") + facets.tobytes()


def as_text_stl(corners, title="hull"):
    loops = ("".join(f"  vertex {x:e} {y:e} {z:e}\n" for x, y, z in three) for three in corners)
    facets = "".join(f"facet normal 0 0 0\n outer loop\n{v} endloop\nendfacet\n" for v in loops)
    return f"solid {title}\n{facets}endsolid {title}\n"


def as_obj(corners, title="hull"):
    return f"o {title}\n" + "".join(
        "".join(f"v {x} {y} {z}\n" for x, y, z in three) + "f -3/1 -2/1 -1//2\n"
        for three in corners
    )


def off_the_hull(points, **form):
    """To the planes that touch the exact hull at the nearest of very many points."""
    exact = grid_of((801, 401), **form)
    normals = np.cross(*np.gradient(exact, axis=(0, 1))).reshape(-1, 3)
    gaps, index = cKDTree(exact := exact.reshape(-1, 3)).query(points)
    heights = np.abs(((points - exact[index]) * normals[index]).sum(axis=1))
    return np.where(gaps < 15, heights / np.linalg.norm(normals[index], axis=1), gaps)


@pytest.mark.parametrize(
    "form", [{"rake": 400}, {"chine": True}, {"transom": 0}], ids=["raked", "chine", "canoe"]
)
def test_a_mesh_becomes_a_solid_close_to_the_true_hull(form, tmp_path):
    (path := tmp_path / "a.stl").write_bytes(as_binary_stl(closed(grid_of(**form)) / 1000))
    offsets = read_model(path, "m")
    hull = fit_hull(offsets, keep_typos=True)
    assert hull_shape(hull).isValid()
    truth = side(*np.random.default_rng(1).random((2, 2000)), **form)
    measured = np.percentile(nearest(hull.surface, truth)[1], 99)
    assert measured < GOAL * LENGTH
    figures, sentence = distance_from_model(offsets, hull)
    assert figures["model_deviation_99_mm"] == pytest.approx(measured, rel=0.5)
    assert "millionths" in sentence
    assert "a mesh of a whole hull" in offsets.reading
    assert not offsets.notes


def untidy():
    """Doubled and flipped faces, an inner deck, a tank, a hole and a deckhouse, in no order."""
    skin = triangles(GRID)
    skin = skin[np.linalg.norm(skin.mean(axis=1) - GRID[30, 20], axis=1) > 60]
    parts = [skin, skin[::7, ::-1], lid(GRID[:, -1]), lid(GRID[:, 25]), lid(GRID[0])]
    boxes = [box([3000, -300, 300], [5000, 300, 500]), box([3000, -600, 1200], [5000, 600, 1900])]
    return np.random.default_rng(2).permutation(np.vstack([whole(np.vstack(parts)), *boxes]))


@pytest.mark.parametrize(
    ("corners", "up"),
    [
        (triangles(GRID), None),
        (triangles(GRID) * [1, -1, 1] + [0, 700, 0], None),
        (closed(GRID)[..., [0, 2, 1]], None),
        (triangles(GRID)[..., [0, 2, 1]], "y"),
        (closed(GRID)[..., [1, 0, 2]] + [900, 0, 0], None),
        (closed(GRID) * [1, 1, -1], "-z"),
        (untidy(), None),
    ],
    ids=["half", "other half", "y up", "half, y up", "along y", "upside down", "untidy"],
)
def test_the_stations_lie_on_the_hull_however_it_is_modelled(corners, up):
    sections = cut_into_sections(corners, "a.stl", up)
    assert np.percentile(off_the_hull(sections.points), 99) < GOAL * LENGTH
    assert sections.length == pytest.approx(LENGTH, rel=GOAL)
    assert sections.points.max(axis=0)[1:] == pytest.approx(GRID.max(axis=(0, 1))[1:], rel=0.01)


@pytest.mark.parametrize("rake", [400, -500])
def test_a_raked_transom_gives_its_edge(rake):
    sections = cut_into_sections(closed(grid_of((61, 41), rake=rake)), "a.stl")
    edge = side(0, np.linspace(0, 1, 5000), rake=rake)
    assert cKDTree(edge).query(sections.ends)[0].max() < GOAL * LENGTH
    assert sections.ends[[0, -1]] == pytest.approx(edge[[0, -1]], abs=10)


@pytest.mark.parametrize("is_joined", [False, True])
def test_a_keel_and_a_rudder_are_named_and_left_out(is_joined):
    root = GRID[28:36, 0]
    foil = np.sin(np.linspace(0, np.pi, len(root)))[:, None] * [0, 40, 0]
    # A joined keel shares its first and last corners with the hull.
    top = root + foil + [0, 0, 0 if is_joined else 30]
    keel = whole(triangles(top[:, None] - np.linspace(0, 1500, 5)[:, None] * [0, 0, 1]))
    rudder = box([-300, -20, -500], [-20, 20, 900])
    sections = cut_into_sections(np.vstack([closed(GRID), keel, rudder]), "a.stl")
    assert sorted(note.split(" is left out")[0] for note in sections.notes) == [
        "What looks like a keel",
        "What looks like a rudder",
    ]
    assert off_the_hull(sections.points).max() < GOAL * LENGTH
    assert sections.profile[:, 1].min() > -1


def test_two_hulls_give_whole_loops():
    sections = cut_into_sections(whole(closed(GRID) * [1, 0.4, 1] + [0, 2000, 0]), "a.stl")
    points = (sections.points - [0, 2000, 0]) / [1, 0.4, 1]
    assert (points[:, 1] < 0).mean() == pytest.approx(0.5, abs=0.1)
    points[:, 1] = np.abs(points[:, 1])
    is_side = points[:, 2] < 1190
    assert np.percentile(off_the_hull(points[is_side]), 99) < GOAL * LENGTH


@pytest.mark.parametrize(
    ("corners", "complaint"),
    [
        (BARGE[:2], "is flat"),
        (BARGE * 0, "has an area"),
        (triangles(GRID - GRID[:, :1] * [0, 0, 1])[..., [0, 2, 1]], "lie on its side.*--up y"),
        (BARGE[..., ::-1], "taller.*--up"),
    ],
)
def test_what_is_no_hull_is_refused(corners, complaint):
    with pytest.raises(InputError, match=f"a.stl: .*{complaint}"):
        cut_into_sections(corners, "a.stl")


@pytest.mark.parametrize(("name", "write"), [("a.obj", as_obj), ("a.stl", as_text_stl)])
def test_text_meshes_and_their_objects(name, write, tmp_path):
    (path := tmp_path / name).write_text(write(BARGE) + write(BARGE / 4, "Tender"), newline="\r\n")
    assert read_mesh(path) == pytest.approx(np.vstack([BARGE, BARGE / 4]))
    assert read_mesh(path, "tender") == pytest.approx(BARGE / 4)
    with pytest.raises(InputError, match="no object 'deck', only hull"):
        read_mesh(path, "deck")


@pytest.mark.parametrize("suffix", [".igs", ".step", ".brep"])
def test_loose_faces_in_their_own_unit_or_another(suffix, tmp_path):
    edge = np.array([[0, 0, 0], [0, 2, 0], [0, 2, 1.5]])
    poles = np.stack([edge, edge + np.array([20, 0, 0])])
    knots = (np.array([0.0, 0, 1, 1]),) * 2
    faces = [kernel().make_face(Surface(knots, poles[:, i : i + 2])) for i in (0, 1)]
    save_shape(kernel().make_compound(faces), path := tmp_path / f"a{suffix}")
    assert read_model(path).length == pytest.approx(20, rel=1e-5)
    offsets = read_model(path, "m")
    assert offsets.points.max(axis=0) == pytest.approx([20_000, 2000, 1500], rel=1e-5)
    assert "the faces of one side" in offsets.reading


def test_an_object_of_a_document(document, tmp_path):
    for label, length in (("Ship", 20_000), ("Tender", 5000)):
        item = document.addObject("Part::Box", label)
        item.Length, item.Width, item.Height = length, 2000, 1000
    document.recompute()
    document.saveCopy(str(path := tmp_path / "a.FCStd"))
    assert read_model(path, object_name="Tender").length == pytest.approx(5000, rel=1e-5)
    with pytest.raises(InputError, match="It has Ship, Tender"):
        read_model(path, object_name="Yacht")


def drawing_of_stations(units=6):
    drawing = ezdxf.new(units=units)
    for x in range(3):
        drawing.modelspace().add_polyline3d([(10 * x, 0, 0), (10 * x, 2, 1), (10 * x, 3, 3)])
    return drawing


@pytest.mark.parametrize(
    ("code", "units", "length"),
    [(14, None, 2000), (10, None, 18_288), (21, None, 6096.012), (4, "m", 20_000), (0, "ft", 6096)],
)
def test_the_unit_of_a_dxf(code, units, length, tmp_path):
    drawing_of_stations(code).saveas(path := tmp_path / "a.dxf")
    offsets = read_model(path, units)
    assert offsets.length == pytest.approx(length, abs=1e-3)
    assert ("states millimetres, but is read in m" in "".join(offsets.notes)) == (code == 4)


def test_what_a_dxf_does_not_show_is_left_out_and_counted(tmp_path):
    drawing, line = drawing_of_stations(), [(50, 0, 0), (50, 9, 9)]
    space = drawing.modelspace()
    drawing.layers.add("Old").freeze()
    drawing.layers.add("Off").off()
    drawing.blocks.new("B").add_line(*line, {"layer": "Shown"})
    space.add_blockref("B", (0, 0), {"layer": "OLD"})
    space.add_line(*line, {"layer": "Off"})
    space.add_line(*line, {"invisible": 1})
    drawing.paperspace().add_line(*line)
    drawing.saveas(path := tmp_path / "a.dxf")
    offsets = read_model(path)
    assert offsets.length == 20_000
    assert [note.removeprefix("a.dxf: 1 ").split(" are")[0] for note in offsets.notes] == [
        "entities on the frozen layer 'OLD'",
        "entities on the switched-off layer 'Off'",
        "invisible entities",
        "entities in paper space",
    ]


def test_an_array_of_blocks_within_a_scaled_and_turned_block(tmp_path):
    drawing = ezdxf.new(units=4)
    drawing.blocks.new("Inner", (1, 0)).add_line((1, 0), (2, 1))
    drawing.blocks.new("Outer").add_blockref("Inner", (0, 0)).grid((1, 2), (0, 10))
    placing = {"xscale": 2, "yscale": -3, "rotation": 90}
    drawing.modelspace().add_blockref("Outer", (100, 0, 5), placing)
    drawing.saveas(path := tmp_path / "a.dxf")
    assert np.array([curve.poles for curve in load_curves(path)[0]]) == pytest.approx(
        np.array([[[100, 0, 5], [103, 2, 5]], [[100, 20, 5], [103, 22, 5]]])
    )


@pytest.mark.parametrize("kind", ["3dfaces", "polyface", "mesh", "polygon mesh"])
def test_the_meshes_of_a_dxf(kind, tmp_path):
    drawing, mesh = ezdxf.new(units=6), MeshBuilder()
    block = drawing.blocks.new("Hull")
    if kind == "polygon mesh":
        grid = block.add_polymesh((2, 3))
        for row, column in np.ndindex(2, 3):
            grid.set_mesh_vertex((row, column), (10 * row, min(column, 1), 0.75 * (column == 2)))
    else:
        for three in BARGE / 2000:
            mesh.add_face(three.tolist())
        getattr(mesh, f"render_{kind}")(block)
    drawing.modelspace().add_blockref("Hull", (0, 0)).set_scale(2)
    drawing.saveas(path := tmp_path / "a.dxf")
    assert read_model(path).points.max(axis=0) == pytest.approx([20_000, 2000, 1500], rel=1e-5)


def test_a_real_surface(data):
    offsets = read_model(data / "surfaces" / "series60.igs")
    figures, _ = distance_from_model(offsets, fit_hull(offsets, keep_typos=True))
    assert figures["model_deviation_99_mm"] < GOAL * offsets.length


def test_a_real_yacht_loses_its_keel_and_rudder_and_keeps_its_sheer(data):
    offsets = read_model(data / "meshes" / "yacht.stl", "m")
    assert [note.split()[4] for note in offsets.notes] == ["keel", "rudder"]
    assert offsets.length == pytest.approx(3940.2, abs=1)
    assert np.ptp(offsets.points[:, 2]) == pytest.approx(413.7, abs=5)
