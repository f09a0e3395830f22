"""Writing layers of lines and labels as DXF."""

from pathlib import Path

import numpy as np

from ..optional import require_package
from .layers import Layer

COLOURS = {"red": 1, "green": 3, "blue": 5, "grey": 8, "black": 7, "magenta": 6}


def write_dxf(path: Path, layers: dict[str, Layer]) -> None:
    ezdxf = require_package("ezdxf", "Writing DXF")
    document = ezdxf.new("R2010", units=4)
    space = document.modelspace()
    for name, layer in layers.items():
        document.layers.add(name, color=COLOURS[layer.colour])
        for line in layer.lines:
            closed = len(line) > 3 and bool(np.allclose(line[0], line[-1], rtol=0, atol=1e-9))
            points = (line[:-1] if closed else line).tolist()
            space.add_lwpolyline(points, format="xy", close=closed, dxfattribs={"layer": name})
        for label in layer.labels:
            text = space.add_text(
                _literal(label.text), height=label.height, dxfattribs={"layer": name}
            )
            text.set_placement(
                label.at.tolist(), align=ezdxf.enums.TextEntityAlignment.MIDDLE_CENTER
            )
    document.saveas(path)


def _literal(text: str) -> str:
    """In DXF text, `%%`, `^` and `\\U+` start control codes."""
    text = " ".join(text.split()).replace("^", "^ ").replace("\\", "\\U+005C")
    return text.replace("%", "%%%") if "%%" in text else text
