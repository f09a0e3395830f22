"""Offsets from every kind of file."""

from pathlib import Path

import numpy as np

from ..formats.offsets.dimensions import Dimensions
from ..formats.offsets.reader import read_profile, read_table_file, with_profile
from ..hull.drawn import profile_from_curves
from ..hull.offsets import Offsets
from .files import is_drawing, load_curves
from .modelled_hulls import is_model, read_model


def read_offsets(
    path: str | Path,
    *,
    profile: str | Path | None = None,
    units: str | None = None,
    length: float | None = None,
    beam: float | None = None,
    draft: float | None = None,
    sheet: str | None = None,
) -> Offsets:
    """Read a table of offsets or a drawing of stations. Lengths are in millimetres."""
    path, given = Path(path), Dimensions(units, length, beam, draft)
    if is_model(path):
        offsets, unit = read_model(path, units), units
    else:
        offsets, unit = read_table_file(path, given, sheet)
    if profile is None:
        return offsets
    profile = Path(profile)
    if is_drawing(profile):
        points = profile_from_curves(load_curves(profile, unit or "m")[0], profile.name)
    else:
        points = read_profile(profile, unit)
    return with_profile(offsets, np.asarray(points), profile.name)
