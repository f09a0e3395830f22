"""Offsets from every kind of file."""

from collections.abc import Sequence
from dataclasses import fields, replace
from pathlib import Path

import numpy as np

from ...hull.offsets import Offsets
from ...hull.sectioning.drawn import profile_from_curves
from ...kernel.files import is_drawing, load_curves
from ...readers.offsets.account import Account
from ...readers.offsets.reader import read_profile, read_table_file, with_profile
from ...readers.offsets.reading import Reading
from ...readers.offsets.understanding.judging import doubts
from .models import is_model, read_model


def read_offsets(
    path: str | Path,
    *,
    profile: str | Path | None = None,
    units: str | None = None,
    length: float | None = None,
    beam: float | None = None,
    draft: float | None = None,
    sheet: str | None = None,
    cell_range: str | None = None,
    stations_run: str | None = None,
    stations: Sequence[float] | None = None,
    station_spacing: float | None = None,
    waterlines: Sequence[float] | None = None,
    waterline_spacing: float | None = None,
    heights: str | None = None,
    breadths: str | None = None,
    up: str | None = None,
    object_name: str | None = None,
) -> Offsets:
    """Read a table of offsets, a drawing of stations or a modelled hull.

    Lengths are in millimetres. Each option overrules what would be worked out from the file.
    """
    reading = Reading(
        sheet=sheet,
        cell_range=cell_range,
        stations_run=stations_run,
        stations=None if stations is None else tuple(stations),
        waterlines=None if waterlines is None else tuple(waterlines),
        station_spacing=station_spacing,
        waterline_spacing=waterline_spacing,
        units=units,
        heights=heights,
        breadths=breadths,
        length=length,
        beam=beam,
        draft=draft,
        up=up,
        object_name=object_name,
    )
    return read_file(Path(path), reading, None if profile is None else Path(profile), Account())


def read_file(path: Path, reading: Reading, profile: Path | None, account: Account) -> Offsets:
    unit = reading.usual_unit
    if is_model(path):
        offsets = read_model(path, unit, reading.up, reading.object_name)
        notes = [*doubts(offsets, unit is not None), *_unused(reading, _FOR_TABLES, "a table")]
    else:
        offsets = read_table_file(path, reading, account)
        unit, notes = account.units[2], _unused(reading, _FOR_MODELS, "a model")
    offsets = replace(offsets, notes=(*offsets.notes, *notes))
    if profile is None:
        return offsets
    if is_drawing(profile):
        points = profile_from_curves(
            load_curves(profile, unit or "m", reading.usual_unit)[0], profile.name
        )
    else:
        points = read_profile(profile, unit)
    return with_profile(offsets, np.asarray(points), profile.name)


_FOR_MODELS = ("up", "object_name")
_FOR_TABLES = tuple(f.name for f in fields(Reading) if f.name not in ("units", *_FOR_MODELS))


def _unused(reading: Reading, names: tuple[str, ...], kind: str) -> list[str]:
    flags = {"cell_range": "range", "object_name": "object"}
    given = [flags.get(name, name) for name in names if getattr(reading, name) is not None]
    return [f"--{name.replace('_', '-')} is for {kind}, and is not used." for name in given]
