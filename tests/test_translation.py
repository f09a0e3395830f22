"""The Korean text keeps up with the English."""

import ast
import re
from pathlib import Path
from xml.etree import ElementTree

import pytest

PACKAGE = Path(__file__).parents[1] / "hullworkbench"
SOURCE = PACKAGE / "gui/translations/HullWorkbench_ko.ts"


def nodes_in(pattern):
    return [
        node
        for path in PACKAGE.glob(pattern)
        for node in ast.walk(ast.parse(path.read_text("utf-8")))
    ]


def texts_given_to(function, position=0):
    return {
        node.args[position].value
        for node in nodes_in("**/*.py")
        if isinstance(node, ast.Call)
        and getattr(node.func, "id", "") == function
        and isinstance(node.args[position], ast.Constant)
    }


def labels():
    """With the steps of long work, and the names of new objects in the tree."""
    names = {
        node.value.value
        for node in nodes_in("objects/*.py")
        if isinstance(node, ast.Assign) and getattr(node.targets[0], "id", "") == "NAME"
    }
    return texts_given_to("tr") | texts_given_to("report") | names


def tooltips():
    return texts_given_to("Property", 2)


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
