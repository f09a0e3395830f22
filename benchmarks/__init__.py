"""The workbench against FreeCAD's own way of doing each job: `python -m benchmarks [NAME...]`."""

import os

# As on the command line: a threaded BLAS only slows matrices this small.
os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")

from hullworkbench.kernel import require_freecad

require_freecad("A benchmark")
