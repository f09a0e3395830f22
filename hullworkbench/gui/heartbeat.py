"""Breaking into long work many times a second, so that no loop need remember the window.

Documents belong to the window's thread, so the work stays on it. A second thread only asks Python
to call a signal's handler there, which it does between any two steps, as it would for Ctrl+C.
"""

import _thread
import re
import signal
import sys
import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from types import FrameType

#: In seconds.
PERIOD = 0.05
#: One that a window has no other use for. It is never sent, only acted out.
_SIGNAL = getattr(signal, "SIGURG", None) or getattr(signal, "SIGBREAK")  # noqa: B009
_PACKAGE = "hullworkbench."
#: What FreeCAD, or a library in C, calls in the midst of work of its own.
_CALLBACK = re.compile(r"(op)?[oO]n[A-Z]|slot[A-Z]|updateData|attach|claim|getIcon|.*callback")
#: These change documents, files or settings, and are not to be left half way.
_DELICATE = "gui.", "objects.", "reports.output", "kernel.part.files"
#: These lie among them, but only make and post paths, which takes long.
_PLAIN = "objects.cam.posting", "objects.cam.operations"
_listeners: list[Callable[[bool], None]] = []


@contextmanager
def beating(listener: Callable[[bool], None]) -> Iterator[None]:
    """The listener is told whether it may end the work at that point, by raising."""
    signal.signal(_SIGNAL, _beat)
    done = threading.Event()

    def pace() -> None:
        while not done.wait(PERIOD):
            _thread.interrupt_main(_SIGNAL)

    threading.Thread(target=pace, daemon=True).start()
    _listeners.append(listener)
    try:
        yield
    finally:
        _listeners.remove(listener)
        done.set()


def _beat(number: int, frame: FrameType | None) -> None:
    functions, modules = [], []
    while frame:
        functions.append(frame.f_code.co_name)
        modules.append(str(frame.f_globals.get("__name__")))
        frame = frame.f_back
    if not _listeners or _beat.__name__ in functions or any(map(_CALLBACK.match, functions)):
        return
    own = [name.removeprefix(_PACKAGE) for name in modules if name.startswith(_PACKAGE)]
    is_plain = bool(own) and (own[0].startswith(_PLAIN) or not own[0].startswith(_DELICATE))
    is_importing = any("importlib" in name for name in modules)
    # An error from a finaliser is lost, and one raised over another cuts its tidying up short.
    is_tidying = sys.exc_info()[0] or "__del__" in functions
    _listeners[-1](is_plain and not is_importing and not is_tidying)
