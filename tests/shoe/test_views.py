"""Untidy drawings of a known sole."""

from itertools import pairwise

import ezdxf
import numpy as np
import pytest
from example_last import Last

from hullworkbench import InputError, fit_gauge, load_shoe
from hullworkbench.jobs.shoes import gauge, grade, mould
from hullworkbench.jobs.shoes.sizes import Model
from hullworkbench.nurbs.polyline import arc_lengths, distance_to_polyline, evenly
from hullworkbench.shoe.grading import measures
from hullworkbench.units import parse_sizes

SHARES = (1 - np.cos(np.linspace(0, np.pi, 101))) / 2
OUTLINE = np.vstack([Last().edge(SHARES, -1), Last().edge(SHARES[-2::-1], 1)])[:, :2]
OUTLINE[:, 1] -= (OUTLINE[:, 1].min() + OUTLINE[:, 1].max()) / 2


def turned(points, degrees):
    return (points @ [1, 1j] * np.exp(1j * np.radians(degrees))).view(float).reshape(-1, 2)


def drawn(path, *lines, **layers):
    document = ezdxf.new(units=4)
    for layer, line in [*(("0", line) for line in lines), *layers.items()]:
        document.modelspace().add_lwpolyline(np.array(line).tolist(), dxfattribs={"layer": layer})
    document.saveas(path)
    return path


def off_outline(shoe):
    return distance_to_polyline(shoe.outline.polyline(0.01), OUTLINE).max()


@pytest.mark.parametrize("degrees", [0, 90, 180, -90])
def test_the_outline_is_found_among_other_curves_and_laid_heel_first(degrees, tmp_path):
    frame = [(-20, -70), (290, -70), (290, 70), (-20, 70), (-20, -70)]
    hole = [(50, 0), (54, 0), (54, 4), (50, 0)]
    pieces = OUTLINE[:61], OUTLINE[60:141][::-1], OUTLINE[140:]
    others = frame, hole, OUTLINE[[0, 100]], OUTLINE[[60, 140]], [(-9, 3), (280, 3)]
    lines = (turned(np.array(line, float), degrees) for line in (*others, *pieces))
    shoe = load_shoe(drawn(tmp_path / "top.dxf", *lines))
    assert off_outline(shoe) < 0.05
    assert "Left out are" in shoe.notes[0]
    assert not fit_gauge(shoe).curve.poles[:, 2].any()


def test_a_pair_of_soles_is_listed_and_one_can_be_picked(tmp_path):
    path = drawn(tmp_path / "pair.dxf", left=OUTLINE, right=OUTLINE * [0.9, -1] + [0, 120])
    with pytest.raises(
        InputError, match=r"1, a loop of 260 .* 'left'; 2, a loop of 234 .* 'right'"
    ):
        load_shoe(path)
    assert measures(gauge.Files(top=path, top_curve=2).shoe())[0] == pytest.approx(234, abs=0.02)


def test_a_staircase_of_pixels_is_smoothed_to_within_a_pixel(tmp_path):
    fine = np.concatenate([np.linspace(a, b, 40) for a, b in pairwise(OUTLINE)])
    np.savetxt(tmp_path / "trace.csv", (turned(fine, 90) * 3).round(), "%d", ",")
    shoe = load_shoe(tmp_path / "trace.csv", length=260)
    assert off_outline(shoe) < 1 / 3
    steps = np.diff(shoe.outline.polyline(0.01), axis=0) @ [1, 1j]
    assert np.abs(np.angle(steps[1:] / steps[:-1])).sum() < 1.5 * 2 * np.pi


def test_a_noisy_polyline_a_little_askew_is_smoothed_and_straightened(tmp_path):
    points = evenly(OUTLINE, 800)
    points[1:-1] += np.random.default_rng(0).normal(0, 0.2, (798, 2))
    shoe = load_shoe(drawn(tmp_path / "top.dxf", turned(points, 9)))
    assert arc_lengths(shoe.outline.polyline(0.01))[-1] == pytest.approx(
        arc_lengths(OUTLINE)[-1], rel=0.01
    )
    assert measures(shoe)[:2] == pytest.approx(np.ptp(OUTLINE, axis=0), abs=1)


def test_a_side_view_shrinks_with_its_outline(tmp_path):
    side = drawn(tmp_path / "side.dxf", [(0, 26), (260, 13)])
    shoe = load_shoe(drawn(tmp_path / "top.dxf", OUTLINE), side, length=200)
    assert np.interp([0, 200], *shoe.profiles[0].T) == pytest.approx([20, 10], abs=0.01)


def test_both_views_drawn_toe_first_are_turned_together(tmp_path):
    top = drawn(tmp_path / "top.dxf", turned(OUTLINE, 180))
    side = drawn(tmp_path / "side.dxf", [(0, 30), (-260, 4)])
    assert np.interp([0, 260], *load_shoe(top, side).profiles[0].T) == pytest.approx(
        [30, 4], abs=0.01
    )


def test_heights_from_two_figures_a_short_view_or_a_closed_one(tmp_path):
    top = drawn(tmp_path / "top.dxf", OUTLINE)
    shoe = gauge.Files(top=top, heel_height=35, toe_spring=11).shoe()
    assert measures(shoe)[2:] == pytest.approx([35, 11], abs=0.01)
    short = drawn(tmp_path / "short.dxf", [(0, 20), (250, 10)])
    with pytest.raises(InputError, match="--stretch"):
        load_shoe(top, short)
    stretched = gauge.Files(top=top, side=short, stretch=True).shoe().profiles[0]
    assert np.interp([0, 130], *stretched.T) == pytest.approx([20, 15], abs=0.01)
    closed = [(0, 20), (260, 10), (260, 2), (60, 6), (60, -4), (0, -4), (0, 20)]
    shoe = load_shoe(top, drawn(tmp_path / "closed.dxf", closed, [(-9, -4), (280, -4)]))
    assert np.interp([30, 160], *shoe.underside.T) == pytest.approx([-4, 4], abs=0.02)
    assert np.interp(130, *shoe.profiles[0].T) == pytest.approx(15)


def test_an_entity_that_cannot_be_read_is_refused(tmp_path):
    document = ezdxf.readfile(drawn(tmp_path / "top.dxf", OUTLINE))
    document.modelspace().add_3dface([(0, 0), (9, 0), (9, 9)])
    document.save()
    with pytest.raises(InputError, match="3DFACE"):
        load_shoe(tmp_path / "top.dxf")


@pytest.mark.parametrize(
    ("model", "length", "sizes", "steps"),
    [
        (13, 212, "12-2", {"12C": -1, "13C": 0, "1": 1, "2": 2}),
        (13, 212, "1,13.5", {"1": 1, "13.5C": 0.5}),
        (1, 220, "13-1", {"13C": -1, "1": 0}),
        (13, 322, "11-13", {"11": -2, "12": -1, "13": 0}),
        (4, 245, "3,12", {"3": -1, "12": 8}),
    ],
)
def test_british_sizes_start_again_after_childrens_13(model, length, sizes, steps, tmp_path):
    shoe = load_shoe(drawn(tmp_path / "top.dxf", OUTLINE * length / 260))
    options = grade.Options(system="uk", size=model, sizes=parse_sizes(sizes))
    rows = grade.run(Model(shoe, gauge.Fitting(), None, None, mould.Options()), None, options).table
    found = {row[0]: (row[1] - length) * 3 / 25.4 for row in rows[1:]}
    assert found == pytest.approx(steps, abs=0.005)


@pytest.mark.parametrize(
    ("name", "size"),
    [
        *((name, (260, 89.06)) for name in ("outline.csv", "upright_mm.svg", "lace_holes.svg")),
        ("outline_with_sections.igs", (260, 89.06)),
        ("aspect_none.svg", (260, 99)),
        ("css_transform.svg", (234, 81)),
        ("nested.svg", (234, 81)),
        ("closed_fit_spline.dxf", (260, 90)),
    ],
)
def test_the_cases_of_outlines(data, name, size):
    assert measures(load_shoe(data.parent / "cases/shoes" / name))[:2] == pytest.approx(
        size, abs=0.02
    )


def test_the_cases_of_side_views(data):
    cases = data.parent / "cases/shoes"
    shoe = load_shoe(cases / "outline.csv", cases / "side_closed.csv")
    upper, lower = (np.interp([0, 90, 260], *own.T) for own in (shoe.profiles[0], shoe.underside))
    assert upper - lower == pytest.approx(12, abs=0.01)
    (polyline,) = ezdxf.readfile(cases / "splined_polyline.dxf").modelspace()
    fitted = np.array([v.dxf.location.xyz[:2] for v in polyline.vertices if v.dxf.flags == 8])
    profile = load_shoe(cases / "outline.csv", cases / "splined_polyline.dxf").profiles[0]
    assert profile[1:-1] == pytest.approx(fitted)
    curve = fit_gauge(load_shoe(cases / "open_top.step", cases / "open_side.step")).curve
    assert curve.poles[-1] == pytest.approx([300, 60, 40], abs=0.005)
