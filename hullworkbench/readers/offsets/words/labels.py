"""What one heading says about the row or column that it heads."""

import math
import re
from collections.abc import Iterable
from dataclasses import dataclass, fields, replace
from enum import Enum
from functools import lru_cache

from . import vocabulary as words
from .lengths import Length, figures_in
from .vocabulary import has_word, unit_in_heading, word


class Kind(Enum):
    """In order of precedence: `Waterline area` is a sum, and `Deck crown` a fitting."""

    SUM = words.SUM
    FITTING = words.FITTING
    DIAGONAL = words.DIAGONAL
    BUTTOCK = words.BUTTOCK
    END = words.END
    WATERLINE = words.WATERLINE
    LINE = words.HULL_LINE
    FRAME = words.FRAME
    STATION = f"{words.STATION}|{words.PERPENDICULAR}|{words.MIDSHIPS}"


#: Those that cut across the hull, and those that run along it.
ACROSS = (Kind.STATION, Kind.FRAME, Kind.END)
ALONG = (Kind.WATERLINE, Kind.BUTTOCK, Kind.DIAGONAL, Kind.LINE, Kind.FITTING)

_DATUM = (
    rf"{words.DESIGN_WATERLINE}|water\W?line|wl|{words.BASE}|{words.CENTRELINE}|datum|"
    rf"{words.PERPENDICULAR}|{words.MIDSHIPS}|{words.END}|(?:{words.STATION})\W*\d+"
)
_ORIGIN = re.compile(
    word(r"from|above|abv|below|over|under|off|abaft|über|(?:aft|forward|fwd|out) (?:of|from)")
    + rf"\.? (?:the )?({word(_DATUM)})|^({word(_DATUM)})\.? to "
)
#: As `DWL +600`, which is not the design waterline itself.
_FROM_DESIGN = re.compile(rf"^(?:{words.DESIGN_WATERLINE})\.? ?(\+ ?|-)(\d.*)")
_ANY_UNIT = word("|".join(words.UNITS.values()))
_ROMAN = ("i", "ii", "iii", "iv", "v", "vi", "vii", "viii")


@dataclass(frozen=True)
class Label:
    text: str = ""
    kind: Kind | None = None
    #: Whether the values that it heads are x, y or z.
    axis: int | None = None
    #: Their unit.
    unit: str | None = None
    #: The words that tell this line from others of its kind, such as `sheer`.
    name: str = ""
    #: A figure that may count the line or give its place.
    number: float | None = None
    #: A figure that can only give its place.
    position: Length | None = None
    #: What distances are measured from, such as `base` or `fp`.
    origin: str = ""
    is_down: bool = False
    is_design_waterline: bool = False
    #: Whether the number follows a hyphen, which may or may not be a minus sign.
    has_hyphen: bool = False

    @property
    def has_figure(self) -> bool:
        return self.number is not None or self.position is not None

    @property
    def is_key(self) -> bool:
        """Whether it names one station or line, and is no title for many of them."""
        is_remark = len(self.name.split()) > 3 or has_word(
            f"{words.SPACING}|{words.PARTICULAR}|is|are|lies?", self.text
        )
        if is_remark or self.kind is Kind.SUM:
            return False
        if self.kind in (Kind.LINE, Kind.FITTING, Kind.END) or self.is_design_waterline:
            return True
        if self.kind is None:
            return (self.number is not None and len(self.name) <= 3) or (
                self.has_figure and not self.name
            )
        is_named = len(self.name) == 1 or self.name in ("ap", "fp", "midships")
        return is_named or (self.has_figure and len(self.name.split()) <= 1)


def merged(labels: Iterable[Label]) -> Label:
    """Headings above one another, the nearest first. Each adds what the nearer ones leave out."""
    labels = [label for label in labels if label.text]
    parts = {}
    for part in fields(Label):
        said = (getattr(label, part.name) for label in labels)
        parts[part.name] = next(
            (v for v in said if v is not part.default and v != ""), part.default
        )
    parts["text"] = " ".join(label.text for label in reversed(labels))
    return Label(**parts)  # type: ignore[arg-type]


@lru_cache(maxsize=10_000)
def parse_label(text: str, decimal_mark: str = ".") -> Label:
    rest = " ".join(text.lower().replace("_", " ").split())
    rest = re.sub(r"^[tdh] ?(?==)", "z", re.sub(r"\bc[./] ?l\b", "cl", rest))
    rest = _FROM_DESIGN.sub(lambda found: f"wl {found[1].strip()}{found[2]} from dwl", rest)
    is_down = has_word(words.DOWN, rest) and not has_word("above|negative|minus", rest)
    origin = _ORIGIN.search(rest)
    rest = _ORIGIN.sub(" ", rest)
    axes = axes_named(rest)
    # An x alone may be a sign for nothing or for multiplying, and `1/2 breadth` holds no figure.
    is_product = re.search(r"[yb] ?(?:[*^\u00d7]|x )", rest)
    is_assigned = bool(re.search(rf"[=@]|{word('at')}", rest))
    rest = re.sub(word("|".join(words.QUANTITIES)), " ", rest)
    kind = Kind.SUM if is_product else kind_named(rest)
    if kind is Kind.LINE and not axes and origin and has_word("above|below", origin[0]):
        axes = [2]
    label, rest = _with_figures(Label(text, kind), rest, is_assigned, decimal_mark)
    if has_word(words.BASE, rest) and kind in (None, Kind.WATERLINE) and not label.has_figure:
        label = replace(label, kind=Kind.WATERLINE, number=0.0)
    elif kind is None and label.number and has_word("b[./]?l", rest):
        # Yards write `4000 B.L.` for a buttock line.
        label = replace(label, kind=Kind.BUTTOCK)
    label = replace(
        label,
        axis=_axis(axes),
        unit=unit_in_heading(rest),
        name=_name(rest, kind),
        origin=(origin[1] or origin[2]) if origin else "",
        is_down=is_down,
        is_design_waterline=kind is Kind.WATERLINE and has_word(words.DESIGN_WATERLINE, rest),
    )
    if kind in (Kind.BUTTOCK, Kind.WATERLINE) and label.name in _ROMAN[kind is Kind.WATERLINE :]:
        return replace(label, name="", number=_ROMAN.index(label.name) + 1.0)
    return label


def axes_named(text: str) -> list[int]:
    return [axis for axis, named in enumerate(words.QUANTITIES) if has_word(named, text)]


def kind_named(text: str) -> Kind | None:
    return next((kind for kind in Kind if has_word(kind.value, text)), None)


def _axis(axes: list[int]) -> int | None:
    """`Vertical distance` is a height; `Heights and half breadths` is neither."""
    axes = axes[1:] if len(axes) == 2 and axes[0] == 0 else axes
    return axes[0] if len(axes) == 1 else None


def _with_figures(label: Label, text: str, is_assigned: bool, mark: str) -> tuple[Label, str]:
    """The label with its number and position, and the text without them."""
    figures = figures_in(text, mark)[:2]
    for rank, figure in enumerate(figures):
        before, length = text[: figure.start], figure.length
        is_minus = bool(re.search(r"(?:^|[\s(\[=:@])-$", before))
        length = replace(length, value=-length.value if is_minus else length.value)
        is_bracketed = label.kind is Kind.WATERLINE and bool(re.search(r"[(\[]\W*$", before))
        is_last = rank == len(figures) - 1
        if length.unit or rank or (is_last and (is_assigned or is_bracketed)):
            label = replace(label, position=length)
        else:
            has_hyphen = bool(re.search(r"[^\W\d][.\s]*-\s*$", before)) and not is_minus
            label = replace(label, number=length.value, has_hyphen=has_hyphen)
    for figure in reversed(figures):
        text = f"{text[: figure.start]} {text[figure.stop :]}"
    return label, text


def _name(text: str, kind: Kind | None) -> str:
    if kind is Kind.STATION:
        if found := re.search(word(words.PERPENDICULAR), text):
            return "ap" if found[0][0] == "a" else "fp"
        if has_word(words.MIDSHIPS, text):
            return "midships"
    general = [words.FILLER, words.DOWN, words.WATERLINE, words.BUTTOCK, words.DIAGONAL]
    general += [words.STATION, words.FRAME, words.BASE, "spacing", _ANY_UNIT]
    return " ".join(re.findall(r"[^\W_]+", re.sub(word("|".join(general)), " ", text)))


def numeric_label(text: str, value: float, unit: str | None, is_position: bool) -> Label:
    """The label of a heading that is a bare number."""
    if math.isnan(value):
        return Label()
    if unit or is_position:
        return Label(text, position=Length(value, unit))
    return Label(text, number=value)
