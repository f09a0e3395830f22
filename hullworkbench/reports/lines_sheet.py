"""A lines plan on a sheet of paper, to scale, with a frame and a title block.

Places on the sheet are in millimetres from its lower left corner.
"""

import math
from dataclasses import dataclass, replace

import numpy as np

from ..errors import InputError
from ..hull.lines.plan import Lines
from ..nurbs.arrays import Floats
from ..units import FOOT, MM, M, feet_and_inches, is_imperial, rough_metres
from .layers import Label, Layer
from .lines_plan import draw_views
from .title_block import BLOCK_HEIGHT, BLOCK_WIDTH, MARGIN, SHEETS, Entry, draw_frame, half_width

#: Those on a scale rule: how many times the hull is larger than its drawing.
_METRIC = (
    *(0.1, 0.2, 0.5, 1, 2, 2.5, 4, 5, 7.5, 10, 12.5, 15, 20, 25, 30, 40, 50, 75, 100, 125),
    *(150, 200, 250, 300, 400, 500, 750, 1000, 1250, 1500, 2000, 2500, 5000, 10000),
)
_IMPERIAL = (
    *(0.125, 0.25, 0.5, 1, 2, 4, 6, 8, 12, 16, 24, 32, 48, 64, 96, 128, 192, 240, 384, 480),
    *(600, 768, 1200, 2400, 4800, 9600),
)
#: The body plan is drawn at most this many times as large as the other views.
_MOST_ZOOM = 3
#: Between the views and the frame.
_CLEARANCE = 4.0


@dataclass(frozen=True, eq=False)
class LinesSheet:
    layers: dict[str, Layer]
    #: How many times the hull is larger than its profile and plan, and than its body plan.
    ratio: float
    body_ratio: float


def round_ratios() -> tuple[float, ...]:
    return _IMPERIAL if is_imperial() else _METRIC


def scale_name(ratio: float) -> str:
    return f"1:{ratio:g}" if ratio >= 1 else f"{1 / ratio:g}:1"


def draw_sheet(lines: Lines, sheet: str, ratio: float | None, hull: str, date: str) -> LinesSheet:
    """With no ratio, at the largest round scale that fits."""
    chosen = ratio or _largest_that_fits(lines, sheet)
    larger = [own for own in round_ratios() if chosen / _MOST_ZOOM <= own < chosen]
    for body_ratio in [*larger, chosen]:
        if layers := _placed_views(lines, sheet, chosen, body_ratio):
            break
    else:
        raise InputError(
            f"At the scale {scale_name(chosen)}, the lines do not fit on {sheet}. Choose "
            f"{scale_name(_largest_that_fits(lines, sheet))} or smaller, or a larger sheet."
        )
    facts = {
        "Hull": hull,
        "Scale": _scale_in_words(chosen),
        "Body plan scale": _scale_in_words(body_ratio),
        "Units": "feet and inches" if is_imperial() else "metres",
        "Accuracy": f"within {MM(lines.error).up:.2g}",
        "Date": date,
    }
    layers |= draw_frame(sheet, facts)
    layers["Notes"] = _notes(lines, sheet, chosen)
    return LinesSheet(layers, chosen, body_ratio)


def draw_empty_sheet(sheet: str, hull: str) -> dict[str, Layer]:
    """In place of lines that are no longer those of the hull."""
    middle = np.array(SHEETS[sheet]) / 2
    size = middle[0] / 16
    advice = "Correct the object that is marked in the tree, and recompute."
    words = [Label("OUT OF DATE", middle, size), Label(advice, middle - [0, 1.5 * size], size / 3)]
    return {**draw_frame(sheet, {"Hull": hull}), "Warning": Layer("red", labels=words)}


def _largest_that_fits(lines: Lines, sheet: str) -> float:
    for ratio in round_ratios():
        if _placed_views(lines, sheet, ratio, ratio):
            return ratio
    raise InputError(f"The lines fit on {sheet} at no usual scale. Check the hull's size.")


def _placed_views(lines: Lines, sheet: str, ratio: float, body_ratio: float) -> dict[str, Layer]:
    """The three views, in the middle of the room above the title block; none if they do not fit."""
    size = np.array(SHEETS[sheet])
    low, high = MARGIN + _CLEARANCE + np.array([0, BLOCK_HEIGHT]), size - MARGIN - _CLEARANCE
    if (lines.high - lines.low)[0] / ratio > (high - low)[0]:
        return {}
    letters = ratio * (1.6 if size[0] < 500 else 2.5 if size[0] < 1000 else 3.5)
    layers, heights = draw_views(lines, letters, ratio / body_ratio)
    captions = (
        f"BODY PLAN, {scale_name(body_ratio)} (aft on the left, fore on the right)",
        f"PROFILE, {scale_name(ratio)}",
        f"HALF-BREADTH PLAN, {scale_name(ratio)}",
    )
    layers["Text"].labels += [
        Label(caption, np.array([0, height + 0.5 * letters]), 1.4 * letters)
        for caption, height in zip(captions, heights, strict=True)
    ]
    least, most = _extent(layers) / ratio
    if (most - least > high - low).any():
        return {}
    shift = (low + high - least - most) / 2
    return {
        name: replace(
            layer,
            width=layer.width * (1 if size[0] < 500 else 1.5),
            lines=[line / ratio + shift for line in layer.lines],
            labels=[
                Label(label.text, label.at / ratio + shift, label.height / ratio)
                for label in layer.labels
            ],
        )
        for name, layer in layers.items()
    }


def _extent(layers: dict[str, Layer]) -> Floats:
    corners = [
        label.at + np.outer([-1, 1], [half_width(label.text, label.height), label.height])
        for layer in layers.values()
        for label in layer.labels
    ]
    points = np.concatenate(corners + [line for layer in layers.values() for line in layer.lines])
    return np.array([points.min(axis=0), points.max(axis=0)])


def _scale_in_words(ratio: float) -> str:
    is_architects = is_imperial() and ratio > 1 and 192 % ratio == 0
    return scale_name(ratio) + f" ({feet_and_inches(FOOT / ratio)} = 1')" * is_architects


def _notes(lines: Lines, sheet: str, ratio: float) -> Layer:
    """The main dimensions, and a bar by which to tell whether a print is true to scale."""
    left, top = MARGIN + 6, MARGIN + BLOCK_HEIGHT
    length, half_beam, depth = lines.high - lines.low
    written = feet_and_inches if is_imperial() else rough_metres
    sizes = {"Length overall": length, "Greatest beam": 2 * half_beam, "Greatest depth": depth}
    notes = Layer("black", 0.6)
    for row, (name, size) in enumerate(sizes.items(), 1):
        notes.labels.append(Entry.starting(name, left, top - 5 * row, 2.2))
        notes.labels.append(Entry.starting(written(size), left + 30, top - 5 * row, 2.2))
    room = min(SHEETS[sheet][0] - 2 * MARGIN - BLOCK_WIDTH - 20, 150)
    longest = M.of(room * ratio / 5)
    decade = 10 ** math.floor(math.log10(longest))
    step = max(decade * factor for factor in (1, 2, 5) if decade * factor <= longest * (1 + 1e-9))
    ticks, foot = left + np.arange(6) * step * M.size / ratio, MARGIN + 9
    notes.lines.append(np.array([[ticks[0], foot], [ticks[-1], foot]]))
    for count, x in enumerate(ticks):
        notes.lines.append(np.array([[x, foot], [x, foot + 2]]))
        figure = f"{count * step:g}" + f" {M.name}" * (count == 5)
        notes.labels.append(Label(figure, np.array([x, foot - 3]), 1.8))
    return notes
