"""Runs the benchmarks. The status is 1 if one of them misses a target."""

import argparse
import os
import sys
from importlib import import_module

import FreeCAD

from hullworkbench import InputError
from hullworkbench.units import parse_scale

from .harness import DATA

NAMES = (
    *("hull", "stability", "network", "curvature", "plates", "gauge", "cutting"),
    *("startup", "window"),
)


def main() -> int:
    parser = argparse.ArgumentParser(prog="python -m benchmarks", description=__doc__)
    parser.add_argument("names", nargs="*", metavar="NAME", help=f"of {', '.join(NAMES)}")
    parser.add_argument(
        "--scale", default="1:100", help="of the model that is cut; the targets are for 1:100"
    )
    arguments = parser.parse_args()
    if unknown := [name for name in arguments.names if name not in NAMES]:
        parser.error(f"there is no benchmark '{unknown[0]}'; choose {', '.join(NAMES)}")
    try:
        options = {"cutting": {"scale": parse_scale(arguments.scale)}}
    except InputError as error:
        parser.error(str(error))
    if not DATA.is_dir():
        parser.error(f"the benchmarks read their data from {DATA}, which is absent")

    print(f"FreeCAD {'.'.join(FreeCAD.Version()[:3])} on {os.cpu_count()} cores")
    met: list[bool] = []
    for name in arguments.names or NAMES:
        module = import_module(f".{name}", __package__)
        print(f"\n{name}: {str(module.__doc__).splitlines()[0]}", flush=True)
        met += module.run(**options.get(name, {}))
    print(f"\n{sum(met)} of {len(met)} targets met")
    return 0 if all(met) else 1


if __name__ == "__main__":
    sys.exit(main())
