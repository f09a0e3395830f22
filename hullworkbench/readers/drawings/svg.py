"""The curves that an SVG shows, in millimetres if it states its size."""

import re
from pathlib import Path
from xml.etree import ElementTree
from xml.etree.ElementTree import Element
from xml.parsers import expat

import numpy as np

from ...errors import InputError
from ...nurbs.arrays import Floats
from ...nurbs.drawing import Drawing
from ...optional import require_package
from ..text import require_file
from .svg_paths import LONGEST_TEXT, Pen
from .svg_values import PIXELS, Styles, into_viewport, length, numbers, shift, tag_of, transform

#: Each use of a clone counts again.
MOST_ELEMENTS = 500_000
_SVG = "{http://www.w3.org/2000/svg}"
_SHAPES = {"path", "rect", "circle", "ellipse", "line", "polyline", "polygon"}
_LETTERING = {"text", "flowRoot", "image", "foreignObject"}
_NOT_DRAWN = {
    *("defs", "clipPath", "mask", "symbol", "marker", "pattern", "metadata", "style", "title"),
    *("desc", "linearGradient", "radialGradient", "filter", "script", "font", "view"),
}


def read_svg(path: Path, layer: str | None = None) -> Drawing:
    """y is turned to point up. A `layer` is a group's id or its label in Inkscape."""
    require_file(path)
    data = path.read_bytes()
    try:
        _require_modest(data, path.name)
        root = ElementTree.fromstring(data)
        # The pen refuses whatever overflows.
        with np.errstate(all="ignore"):
            page = _Page(root, path.name)
            matrix, viewport, has_unit = _page_of(root)
            page.draw(root, matrix, viewport, layer)
    except (
        expat.ExpatError,
        ElementTree.ParseError,
        ValueError,
        TypeError,
        LookupError,
        RecursionError,
        ArithmeticError,
    ) as error:
        raise InputError(
            f"{path.name} is not a readable SVG file ({error}). Save it again, as plain SVG."
        ) from error
    note = f"{path.name}: its text and pictures are left out. To use them, make them paths."
    notes = (note,) * page.has_lettering
    if not page.pen.curves:
        where = f" on the layer '{layer}'" * bool(layer)
        raise InputError(" ".join([f"{path.name} has no curves{where}.", *notes]))
    return Drawing(
        path.name,
        page.pen.curves,
        has_unit=has_unit,
        is_in_pixels=not has_unit,
        notes=notes,
        layers=tuple(page.layers),
        has_lettering=page.has_lettering,
    )


def _require_modest(data: bytes, name: str) -> None:
    """Entities are how a small file grows to gigabytes. Illustrator uses a few short ones."""
    if data.count(b"<") - data.count(b"</") > MOST_ELEMENTS:
        raise InputError(f"{name} has more than {MOST_ELEMENTS:,} elements, which is the limit.")
    uses = data.count(b"&")

    def check(entity: str, is_parameter: bool, value: str | None, *source: object) -> None:
        if value and (re.search("[&<]", value) or uses * len(value) > LONGEST_TEXT):
            raise InputError(f"{name} has entities that expand hugely. Save it as plain SVG.")

    parser = expat.ParserCreate()
    parser.EntityDeclHandler = check
    parser.Parse(data, True)


def _page_of(root: Element) -> tuple[Floats, Floats, bool]:
    """From user units to the drawing's, the size of the view, and whether it has a true unit."""
    texts = [root.get(name, "100%").strip() for name in ("width", "height")]
    has_unit = any(text[-2:] in PIXELS.keys() - {"", "px"} for text in texts)
    box = np.array(numbers(root.get("viewBox", ""))[2:])
    size = np.array([length(text, np.nan) for text in texts])
    if box.size and np.isnan(size).any():
        size = box * (np.nanmax(size / box) if np.isfinite(size).any() else 1)
    matrix, viewport = into_viewport(root, size)
    # A drawing keeps the coordinates in which it was made, wherever its page starts.
    matrix[:2, 2] = 0
    scale = 25.4 / 96 if has_unit else 1
    return np.diag([scale, -scale, 1]) @ matrix, viewport, has_unit


class _Page:
    def __init__(self, root: Element, name: str) -> None:
        self.pen, self.has_lettering = Pen(name), False
        self.layers: list[str] = []
        self._root, self._name, self._styles, self._drawn = root, name, Styles(root), 0
        self._named = {element.get("id"): element for element in root.iter()}

    def draw(
        self,
        element: Element,
        matrix: Floats,
        viewport: Floats,
        wanted: str | None,
        layer: str = "",
        is_visible: bool = True,
        clone: dict[str, str] | None = None,
    ) -> None:
        """`wanted` is None once inside that layer. `clone` has the values of a `use` of it."""
        self._drawn += 1
        if self._drawn > MOST_ELEMENTS:
            raise InputError(
                f"{self._name} has clones of more than {MOST_ELEMENTS:,} elements, which is the "
                "limit."
            )
        tag, values = tag_of(element), self._styles.of(element)
        names = [v for key, v in sorted(element.items()) if key == "id" or key.endswith("}label")]
        is_wanted = wanted is not None and wanted.lower() in map(str.lower, names)
        is_foreign = element.tag.startswith("{") and not element.tag.startswith(_SVG)
        is_hidden = values.get("display") == "none" and not is_wanted
        if is_foreign or is_hidden or (tag in _NOT_DRAWN and not (clone and tag == "symbol")):
            return
        wanted = None if is_wanted else wanted
        layer = layer or (names[-1] if names and element is not self._root else "")
        is_visible = values.get("visibility", "visible" * is_visible) == "visible"
        matrix, first = matrix @ transform(values, viewport), len(self.pen.curves)
        own, children = matrix, list(element)
        if tag in ("svg", "symbol", "use") and element is not self._root:
            matrix = matrix @ shift(*_lengths(values, "x y", viewport))
        if tag in ("svg", "symbol") and element is not self._root:
            sizes = {"width": "100%", "height": "100%"} | values | (clone or {})
            inner, viewport = into_viewport(element, _lengths(sizes, "width height", viewport))
            matrix = matrix @ inner
        if tag == "use":
            link = next(value for key, value in element.items() if key.endswith("href"))
            if not link.startswith("#") or link[1:] not in self._named:
                raise ValueError(f"the clone of '{link[:40]}' has no original in it")
            sizes = {"": ""} | {key: values[key] for key in values.keys() & {"width", "height"}}
            self.draw(self._named[link[1:]], matrix, viewport, wanted, layer, is_visible, sizes)
        elif tag in ("svg", "symbol", "g", "a", "switch"):
            if tag == "switch":
                children = [child for child in children if not child.get("requiredExtensions")][:1]
            for child in children:
                self.draw(child, matrix, viewport, wanted, layer, is_visible)
        elif tag in _LETTERING:
            self.has_lettering |= wanted is None
        elif tag not in _SHAPES:
            raise ValueError(f"the element '{tag[:40]}' is not understood")
        elif wanted is None and is_visible:
            self.pen.trace(_path_data(tag, values, viewport), matrix)
            self.layers += [layer] * (len(self.pen.curves) - first)
        if len(self.pen.curves) > first:
            self._require_uncut(values, own, viewport, first)

    def _require_uncut(
        self, values: dict[str, str], matrix: Floats, viewport: Floats, first: int
    ) -> None:
        """Exports often clip to the page, which changes nothing. Other clips hide parts."""
        if values.get("mask", "none") != "none":
            raise InputError(f"{self._name} has a mask, which may hide some curves. Release it.")
        if (link := values.get("clip-path", "none")) == "none":
            return
        shapely = require_package("shapely", f"Reading {self._name}")
        clip, page = self._named[re.sub(r"url\(|[#'\" )]", "", link)], self.pen
        layers, self.layers, self.pen = self.layers, [], Pen(self._name)
        for child in clip:
            self.draw(child, matrix @ transform(self._styles.of(clip), viewport), viewport, None)
        border, self.pen, self.layers = self.pen.curves, page, layers
        points, rim = (
            np.concatenate([curve.points(np.linspace(0, 1, 17))[:, :2] for curve in curves])
            for curves in (page.curves[first:], border)
        )
        shown = shapely.Polygon(rim).buffer(1e-3 * np.ptp(rim, axis=0).max())
        if not shapely.contains_xy(shown, points).all():
            raise InputError(f"{self._name} has a clip that hides some curves. Release it.")


def _lengths(values: dict[str, str], names: str, viewport: Floats) -> Floats:
    """Along x and y in turn."""
    return np.array(
        [length(values.get(name, "0"), viewport[i % 2]) for i, name in enumerate(names.split())]
    )


def _path_data(tag: str, values: dict[str, str], viewport: Floats) -> str:
    """A basic shape as the path that SVG 2, chapter 10, makes of it."""
    if tag == "path":
        return re.sub(r"""^path\(["']|["']\)$""", "", values.get("d", ""))
    if tag in ("polyline", "polygon"):
        points = values.get("points", "").strip()
        return f"M{points}{'z' * (tag == 'polygon')}" if points else ""
    if tag == "line":
        return "M{} {}L{} {}".format(*_lengths(values, "x1 y1 x2 y2", viewport))
    radii = {key: value for key, value in values.items() if key in ("rx", "ry") and value != "auto"}
    either = next(iter(radii.values()), "0")
    rx, ry = _lengths({"rx": either, "ry": either} | radii, "rx ry", viewport)
    if tag == "circle":
        rx = ry = length(values.get("r", "0"), float(np.sqrt(np.mean(viewport**2))))
    if tag == "rect":
        x, y, width, height = _lengths(values, "x y width height", viewport)
    else:
        (x, y), width, height = _lengths(values, "cx cy", viewport) - [rx, ry], 2 * rx, 2 * ry
    if width <= 0 or height <= 0:
        return ""
    rx, ry = (min(rx, width / 2), min(ry, height / 2)) if rx and ry else (0, 0)
    across, down, arc = width - 2 * rx, height - 2 * ry, f"a{rx} {ry} 0 0 1 "
    return (
        f"M{x + rx} {y}h{across}{arc}{rx} {ry}v{down}{arc}{-rx} {ry}"
        f"h{-across}{arc}{-rx} {-ry}v{-down}{arc}{rx} {-ry}z"
    )
