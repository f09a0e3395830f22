"""Build the FreeCAD environment of environment.yml, with or without a conda tool.

Usage: python3 tools/build_env.py PREFIX [FREECAD_VERSION]
"""

from __future__ import annotations

import asyncio
import os
import re
import shutil
import subprocess
import sys
import tempfile
import venv
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
CHANNEL = "conda-forge"
RATTLER = "py-rattler>=0.20,<1"
#: What another version of FreeCAD needs beside it.
COMPANIONS = {
    # The official bundles' Python and numpy. A later pivy is made with a later SWIG than this
    # FreeCAD, which then cannot pass it a scene. No OpenCAMLib fits its libraries.
    "1.0.0": ["python=3.11", "numpy=1.26", "pivy=0.6.9"],
    # This build does not ask for the defusedxml that its Addon Manager imports.
    "2026.09.16": ["opencamlib", "defusedxml"],
}


def package_specs(version: str | None) -> list[str]:
    if version:
        return [f"freecad={version}", "scipy", "pip", *COMPANIONS.get(version, [])]
    # Read by line, because a bare Python has no YAML parser.
    listed = (ROOT / "environment.yml").read_text().partition("dependencies:")[2]
    return re.findall(r"(?m)^\s*- (\S+)", listed)


async def install_with_rattler(prefix: str, specs: list[str]) -> None:
    import rattler

    records = await rattler.solve(
        [CHANNEL], specs, virtual_packages=rattler.VirtualPackage.detect()
    )
    await rattler.install(records, target_prefix=prefix, show_progress=sys.stderr.isatty())


def install_freecad(prefix: Path, specs: list[str]) -> None:
    tool = next(filter(None, map(shutil.which, ("micromamba", "mamba", "conda"))), None)
    if tool:
        options = ["--yes", "--quiet", "--override-channels", "--channel", CHANNEL]
        subprocess.run([tool, "create", "--prefix", prefix, *options, *specs], check=True)
        return
    with tempfile.TemporaryDirectory() as folder:
        venv.create(folder, with_pip=True)
        python = Path(folder, "bin", "python")
        subprocess.run([python, "-m", "pip", "install", "--quiet", RATTLER], check=True)
        subprocess.run([python, __file__, "--rattler", prefix, *specs], check=True)


def install_workbench(prefix: Path) -> None:
    pip = [str(prefix / "bin" / "python"), "-m", "pip", "install", "--quiet"]
    subprocess.run([*pip, "--editable", f"{ROOT}[dev]"], check=True)
    # FreeCAD shows a workbench, and restores its objects, only from a Mod folder.
    (prefix / "Mod" / "HullWorkbench").symlink_to(ROOT, target_is_directory=True)


def main() -> None:
    if sys.argv[1] == "--rattler":
        asyncio.run(install_with_rattler(sys.argv[2], sys.argv[3:]))
        # rattler's worker threads can crash the interpreter while it shuts down.
        os._exit(0)
    prefix = Path(sys.argv[1]).resolve()
    if prefix.exists():
        if not (prefix / "conda-meta").is_dir() and any(prefix.iterdir()):
            sys.exit(f"{prefix} holds other files. Remove it, or name another folder.")
        shutil.rmtree(prefix)
    print(f"Building FreeCAD's environment in {prefix} (about 4 GB) ...", flush=True)
    try:
        install_freecad(prefix, package_specs(sys.argv[2] if sys.argv[2:] else None))
        install_workbench(prefix)
    except subprocess.CalledProcessError as error:
        sys.exit(f"The environment was not built: {Path(error.cmd[0]).name} failed, see above.")


if __name__ == "__main__":
    main()
