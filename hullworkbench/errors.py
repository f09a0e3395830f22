"""The errors that a user can cause. Each message names the place, the cause and what to do."""


class HullWorkbenchError(Exception):
    """Base of every error that is meant to be read by the user."""


class InputError(HullWorkbenchError):
    """A file, option or property cannot be used as it is."""


class ToleranceError(HullWorkbenchError):
    """The input was understood, but no result within the tolerance was found."""
