"""Sheets of lines and words, to be written as a drawing."""

from dataclasses import dataclass, field

from ..nurbs.arrays import Floats


@dataclass(frozen=True, eq=False)
class Label:
    text: str
    #: The middle of the text.
    at: Floats
    height: float


@dataclass(eq=False)
class Layer:
    """Polylines and words in the plane, in millimetres."""

    colour: str = "black"
    width: float = 0.6
    lines: list[Floats] = field(default_factory=list)
    labels: list[Label] = field(default_factory=list)
