"""Hull Workbench: free-form surfaces for shipyards, model shops and footwear.

The names in `__all__` are the Python interface; the modules beneath are not. Lengths are in
millimetres. Each name is imported when it is first used, so that FreeCAD starts no slower.
"""

from collections.abc import Callable
from functools import wraps
from importlib import import_module
from typing import Any

__version__ = "0.1.0"

_HOMES = {
    "HullWorkbenchError": "errors",
    "InputError": "errors",
    "ToleranceError": "errors",
    "Offsets": "hull.offsets",
    "read_offsets": "jobs.hulls.reading",
    "fit_hull": "hull.fit",
    "fit_section": "hull.methods.section_curve",
    "hull_shape": "jobs.shapes",
    "fit_network": "jobs.shapes",
    "network_shape": "jobs.shapes",
    "make_foil": "jobs.surfaces.foil",
    "make_skin": "jobs.surfaces.skin",
    "design_hull": "jobs.designing.scripting",
    "vary_hull": "jobs.designing.scripting",
    "hydrostatics": "jobs.shapes",
    "stability": "jobs.shapes",
    "load_shape": "kernel.files",
    "save_shape": "kernel.files",
    "load_curves": "kernel.files",
    "curvature_regions": "jobs.shapes",
    "load_shoe": "jobs.shoes.shapes",
    "fit_gauge": "shoe.gauge",
    "gauge_shape": "jobs.shoes.shapes",
    "make_sole": "shoe.sole",
    "sole_shape": "jobs.shoes.shapes",
    "add_hull": "objects.hull",
    "CutSettings": "toolpath.settings",
    "Tool": "toolpath.tools",
    "add_jobs": "objects.cam.jobs",
    "export_jobs": "objects.cam.export",
}
__all__ = list(_HOMES)
#: These do enough linear algebra to repay the few milliseconds that limiting its threads takes.
_SOLVERS = ("fit_hull", "fit_network", "curvature_regions", "load_shoe", "add_jobs", "export_jobs")


def __getattr__(name: str) -> Any:
    if name not in _HOMES:
        raise AttributeError(f"module 'hullworkbench' has no attribute '{name}'")
    from .optional import missing_packages_sentence

    if _HOMES[name] != "errors" and (sentence := missing_packages_sentence()):
        raise ImportError(sentence)
    found = getattr(import_module(f".{_HOMES[name]}", __name__), name)
    globals()[name] = _on_one_blas_thread(found) if name in _SOLVERS else found
    return globals()[name]


def _on_one_blas_thread(solver: Callable[..., Any]) -> Callable[..., Any]:
    from .parallel import one_blas_thread

    @wraps(solver)
    def limited(*arguments: Any, **options: Any) -> Any:
        with one_blas_thread():
            return solver(*arguments, **options)

    # So that it can be pickled, for a pool of processes.
    limited.__module__ = __name__
    return limited
