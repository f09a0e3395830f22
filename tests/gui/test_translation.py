"""The Korean text keeps up with the English."""

import ast
import importlib
import pkgutil
import re
from pathlib import Path
from xml.etree import ElementTree

import pytest

from hullworkbench import objects
from hullworkbench.jobs.cutting import cut
from hullworkbench.jobs.hulls import offsets
from hullworkbench.jobs.options import options_of
from hullworkbench.jobs.shoes import gauge, grade, sole
from hullworkbench.jobs.surfaces import foil, network
from hullworkbench.objects.job_feature import JobFeature
from hullworkbench.objects.results import ResultFeature

PACKAGE = Path(__file__).parents[2] / "hullworkbench"
SOURCE = PACKAGE / "gui/translations/HullWorkbench_ko.ts"


def nodes_in(pattern):
    return [
        node
        for path in PACKAGE.glob(pattern)
        for node in ast.walk(ast.parse(path.read_text("utf-8")))
    ]


def texts_given_to(function, position=0):
    given = [
        node.args[position]
        for node in nodes_in("**/*.py")
        if isinstance(node, ast.Call) and getattr(node.func, "id", "") == function
    ]
    # A step may go on, after a colon, with the name that it has come to.
    starts = [text.values[0] for text in given if isinstance(text, ast.JoinedStr)]
    steps = [start.value for start in starts if isinstance(start, ast.Constant)]
    return {text.value for text in given if isinstance(text, ast.Constant)} | {
        step.removesuffix(": ") for step in steps if step.endswith(": ")
    }


def descendants(kind):
    for info in pkgutil.walk_packages(objects.__path__, "hullworkbench.objects."):
        importlib.import_module(info.name)
    return [own for child in kind.__subclasses__() for own in (child, *descendants(child))]


def options():
    """Those that the window shows."""
    files = (
        offsets.Files,
        network.Files,
        foil.Files,
        gauge.Files,
        grade.Table,
        sole.TreadFile,
        cut.Options,
    )
    stored = [option for kind in descendants(JobFeature) for option in kind.options()]
    return stored + [option for declared in files for option in options_of(declared)]


def labels():
    """With the steps of long work, and the names of new objects in the tree."""
    names = {
        node.value.value
        for node in nodes_in("objects/*.py")
        if isinstance(node, ast.Assign) and getattr(node.targets[0], "id", "") == "NAME"
    }
    features = list(descendants(ResultFeature))
    names |= {text for kind in features for text in (kind.NAME, kind.TABLE, kind.GROUP) if text}
    choices = {
        text for option in options() for text in option.kind.choices.values() if text[0].isupper()
    }
    shown = {option.label for option in options()} | choices
    return texts_given_to("tr") | texts_given_to("report") | names | shown


def tooltips():
    return texts_given_to("Property", 2) | {option.help for option in options()}


# FreeCAD's property editor looks for tooltips in a context of its own.
@pytest.mark.parametrize(
    ("context", "wanted"), [("HullWorkbench", labels), ("App::Property", tooltips)]
)
def test_every_visible_text_is_translated_and_compiled(context, wanted):
    messages = ElementTree.parse(SOURCE).iterfind(f"context[name='{context}']/message")
    korean = {message[0].text: message[1].text for message in messages}
    assert set(korean) == wanted()
    compiled = SOURCE.with_suffix(".qm").read_bytes()
    for english, text in korean.items():
        assert sorted(re.findall("{.*?}", english)) == sorted(re.findall("{.*?}", text))
        assert text.encode("utf-16-be") in compiled
