"""What a document must hold for a command to be of use.

FreeCAD asks several times a second, so these look only at what is cheap to see.
"""

from collections.abc import Callable
from typing import Any

Need = Callable[[Any], bool]


def _made_by(*names: str) -> Need:
    return lambda item: getattr(getattr(item, "Proxy", None), "NAME", "") in names


def _count(item: Any, element: str) -> int:
    shape = getattr(item, "Shape", None)
    return shape.countElement(element) if hasattr(shape, "countElement") else 0  # type: ignore[union-attr]


is_hull, is_mould = _made_by("Hull"), _made_by("Mould")
is_of_a_shoe = _made_by("Gauge", "Sole", "Mould")


def has_faces(item: Any) -> bool:
    return _count(item, "Face") > 0


def is_curve(item: Any) -> bool:
    return _count(item, "Edge") > 0 and not has_faces(item)


def is_model(item: Any) -> bool:
    return has_faces(item) or item.isDerivedFrom("Mesh::Feature")


def is_hull_or_curve(item: Any) -> bool:
    return is_hull(item) or is_curve(item)


def is_job(item: Any) -> bool:
    return hasattr(item, "Operations") and hasattr(item, "Stock")


def is_out_of_date(item: Any) -> bool:
    return bool(getattr(item, "OutOfDate", False))
