"""Showing how offsets are read."""

from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

import numpy as np

from ...hull.offsets import Offsets
from ...readers.offsets.account import Account
from ...readers.offsets.reading import CHOICES, Reading
from ...readers.offsets.understanding.judging import size_of
from ...reports import raw_offsets
from ...reports.tables import Rows
from ...units import MILLIMETRES, metres
from .. import kinds
from ..job import Inputs, Job, NoOptions, Result
from ..options import built, option
from .reading import read_file

_TABLES = kinds.file(
    "*.csv *.txt *.xlsx *.xls *.ods *.fods *.dat *.fix *.prf *.mgf *.gf *.out *.asc *.json *.dxf "
    "*.igs *.iges *.step *.stp *.stl *.obj"
)
_UNSTATED, _FOUND = "As stated, or m", "As found"
#: One unit is chosen from a list. Three are typed.
_UNITS = replace(
    kinds.choice(list(MILLIMETRES), _UNSTATED),
    metavar="UNIT",
    words=(),
    holders=("Enumeration", "String"),
    store=lambda units: (_UNSTATED, units) if "," in units else (units, ""),
    load=lambda one, three: three.replace(" ", "") or one,
)


@dataclass(frozen=True, kw_only=True)
class TableOptions:
    units: str | None = option(
        _UNITS, "Unit",
        "Of whatever states none. Three, as in m,mm,mm, overrule the table for x, y and z",
        properties=("TableUnits", "TableAxisUnits"), is_basic=True,
    )  # fmt: skip
    cell_range: str | None = option(
        replace(kinds.TEXT, metavar="B3:H14"), "Range", "The cells to read, such as B3:H14",
        flag="--range", properties=("TableRange",),
    )  # fmt: skip
    stations_run: str | None = option(
        kinds.choice({"down": "Down", "across": "Across"}, _FOUND), "Stations run",
        "Which way the stations run on the page", properties=("TableStationsRun",),
    )  # fmt: skip
    stations: tuple[float, ...] | None = option(
        kinds.POSITIONS, "Stations", "The x of each station, in the table's order",
        properties=("TableStations",),
    )  # fmt: skip
    station_spacing: float | None = option(
        kinds.METRES, "Station spacing", "From one station's number to the next",
        properties=("TableStationSpacing",),
    )  # fmt: skip
    waterlines: tuple[float, ...] | None = option(
        kinds.POSITIONS, "Waterlines", "The z of each waterline, in the table's order",
        properties=("TableWaterlines",),
    )  # fmt: skip
    waterline_spacing: float | None = option(
        kinds.METRES, "Waterline spacing", "From one waterline's number to the next",
        properties=("TableWaterlineSpacing",),
    )  # fmt: skip
    heights: str | None = option(
        kinds.choice({"up": "Up", "down": "Down"}, _FOUND), "Heights",
        "Which way heights are measured", properties=("TableHeights",),
    )  # fmt: skip
    breadths: str | None = option(
        kinds.choice({"half": "Half", "full": "Full"}, _FOUND), "Breadths",
        "Whether the table gives half or full breadths", properties=("TableBreadths",),
    )  # fmt: skip
    length: float | None = option(
        kinds.METRES, "Length", "Between perpendiculars, for numbered stations or fractions",
        properties=("TableLength",),
    )  # fmt: skip
    beam: float | None = option(
        kinds.METRES, "Beam", "For a table of fractions", properties=("TableBeam",)
    )
    draft: float | None = option(
        kinds.METRES, "Draft", "The design waterline's height, also for a table of fractions",
        properties=("TableDraft",),
    )  # fmt: skip


@dataclass(frozen=True, kw_only=True)
class Files(TableOptions):
    offsets: Path = option(
        _TABLES, "Offsets", "A table, a station file, a drawing or a model", flag="OFFSETS",
        is_basic=True,
    )  # fmt: skip
    profile: Path | None = option(
        _TABLES, "Profile (optional)", "The x and z of the stem, keel and stern", is_basic=True
    )
    sheet: str | None = option(kinds.TEXT, "Sheet", "For a workbook with several tables")
    up: str | None = option(
        kinds.choice(CHOICES["up"], _FOUND), "Up, in a model", "The axis of a model that points up"
    )
    object_name: str | None = option(
        kinds.TEXT, "Object in a document", "For a model with several objects", flag="--object"
    )

    def read_into(self, account: Account) -> Offsets:
        return read_file(self.offsets, built(Reading, self), self.profile, account)

    def read(self) -> Inputs:
        return Inputs((self.read_into(Account()),))


@dataclass(frozen=True, kw_only=True)
class _ShownFiles(Files):
    def read(self) -> Inputs:
        return Inputs((self.read_into(account := Account()), account))


#: Each choice of a reading, and the options that overrule it.
_OPTIONS = {
    "Cells": "--sheet, --range",
    "Layout": "",
    "Stations run": "--stations-run",
    "Stations": "--stations, --station-spacing, --length",
    "Waterlines": "--waterlines, --waterline-spacing",
    "Design waterline": "--draft",
    "Unit": "--units",
    "Heights": "--heights",
    "Breadths": "--breadths",
}


def _reading_rows(offsets: Offsets, account: Account) -> Rows:
    rows: Rows = [["Hull", "{} long, {} wide, {} deep".format(*map(metres, size_of(offsets)))]]
    everything = np.vstack([offsets.points, offsets.ends, np.insert(offsets.profile, 1, 0, axis=1)])
    low, high = everything.min(axis=0), everything.max(axis=0)
    rows.append(
        [
            "Extent",
            "; ".join(
                f"{n} = {metres(low[i])} to {metres(high[i])}" for i, n in ((0, "x"), (2, "z"))
            ),
        ]
    )
    for subject in dict.fromkeys([*_OPTIONS, *account.choices]):
        if choice := account.choices.get(subject):
            options = _OPTIONS.get(subject)
            rows.append([subject, f"{choice} ({options})" if options else choice])
    if not account.choices:
        rows.append(["Layout", offsets.reading])
    used, count = account.numbers
    rows.append(["Points", f"{len(everything)}"])
    rows += [["Numbers used", f"{used} of {count}"]] * bool(count)
    return rows


def _reading_figures(offsets: Offsets, account: Account) -> dict[str, Any]:
    used, count = account.numbers
    return {
        "reading": offsets.reading,
        **dict(
            zip(("length_m", "beam_m", "depth_m"), (size_of(offsets) / 1000).tolist(), strict=True)
        ),
        "points": len(offsets.points) + len(offsets.ends) + len(offsets.profile),
        "stations_m": [section[0, 0] / 1000 for section in raw_offsets.raw_sections(offsets)],
        **({"numbers": count, "numbers_used": used} if count else {}),
    }


def run(offsets: Offsets, account: Account, options: NoOptions) -> Result:
    return Result(
        [offsets.reading],
        _reading_figures(offsets, account),
        offsets.notes,
        _reading_rows(offsets, account),
        write=lambda path, title: raw_offsets.save_offsets(offsets, path),
    )


JOB = Job(
    "offsets", "show how offsets are read, without fitting", _ShownFiles, NoOptions, run,
    raw_offsets.OUTPUTS, "A clean list, or a picture of the sections", needs_output=False,
)  # fmt: skip
