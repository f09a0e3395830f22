"""Stations as lists of y and z, each under a title that says where it lies."""

import itertools
import re
from dataclasses import dataclass

import numpy as np

from ....errors import InputError
from ....nurbs.arrays import Ints, Mask
from ...numbers import is_imperial
from ...sheet import Sheet
from ..account import Account, Part
from ..table import Table
from ..words.labels import ACROSS, ALONG, Kind, Label, parse_label
from ..words.lengths import Length
from ..words.vocabulary import SPACING, has_word
from .blocks import label_at
from .points import PointList, merit_as, unit_of_column


@dataclass(frozen=True, eq=False)
class Section:
    #: What stands above it, the nearest row first.
    titles: list[str]
    title_cells: list[tuple[int, int]]
    heading: int
    rows: list[int]
    #: Those of y and z.
    columns: Ints


@dataclass(frozen=True, eq=False)
class SectionList:
    sheet: Sheet
    sections: list[Section]

    @property
    def area(self) -> Mask:
        area = np.zeros_like(self.sheet.is_filled)
        for section in self.sections:
            area[section.rows, section.columns.min() : section.columns.max() + 1] = True
        return area.T if self.sheet.is_transposed else area

    def read(self, account: Account) -> Table:
        sheet, points, cells = self.sheet, [], []
        places = [_place(section.titles, sheet.decimal_mark) for section in self.sections]
        is_position = 2 * sum(bool(place.position) for place in places) > len(places)
        for section, place in zip(self.sections, places, strict=True):
            y, z = section.columns
            x = place.position.value if place.position else None if is_position else place.number
            if x is None:
                raise InputError(
                    f"{sheet.name}, {sheet.place(section.rows[0], y)}: nothing says where this "
                    "station lies. Put a title such as 'x = 12.5' above it."
                )
            rows = [
                row for row in section.rows if not (sheet.texts[row][y] and sheet.is_blank(row, y))
            ]
            points += [[x, sheet.number(row, y), sheet.number(row, z)] for row in rows]
            cells += [sheet.place(row, y) for row in rows]
            account.mark(sheet, rows, section.columns, Part.OFFSET)
            for cell in section.title_cells:
                account.mark(sheet, *cell, Part.STATION)
        units = {place.position.unit for place in places if place.position} - {None}
        if len(units) > 1:
            raise InputError(
                f"{sheet.name}: the stations' positions are in several units. Use one."
            )
        first = max(self.sections, key=lambda section: len(section.rows))
        listed = PointList(sheet, first.heading, first.columns)
        y_unit, z_unit = (unit_of_column(listed, np.array(first.rows), c) for c in first.columns)
        return Table(
            sheet.name,
            np.reshape(points, (-1, 3)),
            cells,
            (next(iter(units), None), y_unit, z_unit),
            says_stations=not is_position and any(place.kind for place in places),
            says_positions=is_position,
            says_waterlines=listed.label(first.columns[1]).axis is None
            and first.heading >= 0
            and not z_unit,
            step=1 / 8 if is_imperial(sheet.texts[first.rows[-1]][first.columns[0]]) else None,
            kind="sections of y and z",
        )


def find_sections(sheet: Sheet) -> SectionList | None:
    for turned, find in ((sheet, _headed), (sheet, _bare), (sheet.transposed, _headed)):
        sections = find(turned)
        placed = sum(_place(section.titles, sheet.decimal_mark).has_figure for section in sections)
        if len(sections) > 1 and 2 * placed > len(sections):
            return SectionList(turned, sections)
    return None


def _place(titles: list[str], mark: str) -> Label:
    """The number or position of the station that these titles announce."""
    found = Label()
    for title in (
        title for title in titles[:4] if not has_word(SPACING, title) or has_word("x", title)
    ):
        label = parse_label(re.sub(r"(?i)\d+ (?:points|pts)|\b(?:n|points)\W+\d+", "", title), mark)
        if (
            (label.kind in ALONG and label.axis != 0)
            or len(label.name.split()) > 2
            or not label.has_figure
        ):
            continue
        if label.kind is None and label.axis != 0 and label.name:
            continue
        position = label.position or (
            Length(label.number) if label.axis == 0 and label.number is not None else None
        )
        if position and not (
            position.unit
            or label.axis == 0
            or label.number is not None
            or re.search(r"@|\bat\b", title)
        ):
            label, position = Label(kind=label.kind, number=position.value), None
        if position:
            return Label(
                position=Length(position.value, position.unit or label.unit), number=label.number
            )
        found = found if found.has_figure else label
    return found


def _headed(sheet: Sheet) -> list[Section]:
    """Under headings such as `y` and `z`, which may stand once, or over each station."""
    headings = {}
    for row in np.flatnonzero(sheet.is_word.sum(axis=1) >= 2)[:5000].tolist():
        filled = np.flatnonzero(sheet.is_word[row])
        labels = [label_at(sheet, row, column) for column in filled.tolist()]
        merits = np.array([[merit_as(axis, a) * (not a.name) for a in labels] for axis in (1, 2)])
        ys, zs = (filled[(merit == merit.max()) & (merit > 0)] for merit in merits)
        if len(ys) and len(ys) == len(zs) and (np.abs(ys - zs) <= 3).all():
            headings[row] = np.column_stack([ys, zs])
    sections: list[Section] = []
    for heading, stop in zip(headings, [*list(headings)[1:], len(sheet.texts)], strict=False):
        pairs = headings[heading]
        top = max((section.rows[-1] + 1 for section in sections), default=0)
        for pair, window in zip(pairs, _windows(sheet, heading, pairs), strict=True):
            corner = range(pairs.min()) if len(pairs) > 1 and window[0] >= pairs.min() else range(0)
            sections += _under_titles(sheet, range(top, stop), heading, pair, window, corner)
    return sections


def _windows(sheet: Sheet, heading: int, pairs: Ints) -> list[range]:
    """The columns in which each pair has its title."""
    width = len(sheet.texts[0])
    if len(pairs) == 1:
        return [range(width)]
    starts = pairs.min(axis=1)
    own = range(pairs[0].max() + 1, starts[1])
    lead = min(sum(sheet.is_word[heading, column] for column in own), starts[0])
    edges = [*(starts - lead), min(2 * starts[-1] - starts[-2] - lead, width)]
    return [range(start, stop) for start, stop in itertools.pairwise(edges)]


def _bare(sheet: Sheet) -> list[Section]:
    numbers = np.isfinite(sheet.values)
    is_pair = (sheet.is_filled.sum(axis=1) == 2) & (numbers.sum(axis=1) == 2)
    if is_pair.sum() < 6 or (numbers.sum(axis=1) > 2).any():
        return []
    columns = np.sort(np.argsort(-numbers[is_pair].sum(axis=0), kind="stable")[:2])
    everything = range(len(sheet.texts[0]))
    return _under_titles(sheet, range(len(sheet.texts)), -1, columns, everything, range(0))


def _under_titles(
    sheet: Sheet, rows: range, heading: int, pair: Ints, window: range, corner: range
) -> list[Section]:
    sections = [Section([], [], heading, [], pair)]
    for row in rows:
        texts = [sheet.texts[row][column] for column in window if sheet.texts[row][column]]
        if not texts or row == heading:
            continue
        numbers = np.isfinite(sheet.values[row, pair]).sum()
        labels = [label_at(sheet, row, column) for column in pair]
        if any(label_at(sheet, row, column).kind is Kind.SUM for column in window[:4]):
            continue
        # A pair with one spoilt number is a point, for its cell to be named.
        is_title = any(label.kind in ACROSS or label.axis == 0 for label in labels)
        is_spoilt = numbers == 1 and sheet.is_filled[row, pair].all() and not is_title
        if row > heading and (numbers == 2 or (is_spoilt and (sections[-1].rows or heading >= 0))):
            sections[-1].rows.append(row)
            continue
        if sections[-1].rows:
            sections.append(Section([], [], heading, [], pair))
        if sheet.is_word[row, window].sum() < 2 or any(re.search(r"\d", text) for text in texts):
            sections[-1].titles.insert(
                0, " ".join([*(sheet.texts[row][c] for c in corner), *texts]).strip()
            )
            if _place(sections[-1].titles[:1], sheet.decimal_mark).has_figure:
                sections[-1].title_cells.extend(
                    (row, column) for column in window if sheet.texts[row][column]
                )
    return [section for section in sections if section.rows]
