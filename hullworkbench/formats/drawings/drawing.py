"""The curves of a drawing, and sheets of lines and words to be written as one."""

from dataclasses import dataclass, field

from ...nurbs.arrays import Floats
from ...nurbs.curve import Curve


@dataclass(frozen=True, eq=False)
class Drawing:
    """Curves in space, in millimetres."""

    curves: list[Curve]
    #: Whether the file said what its unit is.
    has_unit: bool
    notes: tuple[str, ...] = ()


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
