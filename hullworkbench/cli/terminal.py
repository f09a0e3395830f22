"""Keeping FreeCAD's chatter off the terminal, and showing progress on it."""

import ctypes
import os
import sys
import threading
import time
from collections.abc import Iterator
from contextlib import contextmanager
from typing import TextIO

QUIET_SECONDS = 2


@contextmanager
def hushed() -> Iterator[TextIO]:
    """Silence both streams, also for C++, and give the real standard error."""
    _flush()
    saved = [os.dup(1), os.dup(2)]
    with open(os.devnull, "w") as nowhere, os.fdopen(os.dup(2), "w") as terminal:  # noqa: PTH123
        os.dup2(nowhere.fileno(), 1)
        if not os.environ.get("HULLWORKBENCH_DEBUG"):
            os.dup2(nowhere.fileno(), 2)
        try:
            yield terminal
        finally:
            _flush()
            for stream, copy in enumerate(saved, 1):
                os.dup2(copy, stream)
                os.close(copy)


def _flush() -> None:
    sys.stdout.flush()
    sys.stderr.flush()
    (ctypes.CDLL("ucrtbase") if os.name == "nt" else ctypes.CDLL(None)).fflush(None)


class ProgressLine:
    """One line that is rewritten while long work runs, and only on a terminal."""

    def __init__(self, terminal: TextIO) -> None:
        self._terminal, self._text = terminal, "Working"
        self._done = threading.Event()
        self._thread = threading.Thread(target=self._tick, daemon=True)

    def show(self, task: str, done: float) -> None:
        self._text = f"{task}: {done:.0%}"

    def __enter__(self) -> "ProgressLine":
        self._thread.start()
        return self

    def __exit__(self, *error: object) -> None:
        self._done.set()
        self._thread.join()

    def _tick(self) -> None:
        started = time.monotonic()
        if not self._terminal.isatty() or self._done.wait(QUIET_SECONDS):
            return
        while not self._done.is_set():
            self._write(f"{self._text} ({time.monotonic() - started:.0f} s)")
            self._done.wait(0.25)
        self._write("")

    def _write(self, text: str) -> None:
        print(f"\r{text:<70}\r", end="", file=self._terminal, flush=True)
