"""Sheets of paper, with their frame and title block."""

from dataclasses import dataclass
from unicodedata import east_asian_width

import numpy as np

from ..nurbs.arrays import Floats
from .layers import Label, Layer

#: Width and height, in millimetres.
SHEETS = {
    "A0": (1189.0, 841.0),
    "A1": (841.0, 594.0),
    "A2": (594.0, 420.0),
    "A3": (420.0, 297.0),
    "A4": (297.0, 210.0),
    "ANSI A": (279.4, 215.9),
    "ANSI B": (431.8, 279.4),
    "ANSI C": (558.8, 431.8),
    "ANSI D": (863.6, 558.8),
    "ANSI E": (1117.6, 863.6),
}
MARGIN, BLOCK_WIDTH, BLOCK_HEIGHT = 10.0, 180.0, 36.0
#: The cells of two rows, with their widths.
_FACTS = {"Scale": 35, "Body plan scale": 35, "Units": 32, "Accuracy": 36, "Sheet": 17, "Date": 25}
_SIGNATURES = {"Yard or owner": 70, "Drawn by": 32, "Checked by": 36, "Number": 27, "Revision": 15}
#: From the top down: each row's height, the height of its letters, and its cells.
_ROWS = ((14, 4.5, {"Hull": 138, "Drawing": 42}), (11, 2.5, _FACTS), (11, 2.5, _SIGNATURES))
#: The cells that are the user's to fill in, and what they hold until then.
OWN_FIELDS = {"Drawing": "Lines plan", **dict.fromkeys(_SIGNATURES, "-")}


@dataclass(frozen=True, eq=False)
class Entry(Label):
    """Words that start at a place. Their middle is only an estimate."""

    left: float
    #: Its name, if the user may change it.
    field: str = ""

    @classmethod
    def starting(cls, text: str, left: float, y: float, height: float, field: str = "") -> "Entry":
        return cls(text, np.array([left + half_width(text, height), y]), height, left, field)


def half_width(text: str, height: float) -> float:
    """Roughly, since the font is the viewer's."""
    widths = (1.4 if east_asian_width(c) in "WF" else 1 if c.isupper() else 0.8 for c in text)
    return sum(widths) * height / 2


def draw_frame(sheet: str, facts: dict[str, str]) -> dict[str, Layer]:
    width, height = SHEETS[sheet]
    left, top = width - MARGIN - BLOCK_WIDTH, MARGIN + BLOCK_HEIGHT
    frame, block = Layer("black", 1.5), Layer("black", 0.6)
    frame.lines.append(_box(MARGIN, MARGIN, width - 2 * MARGIN, height - 2 * MARGIN))
    frame.lines.append(_box(left, MARGIN, BLOCK_WIDTH, BLOCK_HEIGHT))
    texts = {**OWN_FIELDS, **facts, "Sheet": sheet}
    for tall, letters, cells in _ROWS:
        x = left
        for name, wide in cells.items():
            text, field = texts.get(name, "-"), name * (name in OWN_FIELDS)
            fitting = min(letters, (wide - 3) / max(2 * half_width(text, 1), 1))
            block.lines.append(_box(x, top - tall, wide, tall))
            block.labels.append(Entry.starting(name, x + 1.5, top - 2.3, 1.6))
            block.labels.append(Entry.starting(text, x + 1.5, top - 0.64 * tall, fitting, field))
            x += wide
        top -= tall
    return {"Frame": frame, "Title block": block}


def _box(x: float, y: float, width: float, height: float) -> Floats:
    return np.array([(0, 0), (1, 0), (1, 1), (0, 1), (0, 0)]) * [width, height] + [x, y]
