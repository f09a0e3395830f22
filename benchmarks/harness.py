"""Timing one side of a benchmark in a process of its own, and judging the figures."""

import os
import resource
import sys
import time
from collections.abc import Callable
from concurrent.futures import ProcessPoolExecutor
from dataclasses import dataclass, field
from multiprocessing import get_context
from pathlib import Path
from typing import Any, Self

DATA = Path(__file__).resolve().parents[2] / "shared" / "data"
#: The most that ten times the input may cost, in times the time.
MOST_GROWTH = 12
_MAXRSS_PER_MEGABYTE = 1e6 if sys.platform == "darwin" else 1e6 / 1024


@dataclass
class Run:
    """Times its `with` block. The peak memory is read at the end, before any checking."""

    seconds: float = 0.0
    megabytes: float = 0.0
    figures: dict[str, float] = field(default_factory=dict)

    def __enter__(self) -> Self:
        self._start = time.perf_counter()
        return self

    def __exit__(self, *_: object) -> None:
        self.seconds = time.perf_counter() - self._start
        whose = resource.RUSAGE_SELF, resource.RUSAGE_CHILDREN
        peak = max(resource.getrusage(who).ru_maxrss for who in whose)
        self.megabytes = peak / _MAXRSS_PER_MEGABYTE


def measure(label: str, side: Callable[..., Run], *arguments: Any) -> Run:
    """Run a side in a new process, so that it has no other's caches or memory, and print it."""
    with ProcessPoolExecutor(1, get_context("spawn"), _silence) as pool:
        run = pool.submit(side, *arguments).result()
    figures = "; ".join(f"{name} {_number(value)}" for name, value in run.figures.items())
    print(f"  {label:<26}{run.seconds:8.3f} s{run.megabytes:6.0f} MB  {figures}", flush=True)
    return run


def at_least(what: str, value: float, target: float) -> bool:
    return _judged(what, value, f"at least {target:g}", value >= target)


def at_most(what: str, value: float, target: float) -> bool:
    return _judged(what, value, f"at most {target:g}", value <= target)


def _judged(what: str, value: float, target: str, is_met: bool) -> bool:
    print(f"  {'met' if is_met else 'MISSED':<7}{what}: {_number(value)} ({target})", flush=True)
    return is_met


def _number(value: float) -> str:
    return f"{value:,.0f}" if abs(value) >= 1000 else f"{value:.4g}"


def _silence() -> None:
    """FreeCAD writes its progress to the standard output from C++. Errors still show."""
    os.dup2(os.open(os.devnull, os.O_WRONLY), 1)
