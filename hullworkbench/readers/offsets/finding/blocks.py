"""The blocks of numbers on a sheet, each with the rows and columns that head it."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, replace

import numpy as np

from ....nurbs.arrays import Floats, Ints, Mask, runs
from ...sheet import Sheet
from ..words.labels import ACROSS, Kind, Label, parse_label

#: A longer sheet can only be a list of points.
MOST_LINES_OF_A_GRID = 20_000


@dataclass(frozen=True, eq=False)
class Block:
    sheet: Sheet
    #: The rows of headings above the numbers, and the columns of labels before them.
    heads: list[int]
    leads: list[int]
    rows: list[int]
    columns: list[int]
    #: The rows of words above the headings, and those between the rows of numbers.
    titles: tuple[int, ...] = ()

    @property
    def turned(self) -> "Block":
        return Block(self.sheet.transposed, self.leads, self.heads, self.columns, self.rows)

    @property
    def values(self) -> Floats:
        return self.sheet.values[np.ix_(self.rows, self.columns)]

    @property
    def range_name(self) -> str:
        return self.sheet.range_name(self.heads + self.rows, self.leads + self.columns)

    def texts(self, row: int) -> list[str]:
        return [text for c in self.leads + self.columns if (text := self.sheet.texts[row][c])]


@dataclass
class _Band:
    titles: list[int]
    heads: list[int]
    body: list[int]


def label_at(sheet: Sheet, row: int, column: int) -> Label:
    is_word = sheet.is_word[row, column]
    return parse_label(sheet.texts[row][column], sheet.decimal_mark) if is_word else Label()


def find_blocks(sheet: Sheet) -> list[Block]:
    is_number = np.isfinite(sheet.values)
    if max(is_number.any(axis=side).sum() for side in (0, 1)) > MOST_LINES_OF_A_GRID:
        return []
    blocks = []
    for columns in _between_gutters(sheet):
        rows = np.flatnonzero(sheet.is_filled[:, columns].any(axis=1))
        for band in _bands(sheet, rows, columns, np.zeros(len(sheet.texts), bool)):
            blocks += [block for block in _side_by_side(sheet, band, columns) if block.rows]
    return blocks


def is_spoilt(text: str) -> bool:
    """Whether a word is what has become of a number."""
    return bool(re.search(r"^#|^[-+]?(nan|inf)$|^\W*\d", text, re.IGNORECASE))


def runs_one_way(values: Floats, share: float = 1.0) -> bool:
    steps = np.diff(values[np.isfinite(values)])
    return bool(len(steps) and max((steps > 0).mean(), (steps < 0).mean()) >= share)


def _between_gutters(sheet: Sheet) -> list[Ints]:
    """An empty column parts a table from the notes beside it, which fill other rows than it."""
    filled, is_number = sheet.is_filled, np.isfinite(sheet.values)
    groups: list[Ints] = []
    for columns in (np.arange(*run) for run in runs(filled.any(axis=0))):
        if groups:
            left, right = (is_number[:, side].any(axis=1) for side in (groups[-1], columns))
            if not left.any() or (left & right).sum() >= 0.8 * (left | right).sum():
                groups[-1] = np.append(groups[-1], columns)
                continue
        groups.append(columns)
    return groups


def _bands(sheet: Sheet, rows: Ints, columns: Ints, is_named: Mask) -> list[_Band]:
    """Cut before each heading that follows numbers. A row that `is_named` is no heading."""
    is_number = np.isfinite(sheet.values[np.ix_(rows, columns)])
    ahead = rows[is_number.sum(axis=1) >= min(2, len(columns) - 1)]
    bands, titles = [_Band([], [], [])], []
    for row, has_numbers in zip(rows.tolist(), is_number.any(axis=1), strict=True):
        band = bands[-1]
        following = ahead[np.searchsorted(ahead, row, "right") :][:3]
        is_fresh = all(_is_sum(sheet, earlier, columns) for earlier in band.body[:3])
        if not is_named[row] and _is_heading(sheet, row, following, columns, is_fresh):
            if not is_fresh or (band.heads and _is_particulars(sheet, band.heads[-1], columns)):
                bands.append(band := _Band([], [], []))
            band.heads.append(row)
        elif has_numbers or is_named[row] or _is_empty_line(sheet, row, following, band, columns):
            band.body.append(row)
        else:
            titles.append(row)
            continue
        band.titles += titles
        titles = []
    return [band for band in bands if band.body]


def _labels(sheet: Sheet, row: int, columns: Ints) -> list[Label]:
    return [label_at(sheet, row, column) for column in columns[sheet.is_word[row, columns]]]


def _is_sum(sheet: Sheet, row: int, columns: Ints) -> bool:
    return any(label.kind is Kind.SUM for label in _labels(sheet, row, columns[:4]))


def _is_particulars(sheet: Sheet, row: int, columns: Ints) -> bool:
    """Words and figures by turns, as in `Length, 40, Beam, 8`."""
    words = sum(not label.is_key for label in _labels(sheet, row, columns))
    return bool(0 < np.isfinite(sheet.values[row, columns]).sum() <= words > 1)


def _is_empty_line(sheet: Sheet, row: int, following: Ints, band: _Band, columns: Ints) -> bool:
    """A station or waterline without any breadth, labelled as its neighbours are."""
    first = columns[sheet.is_filled[row, columns]][:1]
    if not (band.heads or band.body) or not len(first):
        return False
    label = label_at(sheet, row, first[0])
    if (sheet.is_filled[row, columns] & ~sheet.is_word[row, columns]).sum() > 1:
        return True
    neighbours = [label_at(sheet, other, first[0]) for other in [*band.body[-2:], *following[:1]]]
    is_alike = any(other.kind is label.kind and other.is_key for other in neighbours)
    is_outermost = label.name in ("ap", "fp") or (
        label.number == 0 and label.kind is Kind.WATERLINE
    )
    is_placed = bool((band.body and row == band.body[-1] + 1) or (band.heads and not band.body))
    return (
        label.is_key and label.kind is not Kind.LINE and (is_alike or (is_outermost and is_placed))
    )


def _is_heading(sheet: Sheet, row: int, following: Ints, columns: Ints, is_fresh: bool) -> bool:
    """Whether a row heads the rows of numbers that follow it."""
    if not len(following):
        return False
    area = np.ix_(following, columns)
    shares = (sheet.is_filled[area] & ~sheet.is_word[area]).mean(axis=0)
    under, numbered = columns[shares > 0.5], columns[np.isfinite(sheet.values[row, columns])]
    words, numbered = _labels(sheet, row, under), numbered[np.isin(numbered, columns[shares > 0])]
    if len({label.text for label in _labels(sheet, row, columns[shares > 0]) if label.is_key}) > 1:
        return len(words) > 1 or not len(numbered) or runs_one_way(sheet.values[row, numbered], 0.7)
    if 2 * (len(words) + len(numbered)) < len(under):
        return False
    if len(words) > len(numbered) or len(numbered) < 2:
        return len(words) >= 2
    # A heading of numbers leaves a corner, under which the following rows have their labels.
    corner = columns[columns < numbered[0]]
    is_labelled = sheet.is_filled[np.ix_(following, corner)].any(axis=0)
    if not is_labelled.any() or np.isfinite(sheet.values[row, corner[is_labelled]]).any():
        return False
    labels = _labels(sheet, row, corner)[-3:]
    title = next((label for label in reversed(labels) if not label.is_key), Label())
    is_named, values = any(label.is_key for label in labels), sheet.values[row, numbered]
    if is_named and (labels[0].is_key or label_at(sheet, following[0], corner[-1]).is_key):
        return False
    if title.kind is Kind.SUM or (title.axis == 1 and title.kind is None):
        return False
    if not title.name and (title.kind in ACROSS or title.axis == 0):
        return runs_one_way(values, 0.7) or (is_fresh and not is_named)
    is_known = not title.name and (title.kind is Kind.WATERLINE or is_fresh or not title.text)
    if is_known or np.isin(corner, under).any():
        return runs_one_way(values, 0.7 if is_fresh else 1)
    return is_fresh and is_regular(values)


def is_regular(values: Floats) -> bool:
    """Positions are set out in a few round steps, as offsets hardly ever are."""
    values = values[np.isfinite(values)]
    if len(values) < 3 or not runs_one_way(values):
        return False
    steps = np.abs(np.diff(values))
    quarters = 4 * steps / np.median(steps)
    return bool(np.abs(quarters - quarters.round()).max() < 0.05)


def _side_by_side(sheet: Sheet, band: _Band, columns: Ints) -> Iterator[Block]:
    rows = np.array(band.heads + band.body)
    columns = columns[sheet.is_filled[np.ix_(rows, columns)].any(axis=0)]
    is_named = np.zeros(len(sheet.texts[0]), bool)
    is_named[columns] = [_names_column(sheet, band.heads, column) for column in columns]
    for side in _bands(sheet.transposed, columns, np.sort(rows), is_named):
        first = next((column for column in side.body if is_named[column]), side.body[0])
        before = side.heads + side.body + side.titles
        leads = sorted(column for column in before if column < first)
        block = Block(sheet, band.heads, leads, band.body, [c for c in side.body if c >= first])
        yield _trimmed(replace(block, titles=tuple(band.titles)))


def _names_column(sheet: Sheet, heads: list[int], column: int) -> bool:
    labels = [label_at(sheet, row, column) for row in heads]
    return bool(np.isfinite(sheet.values[heads, column]).any()) or any(
        label.is_key
        or (label.kind is None and (label.axis == 1 or (label.axis == 2 and label.name)))
        for label in labels
    )


def _trimmed(block: Block) -> Block:
    """Without the particulars above and below it, which have a figure or two each."""
    sheet, everywhere = block.sheet, block.leads + block.columns
    area = np.ix_(block.rows, everywhere)
    counts = (sheet.is_filled[area] & ~sheet.is_word[area]).sum(axis=1)
    is_wide = (counts > 3) | (2 * counts > np.percentile(counts, 75))
    kept: list[int] = []
    for row, wide, _count in zip(block.rows, is_wide, counts, strict=True):
        first = next((column for column in everywhere if sheet.texts[row][column]), None)
        if first is None:
            continue
        labels = [label_at(sheet, row, column) for column in block.leads]
        is_inside = bool(kept or block.heads)
        is_close = not kept or row - kept[-1] == 1 or is_wide[block.rows.index(row) :].any()
        is_line = not sheet.is_word[row, first] or (is_close and any(a.is_key for a in labels))
        if wide or (is_inside and is_line):
            kept.append(row)
    heads = [row for row in block.heads if sheet.is_filled[row, everywhere].any()]
    return replace(block, heads=heads, rows=kept)
