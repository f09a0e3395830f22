"""The manual, followed as a newcomer would follow it."""

import re
import runpy
import shlex
from functools import cache
from pathlib import Path

import pytest

import hullworkbench
from hullworkbench.cli.main import build_parser
from hullworkbench.examples import EXAMPLES

DOCS = Path(__file__).resolve().parents[1] / "docs"
WALK_THROUGHS = (
    "offsets.md",
    "hulls.md",
    "designing.md",
    "floating.md",
    "networks.md",
    "plates.md",
    "shoes.md",
    "cutting.md",
)


def section(page, heading):
    text = (DOCS / page).read_text(encoding="utf-8")
    return text.partition(f"\n## {heading}\n")[2].partition("\n## ")[0]


def listed(heading):
    """The first column of the reference's table under a heading."""
    return sorted(re.findall(r"(?m)^\| `(\w+)` \|", section("reference.md", heading)))


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    return tmp_path_factory.mktemp("manual")


@pytest.fixture(scope="module")
def run_once(command, folder):
    """Several pages start by fitting the same hull."""
    return cache(lambda *words: command(*words, cwd=folder))


@pytest.mark.slow
@pytest.mark.parametrize("page", WALK_THROUGHS)
def test_a_walk_through_makes_the_files_that_it_names(page, folder, run_once):
    text = section(page, "In a shell")
    script = "".join(re.findall(r"(?s)```sh\n(.*?)```", text)).replace("\\\n", " ")
    promised = re.findall(r"`([\w/-]+\.\w+)`", re.search(r"(?s)\nYou get .*?\n\n", text + "\n")[0])
    assert script and promised
    for program, *words in map(shlex.split, script.splitlines()):
        assert program == "hullworkbench"
        run_once(*(word.replace("hullworkbench/examples", str(EXAMPLES)) for word in words))
        if "-o" in words:
            assert (folder / words[words.index("-o") + 1]).exists()
    assert [name for name in promised if not (folder / name).is_file()] == []


def test_the_reference_lists_every_public_name():
    assert listed("Python") == sorted(hullworkbench.__all__)


def test_the_page_of_options_is_current():
    page = runpy.run_path(str(DOCS.parent / "tools/write_options.py"))["page"]()
    assert (DOCS / "options.md").read_text(encoding="utf-8") == page, "Run `make options`."


def test_the_reference_lists_every_command():
    (commands,) = (action.choices for action in build_parser()._actions if action.choices)
    assert listed("Commands") == sorted(commands)
