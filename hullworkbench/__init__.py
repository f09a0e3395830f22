"""Hull Workbench: free-form surfaces for shipyards, model shops and footwear.

The names in `__all__` are the Python interface; the modules beneath are not. Lengths are in
millimetres. Each name is imported when it is first used, so that FreeCAD starts no slower.
"""

from importlib import import_module
from typing import Any

__version__ = "0.1.0"

_HOMES = {
    "HullWorkbenchError": "errors",
    "InputError": "errors",
    "ToleranceError": "errors",
    "Offsets": "hull.offsets",
    "read_offsets": "kernel.files",
    "fit_hull": "hull.fit",
    "fit_section": "hull.section_curve",
    "hull_shape": "kernel.shapes",
    "fit_network": "network.fit",
    "network_shape": "kernel.shapes",
    "hydrostatics": "kernel.shapes",
    "load_shape": "kernel.files",
    "save_shape": "kernel.files",
    "load_curves": "kernel.files",
    "curvature_regions": "kernel.shapes",
    "load_shoe": "kernel.shoes",
    "fit_gauge": "shoe.gauge",
    "gauge_shape": "kernel.shoes",
    "make_sole": "shoe.sole",
    "sole_shape": "kernel.shoes",
    "add_hull": "objects.hull",
    "CutSettings": "toolpath.settings",
    "Tool": "toolpath.tools",
    "add_jobs": "objects.cam.jobs",
    "export_jobs": "objects.cam.export",
}
__all__ = list(_HOMES)


def __getattr__(name: str) -> Any:
    if name not in _HOMES:
        raise AttributeError(f"module 'hullworkbench' has no attribute '{name}'")
    return getattr(import_module(f".{_HOMES[name]}", __name__), name)
