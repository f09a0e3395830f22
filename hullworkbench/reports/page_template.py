"""Layers on a sheet of paper, as the SVG of a TechDraw template."""

import re
from xml.sax.saxutils import escape, quoteattr

from .layers import Label, Layer
from .title_block import Entry

#: A layer's width is in points.
_POINT = 25.4 / 72
#: A font's size over the height of its capitals.
_FONT_SIZE = 1.37
_NAMESPACES = (
    'xmlns="http://www.w3.org/2000/svg" '
    'xmlns:freecad="https://www.freecad.org/wiki/index.php?title=Svg_Namespace"'
)
_NOT_IN_XML = re.compile("[\x00-\x1f\ud800-\udfff\ufffe\uffff]")


def template_svg(layers: dict[str, Layer], width: float, height: float) -> str:
    """One of its units is a millimetre of paper."""
    parts = [
        '<?xml version="1.0" encoding="UTF-8"?>',
        f'<svg {_NAMESPACES} version="1.1" width="{width:g}mm" height="{height:g}mm" '
        f'viewBox="0 0 {width:g} {height:g}">',
    ]
    for name, layer in layers.items():
        parts.append(
            f'<g id={quoteattr(name.replace(" ", "_"))} fill="none" stroke="{layer.colour}" '
            f'stroke-width="{layer.width * _POINT:.3f}" stroke-linejoin="round">'
        )
        for line in layer.lines:
            points = " ".join(f"{x:.3f},{height - y:.3f}" for x, y in line.tolist())
            parts.append(f'<polyline points="{points}"/>')
        parts += [_text(label, layer.colour, height) for label in layer.labels]
        parts.append("</g>")
    return "\n".join([*parts, "</svg>"])


def _text(label: Label, colour: str, sheet_height: float) -> str:
    x, anchor, field = label.at[0], "middle", ""
    if isinstance(label, Entry):
        x, anchor = label.left, "start"
        field = f" freecad:editable={quoteattr(label.field)}" * bool(label.field)
    return (
        f'<text{field} x="{x:.3f}" y="{sheet_height - label.at[1] + label.height / 2:.3f}" '
        f'font-family="sans-serif" font-size="{_FONT_SIZE * label.height:.3f}" '
        f'text-anchor="{anchor}" fill="{colour}" stroke="none">'
        f"<tspan>{escape(_NOT_IN_XML.sub(' ', label.text))}</tspan></text>"
    )
