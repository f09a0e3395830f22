"""FreeCAD documents as the input and output of commands."""

from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any


def is_document(path: Path) -> bool:
    return path.suffix.lower() == ".fcstd"


@contextmanager
def write_document(path: Path) -> Iterator[Any]:
    """A new document, which is saved if all goes well."""
    from ..objects.feature import new_document, save_document

    with new_document("Result") as document:
        yield document
        save_document(document, path)
