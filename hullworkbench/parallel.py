"""Using more than one core. numpy works without Python's lock, so threads are enough."""

import os
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import Future, ThreadPoolExecutor
from contextlib import AbstractContextManager, contextmanager, nullcontext
from importlib import import_module
from importlib.util import find_spec
from typing import TypeVar

Item = TypeVar("Item")
Result = TypeVar("Result")
#: Each thread holds its own large arrays, so more would mostly cost memory.
MOST_THREADS = 4


def in_parallel(work: Callable[[Item], Result], items: Sequence[Item]) -> list[Result]:
    if len(items) < 2:
        return [work(item) for item in items]
    with ThreadPoolExecutor(min(os.cpu_count() or 1, MOST_THREADS)) as pool:
        return list(pool.map(work, items))


@contextmanager
def in_background(work: Callable[..., Result], *arguments: object) -> Iterator[Future[Result]]:
    """Work that goes on beside the block, which keeps this thread and so can report progress."""
    with ThreadPoolExecutor(1) as pool:
        yield pool.submit(work, *arguments)


def one_blas_thread() -> AbstractContextManager[object]:
    """Our matrices are small: on a busy machine, BLAS's threads make a fit ten times slower."""
    if find_spec("threadpoolctl") is None:
        return nullcontext()
    return import_module("threadpoolctl").threadpool_limits(1, "blas")
