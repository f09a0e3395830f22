"""FreeCAD documents as the input and output of commands."""

from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

from ..kernel.files import save_shape


def is_document(path: Path) -> bool:
    return path.suffix.lower() == ".fcstd"


@contextmanager
def write_document(path: Path) -> Iterator[Any]:
    """A new document, which is saved if all goes well."""
    from ..objects.feature import new_document, save_document

    with new_document("Result") as document:
        yield document
        save_document(document, path)


def save_result(shape: Any, path: Path, label: str) -> None:
    """As a shape file, or as a plain object in a document."""
    if not is_document(path):
        save_shape(shape, path)
        return
    from ..objects.feature import add_shape

    with write_document(path) as document:
        add_shape(document, shape, label)
