"""Fitted hulls, measured as the solids that FreeCAD makes of them."""

from functools import cache

import numpy as np
import Part
import pytest
from FreeCAD import Vector
from measuring import distances, seam_angles, through_file
from scipy.integrate import simpson, trapezoid

from hullworkbench import InputError, Offsets, fit_hull, hull_shape, read_offsets
from hullworkbench.examples import SHIP, SHIP_PROFILE
from hullworkbench.kernel.part import read_patches
from hullworkbench.nurbs.mesh import area_vectors
from hullworkbench.nurbs.meshing import mesh_patches
from hullworkbench.nurbs.slicing import clip_below, slices

L, B, T = 100_000.0, 10_000.0, 6250.0
SERIES_60 = {"length": 121_920.0, "beam": 16_256.0, "draft": 6502.0}
FILES = [
    *(f"series60_cb{block}_fractions.csv" for block in (60, 70, 80)),
    *("kcs.fix", "s175.mgf", "chine_boat.csv", "tug.xlsx", "tanker.xlsx", "sharpie.csv"),
    *("hull_30fr.gf", "geomet.out", "pias_frames.asc", "ship160_sections.igs"),
]


def wigley(stations=21, waterlines=6):
    x, z = np.meshgrid(
        np.linspace(-L / 2, L / 2, stations), np.linspace(0, T, waterlines), indexing="ij"
    )
    y = B / 2 * (1 - (2 * x / L) ** 2) * (1 - (1 - z / T) ** 2)
    return Offsets(np.stack([x, y, z], axis=-1).reshape(-1, 3))


def triangles(shape, fineness=1e-5):
    """FreeCAD's own tessellation takes minutes to get this fine."""
    return mesh_patches(read_patches(shape), shape.BoundBox.XLength * fineness).corners


def volume_below(corners, z):
    """The volume in m3, the wetted area in m2, and the x of the centre in m."""
    wetted = clip_below(corners, 2, z)[0] / 1000
    areas, middles = area_vectors(wetted), wetted.mean(axis=1)
    shares = areas[:, 1] * middles[:, 1]
    return shares.sum(), np.linalg.norm(areas, axis=1).sum(), shares @ middles[:, 0] / shares.sum()


class Built:
    def __init__(self, offsets, **options):
        self.offsets, self.hull = offsets, fit_hull(offsets, **options)
        self.solid = hull_shape(self.hull)
        self.corners = triangles(self.solid)

    def check(self):
        """One solid that keeps to its side of the centreplane, above the keel, on the offsets."""
        assert self.solid.isValid() and self.solid.isClosed() and len(self.solid.Solids) == 1
        side = self.hull.surface.points(self.hull.surface.nodes(6))
        keel = min(self.offsets.points[:, 2].min(), self.offsets.profile[:, 1].min(initial=np.inf))
        assert side[..., 1].min() >= -1e-6
        assert self.corners[..., 2].min() >= keel - 1e-6
        assert self.hull.deviation.max <= self.hull.tolerance
        wide = self.offsets.points[np.abs(self.offsets.points[:, 1]) > 0]
        if any("typo" in warning for warning in self.hull.warnings):
            wide = self.hull.deviation.points
        worst = self.hull.deviation.points[np.argsort(self.hull.deviation.distances)[-3:]]
        chosen = np.vstack([np.random.default_rng(0).choice(wide, 12), worst])
        assert distances(self.solid.Shells[0], chosen).max() <= self.hull.tolerance


@cache
def shared(data, name):
    options = SERIES_60 if name.startswith("series60") else {}
    profile = data / "offsets" / "kcs.prf" if name == "kcs.fix" else None
    return Built(read_offsets(data / "offsets" / name, profile=profile, **options))


@pytest.fixture(scope="module")
def ship():
    return Built(read_offsets(SHIP, profile=SHIP_PROFILE))


def test_the_example_is_a_solid_on_its_offsets(ship, tmp_path):
    ship.check()
    assert ship.hull.tolerance == pytest.approx(5)
    assert not any("typo" in warning for warning in ship.hull.warnings)
    again = through_file(ship.solid, tmp_path)
    assert again.isValid() and len(again.Solids) == 1


def test_the_flats_of_bottom_and_side_are_flat(ship):
    xs, shares = np.linspace(46_000, 54_000, 4), np.linspace(0, 1, 4)
    bottom = [(x, 5000 * share, 0) for x in xs for share in shares]
    side = [(x, 8000, 4100 + 4700 * share) for x in xs for share in shares]
    assert distances(ship.solid.Shells[0], bottom + side).max() < 0.01
    assert np.abs(ship.corners[..., 1]).max() < 8000.01


def test_an_end_with_breadth_is_a_transom_and_no_cause_for_a_warning():
    points = wigley().points
    built = Built(Offsets(points[points[:, 0] >= -40_000]))
    built.check()
    assert built.corners[..., 0].min() == pytest.approx(-40_000)
    assert not any("capped" in warning for warning in built.hull.warnings)


@pytest.mark.parametrize("size", [(11, 5), (21, 6)], ids=str)
def test_the_wigley_hull_has_its_volume_and_its_sections(size):
    built = Built(wigley(*size))
    built.check()
    corners = triangles(built.solid, 2e-6)
    assert volume_below(corners, T + 1)[0] == pytest.approx(4 / 9 * L * B * T / 1e9, rel=5e-4)
    xs = np.linspace(-0.49 * L, -0.01 * L, 17)
    areas = [
        abs(cut[..., 1].mean(1) @ np.diff(cut[..., 2])[:, 0]) for cut in slices(corners, 0, xs)
    ]
    midship = 2 / 3 * B * T
    assert areas == pytest.approx(midship * (1 - (2 * xs / L) ** 2), abs=5e-4 * midship)


def test_a_parallel_middle_body_has_one_section(ship):
    (wire,) = ship.solid.slice(Vector(1, 0, 0), 50_000)
    bilge = np.array([point for point in wire.discretize(60) if point.y > 5000 and point.z < 4000])
    along = [bilge * [0, 1, 1] + [x, 0, 0] for x in (41_000, 47_500, 58_000)]
    assert distances(ship.solid.Shells[0], np.concatenate(along)).max() < 0.05


@pytest.mark.parametrize("foot", [15_000, 19_980], ids=["sloping", "upright"])
def test_a_step_in_the_deck_leaves_both_decks_level(foot):
    stations = []
    for x in np.union1d(np.linspace(-L / 2, L / 2, 21), [foot]):
        z = np.append(T * np.linspace(0, 1, 8), [7500, 9000, 12_000][: 2 + int(x > foot)])
        y = B / 2 * (1 - (2 * x / L) ** 2) * (1 - (1 - np.minimum(z / T, 1)) ** 2)
        stations.append(np.column_stack([np.full(len(z), x), y, z]))
    built = Built(Offsets(np.concatenate(stations)))
    built.check()
    x, _, z = built.corners.reshape(-1, 3).T
    assert z[x < foot - 50].max() == pytest.approx(9000, abs=0.01)
    assert z.max() == pytest.approx(12_000, abs=0.01)


@pytest.mark.parametrize("rise", [0, 3], ids=["box", "raked"])
def test_a_barge_has_its_exact_volume(rise):
    keels = {x: rise * max(abs(x - 20) - 14, 0) / 6 for x in (0, 3, 6, 13, 20, 27, 34, 37, 40)}
    points = [(x, y, z) for x, keel in keels.items() for y, z in ((0, keel), (5, keel), (5, 4))]
    built = Built(Offsets(np.array(points) * 1000))
    built.check()
    assert volume_below(built.corners, 4001)[0] == pytest.approx(1600 - 60 * rise, rel=1e-4)
    assert not any("knuckle" in warning for warning in built.hull.warnings)


def test_an_upright_stem_on_the_last_station_has_no_notch(data):
    x, _, z = shared(data, "series60_cb80_fractions.csv").corners.reshape(-1, 3).T
    assert x[np.abs(z - 3000) < 300].min() < 10


def test_a_tighter_tolerance_is_kept():
    built = Built(read_offsets(SHIP, profile=SHIP_PROFILE), tolerance=1.0)
    assert built.hull.tolerance == 1
    built.check()


def test_either_end_may_be_the_bow(ship):
    turned = Built(Offsets(ship.offsets.points * [-1, 1, 1], ship.offsets.profile * [-1, 1]))
    turned.check()
    volume, _, centre = volume_below(turned.corners, 6000)
    assert (volume, -centre) == pytest.approx(volume_below(ship.corners, 6000)[::2], rel=5e-4)


@pytest.mark.parametrize("name", FILES)
def test_every_kind_of_file_gives_a_solid_on_its_offsets(data, name):
    built = shared(data, name)
    built.check()
    typos = [warning for warning in built.hull.warnings if "typo" in warning]
    assert len(typos) == ("cb60" in name)
    assert all("row 2, column D" in typo and ": 10 where" in typo for typo in typos)


@pytest.mark.parametrize("block", [60, 70, 80])
def test_series_60_has_its_block_coefficient(data, block):
    built = shared(data, f"series60_cb{block}_fractions.csv")
    box = np.prod(list(SERIES_60.values())) / 1e9
    volume = volume_below(built.corners, SERIES_60["draft"])[0]
    assert volume / box == pytest.approx(block / 100, abs=0.005)


def test_the_kcs_has_its_published_figures(data):
    volume, wetted, centre = volume_below(shared(data, "kcs.fix").corners, 10_800)
    assert volume == pytest.approx(52_030, rel=0.002)
    assert wetted == pytest.approx(9546, rel=0.005)
    assert 100 * (115 - centre) / 230 == pytest.approx(1.48, abs=0.05)


@pytest.mark.parametrize(
    ("name", "draft", "volume"), [("s175.mgf", 9500, 24_009), ("chine_boat.csv", 3000, 203.7)]
)
def test_published_volumes(data, name, draft, volume):
    assert volume_below(shared(data, name).corners, draft)[0] == pytest.approx(volume, rel=0.006)


@pytest.mark.parametrize(
    ("name", "length", "beam"), [("tanker.xlsx", 420_950, 63_000), ("sharpie.csv", 4267.2, 1479.55)]
)
def test_published_dimensions(data, name, length, beam):
    size = np.ptp(shared(data, name).corners, axis=(0, 1))
    assert size[0] == pytest.approx(length, rel=0.001)
    # The widest place may lie between two stations.
    assert size[1] == pytest.approx(beam, rel=0.005)


@pytest.mark.parametrize("name", ["geomet.out", "pias_frames.asc", "hull_30fr.gf"])
def test_volumes_agree_with_the_areas_of_the_stations(data, name):
    built = shared(data, name)
    points = built.offsets.points
    xs, areas = np.unique(points[:, 0]), []
    level = points[:, 2].min() + 0.6 * np.ptp(points[:, 2])
    for x in xs:
        _, y, z = points[points[:, 0] == x].T
        if y.min() >= 0:
            y, z = np.append(y, -y[::-1]), np.append(z, z[::-1])
        y, z = np.append(y, y[0]), np.append(z, z[0])
        steps = np.linspace(0, len(y) - 1, 20 * len(y) - 19)
        y, z = (np.interp(steps, np.arange(len(values)), values) for values in (y, z))
        areas.append(abs((y[1:] + y[:-1]) @ np.diff(np.minimum(z, level))) / 2)
    # Straight lines between the offsets enclose a little less than the hull does.
    expected = trapezoid(areas, x=xs) / 1e9
    assert volume_below(built.corners, level)[0] == pytest.approx(expected, rel=0.02)


def test_the_tug_agrees_with_simpsons_rule(data):
    built = shared(data, "tug.xlsx")
    points = built.offsets.points
    x, y, z = points[np.lexsort(points.T[[2, 0]])].reshape(-1, 7, 3).T / 1000
    expected = 2 * simpson(simpson(y, x=z, axis=0), x=x[0])
    # The rule cuts the corner of a round bilge, which lies within the first two waterlines.
    assert expected < volume_below(built.corners, 3001)[0] < 1.02 * expected


@pytest.mark.parametrize(("name", "x"), [("chine_boat.csv", 10_000), ("sharpie.csv", 2100)])
def test_a_chine_is_sharp_with_straight_sides(data, name, x):
    built = shared(data, name)
    (wire,) = built.solid.slice(Vector(1, 0, 0), x)
    assert len(wire.Edges) >= 5
    for edge in wire.Edges:
        chord = Part.makeLine(*(vertex.Point for vertex in edge.Vertexes))
        assert distances(chord, edge.discretize(9)).max() < 0.002 * chord.Length
    assert sum(angle > 20 for _, angle in seam_angles(built.solid)) >= 4


@pytest.mark.parametrize(
    ("method", "most"), [("interpolate", 0.01), ("least-squares", 5), ("direct", 150)]
)
@pytest.mark.parametrize("degree", [3, 5])
def test_the_grid_methods_give_solids(method, most, degree):
    offsets = wigley(21, 11)
    hull = fit_hull(offsets, method=method, degree=degree)
    solid = hull_shape(hull)
    assert solid.isValid() and len(solid.Solids) == 1
    assert max(face.Surface.UDegree for face in solid.Faces) == degree
    assert hull.deviation.max < most
    worst = hull.deviation.points[[hull.deviation.distances.argmax()]]
    assert distances(solid.Shells[0], worst)[0] == pytest.approx(hull.deviation.max, abs=0.01)


@pytest.mark.parametrize("method", ["interpolate", "least-squares", "direct"])
def test_the_grid_methods_take_a_pole_count_on_a_real_ship(ship, method):
    hull = fit_hull(ship.offsets, method=method, poles=(24, 14))
    assert hull.surface.poles.shape[:2] == (24, 14)
    assert hull_shape(hull).isValid()


@pytest.mark.parametrize(
    "options",
    [{"tolerance": 0}, {"method": "loft"}, {"degree": 0}, {"poles": (2, 2)}, {"weights": (0, 1)}],
    ids=str,
)
def test_impossible_options_are_refused(options):
    with pytest.raises(InputError):
        fit_hull(wigley(), **{"method": "direct", **options})
