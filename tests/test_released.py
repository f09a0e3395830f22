"""All that programs could use of a release is still there. `released.json` only ever grows."""

import inspect
import json
import re
from importlib import import_module
from pathlib import Path

import pytest

import hullworkbench
from hullworkbench.cli.main import build_parser

RELEASED = json.loads((Path(__file__).parent / "fixtures/released.json").read_text())


@pytest.mark.parametrize("name", RELEASED["names"])
def test_a_public_name_takes_the_arguments_that_it_did(name):
    found, earlier = getattr(hullworkbench, name), RELEASED["names"][name]
    now = list(inspect.signature(found).parameters.values()) if earlier else []
    by_position = [argument for argument in earlier if not argument.endswith("*")]
    assert [own.name for own in now[: len(by_position)]] == by_position
    names = {argument.rstrip("*") for argument in earlier}
    assert names <= {own.name for own in now}
    assert all(own.default is not own.empty for own in now if own.name not in names)


@pytest.mark.parametrize("command", RELEASED["flags"])
def test_a_command_takes_the_flags_and_choices_that_it_did(command):
    (commands,) = (action.choices for action in build_parser()._actions if action.choices)
    now = commands[command]._option_string_actions
    for flag, choices in RELEASED["flags"][command].items():
        assert now[flag].choices is None or set(choices) <= set(now[flag].choices), flag
    assert {flag for flag in now if now[flag].required} <= set(RELEASED["flags"][command])


def test_nothing_below_the_window_names_it():
    package = Path(hullworkbench.__file__).parent
    below = [path for path in package.rglob("*.py") if path.relative_to(package).parts[0] != "gui"]
    assert [path.name for path in below if re.search(r"\.gui\b", path.read_text("utf-8"))] == []


@pytest.mark.parametrize("path", RELEASED["objects"])
def test_a_proxy_is_at_home_and_has_its_properties(path):
    module, name = path.rsplit(".", 1)
    proxy = getattr(import_module(module), name)
    specs = proxy.properties() if hasattr(proxy, "properties") else proxy.PROPERTIES
    assert RELEASED["objects"][path].items() <= {spec.name: spec.kind for spec in specs}.items()
