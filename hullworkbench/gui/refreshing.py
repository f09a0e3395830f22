"""Refreshing the results that are out of date, as one step that can be undone."""

import FreeCAD

from ..errors import HullWorkbenchError
from ..objects.feature import Object, one_step
from ..objects.results import refresh
from ..progress import Stopped
from .notice import notice
from .progress_dialog import showing_progress
from .text import tr


def refresh_results(title: str, item: Object | None = None) -> None:
    """This one, or else all of them, each after those that it is built on."""
    document = item.Document if item else FreeCAD.ActiveDocument
    items = [item] if item else sorted(document.Objects, key=lambda one: len(one.OutListRecursive))
    for name in [one.Name for one in items if hasattr(one, "OutOfDate")]:
        if (result := document.getObject(name)).OutOfDate:
            try:
                with one_step(document, title), showing_progress(title):
                    refresh(result)
            except HullWorkbenchError as error:
                message = result.Proxy.in_own_words(str(error))
                FreeCAD.Console.PrintError(f"{result.Label}: {message}\n")
                notice().tell(result.Label, error=message)
                if isinstance(error, Stopped):
                    return
            else:
                said = tr("Files written earlier are now old. Double-click {label} to write them.")
                notice().tell_of(result, said.format(label=result.Label))
