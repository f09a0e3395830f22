"""The command line."""

import atexit
import gc
import os

# The matrices here are small, and a threaded BLAS only slows them, most of all on a busy machine.
os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
# The libraries hold a million objects that never die. Searching them for garbage, while they load
# and again at the end, would add a third of a second to every command.
gc.set_threshold(100_000)
atexit.register(gc.freeze)
