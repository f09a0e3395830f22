"""The workbench against FreeCAD's own way of doing each job: `python -m benchmarks [NAME...]`."""

from hullworkbench.kernel import require_freecad

require_freecad("A benchmark")
