"""The errors that a user can cause. Each message names the place, the cause and what to do."""

from collections.abc import Iterable


class HullWorkbenchError(Exception):
    """Base of every error that is meant to be read by the user."""

    def __init__(self, message: str, place: Iterable[float] | None = None) -> None:
        super().__init__(message)
        #: The point in space that the message is about, if there is one.
        self.place = None if place is None else tuple(map(float, place))


class InputError(HullWorkbenchError):
    """A file, option or property cannot be used as it is."""


class ToleranceError(HullWorkbenchError):
    """The input was understood, but no result within the tolerance was found."""
