"""Counting the objects that a document has recomputed, to tell that it has changed."""

from collections import Counter

import FreeCAD

from ..objects.feature import Document, Object

_counts: Counter[str] = Counter()


def recomputes_of(document: Document) -> int:
    return _counts[document.Name]


class _Watcher:
    def slotRecomputedObject(self, item: Object) -> None:
        _counts[item.Document.Name] += 1


FreeCAD.addDocumentObserver(_Watcher())
