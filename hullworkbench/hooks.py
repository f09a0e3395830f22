"""What objects ask of the window. It puts its own functions here as it starts."""

from collections.abc import Callable
from contextlib import AbstractContextManager, nullcontext
from typing import Any


def _nothing(item: Any) -> None:
    pass


#: Gives an object its view provider.
dress: Callable[[Any], None] = _nothing
#: Shows the progress of work under a title.
watch: Callable[[str], AbstractContextManager[Any]] = nullcontext
#: Called just before a recompute is failed with an error that is meant for the user.
spare_traceback: Callable[[], None] = lambda: None  # noqa: E731
#: The window's modules that saved documents name.
stored_views: tuple[str, ...] = ()
