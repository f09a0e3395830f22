"""Showing how offsets are read."""

from dataclasses import dataclass, replace
from pathlib import Path

from ..formats import raw_offsets
from ..formats.offsets.account import Account
from ..formats.offsets.reading import CHOICES, Reading
from ..hull.offsets import Offsets
from ..kernel.offsets import read_file
from ..units import MILLIMETRES
from . import kinds
from .job import Inputs, Job, NoOptions, Result
from .options import built, option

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


def run(offsets: Offsets, account: Account, options: NoOptions) -> Result:
    return Result(
        [offsets.reading],
        raw_offsets.reading_figures(offsets, account),
        offsets.notes,
        raw_offsets.reading_rows(offsets, account),
        write=lambda path, title: raw_offsets.save_offsets(offsets, path),
    )


JOB = Job(
    "offsets", "show how offsets are read, without fitting", _ShownFiles, NoOptions, run,
    raw_offsets.OUTPUTS, "A clean list, or a picture of the sections", needs_output=False,
)  # fmt: skip
