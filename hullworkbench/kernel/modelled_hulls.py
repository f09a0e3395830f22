"""Offsets from a hull that was drawn or modelled, and not tabulated."""

from pathlib import Path

from ..hull.drawn import offsets_from_curves
from ..hull.offsets import Offsets
from .files import is_drawing, load_curves


def is_model(path: Path) -> bool:
    return is_drawing(path)


def read_model(
    path: Path, units: str | None = None, up: str | None = None, object_name: str | None = None
) -> Offsets:
    curves, notes = load_curves(path, units or "m")
    return offsets_from_curves(curves, path.name, notes)
