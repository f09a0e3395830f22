"""Every post-processor that is installed either gives the job's path, or is refused by name."""

from dataclasses import replace

import numpy as np
import Path
import pytest
from cuts import SMALL, dome, operation
from machine import needs_rs274, run

from hullworkbench import InputError, add_jobs, export_jobs
from hullworkbench.objects.cam import operations
from hullworkbench.objects.cam.checking import check_jobs
from hullworkbench.objects.cam.compat import choose_post, post_processors
from hullworkbench.objects.feature import add_shape, new_document

PROMISED = ("linuxcnc", "grbl", "mach3_mach4", "fanuc", "centroid", "uccnc", "opensbp")
POSTS = sorted({name.removesuffix("_legacy") for name in post_processors()} | set(PROMISED))


@pytest.fixture(scope="module")
def job():
    with new_document("Posts") as document:
        yield add_jobs(add_shape(document, dome(5), "Dome"), replace(SMALL, origin="corner"))[0]


def set_path(job, item, path):
    item.Path = path
    for each in job.Document.Objects:
        each.purgeTouched()


@pytest.mark.parametrize("inches", [False, True])
@pytest.mark.parametrize("post", POSTS)
def test_a_post_is_followed_and_shows_a_planted_gouge_or_is_refused(job, post, inches):
    item = operation(job, "Finishing")
    sound, said = item.Path.copy(), ""
    try:
        choose_post(job, post, inches)
        set_path(job, item, sound)
        handover = check_jobs([job])
    except InputError as error:
        said = str(error)
    if said:
        assert post not in PROMISED, said
        assert f"'{post}" in said
        return
    assert post not in ("fablin", "heidenhain", "svg", "nccad", "wedm", "philips")
    assert (handover.faults, handover.jobs[0].inches) == ([], inches) or post not in PROMISED
    plunge = map(Path.Command, ["G0 X5 Y5", "G1 Z3 F10", "G0 Z30"])
    set_path(job, item, Path.Path([*sound.Commands, *plunge]))
    try:
        assert check_jobs([job]).max_gouge == pytest.approx(2, abs=0.02)
    finally:
        set_path(job, item, sound)


@needs_rs274
@pytest.mark.parametrize("inches", [False, True])
@pytest.mark.parametrize("post", ["grbl", "mach3_mach4"])
def test_linuxcnc_runs_other_posts_to_the_same_moves(job, tmp_path, post, inches):
    runs = []
    for name, is_inches in (("linuxcnc", False), (post, inches)):
        choose_post(job, name, is_inches)
        runs.append([run(path) for path in export_jobs([job], tmp_path / name).paths])
    for usual, moves in zip(*runs, strict=True):
        assert np.array_equal(moves.is_rapid, usual.is_rapid)
        assert np.abs(moves.points - usual.points).max() < 0.002
        assert set(moves.feeds[~moves.is_rapid].round()) == {800, 2400}
    sheet = (tmp_path / post / "setup-sheet.html").read_text().partition("base64")[0]
    assert ("0.394 by 0.394 by 0.276 in" in sheet, " mm" not in sheet) == (inches, inches)


@pytest.mark.parametrize(
    ("post", "cause"), [("fablin", "feeds at"), ("heidenhain", "fails"), ("rml", "no program")]
)
def test_a_post_is_refused_before_any_path_is_made(document, monkeypatch, post, cause):
    monkeypatch.delattr(operations, "rough")
    item = add_shape(document, dome(), "Dome")
    with pytest.raises(InputError, match=f"'{post}.*{cause}"):
        add_jobs(item, replace(SMALL, post=post))
    assert document.Objects == [item]


@pytest.mark.parametrize("post", PROMISED)
def test_a_promised_post_passes_its_trial(document, post):
    settings = replace(SMALL, post=post, inches=True, only="roughing")
    assert add_jobs(add_shape(document, dome(5), "Dome"), settings)


def test_a_tool_that_is_used_twice_gets_two_names(document, tmp_path):
    jobs = add_jobs(add_shape(document, dome(5), "Dome"), replace(SMALL, setup="halves"))
    jobs[0].Label, jobs[1].Label = "Side", "side"
    again = document.addObject("Path::FeaturePython", "Roughing")
    again.Proxy = operations.RoughingOperation(again, "Roughing", jobs[0])
    again.ToolController = operation(jobs[0], "Roughing").ToolController
    paths = export_jobs(jobs, tmp_path).paths
    assert len({str(path).lower() for path in paths}) == len(list(tmp_path.rglob("*.nc"))) == 5
