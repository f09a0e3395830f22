"""The Korean text keeps up with the English."""

import ast
import re
from pathlib import Path
from xml.etree import ElementTree

GUI = Path(__file__).parents[1] / "hullworkbench/gui"


def test_every_visible_text_is_translated_and_compiled():
    wanted = {
        node.args[0].value
        for path in GUI.rglob("*.py")
        for node in ast.walk(ast.parse(path.read_text("utf-8")))
        if isinstance(node, ast.Call) and getattr(node.func, "id", "") == "tr"
    }
    source = GUI / "translations/HullWorkbench_ko.ts"
    korean = {m[0].text: m[1].text for m in ElementTree.parse(source).iter("message")}
    assert set(korean) == wanted
    compiled = source.with_suffix(".qm").read_bytes()
    for english, text in korean.items():
        assert sorted(re.findall("{.*?}", english)) == sorted(re.findall("{.*?}", text))
        assert text.encode("utf-16-be") in compiled
