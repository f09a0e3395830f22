"""One label for each column of a block, from all the rows that head it."""

import itertools
import re
from dataclasses import dataclass, replace

import numpy as np

from ....nurbs.arrays import Floats
from ..words import vocabulary as words
from ..words.labels import ACROSS, Kind, Label, merged, numeric_label, parse_label
from ..words.lengths import Length
from ..words.vocabulary import has_word, unit_in_heading
from .blocks import Block, label_at, runs_one_way

_POSITION = r"x|z|spacing|pos\w*|dist\w*|loc\w*|heights?|from|above|below|length|dra(?:f|ugh)t"


@dataclass(frozen=True)
class Headings:
    labels: list[Label]
    #: The row from which the positions or numbers were taken, if any.
    row: int | None


def is_numbering(values: Floats) -> bool:
    """Whether the values count in ones, with halves and quarters between some."""
    values = values[np.isfinite(values)]
    steps = np.diff(np.unique(values))
    return len(steps) > 0 and steps.max() == 1 and not (values * 8 % 1).any()


def read_headings(block: Block, axis: int) -> Headings:
    """`axis` is 0 if the columns are stations, and 2 if they are lines along the hull."""
    sheet, columns = block.sheet, block.columns
    numbers = np.isfinite(sheet.values[np.ix_(block.heads, columns)]).sum(axis=1)
    titles = {
        row: _title(block, row, axis) for row, n in zip(block.heads, numbers, strict=True) if n
    }
    titles = {row: title for row, title in titles.items() if title.kind is not Kind.SUM}

    def rank(row: int) -> tuple[bool, ...]:
        values, title = sheet.values[row, columns], titles[row]
        is_share = has_word("%|per ?cent|fraction|[xz] ?/ ?[ltd]\\w*", title.text)
        is_full = 2 * np.isfinite(values).sum() >= numbers.max()
        return (
            is_full,
            runs_one_way(values, 0.7),
            not is_share,
            _is_position(title),
            not is_numbering(values),
        )

    placing = max(reversed(titles), key=rank, default=None)
    counting = next((r for r in titles if r != placing and _counts(block, r, titles[r])), None)
    is_numbered = counting is not None or any(
        sum(label_at(sheet, row, column).is_key for column in columns) > len(columns) / 2
        for row in block.heads
        if row != placing
    )
    filled = sheet.is_filled[np.ix_(block.heads, columns)].sum(axis=1)
    nearest = block.heads[int(filled.argmax())] if block.heads else -1
    rows: list[list[Label]] = []
    for row in block.heads:
        labels = [label_at(sheet, row, column) for column in columns]
        if row in (placing, counting):
            is_position = row == placing and (
                _is_position(titles[row])
                or (is_numbered and not is_numbering(sheet.values[row, columns]))
            )  # fmt: skip
            labels = [
                _in_row(label, is_position)
                if label.text
                else _from_number(block, row, column, titles[row], is_position)
                for label, column in zip(labels, columns, strict=True)
            ]
        elif row < nearest and not all(label.is_key for label in labels):
            beneath = [label_at(sheet, nearest, column) for column in columns]
            spanned = _spanned(labels, [sheet.texts[nearest][column] for column in columns])
            # The name of one line does not spread over the name of another.
            labels = [
                own if title.is_key and (own.text or under.is_key) else title
                for own, title, under in zip(labels, spanned, beneath, strict=True)
            ]
        else:
            # Under `Station`, a plain `A` or `St 3` is a station too.
            kind = _title(block, row, axis).kind
            labels = [_of_kind(label, kind) for label in labels]
        rows.insert(0 if row <= nearest else len(rows), labels)
    labels = [merged(row[index] for row in rows) for index in range(len(columns))]
    return Headings(
        _with_minus_signs(labels),
        placing if placing is not None else (nearest if block.heads else None),
    )


def as_context(label: Label) -> Label:
    """What a title says of everything under it. Its units are left to the remarks."""
    if has_word(words.SPACING, label.text) or (label.has_figure and has_word("is|are", label.text)):
        # A remark on where some lines lie does not make those under it such lines.
        return Label(label.text, axis=1 if label.axis == 1 else None)
    is_plain = label.is_key or (not label.name and not label.has_figure)
    if is_plain and not (label.axis == 1 and label.kind in ACROSS):
        return replace(label, unit=None)
    is_sum = label.kind is Kind.SUM and not has_word(f"offsets?|{words.QUANTITIES[1]}", label.text)
    kind = label.kind if is_sum or label.kind in (Kind.DIAGONAL, Kind.BUTTOCK) else None
    axis = label.axis if label.axis != 0 and len(label.name.split()) < 6 else None
    return Label(label.text, kind, axis, origin=label.origin, is_down=label.is_down)


def _title(block: Block, row: int, axis: int) -> Label:
    """What the corner says of this row. Its other words belong to the columns beneath."""
    texts = [block.sheet.texts[row][c] for c in block.leads if block.sheet.is_word[row, c]]
    halves = [
        half
        for text in texts
        for half in re.split(r"[\\|\n]|(?<!\bw)/(?! ?[ltdb2]\w?\w?\b)", text, flags=re.I)
    ]
    labels = [parse_label(half.strip()) for half in halves]
    kinds = ACROSS if axis == 0 else (Kind.WATERLINE, Kind.BUTTOCK, Kind.DIAGONAL)
    others = (Kind.WATERLINE,) if axis == 0 else ACROSS
    own = [
        label
        for label in labels
        if label.kind in (*kinds, Kind.SUM)
        or (label.kind not in others and label.axis == axis)
        or (label.unit and not (label.kind or label.name or label.axis is not None))
    ]  # fmt: skip
    if own and all(label.kind is None and label.axis is None for label in own):
        # A unit alone is that of the column beneath, if this row merely counts.
        own *= len(own) == len(labels) and not is_numbering(block.sheet.values[row, block.columns])
    return merged(reversed(own))


def _is_position(title: Label) -> bool:
    return has_word(_POSITION, title.text) or unit_in_heading(title.text) is not None


def _counts(block: Block, row: int, title: Label) -> bool:
    values = block.sheet.values[row, block.columns]
    return not _is_position(title) and (title.kind is not None or is_numbering(values))


def _from_number(block: Block, row: int, column: int, title: Label, is_position: bool) -> Label:
    sheet = block.sheet
    unit = sheet.unit_of(row, column) or (title.unit if is_position else None)
    if is_position and has_word("%|per ?cent", title.text):
        unit = "per cent"
    label = numeric_label(sheet.texts[row][column], sheet.values[row, column], unit, is_position)
    return replace(label, kind=title.kind, origin=title.origin) if label.text else label


def _in_row(label: Label, is_position: bool) -> Label:
    """Among positions, the figure of `0 (AP)` is one too."""
    if is_position and label.number is not None and not label.position:
        return replace(label, number=None, position=Length(label.number))
    return label


def _of_kind(label: Label, kind: Kind | None) -> Label:
    is_bare = label.text and label.kind is None and len(label.name) <= 1 and label.axis is None
    return (
        replace(label, kind=kind) if is_bare and not label.unit and kind is not Kind.SUM else label
    )


def _spanned(titles: list[Label], beneath: list[str]) -> list[Label]:
    """A title holds until the next one. Typed in the middle of its group, it holds both ways."""
    starts = [index for index, title in enumerate(titles) if title.text]
    spanning = [as_context(titles[start]) for start in starts]
    if starts and starts[0] > 0 and not any(title.is_key for title in spanning):
        middles, starts = starts, [0]
        for middle, following in itertools.pairwise(middles):
            between = range(middle + 1, following + 1)
            again = (i for i in between if beneath[i] in beneath[starts[-1] : i])
            starts.append(next(again, min(max(2 * middle + 1 - starts[-1], middle + 1), following)))
    group = np.searchsorted(starts, np.arange(len(titles)), "right")
    return [spanning[index - 1] if index else Label() for index in group]


def _with_minus_signs(labels: list[Label]) -> list[Label]:
    """The hyphen of `WL-1` is a minus sign only where `WL1` or `WL+1` stands beside it."""
    plain = {label.kind for label in labels if label.number and not label.has_hyphen}
    return [
        replace(label, number=-label.number, has_hyphen=False)
        if label.has_hyphen and label.number and label.kind in plain
        else label
        for label in labels
    ]
