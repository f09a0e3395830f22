"""Fixtures for every test."""

import json
import os
import subprocess
import sys
from pathlib import Path

import pytest

# Tests run side by side, and a threaded BLAS in each would only fight the others.
os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")

from hullworkbench.kernel import has_freecad, require_freecad

if has_freecad():
    require_freecad("The tests")

SLOW_FILES = (
    "test_live_results.py",
    "test_documents.py",
    "test_foils.py",
    "test_imperial_commands.py",
    "test_installing.py",
    "test_lines_page.py",
    "test_missing_packages.py",
    "test_lofted_networks.py",
    "test_full_ships.py",
    "test_lasts.py",
    "test_moulds.py",
    "test_ocp.py",
    "test_plate_shop.py",
    "test_posts.py",
    "test_shop_paths.py",
    "test_skins.py",
)
RELEASED = json.loads((Path(__file__).parent / "fixtures/released.json").read_text())
DATA = Path(__file__).resolve().parents[2] / "shared" / "data"


@pytest.fixture(scope="session")
def data():
    if not DATA.is_dir():
        pytest.skip("other people's test data belongs in ../shared/data, which is absent")
    return DATA


@pytest.fixture(scope="session")
def command():
    """Runs the command line. With no `status`, it must succeed, and its JSON is returned."""

    def run(*arguments, status=0, cwd=None):
        words = [sys.executable, "-m", "hullworkbench", *map(str, arguments), "--json"]
        process = subprocess.run(words, capture_output=True, text=True, cwd=cwd)
        assert process.returncode == status, process.stderr
        assert "Traceback" not in process.stderr
        if status:
            return process.stderr.strip()
        report = json.loads(process.stdout)
        # Every run in the suite holds its command to the keys that were released.
        assert set(RELEASED["keys"].get(arguments[0], ())) <= set(report)
        return report

    return run


@pytest.fixture
def document():
    from hullworkbench.objects.feature import new_document

    with new_document("Test") as made:
        yield made


@pytest.hookimpl(tryfirst=True)
def pytest_collection_modifyitems(items):
    for item in items:
        if "data" in item.fixturenames:
            item.add_marker(pytest.mark.real_data)
        # Whatever opens the window, installs something or reads real files takes its time.
        opens_window = any(
            mark.kwargs.get("reason") == "xvfb is absent" for mark in item.iter_markers()
        )
        if opens_window or "data" in item.fixturenames or item.path.name in SLOW_FILES:
            item.add_marker(pytest.mark.slow)
    # The slowest file starts first, so that the other core is not left idle at the end.
    items.sort(key=lambda item: item.path.name != "test_window.py")


def pytest_sessionfinish(session):
    """In CI, a skipped test is a failure, unless the run expects some."""
    reporter = session.config.pluginmanager.get_plugin("terminalreporter")
    if os.environ.get("FORBID_SKIPS") and reporter and reporter.stats.get("skipped"):
        session.exitstatus = 1
