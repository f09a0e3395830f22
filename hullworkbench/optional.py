"""Python packages that may be absent, and how to get them into this kind of FreeCAD."""

import os
import sys
from importlib import import_module
from importlib.util import find_spec
from pathlib import Path
from types import ModuleType

from .errors import InputError

#: Nothing works without these. Any other package serves only some formats.
ESSENTIAL = ("numpy", "scipy", "matplotlib", "shapely")


def missing_packages_sentence() -> str:
    """What to install and how, or nothing if the workbench can run. It imports none of them."""
    missing = [name for name in ESSENTIAL if find_spec(name) is None]
    if not missing:
        return ""
    names = " and ".join(filter(None, [", ".join(missing[:-1]), missing[-1]]))
    terminal = "a Command Prompt" if sys.platform == "win32" else "a terminal"
    # An AppImage's Python is there only while it runs.
    when = " while FreeCAD is open" * ("APPIMAGE" in os.environ)
    restart = ", then restart FreeCAD" * ("FreeCAD" in sys.modules)
    return (
        f"Hull Workbench needs the Python package{'s' * (len(missing) > 1)} {names}, "
        f"so run this in {terminal}{when}{restart}: {_install_command(missing)}"
    )


def _install_command(names: list[str]) -> str:
    prefix, wanted = Path(sys.prefix), " ".join(names)
    if os.environ.get("SNAP_NAME", "").startswith("freecad"):
        return f"{os.environ['SNAP_NAME']}.pip install {wanted}"
    if os.environ.get("CONDA_PREFIX") == sys.prefix and "APPIMAGE" not in os.environ:
        return f'conda install --prefix "{prefix}" --channel conda-forge {wanted}'
    if "FreeCAD" not in sys.modules:
        return f'"{sys.executable}" -m pip install {wanted}'
    if application := os.environ.get("FLATPAK_ID"):
        python = f"flatpak run --command=python3 {application}"
    else:
        # Inside FreeCAD, `sys.executable` is FreeCAD itself.
        places = "python.exe", "bin/python.exe", "bin/python3", "bin/python"
        found = (prefix / place for place in places if (prefix / place).exists())
        python = f'"{next(found, "python3")}"'
    # Where the Addon Manager puts packages: FreeCAD's own folders may be read-only.
    folder = Path(sys.modules["FreeCAD"].getUserAppDataDir(), "AdditionalPythonPackages")
    folder /= f"py{sys.version_info.major}{sys.version_info.minor}"
    return f'{python} -m pip install --target "{folder}" {wanted}{_numpy_in_use()}'


def _numpy_in_use() -> str:
    """With a target, pip overlooks FreeCAD's numpy, and would choose a scipy too new for it."""
    from importlib.metadata import PackageNotFoundError, version

    try:
        return f" numpy=={version('numpy')}" if find_spec("numpy") else ""
    except PackageNotFoundError:
        return ""


def require_package(name: str, purpose: str) -> ModuleType:
    try:
        return import_module(name)
    except ImportError:
        raise InputError(
            f"{purpose} needs the Python package {name}. Install it into FreeCAD's Python "
            f"with 'python -m pip install {name}', or use another format."
        ) from None
