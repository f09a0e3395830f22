"""Refusing a DXF that is too large, before it is loaded and before its blocks are taken apart."""

import re
from collections.abc import Iterable
from itertools import islice
from pathlib import Path
from typing import Any

from ...errors import InputError

MOST_ENTITIES = 200_000
#: One entity may hold any number of vertices, and each takes four lines or more.
MOST_DXF_LINES = 5_000_000
LARGEST_BINARY_DXF = 20 * 2**20
#: A spline through more would take minutes to find.
MOST_FIT_POINTS = 2_000


def require_modest_file(path: Path) -> None:
    data = path.read_bytes()
    if data.startswith(b"AutoCAD Binary DXF") and len(data) > LARGEST_BINARY_DXF:
        raise InputError(
            f"{path.name} is larger than the limit of {LARGEST_BINARY_DXF >> 20} MB for binary DXF."
        )
    starts = re.finditer(rb"\n *0\r?\n(?:[A-Z]|3D)", data)
    _require_few(sum(1 for _ in islice(starts, MOST_ENTITIES + 1)), path.name)
    if max(data.count(b"\n"), data.count(b"\r")) > MOST_DXF_LINES:
        raise InputError(
            f"{path.name} has more than {MOST_DXF_LINES:,} lines, which is the limit. "
            "Export only the curves that are needed, with fewer vertices."
        )


def require_few_parts(entities: Iterable[Any], name: str) -> None:
    _require_few(_count(entities, {}, name), name)


def _require_few(entities: int, name: str) -> None:
    if entities > MOST_ENTITIES:
        raise InputError(f"{name} has more than {MOST_ENTITIES:,} entities, which is the limit.")


def _count(entities: Iterable[Any], blocks: dict[str, int | None], name: str) -> int:
    """The parts of the entities, counted without making them. `blocks` has those known."""
    total = 0
    for entity in entities:
        kind = entity.dxftype()
        if kind == "INSERT":
            block = entity.dxf.name.lower()
            if block not in blocks:
                blocks[block] = None
                blocks[block] = _count(entity.block() or (), blocks, name)
            if (parts := blocks[block]) is None:
                raise InputError(f"{name}: the block '{entity.dxf.name}' holds itself. Remove it.")
            total += max(entity.mcount, 1) * (1 + parts)
        elif kind == "SPLINE" and not entity.control_point_count():
            if entity.fit_point_count() > MOST_FIT_POINTS:
                raise InputError(
                    f"{name} has a spline of more than {MOST_FIT_POINTS:,} fit points, which is "
                    "the limit."
                )
            total += entity.fit_point_count()
        elif kind == "SPLINE":
            total += entity.control_point_count()
        elif kind == "MESH":
            total += len(entity.vertices) + len(entity.faces)
        else:
            total += len(entity) if kind in ("LWPOLYLINE", "POLYLINE") else 1
    return total
