"""Long work says how far it is; whoever started it may listen, and stop it by raising."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar

from .errors import HullWorkbenchError

Listener = Callable[[str, float], None]
_listener: ContextVar[Listener | None] = ContextVar("listener", default=None)


class Stopped(HullWorkbenchError):
    """The user stopped the work."""


def report(task: str, done: float) -> None:
    """`done` runs from 0 to 1."""
    if listener := _listener.get():
        listener(task, done)


def has_listener() -> bool:
    return _listener.get() is not None


@contextmanager
def listening(listener: Listener) -> Iterator[None]:
    token = _listener.set(listener)
    try:
        yield
    finally:
        _listener.reset(token)
