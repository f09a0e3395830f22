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
