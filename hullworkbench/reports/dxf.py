"""Writing layers of lines and labels as DXF.

ezdxf makes the document, with its header and tables. The two kinds of entity are written here,
since a ship's plates have a hundred thousand of them, which would take ezdxf most of the run.
"""

from functools import lru_cache
from io import StringIO
from itertools import count
from pathlib import Path
from typing import Any

from ..optional import require_package
from ..units import MM
from .layers import Layer

COLOURS = {"red": 1, "green": 3, "blue": 5, "grey": 8, "black": 7, "magenta": 6, "orange": 30}
#: The handles that are kept for the entities.
FIRST_HANDLE, LAST_HANDLE = 0x10000, 0xFFFFFFF


def write_dxf(path: Path, layers: dict[str, Layer]) -> None:
    """True to size, in the unit that is shown. The header states it."""
    colours = tuple((name, layer.colour) for name, layer in layers.items())
    head, tail, owner = _document(colours, MM.name)
    handles, parts = count(FIRST_HANDLE), [head]
    for name, layer in layers.items():
        common = f"330\n{owner}\n100\nAcDbEntity\n8\n{name}\n100"
        for line in layer.lines:
            is_closed = len(line) > 3 and bool(abs(line[0] - line[-1]).max() <= 1e-9)
            points = MM.of(line[: len(line) - is_closed, :2])
            parts.append(
                f"0\nLWPOLYLINE\n5\n{next(handles):X}\n{common}\nAcDbPolyline\n"
                f"90\n{len(points)}\n70\n{is_closed:d}\n"
                + "10\n%.12g\n20\n%.12g\n"
                * len(points)
                % tuple(points.ravel().tolist())
            )
        for label in layer.labels:
            x, y = (f"{value:.12g}" for value in MM.of(label.at[:2]).tolist())
            parts.append(
                f"0\nTEXT\n5\n{next(handles):X}\n{common}\nAcDbText\n10\n{x}\n20\n{y}\n30\n0\n"
                f"40\n{MM.of(label.height):.12g}\n1\n{_literal(label.text)}\n"
                f"72\n1\n11\n{x}\n21\n{y}\n31\n0\n100\nAcDbText\n73\n2\n"
            )
    path.write_text("".join([*parts, tail]), "utf-8", "replace")


def new_dxf(unit: str) -> Any:
    return require_package("ezdxf", "Writing DXF").new("R2010", units={"in": 1, "mm": 4}[unit])


@lru_cache(32)
def _document(layers: tuple[tuple[str, str], ...], unit: str) -> tuple[str, str, str]:
    """An empty drawing's text before and after its entities, and the handle of their owner."""
    document, text = new_dxf(unit), StringIO()
    for name, colour in layers:
        document.layers.add(name, color=COLOURS[colour])
    document.entitydb.handles.reset(f"{LAST_HANDLE:X}")
    document.write(text)
    head, section, tail = text.getvalue().partition("\nENTITIES\n")
    return head + section, tail, document.modelspace().layout_key


def _literal(text: str) -> str:
    """In DXF text, `%%`, `^` and `\\U+` start control codes."""
    text = " ".join(text.split()).replace("^", "^ ").replace("\\", "\\U+005C")
    return text.replace("%", "%%%") if "%%" in text else text
