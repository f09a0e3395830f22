"""Using more than one core. numpy works without Python's lock, so threads are mostly enough."""

import os
import sys
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import Future, ProcessPoolExecutor, ThreadPoolExecutor, wait
from contextlib import AbstractContextManager, contextmanager, nullcontext
from contextvars import ContextVar
from importlib import import_module
from importlib.util import find_spec
from multiprocessing import get_context
from typing import Any, TypeVar

Item = TypeVar("Item")
Result = TypeVar("Result")
#: Each thread holds its own large arrays, so more would mostly cost memory.
MOST_THREADS = 4
#: In seconds.
_SHORT_WAIT = 0.05
_may_fork = ContextVar("may_fork", default=False)
#: In a forked process, the work that it has inherited.
_inherited: list[Callable[[int], Any]] = []


def in_parallel(work: Callable[[Item], Result], items: Sequence[Item]) -> list[Result]:
    if len(items) < 2:
        return [work(item) for item in items]
    with _threads(min(os.cpu_count() or 1, MOST_THREADS)) as pool:
        return [_awaited(future) for future in [pool.submit(work, item) for item in items]]


@contextmanager
def _threads(count: int) -> Iterator[ThreadPoolExecutor]:
    """Work that is stopped does not wait for them: what they still do is thrown away."""
    pool = ThreadPoolExecutor(count)
    try:
        yield pool
    finally:
        pool.shutdown(wait=False, cancel_futures=True)


def _awaited(future: Future[Result]) -> Result:
    """One long wait could not be broken into, to draw the window or to stop."""
    while wait([future], _SHORT_WAIT).not_done:
        pass
    return future.result()


@contextmanager
def forking() -> Iterator[None]:
    """Let `in_forks` fork. That is safe only on Linux, and in a process that is all ours."""
    token = _may_fork.set(sys.platform == "linux")
    try:
        yield
    finally:
        _may_fork.reset(token)


def in_forks(work: Callable[[Item], Result], items: Sequence[Item]) -> list[Result]:
    """For plain Python that changes nothing, on items that cannot be sent to a new process."""
    count = min(os.cpu_count() or 1, MOST_THREADS, len(items))
    if count < 2 or not _may_fork.get():
        return [work(item) for item in items]
    with ProcessPoolExecutor(
        count, get_context("fork"), _inherited.append, (lambda index: work(items[index]),)
    ) as pool:
        return list(pool.map(_do_inherited, range(len(items))))


def _do_inherited(index: int) -> Any:
    return _inherited[0](index)


@contextmanager
def in_background(work: Callable[..., Result], *arguments: object) -> Iterator[Future[Result]]:
    """Work that goes on beside the block, which keeps this thread and so can report progress.

    It is done when the block ends.
    """
    with _threads(1) as pool:
        yield (future := pool.submit(work, *arguments))
        _awaited(future)


def one_blas_thread() -> AbstractContextManager[object]:
    """Our matrices are small: on a busy machine, BLAS's threads make a fit ten times slower."""
    if find_spec("threadpoolctl") is None:
        return nullcontext()
    return import_module("threadpoolctl").threadpool_limits(1, "blas")
