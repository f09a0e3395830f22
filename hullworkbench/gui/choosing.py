"""Finding what a panel is to work on."""

from collections.abc import Callable

import FreeCADGui

from ..errors import InputError
from ..objects.feature import Document, Object
from ..objects.results import is_result
from . import needs
from .needs import is_curve


class Choosing:
    def __init__(self, document: Document) -> None:
        self.document = document
        self.selection = FreeCADGui.Selection.getSelectionEx(document.Name)
        #: What `selected` last gave, for the panel to name.
        self.chosen: list[Object] = []

    def selected(self, wanted: Callable[[Object], bool], what: str) -> list[Object]:
        """What was selected when the panel opened, or since; else the only thing that would do."""
        self.selection = self.selection or FreeCADGui.Selection.getSelectionEx(self.document.Name)
        items = [chosen.Object for chosen in self.selection if wanted(chosen.Object)]
        if not items:
            self.selection = []
            # A hull is hidden while its plates or its colours show.
            every = [one for one in self.document.Objects if not hasattr(one, "ResultOf")]
            fitting = list(filter(wanted, every))
            items = [item for item in fitting if item.Visibility] or fitting
            if len(items) != 1:
                raise InputError(what)
        self.chosen = items
        return items

    def selected_edges(self, what: str) -> list[tuple[Object, tuple[str, ...]]]:
        """Whole curves, and single edges of any shape."""
        self.selection = self.selection or FreeCADGui.Selection.getSelectionEx(self.document.Name)
        links = [
            (
                chosen.Object,
                tuple(name for name in chosen.SubElementNames if name.startswith("Edge")),
            )
            for chosen in self.selection
        ]
        links = [(item, names) for item, names in links if names or is_curve(item)]
        return links or [(item, ()) for item in self.selected(is_curve, what)]


def has_faces(item: Object) -> bool:
    """The water that a result draws is nothing to work on."""
    return needs.has_faces(item) and not is_result(item)
