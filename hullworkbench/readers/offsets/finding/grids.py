"""Blocks as grids of stations by lines: waterlines, buttocks, diagonals, sheer, chine and keel."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from ....nurbs.arrays import Floats
from ..reading import Reading
from ..words.labels import ACROSS, ALONG, Kind, Label, merged, parse_label
from ..words.vocabulary import PARTICULAR, has_word
from .blocks import Block, is_regular, label_at, runs_one_way
from .headings import Headings, as_context, read_headings

#: Stations run the way along which the breadth falls off at both ends, by this share or more.
CLEAR_TAPER = 0.12


@dataclass(frozen=True, eq=False)
class Grid:
    """A block, turned if need be so that its columns are stations and its rows are lines."""

    block: Block
    #: The same as it lies on the sheet.
    source: Block
    stations: Headings
    lines: Headings
    #: Its titles and the words in its corner, in lower case.
    titles: tuple[str, ...]
    #: Whether nothing but a toss of the coin says which way its stations run.
    is_unsure: bool = False

    @property
    def stations_run(self) -> str:
        return "down" if self.block.sheet.is_transposed else "across"

    @cached_property
    def values(self) -> Floats:
        return self.block.values


def grids_in(block: Block, sheet_title: str, reading: Reading) -> list[Grid]:
    """One grid for each stretch of the block that has a title of its own."""
    framings = [_with_spanning_titles(framed) for framed in _framings(block)]
    ways = [(framed, down) for framed in framings for down in _ways(framed, reading)]
    fitting = [way for way in ways if _fits_lists(*way, reading)]
    block, is_down = (fitting or ways)[0]
    is_unsure = _runs_down(block) is None and not reading.stations_run
    is_unsure &= sum(framed is block for framed, _ in fitting) != 1
    corner = [block.sheet.texts[row][column] for row in block.heads for column in block.leads]
    spanning = [
        label.text
        for turned in (block, block.turned)
        for row in turned.heads
        for column in turned.columns
        if (label := label_at(turned.sheet, row, column)).text and not label.is_key
    ]
    grids = []
    for part, titles in _under_titles(block):
        nearest, *further = (as_context(parse_label(text)) for text in [*titles, sheet_title])
        context = merged([nearest, *(label for label in further if not label.is_key)])
        turned = _with_late_headings(part.turned if is_down else part)
        lines = read_headings(turned.turned, 2)
        labels = [_in_context(label, context) for label in lines.labels]
        words = tuple(text.lower() for text in dict.fromkeys([*titles, *corner, *spanning]) if text)
        grids.append(
            Grid(
                turned,
                block,
                read_headings(turned, 0),
                replace(lines, labels=labels),
                words,
                is_unsure,
            )
        )
    return [grid for grid in grids if grid.block.rows and grid.block.columns]


def _in_context(label: Label, context: Label) -> Label:
    if context.kind in ACROSS or (label.is_key and context.is_key):
        context = Label(context.text, axis=context.axis if context.kind not in ACROSS else None)
    if context.kind is Kind.BUTTOCK and label.axis == 1:
        context = replace(context, kind=None)
    if context.kind is Kind.SUM:
        return replace(label, kind=Kind.SUM)
    if context.kind is Kind.DIAGONAL and label.kind is None:
        context = replace(context, axis=None)
    both = merged([label, context])
    return replace(both, text=both.text if context.is_key else label.text)


def _framings(block: Block) -> list[Block]:
    """Where no words say so, the first row and column may be headings or not. Likeliest first."""
    values = block.values
    tops = [False] if _is_headed(block) or len(block.rows) < 3 else [True, False]
    lefts = [False] if _is_headed(block.turned) or len(block.columns) < 3 else [True, False]
    if not _is_scale(values[:, len(lefts) - 1 :]):
        tops.reverse()
    if not _is_scale(values[len(tops) - 1 :].T):
        lefts.reverse()
    return [
        replace(
            block,
            heads=block.heads + block.rows[:top],
            rows=block.rows[top:],
            leads=block.leads + block.columns[:left],
            columns=block.columns[left:],
        )
        for top in tops
        for left in lefts
    ]


def _is_headed(block: Block) -> bool:
    filled = block.sheet.is_filled[np.ix_(block.heads, block.columns)]
    return bool((2 * filled.sum(axis=1) >= len(block.columns)).any())


def _is_scale(values: Floats) -> bool:
    """Whether the first row gives positions, and does not carry on from the rows beneath it."""
    if len(values) < 3 or not runs_one_way(values[0]):
        return False
    first, second, third = np.nan_to_num(values[:3])
    return (
        is_regular(first)
        or np.abs(first - 2 * second + third).max() > np.nanmax(values[1:], initial=0) / 2
    )


def _with_spanning_titles(block: Block) -> Block:
    """Titles that start over the numbers, as `Heights` does over its group, are headings too."""
    top = min(block.heads + block.rows)
    spanning = []
    for row in reversed([row for row in block.titles if row < top][-2:]):
        is_over = block.sheet.is_word[row, block.columns].any()
        is_particulars = any(has_word(PARTICULAR, text) for text in block.texts(row))
        if not (is_over and block.heads) or is_particulars or top - row > 2:
            break
        spanning.append(top := row)
    titles = tuple(row for row in block.titles if row not in spanning)
    return replace(block, heads=sorted(spanning + block.heads), titles=titles)


def _under_titles(block: Block) -> Iterator[tuple[Block, list[str]]]:
    """The rows under each title, and the titles that hold there, the nearest first."""
    above = [row for row in block.titles if row < block.rows[0]][-3:]
    titles = [" ".join(block.texts(row)) for row in reversed(above)]
    inner = [row for row in block.titles if block.rows[0] < row < block.rows[-1]]
    group = np.searchsorted(inner, block.rows)
    for index in range(len(inner) + 1):
        if index and (title := " ".join(block.texts(inner[index - 1]))):
            # `Buttocks` under `Heights` are still heights, but no longer `Waterlines`.
            is_major = (
                parse_label(title).axis is not None or parse_label(title).kind is Kind.DIAGONAL
            )
            titles = [title, *(t for t in titles if not is_major and not parse_label(t).kind)]
        if rows := np.array(block.rows)[group == index].tolist():
            yield replace(block, rows=rows), titles


def _with_late_headings(block: Block) -> Block:
    """A row of positions may stand anywhere among the lines, and a line among the headings."""
    heads: list[int] = []
    rows: list[int] = []
    for row in sorted(block.heads + block.rows):
        title = merged(label_at(block.sheet, row, column) for column in reversed(block.leads))
        is_plain = not (
            title.name or title.is_key or np.isfinite(block.sheet.values[row, block.leads]).any()
        )
        is_scale = is_plain and (title.axis == 0 or (title.kind in ACROSS and title.axis is None))
        is_height = (
            is_plain and title.axis == 2 and title.kind is None and row > block.heads[0]
            if block.heads
            else False
        )
        is_height = is_height and len(block.rows) == 1
        (heads if is_scale or (row in block.heads and not is_height) else rows).append(row)
    return replace(block, heads=heads, rows=rows)


def _ways(block: Block, reading: Reading) -> list[bool]:
    """Whether the stations run down the page, the likelier answer first."""
    if reading.stations_run:
        return [reading.stations_run == "down"]
    if (is_down := by_words(block)) is not None:
        return [is_down]
    is_down = _runs_down(block)
    return [True, False] if is_down in (True, None) else [False, True]


def _fits_lists(block: Block, is_down: bool, reading: Reading) -> bool:
    block = _without_sums(block)
    counts = (len(block.rows), len(block.columns))[:: 1 if is_down else -1]
    lists = (reading.stations, reading.waterlines)
    return all(given is None or len(given) == n for given, n in zip(lists, counts, strict=True))


def _runs_down(block: Block) -> bool | None:
    """By the words in the headings, by the shape of the numbers, or by their extent."""
    if (is_down := by_words(block)) is not None:
        return is_down
    if not (breadths := np.abs(np.nan_to_num(_without_sums(block).values))).size:
        return None
    breadths = np.minimum(breadths, np.percentile(breadths, 95))
    down, across = (taper(breadths.mean(axis=side)) for side in (1, 0))
    if abs(down - across) > CLEAR_TAPER:
        return down > across
    down, across = (_extent(side) for side in (block.turned, block))
    # A hull's depth is of the order of its half beam, and its length is not.
    is_deep = [0.3 < extent / (breadths.max() or 1) < 3.5 for extent in (down, across)]
    if is_deep[0] != is_deep[1] and down and across:
        return is_deep[1]
    if max(down, across) > 1.5 * min(down, across) > 0:
        return down > across
    corner = merged(label_at(block.sheet, r, c) for r in block.heads for c in block.leads)
    if corner.kind in ACROSS or corner.axis == 0:
        return True
    return False if corner.kind is Kind.WATERLINE or corner.axis == 2 else None


def _without_sums(block: Block) -> Block:
    def kept(side: Block) -> list[int]:
        kinds = {c: [label_at(side.sheet, r, c).kind for r in side.heads] for c in side.columns}
        return [column for column in kinds if Kind.SUM not in kinds[column]]

    return replace(block, rows=kept(block.turned), columns=kept(block))


def by_words(block: Block) -> bool | None:
    down = _votes(block.turned) - _votes(block)
    if (
        abs(down) in (1, 2)
        and (breadths := np.abs(np.nan_to_num(_without_sums(block).values))).size
    ):
        # A stray word or two does not turn a table whose numbers clearly taper the other way.
        lead = taper(breadths.mean(axis=1)) - taper(breadths.mean(axis=0))
        is_numbers = not block.sheet.is_word[np.ix_(block.heads[-1:], block.columns)].all()
        down *= not (is_numbers and lead * down < 0 and abs(lead) > 3 * CLEAR_TAPER)
    return down > 0 if down else None


def _votes(block: Block) -> int:
    """How many more of the headings speak of stations than of lines along the hull."""
    labels = [label_at(block.sheet, row, column) for row in block.heads for column in block.columns]
    labels = [label for label in labels if label.is_key or (not label.name and label.axis != 1)]
    return sum((label.kind in ACROSS) - (label.kind in ALONG) for label in labels) + sum(
        (label.axis == 0) - (label.axis == 2) for label in labels if label.kind is None
    )


def taper(breadths: Floats) -> float:
    return float(1 - max(breadths[0], breadths[-1]) / breadths.max()) if breadths.any() else 0.0


def _extent(block: Block) -> float:
    rows = block.sheet.values[np.ix_(block.heads, block.columns)]
    return max(
        (float(np.ptp(row[np.isfinite(row)])) for row in rows if np.isfinite(row).any()),
        default=0.0,
    )
