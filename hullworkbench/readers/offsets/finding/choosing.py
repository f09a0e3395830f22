"""Of all that the sheets may be taken for, the one table of offsets, or a question."""

from dataclasses import dataclass, field, replace

import numpy as np

from ....errors import InputError
from ....nurbs.arrays import Mask
from ...sheet import Sheet
from ..reading import CHOICES, Reading
from ..understanding.judging import zigzags
from ..words.labels import ACROSS, Kind
from ..words.remarks import Remarks
from .blocks import Block, find_blocks
from .grids import CLEAR_TAPER, by_words, grids_in, taper
from .joining import Loft, join
from .points import PointList, find_points, refuse_two_columns
from .profiles import Profile, profile_in_text, profiles_in
from .sections import SectionList, find_sections

#: What a block's numbers count for if it lacks headings, and if it is plainly something else.
UNHEADED, UNLIKELY = 0.25, 0.02
#: Another table of this share of the best one's weight could be the one that is meant.
RIVAL = 0.3
_BLOCKS_JUDGED_TOGETHER = 12
#: A list of more numbers than this that fills its sheet is not searched for grids as well.
_LONG_LIST = 3000


@dataclass(frozen=True, eq=False)
class Proposal:
    table: Loft | PointList | SectionList
    #: Its cells on each sheet, by title.
    areas: dict[str, Mask]
    #: How many numbers it explains, and how likely it is to be offsets.
    size: int
    likelihood: float = 1.0
    profiles: list[Profile] = field(default_factory=list)

    @property
    def weight(self) -> float:
        return self.size * self.likelihood

    def ranges(self, sheets: dict[str, Sheet]) -> str:
        names = {
            title: sheets[title].range_name(*np.nonzero(area)) for title, area in self.areas.items()
        }
        return " and ".join(
            f"{name} of '{title}'" if len(sheets) > 1 else name for title, name in names.items()
        )


def choose(name: str, sheets: dict[str, Sheet], reading: Reading) -> Proposal:
    wanted = _wanted(name, sheets, reading)
    if window := reading.window():
        proposals = _in_window(wanted, window, reading)
    else:
        proposals = _proposals(wanted, reading)
    if not proposals or (proposals[0].likelihood < 1 and not window):
        for sheet in wanted.values() if len(wanted) == 1 else ():
            refuse_two_columns(sheet)
    if not proposals:
        raise InputError(
            f"{name}: no table of offsets was found{f' in {reading.cell_range}' * bool(window)}. "
            "Give rows of x, y, z, or half breadths with the stations down one side and the "
            "waterlines along the other."
        )
    best, *others = proposals
    rivals = [
        other
        for other in others
        if (other.likelihood >= best.likelihood and other.weight >= RIVAL * best.weight)
        or _may_continue(other, best)
        if not any(
            (area & best.areas[t]).any() for t, area in other.areas.items() if t in best.areas
        )
    ]
    if rivals:
        raise _which(name, [best, *rivals], sheets)
    return best


def _may_continue(other: Proposal, best: Proposal) -> bool:
    """A block without usable headings, in the table's own columns, may be the rest of it."""
    if not (isinstance(other.table, Loft) and isinstance(best.table, Loft)):
        return False
    block, labels = other.table.grids[0].source, [line.label for line in other.table.lines]
    is_plain = not any(label.kind is Kind.SUM or label.name for label in labels)
    is_beneath = any(
        grid.source.sheet is block.sheet and grid.source.columns[-1] == block.columns[-1]
        for grid in best.table.grids
    )
    is_large = block.values.size >= RIVAL * best.size
    return is_plain and is_beneath and is_large and not zigzags(block.values)


def _wanted(name: str, sheets: dict[str, Sheet], reading: Reading) -> dict[str, Sheet]:
    if reading.sheet is not None and "" not in sheets:
        if reading.sheet not in sheets:
            raise InputError(f"{name} has no sheet '{reading.sheet}', only {', '.join(sheets)}.")
        sheets = {reading.sheet: sheets[reading.sheet]}
    elif not all(sheet.is_hidden for sheet in sheets.values() if np.isfinite(sheet.values).any()):
        sheets = {title: sheet for title, sheet in sheets.items() if not sheet.is_hidden}
    if not (sheets := {title: sheet for title, sheet in sheets.items() if sheet.is_filled.any()}):
        raise InputError(f"{name} is empty.")
    return sheets


def _which(name: str, tables: list[Proposal], sheets: dict[str, Sheet]) -> InputError:
    titles = [title for title in sheets if any(title in table.areas for table in tables)]
    if len(titles) > 1:
        return InputError(
            f"{name} has tables on the sheets {' and '.join(titles)}. Name one (--sheet)."
        )
    sheet = sheets[titles[0]]
    corners = sorted(
        (np.argwhere(table.areas[titles[0]]) for table in tables), key=lambda at: at[0].tolist()
    )
    ranges = " and ".join(sheet.range_name(*cells.T) for cells in corners)
    return InputError(
        f"{sheet.name} has tables of offsets in {ranges}, which differ. Name one (--range)."
    )


def _in_window(
    sheets: dict[str, Sheet], window: tuple[slice, slice], reading: Reading
) -> list[Proposal]:
    """A range may leave out the row and column of headings. They are then looked for beside it."""
    rows, columns = window
    up, left = (slice(max(side.start - 1, 0), side.stop) for side in window)
    found = []
    for area in ((rows, columns), (up, columns), (rows, left), (up, left)):
        found.append(
            _proposals({title: _only(sheet, *area) for title, sheet in sheets.items()}, reading)
        )
        if found[-1] and found[-1][0].likelihood == 1:
            return found[-1]
    return found[0]


def _only(sheet: Sheet, rows: slice, columns: slice) -> Sheet:
    """The sheet with nothing on it but a range, and the titles right above that."""
    kept = np.zeros_like(sheet.is_filled)
    kept[rows, columns] = True
    for row in range(min(rows.start, len(kept)) - 1, -1, -1)[:3]:
        if np.isfinite(sheet.values[row, columns]).any():
            break
        kept[row, columns] = True
    return replace(sheet, texts=np.where(kept, np.array(sheet.texts, object), "").tolist())


def _proposals(sheets: dict[str, Sheet], reading: Reading) -> list[Proposal]:
    """The weightiest first."""
    lists, blocks, profiles = [], [], []
    for title, sheet in sheets.items():
        numbers = np.isfinite(sheet.values)
        profiles += profile_in_text(sheet)
        found = [table for table in (find_points(sheet), find_sections(sheet)) if table]
        lists += [Proposal(t, {title: t.area}, int((t.area & numbers).sum())) for t in found]
        is_long_list = any(
            one.size > max(0.98 * numbers.sum(), _LONG_LIST) for one in lists if title in one.areas
        )
        for block in () if is_long_list else find_blocks(sheet):
            if own := profiles_in(block, title):
                profiles += own
            elif len(block.rows) * len(block.columns) > 2:
                blocks.append((block, title))
    proposals = [_of_loft(loft, sheets, reading) for loft in _lofts(blocks, reading)]
    proposals += filter(_has_breadth, lists)
    proposals = [replace(one, profiles=profiles) for one in proposals if one.size > 5]
    return sorted(proposals, key=lambda proposal: -proposal.weight)


def _lofts(blocks: list[tuple[Block, str]], reading: Reading) -> list[Loft]:
    """Half a hull tapers one way only, so blocks that no word turns are judged together too."""

    def joined(way: str | None) -> list[Loft]:
        grids = [
            grids_in(
                block, title, replace(reading, stations_run=way) if way and is_open else reading
            )
            for (block, title), is_open in zip(blocks, unturned, strict=True)
        ]
        alone = [join([some])[0] for some in grids if some]
        likely = [loft.grids for loft in alone if _likelihood(loft) > UNLIKELY]
        return join(likely) + [loft for loft in alone if loft.grids not in likely]

    def merit(lofts: list[Loft]) -> tuple[int, float]:
        loft = max(lofts, key=lambda loft: sum(grid.values.size for grid in loft.grids))
        values = np.abs(np.nan_to_num([line.values(loft.stations) for line in loft.lines]))
        lead = taper(values.mean(axis=0)) - taper(values.mean(axis=1))
        return len(loft.grids), lead if len({grid.source for grid in loft.grids}) > 1 else 0.0

    unturned = [by_words(block) is None and min(block.values.shape) > 1 for block, _ in blocks]
    lofts = joined(None)
    if reading.stations_run or not lofts or not 1 < sum(unturned) <= _BLOCKS_JUDGED_TOGETHER:
        return lofts
    best = max(filter(None, map(joined, CHOICES["stations_run"])), key=merit, default=lofts)
    is_better = merit(best) > merit(lofts) and merit(best)[1] > CLEAR_TAPER
    return best if is_better else lofts


def _has_breadth(proposal: Proposal) -> bool:
    """A short list on the centreplane is a profile."""
    table = proposal.table
    if not isinstance(table, PointList) or (
        proposal.size > np.isfinite(table.sheet.values).sum() / 2 and "" in proposal.areas
    ):
        return True
    return bool(table.sheet.values[table.whole_rows, table.columns[1]].any())


def _of_loft(loft: Loft, sheets: dict[str, Sheet], reading: Reading) -> Proposal:
    areas: dict[str, Mask] = {}
    for block in (grid.source for grid in loft.grids):
        title = next(title for title, sheet in sheets.items() if sheet.name == block.sheet.name)
        area = areas.setdefault(title, np.zeros_like(block.sheet.is_filled))
        area[np.ix_(block.heads + block.rows, block.leads + block.columns)] = True
    size = sum((area & np.isfinite(sheets[title].values)).sum() for title, area in areas.items())
    likelihood = _likelihood(loft)
    is_headed = (reading.stations or reading.station_spacing or _placed_stations(loft) >= 2) and (
        reading.waterlines or reading.waterline_spacing or _placed_lines(loft) >= 2
    )
    # A heading that stands twice speaks for a list of points, where that fits as well.
    return Proposal(
        loft,
        areas,
        int(size) // (1 + bool(loft.twins)),
        min(likelihood, 1 if is_headed and len(loft.twins) < 0.1 * size else UNHEADED),
    )


def _placed_stations(loft: Loft) -> int:
    is_run = any(line.label.axis == 0 for line in loft.lines)
    labels = (station.label for station in loft.stations)
    return sum(
        a.kind is not Kind.SUM
        and (a.has_figure or is_run or (a.kind in ACROSS and a.kind is not Kind.END))
        for a in labels
    )


def _placed_lines(loft: Loft) -> int:
    return sum(line.label.is_key and line.label.kind not in ACROSS for line in loft.lines)


def _likelihood(loft: Loft) -> float:
    """Lists repeat their stations, and sums say so or go up and down by turns."""
    lines = [line for line in loft.lines if line.label.kind is not Kind.SUM]
    stations = [station for station in loft.stations if station.label.kind is not Kind.SUM]
    if (
        not lines
        or not stations
        or len(loft.twins) > 0.6 * sum(grid.values.size for grid in loft.grids)
    ):
        return UNLIKELY
    level = [
        line
        for line in lines
        if line.label.kind in (None, Kind.WATERLINE) and line.label.has_figure
    ]
    values = np.array([line.values(stations) for line in level if line.label.axis in (None, 1)])
    return (
        UNLIKELY
        if len(values) and any(zigzags(row[None]) for row in values[[len(values) // 2]])
        else 1.0
    )


def remarks_round(
    name: str, chosen: Proposal, sheets: dict[str, Sheet], reading: Reading
) -> Remarks:
    """All the words outside the table: its own titles first, and other sheets last."""
    own = (
        [t for grid in chosen.table.grids for t in grid.titles]
        if isinstance(chosen.table, Loft)
        else []
    )
    near, far = [], []
    for title, sheet in sheets.items():
        if title in chosen.areas:
            near += _lines(sheet, sheet.is_filled & ~chosen.areas[title])
        elif not sheet.is_hidden:
            far += _lines(sheet, sheet.is_filled)
    mark = sheets[next(iter(chosen.areas))].decimal_mark
    return Remarks(name, (tuple(own), tuple(near), tuple(far)), mark, "," in (reading.units or ""))


def _lines(sheet: Sheet, wanted: Mask) -> list[str]:
    """Rows of words and their figures. A row of names over a row of figures is read downwards."""
    lines, is_number = [], np.isfinite(sheet.values) & wanted
    for row in np.flatnonzero((wanted & sheet.is_word).any(axis=1))[:2000].tolist():
        columns = np.flatnonzero(wanted[row])
        texts, below = sheet.texts[row], is_number[row + 1 : row + 3, columns]
        if (
            not is_number[row].any()
            and len(columns) > 1
            and len(below)
            and below[0].all()
            and not below[1:].all(axis=1).any()
        ):
            lines += [f"{texts[column]}\t{sheet.texts[row + 1][column]}" for column in columns]
        elif (
            not np.lib.stride_tricks.sliding_window_view(np.append(is_number[row], [False] * 2), 3)
            .all(axis=1)
            .any()
        ):
            # The cells of a remark that was typed with commas in it belong together again.
            lines.append("\t".join(texts[column] for column in columns))
    return [line.lower() for line in lines]
